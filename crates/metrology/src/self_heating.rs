//! The warming of a resistance thermometer by its own measuring current (García Izquierdo et al. 2019).

use crate::resistance::CallendarVanDusen;
use crate::statistics::{bounds, mean};
use crate::{Error, Result, require};
use serde::Serialize;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Reading {
    pub current_ma: f64,
    pub resistance_ohm: f64,
    /// The temperature of the enclosure at that moment, in °C.
    pub reference: Option<f64>,
}

/// What is known besides the readings. The uncertainties are standard ones.
#[derive(Debug, Clone, Copy, Default)]
pub struct Setup {
    /// dR/dT in Ω/K; that of IEC 60751 if `None`.
    pub slope: Option<f64>,
    /// Of one resistance, with the stability of the enclosure. If `None`, the scatter about the fit stands in.
    pub resistance_uncertainty: Option<f64>,
    /// As shares of the values.
    pub current_uncertainty: f64,
    pub slope_uncertainty: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SelfHeating {
    pub method: &'static str,
    /// At the temperature of the first reading.
    pub zero_current_ohm: f64,
    pub slope_ohm_per_k: f64,
    /// The error in °C; it grows with the square of the current.
    #[serde(rename = "at_1mA")]
    pub at_1ma: f64,
    /// Of `at_1ma`; unknown for two currents unless that of a resistance is given.
    pub standard_uncertainty: Option<f64>,
    /// Pairs of current and measured error.
    pub errors: Vec<[f64; 2]>,
}

/// Fits R = R₀ + a·I² (eq. 6), which for two currents is the two-current formula (eq. 5).
pub fn evaluate(readings: &[Reading], setup: Setup) -> Result<SelfHeating> {
    require(readings.len() >= 2, || "self-heating needs readings at two or more currents".into())?;
    for (at, Reading { current_ma, resistance_ohm, reference }) in readings.iter().enumerate() {
        require((1e-3..=100.0).contains(current_ma) && (1.0..1e5).contains(resistance_ohm), || {
            format!(
                "reading {}: {current_ma} mA and {resistance_ohm} Ω are not those of a platinum thermometer",
                at + 1
            )
        })?;
        require(readings[..at].iter().all(|r| r.current_ma != *current_ma), || {
            format!("the current {current_ma} mA is repeated; average the repeats, and give each current once")
        })?;
        require(reference.is_some() == readings[0].reference.is_some(), || {
            "give the reference temperature for every reading or for none".into()
        })?;
    }
    let first = readings[0];
    let curve = CallendarVanDusen::nominal_for(first.resistance_ohm);
    let slope = match (setup.slope, first.reference) {
        (Some(slope), _) => slope,
        (None, Some(t)) => curve.slope(t),
        (None, None) => curve.slope(curve.temperature(first.resistance_ohm)?),
    };
    require(slope > 1e-3 && slope < 1e3, || format!("the slope {slope} Ω/K is not that of a platinum thermometer"))?;
    let stated = [setup.resistance_uncertainty.unwrap_or(0.0), setup.current_uncertainty, setup.slope_uncertainty];
    require(stated.iter().all(|u| (0.0..1e3).contains(u)), || "an uncertainty is negative or not a number".into())?;

    // Eq. 18 brings every resistance to one temperature.
    let aligned =
        |r: &Reading| r.resistance_ohm + slope * first.reference.zip(r.reference).map_or(0.0, |(to, from)| to - from);
    let resistances: Vec<f64> = readings.iter().map(aligned).collect();
    let squares: Vec<f64> = readings.iter().map(|r| r.current_ma.powi(2)).collect();
    let centre = mean(&squares);
    let spread: f64 = squares.iter().map(|x| (x - centre).powi(2)).sum();
    let a = squares.iter().zip(&resistances).map(|(x, r)| (x - centre) * (r - resistances[0])).sum::<f64>() / spread;
    let zero_current_ohm = mean(&resistances) - a * centre;

    let residual: f64 = squares.iter().zip(&resistances).map(|(x, r)| (r - zero_current_ohm - a * x).powi(2)).sum();
    let scatter = (readings.len() > 2).then(|| (residual / (readings.len() - 2) as f64).sqrt());
    let uncertainty = |of_resistance: f64| {
        // An error in a current acts as one of 2aI²·u(I)/I in its resistance.
        let term = |x: &f64| {
            ((x - centre) / spread).powi(2)
                * (of_resistance.powi(2) + (2.0 * a * x * setup.current_uncertainty).powi(2))
        };
        squares.iter().map(term).sum::<f64>().sqrt().hypot(a * setup.slope_uncertainty) / slope
    };
    Ok(SelfHeating {
        method: if readings.len() == 2 { "two currents" } else { "least squares" },
        zero_current_ohm,
        slope_ohm_per_k: slope,
        at_1ma: a / slope,
        standard_uncertainty: setup.resistance_uncertainty.or(scatter).map(uncertainty),
        errors: readings
            .iter()
            .zip(&resistances)
            .map(|(reading, r)| [reading.current_ma, (r - zero_current_ohm) / slope])
            .collect(),
    })
}

/// Table 5: wind speed in m/s and self-heating at 1 mA in °C. The 0.35 m/s column is the climate chamber.
const IN_WIND: [(&str, &[[f64; 2]]); 4] = [
    ("HMP45", &[[0.35, 0.047], [1.0, 0.05], [3.0, 0.05], [5.0, 0.05]]),
    ("HMP155", &[[0.35, 0.050], [1.0, 0.04], [3.0, 0.03], [5.0, 0.04]]),
    ("CPC1", &[[0.35, 0.043], [1.0, 0.03], [3.0, 0.03], [5.0, 0.04]]),
    ("MP103A", &[[1.0, 0.03], [3.0, 0.03], [5.0, 0.03]]),
];
/// Table 7: U = 0.025 °C at 1 mA.
const TABLE_UNCERTAINTY: f64 = 0.0125;

/// Air speed in m/s and measuring current in mA.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Conditions {
    pub air_speed: f64,
    pub current_ma: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FieldDifference {
    /// What to add to a reading that the certificate has already corrected.
    pub correction: f64,
    pub standard_uncertainty: f64,
    /// A speed is outside the table, whose nearest value was used.
    pub extrapolated: bool,
}

/// A calibration in air already holds its own self-heating, so only the change from it to the field counts.
pub fn field_difference(sensor: &str, calibration: Conditions, field: Conditions) -> Result<FieldDifference> {
    let name = sensor.to_uppercase().replace([' ', '-'], "");
    let Some((_, table)) = IN_WIND.iter().find(|(model, _)| name.contains(model)) else {
        let known = IN_WIND.map(|(model, _)| model).join(", ");
        return Err(Error::Data(format!("no self-heating table for \"{sensor}\"; there is one for {known}")));
    };
    let usable = |c: Conditions| (0.0..=120.0).contains(&c.air_speed) && (0.0..=100.0).contains(&c.current_ma);
    require(usable(calibration) && usable(field), || {
        "speeds are from 0 to 120 m/s, and currents from 0 to 100 mA".into()
    })?;
    let [slowest, fastest] = bounds(table.iter().map(|row| row[0]));
    let heating = |at: Conditions| {
        let speed = at.air_speed.clamp(slowest, fastest);
        let right = table.partition_point(|row| row[0] < speed).max(1);
        let ([v0, h0], [v1, h1]) = (table[right - 1], table[right]);
        (h0 + (h1 - h0) * (speed - v0) / (v1 - v0)) * at.current_ma.powi(2)
    };
    Ok(FieldDifference {
        correction: heating(calibration) - heating(field),
        standard_uncertainty: TABLE_UNCERTAINTY * calibration.current_ma.max(field.current_ma).powi(2),
        extrapolated: [calibration, field].iter().any(|c| !(slowest..=fastest).contains(&c.air_speed)),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::{Budget, Input};

    fn reading(current_ma: f64, resistance_ohm: f64) -> Reading {
        Reading { current_ma, resistance_ohm, reference: None }
    }

    #[test]
    fn two_currents_follow_equations_5_and_11() {
        let setup = Setup { slope: Some(0.4), resistance_uncertainty: Some(0.001), ..Setup::default() };
        let found = evaluate(&[reading(1.0, 100.010), reading(2.0, 100.040)], setup).unwrap();
        assert!((found.zero_current_ohm - 100.0).abs() < 1e-9 && (found.at_1ma - 0.025).abs() < 1e-9);
        assert!((found.standard_uncertainty.unwrap() - 0.001 * 2f64.sqrt() / 3.0 / 0.4).abs() < 1e-12);
    }

    #[test]
    fn repeated_currents_are_refused() {
        let refusal = evaluate(&[reading(1.0, 100.01), reading(1.0, 100.02)], Setup::default()).unwrap_err();
        assert!(refusal.to_string().contains("1 mA is repeated"));
    }

    #[test]
    fn table_7_gives_the_uncertainty_of_table_5() {
        let parts = [0.001, 0.00029, 0.00003, 0.0005, 0.01, 0.007].map(|u| Input::standard(&u.to_string(), 0.0, u));
        let expanded = Budget::new(None, parts.into(), &[]).unwrap().evaluate().unwrap().expanded_uncertainty;
        assert!((expanded - 2.0 * TABLE_UNCERTAINTY).abs() < 5e-4);
    }

    #[test]
    fn only_the_difference_from_the_calibration_counts() {
        let at = |air_speed, current_ma| Conditions { air_speed, current_ma };
        let difference = |field| field_difference("Vaisala HMP155D", at(0.35, 1.0), field).unwrap().correction;
        assert_eq!(difference(at(0.35, 1.0)), 0.0);
        assert!((difference(at(3.0, 1.0)) - 0.02).abs() < 1e-12);
        assert!((difference(at(0.35, 3.0)) + 0.4).abs() < 1e-12);
    }
}
