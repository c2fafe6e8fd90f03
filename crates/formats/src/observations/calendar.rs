//! The dates of reports that state only their day of the month.

use super::groups::{digits, words};
use crate::{Source, quoted};
use climatology::Period;
use jiff::civil::Date;
use jiff::{Timestamp, ToSpan, tz::TimeZone};

/// A report and its heading whose days differ by this much lie on either side of a month's end.
const ACROSS_THE_END: u32 = 25;

/// The day of the report that two successive words open, if they open one.
pub(super) type DayOfReport = fn(&str, &str) -> Option<u32>;

pub(super) struct Calendar<'s> {
    source: &'s Source,
    format: &'static str,
    day_of_report: DayOfReport,
    /// The first day of the month that the user names.
    month: Option<Date>,
    /// The day and the hour of the bulletin that is being read.
    heading: Option<(u32, u32)>,
    /// Whether the file has reports from a month's last days and from others. Found out when it matters.
    runs_over: Option<bool>,
    /// The day and the hour of the report before, or of its heading if that settled its month.
    previous: Option<(u32, u32)>,
    /// Two successive reports lie on either side of a month's end, and no heading settles it.
    crossed_an_end: bool,
    /// A report lies in the middle of the month.
    reached_the_middle: bool,
}

impl<'s> Calendar<'s> {
    pub(super) fn new(source: &'s Source, format: &'static str, month: Option<&str>, day: DayOfReport) -> Self {
        let month = month.filter(|month| month.len() == 7).and_then(|month| month.parse::<Period>().ok());
        Self {
            source,
            format,
            day_of_report: day,
            month: month.map(|month| month.first_day),
            heading: None,
            runs_over: None,
            previous: None,
            crossed_an_end: false,
            reached_the_middle: false,
        }
    }

    /// From its `YYGGgg`.
    pub(super) fn start_bulletin(&mut self, time: &str) {
        self.heading = digits(time, 0..2).filter(|day| (1..=31).contains(day)).zip(digits(time, 2..4));
    }

    pub(super) fn end_bulletin(&mut self) {
        self.heading = None;
    }

    /// `group` is where the report states its time.
    pub(super) fn time(&mut self, group: &str, [day, hour, minute]: [u32; 3]) -> Result<Timestamp, String> {
        let lack = || format!("{} states only the day; give the month with --month YYYY-MM", self.format);
        let named = self.month.ok_or_else(lack)?;
        let Some(heading) = self.heading_across_the_end(day) else {
            self.follow((day, hour));
            return in_month_of(named, day, hour, minute)
                .ok_or_else(|| format!("{} is not a day and time in {}", quoted(group), written(named)));
        };
        self.follow(heading);
        let month = named.saturating_add(if day > heading.0 { -1.month() } else { 1.month() });
        in_month_of(month, day, hour, minute).ok_or_else(|| {
            format!("{} is not a day and time in {}; --month names the heading's month", quoted(group), written(month))
        })
    }

    /// The heading, if it puts a report of this day in another month than the named one.
    fn heading_across_the_end(&mut self, day: u32) -> Option<(u32, u32)> {
        let heading = self.heading?;
        match day.abs_diff(heading.0) {
            0..=2 => None,
            ACROSS_THE_END.. => self.runs_over().then_some(heading),
            // The bulletin has ended without a mark.
            _ => {
                self.end_bulletin();
                None
            }
        }
    }

    /// Where all reports lie on one side of the month's end, the named month is theirs and not the heading's.
    fn runs_over(&mut self) -> bool {
        *self.runs_over.get_or_insert_with(|| {
            let (mut any_late, mut any_other) = (false, false);
            let mut before = String::new();
            let _fault_is_for_the_reader = self.source.for_each_line(|_, line| {
                for word in words(&String::from_utf8_lossy(line).to_uppercase()) {
                    if let Some(day) = (self.day_of_report)(&before, word) {
                        any_late |= day > ACROSS_THE_END;
                        any_other |= day <= ACROSS_THE_END;
                    }
                    word.clone_into(&mut before);
                }
                Ok(())
            });
            any_late && any_other
        })
    }

    fn follow(&mut self, now: (u32, u32)) {
        let late = |(day, hour): (u32, u32)| day >= 28 && hour >= 12;
        let early = |(day, hour): (u32, u32)| day == 1 && hour <= 12;
        if let Some(previous) = self.previous.replace(now) {
            self.crossed_an_end |= (late(previous) && early(now)) || (early(previous) && late(now));
        }
        self.reached_the_middle |= (5..=25).contains(&now.0);
    }

    /// Gives the note, if any report was dated here. A whole month of one station after another also goes from its
    /// last day to its first.
    pub(super) fn finish(self) -> Result<Option<String>, String> {
        let Some(month) = self.month.filter(|_| self.previous.is_some()).map(written) else { return Ok(None) };
        if self.crossed_an_end && !self.reached_the_middle {
            return Err("the reports run over the end of a month, and --month names only one; split them".into());
        }
        let mut note = if self.runs_over == Some(true) {
            format!("the headings are dated in {month}, and some of their reports in the month before or after")
        } else {
            format!("the reports state only the day, and are dated in {month}")
        };
        if self.crossed_an_end {
            note += ", also where the days start again; split the file if that is another month";
        }
        Ok(Some(note))
    }
}

fn written(month: Date) -> String {
    month.strftime("%Y-%m").to_string()
}

pub(super) fn in_month_of(date: Date, day: u32, hour: u32, minute: u32) -> Option<Timestamp> {
    let date = date.with().day(day.try_into().ok()?).build().ok()?;
    let clock = jiff::civil::Time::new(hour.try_into().ok()?, minute.try_into().ok()?, 0, 0).ok()?;
    TimeZone::UTC.to_timestamp(date.to_datetime(clock)).ok()
}
