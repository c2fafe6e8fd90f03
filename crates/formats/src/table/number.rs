//! Numbers as people type them.

use crate::quoted;

/// Which of `.` and `,` is the decimal mark in a table.
#[derive(Debug, Clone, Copy)]
pub(super) struct Decimal {
    mark: Option<char>,
    /// The user said so; then the other mark groups thousands.
    stated: bool,
}

const MISSING: [&str; 18] = [
    "", "na", "n/a", "n.a.", "nan", "null", "none", "nil", "missing", "m", "x", "?", "mm", "#n/a", "#nv", "nd", "\\n",
    "<na>",
];

pub(crate) fn is_missing(cell: &str) -> bool {
    MISSING.iter().any(|code| code.eq_ignore_ascii_case(cell))
        || cell.chars().all(|c| matches!(c, '-' | '–' | '—' | '/' | '.' | '*'))
}

/// What a spreadsheet shows where a formula has failed or a column is too narrow, such as `#DIV/0!` or `Err:502`.
pub(crate) fn is_error(cell: &str) -> bool {
    match cell.strip_prefix('#') {
        Some(rest) => rest.starts_with(|c: char| c.is_alphabetic() || matches!(c, '#' | '¡' | '¿')),
        None => cell.starts_with("Err:"),
    }
}

/// Numbers that loggers and archives write for "no value".
pub(crate) fn is_sentinel(number: f64) -> bool {
    [99.9, 99.99, 99.0].contains(&-number)
        || [999.0, 999.9, 9999.0, 9999.9, 99_999.0, 6999.0, 7999.0, 32_767.0, 32_768.0].contains(&number.abs())
}

/// Splits "37.4 °C" into its number and its unit; `None` for anything else that starts with a digit.
pub(crate) fn leading(cell: &str) -> Option<(&str, &str)> {
    let numeric = |c: char| {
        c.is_ascii_digit()
            || c.is_whitespace()
            || matches!(c, '.' | ',' | '+' | '-' | '−' | '–' | 'e' | 'E' | '\'' | '’')
    };
    let (digits, unit) = cell.split_at(cell.find(|c| !numeric(c)).unwrap_or(cell.len()));
    let valid = plain(digits, '.').or_else(|| plain(digits, ',')).is_some()
        && (unit.is_empty() || unit == "°" || super::column::is_unit(unit));
    valid.then(|| (digits.trim_end(), unit))
}

/// The number, if `mark` is its decimal mark and any other punctuation groups its digits in threes.
fn plain(digits: &str, mark: char) -> Option<f64> {
    let text = digits.trim().trim_start_matches('\'').replace(['−', '–'], "-");
    let (whole, fraction) = text.split_once(mark).unwrap_or((&text, ""));
    let mut groups = whole.split(|c: char| c.is_whitespace() || matches!(c, '.' | ',' | '\'' | '’'));
    let first = groups.next()?;
    let rest: Vec<&str> = groups.collect();
    let grouped = rest.iter().all(|group| group.len() == 3)
        && matches!(first.trim_start_matches(['-', '+']).as_bytes(), [b'1'..=b'9', tail @ ..] if tail.len() < 3);
    let point = if fraction.is_empty() { "" } else { "." };
    (rest.is_empty() || grouped)
        .then(|| format!("{first}{}{point}{fraction}", rest.concat()).parse().ok())
        .flatten()
        .filter(|x: &f64| x.is_finite())
}

impl Decimal {
    pub(super) fn of<'a>(stated: Option<char>, cells: impl Iterator<Item = &'a str>) -> Self {
        let only = |cell: &str| match leading(cell).map(|(digits, _)| (plain(digits, '.'), plain(digits, ','))) {
            Some((Some(_), None)) => Some('.'),
            Some((None, Some(_))) => Some(','),
            _ => None,
        };
        let marks: Vec<char> = cells.filter_map(only).take(500).collect();
        let agreed = marks.first().copied().filter(|first| marks.iter().all(|mark| mark == first));
        Self { mark: stated.or(agreed), stated: stated.is_some() }
    }

    /// The number and any unit after it; `None` for a missing value.
    pub(super) fn read(self, cell: &str) -> Result<Option<(f64, &str)>, String> {
        if self.mark != Some(',')
            && let Ok(number) = cell.parse::<f64>()
            && number.is_finite()
        {
            return Ok(Some((number, "")));
        }
        if is_missing(cell) {
            return Ok(None);
        }
        let (digits, unit) = leading(cell).ok_or_else(|| format!("{} is not a number", quoted(cell)))?;
        let number = match (plain(digits, '.'), plain(digits, ',')) {
            (Some(point), Some(comma)) if point != comma => match self.mark {
                Some(mark) if self.stated || digits.contains(mark) => {
                    if mark == '.' {
                        point
                    } else {
                        comma
                    }
                }
                None if digits.contains('.') => point,
                _ => {
                    return Err(format!(
                        "{} could be {point} or {comma}; name the decimal mark with --decimal",
                        quoted(cell)
                    ));
                }
            },
            (point, comma) => point.or(comma).unwrap_or_default(),
        };
        Ok(Some((number, unit)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(cell: &str, others: &[&str]) -> Result<Option<f64>, String> {
        Decimal::of(None, others.iter().copied()).read(cell).map(|found| found.map(|(number, _)| number))
    }

    #[test]
    fn the_usual_spellings() {
        for (cell, number) in [
            ("−0.4", -0.4),
            ("-.4", -0.4),
            ("+37,4", 37.4),
            ("1.013,2", 1013.2),
            ("1,013.2", 1013.2),
            ("1 013,2", 1013.2),
            ("1e-3", 0.001),
            ("37.4 °C", 37.4),
        ] {
            assert_eq!(read(cell, &[]), Ok(Some(number)), "{cell}");
        }
        assert!(["inf", "1e999", "12 34", "1.2.3", "37.4 degreez"].iter().all(|cell| read(cell, &[]).is_err()));
    }

    #[test]
    fn three_digits_after_a_comma_need_other_cells_to_tell() {
        assert_eq!(read("84,288", &["92,22"]), Ok(Some(84.288)));
        assert!(read("1,013", &[]).unwrap_err().contains("--decimal"));
        assert!(read("1.013", &["998,5"]).unwrap_err().contains("--decimal"));
    }
}
