//! A mistake can be undone, and nothing is overwritten unseen.

use crate::harness::{Cast, System, each};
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

    cast.submitter.delete(&path("bath")).refused(403, "somebody else");
    cast.laboratory.delete(&path("SALARIES")).refused(403, "somebody else");
    cast.submitter.delete(&path("SALARIES")).ok();
    cast.submitter.delete(&path("SALARIES")).refused(404, "no such");
    let restriction = json!({"kind": "map", "restricted": true});
    cast.submitter.put(&format!("{}/description", path("LICENSED")), restriction.clone()).ok();
    cast.rapporteur.put(&format!("{}/description", path("LICENSED")), json!({"kind": "map"})).refused(403, "somebody");
    let replacement = [("name", "new log"), ("replaces", &platform::sha256("old log"))];
    assert_eq!(cast.submitter.attach(&case, &replacement, "new log").ok()["kind"], "logbook");

    cast.decide(&case, "accept_observed", &["KW"]);
    let dossier = cast.dossier(&case);
    assert_eq!(each(&dossier["case"]["evidence"], "/name"), ["bath", "new log"]);
    assert_eq!(dossier["verdicts"][0]["restricted"], json!([platform::sha256("LICENSED")]));
    assert!(["SALARIES", "LICENSED", "old log"].iter().all(|name| !cast.disclosed().contains(name)));
    assert!(system.verify_dossier(&case).contains("2 evidence files"));

    cast.submitter.put(&format!("{}/description", path("new log")), restriction).refused(409, "rests on this file");
    cast.submitter.attach(&case, &[("name", "late")], "late").ok();
    cast.submitter.delete(&path("late")).ok();
}
