//! The time of each row of a table.

use super::moment::{self, Moment};
use super::time_columns::TimeColumns;
use super::zone::{self, Stated};
use super::{Column, Lack, Row, Table, Template, number, zone_remarks};
use crate::{Result, quoted};
use climatology::series::{Time, day_number};
use jiff::Timestamp;
use jiff::civil::Date;
use jiff::tz::{AmbiguousOffset, Offset, TimeZone};
use std::borrow::Cow;

enum Columns {
    Own(TimeColumns),
    Template(Template),
}

/// What a time of day means.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Clocks {
    Count,
    /// A spreadsheet writes 00:00 after every date.
    MidnightIsTheDay,
}

pub(crate) struct Timing {
    columns: Columns,
    zone: TimeZone,
    /// In seconds, if the zone has only one and is that of all rows.
    fixed_offset: Option<i32>,
    /// It gives each row's zone.
    zone_column: Option<Column>,
    /// A date before which the table has another zone.
    earlier_zone: Option<(Date, TimeZone)>,
    /// Nobody has said what the zone is, and UTC is assumed.
    pub(crate) assumes_utc: bool,
    /// The user or a layout has named it.
    is_named: bool,
    /// The times of day are hours and minutes without their zeros, so that 10 is 00:10.
    are_hhmm: bool,
    clocks: Clocks,
    /// The dates are serial numbers with fractions, so a whole one is a midnight.
    serial_times: bool,
}

/// A row's time, as far as the row alone tells.
pub(crate) enum Local {
    Settled(Time),
    /// In the hour that comes twice when the clocks go back.
    Repeated {
        earlier: Timestamp,
        later: Timestamp,
    },
}

impl Timing {
    /// From the named columns, or else from those that look like dates and times.
    pub(crate) fn find(table: &mut Table, named: &[String], zone: Option<&str>) -> Result<Self> {
        let timing = Self::attempt(table, named, zone)?;
        table.refuse_if_lacking()?;
        timing.ok_or_else(|| table.error("no column of dates"))
    }

    /// The same, but what is not settled is left among the table's lacks.
    pub(crate) fn attempt(table: &mut Table, named: &[String], zone: Option<&str>) -> Result<Option<Self>> {
        let columns = match named {
            [] => TimeColumns::detect(table),
            named => Ok(TimeColumns::named(table, named)?),
        };
        match columns {
            Ok(columns) => {
                table.dates.year_first = columns.date.len() > 1;
                Self::settled(table, Columns::Own(columns), None, zone).map(Some)
            }
            Err(lack) => {
                table.lacks.push(lack);
                Ok(None)
            }
        }
    }

    /// Without `clocks`, a table in which every time is 00:00 has days.
    pub(crate) fn by_template(
        table: &mut Table,
        template: Template,
        clocks: Option<Clocks>,
        zone: Option<&str>,
    ) -> Result<Self> {
        Self::settled(table, Columns::Template(template), clocks, zone)
    }

    fn settled(table: &mut Table, columns: Columns, clocks: Option<Clocks>, zone: Option<&str>) -> Result<Self> {
        let mut timing = Self {
            columns,
            zone: TimeZone::UTC,
            fixed_offset: None,
            zone_column: None,
            earlier_zone: None,
            assumes_utc: false,
            is_named: zone.is_some(),
            are_hhmm: false,
            clocks: clocks.unwrap_or(Clocks::Count),
            serial_times: false,
        };
        let date_of = |row: &Row| timing.date_text(row).unwrap_or_default().into();
        table.refuse_another_era(date_of)?;
        table.settle_dates(date_of)?;
        if let Columns::Own(TimeColumns { clock, .. }) = &timing.columns
            && let [clock] = &clock[..]
        {
            let has_minutes =
                |cell: &str| matches!(cell.len(), 3 | 4) && cell.bytes().all(|byte| byte.is_ascii_digit());
            timing.are_hhmm = table.sample().any(|row| has_minutes(row.label(clock)));
        }
        let serial = |row: Row| moment::serial(&timing.date_text(&row)?, table.dates);
        timing.serial_times = table.sample().filter_map(serial).any(|moment| moment.clock.is_some());
        let written: Vec<_> = table.sample().filter_map(|row| timing.moment(&row).ok()?.clock).collect();
        let is_bare_midnight = |clock: &moment::Clock| clock.seconds == 0 && clock.offset.is_none();
        if clocks.is_none() && written.len() > 1 && written.iter().all(is_bare_midnight) {
            timing.clocks = Clocks::MidnightIsTheDay;
        }
        timing.settle_zone(table, zone)?;
        timing.fixed_offset =
            timing.zone.to_fixed_offset().ok().filter(|_| timing.zone_column.is_none()).map(Offset::seconds);
        Ok(timing)
    }

