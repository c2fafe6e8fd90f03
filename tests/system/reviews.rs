//! Challenging and correcting the records that the archive holds.

use crate::harness::{Cast, System, each, example};
use serde_json::{Value, json};

const HOTTEST: &str = "element=temperature&extreme=highest&holds=world";

fn review(cast: &Cast, record: &str, review: Value) -> String {
    let reply = cast.rapporteur.post(&format!("records/{record}/reviews"), review);
    assert_eq!(reply.status, 201, "{}", reply.text());
    reply.id()
}

pub(crate) fn el_azizia_is_reviewed_and_revoked_and_the_past_stays_as_it_was(system: System) {
    let cast = Cast::of(&system);
    cast.import(&example("records.csv").replace("ra-1,,2012", "ra-1,,")).ok();
    assert_eq!(cast.names(HOTTEST), ["El Azizia"]);
    let record = cast.record_at("azizia");
    let script: Value = toml::from_str(&example("el-azizia/committee.toml")).unwrap();

    let case = review(&cast, &record, json!({"reason": script["reason"], "announced": true}));
    cast.rapporteur
        .post(&format!("records/{record}/reviews"), json!({"reason": "Again."}))
        .refused(409, "review-in-progress");
    cast.public.awaits(&format!("records/{record}"), |record| record["under_review"] == true);
    assert_eq!(cast.public.get(&format!("records/{record}?as_of=2010")).ok()["under_review"], false);
    cast.submitter.get(&format!("cases/{case}")).refused(404, "no-such-case");
    cast.rapporteur.attach(&case, &[("name", "sources.txt")], example("el-azizia/sources.txt")).ok();
    let checks = cast.rapporteur.awaits(&format!("cases/{case}/checks"), |checks| checks["pending"] == false);
    assert!(checks["failure"] == "" && each(&checks["lacking"], "").contains(&"A copy of the observation log".into()));
    cast.convene(&case);
    for finding in script["finding"].as_array().unwrap() {
        cast.members[0].post(&format!("cases/{case}/findings"), finding.clone()).ok();
    }
    assert_eq!(cast.names(HOTTEST), ["El Azizia"]);
    assert_eq!(cast.decide(&case, script["verdict"]["decision"].as_str().unwrap(), &[])["effect"], "revokes");

    cast.public.awaits(&format!("records/{record}"), |record| record["revoked"] == true);
    for stage in ["as published", "rebuilt"] {
        assert_eq!(cast.names(HOTTEST), ["Death Valley"], "{stage}");
        assert_eq!(cast.names("element=temperature&extreme=highest&holds=ra-1"), ["Kebili"]);
        assert_eq!(cast.names(&format!("{HOTTEST}&as_of=2020-01-01")), ["El Azizia"]);
        assert_eq!(cast.public.get(&format!("records/{record}")).ok()["under_review"], false);
        system.rebuild();
    }
    let report = cast.public.get(&format!("/records/{record}/report")).text();
    assert!(report.contains(script["reason"].as_str().unwrap()) && report.contains("wrong end of the index"));
    let verified = system.verify_dossier(&record);
    assert!(verified.contains("58.0 °C at El Azizia") && verified.contains("(revoked)"), "{verified}");
    assert!(verified.contains("1 evidence files"), "{verified}");
    assert_eq!(system.verify().json()["holds"], true);
}

pub(crate) fn an_inherited_record_is_confirmed_and_then_amended(system: System) {
    let cast = Cast::of(&system);
    cast.import_examples();
    let record = cast.record_at("kebili");
    let path = format!("records/{record}");
    cast.rapporteur.post("records/nothing/reviews", json!({"reason": "x"})).refused(404, "no-such-record");

    let case = review(&cast, &record, json!({"reason": "Only its month is known."}));
    cast.convene(&case);
    cast.members[0].post(&format!("cases/{case}/requests"), json!({"question": "Who?"})).refused(409, "no-submitter");
    let checks = cast.rapporteur.awaits(&format!("cases/{case}/checks"), |checks| checks["pending"] == false);
    assert_eq!(checks["failure"], "");
    cast.carry(&case, "accept_observed");
    let unannounced = cast.public.get(&format!("{path}/dossier")).text() + &cast.public.get(&format!("/{path}")).text();
    assert!(!unannounced.contains("Only its month") && !unannounced.contains("is under review"));
    let verdict = cast.rapporteur.post(&format!("cases/{case}/verdicts"), json!({"decision": "accept_observed"})).ok();
    assert_eq!(verdict["effect"], "confirms");
    let confirmed = cast.public.awaits(&path, |record| record["inherited"] == false);
    assert_eq!(
        (&confirmed["observed_on"], &confirmed["holds"]),
        (&json!("1931-07"), &json!(["eastern-hemisphere", "ra-1"]))
    );
    let succession = cast.public.get("categories/temperature/highest/ra-1").ok()["succession"].take();
    assert_eq!(each(&succession, "/record/station/name"), ["El Azizia", "Kebili"]);

    assert_eq!(review(&cast, &record, json!({"reason": "A synthetic log has turned up."})), case);
    let mut claim = cast.rapporteur.get(&format!("cases/{case}")).ok()["claim"].take();
    claim["value"] = json!(54.5);
    cast.rapporteur.post(&format!("cases/{case}/amendments"), json!({"claim": claim, "reason": "By the log."})).ok();
    assert_eq!(cast.decide(&case, "accept_observed", &[])["effect"], "amends");
    cast.public.awaits(&path, |record| record["value"] == 54.5);
    assert_eq!(cast.public.get(&format!("{path}?as_of=2020")).ok()["value"], 55.0);
    assert!(system.verify_dossier(&record).contains("54.5 °C at Kebili"));
}

