//! What follows from a claim, where several services and the verifier must find the same.

use crate::definition::NO_QUALIFIER;
use climatology::region::{self, Scope};
use climatology::{Duration, Element, Extreme};
use contracts::{Claim, Fix, Observed, RecordQuery, Region, Station};
use metrology::Quantity;
use metrology::reduction::{Column, geopotential_height};

/// The archive's own regions in one query, which takes a thousand characters.
const REGIONS_AT_ONCE: usize = 7;

/// As a case keeps it: an event's name and place stand in for a station, and a country's code is in capitals.
pub fn settle_place(claim: &mut Claim) {
    if let Some(event) = &mut claim.event {
        event.country = event.country.trim().to_uppercase();
        let middle = event.track.get(event.track.len().saturating_sub(1) / 2).cloned().unwrap_or_default();
        claim.station = Some(Station {
            name: event.name.clone(),
            country: event.country.clone(),
            latitude: middle.latitude,
            longitude: middle.longitude,
            ..Station::default()
        });
    }
    if let Some(station) = &mut claim.station {
        station.country = station.country.trim().to_uppercase();
    }
}

/// Whether it has a time, a wind, a pressure or a status.
pub fn is_more_than_a_place(fix: &Fix) -> bool {
    *fix != Fix { latitude: fix.latitude, longitude: fix.longitude, ..Fix::default() }
}

/// The built-in regions in which it can compete, and then each of them for its calendar month.
pub fn scopes(observed: &Observed) -> Vec<String> {
    let monthly = observed.regions.iter().filter_map(|region| Scope::in_month_of(region, &observed.on));
    observed.regions.iter().cloned().chain(monthly.map(|scope| scope.to_string())).collect()
}

/// Whether a station of this country may be in one of the archive's own regions. No outline is known for those, so
/// people say whether it is. One without a country may be off the region's coast.
pub fn can_lie_in(region: &Region, country: &str) -> bool {
    country.is_empty() || region.country.as_ref().is_none_or(|own| own == country)
}

/// Asks for the standing records that it competes with.
pub fn rivals(observed: &Observed) -> RecordQuery {
    RecordQuery {
        element: observed.element.clone(),
        extreme: observed.extreme.clone(),
        duration: observed.duration.clone(),
        qualifier: if observed.qualifier.is_empty() { NO_QUALIFIER.into() } else { observed.qualifier.clone() },
        holds: scopes(observed).join(","),
        ..RecordQuery::default()
    }
}

/// The archive's own regions that a station of this country may lie in. `listed` has the built-in ones too.
pub fn own_regions<'r>(listed: &'r [Region], country: &str) -> Vec<&'r Region> {
    listed.iter().filter(|region| region::name(&region.code).is_none() && can_lie_in(region, country)).collect()
}

/// As [`rivals`], with those of some of the archive's own regions too.
pub fn rivals_with(observed: &Observed, own_regions: &[String]) -> Vec<RecordQuery> {
    let groups = [&observed.regions[..]].into_iter().chain(own_regions.chunks(REGIONS_AT_ONCE));
    groups.map(|regions| rivals(&Observed { regions: regions.to_vec(), ..observed.clone() })).collect()
}

/// How much more extreme it is than a record. Digits beyond the sixth decimal are the noise of binary arithmetic.
pub fn margin(observed: &Observed, record: f64) -> f64 {
    let sign = observed.extreme.parse().map_or(1.0, Extreme::sign);
    (sign * (observed.value - record) * 1e6).round() / 1e6 + 0.0
}

/// The value and the uncertainty of a verdict that accepts the claim as observed.
pub fn as_observed(claim: &Claim, observed: &Observed) -> (f64, Option<f64>) {
    match crate::definition_of(observed) {
        Ok(element) => element.as_kept(&claim.unit, observed.value, observed.expanded_uncertainty),
        Err(_) => (observed.value, observed.expanded_uncertainty),
    }
}

/// Whether the calibration and the budget of a claim of one element serve a claim of the other.
pub fn share_an_instrument(element: &str, other: &str) -> bool {
    let is_a_temperature = |name: &str| name.parse().is_ok_and(Element::is_temperature);
    element == other || (is_a_temperature(element) && is_a_temperature(other))
}

/// The air below the barometer, if the claim says how its pressure was reduced and from what height.
pub fn column(claim: &Claim) -> Option<Column> {
    let reduction = claim.reduction.as_ref()?;
    let station = claim.station.as_ref()?;
    let from_elevation = || Some(geopotential_height(station.elevation_m?, station.latitude()));
    Some(Column {
        station_pressure: reduction.station_pressure_hpa(),
        height: reduction.height_gpm.or_else(from_elevation)?,
        temperature: reduction.temperature_c(),
        vapour_pressure: reduction.vapour_pressure_hpa(),
    })
}

/// What an instrument for that quantity indicated, where that is not the reading itself.
pub fn indication(claim: &Claim, observed: &Observed, quantity: Quantity) -> Option<f64> {
    let mean_intensity = || Some(observed.value / observed.duration.parse::<Duration>().ok()?.hours());
    match quantity {
        Quantity::Pressure => claim.reduction.as_ref()?.station_pressure_hpa,
        Quantity::RainIntensity => claim.intensity_mm_h.or_else(mean_intensity),
        _ => None,
    }
}

/// What an announcement of its evaluation says of a case, without the time.
pub fn pending(case: &contracts::Case) -> contracts::PendingClaim {
    let claim = case.claim.clone().unwrap_or_default();
    let station = claim.station.unwrap_or_default();
    contracts::PendingClaim {
        id: case.id.clone(),
        observed: case.observed.clone().map(|observed| Observed { regions: Vec::new(), ..observed }),
        station: station.name,
        country: station.country,
        synthetic: claim.synthetic,
        announced_at: String::new(),
    }
}
