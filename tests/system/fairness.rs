//! One user stops nobody else.

use crate::harness::{Cast, System, claim, eventually};
use contracts::{ChecksCompleted, Draft, Envelope, Evidence, Handover, Screening};
use prost::Message;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::json;
use std::io::{Read, Write};
use std::net::TcpStream;
use std::process::Command;
use std::time::Duration;

/// Its checks never end: the stored file is a pipe that nobody writes to.
#[cfg(unix)]
fn endless_case(system: &System, cast: &Cast, number: usize) -> String {
    let case = cast.file("Slow", 50.0);
    let series = format!("date,tmax\n2016-07-21,{number}\n");
    cast.submitter.attach(&case, &[("name", "series.csv"), ("kind", "series")], &series).ok();
    cast.screened(&case);
    std::fs::remove_file(system.stored(&series)).unwrap();
    assert!(Command::new("mkfifo").arg(system.stored(&series)).status().unwrap().success());
    cast.submitter.attach(&case, &[("name", "more.txt")], "Synthetic").ok();
    case
}

#[test]
#[cfg(unix)]
fn slow_cases_hold_up_no_other() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let slow: Vec<String> = (0..6).map(|number| endless_case(&system, &cast, number)).collect();
    let quick = cast.file("Quick", 50.0);
    cast.submitter.attach(&quick, &[("name", "series.csv"), ("kind", "series")], "date,tmax\n2016-07-21,50\n").ok();
    assert_eq!(cast.screened(&quick)["failure"], "");
    for case in slow {
        assert_eq!(cast.submitter.get(&format!("cases/{case}/checks")).ok()["pending"], true);
    }
}

/// The service puts off a job that it does not know, as one of a later version.
#[test]
fn a_job_that_fails_for_a_passing_cause_waits_ever_longer_and_then_raises_the_alert() {
    let system = System::embedded(&[]);
    system.alter_database(
        "INSERT INTO observations__jobs (kind, subject, ticket, request_id, due, failures) VALUES ('new', '', '', '', 0, 0)",
    );
    // A claim moves it six seconds ahead.
    eventually("a pause of more than half a second", || {
        let due = system.numbers("SELECT due FROM observations__jobs WHERE kind = 'new'")[0];
        (500..3000).contains(&(due - jiff::Timestamp::now().as_millisecond())).then_some(())
    });
    assert!(system.metrics().contains("extrema_jobs_failed{service=\"observations\"} 0"));
    eventually("the alert", || {
        system.alter_database("UPDATE observations__jobs SET setbacks = 39, due = 0 WHERE setbacks < 39");
        system.metrics().contains("extrema_jobs_failed{service=\"observations\"} 1").then_some(())
    });
}

/// Asks for a file, and reads no more than the beginning of the answer.
fn stall(system: &System, path: &str) -> TcpStream {
    let mut socket = TcpStream::connect(system.url().trim_start_matches("http://")).unwrap();
    socket.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
    write!(socket, "GET /api/v1/{path} HTTP/1.1\r\nhost: x\r\nconnection: close\r\n\r\n").unwrap();
    let mut line = [0; 12];
    socket.read_exact(&mut line).unwrap();
    assert_eq!(&line, b"HTTP/1.1 200");
    socket
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_downloads_that_are_not_read_stop_no_page_and_can_go_on_later() {
    let system = System::distributed(Default::default());
    let cast = Cast::of(&system);
    let case = cast.file("Large", 54.0);
    let mut noise = vec![0; 40 << 20];
    Xoshiro256PlusPlus::seed_from_u64(1).fill_bytes(&mut noise);
    cast.submitter.attach(&case, &[("name", "synthetic.bin")], &noise).ok();
    cast.convene(&case);
    cast.screened(&case);
    cast.decide(&case, "accept_observed", &["KW"]);
    cast.published(&case);

    let mut stalled: Vec<TcpStream> = (0..12).map(|_| stall(&system, &format!("records/{case}/dossier.zip"))).collect();
    for number in 0..20 {
        assert_eq!(cast.public.get(&format!("/?{number}")).status, 200);
    }
    system.verify_dossier(&case);
    let mut rest = Vec::new();
    stalled[0].read_to_end(&mut rest).unwrap();
    assert!(rest.len() > noise.len() && rest.ends_with(b"\r\n0\r\n\r\n"));
}

fn gzip(text: &str) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(text.as_bytes()).unwrap();
    packer.finish().unwrap()
}

