//! Certificates, and what rests on them.

use crate::harness::{Cast, System, certificate, each, example, file, near};
use serde_json::json;

pub(crate) fn withdrawing_a_reference_standard_flags_the_published_record(system: System) {
    let cast = Cast::of(&system);
    let standard = |number: &str| format!("[[standard]]\nname = 'Standard {number}'\ncertificate = '{number}'");
    let primary = cast.register(&certificate("P", 2015, 0.0, "primary_realisation = 'ITS-90 fixed points'"));
    cast.register(&certificate("S", 2015, 0.0, &standard("P")));
    let working = cast.register(&certificate("W", 2016, 0.1, &standard("S")));
    let published = cast.publish_adjusted("Published", &working);
    let open = cast.file("Open", 54.0);
    let unrelated =
        cast.publish_adjusted("Unrelated", &cast.register(&certificate("U", 2016, 0.1, &standard("unknown"))));
    cast.convene(&open);
    cast.calibrate(&open, &working, &example("mitribah/laboratory/budget.toml"));
    cast.open(&open, "accept_adjusted");
    let chain = |case: &str| cast.rapporteur.get(&format!("cases/{case}/calibration")).ok()["traced"]["chain"].take();
    assert_eq!(
        (each(&chain(&published), "/certificate"), &chain(&published)[2]["status"]),
        (vec!["W".into(), "S".into(), "P".into()], &json!("Calibrated against ITS-90 fixed points."))
    );
    assert_eq!(chain(&unrelated)[1]["broken"], true);

    cast.laboratory.post(&format!("certificates/{primary}/withdrawal"), json!({"reason": "The cell leaked."})).ok();
    let record = cast.public.awaits(&format!("records/{published}"), |record| record["flags"] != json!([]));
    assert!(record["flags"][0].as_str().unwrap().contains("certificate P") && record["revoked"] == false);
    assert_eq!(cast.published(&unrelated)["flags"], json!([]));
    cast.rapporteur.awaits(&format!("cases/{published}/proceedings"), |found| {
        found["summary"]["waiting_for"] == "the rapporteur, to consider reopening"
    });
    cast.rapporteur.awaits(&format!("cases/{open}/proceedings"), |found| found["ballots"][0]["voided"] != "");
    for case in [&published, &open] {
        cast.rapporteur.awaits(&format!("cases/{case}/budgets"), |budgets| {
            budgets["stale"] == false && budgets["result"]["questioned"] != ""
        });
    }

    cast.reopen(&published);
    assert_eq!(cast.decide(&published, "accept_adjusted", &["ra-2"])["effect"], "confirms");
    cast.public.awaits(&format!("records/{published}"), |record| record["flags"] == json!([]));
}

pub(crate) fn a_replaced_certificate_makes_the_budget_stale_and_drift_enters_it(system: System) {
    let cast = Cast::of(&system);
    let case = cast.file("Calibrated", 54.0);
    let first = cast.register(&certificate("A", 2017, 0.1, "serial = '7'"));
    cast.convene(&case);
    let result = cast.calibrate(&case, &first, "template = 'platinum'\ninput = [{ name = 'Logger', symbol = 'logger', standard = 0.01 }]\n[omitted]\nshield = 'New.'");
    assert_eq!(
        (&result["adjusted"]["value"], &result["unexplained"]),
        (&json!(53.9), &json!(["Self-heating", "Drift"]))
    );
    let budgets = format!("cases/{case}/budgets");
    cast.laboratory
        .post(&budgets, json!({"source": "input = [{ name = 'Mine', symbol = 'correction', value = -1 }]"}))
        .refused(400, "supplied-input-has-figures");

    cast.laboratory
        .post(
            "certificates",
            json!({"file": file("b.toml", certificate("B", 2017, 0.5, "serial = '7'")), "replaces": first}),
        )
        .ok();
    let settled_at = |value: f64| {
        cast.rapporteur.awaits(&budgets, |found| {
            found["stale"] == false
                && found["result"]["adjusted"]["value"] == value
                && found["result"]["questioned"] == ""
        })
    };
    assert_eq!(settled_at(53.5)["versions"].as_array().unwrap().len(), 1);

    // The error was 0.1 a year before the observation, and 0.5 a year after it.
    cast.register(&certificate("Earlier", 2015, 0.1, "serial = '7'"));
    near(&settled_at(53.7)["result"]["evaluation"]["inputs"][2]["value"], 0.2, 0.001);

    let files = json!({"title": "Loop 3", "lab": "PTB", "participants": file("p.csv", example("comparison/participants.csv")), "pilot": file("b.csv", example("comparison/pilot-bath.csv"))});
    cast.laboratory.post("comparisons", files).ok();
    let beside = cast.members[0].get(&format!("cases/{case}/calibration")).ok()["traced"]["comparisons"][0].take();
    assert_eq!((&beside["lab"], &beside["points"]), (&json!("PTB"), &json!(42)));
}

#[test]
fn typed_points_are_kept_as_a_table_in_their_own_unit() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let register = |unit: &str| {
        let point = json!({"reference": 122, "indication": 122.36, "expanded_uncertainty": 0.18, "k": 2});
        cast.laboratory.post("certificates", json!({"number": format!("T {unit}"), "unit": unit, "points": [point]}))
    };
    register("").refused(400, "required-with-typed-points");
    let id = register("°F").id();
    let registered = cast.laboratory.get(&format!("certificates/{id}")).ok()["certificate"].take();
    let point = &registered["statement"]["points"][0];
    assert_eq!((&point["reference"], &point["correction"]), (&json!(50.0), &json!(-0.2)));
    let table = cast.laboratory.get(&format!("certificates/{id}/files/{}", each(&registered["files"], "/sha256")[0]));
    assert!(table.text().starts_with("reference (°F),"));
    for unit in ["kPa", "inHg", "km/h", "kt", "mph", "mm/h", "mm", "in", "K"] {
        let page = cast.laboratory.visit("/certificates").text();
        assert!(page.contains(&format!("<option value=\"{unit}\"")));
        assert!(!register(unit).text().contains("unknown unit"), "{unit}");
    }
}
