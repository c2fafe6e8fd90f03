//! Instants, months and durations.

use climatology::Duration;
use phrasebook::{Phrase, phrase};

/// "2016-07-21 12:00 UTC" from an instant in UTC.
pub fn time(instant: &str) -> String {
    match instant.get(..16).filter(|_| instant.ends_with('Z')) {
        Some(minute) => phrase!("words-time", minute = minute.replace('T', " ")).text(),
        None => instant.into(),
    }
}

pub(super) fn month_phrase(number: u8) -> Option<Phrase> {
    Phrase::named("month-name", &number.to_string())
}

/// From 1 to 12.
pub fn month(number: u8) -> String {
    month_phrase(number).unwrap_or_default().text()
}

/// "24 hours" from "PT24H". Meteorologists count in hours up to four days.
pub fn duration(iso: &str) -> String {
    let words = match iso.parse() {
        Ok(Duration::Months(count)) => phrase!("words-months", count),
        Ok(Duration::Fixed(length)) => {
            let seconds = length.as_secs_f64();
            match length.as_secs() {
                whole if whole % 86_400 == 0 && whole > 4 * 86_400 => phrase!("words-days", count = seconds / 86_400.0),
                whole if whole % 3600 == 0 => phrase!("words-hours", count = seconds / 3600.0),
                whole if whole % 60 == 0 => phrase!("words-minutes", count = seconds / 60.0),
                _ => phrase!("words-seconds", count = seconds),
            }
        }
        _ => Phrase::verbatim(iso),
    };
    words.text()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::words::assert_family;

    #[test]
    fn every_month_has_a_name() {
        assert_family("month-name", (1..=12).map(|number| number.to_string()));
    }

    #[test]
    fn a_duration_reads_as_the_command_line_says_it() {
        for iso in ["PT3S", "PT1M", "PT90M", "PT1H", "P4D", "P5D", "P1M", "P1Y"] {
            assert_eq!(duration(iso), iso.parse::<Duration>().unwrap().words());
        }
    }
}
