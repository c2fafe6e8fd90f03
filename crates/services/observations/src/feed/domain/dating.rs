//! The month of a SYNOP or a METAR, which states only its day.

use crate::network::domain::month::Month;
use jiff::civil::Date;
use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp, ToSpan};
use phrasebook::{Phrase, phrase};

/// Reports are sent a little before the hour that they are of, and clocks are out.
const EARLY: SignedDuration = SignedDuration::from_hours(3);
/// A report that is sent later than this could as well be a month older.
const LATE: SignedDuration = SignedDuration::from_hours(10 * 24);
/// Of an extent that states no end.
const USUAL_EXTENT: SignedDuration = SignedDuration::from_hours(24);
/// Every day of the month comes twice in so many, so no more need be tried.
const MOST_MONTHS: usize = 5;

/// What is known of the time of some data.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Dating {
    Month(Month),
    Between(Timestamp, Timestamp),
}

fn moved(time: Timestamp, by: SignedDuration) -> Timestamp {
    time.checked_add(by).unwrap_or(time)
}

fn date(time: Timestamp) -> Date {
    TimeZone::UTC.to_datetime(time).date()
}

impl Dating {
    pub(crate) fn observed_at(time: Timestamp) -> Self {
        // Around the end of a month, a collective may hold reports of both, and be headed in either.
        let (before, after) = (moved(time, -USUAL_EXTENT), moved(time, USUAL_EXTENT));
        if Month::of(date(before)) == Month::of(date(after)) {
            Self::Month(Month::of(date(time)))
        } else {
            Self::Between(moved(time, -LATE), after)
        }
    }

    pub(crate) fn observed_from(start: Timestamp, end: Option<Timestamp>) -> Self {
        Self::Between(moved(start, -EARLY), moved(end.unwrap_or(moved(start, USUAL_EXTENT)), EARLY))
    }

    pub(crate) fn published_between(first: Timestamp, last: Timestamp) -> Self {
        Self::Between(moved(first, -LATE), moved(last, EARLY))
    }

    /// Those that the data may be of.
    pub(super) fn months(&self) -> Vec<Month> {
        match *self {
            Self::Month(month) => vec![month],
            Self::Between(first, last) => {
                let months = date(first).first_of_month().series(1.month()).take_while(|month| *month <= date(last));
                months.take(MOST_MONTHS).map(Month::of).collect()
            }
        }
    }

    /// The time is in seconds since 1970.
    pub(super) fn admits(&self, time: i64) -> bool {
        match self {
            Self::Month(_) => true,
            Self::Between(first, last) => (first.as_second()..=last.as_second()).contains(&time),
        }
    }
    pub(super) fn phrase(&self) -> Phrase {
        match self {
            Self::Month(month) => phrase!("feed-in-month", month = month.to_string()),
            Self::Between(first, last) => {
                phrase!("feed-between-times", first = format!("{first:.0}"), last = format!("{last:.0}"))
            }
        }
    }
}
