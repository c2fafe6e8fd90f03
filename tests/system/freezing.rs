//! Writes a release's folder in tests/releases: the demo's archive, and one of each thing that the demo does not store.

use crate::compatibility::flags;
use crate::harness::{Actor, Cast, ROOT, System, code_of, copy_folder, each, eventually, extrema, file};
use serde_json::{Value, json};
use std::path::PathBuf;

pub(crate) const PASSWORD: &str = "a frozen password";
const OF_THE_ADMIN: [&str; 2] = ["grants", "sign-in-policy"];
const OF_THE_RAPPORTEUR: [&str; 10] = [
    "records?include_revoked=true",
    "elements",
    "regions",
    "log/entries?limit=40",
    "log/rotations",
    "certificates",
    "authorities",
    "organisations",
    "network/loads",
    "candidates",
];

pub(crate) fn reader_of<'a>(route: &str, cast: &'a Cast, admin: &'a Actor) -> &'a Actor {
    if OF_THE_ADMIN.contains(&route) { admin } else { &cast.rapporteur }
}

fn invite(system: &System, email: &str) -> Actor {
    let invitation = system.operate(&["invite", "--name", email, "--email", email, "--organisation=Archive", "--json"]);
    let acceptance = json!({"secret": invitation.json()["secret"], "password": PASSWORD});
    let session = system.public().post("invitations/acceptance", acceptance).ok();
    system.bearing(session["secret"].as_str().unwrap())
}

/// Gives what the person keeps.
fn enrol(person: &Actor) -> Value {
    let secret = person.post("me/second-factor", json!({"current": PASSWORD})).ok()["secret"].take();
    let code = code_of(secret.as_str().unwrap());
    let recovery = person.post("me/second-factor/confirmation", json!({"code": code})).ok();
    json!({"secret": secret, "recovery_code": recovery["codes"][0]})
}

fn administer(admin: &Actor) {
    admin.post("organisations", json!({"name": "Synthetic service", "country": "AU"})).ok();
    admin.put("sign-in-policy", json!({"second_factor_roles": ["laboratory"]})).ok();
    let root = rcgen::generate_simple_self_signed(["synthetic.example".into()]).unwrap().cert.pem();
    admin.post("authorities", json!({"file": file("root.pem", root)})).ok();
}

/// Gives the id of a synthetic record in an element and a region of the archive's own, corrected and then revoked.
fn define_correct_and_review(cast: &Cast) -> String {
    cast.rapporteur.post("elements", json!({"name": "rime_load", "title": "Rime load", "unit": "kg/m"})).ok();
    cast.rapporteur.post("regions", json!({"code": "synthetic-hills", "name": "Synthetic hills"})).ok();
    let titles = "element,extreme,value,unit,observed_on,station,latitude,longitude,recognised_for";
    cast.import(&format!("{titles}\nrime_load,highest,200,kg/m,1990,Synthetic,60,8,synthetic-hills\n")).ok();
    let record = each(&cast.public.records("element=rime_load"), "/id").remove(0);
    let correction = json!({"observed_on": "1991", "reason": "A synthetic misprint."});
    cast.rapporteur.post(&format!("records/{record}/corrections"), correction).ok();
    cast.rapporteur.post(&format!("records/{record}/reviews"), json!({"reason": "A synthetic doubt."})).ok();
    cast.rapporteur.awaits(&format!("cases/{record}/checks"), |checks| checks["pending"] == false);
    cast.convene(&record);
    cast.decide(&record, "reject", &[]);
    cast.public.awaits(&format!("records/{record}"), |record| record["revoked"] == true);
    record
}

fn hand_over_the_candidate(cast: &Cast) {
    let candidate = each(&cast.rapporteur.get("candidates").ok()["items"], "/id").remove(0);
    let handover = json!({"organisation": cast.submitter.get("me").ok()["organisation"]});
    cast.rapporteur.post(&format!("candidates/{candidate}/handover"), handover).ok();
    cast.submitter.awaits("drafts", |drafts| drafts["items"][0].is_object());
}

#[test]
#[ignore = "make freeze"]
fn freeze_this_release() {
    let release = PathBuf::from(format!("{ROOT}/tests/releases/{}", env!("CARGO_PKG_VERSION")));
    std::fs::create_dir(&release).expect("a release is frozen only once");
    let folder = tempfile::tempdir().unwrap();
    let data = folder.path().join("data").display().to_string();
    extrema(["demo", "--exit", "--listen", "127.0.0.1:0", "--data", &data]).text();
    let unwitnessed = System::embedded_in(folder, &[], &[]);
    let first_log_key = unwitnessed.public().get("log/key").text().trim().to_owned();
    let witnessing = System::witness_in(tempfile::tempdir().unwrap(), &first_log_key);
    let witness = witnessing.process("witness");
    let system = System::embedded_in(unwitnessed.into_folder(), &[], &["--witness", &witness.url]);

    let cast = Cast::of(&system);
    let admin = invite(&system, "admin@example.org");
    let second_factor = enrol(&invite(&system, "enrolled@example.org"));
    administer(&admin);
    let reviewed = define_correct_and_review(&cast);
    hand_over_the_candidate(&cast);
    system.operate(&["rotate-log-key"]).text();
    let witness_key = witness.visitor().get("/key").text().trim().to_owned();
    let verify = ["verify", system.url(), "--state", &system.path("state"), "--witness-key", &witness_key];
    eventually("the cosignature", || extrema(verify).succeeded().then_some(()));

    let published = each(&cast.public.records("holds=ra-2&element=temperature&extreme=highest"), "/id").remove(0);
    let mut routes: Vec<String> = OF_THE_RAPPORTEUR.into_iter().chain(OF_THE_ADMIN).map(Into::into).collect();
    routes.extend(
        ["", "/checks", "/calibration", "/budgets", "/proceedings"].map(|part| format!("cases/{published}{part}")),
    );
    routes.extend(["", "/proceedings"].map(|part| format!("cases/{reviewed}{part}")));
    let responses: Value =
        routes.iter().map(|route| (route, reader_of(route, &cast, &admin).get(route).ok())).collect();
    let checkpoint = cast.public.get("log/checkpoint").text();
    let witnessed = json!({"key": witness_key, "first_log_key": first_log_key, "checkpoint": checkpoint});
    let files = [
        ("responses.json", responses.to_string().into_bytes()),
        ("second-factor.json", second_factor.to_string().into()),
        ("witness.json", witnessed.to_string().into()),
        ("openapi.json", cast.public.get("/openapi.json").bytes),
        ("flags.json", flags(&[]).to_string().into()),
        ("descriptors.bin", contracts::schema::DESCRIPTORS.into()),
        ("dossier.zip", cast.public.get(&format!("records/{published}/dossier.zip")).bytes),
    ];
    for (name, content) in files {
        std::fs::write(release.join(name), content).unwrap();
    }
    copy_folder(witnessing.path("data").as_ref(), &release.join("witness"));
    let backup = release.join("backup.tar.gz").display().to_string();
    assert!(system.operate(&["backup", &backup]).text().starts_with("Wrote"));
}
