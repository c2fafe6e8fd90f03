//! The time zone that the lines around a table state.

use super::zone::{self, Stated, in_cell, in_text, label_of};
use super::{Table, content, key, moment};
use jiff::tz::TimeZone;

const OF_TIME: [&str; 9] = ["date", "dates", "hora", "horas", "heure", "heures", "hours", "tid", "clock"];
const STARTS_OF_TIME: [&str; 4] = ["time", "zeit", "tijd", "врем"];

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
    let is_a_time = |word: &str| {
        word.contains(':') && word.ends_with(|c: char| c.is_ascii_digit()) && word.matches(char::is_numeric).count() > 2
    };
    let mut kept = Vec::new();
    let mut follows_a_time = false;
    for word in line.split_whitespace() {
        if !follows_a_time {
            kept.push(word);
        }
        follows_a_time = is_a_time(word) || (follows_a_time && moment::is_afternoon(word).is_some());
    }
    kept.join(" ")
}

fn is_of_time(clause: &str) -> bool {
    let is_so = |word: String| {
        OF_TIME.contains(&&*word)
            || word.ends_with("zeit")
            || STARTS_OF_TIME.iter().any(|start| word.starts_with(start))
    };
    clause.split(|c: char| !c.is_alphanumeric()).map(key).any(is_so)
}

/// As in "Times are Eastern" and "Times in HST".
fn names_an_unknown_zone(line: &str) -> bool {
    let words: Vec<&str> = line.split([' ', ',', '.']).collect();
    words.windows(3).any(|words| {
        ["times", "timestamps", "time"].contains(&&*key(words[0]))
            && ["are", "is", "in"].contains(&words[1])
            && words[2].starts_with(char::is_uppercase)
    }) || words.iter().any(|word| super::abbreviations::is_an_abbreviation(word) && zone::is_ambiguous(word))
}

/// A sentence about the times.
fn in_a_statement(line: &str) -> Option<Stated> {
    let line = without_stamps(line);
    let mut of_time = line.split(['(', ')', ',', ';']).filter(|clause| is_of_time(clause)).peekable();
    of_time.peek()?;
    match of_time.find_map(in_text) {
        // What follows is about the local time, to which they could be converted.
        Some(Stated::Zone(zone)) if zone == TimeZone::UTC => Some(Stated::Zone(zone)),
        _ if !zone::mentions(&line).is_empty() => in_text(&line),
        first => first.or(names_an_unknown_zone(&line.replace(" are in ", " in ")).then_some(Stated::Unclear)),
    }
}

/// Out of a sentence about the times, "CET" and "UT" are as often something else.
fn in_passing(line: &str) -> Option<Stated> {
    let line = without_stamps(line);
    let is_unmistakable =
        ["UTC", "GMT", "/"].iter().any(|mark| line.contains(mark)) && !zone::mentions(&line).is_empty();
    in_text(&line).filter(|_| is_unmistakable)
}

/// What some lines say, with their words. Two different zones are unclear.
pub(crate) fn in_lines(lines: &[String]) -> Option<(Stated, String)> {
    let by = |read: fn(&str) -> Option<Stated>| {
        agreed(lines.iter().filter_map(|line| Some((read(line)?, line.clone()))).collect())
    };
    by(after_a_label).or_else(|| by(in_a_statement)).or_else(|| by(in_passing))
}

pub(super) fn in_preamble(table: &Table) -> Option<(Stated, String)> {
    agreed(under_a_label(table)).or_else(|| in_lines(&table.remarks()))
}

fn agreed(found: Vec<(Stated, String)>) -> Option<(Stated, String)> {
    let (first, words) = found.first().cloned()?;
    match found.into_iter().find(|(other, _)| *other != first) {
        Some((Stated::Unclear, other_words)) => Some((Stated::Unclear, other_words)),
        Some((_, other_words)) => Some((Stated::Unclear, format!("{words}, and {other_words}"))),
        None => Some((first, words)),
    }
}
