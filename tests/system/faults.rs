//! The rules of the design under faults. Everything is on loopback, bounded, and seeded.

mod restores;

use crate::harness::{Broker, Cast, Layout, System, block_on, claim, claim_in_the_network, eventually, example};
use contracts::{Envelope, Event};
use futures::{FutureExt, StreamExt};
use prost::Message;
use rand::{RngExt, SeedableRng, seq::SliceRandom};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

const CLIENTS: usize = 6;
const MAX_FAULTS: usize = 3000;

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

/// Takes one synthetic case to its verdict. Gives its id, how it ended, and the events that its commands must have made.
fn play(cast: &Cast, certificate: &str, number: u64) -> (String, Value, Vec<&'static str>) {
    let value = 45.0 + (number * 7 % 100) as f64 / 10.0;
    let (claim, country) = match number % 2 {
        0 => (claim(&format!("Station {number}"), value), "KW"),
        _ => (claim_in_the_network(value), "AU"),
    };
    let case = cast.submitter.post("cases", claim).id();
    cast.submitter.attach(&case, &[("name", "log.txt")], format!("Synthetic log {number}")).ok();
    cast.convene(&case);
    cast.members[1].post(&format!("cases/{case}/comments"), json!({"text": "A comment"})).ok();
    let mut events = vec![
        "CaseFiled",
        "EvidenceAttached",
        "CommitteeFormed",
        "CommentPosted",
        "BallotOpened",
        "VoteCast",
        "VoteCast",
        "VoteCast",
        "EverybodyVoted",
        "BallotClosed",
        "VerdictIssued",
    ];
    let motion = ["accept_observed", "reject", "accept_adjusted"][number as usize % 3];
    if motion == "accept_adjusted" {
        cast.calibrate(&case, certificate, &example("mitribah/laboratory/budget.toml"));
        events.extend(["RequestMade", "CorrectionDerived", "BudgetProposed"]);
    }
    let checks = cast.screened(&case);
    let verdict = cast.decide(&case, motion, &[country]);
    let record = if motion == "reject" { Value::Null } else { cast.published(&case) };
    events.extend((motion != "reject").then_some("RecordPublished"));
    events.sort_unstable();
    (
        case,
        json!([
            verdict["effect"],
            verdict["tally"],
            checks["verdict"],
            checks["slice"]["file"],
            checks["failure"],
            record["value"],
            record["expanded_uncertainty"]
        ]),
        events,
    )
}

/// The synthetic network, in a file for each year. Running the command again is all that a fault calls for.
fn load_by_years(system: &System, cast: &Cast) {
    let series = example("network/series.csv");
    let lines: Vec<&str> = series.lines().collect();
    std::fs::create_dir(system.path("years")).unwrap();
    for (year, days) in lines[2..].chunks(45).enumerate() {
        std::fs::write(system.path(&format!("years/{year}.csv")), [&lines[..2], days].concat().join("\n")).unwrap();
    }
    let flags = ["load", &system.path("years"), "--stations=examples/network/stations.csv", "--source=Synthetic"];
    eventually("the load", || cast.network(system, &flags).succeeded().then_some(()));
    assert_eq!(cast.rapporteur.get("network/loads").ok()["items"][0]["content"]["values"], 2520);
}

type Played = BTreeMap<u64, (String, Value, Vec<&'static str>)>;

/// `meanwhile` is called again and again for as long as cases are being played.
fn play_all(system: &System, cases: u64, mut meanwhile: impl FnMut()) -> Played {
    let mut cast = Cast::of(system);
    let certificate = cast.register(&example("mitribah/laboratory/certificate.toml"));
    cast.persist();
    let next = AtomicU64::new(0);
    let played = Mutex::new(Played::new());
    let loaded = std::sync::Once::new();
    std::thread::scope(|scope| {
        let client = || {
            loaded.call_once(|| load_by_years(system, &cast));
            for number in
                std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed)).take_while(|&number| number < cases)
            {
                let result = play(&cast, &certificate, number);
                played.lock().unwrap().insert(number, result);
            }
        };
        let clients: Vec<_> = (0..CLIENTS).map(|_| scope.spawn(client)).collect();
        (0..MAX_FAULTS).take_while(|_| !clients.iter().all(|client| client.is_finished())).for_each(|_| meanwhile());
    });
    played.into_inner().unwrap()
}

struct Chaos<'s> {
    system: &'s System,
    broker: &'s Broker,
    random: Xoshiro256PlusPlus,
    /// Gets a copy of every message.
    tap: lapin::Consumer,
    deck: Vec<u8>,
    done: BTreeMap<&'static str, u32>,
}

