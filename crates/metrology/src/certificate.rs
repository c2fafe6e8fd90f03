//! An instrument's calibration certificate, and the correction that it gives at a reading.

use crate::estimate::Estimate;
use crate::fit::polynomial;
pub use crate::point::Point;
use crate::resistance::CallendarVanDusen;
use crate::statistics::bounds;
use crate::transfer::{Table, extended};
use crate::{Error, Quantity, Result, in_english, require};
use jiff::civil::Date;
use phrasebook::{Phrase, phrase};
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
    /// The points and the polynomial are in its unit.
    #[serde(skip_serializing_if = "Quantity::is_temperature")]
    pub quantity: Quantity,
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

/// The correction as a polynomial in the indication.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Polynomial {
    /// Constant first.
    pub coefficients: Vec<f64>,
    pub range: [f64; 2],
    pub expanded_uncertainty: f64,
    pub k: f64,
}

impl Polynomial {
    fn at(&self, x: f64) -> Estimate {
        Estimate::from_expanded(polynomial(&self.coefficients, x), self.expanded_uncertainty, self.k)
    }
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
    /// What the instrument itself indicated, where the reading is proportional to that: the station's pressure for
    /// one at sea level, or the intensity for a tipping bucket's total.
    pub indication: Option<f64>,
}

impl Use {
    pub fn new(on: Option<Date>, current_ma: Option<f64>) -> Self {
        Self { on, current_ma, indication: None }
    }

    pub fn indicating(self, indication: Option<f64>) -> Self {
        Self { indication, ..self }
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
    /// The same, in no language.
    #[serde(skip)]
    pub warning_phrases: Vec<Phrase>,
}

impl Certificate {
    pub fn validate(&self) -> Result<()> {
        require(!self.id.trim().is_empty(), || "the certificate has no `id`".into())?;
        require(!self.points.is_empty() || self.polynomial.is_some(), || {
            "the certificate has neither points nor a polynomial".into()
        })?;
        let stated = |u: f64, k: f64| u > 0.0 && u < 100.0 && (1.0..=20.0).contains(&k);
        let name = self.quantity.name();
        let unit = self.quantity.unit();
        for (at, point) in self.points.iter().chain(&self.before_adjustment).enumerate() {
            let Point { reference, indication, correction, .. } = *point;
            let credible = self.quantity.credible();
            let alike = correction.abs() <= self.quantity.largest_correction(reference)
                && (self.quantity.is_temperature() || credible.contains(&indication));
            require(credible.contains(&reference) && alike, || {
                format!(
                    "point {}: reference {reference} and indication {indication} are not the same {name} in {unit}; \
                     check the columns and units",
                    at + 1
                )
            })?;
            require(stated(point.expanded_uncertainty, point.k), || {
                format!("point {}: the expanded uncertainty must be positive, and k from 1 to 20", at + 1)
            })?;
        }
        if let Some(Polynomial { coefficients, range: [low, high], expanded_uncertainty, k }) = &self.polynomial {
            let sane = |x: f64| polynomial(coefficients, x).abs() <= self.quantity.largest_correction(x);
            require(low < high && stated(*expanded_uncertainty, *k), || {
                "the polynomial needs a rising `range`, a positive expanded uncertainty, and k from 1 to 20".into()
            })?;
            require(!coefficients.is_empty() && sane(*low) && sane(*high), || {
                format!(
                    "the polynomial gives a correction of more than {} {unit}; check `gives`, and that the constant \
                     comes first",
                    self.quantity.largest_correction(*low)
                )
            })?;
        }
        self.check_conditions().map_err(Error::worded)?;
        require(self.sensor_curve.is_none_or(|curve| curve.resistance(-1.0).is_finite()), || {
            "a coefficient of the sensor's curve is not a finite number".into()
        })
    }

    /// The part of [`validate`](Self::validate) that is about what a laboratory may add to its file.
    pub fn check_conditions(&self) -> std::result::Result<(), Phrase> {
        let is_possible = |x: Option<f64>| x.is_none_or(|x| (0.0..1000.0).contains(&x));
        if is_possible(self.air_speed) && is_possible(self.current_ma) {
            Ok(())
        } else {
            Err(phrase!("calibration-conditions-impossible"))
        }
    }

