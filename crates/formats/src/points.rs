//! Calibration points as laboratories state them, in any of the forms of a certificate.

use crate::scale::Scale;
use crate::table::{Column, Row, Table};
use crate::{Dialect, Result, Source};
use metrology::Quantity;
use metrology::certificate::Point;
use metrology::resistance::{CallendarVanDusen, Readout};
use metrology::rounding::round_to;
use serde::Deserialize;

pub(crate) type Fallible<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// A point as a laboratory states it: any two of reference, indication (or resistance) and correction (or error).
#[derive(Debug, Clone, Copy, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct StatedPoint {
    pub(crate) reference: Option<f64>,
    pub(crate) indication: Option<f64>,
    pub(crate) resistance_ohm: Option<f64>,
    pub(crate) frequency_hz: Option<f64>,
    pub(crate) correction: Option<f64>,
    pub(crate) error: Option<f64>,
    pub(crate) expanded_uncertainty: Option<f64>,
    pub(crate) expanded_uncertainty_ohm: Option<f64>,
    pub(crate) k: Option<f64>,
}

impl StatedPoint {
    /// In the quantity's own unit, from the one that it is written in.
    pub(crate) fn converted(self, scale: Scale) -> Self {
        Self {
            reference: self.reference.map(|number| scale.value(number)),
            indication: self.indication.map(|number| scale.value(number)),
            correction: self.correction.map(|number| scale.difference(number)),
            error: self.error.map(|number| scale.difference(number)),
            expanded_uncertainty: self.expanded_uncertainty.map(|number| scale.difference(number)),
            ..self
        }
    }

    /// The reference and the indication.
    pub(crate) fn compared(&self, quantity: Quantity, readout: Option<&Readout>) -> Fallible<(f64, f64)> {
        let converted =
            self.resistance_ohm.zip(readout).map(|(ohms, readout)| readout.temperature(ohms)).transpose()?;
        let corrections = [self.correction, self.error.map(|error| -error)];
        let (reference, indication) =
            match (self.reference, self.indication.or(converted), corrections[0].or(corrections[1])) {
                (Some(reference), Some(indication), _) => (reference, indication),
                (Some(reference), None, Some(correction)) => (reference, reference - correction),
                (None, Some(indication), Some(correction)) => (indication + correction, indication),
                _ => return Err("a point needs two of `reference`, `indication` and `correction` (or `error`)".into()),
            };
        // Certificates round their columns separately, so only a gross disagreement counts.
        let found = reference - indication;
        let (rounding, least) = if quantity == Quantity::Temperature { (0.051, 0.011) } else { (0.151, 0.101) };
        let disagrees = |stated: &f64| (stated - found).abs() > if stated * found < 0.0 { least } else { rounding };
        if let Some(stated) = corrections.into_iter().flatten().find(disagrees) {
            let cause = format!(
                "at {reference} {} the stated correction is {stated} but reference − indication is {found:.3}; a \
                 correction is reference − indication, and an error the opposite",
                quantity.unit()
            );
            return Err(cause.into());
        }
        Ok((reference, indication))
    }
}

/// A table of points, in the quantity's own unit.
pub(crate) struct Tabled {
    pub(crate) quantity: Quantity,
    /// Some of its values had no unit.
    pub(crate) assumes_celsius: bool,
    /// With their lines.
    pub(crate) points: Vec<(u64, StatedPoint)>,
}

/// Reads a row's cells as the quantity of its table.
struct Cells<'a> {
    row: Row<'a>,
    scale: Scale,
}

impl Cells<'_> {
    fn written(&self, column: &Column) -> Result<(f64, Scale)> {
        let (number, unit) = self.row.with_unit(column)?;
        Ok((number, self.scale.or_written(unit).map_err(|cause| self.row.fault(column, cause))?))
    }

    fn value(&self, column: &Column) -> Result<f64> {
        let (number, scale) = self.written(column)?;
        Ok(scale.value(number))
    }

    fn difference(&self, column: &Column) -> Result<f64> {
        if self.scale == Scale::CELSIUS {
            return self.row.kelvins(column);
        }
        let (number, scale) = self.written(column)?;
        Ok(scale.difference(number))
    }

    /// It may be a share of the value, except on a scale whose zero is a convention.
    fn uncertainty(&self, column: &Column, value: Option<f64>) -> Result<f64> {
        match (self.row.with_unit(column)?, value) {
            ((share, "%"), Some(value)) if self.scale.quantity != Quantity::Temperature => Ok(value * share / 100.0),
            _ => self.difference(column),
        }
    }
}

/// In a heading above the table, say, where it cannot be told what that is the unit of.
fn mentions_fahrenheit(source: &Source) -> bool {
    let text = source.text().unwrap_or_default().to_lowercase();
    ["°f", "ºf", "℉", "degf", "deg f", "fahrenheit"].iter().any(|spelling| text.contains(spelling))
}

