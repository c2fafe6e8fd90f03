//! What an operator relies on.

use crate::harness::{Cast, Layout, Postgres, System, claim, eventually, example, extrema, proxy};
use serde_json::json;
use std::io::{Read, Write};
use std::process::Command;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

fn with_a_record(system: &System) -> (Cast, String) {
    let cast = Cast::of(system);
    cast.import_examples();
    let case = cast.publish_adjusted("Kept", &cast.register(&example("mitribah/laboratory/certificate.toml")));
    (cast, case)
}

/// Saves a layout, files cases with evidence throughout `backup`, and gives those that were acknowledged before it began.
fn during_writes(cast: &Cast, backup: impl FnOnce()) -> Vec<String> {
    crate::layouts::save_one(cast);
    let filed = Mutex::new(Vec::new());
    let stop = AtomicBool::new(false);
    std::thread::scope(|scope| {
        scope.spawn(|| {
            for number in (0..2000).take_while(|_| !stop.load(Ordering::Relaxed)) {
                let case = cast.file(&format!("Station {number}"), 50.0);
                cast.submitter.attach(&case, &[("name", "log.txt")], &case).ok();
                filed.lock().unwrap().push(case);
            }
        });
        let before = eventually("some cases", || Some(filed.lock().unwrap().clone()).filter(|cases| cases.len() >= 10));
        backup();
        stop.store(true, Ordering::Relaxed);
        before
    })
}

fn holds_everything(restored: &System, record: &str, cases: &[String]) {
    let cast = Cast::of(restored);
    for case in cases {
        assert_eq!(cast.submitter.get(&format!("cases/{case}/evidence/{}", platform::sha256(case))).text(), *case);
        cast.screened(case);
    }
    crate::layouts::still_reads_the_next_file(&cast);
    assert_eq!(restored.verify().json()["holds"], true);
    restored.verify_dossier(record);
}

