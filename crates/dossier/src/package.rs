//! The dossier as one zip. `docs/archive.md` describes the format.

use crate::{assemble, assembly, files, in_force, notes};
use contracts::{Attestation, Dossier, Entry, Envelope, KeyRotated, Proof, Record, StoredFile, json};
use presentation::report;
use prost::Message;
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::{Arc, Mutex};
use zip::write::{SimpleFileOptions, StreamWriter, ZipWriter};

pub(crate) const FORMAT: &str = "extrema-dossier/1";
pub(crate) const MANIFEST: &str = "manifest.json";
pub(crate) const ENTRIES: &str = "entries.json";
pub(crate) const PROOFS: &str = "proofs.json";
pub(crate) const CHECKPOINT: &str = "checkpoint.txt";
pub(crate) const KEY: &str = "key.txt";
pub(crate) const ROTATIONS: &str = "rotations.json";
pub(crate) const WITNESSES: &str = "witnesses.json";
pub(crate) const SEAL: &str = "seal.txt";
pub(crate) const FLAGS: &str = "flags.json";
pub(crate) const BUDGET: &str = "budget.toml";

#[derive(serde::Serialize, serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Manifest {
    pub(crate) format: String,
    pub(crate) record: String,
    /// The SHA-256 of every other file.
    pub(crate) files: BTreeMap<String, String>,
}

/// Under its hash, with a name that is safe to unpack anywhere.
pub(crate) fn evidence_path(file: &StoredFile) -> String {
    let name: String =
        file.name.chars().map(|c| if c.is_ascii_alphanumeric() || matches!(c, '.' | '-') { c } else { '_' }).collect();
    format!("evidence/{}-{}", file.sha256, name.trim_end_matches('.'))
}

/// A stored file, and its place in the zip.
#[derive(Debug, Clone)]
pub struct Enclosure {
    pub sha256: String,
    pub(crate) path: String,
}

/// The disclosed evidence, and then the decoded inputs. Release 0.2.0 admits no other file under `evidence/`.
pub(crate) fn enclosures(dossier: &Dossier) -> Vec<Enclosure> {
    let evidence = files(dossier).into_iter().map(|file| Enclosure { path: evidence_path(&file), sha256: file.sha256 });
    let part =
        |(number, part): (u32, StoredFile)| Enclosure { path: format!("inputs/{number}.bin"), sha256: part.sha256 };
    evidence.chain((1..).zip(assembly::decoded_inputs(dossier)).map(part)).collect()
}

#[derive(Clone, Default)]
struct Pending(Arc<Mutex<Vec<u8>>>);

impl Pending {
    fn take(&self) -> Vec<u8> {
        self.0.lock().map(|mut bytes| std::mem::take(&mut *bytes)).unwrap_or_default()
    }
}

impl Write for Pending {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().map_err(|_| io::Error::other("the packer failed earlier"))?.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// What vouches for a dossier's entries.
pub struct Vouchers {
    /// One for each entry.
    pub proofs: Vec<Proof>,
    pub checkpoint: String,
    pub key: String,
    /// Oldest first.
    pub rotations: Vec<KeyRotated>,
    pub witnesses: Vec<Attestation>,
}

/// Writes the zip piece by piece. The same inputs give the same bytes.
pub struct Packer {
    zip: ZipWriter<StreamWriter<Pending>>,
    pending: Pending,
    manifest: Manifest,
    enclosures: Vec<Enclosure>,
}

impl Packer {
    /// Writes everything but the enclosures, the seal and the manifest. `flags` are those that the record has now,
    /// and `regions` those that the archive has defined.
    pub fn start(
        entries: &[Entry],
        vouchers: &Vouchers,
        flags: &[String],
        regions: Vec<contracts::Region>,
    ) -> io::Result<Self> {
        let events = entries.iter().map(|entry| Envelope::decode(entry.event())).collect::<Result<Vec<_>, _>>()?;
        let dossier = assemble(in_force(&events));
        let record = Record { flags: flags.into(), ..assembly::published(&events).cloned().unwrap_or_default() };
        let pending = Pending::default();
        let manifest = Manifest { format: FORMAT.into(), record: record.id.clone(), files: BTreeMap::new() };
        let mut packer =
            Self { zip: ZipWriter::new_stream(pending.clone()), pending, manifest, enclosures: enclosures(&dossier) };
        packer.add(KEY, vouchers.key.as_bytes())?;
        packer.add(CHECKPOINT, vouchers.checkpoint.as_bytes())?;
        packer.add_list(ENTRIES, entries)?;
        packer.add_list(PROOFS, &vouchers.proofs)?;
        packer.add_list(ROTATIONS, &vouchers.rotations)?;
        packer.add_list(WITNESSES, &vouchers.witnesses)?;
        packer.add(FLAGS, &serde_json::to_vec_pretty(flags)?)?;
        let files = files(&dossier);
        let links = |sha256: &str| files.iter().find(|file| file.sha256 == sha256).map(evidence_path);
        let regions = presentation::words::RegionNames(regions);
        let write_up = assembly::write_up(&events).cloned().unwrap_or_default();
        packer.add("report.html", report::document(&record, &dossier, &write_up, &links, &regions).as_bytes())?;
        if let Some(budget) = &dossier.budget {
            packer.add(BUDGET, budget.resolved.as_bytes())?;
        }
        Ok(packer)
    }

    fn begin(&mut self, path: &str, sha256: String) -> io::Result<()> {
        self.manifest.files.insert(path.into(), sha256);
        Ok(self.zip.start_file(
            path,
            SimpleFileOptions::default().last_modified_time(zip::DateTime::default()).compression_level(Some(2)),
        )?)
    }

    fn add(&mut self, path: &str, content: &[u8]) -> io::Result<()> {
        self.begin(path, hex::encode(Sha256::digest(content)))?;
        self.zip.write_all(content)
    }

    fn add_list(&mut self, path: &str, items: &[impl contracts::Message]) -> io::Result<()> {
        self.add(path, &serde_json::to_vec_pretty(&items.iter().map(json::of).collect::<Vec<_>>())?)
    }

    /// Each is to be begun and written.
    pub fn enclosures(&self) -> &[Enclosure] {
        &self.enclosures
    }

    pub fn begin_enclosure(&mut self, enclosure: &Enclosure) -> io::Result<()> {
        self.begin(&enclosure.path, enclosure.sha256.clone())
    }

    /// Adds to the enclosure that was begun, and gives the bytes of the zip that are ready.
    pub fn write(&mut self, piece: &[u8]) -> io::Result<Vec<u8>> {
        self.zip.write_all(piece).map(|()| self.pending.take())
    }

    /// What the log's key is to sign, once all the evidence is in.
    pub fn seal_text(&self) -> String {
        notes::seal_text(&self.manifest.record, &self.manifest.files)
    }

    /// Gives the rest of the zip.
    pub fn finish(mut self, seal: &str) -> io::Result<Vec<u8>> {
        self.add(SEAL, seal.as_bytes())?;
        self.add(MANIFEST, &serde_json::to_vec_pretty(&self.manifest)?)?;
        self.zip.finish()?;
        Ok(self.pending.take())
    }
}
