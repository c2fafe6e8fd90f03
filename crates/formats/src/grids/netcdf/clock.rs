//! What the numbers of a time variable mean (CF 4.4 and 7.1).

use super::cause;
use super::variables::text;
use crate::grids::index::Fallible;
use crate::quoted;
use climatology::series::{Span, Time, day_number};
use jiff::{Timestamp, civil::Date};
use netcdf_reader::{NcFile, NcVariable};
use regex_lite::Regex;
use std::sync::LazyLock;

pub(crate) const DAY: i64 = 86_400;
/// Values this far apart, or over this long, are a month's.
pub(crate) const MONTH: i64 = 28 * DAY;

/// Such as `1900-1-1 00:00:0.0` or `1992-10-8 15:15:42.5 -6:00`.
static ORIGIN: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r"(?x) ^ (?<year>\d{1,4}) - (?<month>\d\d?) - (?<day>\d\d?)
        (?: [T\s]+ (?<hour>[01]?\d|2[0-3]) (?: : (?<minute>[0-5]?\d) (?: : (?<second>[0-5]?\d) (?:\.\d*)? )? )?
            (?: (?: \s* (?:UTC|GMT)? \s* (?<sign>[+-]) | \s+ ) (?<hours>0?\d|1[0-4]) (?: :? (?<minutes>[0-5]\d) )? )?
        )?
        \s* (?:Z|UTC|GMT)? $";
    Regex::new(pattern).expect("the pattern is valid")
});

#[derive(Clone, Copy)]
pub(crate) struct Clock {
    /// In seconds since 1970.
    origin: i64,
    /// Of its zone from UTC, in seconds.
    offset: i64,
    /// In seconds.
    tick: f64,
}

/// The origin and the offset.
fn origin(text: &str, calendar: &str) -> Option<(i64, i64)> {
    let parts = ORIGIN.captures(text.trim())?;
    let part = |name: &str| parts.name(name).and_then(|part| part.as_str().parse::<i64>().ok()).unwrap_or(0);
    let mut days = day_number(Date::new(part("year") as i16, part("month") as i8, part("day") as i8).ok()?);
    // The standard calendar is Julian before 1582. Only NCEP's origin in the year 1 is met with.
    if calendar != "proleptic_gregorian" && part("year") < 1583 {
        days = Some(days - 2).filter(|_| part("year") == 1)?;
    }
    let sign = if parts.name("sign").is_some_and(|sign| sign.as_str() == "-") { -1 } else { 1 };
    let offset = sign * (part("hours") * 3600 + part("minutes") * 60);
    Some((days * DAY + part("hour") * 3600 + part("minute") * 60 + part("second") - offset, offset))
}

impl Clock {
    pub(crate) fn of(axis: &NcVariable) -> Fallible<Self> {
        let calendar = text(axis, "calendar").to_lowercase();
        if !["", "standard", "gregorian", "proleptic_gregorian"].contains(&calendar.as_str()) {
            return Err(format!("its calendar {} is a model's, and has no real dates", quoted(&calendar)));
        }
        let stated = text(axis, "units");
        let unknown = || format!("its times, in {}, are not understood", quoted(&stated));
        let (unit, since) = stated.split_once(" since ").ok_or_else(unknown)?;
        let tick = match unit.to_lowercase().trim_end_matches('s') {
            "day" => 86_400.0,
            "hour" => 3600.0,
            "minute" => 60.0,
            "second" => 1.0,
            "millisecond" => 0.001,
            _ => return Err(unknown()),
        };
        let (origin, offset) = origin(since, &calendar).ok_or_else(unknown)?;
        Ok(Self { origin, offset, tick })
    }

    pub(crate) fn counts_days(self) -> bool {
        self.tick == 86_400.0
    }

    /// `None` for a fill value.
    pub(crate) fn instant(self, number: f64) -> Option<Timestamp> {
        let seconds = Some(number * self.tick).filter(|seconds| seconds.abs() < 1e11)?;
        Timestamp::from_second(self.origin + seconds.round() as i64).ok()
    }

    /// In the file's own zone.
    pub(crate) fn date(self, instant: Timestamp) -> Time {
        Time::Day((instant.as_second() + self.offset).div_euclid(DAY))
    }

    pub(crate) fn is_midnight(self, instant: Timestamp) -> bool {
        (instant.as_second() + self.offset) % DAY == 0
    }

    /// The period that each time stands for, if the file gives all their bounds. A calendar day has its date.
    pub(crate) fn periods(self, file: &NcFile, axis: &NcVariable) -> Fallible<Option<Vec<(Time, Span)>>> {
        let Ok(bounds) = file.variable(&text(axis, "bounds")) else { return Ok(None) };
        if bounds.shape() != [axis.shape(), vec![2]].concat() {
            return Ok(None);
        }
        let numbers: Vec<f64> = file.read_variable_unpacked(&bounds.name).map_err(cause)?.iter().copied().collect();
        let period = |pair: &[f64]| {
            let ends = [self.instant(pair[0])?, self.instant(pair[1])?];
            let (start, end) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
            match end.as_second() - start.as_second() {
                0 => None,
                DAY if self.is_midnight(start) => Some((self.date(start), Span::DAY)),
                length => Some((Time::Instant(end), Span::Seconds(length.try_into().ok()?))),
            }
        };
        Ok(numbers.chunks_exact(2).map(period).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(origin: i64) -> String {
        Timestamp::from_second(origin).unwrap().to_string()
    }

    #[test]
    fn nceps_hours_since_the_year_one_are_counted_in_the_julian_calendar() {
        assert_eq!(
            written(origin("1-1-1 00:00:0.0", "standard").unwrap().0 + 17_067_072 * 3600),
            "1948-01-01T00:00:00Z"
        );
    }

    #[test]
    fn an_origin_is_in_the_zone_that_it_states() {
        for text in ["2020-7-15 12", "2020-07-15T12:00:00Z", "2020-07-15 12:00:00 0:00", "2020-07-15 12:00 UTC"]
            .into_iter()
            .chain(["2020-07-15 6:00:00 -6:00", "2020-07-15T17:30+0530", "2020-07-15 13:00:00 UTC+1"])
        {
            assert_eq!(written(origin(text, "").unwrap().0), "2020-07-15T12:00:00Z", "{text}");
        }
        for text in ["2020-07-15 12:00 CET", "2020-07-15 1200", "2020-13-01"] {
            assert_eq!(origin(text, ""), None, "{text}");
        }
    }
}
