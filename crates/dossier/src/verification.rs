//! Checks a dossier, offline.
//!
//! The signature vouches for the checkpoint, the proofs for the entries, and the events for the evidence files, the
//! slice and the budget. The seal vouches for every file, and so for the report too. The manifest is not signed.

use crate::audit::{self, Checkpoint};
use crate::budget::recompute;
use crate::cosignature::{Cosigned, WitnessKey};
use crate::notes::{self, Lineage};
use crate::opened::Package;
use crate::package::{
    BUDGET, CHECKPOINT, ENTRIES, FLAGS, FORMAT, KEY, MANIFEST, Manifest, PROOFS, ROTATIONS, SEAL, WITNESSES, enclosures,
};
use crate::recheck::{Readers, Rechecked, recheck};
use crate::{Fault, RecordForm, assemble, assembly, currency, fault, files, in_force};
use contracts::{Attestation, Effect, Entry, Envelope, Event, KeyRotated, Proof, Record, RecordPublished};
use sha2::{Digest, Sha256};
use std::collections::BTreeSet;
use std::io::{Read, Seek};
use std::path::Path;

#[derive(Debug)]
#[non_exhaustive]
pub struct Verified {
    /// With the flags that it had when the dossier was downloaded.
    pub record: Record,
    /// From the key that was trusted to the one that signs.
    pub keys: Lineage,
    /// If not, nothing vouches for its report.
    pub is_sealed: bool,
    /// Those that were demanded.
    pub witnesses: Vec<Cosigned>,
    pub checkpoint: Checkpoint,
    pub entries: usize,
    pub files: usize,
    /// The budget's result as it was computed again.
    pub budget: Option<String>,
    /// The budget or the correction, if it is of a later method than this version has.
    pub not_recomputed: Vec<Fault>,
    /// `None` if the dossier discloses no checks.
    pub checks: Option<Rechecked>,
    /// What would be a fault, had the case not been filed under a release that did not guard against it.
    pub cautions: Vec<Fault>,
    /// Where the readers make something else of the attached files than those of the dossier's time did.
    pub reread: Option<Fault>,
}

/// What whoever verifies has from elsewhere.
pub struct Trust {
    /// Those of this release, by default.
    pub readers: Readers,
    /// Without it, the key in the dossier is trusted, and the caller should show that.
    pub key: Option<String>,
    /// A slice of the reference network that the dossier has only the hash of.
    pub slice: Option<Vec<u8>>,
    /// Each has to have cosigned all the entries.
    pub witnesses: Vec<WitnessKey>,
}

impl Default for Trust {
    fn default() -> Self {
        Self { readers: consistency::decoding::decode, key: None, slice: None, witnesses: Vec::new() }
    }
}

pub fn verify(zip: impl Read + Seek, trust: Trust) -> Result<Verified, Fault> {
    check(Package::of_zip(zip)?, trust)
}

/// The same for a dossier that has been unpacked.
pub fn verify_folder(folder: &Path, trust: Trust) -> Result<Verified, Fault> {
    if !folder.join(MANIFEST).is_file() {
        return Err(fault("the folder", format!("it has no {MANIFEST}, so it is not an unpacked dossier")));
    }
    check(Package::of_folder(folder)?, trust)
}

