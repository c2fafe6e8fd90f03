//! Whoever is affected is told.

use crate::harness::{Actor, BUDGET, Cast, System, certificate, each};
use serde_json::json;

#[track_caller]
pub(crate) fn is_told(person: &Actor, words: &str) {
    person.awaits("inbox", |inbox| each(&inbox["items"], "/text").iter().any(|text| text.contains(words)));
}

#[test]
fn a_dropped_member_is_told_and_the_rapporteur_when_all_have_voted() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.file("Told", 54.0);
    cast.convene(&case);
    let [first, second, dropped] = &cast.members;
    cast.rapporteur.post("committees", json!({"case_ids": [case], "members": [first.id(), second.id()]})).ok();
    is_told(dropped, "Told: You are no longer on the committee");
    assert_eq!(dropped.get("inbox").ok()["unread"], 2);
    dropped.post("inbox/read", json!({})).ok();
    assert_eq!(dropped.get("inbox").ok()["unread"], 0);

    let ballot = cast.open(&case, "reject");
    for member in [first, second] {
        member.post(&format!("{ballot}/vote"), json!({"choice": "for"})).ok();
    }
    is_told(&cast.rapporteur, "Every member has voted");
    cast.rapporteur.post(&format!("{ballot}/close"), json!({})).ok();
    cast.submitter.attach(&case, &[("name", "late.txt")], "Synthetic").ok();
    is_told(first, "The ballot is void");
    is_told(&cast.rapporteur, "The ballot is void");
}

#[test]
fn a_submitter_hears_of_a_withdrawn_certificate_and_a_laboratory_of_a_withdrawn_case() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.file("Told", 54.0);
    cast.convene(&case);
    let used = cast.register(&certificate("C", 2016, 0.1, ""));
    cast.calibrate(&case, &used, BUDGET);
    cast.laboratory.post(&format!("certificates/{used}/withdrawal"), json!({"reason": "A slip."})).ok();
    is_told(&cast.submitter, "behind the calibration no longer stands");
    cast.submitter.post(&format!("cases/{case}/withdrawal"), json!({"reason": "In doubt."})).ok();
    is_told(&cast.laboratory, "The case has been withdrawn");
}
