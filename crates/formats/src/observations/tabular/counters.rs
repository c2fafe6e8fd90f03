//! A gauge that counts on and on, which gives no totals: it stands still when it is dry, and falls only when reset.

use super::by_titles::Clues;
use super::gauge::Gauge;
use super::period::Rhythm;
use super::plan::Whose;
use super::titles::has_any;
use crate::Result;
use crate::observations::bulletins::seconds;
use crate::table::timing::Timing;
use crate::table::{Row, Table};
use climatology::Element;
use climatology::series::Span;
use std::collections::{BTreeSet, HashMap};

const OF_A_COUNTER: &str = "total daily today cumulative cumul accumulated accum acc counter";
const STEPS_TO_TELL: u32 = 12;
/// Where its title or its size speaks for a counter.
const STEPS_TO_CONFIRM: u32 = 2;
const STEPS_OF_A_SHOWER: u32 = 5;
/// In millimetres, for a step of less than a day.
const HEAVY: f64 = 10.0;
const CLOUDBURST: f64 = 100.0;
const ENOUGH_STEPS: u32 = 200;

/// The steps from an amount above zero to the next.
#[derive(Default)]
struct Steps {
    rising: u32,
    level: u32,
    falling: u32,
    /// The times of day at which it fell.
    resets: BTreeSet<i64>,
    /// Those that start above the most that has ever fallen in the time of a step, or at a cloudburst that never varies.
    impossible: u32,
    highest: f64,
}

impl Steps {
    fn count(&self) -> u32 {
        self.rising + self.level + self.falling
    }

    fn show_a_counter(&self, gauge: &Gauge, rhythm: &Rhythm, is_said_to_be_totals: bool) -> bool {
        let is_titled_so = rhythm.is_within_days() && has_any(&gauge.column.name, OF_A_COUNTER);
        let falls_at_one_time = rhythm.is_within_days() && self.resets.len() <= 1;
        let seldom_falls = falls_at_one_time || self.falling * 10 <= self.count();
        let is_impossible = self.count() >= STEPS_TO_CONFIRM && self.impossible * 2 > self.count();
        let is_more_than_a_shower =
            self.count() >= STEPS_OF_A_SHOWER || (self.count() >= STEPS_TO_CONFIRM && self.highest >= HEAVY);
        let is_confirmed = is_titled_so && is_more_than_a_shower && self.level > self.falling;
        let is_evident = self.count() >= STEPS_TO_TELL && self.rising > self.falling && self.level > 2 * self.falling;
        seldom_falls && (is_impossible || (!is_said_to_be_totals && (is_confirmed || is_evident)))
    }
}

/// The envelope of the world's greatest rainfalls, in millimetres (Paulhus 1965).
fn most_that_can_fall(span: Span) -> f64 {
    let Span::Seconds(seconds) = span else { return f64::INFINITY };
    422.0 * (f64::from(seconds) / 3600.0).powf(0.475)
}

/// The indices of the columns that are counters.
pub(super) fn find(
    table: &Table,
    gauges: &[Gauge],
    timing: &Timing,
    whose: &Whose,
    clues: &Clues,
) -> Result<Vec<usize>> {
    let rhythm = &clues.rhythm;
    // Totals over a stated period overlap where the rows come more often.
    let could_be_one = |gauge: &&Gauge| {
        let period = &gauge.period;
        gauge.element == Element::Precipitation
            && period.is_open
            && period.stated.is_none()
            && period.written.is_empty()
    };
    let gauges: Vec<&Gauge> = gauges.iter().filter(could_be_one).collect();
    if gauges.is_empty() {
        return Ok(Vec::new());
    }
    let most = most_that_can_fall(rhythm.step.unwrap_or(Span::DAY));
    let mut steps: Vec<Steps> = gauges.iter().map(|_| Steps::default()).collect();
    let mut last = HashMap::<String, Vec<Option<f64>>>::new();
    let time_of_day = |row: &Row| timing.of(row).map_or(0, |time| seconds(time).rem_euclid(86_400));
    table.for_each_until(|row| {
        let last = last.entry(whose.of(&row).unwrap_or_default().into()).or_insert_with(|| vec![None; gauges.len()]);
        for ((gauge, steps), last) in gauges.iter().zip(&mut steps).zip(last) {
            let Some(this) = gauge.number_in(&row).filter(|&number| number >= 0.0) else { continue };
            let Some(other) = last.replace(this) else { continue };
            let (before, after) = if rhythm.newest_first { (this, other) } else { (other, this) };
            if before == 0.0 {
                continue;
            }
            let millimetres = gauge.basis.unit.convert(before * gauge.basis.scale, gauge.element.unit());
            let stands_high =
                rhythm.is_within_days() && millimetres >= CLOUDBURST && (before..before * 1.05).contains(&after);
            steps.impossible += u32::from(millimetres > most || stands_high);
            steps.highest = steps.highest.max(millimetres);
            steps.rising += u32::from(after > before);
            steps.level += u32::from(after == before);
            if after < before {
                steps.falling += 1;
                steps.resets.insert(time_of_day(&row));
            }
        }
        steps.iter().all(|steps| steps.count() >= ENOUGH_STEPS)
    })?;
    let counters = gauges
        .iter()
        .zip(&steps)
        .filter(|(gauge, steps)| steps.show_a_counter(gauge, rhythm, clues.options.period.is_some()));
    Ok(counters.map(|(gauge, _)| gauge.column.index).collect())
}
