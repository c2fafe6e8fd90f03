//! The time that the values of a column cover.

use crate::observations::Options;
use crate::observations::bulletins::seconds;
use crate::table::moment::Moment;
use crate::table::timing::{Local, Timing};
use crate::table::{Column, Lack, Piece, Row, Table, Template, number};
use crate::{Result, quoted};
use climatology::Element;
use climatology::series::{Span, Time, date_of, day_number};
use std::borrow::Cow;
use std::collections::BTreeMap;

/// Fewer could be days that happen to be the first of their months.
const MONTHS_TO_TELL: usize = 6;

#[derive(Clone, Default)]
pub(super) struct Period {
    /// The period as a row or a layout writes it.
    pub(super) written: Template,
    /// What a publisher's own words for periods mean, by their lower case.
    pub(super) words: BTreeMap<String, String>,
    /// For totals, extremes and gusts at a time of day, where none is written.
    pub(super) otherwise: Option<Span>,
    /// Nobody has said it, and the titles and the rows have to tell.
    pub(super) is_open: bool,
    /// What the user says of this column, or else its title or its entry in the legend.
    pub(super) stated: Option<Span>,
    /// The columns at which each period starts and ends.
    pub(super) between: Option<(Column, Column)>,
    /// The time of a row is that at which its period starts.
    pub(super) starts_at_its_row: bool,
    /// The last that was read: most rows repeat it.
    pub(super) last: Option<(String, Span)>,
}

/// ISO 8601, or a number of hours. Loggers count a period backwards, with a minus.
pub(crate) fn parse(text: &str) -> std::result::Result<Span, String> {
    let text = text.replace('-', "");
    match text.parse::<u16>() {
        Ok(0) => Ok(Span::Instant),
        Ok(hours) => Ok(Span::hours(hours)),
        Err(_) if text == "unstated" => Ok(Span::Unstated),
        Err(_) => text.parse().map_err(|_| format!("{} is not a period in days or less, such as P1D", quoted(&text))),
    }
}

/// As [`parse`] takes it.
pub(crate) fn written(span: Span) -> String {
    match span {
        Span::Instant => "0".into(),
        Span::Unstated => "unstated".into(),
        _ => span.to_string(),
    }
}

/// It can be read at an instant, where a total, an extreme or a gust needs some time.
pub(super) fn is_reading(element: Element) -> bool {
    Span::implied(element, Time::Instant(jiff::Timestamp::UNIX_EPOCH)) == Span::Instant
}

fn between(row: &Row, start: &Column, end: &Column) -> Result<Span> {
    let (first, last) = (row.moment(start)?, row.moment(end)?);
    let in_seconds = |moment: Moment| {
        day_number(moment.date) * 86_400
            + moment.clock.map_or(0, |clock| i64::from(clock.seconds - clock.offset.unwrap_or(0)))
    };
    let length = u32::try_from(in_seconds(last) - in_seconds(first))
        .map_err(|_| row.error("the period ends before it starts"))?;
    Ok(match (last.clock, length) {
        // Of two dates, the second may be the last day or the one after it.
        (None, 0..=86_400) => Span::DAY,
        (None, _) | (_, 0) => Span::Unstated,
        // As in 10:00:00 to 10:59:59.
        _ => Span::Seconds(length.saturating_add(1) / 60 * 60),
    })
}

impl Period {
    pub(super) fn end(&self, time: Time, span: Span) -> Time {
        match (time, span) {
            (Time::Instant(start), Span::Seconds(seconds)) if self.starts_at_its_row => {
                start.checked_add(jiff::SignedDuration::from_secs(seconds.into())).map_or(time, Time::Instant)
            }
            _ => time,
        }
    }

    /// The user's word for every total, extreme and gust, whatever the rows write.
    pub(super) fn fix(&mut self, span: Span, element: Element) {
        if !is_reading(element) {
            self.written = Template::of(Piece::Text(written(span)));
        }
    }

