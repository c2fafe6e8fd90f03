//! How a table writes its dates, as far as the dates themselves tell.

use super::moment::{self, DateOrder, DateStyle};
use super::{Lack, Row, Table};
use crate::Result;
use climatology::series::day_number;
use std::collections::BTreeSet;

/// Fewer could be one day of the calendar in successive years.
const DAYS_TO_TELL: usize = 3;
/// No climate model runs that far.
const BUDDHIST_ERA: i16 = 2400;
/// Years of two digits that are this close across 00 are taken to follow each other.
const YEARS_ACROSS_A_CENTURY: i16 = 10;

impl Table<'_> {
    /// `date_of` gives the text of a row's date. What stays open is a lack, and is guessed until the refusal.
    pub(crate) fn settle_dates(&mut self, date_of: impl Fn(&Row) -> String) -> Result<()> {
        let first: Vec<(u64, String)> = self.sample().map(|row| (row.line, date_of(&row))).collect();
        let is_only_unix = |date: &str| moment::unix(date).is_some() && moment::parse(date, self.dates).is_err();
        if first.iter().filter(|(_, date)| is_only_unix(date)).count() * 2 > first.len() {
            self.dates.unix = true;
            self.notes.push("the times are taken as seconds since 1970".into());
        }
        let serial = first.iter().find_map(|(_, number)| Some((number, moment::serial(number, self.dates)?.date)));
        if let Some((number, date)) = serial {
            self.notes
                .push(format!("the dates are taken as a spreadsheet's serial numbers, so that {number} is {date}"));
        }
        if self.dates.order.is_none() && !self.dates.year_first && starts_with_a_short_year(&first, self.dates) {
            self.dates.year_first = true;
            self.notes.push("the dates are taken as year, month and day, in which they follow each other".into());
        }
        if self.dates.order.is_none()
            && !self.dates.year_first
            && first.iter().any(|(_, date)| moment::needs_order(date))
        {
            self.settle_order(&first, &date_of)?;
        }
        match first.iter().find(|(_, date)| moment::short_year(date, self.dates).is_some()) {
            Some(example) => self.settle_century(example, &date_of),
            None => Ok(()),
        }
    }

    /// For observations. An archive refuses a record from the future itself, under a code of its own.
    pub(super) fn refuse_another_era(&self, date_of: impl Fn(&Row) -> String) -> Result<()> {
        let Some(first) = self.sample().next() else { return Ok(()) };
        let date = date_of(&first);
        if moment::parse(&date, self.dates).is_ok_and(|moment| moment.date.year() >= BUDDHIST_ERA) {
            let date = crate::quoted(&date);
            let cause = format!("{date} is centuries ahead; if its year is of the Buddhist era, subtract 543");
            return Err(self.source.error_at(first.line, cause));
        }
        Ok(())
    }

    /// Looks through dates such as 03/04/2017 for one that can be read in only one order.
    fn settle_order(&mut self, first: &[(u64, String)], date_of: &impl Fn(&Row) -> String) -> Result<()> {
        let mut evident = None;
        let mut lack = None;
        self.for_each_until(|row| {
            let date = date_of(&row);
            if lack.is_none() {
                lack = moment::lacks_order(&date, self.dates).map(|cause| Lack::new(cause).on_line(row.line));
            }
            evident = moment::evident_order(&date);
            evident.is_some()
        })?;
        self.dates.order = evident;
        let Some(lack) = lack.filter(|_| evident.is_none()) else { return Ok(()) };
        let steps = |order| single_days(first, DateStyle { order: Some(order), ..self.dates });
        let (likelier, flag) = match steps(DateOrder::DayFirst).cmp(&steps(DateOrder::MonthFirst)) {
            std::cmp::Ordering::Greater => (DateOrder::DayFirst, "dmy"),
            std::cmp::Ordering::Less => (DateOrder::MonthFirst, "mdy"),
            std::cmp::Ordering::Equal => (DateOrder::DayFirst, "ORDER"),
        };
        self.dates.order = Some(likelier);
        self.lacks.push(lack.mended_by("--date-order", flag));
        Ok(())
    }

    fn settle_century(&mut self, (line, example): &(u64, String), date_of: &impl Fn(&Row) -> String) -> Result<()> {
        let mut years = BTreeSet::new();
        self.for_each(|row| {
            years.extend(moment::short_year(&date_of(&row), self.dates));
            Ok(())
        })?;
        if self.dates.first_year.is_none() {
            let this_year = jiff::tz::TimeZone::UTC.to_datetime(jiff::Timestamp::now()).year() % 100;
            let century = if years.last().is_some_and(|&last| last <= this_year) { 2000 } else { 1900 };
            self.lacks.push(Lack::new(moment::lacks_century(example)).on_line(*line).mended_by("--century", century));
            self.dates.first_year = Some(century);
        }
        let years = Vec::from_iter(years);
        let (Some(lowest), Some(highest)) = (years.first(), years.last()) else { return Ok(()) };
        let across = lowest + 100 - highest;
        if across > YEARS_ACROSS_A_CENTURY {
            return Ok(());
        }
        match years.windows(2).max_by_key(|pair| pair[1] - pair[0]) {
            Some(&[last, first]) if first - last > across => {
                self.dates.first_year = Some(1900 + first);
                self.notes.push(format!(
                    "the years pass from 99 to 00, and are taken as {} to {}",
                    1900 + first,
                    2000 + last
                ));
                Ok(())
            }
            _ if across == 1 => Err(self.error("the years of two digits span a century or more; write them with four")),
            _ => Ok(()),
        }
    }
}

/// How many of the dates are the day before or after the last one, if they are read in this style.
fn single_days(dates: &[(u64, String)], style: DateStyle) -> usize {
    let style = DateStyle { first_year: Some(2000), ..style };
    let read = dates.iter().filter_map(|(_, date)| moment::parse(date, style).ok());
    let days: Vec<i64> = read.map(|moment| day_number(moment.date)).collect();
    days.windows(2).filter(|pair| pair[0].abs_diff(pair[1]) == 1).count()
}

/// As in 21/07/01, 21/07/02, 21/07/03.
fn starts_with_a_short_year(dates: &[(u64, String)], style: DateStyle) -> bool {
    let is_short =
        |date: &str| moment::split(date).is_some_and(|([first, _, last], ..)| first.len() == 2 && last.len() <= 2);
    if !dates.iter().any(|(_, date)| is_short(date)) {
        return false;
    }
    let with_the_year_last = |order| single_days(dates, DateStyle { order: Some(order), ..style });
    let with_the_year_first = single_days(dates, DateStyle { year_first: true, ..style });
    with_the_year_first + 1 >= DAYS_TO_TELL
        && with_the_year_first > with_the_year_last(DateOrder::DayFirst).max(with_the_year_last(DateOrder::MonthFirst))
}