pub(crate) fn a_clerical_slip_is_corrected_in_the_open(system: System) {
    let cast = Cast::of(&system);
    let list = example("records.csv");
    let with_slips = list.replace("1947-02-03,Snag,CA,62.4", "1974-02-03,Snagg,US,26.4");
    cast.import(&with_slips).ok();
    let record = cast.record_at("snagg");
    let path = format!("records/{record}/corrections");
    let correct = |mut change: Value| {
        change["reason"] = json!("Misprints in the list.");
        cast.rapporteur.post(&path, change)
    };
    correct(json!({})).refused(400, "nothing-to-correct");
    correct(json!({"observed_on": "2999"})).refused(400, "date-in-future");
    correct(json!({"station": {"country": "XX"}})).refused(400, "record-country-unknown");
    correct(json!({"value": -60})).refused(400, "field-unknown");
    correct(json!({"station": {"name": "Snag", "country": "ca", "latitude": 62.4}, "observed_on": "1947-02-03"})).ok();

    for stage in ["as corrected", "rebuilt"] {
        assert_eq!(cast.names("extreme=lowest&holds=ra-4&as_of=1950"), ["Snag"], "{stage}");
        assert_eq!([cast.names("country=CA"), cast.names("country=US&extreme=lowest")], [vec!["Snag"], vec![]]);
        assert_eq!([&list, &with_slips].map(|list| cast.import(list).ok()["added"].take()), [0, 0]);
        system.rebuild();
    }
    let page = cast.public.get(&format!("/records/{record}")).text();
    assert!(page.contains("from “Snagg” to “Snag”") && page.contains("Misprints in the list."));
    assert!(system.verify_dossier(&record).contains("Snag, Canada, 1947-02-03"));

    let case = review(&cast, &record, json!({"reason": "A doubt.", "announced": true}));
    correct(json!({"observed_on": "1947"})).refused(409, "record-under-review");
    cast.rapporteur.post(&format!("cases/{case}/decline"), json!({"reason": "It was unfounded."})).ok();
    correct(json!({"observed_on": "1947"})).ok();
    assert_eq!(cast.public.get(&format!("records/{record}")).ok()["under_review"], false);
    review(&cast, &record, json!({"reason": "Another doubt."}));
    assert_eq!(cast.rapporteur.get(&format!("cases/{case}")).ok()["observed"]["on"], "1947");
    cast.convene(&case);
    assert_eq!(cast.decide(&case, "accept_observed", &[])["effect"], "confirms");
    correct(json!({"observed_on": "1947-02"})).refused(409, "record-rests-on-verdict");
}

#[test]
fn reopening_a_declined_review_keeps_a_correction_made_in_between() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import(&example("records.csv").replace("Snag,CA", "Snagg,CA")).ok();
    let record = cast.record_at("snagg");
    review(&cast, &record, json!({"reason": "A doubt."}));
    cast.rapporteur.post(&format!("cases/{record}/decline"), json!({"reason": "It was unfounded."})).ok();
    let correction = json!({"station": {"name": "Snag"}, "reason": "A misprint."});
    cast.rapporteur.post(&format!("records/{record}/corrections"), correction).ok();

    cast.reopen(&record);
    cast.convene(&record);
    assert_eq!(cast.decide(&record, "accept_observed", &[])["effect"], "confirms");
    let confirmed = cast.public.awaits(&format!("records/{record}"), |record| record["inherited"] == false);
    assert_eq!(confirmed["station"]["name"], "Snag");
    assert_eq!(each(&cast.dossier(&record)["case"]["reviews"], "/reason"), ["A doubt."]);
}

#[test]
fn a_mistaken_review_of_an_evaluated_record_is_taken_back_and_its_reason_stays_private() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.file("Evaluated", 50.0);
    cast.convene(&case);
    cast.decide(&case, "accept_observed", &["KW"]);
    let path = format!("records/{case}");
    let before = cast.published(&case);
    review(&cast, &case, json!({"reason": "MISTAKEN", "announced": true}));
    cast.public.awaits(&path, |record| record["under_review"] == true);
    cast.open(&case, "reject");

    let take_back = || cast.rapporteur.post(&format!("cases/{case}/decline"), json!({"reason": "The wrong record."}));
    take_back().ok();
    take_back().refused(409, "case-closed");
    cast.public.awaits(&path, |record| *record == before);
    let proceedings = cast.proceedings(&case);
    assert_eq!(
        (&proceedings["summary"]["stage"], &proceedings["summary"]["waiting_for"]),
        (&json!("accepted"), &json!(""))
    );

    cast.reopen(&case);
    assert_eq!(cast.decide(&case, "accept_observed", &[])["effect"], "confirms");
    cast.public.awaits(&format!("{path}/dossier"), |found| found["dossier"]["verdicts"][1].is_object());
    assert!(!cast.disclosed().contains("MISTAKEN"));
}
