//! The sun and the wind at the time of a highest temperature: from the station's series, the claim, or else as bounds.

use crate::claimed::names;
use crate::examination::{Examination, Series};
use crate::inputs;
use climatology::series::{Measurement, Span, Time, day_number};
use climatology::{Element, sun};
use metrology::shield::LEAST_IRRADIANCE;
use phrasebook::{Phrase, phrase};
use std::ops::RangeInclusive;

const HOUR: i64 = 3600;
/// In m/s, where the wind is unknown: from a light air to a fresh breeze.
const ANY_WIND: (f64, f64) = (1.0, 10.0);
/// A mast at 10 m has more wind than a shield at 2 m, and a claim does not say which it gives.
const AT_THE_SHIELD: f64 = 0.7;

/// In °C. A reading that is further from the claim is of another part of the day.
const SAME_PEAK: f64 = 1.0;
/// In W/m². Under a sun that a clear sky gives this much of, no cloud makes it night.
const HIGH_SUN: f64 = 400.0;

/// The least and the most that it may have been, and how that is known.
pub(super) struct Bounds {
    pub(super) least: f64,
    pub(super) most: f64,
    pub(super) said: Phrase,
}

fn between(least: f64, most: f64, decimals: u8) -> Phrase {
    if least == most {
        return phrase!("check-radiation-one-value", value = least, decimals);
    }
    phrase!("check-radiation-two-values", least, most, decimals)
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
        let warmest = attached.network.warmest_reading(&attached.here.id, day);
        let is_the_claim = |&(_, value): &(i64, f64)| (value - examination.claimed.observed.value).abs() <= SAME_PEAK;
        let peak = warmest.filter(is_the_claim).map(|(second, _)| second);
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

    /// The least and the most of the values that are sound, and cover an hour at most. A lull is what makes a false peak.
    fn in_series(&mut self, element: Element) -> Option<(f64, f64)> {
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
        values.iter().copied().reduce(f64::min).zip(values.iter().copied().reduce(f64::max))
    }

    /// With a caution, where a figure does not fit the height of the sun. One that is too low is passed over.
    pub(super) fn irradiance(&mut self) -> (Bounds, Option<Phrase>) {
        let clear = self.during.clone().step_by(600).map(|second| sun::clear_sky(&self.series.attached.here, second));
        let clear = clear.fold(0.0, f64::max);
        let logged = self.in_series(Element::SolarRadiation).map(|(least, most)| Bounds {
            least,
            most,
            said: phrase!("check-radiation-logged-sun", irradiance = between(least, most, 0)),
        });
        let stated = self.examination.claimed.stated.synoptic.as_ref().and_then(|stated| stated.solar_radiation);
        let stated = stated.map(|irradiance| Bounds {
            least: irradiance,
            most: irradiance,
            said: phrase!("check-radiation-stated-sun", irradiance),
        });

        let mut caution = None;
        for given in [logged, stated].into_iter().flatten() {
            if given.most < LEAST_IRRADIANCE && clear > HIGH_SUN {
                caution = Some(phrase!("check-radiation-too-dark", irradiance = given.most));
            } else if given.least > clear + HIGH_SUN {
                return (given, Some(phrase!("check-radiation-too-bright", clear)));
            } else {
                return (given, caution);
            }
        }
        (Bounds { least: 0.0, most: clear, said: phrase!("check-radiation-clear-sky", irradiance = clear) }, caution)
    }

    /// `is_as_fitted` if the shield's own coefficients were found with the station's anemometer.
    pub(super) fn wind(&mut self, is_as_fitted: bool) -> Bounds {
        let share = if is_as_fitted { 1.0 } else { AT_THE_SHIELD };
        if let Some((least, most)) = self.in_series(Element::WindSpeed) {
            let said = phrase!("check-radiation-logged-wind", wind = between(least, most, 1));
            return Bounds { least: share * least, most, said };
        }
        let stated = self.examination.claimed.stated.synoptic.as_ref().and_then(|stated| stated.wind_speed);
        if let Some(wind) = stated.filter(|wind| Element::WindSpeed.plausible().contains(wind)) {
            return Bounds { least: share * wind, most: wind, said: phrase!("check-radiation-stated-wind", wind) };
        }
        let (least, most) = ANY_WIND;
        Bounds { least, most, said: phrase!("check-radiation-unknown-wind", least, most) }
    }
}
