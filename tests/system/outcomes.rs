//! Rejections and evaluations, which are public only by the rapporteur's choice.

use crate::harness::{Cast, System, each};
use crate::notices::is_told;
use serde_json::{Value, json};

fn rejected(cast: &Cast, station: &str, mut verdict: Value) -> String {
    let case = cast.file(station, 54.0);
    cast.submitter
        .attach(&case, &[("name", "log.txt"), ("kind", "logbook")], format!("Synthetic log of {station}"))
        .ok();
    cast.convene(&case);
    cast.carry(&case, "reject");
    (verdict["decision"], verdict["reasons"]) = (json!("reject"), json!(format!("{station} stood in the sun.")));
    cast.rapporteur.post(&format!("cases/{case}/verdicts"), verdict).ok();
    case
}

#[test]
fn a_published_rejection_has_a_page_and_a_dossier_and_is_in_no_list() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import_examples();
    let private = rejected(&cast, "Unheard", json!({}));
    let case = rejected(&cast, "Sunlit", json!({"publish": true}));
    let claim = cast.published(&case);
    assert_eq!([&claim["rejected"], &claim["holds"], &claim["tied_with"]], [&json!(true), &json!([]), &json!([])]);

    let verdicts = cast.public.get("verdicts").ok();
    assert_eq!(each(&verdicts["items"], "/record/id"), [case.as_str()]);
    assert_eq!(each(&verdicts["items"], "/effect"), ["rejects"]);
    for query in ["q=Sunlit&include_revoked=true", "country=KW", "holds=any&q=Sunlit"] {
        assert_eq!(cast.names(query), [""; 0], "{query}");
    }
    assert!(!cast.public.records("q=Tirat").to_string().contains(&case), "a record ties with it");
    assert!(cast.public.get(&format!("/records/{case}")).text().contains("Sunlit stood in the sun."));
    assert!(system.verify_dossier(&case).contains("(a claim that was rejected)"));
    cast.rapporteur
        .post(&format!("records/{case}/reviews"), json!({"reason": "x"}))
        .refused(409, "rejected-claim-not-reviewable");

    assert_eq!(cast.public.get(&format!("records/{private}")).status, 404);
    assert!(!cast.disclosed().contains("Unheard"));
}

#[test]
fn a_private_rejection_is_published_later_once_and_only_while_the_case_is_as_it_was_judged() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let publish = |case: &str| cast.rapporteur.post(&format!("cases/{case}/publication"), json!({}));
    publish(&cast.file("Undecided", 54.0)).refused(409, "no-private-rejection");

    let changed = rejected(&cast, "Restricted", json!({}));
    let file = platform::sha256("Synthetic log of Restricted");
    let description = json!({"kind": "logbook", "restricted": true});
    cast.reopen(&changed);
    cast.submitter.put(&format!("cases/{changed}/evidence/{file}/description"), description).ok();
    cast.rapporteur.post(&format!("cases/{changed}/decline"), json!({"reason": "The verdict stands."})).ok();
    publish(&changed).refused(409, "changed-since-rejection");

    let case = rejected(&cast, "Later", json!({}));
    publish(&case).ok();
    publish(&case).refused(409, "no-private-rejection");
    assert_eq!(each(&cast.dossier(&case)["verdicts"], "/reasons"), ["Later stood in the sun."]);
    is_told(&cast.submitter, "Later: The rapporteur is publishing the rejection");
    system.verify_dossier(&case);
    assert!(!cast.disclosed().contains("Restricted"));
}

#[test]
fn a_published_rejection_is_taken_back_under_its_embargo_and_afterwards_only_by_a_new_verdict() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let embargoed = rejected(&cast, "Embargoed", json!({"publish": true, "embargo_until": "2130-01-01"}));
    cast.reopen(&embargoed);
    cast.decide(&embargoed, "accept_observed", &["KW"]);
    assert_eq!(each(&cast.dossier(&embargoed)["verdicts"], "/effect"), ["recognises"]);

    let case = rejected(&cast, "Cleared", json!({"publish": true}));
    cast.published(&case);
    cast.reopen(&case);
    cast.decide(&case, "accept_observed", &["KW"]);
    cast.public.awaits(&format!("records/{case}"), |record| record["rejected"].is_null());
    assert_eq!(each(&cast.dossier(&case)["verdicts"], "/effect"), ["rejects", "recognises"]);
    assert_eq!(cast.names("q=Cleared"), ["Cleared"]);
    system.verify_dossier(&case);
}

#[test]
fn a_revoked_record_stays_as_it_is_when_its_claim_is_rejected_again_in_public() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.file("Fallen", 54.0);
    cast.convene(&case);
    cast.decide(&case, "accept_observed", &["KW"]);
    for _ in 0..2 {
        cast.reopen(&case);
        cast.carry(&case, "reject");
        cast.rapporteur.post(&format!("cases/{case}/verdicts"), json!({"decision": "reject", "publish": true})).ok();
    }
    cast.public.awaits("verdicts", |all| each(&all["items"], "/effect") == ["rejects", "revokes", "recognises"]);
    let record = cast.published(&case);
    assert_eq!([&record["revoked"], &record["rejected"]], [&json!(true), &Value::Null]);
    assert!(system.verify_dossier(&case).contains("(revoked)"));
}
