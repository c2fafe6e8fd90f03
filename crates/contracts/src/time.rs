//! Instants as messages carry them.

use crate::{Field, Invalid};
use jiff::Timestamp;
use phrasebook::Phrase;

/// To the millisecond. Such texts sort in order of time.
pub fn write(time: Timestamp) -> String {
    format!("{time:.3}")
}

pub fn read(text: &str) -> Result<Timestamp, Invalid> {
    text.parse().map_err(Phrase::diagnostic).field("")
}
