//! A thermometer's calibration certificate, and the correction that it gives at a reading.

use crate::fit::polynomial;
use crate::resistance::CallendarVanDusen;
use crate::statistics::{bounds, mean};
use crate::{Result, require};
use jiff::civil::Date;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Certificate {
    /// The laboratory's own number for it.
    pub id: String,
    pub laboratory: String,
    pub instrument: String,
    pub serial: String,
    pub calibrated_on: Option<Date>,
    pub issued_on: Option<Date>,
    pub valid_until: Option<Date>,
    pub medium: Option<Medium>,
    /// In m/s.
    pub air_speed: Option<f64>,
    pub current_ma: Option<f64>,
    /// As the instrument left the laboratory.
    pub points: Vec<Point>,
    /// As it arrived, if the laboratory adjusted it.
    pub before_adjustment: Vec<Point>,
    pub polynomial: Option<Polynomial>,
    /// The sensor's own coefficients, where the laboratory states them.
    pub sensor_curve: Option<CallendarVanDusen>,
    pub standards: Vec<Standard>,
    /// Set when the calibration is against a realisation of the unit, such as "ITS-90 fixed points".
    pub primary_realisation: String,
    /// What a reader should know about how the certificate was understood.
    pub notes: Vec<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Medium {
    Air,
    #[serde(alias = "bath")]
    Liquid,
}

/// A reference standard that the laboratory used.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Standard {
    pub name: String,
    /// The number of its own certificate, if stated.
    pub certificate: String,
    /// Who issued that, if it was another laboratory.
    pub laboratory: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Point {
    pub reference: f64,
    pub indication: f64,
    /// Reference − indication: the opposite of the error.
    pub correction: f64,
    pub expanded_uncertainty: f64,
    pub k: f64,
    pub resistance_ohm: Option<f64>,
}

impl Point {
    pub fn new(reference: f64, indication: f64, expanded_uncertainty: f64, k: f64) -> Self {
        Self {
            reference,
            indication,
            correction: reference - indication,
            expanded_uncertainty,
            k,
            resistance_ohm: None,
        }
    }
}

/// The correction as a polynomial in the indication.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Polynomial {
    /// Constant first.
    pub coefficients: Vec<f64>,
    pub range: [f64; 2],
    pub expanded_uncertainty: f64,
    pub k: f64,
}

/// Whether a reading was made before the laboratory's adjustment or after it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum State {
    AsFound,
    AsLeft,
}

/// The circumstances of the reading to be corrected.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct Use {
    pub on: Option<Date>,
    pub current_ma: Option<f64>,
}

impl Use {
    pub fn new(on: Option<Date>, current_ma: Option<f64>) -> Self {
        Self { on, current_ma }
    }
}

/// What to *add* to a reading.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Correction {
    pub indication: f64,
    pub correction: f64,
    pub standard_uncertainty: f64,
    pub extrapolated: bool,
    pub before_adjustment: bool,
    pub warnings: Vec<String>,
}

impl Certificate {
    pub fn validate(&self) -> Result<()> {
        require(!self.id.trim().is_empty(), || "the certificate has no `id`".into())?;
        require(!self.points.is_empty() || self.polynomial.is_some(), || {
            "the certificate has neither points nor a polynomial".into()
        })?;
        let stated = |u: f64, k: f64| u > 0.0 && u < 100.0 && (1.0..=20.0).contains(&k);
        for (at, point) in self.points.iter().chain(&self.before_adjustment).enumerate() {
            require((-273.15..=3000.0).contains(&point.reference) && point.correction.abs() <= 30.0, || {
                format!(
                    "point {}: reference {} and indication {} are not the same temperature in °C; check the columns and units",
                    at + 1,
                    point.reference,
                    point.indication
                )
            })?;
            require(stated(point.expanded_uncertainty, point.k), || {
                format!("point {}: the expanded uncertainty must be positive, and k from 1 to 20", at + 1)
            })?;
        }
        if let Some(Polynomial { coefficients, range: [low, high], expanded_uncertainty, k }) = &self.polynomial {
            let sane = |x: f64| polynomial(coefficients, x).abs() <= 30.0;
            require(low < high && stated(*expanded_uncertainty, *k), || {
                "the polynomial needs a rising `range`, a positive expanded uncertainty, and k from 1 to 20".into()
            })?;
            require(!coefficients.is_empty() && sane(*low) && sane(*high), || {
                "the polynomial gives a correction of more than 30 °C; check `gives`, and that the constant comes first"
                    .into()
            })?;
        }
        let positive = |x: Option<f64>| x.is_none_or(|x| (0.0..1000.0).contains(&x));
        require(positive(self.air_speed) && positive(self.current_ma), || {
            "air speed and current must be from 0 to 1000".into()
        })?;
        require(self.sensor_curve.is_none_or(|curve| curve.resistance(-1.0).is_finite()), || {
            "a coefficient of the sensor's curve is not a finite number".into()
        })
    }

    pub fn date(&self) -> Option<Date> {
        self.calibrated_on.or(self.issued_on)
    }

    /// The indications that the calibration covers.
    pub fn range(&self) -> [f64; 2] {
        self.polynomial.as_ref().map_or_else(|| bounds(self.points.iter().map(|point| point.indication)), |p| p.range)
    }

