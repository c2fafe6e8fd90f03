//! The public archive.

use crate::harness::{Actor, Cast, System, each, example, file, rows};
use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};
use std::io::Read;

fn holders(public: &Actor, region: &str, as_of: &str) -> Vec<String> {
    each(&public.records(&format!("holds={region}&element=temperature&extreme=highest&as_of={as_of}")), "/station/name")
}

fn succession(public: &Actor, region: &str) -> Vec<String> {
    each(&public.get(&format!("categories/temperature/highest/{region}")).ok()["succession"], "/record/station/name")
}

pub(crate) fn the_archive_remembers_what_stood_when(system: System) {
    let cast = Cast::of(&system);
    cast.import_examples();
    for (region, as_of, holder) in [
        ("world", "2010-01-01", "El Azizia"),
        ("world", "", "Death Valley"),
        ("continental-europe", "2023-06-01", "Athens"),
        ("continental-europe", "", "Syracuse"),
    ] {
        assert_eq!(holders(&cast.public, region, as_of), [holder]);
    }
    assert_eq!(succession(&cast.public, "world"), ["Death Valley", "El Azizia", "Death Valley"]);
    assert_eq!(cast.public.records("element=temperature&extreme=highest&include_revoked=true")[0]["revoked"], true);
    assert_eq!(each(&cast.public.records("element=precipitation&duration=P1D"), "/station/name"), ["Foc-Foc"]);
    assert_eq!(each(&cast.public.records("country=au&q=PASS"), "/station/name"), ["Charlotte Pass"]);
    cast.public.get("records?holds=atlantis").refused_saying(400, "no-such-region", "holds");

    for filter in ["", "holds=any&"] {
        let mut paged = Vec::new();
        let mut cursor = Some(String::new());
        while let Some(from) = cursor {
            let page = cast.public.get(&format!("records?{filter}limit=3&cursor={from}")).ok();
            paged.extend(each(&page["items"], "/id"));
            cursor = page["next"].as_str().map(Into::into);
        }
        assert_eq!(
            (paged.len(), &paged),
            (if filter.is_empty() { 20 } else { 19 }, &each(&cast.public.records(filter), "/id"))
        );
    }
    let first = cast.public.get("records?format=geojson&limit=1");
    assert_eq!(
        (first.header("access-control-allow-origin"), &first.ok()["features"][0]["geometry"]["coordinates"]),
        ("*", &json!([-116.9, 36.5]))
    );
    assert!(first.header("link").contains("cursor="));
    assert_eq!(
        cast.public
            .send("GET", "records?format=geojson&limit=1", |request| request
                .header("if-none-match", first.header("etag")))
            .status,
        304
    );
}

pub(crate) fn revoking_a_record_reinstates_the_one_before(system: System) {
    let cast = Cast::of(&system);
    cast.import_examples();
    let case = cast.file("Challenger", 57.0);
    cast.convene(&case);
    cast.decide(&case, "accept_observed", &["world"]);
    cast.published(&case);
    assert_eq!(
        [holders(&cast.public, "world", ""), holders(&cast.public, "world", "2020-01-01")],
        [["Challenger"], ["Death Valley"]]
    );

    cast.reopen(&case);
    assert_eq!(holders(&cast.public, "world", ""), ["Challenger"]);
    assert_eq!(cast.decide(&case, "reject", &[])["effect"], "revokes");
    assert_eq!(cast.public.awaits(&format!("records/{case}"), |record| record["revoked"] == true)["holds"], json!([]));
    assert_eq!(holders(&cast.public, "world", ""), ["Death Valley"]);
    assert_eq!(each(&cast.public.get("verdicts").ok()["items"], "/effect"), ["revokes", "recognises"]);
    assert!(cast.public.get("/feed.atom").text().contains("The verdict revokes this record"));
    assert!(system.verify_dossier(&case).contains("(revoked)"));
}

