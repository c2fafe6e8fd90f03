//! The sun and the wind at the time of a highest temperature: from the station's series, the claim, or else as bounds.

use crate::claimed::names;
use crate::examination::{Examination, Series};
use crate::inputs;
use climatology::series::{Measurement, Span, Time, day_number};
use climatology::{Element, sun};
use phrasebook::{Phrase, phrase};
use std::ops::RangeInclusive;

const HOUR: i64 = 3600;
/// In m/s, where the wind is unknown: from a light air to a fresh breeze.
const ANY_WIND: (f64, f64) = (1.0, 10.0);
/// A mast at 10 m has more wind than a shield at 2 m, and a claim does not say which it gives.
const AT_THE_SHIELD: f64 = 0.7;

/// The least and the most that it may have been, and how that is known.
pub(super) struct Bounds {
    pub(super) least: f64,
    pub(super) most: f64,
    pub(super) said: Phrase,
}

pub(super) struct Weather<'a> {
    examination: &'a Examination<'a>,
    series: &'a Series,
    /// In seconds since 1970.
    during: RangeInclusive<i64>,
    pub(super) when: Phrase,
    /// Whether a series gave either of the two.
    pub(super) rests_on_series: bool,
}

impl<'a> Weather<'a> {
    pub(super) fn of(examination: &'a Examination<'a>, series: &'a Series) -> Self {
        let (attached, when) = (&series.attached, series.measured.when);
        let stated = when.instant.map(|instant| instant.as_second());
        let day = stated
            .map_or(day_number(when.date), |second| (second + attached.here.solar_offset()).div_euclid(24 * HOUR));
        let around = |second: i64| second - HOUR / 2..=second + HOUR / 2;
        let midnight = day * 24 * HOUR - attached.here.solar_offset();
        // A maximum is often booked at the hour when it was read, so the readings know better.
        let peak = attached.network.warmest_moment(&attached.here.id, day);
        let (during, when) = match (peak, stated) {
            (Some(peak), _) => (around(peak), phrase!("check-radiation-at-the-peak")),
            (None, Some(stated)) => (around(stated), phrase!("check-radiation-at-the-time")),
            (None, None) => (midnight + 11 * HOUR..=midnight + 16 * HOUR, phrase!("check-radiation-in-the-afternoon")),
        };
        Self { examination, series, during, when, rests_on_series: peak.is_some() }
    }

    fn is_the_stations(&self, id: &str) -> bool {
        let mut own = names(&self.examination.claimed.station).chain([&self.series.attached.here.id]);
        own.any(|name| name.to_lowercase() == id.to_lowercase())
    }

    /// Of the values that are sound, and cover an hour at most.
    fn mean_in_series(&mut self, element: Element) -> Option<f64> {
        let mut values = Vec::new();
        let mut keep = |found: Measurement| {
            let is_short = matches!(found.span, Span::Instant | Span::Seconds(..=3600));
            let is_then = matches!(found.time, Time::Instant(at) if self.during.contains(&at.as_second()));
            if is_short && is_then && found.flag.is_none() && element.plausible().contains(&found.value) {
                values.push(found.value.max(0.0));
            }
        };
        let stored = self.examination.inputs.accompanying_blocks.iter();
        for block in stored.filter(|block| block.element == element.name() && self.is_the_stations(&block.station)) {
            inputs::block(block).ok()?.unpack(&mut keep).ok()?;
        }
        self.rests_on_series |= !values.is_empty();
        (!values.is_empty()).then(|| values.iter().sum::<f64>() / values.len() as f64)
    }

    pub(super) fn irradiance(&mut self) -> Bounds {
        if let Some(irradiance) = self.mean_in_series(Element::SolarRadiation) {
            return Bounds {
                least: irradiance,
                most: irradiance,
                said: phrase!("check-radiation-logged-sun", irradiance),
            };
        }
        if let Some(irradiance) =
            self.examination.claimed.stated.synoptic.as_ref().and_then(|stated| stated.solar_radiation)
        {
            return Bounds {
                least: irradiance,
                most: irradiance,
                said: phrase!("check-radiation-stated-sun", irradiance),
            };
        }
        let clear = self.during.clone().step_by(600).map(|second| sun::clear_sky(&self.series.attached.here, second));
        let irradiance = clear.fold(0.0, f64::max);
        Bounds { least: 0.0, most: irradiance, said: phrase!("check-radiation-clear-sky", irradiance) }
    }

    /// `is_as_fitted` if the shield's own coefficients were found with the station's anemometer.
    pub(super) fn wind(&mut self, is_as_fitted: bool) -> Bounds {
        let share = if is_as_fitted { 1.0 } else { AT_THE_SHIELD };
        if let Some(wind) = self.mean_in_series(Element::WindSpeed) {
            return Bounds { least: share * wind, most: wind, said: phrase!("check-radiation-logged-wind", wind) };
        }
        let stated = self.examination.claimed.stated.synoptic.as_ref().and_then(|stated| stated.wind_speed);
        if let Some(wind) = stated.filter(|wind| Element::WindSpeed.plausible().contains(wind)) {
            return Bounds { least: share * wind, most: wind, said: phrase!("check-radiation-stated-wind", wind) };
        }
        let (least, most) = ANY_WIND;
        Bounds { least, most, said: phrase!("check-radiation-unknown-wind", least, most) }
    }
}
