//! The date that an archive puts before a SYNOP or a METAR.

use super::calendar::in_month_of;
use crate::quoted;
use jiff::Timestamp;
use jiff::civil::Date;
use regex_lite::Regex;
use std::sync::LazyLock;

/// Ogimet's `12999,2019,06,30,18,00,`, also as a spreadsheet saves it.
static CELLS: LazyLock<Regex> = LazyLock::new(|| {
    let gap = r#"[",;|\s]+"#;
    Regex::new(&format!(r#"^["\s]*\w+{gap}(\d{{4}}){gap}(\d\d?){gap}(\d\d?){gap}\d\d?{gap}\d\d?{gap}"#))
        .expect("the pattern is valid")
});
/// `201906301800` or `2019/06/30`.
static WORD: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"^[\s\x00-\x1f]*(\d{4})(?:(\d\d)(\d\d)\d{4}|/(\d\d)/(\d\d))(?:\s|$)").expect("the pattern is valid")
});

#[derive(Clone, Copy)]
pub(super) struct Stamp(Date);

impl Stamp {
    /// The stamp with which a line starts, if any, and the rest of the line.
    pub(super) fn split_off(line: &str) -> Result<(Option<Self>, &str), String> {
        let Some(found) = WORD.captures(line).or_else(|| CELLS.captures(line)) else { return Ok((None, line)) };
        let parts: Vec<&str> = found.iter().flatten().map(|part| part.as_str()).collect();
        let (whole, date) = (parts[0], parts[1..].join("-"));
        let date = Date::strptime("%Y-%m-%d", date).map_err(|_| format!("{} is no date", quoted(whole.trim())))?;
        Ok((Some(Self(date)), &line[whole.len()..]))
    }

    /// The time of a report, whose day is the stamp's or next to it.
    pub(super) fn time(self, day: u32, hour: u32, minute: u32) -> Option<Timestamp> {
        let near = [Ok(self.0), self.0.yesterday(), self.0.tomorrow()];
        in_month_of(near.into_iter().flatten().find(|date| date.day() as u32 == day)?, day, hour, minute)
    }

    /// Why a group has no [time](Self::time).
    pub(super) fn misfit(self, group: &str) -> String {
        format!("{} is not a time on or next to {}", quoted(group), self.0)
    }
}

/// A line without its stamp, for telling its format.
pub(super) fn without_stamp(line: &str) -> &str {
    WORD.find(line).or_else(|| CELLS.find(line)).map_or(line, |stamp| &line[stamp.end()..])
}