/// Every public response about a record, by its path.
fn everything_public(public: &Actor, record: &str) -> Vec<(String, Vec<u8>)> {
    let fixed = "records?include_revoked=true records?format=csv records?format=geojson records?holds=any categories categories/temperature/highest/ra-2 regions \
                 verdicts log/key log/checkpoint log/entries log/proofs/inclusion?index=3 log/proofs/consistency?from=3 /feed.atom / /records /verify /docs /metrics \
                 /categories/temperature/highest/ra-2 records/ID records/ID/dossier records/ID/dossier.zip /records/ID /records/ID/report";
    let fetch = |path: String| {
        let reply = public.get(&path);
        assert_eq!(reply.status, 200, "{path}");
        (path, reply.bytes)
    };
    fixed.split(' ').map(|path| path.replace("ID", record)).map(fetch).collect()
}

/// A response, and whatever is packed or encoded within it.
fn unpacked(bytes: &[u8]) -> String {
    let mut text = String::from_utf8_lossy(bytes).into_owned();
    if let Ok(mut zip) = zip::ZipArchive::new(std::io::Cursor::new(bytes)) {
        for at in 0..zip.len() {
            let mut content = Vec::new();
            zip.by_index(at).unwrap().read_to_end(&mut content).unwrap();
            text += &unpacked(&content);
        }
    }
    let decoded: String = text
        .split('"')
        .filter_map(|word| BASE64_STANDARD.decode(word).ok())
        .map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
        .collect();
    text + &decoded
}

pub(crate) fn nothing_confidential_is_public_and_a_rebuild_changes_nothing(system: System) {
    let mut cast = Cast::of(&system);
    let admin = system.person("admin", "Archive", "Admin");
    cast.import_examples();
    let invitation = admin.post("invitations", json!({"name": "PLANTED name", "email": "PLANTED@example.org", "organisation": "Archive", "roles": ["member"]})).ok();
    cast.members[0] = system.bearing(
        cast.public
            .post("invitations/acceptance", json!({"secret": invitation["secret"], "password": "a long password"}))
            .ok()["secret"]
            .as_str()
            .unwrap(),
    );

    let pending = cast.file("PLANTED pending", 55.5);
    let embargoed = cast.file("PLANTED embargoed", 55.6);
    let case = cast.file("Disclosed", 54.0);
    cast.rapporteur
        .post("committees", json!({"case_ids": [embargoed, case], "members": cast.members.each_ref().map(Actor::id)}))
        .ok();
    cast.carry(&embargoed, "accept_observed");
    cast.rapporteur
        .post(
            &format!("cases/{embargoed}/verdicts"),
            json!({"decision": "accept_observed", "recognised_for": ["ra-2"], "embargo_until": "2999-01-01"}),
        )
        .ok();
    cast.submitter.attach(&case, &[("name", "open.txt")], "Disclosed evidence").ok();
    let restricted =
        [("name", "PLANTED.csv"), ("kind", "series"), ("restricted", "true"), ("description", "PLANTED description")];
    let sealed =
        cast.submitter.attach(&case, &restricted, "station,date,tmax\nPLANTED station,2016-07-21,50\n").ok()["sha256"]
            .take();
    cast.screened(&case);
    cast.members[0].post(&format!("cases/{case}/comments"), json!({"text": "PLANTED comment"})).ok();
    cast.members[0].post(&format!("cases/{case}/conflicts"), json!({"text": "PLANTED conflict"})).ok();
    cast.members[0]
        .post(
            &format!("cases/{case}/findings"),
            json!({"topic": "documentation", "assessment": "supports", "text": "Disclosed finding"}),
        )
        .ok();
    cast.calibrate(
        &case,
        &cast.register(&example("turbat/laboratory/certificate.toml")),
        &example("turbat/laboratory/budget.toml"),
    );
    let ballot = cast.open(&case, "accept_adjusted");
    for (member, choice) in cast.members.iter().zip(["for", "for", "against"]) {
        member.post(&format!("{ballot}/vote"), json!({"choice": choice, "dissent": "PLANTED vote"})).ok();
    }
    cast.rapporteur.post(&format!("{ballot}/close"), json!({})).ok();
    cast.rapporteur
        .post(&format!("cases/{case}/verdicts"), json!({"decision": "accept_adjusted", "recognised_for": ["ra-2"]}))
        .ok();
    cast.published(&case);
    cast.submitter.attach(&case, &[("name", "PLANTED after the verdict.txt")], "PLANTED late evidence").ok();

    let all: String = everything_public(&cast.public, &case).iter().map(|(_, bytes)| unpacked(bytes)).collect();
    for absent in ["PLANTED", "planted", &pending, &embargoed, &cast.members[2].id(), "VoteCast"] {
        assert!(!all.contains(absent), "{absent} is public");
    }
    assert!(
        ["Disclosed evidence", "Disclosed finding", sealed.as_str().unwrap()]
            .iter()
            .all(|present| all.contains(present))
    );
    for (path, code) in [
        (format!("records/{embargoed}"), "no-such-record"),
        (format!("records/{pending}/dossier.zip"), "no-such-record"),
        (format!("records/{case}/evidence/{}", sealed.as_str().unwrap()), "no-such-disclosed-file"),
    ] {
        cast.public.get(&path).refused(404, code);
    }

    // The log still grows while the last checks run, so compare across a rebuild during which it stood still.
    let private = || {
        [
            "cases",
            "cases/ID",
            "cases/ID/checks",
            "cases/ID/calibration",
            "cases/ID/budgets",
            "cases/ID/proceedings",
            "certificates",
        ]
        .map(|path| cast.rapporteur.get(&path.replace("ID", &case)).bytes)
    };
    let snapshot = || {
        (
            everything_public(&cast.public, &case)
                .into_iter()
                .filter(|(path, _)| path != "/metrics")
                .collect::<Vec<_>>(),
            private(),
        )
    };
    crate::harness::eventually("a quiet moment", || {
        cast.screened(&case);
        let size = cast.public.get("log/checkpoint").bytes;
        let before = snapshot();
        system.rebuild();
        let after = snapshot();
        (cast.public.get("log/checkpoint").bytes == size)
            .then(|| assert!(before == after, "the rebuild changed a response"))
    });
}

