//! Observations in a table. A layout, the table's own titles and the user's word give a plan for reading its rows.

mod asides;
mod by_layout;
mod by_titles;
mod choices;
mod codes;
mod companions;
mod conclusion;
mod counters;
mod coverage;
mod day_by_month;
mod drafting;
mod gauge;
mod hints;
mod legend;
mod names;
mod outline;
mod period;
mod plan;
mod planning;
mod recognition;
mod repeats;
mod sequence;
mod system;
mod titles;
mod units;
mod unread;
mod witness;
mod words;

pub use drafting::{draft_layout, exact_layout};
pub use outline::{Outline, Outlined, Purpose, outline};
pub(super) use period::{parse as parse_period, written as written_period};
pub(super) use recognition::which_fit;

use super::intake::Intake;
use super::{Layout, Options};
use crate::table::{Draft, Lack, Table, toa5};
use crate::{Result, Source};
use day_by_month::Sheet;
use plan::Plan;
use planning::Sketch;

/// A table whose columns are understood.
pub(super) struct Prepared<'a> {
    table: Table<'a>,
    shape: Shape,
    layout: Option<&'a Layout>,
}

enum Shape {
    Rows(Box<Plan>),
    DaysByMonths(Box<Sheet>),
}

pub(super) fn titles_of(table: &Table) -> Vec<String> {
    table.columns.iter().map(|column| column.title.clone()).filter(|title| !title.is_empty()).collect()
}

/// The table under its header, with the layout that the user names or that it shows.
fn open<'a>(source: &'a Source, options: &'a Options) -> Result<(Table<'a>, Option<&'a Layout>)> {
    if options.scale.is_some_and(|scale| !(1e-9..1e9).contains(&scale)) {
        return Err(source.error("--scale is not a usable positive factor"));
    }
    let by_the_users_layout = options.layout.as_ref().map(|layout| layout.definition().dialect(&options.dialect));
    let mut draft = Draft::load(source, by_the_users_layout.as_ref().unwrap_or(&options.dialect))?;
    if let Some((layout, found)) = recognition::choose(&draft, options)? {
        draft.dialect = layout.definition().dialect(&options.dialect);
        return Ok((draft.into_table(found), Some(layout)));
    }
    match draft.guess_header() {
        Ok(found) => Ok((draft.into_table(found), None)),
        Err(fault) => {
            let found = draft.without_header().filter(|_| options.dialect.header.is_none()).ok_or(fault)?;
            let mut table = draft.into_table(found);
            let cause = "found no header row; name its line with --header, or give a --layout, or give --header 0 and \
                         call the columns \"column 1\", \"column 2\" and so on";
            table.lacks.push(Lack::new(cause).mended_by("--header", 0));
            Ok((table, None))
        }
    }
}

pub(super) fn prepare<'a>(source: &'a Source, options: &'a Options) -> Result<Prepared<'a>> {
    let (mut table, layout) = open(source, options)?;
    let sheet = if layout.is_none() { Sheet::find(&mut table, options)? } else { None };
    let shape = match sheet {
        Some(sheet) => Shape::DaysByMonths(Box::new(sheet)),
        None => Shape::Rows(Box::new(Sketch::of(&mut table, layout, options)?.into_plan(&mut table, options)?)),
    };
    Ok(Prepared { table, shape, layout })
}

impl Prepared<'_> {
    pub(super) fn format(&self) -> &'static str {
        if toa5::station(&self.table.preamble).is_some() {
            "TOA5"
        } else if self.table.is_workbook() {
            "workbook"
        } else {
            "table"
        }
    }

    pub(super) fn read(self, intake: &mut Intake) -> Result<()> {
        let Self { table, shape, layout } = self;
        intake.account.columns = titles_of(&table);
        if let Some(layout) = layout.filter(|layout| !intake.account.layouts.iter().any(|name| name == layout.name())) {
            intake.account.layouts.push(layout.name().into());
        }
        let late_notes = match shape {
            Shape::Rows(plan) => plan.read(&table, intake)?,
            Shape::DaysByMonths(sheet) => sheet.read(&table, intake)?,
        };
        for note in table.into_notes().into_iter().chain(late_notes) {
            intake.note(note);
        }
        Ok(())
    }
}
