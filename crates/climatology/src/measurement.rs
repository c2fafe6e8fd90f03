//! A value that says what it is: its element, the time that it covers, and what its source thought of it.

use crate::time::{DAY, Time};
use crate::{Element, Error};
use phrasebook::phrase;
use std::{fmt, str::FromStr};

/// The time that a value covers, up to its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Span {
    Instant,
    Seconds(u32),
    /// Some time, and the source does not say how long. On a date, that is more than the one day.
    Unstated,
}

impl Span {
    pub const DAY: Self = Self::hours(24);

    pub const fn minutes(minutes: u16) -> Self {
        Self::Seconds(minutes as u32 * 60)
    }

    pub const fn hours(hours: u16) -> Self {
        Self::Seconds(hours as u32 * 3600)
    }

    /// What a value covers if nothing is known but its element and its time.
    pub fn implied(element: Element, time: Time) -> Self {
        match (time, element) {
            (Time::Day(_), _) => Self::DAY,
            (_, Element::TemperatureMax | Element::TemperatureMin | Element::Precipitation | Element::WindGust) => {
                Self::Unstated
            }
            (_, Element::Snowfall) => Self::Unstated,
            _ => Self::Instant,
        }
    }

    /// The step of a regular series, from the seconds between its successive values. It is a day at most.
    pub fn of_steps(mut steps: Vec<i64>) -> Option<Self> {
        steps.sort_unstable();
        let commonest = steps.chunk_by(|a, b| a == b).rev().max_by_key(|equal| equal.len())?;
        let step = commonest[0];
        // A gap in a regular series is a whole number of its steps.
        let fitting = steps.iter().filter(|&&other| step > 0 && other % step == 0).count();
        let regular = commonest.len() * 2 >= steps.len() && fitting * 10 >= steps.len() * 9;
        (regular && step <= DAY).then_some(Self::Seconds(step as u32))
    }

    pub fn is_shorter_than_a_day(self) -> bool {
        matches!(self, Self::Seconds(seconds) if i64::from(seconds) < DAY)
    }
}

/// ISO 8601, in its largest whole unit. Empty where there is no duration to give.
impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Instant | Self::Unstated => Ok(()),
            Self::Seconds(seconds) if seconds % 86_400 == 0 => write!(f, "P{}D", seconds / 86_400),
            Self::Seconds(seconds) if seconds % 3600 == 0 => write!(f, "PT{}H", seconds / 3600),
            Self::Seconds(seconds) if seconds % 60 == 0 => write!(f, "PT{}M", seconds / 60),
            Self::Seconds(seconds) => write!(f, "PT{seconds}S"),
        }
    }
}

impl FromStr for Span {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let refusal = || Error(phrase!("not-a-period", text));
        let span: jiff::Span = text.parse().map_err(|_| refusal())?;
        let duration = span.to_duration(jiff::SpanRelativeTo::days_are_24_hours()).map_err(|_| refusal())?;
        match u32::try_from(duration.as_secs()) {
            Ok(0) => Ok(Self::Instant),
            Ok(seconds) => Ok(Self::Seconds(seconds)),
            Err(_) => Err(refusal()),
        }
    }
}

/// What the source says about a value, from the least grave to the most.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Flag {
    /// Precipitation too slight to measure. The value is 0.
    Trace,
    Estimated,
    /// It failed the source's own checks.
    Suspect,
}

impl Flag {
    pub fn name(self) -> &'static str {
        match self {
            Self::Trace => "trace",
            Self::Estimated => "estimated",
            Self::Suspect => "suspect",
        }
    }
}

/// One value in its element's own unit.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Measurement<'a> {
    pub station: &'a str,
    pub time: Time,
    pub element: Element,
    pub value: f64,
    pub span: Span,
    pub flag: Option<Flag>,
    /// For a suspect value, the source's letter for the check that it failed, if it has such letters.
    pub failed_check: Option<char>,
}

impl<'a> Measurement<'a> {
    /// Without a flag, and with the [implied](Span::implied) span.
    pub fn new(station: &'a str, time: Time, element: Element, value: f64) -> Self {
        Self { station, time, element, value, span: Span::implied(element, time), flag: None, failed_check: None }
    }

    pub fn over(self, span: Span) -> Self {
        Self { span, ..self }
    }

    pub fn flagged(self, flag: Option<Flag>) -> Self {
        Self { flag, ..self }
    }

    /// Suspect, if there is a letter.
    pub fn failing(self, check: Option<char>) -> Self {
        match check {
            Some(_) => Self { flag: Some(Flag::Suspect), failed_check: check, ..self },
            None => self,
        }
    }

    pub fn covers_several_days(&self) -> bool {
        match self.span {
            Span::Instant => false,
            Span::Seconds(seconds) => i64::from(seconds) > DAY,
            Span::Unstated => matches!(self.time, Time::Day(_)),
        }
    }
}

/// One value in its element's own unit. A [`Measurement`] also has the time that it covers.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Observation<'a> {
    pub station: &'a str,
    pub time: Time,
    pub element: Element,
    pub value: f64,
    /// The letter of a quality check that the source says it failed.
    pub flag: Option<char>,
}

impl<'a> From<Observation<'a>> for Measurement<'a> {
    fn from(Observation { station, time, element, value, flag }: Observation<'a>) -> Self {
        Self::new(station, time, element, value).failing(flag)
    }
}

/// Loses the span. A suspect value without a letter of its own gets Q, which GHCN-Daily does not use.
impl<'a> From<Measurement<'a>> for Observation<'a> {
    fn from(Measurement { station, time, element, value, flag, failed_check, .. }: Measurement<'a>) -> Self {
        let flag = (flag == Some(Flag::Suspect)).then(|| failed_check.unwrap_or('Q'));
        Self { station, time, element, value, flag }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_span_has_one_spelling() {
        for (written, spelt) in
            [("PT24H", "P1D"), ("PT72H", "P3D"), ("PT720M", "PT12H"), ("PT90M", "PT90M"), ("PT0H", "")]
        {
            assert_eq!(written.parse::<Span>().unwrap().to_string(), spelt);
        }
        assert!("P1M".parse::<Span>().is_err());
        assert!("-PT1H".parse::<Span>().is_err());
    }

    #[test]
    fn only_a_regular_series_has_a_step() {
        assert_eq!(Span::of_steps(vec![600, 600, 1800, 600]), Some(Span::minutes(10)));
        assert_eq!(Span::of_steps(vec![600, 600, 420, 180]), None);
        assert_eq!(Span::of_steps(vec![0, 0]), None);
        assert_eq!(Span::of_steps(vec![3 * DAY]), None);
    }
}
