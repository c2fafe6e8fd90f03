//! Numbers as people type them.

use phrasebook::{Phrase, phrase};

/// "1,234,567" or "1 825": groups of three after a first of up to three, which does not start with a zero.
fn is_grouped(whole: &str, mark: char) -> bool {
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let Some((first, rest)) = whole.trim_start_matches(['-', '+']).split_once(mark) else { return false };
    (1..=3).contains(&first.len())
        && is_digits(first)
        && !first.starts_with('0')
        && rest.split(mark).all(|group| group.len() == 3 && is_digits(group))
}

/// With this decimal mark, and any other mark between its thousands.
fn with_decimal_mark(text: &str, decimal: char) -> Option<f64> {
    let (whole, fraction) = text.split_once(decimal).map_or((text, None), |(whole, rest)| (whole, Some(rest)));
    let between_thousands = [',', '.', ' ', '\''].into_iter().find(|&mark| is_grouped(whole, mark));
    let whole = between_thousands.map_or(whole.into(), |mark| whole.replace(mark, ""));
    if decimal == ',' && whole.contains('.') {
        return None;
    }
    fraction
        .map_or(whole.clone(), |fraction| format!("{whole}.{fraction}"))
        .parse()
        .ok()
        .filter(|x: &f64| x.is_finite())
}

/// `None` if it is no number. Of two readings, one that is not `possible` gives way; otherwise the error says both.
///
/// The pages write a decimal point, so "17.102" has only one reading, but "300.000" has two.
pub(crate) fn number(text: &str, possible: impl Fn(f64) -> bool) -> Result<Option<f64>, Phrase> {
    let plain = text.replace('−', "-").replace(['\u{a0}', '\u{2009}', '\u{202f}'], " ").replace('’', "'");
    let (point, comma) = match (with_decimal_mark(&plain, '.'), with_decimal_mark(&plain, ',')) {
        (Some(point), Some(comma)) if point != comma && (plain.contains(',') || plain.ends_with(".000")) => {
            (point, comma)
        }
        (point, comma) => return Ok(point.or(comma)),
    };
    match (possible(point), possible(comma)) {
        (true, true) => Err(phrase!("field-ambiguous-number", text, point, comma)),
        (false, true) => Ok(Some(comma)),
        (_, false) => Ok(Some(point)),
    }
}

#[cfg(test)]
mod tests {
    use super::number;

    #[test]
    fn a_number_is_read_in_one_way_or_refused() {
        for (text, read) in [
            ("53,4", 53.4),
            ("−0,125", -0.125),
            ("17.102", 17.102),
            ("1013,250", 1013.25),
            ("1 825", 1825.0),
            ("1,825.5", 1825.5),
            ("1.825,5", 1825.5),
            ("1,234,567", 1_234_567.0),
            ("1.5e3", 1500.0),
        ] {
            assert_eq!(number(text, |_| true), Ok(Some(read)), "{text}");
        }
        assert_eq!(
            number("1,825", |_| true).unwrap_err().english(),
            "\"1,825\" could be 1825 or 1.825; write it as one of these"
        );
        assert!(["300,000", "300.000"].iter().all(|text| number(text, |_| true).is_err()));
        assert_eq!(number("29,817", |latitude| latitude <= 90.0), Ok(Some(29.817)));
        assert!(["1,82,5", "18 25", "NaN", "1,2.3"].iter().all(|text| number(text, |_| true) == Ok(None)));
    }
}
