//! A table's first rows as they are, with what each column is taken for.

use super::gauge::Gauge;
use super::planning::Sketch;
use crate::Source;
use crate::observations::{ColumnChoice, Options, Origin, file};
use crate::table::{Column, Table};

const ROWS_SHOWN: usize = 8;

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Outline {
    /// The line of the titles, if there are any.
    pub header: Option<u64>,
    pub columns: Vec<Outlined>,
    /// The first few, each with a cell for every column.
    pub rows: Vec<Vec<String>>,
}

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Outlined {
    /// As [`Options`] take it: the title, or `column 3` where that is empty or shared.
    pub title: String,
    pub purpose: Purpose,
}

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Purpose {
    Unread,
    Time,
    Station,
    /// A unit that is only assumed is `None`.
    Values(ColumnChoice),
    /// It is read in a way that no choice expresses: as flags, as the elements or values of a long table, or as one
    /// of several stations.
    Other,
}

/// What the user would have to say for a gauge to be as it is.
pub(super) fn choice_of(table: &Table, gauge: &Gauge) -> ColumnChoice {
    ColumnChoice {
        unit: Some(gauge.basis.unit).filter(|_| gauge.basis.origin != Origin::Assumed && gauge.doubt.is_none()),
        scale: Some(gauge.basis.scale).filter(|&scale| scale != 1.0),
        period: gauge.period.stated.filter(|_| !super::period::is_reading(gauge.element)),
        ..ColumnChoice::new(&table.handle(&gauge.column), gauge.element)
    }
}

fn purpose(table: &Table, sketch: &Sketch, column: &Column) -> Purpose {
    let is_it = |other: &Column| other.index == column.index;
    if let Some(gauge) = sketch.gauges.iter().find(|gauge| is_it(&gauge.column)) {
        return if gauge.is_one_of_many { Purpose::Other } else { Purpose::Values(choice_of(table, gauge)) };
    }
    if sketch.timing.iter().flat_map(|timing| timing.columns()).any(is_it) {
        Purpose::Time
    } else if sketch.whose.template().only_cell().is_some_and(is_it) {
        Purpose::Station
    } else if sketch.unread_columns.iter().any(is_it) || column.title.is_empty() {
        Purpose::Unread
    } else {
        Purpose::Other
    }
}

/// `None` if the file is no table. It need not be one that can be read.
pub fn outline(source: &Source, options: &Options) -> Option<Outline> {
    file::is_table(source).then_some(())?;
    // The rows help most where what the user has said does not fit.
    let unspoken = Options { dialect: options.dialect.clone(), ..Options::default() };
    let (mut table, layout) = super::open(source, options).or_else(|_| super::open(source, &unspoken)).ok()?;
    let sketch = Sketch::of(&mut table, layout, options).ok();
    let outlined = |column: &Column| Outlined {
        title: table.handle(column),
        purpose: sketch.as_ref().map_or(Purpose::Unread, |sketch| purpose(&table, sketch, column)),
    };
    let cells = |row: crate::table::Row| table.columns.iter().map(|column| row.text(column).to_owned()).collect();
    Some(Outline {
        header: table.header_line,
        columns: table.columns.iter().map(outlined).collect(),
        rows: table.sample().take(ROWS_SHOWN).map(cells).collect(),
    })
}