    /// The user's word, then that of the time's titles, of a column of zones, and of the lines above the header.
    fn settle_zone(&mut self, table: &mut Table, named: Option<&str>) -> Result<()> {
        let last = self.columns().iter().map(|column| column.index).max().unwrap_or_default();
        let in_rows = zone::column(table, last);
        if let Some(name) = named {
            self.zone = zone::named(name).map_err(|cause| table.source.error(cause))?;
            return Ok(());
        }
        if !table.sample().any(|row| self.needs_a_zone(&row)) {
            self.zone_column = in_rows;
            return Ok(());
        }
        let titled =
            self.columns().into_iter().rev().find_map(|column| Some((zone::in_title(column)?, column.title.clone())));
        let last_word = |row: Row| Some(row.text(self.columns().last()?).rsplit(' ').next()?.to_owned());
        let in_cells = table
            .sample()
            .filter(|row| self.needs_a_zone(row))
            .filter_map(last_word)
            .find(|word| super::abbreviations::is_an_abbreviation(word));
        let stated = match (titled, in_rows) {
            _ if in_cells.is_some() => in_cells.map(|word| (Stated::Unclear, word)),
            (Some(clear @ (Stated::Zone(_), _)), _) => Some(clear),
            (_, Some(column)) => {
                let cells = table.sample().map(|row| row.text(&column)).filter(|cell| !cell.is_empty());
                let unclear =
                    cells.map(str::to_owned).find(|cell| zone::in_cell(&column.title, cell) == Stated::Unclear);
                let Some(cell) = unclear else {
                    self.zone_column = Some(column);
                    return Ok(());
                };
                Some((Stated::Unclear, cell))
            }
            // The lines above may say which zone is the local one. If they say UTC, that is of something else.
            (Some(local), None) => zone_remarks::in_preamble(table)
                .filter(|(stated, _)| *stated != Stated::Zone(TimeZone::UTC))
                .or(Some(local)),
            (None, None) => zone_remarks::in_preamble(table),
        };
        match stated {
            Some((Stated::Zone(zone), words)) => {
                if zone != TimeZone::UTC {
                    table.notes.push(format!("the times are in {}, as {} says", zone::name(&zone), quoted(&words)));
                }
                self.zone = zone;
            }
            _ if table.usual_zone.is_some() => {
                self.zone = zone::named(table.usual_zone.as_deref().unwrap_or_default())
                    .map_err(|cause| table.source.error(cause))?;
            }
            Some((Stated::Unclear, words)) => {
                table.lacks.push(lack_of_a_zone(&format!("{} does not settle the zone of the times", quoted(&words))))
            }
            None => self.assumes_utc = true,
        }
        Ok(())
    }

    /// If lines among or below the rows state another zone than that in which the times were read.
    pub(crate) fn lack_after(&self, table: &Table, lines: &[String]) -> Option<Lack> {
        let (stated, words) = zone_remarks::in_lines(lines)?;
        let is_another = !self.is_named
            && stated != Stated::Zone(self.zone.clone())
            && table.sample().any(|row| self.needs_a_zone(&row));
        let lack = Lack::new(format!("a line below the header says {}; give the --zone of the times", quoted(&words)));
        is_another.then(|| match stated {
            Stated::Zone(zone) => lack.mended_by("--zone", zone::name(&zone)),
            Stated::Unclear => lack.mended_by("--zone", "ZONE"),
        })
    }

    pub(crate) fn set_earlier_zone(&mut self, until: Date, zone: TimeZone) {
        self.earlier_zone = Some((until, zone));
        self.fixed_offset = None;
    }

    pub(crate) fn needs_a_zone(&self, row: &Row) -> bool {
        let clock = self.moment(row).ok().and_then(|moment| self.clock_that_counts(moment));
        clock.is_some_and(|clock| clock.offset.is_none())
    }

    pub(crate) fn clocks_change(&self) -> bool {
        self.fixed_offset.is_none() && self.earlier_zone.is_none()
    }

    pub(crate) fn columns(&self) -> Vec<&Column> {
        match &self.columns {
            Columns::Own(columns) => columns.all().collect(),
            Columns::Template(template) => template.columns().collect(),
        }
    }

    pub(crate) fn zone_column(&self) -> Option<&Column> {
        self.zone_column.as_ref()
    }

    /// Nothing or a word stands where the date should, as in a row of totals.
    pub(crate) fn is_absent(&self, row: &Row) -> bool {
        match &self.columns {
            // Its months and days have been summed too.
            Columns::Own(TimeColumns { date, .. }) if date.len() > 1 => moment::could_not_be_one(row.text(&date[0])),
            _ => self.columns().iter().all(|column| moment::could_not_be_one(row.text(column))),
        }
    }

