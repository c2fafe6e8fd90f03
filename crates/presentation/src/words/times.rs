//! Instants, months and durations.

use climatology::{Duration, region};
use phrasebook::phrase;

/// "2016-07-21 12:00 UTC" from an instant in UTC.
pub fn time(instant: &str) -> String {
    match instant.get(..16).filter(|_| instant.ends_with('Z')) {
        Some(minute) => phrase!("words-time", minute = minute.replace('T', " ")).text(),
        None => instant.into(),
    }
}

/// From 1 to 12.
pub fn month(number: u8) -> String {
    region::month(number).unwrap_or_default().text()
}

/// "24 hours" from "PT24H".
pub fn duration(iso: &str) -> String {
    iso.parse::<Duration>().map_or_else(|_| iso.into(), |duration| duration.phrase().text())
}
