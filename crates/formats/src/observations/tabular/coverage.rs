//! What the totals, extremes and gusts of a column cover, where nobody has said it.

use super::by_titles::Clues;
use super::conclusion::typed;
use super::gauge::Gauge;
use super::period::Rhythm;
use super::titles::has_any;
use super::words::{Word, Wording};
use super::{counters, period};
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
fn fillings(table: &Table, gauges: &[&mut Gauge]) -> Result<Vec<Filling>> {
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

/// Leaves out what is no total, and gives the notes.
pub(super) fn settle(
    table: &Table,
    gauges: &mut Vec<Gauge>,
    clues: &Clues,
    timing: Option<&Timing>,
    counting: &[usize],
) -> Result<Vec<String>> {
    let Clues { companions, rhythm, options, .. } = clues;
    let mut notes = Vec::new();
    let is_said_to_be_totals = options.period.is_some() && !options.value.is_empty();
    gauges.retain(|gauge| {
        let what = match gauge.period.is_open {
            true if counting.contains(&gauge.column.index) => counters::LOOKS_LIKE_ONE,
            true if clues.is_rate(&gauge.column, gauge.element) && !is_said_to_be_totals => "is a rate",
            _ => return true,
        };
        let remedy = typed("--column", &format!("{}={}:UNIT:PERIOD", table.handle(&gauge.column), gauge.element));
        notes.push(format!(
            "{} {what}, and is not read; if each value is a total after all, add {remedy}",
            quoted(&gauge.column.title)
        ));
        false
    });

    // Each element of a long table may have a step of its own.
    let step = rhythm.step.filter(|_| rhythm.has_clocks && companions.element.is_none());
    let bounds = timing.and_then(|timing| bounds(table, timing));
    let starts = timing.filter(|_| rhythm.has_clocks).and_then(|timing| says_that_rows_start(timing, clues));
    let fetched_daily = has_hours_fetched_daily(table, gauges, step);
    let open: Vec<&mut Gauge> =
        gauges.iter_mut().filter(|gauge| gauge.period.is_open && !period::is_reading(gauge.element)).collect();
    let fillings = if rhythm.is_within_days() && !open.is_empty() { fillings(table, &open)? } else { Vec::new() };
    for (at, gauge) in open.into_iter().enumerate() {
        let is_sparse = fillings.get(at).is_some_and(|filling| filling.is_sparse(gauge.element));
        let title = quoted(&gauge.column.title);
        let (column, element) = (gauge.column.clone(), gauge.element);
        let unknown = |why: &str| {
            let remedy = typed("--column", &format!("{}={element}::PERIOD", table.handle(&column)));
            format!("what {title} covers is not known, since {why}; {remedy} names it")
        };
        let is_the_days = Wording::of(&gauge.column.name).has(Word::Daily) && rhythm.has_clocks;
        if let Some(period) = options.period {
            gauge.period.fix(period, gauge.element);
        } else if let Some((count, form)) = companions.count_for(&gauge.column) {
            gauge.period.written = Template::new(&[(*form).into()], |_| Some(Piece::Cell(count.clone())));
            notes.push(format!("{title} is taken to cover as long as {} says", quoted(&count.title)));
        } else if let Some((start, end)) = &bounds {
            gauge.period.between = bounds.clone();
            notes.push(format!(
                "{title} is taken to cover the time from {} to {}",
                quoted(&start.title),
                quoted(&end.title)
            ));
        } else if is_the_hours_so_far(gauge, rhythm) {
            gauge.period.stated = None;
            notes.push(unknown("it is an hour's and the rows come more often"));
        } else if let Some(stated) = gauge.period.stated {
            gauge.period.fix(stated, gauge.element);
        } else if is_the_days && (!rhythm.is_within_days() || is_sparse) {
            gauge.period.otherwise = Some(Span::DAY);
        } else if is_the_days {
            notes.push(unknown("it is a day's and stands in every row"));
        } else if let Some(step) = step {
            if is_sparse {
                notes.push(unknown("only some of the rows have it"));
            } else if fetched_daily {
                notes.push(unknown("the maxima and minima are as close as those of an hour"));
            } else {
                gauge.period.otherwise = Some(step);
                notes.push(format!("{title} is taken to cover {step}, the step of the rows; --period names another"));
            }
        }
    }
    if let Some(words) = starts.filter(|_| gauges.iter().any(|gauge| !period::is_reading(gauge.element))) {
        gauges.iter_mut().for_each(|gauge| gauge.period.starts_at_its_row = !period::is_reading(gauge.element));
        notes.push(format!("by {words}, each period starts at the time of its row; it is given with its end"));
    }
    Ok(notes)
}
