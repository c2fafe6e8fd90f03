//! What is published is what was judged.

use crate::harness::{BUDGET, Cast, Run, System, certificate, claim, each, extrema, file};
use serde_json::{Value, json};

/// With a committee, a correction of −0.1 °C and a budget.
fn calibrated(cast: &Cast, value: f64) -> String {
    let case = cast.file("Calibrated", value);
    cast.convene(&case);
    cast.calibrate(&case, &cast.register(&certificate(&case, 2016, 0.1, "")), BUDGET);
    case
}

#[test]
fn a_ballot_waits_for_the_checks_of_the_amended_claim_and_is_refused_without_them() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.file("Amended", 50.0);
    cast.screened(&case);
    cast.convene(&case);
    system.hold_back("checks");
    cast.amend(&case, claim("Amended", 69.0));
    let open = || cast.rapporteur.post(&format!("cases/{case}/ballots"), json!({"motion": "accept_observed"}));
    open().refused(409, "checks-outstanding");

    system.release("checks");
    cast.decide(&case, "accept_observed", &["KW"]);
    let checks = cast.dossier(&case)["screening"]["groups"].to_string();
    assert!(checks.contains("69.0 °C") && !checks.contains("50.0 °C"), "{checks}");
}

#[test]
fn a_claim_of_another_element_loses_its_correction_and_its_budget() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = calibrated(&cast, 49.0);
    let mut rain = claim("Calibrated", 49.0);
    rain["element"] = json!("precipitation");
    rain["unit"] = json!("mm");
    rain["duration"] = json!("24 hours");
    cast.amend(&case, rain);
    cast.screened(&case);
    cast.decide(&case, "accept_observed", &["KW"]);

    let dossier = cast.dossier(&case);
    assert_eq!((&dossier["correction"], &dossier["budget"]), (&Value::Null, &Value::Null));
    let correction = cast.laboratory.get(&format!("cases/{case}/calibration")).ok();
    assert_eq!(correction["withdrawn"], "the claim is now of another element");
    assert!(system.verify_dossier(&case).contains("49 mm"));
}

#[test]
fn a_barometers_certificate_does_not_replace_a_thermometers() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let thermometer = cast.register(&certificate("T", 2016, 0.1, ""));
    let barometer = file("b.csv", "reference (hPa),indication,U\n1000,1000.2,0.1\n");
    let reply = cast.laboratory.post("certificates", json!({"file": barometer, "replaces": thermometer}));
    reply.refused_saying(
        409,
        "replacement-of-other-quantity",
        "is for pressure, and the one that it is to replace is for temperature",
    );
    assert_eq!(cast.laboratory.get(&format!("certificates/{thermometer}")).ok()["certificate"]["withdrawn"], "");
}

#[test]
fn a_decided_or_withdrawn_case_takes_no_budget() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let decided = calibrated(&cast, 50.0);
    cast.decide(&decided, "accept_adjusted", &["KW"]);
    let withdrawn = calibrated(&cast, 51.0);
    cast.submitter.post(&format!("cases/{withdrawn}/withdrawal"), json!({"reason": "A slip."})).ok();
    for case in [&decided, &withdrawn] {
        for author in [&cast.laboratory, &cast.rapporteur] {
            author.post(&format!("cases/{case}/budgets"), json!({"source": BUDGET})).refused(409, "case-keeps-budget");
            author.delete(&format!("cases/{case}/budgets")).refused(409, "case-keeps-budget");
            author.delete(&format!("cases/{case}/calibration")).refused(409, "case-keeps-calibration");
        }
    }
    cast.reopen(&decided);
    cast.laboratory.post(&format!("cases/{decided}/budgets"), json!({"source": BUDGET})).ok();
}

#[test]
fn a_certificate_and_a_budget_are_taken_back_and_no_budget_replaces_another_unseen() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = calibrated(&cast, 50.0);
    let budgets = format!("cases/{case}/budgets");
    cast.rapporteur.post(&budgets, json!({"source": BUDGET, "based_on": 0})).refused_saying(
        409,
        "budget-overtaken",
        "version 1",
    );
    cast.rapporteur.post(&budgets, json!({"source": BUDGET, "based_on": 1})).ok();

    let calibration = format!("cases/{case}/calibration");
    cast.laboratory.delete(&calibration).ok();
    cast.laboratory.delete(&calibration).refused(409, "case-has-no-calibration");
    cast.laboratory.awaits(&budgets, |found| found["result"]["adjusted"]["value"] == 50.0);
    cast.laboratory.delete(&budgets).ok();
    cast.laboratory.delete(&budgets).refused(409, "case-has-no-budget");
    cast.rapporteur
        .post(&format!("cases/{case}/ballots"), json!({"motion": "accept_adjusted"}))
        .refused(409, "no-current-budget");
    assert_eq!(cast.proceedings(&case)["adjusted"], Value::Null);
}

fn finding(text: &str) -> Value {
    json!({"topic": "documentation", "assessment": "supports", "text": text})
}

#[test]
fn only_the_findings_that_the_ballot_was_on_are_published() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.file("Found", 50.0);
    cast.convene(&case);
    let findings = format!("cases/{case}/findings");
    let [first, second, third] = &cast.members;
    first.post(&findings, finding("Kept")).ok();
    first.post(&findings, finding("Kept")).refused(409, "finding-already-recorded");
    first.post(&findings, finding("Mistaken")).ok();
    third.post(&findings, finding("Biased")).ok();
    third.post(&format!("cases/{case}/conflicts"), json!({"text": "I work there.", "recuse": true})).ok();
    third.post(&findings, finding("Biased again")).refused(403, "member-recused");
    let mistaken = format!("{findings}/{}", cast.proceedings(&case)["findings"][1]["id"].as_str().unwrap());
    second.delete(&mistaken).refused(403, "finding-of-another-member");
    first.delete(&mistaken).ok();
    first.delete(&mistaken).refused(404, "no-such-finding");

    third.delete(&format!("cases/{case}/conflicts")).ok();
    cast.carry(&case, "accept_observed");
    second.post(&findings, finding("Late")).refused(409, "findings-fixed");
    cast.rapporteur.post(&format!("cases/{case}/verdicts"), json!({"decision": "accept_observed"})).ok();
    assert_eq!(each(&cast.dossier(&case)["findings"], "/text"), ["Kept"]);
}

