//! A mistake can be undone, and nothing is overwritten unseen.

use crate::harness::{Cast, System, claim, each};
use serde_json::json;

#[test]
fn a_file_is_withdrawn_replaced_and_restricted_by_whoever_attached_it() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.file("Attached", 50.0);
    cast.convene(&case);
    cast.members[0].post(&format!("cases/{case}/requests"), json!({"question": "?", "laboratory": "Laboratory"})).ok();
    let path = |content: &str| format!("cases/{case}/evidence/{}", platform::sha256(content));
    for name in ["SALARIES", "LICENSED", "old log"] {
        cast.submitter.attach(&case, &[("name", name), ("kind", "logbook")], name).ok();
    }
    cast.laboratory.attach(&case, &[("name", "bath")], "bath").ok();

    cast.submitter.delete(&path("bath")).refused(403, "evidence-of-somebody-else");
    cast.laboratory.delete(&path("SALARIES")).refused(403, "evidence-of-somebody-else");
    cast.submitter.delete(&path("SALARIES")).ok();
    cast.submitter.delete(&path("SALARIES")).refused(404, "no-such-evidence-file");
    let restriction = json!({"kind": "map", "restricted": true});
    cast.submitter.put(&format!("{}/description", path("LICENSED")), restriction.clone()).ok();
    cast.rapporteur
        .put(&format!("{}/description", path("LICENSED")), json!({"kind": "map"}))
        .refused(403, "evidence-of-somebody-else");
    let replacement = [("name", "new log"), ("replaces", &platform::sha256("old log"))];
    assert_eq!(cast.submitter.attach(&case, &replacement, "new log").ok()["kind"], "logbook");

    cast.decide(&case, "accept_observed", &["KW"]);
    let dossier = cast.dossier(&case);
    assert_eq!(each(&dossier["case"]["evidence"], "/name"), ["bath", "new log"]);
    assert_eq!(dossier["verdicts"][0]["restricted"], json!([platform::sha256("LICENSED")]));
    assert!(["SALARIES", "LICENSED", "old log"].iter().all(|name| !cast.disclosed().contains(name)));
    assert!(system.verify_dossier(&case).contains("2 evidence files"));

    cast.submitter.put(&format!("{}/description", path("new log")), restriction).refused(409, "evidence-in-verdict");
    cast.submitter.attach(&case, &[("name", "late")], "late").ok();
    cast.submitter.delete(&path("late")).ok();
}

#[test]
fn neither_an_amendment_nor_a_draft_replaces_a_colleagues_unseen() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.file("Amended twice", 50.0);
    let last_event = || each(&cast.submitter.get(&format!("cases/{case}")).ok()["events"], "").pop().unwrap();
    let amend = |value: f64, seen: &str| {
        let amendment = json!({"claim": claim("Amended twice", value), "reason": "A slip.", "based_on": seen});
        cast.submitter.post(&format!("cases/{case}/amendments"), amendment)
    };
    let opened = last_event();
    cast.submitter.attach(&case, &[("name", "log")], "A file is no amendment").ok();
    amend(51.0, &opened).ok();
    amend(52.0, &opened).refused(409, "claim-amended-meanwhile");
    amend(53.0, &last_event()).ok();
    let claims = cast.rapporteur.get(&format!("cases/{case}/claims")).ok()["items"].take();
    assert_eq!([0, 1, 2].map(|at| claims[at]["claim"]["value"].as_f64()), [50.0, 51.0, 53.0].map(Some));

    let draft = cast.submitter.post("drafts", json!({"title": "First"})).id();
    let save = || cast.submitter.post("drafts", json!({"id": draft, "title": "Second", "revision": 1}));
    save().ok();
    save().refused(409, "draft-saved-meanwhile");
}

#[test]
fn judging_cases_together_unseats_no_committee() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let [sitting, new] = ["Sitting", "New"].map(|station| cast.file(station, 50.0));
    cast.convene(&sitting);
    cast.open(&sitting, "reject");
    let members = cast.members.each_ref().map(|member| member.id());
    let form = |cases: &[&String], members: &[String], based_on: &str| {
        cast.rapporteur.post("committees", json!({"case_ids": cases, "members": members, "based_on": based_on}))
    };
    cast.rapporteur
        .post("committees", json!({"case_ids": [new, sitting], "members": members[..1]}))
        .refused(409, "committee-has-other-members");
    form(&[&sitting, &new], &members[..1], "").refused(409, "committee-has-other-members");

    let joint = form(&[&new, &sitting], &members, "none").id();
    let proceedings = cast.proceedings(&sitting);
    assert_eq!((&proceedings["judged_with"], &proceedings["summary"]["stage"]), (&json!([new]), &json!("ballot")));
    form(&[&new], &members[..1], "none").refused(409, "committee-changed-meanwhile");
    form(&[&new], &members[..1], &joint).ok();
    let proceedings = cast.proceedings(&sitting);
    assert_eq!((&proceedings["judged_with"], &proceedings["members"]), (&json!([]), &json!(members)));
}

#[test]
fn an_old_form_lifts_no_restriction_and_decides_on_no_other_value() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.file("Overtaken", 50.0);
    let file = cast.submitter.attach(&case, &[("name", "log.txt")], "Synthetic").ok()["sha256"].take();
    let describe = |restricted: bool| {
        let path = format!("cases/{case}/evidence/{}/description", file.as_str().unwrap());
        cast.submitter.put(&path, json!({"kind": "logbook", "restricted": restricted, "based_on": "open"}))
    };
    describe(true).ok();
    describe(false).refused(409, "restriction-changed-meanwhile");

    cast.convene(&case);
    cast.carry(&case, "accept_observed");
    let seen = cast.proceedings(&case)["ballots"][0]["id"].take();
    cast.amend(&case, claim("Overtaken", 56.0));
    cast.screened(&case);
    let ballot = json!({"motion": "accept_observed", "based_on": "50"});
    cast.rapporteur.post(&format!("cases/{case}/ballots"), ballot).refused(409, "value-changed-meanwhile");
    cast.carry(&case, "accept_observed");
    let verdict = json!({"decision": "accept_observed", "based_on": seen});
    cast.rapporteur.post(&format!("cases/{case}/verdicts"), verdict).refused(409, "ballot-changed-meanwhile");
}

#[test]
fn a_claim_that_was_declined_can_be_filed_again() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let file = || cast.submitter.post("filings", json!({"claim": claim("Again", 50.0)})).id();
    let declined = file();
    cast.rapporteur.post(&format!("cases/{declined}/decline"), json!({"reason": "Too early."})).ok();
    let again = file();
    assert!(again != declined && again == file());
}
