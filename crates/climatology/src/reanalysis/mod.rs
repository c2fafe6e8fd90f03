//! Gridded analyses of the atmosphere, and what they say about a claim.

mod air_mass;
mod grid;
mod surface;
#[cfg(test)]
mod tests;

pub use grid::{Field, Grid, extent};

use crate::screening::{Claim, Network, Site};
use crate::series::{DAY, Span, Time, day_number};
use crate::{Element, Extreme, Finding};
use std::fmt;

const HOUR: i64 = 3600;

/// What a field holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Quantity {
    /// What a station measures, in the element's own unit.
    Surface(Element),
    /// The height of the model's ground, in metres.
    Orography,
    /// In geopotential metres.
    Height(Level),
    /// In °C.
    Temperature(Level),
    /// In m/s.
    EastwardWind(Level),
    NorthwardWind(Level),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Level {
    Hpa850,
    Hpa500,
}

impl Level {
    pub fn at(hectopascals: f64) -> Option<Self> {
        [Self::Hpa850, Self::Hpa500].into_iter().find(|level| (level.hectopascals() - hectopascals).abs() < 0.01)
    }

    pub fn hectopascals(self) -> f64 {
        match self {
            Self::Hpa850 => 850.0,
            Self::Hpa500 => 500.0,
        }
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Surface(element) => element.fmt(f),
            Self::Orography => f.write_str("orography"),
            Self::Height(level) => write!(f, "{} hPa height", level.hectopascals()),
            Self::Temperature(level) => write!(f, "{} hPa temperature", level.hectopascals()),
            Self::EastwardWind(level) | Self::NorthwardWind(level) => write!(f, "{} hPa wind", level.hectopascals()),
        }
    }
}

/// What a field is, and when.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Label {
    pub quantity: Quantity,
    /// `None` for what never changes.
    pub time: Option<Time>,
    pub span: Span,
}

/// A field's value at the grid point nearest to a station.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Sample {
    pub label: Label,
    pub value: f64,
    /// Between the grid's points, in degrees.
    pub spacing: f64,
}

/// The second that stands for a claim: its own, or else the usual hour of such an extreme on its day.
pub fn moment(claim: &Claim, site: &Site) -> i64 {
    if let Some(instant) = claim.when.instant {
        return instant.as_second();
    }
    let solar_hour = match (claim.element, claim.extreme) {
        (Element::TemperatureMin, _) | (Element::Temperature, Some(Extreme::Lowest)) => 6,
        (Element::Temperature | Element::TemperatureMax, _) => 15,
        _ => 12,
    };
    day_number(claim.when.date) * DAY + solar_hour * HOUR - site.solar_offset()
}

impl Label {
    /// In seconds, if the field shows the weather of the claim: within half a day of it, or for its whole day.
    pub fn distance_from(&self, claim: &Claim, site: &Site) -> Option<i64> {
        match self.time? {
            Time::Day(day) => (day == day_number(claim.when.date)).then_some(12 * HOUR),
            Time::Instant(instant) => {
                Some((instant.as_second() - moment(claim, site)).abs()).filter(|&seconds| seconds <= 12 * HOUR)
            }
        }
    }
}

/// The claim against the samples at its station, whose own series is in `network`.
pub fn check(claim: &Claim, site: &Site, network: &Network, samples: &[Sample]) -> Vec<Finding> {
    let mut findings = vec![surface::check(claim, site, network, samples)];
    if claim.element.is_temperature() {
        findings.push(air_mass::check(claim, site, samples));
    }
    findings
}
