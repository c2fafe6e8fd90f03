//! The time of each row of a table.

use crate::table::moment::{self, Moment};
use crate::table::{Column, Row, Table, key};
use crate::{Result, quoted};
use climatology::series::{Time, day_number};
use jiff::tz::{Offset, TimeZone};

const NAMES: [&str; 13] = [
    "time",
    "date",
    "timestamp",
    "datetime",
    "yyyymmdd",
    "datum",
    "tijd",
    "zeit",
    "fecha",
    "data",
    "dt",
    "messdatum",
    "day",
];

enum Columns {
    One(Column),
    DateAndTime(Column, Column),
    /// Year, month, day, and perhaps hour and minute.
    Parts(Vec<Column>),
}

pub(crate) struct Timing {
    columns: Columns,
    zone: TimeZone,
    /// A spreadsheet writes 00:00 after every date.
    midnights_are_days: bool,
}

fn zone(name: &str) -> Option<TimeZone> {
    moment::offset(name)
        .and_then(|seconds| Offset::from_seconds(seconds).ok())
        .map(TimeZone::fixed)
        .or_else(|| TimeZone::get(name).ok())
}

impl Timing {
    pub(crate) fn find(table: &mut Table, named: &[String], named_zone: Option<&str>) -> Result<Self> {
        let columns = match named {
            [] => Self::detect(table)?,
            [one] => Columns::One(table.required(&[one])?),
            [date, time] => Columns::DateAndTime(table.required(&[date])?, table.required(&[time])?),
            _ => return Err(table.source.error("--time is given once, or twice for a date and a time")),
        };
        if let Columns::One(date) | Columns::DateAndTime(date, _) = &columns {
            table.settle_date_order(date)?;
        }
        let mut timing = Self { columns, zone: TimeZone::UTC, midnights_are_days: false };
        let titled = timing.columns().iter().find_map(|column| zone(column.unit.as_deref()?));
        let unknown = |name| {
            table.source.error(format!(
                "unknown zone {}; use a name such as Asia/Kuwait or an offset such as +03:00",
                quoted(name)
            ))
        };
        let stated = named_zone.map(|name| zone(name).ok_or_else(|| unknown(name))).transpose()?.or(titled);
        let clocks: Vec<_> = table.sample().filter_map(|row| timing.moment(&row).ok()?.clock).collect();
        timing.midnights_are_days =
            clocks.len() > 1 && clocks.iter().all(|clock| clock.seconds == 0 && clock.offset.is_none());
        if stated.is_none() && !timing.midnights_are_days && clocks.iter().any(|clock| clock.offset.is_none()) {
            table.notes.push("the times state no zone and are taken as UTC; --zone names another".into());
        }
        timing.zone = stated.unwrap_or(TimeZone::UTC);
        Ok(timing)
    }

    fn detect(table: &Table) -> Result<Columns> {
        let parts = [
            ["year", "yyyy", "jahr"],
            ["month", "mm", "monat"],
            ["day", "dd", "tag"],
            ["hour", "hh", "stunde"],
            ["minute", "mi", "minuten"],
        ];
        let parts: Vec<Column> = parts.iter().map_while(|names| table.optional(names).ok().flatten()).collect();
        let holding = |fits: &dyn Fn(&Column, &str) -> bool| {
            let first = |column: &Column| {
                table.sample().map(|row| row.text(column)).find(|cell| !cell.is_empty()).unwrap_or_default()
            };
            table.columns.iter().filter(|column| fits(column, first(column))).cloned().collect::<Vec<_>>()
        };
        let is_clock = |cell: &str| cell.contains(':') && moment::clock(cell).is_some();
        let named = |column: &Column| NAMES.contains(&key(&column.name).as_str());
        let dates = holding(&|column, cell| {
            !is_clock(cell) && (moment::looks_like_one(cell) || (named(column) && cell.len() >= 5))
        });
        let clocks = holding(&|column, cell| {
            is_clock(cell)
                || (["hh", "hour", "hhmm", "time"].contains(&key(&column.name).as_str())
                    && moment::clock(cell).is_some())
        });
        match (&dates[..], &clocks[..]) {
            ([], _) if parts.len() >= 3 => Ok(Columns::Parts(parts)),
            ([date], []) => Ok(Columns::One(date.clone())),
            ([date], [time]) => Ok(Columns::DateAndTime(date.clone(), time.clone())),
            ([], _) => {
                Err(table.error(format!("no column of dates among {}; name it with --time", table.column_names())))
            }
            _ => {
                Err(table.error(format!("several of {} hold dates or times; choose with --time", table.column_names())))
            }
        }
    }

    pub(crate) fn columns(&self) -> Vec<&Column> {
        match &self.columns {
            Columns::One(column) => vec![column],
            Columns::DateAndTime(date, time) => vec![date, time],
            Columns::Parts(parts) => parts.iter().collect(),
        }
    }

    fn moment(&self, row: &Row) -> Result<Moment> {
        match &self.columns {
            Columns::One(column) => row.moment(column),
            Columns::DateAndTime(date, time) => {
                let clock = moment::clock(row.text(time))
                    .ok_or_else(|| row.fault(time, format!("{} is not a time of day", quoted(row.text(time)))))?;
                Ok(Moment { clock: Some(clock), ..row.moment(date)? })
            }
            Columns::Parts(parts) => {
                let text: String = parts
                    .iter()
                    .zip(["", "-", "-", " ", ":"])
                    .flat_map(|(part, mark)| [mark, row.text(part)])
                    .collect();
                moment::parse(&text, None).map_err(|cause| row.error(cause))
            }
        }
    }

    pub(crate) fn of(&self, row: &Row) -> Result<Time> {
        let Moment { date, clock } = self.moment(row)?;
        let Some(clock) = clock.filter(|clock| !(self.midnights_are_days && clock.seconds == 0)) else {
            return Ok(Time::Day(day_number(date)));
        };
        let civil = date.at(0, 0, 0, 0).saturating_add(jiff::SignedDuration::from_secs(clock.seconds.into()));
        let instant = match clock.offset {
            Some(seconds) => Offset::from_seconds(seconds).and_then(|offset| offset.to_timestamp(civil)),
            None => self.zone.to_ambiguous_timestamp(civil).unambiguous(),
        };
        instant.map(Time::Instant).map_err(|_| {
            row.error(format!("{civil} is skipped or repeated when the clocks change; give --zone as a fixed offset"))
        })
    }
}
