//! Elements, qualifiers, calendar months and events. Whatever is not from the examples is synthetic.

use crate::harness::{Cast, System, claim, each, example, rows};
use serde_json::{Value, json};

const COLUMNS: &str =
    "element,extreme,qualifier,value,expanded_uncertainty,unit,observed_on,station,latitude,longitude,recognised_for";

fn claim_with(changes: Value) -> Value {
    let mut claim = claim("Synthetic", 50.0);
    claim.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    claim
}

pub(crate) fn a_new_element_goes_from_its_definition_to_a_published_record(system: System) {
    let cast = Cast::of(&system);
    let rime = claim_with(json!({"element": "rime_load", "value": 305.26, "unit": "kg/m"}));
    cast.submitter.post("cases", rime.clone()).refused(400, "unknown-element");
    let definition = json!({"name": "rime_load", "title": "Rime load", "unit": "kg/m"});
    assert_eq!(cast.rapporteur.post("elements", definition.clone()).status, 201);
    cast.rapporteur.post("elements", definition).refused(409, "element-exists");
    cast.rapporteur.post("elements", json!({"name": "tmax", "title": "x", "unit": "x"})).refused(409, "element-exists");
    assert_eq!(each(&cast.public.get("elements").ok()["items"], "/name").last().unwrap(), "rime_load");
    cast.import(&format!("{COLUMNS}\nrime_load,highest,,200,,kg/m,1990,Earlier,60,8,world\n")).ok();

    let case = cast.submitter.post("cases", rime).id();
    assert!(cast.screened(&case).to_string().contains("305.3 kg/m would beat the record of 200.0 kg/m at Earlier"));
    cast.convene(&case);
    let budget = json!({"source": "input = [{ name = 'Weighing', standard = 1.01 }]"});
    cast.rapporteur.post(&format!("cases/{case}/budgets"), budget).ok();
    cast.rapporteur.awaits(&format!("cases/{case}/budgets"), |budgets| budgets["stale"] == false);
    cast.decide(&case, "accept_adjusted", &["world", "KW@07"]);
    assert_eq!(cast.published(&case)["holds"], json!(["world", "KW@07"]));

    system.rebuild();
    assert_eq!(cast.names("element=rime_load"), ["Synthetic", "Earlier"]);
    assert_eq!(cast.visit_every_category(), 2);
    assert!(cast.public.get("/").text().contains("Highest rime load"));
    assert!(system.verify_dossier(&case).contains("305.3 ± 2.0 kg/m at Synthetic"));
    assert!(cast.public.get("log/entries").text().contains("ElementDefined"));
}

#[test]
fn the_example_lists_import_and_every_category_has_its_page() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import_examples();
    assert_eq!(cast.import(&example("records-more.csv")).ok()["added"], 38);
    assert_eq!(cast.import(&example("records-more.csv").replace('è', "e\u{300}")).ok()["added"], 0);
    assert!(cast.visit_every_category() > 50);
    assert_eq!(cast.names("holds=GB@02"), ["Kew Gardens"]);
    assert_eq!([cast.names("holds=gb@7"), cast.names("holds=GB@07&as_of=2020")], [["Coningsby"], ["Cambridge"]]);
    cast.public.get("records?holds=GB@13").refused(400, "not-a-month-of-a-region");

    let home = cast.public.get("/").text();
    for shown in ["1825 mm", "17.102 ± 0.002 s", ">21 people", "Highest wave height (ship)"] {
        assert!(home.contains(shown), "{shown}");
    }
    assert!(cast.public.get("/regions").text().contains("/regions/GB"));
    let in_miles = cast.public.records("element=lightning_distance&holds=world&unit=mi");
    assert_eq!((&in_miles[0]["value"], &in_miles[0]["expanded_uncertainty"]), (&json!(477.2), &json!(5.0)));
}

