//! A laboratory's tables: points to fit, raw logs, self-heating runs and comparison reports.

use crate::table::timing::Timing;
use crate::table::{Column, Row, Table, key, number};
use crate::{Dialect, Result, Source, quoted};
use climatology::series::Time;
use metrology::Quantity;
use metrology::comparison::{BathReading, Kind, Report};
use metrology::on_site::Log;
use metrology::self_heating::Reading;

/// A point to fit, in °C.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct FitPoint {
    pub indication: f64,
    pub correction: f64,
    pub expanded_uncertainty: Option<f64>,
}

/// Columns `indication` and one of `correction`, `error` and `reference`.
pub fn fit_points(source: &Source, dialect: &Dialect) -> Result<Vec<FitPoint>> {
    let point = |(line, stated): (u64, crate::points::StatedPoint)| {
        let (reference, indication) =
            stated.compared(Quantity::Temperature, None).map_err(|cause| source.error_at(line, cause))?;
        Ok(FitPoint {
            indication,
            correction: stated.correction.unwrap_or(reference - indication),
            expanded_uncertainty: stated.expanded_uncertainty,
        })
    };
    let tabled = crate::points::table(source, dialect, None)?;
    if tabled.quantity != Quantity::Temperature {
        let cause = format!(
            "{} is not a unit of temperature; `calibration certificate` fits the curves of other instruments",
            tabled.quantity.unit()
        );
        return Err(source.error(cause));
    }
    tabled.points.into_iter().map(point).collect()
}

/// Columns `current_mA` and `resistance_ohm`, and perhaps `reference_C`.
pub fn self_heating(source: &Source, dialect: &Dialect) -> Result<Vec<Reading>> {
    let table = Table::open(source, dialect)?;
    let current = table.required(&["current_mA", "current"])?;
    let resistance = table.required(&["resistance_ohm", "resistance"])?;
    let reference = table.optional(&["reference", "temperature"])?;
    table.map(|row| {
        let reference = reference.as_ref().map(|column| row.celsius(column)).transpose()?;
        Ok(Reading { current_ma: row.milliamperes(&current)?, resistance_ohm: row.ohms(&resistance)?, reference })
    })
}

/// Every column of numbers in the logs, by its name and in order of time. One sensor may span several files.
pub fn logs(sources: &[Source], dialect: &Dialect, zone: Option<&str>) -> Result<Vec<(String, Log)>> {
    let mut logs: Vec<(String, Log)> = Vec::new();
    for source in sources {
        let mut table = Table::open(source, dialect)?;
        let timing = Timing::find(&mut table, &[], zone)?;
        let thermal = |column: &&Column| {
            let numeric = table.sample().any(|row| row.celsius(column).is_ok());
            numeric
                && !timing.columns().contains(column)
                && !["", "record", "index"].contains(&key(&column.name).as_str())
        };
        for column in table.columns.iter().filter(thermal) {
            let at = logs.iter().position(|(name, _)| *name == column.name).unwrap_or_else(|| {
                logs.push((column.name.clone(), Log::new()));
                logs.len() - 1
            });
            table.for_each(|row| match (timing.of(&row)?, row.quantity(column)?) {
                (Time::Day(_), _) => Err(row.error("a calibration log needs the time of day")),
                (Time::Instant(instant), Some((value, _))) if !number::is_sentinel(value) => {
                    row.celsius(column).map(|t| logs[at].1.push((instant, t)))
                }
                _ => Ok(()),
            })?;
        }
    }
    for (_, log) in &mut logs {
        log.sort_by_key(|reading| reading.0);
    }
    Ok(logs)
}

fn choice<T: Copy>(row: &Row, column: &Column, options: &[(&str, T)]) -> Result<T> {
    let text = key(row.text(column));
    options.iter().find(|(start, _)| text.starts_with(start)).map(|(_, value)| *value).ok_or_else(|| {
        let known: Vec<&str> = options.iter().map(|(start, _)| *start).collect();
        row.fault(column, format!("{} is not one of {}", quoted(row.text(column)), known.join(", ")))
    })
}

