//! Which columns of a table hold its dates and times.

use super::zone::{self, Stated};
use super::{Column, Lack, Row, Table, key, moment};
use crate::{Result, first_of, quoted};
use jiff::tz::TimeZone;
use std::collections::HashSet;

const OF_A_DATE: &str = "date datum fecha data dato day dag yyyymmdd messdatum дата 日期 年月日 날짜 일시 timestamp datetime dt \
                         time tijd tid zeit valid";
const OF_A_CLOCK: &str =
    "time hh hour hr hhmm hora heure ora uhrzeit zeit stunde tid tijd uur klo время 时间 時刻 시각";
/// From the year down.
const OF_PARTS: [&str; 6] = [
    "year yyyy yy yr jahr año année an anno jaar år vuosi rok год 年 년",
    "month mm mo mon m monat mes mois mese maand måned månad kk miesiąc месяц 月 월",
    "day dd dy d dayofmonth tag dia jour giorno dag pv dzień день число 日 일",
    "hour hh hr h hourofday stunde hora heure ora uur timme час 时 時 시",
    "minute minutes mi mn min mm minuten minuto minuut минута 分 분",
    "second seconds ss sec sekunde segundo seconde секунда 秒 초",
];
const OF_THE_DAY_OF_THE_YEAR: &str = "doy dayofyear yday jday";
/// Beside a title's own word, these change nothing.
const FILLERS: &str = "utc gmt lst local obs ob observation of the m";
const MOST_LISTED: usize = 10;

#[derive(Debug, Clone)]
pub(super) struct TimeColumns {
    /// One; the year and the day of the year; or the year, the month and the day.
    pub(super) date: Vec<Column>,
    /// None; the time of day; or its hour, minute and second. Any may have AM or PM in a column after it.
    pub(super) clock: Vec<Column>,
}

fn is_among(list: &str, word: &str) -> bool {
    let word = key(word);
    list.split_whitespace().any(|known| key(known) == word)
}

/// Also in two languages, as "年/Year".
fn is_titled(column: &Column, names: &str) -> bool {
    let is_named = |name: &str| {
        let words: Vec<&str> = name.split([' ', '_', '-']).filter(|word| !is_among(FILLERS, word)).collect();
        is_among(names, name) || is_among(names, &words.concat())
    };
    is_named(&column.name) || column.name.split('/').any(is_named)
}

fn first_cell<'t>(table: &'t Table, column: &Column) -> &'t str {
    table.sample().map(|row| row.text(column)).find(|cell| !cell.is_empty()).unwrap_or_default()
}

fn is_clock(cell: &str) -> bool {
    cell.contains(':') && moment::clock(cell).is_some()
}

fn speaks_of_time(column: &Column) -> bool {
    ["date", "time"].iter().any(|word| key(&column.name).contains(word))
}

fn is_of_an_extreme(column: &Column) -> bool {
    let name = key(&column.name).replace("minut", "");
    ["max", "min", "high", "lowest", "peak", "gust", "racha", "最", "최"].iter().any(|part| name.contains(&key(part)))
}

fn holds_dates(table: &Table, column: &Column) -> bool {
    let cell = first_cell(table, column);
    let is_all_digits = cell.len() >= 8 && cell.bytes().all(|byte| byte.is_ascii_digit());
    let is_titled_so = is_titled(column, OF_A_DATE) || (is_all_digits && speaks_of_time(column));
    !is_clock(cell) && !is_of_an_extreme(column) && (moment::looks_like_one(cell) || (is_titled_so && cell.len() >= 5))
}

fn holds_halves_of_the_day(table: &Table, column: &Column) -> bool {
    moment::is_afternoon(first_cell(table, column)).is_some()
}

fn is_in_utc(column: &Column) -> bool {
    zone::in_title(column) == Some(Stated::Zone(TimeZone::UTC))
}

/// The one column that there is, or else the one in UTC, or else the one with a plain title.
fn the_plain_one<'c>(columns: &[&'c Column], names: &str) -> Option<&'c Column> {
    let only = |fits: &dyn Fn(&Column) -> bool| match columns.iter().filter(|column| fits(column)).collect::<Vec<_>>()[..]
    {
        [one] => Some(*one),
        _ => None,
    };
    let is_plain = |column: &Column| is_titled(column, names);
    only(&|_| true)
        .or_else(|| only(&|column| is_in_utc(column) && (is_plain(column) || speaks_of_time(column))))
        .or_else(|| only(&is_plain))
        .or_else(|| only(&|column| is_titled(column, "date datum")))
}

impl TimeColumns {
    pub(super) fn all(&self) -> impl Iterator<Item = &Column> {
        self.date.iter().chain(&self.clock)
    }

