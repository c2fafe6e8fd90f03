//! A member's own analysis among a case's evidence.

use crate::harness::{Cast, System, each};
use serde_json::json;

const NAMED: [(&str, &str); 1] = [("name", "synthetic.nc")];

#[test]
fn a_member_attaches_replaces_and_withdraws_an_analysis_that_is_published_and_never_checked() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let (author, colleague) = (&cast.members[0], &cast.members[1]);
    let case = cast.file("Synthetic", 54.0);
    author.attach(&case, &NAMED, "too early").refused(404, "no-such-case");
    cast.convene(&case);
    cast.open(&case, "accept_observed");
    assert!(author.visit(&format!("/cases/{case}")).text().contains("Attach an analysis of your own"));

    author.attach(&case, &[("name", "x.csv"), ("kind", "series")], "mine").refused(403, "member-attaches-analysis");
    let first = author.attach(&case, &NAMED, "A first draft.").ok();
    assert_eq!((&first["kind"], &first["attached_as"]), (&json!("analysis"), &json!("member")));
    colleague.attach(&case, &NAMED, "A first draft.").refused(409, "evidence-already-attached");
    colleague.awaits("inbox", |inbox| inbox.to_string().contains("void"));

    let sha256 = first["sha256"].as_str().unwrap();
    let file = format!("cases/{case}/evidence/{sha256}");
    for other in [colleague, &cast.submitter] {
        other.delete(&file).refused(403, "evidence-of-somebody-else");
    }
    author.put(&format!("{file}/description"), json!({"kind": "series"})).refused(403, "member-attaches-analysis");
    author.attach(&case, &[("name", "final.txt"), ("replaces", sha256)], "The final text.").ok();

    let hasty = colleague.attach(&case, &NAMED, "A hasty one.").ok();
    colleague.post(&format!("cases/{case}/conflicts"), json!({"text": "I built the station.", "recuse": true})).ok();
    colleague.attach(&case, &NAMED, "Another.").refused(403, "member-not-deliberating");
    let hasty = format!("cases/{case}/evidence/{}", hasty["sha256"].as_str().unwrap());
    colleague.delete(&hasty).refused(403, "member-not-deliberating");
    colleague.delete(&format!("cases/{case}/conflicts")).ok();
    colleague.delete(&hasty).ok();
    assert!(cast.screened(&case)["decoding"].is_null());

    cast.decide(&case, "accept_observed", &["KW"]);
    cast.published(&case);
    assert_eq!(each(&cast.dossier(&case)["case"]["evidence"], "/name"), ["final.txt"]);
    assert!(cast.public.get(&format!("/records/{case}/report")).text().contains("By a member of the committee"));
    author.attach(&case, &NAMED, "too late").refused(403, "member-not-deliberating");
    system.verify_dossier(&case);
}
