//! Times as exactly as they are known: old records have only a month or a year.

use crate::Error;
use jiff::{Timestamp, civil::Date};
use phrasebook::phrase;
use std::str::FromStr;

/// A year, a month or a day, written as in ISO 8601.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Period {
    pub first_day: Date,
}

impl FromStr for Period {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let padding = match text.len() {
            4 => "-01-01",
            7 => "-01",
            10 => "",
            _ => "?",
        };
        let first_day = Date::strptime("%Y-%m-%d", format!("{text}{padding}")).ok().filter(|date| date.year() > 0);
        first_day.map(|first_day| Self { first_day }).ok_or_else(|| Error(phrase!("not-a-date-month-or-year", text)))
    }
}

/// The day of an observation where it was made, and its instant if that is known.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct When {
    pub date: Date,
    pub instant: Option<Timestamp>,
}

impl FromStr for When {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let day = text.get(..10).and_then(|day| day.parse::<Period>().ok());
        match (day, text.len(), text.parse::<Timestamp>()) {
            (Some(day), 10, _) => Ok(Self { date: day.first_day, instant: None }),
            (Some(day), _, Ok(instant)) => Ok(Self { date: day.first_day, instant: Some(instant) }),
            _ => Err(Error(phrase!("not-a-date-or-instant", text))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_day_is_the_local_one() {
        let when: When = "1996-04-11T01:00:00+08:00".parse().unwrap();
        assert_eq!(
            (when.date.to_string(), when.instant.unwrap().to_string()),
            ("1996-04-11".into(), "1996-04-10T17:00:00Z".into())
        );
        assert!("1996-04-11T01:00:00".parse::<When>().is_err());
    }
}