impl<'s> Chaos<'s> {
    fn new(system: &'s System, seed: u64) -> Self {
        let broker = system.broker.as_ref().unwrap();
        let tap = block_on(async {
            let private = lapin::options::QueueDeclareOptions { exclusive: true, ..Default::default() };
            broker.channel.queue_declare(broker.named("tap"), private, Default::default()).await?;
            broker
                .channel
                .queue_bind(
                    broker.named("tap"),
                    broker.named("events"),
                    "#".into(),
                    Default::default(),
                    Default::default(),
                )
                .await?;
            broker
                .channel
                .basic_consume(
                    broker.named("tap"),
                    "".into(),
                    lapin::options::BasicConsumeOptions { no_ack: true, ..Default::default() },
                    Default::default(),
                )
                .await
        });
        Self {
            system,
            broker,
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
            tap: tap.unwrap(),
            deck: Vec::new(),
            done: BTreeMap::new(),
        }
    }

    fn pause(&mut self, milliseconds: std::ops::Range<u64>) {
        std::thread::sleep(Duration::from_millis(self.random.random_range(milliseconds)));
    }

    /// Faults are dealt from a shuffled deck, so that even a short run has every kind.
    fn strike(&mut self) {
        if self.deck.is_empty() {
            self.deck = (0..8).collect();
            self.deck.shuffle(&mut self.random);
        }
        let name = match self.deck.pop().unwrap() {
            which @ 0..=1 => {
                let proxy = &self.system.proxies.as_ref().unwrap()[usize::from(which)];
                proxy.set_open(false);
                self.pause(50..400);
                proxy.set_open(true);
                ["database cut", "broker cut"][usize::from(which)]
            }
            2 => self.purge(),
            3 => self.replay(),
            _ => {
                // Now and then both replicas of a service go at once.
                let victim = self.next_victim();
                let victims = if self.random.random_ratio(1, 4) {
                    &self.system.processes[victim & !1..][..2]
                } else {
                    &self.system.processes[victim..=victim]
                };
                for process in victims.iter() {
                    process.kill();
                }
                self.pause(50..400);
                for process in victims.iter() {
                    process.start();
                }
                for process in victims.iter() {
                    process.wait_until_ready();
                }
                "kill"
            }
        };
        *self.done.entry(name).or_default() += 1;
        self.pause(200..900);
    }

    /// The first kill is of the observations service, whose load comes first too.
    fn next_victim(&mut self) -> usize {
        let processes = &self.system.processes;
        if !self.done.contains_key("kill") {
            return processes.iter().position(|process| process.part == "observations").unwrap();
        }
        self.random.random_range(0..processes.len())
    }

    /// A queue whose consumers keep up holds nothing to lose, so one service is down while its queue fills.
    fn purge(&mut self) -> &'static str {
        let absent = Broker::CONSUMERS[self.random.random_range(0..Broker::CONSUMERS.len())];
        self.system.without(&[absent], || {
            std::thread::sleep(Duration::from_millis(400));
            for queue in Broker::CONSUMERS.map(|consumer| self.broker.named(consumer)) {
                block_on(self.broker.channel.queue_purge(queue, Default::default())).unwrap();
            }
        });
        "purge"
    }

    fn replay(&mut self) -> &'static str {
        let mut messages: Vec<_> = std::iter::from_fn(|| self.tap.next().now_or_never()??.ok()).collect();
        messages.shuffle(&mut self.random);
        for message in messages.iter().take(100) {
            block_on(self.broker.channel.basic_publish(
                self.broker.named("events"),
                message.routing_key.clone(),
                Default::default(),
                &message.data,
                Default::default(),
            ))
            .unwrap();
        }
        if messages.is_empty() { "nothing to replay" } else { "duplicate and reorder" }
    }
}

/// The events in the log, once they are what the services stored, in their order.
fn whole_log(system: &System) -> Vec<Envelope> {
    let decode = |bytes: &[u8]| Envelope::decode(bytes).unwrap();
    let inner = |stored: Vec<u8>| {
        let Some(Event::EntryLogged(entry)) = decode(&stored).event else { panic!("not an entry") };
        (decode(&entry.event), entry.event)
    };
    let log = eventually("the log to be what the services stored, in their order", || {
        let log: Vec<(Envelope, Vec<u8>)> = system.events("archive").into_iter().map(inner).collect();
        let whole = |service: &&str| {
            log.iter()
                .filter(|(event, _)| event.producer == *service)
                .map(|(_, bytes)| bytes)
                .eq(&system.events(service))
        };
        platform::SERVICES.iter().filter(|&&service| service != "archive").all(whole).then_some(log)
    });
    log.into_iter().map(|(event, _)| event).collect()
}

