//! What the values of one subset mean.
//!
//! A descriptor of time, period, height or statistic holds for all that follows it, until it is given again.

use super::decoder::{Datum, Item};
use super::message::{Message, OCEAN};
use super::tables::Code;
use super::{station, unit_of};
use crate::observations::Station;
use crate::observations::bulletins::{Report, Value, seconds};
use crate::observations::calendar::in_month_of;
use climatology::Element;
use climatology::series::{Flag, Span, Time, day_number};
use jiff::civil::Date;

/// DAYCLI has had three sequences. The two later ones say how the mean temperature is found.
const FIRST_DAYCLI: Code = Code(307074);
const METHOD_OF_THE_MEAN: Code = Code(8094);
const WAVE_HEIGHTS: [Code; 2] = [Code(22021), Code(22070)];

/// Seconds from the time of the report.
#[derive(Clone, Copy)]
struct Period {
    start: i64,
    end: i64,
}

#[derive(Default)]
struct Context {
    daily: bool,
    /// Year, month, day, hour and minute.
    time: [Option<u32>; 5],
    period: Option<Period>,
    /// The period's start, if the item before gave it.
    opened: Option<(Code, i64)>,
    sensor_height: Option<f64>,
    /// Code table 0 08 023.
    statistic: Option<u32>,
    /// Code table 0 31 021.
    meaning_of_associated: Option<u32>,
}

struct Found {
    /// Of the report. The value's period may end earlier.
    time: Time,
    value: Value,
    /// In metres, from the height at which the element is measured as a rule.
    misplacement: f64,
}

pub(super) fn interpret(items: &[Item], message: &Message) -> Result<(Station, Vec<Report>), String> {
    // The category also has profiles, tides, and the waves that satellites and models give.
    let is_a_wave_report =
        || items.iter().any(|item| WAVE_HEIGHTS.contains(&item.code)) && station::is_identified(items);
    if message.category == OCEAN && !is_a_wave_report() {
        return Err("it holds oceanographic data, and no waves from a buoy, a ship or a platform".into());
    }
    let station = station::of(items).ok_or("it has neither a station's identifier nor a position")?;
    let one_day = items.iter().any(|item| item.code == METHOD_OF_THE_MEAN);
    let mut context = Context { daily: one_day || message.descriptors.contains(&FIRST_DAYCLI), ..Context::default() };
    let mut found = Vec::new();
    for item in items {
        let number = match item.datum {
            Datum::Number(number) => Some(number),
            _ => None,
        };
        match item.code.0 {
            // After the day that the values are booked to come the starts and ends of their periods.
            4001..=4003 if one_day && context.time[2].is_some() => {}
            // What follows is a month's statistic, or lies at times that are counted in steps.
            4011..=4016 | 4021..=4023 | 4074 if !context.daily && number.is_some() => {
                if found.is_empty() {
                    return Err("it holds a month's values, or a series in steps of time".into());
                }
                break;
            }
            _ => {
                found.extend(number.map(|number| context.value(item, number)).transpose()?.flatten());
                context.take(item.code, number);
            }
        }
    }
    let mut reports: Vec<Report> = Vec::new();
    for Found { time, value, .. } in best_placed(found) {
        match reports.last_mut().filter(|report| report.time == time) {
            Some(report) => report.values.push(value),
            None => {
                reports.push(Report { station: station.id.clone(), time, version: message.update, values: vec![value] })
            }
        }
    }
    Ok((station, reports))
}

/// A mast gives one element at several heights. Of equals the first is kept, but gusts over unstated periods all are.
fn best_placed(mut found: Vec<Found>) -> Vec<Found> {
    let slot = |found: &Found| (seconds(found.time), found.value.element, seconds(found.value.time), found.value.span);
    found.sort_by(|a, b| slot(a).cmp(&slot(b)).then(a.misplacement.total_cmp(&b.misplacement)));
    found.dedup_by(|later, kept| {
        let another_period = later.value.span == Span::Unstated
            && later.misplacement == kept.misplacement
            && later.value.value != kept.value.value;
        slot(later) == slot(kept) && !another_period
    });
    found
}

impl Context {
    fn take(&mut self, code: Code, number: Option<f64>) {
        let whole = number.map(|number| number as u32);
        let opened = self.opened.take();
        match code.0 {
            4001 => self.time = [whole, None, None, None, None],
            4003 if self.daily => self.time[2] = whole,
            // An hour that comes again is that of an extreme or an event, and not of the report.
            4002..=4005 => {
                let part = &mut self.time[code.y() as usize - 1];
                *part = part.or(whole);
            }
            4024 | 4025 => {
                let unit = if code.0 == 4024 { 3600.0 } else { 60.0 };
                let offset = number.map(|number| (number * unit) as i64);
                let start = opened.filter(|&(before, _)| before == code).map(|(_, start)| start);
                self.period = period(start, offset);
                self.opened = offset.map(|offset| (code, offset));
            }
            7032 => self.sensor_height = number,
            8023 => self.statistic = whole,
            31021 => self.meaning_of_associated = whole,
            _ => {}
        }
    }

