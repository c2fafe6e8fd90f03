//! The life of a case.

use crate::harness::{Cast, ROOT, System, claim, each, eventually, example, extrema, near};
use serde_json::{Value, json};

pub(crate) fn mitribah_and_turbat_go_from_submission_to_the_archive(system: System) {
    let cast = Cast::of(&system);
    assert!(system.operate(&["import", "examples/records.csv"]).text().contains("Added 21"));
    // Value, u, and the side-by-side error, value and U, from Merlone et al. 2019.
    let expected =
        [("mitribah", 53.870, 0.0386, 0.164, 53.84, 0.064), ("turbat", 53.7233, 0.2087, 0.276, 53.72, 0.297)];
    let [mitribah, turbat] = expected.map(|(name, value, u, error, second, second_expanded)| {
        let case = extrema(["submit", &format!("examples/{name}"), "--url", system.url(), "--token", &cast.submitter.token]).text();
        let screening = cast.screened(&case);
        assert_eq!(screening["verdict"], "insufficient_data");
        assert!(screening.to_string().contains("falls short of the record of 56.7 °C at Death Valley") && screening["lacking"].to_string().contains("Series"));
        cast.convene(&case);
        let result = cast.calibrate(&case, &cast.register(&example(&format!("{name}/laboratory/certificate.toml"))), &example(&format!("{name}/laboratory/budget.toml")));
        near(&result["evaluation"]["value"], value, 0.001);
        near(&result["evaluation"]["standard_uncertainty"], u, 0.0001);
        near(&result["side_by_side"]["mean_error"], error, 0.001);
        near(&result["side_by_side"]["result"]["value"], second, 0.005);
        near(&result["side_by_side"]["result"]["expanded_uncertainty"], second_expanded, 0.001);
        near(&result["side_by_side"]["en"], 0.0, 1.0);
        assert_eq!(result["unexplained"], json!([]));
        if name == "turbat" {
            // Φ((53.7233 − 53.9) / √(0.2087² + 0.05²)), against Mitribah.
            near(&result["exceedance"].as_array().unwrap().iter().find(|row| row["region"] == "ra-2").unwrap()["probability"], 0.205, 0.001);
        }
        cast.decide(&case, "accept_adjusted", &["ra-2"]);
        cast.published(&case);
        case
    });

    let records = cast.public.records("element=temperature&extreme=highest");
    assert_eq!(each(&records, "/station/name")[..5], ["Death Valley", "Kebili", "Tirat Tsvi", "Mitribah", "Turbat"]);
    let summary = |at: usize| {
        ["value", "expanded_uncertainty", "observed_value", "holds", "tied_with"]
            .map(|field| records[at][field].clone())
    };
    let tirat = &records[2]["id"];
    assert_eq!(summary(1), [json!(55.0), Value::Null, json!(55.0), json!(["eastern-hemisphere", "ra-1"]), json!([])]);
    assert_eq!(summary(2), [json!(54.0), json!(0.5), json!(54.0), json!(["ra-6"]), json!([mitribah, turbat])]);
    assert_eq!(summary(3), [json!(53.9), json!(0.1), json!(54.0), json!(["ra-2"]), json!([tirat, turbat])]);
    assert_eq!(summary(4), [json!(53.7), json!(0.4), json!(54.0), json!([]), json!([tirat, mitribah])]);
    let fahrenheit = cast.public.records("region=ra-2&unit=°F");
    assert_eq!(
        [0, 1].map(|at| json!([fahrenheit[at]["value"], fahrenheit[at]["expanded_uncertainty"]])),
        [json!([129.0, 0.2]), json!([128.7, 0.7])]
    );
    assert_eq!(system.verify().json()["holds"], true);
}

#[test]
fn the_demo_is_safe_to_run_twice_and_follows_the_certificate() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    let demo = |data: &str, more: &[&str]| {
        extrema([&["demo", "--exit", "--json", "--listen", "127.0.0.1:0", "--data", &path(data)], more].concat()).json()
    };
    let first = demo("data", &[]);
    let verdicts = each(&first["verdicts"], "");
    assert!(
        verdicts[0].starts_with("Mitribah 53.9 ± 0.1 °C, record for Region II")
            && verdicts[1].starts_with("Turbat 53.7 ± 0.4 °C")
            && verdicts[2].ends_with("rejected")
            && verdicts[3] == "Texas to Missouri 829 ± 8 km, record for World"
            && verdicts[4].starts_with("Davies Dome 17.0 ± 0.2 °C, verified")
            && verdicts[5] == "Seymour Island 20.75 °C, rejected"
    );
    let screened = each(&first["screened"], "");
    assert!(
        screened[0].ends_with("with no file attached: consistent, firm") && screened[1].ends_with("consistent, weak")
    );
    assert_eq!((first["links"].as_object().unwrap().len(), &demo("data", &[])["verdicts"]), (5, &first["verdicts"]));

    assert!(
        std::process::Command::new("cp")
            .args(["-R", &format!("{ROOT}/examples"), &path("examples")])
            .status()
            .unwrap()
            .success()
    );
    std::fs::write(
        path("examples/mitribah/laboratory/certificate.toml"),
        example("mitribah/laboratory/certificate.toml").replace("121.0840", "121.1840"),
    )
    .unwrap();
    assert!(
        each(&demo("changed", &["--examples", &path("examples")])["verdicts"], "")[0]
            .starts_with("Mitribah 53.6 ± 0.1 °C")
    );
}