#[test]
fn text_stays_text_in_a_spreadsheet_and_numbers_stay_numbers() {
    let system = System::embedded(&[]);
    let names = ["=1+1", "+1", "-1", "@SUM(A1)"];
    let table: String = names
        .iter()
        .zip(1..)
        .map(|(name, at)| format!("temperature,lowest,-{at}.5,°C,2000,{name},-10,-20,world\n"))
        .collect();
    let import = |table: &str| json!({"file": file("synthetic.csv", format!("element,extreme,value,unit,observed_on,station,latitude,longitude,recognised_for\n{table}"))});
    let rapporteur = system.person("rapporteur", "Archive", "Rapporteur");
    rapporteur
        .post("imports", import(&format!("{table}temperature,lowest,-9,°C,2000,Bad,0,0,narnia\n")))
        .refused_saying(400, "import-row-refused", "line 6: unknown region");
    assert_eq!(rapporteur.post("imports", import(&table)).ok(), json!({"added": 4, "skipped": 0}));
    assert_eq!(rapporteur.post("imports", import(&table)).ok()["skipped"], 4);
    let exported = rows(&system.public().get("records?format=csv").text());
    for (row, name) in exported.iter().rev().zip(names) {
        assert_eq!(
            (&row["station"], &*row["latitude"], row["value"].parse::<f64>().unwrap() < 0.0),
            (&format!("'{name}"), "-10.0", true)
        );
    }
    assert_eq!(exported.len(), 4);
}

#[test]
fn a_service_can_keep_records_for_regions_of_its_own() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.file("Provincial", 50.0);
    cast.convene(&case);
    cast.carry(&case, "accept_observed");
    let verdict: Value = json!({"decision": "accept_observed", "recognised_for": ["jahra"]});
    cast.rapporteur.post(&format!("cases/{case}/verdicts"), verdict.clone()).refused_saying(
        400,
        "station-not-in-region",
        "recognised_for",
    );
    cast.rapporteur.post("regions", json!({"code": "jahra", "name": "Jahra"})).ok();
    cast.rapporteur.post(&format!("cases/{case}/verdicts"), verdict).ok();
    cast.published(&case);
    assert_eq!(holders(&cast.public, "jahra", ""), ["Provincial"]);
}
