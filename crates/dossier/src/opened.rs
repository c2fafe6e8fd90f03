//! The files of a dossier, from its zip or from the folder that it was unpacked into.

use crate::{Fault, fault};
use contracts::{Message, json};
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use zip::ZipArchive;

/// Of one file, unpacked.
const MAX_SIZE: u64 = 257 << 20;
/// No dossier comes near it, but a folder that was named by mistake may.
const MAX_FILES: usize = 10_000;
/// What Finder and Explorer leave in a folder that somebody has looked at.
const LITTER: [&str; 3] = [".DS_Store", "Thumbs.db", "desktop.ini"];

pub(crate) trait Seekable: Read + Seek {}

impl<R: Read + Seek> Seekable for R {}

pub(crate) enum Package<'z> {
    Zip(ZipArchive<Box<dyn Seekable + 'z>>),
    /// Only what was found in the folder is ever opened, whatever path a manifest names.
    Folder(BTreeMap<String, PathBuf>),
}

fn files_in(root: &Path) -> io::Result<BTreeMap<String, PathBuf>> {
    let mut files = BTreeMap::new();
    let mut folders = vec![(String::new(), root.to_owned())];
    while let Some((prefix, folder)) = folders.pop() {
        for entry in std::fs::read_dir(folder)? {
            let entry = entry?;
            let own_name = entry.file_name().to_string_lossy().into_owned();
            let name = format!("{prefix}{own_name}");
            let kind = entry.file_type()?;
            if kind.is_dir() {
                folders.push((name + "/", entry.path()));
            } else if !kind.is_file() {
                return Err(io::Error::other(format!("{name} is not a plain file")));
            } else if !LITTER.contains(&own_name.as_str()) {
                files.insert(name, entry.path());
            }
            if files.len() > MAX_FILES {
                return Err(io::Error::other("it has more files than any dossier"));
            }
        }
    }
    Ok(files)
}

impl<'z> Package<'z> {
    pub(crate) fn of_zip(zip: impl Read + Seek + 'z) -> Result<Self, Fault> {
        let zip: Box<dyn Seekable + 'z> = Box::new(zip);
        formats::open_zip(zip).map(Self::Zip).map_err(|cause| fault("the zip", cause))
    }

    pub(crate) fn of_folder(folder: &Path) -> Result<Self, Fault> {
        files_in(folder).map(Self::Folder).map_err(|cause| fault("the folder", cause))
    }

    pub(crate) fn names(&mut self) -> Vec<String> {
        match self {
            Self::Zip(zip) => (0..zip.len())
                .filter_map(|at| Some(String::from_utf8_lossy(zip.by_index_raw(at).ok()?.name_raw()).into()))
                .collect(),
            Self::Folder(files) => files.keys().cloned().collect(),
        }
    }

    pub(crate) fn has(&self, path: &str) -> bool {
        match self {
            Self::Zip(zip) => zip.index_for_name(path).is_some(),
            Self::Folder(files) => files.contains_key(path),
        }
    }

    fn copy(&mut self, path: &str, to: &mut impl Write) -> Result<(), Fault> {
        let file: Box<dyn Read> = match self {
            Self::Zip(zip) => Box::new(zip.by_name(path).map_err(|cause| fault(path, cause))?),
            Self::Folder(files) => {
                let found = files.get(path).ok_or_else(|| fault(path, "it is not in the folder"))?;
                Box::new(std::fs::File::open(found).map_err(|cause| fault(path, cause))?)
            }
        };
        let size = io::copy(&mut file.take(MAX_SIZE), to).map_err(|cause| fault(path, cause))?;
        if size < MAX_SIZE { Ok(()) } else { Err(fault(path, "it is larger than any file of a dossier")) }
    }

    pub(crate) fn bytes(&mut self, path: &str) -> Result<Vec<u8>, Fault> {
        let mut bytes = Vec::new();
        self.copy(path, &mut bytes).map(|()| bytes)
    }

    pub(crate) fn has_hash(&mut self, path: &str, sha256: &str, according_to: &str) -> Result<(), Fault> {
        let mut hash = Sha256::new();
        self.copy(path, &mut hash)?;
        if hex::encode(hash.finalize()) == sha256 {
            Ok(())
        } else {
            Err(fault(path, format!("its SHA-256 is not the one in {according_to}")))
        }
    }

    /// A dossier of an earlier release does not have the file.
    pub(crate) fn list_if_there<M: Message>(&mut self, path: &str) -> Result<Vec<M>, Fault> {
        if self.has(path) { self.list(path) } else { Ok(Vec::new()) }
    }

    pub(crate) fn list<M: Message>(&mut self, path: &str) -> Result<Vec<M>, Fault> {
        let items: Vec<serde_json::Value> =
            serde_json::from_slice(&self.bytes(path)?).map_err(|cause| fault(path, cause))?;
        items
            .iter()
            .enumerate()
            .map(|(at, item)| json::parse(item).map_err(|cause| fault(format!("{path}, item {at}"), cause)))
            .collect()
    }
}
