//! Stations with their series, arranged for looking up a day.

use super::days::{self, SolarDays};
use crate::Element;
use crate::series::{DAY, Measurement, Observations, Remark, StationSeries, Time, alias};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::sync::LazyLock;

#[derive(Debug, Clone, PartialEq)]
pub struct Site {
    pub id: String,
    pub name: String,
    pub latitude: f64,
    pub longitude: f64,
    pub elevation: Option<f64>,
}

/// In ranking neighbours, a metre of height counts as this many kilometres.
const KM_PER_METRE: f64 = 0.1;

impl Site {
    /// Seconds by which mean solar time is ahead of UTC.
    pub fn solar_offset(&self) -> i64 {
        (self.longitude * 240.0) as i64
    }

    /// The [day](crate::series::day_number) to which the checks book a value of this station, by mean solar time.
    pub fn day_of(&self, measurement: &Measurement) -> i64 {
        SolarDays { offset: self.solar_offset() }.of(measurement)
    }

    /// In metres, and 0 unless both heights are known.
    pub(super) fn rise_to(&self, other: &Self) -> f64 {
        other.elevation.zip(self.elevation).map_or(0.0, |(there, here)| there - here)
    }

    /// What neighbours are ranked by: the distance in kilometres, and more for a difference in height.
    pub fn remoteness_of(&self, other: &Self) -> f64 {
        self.kilometres_to(other) + KM_PER_METRE * self.rise_to(other).abs()
    }

    /// Along the great circle.
    pub fn kilometres_to(&self, other: &Self) -> f64 {
        let half = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
        let parallels = self.latitude.to_radians().cos() * other.latitude.to_radians().cos();
        2.0 * 6371.0
            * (half(self.latitude - other.latitude) + parallels * half(self.longitude - other.longitude))
                .sqrt()
                .min(1.0)
                .asin()
    }
}

/// A value for each day from `first`; NaN where there is none.
#[derive(Debug, Default)]
pub(super) struct Daily {
    first: i64,
    values: Vec<f32>,
}

pub(super) static NO_DAYS: Daily = Daily { first: 0, values: Vec::new() };

impl Daily {
    fn new(values: &[(i32, f32)]) -> Self {
        let (first, last) =
            values.iter().fold((i32::MAX, i32::MIN), |(first, last), v| (first.min(v.0), last.max(v.0)));
        if values.is_empty() {
            return Self::default();
        }
        let mut dense = vec![f32::NAN; (last - first) as usize + 1];
        for &(day, value) in values {
            dense[(day - first) as usize] = value;
        }
        Self { first: first.into(), values: dense }
    }

    pub(super) fn on(&self, day: i64) -> Option<f64> {
        self.values
            .get(usize::try_from(day - self.first).ok()?)
            .filter(|value| !value.is_nan())
            .map(|&value| value.into())
    }

    /// The values within `days` of the same date as `day`, in the other years.
    pub(super) fn around_anniversaries(&self, day: i64, days: i64) -> Vec<f64> {
        let index = |day: i64| (day - self.first).clamp(0, self.values.len() as i64) as usize;
        let mut found = Vec::with_capacity(self.anniversaries(day).count() * (2 * days as usize + 1));
        for date in self.anniversaries(day) {
            let values = &self.values[index(date - days)..index(date + days + 1)];
            found.extend(values.iter().map(|&value| f64::from(value)));
        }
        // Afterwards, since copying with no test between is quicker, and this is the busiest loop of a screening.
        found.retain(|value| !value.is_nan());
        found
    }

    /// The same date as `day` in each year of the series.
    pub(super) fn anniversaries(&self, day: i64) -> impl Iterator<Item = i64> + use<> {
        const YEAR: f64 = 365.2425;
        let years = |to: i64| (to - day) as f64 / YEAR;
        let span = years(self.first).floor() as i64..=years(self.first + self.values.len() as i64).ceil() as i64;
        span.filter(|&year| year != 0).map(move |year| day + (year as f64 * YEAR).round() as i64)
    }
}

