//! A register's page: a row for each day of the month, a column for each month, and the rest in the lines above.

use super::codes::Codes;
use super::gauge::Gauge;
use super::legend::Legend;
use super::plan::{Whose, guess_note};
use super::{conclusion, hints, titles, units};
use crate::observations::Options;
use crate::observations::bulletins::seconds;
use crate::observations::intake::Intake;
use crate::observations::unnamed::Extent;
use crate::table::{Column, Joining, Lack, Row, Table, Template, lack, moment, number};
use crate::{Result, quoted};
use climatology::Element;
use climatology::series::{Span, Time, day_number};
use jiff::civil::Date;
use std::collections::BTreeSet;

enum Year {
    Fixed(i16),
    InColumn(Column),
}

pub(super) struct Sheet {
    day: Column,
    year: Year,
    whose: Whose,
    months: Vec<(i8, Column)>,
    gauge: Gauge,
}

/// What follows "Year:" above the header, in the same cell or the next.
fn stated(table: &Table, labels: &[&str]) -> Option<String> {
    for line in &table.preamble {
        let mut cells = line.iter().filter(|cell| !cell.is_empty());
        while let Some(cell) = cells.next() {
            let (label, rest) = cell.split_once(':').unwrap_or((cell, ""));
            if labels.iter().any(|known| known.eq_ignore_ascii_case(label.trim())) {
                return Some(rest.trim()).filter(|rest| !rest.is_empty()).or_else(|| cells.next()).map(str::to_owned);
            }
        }
    }
    None
}

impl Sheet {
    pub(super) fn find(table: &mut Table, options: &Options) -> Result<Option<Self>> {
        let month = |column: &Column| Some((moment::month_named(column.name.trim_end_matches('.'))?, column.clone()));
        let months: Vec<(i8, Column)> = table.columns.iter().filter_map(month).collect();
        if months.len() < 2 || !options.time.is_empty() {
            return Ok(None);
        }
        let Some(day) = table.optional(&["day", "date", "dd"])? else { return Ok(None) };
        if !months.is_sorted_by(|a, b| a.0 < b.0) {
            return Err(table.error("the months are not those of one calendar year, in order; split the sheet"));
        }
        table.joining = Joining::Refused;

        let year = match (table.optional(&["year"])?, options.year.or_else(|| stated(table, &["year"])?.parse().ok())) {
            (Some(column), _) => Year::InColumn(column),
            (None, Some(year)) => Year::Fixed(year),
            (None, None) => {
                let cause = "the sheet of days by months does not state its year; give --year";
                table.lacks.push(Lack::new(cause).mended_by("--year", "YEAR"));
                Year::Fixed(0)
            }
        };
        let whose = match (table.optional(&["station"])?, stated(table, &["station"])) {
            (Some(column), _) => Whose::Stated(Template::cell(Some(column))),
            (None, Some(name)) if options.station_id.is_none() => Whose::named(&name),
            _ => Whose::unnamed(table, options),
        };
        Ok(Some(Self { day, year, whose, months, gauge: Self::gauge(table, options)? }))
    }

    fn gauge(table: &mut Table, options: &Options) -> Result<Gauge> {
        let title = stated(table, &["element", "variable", "parameter"]).unwrap_or_else(|| "the sheet".into());
        let column = Column::new(usize::MAX, &title, stated(table, &["unit", "units"]).as_deref());
        let titled = || column.name.parse().ok().or_else(|| titles::element(&column.name, column.unit.as_deref()));
        let element = options.element.or_else(titled);
        if element.is_none() {
            let cause = "cannot tell what the sheet of days by months holds; name it with --element";
            table.lacks.push(Lack::new(cause).mended_by("--element", "ELEMENT"));
        }
        table.refuse_if_lacking()?;
        let element = element.unwrap_or(Element::Temperature);
        let (basis, doubt) = units::infer(&column, element, &Legend::of(table), options);
        let mut gauge = Gauge::new(column, element, basis);
        gauge.doubt = doubt;
        gauge.is_one_of_many = true;
        gauge.codes = Codes::usual();
        gauge.codes.add_all(&options.codes);
        hints::weigh(table, std::slice::from_mut(&mut gauge), options)?;
        Ok(gauge)
    }

    /// Gives the notes.
    pub(super) fn read(mut self, table: &Table, intake: &mut Intake) -> Result<Vec<String>> {
        let mut values = Vec::new();
        let mut seen = BTreeSet::new();
        let mut totals = Vec::new();
        table.for_each(|row| {
            if moment::could_not_be_one(row.text(&self.day)) {
                totals.push(format!("line {} ({})", row.line, quoted(row.first_text())));
                return Ok(());
            }
            let station = self.whose.of(&row)?.into_owned();
            let (year, day) = self.year_and_day(&row)?;
            if !seen.insert((station.clone(), year, day)) {
                return Err(row.error(format!("day {day} of {year} comes again; give each year its own file")));
            }
            for (month, column) in &self.months {
                self.gauge.column.index = column.index;
                let date = Date::new(year, *month, day);
                let time = Time::Day(date.as_ref().map_or(0, |&date| day_number(date)));
                if date.is_err() && number::is_missing(row.text(column)) {
                    continue;
                }
                let Some((value, _)) = self.gauge.read(&row, &format!("{station} {month}"), time)? else { continue };
                date.map_err(|_| row.fault(column, format!("there is no day {day} in that month of {year}")))?;
                values.push((station.clone(), value));
            }
            Ok(())
        })?;

        let gauges = std::slice::from_ref(&self.gauge);
        lack::refuse(table.source, &conclusion::lacks(table, Vec::new(), gauges), &[])?;
        let mut notes = conclusion::notes(table, gauges, intake);
        if !totals.is_empty() {
            totals.truncate(10);
            notes.push(format!("rows without a day are not read: {}", totals.join(", ")));
        }
        values.sort_by(|a, b| (&a.0, seconds(a.1.time)).cmp(&(&b.0, seconds(b.1.time))));
        if let (Whose::Guessed(station), Some((_, first)), Some((_, last))) =
            (self.whose, values.first(), values.last())
        {
            notes.push(guess_note(&station));
            intake.extents.push(Extent {
                file: table.source.name().into(),
                station,
                element: self.gauge.element,
                step: Some(Span::DAY),
                first: seconds(first.time),
                last: seconds(last.time),
            });
        }
        for (station, value) in &values {
            intake.put(value.at(station));
        }
        Ok(notes)
    }

    fn year_and_day(&self, row: &Row) -> Result<(i16, i8)> {
        let year = match &self.year {
            Year::Fixed(year) => *year,
            Year::InColumn(column) => row.label(column).parse().map_err(|_| row.fault(column, "this is not a year"))?,
        };
        if !(1600..3000).contains(&year) {
            return Err(row.error(format!("{year} is not a year with its century")));
        }
        let day = row.label(&self.day).parse().ok().filter(|day| (1..=31).contains(day));
        Ok((year, day.ok_or_else(|| row.fault(&self.day, "this is not a day of the month"))?))
    }
}
