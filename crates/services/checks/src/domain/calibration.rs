//! Whether a laboratory has calibrated the claim's instrument.

use catalogue::Definition;
use climatology::{Finding, Outcome, further_sentence, stated};
use phrasebook::Phrase;

const CHECK: &str = "independent_calibration";

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Calibration {
    None,
    /// Something that its correction rests on was withdrawn.
    Questioned {
        cause: Phrase,
    },
    /// `certificate` is the laboratory's own number for it.
    Applied {
        certificate: String,
        correction: f64,
        warnings: Vec<Phrase>,
    },
}

impl Calibration {
    pub(crate) fn finding(&self, element: &Definition) -> Finding {
        let (outcome, said) = match self {
            Self::None if !element.has_series() => {
                (Outcome::NotApplicable, stated!("other_instrument", "calibration-not-evaluated"))
            }
            Self::None => (Outcome::NoData, stated!("none", "calibration-not-applied")),
            Self::Questioned { cause } => (Outcome::Suspect, stated!("questioned", "calibration-in-doubt", cause)),
            Self::Applied { certificate, correction, warnings } => {
                let outcome = if warnings.is_empty() { Outcome::Passed } else { Outcome::Notice };
                let warnings = further_sentence((!warnings.is_empty()).then(|| Phrase::sentences(warnings)));
                let unit = &element.unit;
                (
                    outcome,
                    stated!("correction", "calibration-gives-correction", certificate, correction, unit, warnings),
                )
            }
        };
        Finding::stated(CHECK, outcome, said)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(calibration: Calibration, element: &str) -> (Outcome, String) {
        let finding = calibration.finding(catalogue::shipped(element).unwrap());
        (finding.outcome, finding.sentence)
    }

    #[test]
    fn a_correction_passes_unless_it_comes_with_a_warning_or_a_doubt() {
        let applied = |warnings| Calibration::Applied { certificate: "17".into(), correction: 0.025, warnings };
        let warned = found(applied(vec![Phrase::verbatim("It is old.")]), "temperature");
        assert_eq!(warned, (Outcome::Notice, "Certificate 17 gives a correction of +0.03 °C. It is old.".into()));
        assert_eq!(found(applied(Vec::new()), "temperature").0, Outcome::Passed);
        assert_eq!(found(Calibration::Questioned { cause: Phrase::default() }, "temperature").0, Outcome::Suspect);
    }

    #[test]
    fn only_an_instrument_whose_certificates_are_evaluated_can_lack_one() {
        assert_eq!(found(Calibration::None, "temperature").0, Outcome::NoData);
        assert_eq!(found(Calibration::None, "wave_height").0, Outcome::NotApplicable);
    }
}
