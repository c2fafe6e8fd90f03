//! A grid's time axis, and the period that a value on it covers.

use super::clock::{Clock, DAY, MONTH};
use super::variables::Meaning;
use crate::grids::index::{Fallible, Index, Stored};
use climatology::Element;
use climatology::reanalysis::{Label, Quantity};
use climatology::series::{Span, Time};
use jiff::Timestamp;
use netcdf_reader::{NcFile, NcVariable};

pub(super) struct Timing {
    clock: Clock,
    instants: Vec<Timestamp>,
    /// By the axis's bounds.
    periods: Option<Vec<(Time, Span)>>,
}

fn is_of_a_period(quantity: Quantity) -> bool {
    matches!(quantity, Quantity::Surface(Element::TemperatureMax | Element::TemperatureMin | Element::Precipitation))
}

impl Timing {
    pub(super) fn of(file: &NcFile, axis: &NcVariable, numbers: &[f64]) -> Fallible<Self> {
        let clock = Clock::of(axis)?;
        let instants = numbers.iter().map(|&number| clock.instant(number)).collect::<Option<_>>();
        let instants = instants.ok_or("its times are out of range")?;
        Ok(Self { clock, instants, periods: clock.periods(file, axis)? })
    }

    fn steps(&self) -> impl Iterator<Item = i64> {
        self.instants.windows(2).map(|pair| (pair[1].as_second() - pair[0].as_second()).abs())
    }

    /// Fails with the reason for passing the variable over.
    pub(super) fn labels(&self, meaning: &Meaning, index: &mut Index) -> Fallible<Vec<Label>> {
        let is_a_month = |&(_, span): &(Time, Span)| span >= Span::Seconds(MONTH as u32);
        if self.steps().min().is_some_and(|step| step >= MONTH) || self.periods.iter().flatten().any(is_a_month) {
            return Err("its values are a month or more apart, and so most likely means over that time".into());
        }
        let periods = match self.stated_periods(meaning) {
            Some(periods) => periods.to_vec(),
            None => self.implied_periods(meaning, index)?,
        };
        let quantity = meaning.quantity;
        Ok(periods.into_iter().map(|(time, span)| Label { quantity, time: Some(time), span }).collect())
    }

    fn is_by_days(&self) -> bool {
        self.steps().min().is_none_or(|step| step % DAY == 0)
    }

    fn stated_periods(&self, meaning: &Meaning) -> Option<&[(Time, Span)]> {
        let periods = self.periods.as_deref().filter(|_| meaning.is_a_statistic)?;
        // Some tools bound a day's statistic by the first and the last of its readings.
        let is_nearly_a_day = |(_, span): &(Time, Span)| (Span::hours(18)..Span::DAY).contains(span);
        if self.is_by_days() && periods.iter().all(is_nearly_a_day) {
            return None;
        }
        let are_dates = periods.iter().all(|(time, _)| matches!(time, Time::Day(_)));
        (is_of_a_period(meaning.quantity) || are_dates).then_some(periods)
    }

    fn implied_periods(&self, meaning: &Meaning, index: &mut Index) -> Fallible<Vec<(Time, Span)>> {
        let Meaning { quantity, stored, is_a_statistic } = *meaning;
        let span = match stored {
            Stored::Rate { per, .. } => self.step_of_a_rate(per)?,
            _ if is_of_a_period(quantity) => Span::Unstated,
            _ => Span::Instant,
        };
        let is_daily = self.is_by_days() && (is_a_statistic || self.clock.counts_days());
        if is_daily && !is_a_statistic {
            index.note(format!("{quantity} is given by the day with no word of how, and is taken as the day's mean"));
        }
        if is_a_statistic && !is_daily && !is_of_a_period(quantity) {
            index.note(format!("{quantity} is a mean over each step, and is taken as the value at its time"));
        }
        if is_a_statistic && self.instants.len() == 1 {
            index.note(format!("{quantity} has one time alone, and is taken as that day's"));
        }
        if span.is_shorter_than_a_day() {
            index.note(format!(
                "{quantity} is a rate with no bounds, and is taken as the mean of the {span} up to its time"
            ));
        }
        let period = |&instant: &Timestamp| {
            if is_daily { (self.clock.date(instant), Span::DAY) } else { (Time::Instant(instant), span) }
        };
        Ok(self.instants.iter().map(period).collect())
    }

    /// `per` is the seconds in the rate's unit.
    fn step_of_a_rate(&self, per: u32) -> Fallible<Span> {
        let step = match self.steps().min() {
            Some(shortest) => {
                Span::of_steps(self.steps().collect()).filter(|&step| step == Span::Seconds(shortest as u32))
            }
            None => Some(Span::Seconds(per)).filter(|&per| per == Span::DAY),
        };
        step.ok_or_else(|| {
            "it is a rate, and neither bounds nor regular steps of up to a day say over what time".into()
        })
    }
}
