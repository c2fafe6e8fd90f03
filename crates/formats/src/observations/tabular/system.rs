//! Which of a layout's systems of units a table is in, by how its numbers are written.

use super::gauge::Gauge;
use crate::Result;
use crate::observations::Options;
use crate::observations::layout::{Pattern, System};
use crate::table::Table;
use climatology::Element;

/// How much of the file a sign's `text` sees.
const TEXT: usize = 64 << 10;
/// Enough to come upon rain in a desert.
const MAX_CELLS: usize = 20_000;

/// The first that the table shows, among those that have the user's units.
pub(super) fn choose<'s>(
    table: &Table,
    systems: &'s [System],
    gauges: &[Gauge],
    options: &Options,
) -> Result<&'s System> {
    let mut cells: Vec<(Element, String)> = Vec::new();
    table.for_each_until(|row| {
        for gauge in gauges.iter().filter(|gauge| gauge.applies_to(&row) && gauge.number_in(&row).is_some()) {
            cells.push((gauge.element, row.text(&gauge.column).replace(',', ".").replace('−', "-")));
        }
        cells.len() >= MAX_CELLS
    })?;
    let head = if table.is_workbook() { Vec::new() } else { table.source.head()? };
    let text = String::from_utf8_lossy(&head[..head.len().min(TEXT)]);

    let spelt = |name: &String, pattern: &Pattern| -> Vec<bool> {
        let is_named = |element: Element| name == element.name() || (name == "temperature" && element.is_temperature());
        cells.iter().filter(|(element, _)| is_named(*element)).map(|(_, cell)| pattern.matches(cell)).collect()
    };
    let is_shown = |system: &&System| {
        system.signs.iter().any(|sign| {
            sign.every.iter().all(|(name, pattern)| !spelt(name, pattern).contains(&false))
                && sign.some.iter().all(|(name, pattern)| spelt(name, pattern).contains(&true))
                && sign.text.as_ref().is_none_or(|pattern| pattern.matches(&text))
        })
    };
    let has_the_users_units =
        |system: &&System| options.units().all(|unit| system.units.iter().any(|own| own.0 == unit));
    let has_the_users_scale = |system: &&System| system.scale.unwrap_or(1.0) == options.scale.unwrap_or(1.0);
    let possible = || systems.iter().filter(has_the_users_units);
    let user_has_spoken = options.units().next().is_some() || options.scale.is_some() || cells.is_empty();
    let chosen = possible().find(is_shown).or_else(|| possible().find(has_the_users_scale).filter(|_| user_has_spoken));
    // Units of the user's that no system has together overrule those of the one that the table shows.
    chosen.or_else(|| systems.iter().find(is_shown)).ok_or_else(|| {
        let names: Vec<&str> = systems.iter().map(|system| system.name.as_str()).collect();
        table.error(format!(
            "these titles come in {}, and the numbers do not show which; give a --unit, with --scale 0.1 for tenths",
            names.join(", or in ")
        ))
    })
}
