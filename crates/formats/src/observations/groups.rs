//! The groups of digits in SYNOP, METAR and ISD.

/// Bulletins are framed by control characters, and a spreadsheet puts a report in quotes.
pub(super) fn words(line: &str) -> Vec<&str> {
    line.split(|c: char| c.is_whitespace() || c.is_control() || c == '"').filter(|word| !word.is_empty()).collect()
}

/// The number that these characters of a code group make, if all are digits.
pub(super) fn digits(group: &str, range: std::ops::Range<usize>) -> Option<u32> {
    group.get(range).filter(|part| part.bytes().all(|byte| byte.is_ascii_digit()))?.parse().ok()
}

/// A sign digit (0 or 1) and three digits of tenths, as SYNOP and METAR's remarks write a temperature.
pub(super) fn signed_tenths(group: &str, at: usize) -> Option<f64> {
    let sign = [1.0, -1.0].get(digits(group, at..at + 1)? as usize)?;
    Some(sign * f64::from(digits(group, at + 1..at + 4)?) / 10.0 + 0.0)
}