    /// Why [`correction`](Self::correction) would refuse this reading, however sound the certificate.
    pub fn check_reading(&self, reading: f64, field: Use) -> std::result::Result<(), Phrase> {
        let indication = field.indication.unwrap_or(reading);
        if indication.is_nan() || indication.abs() >= 1e5 {
            return Err(phrase!("reading-impossible", reading = indication, quantity = self.quantity.phrase()));
        }
        if field.indication.is_some() && indication <= 0.0 {
            return Err(phrase!("indication-not-positive", indication, reading));
        }
        Ok(())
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
        self.check_reading(reading, Use::default()).map_err(Error::worded)?;
        let before_adjustment = state == State::AsFound && !self.before_adjustment.is_empty();
        let table = Table::new(self.quantity, if before_adjustment { &self.before_adjustment } else { &self.points });
        let (found, [low, high]) = match self.polynomial.as_ref().filter(|_| !before_adjustment) {
            Some(curve) => (extended(|x| curve.at(x), curve.range, reading), curve.range),
            None => (table.correction(reading), table.range()),
        };
        // A measure is filled as often as a total needs.
        let extrapolated = self.quantity != Quantity::RainDepth && (reading < low || reading > high);
        let unit = self.quantity.unit();
        let warning = || phrase!("correction-warning-extrapolated", reading, low, high, unit);
        let warnings = Vec::from_iter(extrapolated.then(warning));
        Ok(Correction {
            indication: reading,
            correction: found.value,
            standard_uncertainty: found.standard_uncertainty,
            extrapolated,
            before_adjustment,
            warnings: in_english(&warnings),
            warning_phrases: warnings,
        })
    }

    /// The correction for a reading made in the field, with whatever weakens it.
    pub fn correction(&self, reading: f64, field: Use) -> Result<Correction> {
        let earlier = field.on.zip(self.date()).is_some_and(|(on, calibrated)| on < calibrated);
        let state = if earlier { State::AsFound } else { State::AsLeft };
        let mut found = self.correction_in(state, field.indication.unwrap_or(reading))?;
        self.check_reading(reading, field).map_err(Error::worded)?;
        if let Some(indication) = field.indication {
            found.indication = reading;
            found.correction *= reading / indication;
            found.standard_uncertainty *= reading.abs() / indication;
        }
        found.warning_phrases.extend(self.weaknesses(field, state));
        found.warnings = in_english(&found.warning_phrases);
        Ok(found)
    }

    /// How the circumstances in the field differ from those that the certificate vouches for.
    fn weaknesses(&self, field: Use, state: State) -> Vec<Phrase> {
        let mut warnings = Vec::new();
        if let Some((on, date)) = field.on.zip(self.issued_on.or(self.date())).filter(|(on, date)| on < date) {
            warnings.push(phrase!("correction-warning-later", date = date.to_string(), on = on.to_string()));
        }
        if let Some((_, until)) = field.on.zip(self.valid_until).filter(|(on, until)| on > until) {
            warnings.push(phrase!("correction-warning-expired", until = until.to_string()));
        }
        if !self.before_adjustment.is_empty() {
            warnings.push(match (field.on.and(self.date()), state) {
                (None, _) => phrase!("correction-warning-adjusted-undated"),
                (Some(_), State::AsFound) => phrase!("correction-warning-adjusted-after"),
                (Some(_), State::AsLeft) => phrase!("correction-warning-adjusted-before"),
            });
        }
        if self.quantity.is_temperature() && self.medium == Some(Medium::Liquid) {
            warnings.push(phrase!("correction-warning-bath"));
        }
        let currents = field.current_ma.zip(self.current_ma);
        if let Some((used, calibrated)) = currents.filter(|(a, b)| (a - b).abs() > 0.02 * b) {
            warnings.push(phrase!("correction-warning-current", calibrated, used));
        }
        warnings
    }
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
    fn a_barometer_is_corrected_where_it_stood_and_the_correction_is_reduced_with_the_pressure() {
        let barometer = Certificate {
            id: "synthetic".into(),
            quantity: Quantity::Pressure,
            points: vec![Point::new(800.4, 800.0, 0.2, 2.0), Point::new(900.4, 900.0, 0.2, 2.0)],
            ..Certificate::default()
        };
        let found = barometer.correction(1062.5, Use::default().indicating(Some(850.0))).unwrap();
        assert!((found.correction - 0.5).abs() < 1e-9 && (found.standard_uncertainty - 0.125).abs() < 1e-9);
        assert!(!found.extrapolated);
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
