//! The time zone that a table states: in a title, in a column of its own, or in the lines above the header.

use super::{Column, Table, content, key, moment};
use crate::quoted;
use jiff::tz::{Offset, TimeZone};

/// Those that mean one thing, in minutes ahead of UTC.
const NAMED: [(&str, i32); 21] = [
    ("CET", 60),
    ("MEZ", 60),
    ("CEST", 120),
    ("MESZ", 120),
    ("EET", 120),
    ("EEST", 180),
    ("SAST", 120),
    ("MSK", 180),
    ("HKT", 480),
    ("AWST", 480),
    ("JST", 540),
    ("KST", 540),
    ("ACST", 570),
    ("AEST", 600),
    ("AEDT", 660),
    ("NZST", 720),
    ("NZDT", 780),
    ("norsk normaltid", 60),
    ("svensk normaltid", 60),
    ("UT", 0),
    ("TU", 0),
];
/// These have several meanings, or stand for a zone whose clocks change.
const AMBIGUOUS: [&str; 16] =
    ["EST", "EDT", "CST", "CDT", "MST", "MDT", "PST", "PDT", "AST", "BST", "IST", "LST", "LDT", "LT", "WIB", "WOZ"];
/// Parts of the words that call a time local.
const LOCAL: [&str; 12] = [
    "local",
    "lokal",
    "ortszeit",
    "normaltid",
    "местн",
    "standardtime",
    "daylight",
    "summertime",
    "sommerzeit",
    "solartime",
    "地方时",
    "現地",
];
const OF_TIME: [&str; 9] = ["time", "zeit", "hora", "heure", "tid", "tijd", "hours", "врем", "clock"];
/// The titles of a zone. Of two that a table has, the first counts.
const LABELS: [&str; 10] = [
    "utcoffsetseconds",
    "utcoffset",
    "gmtoffset",
    "offsetfromutc",
    "timezone",
    "tz",
    "zeitzone",
    "fuseauhoraire",
    "zonahoraria",
    "aikavyohyke",
];

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Stated {
    Zone(TimeZone),
    /// There is a zone, and it is not understood.
    Unclear,
}

/// As a user or a layout names it.
pub(crate) fn named(name: &str) -> Result<TimeZone, String> {
    moment::offset(name).and_then(fixed).or_else(|| TimeZone::get(name).ok()).ok_or_else(|| {
        format!("unknown zone {}; use a name such as Asia/Kuwait or an offset such as +03:00", quoted(name))
    })
}

/// As [`named`] takes it.
pub(super) fn name(zone: &TimeZone) -> String {
    match (zone.iana_name(), zone.to_fixed_offset()) {
        (None, Ok(offset)) => format!("UTC{offset}"),
        (name, _) => name.unwrap_or_default().into(),
    }
}

fn fixed(seconds: i32) -> Option<TimeZone> {
    Offset::from_seconds(seconds).ok().map(TimeZone::fixed)
}

fn has_word(text: &str, wanted: &str) -> bool {
    let is_letter = |c: Option<char>| c.is_some_and(char::is_alphabetic);
    text.match_indices(wanted)
        .any(|(at, _)| !is_letter(text[..at].chars().last()) && !is_letter(text[at + wanted.len()..].chars().next()))
}

/// "UTC" or "GMT", with any offset after it.
fn from_utc(text: &str) -> Option<Stated> {
    let lower = text.to_lowercase().replace(['−', '–'], "-");
    let mut mentions = ["utc", "gmt"].iter().flat_map(|name| lower.match_indices(name)).map(|(at, _)| &lower[at + 3..]);
    let mut found = None;
    for after in mentions.by_ref().filter(|after| !after.starts_with(char::is_alphabetic)) {
        let after = after.trim_start_matches([' ', '_']);
        let Some(size) =
            after.strip_prefix(['+', '-']).map(str::trim_start).filter(|size| size.starts_with(char::is_numeric))
        else {
            found = found.or(Some(Stated::Zone(TimeZone::UTC)));
            continue;
        };
        let digits = size.split(|c: char| !c.is_ascii_digit() && !matches!(c, ':' | '.')).next().unwrap_or_default();
        return Some(of_offset(&format!("{}{}", &after[..1], digits.trim_end_matches('.'))));
    }
    found
}

