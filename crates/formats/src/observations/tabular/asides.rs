//! Lines of words among and below a table's rows, which are met only once the rows above them have been read.

use super::conclusion::with_unit;
use super::gauge::Gauge;
use super::legend::{Legend, Said};
use super::titles::has_any;
use crate::observations::Origin;
use crate::quoted;
use crate::table::timing::Timing;
use crate::table::{Lack, Table};

const OF_A_STATION: &str = "station site estacion estacao stasjon stazione";

/// What they say against the way in which the rows were read.
pub(super) fn lacks(table: &Table, gauges: &[Gauge], timing: &Timing, station_is_a_guess: bool) -> Vec<Lack> {
    let asides = table.asides();
    if asides.is_empty() {
        return Vec::new();
    }
    let lines: Vec<String> = asides.iter().map(|(_, text)| text.clone()).collect();
    let mut lacks = Vec::from_iter(timing.lack_after(table, &lines));

    let legend = Legend::in_lines(table, &lines);
    let is_open = |gauge: &&Gauge| {
        gauge.basis.origin != Origin::User && !gauge.units_used.is_empty() && gauge.unit_in_row.is_empty()
    };
    let mut open: Vec<&Gauge> = gauges.iter().filter(is_open).collect();
    open.dedup_by_key(|gauge| gauge.element);
    for gauge in open {
        let (words, likely) = match legend.unit(&gauge.column, gauge.element) {
            Said::Unit(stated) if stated.unit != gauge.basis.unit => {
                (format!("the remarks say {}", stated.unit), Some(stated))
            }
            Said::Unclear(words) if gauge.basis.origin == Origin::Assumed => (words, None),
            _ => continue,
        };
        let cause = format!(
            "{} was read in {}, but below the header {words}; give its --unit, or split the file where that changes",
            quoted(&gauge.column.title),
            gauge.basis.unit
        );
        lacks.push(with_unit(Lack::new(cause), table, gauge, likely.filter(|_| gauge.basis.origin == Origin::Assumed)));
    }

    let names_a_station = |text: &str| {
        text.split_once([':', '=', ',', ';'])
            .is_some_and(|(label, _)| label.len() <= 20 && has_any(label, OF_A_STATION))
    };
    if let Some((line, text)) = asides.iter().find(|(_, text)| station_is_a_guess && names_a_station(text)) {
        let cause = format!(
            "{} seems to start another station's rows; give each its own file, or if all is one station's, say so with \
             --station-id",
            quoted(text)
        );
        lacks.push(Lack::new(cause).on_line(*line));
    }
    lacks
}
