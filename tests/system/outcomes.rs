//! Rejections and evaluations, which are public only by the rapporteur's choice.

use crate::harness::{Cast, System, claim, each};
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

fn awaits_announced(cast: &Cast, stations: &[&str]) -> Value {
    cast.public.awaits("evaluations", |all| each(&all["items"], "/station") == stations)
}

#[test]
fn an_announcement_tells_the_bare_claim_and_follows_an_amendment_only_when_it_is_made_anew() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.file("Unheard", 53.0);
    let case = cast.file("Awaited", 54.0);
    let path = format!("cases/{case}/announcement");
    let seen = each(&cast.rapporteur.get(&format!("cases/{case}")).ok()["events"], "").pop();
    cast.rapporteur.post(&path, json!({"based_on": seen})).ok();
    let first = awaits_announced(&cast, &["Awaited"]);
    is_told(&cast.submitter, "The public is told that the claim is being evaluated");
    cast.rapporteur.post(&path, json!({})).ok();
    assert_eq!(cast.proceedings(&case)["announced"], first["items"][0]);

    cast.amend(&case, claim("Renamed", 52.0));
    cast.rapporteur.post(&path, json!({"based_on": seen})).refused(409, "case-changed-before-announcement");
    assert_eq!(cast.public.get("evaluations").ok(), first);
    cast.rapporteur.post(&path, json!({})).ok();
    assert_eq!(awaits_announced(&cast, &["Renamed"])["items"][0]["observed"]["value"], 52.0);
    assert_eq!(cast.public.get(&format!("records/{case}")).status, 404);

    cast.rapporteur.delete(&path).ok();
    cast.rapporteur.delete(&path).refused(409, "not-announced");
    awaits_announced(&cast, &[]);
    assert!(!cast.disclosed().contains("Renamed"));
}

#[test]
fn an_announcement_ends_with_its_case_and_outlasts_an_embargo() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let [declined, withdrawn, rejected, accepted, embargoed] =
        ["Declined", "Withdrawn", "Rejected", "Accepted", "Embargoed"].map(|station| {
            let case = cast.file(station, 54.0);
            cast.rapporteur.post(&format!("cases/{case}/announcement"), json!({})).ok();
            case
        });
    for case in [&rejected, &accepted, &embargoed] {
        cast.convene(case);
    }
    cast.carry(&embargoed, "accept_observed");
    let verdict = json!({"decision": "accept_observed", "embargo_until": "2130-01-01"});
    cast.rapporteur.post(&format!("cases/{embargoed}/verdicts"), verdict).ok();
    cast.rapporteur.post(&format!("cases/{declined}/decline"), json!({"reason": "x"})).ok();
    cast.submitter.post(&format!("cases/{withdrawn}/withdrawal"), json!({"reason": "x"})).ok();
    cast.decide(&rejected, "reject", &[]);
    cast.decide(&accepted, "accept_observed", &["KW"]);
    awaits_announced(&cast, &["Embargoed"]);

    for (case, is_announced) in [(&declined, false), (&rejected, false), (&accepted, false), (&embargoed, true)] {
        cast.reopen(case);
        assert_eq!(cast.proceedings(case)["announced"].is_object(), is_announced);
    }
    cast.rapporteur.post(&format!("cases/{accepted}/announcement"), json!({})).refused(409, "record-stands");
    system.rebuild();
    awaits_announced(&cast, &["Embargoed"]);
}
