//! From values that challenge a record to candidates.

pub(crate) mod candidate;
pub(crate) mod episode;
pub(crate) mod handover;
mod plots;
pub(crate) mod rivals;
pub(crate) mod screening;

use super::feed::report::Value;
use climatology::Extreme;
use climatology::screening::Site;
use climatology::series::{Span, Time, day_number};
use contracts::{Field, Invalid, Original, Sighting};

/// A station of the feed, with its values around a candidate's day.
pub(crate) struct Reporter {
    pub(crate) site: Site,
    pub(crate) values: Vec<Value>,
}

fn name(site: &Site) -> &str {
    if site.name.is_empty() { &site.id } else { &site.name }
}

/// A sighting with its value in the terms of the checks.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Sighted {
    pub(crate) sighting: Sighting,
    pub(crate) value: Value,
    pub(crate) extreme: Extreme,
}

impl TryFrom<Sighting> for Sighted {
    type Error = Invalid;

    fn try_from(sighting: Sighting) -> Result<Self, Invalid> {
        let element = sighting.reported_element.parse().field("reported_element")?;
        let time = match sighting.observed_at.parse() {
            Ok(instant) => Time::Instant(instant),
            Err(_) => Time::Day(day_number(sighting.observed_at.parse().field("observed_at")?)),
        };
        let span = match sighting.period.as_str() {
            "" => Span::implied(element, time),
            period => period.parse().field("period")?,
        };
        let value = Value { element, time, span, value: sighting.value, flag: None };
        Ok(Self { extreme: sighting.extreme.parse().field("extreme")?, value, sighting })
    }
}

impl Sighted {
    /// More extreme is larger.
    pub(crate) fn score(&self) -> f64 {
        self.extreme.sign() * self.value.value
    }

    /// That of a reading, if its date in UTC is the station's day.
    pub(crate) fn instant_on_its_day(&self) -> Option<jiff::Timestamp> {
        let Time::Instant(instant) = self.value.time else { return None };
        (self.value.span == Span::Instant && self.sighting.observed_at.starts_with(&self.sighting.on))
            .then_some(instant)
    }

    pub(crate) fn original(&self) -> Original {
        self.sighting.original.clone().unwrap_or_default()
    }

    pub(crate) fn site(&self) -> Site {
        let station = self.sighting.station.clone().unwrap_or_default();
        Site {
            id: self.sighting.station_id.clone(),
            latitude: station.latitude(),
            longitude: station.longitude(),
            elevation: station.elevation_m,
            name: station.name,
        }
    }
}
