//! The reference network: loads, slices, and checks that run again offline. All its data are synthetic.

use crate::harness::{Cast, Layout, Postgres, System, claim, claim_in_the_network, each, example, extrema, file, rows};
use serde_json::{Value, json};

/// Those of one check, in any group.
pub(crate) fn findings<'s>(screening: &'s Value, check: &str) -> Vec<&'s Value> {
    let groups = screening["groups"].as_array().unwrap();
    groups
        .iter()
        .flat_map(|group| group["findings"].as_array().unwrap())
        .filter(|found| found["check"] == check)
        .collect()
}

fn screened(cast: &Cast, claim: Value) -> (String, Value) {
    let case = cast.submitter.post("cases", claim).id();
    let screening = cast.screened(&case);
    (case, screening)
}

fn publish(cast: &Cast, case: &str) {
    cast.convene(case);
    cast.decide(case, "accept_observed", &["AU"]);
    cast.published(case);
}

fn saved(system: &System, name: &str, content: impl AsRef<[u8]>) -> String {
    std::fs::write(system.path(name), content).unwrap();
    system.path(name)
}

/// What `extrema check` makes of a claim at the creek.
fn checked(system: &System, value: f64, series: &[&str]) -> Value {
    let claims = format!("station,date,element,value\nSynthetic Creek,2021-01-20,temperature_max,{value}\n");
    extrema([&["check", "--json", &saved(system, "claims.csv", claims)], series].concat()).json()[0].take()
}

pub(crate) fn a_case_without_files_is_screened_against_the_network_and_its_dossier_runs_the_checks_again(
    system: System,
) {
    let cast = Cast::of(&system);
    assert!(cast.load_network(&system, &["--licence=CC0"]).text().starts_with("Loaded 2520 values of 7 stations"));
    let files = ["--stations=examples/network/stations.csv", "--series=examples/network/series.csv"];
    for (value, verdict, reported) in [(47.2, "consistent", "passed"), (57.2, "suspect", "notice")] {
        let (case, screening) = screened(&cast, claim_in_the_network(value));
        let slice = saved(&system, "slice", cast.submitter.get(&format!("cases/{case}/checks/slice")).bytes);
        let neighbours = findings(&screening, "neighbours")[0];
        for offline in [checked(&system, value, &files), checked(&system, value, &["--series", &slice])] {
            assert_eq!([&screening["verdict"], &offline["verdict"]], [verdict; 2]);
            assert_eq!(
                (&screening["strength"], &neighbours["value"]),
                (&offline["strength"], &offline["findings"][1]["value"])
            );
        }
        assert_eq!(
            (&neighbours["rests_on"], &findings(&screening, "reported")[0]["outcome"]),
            (&json!(["network"]), &json!(reported))
        );
        assert_eq!(
            [&screening["slice"]["station"]["id"], &screening["slice"]["station"]["by"]],
            ["Synthetic Creek", "position"]
        );
        assert!(findings(&screening, "network")[0]["sentence"].as_str().unwrap().contains("Synthetic (licence: CC0)"));

        publish(&cast, &case);
        let verified = system.verify_dossier(&case);
        assert!(verified.contains("The checks, computed again") && verified.contains(verdict), "{verified}");
    }
    let (_, elsewhere) = screened(&cast, claim("Far away", 50.0));
    assert_eq!(
        [&elsewhere["verdict"], &findings(&elsewhere, "network")[0]["kind"]],
        ["insufficient_data", "out_of_reach"]
    );
}

