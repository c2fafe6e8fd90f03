//! What is private stays so.

use crate::harness::{Cast, System, each};
use serde_json::json;

#[test]
fn a_verdict_that_is_withdrawn_under_embargo_leaves_no_trace_on_the_record() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import_examples();
    let record = cast.record_at("kebili");
    let regions = cast.published(&record)["recognised_for"].take();
    cast.rapporteur.post(&format!("records/{record}/reviews"), json!({"reason": "A doubt."})).ok();
    cast.convene(&record);
    cast.carry(&record, "reject");
    let rejection = json!({"decision": "reject", "reasons": "WITHDRAWN", "embargo_until": "2999-01-01"});
    cast.rapporteur.post(&format!("cases/{record}/verdicts"), rejection).ok();

    cast.reopen(&record);
    assert_eq!(cast.decide(&record, "accept_observed", &[])["effect"], "confirms");
    assert_eq!(each(&cast.dossier(&record)["verdicts"], "/decision"), ["accept_observed"]);
    assert_eq!(cast.published(&record)["recognised_for"], regions);
    assert!(!cast.disclosed().contains("WITHDRAWN"));
    assert_eq!(cast.proceedings(&record)["verdicts"][0]["withdrawn"], true);
    system.verify_dossier(&record);
}

#[test]
fn a_private_rejection_stays_private_when_the_claim_is_accepted_later() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.file("Rejected at first", 50.0);
    cast.convene(&case);
    cast.carry(&case, "reject");
    cast.rapporteur.post(&format!("cases/{case}/verdicts"), json!({"decision": "reject", "reasons": "PRIVATE"})).ok();
    cast.reopen(&case);
    cast.decide(&case, "accept_observed", &["KW"]);
    assert_eq!(each(&cast.dossier(&case)["verdicts"], "/effect"), ["recognises"]);
    assert!(!cast.disclosed().contains("PRIVATE"));
}

#[test]
fn an_embargo_in_the_past_is_refused() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.file("Early", 50.0);
    cast.convene(&case);
    cast.carry(&case, "accept_observed");
    let verdict = json!({"decision": "accept_observed", "embargo_until": "2020-06-18"});
    let refusal = cast.rapporteur.post(&format!("cases/{case}/verdicts"), verdict).refused(400, "embargo-in-past");
    assert_eq!(refusal["field"], "embargo_until");
    assert_eq!(cast.proceedings(&case)["verdicts"], json!([]));
}
