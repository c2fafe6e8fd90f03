//! The radiation error, from a claim to its budget and its dossier. The station and its log are synthetic.

use crate::harness::{Cast, System, claim, near};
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