/// Such as "+03:00", "-5" or "5.5", in hours.
fn of_offset(text: &str) -> Stated {
    let hours = text.parse::<f64>().ok().filter(|hours| hours.abs() <= 14.0 && (hours * 4.0).fract() == 0.0);
    let seconds = hours.map(|hours| (hours * 3600.0) as i32).or_else(|| moment::offset(text));
    seconds.and_then(fixed).map_or(Stated::Unclear, Stated::Zone)
}

/// What a title or a sentence says, if anything.
pub(crate) fn in_text(text: &str) -> Option<Stated> {
    let words = || text.split(|c: char| c.is_whitespace() || "()[],;=\"'".contains(c));
    let of_a_place =
        words().filter(|word| word.contains('/')).find_map(|word| TimeZone::get(word.trim_end_matches('.')).ok());
    let by_name = || NAMED.iter().find(|(name, _)| has_word(text, name)).and_then(|(_, minutes)| fixed(minutes * 60));
    let bare_offset = || words().find(|word| word.starts_with(['+', '-']) && word.contains(':')).map(of_offset);
    let is_local =
        LOCAL.iter().any(|part| key(text).contains(part)) || AMBIGUOUS.iter().any(|name| has_word(text, name));
    match (of_a_place, from_utc(text)) {
        (Some(zone), _) => Some(Stated::Zone(zone)),
        (None, Some(Stated::Zone(zone))) if zone == TimeZone::UTC && (is_local || by_name().is_some()) => {
            Some(Stated::Unclear)
        }
        (None, Some(stated)) => Some(stated),
        (None, None) => by_name().map(Stated::Zone).or_else(bare_offset).or(is_local.then_some(Stated::Unclear)),
    }
}

/// What the title of a column of times says.
pub(super) fn in_title(column: &Column) -> Option<Stated> {
    let unit = column.unit.as_deref().unwrap_or_default();
    let of_the_unit = || {
        let is_abbreviation =
            (3..=4).contains(&unit.len()) && unit.ends_with('T') && unit.bytes().all(|b| b.is_ascii_uppercase());
        let is_a_format = unit.to_lowercase().contains("yy") || unit.to_lowercase().contains("hh");
        let is_of_time = OF_TIME.iter().any(|word| key(unit).ends_with(word)) && key(unit) != key(&column.name);
        (unit == "Z")
            .then_some(Stated::Zone(TimeZone::UTC))
            .or((!is_a_format && (is_abbreviation || is_of_time)).then_some(Stated::Unclear))
    };
    // In a title such as time_cet, the case says nothing.
    let last_word = column.title.rsplit_once(['_', ' ']).map(|(_, word)| word.to_uppercase()).unwrap_or_default();
    in_text(&format!("{} ({unit})", column.title)).or_else(|| in_text(&last_word)).or_else(of_the_unit)
}

fn label_of(title: &str) -> Option<usize> {
    LABELS.iter().position(|label| key(title) == *label)
}

/// A cell that has to be a zone.
pub(super) fn in_cell(label: &str, cell: &str) -> Stated {
    if let Some(seconds) = cell.parse::<i32>().ok().filter(|_| key(label).ends_with("seconds")) {
        return fixed(seconds).map_or(Stated::Unclear, Stated::Zone);
    }
    let by_name =
        || named(cell).ok().filter(|_| cell.contains('/') || moment::offset(cell).is_some()).map(Stated::Zone);
    by_name().or_else(|| in_text(cell)).unwrap_or_else(|| of_offset(cell))
}

