//! The groups of one SYNOP report. Code tables are those of WMO-No. 306, volume I.1.

use super::gusts::{self, Gust};
use super::region::Region;
use crate::observations::bulletins::Value;
use crate::observations::groups::{digits, signed_tenths};
use climatology::series::{Span, Time};
use climatology::{Element, Unit};

/// What `AAXX YYGGi` says about the reports that follow it.
#[derive(Clone, Copy)]
pub(super) struct Section0 {
    pub(super) time: Time,
    pub(super) hour: u32,
    pub(super) wind: Option<Unit>,
}

#[derive(Default)]
pub(super) struct Decoded {
    pub(super) values: Vec<Value>,
    pub(super) notes: Vec<String>,
}

/// `None` if the report is garbled.
pub(super) fn decode(groups: &[&str], section: Section0) -> Option<Decoded> {
    let well_formed = |group: &&str| {
        matches!(*group, "333" | "444") || (group.len() == 5 && group.bytes().all(|b| b.is_ascii_digit() || b == b'/'))
    };
    // Section 5 is each country's own.
    let groups = groups.split(|&group| group == "555").next()?;
    let (station, indicators, rest) = match groups {
        [_, "NIL"] => return Some(Decoded::default()),
        [station, indicators, _wind, rest @ ..] if groups.iter().all(well_formed) => (station, indicators, rest),
        _ => return None,
    };
    let region = Region::of(digits(station, 0..5)?);
    let mut report = Report { section, region, rain_indicator: digits(indicators, 0..1), notes: Vec::new() };
    let before = |marks: &[&str]| rest.iter().position(|group| marks.contains(group)).unwrap_or(rest.len());
    let end_of_2 = before(&["333", "444"]);
    let end_of_3 = before(&["444"]);
    let mut values = report.section_1(&rest[..end_of_2]);
    let section_3 = rest.get(end_of_2 + 1..end_of_3).unwrap_or_default();
    for value in report.section_3(section_3) {
        // 7RRRR gives in tenths what a 6RRRt for 24 hours gives in whole millimetres.
        values.retain(|known| (known.element, known.span) != (value.element, value.span));
        values.push(value);
    }
    values.extend(gusts::of(section_3, section.hour).into_iter().filter_map(|gust| report.gust(gust)));
    report.notes.dedup();
    Some(Decoded { values, notes: report.notes })
}

struct Report {
    section: Section0,
    region: Region,
    /// Table 1819: 0 or 2 where section 3 has a group of precipitation.
    rain_indicator: Option<u32>,
    notes: Vec<String>,
}

impl Report {
    fn value(&self, element: Element, value: Option<f64>, span: Span) -> Option<Value> {
        Some(Value::new(self.section.time, element, value?, span))
    }

    fn section_1(&mut self, groups: &[&str]) -> Vec<Value> {
        let mut values = Vec::new();
        let mut reached = 0;
        for &group in groups.iter().take_while(|group| !group.starts_with("222")) {
            let Some(indicator) = digits(group, 0..1).filter(|&indicator| indicator > reached) else { continue };
            reached = indicator;
            values.extend(match indicator {
                1 => self.value(Element::Temperature, signed_tenths(group, 1), Span::Instant),
                4 => self.value(Element::SeaLevelPressure, sea_level_pressure(group), Span::Instant),
                6 => self.precipitation(group),
                _ => None,
            });
        }
        values
    }

    /// The first digits rise, which tells `1snTTT` from a group of radiation that starts alike.
    fn section_3(&mut self, groups: &[&str]) -> Vec<Value> {
        let mut values = Vec::new();
        let mut reached = 0;
        let mut after_sunshine = false;
        for (at, &group) in groups.iter().enumerate() {
            let Some(indicator) = digits(group, 0..1).filter(|&indicator| indicator >= reached) else { continue };
            let repeated = indicator == reached;
            reached = indicator;
            after_sunshine |= group.starts_with("55");
            values.extend(match indicator {
                1 if !repeated => self.extreme(Element::TemperatureMax, group),
                2 if !repeated => self.extreme(Element::TemperatureMin, group),
                6 if !after_sunshine || self.ends_the_radiation(&groups[at + 1..]) => self.precipitation(group),
                7 if !repeated => self.precipitation_in_24_hours(group),
                _ => None,
            });
        }
        values
    }

    /// After `55SSS`, `6FFFF` is short-wave radiation. Precipitation is then the last group that starts with 6.
    fn ends_the_radiation(&self, following: &[&str]) -> bool {
        let mut before_7 = following.iter().take_while(|group| !group.starts_with(['7', '8', '9']));
        matches!(self.rain_indicator, Some(0 | 2)) && !before_7.any(|group| group.starts_with(['5', '6']))
    }

    fn extreme(&self, element: Element, group: &str) -> Option<Value> {
        self.value(element, signed_tenths(group, 1), self.region.span_of_extreme(element, self.section.hour))
    }

    /// `6RRRt`, by tables 3590 and 4019.
    fn precipitation(&mut self, group: &str) -> Option<Value> {
        const HOURS: [u16; 9] = [6, 12, 18, 24, 1, 2, 3, 9, 15];
        let hours = digits(group, 4..5).and_then(|code| HOURS.get((code as usize).checked_sub(1)?));
        let span = hours.map_or(Span::Unstated, |&hours| Span::hours(hours));
        let millimetres = match digits(group, 1..4)? {
            990 => return Some(Value::trace(self.section.time, span)),
            tenths @ 991.. => f64::from(tenths - 990) / 10.0,
            989 => self.or_more(989.0),
            whole => whole.into(),
        };
        self.value(Element::Precipitation, Some(millimetres), span)
    }

    fn precipitation_in_24_hours(&mut self, group: &str) -> Option<Value> {
        let tenths = digits(group, 1..5)?;
        if self.region == Region::Antarctic {
            self.notes.push(format!("{group} is not read as precipitation: in the Antarctic it may give directions"));
            return None;
        }
        let millimetres = match tenths {
            9999 => return Some(Value::trace(self.section.time, Span::DAY)),
            9998 => self.or_more(999.8),
            _ => f64::from(tenths) / 10.0,
        };
        self.value(Element::Precipitation, Some(millimetres), Span::DAY)
    }

    /// The most that a group can hold.
    fn or_more(&mut self, millimetres: f64) -> f64 {
        self.notes.push(format!("the precipitation of {millimetres} mm means that much or more"));
        millimetres
    }

    fn gust(&mut self, Gust { speed, span }: Gust) -> Option<Value> {
        let note = match (speed, self.section.wind) {
            (Some(speed), Some(unit)) => {
                return self.value(Element::WindGust, Some(unit.convert(speed.into(), Unit::MetrePerSecond)), span);
            }
            (None, Some(unit)) => format!("a gust of 99 {unit} or more is not read, since no group says how much"),
            (_, None) => "a gust is not read, since the bulletin does not state its unit".into(),
        };
        self.notes.push(note);
        None
    }
}

/// A high station puts a geopotential here, which starts with 1, 2, 5, 7 or 8.
fn sea_level_pressure(group: &str) -> Option<f64> {
    match digits(group, 1..5)? {
        tenths @ ..1000 => Some(f64::from(tenths + 10_000) / 10.0),
        tenths @ 9000.. => Some(f64::from(tenths) / 10.0),
        _ => None,
    }
}
