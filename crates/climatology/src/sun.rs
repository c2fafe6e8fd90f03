//! The most sunshine that a place can have at a time, by the formulas of FAO's paper 56 (Allen et al. 1998).

use crate::screening::Site;
use crate::series::{DAY, date_of};
use std::f64::consts::TAU;

/// In W/m².
const SOLAR_CONSTANT: f64 = 1367.0;

/// The irradiance of a level surface under a clear sky, in W/m², so many seconds after 1970. An unknown elevation is 0.
pub fn clear_sky(site: &Site, second: i64) -> f64 {
    let solar_time = second + site.solar_offset();
    let day = f64::from(date_of(solar_time.div_euclid(DAY)).day_of_year());
    let nearness = 1.0 + 0.033 * (TAU * day / 365.0).cos();
    let declination = 0.409 * (TAU * day / 365.0 - 1.39).sin();
    let season = TAU * (day - 81.0) / 364.0;
    let equation_of_time = 0.1645 * (2.0 * season).sin() - 0.1255 * season.cos() - 0.025 * season.sin();
    let hour_angle = TAU * (solar_time.rem_euclid(DAY) as f64 / 3600.0 + equation_of_time - 12.0) / 24.0;

    let latitude = site.latitude.to_radians();
    let height = latitude.sin() * declination.sin() + latitude.cos() * declination.cos() * hour_angle.cos();
    let transmitted = 0.75 + 2e-5 * site.elevation.unwrap_or(0.0);
    transmitted * SOLAR_CONSTANT * nearness * height.max(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clear_day_in_may_at_rio_de_janeiro_has_the_papers_sum_and_peaks_at_its_own_noon() {
        let rio = Site { id: String::new(), name: String::new(), latitude: -22.9, longitude: -43.2, elevation: None };
        let midnight = "2001-05-15T03:00:00Z".parse::<jiff::Timestamp>().unwrap().as_second();
        let minutes: Vec<f64> = (0..1440).map(|minute| clear_sky(&rio, midnight + 60 * minute)).collect();
        let megajoules = minutes.iter().sum::<f64>() * 60.0 / 1e6;
        assert!((megajoules - 18.8).abs() < 0.1, "{megajoules}");
        // At 11:49 by its clocks.
        assert_eq!((0..1440).max_by(|&a, &b| minutes[a].total_cmp(&minutes[b])), Some(709));
    }
}
