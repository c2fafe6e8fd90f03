//! NOAA's GHCN-Daily `.dly`: one line of fixed columns for each station, month and element.

use super::Options;
use super::intake::Intake;
use crate::{Result, Source};
use climatology::Element;
use climatology::series::{Flag, Measurement, Time, day_number};
use jiff::civil::Date;
use std::collections::BTreeSet;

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

pub(super) fn read(source: &Source, options: &Options, intake: &mut Intake) -> Result<()> {
    let mut skipped = BTreeSet::new();
    source.for_each_line(|number, line| {
        let line = line.trim_ascii();
        if line.is_empty() {
            return Ok(());
        }
        let broken = || source.error_at(number, "not a whole GHCN-Daily line of 269 characters");
        // Editors strip the last day's blank flags.
        if !(PREFIX + 31 * FIELD - 3..=PREFIX + 31 * FIELD).contains(&line.len()) {
            return Err(broken());
        }
        let month = month_of(line).ok_or_else(broken)?;
        let station = std::str::from_utf8(&line[..11]).map_err(|_| broken())?;
        let is_wanted = |element: &Element| !Element::SNOW.contains(element) || options.wants(*element);
        let Some(element) = element(&line[17..PREFIX]).filter(is_wanted) else {
            skipped.insert(String::from_utf8_lossy(&line[17..PREFIX]).into_owned());
            return Ok(());
        };
        intake.used_standard(element, element.unit());
        emit(station, month, element, &line[PREFIX..], intake)
            .map_err(|day| source.error_at(number, format!("day {day} is not a number")))
    })?;
    if !skipped.is_empty() {
        intake.note(format!("elements not read: {}", Vec::from_iter(skipped).join(", ")));
    }
    Ok(())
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
        b"SNOW" => Element::Snowfall,
        b"SNWD" => Element::SnowDepth,
        _ => return None,
    })
}

/// Fails with the day that cannot be read.
fn emit(
    station: &str,
    month: Date,
    element: Element,
    fields: &[u8],
    intake: &mut Intake,
) -> std::result::Result<(), i64> {
    let first = day_number(month);
    for (day, field) in (0..i64::from(month.days_in_month())).zip(fields.chunks(FIELD)) {
        let tenths = field.get(..5).and_then(integer).ok_or(day + 1)?;
        if tenths != MISSING {
            let trace = (field.get(5) == Some(&b'T') && tenths == 0).then_some(Flag::Trace);
            let failed_check = field.get(6).filter(|flag| flag.is_ascii_graphic()).map(|&flag| char::from(flag));
            let measurement = Measurement::new(station, Time::Day(first + day), element, f64::from(tenths) / 10.0);
            intake.put(measurement.flagged(trace).failing(failed_check));
        }
    }
    Ok(())
}