pub(crate) fn a_rejected_case_is_never_public(system: System) {
    let cast = Cast::of(&system);
    let case =
        extrema(["submit", "examples/synthetic", "--url", system.url(), "--token", &cast.submitter.token]).text();
    let screening = cast.screened(&case);
    assert_eq!((&screening["verdict"], screening["figures"].as_array().unwrap().len()), (&json!("suspect"), 3));
    let mut findings = screening["groups"].as_array().unwrap().iter().flat_map(|group| group["findings"].as_array());
    let slip = findings.find_map(|group| group.iter().find(|finding| finding["check"] == "slip")).unwrap();
    assert!(slip["sentence"].as_str().unwrap().contains("swapped digits: 35.4 °C"));
    assert_eq!((&slip["kind"], &slip["numbers"][0]), (&json!("explains"), &json!({"name": "meant", "value": 35.4})));
    system
        .person("submitter", "Another service", "Submitter")
        .get(&format!("cases/{case}"))
        .refused(404, "no-such-case");
    cast.public.get(&format!("cases/{case}")).refused(401, "bearer-token-needed");

    cast.convene(&case);
    assert_eq!(cast.decide(&case, "reject", &[])["effect"], "rejects");
    // Once a later verdict is out, the archive has also dealt with this one.
    let later = cast.file("Later", 50.0);
    cast.convene(&later);
    cast.decide(&later, "accept_observed", &[]);
    cast.published(&later);
    cast.public.get(&format!("records/{case}")).refused(404, "no-such-record");
    assert_eq!(each(&cast.public.records("include_revoked=true"), "/id"), [later]);
    assert_eq!(cast.submitter.get(&format!("cases/{case}/proceedings")).ok()["summary"]["stage"], "rejected");
}

pub(crate) fn a_member_votes_once_and_new_evidence_voids_the_ballot(system: System) {
    let cast = Cast::of(&system);
    let outsider = system.person("member", "Archive", "Member of another committee");
    let case = cast.file("First", 54.0);
    let other = cast.file("Second", 53.0);
    cast.convene(&case);
    cast.rapporteur.post("committees", json!({"case_ids": [other], "members": [outsider.id()]})).ok();
    let ballot = cast.open(&case, "accept_observed");
    let aye = json!({"choice": "for"});
    let vote = format!("{ballot}/vote");
    cast.members[0].post(&vote, aye.clone()).ok();
    cast.members[0].post(&vote, aye.clone()).refused(409, "already-voted");
    outsider.post(&vote, aye.clone()).refused(404, "no-such-case");
    outsider.post(&vote.replace(&case, &other), aye.clone()).refused(404, "no-such-ballot");
    assert_eq!(
        cast.members[1].get(&format!("cases/{case}/proceedings")).ok()["ballots"][0]["votes"][0]["choice"],
        Value::Null
    );

    cast.submitter.attach(&case, &[("name", "late.txt")], "Synthetic").ok();
    cast.members[1].post(&vote, aye).refused(409, "ballot-closed");
    assert_eq!(
        cast.rapporteur.get(&format!("cases/{case}/proceedings")).ok()["ballots"][0]["voided"],
        "Attached late.txt"
    );
    cast.rapporteur
        .post(&format!("cases/{case}/verdicts"), json!({"decision": "accept_observed"}))
        .refused(409, "no-valid-ballot");
}

pub(crate) fn a_killed_server_loses_nothing_and_goes_on(system: System) {
    let mut cast = Cast::of(&system);
    let cases: Vec<String> = (0..20).map(|number| cast.file(&format!("Station {number}"), 50.0)).collect();
    system.kill();
    system.start();
    cast.submitter.persistent = true;
    for case in cases.iter() {
        assert_eq!(cast.screened(case)["verdict"], "insufficient_data");
    }
    cast.convene(&cases[19]);
    cast.decide(&cases[19], "accept_observed", &["KW"]);
    assert_eq!(cast.published(&cases[19])["holds"], json!(["KW"]));
}

