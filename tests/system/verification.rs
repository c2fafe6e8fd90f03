//! `extrema verify` against archives and dossiers that have been tampered with.

use crate::harness::{Actor, Cast, System, eventually, example, extrema};
use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::Value;
use std::collections::BTreeMap;
use std::io::{BufRead, Read, Write};

type Files = BTreeMap<String, Vec<u8>>;

fn flip(base64: &mut Value) {
    let mut bytes = BASE64_STANDARD.decode(base64.as_str().unwrap()).unwrap();
    bytes[20] ^= 1;
    *base64 = BASE64_STANDARD.encode(bytes).into();
}

fn edit_list(files: &mut Files, name: &str, edit: impl FnOnce(&mut Vec<Value>)) {
    let mut list = serde_json::from_slice(&files[name]).unwrap();
    edit(&mut list);
    files.insert(name.into(), serde_json::to_vec(&list).unwrap());
}

#[test]
fn any_change_to_a_dossier_is_found_and_placed() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.publish_adjusted("Verified", &cast.register(&example("mitribah/laboratory/certificate.toml")));
    let mut zip =
        zip::ZipArchive::new(std::io::Cursor::new(cast.public.get(&format!("records/{case}/dossier.zip")).bytes))
            .unwrap();
    let count = zip.len();
    let unpack = |at| {
        let mut file = zip.by_index(at).unwrap();
        let mut content = Vec::new();
        file.read_to_end(&mut content).unwrap();
        (String::from_utf8(file.name_raw().into()).unwrap(), content)
    };
    let original: Files = (0..count).map(unpack).collect();
    let key = cast.public.get("log/key").text();
    system.kill();

    // A forger would put the manifest right, so this does too.
    let verify = |key: &str, change: &dyn Fn(&mut Files)| {
        let mut files = original.clone();
        let path = system.path("changed.zip");
        change(&mut files);
        let mut manifest: Value = serde_json::from_slice(&files.remove("manifest.json").unwrap()).unwrap();
        manifest["files"] =
            files.iter().map(|(name, content)| (name.clone(), Value::from(platform::sha256(content)))).collect();
        files.insert("manifest.json".into(), manifest.to_string().into());
        let mut zip = zip::ZipWriter::new(std::fs::File::create(&path).unwrap());
        for (name, content) in files {
            zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
            zip.write_all(&content).unwrap();
        }
        zip.finish().unwrap();
        extrema([["verify", &path].as_slice(), &["--key", key][..2 * usize::from(!key.is_empty())]].concat())
    };
    let sound = verify("", &|_| {}).text();
    assert!(sound.contains("computed again, gives 53.871 ± 0.077 °C") && sound.contains(key.trim()), "{sound}");

    let entries: Vec<Value> = serde_json::from_slice(&original["entries.json"]).unwrap();
    let entry = |at: usize| format!("entry {}", entries[at]["index"]);
    let log = original.keys().find(|name| name.ends_with("log.txt")).unwrap();
    let both = |files: &mut Files, edit: fn(&mut Vec<Value>)| {
        ["entries.json", "proofs.json"].into_iter().for_each(|name| edit_list(files, name, edit))
    };
    verify(&key, &|files| edit_list(files, "entries.json", |list| flip(&mut list[1]["event"])))
        .fails(1, &[&entry(1), "do not hash"]);
    verify(&key, &|files| edit_list(files, "proofs.json", |list| flip(&mut list[2]["hashes"][0])))
        .fails(1, &[&entry(2), "proof"]);
    verify(&key, &|files| both(files, |list| drop(list.remove(1)))).fails(1, &[&entry(1), "missing"]);
    verify(&key, &|files| both(files, |list| drop(list.pop()))).fails(1, &["entry", "missing"]);
    verify(&key, &|files| both(files, |list| list.swap(1, 2))).fails(1, &[&entry(1), "out of order"]);
    verify(&key, &|files| drop(files.remove(log))).fails(1, &[log]);
    verify(&key, &|files| drop(files.insert("evidence/extra.txt".into(), vec![1]))).fails(1, &["evidence/extra.txt"]);
    for name in [log, "budget.toml"] {
        verify(&key, &|files| files.get_mut(name).unwrap()[3] ^= 1).fails(1, &[name, "SHA-256"]);
    }
    for at in (0..original["checkpoint.txt"].len()).step_by(7) {
        verify(&key, &|files| files.get_mut("checkpoint.txt").unwrap()[at] ^= 1).fails(1, &["checkpoint.txt"]);
    }
    for name in original.keys().filter(|name| *name != "manifest.json") {
        verify(&key, &|files| files.get_mut(name).unwrap().push(b'\n')).fails(1, &[name]);
        verify("", &|files| drop(files.remove(name))).fails(1, &[name]);
    }
    let cosigned = "— witness.example AAAAAAAAAAA=\n".as_bytes();
    verify(&key, &|files| files.get_mut("seal.txt").unwrap().extend(cosigned)).fails(1, &["seal.txt"]);
    verify(&key, &|files| drop(files.insert("summary.html".into(), vec![1]))).fails(1, &["summary.html", "sealed"]);
    let as_if_of_an_earlier_release = |files: &mut Files| {
        files.retain(|name, _| !["seal.txt", "rotations.json", "witnesses.json"].contains(&name.as_str()));
        files.insert("report.html".into(), "It was 64 °C.".into());
    };
    verify(&key, &as_if_of_an_earlier_release).fails(1, &["seal.txt", "missing"]);
    // The library writes no two files of one name, so one is renamed in the bytes.
    verify(&key, &|files| drop(files.insert("report.htmk".into(), "It was 64 °C.".into()))).fails(1, &["report.htmk"]);
    let mut bytes = std::fs::read(system.path("changed.zip")).unwrap();
    while let Some(at) = bytes.windows(11).position(|name| name == b"report.htmk") {
        bytes[at + 10] = b'l';
    }
    std::fs::write(system.path("changed.zip"), bytes).unwrap();
    extrema(["verify", &system.path("changed.zip")]).fails(1, &["two files of one name"]);
    verify(&System::embedded(&[]).public().get("log/key").text(), &|_| {}).fails(1, &["not signed by this key"]);
}

