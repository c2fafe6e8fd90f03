//! The spatial index: bands of latitude, each in order of longitude.
//!
//! It is an ordinary index of two columns, and so the same on SQLite and on PostgreSQL.

use std::ops::RangeInclusive;

const ZONES_IN_A_DEGREE: f64 = 2.0;
/// A little less than the true figure, so that a box is never too small.
const KM_IN_A_DEGREE: f64 = 111.0;

pub(crate) fn zone(latitude: f64) -> i64 {
    (latitude * ZONES_IN_A_DEGREE).floor() as i64
}

/// What holds every place within a distance of one.
#[derive(Debug, PartialEq)]
pub(crate) struct Area {
    pub(crate) zones: RangeInclusive<i64>,
    /// Two, across the date line.
    pub(crate) longitudes: Vec<RangeInclusive<f64>>,
}

impl Area {
    pub(crate) fn around(latitude: f64, longitude: f64, kilometres: f64) -> Self {
        let degrees = kilometres / KM_IN_A_DEGREE;
        let zones = zone(latitude - degrees)..=zone(latitude + degrees);
        if latitude.abs() + degrees >= 90.0 {
            return Self { zones, longitudes: vec![-180.0..=180.0] };
        }
        let across = (degrees.to_radians().sin() / latitude.to_radians().cos()).asin().to_degrees();
        let shifted = |turn: f64| longitude + turn - across..=longitude + turn + across;
        let mut longitudes = Vec::from([0.0, -360.0, 360.0].map(shifted));
        longitudes.retain(|range| *range.start() <= 180.0 && *range.end() >= -180.0);
        Self { zones, longitudes }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use climatology::screening::Site;

    #[test]
    fn an_area_holds_every_place_within_reach_at_the_poles_and_the_date_line_too() {
        let site =
            |latitude, longitude| Site { id: String::new(), name: String::new(), latitude, longitude, elevation: None };
        for home in [site(0.0, 0.0), site(66.0, 179.5), site(-16.5, -179.9), site(-87.0, 100.0), site(90.0, 0.0)] {
            let area = Area::around(home.latitude, home.longitude, 300.0);
            let places = (-180..=180).flat_map(|north| (-360..=360).map(move |east| (north, east)));
            let places = places.map(|(north, east)| site(f64::from(north) / 2.0, f64::from(east) / 2.0));
            let near: Vec<Site> = places.filter(|place| place.kilometres_to(&home) <= 300.0).collect();
            assert!(near.len() > 50);
            for place in near {
                assert!(area.zones.contains(&zone(place.latitude)), "{place:?}");
                assert!(area.longitudes.iter().any(|range| range.contains(&place.longitude)), "{place:?}");
            }
        }
    }
}
