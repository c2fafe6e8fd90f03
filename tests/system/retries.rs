//! A repeated request has no further effect, and no other request is taken for a repeat.

use crate::harness::{Cast, Reply, System, claim, each, example, extrema};
use serde_json::json;

pub(crate) fn repeats_and_races_have_one_effect(system: System) {
    fn race(runner: impl Fn(usize) -> Reply + Sync) -> Vec<Reply> {
        let start = &std::sync::Barrier::new(6);
        let runner = &runner;
        std::thread::scope(|scope| {
            (0..6)
                .map(|at| scope.spawn(move || (start.wait(), runner(at)).1))
                .collect::<Vec<_>>()
                .into_iter()
                .map(|thread| thread.join().unwrap())
                .collect()
        })
    }
    let cast = Cast::of(&system);
    let keyed = |value: f64| {
        cast.submitter
            .send("POST", "cases", |request| request.header("idempotency-key", "once").json(&claim("Raced", value)))
    };
    let filed = race(|_| keyed(54.0));
    let case = filed[0].id();
    assert!(filed.iter().all(|reply| reply.status == 201 && reply.id() == case));
    keyed(55.0).refused(409, "idempotency-key-reused");
    cast.convene(&case);
    assert_eq!(each(&cast.rapporteur.get("cases").ok()["items"], "/id"), [case.as_str()]);

    cast.carry(&case, "accept_observed");
    let verdict = |at: usize| json!({"decision": (["accept_observed", "reject"][at % 2]), "reasons": "Racing."});
    let mut statuses: Vec<u16> = race(|at| cast.rapporteur.post(&format!("cases/{case}/verdicts"), verdict(at)))
        .iter()
        .map(|reply| reply.status)
        .collect();
    statuses.sort_unstable();
    assert_eq!(statuses, [201, 409, 409, 409, 409, 409]);
}

pub(crate) fn an_upload_with_other_bytes_is_no_repeat(system: System) {
    let cast = Cast::of(&system);
    let case = cast.file("Uploaded", 54.0);
    let upload = |content: &'static str| {
        let path = format!("cases/{case}/evidence?name=log.txt");
        cast.submitter.send("POST", &path, |request| request.header("idempotency-key", "once").body(content))
    };
    let first = upload("Synthetic").ok();
    let only_the_same_bytes_get_the_first_answer = || {
        assert_eq!(upload("Synthetic").ok(), first);
        upload("Synthetic, and corrected").refused(409, "idempotency-key-reused");
        upload("").refused(400, "uploaded-file-empty");
    };
    only_the_same_bytes_get_the_first_answer();
    cast.screened(&case);
    cast.submitter.post(&format!("cases/{case}/withdrawal"), json!({"reason": "A test."})).ok();
    only_the_same_bytes_get_the_first_answer();
    assert_eq!(cast.submitter.get(&format!("cases/{case}")).ok()["evidence"], json!([first]));
}

#[test]
fn two_submitted_folders_may_hold_the_same_file() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let folder = tempfile::tempdir().unwrap();
    for name in ["series.csv", "stations.csv"] {
        std::fs::write(folder.path().join(name), example(&format!("synthetic/{name}"))).unwrap();
    }
    let cases = ["2021-01-30", "2021-01-31", "2021-01-30"].map(|day| {
        std::fs::write(folder.path().join("case.toml"), example("synthetic/case.toml").replace("2021-01-30", day))
            .unwrap();
        let folder = folder.path().to_str().unwrap();
        extrema(["submit", folder, "--url", system.url(), "--token", &cast.submitter.token]).text()
    });
    assert!(cases[0] != cases[1] && cases[0] == cases[2]);
    for case in cases {
        let evidence = &cast.submitter.get(&format!("cases/{case}")).ok()["evidence"];
        assert_eq!(each(evidence, "/name"), ["series.csv", "stations.csv"]);
    }
}
