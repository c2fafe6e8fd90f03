//! Observations by station and element.

use crate::Element;
use jiff::{SignedDuration, Timestamp, civil::Date};
use std::collections::BTreeMap;

const EPOCH: Date = Date::constant(1970, 1, 1);
pub(crate) const DAY: i64 = 86_400;

/// Days since 1970-01-01.
pub fn day_number(date: Date) -> i64 {
    date.duration_since(EPOCH).as_secs() / DAY
}

pub fn date_of(day_number: i64) -> Date {
    EPOCH.saturating_add(SignedDuration::from_secs(day_number.saturating_mul(DAY)))
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Time {
    /// A [`day_number`].
    Day(i64),
    Instant(Timestamp),
}

impl std::fmt::Display for Time {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match *self {
            Self::Day(day) => date_of(day).fmt(f),
            Self::Instant(instant) => instant.fmt(f),
        }
    }
}

/// One value in its element's own unit.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Observation<'a> {
    pub station: &'a str,
    pub time: Time,
    pub element: Element,
    pub value: f64,
    /// The letter of a quality check that the source says it failed.
    pub flag: Option<char>,
}

/// Single precision holds every observation's digits in half the memory.
#[derive(Debug, Clone, Default)]
pub(crate) struct Series {
    pub(crate) daily: Vec<(i32, f32)>,
    /// By seconds since 1970.
    pub(crate) instants: Vec<(i64, f32)>,
    /// Kept out of `daily`, so that they are the context of no claim.
    pub(crate) flagged: Vec<(i32, char)>,
}

/// Collects observations in any order.
#[derive(Debug, Clone, Default)]
pub struct Observations {
    pub(crate) stations: BTreeMap<String, usize>,
    pub(crate) series: Vec<BTreeMap<Element, Series>>,
}

impl Observations {
    fn station(&mut self, id: &str) -> &mut BTreeMap<Element, Series> {
        let at = self.stations.get(id).copied().unwrap_or_else(|| {
            self.stations.insert(id.into(), self.series.len());
            self.series.push(BTreeMap::new());
            self.series.len() - 1
        });
        &mut self.series[at]
    }

    pub fn add(&mut self, Observation { station, time, element, value, flag }: Observation) {
        let series = self.station(station).entry(element).or_default();
        match (time, flag) {
            (Time::Day(day), None) => series.daily.push((day as i32, value as f32)),
            (Time::Day(day), Some(flag)) => series.flagged.push((day as i32, flag)),
            (Time::Instant(instant), None) => series.instants.push((instant.as_second(), value as f32)),
            (Time::Instant(_), Some(_)) => {}
        }
    }

    /// Where both have a value for one time, that of `later` counts.
    pub fn merge(&mut self, mut later: Self) {
        for (id, at) in later.stations {
            for (element, mut series) in std::mem::take(&mut later.series[at]) {
                let own = self.station(&id).entry(element).or_default();
                if own.daily.is_empty() && own.instants.is_empty() {
                    std::mem::swap(own, &mut series);
                }
                own.daily.extend(series.daily);
                own.instants.extend(series.instants);
                own.flagged.extend(series.flagged);
            }
        }
    }

    pub fn stations(&self) -> impl Iterator<Item = &str> {
        self.stations.keys().map(String::as_str)
    }
}
