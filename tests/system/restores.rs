//! A service's tables, or all of them, go back to an earlier dump. Everything is synthetic.

use crate::harness::{
    BUDGET, Cast, Layout, System, block_on, certificate, claim, claim_in_the_network, each, eventually, example,
};
use serde_json::{Value, json};

fn queue(cast: &Cast) -> Vec<String> {
    each(&cast.rapporteur.get("cases").ok()["items"], "/id")
}

fn file_five(cast: &Cast) -> Vec<String> {
    let cases: Vec<String> = (0..5).map(|number| cast.file(&format!("Station {number}"), 50.0)).collect();
    eventually("the cases to be listed", || cases.iter().all(|case| queue(cast).contains(case)).then_some(()));
    cases
}

fn publish(cast: &Cast, station: &str) -> String {
    let case = cast.file(station, 54.0);
    cast.convene(&case);
    cast.screened(&case);
    cast.decide(&case, "accept_observed", &["KW"]);
    cast.published(&case);
    case
}

fn is_degraded(system: &System, how: Value) {
    eventually(&format!("readiness to say {how}"), || {
        (system.public().get("/readyz").ok()["degraded"] == how).then_some(())
    });
}

/// The gateway finds a service again only with its second call.
fn patient(system: &System) -> Cast {
    let mut cast = Cast::of(system);
    cast.persist();
    cast
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_service_that_is_restored_takes_its_events_back_from_the_log() {
    let system = System::distributed(Layout::default());
    let cast = patient(&system);
    let mut cases = vec![cast.file("Before the dump", 50.0)];
    for is_stopped in [true, false] {
        let dump = system.dump(Some("submissions"));
        cases.extend(file_five(&cast));
        system.come_to_rest();
        system.without(if is_stopped { &["submissions"] } else { &[] }, || system.restore(&dump));
        cases.extend(file_five(&cast));
        for case in &cases {
            assert_eq!(cast.screened(case)["failure"], "");
        }
        assert_eq!(queue(&cast).len(), cases.len());
    }
    assert!(system.metrics().contains("extrema_events_recovered_total{service=\"submissions\"} 10"));
    assert_eq!(system.operate(&["mend"]).text(), "There is nothing to mend.");
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_committee_that_is_restored_notes_nothing_twice_and_keeps_its_deadline() {
    let system = System::distributed(Layout::default());
    let cast = patient(&system);
    let dump = system.dump(Some("committee"));
    let case = cast.file("Pending", 54.0);
    cast.convene(&case);
    cast.screened(&case);
    let deadline = jiff::Timestamp::now() + jiff::SignedDuration::from_hours(1);
    cast.rapporteur.post(&format!("cases/{case}/ballots"), json!({"motion": "reject", "deadline": deadline})).ok();
    system.come_to_rest();
    let before = cast.proceedings(&case);
    system.without(&["committee"], || system.restore(&dump));
    publish(&cast, "Afterwards");
    assert_eq!(cast.proceedings(&case), before);
    assert_eq!(system.numbers("SELECT due FROM committee__jobs")[0] / 1000, deadline.as_second());
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_load_whose_values_a_restore_has_lost_is_withdrawn_and_can_be_loaded_again() {
    let system = System::distributed(Layout::default());
    let cast = patient(&system);
    let dump = system.dump(Some("observations"));
    cast.load_network(&system, &[]).text();
    system.come_to_rest();
    system.without(&["observations"], || system.restore(&dump));
    let loads = cast.rapporteur.awaits("network/loads", |loads| loads["items"][0]["state"] == "withdrawn");
    assert!(loads["items"][0]["withdrawn_because"].as_str().unwrap().contains("Load its files again"));
    cast.load_network(&system, &[]).text();
    assert_eq!(cast.screened(&cast.submitter.post("cases", claim_in_the_network(47.2)).id())["slice"]["neighbours"], 6);
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_whole_restore_takes_nothing_from_what_the_broker_still_holds() {
    let system = System::distributed(Layout::default());
    let cast = patient(&system);
    publish(&cast, "Before the dump");
    system.come_to_rest();
    let dump = system.dump(None);
    system.process("archive").kill();
    let lost = cast.file("Lost", 50.0);
    cast.convene(&lost);
    let broker = system.broker.as_ref().unwrap();
    eventually("batches to be left in the broker", || {
        let passive = lapin::options::QueueDeclareOptions { passive: true, ..Default::default() };
        let queue = block_on(broker.channel.queue_declare(broker.named("archive"), passive, Default::default()));
        (queue.unwrap().message_count() >= 2).then_some(())
    });
    system.without(&platform::SERVICES, || system.restore(&dump));
    publish(&cast, "Afterwards");
    is_degraded(&system, json!([]));
    assert_eq!(cast.names(""), ["Before the dump", "Afterwards"]);
    assert_eq!(system.numbers(&format!("SELECT count(*) FROM archive__entries WHERE stream = '{lost}'")), [0]);
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_log_that_is_restored_alone_is_on_hold_until_it_is_mended() {
    let system = System::distributed(Layout::default());
    let cast = patient(&system);
    let dump = system.dump(Some("archive"));
    cast.import_examples();
    let record = publish(&cast, "Published twice");
    system.come_to_rest();
    system.keeps_the_logs_end();
    system.without(&["archive"], || system.restore(&dump));

    is_degraded(&system, json!(["archive is on hold"]));
    assert!(system.metrics().contains("extrema_on_hold{service=\"archive\"} 1"));
    Cast::of(&system).import(&example("records.csv")).refused(503, "service-on-hold");
    assert!(system.operate(&["mend", "--dry-run"]).text().contains("Imports, regions"));
    is_degraded(&system, json!(["archive is on hold"]));

    assert!(system.operate(&["mend"]).text().contains("announce the loss"));
    assert_eq!(system.operate(&["mend"]).text(), "There is nothing to mend.");
    cast.import_examples();
    cast.published(&record);
    is_degraded(&system, json!([]));
    system.verify_dossier(&record);
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_accounts_that_are_restored_wait_for_the_operator_who_is_told_what_to_do_again() {
    let system = System::distributed(Layout::default());
    let cast = patient(&system);
    let admin = system.person("admin", "Archive", "Admin");
    let dump = system.dump(Some("accounts"));
    let member = cast.members[0].id();
    let revoke = || admin.put(&format!("people/{member}/roles"), json!({"roles": []}));
    let roles = || {
        let people = admin.get("people").ok()["items"].take();
        people.as_array().unwrap().iter().find(|person| person["id"] == member).unwrap()["roles"].clone()
    };
    revoke().ok();
    system.come_to_rest();
    system.without(&["accounts"], || system.restore(&dump));
    is_degraded(&system, json!(["accounts is on hold"]));
    revoke().refused(503, "service-on-hold");
    let told = system.operate(&["mend"]).text();
    assert!(told.contains("revoked token") && told.contains(&format!("RolesGranted of {member}")), "{told}");
    is_degraded(&system, json!([]));
    assert_eq!(roles(), json!([]));
}

/// A copy of the files of a database, unlike a dump, leaves no sign in it.
fn go_back_unseen(system: &System, dump: &str) {
    system.restore(dump);
    system.alter_database("DELETE FROM submissions__private WHERE kind LIKE '%identity'");
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_service_that_wrote_while_its_readers_were_away_is_stopped_and_mended_without_losing_that() {
    const READERS: [&str; 5] = ["checks", "calibration", "uncertainty", "committee", "archive"];
    let system = System::distributed(Layout::default());
    let cast = patient(&system);
    let kept = cast.file("Before the dump", 50.0);
    system.come_to_rest();
    let dump = system.dump(Some("submissions"));
    let lost = file_five(&cast);
    system.come_to_rest();

    let hasty = Cast::of(&system).submitter;
    let mut written = Vec::new();
    system.without(&READERS, || {
        system.without(&["submissions"], || system.restore(&dump));
        eventually("the refusal", || {
            let reply = hasty.post("cases", claim("Too early", 50.0));
            assert_eq!(reply.status, 503);
            (reply.code() == "service-on-hold").then_some(())
        });
        system.without(&["submissions"], || go_back_unseen(&system, &dump));
        written = (0..7).map(|_| cast.file("Written in their place", 50.0)).collect();
    });
    is_degraded(&system, json!(["submissions is on hold"]));
    hasty.post("cases", claim("Refused", 50.0)).refused(503, "service-on-hold");
    hasty.attach(&kept, &[("name", "log.txt")], "Refused").refused(503, "service-on-hold");
    assert!(system.evidence().is_empty());
    system.operate(&["audit"]).fails(1, &["submissions: archive has read its event 6", "extrema mend"]);

    let told: String = std::thread::scope(|scope| {
        let both = [(); 2].map(|()| scope.spawn(|| system.operate(&["mend"]).text()));
        both.map(|mending| mending.join().unwrap()).concat()
    });
    assert!(
        told.contains("Give up 5 event(s)") && lost.iter().all(|case| told.contains(case)) && !told.contains(&kept),
        "{told}"
    );
    written.extend(file_five(&cast));
    system.come_to_rest();

    // The log now has two histories, and only the one that counts comes back from it.
    system.without(&["submissions"], || system.restore(&dump));
    publish(&cast, "Afterwards");
    for case in &written {
        assert_eq!(cast.screened(case)["failure"], "");
        assert!(queue(&cast).contains(case));
    }
    cast.submitter.get(&format!("cases/{}", lost[0])).refused(404, "no-such-case");
    system.is_sound();
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_writers_that_wait_while_their_store_goes_back_take_no_lost_events_place() {
    let system = System::distributed(Layout::default());
    let cast = patient(&system);
    let mut cases = file_five(&cast);
    let drafts = [(); 4].map(|()| cast.submitter.post("drafts", json!({"title": "A draft", "form": "{}"})).id());
    system.come_to_rest();
    let go_back = "BEGIN; LOCK submissions__head; SELECT pg_sleep(2); DELETE FROM submissions__events; \
                   DELETE FROM submissions__views; UPDATE submissions__head SET sequence = 0; COMMIT";
    std::thread::scope(|scope| {
        scope.spawn(|| system.alter_database(go_back));
        let asleep =
            "SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep' AND datname = current_database()";
        eventually("the restore to begin", || (system.numbers(asleep) == [1]).then_some(()));
        let submitter = &cast.submitter;
        let file = |id| {
            scope.spawn(move || {
                submitter.post(&format!("drafts/{id}/case"), json!({"claim": claim("Queued", 50.0)})).id()
            })
        };
        cases.extend(drafts.map(file).map(|writer| writer.join().unwrap()));
    });
    for case in &cases {
        assert_eq!(cast.screened(case)["failure"], "");
    }
    is_degraded(&system, json!([]));
}

#[test]
fn a_cursor_that_a_replica_of_an_earlier_release_has_moved_is_no_sign_of_a_restore() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    file_five(&cast);
    system.come_to_rest();
    system.alter_database(
        "UPDATE archive__cursors SET event_id = 'that of the event before', event_sequence = sequence - 1 WHERE name = 'submissions'",
    );
    system.is_sound();
    publish(&cast, "Afterwards");
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_budget_that_is_taken_back_is_not_outdated_by_an_earlier_correction() {
    let system = System::distributed(Layout::default());
    let cast = patient(&system);
    let case = cast.file("Calibrated twice", 54.0);
    cast.convene(&case);
    let dump = system.dump(Some("uncertainty"));
    let request = json!({"question": "Please calibrate.", "laboratory": "Laboratory"});
    cast.members[0].post(&format!("cases/{case}/requests"), request).ok();
    for (number, error) in [("1", 0.1), ("2", 0.2)] {
        let id = cast.register(&certificate(number, 2016, error, ""));
        cast.laboratory.put(&format!("cases/{case}/calibration"), json!({"certificate_id": id})).ok();
    }
    system.come_to_rest();
    cast.laboratory.post(&format!("cases/{case}/budgets"), json!({"source": BUDGET})).ok();
    let ballot = cast.open(&case, "accept_adjusted");
    system.come_to_rest();
    let events = || system.numbers("SELECT sequence FROM uncertainty__head");
    let before = events();
    system.without(&["uncertainty"], || system.restore(&dump));
    let has_read =
        "SELECT count(*) FROM uncertainty__cursors JOIN calibration__head USING (sequence) WHERE name = 'calibration'";
    eventually("the corrections to come again", || (system.numbers(has_read) == [1]).then_some(()));
    system.come_to_rest();
    assert_eq!(events(), before);
    cast.members[0].post(&format!("{ballot}/vote"), json!({"choice": "for"})).ok();
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_case_that_is_lost_together_with_the_log_is_named_and_its_verdict_raises_the_alert() {
    let system = System::distributed(Layout::default());
    let cast = patient(&system);
    let dumps = ["submissions", "archive"].map(|service| system.dump(Some(service)));
    let lost = publish(&cast, "Lost");
    system.come_to_rest();
    system.keeps_the_logs_end();
    system.without(&["submissions", "archive"], || dumps.iter().for_each(|dump| system.restore(dump)));
    is_degraded(&system, json!(["submissions is on hold", "archive is on hold"]));
    for command in [&["mend", "--dry-run"][..], &["mend"]] {
        let told = system.operate(command).text();
        assert!(told.contains("Give up 1 event(s) that the log does not have") && told.contains(&lost), "{told}");
    }
    eventually("the alert", || system.metrics().contains("extrema_jobs_failed{service=\"archive\"} 1").then_some(()));
    publish(&cast, "Afterwards");
}
