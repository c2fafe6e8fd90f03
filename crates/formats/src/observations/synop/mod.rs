//! FM-12 SYNOP bulletins (WMO-No. 306), split into their reports.

mod gusts;
mod region;
mod report;

use super::bulletins::Report;
use super::calendar::Calendar;
use super::groups::{digits, words};
use super::intake::Intake;
use super::stamp::{Stamp, without_stamp};
use crate::{Result, Source, quoted};
use climatology::series::Time;
use climatology::{Element, Unit};
use report::{Decoded, Section0};

const MAX_GROUPS: usize = 500;

pub(super) fn recognises(head: &[u8]) -> bool {
    let is_stamped = |line: &[u8]| {
        let line = String::from_utf8_lossy(line).to_ascii_uppercase();
        line.contains("AAXX") && without_stamp(&line).starts_with("AAXX")
    };
    head.split(|byte| !byte.is_ascii_graphic()).take(200).any(|word| word.eq_ignore_ascii_case(b"AAXX"))
        || head.split(|&byte| byte == b'\n').take(50).any(is_stamped)
}

fn day_of_report(before: &str, word: &str) -> Option<u32> {
    digits(word, 0..2).filter(|_| before == "AAXX")
}

enum State {
    /// Among headings, or reports of another kind.
    Outside,
    AfterAaxx,
    Reports(Section0),
}

struct Reader<'r, 'i> {
    intake: &'r mut Intake<'i>,
    calendar: Calendar<'r>,
    /// It dates the next `AAXX` alone.
    stamp: Option<Stamp>,
    state: State,
    /// 0 for the original, and 1, 2, … for CCA, CCB, …
    version: u8,
    groups: Vec<String>,
    line: u64,
    any_extremes: bool,
}

pub(super) fn read(source: &Source, month: Option<&str>, intake: &mut Intake) -> Result<()> {
    let mut reader = Reader {
        intake,
        calendar: Calendar::new(source, "SYNOP", month, day_of_report),
        stamp: None,
        state: State::Outside,
        version: 0,
        groups: Vec::new(),
        line: 0,
        any_extremes: false,
    };
    source.for_each_line(|number, line| {
        reader.line = number;
        let line = String::from_utf8_lossy(line).to_uppercase().replace('=', " = ");
        reader.take_line(&line).map_err(|cause| source.error_at(number, cause))
    })?;
    reader.leave_section();
    if reader.any_extremes {
        reader.intake.note("SYNOP does not state what a maximum or minimum covers; the Region's practice is assumed");
    }
    if let Some(note) = reader.calendar.finish().map_err(|cause| source.error(cause))? {
        intake.note(note);
    }
    Ok(())
}

/// The version, if the line is a heading such as `SMRO01 YRBK 171800 CCA`.
fn heading(words: &[&str]) -> Option<u8> {
    let [kind, centre, time, rest @ ..] = words else { return None };
    if !(kind.len() == 6 && kind.starts_with('S') && centre.len() == 4 && time.len() == 6) {
        return None;
    }
    let letter = rest.first().and_then(|word| word.strip_prefix("CC")?.bytes().next());
    Some(letter.map_or(0, |letter| letter.saturating_sub(b'A') + 1))
}

impl Reader<'_, '_> {
    fn take_line(&mut self, line: &str) -> std::result::Result<(), String> {
        // Ogimet's comments.
        if line.trim_start().starts_with('#') {
            return Ok(());
        }
        let (stamp, line) = Stamp::split_off(line)?;
        let words = words(line);
        if stamp.is_some() {
            self.leave_section();
            self.stamp = stamp;
            if !words.iter().any(|word| ["AAXX", "BBXX", "OOXX"].contains(word)) && words.len() > 1 {
                self.note("it has a date and no AAXX, and is not read");
                self.stamp = None;
            }
        }
        if let Some(version) = heading(&words) {
            self.leave_section();
            self.calendar.start_bulletin(words[2]);
            self.version = version;
        }
        words.into_iter().try_for_each(|word| self.take_word(word))
    }

    fn take_word(&mut self, word: &str) -> std::result::Result<(), String> {
        match (word, &self.state) {
            ("AAXX", _) => {
                self.leave_section();
                self.state = State::AfterAaxx;
            }
            ("BBXX" | "OOXX", _) => {
                self.leave_section();
                self.stamp = None;
                self.note("reports from ships and mobile stations are not read");
            }
            ("NNNN" | "ZCZC", _) => {
                self.leave_section();
                self.calendar.end_bulletin();
            }
            _ if word.ends_with("AAXX") => {
                self.leave_section();
                self.note(&format!("{} is not a station and a date, and its report is not read", quoted(word)));
            }
            (_, State::Outside) => {}
            (_, State::AfterAaxx) => self.state = self.section_0(word)?.map_or(State::Outside, State::Reports),
            ("=", &State::Reports(section)) => self.close_report(section),
            _ if self.groups.len() < MAX_GROUPS => self.groups.push(word.into()),
            _ => return Err(format!("a report runs on for {MAX_GROUPS} groups without a closing =")),
        }
        Ok(())
    }

    /// `YYGGi`. `None` if it contradicts its stamp: an archive keeps garbled reports too.
    fn section_0(&mut self, group: &str) -> std::result::Result<Option<Section0>, String> {
        let stated = digits(group, 0..2).zip(digits(group, 2..4)).filter(|_| group.len() == 5);
        let (time, hour) = match self.stamp.take() {
            Some(stamp) => {
                let Some(dated) = stated.and_then(|(day, hour)| Some((stamp.time(day, hour, 0)?, hour))) else {
                    self.note(&format!("{}, and its report is not read", stamp.misfit(group)));
                    return Ok(None);
                };
                dated
            }
            None => {
                let (day, hour) = stated.ok_or_else(|| format!("{} is not a day and hour", quoted(group)))?;
                (self.calendar.time(group, [day, hour, 0])?, hour)
            }
        };
        let wind = match digits(group, 4..5) {
            Some(0 | 1) => Some(Unit::MetrePerSecond),
            Some(3 | 4) => Some(Unit::Knot),
            _ => None,
        };
        Ok(Some(Section0 { time: Time::Instant(time), hour, wind }))
    }

    fn close_report(&mut self, section: Section0) {
        let groups = std::mem::take(&mut self.groups);
        let groups: Vec<&str> = groups.iter().map(String::as_str).collect();
        let Some(&station) = groups.first() else { return };
        let Some(Decoded { values, notes }) = report::decode(&groups, section) else {
            return self.note(&format!("the report {} is garbled and is not read", quoted(&groups.join(" "))));
        };
        for value in &values {
            let wind = section.wind.filter(|_| value.element == Element::WindGust);
            self.intake.used_standard(value.element, wind.unwrap_or(value.element.unit()));
            self.any_extremes |= matches!(value.element, Element::TemperatureMax | Element::TemperatureMin);
        }
        for note in notes {
            self.note(&format!("at {station}, {note}"));
        }
        self.intake.put_report(Report { station: station.into(), time: section.time, version: self.version, values });
    }

    fn leave_section(&mut self) {
        let groups = std::mem::take(&mut self.groups);
        if groups.len() > 2 {
            self.note(&format!("the report of {} has no closing = and is not read", quoted(&groups[0])));
        }
        self.state = State::Outside;
    }

    fn note(&mut self, text: &str) {
        self.intake.note_fault(format!("line {}: {text}", self.line));
    }
}