fn kind(row: &Row, column: &Option<Column>) -> Result<Kind> {
    let kinds =
        [("main", Kind::Main), ("ice", Kind::Ice), ("tpw", Kind::TriplePoint), ("hysteresis", Kind::Hysteresis)];
    column.as_ref().map_or(Ok(Kind::Main), |column| choice(row, column, &kinds))
}

/// The columns that say which probe measured what.
struct Measured {
    model: Column,
    serial: Column,
    point: Option<Column>,
    nominal: Column,
    reference: Column,
    resistance: Column,
}

impl Measured {
    fn of(table: &Table) -> Result<Self> {
        Ok(Self {
            model: table.required(&["model"])?,
            serial: table.required(&["serial"])?,
            point: table.optional(&["point"])?,
            nominal: table.required(&["nominal_C", "nominal"])?,
            reference: table.required(&["reference_C", "reference"])?,
            resistance: table.required(&["resistance_ohm", "resistance"])?,
        })
    }
}

/// The participants' results. A file without a `lab` column is that of `lab`; without `k_…` columns, k is 2.
pub fn reports(source: &Source, dialect: &Dialect, lab: &str) -> Result<Vec<Report>> {
    let table = Table::open(source, dialect)?;
    let names = ["lab", "laboratory"];
    let labs = if lab.is_empty() { Some(table.required(&names)?) } else { table.optional(&names)? };
    let measured = Measured::of(&table)?;
    let date = table.optional(&["date"])?;
    let u_resistance = table.required(&["U_resistance_ohm", "U_resistance"])?;
    let u_reference = table.required(&["U_reference_C", "U_reference"])?;
    let k_resistance = table.optional(&["k_resistance"])?;
    let k_reference = table.optional(&["k_reference"])?;
    table.map(|row| {
        let blank = |column: &Column| number::is_missing(row.text(column));
        Ok(Report {
            place: format!("{}, line {}", source.name(), row.line),
            lab: labs.as_ref().map_or(lab, |column| row.text(column)).into(),
            point: kind(&row, &measured.point)?,
            dated: date.as_ref().is_none_or(|date| !blank(date)),
            model: row.text(&measured.model).into(),
            serial: row.text(&measured.serial).into(),
            nominal: row.celsius(&measured.nominal)?,
            resistance: row.ohms(&measured.resistance)?,
            resistance_uncertainty: if blank(&u_resistance) { 0.0 } else { row.ohms(&u_resistance)? },
            resistance_k: row.number_of(&k_resistance)?.unwrap_or(2.0),
            reference: row.celsius(&measured.reference)?,
            reference_uncertainty: if blank(&u_reference) { 0.0 } else { row.kelvins(&u_reference)? },
            reference_k: row.number_of(&k_reference)?.unwrap_or(2.0),
        })
    })
}

/// The pilot's measurements in liquid baths.
pub fn bath(source: &Source, dialect: &Dialect) -> Result<Vec<BathReading>> {
    let table = Table::open(source, dialect)?;
    let stage = table.required(&["stage"])?;
    let coupling = table.required(&["coupling"])?;
    let measured = Measured::of(&table)?;
    let current = table.required(&["current_mA", "current"])?;
    let uncertainty = table.required(&["U_C", "U"])?;
    table.map(|row| {
        Ok(BathReading {
            after_circulation: choice(&row, &stage, &[("initial", false), ("final", true)])?,
            in_liquid: choice(&row, &coupling, &[("liquid", true), ("air", false)])?,
            current_ma: row.milliamperes(&current)?,
            point: kind(&row, &measured.point)?,
            model: row.text(&measured.model).into(),
            serial: row.text(&measured.serial).into(),
            nominal: row.celsius(&measured.nominal)?,
            reference: row.celsius(&measured.reference)?,
            resistance: row.ohms(&measured.resistance)?,
            uncertainty: row.kelvins(&uncertainty)?,
        })
    })
}
