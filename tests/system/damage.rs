//! Files, events and tables that have changed behind the archive's back.

use crate::harness::{Cast, Postgres, System, certificate, eventually, extrema, file, flip_a_bit};
use crate::operations::begin_upload;
use serde_json::json;

/// Large enough for its check to be remembered.
fn scan() -> Vec<u8> {
    (0..5 << 20).map(|at: u32| (at % 251) as u8).collect()
}

const SERIES: &str = "date,tmax\n2016-07-20,52\n2016-07-21,54\n";

/// A published record with both files.
fn with_a_record(cast: &Cast) -> String {
    let case = cast.file("Kept", 54.0);
    cast.submitter.attach(&case, &[("name", "series.csv"), ("kind", "series")], SERIES).ok();
    cast.submitter.attach(&case, &[("name", "scan.bin")], scan()).ok();
    cast.convene(&case);
    cast.screened(&case);
    cast.decide(&case, "accept_observed", &["KW"]);
    cast.published(&case);
    case
}

pub(crate) fn a_damaged_or_missing_file_is_never_served_screened_or_sealed(system: System) {
    let cast = Cast::of(&system);
    let record = with_a_record(&cast);
    system.verify_dossier(&record);
    for content in [SERIES.into(), scan()] {
        let sha256 = platform::sha256(&content);
        let all_are_refused = |code: &str| {
            for path in [format!("records/{record}/dossier.zip"), format!("records/{record}/evidence/{sha256}")] {
                cast.public.get(&format!("{path}?_={}", platform::new_id())).refused_saying(500, code, &sha256);
            }
            cast.submitter.get(&format!("cases/{record}/evidence/{sha256}")).refused(500, code);
        };
        flip_a_bit(&system.stored(&content));
        all_are_refused("stored-file-damaged");
        std::fs::remove_file(system.stored(&content)).unwrap();
        all_are_refused("stored-file-missing");
        std::fs::write(system.stored(&content), &content).unwrap();
        system.verify_dossier(&record);
    }

    let case = cast.file("Pending", 53.0);
    let attach = || cast.submitter.attach(&case, &[("name", "series.csv"), ("kind", "series")], SERIES);
    attach().ok();
    cast.screened(&case);
    flip_a_bit(&system.stored(SERIES));
    cast.submitter.attach(&case, &[("name", "more.txt")], "Synthetic").ok();
    assert!(cast.screened(&case)["failure"].as_str().unwrap().contains("is damaged"));
    assert!(
        system.metrics().lines().any(|line| line.starts_with("extrema_damaged_files_total") && !line.ends_with(" 0"))
    );

    // Sending the file again puts it back.
    attach().refused(409, "evidence-already-attached");
    cast.rapporteur.post(&format!("cases/{case}/checks"), json!({})).ok();
    assert_eq!(cast.screened(&case)["failure"], "");
}

#[test]
fn an_upload_that_is_refused_or_interrupted_leaves_nothing_on_disk() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.file("Tidy", 50.0);
    cast.register(&certificate("1", 2016, 0.1, ""));
    let keyed = |content: &'static str| {
        let path = format!("cases/{case}/evidence?name=log.txt");
        cast.submitter.send("POST", &path, |request| request.header("idempotency-key", "one").body(content))
    };
    keyed("Synthetic").ok();
    let kept = system.evidence();

    keyed("Other bytes").refused(409, "idempotency-key-reused");
    let namesake = file("certificate.toml", certificate("1", 2016, 0.2, ""));
    cast.laboratory.post("certificates", json!({"file": namesake})).refused(409, "certificate-number-taken");
    assert_eq!(system.evidence(), kept);

    cast.submitter
        .attach(&case, &[("name", "new.txt"), ("replaces", &"0".repeat(64))], "New")
        .refused(404, "no-such-evidence-file");
    assert_eq!(system.evidence(), kept);

    let _upload = begin_upload(&system, &cast, &case, 100);
    eventually("the upload to begin", || (system.evidence() != kept).then_some(()));
    system.kill();
    system.start();
    assert_eq!(system.evidence(), kept);
}

#[test]
fn a_server_that_may_not_be_alone_removes_only_uploads_that_were_abandoned() {
    let shared = tempfile::tempdir().unwrap();
    std::fs::create_dir(shared.path().join("incoming")).unwrap();
    let [old, new] = ["incoming/old#1", "incoming/new#1"].map(|name| shared.path().join(name));
    let long_ago = std::time::SystemTime::now() - std::time::Duration::from_secs(3600);
    std::fs::File::create(&old).unwrap().set_modified(long_ago).unwrap();
    let far_ahead = std::time::SystemTime::now() + std::time::Duration::from_secs(3600);
    std::fs::File::create(&new).unwrap().set_modified(far_ahead).unwrap();
    let _system = System::embedded(&[&format!("--files={}", shared.path().display())]);
    eventually("the sweep", || (!old.exists()).then_some(()));
    assert!(new.exists());
}

/// Replaces a text within one stored message by another of the same length.
fn overwrite(system: &System, table: &str, column: &str, row: &str, [old, new]: [&str; 2]) {
    let [old, new] = [old, new].map(hex::encode);
    let changed = match system.postgres {
        Some(_) => format!("decode(replace(encode({column}, 'hex'), '{old}', '{new}'), 'hex')"),
        None => format!("unhex(replace(lower(hex({column})), '{old}', '{new}'))"),
    };
    system.alter_database(&format!("UPDATE {table} SET {column} = {changed} WHERE {row}"));
}

