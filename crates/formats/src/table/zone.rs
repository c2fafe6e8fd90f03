//! The names of time zones, and the one that a table states in a title or in a column of its own.

use super::abbreviations::{NAMED, is_an_abbreviation};
use super::{Column, Table, key, moment};
use crate::quoted;
use jiff::tz::{Offset, TimeZone};

/// These have several meanings, or stand for a zone whose clocks change.
const AMBIGUOUS: [&str; 17] = [
    "EST", "EDT", "CST", "CDT", "MST", "MDT", "PST", "PDT", "AST", "BST", "IST", "LST", "LDT", "LT", "HST", "WIB",
    "WOZ",
];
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
/// Beside one of these, a zone is not that of the times, or not all the year.
const HEDGES: [&str; 11] =
    ["not", "add", "subtract", "plus", "minus", "ahead", "behind", "summer", "sommerzeit", "daylight", "dst"];
/// What else stands in brackets after the title of a time.
const NO_ZONE: [&str; 9] = ["start", "begin", "unix", "unixtime", "epoch", "date", "time", "hour", "hours"];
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

/// What follows "UTC" or "GMT", in lower case.
fn after_utc(after: &str) -> Stated {
    let after = after.trim_start_matches([' ', '_']);
    let Some(size) = after.strip_prefix(['+', '-']) else { return Stated::Zone(TimeZone::UTC) };
    let spaced = size.trim_start();
    let (digits, rest) =
        spaced.split_at(spaced.find(|c: char| !c.is_ascii_digit() && !matches!(c, ':' | '.')).unwrap_or(spaced.len()));
    let next_word = rest.split_whitespace().next().unwrap_or_default();
    let is_a_dash =
        spaced.len() < size.len() && next_word.starts_with(char::is_alphabetic) && !next_word.starts_with('h');
    if digits.is_empty() || is_a_dash {
        return Stated::Zone(TimeZone::UTC);
    }
    // Windows calls a zone whose clocks change by its offset in winter: "(UTC-05:00) Eastern Time".
    let is_windows_name =
        digits.contains(':') && rest.strip_prefix(") ").is_some_and(|name| name.starts_with(char::is_alphabetic));
    if is_windows_name {
        Stated::Unclear
    } else {
        of_offset(&format!("{}{}", &after[..1], digits.trim_end_matches('.')))
    }
}

/// Such as "+03:00", "-5" or "5.5", in hours.
fn of_offset(text: &str) -> Stated {
    let hours = text.parse::<f64>().ok().filter(|hours| hours.abs() <= 14.0 && (hours * 4.0).fract() == 0.0);
    let seconds = hours.map(|hours| (hours * 3600.0) as i32).or_else(|| moment::offset(text));
    seconds.and_then(fixed).map_or(Stated::Unclear, Stated::Zone)
}

/// The different zones that a text names.
pub(super) fn mentions(text: &str) -> Vec<Stated> {
    let words = || text.split(|c: char| c.is_whitespace() || "()[],;=\"'".contains(c));
    let of_places =
        words().filter(|word| word.contains('/')).filter_map(|word| TimeZone::get(word.trim_end_matches('.')).ok());
    let by_name = NAMED.iter().filter(|(name, _)| has_word(text, name)).filter_map(|(_, minutes)| fixed(minutes * 60));
    let mut all: Vec<Stated> = of_places.chain(by_name).map(Stated::Zone).collect();
    let lower = text.to_lowercase().replace(['−', '–'], "-");
    let afters = ["utc", "gmt"]
        .iter()
        .flat_map(|name| lower.match_indices(name))
        .map(|(at, _)| (&lower[..at], &lower[at + 3..]));
    let is_its_own_word =
        |(before, after): &(&str, &str)| !after.starts_with(char::is_alphabetic) && !before.ends_with("etc/");
    all.extend(afters.filter(is_its_own_word).map(|(_, after)| after_utc(after)));
    if all.is_empty() {
        all.extend(words().filter(|word| word.starts_with(['+', '-']) && word.contains(':')).map(of_offset));
    }
    let mut different = Vec::new();
    for stated in all {
        if !different.contains(&stated) {
            different.push(stated);
        }
    }
    different
}

pub(super) fn is_ambiguous(text: &str) -> bool {
    AMBIGUOUS.iter().any(|name| has_word(text, name))
}

/// What a title or a sentence says, if anything.
pub(crate) fn in_text(text: &str) -> Option<Stated> {
    let is_local = LOCAL.iter().any(|part| key(text).contains(part)) || is_ambiguous(text);
    let is_hedged = text.split(|c: char| !c.is_alphabetic()).any(|word| HEDGES.contains(&&*word.to_lowercase()));
    let utc = Stated::Zone(TimeZone::UTC);
    let mentions = mentions(text);
    Some(match &mentions[..] {
        [] => return is_local.then_some(Stated::Unclear),
        // Any offset beside a place is that of a part of its year.
        [Stated::Zone(zone), ..] if zone.to_fixed_offset().is_err() && !mentions.contains(&utc) => {
            Stated::Zone(zone.clone())
        }
        [only] if !is_hedged && (*only != utc || !is_local) => only.clone(),
        _ => Stated::Unclear,
    })
}

/// What the title of a column of times says.
pub(super) fn in_title(column: &Column) -> Option<Stated> {
    let unit = column.unit.as_deref().unwrap_or_default();
    let last_word = column.title.rsplit(['_', ' ']).next().unwrap_or_default();
    if ["Z", "UT", "TU"].iter().any(|name| [unit, last_word].contains(name)) {
        return Some(Stated::Zone(TimeZone::UTC));
    }
    let is_a_format = ["yy", "hh", "iso", "aaaa", "jjjj"].iter().any(|part| unit.to_lowercase().contains(part));
    let is_of_time = ["time", "zeit", "tid", "tijd"].iter().any(|word| key(unit).ends_with(word));
    let is_a_name = unit.len() > 3
        && unit.starts_with(char::is_uppercase)
        && unit.contains(char::is_lowercase)
        && !unit.contains(' ');
    let seems_a_zone =
        !is_a_format && key(unit) != key(&column.name) && !NO_ZONE.contains(&&*key(unit)) && (is_of_time || is_a_name);
    let is_unknown = seems_a_zone || is_an_abbreviation(unit) || is_an_abbreviation(last_word);
    // In a title such as time_cet, the case says nothing.
    let in_any_case = || in_text(&last_word.to_uppercase()).filter(|_| last_word != column.title);
    in_text(&format!("{} ({unit})", column.title)).or_else(in_any_case).or(is_unknown.then_some(Stated::Unclear))
}

pub(super) fn label_of(title: &str) -> Option<usize> {
    LABELS.iter().position(|label| key(title) == *label)
}

/// A cell that has to be a zone.
pub(super) fn in_cell(label: &str, cell: &str) -> Stated {
    if let Some(seconds) = cell.trim_end_matches(".0").parse::<i32>().ok().filter(|_| key(label).ends_with("seconds")) {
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
        column.title.is_empty()
            && !cells.is_empty()
            && cells.iter().all(|cell| cell.len() <= 9 && in_text(cell).is_some())
    };
    titled
        .min_by_key(|column| label_of(&column.title))
        .or_else(|| table.columns.get(after + 1).filter(holds_zones))
        .cloned()
}
