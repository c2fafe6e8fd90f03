//! What the gauges have met: the reasons to refuse a table, each with its remedy, and the notes on one that is read.

use super::gauge::{Gauge, MAX_LISTED};
use crate::observations::intake::Intake;
use crate::observations::{Origin, UnitUsed};
use crate::quoted;
use crate::table::unit_text::Scaled;
use crate::table::{Lack, Table};
use climatology::Unit;
use std::collections::BTreeSet;

/// In a flag, it stands for what the file gives no hint of.
pub(super) const ANY_UNIT: &str = "UNIT";

pub(super) fn written_unit(Scaled { unit, scale }: Scaled) -> String {
    if scale == 1.0 { unit.to_string() } else { format!("{scale} {unit}") }
}

/// A flag as it is typed, for a note.
pub(super) fn typed(flag: &str, value: &str) -> String {
    let joint = if value.starts_with('-') { '=' } else { ' ' };
    format!("{flag}{joint}{}", crate::shell_word(value))
}

pub(super) fn with_unit(lack: Lack, table: &Table, gauge: &Gauge, unit: Option<Scaled>) -> Lack {
    match unit {
        Some(Scaled { scale, .. }) if gauge.is_one_of_many && scale != 1.0 => lack.mended_by("--scale", scale),
        _ if gauge.is_one_of_many => lack.mended_by("--unit", unit.map_or(ANY_UNIT.into(), written_unit)),
        _ => lack.mended_by("--column", choice(table, gauge, unit)),
    }
}

fn choice(table: &Table, gauge: &Gauge, unit: Option<Scaled>) -> String {
    format!("{}={}:{}", table.handle(&gauge.column), gauge.element, unit.map_or(ANY_UNIT.into(), written_unit))
}

fn likely(gauge: &Gauge) -> Option<Scaled> {
    gauge.doubt.as_ref()?.likely
}

fn contradiction(table: &Table, gauge: &Gauge) -> Option<Lack> {
    let cause = gauge.witness.contradiction(&gauge.column, gauge.basis)?;
    let fitting = gauge.witness.fitting_units(gauge.element, gauge.basis.scale);
    let names: Vec<String> = fitting.iter().copied().map(written_unit).collect();
    let lack =
        Lack::new(if names.is_empty() { cause } else { format!("{cause} (they would fit {})", names.join(" or ")) });
    Some(with_unit(lack, table, gauge, Some(&fitting).filter(|fitting| fitting.len() == 1).map(|fitting| fitting[0])))
}

fn unreadable(gauge: &Gauge) -> Option<Lack> {
    let ((first, line), others) = gauge.left_out.unreadable.split_first()?;
    let listed = others.iter().take(MAX_LISTED - 1);
    let mut cause = format!("column {}: {} is not a number", quoted(&gauge.column.title), quoted(first));
    cause.extend(listed.map(|(cell, line)| format!(", nor is {} on line {line}", quoted(cell))));
    if others.len() >= MAX_LISTED {
        cause += ", nor are others";
    }
    cause += "; correct the file, or say with --code that such a cell is missing, a trace, zero or accumulated";
    let cells = gauge.left_out.unreadable.iter().take(MAX_LISTED);
    Some(
        cells.fold(Lack::new(cause).on_line(*line), |lack, (cell, _)| {
            lack.mended_by("--code", format!("{cell}=MEANING"))
        }),
    )
}

fn withheld(gauge: &Gauge) -> Option<String> {
    let doubt = gauge.doubt.as_ref().filter(|doubt| gauge.left_out.withheld > 0 || doubt.refuses)?;
    Some(format!("{} is not read: {}; give its --unit", quoted(&gauge.column.title), doubt.reason))
}

/// Adds to the lacks that are known. If there are any, it also adds what would be the next run's trouble.
pub(super) fn lacks(table: &Table, mut lacks: Vec<Lack>, gauges: &[Gauge]) -> Vec<Lack> {
    let is_contradicted = |gauge: &&Gauge| gauge.witness.contradiction(&gauge.column, gauge.basis).is_some();
    let could_be_fahrenheit = |gauge: &Gauge| {
        gauge.witness.fitting_units(gauge.element, gauge.basis.scale).iter().any(|one| one.unit == Unit::Fahrenheit)
    };
    let may_not_be_metric = gauges.iter().filter(is_contradicted).any(could_be_fahrenheit);
    let is_refused = !lacks.is_empty()
        || gauges.iter().all(|gauge| gauge.units_used.is_empty())
        || gauges.iter().any(|gauge| {
            is_contradicted(&gauge)
                || !gauge.left_out.unreadable.is_empty()
                || gauge.doubt.as_ref().is_some_and(|doubt| doubt.refuses)
        });
    if !is_refused {
        return Vec::new();
    }
    // One flag mends all the columns of a table that has one for each station.
    let mut mended = BTreeSet::new();
    for gauge in gauges {
        let unstated = || {
            let is_assumed = gauge.units_used.iter().any(|(_, origin)| *origin == Origin::Assumed);
            let cause = format!("{} states no unit, and may not be metric either", quoted(&gauge.column.title));
            (may_not_be_metric && is_assumed).then_some(cause)
        };
        let doubted = || Some(with_unit(Lack::new(withheld(gauge).or_else(unstated)?), table, gauge, likely(gauge)));
        let of_its_unit = contradiction(table, gauge).or_else(doubted);
        let quantity = gauge.element.unit().symbol();
        lacks.extend(of_its_unit.filter(|_| !gauge.is_one_of_many || mended.insert(quantity)));
        lacks.extend(unreadable(gauge).filter(|_| !gauge.is_one_of_many || mended.insert("cells")));
    }
    lacks
}

pub(super) fn notes(table: &Table, gauges: &[Gauge], intake: &mut Intake) -> Vec<String> {
    let mut notes = Vec::new();
    for gauge in gauges {
        let Gauge { column, element, basis, witness, left_out, .. } = gauge;
        let title = quoted(&column.title);
        notes.extend(withheld(gauge).map(|note| match gauge.is_one_of_many {
            true => note,
            false => format!("{note}, or {}", typed("--column", &choice(table, gauge, likely(gauge)))),
        }));
        for &(unit, origin) in &gauge.units_used {
            intake.used(UnitUsed {
                element: *element,
                column: Some(column.title.clone()),
                unit,
                scale: basis.scale,
                origin,
            });
            if origin == Origin::Assumed {
                notes
                    .push(format!("{title} states no unit for {element}, and {unit} is assumed; --unit names another"));
            }
        }
        if witness.wild > 0 {
            notes.push(format!("{} value(s) of {title} are physically implausible, and are kept", witness.wild));
        }
        if !left_out.codes.is_empty() {
            notes.push(format!("in {title}, {} is taken to mean no value", left_out.codes.join(" or ")));
        }
        if left_out.negative > 0 {
            notes.push(format!(
                "{} negative value(s) of {title} are left out; if {} means none, add {}, or =trace for a trace",
                left_out.negative,
                left_out.first_negative,
                typed("--code", &format!("{}=zero", left_out.first_negative))
            ));
        }
        if left_out.errors > 0 {
            let cells = left_out.error_cells.join(", ");
            notes.push(format!("{} error cell(s) of {title} are left out: {cells}", left_out.errors));
        }
    }
    let missing: u64 = gauges.iter().map(|gauge| gauge.left_out.missing).sum();
    if missing > 0 {
        notes.push(format!("{missing} missing values are left out"));
    }
    notes
}
