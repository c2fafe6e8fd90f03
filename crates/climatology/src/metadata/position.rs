//! The coordinates against the country. The outlines are © OpenStreetMap contributors (ODbL).

use super::Station;
use crate::{Finding, further_sentence, region, stated};
use country_boundaries::{BOUNDARIES_ODBL_60X30, CountryBoundaries, LatLon};
use phrasebook::phrase;
use std::sync::LazyLock;

static OUTLINES: LazyLock<CountryBoundaries> =
    LazyLock::new(|| CountryBoundaries::from_reader(BOUNDARIES_ODBL_60X30).expect("the outlines are compiled in"));

/// Coordinates are rounded and the outlines are coarse, so this many degrees outside still counts as inside.
const MARGIN: f64 = 0.2;
/// The outlines leave out Antarctica, which for ISO 3166 is all that lies south of 60° S.
const ANTARCTIC_LATITUDE: f64 = -60.0;

/// The place itself, and then those at the margin.
fn around(latitude: f64, longitude: f64) -> impl Iterator<Item = LatLon> {
    let steps = [0.0, -MARGIN, MARGIN].into_iter().flat_map(|north| [0.0, -MARGIN, MARGIN].map(|east| (north, east)));
    steps.filter_map(move |(north, east)| LatLon::new(latitude + north, longitude + east).ok())
}

fn near(country: &str, latitude: f64, longitude: f64) -> bool {
    if country == "AQ" {
        return around(latitude, longitude).any(|at| at.latitude() <= ANTARCTIC_LATITUDE);
    }
    around(latitude, longitude).any(|at| OUTLINES.is_in(at, country))
}

/// The ISO 3166-1 code of the country or territory at a place, or just off it. Near a border it may be the wrong one.
pub fn country_at(latitude: f64, longitude: f64) -> Option<&'static str> {
    if latitude <= ANTARCTIC_LATITUDE {
        return Some("AQ");
    }
    // The smallest area comes first, and so a territory before its country.
    around(latitude, longitude).flat_map(|at| OUTLINES.ids(at)).find(|code| region::country_name(code).is_some())
}

pub(super) fn check(station: &Station) -> Finding {
    let Station { latitude, longitude, ref country, .. } = *station;
    let Some(name) = region::country(country) else {
        return Finding::no_data("position", stated!("no_country", "check-position-no-country"));
    };
    if near(country, latitude, longitude) {
        return Finding::judged(
            "position",
            true,
            stated!("inside", "check-position-inside", latitude, longitude, name),
        );
    }
    let slips = [
        (-latitude, longitude, phrase!("check-position-slip-latitude")),
        (latitude, -longitude, phrase!("check-position-slip-longitude")),
        (-latitude, -longitude, phrase!("check-position-slip-both")),
        (longitude, latitude, phrase!("check-position-slip-swapped")),
    ];
    let slip = slips.into_iter().find(|&(north, east, _)| near(country, north, east)).map(|(.., slip)| slip);
    Finding::judged(
        "position",
        false,
        stated!("outside", "check-position-outside", latitude, longitude, name, slip = further_sentence(slip)),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_is_in_its_territory_and_the_open_sea_in_none() {
        let places = [(29.817, 47.35, "KW"), (-21.2, 55.7, "RE"), (72.3, -40.5, "GL"), (-78.5, 106.8, "AQ")];
        for (latitude, longitude, country) in places {
            assert_eq!(country_at(latitude, longitude), Some(country));
        }
        assert_eq!(country_at(45.0, -40.0), None);
    }

    #[test]
    fn vostok_lies_in_antarctica() {
        let at = |latitude| check(&Station { latitude, longitude: 106.8, country: "AQ".into(), ..Station::default() });
        assert_eq!(at(-78.5).outcome, crate::Outcome::Passed);
        assert!(at(78.5).sentence.contains("It does with the sign of the latitude changed"));
    }
}
