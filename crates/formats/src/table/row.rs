//! The typed cells of one row.

use super::cells::Cells;
use super::{Column, Table, key, moment};
use crate::{Error, Result, quoted};
use climatology::{Element, Unit};

#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    pub(crate) table: &'a Table<'a>,
    pub(crate) line: u64,
    pub(super) cells: Cells<'a>,
}

impl<'a> Row<'a> {
    pub(crate) fn error(&self, cause: impl ToString) -> Error {
        self.table.source.error_at(self.line, cause)
    }

    pub(crate) fn fault(&self, column: &Column, cause: impl ToString) -> Error {
        self.error(format!("column {}: {}", quoted(&column.title), cause.to_string()))
    }

    /// Empty where the row is short.
    pub(crate) fn text(&self, column: &Column) -> &'a str {
        crate::spreadsheet::unguarded(self.cells.get(column.index))
    }

    /// An identifier or a part of a date, without the ".0" that a data frame gives to every number.
    pub(crate) fn label(&self, column: &Column) -> &'a str {
        let text = self.text(column);
        text.strip_suffix(".0").filter(|whole| whole.bytes().all(|byte| byte.is_ascii_digit())).unwrap_or(text)
    }

    pub(crate) fn text_of(&self, column: &Option<Column>) -> &'a str {
        column.as_ref().map_or("", |column| self.text(column))
    }

    pub(crate) fn parsed<T: std::str::FromStr<Err: ToString>>(&self, column: &Column) -> Result<T> {
        self.text(column).parse().map_err(|cause| self.fault(column, cause))
    }

    /// The number and the unit written after it, if any; `None` for a missing value.
    pub(crate) fn quantity(&self, column: &Column) -> Result<Option<(f64, &'a str)>> {
        self.quantity_in(self.text(column), column)
    }

    /// The same, from a part of the column's cell.
    pub(crate) fn quantity_in(&self, text: &'a str, column: &Column) -> Result<Option<(f64, &'a str)>> {
        self.table.decimal.read(text).map_err(|cause| self.fault(column, cause))
    }

    /// Keeps a line that is no row of data among the table's [asides](Table::asides).
    pub(crate) fn set_aside(&self) {
        self.table.set_aside(self.line, &self.cells.to_record());
    }

    pub(crate) fn repeats(&self, other: &Row) -> bool {
        self.cells.iter().eq(other.cells.iter())
    }

    pub(crate) fn first_text(&self) -> &'a str {
        self.cells.iter().find(|cell| !cell.is_empty()).unwrap_or_default()
    }

    pub(crate) fn number_of(&self, column: &Option<Column>) -> Result<Option<f64>> {
        Ok(column.as_ref().map(|column| self.quantity(column)).transpose()?.flatten().map(|(number, _)| number))
    }

    /// A number that must be there, and its unit from the cell or the header.
    pub(crate) fn with_unit<'c>(&self, column: &'c Column) -> Result<(f64, &'c str)>
    where
        'a: 'c,
    {
        let (number, unit) = self.quantity(column)?.ok_or_else(|| self.fault(column, "the value is missing"))?;
        Ok((number, if unit.is_empty() { column.unit.as_deref().unwrap_or_default() } else { unit }))
    }

    pub(crate) fn number(&self, column: &Column) -> Result<f64> {
        Ok(self.with_unit(column)?.0)
    }

    fn in_unit_of(&self, column: &Column, element: Element) -> Result<(f64, Unit)> {
        let (number, unit) = self.with_unit(column)?;
        let unit = if unit.is_empty() {
            Ok(element.unit())
        } else {
            unit.parse().and_then(|unit: Unit| unit.measuring(element))
        };
        Ok((number, unit.map_err(|cause| self.fault(column, cause))?))
    }

    /// In the element's own unit.
    pub(crate) fn measure(&self, column: &Column, element: Element) -> Result<f64> {
        self.in_unit_of(column, element).map(|(number, unit)| unit.convert(number, element.unit()))
    }

    pub(crate) fn celsius(&self, column: &Column) -> Result<f64> {
        self.measure(column, Element::Temperature)
    }

    /// A temperature difference or uncertainty.
    pub(crate) fn kelvins(&self, column: &Column) -> Result<f64> {
        if column.unit.as_deref() == Some("mK") {
            return Ok(self.number(column)? / 1000.0);
        }
        self.in_unit_of(column, Element::Temperature)
            .map(|(number, unit)| unit.convert_difference(number, Unit::Celsius))
    }

    /// A number in the first of `units`, each of which comes with its size.
    pub(crate) fn scaled(&self, column: &Column, units: &[(&str, f64)]) -> Result<f64> {
        let (number, unit) = self.with_unit(column)?;
        let known = units.iter().find(|(name, _)| unit.is_empty() || key(name) == key(unit));
        known
            .map(|(_, size)| number * size)
            .ok_or_else(|| self.fault(column, format!("unknown unit {}; use {}", quoted(unit), units[0].0)))
    }

    pub(crate) fn ohms(&self, column: &Column) -> Result<f64> {
        self.scaled(column, &[("ohm", 1.0), ("ohms", 1.0), ("Ω", 1.0), ("kohm", 1e3), ("kΩ", 1e3)])
    }

    pub(crate) fn milliamperes(&self, column: &Column) -> Result<f64> {
        self.scaled(column, &[("mA", 1.0), ("A", 1e3), ("µA", 1e-3), ("uA", 1e-3)])
    }

    pub(crate) fn moment(&self, column: &Column) -> Result<moment::Moment> {
        moment::parse(self.text(column), self.table.dates).map_err(|cause| self.fault(column, cause))
    }
}
