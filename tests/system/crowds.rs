//! The public's pages: made once, fit for a proxy, and never anybody's own.

use crate::harness::{Actor, Cast, Reply, System, each, eventually};
use serde_json::json;
use std::io::Read;

fn made(public: &Actor) -> u64 {
    let metrics = public.get("/metrics").text();
    let count = metrics.lines().find_map(|line| line.strip_prefix("extrema_public_answers_total{outcome=\"made\"} "));
    count.map_or(0, |count| count.parse().unwrap())
}

fn get_with(actor: &Actor, path: &str, name: &str, value: &str) -> Reply {
    actor.send("GET", path, |request| request.header(name, value))
}

/// Its log has stopped growing, since an import is logged before it is answered.
fn quiet_archive() -> (System, String) {
    let system = System::embedded(&[]);
    system.operate(&["import", "examples/records.csv"]).text();
    let id = each(&system.public().records("holds=world&element=temperature&extreme=highest"), "/id").remove(0);
    (system, id)
}

#[test]
fn a_thousand_requests_for_a_cold_page_make_it_once() {
    let (system, id) = quiet_archive();
    let public = system.public();
    for path in ["/".into(), format!("/records/{id}"), "/feed.atom".into(), format!("records/{id}/dossier.zip")] {
        let before = made(&public);
        let ask = || (0..20).for_each(|_| assert_eq!(public.get(&path).status, 200));
        std::thread::scope(|scope| (0..50).for_each(|_| drop(scope.spawn(ask))));
        assert_eq!(made(&public) - before, 1, "{path}");
    }
    let before = made(&public);
    assert_eq!(public.get("/?utm_source=news&fbclid=1").bytes, public.get("/").bytes);
    assert_eq!(made(&public), before);
}

#[test]
fn a_page_is_compressed_tagged_and_summed_up() {
    let (system, id) = quiet_archive();
    let public = system.public();
    let path = format!("/records/{id}");
    let plain = get_with(&public, &path, "accept-encoding", "gzip;q=0, identity");
    let packed = get_with(&public, &path, "accept-encoding", "br, gzip");
    assert_eq!((plain.header("content-encoding"), packed.header("content-encoding")), ("", "gzip"));
    let mut unpacked = Vec::new();
    flate2::read::GzDecoder::new(&packed.bytes[..]).read_to_end(&mut unpacked).unwrap();
    assert_eq!(unpacked, plain.bytes);
    assert_ne!(plain.header("etag"), packed.header("etag"));
    assert_eq!(plain.header("cache-control"), "public, max-age=0, s-maxage=1");
    assert_eq!(plain.header("vary"), "Accept-Encoding, Cookie");
    assert_eq!(get_with(&public, &path, "if-none-match", plain.header("etag")).status, 304);

    // The first to ask for it has it already, and the next has not.
    assert_eq!(get_with(&public, &format!("{path}?x"), "if-none-match", plain.header("etag")).status, 304);
    assert_eq!(public.get(&format!("{path}?x")).bytes, plain.bytes);

    let page = plain.text();
    assert!(page.contains("<meta property=\"og:description\" content=\"Highest temperature, World; "), "{page}");
    assert!(page.contains(&format!("<link rel=\"canonical\" href=\"{}{path}\">", system.url())));
}

#[test]
fn nothing_of_somebody_who_is_signed_in_is_kept_for_another() {
    let (system, id) = quiet_archive();
    let public = system.public();
    let cookie = format!("other=1; extrema_session={}", system.token("rapporteur", "Archive", "Planted name"));
    for path in ["/".into(), format!("/records/{id}"), "/elements".into(), "/records/none".into(), "/%72ecords".into()]
    {
        for _ in ["cold", "kept"] {
            let own = get_with(&public, &path, "cookie", &cookie);
            assert!(own.text().contains("Planted name"), "{path}");
            assert_eq!(own.header("cache-control"), "no-store");
            assert!(!public.get(&path).text().contains("Planted name"), "{path}");
        }
    }
    assert_eq!(public.get("/sign-in").header("cache-control"), "no-store");
}