    pub(super) fn of(&mut self, row: &Row, in_the_cell: Option<&str>, element: Element, time: Time) -> Result<Span> {
        if let Some((start, end)) = &self.between {
            return between(row, start, end);
        }
        let implied = match Span::implied(element, time) {
            Span::Unstated => self.otherwise.unwrap_or(Span::Unstated),
            implied => implied,
        };
        let text = in_the_cell.map(Cow::from).or_else(|| self.written.fill(row));
        let Some(text) = text.filter(|text| !number::is_missing(text)) else {
            return Ok(implied);
        };
        let span = match &self.last {
            Some((last, span)) if *last == text => *span,
            _ => {
                let meant = self.words.get(&text.to_lowercase()).map_or(&*text, String::as_str);
                let span = parse(meant).map_err(|cause| row.error(cause))?;
                self.last = Some((text.into(), span));
                span
            }
        };
        // No total is one of an instant.
        Ok(if span == Span::Instant && !is_reading(element) { implied } else { span })
    }
}

/// How the first rows follow each other, station by station.
#[derive(Default)]
pub(super) struct Rhythm {
    pub(super) step: Option<Span>,
    pub(super) newest_first: bool,
    pub(super) has_clocks: bool,
    pub(super) has_steps_under_an_hour: bool,
    monthly: bool,
    /// Its rows are a week or ten days apart.
    weekly: bool,
    /// The most rows that one station has for one date, in a table without times of day.
    pub(super) most_rows_in_a_day: usize,
}

impl Rhythm {
    /// A month's mean or total is often dated by its first or last day.
    pub(super) fn lack_if_longer_than_days(&self, options: &Options) -> Option<Lack> {
        let what = match self {
            Self { monthly: true, .. } => "month, and monthly values",
            Self { weekly: true, .. } => "week or ten days, and such values",
            _ => return None,
        };
        let cause =
            format!("there is one row for each {what} are not read; if each is one day's, say so with --period P1D");
        options.period.is_none().then(|| Lack::new(cause))
    }

    /// There are several rows in a day.
    pub(super) fn is_within_days(&self) -> bool {
        self.has_clocks && self.step != Some(Span::DAY)
    }

    pub(super) fn of(table: &Table, timing: &Timing, station: &Template) -> Self {
        let mut series = BTreeMap::<String, Vec<Time>>::new();
        let mut rows: Vec<Row> = table.sample().collect();
        rows.dedup_by(|row, before| row.repeats(before));
        for row in rows {
            if let Ok(Local::Settled(time)) = timing.local(&row) {
                series.entry(station.fill(&row).unwrap_or_default().into()).or_default().push(time);
            }
        }
        let successive = series.values().flat_map(|times| times.windows(2));
        let steps: Vec<i64> =
            successive.map(|pair| seconds(pair[1]) - seconds(pair[0])).filter(|&step| step != 0).collect();
        let times = || series.values().flatten();
        let is_first_or_last = |time: &Time| match *time {
            Time::Day(day) => date_of(day).day() == 1 || date_of(day + 1).day() == 1,
            Time::Instant(_) => false,
        };
        let starts_a_dekad = |time: &Time| matches!(*time, Time::Day(day) if matches!(date_of(day).day(), 1 | 11 | 21));
        let are_dekads = times().all(starts_a_dekad) && steps.iter().all(|step| step.abs() <= 11 * 86_400);
        let months_apart = steps.iter().filter(|step| (28..=31).contains(&(step.abs() / 86_400))).count();
        Self {
            newest_first: steps.iter().filter(|&&step| step < 0).count() * 2 > steps.len(),
            has_clocks: times().any(|time| matches!(time, Time::Instant(_))),
            has_steps_under_an_hour: steps.iter().any(|step| step.abs() < 3600),
            weekly: steps.len() + 1 >= MONTHS_TO_TELL
                && (steps.iter().all(|step| step.abs() == 7 * 86_400) || are_dekads),
            most_rows_in_a_day: series
                .values()
                .flat_map(|times| times.chunk_by(|a, b| a == b && matches!(a, Time::Day(_))))
                .map(<[Time]>::len)
                .max()
                .unwrap_or(0),
            monthly: months_apart + 1 >= MONTHS_TO_TELL && times().all(is_first_or_last),
            step: Span::of_steps(steps.into_iter().map(i64::abs).collect()),
        }
    }
}
