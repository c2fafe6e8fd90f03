//! Candidates without a broker, from the synthetic notifications of the examples. `tests/feed` has the broker.

use crate::harness::{Cast, System, each, example, file};
use serde_json::{Value, json};

/// Gives the candidate, once it has been screened against all the notifications.
pub(crate) fn raise(cast: &Cast) -> Value {
    cast.import_examples();
    for notification in example("feed/notifications.jsonl").lines() {
        cast.rapporteur.post("feed/messages", json!({"notification": notification})).ok();
    }
    cast.rapporteur.awaits("candidates", |found| found["items"][0]["verdict"] == "consistent")["items"][0].take()
}

pub(crate) fn a_candidate_becomes_a_draft_and_its_case_has_the_stations_history_and_the_feed(system: System) {
    let cast = Cast::of(&system);
    cast.load_network(&system, &[]).text();
    let candidate = raise(&cast);
    assert_eq!((&candidate["value"], &candidate["regions"]), (&json!(51.2), &json!(["southern-hemisphere", "ra-5"])));
    let id = candidate["id"].as_str().unwrap();
    let inbox = cast.rapporteur.awaits("inbox", |inbox| inbox["items"][0].is_object());
    assert_eq!(inbox["items"][0]["link"], format!("/candidates/{id}"));

    let handover = format!("candidates/{id}/handover");
    cast.rapporteur.post(&handover, json!({"organisation": "Nobody"})).refused(400, "organisation-without-submitter");
    let service = cast.submitter.get("me").ok()["organisation"].take();
    cast.rapporteur.post(&handover, json!({"organisation": service})).ok();
    cast.rapporteur.post(&handover, json!({"organisation": service})).refused(409, "candidate-already-handed-over");
    let draft = cast.submitter.awaits("drafts", |drafts| drafts["items"][0].is_object())["items"][0].take();
    assert!(draft["handover"]["request"].as_str().unwrap().contains("secure the sensor"));
    let filing = format!("drafts/{}/case", draft["id"].as_str().unwrap());
    let case = cast.submitter.post(&filing, json!({"claim": draft["handover"]["claim"]})).id();
    cast.submitter.post(&filing, json!({"claim": draft["handover"]["claim"]})).refused(404, "no-such-draft");

    let filed = cast.submitter.get(&format!("cases/{case}")).ok();
    assert_eq!(each(&filed["evidence"], "/name"), ["report.txt", "notification.json"]);
    assert_eq!((&filed["observed"]["on"], &filed["claim"]["synthetic"]), (&json!("2021-02-15"), &json!(true)));
    let sources = each(&cast.screened(&case)["slice"]["credits"], "/source");
    assert_eq!((sources.len(), sources[0].contains("WIS 2.0")), (2, true), "{sources:?}");

    // A page has a next one if the log grew while it was read.
    let log = cast.public.awaits("log/entries?limit=500", |log| log["next"].is_null());
    assert!(!log.to_string().contains("Candidate"), "{log}");
    let before = cast.rapporteur.get("candidates").ok();
    system.rebuild();
    assert_eq!(cast.rapporteur.get("candidates").ok(), before);
}

#[test]
fn a_station_that_the_feed_knows_by_another_identifier_keeps_its_loaded_history() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.load_network(&system, &[]).text();
    let data = "station,time,temperature (°C)\n0-20000-0-99001,2021-01-20T07:00:00Z,47.0\n";
    let notification = json!({
        "geometry": {"type": "Point", "coordinates": [116.6, -22.4, 180]},
        "properties": {"data_id": "a", "pubtime": "2021-01-20T07:05:00Z", "content": {"encoding": "utf-8", "value": data}},
        "links": [{"rel": "canonical", "href": "https://synthetic.invalid/a"}],
    });
    cast.rapporteur.post("feed/messages", json!({"notification": notification.to_string()})).ok();
    let mut claim = crate::harness::claim_in_the_network(47.2);
    claim["station"]["wmo_id"] = json!("99001");
    let case = cast.submitter.post("cases", claim).id();
    let slice = cast.screened(&case)["slice"].take();
    assert_eq!((&slice["station"]["id"], &slice["namesake"]), (&json!("Synthetic Creek"), &Value::Null));
    assert_eq!((&slice["neighbours"], slice["credits"].as_array().unwrap().len()), (&json!(6), 2));
}