#[test]
fn a_backup_taken_during_writes_restores_to_an_archive_that_verifies() {
    let system = System::embedded(&[]);
    let ((cast, record), backup) = (with_a_record(&system), system.path("backup.tar.gz"));
    let cases = during_writes(&cast, || drop(system.operate(&["backup", &backup]).text()));
    system.operate(&["restore", &backup]).fails(2, &["not empty"]);
    let folder = tempfile::tempdir().unwrap();
    let restore = |file: &str| extrema(["restore", file, "--data", &folder.path().join("data").display().to_string()]);
    let whole = std::fs::read(&backup).unwrap();
    std::fs::write(system.path("cut.tar.gz"), &whole[..whole.len() - 6]).unwrap();
    restore(&system.path("cut.tar.gz")).fails(2, &["damaged"]);
    restore(&backup).text();
    holds_everything(&System::embedded_in(folder, &[], &[]), &record, &cases);
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_backup_with_pg_dump_during_writes() {
    let system = System::distributed(Layout::default());
    let ((cast, record), dump) = (with_a_record(&system), system.path("extrema.dump"));
    let tool = |name: &str, arguments: &[&str]| {
        assert!(Command::new(name).args(arguments).status().expect("the PostgreSQL client tools").success())
    };
    let cases = during_writes(&cast, || {
        tool("pg_dump", &["--format=custom", "--file", &dump, system.postgres.as_ref().unwrap().url.as_str()])
    });
    let empty = Postgres::new();
    tool("pg_restore", &["--no-owner", "--dbname", empty.url.as_str(), &dump]);
    holds_everything(
        &System::distributed(Layout { existing: Some((system.into_folder(), empty)), ..Layout::default() }),
        &record,
        &cases,
    );
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_after_a_transfer_has_the_same_root() {
    let embedded = System::embedded(&[]);
    let ((cast, record), postgres) = (with_a_record(&embedded), Postgres::new());
    let cases = during_writes(&cast, || {});
    let size = embedded.verify().json()["size"].take();
    embedded.kill();
    let transfer = || embedded.operate(&["transfer", "--database", postgres.url.as_str()]);
    assert!(transfer().text().contains("same root"));
    transfer().fails(2, &["already holds events"]);
    let distributed =
        System::distributed(Layout { existing: Some((embedded.into_folder(), postgres)), ..Layout::default() });
    assert_eq!(distributed.verify().json()["remembered_size"], size);
    holds_everything(&distributed, &record, &cases);
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_over_tls_with_logs_that_follow_a_request_and_hold_no_secret() {
    let system = System::distributed(Layout { tls: true, flags: &["--log=debug", "--log-json"], ..Layout::default() });
    let (cast, _) = with_a_record(&system);
    let filed = cast.submitter.post("cases", claim("PLANTED station", 50.0));
    for part in ["gateway", "submissions", "checks", "committee", "archive"] {
        eventually(part, || system.process(part).log().contains(filed.header("x-request-id")).then_some(()));
    }
    cast.public.get("/welcome?secret=PLANTED");
    cast.public.post("sessions", json!({"email": "PLANTED@example.org", "password": "PLANTED"}));
    for log in system.processes.iter().map(|process| process.log()) {
        assert!(["PLANTED", "eyJ", "guest:guest"].iter().all(|secret| !log.contains(secret)));
        serde_json::from_str::<serde_json::Value>(log.lines().next().unwrap()).unwrap();
    }

    // A client that trusts the services is still refused, unless their authority vouches for it in turn.
    proxy::certificates(&system.folder.path().join("foreign"));
    std::fs::copy(system.path("tls/ca.crt"), system.path("foreign/ca.crt")).unwrap();
    for (folder, status) in [("tls", 200), ("foreign", 503)] {
        let peer = format!("--peer=archive=https://{}", system.process("archive").grpc);
        let gateway = System::unready(&["--only=gateway", &peer, &format!("--tls={}", system.path(folder))]);
        assert_eq!(gateway.public().get("log/key").status, status);
    }
    let distrusted = format!("--database={}?sslmode=verify-full", system.proxies.as_ref().unwrap()[0].url);
    extrema(["migrate", "--data", &system.path("data"), &distrusted]).fails(1, &["certificate"]);
}

/// Gives a byte a second, for longer than a connection between services is kept.
struct Trickle {
    left: usize,
}

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        if self.left == 0 {
            return Ok(0);
        }
        std::thread::sleep(std::time::Duration::from_secs(1));
        self.left -= 1;
        buffer[0] = b'.';
        Ok(1)
    }
}

/// The local addresses of the open connections to an address on loopback, as Linux lists them.
fn connections_to(address: &str) -> Vec<String> {
    const ESTABLISHED: &str = "01";
    let remote = format!("0100007F:{:04X}", address.parse::<std::net::SocketAddr>().unwrap().port());
    let table = std::fs::read_to_string("/proc/net/tcp").unwrap();
    let rows = table.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    rows.filter(|row| row[2] == remote && row[3] == ESTABLISHED).map(|row| row[1].to_owned()).collect()
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_connections_are_renewed_and_no_call_is_lost_to_that() {
    let system = System::distributed(Layout::default());
    let cast = Cast::of(&system);
    let case = cast.file("Slow", 50.0);
    let submissions = &system.process("submissions").grpc;
    let first = connections_to(submissions);
    assert!(!first.is_empty());

    std::thread::scope(|scope| {
        let upload = scope.spawn(|| {
            let body = || reqwest::blocking::Body::new(Trickle { left: 65 });
            cast.submitter.send("POST", &format!("cases/{case}/evidence?name=log.txt"), |request| request.body(body()))
        });
        while !upload.is_finished() {
            cast.submitter.get(&format!("cases/{case}")).ok();
            std::thread::sleep(std::time::Duration::from_millis(20));
        }
        assert_eq!(upload.join().unwrap().ok()["size"], 65);
    });
    eventually("the renewal", || connections_to(submissions).iter().all(|open| !first.contains(open)).then_some(()));
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_readiness_follows_the_dependencies_and_the_archive_answers_alone() {
    let system = System::distributed(Layout { proxied: true, ..Layout::default() });
    let (cast, case) = with_a_record(&system);
    let checks = system.process("checks");
    let [database, _] = system.proxies.as_ref().unwrap();
    database.set_open(false);
    eventually("the loss", || Some(checks.visitor().get("/readyz")).filter(|reply| reply.status == 503))
        .refused_saying(503, "not-ready", "database");
    assert_eq!(checks.visitor().get("/healthz").status, 200);
    database.set_open(true);
    for process in system.processes.iter() {
        process.wait_until_ready();
    }
    let mut submitter = cast.submitter.clone();
    submitter.persistent = true;
    submitter.awaits(&format!("cases/{}/checks", submitter.post("cases", claim("After", 50.0)).id()), |screening| {
        screening["pending"] == false
    });

    system
        .processes
        .iter()
        .filter(|process| !["archive", "gateway"].contains(&process.part.as_str()))
        .for_each(|process| process.kill());
    for path in ["/readyz", "/", "records", "/feed.atom", &format!("/records/{case}/report")] {
        assert_eq!(cast.public.get(path).status, 200, "{path}");
    }
    let away = cast.public.get("/readyz").ok()["degraded"].take();
    assert_eq!(away.as_array().unwrap().len(), platform::SERVICES.len() - 1, "{away}");
    assert!(cast.public.get("/metrics").text().contains("extrema_degraded{dependency=\"committee\"} 1"));
    system.verify_dossier(&case);
    cast.submitter.post("cases", claim("Meanwhile", 50.0)).refused(503, "server-unavailable");
    let page = cast.public.send("GET", "/cases", |request| request.header("cookie", "extrema_session=unchecked"));
    assert_eq!((page.status, page.header("retry-after")), (503, "1"));
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_services_stay_ready_without_the_broker_and_a_case_is_published() {
    let system = System::distributed(Layout { proxied: true, ..Layout::default() });
    let [_, broker] = system.proxies.as_ref().unwrap();
    let all_report = |degraded: serde_json::Value| {
        for service in system.processes.iter().filter(|process| process.part != "gateway") {
            eventually(&service.part, || (service.visitor().get("/readyz").ok()["degraded"] == degraded).then_some(()));
        }
    };
    broker.set_open(false);
    all_report(json!(["broker"]));
    let (cast, case) = with_a_record(&system);
    system.verify_dossier(&case);
    all_report(json!(["broker"]));
    assert_eq!(cast.public.get("/readyz").ok(), json!({"status": "ready", "degraded": []}));
    let metrics = system.process("checks").visitor().get("/metrics").text();
    assert!(metrics.contains("extrema_degraded{dependency=\"broker\"} 1"), "{metrics}");

    broker.set_open(true);
    all_report(json!([]));
    cast.screened(&cast.file("After", 50.0));
}

#[test]
fn the_token_key_rotates_without_a_restart() {
    let system = System::embedded(&[]);
    let old = system.person("submitter", "Service", "Submitter");
    system.operate(&["keys", "rotate"]).text();
    let new = system.person("submitter", "Service", "Submitter");
    assert_eq!(old.id(), new.id());
    system.operate(&["keys", "retire"]).text();
    eventually("the old token to end", || (old.get("me").status == 401).then_some(()));
    eventually("the new one to work", || (new.get("me").status == 200).then_some(()));
    system
        .bearing(&System::embedded(&[]).token("submitter", "Service", "Submitter"))
        .get("me")
        .refused(401, "token-invalid");
    system.bearing(&system.token("service", "Service", "Service")).get("cases").refused(401, "token-invalid");
}

/// Sends the head of an upload that says how long it is, and the first three bytes.
pub(crate) fn begin_upload(system: &System, cast: &Cast, case: &str, length: u64) -> std::net::TcpStream {
    let mut socket = std::net::TcpStream::connect(system.url().trim_start_matches("http://")).unwrap();
    let head = format!(
        "POST /api/v1/cases/{case}/evidence?name=x HTTP/1.1\r\nhost: x\r\nconnection: close\r\nauthorization: Bearer {}",
        cast.submitter.token
    );
    write!(socket, "{head}\r\ncontent-length: {length}\r\n\r\nabc").unwrap();
    socket
}

fn status_line(mut socket: std::net::TcpStream) -> String {
    let mut line = [0; 12];
    socket.read_exact(&mut line).unwrap();
    String::from_utf8_lossy(&line).into()
}

#[test]
fn each_limit_has_a_clear_refusal_and_half_an_upload_is_not_kept() {
    let system = System::embedded(&["--behind-proxy", "--rate-limit=1"]);
    let cast = Cast::of(&system);
    let case = cast.file("Limited", 50.0);
    cast.submitter.post("cases", json!({"description": "x".repeat(1 << 20)})).refused_saying(
        413,
        "body-too-large",
        "limit of 1 MiB",
    );
    cast.submitter.post("cases", claim(&"x".repeat(201), 50.0)).refused_saying(400, "field-too-long", "limit of 200");
    cast.public.get("records?limit=501").refused_saying(400, "field-outside-range", "limit");
    assert_eq!(status_line(begin_upload(&system, &cast, &case, platform::MAX_EVIDENCE + 1)), "HTTP/1.1 413");
    let cut = begin_upload(&system, &cast, &case, 100);
    cut.shutdown(std::net::Shutdown::Write).unwrap();
    drop((&cut).read_to_end(&mut Vec::new()));
    let large: Vec<u8> = (0..12 << 20).map(|at: u32| (at % 251) as u8).collect();
    let sha256 = cast.submitter.attach(&case, &[("name", "large.bin")], &large).ok()["sha256"].take();
    assert!(cast.submitter.get(&format!("cases/{case}/evidence/{}", sha256.as_str().unwrap())).bytes == large);
    assert_eq!(cast.submitter.get(&format!("cases/{case}")).ok()["evidence"].as_array().unwrap().len(), 1);

    let from =
        |address: &str| cast.public.send("GET", "/healthz", |request| request.header("x-forwarded-for", address));
    (0..200).map(|_| from("192.0.2.1")).find(|reply| reply.status != 200).unwrap().refused_saying(
        429,
        "too-many-requests",
        "limit of 1 request a second",
    );
    assert_eq!(from("192.0.2.2").status, 200);
}

#[test]
#[cfg(unix)]
fn a_request_in_progress_is_finished_before_the_server_stops() {
    let system = System::embedded(&["--log=info"]);
    let cast = Cast::of(&system);
    let server = system.process("gateway");
    let case = cast.file("Stopping", 50.0);
    let mut upload = begin_upload(&system, &cast, &case, 6);
    eventually("the upload to begin", || std::fs::read_dir(system.path("data/evidence/incoming")).ok()?.next()?.ok());
    assert!(Command::new("sh").args(["-c", &format!("kill -TERM {}", server.pid())]).status().unwrap().success());
    eventually("the signal", || server.log().contains("stopping").then_some(()));
    upload.write_all(b"def").unwrap();
    assert_eq!(status_line(upload), "HTTP/1.1 201");
    assert!(eventually("the exit", || server.exited()).success());
}