/// The first column with a unit says what was calibrated, and lends that unit to those without one. So does the unit
/// that is `given` beside the file, and within a row its first cell with one.
pub(crate) fn table(source: &Source, dialect: &Dialect, given: Option<Scale>) -> Result<Tabled> {
    let table = Table::open(source, dialect)?;
    let reference = table.optional(&["reference", "reference_value"])?;
    let indication = table.optional(&["indication", "reading", "measured_value"])?;
    let correction = table.optional(&["correction"])?;
    let error = table.optional(&["error", "measurement_error"])?;
    let resistance = table.optional(&["resistance"])?;
    let k = table.optional(&["k", "coverage_factor"])?;
    let uncertainty = table.optional(&["expanded_uncertainty", "U", "uncertainty"])?;
    if [reference.is_some(), indication.is_some() || resistance.is_some(), correction.is_some() || error.is_some()]
        .iter()
        .filter(|&&has| has)
        .count()
        < 2
    {
        return Err(table.error(format!(
            "needs two of the columns reference, indication and correction; the columns are {}",
            table.column_names()
        )));
    }
    let in_ohms = |column: &&Column| {
        column.unit.as_deref().is_some_and(|unit| ["ohm", "ω"].contains(&unit.to_lowercase().as_str()))
    };
    let titled = [&reference, &indication, &correction, &error].into_iter().flatten();
    let scale_of = |column: &Column| Scale::parse(column.unit.as_deref()?).ok();
    // An uncertainty in kelvins is usual beside values in °C.
    let of_the_uncertainty = uncertainty.as_ref().and_then(scale_of).filter(|scale| !scale.is_in_kelvins());
    let titled = titled.filter_map(scale_of).next();
    if titled.zip(given).is_some_and(|(titled, given)| titled != given) {
        return Err(table.error("its columns state another unit than the one that was given for it"));
    }
    let stated = titled.or(given).or(of_the_uncertainty);
    let units = table.optional(&["unit", "units"])?;
    let scale = stated.unwrap_or(Scale::CELSIUS);
    let assumes_celsius = std::cell::Cell::new(false);
    let points = table.map(|row| {
        let in_cells = [&reference, &indication].into_iter().flatten().filter_map(|column| row.with_unit(column).ok());
        let mut in_the_row = [row.text_of(&units)].into_iter().chain(in_cells.map(|(_, unit)| unit));
        let scale = match in_the_row.find(|unit| !unit.is_empty()) {
            Some(unit) if titled.is_none() => {
                scale.or_written(unit).map_err(|cause| source.error_at(row.line, cause))?
            }
            _ => {
                assumes_celsius.set(stated.is_none());
                scale
            }
        };
        let cells = Cells { row, scale };
        let value = |column: &Option<Column>| column.as_ref().map(|column| cells.value(column)).transpose();
        let difference = |column: &Option<Column>| column.as_ref().map(|column| cells.difference(column)).transpose();
        let reference = value(&reference)?;
        let indication = value(&indication)?;
        let point = StatedPoint {
            reference,
            indication,
            resistance_ohm: resistance.as_ref().map(|column| row.ohms(column)).transpose()?,
            frequency_hz: None,
            correction: difference(&correction)?,
            error: difference(&error)?,
            expanded_uncertainty: uncertainty
                .as_ref()
                .filter(|column| !in_ohms(column))
                .map(|column| cells.uncertainty(column, reference.or(indication)))
                .transpose()?,
            expanded_uncertainty_ohm: uncertainty
                .as_ref()
                .filter(in_ohms)
                .map(|column| row.ohms(column))
                .transpose()?,
            k: row.number_of(&k)?,
        };
        Ok((row.line, point))
    })?;
    if assumes_celsius.get() && mentions_fahrenheit(source) {
        return Err(source.error("it speaks of °F, but not for every value; title a column as in \"reference (°F)\""));
    }
    Ok(Tabled { quantity: scale.quantity, assumes_celsius: assumes_celsius.get(), points })
}

/// Turns stated points into full ones, and notes on the certificate what had to be assumed.
pub(crate) fn points(
    stated: &[StatedPoint],
    quantity: Quantity,
    formula: Option<&str>,
    notes: &mut Vec<String>,
) -> Fallible<Vec<Point>> {
    if quantity != Quantity::Temperature && stated.iter().any(|point| point.resistance_ohm.is_some()) {
        return Err(format!("a resistance gives a temperature, and not a {}", quantity.name()).into());
    }
    let formula = formula.filter(|_| quantity == Quantity::Temperature);
    let mut note = |text: String| {
        if !notes.contains(&text) {
            notes.push(text);
        }
    };
    let readout = match (formula, stated.iter().find_map(|point| point.resistance_ohm)) {
        (Some(formula), _) => {
            note(format!("Resistances are turned into indications by the logger's formula {formula}."));
            Some(Readout::formula(formula)?)
        }
        (None, Some(ohms)) => {
            let curve = CallendarVanDusen::nominal_for(ohms);
            note(format!(
                "Resistances are turned into indications by the Pt{} curve of IEC 60751. If the logger uses another, state it as the readout.",
                curve.r0
            ));
            Some(Readout::Curve(curve))
        }
        (None, None) => None,
    };
    if stated.iter().any(|point| point.k.is_none()) {
        note("No coverage factor is stated, so k = 2 is taken.".into());
    }
    let point = |stated: &StatedPoint| -> Fallible<Point> {
        let (reference, indication) = stated.compared(quantity, readout.as_ref())?;
        let uncertainty = match (
            stated.expanded_uncertainty,
            stated.expanded_uncertainty_ohm.zip(stated.resistance_ohm).zip(readout.as_ref()),
        ) {
            (Some(stated), _) => stated,
            (None, Some(((ohms, at), readout))) => readout.in_kelvins(ohms, at)?,
            (None, None) => {
                return Err(
                    format!("the point at {reference} {} has no `expanded_uncertainty`", quantity.unit()).into()
                );
            }
        };
        let mut point =
            Point::new(round_to(reference, 9), round_to(indication, 9), uncertainty, stated.k.unwrap_or(2.0));
        point.correction = round_to(point.correction, 9);
        point.resistance_ohm = stated.resistance_ohm;
        Ok(point)
    };
    stated.iter().map(point).collect()
}
