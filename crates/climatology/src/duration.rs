//! The time over which a record's value is reckoned, from a minute to a year.

use crate::Error;
use jiff::{SignedDuration, SpanRelativeTo};
use phrasebook::{Phrase, phrase};
use std::{fmt, str::FromStr};

const NUMBERS: [&str; 12] =
    ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"];

/// Each unit's spellings, and its ISO 8601 form around a count. "m" is missing: it may be minutes or months.
const UNITS: [(&str, &str, &str); 7] = [
    ("s sec secs second seconds", "PT", "S"),
    ("min mins minute minutes", "PT", "M"),
    ("h hr hrs hour hours", "PT", "H"),
    ("d day days", "P", "D"),
    ("w wk week weeks", "P", "W"),
    ("mo month months", "P", "M"),
    ("y yr year years", "P", "Y"),
];

/// Read from ISO 8601 or from words such as "48 hours", "two days" or "12-month". Written in ISO 8601 and in one way
/// only, so that `P1D` and `PT1440M` both compete as `PT24H`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Duration {
    Fixed(SignedDuration),
    Months(i32),
}

impl Duration {
    pub const DAY: Self = Self::Fixed(SignedDuration::from_hours(24));

    /// A month counts as a twelfth of the mean year.
    pub fn hours(self) -> f64 {
        match self {
            Self::Fixed(length) => length.as_secs_f64() / 3600.0,
            Self::Months(months) => f64::from(months) * 365.2425 * 2.0,
        }
    }

    /// As meteorologists say it: "48 hours", "10 days".
    pub fn words(self) -> String {
        self.phrase().english()
    }

    /// The same, for any language.
    pub fn phrase(self) -> Phrase {
        match self {
            Self::Months(count) => phrase!("duration-months", count),
            Self::Fixed(length) => match length.as_secs() {
                seconds if seconds % 86_400 == 0 && seconds > 4 * 86_400 => {
                    phrase!("duration-days", count = self.hours() / 24.0)
                }
                seconds if seconds % 3600 == 0 => phrase!("duration-hours", count = self.hours()),
                seconds if seconds % 60 == 0 => phrase!("duration-minutes", count = length.as_secs_f64() / 60.0),
                _ => phrase!("duration-seconds", count = length.as_secs_f64()),
            },
        }
    }

    fn of_span(span: jiff::Span) -> Option<Self> {
        let months = i32::from(span.get_years()) * 12 + span.get_months();
        let rest = span.years(0).months(0).to_duration(SpanRelativeTo::days_are_24_hours()).ok()?;
        match (months, rest.as_secs()) {
            (1.., 0) => Some(Self::Months(months)),
            (0, 1..) => Some(Self::Fixed(rest)),
            _ => None,
        }
    }
}

/// A count and a unit, in ISO 8601.
fn from_words(text: &str) -> Option<String> {
    let digits = text.find(|c: char| !c.is_ascii_digit() && c != '.' && c != ',')?;
    let (count, unit) = if digits > 0 {
        (text[..digits].to_owned(), &text[digits..])
    } else {
        let (word, unit) = text.split_once([' ', '-'])?;
        let word = if ["a", "an"].contains(&word) { "one" } else { word };
        ((NUMBERS.iter().position(|number| *number == word)? + 1).to_string(), unit)
    };
    // In "1,440 minutes" the comma may mark thousands or decimals.
    if count.split_once([',', '.']).is_some_and(|(_, after)| after.len() == 3) {
        return None;
    }
    let unit = unit.trim_matches(|c: char| c.is_whitespace() || c == '-' || c == '.');
    let (_, before, after) = UNITS.iter().find(|(spellings, ..)| spellings.split(' ').any(|known| known == unit))?;
    Some(format!("{before}{count}{after}"))
}

impl FromStr for Duration {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let lower = text.trim().to_lowercase();
        let is_unclear = |word: &str| word.trim_start_matches(|c: char| c.is_ascii_digit()) == "m";
        if !lower.starts_with('p') && lower.split([' ', '-']).any(is_unclear) && !lower.contains('h') {
            return Err(Error(phrase!("ambiguous-duration", text)));
        }
        let refusal = || Error(phrase!("not-a-duration", text));
        let written = match from_words(&lower) {
            Some(iso) => iso,
            None if lower.contains([',', '.']) && !lower.starts_with('p') => return Err(refusal()),
            None => lower,
        };
        written.parse().ok().and_then(Self::of_span).ok_or_else(refusal)
    }
}

impl fmt::Display for Duration {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Fixed(length) => write!(f, "{length}"),
            Self::Months(months) => write!(f, "P{months}M"),
        }
    }
}

/// The one spelling of a [`Duration`]. Empty stays empty.
pub fn canonical_duration(text: &str) -> Result<String, Error> {
    if text.is_empty() {
        return Ok(String::new());
    }
    Ok(text.parse::<Duration>()?.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_durations_have_one_spelling() {
        for (canonical, words, spellings) in [
            ("PT24H", "24 hours", &["P1D", "PT1440M", "a day", "24h", "24-hour"][..]),
            ("PT48H", "48 hours", &["two days", "48 Hours", "2 d"]),
            ("PT1H30M", "90 minutes", &["1.5 h", "1,5 hours", "90 min", "1 hour 30 minutes", "1h 30m"]),
            ("PT168H", "7 days", &["one week"]),
            ("P12M", "12 months", &["P1Y", "1 year", "twelve months"]),
        ] {
            for spelling in spellings.iter().chain(&[canonical, words]) {
                let duration: Duration = spelling.parse().unwrap();
                assert_eq!((duration.to_string(), duration.words()), (canonical.into(), words.into()), "{spelling}");
            }
        }
    }

    #[test]
    fn what_is_unclear_is_refused() {
        for text in ["-PT1H", "12 m", "12m", "1,440 minutes", "48", "0 h", "1 month 2 days", "soon"] {
            assert!(text.parse::<Duration>().is_err(), "{text}");
        }
    }
}
