//! What the totals, extremes and gusts of a column cover, where nobody has said it.

use super::by_titles::Clues;
use super::codes::is_an_amount;
use super::conclusion::{ANY_UNIT, typed};
use super::gauge::Gauge;
use super::period::{self, Rhythm};
use super::titles::has_any;
use super::words::{Word, Wording};
use crate::table::timing::Timing;
use crate::table::{Column, Piece, Table, Template, number};
use crate::{Result, quoted};
use climatology::Element;
use climatology::series::Span;

/// Over half a day or more, the maximum and the minimum are as a rule further apart than this, in kelvins.
const RANGE_OF_AN_HOUR: f64 = 2.0;
const OF_A_START: &str = "start begin beginning from von";
const VALUES_TO_TELL: u64 = 100;
const ROWS_TO_TELL_BY_THE_RANGE: usize = 3;

/// In which rows a column has a value.
#[derive(Clone, Default)]
struct Filling {
    rows: u64,
    filled: u64,
    spell: u64,
    longest_spell: u64,
}

impl Filling {
    /// It has a value in only some of the rows, and so one for longer than their step.
    fn is_sparse(&self, element: Element) -> bool {
        // A sensor fails for a spell of rows, and rain and gusts may be written only while there are any.
        let longest_of_a_sparse_one = if element.is_temperature() { 2 } else { 1 };
        self.filled > 0 && self.filled * 2 <= self.rows && self.longest_spell <= longest_of_a_sparse_one
    }
}

/// For each gauge. With a row for each minute, the first rows alone would not reach a day's maximum.
fn fillings(table: &Table, gauges: &[&Gauge]) -> Result<Vec<Filling>> {
    let mut fillings = vec![Filling::default(); gauges.len()];
    table.for_each_until(|row| {
        for (gauge, filling) in gauges.iter().zip(&mut fillings) {
            let is_filled = !number::is_missing(row.text(&gauge.column));
            filling.rows += 1;
            filling.filled += u64::from(is_filled);
            filling.spell = if is_filled { filling.spell + 1 } else { 0 };
            filling.longest_spell = filling.longest_spell.max(filling.spell);
        }
        fillings.iter().all(|filling| filling.filled >= VALUES_TO_TELL)
    })?;
    Ok(fillings)
}

/// One row a day, whose maximum and minimum are as close as those of an hour.
fn has_hours_fetched_daily(table: &Table, gauges: &[Gauge], step: Option<Span>) -> bool {
    let of = |element| gauges.iter().find(|gauge| gauge.element == element && gauge.station.is_none());
    let (Some(highest), Some(lowest)) = (of(Element::TemperatureMax), of(Element::TemperatureMin)) else {
        return false;
    };
    let range = |row| {
        let written = highest.number_in(&row)? - lowest.number_in(&row)?;
        Some(highest.basis.unit.convert_difference(written * highest.basis.scale, highest.element.unit()))
    };
    let ranges: Vec<f64> = table.sample().filter_map(range).collect();
    let narrow = ranges.iter().filter(|&&range| range < RANGE_OF_AN_HOUR).count();
    matches!(step, Some(Span::Seconds(43_200..)))
        && ranges.len() >= ROWS_TO_TELL_BY_THE_RANGE
        && narrow * 2 > ranges.len()
}

/// "Hourly rain" in a row between the hours is as often that since the last of them.
fn is_the_hours_so_far(gauge: &Gauge, rhythm: &Rhythm) -> bool {
    let wording = Wording::of(&gauge.column.name);
    wording.has(Word::Hourly) && !wording.has(Word::Past) && rhythm.has_steps_under_an_hour
}

/// A column at which the periods start, beside the time at which they end.
fn bounds(table: &Table, timing: &Timing) -> Option<(Column, Column)> {
    let [end] = timing.columns()[..] else { return None };
    let holds_times =
        |column: &Column| table.sample().take(20).all(|row| row.moment(column).is_ok() && row.moment(end).is_ok());
    let is_the_start = |column: &&Column| *column != end && has_any(&column.name, OF_A_START) && holds_times(column);
    Some((table.columns.iter().find(is_the_start)?.clone(), end.clone()))
}

/// The words that say that the time of a row is the start of its period.
fn says_that_rows_start(timing: &Timing, clues: &Clues) -> Option<String> {
    let titled = timing.columns().into_iter().find(|column| has_any(&column.title, OF_A_START));
    let remark = || {
        clues
            .legend
            .remark_with("start beginning", "interval period hour")
            .filter(|text| has_any(text, "timestamp timestamps times") && !has_any(text, "end"))
    };
    titled.map(|column| column.title.as_str()).or_else(remark).map(quoted)
}

