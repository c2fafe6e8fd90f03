//! Observations by station and element.

use crate::Element;
pub use crate::measurement::{Flag, Measurement, Observation, Span};
pub(crate) use crate::time::DAY;
pub use crate::time::{Time, date_of, day_number};
use jiff::civil::Date;
use std::collections::BTreeMap;

/// A value over a period of a day or less.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Stretch {
    /// In seconds since 1970.
    pub(crate) end: i64,
    pub(crate) seconds: u32,
    pub(crate) value: f32,
}

impl Stretch {
    pub(crate) fn start(&self) -> i64 {
        self.end - i64::from(self.seconds)
    }
}

/// What a source says about a value that a claim for the same day should know.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Remark {
    Suspect { check: Option<char> },
    Estimated,
    SeveralDays { span: Span, value: f32 },
}

/// Single precision holds every observation's digits in half the memory.
///
/// Suspect values, and those over several days, leave only a remark: they are the context of no claim.
#[derive(Debug, Clone, Default)]
pub(crate) struct Series {
    pub(crate) daily: Vec<(i32, f32)>,
    /// By seconds since 1970.
    pub(crate) instants: Vec<(i64, f32)>,
    pub(crate) stretches: Vec<Stretch>,
    /// Values over a period that their source did not state, by its end.
    pub(crate) unstated: Vec<(i64, f32)>,
    pub(crate) remarks: Vec<(Time, Remark)>,
}

/// They are boxed since a map sets aside room for eleven, and most stations have one or two.
pub(crate) type StationSeries = BTreeMap<Element, Box<Series>>;

impl Series {
    fn record(&mut self, measurement: &Measurement) {
        let Measurement { time, span, flag, .. } = *measurement;
        let value = measurement.value as f32;
        let daily = matches!(time, Time::Day(_)) || span == Span::DAY;
        if measurement.covers_several_days() {
            self.remarks.push((time, Remark::SeveralDays { span, value }));
            return;
        }
        if flag == Some(Flag::Suspect) {
            if daily {
                self.remarks.push((time, Remark::Suspect { check: measurement.failed_check }));
            }
            return;
        }
        if flag == Some(Flag::Estimated) && daily {
            self.remarks.push((time, Remark::Estimated));
        }
        match (time, span) {
            (Time::Day(day), Span::DAY) => self.daily.push((day as i32, value)),
            // Part of a day, and nothing says which part.
            (Time::Day(_), _) => {}
            (Time::Instant(end), Span::Seconds(seconds)) => {
                self.stretches.push(Stretch { end: end.as_second(), seconds, value })
            }
            (Time::Instant(end), Span::Unstated) => self.unstated.push((end.as_second(), value)),
            (Time::Instant(instant), Span::Instant) => self.instants.push((instant.as_second(), value)),
        }
    }

    fn of_whole_days(&self, element: Element) -> Self {
        let is_kept = |stretch: &&Stretch| element != Element::Precipitation || i64::from(stretch.seconds) == DAY;
        let stretches = self.stretches.iter().filter(is_kept).copied().collect();
        Self { daily: self.daily.clone(), stretches, ..Self::default() }
    }

    pub(crate) fn extend(&mut self, later: Self) {
        append(&mut self.daily, later.daily);
        append(&mut self.instants, later.instants);
        append(&mut self.stretches, later.stretches);
        append(&mut self.unstated, later.unstated);
        append(&mut self.remarks, later.remarks);
    }
}

/// Without a copy where there is nothing to append to: one file may hold years of minutes.
fn append<T>(earlier: &mut Vec<T>, later: Vec<T>) {
    if earlier.is_empty() {
        *earlier = later;
    } else {
        earlier.extend(later);
    }
}

/// Collects observations in any order.
#[derive(Debug, Clone, Default)]
pub struct Observations {
    pub(crate) stations: BTreeMap<String, usize>,
    pub(crate) series: Vec<StationSeries>,
}

impl Observations {
    fn station(&mut self, id: &str) -> &mut StationSeries {
        let at = self.stations.get(id).copied().unwrap_or_else(|| {
            self.stations.insert(id.into(), self.series.len());
            self.series.push(BTreeMap::new());
            self.series.len() - 1
        });
        &mut self.series[at]
    }

    pub fn record(&mut self, measurement: Measurement) {
        self.station(measurement.station).entry(measurement.element).or_default().record(&measurement);
    }

    /// Where both have a value for one time, that of `later` counts.
    pub fn merge(&mut self, mut later: Self) {
        for (id, at) in later.stations {
            for (element, series) in std::mem::take(&mut later.series[at]) {
                self.station(&id).entry(element).or_default().extend(*series);
            }
        }
    }

    /// One station's, under another name.
    #[must_use]
    pub fn of_station(&self, station: &str, renamed: &str) -> Self {
        let mut own = Self::default();
        if let Some(&at) = self.stations.get(station) {
            *own.station(renamed) = self.series[at].clone();
        }
        own
    }

    /// Without the readings and the short totals, so that each day's value is one that the source itself gives.
    #[must_use]
    pub fn of_whole_days(&self) -> Self {
        let whole_days = |station: &StationSeries| {
            station.iter().map(|(&element, series)| (element, Box::new(series.of_whole_days(element)))).collect()
        };
        let series = self.series.iter().map(whole_days).collect();
        Self { stations: self.stations.clone(), series }
    }

    /// Whether the station reports this value, to within `tolerance`, within a day of `date`.
    pub fn reports(&self, station: &str, element: Element, date: Date, value: f64, tolerance: f64) -> bool {
        let Some(&at) = self.stations.get(station) else { return false };
        let agrees =
            |day: i64, other: f32| (day - day_number(date)).abs() <= 1 && (f64::from(other) - value).abs() <= tolerance;
        let alike = |other: Element| other == element || (other.is_temperature() && element.is_temperature());
        self.series[at].iter().filter(|(other, _)| alike(**other)).any(|(_, series)| {
            let stretches = series.stretches.iter().map(|stretch| (stretch.end, stretch.value));
            let mut timed = series.instants.iter().chain(&series.unstated).copied().chain(stretches);
            series.daily.iter().any(|&(day, other)| agrees(day.into(), other))
                || timed.any(|(second, other)| agrees(second.div_euclid(DAY), other))
        })
    }

    pub fn stations(&self) -> impl Iterator<Item = &str> {
        self.stations.keys().map(String::as_str)
    }
}

/// The other name of a station with a WMO number: `15015` is `0-20000-0-15015` in WIGOS, and the reverse.
pub fn alias(station: &str) -> Option<String> {
    const WIGOS_BLOCK: &str = "0-20000-0-";
    let is_wmo_number = |text: &str| text.len() == 5 && text.bytes().all(|byte| byte.is_ascii_digit());
    match station.strip_prefix(WIGOS_BLOCK) {
        Some(number) => is_wmo_number(number).then(|| number.to_owned()),
        None => is_wmo_number(station).then(|| format!("{WIGOS_BLOCK}{station}")),
    }
}
