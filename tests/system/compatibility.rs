//! The two promises: what a release offered keeps working, and what it stored still opens.
//!
//! Each folder of tests/releases was frozen by one release, and is never changed.

use crate::freezing::{PASSWORD, reader_of};
use crate::harness::{Cast, Layout, Postgres, ROOT, System, claim_in_the_network, code_of};
use crate::harness::{copy_folder, each, execute, extrema};
use contracts::{Route, Rule, schema};
use prost_reflect::{DescriptorPool, DynamicMessage};
use serde_json::Value;
use std::path::{Path, PathBuf};

fn releases() -> Vec<PathBuf> {
    let folders: Vec<PathBuf> = std::fs::read_dir(format!("{ROOT}/tests/releases"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_dir())
        .collect();
    assert!(!folders.is_empty());
    folders
}

fn json(path: &Path) -> Value {
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

/// Where `now` lacks something that `then` had. Prose may change, and anything may be added.
fn losses(place: &str, then: &Value, now: &Value) -> Vec<String> {
    match (then, now) {
        (Value::Object(then), Value::Object(now)) => {
            let kept = then.iter().filter(|(key, value)| {
                !(value.is_string() && ["description", "summary"].contains(&key.as_str()) && place.contains("openapi"))
            });
            kept.flat_map(|(key, value)| {
                now.get(key)
                    .map_or_else(|| vec![format!("{place}/{key}")], |new| losses(&format!("{place}/{key}"), value, new))
            })
            .collect()
        }
        (Value::Array(then), Value::Array(now)) => {
            let lost = |item: &&Value| now.iter().all(|new| !losses(place, item, new).is_empty());
            then.iter().filter(lost).map(|item| format!("{place}: {:.80}", item.to_string())).collect()
        }
        _ if then == now => Vec::new(),
        _ if place.ends_with("/maxLength") && then.as_u64() < now.as_u64() => Vec::new(),
        _ => vec![format!("{place}: {then} is now {now}")],
    }
}

/// A folder whose `data` are those of a release.
fn restored(release: &Path) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let backup = release.join("backup.tar.gz").display().to_string();
    extrema(["restore", &backup, "--data", &folder.path().join("data").display().to_string()]).text();
    folder
}

/// With the checkpoint in the release's dossier as the remembered one, the log must continue from it.
fn continues_the_released_log(system: &System, release: &Path) {
    let mut dossier = zip::ZipArchive::new(std::fs::File::open(release.join("dossier.zip")).unwrap()).unwrap();
    let mut text = |name: &str| std::io::read_to_string(dossier.by_name(name).unwrap()).unwrap();
    let key = text("key.txt");
    let open = |checkpoint: &[u8]| dossier::Checkpoint::open("the checkpoint", checkpoint, &key).unwrap();
    let then = open(text("checkpoint.txt").as_bytes());
    let now = open(&system.public().get("log/checkpoint").bytes);
    let mut audit = dossier::Audit::new(now, Some(then)).unwrap();
    while let Some(index) = audit.wanted() {
        let page = system.public().get(&format!("log/entries?start={index}&limit=1")).ok();
        audit.push(&contracts::json::parse(&page["items"][0]).unwrap()).unwrap();
    }
    audit.finish(|_| None).unwrap();
}

fn keeps_its_second_factor(release: &Path, cast: &Cast) {
    let factor = json(&release.join("second-factor.json"));
    let sign_in = |code: &str| {
        let credentials = serde_json::json!({"email": "enrolled@example.org", "password": PASSWORD, "code": code});
        cast.public.post("sessions", credentials).status
    };
    let codes = [&code_of(factor["secret"].as_str().unwrap()), factor["recovery_code"].as_str().unwrap(), ""];
    assert_eq!(codes.map(sign_in), [201, 201, 401]);
}

fn keeps_its_network(cast: &Cast) {
    let case = cast.submitter.post("cases", claim_in_the_network(47.2)).id();
    let slice = cast.screened(&case)["slice"].take();
    assert_eq!((slice["station"]["id"].as_str(), slice["neighbours"].as_u64()), (Some("Synthetic Creek"), Some(6)));
}

fn holds_all_of(release: &Path, system: &System) {
    let cast = Cast::of(system);
    let admin = system.person("admin", "Archive", "Reader");
    system.is_sound();
    for stage in ["as restored", "rebuilt"] {
        for (route, then) in json(&release.join("responses.json")).as_object().unwrap() {
            assert_eq!(losses(route, then, &reader_of(route, &cast, &admin).get(route).ok()), [""; 0], "{stage}");
        }
        system.rebuild();
    }
    continues_the_released_log(system, release);
    for id in each(&cast.public.records("include_revoked=true"), "/id") {
        system.verify_dossier(&id);
    }
    cast.public.post("sessions", serde_json::json!({"email": "admin@example.org", "password": PASSWORD})).ok();
    if !release.ends_with("0.1.0") {
        keeps_its_second_factor(release, &cast);
        keeps_its_network(&cast);
    }
    cast.screened(&cast.file("Filed after the upgrade", 50.0));
    assert_eq!(system.verify().json()["holds"], true);
}

#[test]
fn every_released_data_folder_opens_whole_and_its_dossier_verifies() {
    for release in releases() {
        let dossier = release.join("dossier.zip").display().to_string();
        assert_eq!(extrema(["verify", &dossier, "--json"]).json()["holds"], true);
        holds_all_of(&release, &System::embedded_in(restored(&release), &[], &[]));
    }
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_every_released_data_folder_opens_whole_on_postgresql() {
    for release in releases() {
        let folder = restored(&release);
        let postgres = Postgres::new();
        let data = folder.path().join("data").display().to_string();
        extrema(["transfer", "--data", &data, "--database", postgres.url.as_str()]).text();
        let layout = Layout { existing: Some((folder, postgres)), ..Layout::default() };
        holds_all_of(&release, &System::distributed(layout));
    }
}

#[test]
fn every_released_budget_is_drawn_again_to_its_own_digits() {
    for release in releases() {
        let responses = json(&release.join("responses.json"));
        let results = responses.as_object().unwrap().values().map(|response| &response["result"]);
        let drawn: Vec<&Value> = results.filter(|result| result["monte_carlo"].is_object()).collect();
        assert!(!drawn.is_empty(), "{}", release.display());
        for result in drawn {
            let budget = tempfile::NamedTempFile::with_suffix(".toml").unwrap();
            std::fs::write(&budget, result["resolved"].as_str().unwrap()).unwrap();
            let then = &result["monte_carlo"];
            let draws = format!("--draws={}", then["draws"]);
            let seed = format!("--seed={}", then["seed"]);
            let now = extrema(["budget", budget.path().to_str().unwrap(), &draws, &seed, "--json"]).json();
            for figure in ["mean", "standard_uncertainty", "interval", "shortest_interval"] {
                assert!(!then[figure].is_null());
                assert_eq!(now["monte_carlo"][figure], then[figure], "{figure} of {}", release.display());
            }
        }
    }
}

#[test]
fn every_released_witness_keeps_its_key_and_remembers_the_log() {
    for release in releases().into_iter().filter(|release| !release.ends_with("0.1.0")) {
        let then = json(&release.join("witness.json"));
        let folder = tempfile::tempdir().unwrap();
        copy_folder(&release.join("witness"), &folder.path().join("data"));
        let system = System::witness_in(folder, then["first_log_key"].as_str().unwrap());
        let witness = system.process("witness").visitor();
        assert_eq!(witness.get("/key").text().trim(), then["key"]);
        let from_the_start = format!("old 0\n\n{}", then["checkpoint"].as_str().unwrap());
        let refusal = witness.send("POST", "/add-checkpoint", |request| request.body(from_the_start.clone()));
        assert_eq!((refusal.status, refusal.text().lines().next()), (409, from_the_start.lines().nth(3)));
    }
}

#[test]
fn a_database_of_a_later_release_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let migrate = || extrema(["migrate", "--data", &folder.path().display().to_string()]);
    migrate().text();
    let url = format!("sqlite://{}", folder.path().join("extrema.sqlite").display());
    execute(&url, "INSERT INTO archive_seaql_migrations VALUES ('archive_9999_from_the_future', 0)");
    migrate().fails(2, &["archive", "a later version"]);
}

#[test]
#[ignore = "make test-distributed"]
fn distributed_database_of_a_later_release_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let postgres = Postgres::new();
    let url = postgres.url.as_str();
    let migrate = || extrema(["migrate", "--data", &folder.path().display().to_string(), "--database", url]);
    migrate().text();
    execute(url, "INSERT INTO archive.archive_seaql_migrations VALUES ('archive_9999_from_the_future', 0)");
    migrate().fails(2, &["archive", "a later version"]);
}