#[test]
fn a_candidate_is_the_draft_of_one_service_at_a_time_and_comes_back_when_that_is_discarded() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let second = system.person("submitter", "Second service", "Second");
    second.get("me").ok();
    let candidate = format!("candidates/{}", raise(&cast)["id"].as_str().unwrap());
    let hand_to =
        |service: &str| cast.rapporteur.post(&format!("{candidate}/handover"), json!({"organisation": service}));
    let draft_of = |service: &crate::harness::Actor| {
        each(&service.awaits("drafts", |drafts| drafts["items"][0].is_object())["items"], "/id").remove(0)
    };
    hand_to("Weather service").ok();
    draft_of(&cast.submitter);
    hand_to("Second service").ok();
    let draft = draft_of(&second);
    assert_eq!(cast.submitter.get("drafts").ok()["items"], json!([]));
    cast.submitter.awaits("inbox", |inbox| inbox.to_string().contains("has been taken back"));

    second.delete(&format!("drafts/{draft}")).ok();
    assert_eq!(cast.rapporteur.get(&candidate).ok()["candidate"]["state"], "open");
    cast.rapporteur.awaits("inbox", |inbox| inbox.to_string().contains("has discarded its draft"));
    hand_to("Second service").ok();
    draft_of(&second);
    let reopen = || cast.rapporteur.post(&format!("{candidate}/reopening"), json!({}));
    reopen().ok();
    reopen().refused(409, "candidate-undecided");
    second.awaits("drafts", |drafts| drafts["items"] == json!([]));
}

#[test]
fn a_candidate_from_a_gaps_file_is_filed_with_that_file_and_a_rebuild_keeps_the_gap() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import_examples();
    let report =
        |celsius: f64| format!("station,time,temperature (°C)\n0-20000-0-99001,2021-02-15T07:00:00Z,{celsius}\n");
    let placing = json!({
        "geometry": {"type": "Point", "coordinates": [135.0, -25.0, 180]},
        "properties": {"data_id": "a", "pubtime": "2021-02-15T06:00:00Z", "content": {"encoding": "utf-8", "value": report(41.2)}},
        "links": [{"rel": "canonical", "href": "https://synthetic.invalid/a"}],
    });
    cast.rapporteur.post("feed/messages", json!({"notification": placing.to_string()})).ok();
    let span = json!({"from": "2021-02-15T07:00Z", "until": "2021-02-15T08:00Z", "reason": "The cache was down"});
    let gap = format!("feed/gaps/{}", cast.rapporteur.post("feed/gaps", span).ok()["id"].as_str().unwrap());
    let files = json!({"files": [file("missed.csv", report(51.2))], "synthetic": true});
    assert_eq!(cast.rapporteur.post(&format!("{gap}/files"), files).ok()["gap"]["state"], "filled");

    let found = cast.rapporteur.awaits("candidates", |found| found["items"][0].is_object());
    let handover = format!("candidates/{}/handover", found["items"][0]["id"].as_str().unwrap());
    let service = cast.submitter.get("me").ok()["organisation"].take();
    cast.rapporteur.post(&handover, json!({"organisation": service})).ok();
    let draft = cast.submitter.awaits("drafts", |drafts| drafts["items"][0].is_object())["items"][0].take();
    let filing = format!("drafts/{}/case", draft["id"].as_str().unwrap());
    let case = cast.submitter.post(&filing, json!({"claim": draft["handover"]["claim"]})).id();
    let filed = cast.submitter.get(&format!("cases/{case}")).ok();
    assert_eq!(each(&filed["evidence"], "/name"), ["report.txt"]);
    assert!(filed["claim"]["description"].as_str().unwrap().contains("filled a gap"));

    let state = || [gap.clone(), format!("{gap}/files")].map(|route| cast.rapporteur.get(&route).ok());
    let before = state();
    system.rebuild();
    assert_eq!(state(), before);
}