/// Audits the archive as a server shows it that changes the responses whose paths contain `path`.
fn audit_through(
    public: &Actor,
    state: &str,
    path: &str,
    change: impl Fn(String) -> String + Sync,
) -> crate::harness::Run {
    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(|| {
            for mut client in listener.incoming().map(Result::unwrap) {
                let request: Vec<String> = std::io::BufReader::new(&client)
                    .lines()
                    .map(Result::unwrap)
                    .take_while(|line| !line.is_empty())
                    .collect();
                let Some(wanted) = request.first().and_then(|line| line.split(' ').nth(1)) else { return };
                let body = Some(public.get(wanted).text())
                    .map(|body| if wanted.contains(path) { change(body) } else { body })
                    .unwrap();
                write!(client, "HTTP/1.1 200 OK\r\nconnection: close\r\ncontent-length: {}\r\n\r\n{body}", body.len())
                    .unwrap();
            }
        });
        let run = extrema(["verify", &format!("http://{address}"), "--state", state]);
        // An empty request ends the server.
        std::net::TcpStream::connect(address).unwrap();
        run
    })
}

#[test]
fn any_change_to_a_log_is_found_and_placed() {
    let system = System::embedded(&[]);
    system.operate(&["import", "examples/records.csv"]).text();
    let public = system.public();
    let state = system.path("state");
    let with_entries = |edit: fn(&mut Vec<Value>)| {
        audit_through(&public, &state, "entries?start=0", |body| {
            let mut page: Value = serde_json::from_str(&body).unwrap();
            edit(page["items"].as_array_mut().unwrap());
            page.to_string()
        })
    };
    with_entries(|items| flip(&mut items[7]["event"])).fails(1, &["entry 7"]);
    with_entries(|items| drop(items.remove(7))).fails(1, &["entry 7", "missing"]);
    with_entries(|items| items.swap(7, 8)).fails(1, &["entry 7", "out of order"]);
    with_entries(|items| items[7] = serde_json::json!({"index": 7, "leaf": items[8]["leaf"]}))
        .fails(1, &["entry 7", "not those that the checkpoint signs"]);
    audit_through(&public, &state, "checkpoint", |body| body.replace("\n21\n", "\n20\n")).fails(1, &["the checkpoint"]);
    assert!(with_entries(|_| {}).text().contains("holds: 21 entries"));
}