fn option<T: contracts::Message>(pool: &DescriptorPool, options: DynamicMessage, name: &str) -> T {
    options.get_extension(&pool.get_extension_by_name(name).unwrap()).as_message().unwrap().transcode_to().unwrap()
}

fn breaks(then: &DescriptorPool, now: &DescriptorPool) -> Vec<String> {
    let mut found = Vec::new();
    let rule = |pool, field: &prost_reflect::FieldDescriptor| option::<Rule>(pool, field.options(), "extrema.v1.rule");
    for old in then.all_messages().filter(|message| message.package_name() == "extrema.v1") {
        let new = now.get_message_by_name(old.full_name());
        for field in old.fields() {
            let shape = |field: &prost_reflect::FieldDescriptor| {
                (field.name().to_owned(), format!("{:?}", field.kind()), field.is_list(), field.supports_presence())
            };
            let longest = |rule: Rule| rule.max_length.max(contracts::rules::LINE);
            let allows = |was: Rule, is: Rule| {
                is.min <= was.min
                    && is.max.is_none_or(|max| was.max.is_some_and(|old| old <= max))
                    && longest(is) >= longest(was)
            };
            let kept = new
                .as_ref()
                .and_then(|new| new.get_field(field.number()))
                .is_some_and(|same| shape(&same) == shape(&field) && allows(rule(then, &field), rule(now, &same)));
            found.extend((!kept).then(|| field.full_name().to_owned()));
        }
        let newly_required = |field: &prost_reflect::FieldDescriptor| {
            rule(now, field).required && !old.get_field(field.number()).is_some_and(|was| rule(then, &was).required)
        };
        found.extend(
            new.iter()
                .flat_map(|new| new.fields().filter(newly_required).collect::<Vec<_>>())
                .map(|field| field.full_name().to_owned()),
        );
    }
    for old in then.all_enums().filter(|kind| kind.package_name() == "extrema.v1") {
        let kept = |value: &prost_reflect::EnumValueDescriptor| {
            now.get_enum_by_name(old.full_name())
                .and_then(|new| new.get_value(value.number()))
                .is_some_and(|new| new.name() == value.name())
        };
        found.extend(old.values().filter(|value| !kept(value)).map(|value| value.full_name().to_owned()));
    }
    for old in then.services().flat_map(|service| service.methods().collect::<Vec<_>>()) {
        let new = now
            .get_service_by_name(old.parent_service().full_name())
            .and_then(|service| service.methods().find(|method| method.name() == old.name()));
        let shape = |m: &prost_reflect::MethodDescriptor| {
            (
                m.input().full_name().to_owned(),
                m.output().full_name().to_owned(),
                m.is_client_streaming(),
                m.is_server_streaming(),
            )
        };
        let was: Route = option(then, old.options(), "extrema.v1.route");
        let serves = |is: Route| {
            (&is.http, is.creates, is.roles.is_empty()) == (&was.http, was.creates, was.roles.is_empty())
                && was.roles.iter().all(|role| is.roles.contains(role))
        };
        found.extend(
            (!new.is_some_and(|new| {
                shape(&new) == shape(&old) && serves(option(now, new.options(), "extrema.v1.route"))
            }))
            .then(|| old.full_name().to_owned()),
        );
    }
    found
}

