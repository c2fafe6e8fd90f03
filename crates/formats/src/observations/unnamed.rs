//! Tables that name no station, so that two stations' tables are not taken for one's.

use crate::{Error, Result, quoted};
use climatology::Element;
use climatology::series::Span;

/// What one table holds of one element, under a station's name that is a guess.
pub(super) struct Extent {
    pub(super) file: String,
    pub(super) station: String,
    pub(super) element: Element,
    /// Between its rows. One station may well have a table of days and one of minutes.
    pub(super) step: Option<Span>,
    /// In seconds since 1970.
    pub(super) first: i64,
    pub(super) last: i64,
}

impl Extent {
    fn clashes_with(&self, other: &Self) -> bool {
        let alike = self.station == other.station && self.element == other.element && self.step == other.step;
        // Successive tables may share the row at which one ends and the next begins.
        let overlap = self.first < other.last && other.first < self.last;
        let same_times = (self.first, self.last) == (other.first, other.last);
        alike && self.file != other.file && (overlap || same_times)
    }
}

#[derive(Default)]
pub(super) struct Series(Vec<Extent>);

impl Series {
    pub(super) fn admit(&mut self, extents: Vec<Extent>) -> Result<()> {
        for (at, extent) in extents.iter().enumerate() {
            if let Some(earlier) = self.0.iter().chain(&extents[..at]).find(|other| extent.clashes_with(other)) {
                let cause = format!(
                    "it names no station, nor does {}, and both give {} for the same times; if they are two \
                     stations, name each in a column, and if they are one, say so with --station-id",
                    quoted(&earlier.file),
                    extent.element
                );
                return Err(Error { file: extent.file.clone(), line: None, cause, flags: Vec::new() });
            }
        }
        self.0.extend(extents);
        Ok(())
    }
}