pub(crate) fn a_load_goes_on_after_a_kill_and_changes_nothing_when_repeated(system: System) {
    let cast = Cast::of(&system);
    let series = example("network/series.csv");
    let more = "date,station,Tmax (°C)\n2021-01-20,Nowhere,40\n";
    let paths = [saved(&system, "a.csv", &series), saved(&system, "b.csv", more)];
    let manifest = format!("{}  a.csv\n{}  b.csv\n", platform::sha256(&series), platform::sha256(more));
    let stations = file("stations.csv", example("network/stations.csv"));
    let new = json!({"source": "Synthetic", "manifest": file("manifest.sha256", manifest), "stations": stations});
    let id = cast.rapporteur.post("network/loads", new).ok()["load"]["id"].as_str().unwrap().to_owned();
    let send = |name: &str, content: &str| {
        cast.rapporteur
            .send("POST", &format!("network/loads/{id}/files?name={name}"), |request| request.body(content.to_owned()))
    };
    for _ in 0..2 {
        assert_eq!(send("a.csv", &series).ok()["values"], 2520);
    }
    send("b.csv", &more.replace("40", "41")).refused(400, "file-not-in-manifest");
    send("b.csv", "date,Tmax (°C)\n2021-01-20,40\n2021-13-45,41\n").refused_saying(400, "unreadable", "b.csv");
    cast.rapporteur.post(&format!("network/loads/{id}/completion"), json!({})).refused_saying(
        409,
        "load-incomplete",
        "lacks 1",
    );
    assert_eq!(screened(&cast, claim_in_the_network(47.2)).1["slice"], Value::Null);

    system.kill();
    system.start();
    let load = || {
        cast.network(
            &system,
            &["load", &paths[0], &paths[1], "--stations=examples/network/stations.csv", "--source=Synthetic"],
        )
    };
    let resumed = load();
    assert_eq!(resumed.text(), format!("Loaded 2521 values of 8 stations from 2 files, as {id}."));
    assert!(resumed.errors().contains("1 of 2 files are there") && resumed.errors().contains("such as Nowhere"));
    let before = cast.rapporteur.get("network/loads").ok();
    assert!(load().text().contains("Nothing has changed"));
    system.rebuild();
    assert_eq!(cast.rapporteur.get("network/loads").ok(), before);
    assert_eq!(screened(&cast, claim_in_the_network(47.2)).1["verdict"], "consistent");
}

pub(crate) fn a_case_keeps_its_slice_until_the_rapporteur_asks(system: System) {
    let cast = Cast::of(&system);
    cast.load_network(&system, &[]).text();
    let (open, first) = screened(&cast, claim_in_the_network(47.2));
    let (decided, _) = screened(&cast, claim_in_the_network(47.2));
    publish(&cast, &decided);

    // A correction, by which the neighbours had no heat wave. It needs no list of stations.
    let names = rows(example("network/stations.csv").split_once('\n').unwrap().1);
    let days = |name: &String| [19, 20, 21].map(|day| format!("2021-01-{day},{name},33\n")).concat();
    let cool: String = names[1..].iter().map(|row| days(&row["station"])).collect();
    let correction = saved(&system, "correction.csv", format!("date,station,Tmax (°C)\n{cool}"));
    let later = cast.network(&system, &["load", &correction, "--source=Synthetic", "--json"]).json();
    for case in [&open, &decided] {
        cast.submitter.attach(case, &[("name", "log.txt")], "Synthetic log").ok();
        let again = cast.screened(case);
        assert_eq!((&again["verdict"], &again["slice"]), (&first["verdict"], &first["slice"]));
    }
    cast.rapporteur.post(&format!("cases/{decided}/checks"), json!({})).refused(409, "checks-of-closed-case");

    cast.convene(&open);
    let ballot = cast.open(&open, "accept_observed");
    let run_again = || {
        cast.rapporteur.post(&format!("cases/{open}/checks"), json!({})).ok();
        cast.screened(&open)
    };
    assert_eq!(run_again()["verdict"], "suspect");
    cast.rapporteur.post(&format!("{ballot}/close"), json!({})).refused(409, "ballot-closed");

    cast.network(&system, &["withdraw", later["id"].as_str().unwrap(), "--reason=It was wrong"]).text();
    assert_eq!(each(&cast.network(&system, &["list", "--json"]).json()["items"], "/state"), ["withdrawn", "complete"]);
    assert_eq!(run_again()["slice"], first["slice"]);
    assert!(system.verify_dossier(&decided).contains("computed again"));
    assert!(cast.network(&system, &["load", &correction, "--source=Synthetic"]).text().starts_with("Loaded 18 values"));
    assert_eq!(run_again()["verdict"], "suspect");
}

#[test]
fn neighbours_that_the_submitter_made_up_are_found_out() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.load_network(&system, &[]).text();
    let day = example("network/series.csv").lines().find(|line| line.starts_with("2021-01-20")).unwrap().to_owned();
    let forged = example("network/series.csv").replace(&day, "2021-01-20,57.2,57,56,56,55,54,56");
    let case = cast.submitter.post("cases", claim_in_the_network(57.2)).id();
    let sha256 = cast
        .submitter
        .attach(&case, &[("name", "s.csv"), ("kind", "series")], forged.replace(" (°C)", ""))
        .ok()["sha256"]
        .take();
    cast.submitter
        .put(&format!("cases/{case}/evidence/{}/reading", sha256.as_str().unwrap()), json!({"reading": {"unit": "°C"}}))
        .ok();
    cast.submitter.attach(&case, &[("name", "p.csv"), ("kind", "stations")], example("network/stations.csv")).ok();
    let screening = cast.screened(&case);
    let said: Vec<_> =
        findings(&screening, "neighbours").iter().map(|found| json!([found["rests_on"], found["outcome"]])).collect();
    assert_eq!(said, [json!([["network", "evidence"], "suspect"]), json!([["evidence"], "passed"])]);
    let disagreement = findings(&screening, "disagreement")[0]["sentence"].as_str().unwrap();
    assert!(disagreement.contains("on 7 of the 280 values") && disagreement.contains("2021-01-20"), "{disagreement}");
    publish(&cast, &case);
    assert!(system.verify_dossier(&case).contains("computed again, give the same"));
}