    /// The correction at a reading, from the table or curve that describes the instrument in that state.
    pub fn correction_in(&self, state: State, reading: f64) -> Result<Correction> {
        self.validate()?;
        require(reading.abs() < 1e4, || format!("{reading} is not a temperature"))?;
        let before_adjustment = state == State::AsFound && !self.before_adjustment.is_empty();
        let table = distinct(if before_adjustment { &self.before_adjustment } else { &self.points });
        let curve = self.polynomial.as_ref().filter(|_| !before_adjustment);
        let [low, high] = curve.map_or_else(|| bounds(table.iter().map(|row| row[0])), |curve| curve.range);
        let at = |x: f64| match curve {
            Some(curve) => (polynomial(&curve.coefficients, x), curve.expanded_uncertainty / curve.k),
            None => interpolate(&table, x),
        };
        let (correction, u) = at(reading);
        // Beyond the range, the change that the curve predicts is itself in doubt.
        let beyond = (correction - at(reading.clamp(low, high)).0) / 3f64.sqrt();
        let extrapolated = reading < low || reading > high;
        let warning = || {
            format!(
                "{reading} °C is outside the calibrated range, {low:.2} to {high:.2} °C: the correction is extrapolated."
            )
        };
        let warnings = extrapolated.then(warning).into_iter().collect();
        Ok(Correction {
            indication: reading,
            correction,
            standard_uncertainty: u.hypot(beyond),
            extrapolated,
            before_adjustment,
            warnings,
        })
    }

    /// The correction for a reading made in the field, with whatever weakens it.
    pub fn correction(&self, reading: f64, field: Use) -> Result<Correction> {
        let earlier = field.on.zip(self.date()).is_some_and(|(on, calibrated)| on < calibrated);
        let mut found = self.correction_in(if earlier { State::AsFound } else { State::AsLeft }, reading)?;
        let mut warn = |text: String| found.warnings.push(text);
        if let Some((on, date)) = field.on.zip(self.issued_on.or(self.date())).filter(|(on, date)| on < date) {
            warn(format!(
                "The certificate dates from {date}, after the observation of {on}: allow for drift in between."
            ));
        }
        if let Some((_, until)) = field.on.zip(self.valid_until).filter(|(on, until)| on > until) {
            warn(format!("The certificate had expired on {until}, before the observation."));
        }
        if !self.before_adjustment.is_empty() {
            warn(match field.on.and(self.date()) {
                None => "The instrument was adjusted, and without both dates the table from after the adjustment is used.",
                Some(_) if earlier => "The instrument was adjusted after the observation, so the table from before the adjustment is used.",
                Some(_) => "The instrument was adjusted before the observation, so the table from after the adjustment is used.",
            }.into());
        }
        if self.medium == Some(Medium::Liquid) {
            warn("The calibration was in a liquid bath. In air, self-heating can be up to 0.2 °C larger.".into());
        }
        if let Some((used, calibrated)) =
            field.current_ma.zip(self.current_ma).filter(|(a, b)| (a - b).abs() > 0.02 * b)
        {
            warn(format!(
                "The calibration was at {calibrated} mA and the station uses {used} mA. Self-heating grows with the square of the current."
            ));
        }
        Ok(found)
    }
}

/// Rows of indication, correction and u, in order. Repeats within half a degree are averaged: they give no slope.
fn distinct(points: &[Point]) -> Vec<[f64; 3]> {
    let mut sorted = points.to_vec();
    sorted.sort_by(|a, b| a.indication.total_cmp(&b.indication));
    let row = |repeats: &[Point]| {
        let average = |of: fn(&Point) -> f64| mean(&repeats.iter().map(of).collect::<Vec<_>>());
        [
            average(|p| p.indication),
            average(|p| p.correction),
            bounds(repeats.iter().map(|p| p.expanded_uncertainty / p.k))[1],
        ]
    };
    sorted.chunk_by(|a, b| b.indication - a.indication < 0.5).map(row).collect()
}

/// Linear between the two nearest rows, with the larger of their uncertainties.
fn interpolate(table: &[[f64; 3]], x: f64) -> (f64, f64) {
    if let [[_, correction, u]] = table {
        return (*correction, *u);
    }
    let right = table.partition_point(|row| row[0] < x).clamp(1, table.len() - 1);
    let ([x0, c0, u0], [x1, c1, u1]) = (table[right - 1], table[right]);
    (c0 + (c1 - c0) * (x - x0) / (x1 - x0), u0.max(u1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use jiff::civil::date;

    fn adjusted() -> Certificate {
        let table = |error: f64| vec![Point::new(0.0, error, 0.1, 2.0), Point::new(50.0, 50.0 + 2.0 * error, 0.2, 2.0)];
        Certificate {
            id: "synthetic".into(),
            calibrated_on: Some(date(2020, 6, 1)),
            valid_until: Some(date(2021, 6, 1)),
            medium: Some(Medium::Liquid),
            current_ma: Some(1.0),
            points: table(0.01),
            before_adjustment: table(0.5),
            ..Certificate::default()
        }
    }

    #[test]
    fn an_observation_before_the_adjustment_gets_the_earlier_table() {
        let on = |year| adjusted().correction(25.0, Use::new(Some(date(year, 12, 1)), None)).unwrap();
        assert!(on(2019).before_adjustment && (on(2019).correction + 0.7426).abs() < 1e-3);
        assert!(!on(2020).before_adjustment && (on(2020).correction + 0.015).abs() < 1e-3);
    }

    #[test]
    fn each_weakness_has_its_warning() {
        let warnings = |reading, year, current| {
            adjusted().correction(reading, Use::new(Some(date(year, 12, 1)), Some(current))).unwrap().warnings.join(" ")
        };
        let all = warnings(54.0, 2022, 3.0);
        assert!(["extrapolated", "expired", "liquid bath", "3 mA"].iter().all(|word| all.contains(word)), "{all}");
        assert!(warnings(20.0, 2019, 1.0).contains("after the observation of"));
        assert!(["extrapolated", "expired", "mA"].iter().all(|word| !warnings(20.0, 2020, 1.0).contains(word)));
    }
}
