//! A temperature against the air above the station.

use super::{Level, Quantity, Sample};
use crate::screening::{Claim, Site};
use crate::{Element, Finding, Outcome, stated};

const CHECK: &str = "air_mass";
/// g / cp, in °C per metre.
const DRY_ADIABAT: f64 = 0.00976;
/// R / cp.
const KAPPA: f64 = 0.2857;
const ZERO_CELSIUS: f64 = 273.15;
/// In °C. Over hot ground the lowest metres are warmer than the mixed layer, by a few degrees at a screen's height.
const SURFACE_LAYER: f64 = 5.0;
/// In °C, for the error of the reanalysis aloft.
const DOUBT: f64 = 3.0;
/// In °C. About the strongest inversions, on the Antarctic plateau and in Siberian valleys.
const STRONGEST_INVERSION: f64 = 35.0;

struct Column<'a> {
    claim: &'a Claim,
    site: &'a Site,
    samples: &'a [Sample],
}

impl Column<'_> {
    /// The value that is nearest in time.
    fn value(&self, quantity: Quantity) -> Option<f64> {
        let fitting = self.samples.iter().filter(|sample| sample.label.quantity == quantity);
        let timed = fitting.filter_map(|sample| Some((sample.label.distance_from(self.claim, self.site)?, sample)));
        timed.min_by_key(|&(seconds, _)| seconds).map(|(_, sample)| sample.value)
    }

    /// The lowest level that is above the station, with its height and temperature.
    fn aloft(&self, elevation: f64) -> Option<(Level, f64, f64)> {
        [Level::Hpa850, Level::Hpa500].into_iter().find_map(|level| {
            let height = self.value(Quantity::Height(level)).filter(|&height| height > elevation)?;
            Some((level, height, self.value(Quantity::Temperature(level))?))
        })
    }

    /// At the station's height, if all from sea level to 500 hPa were one mixed layer of the thickness that it has.
    fn mixed_by_thickness(&self, elevation: f64) -> Option<(f64, f64)> {
        let height = self.value(Quantity::Height(Level::Hpa500))?;
        let pressure = self.value(Quantity::Surface(Element::SeaLevelPressure))?;
        let at_sea_level = DRY_ADIABAT * height / (1.0 - (500.0 / pressure).powf(KAPPA));
        Some((height, at_sea_level - ZERO_CELSIUS - DRY_ADIABAT * elevation))
    }
}

pub(super) fn check(claim: &Claim, site: &Site, samples: &[Sample]) -> Finding {
    let Some(elevation) = site.elevation else {
        return Finding::no_data(CHECK, stated!("no_elevation", "check-air-mass-no-elevation"));
    };
    let column = Column { claim, site, samples };
    let is_a_minimum = claim.daily_element() == Element::TemperatureMin;
    let finding = match column.aloft(elevation) {
        Some(aloft) if is_a_minimum => Some(inversion(claim, aloft)),
        Some(aloft) => Some(descent(claim, elevation, aloft)),
        None if is_a_minimum => None,
        None => column.mixed_by_thickness(elevation).map(|mixed| thickness(claim, mixed)),
    };
    finding.unwrap_or_else(|| {
        let said = stated!("no_field", "check-air-mass-no-field");
        Finding::no_data(CHECK, said)
    })
}

/// Air that is warmer than what lies above it, beyond the dry adiabat, rises at once.
fn descent(claim: &Claim, elevation: f64, (level, height, temperature): (Level, f64, f64)) -> Finding {
    let mixed = temperature + DRY_ADIABAT * (height - elevation);
    let limit = mixed + SURFACE_LAYER;
    let said =
        stated!("descent", "check-air-mass-descent", temperature, level = level.hectopascals(), height, mixed, limit);
    Finding::measured(CHECK, claim.value, limit, said).softened(claim.value <= limit + DOUBT)
}

/// A layer's thickness gives only its mean temperature, so this never condemns.
fn thickness(claim: &Claim, (height, mixed): (f64, f64)) -> Finding {
    let limit = mixed + SURFACE_LAYER + DOUBT;
    let said = stated!("thickness", "check-air-mass-thickness", height, mixed, limit);
    Finding::measured(CHECK, claim.value, limit, said).softened(true)
}

fn inversion(claim: &Claim, (level, _, temperature): (Level, f64, f64)) -> Finding {
    let inversion = temperature - claim.value;
    let said = stated!(
        "inversion",
        "check-air-mass-inversion",
        level = level.hectopascals(),
        temperature,
        inversion = inversion.max(0.0),
        limit = STRONGEST_INVERSION
    );
    let outcome = if inversion <= STRONGEST_INVERSION { Outcome::Passed } else { Outcome::Notice };
    Finding::stated(CHECK, outcome, said).held_against(inversion, STRONGEST_INVERSION)
}
