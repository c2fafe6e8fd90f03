//! The user's word on single columns, over that of the layout and the titles; and what is left for it to settle.

use super::by_titles::Clues;
use super::gauge::Gauge;
use super::period;
use super::words::{Word, Wording};
use crate::observations::{ColumnChoice, Origin};
use crate::table::{Column, Lack, Table};
use crate::{Result, first_of, quoted};
use climatology::series::Span;
use std::collections::BTreeMap;

const MOST_LISTED: usize = 10;

fn overrule(gauge: &mut Gauge, choice: &ColumnChoice) {
    if let Some(unit) = choice.unit {
        gauge.basis.unit = unit;
        gauge.basis.origin = Origin::User;
        gauge.doubt = None;
    }
    gauge.basis.scale = choice.scale.unwrap_or(gauge.basis.scale);
    if let Some(span) = choice.period {
        gauge.period.fix(span, gauge.element);
        gauge.period.stated = Some(span);
        gauge.period.is_open = false;
    }
}

/// A choice replaces what its column was taken for, and any other column of the same element and period.
pub(super) fn apply(table: &mut Table, mut others: Vec<Gauge>, clues: &Clues) -> Result<Vec<Gauge>> {
    let options = clues.options;
    let mut choices: BTreeMap<usize, (Column, &ColumnChoice)> = BTreeMap::new();
    for choice in &options.columns {
        let column = table.required(&[&choice.title])?;
        choices.insert(column.index, (column, choice));
    }
    let mut chosen = Vec::new();
    for (column, choice) in choices.into_values() {
        let is_its_own = |gauge: &mut Gauge| gauge.column.index == column.index && gauge.element == choice.element;
        let mut own: Vec<Gauge> = others.extract_if(.., is_its_own).collect();
        others.retain(|gauge| gauge.column.index != column.index || gauge.is_one_of_many);
        if !options.wants(choice.element) {
            continue;
        }
        if own.is_empty() {
            own.push(clues.gauge(table, column, choice.element));
        }
        own.iter_mut().for_each(|gauge| overrule(gauge, choice));
        chosen.append(&mut own);
    }
    let is_replaced = |other: &Gauge| {
        let is_alike = |gauge: &Gauge| gauge.element == other.element && gauge.station == other.station;
        chosen.iter().any(|gauge| is_alike(gauge) && period_of(gauge) == period_of(other) && !gauge.is_one_of_many)
    };
    others.retain(|other| (options.columns.is_empty() || options.other_columns_too) && !is_replaced(other));
    chosen.append(&mut others);
    Ok(chosen)
}

fn period_of(gauge: &Gauge) -> Option<Span> {
    let is_daily = Wording::of(&gauge.column.name).has(Word::Daily);
    gauge.period.stated.or(is_daily.then_some(Span::DAY)).filter(|_| !period::is_reading(gauge.element))
}

/// Columns that nobody has told apart, and a station that is named twice.
pub(super) fn lacks(table: &Table, gauges: &[Gauge], clues: &Clues) -> Vec<Lack> {
    let mut alike = BTreeMap::<_, Vec<&Gauge>>::new();
    for gauge in gauges.iter().filter(|gauge| gauge.period.is_open) {
        // On rows of days, "daily" tells nothing apart.
        let period = period_of(gauge).filter(|&period| period != Span::DAY || clues.rhythm.is_within_days());
        alike.entry((gauge.element, &gauge.station, period)).or_default().push(gauge);
    }
    let mut lacks = Vec::new();
    for twins in alike.values().filter(|twins| twins.len() > 1).take(MOST_LISTED) {
        let handles: Vec<String> = twins.iter().map(|gauge| quoted(&table.handle(&gauge.column))).collect();
        let element = twins[0].element;
        let cause = format!(
            "{} all hold {element}; choose one with --column, or with --value",
            first_of(&handles, MOST_LISTED)
        );
        lacks.push(Lack::new(cause).mended_by("--column", format!("{}={element}", table.handle(&twins[0].column))));
    }
    let of_a_station = gauges.iter().find(|gauge| gauge.station.is_some());
    if let Some((stations, gauge)) = clues.companions.station.as_ref().zip(of_a_station) {
        let titles = [stations, &gauge.column].map(|column| quoted(&column.title)).join(" and ");
        lacks.push(Lack::new(format!("{titles} both seem to name the station; choose one column with --value")));
    }
    lacks
}