#[test]
fn qualifiers_keep_records_apart_in_rankings_ties_and_exports() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let wave =
        |qualifier: &str, value: f64| format!("wave_height,highest,{qualifier},{value},1,m,2000,At sea,57,-12,world\n");
    cast.import(&format!("{COLUMNS}\n{}", wave("raft", 18.0))).refused_saying(
        400,
        "import-row-refused",
        "line 2: \"raft\" is not a qualifier",
    );
    cast.import(&format!("{COLUMNS}\n{}{}{}", wave("Ship", 18.5), wave("buoy", 19.0), wave("", 18.8))).ok();

    let all = cast.public.records("element=wave_height&holds=world");
    assert_eq!(each(&all, "/qualifier"), ["buoy", "", "ship"]);
    assert!(all.as_array().unwrap().iter().all(|record| record["tied_with"] == json!([])));
    for (query, value) in [("qualifier=ship", 18.5), ("element=wave_height&qualifier=none", 18.8)] {
        let found = cast.public.records(query);
        assert_eq!((found.as_array().unwrap().len(), &found[0]["value"]), (1, &json!(value)));
    }
    let exported = cast.public.get("records?format=csv").text();
    assert_eq!(rows(&exported)[2]["qualifier"], "ship");
    assert_eq!(cast.import(&exported).ok(), json!({"added": 0, "skipped": 3}));

    let claim = claim_with(json!({"element": "wave_height", "qualifier": "ship", "value": 20, "unit": "m"}));
    let checks = cast.screened(&cast.submitter.post("cases", claim).id()).to_string();
    assert!(checks.contains("would beat the record of 18.5 m"), "{checks}");
}

#[test]
fn a_month_takes_only_what_was_observed_in_it() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import(&format!("{COLUMNS}\ntemperature,highest,,30,,°C,2019-07-25,Warm,52,0,GB@02\n")).refused_saying(
        400,
        "import-row-refused",
        "another month",
    );
    cast.import(&format!("{COLUMNS}\ntemperature,highest,,49,,°C,2010-07-01,Earlier,29,47,KW@07\n")).ok();
    let case = cast.file("Later", 50.0);
    assert!(cast.screened(&case).to_string().contains("Kuwait, July: 50.0 °C would beat the record of 49.0 °C"));
    cast.convene(&case);
    cast.carry(&case, "accept_observed");
    let verdict = json!({"decision": "accept_observed", "recognised_for": ["KW@08"]});
    cast.rapporteur.post(&format!("cases/{case}/verdicts"), verdict).refused(400, "region-of-another-month");
}

#[test]
fn an_event_has_a_span_and_a_track_instead_of_a_station() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let track = [-15.0, -17.0, -20.0].map(|latitude| json!({"latitude": latitude, "longitude": 60.0}));
    let storm = |end: &str| {
        json!({
            "element": "cyclone_duration", "extreme": "highest", "value": 900, "unit": "h", "observed_at": "2023-02-04",
            "synthetic": true, "observed_by": "satellite", "kept_since": "1970", "source": "javascript:alert(1)",
            "event": {"name": "Synthetic storm", "ended_at": end, "track": track},
        })
    };
    cast.submitter.post("cases", storm("2023-01")).refused_saying(
        400,
        "end-before-start",
        "event.ended_at: is before the start",
    );
    cast.submitter.post("cases", claim_with(json!({"station": null}))).refused_saying(
        400,
        "station-or-event-required",
        "station: is required",
    );
    cast.submitter.post("cases", claim_with(json!({"observed_at": "2016-07"}))).refused_saying(
        400,
        "not-a-date-or-instant",
        "observed_at",
    );

    let case = cast.submitter.post("cases", storm("2023-03-14")).id();
    assert!(cast.screened(&case).to_string().contains("lasted 37.00 to 39.00 d, and the claim is 37.5 d"));
    cast.convene(&case);
    cast.decide(&case, "accept_observed", &["southern-hemisphere"]);
    let record = cast.published(&case);
    let shown = ["value", "ended_on", "observed_by", "kept_since", "track"].map(|name| record[name].clone());
    assert_eq!(shown, [json!(37.5), json!("2023-03-14"), json!("satellite"), json!("1970"), json!(track)]);
    assert_eq!(record["station"]["latitude"], -17.0);
    assert!(!cast.public.get(&format!("/records/{case}")).text().contains("href=\"javascript"));
    assert!(system.verify_dossier(&case).contains("37.5 d at Synthetic storm"));
}
