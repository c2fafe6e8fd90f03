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
    second.delete(&format!("{authors}/{}", second.id())).ok();
    awaits_authors(&cast, &case, &["The rapporteur"]);
    assert!(!cast.disclosed().contains("First author"));
}

#[test]
fn references_and_a_doi_are_logged_and_replaced_only_by_somebody_who_has_seen_them() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import_examples();
    let record = cast.record_at("Athens");
    let write = |text| cast.rapporteur.put(&format!("records/{record}/write-up"), text);
    write(json!({"doi": "joc.6132"})).refused(400, "not-a-doi");
    let text =
        json!({"doi": "https://doi.org/10.5555/synthetic", "references": ["A synthetic\n paper"], "based_on": "none"});
    let first = write(text.clone()).ok();
    assert_eq!([&first["doi"], &first["references"]], [&json!("10.5555/synthetic"), &json!(["A synthetic paper"])]);
    assert_eq!(write(text).ok(), first);
    write(json!({"based_on": "none"})).refused(409, "written-up-meanwhile");
    assert_eq!(cast.public.get(&format!("records/{record}/dossier")).ok()["write_up"], first);

    assert_eq!(write(json!({"based_on": first["written_at"]})).ok()["doi"], "");
    assert!(cast.disclosed().contains("A synthetic paper"));
    system.verify_dossier(&record);
    let private = cast.file("Unpublished", 54.0);
    cast.rapporteur.put(&format!("records/{private}/write-up"), json!({"title": "x"})).refused(404, "no-such-record");
}

#[test]
fn only_published_cases_that_were_judged_together_share_a_report() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let [first, second, private, apart] = ["First", "Second", "Private", "Apart"].map(|name| cast.file(name, 54.0));
    let members = cast.members.each_ref().map(|member| member.id());
    cast.rapporteur.post("committees", json!({"case_ids": [first, second, private], "members": members})).ok();
    cast.convene(&apart);
    cast.decide(&private, "reject", &[]);
    for case in [&first, &second, &apart] {
        cast.decide(case, "accept_observed", &["KW"]);
        cast.published(case);
    }
    let write = |case: &str, text| cast.rapporteur.put(&format!("records/{case}/write-up"), text);
    let written = |case: &str| cast.public.get(&format!("records/{case}/dossier")).ok()["write_up"].take();
    for other in [&private, &apart] {
        write(&first, json!({"reported_with": [other]})).refused(400, "not-judged-together");
    }
    write(&second, json!({"discussion": "Its own."})).ok();
    write(&first, json!({"reported_with": [second]})).refused(409, "written-up-by-itself");
    write(&second, json!({"discussion": "Of both.", "reported_with": [first]})).ok();
    assert_eq!(
        [&written(&first)["discussion"], &written(&first)["reported_with"]],
        [&json!("Of both."), &json!([second])]
    );
    system.verify_dossier(&first);
    for (member, name, case) in [(0, "Of either", &first), (1, "Of the first", &first), (0, "Of either", &second)] {
        cast.members[member].post(&format!("cases/{case}/authors"), json!({"name": name})).ok();
    }
    awaits_authors(&cast, &second, &["Of either"]);
    assert!(cast.public.get(&format!("/records/{first}/report")).text().contains("<p class=\"authors\">Of either</p>"));

    write(&first, json!({"discussion": "Of one."})).ok();
    assert_eq!([&written(&second)["discussion"], &written(&second)["reported_with"]], [&json!(""), &json!([])]);
    assert!(!cast.disclosed().contains(&private));
}

/// The smallest PNG's first bytes are enough for it to be served as a picture.
const PICTURE: &[u8] = b"\x89PNG\r\n\x1a\nsynthetic";

#[test]
fn a_press_text_is_ready_under_embargo_for_the_parties_alone_and_a_report_has_its_pictures() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import_examples();
    let case = cast.file("Embargoed", 57.0);
    cast.submitter.attach(&case, &[("name", "site.png"), ("kind", "photograph")], PICTURE).ok();
    cast.convene(&case);
    let press = format!("/cases/{case}/press");
    assert_eq!(cast.submitter.visit(&press).status, 404);
    cast.carry(&case, "accept_observed");
    let verdict = json!({"decision": "accept_observed", "recognised_for": ["world"], "embargo_until": "2130-01-01"});
    cast.rapporteur.post(&format!("cases/{case}/verdicts"), verdict).ok();

    let text = cast.submitter.visit(&press).prose();
    let beaten = "earlier record, 56.7 °C at Death Valley, United States of America, 1913-07-10, by 0.3 °C";
    for words in [
        "Under embargo until 2130-01-01 00:00 UTC",
        "Highest temperature, World: 57.0 °C",
        "It ranks first of the 10 entries for highest temperature that this archive has from around the world",
        beaten,
    ] {
        assert!(text.contains(words), "{words}: {text}");
    }
    assert_eq!(system.person("submitter", "Elsewhere", "Stranger").visit(&press).status, 404);
    assert_eq!(cast.public.get(&format!("/records/{case}/press")).status, 404);

    cast.reopen(&case);
    cast.decide(&case, "accept_observed", &["world"]);
    cast.published(&case);
    assert!(cast.public.get(&format!("/records/{case}/press")).prose().contains("by 0.3 °C"));
    let report = cast.public.get(&format!("/records/{case}/report")).text();
    assert!(
        report.contains(&format!("<img src=\"/api/v1/records/{case}/evidence/"))
            && report.contains("Where it was observed")
    );
}
