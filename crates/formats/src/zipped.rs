//! The files in a zip, one at a time and within the limit on size.

use crate::source::Stored;
use crate::table::workbook;
use crate::{Error, MAX_SIZE, Result, Source};
use std::io::{self, Read, Seek, SeekFrom};
use zip::ZipArchive;

/// It is held in memory while it is read.
const MAX_MEMBER: u64 = 256 << 20;
const MAX_MEMBERS: usize = 10_000;

pub(crate) struct Zip<'a> {
    source: &'a Source,
    archive: ZipArchive<Box<dyn Stored>>,
    /// In reverse order of their names, since a later file overrides an earlier one.
    waiting: Vec<(String, usize)>,
    /// Bytes that may still be unpacked, at any depth.
    room: u64,
}

pub(crate) struct Member {
    pub(crate) name: String,
    pub(crate) source: Source,
}

/// What an operating system leaves in a folder.
fn is_litter(name: &str) -> bool {
    name.split('/').any(|part| part == "__MACOSX" || part.starts_with("._") || part == ".DS_Store")
}

/// The records of a zip's central directory. Each has 46 bytes, and then three fields whose lengths it gives.
fn count_listed(zip: &mut (impl Read + Seek), directory_start: u64) -> io::Result<usize> {
    zip.seek(SeekFrom::Start(directory_start))?;
    let mut record = [0; 46];
    let mut count = 0;
    while zip.read_exact(&mut record).is_ok() && record.starts_with(b"PK\x01\x02") {
        let length_at = |at: usize| i64::from(u16::from_le_bytes([record[at], record[at + 1]]));
        zip.seek(SeekFrom::Current(length_at(28) + length_at(30) + length_at(32)))?;
        count += 1;
    }
    Ok(count)
}

/// Refuses a zip with two files of one name. Only the last would be read, and another program may show the first.
pub fn open_zip<R: Read + Seek>(mut zip: R) -> io::Result<ZipArchive<R>> {
    let directory_start = ZipArchive::new(&mut zip)?.central_directory_start();
    let listed = count_listed(&mut zip, directory_start)?;
    let archive = ZipArchive::new(zip)?;
    if listed != archive.len() {
        return Err(io::Error::other("it has two files of one name"));
    }
    Ok(archive)
}

impl<'a> Zip<'a> {
    /// `None` for any other file, a workbook included.
    pub(crate) fn open(source: &'a Source) -> Result<Option<Self>> {
        let mut stored = source.stored().map_err(|cause| source.error(cause))?;
        let mut signature = Vec::new();
        stored.by_ref().take(4).read_to_end(&mut signature).map_err(|cause| source.error(cause))?;
        if !matches!(signature[..], [b'P', b'K', 3, 4] | [b'P', b'K', 5, 6]) {
            return Ok(None);
        }
        let mut archive = open_zip(stored).map_err(|cause| damaged(source, cause))?;
        if ["[Content_Types].xml", "mimetype"].iter().any(|part| archive.index_for_name(part).is_some()) {
            return Ok(None);
        }
        if archive.len() > MAX_MEMBERS {
            return Err(source.error(format!("the zip has more than the limit of {MAX_MEMBERS} files; split it")));
        }
        let mut waiting = Vec::new();
        let mut stated_size: u64 = 0;
        for at in 0..archive.len() {
            let member = archive.by_index_raw(at).map_err(|cause| damaged(source, cause))?;
            let name = String::from_utf8_lossy(member.name_raw()).into_owned();
            stated_size = stated_size.saturating_add(member.size());
            if member.size() > MAX_MEMBER || stated_size > MAX_SIZE {
                return Err(too_large(source));
            }
            if !member.is_dir() && !is_litter(&name) {
                waiting.push((name, at));
            }
        }
        waiting.sort_by(|a, b| b.cmp(a));
        Ok(Some(Self { source, archive, waiting, room: MAX_SIZE }))
    }

    pub(crate) fn next_member(&mut self) -> Result<Option<Member>> {
        let Some((name, at)) = self.waiting.pop() else { return Ok(None) };
        let member = self.archive.by_index(at).map_err(|cause| damaged(self.source, cause))?;
        let stated_size = member.size();
        let mut bytes = Vec::new();
        member.take(stated_size + 1).read_to_end(&mut bytes).map_err(|cause| damaged(self.source, cause))?;
        if bytes.len() as u64 > stated_size {
            return Err(too_large(self.source));
        }
        let path = format!("{}/{name}", self.source.name());
        if bytes.starts_with(&[0x1f, 0x8b]) {
            bytes = Source::memory(&path, bytes).raw(MAX_MEMBER + 1)?;
        }
        // What is packed once more would be unpacked by its reader, unseen by the limit.
        if bytes.starts_with(&[0x1f, 0x8b]) {
            return Err(self.source.error(format!("{} is gzipped twice; unpack it first", crate::quoted(&name))));
        }
        let inner_size = if bytes.starts_with(b"PK") { workbook::unpacked_size(&bytes).unwrap_or(0) } else { 0 };
        let size = inner_size.max(bytes.len() as u64);
        if size > MAX_MEMBER.min(self.room) {
            return Err(too_large(self.source));
        }
        self.room -= size;
        Ok(Some(Member { source: Source::memory(&path, bytes), name }))
    }
}

fn damaged(source: &Source, cause: impl std::fmt::Display) -> Error {
    source.error(format!("cannot read the zip or workbook: {cause}"))
}

fn too_large(source: &Source) -> Error {
    source.error(format!(
        "the zip unpacks to more than it states, or than the limit of {} GiB in all and {} MiB a file; unpack it first",
        MAX_SIZE >> 30,
        MAX_MEMBER >> 20
    ))
}
