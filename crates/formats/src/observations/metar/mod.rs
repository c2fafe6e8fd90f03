//! METAR and SPECI (FM 15 and FM 16 of WMO-No. 306), in bulletins or one to a line, split into their reports.

mod report;

use super::bulletins::Report;
use super::calendar::Calendar;
use super::groups::{digits, words};
use super::intake::Intake;
use super::stamp::{Stamp, without_stamp};
use crate::{Result, Source};
use climatology::series::Time;
use report::{Decoded, Kind};

const MAX_GROUPS: usize = 500;

/// The day, hour and minute, if these two words are the station and the time with which a report starts.
fn opening(station: &str, time: &str) -> Option<[u32; 3]> {
    let is_station = station.len() == 4
        && station.starts_with(|c: char| c.is_ascii_uppercase())
        && station.bytes().all(|byte| byte.is_ascii_alphanumeric());
    if !is_station || time.len() != 7 || !time.ends_with('Z') {
        return None;
    }
    Some([digits(time, 0..2)?, digits(time, 2..4)?, digits(time, 4..6)?])
}

fn day_of_report(station: &str, time: &str) -> Option<u32> {
    opening(station, time).map(|[day, ..]| day)
}

pub(super) fn recognises(head: &[u8]) -> bool {
    let has_a_time = |line: &&str| line.split_whitespace().any(|word| word.len() == 7 && word.ends_with('Z'));
    String::from_utf8_lossy(head).to_uppercase().lines().take(50).filter(has_a_time).any(|line| {
        let leads = |word: &&str| {
            matches!(*word, "METAR" | "SPECI" | "COR")
                || word.starts_with(|c: char| c.is_ascii_digit()) && !word.contains(',')
        };
        let words: Vec<&str> = words(without_stamp(line)).into_iter().skip_while(leads).collect();
        matches!(words[..], [station, time, ..] if opening(station, time).is_some())
    })
}

struct Open {
    station: String,
    time: Time,
    kind: Kind,
    corrected: bool,
    groups: Vec<String>,
}

struct Reader<'r, 'i> {
    intake: &'r mut Intake<'i>,
    calendar: Calendar<'r>,
    /// Reports with stamps need no calendar.
    stamp: Option<Stamp>,
    kind: Kind,
    /// The bulletin's heading says CCA or the like.
    bulletin_corrects: bool,
    next_corrects: bool,
    open: Option<Open>,
}

pub(super) fn read(source: &Source, month: Option<&str>, intake: &mut Intake) -> Result<()> {
    let mut reader = Reader {
        intake,
        calendar: Calendar::new(source, "METAR", month, day_of_report),
        stamp: None,
        kind: Kind::Routine,
        bulletin_corrects: false,
        next_corrects: false,
        open: None,
    };
    source.for_each_line(|number, line| {
        let line = String::from_utf8_lossy(line).to_uppercase().replace('=', " = ");
        reader.take_line(&line).map_err(|cause| source.error_at(number, cause))
    })?;
    reader.close_report();
    if let Some(note) = reader.calendar.finish().map_err(|cause| source.error(cause))? {
        intake.note(note);
    }
    Ok(())
}

impl Reader<'_, '_> {
    fn take_line(&mut self, line: &str) -> std::result::Result<(), String> {
        let (stamp, line) = Stamp::split_off(line)?;
        if stamp.is_some() {
            self.close_report();
            self.stamp = stamp;
        }
        let words = &words(line)[..];
        if let [kind, centre, time, rest @ ..] = words
            && (kind.len(), centre.len(), time.len()) == (6, 4, 6)
            && digits(kind, 4..6).and(digits(time, 0..6)).is_some()
        {
            self.close_report();
            self.calendar.start_bulletin(time);
            self.bulletin_corrects = rest.first().is_some_and(|word| word.starts_with("CC"));
            return Ok(());
        }
        let mut rest = words;
        while let [word, after @ ..] = rest {
            rest = after;
            if let Some(time) = after.first().and_then(|time| opening(word, time)) {
                let time = self.time(after[0], time)?;
                self.open_report(word, time);
                rest = &after[1..];
            } else {
                self.take_word(word)?;
            }
        }
        Ok(())
    }

    fn take_word(&mut self, word: &str) -> std::result::Result<(), String> {
        let kind = match word {
            "METAR" => Some(Kind::Routine),
            "SPECI" => Some(Kind::Special),
            "TAF" => Some(Kind::Forecast),
            _ => None,
        };
        if word == "NNNN" {
            self.calendar.end_bulletin();
        }
        if kind.is_some() || matches!(word, "=" | "NNNN") {
            self.close_report();
            self.kind = kind.unwrap_or(self.kind);
            return Ok(());
        }
        match &mut self.open {
            None => self.next_corrects |= word == "COR",
            Some(open) if open.groups.len() < MAX_GROUPS => open.groups.push(word.into()),
            Some(_) => return Err(format!("a report runs on for {MAX_GROUPS} groups without a closing =")),
        }
        Ok(())
    }

    fn time(&mut self, group: &str, [day, hour, minute]: [u32; 3]) -> std::result::Result<Time, String> {
        let time = match self.stamp {
            Some(stamp) => stamp.time(day, hour, minute).ok_or_else(|| stamp.misfit(group)),
            None => self.calendar.time(group, [day, hour, minute]),
        };
        time.map(Time::Instant)
    }

    fn open_report(&mut self, station: &str, time: Time) {
        self.close_report();
        let corrected = std::mem::take(&mut self.next_corrects) || self.bulletin_corrects;
        self.open = Some(Open { station: station.into(), time, kind: self.kind, corrected, groups: Vec::new() });
    }

    fn close_report(&mut self) {
        let Some(Open { station, time, kind, corrected, groups }) = self.open.take() else { return };
        let groups: Vec<&str> = groups.iter().map(String::as_str).collect();
        let corrected = corrected || groups.iter().take(2).any(|group| matches!(*group, "COR" | "CCA" | "CCB"));
        let Decoded { values: with_units, note } = report::decode(&station, time, kind, &groups);
        if let Some(note) = note {
            self.intake.note_fault(format!("{station} at {time}: {note}"));
        }
        let mut values = Vec::new();
        for (value, unit) in with_units {
            self.intake.used_standard(value.element, unit);
            values.push(value);
        }
        if !values.is_empty() {
            self.intake.put_report(Report { station, time, version: corrected.into(), values });
        }
    }
}
