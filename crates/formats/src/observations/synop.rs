//! FM-12 SYNOP bulletins (WMO-No. 306), with their corrections.

use super::Sink;
use crate::{Result, Source, quoted};
use climatology::series::{Observation, Time};
use climatology::{Element, Period, Unit};
use jiff::{Timestamp, civil::Date, tz::TimeZone};
use std::collections::BTreeMap;
use std::io::BufRead;

pub(super) fn recognises(head: &[u8]) -> bool {
    head.split(|byte| !byte.is_ascii_graphic()).take(200).any(|word| word.eq_ignore_ascii_case(b"AAXX"))
}

/// The latest version of each station's report at each time.
#[derive(Default)]
pub(super) struct Bulletins(BTreeMap<(Timestamp, String), Report>);

struct Report {
    /// 0 for the original, and the letter of CCA, CCB, … for a correction.
    version: u8,
    values: Vec<(Element, f64)>,
}

/// What `AAXX YYGGi` says about the reports that follow it.
#[derive(Clone, Copy)]
struct Section0 {
    time: Timestamp,
    wind: Unit,
}

impl Bulletins {
    fn put(&mut self, key: (Timestamp, String), report: Report) {
        if self.0.get(&key).is_none_or(|known| known.version <= report.version) {
            self.0.insert(key, report);
        }
    }

    pub(super) fn merge(&mut self, other: Self) {
        other.0.into_iter().for_each(|(key, report)| self.put(key, report));
    }

    pub(super) fn emit(self, sink: Sink) {
        for ((time, station), report) in self.0 {
            for (element, value) in report.values {
                sink(Observation { station: &station, time: Time::Instant(time), element, value, flag: None });
            }
        }
    }

    pub(super) fn read(&mut self, source: &Source, month: Option<&str>) -> Result<Vec<String>> {
        let month = month.filter(|month| month.len() == 7).and_then(|month| month.parse::<Period>().ok());
        let month = month
            .ok_or_else(|| source.error("SYNOP states only the day; give the month with --month YYYY-MM"))?
            .first_day;
        let mut notes = vec!["of precipitation, only 24-hour totals are read".to_owned()];
        let (mut version, mut section, mut groups) = (0, None, Vec::<String>::new());
        for (number, line) in (1..).zip(source.open()?.split(b'\n')) {
            let line =
                String::from_utf8_lossy(&line.map_err(|cause| source.error(cause))?).to_uppercase().replace('=', " = ");
            let words: Vec<&str> =
                line.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty()).collect();
            let mut note = |text: String| notes.extend((notes.len() < 50).then(|| format!("line {number}: {text}")));
            let heading = matches!(words[..], [ttaaii, cccc, yygggg, ..] if ttaaii.len() == 6 && ttaaii.starts_with('S') && cccc.len() == 4 && yygggg.len() == 6);
            for (at, &word) in words.iter().enumerate() {
                let boundary = (heading && at == 0) || matches!(word, "AAXX" | "BBXX" | "OOXX" | "NNNN" | "ZCZC");
                if boundary && groups.len() > 2 {
                    note(format!("the report of {} has no closing = and is not read", quoted(&groups[0])));
                }
                if boundary {
                    (groups, section) = (Vec::new(), None);
                }
                match (word, section) {
                    (_, None) if heading && at < 4 && word != "AAXX" => {
                        version =
                            word.strip_prefix("CC").filter(|_| at == 3).and_then(|x| x.bytes().next()).unwrap_or(0)
                    }
                    ("AAXX", _) => groups.push(word.into()),
                    ("BBXX" | "OOXX", _) => note("reports from ships and mobile stations are not read".into()),
                    (_, None) if groups.pop().is_some() => {
                        let fault = || {
                            source.error_at(
                                number,
                                format!("{} is not a day and hour in {}", quoted(word), month.strftime("%Y-%m")),
                            )
                        };
                        section = Some(section_0(word, month).ok_or_else(fault)?);
                    }
                    (_, None) => {}
                    ("=", Some(Section0 { time, wind })) => match decode(&std::mem::take(&mut groups), wind) {
                        Ok((station, values)) => self.put((time, station), Report { version, values }),
                        Err(cause) => note(cause),
                    },
                    _ if groups.len() < 500 => groups.push(word.into()),
                    _ => return Err(source.error_at(number, "a report runs on for 500 groups without a closing =")),
                }
            }
        }
        notes.extend(
            (groups.len() > 2)
                .then(|| format!("the last report, of {}, has no closing = and is not read", quoted(&groups[0]))),
        );
        Ok(notes)
    }
}

