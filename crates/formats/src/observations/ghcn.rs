//! NOAA's GHCN-Daily `.dly`: one line of fixed columns for each station, month and element.

use super::Sink;
use crate::{Result, Source};
use climatology::Element;
use climatology::series::{Observation, Time, day_number};
use jiff::civil::Date;
use std::collections::BTreeSet;
use std::io::BufRead;

/// The identifier, year, month and element.
const PREFIX: usize = 21;
/// A value of five characters, and its measurement, quality and source flags.
const FIELD: usize = 8;
const MISSING: i32 = -9999;

fn integer(field: &[u8]) -> Option<i32> {
    let field = field.trim_ascii_start();
    let digits = field.strip_prefix(b"-").unwrap_or(field);
    let size =
        digits.iter().try_fold(0, |sum, &digit| digit.is_ascii_digit().then(|| sum * 10 + i32::from(digit - b'0')))?;
    (!digits.is_empty()).then_some(if digits.len() < field.len() { -size } else { size })
}

fn month_of(line: &[u8]) -> Option<Date> {
    let prefix = line
        .get(..PREFIX)
        .filter(|prefix| prefix.iter().all(u8::is_ascii_alphanumeric) || prefix[2..11].contains(&b'-'))?;
    Date::new(
        integer(&prefix[11..15]).filter(|year| (1600..3000).contains(year))? as i16,
        integer(&prefix[15..17])? as i8,
        1,
    )
    .ok()
}

pub(super) fn recognises(head: &[u8]) -> bool {
    let head = head.trim_ascii_start();
    month_of(head).is_some() && head.get(PREFIX..PREFIX + 5).and_then(integer).is_some()
}

pub(super) fn read(source: &Source, sink: Sink) -> Result<Vec<String>> {
    let (mut reader, mut buffer, mut number) = (source.open()?, Vec::new(), 0);
    let mut skipped = BTreeSet::new();
    while reader.read_until(b'\n', &mut buffer).map_err(|cause| source.error(cause))? > 0 {
        number += 1;
        let line = buffer.trim_ascii();
        if !line.is_empty() {
            // Editors strip the last day's blank flags.
            let whole = (PREFIX + 31 * FIELD - 3..=PREFIX + 31 * FIELD).contains(&line.len());
            let parts = month_of(line)
                .filter(|_| whole)
                .and_then(|month| Some((month, std::str::from_utf8(&line[..11]).ok()?)));
            let (month, station) =
                parts.ok_or_else(|| source.error_at(number, "not a whole GHCN-Daily line of 269 characters"))?;
            match element(&line[17..PREFIX]) {
                Some(element) => emit(station, month, element, &line[PREFIX..], sink)
                    .map_err(|day| source.error_at(number, format!("day {day} is not a number")))?,
                None => drop(skipped.insert(String::from_utf8_lossy(&line[17..PREFIX]).into_owned())),
            }
        }
        buffer.clear();
    }
    Ok((!skipped.is_empty())
        .then(|| format!("elements not read: {}", Vec::from_iter(skipped).join(", ")))
        .into_iter()
        .collect())
}

/// All of these are in tenths of the element's own unit.
fn element(code: &[u8]) -> Option<Element> {
    Some(match code {
        b"TMAX" => Element::TemperatureMax,
        b"TMIN" => Element::TemperatureMin,
        b"TAVG" => Element::Temperature,
        b"PRCP" => Element::Precipitation,
        b"WSFG" => Element::WindGust,
        b"ASLP" => Element::SeaLevelPressure,
        _ => return None,
    })
}

/// Fails with the day that cannot be read.
fn emit(station: &str, month: Date, element: Element, fields: &[u8], sink: Sink) -> std::result::Result<(), i64> {
    let first = day_number(month);
    for (day, field) in (0..i64::from(month.days_in_month())).zip(fields.chunks(FIELD)) {
        let tenths = field.get(..5).and_then(integer).ok_or(day + 1)?;
        if tenths != MISSING {
            let flag = field.get(6).filter(|flag| flag.is_ascii_graphic()).map(|&flag| char::from(flag));
            sink(Observation { station, time: Time::Day(first + day), element, value: f64::from(tenths) / 10.0, flag });
        }
    }
    Ok(())
}