#[derive(Debug, Default)]
pub(super) struct Station {
    pub(super) site: Option<Site>,
    pub(super) daily: BTreeMap<Element, Daily>,
    /// Readings, or values over short periods of one length that do not overlap.
    pub(super) sub_daily: BTreeMap<Element, Vec<(i64, f32)>>,
    /// The seconds that each value of `sub_daily` precipitation covers.
    pub(super) rain_step: Option<i64>,
    pub(super) remarks: BTreeMap<(Element, i64), Remark>,
}

impl Station {
    pub(super) fn solar_offset(&self) -> i64 {
        self.site.as_ref().map_or(0, Site::solar_offset)
    }

    fn new(site: Option<Site>, mut all: StationSeries) -> Self {
        let mut station = Self { site, ..Self::default() };
        let solar = SolarDays { offset: station.solar_offset() };
        for series in all.values_mut() {
            days::put_in_order(series);
        }
        for (element, values) in solar.daily_values(&all) {
            station.daily.insert(element, Daily::new(&values));
        }
        for (element, series) in all {
            for &(time, remark) in &series.remarks {
                let day = match time {
                    Time::Day(day) => day,
                    Time::Instant(end) => solar.of_24_hours_to(end.as_second(), element),
                };
                station.remarks.insert((element, day), remark);
            }
            if element == Element::Precipitation {
                station.rain_step = days::commonest_period(&series).map(i64::from);
            }
            let sub_daily = days::sub_daily(*series);
            if !sub_daily.is_empty() {
                station.sub_daily.insert(element, sub_daily);
            }
        }
        station
    }
}

#[derive(Default)]
struct Parts {
    site: Option<Site>,
    series: StationSeries,
}

impl Parts {
    /// A station under both of its names is one station, or it would be its own best neighbour.
    fn of(all: &mut BTreeMap<String, Self>, id: String) -> &mut Self {
        let known_as = alias(&id).filter(|alias| all.contains_key(alias));
        all.entry(known_as.unwrap_or(id)).or_default()
    }
}

/// Everything that claims are screened against.
#[derive(Debug)]
pub struct Network {
    pub(super) stations: BTreeMap<String, Station>,
}

impl Network {
    /// A station without a site has no neighbours, and is nobody's.
    pub fn new(sites: Vec<Site>, mut observations: Observations) -> Self {
        let mut parts = BTreeMap::<String, Parts>::new();
        for site in sites {
            let id = site.id.clone();
            Parts::of(&mut parts, id).site = Some(site);
        }
        for (id, at) in observations.stations {
            let own = Parts::of(&mut parts, id);
            let all = std::mem::take(&mut observations.series[at]);
            if own.series.is_empty() {
                own.series = all;
                continue;
            }
            for (element, series) in all {
                own.series.entry(element).or_default().extend(*series);
            }
        }
        let build = |(id, parts): (String, Parts)| (id, Station::new(parts.site, parts.series));
        Self { stations: parts.into_par_iter().map(build).collect() }
    }

    pub(super) fn station(&self, id: &str) -> Option<&Station> {
        self.stations.get(id).or_else(|| self.stations.get(&alias(id)?))
    }

    /// A station that it does not have is one with no place and no series.
    pub(super) fn station_or_blank(&self, id: &str) -> &Station {
        static BLANK: LazyLock<Station> = LazyLock::new(Station::default);
        self.station(id).unwrap_or(&BLANK)
    }

    /// What the checks take as a station's value for a [day](crate::series::day_number).
    pub fn daily_value(&self, station: &str, element: Element, day: i64) -> Option<f64> {
        self.station(station)?.daily.get(&element)?.on(day)
    }

    /// The highest of a station's readings of temperature on a solar day, after its time in seconds since 1970.
    pub fn warmest_reading(&self, station: &str, day: i64) -> Option<(i64, f64)> {
        let station = self.station(station)?;
        let readings = station.sub_daily.get(&Element::Temperature)?;
        let from = |day: i64| readings.partition_point(|reading| reading.0 < day * DAY - station.solar_offset());
        let warmest = readings[from(day)..from(day + 1)].iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
        Some((warmest.0, warmest.1.into()))
    }

    /// Stations that have observations and no site.
    pub fn unplaced(&self) -> Vec<&str> {
        self.stations.iter().filter(|(_, station)| station.site.is_none()).map(|(id, _)| id.as_str()).collect()
    }
}