fn digits(group: &str, range: std::ops::Range<usize>) -> Option<u32> {
    group.get(range).filter(|part| part.bytes().all(|byte| byte.is_ascii_digit()))?.parse().ok()
}

fn section_0(group: &str, month: Date) -> Option<Section0> {
    let date = month.with().day(digits(group, 0..2).filter(|_| group.len() == 5)? as i8).build().ok()?;
    let hour = digits(group, 2..4).filter(|&hour| hour < 24)?;
    let wind = if matches!(digits(group, 4..5), Some(3 | 4)) { Unit::Knot } else { Unit::MetrePerSecond };
    Some(Section0 { time: TimeZone::UTC.to_timestamp(date.at(hour as i8, 0, 0, 0)).ok()?, wind })
}

fn temperature(group: &str) -> Option<f64> {
    let sign = [1.0, -1.0].get(digits(group, 1..2)? as usize)?;
    Some(sign * f64::from(digits(group, 2..5)?) / 10.0 + 0.0)
}

fn decode(groups: &[String], wind: Unit) -> std::result::Result<(String, Vec<(Element, f64)>), String> {
    let groups: Vec<&str> = groups.iter().map(String::as_str).collect();
    let well_formed = |group: &str| {
        matches!(group, "333" | "444" | "555")
            || (group.len() == 5 && group.bytes().all(|b| b.is_ascii_digit() || b == b'/'))
    };
    let (station, rest) = match groups[..] {
        [station, "NIL"] => (station, &[][..]),
        [station, _, _, ref rest @ ..]
            if digits(station, 0..5).is_some()
                && groups.iter().take_while(|&&g| g != "555").all(|g| well_formed(g)) =>
        {
            (station, rest)
        }
        _ => return Err(format!("the report {} is garbled and is not read", quoted(&groups.join(" ")))),
    };
    let mut values = BTreeMap::new();
    // Within a section the first digits rise, which tells 1snTTT from a radiation group that starts alike.
    let (mut section, mut reached) = (1, 0);
    for (at, &group) in rest.iter().enumerate() {
        if group.len() == 3 || (section == 1 && group.starts_with("222")) {
            (section, reached) = (group.as_bytes()[0] - b'0', 0);
            continue;
        }
        let Some(indicator) = digits(group, 0..1).filter(|&indicator| indicator > reached || indicator == 9) else {
            continue;
        };
        reached = indicator;
        let found = match (section, indicator) {
            (1, 1) => temperature(group).map(|t| (Element::Temperature, t)),
            (3, 1) => temperature(group).map(|t| (Element::TemperatureMax, t)),
            (3, 2) => temperature(group).map(|t| (Element::TemperatureMin, t)),
            // A high station puts a geopotential here, which starts with 1, 2, 5, 7 or 8.
            (1, 4) => digits(group, 1..5).and_then(|tenths| match tenths {
                ..1000 => Some((Element::SeaLevelPressure, f64::from(tenths + 10_000) / 10.0)),
                9000.. => Some((Element::SeaLevelPressure, f64::from(tenths) / 10.0)),
                _ => None,
            }),
            (1, 6) if group.ends_with('4') => digits(group, 1..4).map(|code| {
                (Element::Precipitation, if code < 990 { code.into() } else { f64::from(code - 990) / 10.0 })
            }),
            (3, 7) => digits(group, 1..5).map(|tenths| (Element::Precipitation, f64::from(tenths % 9999) / 10.0)),
            (3, 9) if group.starts_with("911") => {
                let beyond_99 =
                    || rest.get(at + 1).filter(|next| next.starts_with("00")).and_then(|next| digits(next, 2..5));
                let speed = digits(group, 3..5).and_then(|speed| if speed == 99 { beyond_99() } else { Some(speed) });
                speed.map(|speed| (Element::WindGust, wind.convert(speed.into(), Unit::MetrePerSecond)))
            }
            _ => None,
        };
        values.extend(found);
    }
    Ok((station.into(), values.into_iter().collect()))
}