fn check(mut package: Package, trust: Trust) -> Result<Verified, Fault> {
    let manifest: Manifest =
        serde_json::from_slice(&package.bytes(MANIFEST)?).map_err(|cause| fault(MANIFEST, cause))?;
    if manifest.format != FORMAT {
        return Err(fault(MANIFEST, format!("this version reads {FORMAT}, not {:?}", manifest.format)));
    }
    let key = trust.key.unwrap_or(String::from_utf8_lossy(&package.bytes(KEY)?).into_owned()).trim().to_owned();
    let rotations = package.list_if_there::<KeyRotated>(ROTATIONS)?.into_iter().map(|rotation| rotation.note);
    let keys = Lineage::follow(&key, &Vec::from_iter(rotations))?;
    let checkpoint = Checkpoint::open(CHECKPOINT, &package.bytes(CHECKPOINT)?, keys.present())?;

    let entries = package.list::<Entry>(ENTRIES)?;
    let events = events(&entries, &package.list(PROOFS)?, &checkpoint)?;
    let record = assembly::published(&events).cloned().ok_or_else(|| fault(ENTRIES, "no entry publishes a record"))?;
    if record.id != manifest.record || events.iter().any(|event| event.stream != record.id) {
        return Err(fault(ENTRIES, format!("not every entry is about record {}", manifest.record)));
    }
    let form = assembly::last_publication(&events).map_or(Ok(RecordForm::LATEST), RecordForm::of);
    let form = form.map_err(|cause| fault("the record", cause))?;
    let dossier = assemble(in_force(&events));
    let enclosed = enclosures(&dossier);
    for file in &enclosed {
        package.has_hash(&file.path, &file.sha256, "the log")?;
    }
    if let Some(budget) = &dossier.budget {
        package.has_hash(BUDGET, &hex::encode(Sha256::digest(&budget.resolved)), "the log")?;
    }
    let budget = recompute(&dossier)?;
    let earlier = match assembly::last_publication(&events).map(RecordPublished::effect) {
        Some(Effect::Rejects) => record.clone(),
        _ => Record { revoked: false, revoked_on: None, ..record.clone() },
    };
    let is_only_inherited = record.inherited && dossier.verdicts.is_empty();
    if !is_only_inherited && form.record(&dossier, Some(&earlier)).as_ref() != Some(&record) {
        return Err(fault("the record", "it is not what its verdict says"));
    }

    for (path, sha256) in &manifest.files {
        package.has_hash(path, sha256, MANIFEST)?;
    }
    let names = package.names();
    let vouched = |name: &String| {
        let is_named_by_the_log = ["evidence/", "inputs/"].iter().any(|folder| name.starts_with(folder));
        manifest.files.contains_key(name) && (!is_named_by_the_log || enclosed.iter().any(|file| file.path == *name))
    };
    if let Some(stray) = names.iter().find(|name| *name != MANIFEST && !name.ends_with('/') && !vouched(name)) {
        return Err(fault(stray, "it is not a part of the dossier"));
    }
    let is_sealed = package.has(SEAL) || events.iter().any(promises_a_seal);
    if is_sealed {
        check_seal(&mut package, manifest, keys.present())?;
    }
    let mut flags = Vec::new();
    if package.has(FLAGS) {
        flags = serde_json::from_slice(&package.bytes(FLAGS)?).map_err(|cause| fault(FLAGS, cause))?;
    }
    let needed = entries.last().map_or(0, |last| last.index + 1);
    let witnesses = cosigned(&package.list_if_there(WITNESSES)?, &trust.witnesses, &checkpoint, needed)?;
    let slice = dossier.screening.as_ref().and_then(|screening| screening.slice.as_ref()?.file.as_ref());
    let given = trust.slice.map(|bytes| (hex::encode(Sha256::digest(&bytes)), bytes));
    if given.as_ref().is_some_and(|(sha256, _)| slice.is_none_or(|slice| slice.sha256 != *sha256)) {
        return Err(fault("the slice", "its SHA-256 is not the one in the log"));
    }
    let mut content = |sha256: &str| match enclosed.iter().find(|file| file.sha256 == sha256) {
        Some(file) => package.bytes(&file.path).map(Some),
        None => Ok(given.clone().filter(|(known, _)| known == sha256).map(|(_, bytes)| bytes)),
    };
    let cited: Vec<&Envelope> = in_force(&events).collect();
    let checks = dossier
        .screening
        .as_ref()
        .map(|screening| recheck(&cited, screening, &mut content, trust.readers))
        .transpose()?;
    let mut cautions = currency::outdated(&cited, &dossier);
    cautions.extend(checks.iter().flat_map(|checks| checks.unfounded.clone()));
    if dossier.verdicts.last().is_some_and(|verdict| verdict.results_awaited) && !cautions.is_empty() {
        return Err(cautions.remove(0));
    }
    Ok(Verified {
        cautions,
        record: Record { flags, ..record },
        keys,
        is_sealed,
        witnesses,
        checkpoint,
        entries: events.len(),
        files: files(&dossier).len(),
        not_recomputed: crate::budget::not_recomputed(&dossier)?,
        reread: checks.as_ref().and_then(|checks| checks.reread.clone()),
        budget,
        checks: checks.map(|checks| checks.outcome),
    })
}

