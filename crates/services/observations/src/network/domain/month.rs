//! The month in which a report is dated, if it states only its day.

use jiff::civil::Date;
use std::{fmt, str::FromStr};

/// It is read and written as `YYYY-MM`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Month {
    first_day: Date,
}

impl Month {
    pub(crate) fn of(date: Date) -> Self {
        Self { first_day: date.first_of_month() }
    }
}

impl FromStr for Month {
    type Err = jiff::Error;

    fn from_str(text: &str) -> Result<Self, jiff::Error> {
        format!("{text}-01").parse().map(Self::of)
    }
}

impl fmt::Display for Month {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.first_day.strftime("%Y-%m").fmt(f)
    }
}
