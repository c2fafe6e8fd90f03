//! The days that a regression learns from, and the series that predict the station on them.

use crate::Element;
use crate::screening::neighbours::{self, CANDIDATES, Near};
use crate::screening::{Daily, Site, Station, Subject};
use nalgebra::{DMatrix, DVector};

/// Days on each side of the claim's date, in so many years on each side of its year.
const SEASON: i64 = 45;
const YEARS: i64 = 10;
const YEAR: f64 = 365.2425;
/// Within so many days of the claim, the station may stand otherwise to its neighbours: a dry soil, a new sensor.
const RECENT: i64 = 30;
/// Of the nearest neighbours, the adjacent days and the other extreme are used too.
const CLOSEST: usize = 4;
/// Within this, a series with the station's own values is the station's, under another name.
const SAME_PLACE_KM: f64 = 5.0;

pub(super) struct Sample<'a> {
    subject: &'a Subject<'a>,
    days: Vec<i64>,
    /// The station's value on each of them.
    pub(super) observed: Vec<f64>,
}

/// One series on the days of the sample.
pub(super) struct Column {
    /// NaN where it has none.
    values: Vec<f64>,
    /// On the claim's day.
    today: f64,
}

impl<'a> Sample<'a> {
    /// The claim's day is left out, and so are the two that would have it as a predictor.
    pub(super) fn of(subject: &'a Subject<'a>) -> Self {
        let dates = (-YEARS..=YEARS).map(|year| subject.day + (year as f64 * YEAR).round() as i64);
        let days = dates.flat_map(|date| date - SEASON..=date + SEASON).filter(|day| (day - subject.day).abs() > 1);
        let (days, observed) = days.filter_map(|day| Some((day, temperature(subject.series, day)?))).unzip();
        Self { subject, days, observed }
    }

    /// `None` unless the series has a value `step` days after the claim's day, and after half of the sample's.
    fn column(&self, series: &Daily, step: i64) -> Option<Column> {
        let today = temperature(series, self.subject.day + step)?;
        let values: Vec<f64> =
            self.days.iter().map(|day| temperature(series, day + step).unwrap_or(f64::NAN)).collect();
        let gaps = values.iter().filter(|value| value.is_nan()).count();
        (2 * gaps <= values.len()).then_some(Column { values, today })
    }

    fn is_a_copy(&self, near: &Near, column: &Column) -> bool {
        let differing = self.observed.iter().zip(&column.values).filter(|(own, other)| (*own - *other).abs() > 0.01);
        near.kilometres <= SAME_PLACE_KM && 10 * differing.count() < self.days.len()
    }

    /// The nearest that have enough days in common with the station.
    pub(super) fn neighbours(&self, home: &Site) -> (Vec<Near<'a>>, Vec<Column>) {
        let usable = |near: Near<'a>| {
            let column = self.column(near.series, 0).filter(|column| !self.is_a_copy(&near, column))?;
            Some((near, column))
        };
        let nearest = neighbours::nearest(self.subject.network, home, self.subject.element);
        nearest.into_iter().filter_map(usable).take(CANDIDATES).unzip()
    }

    /// What says how the air mass was changing, and at what hour a station is read: an element, and the days after.
    fn context(&self) -> Vec<(Element, i64)> {
        let element = self.subject.element;
        let mut context = vec![(element, -1), (element, 1)];
        match element {
            Element::TemperatureMax => context.extend([(Element::TemperatureMin, 0), (Element::TemperatureMin, 1)]),
            Element::TemperatureMin => context.extend([(Element::TemperatureMax, 0), (Element::TemperatureMax, -1)]),
            _ => {}
        }
        context
    }

    /// A row for each day of the sample, and the row of the claim's day. The neighbours' own days come first.
    pub(super) fn predictors(&self, neighbours: &[Near], own_days: Vec<Column>) -> (DMatrix<f64>, DVector<f64>) {
        let mut columns = without_gaps(own_days);
        let closest = neighbours.iter().take(CLOSEST).map(|near| near.station);
        let stations: Vec<&Station> = closest.chain([self.subject.station]).collect();
        for (element, step) in self.context() {
            let alike = stations.iter().filter_map(|station| self.column(station.daily.get(&element)?, step));
            columns.extend(without_gaps(alike.collect()));
        }

        // Both are scaled to vary about as much as a temperature, since all get one penalty.
        let by_date = |of_days_after: fn(i64) -> f64| Column {
            values: self.days.iter().map(|day| of_days_after(day - self.subject.day)).collect(),
            today: of_days_after(0),
        };
        columns.push(by_date(|days| (days as f64 - (days as f64 / YEAR).round() * YEAR) / 10.0));
        columns.push(by_date(|days| if days.abs() <= RECENT { 2.0 } else { 0.0 }));

        let today = DVector::from_iterator(columns.len(), columns.iter().map(|column| column.today));
        let values: Vec<&[f64]> = columns.iter().map(|column| &column.values[..]).collect();
        (DMatrix::from_vec(self.days.len(), columns.len(), values.concat()), today)
    }
}

/// A value that is no temperature at all is a code that its file did not declare.
pub(super) fn temperature(series: &Daily, day: i64) -> Option<f64> {
    series.on(day).filter(|value| Element::Temperature.plausible().contains(value))
}

/// Each as its departures from its own mean. A gap gets the mean departure of the others on that day, or none.
fn without_gaps(mut columns: Vec<Column>) -> Vec<Column> {
    let days = columns.first().map_or(0, |column| column.values.len());
    let (mut sums, mut counts) = (vec![0.0; days], vec![0.0; days]);
    for column in &mut columns {
        let usual = known_mean(&column.values);
        column.today -= usual;
        for ((value, sum), count) in column.values.iter_mut().zip(&mut sums).zip(&mut counts) {
            *value -= usual;
            add_if_known(*value, sum, count);
        }
    }

    let departures: Vec<f64> = sums.iter().zip(&counts).map(|(sum, count)| sum / f64::max(*count, 1.0)).collect();
    for column in &mut columns {
        for (value, &departure) in column.values.iter_mut().zip(&departures) {
            *value = if value.is_nan() { departure } else { *value };
        }
    }
    columns
}

/// With no branch, so that the loops around it take several days at once.
fn add_if_known(value: f64, sum: &mut f64, count: &mut f64) {
    *sum += if value.is_nan() { 0.0 } else { value };
    *count += if value.is_nan() { 0.0 } else { 1.0 };
}

fn known_mean(values: &[f64]) -> f64 {
    // One running sum would have each addition wait for the last.
    const LANES: usize = 32;
    let (mut sums, mut counts) = ([0.0; LANES], [0.0; LANES]);
    for some in values.chunks(LANES) {
        for ((&value, sum), count) in some.iter().zip(&mut sums).zip(&mut counts) {
            add_if_known(value, sum, count);
        }
    }
    sums.iter().sum::<f64>() / counts.iter().sum::<f64>().max(1.0)
}