    pub(super) fn named(table: &Table, names: &[String]) -> Result<Self> {
        if names.len() > OF_PARTS.len() {
            return Err(table.source.error("--time is given at most six times, from the year down to the second"));
        }
        let mut date: Vec<Column> = names.iter().map(|name| table.required(&[name])).collect::<Result<_>>()?;
        let starts_with_a_year = first_cell(table, &date[0]).trim_end_matches(".0").len() <= 4;
        let parts_of_the_date = match &date[..] {
            [_, day, ..] if is_titled(day, OF_THE_DAY_OF_THE_YEAR) => 2,
            [_, _, _, ..] if starts_with_a_year => 3,
            _ => 1,
        };
        let clock = date.split_off(parts_of_the_date);
        Ok(Self { date, clock }.with_the_half_of_the_day(table))
    }

    fn with_the_half_of_the_day(mut self, table: &Table) -> Self {
        let next = self.clock.last().and_then(|last| table.columns.get(last.index + 1));
        self.clock.extend(next.filter(|column| holds_halves_of_the_day(table, column)).cloned());
        self
    }

    pub(super) fn detect(table: &Table) -> std::result::Result<Self, Lack> {
        let dates: Vec<&Column> = table.columns.iter().filter(|column| holds_dates(table, column)).collect();
        let plain = the_plain_one(&dates, OF_A_DATE);
        let date = match (plain, date_in_parts(table)) {
            // Beside a year, a month and a day, a date with a title of its own is that of something else.
            (Some(date), Some(parts)) if !is_titled(date, OF_A_DATE) && !key(&date.name).contains("datetime") => parts,
            (Some(date), _) => vec![date.clone()],
            (None, Some(parts)) => parts,
            (None, None) => return Err(no_clear_date(table, &dates)),
        };
        let mut found = Self { date, clock: Vec::new() };
        let has_its_own_clock = |row: Row| {
            let style =
                moment::DateStyle { order: Some(moment::DateOrder::DayFirst), first_year: Some(2000), ..table.dates };
            let text = row.text(&found.date[0]);
            let clock = moment::parse(text, style)
                .ok()
                .map_or_else(|| moment::clock(moment::split(text)?.2), |moment| moment.clock);
            clock.is_some_and(|clock| clock.seconds != 0)
        };
        if found.date.len() > 1 || !table.sample().any(has_its_own_clock) {
            found.clock = found.find_clock(table)?;
        }
        Ok(found.with_the_half_of_the_day(table))
    }

    /// A time after an extreme is that extreme's, unless it alone tells the rows of a day apart.
    fn find_clock(&self, table: &Table) -> std::result::Result<Vec<Column>, Lack> {
        let is_beside_the_date = |column: &Column| self.date.iter().any(|date| date.index.abs_diff(column.index) == 1);
        let holds_clocks = |column: &&Column| {
            let cell = first_cell(table, column).trim_end_matches(".0");
            let is_titled_by_its_zone =
                || is_beside_the_date(column) && column.title.len() <= 4 && zone::in_title(column).is_some();
            let is_titled_so =
                is_titled(column, OF_A_CLOCK) || is_titled(column, OF_PARTS[3]) || is_titled_by_its_zone();
            !self.date.contains(column)
                && !is_of_an_extreme(column)
                && (is_clock(cell) || (is_titled_so && moment::clock(cell).is_some()))
        };
        let clocks: Vec<&Column> = table.columns.iter().filter(holds_clocks).collect();
        let beside: Vec<&Column> = clocks.iter().copied().filter(|column| is_beside_the_date(column)).collect();
        let is_the_rows = |clock: &Column| {
            let follows_an_extreme = table.columns[..clock.index].last().is_some_and(is_of_an_extreme);
            let is_fixed =
                table.sample().count() > 1 && table.sample().all(|row| row.text(clock) == first_cell(table, clock));
            is_titled(clock, OF_A_CLOCK) && table.handle(clock) == clock.title && (!follows_an_extreme || is_fixed)
        };
        let clock = match (the_plain_one(&beside, OF_A_CLOCK), the_plain_one(&clocks, OF_A_CLOCK)) {
            (Some(clock), _) => clock,
            (None, Some(clock)) if is_the_rows(clock) => clock,
            (None, _) if clocks.is_empty() || !self.has_several_rows_a_day(table) => return Ok(Vec::new()),
            (None, Some(clock)) => clock,
            (None, None) => return Err(self.no_clear_clock(table, &clocks)),
        };
        let mut parts = vec![clock.clone()];
        if first_cell(table, clock).trim_end_matches(".0").len() <= 2 {
            for names in &OF_PARTS[4..] {
                let next = table.columns.get(clock.index + parts.len());
                let Some(next) = next.filter(|column| is_titled(column, names) && holds_sixtieths(table, column))
                else {
                    break;
                };
                parts.push(next.clone());
            }
        }
        Ok(parts)
    }

