//! The claim against the station's own climate at that time of year.

use super::{Daily, Nature, Subject, deviation, mean, quantile};
use crate::{Finding, stated};
use phrasebook::phrase;

/// Days on each side of the date, in every other year, that make the season.
const SEASON: i64 = 7;
/// Values below which there is no climate to speak of: about four years.
const FEWEST: usize = 60;
/// In °C. In the tropics the spread is so small that an ordinary odd day would count as many deviations.
const LEAST_SPREAD: f64 = 1.5;
/// In standard deviations.
const LIMIT: f64 = 5.5;

/// A station's values at the claim's time of year.
pub(super) struct Season(Vec<f64>);

impl Season {
    /// If the series is long enough to have one.
    pub(super) fn of(series: &Daily, day: i64) -> Option<Self> {
        let values = series.around_anniversaries(day, SEASON);
        (values.len() >= FEWEST).then_some(Self(values))
    }

    pub(super) fn mean(&self) -> f64 {
        self.0.iter().sum::<f64>() / self.0.len() as f64
    }

    pub(super) fn spread(&self, scale: f64) -> f64 {
        deviation(&self.0).unwrap_or(0.0).max(LEAST_SPREAD * scale)
    }

    /// The median, and the standard deviation of a normal distribution with the same quartiles.
    pub(super) fn robust(&self) -> Option<(f64, f64)> {
        let at = |share: f64| quantile(self.0.iter().copied(), share);
        Some((at(0.5)?, (at(0.75)? - at(0.25)?) / 1.349))
    }
}

pub(super) fn seasonal_mean(series: &Daily, day: i64) -> Option<f64> {
    Some(Season::of(series, day)?.mean())
}

/// What is usual: the season's mean, or else that of the weeks around the claim.
pub(super) fn normal(subject: &Subject, series: &Daily) -> Option<f64> {
    seasonal_mean(series, subject.day).or_else(|| mean(subject.window().filter_map(|day| series.on(day))))
}

/// What one wet day in twenty reaches within a fortnight of that date, in the other years.
pub(super) fn heavy_rain(series: &Daily, day: i64) -> Option<f64> {
    let mut wet = series.around_anniversaries(day, 2 * SEASON);
    wet.retain(|&depth| depth > 0.0);
    if wet.len() < 20 {
        return None;
    }
    quantile(wet, 0.95)
}

/// The finding, and the expected value with its standard uncertainty.
pub(super) fn check(subject: &Subject) -> (Finding, Option<(f64, f64)>) {
    let Subject { series, value, unit, sign, .. } = *subject;
    let mut sample = series.around_anniversaries(subject.day, SEASON);
    let mut basis = phrase!("check-climate-season");
    if sample.len() < FEWEST {
        sample = subject.window().filter_map(|day| series.on(day)).collect();
        basis = phrase!("check-climate-weeks");
    }
    if subject.element == crate::Element::Precipitation {
        sample.retain(|&amount| amount > 0.0);
    }
    let count = sample.len();
    let Some(centre) = mean(sample.iter().copied()).filter(|_| count >= 20) else {
        return (Finding::no_data("climate", stated!("too_few", "check-climate-too-few", count)), None);
    };
    match subject.nature {
        Nature::Field { scale } => {
            let spread = deviation(&sample).unwrap_or(0.0).max(LEAST_SPREAD * scale);
            let distance = (value - centre).abs() / spread;
            let previous = sign * sample.iter().map(|x| sign * x).fold(f64::MIN, f64::max);
            let said = stated!(
                "deviation",
                "check-climate-deviation",
                distance,
                beyond = subject.beyond(),
                centre,
                unit,
                basis,
                count,
                previous,
                limit = LIMIT
            );
            let finding = Finding::measured("climate", distance, LIMIT, said);
            (finding.detecting(LIMIT * spread, subject.claimed_sign() * (value - centre)), Some((centre, spread)))
        }
        Nature::Burst { ratio, floor } => {
            let high = quantile(sample, 0.95).unwrap_or(centre);
            let limit = (high * ratio).max(high + floor);
            let said = stated!("quantile", "check-climate-quantile", count, basis, high, unit, limit);
            (
                Finding::measured("climate", value, limit, said).detecting(limit - high, value - high),
                Some((high, high / 2.0)),
            )
        }
    }
}
