//! Campbell Scientific's TOA5: a line about the logger, then lines of names, units and kinds of processing.

use super::Line;
use super::heading::Heading;
use csv::StringRecord;

pub(super) fn heading(rows: &[Line]) -> Option<Heading> {
    rows.first().filter(|(_, cells)| &cells[0] == "TOA5")?;
    // A line of processing that is all empty cells is not among the rows.
    let data = (3..rows.len().min(5)).find(|&row| rows[row].1[0].starts_with(|c: char| c.is_ascii_digit()))?;
    Some(Heading { units: Some(2), ..Heading::simple(1, data) })
}

/// The station that the logger was set to, if the table is TOA5.
pub(crate) fn station(preamble: &[StringRecord]) -> Option<&str> {
    preamble.first().filter(|line| &line[0] == "TOA5")?.get(1)
}