#[test]
fn a_restricted_slice_is_published_by_its_hash_alone() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.load_network(&system, &["--restricted"]).text();
    let (case, screening) = screened(&cast, claim_in_the_network(47.2));
    let sha256 = screening["slice"]["file"]["sha256"].as_str().unwrap();
    assert_eq!(screening["figures"], json!([]));
    publish(&cast, &case);
    cast.submitter.get(&format!("cases/{case}/checks/slice")).refused(403, "slice-restricted");
    cast.public.get(&format!("records/{case}/evidence/{sha256}")).refused(404, "no-such-disclosed-file");
    let verified = system.verify_dossier(&case);
    assert!(verified.contains("were not computed again") && verified.contains(sha256), "{verified}");

    let mut slice = cast.members[0].get(&format!("cases/{case}/checks/slice")).bytes;
    let verify =
        |slice: &[u8]| extrema(["verify", &system.path("dossier.zip"), "--slice", &saved(&system, "slice", slice)]);
    assert!(verify(&slice).text().contains("computed again, give the same"));
    slice[40] ^= 1;
    verify(&slice).fails(1, &["slice", "SHA-256"]);
}

#[test]
fn a_backup_holds_the_network() {
    let system = System::embedded(&[]);
    Cast::of(&system).load_network(&system, &[]).text();
    system.operate(&["backup", &system.path("backup.tar.gz")]).text();
    let folder = tempfile::tempdir().unwrap();
    extrema(["restore", &system.path("backup.tar.gz"), "--data", &folder.path().join("data").display().to_string()])
        .text();
    let restored = System::embedded_in(folder, &[], &[]);
    assert_eq!(screened(&Cast::of(&restored), claim_in_the_network(47.2)).1["verdict"], "consistent");
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_services_take_over_the_network_and_do_without_one_that_was_never_loaded() {
    let embedded = System::embedded(&[]);
    Cast::of(&embedded).load_network(&embedded, &[]).text();
    embedded.kill();
    let postgres = Postgres::new();
    embedded.operate(&["transfer", "--database", postgres.url.as_str()]).text();
    let system =
        System::distributed(Layout { existing: Some((embedded.into_folder(), postgres)), ..Layout::default() });
    assert_eq!(screened(&Cast::of(&system), claim_in_the_network(47.2)).1["verdict"], "consistent");
    drop(system);

    let as_before_the_upgrade = System::distributed(Layout::default());
    as_before_the_upgrade.process("observations").kill();
    assert_eq!(
        screened(&Cast::of(&as_before_the_upgrade), claim_in_the_network(47.2)).1["verdict"],
        "insufficient_data"
    );
}

#[test]
fn a_case_shows_the_smallest_error_beside_its_margin_and_catches_one_of_record_size() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.load_network(&system, &["--licence=CC0"]).text();
    let record = "element,extreme,value,unit,observed_on,station,country,latitude,longitude,recognised_for\n\
                  temperature,highest,46.8,°C,2010-01-15,Synthetic Plain,AU,-25.3,120.6,AU\n";
    cast.import(record).ok();
    let page = |case: &str| cast.submitter.visit(&format!("/cases/{case}")).text();

    let (case, sound) = screened(&cast, claim_in_the_network(47.2));
    let smallest = sound["detectable_error"].as_f64().unwrap();
    assert!(sound["strength"] == "firm" && (2.0..4.5).contains(&smallest), "{sound}");
    assert_eq!(sound["margins"]["items"][0]["margin"], 0.4);
    let shown = page(&case);
    for words in [&format!("noticed is {smallest:.1} °C"), "Could pass unnoticed", "The station against its prediction"]
    {
        assert!(shown.contains(words), "{words}");
    }

    let (case, false_record) = screened(&cast, claim_in_the_network(51.8));
    let outcomes = ["neighbours", "regression"].map(|check| &findings(&false_record, check)[0]["outcome"]);
    assert_eq!((&false_record["verdict"], outcomes), (&json!("suspect"), [&json!("passed"), &json!("suspect")]));
    assert!(page(&case).contains("Would have shown"));
}
