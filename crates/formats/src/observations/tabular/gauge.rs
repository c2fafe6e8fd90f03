//! One column's values of one element: from a cell to a number in the element's own unit, with its flag.

use super::codes::{self, Codes};
use super::period::Period;
use super::units::{Basis, Doubt};
use super::witness::Witness;
use crate::observations::bulletins::Value;
use crate::observations::layout::{Condition, Meanings, Pattern};
use crate::observations::{Origin, Sense};
use crate::table::{Column, Row, Template, number};
use crate::{Result, quoted};
use climatology::series::{Flag, Span, Time};
use climatology::{Element, Unit};
use std::collections::HashMap;

pub(super) const MAX_LISTED: usize = 5;

#[derive(Clone)]
pub(super) struct Gauge {
    pub(super) column: Column,
    pub(super) element: Element,
    /// In a table with a column for each station.
    pub(super) station: Option<String>,
    /// The rows that it applies to.
    pub(super) when: Vec<Condition>,
    /// Its column has other elements in other rows, or it is one of many that differ in their station or month.
    pub(super) is_one_of_many: bool,
    pub(super) basis: Basis,
    pub(super) doubt: Option<Doubt>,
    pub(super) unit_in_row: Template,
    pub(super) period: Period,
    pub(super) codes: Codes,
    /// Picks the number out of a cell that holds more.
    pub(super) number: Option<Pattern>,
    pub(super) flags: Vec<(Column, Meanings)>,
    pub(super) units_used: Vec<(Unit, Origin)>,
    pub(super) witness: Witness,
    pub(super) left_out: LeftOut,
    /// For each station, the first of the days whose amounts are in its next value.
    pub(super) carried: HashMap<String, i64>,
}

#[derive(Clone, Default)]
pub(super) struct LeftOut {
    pub(super) missing: u64,
    pub(super) codes: Vec<String>,
    pub(super) errors: u64,
    pub(super) error_cells: Vec<String>,
    pub(super) withheld: u64,
    pub(super) negative: u64,
    pub(super) first_negative: String,
    /// Different cells that are no numbers, each with its first line. One more than are listed stands for the rest.
    pub(super) unreadable: Vec<(String, u64)>,
}

/// A cell's number as it is written, with the unit after it if there is one.
struct Written<'r> {
    number: f64,
    unit: &'r str,
    flag: Option<Flag>,
}

impl Gauge {
    pub(super) fn new(column: Column, element: Element, basis: Basis) -> Self {
        Self {
            column,
            element,
            station: None,
            when: Vec::new(),
            is_one_of_many: false,
            basis,
            doubt: None,
            unit_in_row: Template::default(),
            period: Period::default(),
            codes: Codes::default(),
            number: None,
            flags: Vec::new(),
            units_used: Vec::new(),
            witness: Witness::default(),
            left_out: LeftOut::default(),
            carried: HashMap::new(),
        }
    }

    /// Its own, and those that say something about its values.
    pub(super) fn columns(&self) -> impl Iterator<Item = &Column> {
        let conditions = self.when.iter().flat_map(|condition| condition.subject.columns());
        let flags = self.flags.iter().map(|(column, _)| column);
        [&self.column]
            .into_iter()
            .chain(conditions)
            .chain(flags)
            .chain(self.unit_in_row.columns())
            .chain(self.period.written.columns())
    }

    pub(super) fn applies_to(&self, row: &Row) -> bool {
        self.when.iter().all(|condition| condition.holds(row))
    }

    /// As it is written, if it is no code.
    pub(super) fn number_in(&self, row: &Row) -> Option<f64> {
        let cell = row.text(&self.column);
        let (number, _) = row.quantity(&self.column).ok().flatten()?;
        let is_a_code =
            self.codes.sense(cell, self.element).is_some() || self.codes.is_usual(number, self.element, self.basis);
        (!is_a_code).then_some(number)
    }

    /// The value, and the letter of a check that it failed.
    pub(super) fn read(&mut self, row: &Row, station: &str, time: Time) -> Result<Option<(Value, Option<char>)>> {
        let whole_cell = row.text(&self.column);
        let picked = |pattern: &Pattern| pattern.named(whole_cell, "number").or_else(|| pattern.capture(whole_cell));
        let cell = self.number.as_ref().and_then(picked).unwrap_or(whole_cell);
        let sense = self.codes.sense(cell, self.element);
        if sense == Some(Sense::Accumulated) {
            self.carried.entry(station.into()).or_insert(time.utc_day());
            return Ok(None);
        }
        let carried_since = if self.carried.is_empty() { None } else { self.carried.remove(station) };
        let Some(written) = self.written(row, cell, sense)? else { return Ok(None) };
        let Some((unit, origin)) = self.unit(row, written.unit).map_err(|cause| row.fault(&self.column, cause))? else {
            self.left_out.withheld += 1;
            return Ok(None);
        };
        let scale = self.basis.scale;
        let scaled = if scale == 1.0 { written.number } else { (written.number * scale * 1e9).round() / 1e9 };
        let number = unit.convert(scaled, self.element.unit()) + 0.0;
        if number.abs() > 1e9 {
            return Err(row.fault(&self.column, format!("{:e} is far beyond any observation", written.number)));
        }
        let in_the_cell = self.number.as_ref().and_then(|pattern| pattern.named(whole_cell, "period"));
        let span = match carried_since {
            Some(first) => since(first, time).map_err(|cause| row.fault(&self.column, cause))?,
            None => self.period.of(row, in_the_cell, self.element, time)?,
        };
        let time = self.period.end(time, span);
        let Some((value, letter)) =
            self.flagged(row, Value { flag: written.flag, ..Value::new(time, self.element, number, span) })
        else {
            self.left_out.missing += 1;
            return Ok(None);
        };
        if !self.units_used.contains(&(unit, origin)) {
            self.units_used.push((unit, origin));
        }
        if value.flag != Some(Flag::Suspect) {
            self.witness.hear(self.element, origin, number, (written.number, row.line));
        }
        Ok(Some((value, letter)))
    }

