//! Comparisons that take their region and their values in English.

use super::{Mark, compare_in};
use crate::{Extreme, Finding, Unit};
use phrasebook::Phrase;

#[deprecated(note = "use `compare_in`")]
pub fn compare(claim: f64, extreme: Extreme, unit: Unit, region: &str, standing: Option<(Mark, &str)>) -> Finding {
    let claim = Mark { value: claim, expanded_uncertainty: None };
    let shown = |value| Phrase::verbatim(format!("{value:.1} {unit}"));
    compare_in(Phrase::verbatim(region), claim, extreme, shown, standing)
}

#[deprecated(note = "use `compare_in`")]
pub fn compare_marks(
    claim: Mark,
    extreme: Extreme,
    shown: impl Fn(f64) -> String,
    region: &str,
    standing: Option<(Mark, &str)>,
) -> Finding {
    compare_in(Phrase::verbatim(region), claim, extreme, |value| Phrase::verbatim(shown(value)), standing)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[expect(deprecated)]
    fn both_say_what_they_said() {
        let mark = |value| Mark { value, expanded_uncertainty: None };
        let record = Some((mark(53.9), "Mitribah"));
        let plain = compare(54.0, Extreme::Highest, Unit::Celsius, "World", record);
        assert_eq!(plain.sentence, "World: 54.0 °C would beat the record of 53.9 °C at Mitribah.");
        assert_eq!(
            compare_marks(mark(54.0), Extreme::Highest, |value| format!("{value:.1} °C"), "World", record),
            plain
        );
    }
}