pub(crate) fn the_audit_names_a_damaged_file_event_table_entry_or_load(system: System) {
    let cast = Cast::of(&system);
    cast.import_examples();
    cast.load_network(&system, &[]).text();
    let record = with_a_record(&cast);
    let signed = certificate("1", 2016, 0.1, "");
    cast.register(&signed);
    system.come_to_rest();
    system.is_sound();
    let finds = |words: &[&str]| system.operate(&["audit"]).fails(1, words);

    flip_a_bit(&system.stored(SERIES));
    std::fs::remove_file(system.stored(&signed)).unwrap();
    let series = format!("submissions: \"series.csv\" of {record}: the file {} is damaged", platform::sha256(SERIES));
    finds(&["2 fault(s)", &series, "calibration: \"certificate.toml\"", "is missing"]);
    flip_a_bit(&system.stored(SERIES));
    std::fs::write(system.stored(&signed), &signed).unwrap();

    overwrite(&system, "submissions__views", "body", "kind = 'case'", ["Kept", "Kelp"]);
    system.alter_database(
        "UPDATE archive__rankings SET score = -99 WHERE position = (SELECT max(position) FROM archive__rankings)",
    );
    finds(&[
        "2 fault(s)",
        "submissions: the table \"views\", in its rows of the kind \"case\"",
        "archive: the table \"rankings\"",
    ]);
    system.rebuild();
    system.is_sound();

    overwrite(&system, "submissions__events", "envelope", "sequence = 1", ["Kept", "Kelp"]);
    finds(&[&format!("submissions: event 1, of {record}, differs from its copy in the log")]);
    overwrite(&system, "submissions__events", "envelope", "sequence = 1", ["Kelp", "Kept"]);

    // An import is in the log alone.
    overwrite(&system, "archive__events", "envelope", "TRUE", ["Vostok", "Vostoc"]);
    finds(&["of the log does not give the leaf that was signed"]);
    overwrite(&system, "archive__events", "envelope", "TRUE", ["Vostoc", "Vostok"]);
    system.is_sound();

    system.alter_database("DELETE FROM observations__blocks WHERE station = 'Synthetic Creek'");
    system.alter_database("DELETE FROM committee__events WHERE sequence = 2");
    finds(&["of its 2520 values", "committee: event 2 is missing"]);
    system.operate(&["rebuild"]).fails(2, &["committee lacks its event 2"]);
}

#[test]
fn a_backup_of_a_damaged_archive_or_without_its_evidence_or_keys_is_refused() {
    let elsewhere = tempfile::tempdir().unwrap();
    let files = format!("--files={}", elsewhere.path().display());
    let system = System::embedded(&[&files]);
    let cast = Cast::of(&system);
    cast.submitter.attach(&cast.file("Kept", 54.0), &[("name", "series.csv")], SERIES).ok();
    let backup = system.path("backup.tar.gz");
    system.operate(&["backup", &backup]).fails(1, &["is missing", "--files", "No backup was written"]);
    system.operate(&["backup", &backup, &files, "--keys", &system.path("none")]).fails(2, &["holds no keys"]);

    let sha256 = platform::sha256(SERIES);
    flip_a_bit(&elsewhere.path().join(format!("sha256/{}/{sha256}", &sha256[..2])));
    system.operate(&["backup", &backup, &files]).fails(1, &["is damaged"]);
    assert!(!std::path::Path::new(&backup).exists());
    let forced = system.operate(&["backup", &backup, &files, "--despite-faults"]);
    assert!(forced.text().starts_with("Wrote") && forced.errors().contains("is damaged"));
}

#[test]
fn a_server_finds_damage_that_nobody_has_asked_about_and_sees_it_mended() {
    let system = System::embedded(&["--audit-every=1"]);
    let cast = Cast::of(&system);
    cast.submitter.attach(&cast.file("Kept", 54.0), &[("name", "notes.txt")], SERIES).ok();
    for (faults, degraded) in [(1, json!(["submissions has failed its audit"])), (0, json!([]))] {
        flip_a_bit(&system.stored(SERIES));
        let metric = format!("extrema_audit_faults{{service=\"submissions\"}} {faults}");
        eventually(&metric, || system.metrics().contains(&metric).then_some(()));
        assert_eq!(cast.public.get("/readyz").ok()["degraded"], degraded);
    }
    assert!(system.process("gateway").log().contains("notes.txt"));
}

#[test]
fn an_upgrade_does_not_make_the_tree_fit_a_damaged_entry() {
    let system = System::embedded(&[]);
    Cast::of(&system).import_examples();
    system.kill();
    system.alter_database("DELETE FROM archive__private WHERE kind = 'views version'");
    overwrite(&system, "archive__events", "envelope", "TRUE", ["Vostok", "Vostoc"]);
    system.operate(&["migrate"]).fails(2, &["are not upgraded", "does not give the leaf that was signed"]);
    overwrite(&system, "archive__events", "envelope", "TRUE", ["Vostoc", "Vostok"]);
    system.is_sound();
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_audit_asks_the_running_services_and_vouches_for_none_that_is_away() {
    let system = System::distributed(Default::default());
    let peers = system.processes.iter().filter(|process| process.part != "gateway");
    let peers: Vec<String> = peers.map(|process| format!("{}=http://{}", process.part, process.grpc)).collect();
    let audit = || system.operate(&["audit", "--only=gateway", "--peer", &peers.join(",")]);
    let empty = Postgres::new();
    for _ in ["the first time", "which has made no tables"] {
        extrema(["audit", "--data", &system.path("data"), "--database", empty.url.as_str()])
            .fails(2, &["holds no archive"]);
    }
    system.process("observations").kill();
    let without_a_network = audit();
    assert!(without_a_network.text().contains("agree") && without_a_network.errors().contains("is left out"));
    system.process("checks").kill();
    audit().fails(1, &["checks: it could not be audited"]);
}