/// The commands and flags of the program, as its help lists them.
pub(crate) fn flags(command: &[&str]) -> Value {
    let help = extrema([command, &["--help"]].concat()).text();
    let listed = |heading: &str| {
        help.split(heading)
            .nth(1)
            .unwrap_or_default()
            .lines()
            .take_while(|line| !line.is_empty() || heading == "Options:\n")
            .collect::<Vec<_>>()
    };
    let options = listed("Options:\n")
        .into_iter()
        .filter(|line| line.len() - line.trim_start().len() <= 6)
        .filter_map(|line| line.split_whitespace().find(|word| word.starts_with("--")));
    let commands = listed("Commands:\n")
        .into_iter()
        .filter_map(|line| line.split_whitespace().next())
        .filter(|&name| name != "help");
    options
        .map(|flag| (flag.to_owned(), Value::Null))
        .chain(commands.map(|name| (name.to_owned(), flags(&[command, &[name]].concat()))))
        .collect()
}

/// A request need no longer keep to these. The comparison of descriptors shows that they still take all that they did.
const RELAXED: [&str; 6] = [
    "openapi/components/schemas/WeatherEventInput/properties/track/maxItems: 100 is now 2000",
    "openapi/paths//api/v1/certificates/post/requestBody/required: true is now false",
    "openapi/components/schemas/NewCertificateInput/properties/file/$ref",
    "openapi/components/schemas/NewCertificateInput/required: \"file\"",
    "openapi/components/schemas/ClaimInput/properties/station/$ref",
    "openapi/components/schemas/ClaimInput/required: \"station\"",
];

#[test]
fn nothing_that_a_release_offered_has_gone() {
    let described = System::embedded(&[]).public().get("/openapi.json").ok();
    for release in releases() {
        let mut lost = losses("openapi", &json(&release.join("openapi.json")), &described);
        lost.retain(|loss| !RELAXED.contains(&loss.as_str()));
        assert_eq!(lost, [""; 0]);
        assert_eq!(losses("extrema", &json(&release.join("flags.json")), &flags(&[])), [""; 0]);
        assert_eq!(
            breaks(
                &DescriptorPool::decode(&std::fs::read(release.join("descriptors.bin")).unwrap()[..]).unwrap(),
                schema::pool()
            ),
            [""; 0]
        );
    }
}

#[test]
fn the_comparisons_notice_a_break() {
    let mut renamed = schema::DESCRIPTORS.to_vec();
    let at = renamed.windows(9).position(|window| window == b"tied_with").unwrap();
    renamed[at] = b'd';
    assert_eq!(breaks(schema::pool(), &DescriptorPool::decode(&renamed[..]).unwrap()), ["extrema.v1.Record.tied_with"]);
    assert_eq!(
        losses("", &serde_json::json!({"a": [1, 2], "b": 1}), &serde_json::json!({"a": [2, 3], "c": 1})),
        ["/a: 1", "/b"]
    );
}