    fn written<'r>(&mut self, row: &Row<'r>, cell: &'r str, sense: Option<Sense>) -> Result<Option<Written<'r>>> {
        let left_out = &mut self.left_out;
        let found = match sense {
            Some(Sense::Trace) => return Ok(Some(Written { number: 0.0, unit: "", flag: Some(Flag::Trace) })),
            Some(Sense::Zero) => Some((0.0, "")),
            Some(_) => None,
            None if number::is_error(cell) => {
                left_out.errors += 1;
                if left_out.error_cells.len() < MAX_LISTED {
                    left_out.error_cells.push(format!("{} on line {}", quoted(cell), row.line));
                }
                return Ok(None);
            }
            None => match row.quantity_in(cell, &self.column) {
                Err(_) if number::leading(cell).is_none() => {
                    if left_out.unreadable.len() <= MAX_LISTED
                        && left_out.unreadable.iter().all(|(known, _)| known != cell)
                    {
                        left_out.unreadable.push((cell.into(), row.line));
                    }
                    return Ok(None);
                }
                found => found?,
            },
        };
        let Some((number, unit)) = found else {
            left_out.missing += 1;
            return Ok(None);
        };
        if self.codes.is_usual(number, self.element, self.basis) {
            left_out.missing += 1;
            if left_out.codes.len() < MAX_LISTED && !left_out.codes.contains(&number.to_string()) {
                left_out.codes.push(number.to_string());
            }
            return Ok(None);
        }
        if number < 0.0 && codes::is_an_amount(self.element) {
            if left_out.negative == 0 {
                left_out.first_negative = cell.into();
            }
            left_out.negative += 1;
            return Ok(None);
        }
        Ok(Some(Written { number, unit, flag: None }))
    }

    fn unit(&self, row: &Row, in_cell: &str) -> std::result::Result<Option<(Unit, Origin)>, climatology::Error> {
        let in_row = self.unit_in_row.fill(row);
        let stated =
            [in_cell, in_row.as_deref().unwrap_or_default()].into_iter().find(|unit| !matches!(*unit, "" | "°"));
        match stated {
            Some(text) => match text.parse::<Unit>() {
                Err(_) if self.basis.origin == Origin::User => Ok(Some((self.basis.unit, Origin::User))),
                unit => Ok(Some((unit?.measuring(self.element)?, Origin::File))),
            },
            None => Ok(self.doubt.is_none().then_some((self.basis.unit, self.basis.origin))),
        }
    }

    /// `None` if a flag says that there is no value.
    fn flagged(&self, row: &Row, mut value: Value) -> Option<(Value, Option<char>)> {
        let mut letter = None;
        for (column, meanings) in &self.flags {
            let cell = row.text(column);
            let says = |pattern: &Option<Pattern>| pattern.as_ref().is_some_and(|pattern| pattern.matches(cell));
            if cell.is_empty() {
                continue;
            }
            if says(&meanings.missing) {
                return None;
            }
            if says(&meanings.trace) && codes::is_an_amount(value.element) && value.value == 0.0 {
                value.flag = value.flag.max(Some(Flag::Trace));
            }
            if says(&meanings.estimated) {
                value.flag = value.flag.max(Some(Flag::Estimated));
            }
            // With its period lost, a value could be taken for a day's wherever it is passed on. So it is suspect.
            if says(&meanings.accumulated) && matches!(value.span, Span::DAY | Span::Unstated) {
                value = Value { span: Span::Unstated, flag: Some(Flag::Suspect), ..value };
            }
            if says(&meanings.suspect) {
                value.flag = Some(Flag::Suspect);
                letter = meanings.suspect.as_ref().and_then(|pattern| pattern.capture(cell)?.chars().next());
            }
        }
        Some((value, letter))
    }
}

/// From the start of the day `first` to the end of that of `time`.
fn since(first: i64, time: Time) -> std::result::Result<Span, &'static str> {
    let seconds = u32::try_from((time.utc_day() - first + 1) * 86_400).ok().filter(|&seconds| seconds > 86_400);
    seconds.map(Span::Seconds).ok_or("this value follows amounts that it includes, and its day does not; sort the rows")
}