pub(crate) fn a_bad_request_names_its_field_and_stores_nothing(system: System) {
    let cast = Cast::of(&system);
    let good = claim("Checked", 54.5).to_string();
    for (from, to, field, code) in [
        (r#""unit":"°C","#, "", "unit", "field-required"),
        ("°C", "mm", "unit", "not-a-unit-of-element"),
        ("29.817", "95", "station.latitude", "field-outside-range"),
        ("2016", "2999", "observed_at", "date-in-future"),
        ("T12:00:00Z", " noon", "observed_at", "not-a-date-or-instant"),
        ("54.5", "NaN", "value", "body-not-json"),
        ("54.5", "1e999", "value", "body-not-json"),
        ("54.5", r#""hot""#, "value", "field-not-number"),
        ("KW", "Kuwait", "station.country", "unknown-country"),
        ("Checked", r"nul\u0000", "station.name", "field-control-character"),
        ("synthetic", "synthetik", "synthetik", "field-unknown"),
    ] {
        let problem =
            cast.submitter.send("POST", "cases", |request| request.body(good.replace(from, to))).refused(400, code);
        assert_eq!(problem["field"], field);
    }
    let raw = |body: String| cast.submitter.send("POST", "cases", |request| request.body(body.clone()));
    raw(good[..40].into()).refused(400, "body-not-json");
    raw("[".repeat(10_000)).refused_saying(400, "body-not-json", "recursion limit");

    let ids = [(129.2, "°F"), (327.15, "K")].map(|(value, unit)| {
        let id = raw(good.replace("54.5", &value.to_string()).replace("°C", unit)).id();
        let case = cast.submitter.get(&format!("cases/{id}")).ok();
        assert_eq!(
            [&case["claim"]["value"], &case["claim"]["unit"], &case["observed"]["value"]],
            [&json!(value), &json!(unit), &json!(54.0)]
        );
        id
    });
    // Events arrive in order, so anything stored earlier would be in the queue before these.
    let queue = cast.rapporteur.awaits("cases", |queue| queue["items"][0]["id"] == ids[1]);
    assert_eq!(queue["items"].as_array().unwrap().len(), 2);
    assert!(cast.screened(&ids[1]).to_string().contains("has already claimed"));
}

pub(crate) fn a_ballot_closes_at_its_deadline_and_an_embargo_holds_until_its_time(system: System) {
    let cast = Cast::of(&system);
    let soon = || jiff::Timestamp::now().checked_add(jiff::SignedDuration::from_secs(3)).unwrap();
    let case = cast.file("Timed", 54.0);
    cast.convene(&case);
    eventually("a ballot", || {
        Some(cast.rapporteur.post(&format!("cases/{case}/ballots"), json!({"motion": "reject", "deadline": soon()})))
            .filter(|reply| reply.status == 201)
    });
    let closed =
        cast.rapporteur.awaits(&format!("cases/{case}/proceedings"), |found| !found["ballots"][0]["tally"].is_null());
    assert_eq!(
        (&closed["ballots"][0]["tally"]["quorate"], &closed["summary"]["stage"]),
        (&json!(false), &json!("evaluation"))
    );

    cast.carry(&case, "accept_observed");
    let until = soon();
    cast.rapporteur
        .post(&format!("cases/{case}/verdicts"), json!({"decision": "accept_observed", "embargo_until": until}))
        .ok();
    cast.published(&case);
    let published: jiff::Timestamp =
        cast.public.get("verdicts").ok()["items"][0]["at"].as_str().unwrap().parse().unwrap();
    assert!(published.as_millisecond() >= until.as_millisecond());
}

pub(crate) fn a_job_that_keeps_failing_shows_on_its_case_and_blocks_no_other(system: System) {
    let cast = Cast::of(&system);
    let case = cast.file("Damaged", 54.0);
    let attached =
        cast.submitter.attach(&case, &[("name", "series.csv"), ("kind", "series")], "date,tmax\n2016-07-21,54\n").ok();
    cast.screened(&case);
    let sha256 = attached["sha256"].as_str().unwrap();
    std::fs::remove_file(system.path(&format!("data/evidence/sha256/{}/{sha256}", &sha256[..2]))).unwrap();
    cast.submitter.attach(&case, &[("name", "more.txt")], "Synthetic").ok();
    assert!(cast.screened(&case)["failure"].as_str().unwrap().contains("missing from the store"));
    assert_eq!(cast.screened(&cast.file("Sound", 53.0))["failure"], "");
    let metrics = system.metrics();
    assert!(
        metrics.contains("extrema_jobs_failed{service=\"checks\"} 1") && metrics.contains("extrema_consumer_lag{"),
        "{metrics}"
    );
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_screening_of_a_backlog_gives_each_case_its_own_findings() {
    let system = System::distributed(Default::default());
    let cast = Cast::of(&system);
    system.process("checks").kill();
    let [first, repeated, corrected] = [29.8, 29.8, 28.8].map(|latitude| {
        let mut claim = claim("Queued", 54.0);
        claim["station"]["latitude"] = json!(latitude);
        cast.submitter.post("cases", claim).id()
    });
    cast.convene(&corrected);
    let certificate = cast.register(&example("mitribah/laboratory/certificate.toml"));
    cast.calibrate(&corrected, &certificate, &example("mitribah/laboratory/budget.toml"));
    system.process("checks").start();
    system.process("checks").wait_until_ready();
    let mut submitter = cast.submitter.clone();
    submitter.persistent = true;
    let found = [first, repeated, corrected].map(|case| {
        let text = submitter.awaits(&format!("cases/{case}/checks"), |found| found["pending"] == false).to_string();
        ["has already claimed", "gives a correction of -0.12 °C"].map(|words| text.contains(words))
    });
    assert_eq!(found, [[false, false], [true, false], [false, true]]);
}
