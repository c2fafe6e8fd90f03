//! Values, categories and times as people read them.

use climatology::region::{self, Scope};
use climatology::{Duration, Unit};
use contracts::{Candidate, Category, Fix, Observed, Record, Region};
use metrology::rounding::{for_archive_to, round_to};

pub const INHERITED: &str =
    "This entry was taken over from another list. It was not evaluated here, and its position is approximate.";

/// With a true minus sign.
pub fn number(text: impl ToString) -> String {
    text.to_string().replace('-', "−").replace("e−", "e-")
}

pub fn fixed(value: f64, decimals: usize) -> String {
    number(format!("{:.decimals$}", round_to(value, decimals as i32)))
}

/// As a number is that was converted from another unit.
fn is_endless(number: f64) -> bool {
    round_to(number, 3) != round_to(number, 6)
}

/// The decimals that a number has. A converted reading has endless ones, which say nothing, and keeps three digits.
fn decimals(number: f64) -> usize {
    let own = (0..=3).find(|&decimals| round_to(number, decimals) == round_to(number, 6));
    own.unwrap_or_else(|| (2 - number.abs().log10().floor() as i32).clamp(1, 6)) as usize
}

/// To its own precision.
pub fn plain(value: f64) -> String {
    fixed(value, decimals(value))
}

/// "53.9 ± 0.1 °C", "1825 mm". A temperature is always read to tenths.
pub fn value(value: f64, expanded_uncertainty: Option<f64>, unit: &str) -> String {
    let least = usize::from(["°C", "°F", "K"].contains(&unit));
    let (value, expanded_uncertainty) = match expanded_uncertainty {
        Some(uncertainty) if is_endless(uncertainty) => {
            let second_digit = (1 - uncertainty.log10().floor() as i32).clamp(0, 6);
            let (value, uncertainty) = for_archive_to(value, uncertainty, if least == 1 { 1 } else { second_digit });
            (value, Some(uncertainty))
        }
        _ if least == 1 && is_endless(value) => (round_to(value, 1), expanded_uncertainty),
        _ => (value, expanded_uncertainty),
    };
    let Some(uncertainty) = expanded_uncertainty else {
        return format!("{} {unit}", fixed(value, decimals(value).max(least)));
    };
    let shared = decimals(value).max(decimals(uncertainty)).max(least);
    format!("{} ± {} {unit}", fixed(value, shared), fixed(uncertainty, shared))
}

/// The same, with °F after a temperature. That is converted from the rounded values.
pub fn both_scales(celsius: f64, expanded_uncertainty: Option<f64>, unit: &str) -> String {
    let own = value(celsius, expanded_uncertainty, unit);
    let difference = Unit::Celsius.convert_difference(expanded_uncertainty.unwrap_or(0.0), Unit::Fahrenheit);
    let (fahrenheit, u) = for_archive_to(Unit::Celsius.convert(celsius, Unit::Fahrenheit), difference, 1);
    if unit == "°C" { format!("{own} ({})", value(fahrenheit, expanded_uncertainty.and(Some(u)), "°F")) } else { own }
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .map(|c| if c == '_' { ' ' } else { c })
        .collect()
}

/// A message as a sentence. What it quotes stays as it is.
pub fn sentence(text: &str) -> String {
    let mut letters = text.trim_end_matches('.').chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect()
}

/// A reader's message without its advice on the command line's flags, for a page that has no fields for them.
pub fn without_flags(message: &str) -> String {
    let names_a_flag = |clause: &str| clause.split(' ').any(|word| word.starts_with("--") && word.len() > 2);
    let mut clauses = message.split("; ");
    let first = clauses.next().unwrap_or_default().replace("--", "");
    let kept = [first.as_str()].into_iter().chain(clauses.filter(|clause| !names_a_flag(clause)));
    let shorter = kept.collect::<Vec<_>>().join("; ");
    match (names_a_flag(message), message.ends_with('.')) {
        (false, _) => message.into(),
        (true, true) => sentence(&shorter),
        (true, false) => shorter,
    }
}

/// A title within a sentence. An abbreviation keeps its capitals.
pub fn uncapitalised(title: &str) -> String {
    let mut letters = title.chars();
    match letters.next() {
        Some(first) if !letters.clone().next().is_some_and(char::is_uppercase) => {
            first.to_lowercase().chain(letters).collect()
        }
        _ => title.into(),
    }
}

/// "24 hours" from "PT24H".
pub fn duration(iso: &str) -> String {
    iso.parse().map_or_else(|_| iso.into(), Duration::words)
}

/// "above 750 m" from "above-750-m".
pub fn qualifier(name: &str) -> String {
    name.replace('-', " ")
}

/// What a record, a claim or a category is an extreme of.
pub struct Kind<'a> {
    pub element: &'a str,
    /// That of an element which is not shipped.
    pub own_title: Option<&'a str>,
    pub extreme: &'a str,
    pub duration: &'a str,
    pub qualifier: &'a str,
}

impl<'a> From<&'a Record> for Kind<'a> {
    fn from(Record { element, element_title, extreme, duration, qualifier, .. }: &'a Record) -> Self {
        Self { element, own_title: element_title.as_deref(), extreme, duration, qualifier }
    }
}

