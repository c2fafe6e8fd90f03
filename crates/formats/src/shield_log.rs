//! The log of a radiation shield beside a reference.

use crate::table::{Column, Row, Table, number};
use crate::{Dialect, Result, Source, quoted};
use climatology::Element;
use metrology::shield::Reading;

/// In °C. No shield is this bad.
const LARGEST_ERROR: f64 = 30.0;

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct ShieldLog {
    pub readings: Vec<Reading>,
    /// What was assumed or left out.
    pub notes: Vec<String>,
}

fn value(row: &Row, column: &Column, element: Element) -> Result<Option<f64>> {
    let is_no_value = |(number, _): (f64, &str)| {
        // 999 W/m² is a common noon.
        number::is_sentinel(number) && !(element == Element::SolarRadiation && (0.0..1000.0).contains(&number))
    };
    if number::is_error(row.text(column)) || row.quantity(column)?.is_none_or(is_no_value) {
        return Ok(None);
    }
    let value = row.measure(column, element)?;
    if !element.plausible().contains(&value) {
        let unit = element.unit();
        return Err(row.fault(column, format!("{value} {unit} is not possible; state the unit in the column's title")));
    }
    Ok(Some(value))
}

/// Columns `indication`, `reference`, `wind_speed` and `solar_radiation`. A row that lacks one of them is left out.
pub fn read(source: &Source, dialect: &Dialect) -> Result<ShieldLog> {
    let table = Table::open(source, dialect)?;
    let columns = [
        (table.required(&["indication", "shield", "temperature"])?, Element::Temperature),
        (table.required(&["reference", "aspirated"])?, Element::Temperature),
        (table.required(&["wind_speed", "wind"])?, Element::WindSpeed),
        (table.required(&["solar_radiation", "irradiance", "radiation"])?, Element::SolarRadiation),
    ];
    let rows = table.map(|row| {
        let [indication, reference, wind, irradiance] =
            columns.each_ref().map(|(column, element)| value(&row, column, *element));
        let (Some(indication), Some(reference), Some(wind), Some(irradiance)) =
            (indication?, reference?, wind?, irradiance?)
        else {
            return Ok(None);
        };
        if (indication - reference).abs() > LARGEST_ERROR {
            return Err(row.error(format!("the indication and the reference are more than {LARGEST_ERROR} °C apart")));
        }
        Ok(Some(Reading { error: indication - reference, irradiance, wind }))
    })?;

    let readings: Vec<Reading> = rows.iter().flatten().copied().collect();
    let mut notes = Vec::new();
    for (column, element) in columns.iter().filter(|(column, _)| column.unit.is_none()) {
        notes.push(format!("the title {} states no unit, and {} is assumed", quoted(&column.title), element.unit()));
    }
    if readings.len() < rows.len() {
        notes.push(format!("{} row(s) lack a value, and are left out", rows.len() - readings.len()));
    }
    notes.extend(table.into_notes());
    Ok(ShieldLog { readings, notes })
}