#[test]
fn a_file_with_endless_names_is_not_read_and_makes_no_large_event() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.file("Named", 54.0);
    let long = |number: usize| format!("{number}{}", "x".repeat(900_000));
    // The header is looked for among the first rows, which are as usual.
    let table = |header: &str, row: fn(&str) -> String| {
        let names = (0..300).map(|number| number.to_string()).chain((0..6).map(long));
        gzip(&(header.to_owned() + &names.map(|name| row(&name)).collect::<String>()))
    };
    let files = [
        ("series", table("station,date,tmax\n", |id| format!("{id},2016-07-21,50\n"))),
        ("stations", table("station,latitude,longitude\n", |id| format!("{id},29.8,47.4\n"))),
        ("stations", table("station,name,latitude,longitude\n", |name| format!("{name:.4},{name},29,47\n"))),
    ];
    for (kind, content) in files {
        cast.submitter.attach(&case, &[("name", "long.csv.gz"), ("kind", kind)], content).ok();
    }
    let screening = cast.screened(&case).to_string();
    assert_eq!(screening.matches("is longer than the limit of 1000 bytes.").count(), 3);
    assert!(system.numbers("SELECT max(length(envelope)) FROM checks__events")[0] < 100_000);
}

/// Only a damaged table can still make one: the submissions service takes a claim's files from its draft.
#[test]
fn an_oversized_event_is_refused_and_one_that_an_earlier_release_stored_stops_nobody() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let evidence = vec![Evidence { description: "x".repeat(16 << 20), ..Evidence::default() }];
    let handover = Some(Handover { evidence, ..Handover::default() });
    let draft = hex::encode(Draft { id: "large".into(), handover, ..Draft::default() }.encode_to_vec());
    system.alter_database(&format!(
        "INSERT INTO submissions__private VALUES ('draft', 'large', 'Weather service', x'{draft}')"
    ));
    cast.submitter.post("drafts/large/case", json!({"claim": claim("Large", 50.0)})).refused_saying(
        413,
        "result-too-large",
        "limit of 15 MiB",
    );

    let case = cast.file("Earlier", 54.0);
    cast.screened(&case);
    let large = Envelope {
        id: platform::new_id(),
        producer: "checks".into(),
        sequence: 2,
        stream: "large".into(),
        version: 1,
        time: "2026-01-01T00:00:00Z".into(),
        event: Some(
            ChecksCompleted { screening: Some(Screening { method: "x".repeat(33 << 20), ..Screening::default() }) }
                .into(),
        ),
        ..Envelope::default()
    };
    let large = hex::encode(large.encode_to_vec());
    system.alter_database(&format!(
        "INSERT INTO checks__events VALUES (2, 'large', 1, x'{large}'); UPDATE checks__head SET sequence = 2"
    ));
    cast.convene(&case);
    cast.decide(&case, "accept_observed", &["KW"]);
    cast.published(&case);
}

#[test]
fn ties_are_those_of_the_definition_however_the_uncertainties_are_mixed() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    let mut list =
        "element,extreme,value,expanded_uncertainty,unit,observed_on,station,latitude,longitude,recognised_for\n"
            .to_owned();
    for number in 0..150 {
        let value = 30.0 + f64::from(random.next_u32() % 2000) / 100.0;
        let uncertainty = if number == 0 { "30" } else { ["", "", "", "", "0.013", "0.17", "0.31", "2.9"][number % 8] };
        list += &format!("temperature,highest,{value},{uncertainty},C,2000,Synthetic {number},0,0,world\n");
    }
    cast.import(&list).ok();
    let records = cast.public.records("limit=500");
    let records = records.as_array().unwrap();
    let number = |record: &serde_json::Value, name: &str| record[name].as_f64().unwrap_or(0.0);
    for (at, record) in records.iter().enumerate() {
        let ties = |other: &&serde_json::Value| {
            let limit = number(record, "expanded_uncertainty").hypot(number(other, "expanded_uncertainty"));
            (number(record, "value") - number(other, "value")).abs() <= limit + 1e-9
        };
        let mut expected: Vec<_> = records[..at].iter().rev().filter(ties).take(10).collect();
        expected.reverse();
        expected.extend(records[at + 1..].iter().filter(ties).take(10));
        assert_eq!(record["tied_with"], json!(expected.iter().map(|other| &other["id"]).collect::<Vec<_>>()));
    }
}