#[test]
fn a_history_that_its_owner_rewrote_and_signed_is_caught() {
    let honest = System::embedded(&[]);
    honest.operate(&["import", "examples/records.csv"]).text();
    assert_eq!(
        [honest.verify().json()["remembered_size"].take(), honest.verify().json()["remembered_size"].take()],
        [Value::Null, 21.into()]
    );
    let folder = honest.into_folder();
    for suffix in ["", "-wal", "-shm"] {
        drop(std::fs::remove_file(folder.path().join(format!("data/extrema.sqlite{suffix}"))));
    }
    let rewritten = System::embedded_in(folder, &[], &[]);
    rewritten.verify().fails(1, &["has 0 entries and had 21"]);
    rewritten.operate(&["import", "examples/records.csv"]).text();
    rewritten.verify().fails(1, &["entries 0 to 20", "rewritten"]);
}

#[test]
fn whoever_has_the_first_key_follows_its_rotations_and_old_dossiers_still_verify() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    cast.import_examples();
    let record = cast.public.get("records").ok()["items"][0]["id"].take();
    let save = |name: &str| {
        let zip = cast.public.get(&format!("records/{}/dossier.zip", record.as_str().unwrap())).bytes;
        std::fs::write(system.path(name), zip).unwrap();
        system.path(name)
    };
    let key = || cast.public.get("log/key").text().trim().to_owned();
    let first = key();
    let old = save("old.zip");
    let remembered = system.verify().json()["size"].take();
    let private = std::fs::read_to_string(system.path("data/keys/log.key")).unwrap();

    let next = system.operate(&["rotate-log-key", "--prepare", "--json"]).json()["key"].take();
    assert_eq!(key(), first);
    assert_eq!(system.operate(&["rotate-log-key", "--json"]).json()["key"], next);
    system.operate(&["rotate-log-key"]).text();
    let third = key();
    assert!(third != first && third != next);
    assert!(!std::fs::read_to_string(system.path("data/keys/log.key")).unwrap().contains(private.trim()));

    assert_eq!(system.verify().json()["remembered_size"], remembered);
    let state = system.path("elsewhere");
    assert_eq!(extrema(["verify", system.url(), "--key", &first, "--state", &state, "--json"]).json()["key"], third);
    let new = save("new.zip");
    for (dossier, key) in [(&old, &first), (&new, &first), (&new, &third)] {
        assert_eq!(extrema(["verify", dossier, "--key", key, "--json"]).json()["sealed"], true);
    }
    let hidden = audit_through(&cast.public, &system.path("third"), "rotations", |_| r#"{"items": []}"#.into());
    hidden.fails(1, &["not those in the log"]);
    let forged = audit_through(&cast.public, &state, "rotations", |body| body.replace("rotation 1", "rotation 2"));
    forged.fails(1, &["a rotation of the key"]);

    let signed = cast.public.get("log/checkpoint").text();
    std::fs::write(system.path("data/keys/log.key"), private).unwrap();
    // For a moment the gateway still serves the checkpoint that it has kept.
    eventually("the retired key to be refused", || {
        let answer = cast.public.get("log/checkpoint");
        assert!(answer.status == 500 || answer.bytes == signed.as_bytes(), "a retired key signs nothing");
        (answer.status == 500).then_some(())
    });
}
