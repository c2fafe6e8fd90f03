//! Stations with their series, arranged for looking up a day.

use crate::Element;
use crate::series::{DAY, Observations, Series};
use rayon::prelude::*;
use std::collections::BTreeMap;

#[derive(Debug, Clone, PartialEq)]
pub struct Site {
    pub id: String,
    pub name: String,
    pub latitude: f64,
    pub longitude: f64,
    pub elevation: Option<f64>,
}

impl Site {
    pub(super) fn kilometres_to(&self, other: &Self) -> f64 {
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
    pub(super) instants: BTreeMap<Element, Vec<(i64, f32)>>,
    pub(super) flagged: BTreeMap<(Element, i64), char>,
}

impl Station {
    /// Seconds by which mean solar time is ahead of UTC.
    pub(super) fn solar_offset(&self) -> i64 {
        self.site.as_ref().map_or(0, |site| (site.longitude * 240.0) as i64)
    }

    fn new(site: Option<Site>, series: BTreeMap<Element, Series>) -> Self {
        let mut station = Self { site, ..Self::default() };
        let mut days: BTreeMap<Element, Vec<(i32, f32)>> = BTreeMap::new();
        for (element, Series { daily, mut instants, flagged }) in series {
            instants.sort_by_key(|reading| reading.0);
            instants.dedup_by(|later, kept| (later.0 == kept.0).then(|| *kept = *later).is_some());
            station.summarise(element, &instants, &mut days);
            // Stated daily values come last, and so replace those derived.
            days.entry(element).or_default().extend(daily);
            station.flagged.extend(flagged.into_iter().map(|(day, flag)| ((element, day.into()), flag)));
            station.instants.insert(element, instants);
        }
        station.daily = days
            .into_iter()
            .filter(|(_, values)| !values.is_empty())
            .map(|(element, values)| (element, Daily::new(&values)))
            .collect();
        station
    }

    /// Daily values from sub-daily ones, by the solar day.
    fn summarise(&self, element: Element, instants: &[(i64, f32)], days: &mut BTreeMap<Element, Vec<(i32, f32)>>) {
        let day = |reading: &(i64, f32)| (reading.0 + self.solar_offset()).div_euclid(DAY) as i32;
        for readings in instants.chunk_by(|a, b| day(a) == day(b)) {
            let values = || readings.iter().map(|reading| reading.1);
            let (highest, lowest, sum) =
                (values().fold(f32::MIN, f32::max), values().fold(f32::MAX, f32::min), values().sum::<f32>());
            let covers_the_day = readings.len() >= 4 && readings[readings.len() - 1].0 - readings[0].0 >= DAY * 3 / 4;
            let mut add = |element, value| days.entry(element).or_default().push((day(&readings[0]), value));
            match element {
                Element::Temperature if covers_the_day => {
                    add(Element::TemperatureMax, highest);
                    add(Element::TemperatureMin, lowest);
                }
                Element::Temperature => {}
                Element::TemperatureMin => add(element, lowest),
                Element::Precipitation => add(element, sum),
                Element::SeaLevelPressure => add(element, sum / readings.len() as f32),
                _ => add(element, highest),
            }
        }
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
        let mut parts: BTreeMap<String, (Option<Site>, BTreeMap<Element, Series>)> =
            sites.into_iter().map(|site| (site.id.clone(), (Some(site), BTreeMap::new()))).collect();
        for (id, at) in observations.stations {
            parts.entry(id).or_default().1 = std::mem::take(&mut observations.series[at]);
        }
        Self { stations: parts.into_par_iter().map(|(id, (site, series))| (id, Station::new(site, series))).collect() }
    }

    /// Stations that have observations and no site.
    pub fn unplaced(&self) -> Vec<&str> {
        self.stations.iter().filter(|(_, station)| station.site.is_none()).map(|(id, _)| id.as_str()).collect()
    }
}
