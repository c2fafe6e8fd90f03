//! What a record has held and how it ranks, with nothing cut short.

use crate::harness::{Cast, System, each};
use serde_json::{Value, json};

const HEADER: &str = "element,extreme,value,unit,observed_on,station,country,latitude,longitude,recognised_for\n";

fn story(cast: &Cast, station: &str, query: &str) -> Value {
    cast.public.get(&format!("records/{}/story?{query}", cast.record_at(station))).ok()
}

#[test]
fn a_story_has_what_a_record_beat_and_what_beat_it() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import_examples();
    let athens = &story(&cast, "Athens", "")["reigns"][0];
    assert_eq!([&athens["until"], &athens["beaten_by"]["station"]["name"]], ["2024-01-30", "Syracuse"]);
    assert!(story(&cast, "Athens", "as_of=2020")["reigns"][0]["until"].is_null());
    let syracuse = &story(&cast, "Syracuse", "")["reigns"][0];
    assert_eq!([&syracuse["margin"], &syracuse["tied"]], [&json!(0.8), &json!(false)]);
    assert_eq!(story(&cast, "Syracuse", "unit=°F")["reigns"][0]["margin"], 1.4);

    let death_valley = story(&cast, "Death", "");
    assert_eq!(each(&death_valley["reigns"], "/from")[..2], ["1913-07-10", "2012-01-01"]);
    assert_eq!(death_valley["reigns"][1]["margin"], -1.3);
    let revoked = story(&cast, "Azizia", "");
    assert!(revoked["placing"].is_null() && revoked["reigns"][0]["beaten_by"].is_null());
}

#[test]
fn a_rank_is_given_by_value_and_with_ties() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import_examples();
    let case = cast.file("Tying", 53.6);
    cast.convene(&case);
    cast.decide(&case, "accept_observed", &["ra-2"]);
    cast.published(&case);
    let placing = &story(&cast, "Tying", "")["placing"];
    assert_eq!([&placing["by_value"], &placing["with_ties"], &placing["total"]], [4, 3, 10]);
    assert_eq!(
        [&placing["last_beyond"]["station"]["name"], &placing["next_beyond"]],
        [&json!("Tirat Tsvi"), &Value::Null]
    );
    assert_eq!(story(&cast, "Athens", "")["placing"]["next_beyond"]["station"]["name"], "Tying");
}

#[test]
fn a_succession_has_every_holder_and_a_category_every_sharer() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let row = |year: u32, value: u32| {
        format!("temperature,highest,{}.{},°C,{year}-07-01,Synthetic {year},KW,29.8,47.4,KW\n", value / 10, value % 10)
    };
    let rising = (0..230).map(|step| row(1700 + step, 200 + step));
    let equal = (0..25).map(|step| row(1950 + step, 500));
    cast.import(&(HEADER.to_owned() + &rising.chain(equal).collect::<String>())).ok();

    assert_eq!(story(&cast, "Synthetic+1700", "")["placing"]["worldwide"], false);
    let category = cast.public.get("categories/temperature/highest/KW").ok();
    assert!(cast.public.get("records?format=csv&limit=1").text().trim_end().ends_with(",true"));
    let holders = each(&category["succession"], "/record/station/name");
    assert_eq!((holders.len(), holders[254].as_str(), &category["total"]), (255, "Synthetic 1974", &json!(255)));
    assert_eq!(
        [&category["succession"][229]["until"], &category["succession"][230]["until"]],
        [&json!("1950-07-01"), &Value::Null]
    );
    assert_eq!((each(&category["standing"], "/id").len(), cast.names("holds=KW").len()), (25, 25));
    assert_eq!(
        [&category["standing"][0]["more_ties"], &category["ranking"][30]["more_ties"]],
        [&json!(true), &Value::Null]
    );
}

#[test]
fn the_verdicts_say_what_has_become_of_their_records() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.file("Fallen", 54.0);
    cast.convene(&case);
    cast.decide(&case, "accept_observed", &["KW"]);
    cast.published(&case);
    assert_eq!(cast.public.get("verdicts").ok()["items"][0]["record"]["holds"], json!(["KW"]));
    cast.reopen(&case);
    cast.decide(&case, "reject", &[]);
    let first = cast.public.awaits("verdicts", |all| all["total"] == 2)["items"][1].take();
    assert_eq!(
        [&first["superseded"], &first["revoked_since"], &first["record"]["holds"]],
        [&json!(true), &json!(true), &json!([])]
    );
}

#[test]
fn a_margin_is_of_the_value_at_the_time_and_an_embargoed_rank_has_its_ties() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let row = |value, year, name| format!("temperature,highest,{value},°C,{year}-07-01,{name},KW,29.8,47.4,KW\n");
    cast.import(&[HEADER, &row(49.5, 1990, "First"), &row(50.0, 2000, "Amended"), &row(50.5, 2010, "Third")].concat())
        .ok();
    let id = cast.record_at("Amended");
    cast.rapporteur.post(&format!("records/{id}/reviews"), json!({"reason": "A doubt."})).ok();
    let mut claim = cast.rapporteur.get(&format!("cases/{id}")).ok()["claim"].take();
    claim["value"] = 49.0.into();
    cast.rapporteur.post(&format!("cases/{id}/amendments"), json!({"claim": claim, "reason": "A slip."})).ok();
    cast.convene(&id);
    cast.decide(&id, "accept_observed", &[]);
    let reign = cast.public.awaits(&format!("records/{id}/story"), |found| found["record"]["value"] == 49.0)["reigns"]
        [0]
    .take();
    assert_eq!(
        [&reign["margin"], &reign["beaten_margin"], &reign["amended"]],
        [&json!(0.5), &json!(0.5), &json!(true)]
    );

    let equal = cast.file("Equal", 50.5);
    cast.convene(&equal);
    cast.carry(&equal, "accept_observed");
    let verdict = json!({"decision": "accept_observed", "recognised_for": ["KW"], "embargo_until": "2130-01-01"});
    cast.rapporteur.post(&format!("cases/{equal}/verdicts"), verdict).ok();
    let text = cast.submitter.visit(&format!("/cases/{equal}/press")).prose();
    assert!(text.contains("It equalled 50.5 °C at Third") && text.contains("joint first"), "{text}");
}
