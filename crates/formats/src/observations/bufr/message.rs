//! The sections of one message.

use super::tables::Code;
use super::{Outcome, skipped};

/// Data categories, of table A.
pub(super) const LAND: u8 = 0;
pub(super) const SEA: u8 = 1;
pub(super) const OCEAN: u8 = 31;

pub(super) struct Message<'a> {
    /// In bytes, from `BUFR` to `7777`.
    pub(super) length: usize,
    /// 0 for the original, and higher for each correction.
    pub(super) update: u8,
    /// Table A.
    pub(super) category: u8,
    pub(super) table_version: u8,
    pub(super) subsets: usize,
    pub(super) compressed: bool,
    pub(super) descriptors: Vec<Code>,
    pub(super) data: &'a [u8],
}

/// Where messages may start. Text never has an edition's number, a control character, after the word.
pub(super) fn starts(bytes: &[u8]) -> impl Iterator<Item = usize> {
    memchr::memmem::find_iter(bytes, b"BUFR").filter(|&at| matches!(bytes.get(at + 7), Some(2..=5)))
}

fn length(bytes: &[u8]) -> Option<usize> {
    Some(bytes.get(..3)?.iter().fold(0, |length, &byte| length << 8 | usize::from(byte)))
}

/// Takes a section off the front. It starts with its length.
fn section<'a>(rest: &mut &'a [u8], least: usize) -> Option<&'a [u8]> {
    let length = length(rest).filter(|&length| length >= least)?;
    rest.split_off(..length)
}

impl<'a> Message<'a> {
    pub(super) fn parse(bytes: &'a [u8]) -> Outcome<Self> {
        let edition = bytes[7];
        if !matches!(edition, 3 | 4) {
            return skipped(format!("it is of edition {edition}, and only 3 and 4 are read"));
        }
        let whole = length(&bytes[4..]).and_then(|length| bytes.get(..length));
        let Some(sections) = whole.and_then(|whole| whole.get(8..)?.strip_suffix(b"7777")) else {
            return skipped("it is cut short");
        };
        if sections.get(3).is_some_and(|&master_table| master_table != 0) {
            return skipped("it is not written by the tables of meteorology");
        }
        Self::from_sections(sections, edition).map_or_else(|| skipped("its sections are damaged"), Ok)
    }

    fn from_sections(mut rest: &'a [u8], edition: u8) -> Option<Self> {
        let length = rest.len() + 12;
        let identification = section(&mut rest, 17)?;
        let [update, flags, category, table_version] =
            if edition == 3 { [6, 7, 8, 10] } else { [8, 9, 10, 13] }.map(|at| identification[at]);
        if flags & 0x80 != 0 {
            section(&mut rest, 4)?;
        }
        let description = section(&mut rest, 9)?;
        let descriptors = description[7..].chunks_exact(2).map(|pair| Code::from_bytes(pair[0], pair[1]));
        Some(Self {
            length,
            update,
            category,
            table_version,
            subsets: u16::from_be_bytes([description[4], description[5]]).into(),
            compressed: description[6] & 0x40 != 0,
            descriptors: descriptors.collect(),
            data: &section(&mut rest, 4)?[4..],
        })
    }
}