    /// Rows of one day that follow each other and start alike are taken to be one station's.
    fn has_several_rows_a_day(&self, table: &Table) -> bool {
        let is_label =
            |column: &&Column| !super::content::is_data(first_cell(table, column)) || column.index < self.date[0].index;
        let labels: Vec<&Column> = table.columns.iter().filter(is_label).chain(&self.date).collect();
        let mut seen = HashSet::new();
        table.sample().any(|row| !seen.insert(labels.iter().map(|column| row.text(column)).collect::<Vec<_>>()))
    }

    fn no_clear_clock(&self, table: &Table, clocks: &[&Column]) -> Lack {
        let cause = format!("{} all hold times of day; choose one with --time, after the date", listed(table, clocks));
        let lack = self.date.iter().fold(Lack::new(cause), |lack, date| lack.mended_by("--time", table.handle(date)));
        lack.mended_by("--time", "COLUMN")
    }
}

/// A column "min" beside the hour may as well be a minimum.
fn holds_sixtieths(table: &Table, column: &Column) -> bool {
    let is_sixtieth =
        |cell: &str| cell.parse::<u8>().is_ok_and(|number| number < 60) || super::number::is_missing(cell);
    let has_a_maximum_beside_it =
        key(&column.name) == "min" && table.columns.iter().any(|other| key(&other.name) == "max");
    !has_a_maximum_beside_it
        && column.unit.as_deref().is_none_or(|unit| !unit.contains('°'))
        && table.sample().take(50).all(|row| is_sixtieth(row.label(column)))
}

fn date_in_parts(table: &Table) -> Option<Vec<Column>> {
    let whole_numbers = |column: &&Column| first_cell(table, column).trim_end_matches(".0").parse::<u16>().is_ok();
    let titled = |names: &str| {
        let fitting = || table.columns.iter().filter(|column| is_titled(column, names));
        let by_name = || fitting().find(|column| moment::month_named(first_cell(table, column)).is_some());
        fitting()
            .filter(whole_numbers)
            .find(|column| is_in_utc(column))
            .or(fitting().find(whole_numbers))
            .or_else(by_name)
            .cloned()
    };
    let year = titled(OF_PARTS[0])?;
    match titled(OF_PARTS[1]).zip(titled(OF_PARTS[2])) {
        Some((month, day)) => Some(vec![year, month, day]),
        None => Some(vec![year, titled(OF_THE_DAY_OF_THE_YEAR)?]),
    }
}

fn listed(table: &Table, columns: &[&Column]) -> String {
    first_of(&columns.iter().map(|column| quoted(&table.handle(column))).collect::<Vec<_>>(), MOST_LISTED)
}

/// Columns in a row whose numbers could be a year, a month and a day, and an hour and a minute if the days repeat.
fn likely_parts<'t>(table: &'t Table) -> Option<&'t [Column]> {
    const RANGES: [std::ops::RangeInclusive<u16>; 5] = [1600..=2200, 1..=12, 1..=31, 0..=24, 0..=59];
    let fits = |(column, range): &(&Column, std::ops::RangeInclusive<u16>)| {
        table.sample().take(50).all(|row| row.label(column).parse().is_ok_and(|number| range.contains(&number)))
    };
    // A water year starts in the October before.
    let starts = table.columns.iter().filter(|column| !key(&column.name).contains("water"));
    let mut runs = starts
        .map(|first| &table.columns[first.index..])
        .map(|rest| &rest[..rest.iter().zip(RANGES).take_while(fits).count()]);
    let parts = runs.find(|parts| parts.len() >= 3)?;
    let date = TimeColumns { date: parts[..3].to_vec(), clock: Vec::new() };
    Some(if date.has_several_rows_a_day(table) { parts } else { &parts[..3] })
}

fn no_clear_date(table: &Table, dates: &[&Column]) -> Lack {
    if !dates.is_empty() {
        let cause =
            format!("{} all hold dates; choose with --time the one at which a value ends", listed(table, dates));
        let end = dates
            .iter()
            .find(|column| column.name.split([' ', '_']).any(|word| is_among("end to until till bis", word)));
        return Lack::new(cause).mended_by("--time", end.map_or("COLUMN".into(), |column| table.handle(column)));
    }
    let lack = Lack::new(format!(
        "no column of dates among {}; name it with --time, or each of its parts from the year down",
        table.column_names()
    ));
    match likely_parts(table) {
        Some(parts) => parts.iter().fold(lack, |lack, part| lack.mended_by("--time", table.handle(part))),
        None => lack.mended_by("--time", "COLUMN"),
    }
}
