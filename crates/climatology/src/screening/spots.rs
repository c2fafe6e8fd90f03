//! The claim against the single values that a submission lists.

use super::{Claim, LAPSE_RATE};
use crate::{Element, Finding, Outcome, further_sentence, stated};
use phrasebook::phrase;

/// A neighbour of which only the value on the day is known.
#[derive(Debug, Clone, PartialEq)]
pub struct Spot {
    pub name: String,
    pub value: f64,
    pub elevation: Option<f64>,
}

/// The claim against single values, for a dossier without series. `elevation` is that of the claim's station.
pub fn spot_values(claim: &Claim, elevation: Option<f64>, spots: &[Spot]) -> Finding {
    const CHECK: &str = "neighbour_values";
    let sign = claim.extreme.map_or(1.0, |e| e.sign());
    let unit = claim.element.unit();
    let thermal = claim.element.is_temperature();
    let rise = |spot: &Spot| spot.elevation.zip(elevation).filter(|_| thermal).map(|(there, here)| there - here);
    let margin = |spot: &Spot| sign * (claim.value - spot.value - LAPSE_RATE * rise(spot).unwrap_or(0.0));
    let Some(best) = spots.iter().min_by(|a, b| margin(a).total_cmp(&margin(b))) else {
        return Finding::no_data(CHECK, stated!("none", "check-neighbour-values-none"));
    };
    let limit = match claim.element {
        Element::Temperature | Element::TemperatureMax | Element::TemperatureMin => 7.0,
        Element::SeaLevelPressure => 14.0,
        Element::Precipitation => (4.0 * best.value).max(100.0),
        Element::WindGust => (1.5 * best.value).max(25.0),
        element => {
            return Finding::stated(
                CHECK,
                Outcome::NotApplicable,
                stated!("other_element", "check-neighbour-values-other-element", element),
            );
        }
    };
    let levelled = spots.iter().all(|spot| rise(spot).is_some());
    let heights = match (thermal, levelled) {
        (false, _) => None,
        (true, true) => Some(phrase!("check-neighbour-values-levelled")),
        (true, false) => Some(phrase!("check-neighbour-values-not-levelled")),
    };
    let said = stated!(
        "margin",
        "check-neighbour-values-margin",
        margin = margin(best),
        unit,
        count = spots.len(),
        closest = best.value,
        station = best.name,
        limit,
        heights = further_sentence(heights)
    );
    Finding::measured(CHECK, margin(best), limit, said).detecting(limit, margin(best)).softened(!levelled)
}