    fn date_text<'t>(&'t self, row: &Row<'t>) -> Option<Cow<'t, str>> {
        match &self.columns {
            Columns::Own(TimeColumns { date, .. }) => Some(match &date[..] {
                [year, month, day] => format!("{:0>2}-{}-{}", row.label(year), row.label(month), row.label(day)).into(),
                [year, day] => format!("{} day {}", row.label(year), row.label(day)).into(),
                _ => row.text(&date[0]).into(),
            }),
            Columns::Template(template) => template.fill(row),
        }
    }

    fn moment(&self, row: &Row) -> Result<Moment> {
        let text = self.date_text(row).ok_or_else(|| row.error("the date or the time is missing"))?;
        let moment = moment::parse(&text, row.table.dates);
        let Columns::Own(TimeColumns { date, clock }) = &self.columns else {
            return moment.map_err(|cause| row.error(cause));
        };
        let moment =
            moment.map_err(|cause| if date.len() == 1 { row.fault(&date[0], cause) } else { row.error(cause) })?;
        let Some(hour) = clock.first() else { return Ok(moment) };
        // A register has NA for the hour of a value that is the day's.
        if date.len() > 1 && !row.text(hour).is_empty() && number::is_missing(row.text(hour)) {
            return Ok(moment);
        }
        let mut text = if self.are_hhmm && !row.label(hour).is_empty() {
            format!("{:0>4}", row.label(hour))
        } else {
            row.label(hour).to_owned()
        };
        for part in clock[1..].iter().map(|column| row.label(column)) {
            text.push(if moment::is_afternoon(part).is_some() { ' ' } else { ':' });
            text.push_str(part);
        }
        let clock =
            moment::clock(&text).ok_or_else(|| row.fault(hour, format!("{} is not a time of day", quoted(&text))))?;
        Ok(Moment { clock: Some(clock), ..moment })
    }

    fn zone_of(&self, row: &Row, date: Date) -> Result<Cow<'_, TimeZone>> {
        if let Some(column) = &self.zone_column {
            return match zone::in_cell(&column.title, row.text(column)) {
                Stated::Zone(zone) => Ok(Cow::Owned(zone)),
                Stated::Unclear => Err(row.fault(
                    column,
                    format!("{} is no clear zone; give one --zone for all rows", quoted(row.text(column))),
                )),
            };
        }
        Ok(Cow::Borrowed(match &self.earlier_zone {
            Some((until, zone)) if date < *until => zone,
            _ => &self.zone,
        }))
    }

    fn clock_that_counts(&self, moment: Moment) -> Option<moment::Clock> {
        let midnight = self.serial_times.then_some(moment::Clock { seconds: 0, offset: None });
        moment.clock.or(midnight).filter(|clock| self.clocks == Clocks::Count || clock.seconds != 0)
    }

    pub(crate) fn local(&self, row: &Row) -> Result<Local> {
        let moment = self.moment(row)?;
        let Some(clock) = self.clock_that_counts(moment) else {
            return Ok(Local::Settled(Time::Day(day_number(moment.date))));
        };
        if let Some(offset) = clock.offset.or(self.fixed_offset) {
            let second = day_number(moment.date) * 86_400 + i64::from(clock.seconds - offset);
            return Ok(Local::Settled(Time::Instant(
                Timestamp::from_second(second).map_err(|cause| row.error(cause))?,
            )));
        }
        let civil = moment.date.at(0, 0, 0, 0).saturating_add(jiff::SignedDuration::from_secs(clock.seconds.into()));
        let at = |offset: Offset| offset.to_timestamp(civil).map_err(|cause| row.error(cause));
        match self.zone_of(row, moment.date)?.to_ambiguous_timestamp(civil).offset() {
            AmbiguousOffset::Unambiguous { offset } => Ok(Local::Settled(Time::Instant(at(offset)?))),
            AmbiguousOffset::Fold { before, after } => Ok(Local::Repeated { earlier: at(before)?, later: at(after)? }),
            AmbiguousOffset::Gap { .. } => {
                Err(row.error(format!("{civil} is skipped when the clocks change; give --zone as a fixed offset")))
            }
        }
    }

    /// For a table whose order says nothing.
    pub(crate) fn of(&self, row: &Row) -> Result<Time> {
        match self.local(row)? {
            Local::Settled(time) => Ok(time),
            Local::Repeated { .. } => {
                Err(row.error("this time comes twice when the clocks change; give --zone as a fixed offset"))
            }
        }
    }
}

pub(crate) fn lack_of_a_zone(cause: &str) -> Lack {
    Lack::new(format!("{cause}; give their --zone, such as Europe/Berlin or -05:00")).mended_by("--zone", "ZONE")
}
