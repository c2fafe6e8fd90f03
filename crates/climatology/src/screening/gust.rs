//! A gust against the mean wind and the barograph.

use super::{Claim, Station};
use crate::series::{DAY, day_number};
use crate::{Element, Finding, Outcome, stated};

/// Turbulence over open ground gives about 1.4 (WMO/TD-No. 1555), and rough ground up to this.
const USUAL_FACTOR: f64 = 2.0;
/// Barrow Island's record gust, in a vortex of an eyewall, had 2.75 (Courtney et al. 2012).
const LARGEST_FACTOR: f64 = 3.0;
/// In m/s. A weaker gust need leave no mark on the pressure.
const STORM_FORCE: f64 = 25.0;
/// In hPa: less than the passage of a thunderstorm's outflow gives.
const LEAST_CHANGE: f64 = 2.0;

/// Both are in m/s.
pub fn gust_factor(gust: f64, mean_wind: Option<f64>) -> Finding {
    const CHECK: &str = "gust_factor";
    let Some(mean) = mean_wind.filter(|&mean| mean > 0.0) else {
        return Finding::no_data(CHECK, stated!("no_mean", "check-gust-factor-no-mean"));
    };
    let factor = gust / mean;
    let said =
        stated!("factor", "check-gust-factor-factor", factor, mean, usual = USUAL_FACTOR, largest = LARGEST_FACTOR);
    Finding::measured(CHECK, factor, USUAL_FACTOR, said).softened(factor <= LARGEST_FACTOR)
}

/// A flat trace is a notice at worst: a downslope wind or a small vortex can pass between two readings.
pub(super) fn pressure_trace(claim: &Claim, station: &Station) -> Finding {
    const CHECK: &str = "pressure_trace";
    if claim.value < STORM_FORCE {
        let said = stated!("weak", "check-pressure-trace-weak", limit = STORM_FORCE);
        return Finding::stated(CHECK, Outcome::NotApplicable, said);
    }
    let noon = day_number(claim.when.date) * DAY + DAY / 2 - station.solar_offset();
    let middle = claim.when.instant.map_or(noon, |instant| instant.as_second());
    let readings = station.sub_daily.get(&Element::SeaLevelPressure).into_iter().flatten();
    let around: Vec<f64> =
        readings.filter(|(at, _)| (at - middle).abs() <= DAY / 2).map(|&(_, pressure)| pressure.into()).collect();
    if around.len() < 4 {
        return Finding::no_data(CHECK, stated!("none", "check-pressure-trace-none"));
    }
    let lowest = around.iter().copied().fold(f64::MAX, f64::min);
    let change = around.iter().copied().fold(f64::MIN, f64::max) - lowest;
    let said = stated!("change", "check-pressure-trace-change", change, lowest, least = LEAST_CHANGE);
    Finding::judged(CHECK, change >= LEAST_CHANGE, said).held_against(change, LEAST_CHANGE).softened(true)
}
