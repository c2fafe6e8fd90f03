//! A column's title, split into what it holds and the unit it is in.

use super::unit_text;
use unicode_normalization::UnicodeNormalization;

/// In bytes. A longer one is not searched for its unit.
const LONGEST_TITLE: usize = 400;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Column {
    pub(crate) index: usize,
    pub(crate) title: String,
    /// The title without the unit.
    pub(crate) name: String,
    pub(crate) unit: Option<String>,
}

/// A name without its case, accents, spaces and punctuation.
pub(crate) fn key(name: &str) -> String {
    name.nfd().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// What a column is called where it has no title of its own.
pub(crate) fn by_number(index: usize) -> String {
    format!("column {}", index + 1)
}

pub(super) fn is_unit(text: &str) -> bool {
    text.parse::<climatology::Unit>().is_ok() || ["ohm", "ω", "ma", "utc"].contains(&key(text).as_str())
}

fn is_unit_or_rate(text: &str) -> bool {
    is_unit(text) || unit_text::whole(text).is_some() || unit_text::is_rate(text)
}

/// A unit in any of the title's brackets.
fn in_brackets(title: &str) -> Option<(String, &str)> {
    title.match_indices(['(', '[']).rev().find_map(|(open, _)| {
        let (unit, after) = title[open + 1..].split_once([')', ']'])?;
        is_unit_or_rate(unit).then(|| (format!("{} {}", title[..open].trim_end(), after.trim_start()), unit))
    })
}

/// As in "gust m/s", "tmax_C", "Temp, °C" and "AirTempK".
fn at_the_end(title: &str) -> Option<(String, &str)> {
    let after_a_mark = title.match_indices(['_', ' ', '/', ',']).find_map(|(at, _)| {
        let (name, unit) = (&title[..at], title[at + 1..].trim_start());
        let is_a_height = name.ends_with(|c: char| c.is_ascii_digit()) && matches!(unit, "m" | "cm");
        (!name.is_empty() && !is_a_height && is_unit_or_rate(unit)).then_some((name, unit))
    });
    let with_a_degree_sign = || Some(title.split_at(title.find(['°', '℃', '℉'])?)).filter(|(_, unit)| is_unit(unit));
    let after_a_small_letter = || {
        let is_a_joint = |&(at, c): &(usize, char)| c.is_uppercase() && title[..at].ends_with(char::is_lowercase);
        let (name, unit) = title.split_at(title.char_indices().rfind(is_a_joint)?.0);
        let is_of = |words: &[&str]| words.iter().any(|word| key(name).contains(word));
        let is_sure = match unit {
            "C" | "F" | "K" => is_of(&["temp"]),
            "In" => is_of(&["precip", "rain", "snow"]),
            _ => unit.len() > 1 && is_unit(unit),
        };
        is_sure.then_some((name, unit))
    };
    after_a_mark.or_else(with_a_degree_sign).or_else(after_a_small_letter).map(|(name, unit)| (name.into(), unit))
}

/// As in "°C Air Temperature". "In Temp" is indoors.
fn at_the_start(title: &str) -> Option<(String, &str)> {
    let (unit, name) = title.split_once(' ')?;
    let is_sure = unit.contains(['°', '/']) || ["mm", "cm", "hPa", "kPa"].contains(&unit);
    (is_sure && is_unit_or_rate(unit)).then(|| (name.into(), unit))
}

/// A logger adds its serial numbers to each title.
fn without_serial_numbers(title: &str) -> &str {
    match title.rsplit_once('(') {
        Some((before, numbers)) if numbers.contains("S/N") => before.trim_end(),
        _ => title,
    }
}

impl Column {
    pub(crate) fn new(index: usize, title: &str, unit_row: Option<&str>) -> Self {
        let title = title.trim_start_matches(['#', ' ']);
        // A Mac keeps accents apart from their letters, and a Japanese keyboard has brackets of its own.
        let plain = title.nfc().collect::<String>().replace('（', "(").replace('）', ")");
        let plain = without_serial_numbers(&plain);
        let below = unit_row.unwrap_or_default().trim_matches(['#', '(', ')', '[', ']']).trim();
        let below = if below == "-" { "" } else { below };
        let last_brackets = || {
            let (name, unit) = plain.strip_suffix([')', ']'])?.rsplit_once(['(', '['])?;
            (!is_unit_or_rate(below)).then(|| (name.to_owned(), unit))
        };
        let after_a_comma = || plain.rsplit_once(", ").map(|(name, zone)| (name.to_owned(), zone));
        let zone = || after_a_comma().filter(|(_, zone)| super::moment::offset(zone).is_some());
        let known = || in_brackets(plain).or_else(|| at_the_start(plain)).or_else(|| at_the_end(plain));
        let split = (plain.len() <= LONGEST_TITLE).then(|| known().or_else(last_brackets).or_else(zone));
        let (name, unit) = split.flatten().unwrap_or((plain.into(), ""));
        let unit = [unit.trim(), below].into_iter().find(|unit| !unit.is_empty() && *unit != "-");
        Self {
            index,
            title: title.into(),
            name: name.trim().trim_end_matches(" in").trim_end_matches(',').into(),
            unit: unit.map(Into::into),
        }
    }

    pub(super) fn is(&self, name: &str) -> bool {
        let wanted = key(name);
        !wanted.is_empty() && (key(&self.title) == wanted || key(&self.name) == wanted)
    }
}
