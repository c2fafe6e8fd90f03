//! A server that speaks the pseudo-language shows no English but what its users wrote, and here they write Greek.

#[path = "../../crates/gateway/src/pages/tests/english.rs"]
mod english;

use crate::harness::{Actor, Cast, System, certificate, claim_in_the_network};
use english::english_in;
use serde_json::json;
use std::collections::BTreeSet;

const LABORATORY: &str = "Εργαστήριο";
const TEXT: &str = "Κείμενο";
/// The API's description shows no data, and so the test of the samples reads all of it.
const NOT_FOLLOWED: [&str; 4] = ["/api/", "/assets/", "/docs", "/openapi.json"];

fn cast(system: &System) -> Cast {
    Cast {
        public: system.public(),
        submitter: system.person("submitter", "Υπηρεσία", "Άλφα"),
        laboratory: system.person("laboratory", LABORATORY, "Βήτα"),
        rapporteur: system.person("rapporteur", "Αρχείο", "Γάμμα"),
        members: ["Δέλτα", "Ζήτα", "Θήτα"].map(|name| system.person("member", "Αρχείο", name)),
    }
}

/// A case with evidence, an amendment, a committee, a discussion, a calibration and a budget.
fn evaluated(cast: &Cast) -> String {
    let mut claim = claim_in_the_network(47.2);
    claim["station"]["name"] = "Σταθμός".into();
    let case = cast.submitter.post("cases", claim.clone()).id();
    let post = |actor: &Actor, route: &str, body| actor.post(&format!("cases/{case}/{route}"), body).ok();
    claim["value"] = 47.3.into();
    post(&cast.submitter, "amendments", json!({"claim": claim, "reason": TEXT}));
    cast.submitter.attach(&case, &[("name", "ημερολόγιο"), ("kind", "logbook")], TEXT).ok();
    cast.screened(&case);
    cast.convene(&case);
    post(&cast.members[0], "comments", json!({"text": TEXT}));
    post(&cast.members[0], "findings", json!({"topic": "documentation", "assessment": "supports", "text": TEXT}));
    post(&cast.members[0], "requests", json!({"question": TEXT, "laboratory": LABORATORY}));

    let stated = certificate("Π-1", 2020, 0.1, "").replace("Probe", "Αισθητήρας");
    let registered = cast
        .laboratory
        .post("certificates", json!({"file": crate::harness::file("Π1.toml", stated), "unit": "°C"}))
        .id();
    cast.laboratory.put(&format!("cases/{case}/calibration"), json!({"certificate_id": registered})).ok();
    post(&cast.laboratory, "budgets", json!({"source": "input = [{ name = 'Καταγραφέας', standard = 0.05 }]"}));
    cast.laboratory
        .awaits(&format!("cases/{case}/budgets"), |found| found["result"].is_object() && found["stale"] == false);
    case
}

/// Follows every link from the front page. Gives the pages that it read, and adds their English to `found`.
fn crawl(actor: &Actor, found: &mut BTreeSet<String>) -> BTreeSet<String> {
    let mut read = BTreeSet::new();
    let mut pending = vec!["/".to_owned(), "/nowhere".into(), "/cases/new?element=temperature".into()];
    while let Some(path) = pending.pop() {
        if NOT_FOLLOWED.iter().any(|start| path.starts_with(start)) || !read.insert(path.clone()) {
            continue;
        }
        let reply = if actor.token.is_empty() { actor.get(&path) } else { actor.visit(&path) };
        assert!(reply.status < 500, "{path}: {}", reply.text());
        if !reply.headers.get("content-type").is_some_and(|kind| kind.as_bytes().starts_with(b"text/html")) {
            continue;
        }
        let page = reply.text();
        found.extend(english_in(&page, |_| false).into_iter().map(|text| format!("{path}: {text}")));
        let links = page.split(" href=\"/").skip(1).filter_map(|rest| rest.split(['"', '#']).next());
        pending.extend(links.map(|link| format!("/{}", link.replace("&amp;", "&"))));
    }
    read
}

#[test]
fn no_page_of_a_case_or_of_the_archive_has_english_in_it() {
    let system = System::embedded(&["--pseudo-language", "--title=Αρχείο"]);
    let cast = cast(&system);
    let admin = system.person("admin", "Αρχείο", "Ωμέγα");
    let case = evaluated(&cast);
    let mut found = BTreeSet::new();
    let parties = [&cast.submitter, &cast.laboratory, &cast.members[0], &cast.rapporteur];
    for actor in parties {
        assert!(crawl(actor, &mut found).contains(&format!("/cases/{case}/report")));
    }

    cast.decide(&case, "accept_adjusted", &["ra-5"]);
    cast.published(&case);
    for actor in parties.into_iter().chain([&admin, &cast.public]) {
        assert!(crawl(actor, &mut found).contains(&format!("/records/{case}/report")));
    }
    assert!(found.is_empty(), "{}", Vec::from_iter(found).join("\n"));
}