/// Where a column's period comes from.
enum Coverage<'c> {
    Told(Span),
    Counted(&'c Column, &'static str),
    Between(&'c (Column, Column)),
    /// Each row's, by its own time.
    AsTheRows,
    Day,
    Step(Span),
    /// With the reason.
    Unknown(&'static str),
    /// With what it is.
    NoTotal(&'static str),
}

/// What the whole table shows.
struct Signs<'c> {
    clues: &'c Clues<'c>,
    /// The indices of the columns that look like counters.
    counting: &'c [usize],
    bounds: Option<(Column, Column)>,
    step: Option<Span>,
    has_hours_fetched_daily: bool,
}

impl Signs<'_> {
    fn coverage(&self, gauge: &Gauge, is_sparse: bool) -> Coverage<'_> {
        let Clues { companions, rhythm, options, .. } = self.clues;
        let is_said_to_be_a_total = options.period.is_some() && !options.value.is_empty();
        if self.counting.contains(&gauge.column.index) {
            return Coverage::NoTotal("looks like a running counter");
        }
        if self.clues.is_rate(&gauge.column, gauge.element) && !is_said_to_be_a_total {
            return Coverage::NoTotal("is a rate");
        }
        if let Some(period) = options.period {
            return Coverage::Told(period);
        }
        if let Some((count, form)) = companions.count_for(&gauge.column) {
            return Coverage::Counted(count, form);
        }
        if let Some(bounds) = &self.bounds {
            return Coverage::Between(bounds);
        }
        let is_the_days = Wording::of(&gauge.column.name).has(Word::Daily) && rhythm.has_clocks;
        let is_the_days_so_far = is_the_days && gauge.period.stated.is_none() && rhythm.is_within_days() && !is_sparse;
        if is_the_days_so_far || is_the_hours_so_far(gauge, rhythm) {
            return match is_an_amount(gauge.element) {
                true => Coverage::NoTotal("may be a running total of the hour or the day"),
                false => Coverage::Unknown("it may be that of the hour or the day so far"),
            };
        }
        match (gauge.period.stated, self.step) {
            (Some(stated), _) => Coverage::Told(stated),
            _ if is_the_days => Coverage::Day,
            (_, None) => Coverage::AsTheRows,
            _ if is_sparse => Coverage::Unknown("only some of the rows have it"),
            _ if self.has_hours_fetched_daily => {
                Coverage::Unknown("the maxima and minima are as close as those of an hour")
            }
            (_, Some(step)) => Coverage::Step(step),
        }
    }
}

/// Gives the note.
fn apply(table: &Table, gauge: &mut Gauge, coverage: &Coverage) -> Option<String> {
    let title = quoted(&gauge.column.title);
    let remedy =
        |unit: &str| typed("--column", &format!("{}={}:{unit}:PERIOD", table.handle(&gauge.column), gauge.element));
    match *coverage {
        Coverage::AsTheRows => None,
        Coverage::Told(span) => {
            gauge.period.fix(span, gauge.element);
            None
        }
        Coverage::Day => {
            gauge.period.otherwise = Some(Span::DAY);
            None
        }
        Coverage::Counted(count, form) => {
            gauge.period.written = Template::new(&[form.into()], |_| Some(Piece::Cell(count.clone())));
            Some(format!("{title} is taken to cover as long as {} says", quoted(&count.title)))
        }
        Coverage::Between(bounds @ (start, end)) => {
            gauge.period.between = Some(bounds.clone());
            Some(format!("{title} is taken to cover the time from {} to {}", quoted(&start.title), quoted(&end.title)))
        }
        Coverage::Step(step) => {
            gauge.period.otherwise = Some(step);
            Some(format!("{title} is taken to cover {step}, the step of the rows; --period names another"))
        }
        Coverage::Unknown(reason) => {
            let note = format!("what {title} covers is not known, since {reason}; {} names it", remedy(""));
            gauge.period.stated = None;
            Some(note)
        }
        Coverage::NoTotal(what) => Some(format!(
            "{title} {what}, and is not read; if each value is a total after all, add {}",
            remedy(ANY_UNIT)
        )),
    }
}

/// Leaves out what is no total, and gives the notes.
pub(super) fn settle(
    table: &Table,
    gauges: &mut Vec<Gauge>,
    clues: &Clues,
    timing: Option<&Timing>,
    counting: &[usize],
) -> Result<Vec<String>> {
    let rhythm = &clues.rhythm;
    // Each element of a long table may have a step of its own.
    let step = rhythm.step.filter(|_| rhythm.has_clocks && clues.companions.element.is_none());
    let signs = Signs {
        clues,
        counting,
        bounds: timing.and_then(|timing| bounds(table, timing)),
        step,
        has_hours_fetched_daily: has_hours_fetched_daily(table, gauges, step),
    };
    let is_open = |gauge: &Gauge| gauge.period.is_open && !period::is_reading(gauge.element);
    let open: Vec<&Gauge> = gauges.iter().filter(|gauge| is_open(gauge)).collect();
    let needs_fillings = rhythm.is_within_days() && !open.is_empty();
    let mut fillings = if needs_fillings { fillings(table, &open)? } else { Vec::new() }.into_iter();

    let mut notes = Vec::new();
    gauges.retain_mut(|gauge| {
        if !is_open(gauge) {
            return true;
        }
        let is_sparse = fillings.next().is_some_and(|filling| filling.is_sparse(gauge.element));
        let coverage = signs.coverage(gauge, is_sparse);
        notes.extend(apply(table, gauge, &coverage));
        !matches!(coverage, Coverage::NoTotal(_))
    });

    let starts = timing.filter(|_| rhythm.has_clocks).and_then(|timing| says_that_rows_start(timing, clues));
    if let Some(words) = starts.filter(|_| gauges.iter().any(|gauge| !period::is_reading(gauge.element))) {
        for gauge in gauges {
            gauge.period.starts_at_its_row = !period::is_reading(gauge.element);
        }
        notes.push(format!("by {words}, each period starts at the time of its row; it is given with its end"));
    }
    Ok(notes)
}
