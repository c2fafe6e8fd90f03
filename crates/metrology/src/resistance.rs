//! Between the resistance of a platinum thermometer and its temperature.

use crate::model::Model;
use crate::{Result, require};
use serde::{Deserialize, Serialize};

/// The Callendar–Van Dusen equation of IEC 60751; `c` applies only below 0 °C.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CallendarVanDusen {
    pub r0: f64,
    pub a: f64,
    pub b: f64,
    #[serde(default)]
    pub c: f64,
}

impl CallendarVanDusen {
    pub const PT100: Self = Self { r0: 100.0, a: 3.9083e-3, b: -5.775e-7, c: -4.183e-12 };

    /// The standard curve of the usual nominal resistance that is nearest to a reading at air temperatures.
    pub fn nominal_for(resistance: f64) -> Self {
        let distance = |r0: &f64| (resistance / r0).ln().abs();
        let r0 = [25.0, 100.0, 500.0, 1000.0].into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        Self { r0: r0.unwrap_or(100.0), ..Self::PT100 }
    }

    pub fn resistance(&self, t: f64) -> f64 {
        let cold = if t < 0.0 { self.c * (t - 100.0) * t.powi(3) } else { 0.0 };
        self.r0 * (1.0 + self.a * t + self.b * t * t + cold)
    }

    /// dR/dT in Ω/K.
    pub fn slope(&self, t: f64) -> f64 {
        let cold = if t < 0.0 { self.c * (4.0 * t - 300.0) * t * t } else { 0.0 };
        self.r0 * (self.a + 2.0 * self.b * t + cold)
    }

    /// The inverse, by Newton's method, within the standard's range of −200 to 850 °C.
    pub fn temperature(&self, resistance: f64) -> Result<f64> {
        let start = (resistance / self.r0 - 1.0) / self.a;
        let t = (0..12).fold(start, |t, _| t - (self.resistance(t) - resistance) / self.slope(t));
        let converged = (self.resistance(t) - resistance).abs() < 1e-8 * self.r0;
        require(converged && (-200.001..=850.001).contains(&t), || {
            format!("{resistance} Ω is outside −200 to 850 °C on a curve with R₀ = {} Ω", self.r0)
        })?;
        Ok(t)
    }
}

/// How the station turns a resistance into the temperature that it reports.
#[derive(Debug, Clone)]
pub enum Readout {
    Curve(CallendarVanDusen),
    /// A logger's own formula in `R`.
    Formula(Model),
}

impl Readout {
    pub fn formula(text: &str) -> Result<Self> {
        Model::parse(text, &["R"]).map(Self::Formula)
    }

    pub fn temperature(&self, resistance: f64) -> Result<f64> {
        match self {
            Self::Curve(curve) => curve.temperature(resistance),
            Self::Formula(model) => model.value(&[resistance]),
        }
    }

    /// An uncertainty in ohms, as kelvins at this resistance.
    pub fn in_kelvins(&self, ohms: f64, resistance: f64) -> Result<f64> {
        Ok(ohms
            * match self {
                Self::Curve(curve) => 1.0 / curve.slope(curve.temperature(resistance)?),
                Self::Formula(model) => model.gradient(&[resistance])?[0].abs(),
            })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_of_iec_60751_both_ways() {
        for (t, ohms) in
            [(-200.0, 18.52), (-100.0, 60.26), (-40.0, 84.27), (0.0, 100.0), (100.0, 138.51), (850.0, 390.48)]
        {
            let exact = CallendarVanDusen::PT100.resistance(t);
            assert!((exact - ohms).abs() < 0.005, "{t}");
            assert!((CallendarVanDusen::PT100.temperature(exact).unwrap() - t).abs() < 1e-9);
        }
        assert!(CallendarVanDusen::PT100.temperature(-40.2).is_err());
    }
}