#[test]
fn a_guest_cannot_have_a_page_made_by_posting_to_it() {
    let (system, id) = quiet_archive();
    let public = system.public();
    let cookie = format!("extrema_session={}", system.token("rapporteur", "Archive", "Rapporteur"));
    for path in ["/".into(), format!("/records/{id}"), format!("/%72ecords/{id}")] {
        let guests = public.send("POST", &path, |request| request.body("_call=SignOut"));
        assert_eq!((guests.status, guests.text().contains("56.7")), (403, false), "{path}");
        let own = public.send("POST", &path, |request| request.header("cookie", &cookie).body("_call=SignOut"));
        assert_eq!((own.status, own.text().contains("56.7")), (403, true), "{path}");
    }
}

pub(crate) fn a_verdict_replaces_what_was_kept_once_its_embargo_ends(system: System) {
    let cast = Cast::of(&system);
    let case = cast.file("Announced", 54.0);
    cast.convene(&case);
    cast.screened(&case);
    cast.carry(&case, "accept_observed");
    let until = jiff::Timestamp::now().checked_add(jiff::SignedDuration::from_secs(3)).unwrap();
    let verdict = json!({"decision": "accept_observed", "embargo_until": until});
    cast.rapporteur.post(&format!("cases/{case}/verdicts"), verdict).ok();

    let paths = ["/".into(), "/feed.atom".into(), format!("/records/{case}")];
    let shows = |path: &&String| cast.public.get(path).text().contains("Announced");
    eventually("the verdict", || paths.iter().find(shows));
    assert!(jiff::Timestamp::now() >= until);
    assert_eq!(paths.iter().filter(shows).count(), paths.len());
    assert!(cast.public.get(&paths[2]).text().contains("content=\"Synthetic, and not a real observation. 54.0 °C"));
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_searches_are_shed_while_plain_pages_are_served_and_members_vote() {
    let system = System::distributed(Default::default());
    let cast = Cast::of(&system);
    let case = cast.file("Pending", 54.0);
    cast.convene(&case);
    cast.screened(&case);
    let ballot = cast.open(&case, "reject");
    let search = |number: usize| cast.public.get(&format!("records?q={number}"));

    let (sender, answers) = std::sync::mpsc::channel();
    std::thread::scope(|scope| {
        system.postgres.as_ref().unwrap().with_locked("archive.versions", || {
            // More than have a turn on any machine. Those that have one wait for the table.
            for (number, sender) in std::iter::repeat_n(sender, 5).enumerate() {
                scope.spawn(move || sender.send(search(number)).unwrap());
            }
            let first = answers.recv().unwrap();
            first.refused(503, "too-many-visitors");
            assert!(first.header("retry-after").parse::<u32>().is_ok());
            assert_eq!(cast.public.get("log/key").status, 200);
            cast.members[0].post(&format!("{ballot}/vote"), json!({"choice": "for"})).ok();
        });
    });
    assert!(answers.iter().any(|answer| answer.status == 200));
    assert_eq!(search(5).status, 200);
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_guesses_at_a_password_are_shed_and_those_are_not_counted() {
    let system = System::distributed(Default::default());
    let public = system.public();
    let guess = || public.post("sessions", json!({"email": "member@example.org", "password": "not the password"}));

    let (sender, answers) = std::sync::mpsc::channel();
    std::thread::scope(|scope| {
        // Two have a turn, and wait for the table. Eight wrong guesses would lock the address.
        system.postgres.as_ref().unwrap().with_locked("accounts.private", || {
            for sender in std::iter::repeat_n(sender, 8) {
                scope.spawn(move || sender.send(guess()).unwrap());
            }
            for answer in answers.iter().take(6) {
                assert_eq!((answer.status, answer.header("retry-after")), (503, "1"));
            }
        });
    });
    assert_eq!(answers.iter().map(|answer| answer.status).collect::<Vec<_>>(), [401, 401]);
    assert_eq!(guess().status, 401);
}