#[test]
fn a_request_to_the_wrong_laboratory_and_a_ballot_on_the_wrong_motion_are_taken_back() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.file("Asked", 50.0);
    cast.convene(&case);
    let requests = format!("cases/{case}/requests");
    let request = cast.members[0].post(&requests, json!({"question": "Calibrate.", "laboratory": "Laboratory"})).id();
    cast.laboratory.get(&format!("cases/{case}")).ok();
    cast.members[1].delete(&format!("{requests}/{request}")).ok();
    cast.laboratory.get(&format!("cases/{case}")).refused(404, "no-such-case");
    assert_eq!(cast.laboratory.get("cases").ok()["items"], json!([]));

    let ballot = cast.open(&case, "reject");
    let cancel = || cast.rapporteur.post(&format!("cases/{case}/ballot-cancellation"), json!({"reason": "A slip."}));
    cancel().ok();
    cancel().refused(409, "no-ballot-to-cancel");
    cast.members[0].post(&format!("{ballot}/vote"), json!({"choice": "for"})).refused(409, "ballot-closed");
    assert_eq!(cast.decide(&case, "accept_observed", &[])["effect"], "recognises");
}

#[test]
fn a_converted_value_and_its_uncertainty_are_kept_to_the_digits_that_they_have() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let mut in_fahrenheit = claim("Converted", 125.0);
    in_fahrenheit["unit"] = json!("°F");
    in_fahrenheit["expanded_uncertainty"] = json!(0.5);
    let case = cast.submitter.post("cases", in_fahrenheit).id();
    cast.convene(&case);
    cast.decide(&case, "accept_observed", &["KW"]);
    let list = "element,extreme,value,expanded_uncertainty,unit,observed_on,station,latitude,longitude,recognised_for\n\
                temperature,highest,125,0.5,°F,2001-07-01,Listed,30,47,world\n";
    cast.import(list).ok();

    for id in [case, cast.record_at("listed")] {
        let record = cast.published(&id);
        assert_eq!((&record["value"], &record["expanded_uncertainty"]), (&json!(51.7), &json!(0.3)));
        assert!(system.verify_dossier(&id).contains("51.7 ± 0.3 °C at"));
        let report = cast.public.get(&format!("/records/{id}/report")).text();
        assert!(report.contains("51.7 ± 0.3 °C") && !report.contains("0.278"), "{report}");
    }
}

/// What `verify` says once the archive itself has changed a text in the entries that hold `marker`, and signed that.
fn verify_a_forgery(system: &System, case: &str, marker: &str, [honest, forged]: [&str; 2]) -> Run {
    assert_eq!(honest.len(), forged.len());
    let rewrite = |from: &str, to: &str| {
        system.alter_database(&format!(
            "UPDATE archive_events SET envelope = CAST(replace(envelope, '{from}', '{to}') AS BLOB)
             WHERE instr(envelope, CAST('{marker}' AS BLOB)) > 0"
        ));
        system.rebuild();
    };
    rewrite(honest, forged);
    let run = system.try_dossier(case);
    rewrite(forged, honest);
    run
}

#[test]
fn verify_fails_results_of_another_claim_and_findings_that_the_checks_do_not_give() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = calibrated(&cast, 50.0);
    let mut higher = claim("Calibrated", 50.0);
    higher["station"]["elevation_m"] = json!(120);
    cast.amend(&case, higher);
    cast.decide(&case, "accept_adjusted", &["KW"]);
    cast.published(&case);
    assert_eq!(system.try_dossier(&case).errors(), "");

    let amendment = each(&cast.submitter.get(&format!("cases/{case}")).ok()["events"], "").pop().unwrap();
    let another = [amendment.as_str(), &platform::new_id()];
    verify_a_forgery(&system, &case, "group-standing-records", another).fails(1, &["the checks"]);
    verify_a_forgery(&system, &case, "Logger", another).fails(1, &["the budget", "another claim"]);
    verify_a_forgery(&system, &case, "Probe", another).fails(1, &["the correction", "another claim"]);
    verify_a_forgery(&system, &case, "climatology/", ["group-station", "lacking-other"])
        .fails(1, &["other words than the log has under: Other documents"]);
    verify_a_forgery(&system, &case, "climatology/", ["standing_record", "satellite_check"])
        .fails(1, &["the log has what they do not find"]);
}

/// Release 0.2.0 published this synthetic record of 69 °C with the checks of the 50 °C that was first claimed.
#[test]
fn verify_warns_of_an_earlier_releases_dossier_whose_checks_are_of_another_claim() {
    let run = extrema(["verify", "tests/dossiers/checks-of-another-claim-0.2.0.zip", "--json"]);
    assert_eq!(run.json()["holds"], true);
    assert!(run.errors().contains("of another claim"), "{}", run.errors());
    for sound in ["releases/0.1.0/dossier.zip", "releases/0.2.0/dossier.zip", "methods/climatology-4.zip"] {
        assert_eq!(extrema(["verify", &format!("tests/{sound}"), "--json"]).json()["warnings"], json!([]), "{sound}");
    }
}