fn promises_a_seal(envelope: &Envelope) -> bool {
    match &envelope.event {
        Some(Event::RecordPublished(published)) => published.sealed,
        Some(Event::RecordImported(imported)) => imported.sealed,
        Some(Event::RecordCorrected(corrected)) => corrected.sealed,
        _ => false,
    }
}

/// The manifest has been held against the files already.
fn check_seal(package: &mut Package, mut manifest: Manifest, key: &str) -> Result<(), Fault> {
    if manifest.files.remove(SEAL).is_none() {
        return Err(fault(SEAL, "the log says that this dossier has one, and it is missing"));
    }
    let note = package.bytes(SEAL)?;
    let sealed = notes::open(SEAL, &note, key)?;
    // A signed note may carry any further signatures, and nothing covers those.
    if note.iter().filter(|&&byte| byte == b'\n').count() != sealed.lines().count() + 2 {
        return Err(fault(SEAL, "it has more than the log's signature"));
    }
    let found = notes::seal_text(&manifest.record, &manifest.files);
    let lines_of = |text: &str| text.lines().map(String::from).collect::<BTreeSet<_>>();
    match lines_of(&sealed).symmetric_difference(&lines_of(&found)).next() {
        Some(line) => Err(fault(line.split_once("  ").map_or(SEAL, |(_, path)| path), "it is not as it was sealed")),
        None => Ok(()),
    }
}

/// For each key, a cosigned checkpoint of at least `size` entries that the dossier's own continues.
fn cosigned(
    attested: &[Attestation],
    keys: &[WitnessKey],
    own: &Checkpoint,
    size: u64,
) -> Result<Vec<Cosigned>, Fault> {
    let is_continued = |attestation: &&Attestation| {
        let mut opened = keys.iter().filter_map(|key| key.open(&attestation.checkpoint));
        opened.any(|cosigned| own.continues(&cosigned.checkpoint, &attestation.hashes))
    };
    let notes: Vec<&String> = attested.iter().filter(is_continued).map(|attestation| &attestation.checkpoint).collect();
    keys.iter().map(|key| key.demand(&own.origin, size, notes.iter().copied())).collect()
}

/// The events of the entries, which must be in the log, in its order, and all that the publications name.
fn events(entries: &[Entry], proofs: &[Proof], checkpoint: &Checkpoint) -> Result<Vec<Envelope>, Fault> {
    if let Some(pair) = entries.windows(2).find(|pair| pair[0].index >= pair[1].index) {
        return Err(fault(
            format!("entry {}", pair[1].index),
            format!("it is out of order, after entry {}", pair[0].index),
        ));
    }
    let events = entries.iter().map(audit::open_entry).collect::<Result<Vec<_>, _>>()?;
    let named = || {
        events
            .iter()
            .filter_map(|event| assembly::last_publication(std::slice::from_ref(event)))
            .flat_map(|published| &published.entries)
    };
    if let Some(missing) = named().find(|&&index| entries.iter().all(|entry| entry.index != index)) {
        return Err(fault(format!("entry {missing}"), "the verdict rests on it, and it is missing"));
    }
    if let Some((entry, _)) = entries
        .iter()
        .zip(&events)
        .find(|(entry, event)| event.producer != "archive" && named().all(|&index| index != entry.index))
    {
        return Err(fault(format!("entry {}", entry.index), "the entry that published it is missing"));
    }
    for (at, entry) in entries.iter().enumerate() {
        if !proofs.get(at).is_some_and(|proof| {
            proof.size == checkpoint.size && audit::proves(checkpoint, entry.index, &entry.leaf, &proof.hashes)
        }) {
            return Err(fault(format!("entry {}", entry.index), "its proof does not lead to the checkpoint's root"));
        }
    }
    Ok(events)
}
