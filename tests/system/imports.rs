//! An import says what it will do, and never makes two records of one observation.

use crate::harness::{Cast, System, each, file};
use serde_json::{Value, json};

/// Each row is a value, a day, a station, a latitude and the regions. All are synthetic.
fn list(rows: &[&str]) -> String {
    let rows: String = rows.iter().map(|row| format!("temperature,highest,°C,KW,47.6,{row}\n")).collect();
    format!("element,extreme,unit,country,longitude,value,observed_on,station,latitude,recognised_for\n{rows}")
}

fn counts(imported: &Value) -> [u64; 4] {
    ["added", "same", "extended", "different"].map(|list| imported["report"][list]["count"].as_u64().unwrap())
}

#[test]
fn a_preview_names_what_differs_and_its_confirmation_adds_only_what_is_new() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.rapporteur.post("regions", json!({"code": "kw-jah", "name": "Al Jahra"})).ok();
    let same = "50.0,2001-07-01,Same,29.0,KW";
    let first =
        [same, "51.0,2002-07-01,Revised,29.1,KW", "52.0,2003-07-01,Mispelt,29.2,KW", "53.0,2004-07-01,Oasis,29.3,KW"];
    assert_eq!(cast.import(&list(&first)).ok(), json!({"added": 4, "skipped": 0}));
    let second = list(&[
        same,
        "51.5,2002-07-01,Revised,29.1,KW",
        "52.0,2003-07-01,Misspelt,29.2,KW",
        "53.0,2004-07-01,Oasis,29.3,kw-jah",
        "49.0,2005-07-01,New,29.4,KW",
        "49.0,2005-07-01,New,29.4,kw-jah",
    ]);
    let preview = cast.rapporteur.post("imports/preview", json!({"file": file("second.csv", &second)})).ok();
    assert_eq!(counts(&preview), [1, 1, 1, 2]);
    let different = &preview["report"]["different"]["first"];
    assert_eq!(different[0]["fields"], json!([{"name": "value", "before": "51 °C", "after": "51.5 °C"}]));
    assert_eq!(different[1]["fields"], json!([{"name": "station", "before": "Mispelt", "after": "Misspelt"}]));
    assert_eq!((cast.names("").len(), cast.names("region=kw-jah").len()), (4, 0));

    let confirmation = format!("imports/{}/confirmation", preview["report"]["id"].as_str().unwrap());
    assert_eq!(counts(&cast.rapporteur.post(&confirmation, json!({})).ok()), [1, 1, 1, 2]);
    cast.rapporteur.post(&confirmation, json!({})).refused(409, "preview-outdated");
    for stage in ["as imported", "rebuilt"] {
        assert_eq!(cast.names(""), ["Oasis", "Mispelt", "Revised", "Same", "New"], "{stage}");
        assert_eq!(cast.names("region=kw-jah"), ["Oasis", "New"], "{stage}");
        system.rebuild();
    }
    system.verify_dossier(&cast.record_at("Oasis"));
    let again = cast.import(&second).ok();
    assert!(counts(&again) == [0, 3, 0, 2] && again["warning"].as_str().unwrap().contains("2 rows differ"));
}

#[test]
fn an_import_refuses_the_future_and_leaves_an_evaluated_record_to_its_committee() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import(&list(&["50.0,2901-07-01,Early,29.0,KW"])).refused_saying(
        400,
        "import-row-refused",
        "line 2: 2901-07-01 is in the future",
    );
    let case = cast.file("Judged", 54.0);
    cast.convene(&case);
    cast.decide(&case, "accept_observed", &["KW"]);
    cast.published(&case);
    let imported = cast.import(&list(&["54.0,2016-07-21,Judged,29.8,ra-2"])).ok();
    assert_eq!(counts(&imported), [0, 0, 0, 1]);
    assert_eq!(each(&imported["report"]["different"]["first"][0]["fields"], "/name"), ["position", "recognised_for"]);
    assert_eq!(cast.published(&case)["recognised_for"], json!(["KW"]));
}

#[test]
fn a_row_that_may_have_a_slip_in_its_date_or_its_country_is_pointed_out() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import(&list(&["51.3,2010-06-15,Oasis,29.3,KW"])).ok();
    let doubtful = list(&["51.3,2010-06-16,Oasis,29.3,KW", "49.0,2011-06-16,Wells,29.5,fr"]);
    assert_eq!(
        cast.rapporteur.post("imports/preview", json!({"file": file("second.csv", doubtful)})).ok()["warning"],
        "check line 2: the archive has this value at this station on 2010-06-15; \
         check line 3: it is listed for France, where its station is not"
    );
}