/// The names of a case's events, sorted, without those whose number depends on timing.
fn commands_of(log: &[Envelope], case: &str) -> Vec<&'static str> {
    let of_the_case = log.iter().filter(|event| event.stream == case);
    let mut names: Vec<&str> = of_the_case.map(|event| event.event.as_ref().unwrap().name()).collect();
    names.retain(|name| {
        !["CaseReceived", "DossierNoted", "ChecksCompleted", "BudgetEvaluated", "BudgetOutdated"].contains(name)
    });
    names.sort_unstable();
    names
}

#[test]
#[ignore = "make test-faults"]
fn every_case_ends_as_it_does_without_faults_and_every_command_is_logged_once() {
    let cases = setting("EXTREMA_FAULT_CASES", 200);
    let seed = setting("EXTREMA_FAULT_SEED", 1);
    let undisturbed = play_all(&System::embedded(&[]), cases, || std::thread::sleep(Duration::from_millis(100)));

    let system = System::distributed(Layout { redundant: true, proxied: true, ..Layout::default() });
    let mut chaos = Chaos::new(&system, seed);
    let disturbed = play_all(&system, cases, || chaos.strike());
    println!("{cases} cases, seed {seed}: {:?}", chaos.done);
    assert!(
        ["kill", "database cut", "broker cut", "purge", "duplicate and reorder"]
            .iter()
            .all(|fault| chaos.done.contains_key(fault)),
        "too few cases for every fault"
    );
    assert_eq!(disturbed.len() as u64, cases);

    let log = whole_log(&system);
    let names = || log.iter().map(|event| event.event.as_ref().unwrap().name());
    assert_eq!(names().filter(|&name| name == "CaseFiled").count() as u64, cases);
    assert_eq!(names().filter(|name| name.starts_with("Load")).collect::<Vec<_>>(), ["LoadBegun", "LoadCompleted"]);
    for (number, (case, ending, commands)) in &disturbed {
        assert_eq!((ending, &commands_of(&log, case)), (&undisturbed[number].1, commands), "case {number}");
    }
    system.is_sound();
    assert_eq!(system.verify().json()["holds"], true);
}

/// The server gets a small file system of its own, in a mount namespace that ends with it.
#[test]
#[ignore = "make test-faults"]
#[cfg(target_os = "linux")]
fn a_full_disk_gives_a_clear_error_and_loses_nothing_acknowledged() {
    let folder = tempfile::tempdir().unwrap();
    let data = folder.path().join("data").display().to_string();
    let keys = folder.path().join("keys").display().to_string();
    std::fs::create_dir(&data).unwrap();
    let script = "mount -t tmpfs -o size=12m tmpfs \"$0\" && head -c 9000000 /dev/zero > \"$0/ballast\" && exec \"$@\"";
    let system = System::embedded_in(
        folder,
        &["unshare", "--map-root-user", "--mount", "sh", "-c", script, &data],
        &["--keys", &keys],
    );
    let token = crate::harness::extrema([
        "token",
        "--keys",
        &keys,
        "--role",
        "submitter",
        "--organisation",
        "Service",
        "--name",
        "Submitter",
    ])
    .text();
    let submitter = system.bearing(&token);

    let mut acknowledged = Vec::new();
    let refusal =
        (0..5000).map(|number| submitter.post("cases", claim(&format!("Station {number}"), 50.0))).find(|reply| {
            acknowledged.extend((reply.status == 201).then(|| reply.id()));
            reply.status != 201
        });
    refusal.unwrap().refused(507, "disk-full");
    submitter.attach(&acknowledged[0], &[("name", "large")], vec![1; 2 << 20]).refused(507, "disk-full");
    acknowledged.iter().for_each(|case| assert_eq!(submitter.get(&format!("cases/{case}")).id(), *case));

    std::fs::remove_file(format!("/proc/{}/root{data}/ballast", system.process("gateway").pid())).unwrap();
    acknowledged.push(submitter.post("cases", claim("With room again", 50.0)).id());
    acknowledged.iter().for_each(|case| {
        drop(
            submitter.awaits(&format!("cases/{case}/checks"), |checks| {
                checks["pending"] == false && checks["failure"] == ""
            }),
        )
    });
    submitter.awaits("cases?limit=500", |queue| queue["items"].as_array().unwrap().len() == acknowledged.len());
    assert_eq!(system.verify().json()["holds"], true);
}
