//! How much the sun warms a thermometer in a naturally ventilated shield (Nakamura and Mahrt 2005,
//! doi:10.1175/JTECH1762.1): by day the error is C₀ + C₁·X, with X = S / (ρ·cₚ·T·U).

use crate::fit::Fit;
use crate::reduction::GAS_CONSTANT;
use crate::statistics::mean;
use crate::{Result, require};
use serde::Serialize;

/// Of dry air, in J/(kg·K).
const HEAT_CAPACITY: f64 = 1004.0;
/// In m/s. Below it X grows without bound, and a cup anemometer stands still.
pub const LEAST_WIND: f64 = 0.5;
/// In W/m². Below it, it is night.
pub const LEAST_IRRADIANCE: f64 = 20.0;
const FEWEST_READINGS: usize = 10;

/// X, for an irradiance in W/m² and a wind in m/s, at an elevation in metres.
///
/// ρ·T is the pressure over the gas constant, so the temperature drops out. The pressure is the standard atmosphere's.
pub fn forcing(irradiance: f64, wind: f64, elevation: f64) -> f64 {
    let pascals = 101_325.0 * (1.0 - 2.255_77e-5 * elevation).powf(5.255_88);
    irradiance * GAS_CONSTANT / (pascals * HEAT_CAPACITY * wind.max(LEAST_WIND))
}

/// In °C.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct Coefficients {
    pub c0: f64,
    pub c1: f64,
}

impl Coefficients {
    /// The paper's, for one multi-plate shield over grass.
    pub const PUBLISHED: Self = Self { c0: 0.13, c1: 373.4 };

    pub fn error(self, forcing: f64) -> f64 {
        self.c0 + self.c1 * forcing
    }
}

/// One row of a log of the shield beside a reference that the sun does not warm.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Reading {
    /// Indication − reference, in °C.
    pub error: f64,
    pub irradiance: f64,
    pub wind: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ShieldFit {
    #[serde(flatten)]
    pub coefficients: Coefficients,
    /// Standard, as if the readings were independent. Those of one afternoon are not, so these are too small.
    pub c0_uncertainty: f64,
    pub c1_uncertainty: f64,
    pub residual_deviation: f64,
    /// The share of the errors' variance that the fit explains.
    pub r_squared: f64,
    pub largest_forcing: f64,
    /// How many readings were fitted, and how many were left out.
    pub readings: usize,
    pub at_night: usize,
    pub in_a_calm: usize,
    /// The mean error at night, which is that of the two thermometers more than of the shield.
    pub night_error: Option<f64>,
    /// Each fitted reading's X and error.
    #[serde(skip)]
    pub points: Vec<(f64, f64)>,
}

pub fn fit(readings: &[Reading], elevation: f64) -> Result<ShieldFit> {
    require((-500.0..=9000.0).contains(&elevation), || format!("an elevation of {elevation} m is not on Earth"))?;
    let (night, day): (Vec<Reading>, Vec<Reading>) =
        readings.iter().partition(|reading| reading.irradiance < LEAST_IRRADIANCE);
    let in_a_wind = day.iter().filter(|reading| reading.wind >= LEAST_WIND);
    let points: Vec<(f64, f64)> =
        in_a_wind.map(|reading| (forcing(reading.irradiance, reading.wind, elevation), reading.error)).collect();
    require(points.len() >= FEWEST_READINGS, || {
        let count = points.len();
        format!(
            "{count} readings have at least {LEAST_IRRADIANCE} W/m² and {LEAST_WIND} m/s, and a fit needs {FEWEST_READINGS}"
        )
    })?;
    require(points.iter().any(|point| point.0 != points[0].0), || {
        "the sun and the wind are the same in every reading, so nothing shows how the error follows them".into()
    })?;

    let line = Fit::new(&points, 1)?;
    let (forcings, errors): (Vec<f64>, Vec<f64>) = points.iter().copied().unzip();
    let night_errors: Vec<f64> = night.iter().map(|reading| reading.error).collect();
    let squares = |sample: &[f64]| {
        let centre = mean(sample);
        sample.iter().map(|value| (value - centre).powi(2)).sum::<f64>()
    };
    let unexplained: f64 = line.residuals.iter().map(|residual| residual.powi(2)).sum();
    let all = squares(&errors);
    let c1_uncertainty = line.residual_deviation / squares(&forcings).sqrt();
    require(line.coefficients[1] >= -3.0 * c1_uncertainty, || {
        "the stronger the sun, the lower the indication lies below the reference; are the two columns swapped?".into()
    })?;
    Ok(ShieldFit {
        coefficients: Coefficients { c0: line.coefficients[0], c1: line.coefficients[1] },
        c0_uncertainty: line.at(0.0).fit_uncertainty,
        c1_uncertainty,
        residual_deviation: line.residual_deviation,
        r_squared: if all > 1e-12 { (1.0 - unexplained / all).max(0.0) } else { 0.0 },
        largest_forcing: line.range[1],
        readings: points.len(),
        at_night: night.len(),
        in_a_calm: day.len() - points.len(),
        night_error: (!night.is_empty()).then(|| mean(&night_errors)),
        points,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_published_shield_reads_a_degree_high_in_a_light_air_under_a_high_sun() {
        // At 32 m, the standard pressure is that of 1.2 kg/m³ at 293 K.
        assert!((Coefficients::PUBLISHED.error(forcing(800.0, 1.0, 32.0)) - 0.98).abs() < 0.005);
    }

    /// Synthetic, with a scatter of ± 0.1 °C.
    fn log(truth: Coefficients) -> Vec<Reading> {
        let reading = |at: u32| {
            let (irradiance, wind) = (f64::from(at % 11) * 100.0, f64::from(at % 13) * 0.4);
            let warming = if irradiance > 0.0 { truth.error(forcing(irradiance, wind, 1500.0)) } else { 0.0 };
            Reading { error: warming + if at.is_multiple_of(2) { 0.1 } else { -0.1 }, irradiance, wind }
        };
        (0..286).map(reading).collect()
    }

    #[test]
    fn a_shields_own_coefficients_are_recovered_from_its_days() {
        let found = fit(&log(Coefficients { c0: 0.05, c1: 900.0 }), 1500.0).unwrap();
        assert!((found.coefficients.c0 - 0.05).abs() < 1e-6 && (found.coefficients.c1 - 900.0).abs() < 1e-3);
        assert!((found.residual_deviation - 0.1).abs() < 0.001 && found.r_squared > 0.98);
        assert_eq!((found.readings, found.at_night, found.in_a_calm), (220, 26, 40));
    }

    #[test]
    fn errors_that_do_not_follow_the_sun_fit_badly_and_a_log_of_nights_not_at_all() {
        assert!(fit(&log(Coefficients { c0: 0.3, c1: 0.0 }), 1500.0).unwrap().r_squared < 0.01);
        assert!(fit(&log(Coefficients { c0: -0.1, c1: -500.0 }), 1500.0).unwrap_err().to_string().contains("swapped"));
        let night = Reading { error: 0.0, irradiance: 0.0, wind: 2.0 };
        assert!(fit(&[night; 50], 0.0).unwrap_err().to_string().starts_with("0 readings have at least 20 W/m²"));
    }
}