    fn time(&self) -> Option<Time> {
        let [year, month, day, hour, minute] = self.time;
        let date = Date::new(year?.try_into().ok()?, month?.try_into().ok()?, day?.try_into().ok()?).ok()?;
        if self.daily {
            return Some(Time::Day(day_number(date)));
        }
        in_month_of(date, day?, hour?, minute.unwrap_or(0)).map(Time::Instant)
    }

    /// The element, and its span unless that is the period in force.
    fn meaning(&self, code: Code) -> Option<(Element, Option<Span>)> {
        use Element::*;
        let hours = |hours| Some(Span::hours(hours));
        Some(match (code.0, self.statistic) {
            (12001 | 12101, Some(2)) => (TemperatureMax, None),
            (12001 | 12101, Some(3)) => (TemperatureMin, None),
            (12001 | 12101, Some(4)) if self.daily => (Temperature, None),
            (13060, _) if self.daily => (Precipitation, None),
            // Such as a standard deviation.
            (_, Some(_)) => return None,
            (12001 | 12004 | 12101 | 12104, _) => (Temperature, Some(Span::Instant)),
            (12011 | 12021 | 12111, _) => (TemperatureMax, None),
            (12012 | 12022 | 12112, _) => (TemperatureMin, None),
            (12014 | 12114, _) => (TemperatureMax, hours(12)),
            (12015 | 12115, _) => (TemperatureMin, hours(12)),
            (12016 | 12116, _) => (TemperatureMax, hours(24)),
            (12017 | 12117, _) => (TemperatureMin, hours(24)),
            (13011, _) => (Precipitation, None),
            (13019..=13023, _) => (Precipitation, hours([1, 3, 6, 12, 24][code.y() as usize - 19])),
            (11041, _) => (WindGust, None),
            (10051, _) => (SeaLevelPressure, Some(Span::Instant)),
            _ if WAVE_HEIGHTS.contains(&code) => (WaveHeight, Some(Span::Instant)),
            _ => return None,
        })
    }

    fn value(&self, item: &Item, number: f64) -> Result<Option<Found>, String> {
        let Some((element, own_span)) = self.meaning(item.code) else { return Ok(None) };
        let usual_height = if element == Element::WindGust { 10.0 } else { 2.0 };
        let height = self.sensor_height.unwrap_or(usual_height);
        // The grass minimum has the same descriptor, at 5 cm. A height of 0 stands for "not known".
        if element.is_temperature() && height > 0.0 && height < 1.0 {
            return Ok(None);
        }
        let time = self.time().ok_or("its date or time is missing or impossible")?;
        let (end, span) = match (time, own_span, self.period) {
            (Time::Day(_), ..) => (time, Span::DAY),
            (_, Some(span), _) => (time, span),
            (Time::Instant(instant), None, Some(Period { start, end })) => {
                let ended = instant.checked_add(jiff::SignedDuration::from_secs(end));
                let seconds = u32::try_from(end - start).map_or(Span::Unstated, Span::Seconds);
                (Time::Instant(ended.map_err(|_| "its period is impossible")?), seconds)
            }
            (_, None, None) => (time, Span::Unstated),
        };
        let value = match element {
            // −0.1 stands for a trace.
            Element::Precipitation if number < 0.0 => Value::trace(end, span),
            _ => Value::new(end, element, unit_of(element).convert(number, element.unit()), span),
        };
        if value.value.abs() > 1e9 {
            return Err(format!("its {element} is far beyond any observation"));
        }
        Ok(Some(Found {
            time,
            value: self.qualified(value, item.associated),
            misplacement: (height - usual_height).abs(),
        }))
    }

    /// By the associated field, whose figures mean what code table 0 31 021 says.
    fn qualified(&self, value: Value, associated: Option<u8>) -> Value {
        match self.meaning_of_associated.zip(associated) {
            // Aggregated over days, and nothing says over how many.
            Some((5, 2 | 4)) => Value { span: Span::Unstated, flag: Some(Flag::Suspect), ..value },
            Some((1 | 8, 1) | (2, 1..=3) | (5, 1 | 3) | (6, 3 | 4)) => Value { flag: Some(Flag::Suspect), ..value },
            Some((6, 8)) => Value { flag: Some(Flag::Estimated), ..value },
            _ => value,
        }
    }
}

/// One offset is a period up to the report. Two in a row are its start and its end.
fn period(first: Option<i64>, second: Option<i64>) -> Option<Period> {
    match (first, second) {
        (Some(start), Some(end)) if start < end && end <= 0 => Some(Period { start, end }),
        // Some encoders leave out the minus.
        (Some(length), None | Some(0)) | (_, Some(length)) if length != 0 => {
            Some(Period { start: -length.abs(), end: 0 })
        }
        _ => None,
    }
}
