//! The published report: its authors, what is added to it after the verdict, and one for several cases.

use crate::harness::{Cast, System, each};
use serde_json::json;

fn awaits_authors(cast: &Cast, case: &str, names: &[&str]) {
    cast.public.awaits(&format!("records/{case}/dossier"), |found| match &found["authors"] {
        serde_json::Value::Null => names.is_empty(),
        authors => each(authors, "/name") == names,
    });
}

#[test]
fn a_report_names_those_of_its_committee_who_agree_for_as_long_as_they_do() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.file("Signed", 54.0);
    cast.convene(&case);
    let [first, second, third] = &cast.members;
    let authors = format!("cases/{case}/authors");
    for (member, name) in [(first, "Misspelt"), (third, "Recused"), (first, "First author")] {
        member.post(&authors, json!({"name": name})).ok();
    }
    assert!(cast.submitter.get(&format!("cases/{case}/proceedings")).ok()["authors"].is_null());
    third.post(&format!("cases/{case}/conflicts"), json!({"text": "x", "recuse": true})).ok();
    third.post(&authors, json!({"name": "Recused"})).refused(403, "member-recused");
    third.delete(&format!("cases/{case}/conflicts")).ok();
    cast.decide(&case, "accept_observed", &["KW"]);
    second.post(&authors, json!({"name": "Second author", "affiliation": "An institute"})).ok();
    awaits_authors(&cast, &case, &["First author", "Second author"]);
    assert!(!cast.public.get(&format!("records/{case}/dossier")).text().contains(&second.id()));

    let of_the_first = format!("{authors}/{}", first.id());
    second.delete(&of_the_first).refused(403, "name-of-another-author");
    first.delete(&of_the_first).ok();
    first.delete(&of_the_first).refused(409, "not-an-author");

    let newcomer = system.person("member", "Archive", "Newcomer");
    cast.reopen(&case);
    cast.rapporteur.post("committees", json!({"case_ids": [case], "members": [newcomer.id()]})).ok();
    newcomer.post(&authors, json!({"name": "Newcomer"})).ok();
    cast.rapporteur.post(&authors, json!({"name": "The rapporteur"})).ok();
    awaits_authors(&cast, &case, &["Second author", "The rapporteur"]);
    assert!(!cast.disclosed().contains("First author"));
}
