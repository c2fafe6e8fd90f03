//! Auditing a whole log over HTTP, against what was remembered of it and what witnesses have cosigned.

use super::{Verify, fault, witnessed};
use crate::client::Client;
use crate::output::{self, Output};
use anyhow::{Context, Result};
use contracts::json::{parse, parse_reply};
use contracts::{Cosignatures, Entries, Proof, Rotations};
use dossier::{Audit, Checkpoint, Cosigned, Lineage, Trust, WitnessKey};
use serde_json::json;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// For a witness to catch up with a log that has just grown.
const PATIENCE: Duration = Duration::from_secs(5);

/// An archive of an earlier release has no such route.
fn if_served<M: contracts::Message>(client: &Client, path: &str) -> Result<M> {
    client
        .get_if_there(path)?
        .map_or(Ok(M::default()), |found| Ok(parse_reply(&found).map_err(|cause| fault(path, cause))?))
}

fn cosigned(client: &Client, head: &Checkpoint, witnesses: &[WitnessKey]) -> Result<Vec<Cosigned>> {
    let until = Instant::now() + PATIENCE;
    if witnesses.is_empty() {
        return Ok(Vec::new());
    }
    loop {
        let served: Cosignatures = if_served(client, "/log/cosignatures")?;
        let notes = || served.items.iter().map(|item| &item.checkpoint);
        match witnesses.iter().map(|key| key.demand(&head.origin, head.size, notes())).collect() {
            Ok(all) => return Ok(all),
            Err(fault) if Instant::now() > until => return Err(fault.into()),
            Err(_) => std::thread::sleep(Duration::from_millis(250)),
        }
    }
}

fn audit_all(client: &Client, head: &Checkpoint, mut audit: Audit) -> Result<Audit> {
    while let Some(start) = audit.wanted() {
        let page: Entries = parse(&client.get(&format!("/log/entries?start={start}"))?)
            .map_err(|cause| fault(&format!("the entries from {start}"), cause))?;
        if page.items.is_empty() {
            break;
        }
        page.items.iter().take((head.size - start) as usize).try_for_each(|entry| audit.push(entry))?;
    }
    audit.finish(|from| {
        let proof = client.get(&format!("/log/proofs/consistency?from={from}&size={}", head.size)).ok()?;
        Some(parse::<Proof>(&proof).ok()?.hashes)
    })?;
    Ok(audit)
}

/// Where checkpoints are remembered: by the key that signed them, and that key by the archive's address.
struct State(PathBuf);

impl State {
    fn of(stated: Option<&Path>) -> Result<Self> {
        let home = || {
            std::env::var_os("XDG_STATE_HOME")
                .map(PathBuf::from)
                .or_else(|| Some(std::env::home_dir()?.join(".local/state")))
        };
        let folder = stated.map(PathBuf::from).or_else(|| Some(home()?.join("extrema")));
        Ok(Self(folder.context("there is no home folder; name one with --state")?))
    }

    fn key_file(&self, url: &str) -> PathBuf {
        self.0.join(platform::sha256(url) + ".key")
    }

    fn checkpoint_file(&self, key: &str) -> PathBuf {
        self.0.join(platform::sha256(key) + ".checkpoint")
    }

    /// The largest that any of the keys has signed.
    fn checkpoint<'k>(&self, keys: impl Iterator<Item = &'k String>) -> Result<Option<Checkpoint>> {
        let mut remembered = Vec::new();
        for key in keys {
            let path = self.checkpoint_file(key);
            if let Ok(text) = std::fs::read(&path) {
                remembered.push(Checkpoint::open(&path.display().to_string(), &text, key)?);
            }
        }
        Ok(remembered.into_iter().max_by_key(|checkpoint| checkpoint.size))
    }
}

impl Verify {
    pub(super) fn log(&self, trust: Trust, output: Output) -> Result<()> {
        let client = Client::new(&self.target)?;
        let state = State::of(self.state.as_deref())?;
        let given = trust.key.map_or_else(|| client.text("/log/key"), Ok)?;
        let rotations = if_served::<Rotations>(&client, "/log/rotations")?.items;
        let notes: Vec<String> = rotations.iter().map(|rotation| rotation.note.clone()).collect();
        let lineage = Lineage::follow(&given, &notes)?;
        let key = lineage.present();
        if let Ok(earlier) = std::fs::read_to_string(state.key_file(&client.url))
            && Lineage::follow(&earlier, &notes)?.present() != key
            && self.key.is_none()
        {
            let cause =
                format!("this address had the key {earlier}; if the change is genuine, give the new one with --key");
            // On one's own machine, trial archives come and go on the same port.
            if client.is_local { output::warn([cause]) } else { Err(fault("the key", cause))? }
        }
        let latest = || -> Result<(String, Checkpoint)> {
            let text = client.text("/log/checkpoint")?;
            Ok((text.clone(), Checkpoint::open("the checkpoint", text.as_bytes(), key)?))
        };
        let (mut text, mut head) = latest()?;
        let cosigned = cosigned(&client, &head, &trust.witnesses)?;
        if cosigned.iter().any(|cosigned| cosigned.checkpoint.size > head.size) {
            (text, head) = latest()?;
        }
        let retired: Vec<String> =
            notes.iter().map(|note| Ok(dossier::open_rotation(note)?.0)).collect::<Result<_>>()?;
        let remembered = state.checkpoint(retired.iter().chain(lineage.keys()))?;

        let mut audit = Audit::new(head.clone(), remembered.clone())?;
        for Cosigned { witness, checkpoint, .. } in &cosigned {
            audit.expect(checkpoint.clone(), &format!("the checkpoint that {witness} cosigned"))?;
        }
        let audit = audit_all(&client, &head, audit)?;
        if audit.rotations != notes {
            Err(fault("the rotations of the key", "those that are served are not those in the log"))?;
        }
        for (path, content) in [(state.key_file(&client.url), key), (state.checkpoint_file(key), &text)] {
            platform::keys::replace_private(&path, content)
                .with_context(|| format!("the log holds, but {} cannot be written", path.display()))?;
        }

        let earlier = remembered.map(|earlier| earlier.size);
        let history = earlier.map_or("Its checkpoint is remembered from now on.".into(), |size| {
            format!("Its first {size} entries are as they were last time.")
        });
        let mut lines = vec![
            format!("The log {} holds: {} entries, {} of them disclosed.", head.origin, head.size, audit.disclosed),
            history,
        ];
        let witnesses = witnessed(&cosigned, &mut lines);
        lines.push(self.trusted(&lineage));
        let summary = json!({
            "holds": true,
            "key": key,
            "size": head.size,
            "disclosed": audit.disclosed,
            "remembered_size": earlier,
            "witnesses": witnesses,
        });
        output.result(&summary, || lines.join("\n"))
    }
}
