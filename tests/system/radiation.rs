//! The radiation error, from a claim to its budget and its dossier. What is not from `examples/` is synthetic.

use crate::harness::{Cast, System, claim, extrema, near};
use crate::network::findings;
use serde_json::json;

#[test]
fn the_error_is_held_against_the_margin_offered_to_the_budget_and_computed_again() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import_examples();
    let mut stated = claim("Synthetic", 57.0);
    stated["instrument"] = json!({"shield_kind": "multiplate", "ventilation": "natural", "surface": "grass"});
    let case = cast.submitter.post("cases", stated.clone()).id();
    let log = "time,temp (°C),wind speed (m/s),solar radiation (W/m²)\n2016-07-21T12:00Z,57.0,1.0,800\n";
    cast.submitter.attach(&case, &[("name", "synthetic.csv"), ("kind", "series")], log).ok();

    let screening = cast.screened(&case);
    near(&screening["radiation_error"]["low"], 0.29, 0.005);
    near(&screening["radiation_error"]["high"], 2.00, 0.005);
    let warning = findings(&screening, "radiation_margin")[0]["sentence"].as_str().unwrap();
    assert!(warning.contains("0.3 to 2.0 °C may be more than the claim's margin: 0.3 °C for World"), "{warning}");
    let page = cast.submitter.visit(&format!("/cases/{case}")).text();
    assert_eq!(page.matches("may be more than the claim").count(), 2);

    cast.convene(&case);
    let editor = |query: &str| cast.rapporteur.visit(&format!("/cases/{case}/budget{query}")).text();
    assert!(editor("").contains("?radiation=1") && !editor("").contains("value=\"-1.15\""));
    assert!(
        ["\"Radiation error\"", "\"-1.15\"", "\"1.71\""].iter().all(|value| editor("?radiation=1").contains(value))
    );

    // A fan takes the warning away.
    stated["instrument"]["ventilation"] = "forced".into();
    cast.amend(&case, stated);
    assert_eq!(findings(&cast.screened(&case), "radiation_margin")[0]["outcome"], "passed");
    cast.decide(&case, "accept_observed", &["world"]);
    cast.published(&case);
    assert!(system.verify_dossier(&case).contains("The checks, computed again, give the same"));
}

#[test]
fn the_two_antarctic_examples_each_get_a_finding_on_radiation() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import_examples();
    let [davies_dome, seymour_island] = ["examples/davies-dome", "examples/seymour-island"].map(|folder| {
        cast.screened(&extrema(["submit", folder, "--url", system.url(), "--token", &cast.submitter.token]).text())
    });

    let range = ["low", "high"].map(|end| davies_dome["radiation_error"][end].as_f64().unwrap());
    assert!(range[0] < 0.9 && (0.9..2.5).contains(&range[1]), "the committee found 0.9 °C, and this is {range:?}");
    assert_eq!(findings(&davies_dome, "radiation")[0]["outcome"], "notice");
    let outcomes =
        ["shield", "radiation", "radiation_margin"].map(|check| &findings(&seymour_island, check)[0]["outcome"]);
    assert_eq!(outcomes, ["suspect", "notice", "notice"]);
}

#[test]
fn the_wind_and_the_sun_are_read_from_the_columns_that_the_submitter_chooses() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let mut stated = claim("Synthetic", 57.0);
    stated["instrument"] = json!({"shield_kind": "multiplate", "ventilation": "natural", "surface": "grass"});
    let case = cast.submitter.post("cases", stated).id();
    let log = "time,K1,K2,K3\n2016-07-21T12:00Z,57.0,1.0,800\n";
    cast.submitter.attach(&case, &[("name", "synthetic.csv"), ("kind", "series")], log).ok();
    let columns = [("K1", "temperature", "°C"), ("K2", "wind_speed", "m/s"), ("K3", "solar_radiation", "W/m²")]
        .map(|(title, element, unit)| json!({"title": title, "element": element, "unit": unit}));
    let file = format!("cases/{case}/evidence/{}", platform::sha256(log));
    cast.submitter.put(&format!("{file}/reading"), json!({"reading": {"columns": columns}})).ok();

    near(&cast.screened(&case)["radiation_error"]["high"], 2.00, 0.005);
    let outline = cast.submitter.get(&format!("{file}/preview")).ok()["outline"].take();
    assert_eq!(outline["columns"][2]["values"]["element"], "wind_speed");

    cast.submitter.post(&format!("{file}/layouts"), json!({"name": "Mast"})).ok();
    let replacement = [("name", "synthetic.csv"), ("replaces", &platform::sha256(log))];
    cast.submitter.attach(&case, &replacement, log.replace("57.0", "57.00")).ok();
    near(&cast.screened(&case)["radiation_error"]["high"], 2.00, 0.005);
}
