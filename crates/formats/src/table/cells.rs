//! The cells of one row, borrowed from wherever they were split. Copying them would take a fifth of a long reading.

use csv::StringRecord;
use std::ops::Range;

#[derive(Clone, Copy)]
pub(super) enum Cells<'a> {
    Record(&'a StringRecord),
    /// Each is a part of the text.
    Within(&'a str, &'a [Range<u32>]),
}

impl<'a> Cells<'a> {
    pub(super) fn len(self) -> usize {
        match self {
            Self::Record(record) => record.len(),
            Self::Within(_, places) => places.len(),
        }
    }

    /// Empty beyond the last.
    pub(super) fn get(self, at: usize) -> &'a str {
        let cell = match self {
            Self::Record(record) => record.get(at),
            Self::Within(text, places) => {
                places.get(at).and_then(|place| text.get(place.start as usize..place.end as usize))
            }
        };
        cell.unwrap_or_default()
    }

    pub(super) fn iter(self) -> impl Iterator<Item = &'a str> {
        (0..self.len()).map(move |at| self.get(at))
    }

    pub(super) fn are(self, record: &StringRecord) -> bool {
        self.len() == record.len() && self.iter().eq(record)
    }

    pub(super) fn to_record(self) -> StringRecord {
        self.iter().collect()
    }
}