impl<'a> From<&'a Category> for Kind<'a> {
    fn from(Category { element, element_title, extreme, duration, qualifier, .. }: &'a Category) -> Self {
        Self { element, own_title: element_title.as_deref(), extreme, duration, qualifier }
    }
}

impl<'a> From<&'a Observed> for Kind<'a> {
    fn from(Observed { element, definition, extreme, duration, qualifier, .. }: &'a Observed) -> Self {
        Self { element, own_title: definition.as_ref().map(|own| own.title.as_str()), extreme, duration, qualifier }
    }
}

impl<'a> From<&'a Candidate> for Kind<'a> {
    fn from(Candidate { element, extreme, duration, .. }: &'a Candidate) -> Self {
        Self { element, own_title: None, extreme, duration, qualifier: "" }
    }
}

/// "Highest precipitation in 24 hours", "Greatest length of a lightning flash", "Highest wave height (ship)".
pub fn kind<'a>(of: impl Into<Kind<'a>>) -> String {
    let kind: Kind = of.into();
    let shipped = || catalogue::shipped(kind.element).map(|element| element.title.as_str());
    let title = kind.own_title.or_else(shipped).unwrap_or(kind.element);
    let extreme = match (kind.extreme, title.contains(" of ")) {
        ("highest", true) => "greatest",
        ("lowest", true) => "least",
        (other, _) => other,
    };
    let mut words = format!("{} {}", capitalised(extreme), uncapitalised(title));
    if !kind.duration.is_empty() {
        words += &format!(" in {}", duration(kind.duration));
    }
    if !kind.qualifier.is_empty() {
        words += &format!(" ({})", qualifier(kind.qualifier));
    }
    words
}

/// The regions that an archive has defined, for their names.
#[derive(Default)]
pub struct RegionNames(pub Vec<Region>);

impl RegionNames {
    /// "Al Jahra Governorate, July" from `kw-jah@07`.
    pub fn of(&self, code: &str) -> String {
        let Ok(scope) = code.parse::<Scope>() else { return code.into() };
        let Some(defined) = self.0.iter().find(|defined| defined.code == scope.region) else { return region(code) };
        scope.month_name().map_or_else(|| defined.name.clone(), |month| format!("{}, {month}", defined.name))
    }

    pub fn of_all(&self, codes: &[String]) -> String {
        codes.iter().map(|code| self.of(code)).collect::<Vec<_>>().join("; ")
    }
}

/// Of a built-in region. For one that may be the archive's own, there is [`RegionNames`].
pub fn region(code: &str) -> String {
    code.parse::<Scope>().map_or_else(|_| code.into(), |scope| scope.title())
}

pub fn regions(codes: &[String]) -> String {
    RegionNames::default().of_all(codes)
}

/// "Mitribah, Kuwait".
pub fn place(name: &str, country: &str) -> String {
    region::country_name(country).map_or_else(|| name.into(), |country| format!("{name}, {country}"))
}

pub fn position(latitude: f64, longitude: f64) -> String {
    format!(
        "{}° {}, {}° {}",
        latitude.abs(),
        if latitude < 0.0 { 'S' } else { 'N' },
        longitude.abs(),
        if longitude < 0.0 { 'W' } else { 'E' }
    )
}

pub fn track(fixes: &[Fix]) -> String {
    fixes.iter().map(|fix| position(fix.latitude(), fix.longitude())).collect::<Vec<_>>().join(" to ")
}

pub fn title(record: &Record) -> String {
    let station = record.station.clone().unwrap_or_default();
    format!(
        "{} at {}, {}",
        value(record.value, record.expanded_uncertainty, &record.unit),
        place(&station.name, &station.country),
        record.observed_on
    )
}

/// "2016-07-21 12:00 UTC" from an instant in UTC.
pub fn time(instant: &str) -> String {
    instant
        .get(..16)
        .filter(|_| instant.ends_with('Z'))
        .map_or_else(|| instant.into(), |minute| format!("{} UTC", minute.replace('T', " ")))
}

pub fn size(bytes: u64) -> String {
    if bytes < 1_000_000 { format!("{} kB", bytes.div_ceil(1000)) } else { format!("{:.1} MB", bytes as f64 / 1e6) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_shown_to_its_own_precision() {
        for (number, uncertainty, unit, shown) in [
            (1825.0, None, "mm", "1825 mm"),
            (17.102, Some(0.002), "s", "17.102 ± 0.002 s"),
            (21.0, None, "people", "21 people"),
            (829.0, Some(8.0), "km", "829 ± 8 km"),
            (2493.0, Some(58.2), "mm", "2493.0 ± 58.2 mm"),
            (305.3, Some(2.0), "kg/m", "305.3 ± 2.0 kg/m"),
            (-63.0, None, "°C", "−63.0 °C"),
            (53.888_888_889, None, "°C", "53.9 °C"),
            (51.666_666_667, Some(0.277_777_778), "°C", "51.7 ± 0.3 °C"),
            (113.101_12, Some(2.235_2), "m/s", "113.1 ± 2.2 m/s"),
            (1.020_582_833, None, "kg", "1.02 kg"),
        ] {
            assert_eq!(value(number, uncertainty, unit), shown);
        }
    }
}
