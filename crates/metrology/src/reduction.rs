//! The reduction of a station's pressure to sea level (WMO-No. 8, volume I, 3.7), with its uncertainty.
//!
//! The air below a station does not exist, so its temperature is a convention. At a high station the doubt about that
//! column is far larger than any barometer's.

use crate::estimate::Estimate;
use crate::{Result, require};

/// In m/s².
const STANDARD_GRAVITY: f64 = 9.806_65;
/// That of dry air, in J/(kg K).
pub(crate) const GAS_CONSTANT: f64 = 287.05;
/// In K/gpm.
const LAPSE_RATE: f64 = 0.0065;
/// What a hectopascal of vapour adds to the column's virtual temperature, in K.
const HUMIDITY_TERM: f64 = 0.12;

/// Half-widths. The lapse rate reaches up to the dry adiabat's, and as far to the other side.
const LAPSE_RATE_DOUBT: f64 = 0.0033;
const TEMPERATURE_DOUBT: f64 = 0.5;
const HEIGHT_DOUBT: f64 = 1.0;

/// The imagined air between a barometer and the sea.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Column {
    /// In hPa.
    pub station_pressure: f64,
    /// The barometer's, in geopotential metres.
    pub height: f64,
    /// That of the air at the station, in °C.
    pub temperature: f64,
    /// In hPa.
    pub vapour_pressure: f64,
}

impl Column {
    /// In hPa. The uncertainty is that of the reduction alone, without the barometer's.
    pub fn sea_level_pressure(&self) -> Result<Estimate> {
        self.validate()?;
        let Self { station_pressure, height, temperature, vapour_pressure } = *self;
        let mean_temperature = temperature + 273.15 + LAPSE_RATE * height / 2.0 + HUMIDITY_TERM * vapour_pressure;
        let per_metre = STANDARD_GRAVITY / GAS_CONSTANT / mean_temperature;
        let value = station_pressure * (per_metre * height).exp();

        let by_temperature = value * per_metre * height / mean_temperature;
        let of_lapse_rate = by_temperature * LAPSE_RATE_DOUBT * height / 2.0;
        let of_temperature = by_temperature * TEMPERATURE_DOUBT;
        let of_height = (value * per_metre - by_temperature * LAPSE_RATE / 2.0) * HEIGHT_DOUBT;
        let standard_uncertainty = of_lapse_rate.hypot(of_temperature).hypot(of_height) / 3f64.sqrt();
        Ok(Estimate { value, standard_uncertainty })
    }

    fn validate(&self) -> Result<()> {
        let limits = [
            ("station pressure", self.station_pressure, 300.0, 1150.0, "hPa"),
            ("height", self.height, -500.0, 9000.0, "m"),
            ("temperature", self.temperature, -100.0, 65.0, "°C"),
            ("vapour pressure", self.vapour_pressure, 0.0, 70.0, "hPa"),
        ];
        for (name, value, low, high, unit) in limits {
            require((low..=high).contains(&value), || {
                format!("a {name} of {value} is outside {low} to {high} {unit}")
            })?;
        }
        Ok(())
    }
}

/// Of a point so many metres above the sea, by the normal gravity of WMO-No. 8, volume I, annex 3.A.
pub fn geopotential_height(metres: f64, latitude: f64) -> f64 {
    let cosine = (2.0 * latitude).to_radians().cos();
    let at_sea_level = 9.806_20 * (1.0 - 0.002_644_2 * cosine - 0.000_005_8 * cosine * cosine);
    let half_way_up = at_sea_level - 0.000_003_086 * metres / 2.0;
    metres * half_way_up / STANDARD_GRAVITY
}

#[cfg(test)]
mod tests {
    use super::*;

    /// 30 December 2004, as Purevjav et al. 2015 give it (doi:10.1002/joc.4186).
    const TOSONTSENGEL: Column =
        Column { station_pressure: 846.5, height: 1725.8, temperature: -44.8, vapour_pressure: 0.0 };

    #[test]
    fn tosontsengel_reduces_to_its_published_record() {
        let reduced = TOSONTSENGEL.sea_level_pressure().unwrap();
        assert!((reduced.value - 1089.1).abs() < 0.05, "{reduced:?}");
        assert!((reduced.standard_uncertainty - 1.96).abs() < 0.01, "{reduced:?}");
    }

    #[test]
    fn the_doubt_grows_with_the_square_of_the_height() {
        let doubt = |height| Column { height, ..TOSONTSENGEL }.sea_level_pressure().unwrap().standard_uncertainty;
        assert!(doubt(100.0) < 0.1);
        assert!((3.5..4.5).contains(&(doubt(2000.0) / doubt(1000.0))));
    }

    #[test]
    fn a_pressure_in_pascals_is_refused() {
        let refusal = Column { station_pressure: 84_650.0, ..TOSONTSENGEL }.sea_level_pressure().unwrap_err();
        assert_eq!(refusal.to_string(), "a station pressure of 84650 is outside 300 to 1150 hPa");
    }

    #[test]
    fn a_metre_is_less_than_a_geopotential_one_at_the_equator_and_more_at_the_pole() {
        assert!((geopotential_height(1000.0, 0.0) - 997.15).abs() < 0.05);
        assert!((geopotential_height(1000.0, 90.0) - 1002.44).abs() < 0.05);
    }
}
