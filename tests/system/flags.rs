//! A record is flagged by everything that its verdict rested on, and by nothing else.

use crate::harness::{Actor, BUDGET, Cast, System, certificate, example, file};
use serde_json::{Value, json};

fn withdraw(laboratory: &Actor, certificate: &str) {
    laboratory.post(&format!("certificates/{certificate}/withdrawal"), json!({"reason": "PRIVATE"})).ok();
}

fn flags(cast: &Cast, record: &str) -> Value {
    cast.public.awaits(&format!("records/{record}"), |record| record["flags"] != json!([]))["flags"].take()
}

fn apply(cast: &Cast, case: &str, certificate: &str) {
    cast.laboratory.put(&format!("cases/{case}/calibration"), json!({"certificate_id": certificate})).ok();
}

#[test]
fn a_certificate_flags_the_record_although_the_case_has_gone_on_to_another() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let [mistaken, judged, later] = ["M", "J", "L"].map(|number| cast.register(&certificate(number, 2016, 0.1, "")));
    let case = cast.file("Flagged", 54.0);
    cast.convene(&case);
    cast.calibrate(&case, &mistaken, BUDGET);
    apply(&cast, &case, &judged);
    cast.decide(&case, "accept_adjusted", &["KW"]);
    cast.published(&case);
    apply(&cast, &case, &later);
    for certificate in [&mistaken, &later, &judged] {
        withdraw(&cast.laboratory, certificate);
    }

    let flag = "The calibration rests on certificate J, which its laboratory has withdrawn.";
    for stage in ["as flagged", "rebuilt"] {
        assert_eq!(flags(&cast, &case), json!([flag]), "{stage}");
        system.rebuild();
    }
    cast.rapporteur.awaits(&format!("cases/{case}/proceedings"), |found| found["flags"].to_string().contains(flag));
    assert!(system.verify_dossier(&case).contains(&format!("The record is flagged. {flag}")));
    let zip = cast.public.get(&format!("records/{case}/dossier.zip")).bytes;
    let mut zip = zip::ZipArchive::new(std::io::Cursor::new(zip)).unwrap();
    assert!(std::io::read_to_string(zip.by_name("report.html").unwrap()).unwrap().contains(flag));
    for list in ["verdicts", "records?format=csv", "categories/temperature/highest/KW", "/feed.atom"] {
        assert!(cast.public.get(list).text().contains(flag), "{list}");
    }
    for page in ["/", "/records", "/regions/KW"] {
        assert!(cast.public.get(page).text().contains("Flagged"), "{page}");
    }
}

#[test]
fn the_certificate_that_gave_the_drift_flags_the_record() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let unused = cast.register(&certificate("Oldest", 2010, 0.0, "serial = '7'"));
    let earlier = cast.register(&certificate("Earlier", 2015, 0.1, "serial = '7'"));
    let case = cast.publish_adjusted("Drifting", &cast.register(&certificate("Used", 2017, 0.5, "serial = '7'")));
    withdraw(&cast.laboratory, &unused);
    withdraw(&cast.laboratory, &earlier);
    let flag = "The calibration rests on certificate Earlier, which its laboratory has withdrawn.";
    assert_eq!(flags(&cast, &case), json!([flag]));
}

#[test]
fn a_standard_flags_the_record_however_its_issuer_was_typed_and_its_reason_stays_private() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let institute = system.person("laboratory", "PTB", "Metrologist");
    let primary = certificate("P-1", 2015, 0.0, "primary_realisation = 'ITS-90'");
    let primary = institute.post("certificates", json!({"file": file("p.toml", primary)})).id();
    let standard = "[[standard]]\nname = 'SPRT'\ncertificate = 'p-1'\nlaboratory = ' ptb'";
    let working = cast.register(&certificate("W", 2016, 0.1, standard));
    let case = cast.publish_adjusted("Traced", &working);
    withdraw(&institute, &primary);
    assert!(flags(&cast, &case)[0].as_str().unwrap().contains("certificate P-1"));

    assert!(institute.get(&format!("certificates/{primary}")).text().contains("PRIVATE"));
    assert!(!cast.laboratory.get(&format!("certificates/{working}")).text().contains("PRIVATE"));
}

#[test]
fn a_laboratorys_reason_for_a_withdrawal_is_in_no_case_and_no_record() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let primary = cast.register(&certificate("P", 2015, 0.0, "primary_realisation = 'ITS-90'"));
    let working = cast.register(&certificate("W", 2016, 0.1, "[[standard]]\nname = 'SPRT'\ncertificate = 'P'"));
    withdraw(&cast.laboratory, &primary);
    let case = cast.publish_adjusted("Doubted", &working);
    withdraw(&cast.laboratory, &working);
    let report = cast.public.get(&format!("/records/{case}/report")).text();
    assert!(report.contains("certificate P, which is withdrawn"));
    let seen = [report, cast.disclosed(), cast.submitter.get(&format!("cases/{case}/calibration")).text()];
    assert_eq!(seen.map(|text| text.contains("PRIVATE")), [false; 3]);
}

#[test]
fn a_comparison_is_shown_for_those_who_took_part_and_flags_their_records_when_it_is_withdrawn() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let institute = system.person("laboratory", "ptb", "Metrologist");
    let own = institute.post("certificates", json!({"file": file("p.toml", certificate("P", 2016, 0.0, ""))})).id();
    let beside = || institute.get(&format!("certificates/{own}")).ok()["comparisons"].take();
    let register = |lab: &str| {
        let [participants, pilot] =
            ["participants", "pilot-bath"].map(|name| file("c.csv", example(&format!("comparison/{name}.csv"))));
        cast.laboratory
            .post("comparisons", json!({"title": "Loop 3", "lab": lab, "participants": participants, "pilot": pilot}))
    };
    register("PTB").refused(400, "lab-is-another-laboratory");
    let id = register("SMU").id();
    register("SMU").refused(409, "comparison-registered-already");
    assert_eq!((&beside()[0]["lab"], &beside()[0]["unconfirmed"]), (&json!("PTB"), &json!(false)));
    assert_eq!(institute.get("comparisons").ok()["items"][0]["own"]["lab"], "PTB");

    let attributions = format!("comparisons/{id}/attributions");
    cast.laboratory
        .post(&attributions, json!({"lab": "PTB", "organisation": "Laboratory"}))
        .refused(403, "attribution-needs-rapporteur");
    cast.laboratory.post(&attributions, json!({"lab": "PTB"})).refused(403, "attribution-needs-rapporteur");
    institute.post(&format!("comparisons/{id}/withdrawal"), json!({"reason": "x"})).refused(403, "not-your-comparison");
    institute.post(&attributions, json!({"lab": "PTB"})).ok();
    assert_eq!(beside(), json!([]));
    cast.rapporteur.post(&attributions, json!({"lab": "PTB", "organisation": "ptb"})).ok();
    assert_eq!(beside()[0]["registered_by"], "Laboratory");

    let case = cast.publish_adjusted("Compared", &cast.register(&certificate("W", 2016, 0.1, "")));
    assert_eq!(cast.dossier(&case)["correction"]["traced"]["comparisons"][0]["unconfirmed"], true);
    let withdraw = || cast.laboratory.post(&format!("comparisons/{id}/withdrawal"), json!({"reason": "Wrong file."}));
    withdraw().ok();
    withdraw().refused(409, "comparison-is-withdrawn");
    assert!(flags(&cast, &case)[0].as_str().unwrap().contains("Loop 3"));
    assert_eq!(beside(), json!([]));
    register("SMU").ok();
}
