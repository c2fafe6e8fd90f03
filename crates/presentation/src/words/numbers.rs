//! Numbers, and values with their units.

use climatology::Unit;
use metrology::rounding::{for_archive_to, round_to};
use phrasebook::{Phrase, phrase};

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

/// Most units are symbols, which are the same in every language. A few of the shipped elements' are words.
fn unit_phrase(symbol: &str) -> Phrase {
    match symbol {
        "people" => phrase!("words-unit-people"),
        "months" => phrase!("words-unit-months"),
        "years" => phrase!("words-unit-years"),
        _ => Phrase::verbatim(symbol),
    }
}

pub fn unit(symbol: &str) -> String {
    unit_phrase(symbol).text()
}

/// "53.9 ± 0.1 °C", "1825 mm". A temperature is always read to tenths.
pub fn value(value: f64, expanded_uncertainty: Option<f64>, unit: &str) -> String {
    value_phrase(value, expanded_uncertainty, unit).text()
}

/// As [`value`], in no language yet.
pub fn value_phrase(value: f64, expanded_uncertainty: Option<f64>, unit: &str) -> Phrase {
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
    let unit = unit_phrase(unit);
    let Some(uncertainty) = expanded_uncertainty else {
        return phrase!("words-value", value = fixed(value, decimals(value).max(least)), unit);
    };
    let shared = decimals(value).max(decimals(uncertainty)).max(least);
    phrase!("words-uncertain-value", value = fixed(value, shared), uncertainty = fixed(uncertainty, shared), unit)
}

/// The same, with °F after a temperature. That is converted from the rounded values.
pub fn both_scales(celsius: f64, expanded_uncertainty: Option<f64>, unit: &str) -> String {
    let own = value_phrase(celsius, expanded_uncertainty, unit);
    if unit != "°C" {
        return own.text();
    }
    let difference = Unit::Celsius.convert_difference(expanded_uncertainty.unwrap_or(0.0), Unit::Fahrenheit);
    let (converted, uncertainty) = for_archive_to(Unit::Celsius.convert(celsius, Unit::Fahrenheit), difference, 1);
    let fahrenheit = value_phrase(converted, expanded_uncertainty.and(Some(uncertainty)), "°F");
    phrase!("words-both-scales", celsius = own, fahrenheit).text()
}

pub fn size(bytes: u64) -> String {
    if bytes < 1_000_000 {
        phrase!("words-kilobytes", size = bytes.div_ceil(1000)).text()
    } else {
        phrase!("words-megabytes", size = bytes as f64 / 1e6).text()
    }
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