/// The column that gives each row's zone. `after` is the last column of the time.
pub(super) fn column(table: &Table, after: usize) -> Option<Column> {
    let cells = |column: &Column| {
        table.sample().map(|row| row.text(column)).filter(|cell| !cell.is_empty()).collect::<Vec<_>>()
    };
    let titled = table.columns.iter().filter(|column| label_of(&column.title).is_some() && !cells(column).is_empty());
    let holds_zones = |column: &&Column| {
        let cells = cells(column);
        !cells.is_empty() && cells.iter().all(|cell| cell.len() <= 9 && in_text(cell).is_some())
    };
    titled
        .min_by_key(|column| label_of(&column.title))
        .or_else(|| table.columns.get(after + 1).filter(holds_zones))
        .cloned()
}

/// A small table above the main one, with a column for the zone.
fn under_a_label(table: &Table) -> Vec<(Stated, String)> {
    let is_titles = |cells: &csv::StringRecord| content::filled(cells) > 2 && !content::has_data(cells);
    for (row, titles) in table.preamble.iter().enumerate().filter(|(_, cells)| is_titles(cells)) {
        let labelled = titles.iter().enumerate().filter_map(|(at, title)| Some((label_of(title)?, at, title)));
        let Some((_, at, title)) = labelled.min() else { continue };
        let rows = table.preamble[row + 1..]
            .iter()
            .take_while(|cells| cells.len() == titles.len() && content::has_data(cells));
        let found: Vec<_> = rows.map(|cells| (in_cell(title, &cells[at]), format!("{title} {}", &cells[at]))).collect();
        if !found.is_empty() {
            return found;
        }
    }
    Vec::new()
}

/// Such as "Time zone: UTC+3".
fn after_a_label(line: &str) -> Option<Stated> {
    let parts: Vec<&str> = line.split([',', ';', '\t', '|']).collect();
    parts.iter().enumerate().find_map(|(at, part)| {
        let (label, value) = part.split_once([':', '=']).unwrap_or((part, ""));
        label_of(label.split('(').next()?)?;
        let value =
            Some(value.trim()).filter(|value| !value.is_empty()).or(parts.get(at + 1).map(|next| next.trim()))?;
        Some(in_cell(label, value))
    })
}

/// Without the zone of a time such as that at which the file was made.
fn without_stamps(line: &str) -> String {
    let words: Vec<&str> = line.split_whitespace().collect();
    let is_a_time = |word: &str| {
        word.contains(':') && word.ends_with(|c: char| c.is_ascii_digit()) && word.matches(char::is_numeric).count() > 2
    };
    let is_stamp = |at: usize| {
        words[..at].iter().rev().find(|word| moment::is_afternoon(word).is_none()).is_some_and(|word| is_a_time(word))
    };
    (0..words.len()).filter(|&at| !is_stamp(at)).map(|at| words[at]).collect::<Vec<_>>().join(" ")
}

fn in_sentence(line: &str) -> Option<Stated> {
    let is_of_time = OF_TIME.iter().chain(&["date"]).any(|word| key(line).contains(word));
    in_text(&without_stamps(line)).filter(|stated| is_of_time || *stated != Stated::Unclear)
}

/// What the lines above the header say, with their words. Two different zones are unclear.
pub(super) fn in_preamble(table: &Table) -> Option<(Stated, String)> {
    let remarks = table.remarks();
    let by = |read: fn(&str) -> Option<Stated>| {
        remarks.iter().filter_map(|line| Some((read(line)?, line.clone()))).collect()
    };
    let mut found: Vec<(Stated, String)> = under_a_label(table);
    for read in [after_a_label, in_sentence] {
        if found.is_empty() {
            found = by(read);
        }
    }
    let (first, words) = found.first().cloned()?;
    match found.into_iter().find(|(other, _)| *other != first) {
        Some((Stated::Unclear, other_words)) => Some((Stated::Unclear, other_words)),
        Some((_, other_words)) => Some((Stated::Unclear, format!("{words}, and {other_words}"))),
        None => Some((first, words)),
    }
}
