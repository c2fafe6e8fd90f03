//! The names in a budget that are ours. A budget is a file and holds them in English; these give their messages.

use phrasebook::Phrase;

/// The inputs that come from a case, from its calibration, or from a comparison side by side.
pub const READING: &str = "Reading";
pub const CALIBRATION: &str = "Calibration";
pub const CERTIFICATE_DRIFT: &str = "Drift between certificates";
pub const REDUCTION: &str = "Reduction to sea level";
pub const RADIATION: &str = "Radiation error";
pub(crate) const COMPARISON: &str = "Comparison";

/// The message for one of these names or a template's. Any other name is the author's own text.
pub fn input_name(name: &str) -> Phrase {
    let ours = Phrase::named("budget-input", &name.replace(',', "")).filter(|ours| ours.english() == name);
    ours.unwrap_or_else(|| Phrase::verbatim(name))
}

/// The message for a [contribution's](super::Contribution) `distribution`.
pub fn distribution_name(distribution: &str) -> Phrase {
    Phrase::named("budget-distribution", distribution).unwrap_or_else(|| Phrase::verbatim(distribution))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::{Distribution, Input};
    use crate::template::TEMPLATES;
    use std::collections::BTreeSet;

    /// Each name has a message that says the same in English, and the family has no other.
    fn assert_whole(family: &str, members: impl IntoIterator<Item = (&'static str, Phrase)>) {
        let mut keys = BTreeSet::new();
        for (name, phrase) in members {
            assert_eq!(phrase.english(), name);
            assert!(phrase.key().starts_with(family), "{name} has no message");
            keys.insert(phrase.key().to_owned());
        }
        assert_eq!(keys.len(), phrasebook::family(family).len());
    }

    #[test]
    fn our_inputs_templates_and_distributions_have_their_messages() {
        let expected = TEMPLATES.iter().flat_map(|template| template.contributions).map(|expected| expected.name);
        let names = expected.chain([READING, CALIBRATION, CERTIFICATE_DRIFT, REDUCTION, RADIATION, COMPARISON]);
        assert_whole("budget-input", names.map(|name| (name, input_name(name))));

        assert_whole("budget-template", TEMPLATES.iter().map(|template| (template.title, template.title_phrase())));

        let shapes = [
            Distribution::Normal,
            Distribution::Rectangular,
            Distribution::Triangular,
            Distribution::Arcsine,
            Distribution::Trapezoidal { beta: 0.5 },
            Distribution::Curvilinear { inexactness: 0.5 },
            Distribution::Gamma { shape: 1.0 },
            Distribution::Gamma { shape: 2.0 },
        ];
        let mut inputs = Vec::from(shapes.map(|shape| Input::bounded("x", 0.0, shape, 1.0)));
        inputs.extend([Input::standard("x", 0.0, 0.0), Input::standard("x", 0.0, 1.0).with_dof(4.0)]);
        let names = inputs.iter().map(Input::distribution_name);
        assert_whole("budget-distribution", names.map(|name| (name, distribution_name(name))));
    }

    #[test]
    fn a_name_that_is_only_like_ours_stays_as_it_was_written() {
        assert_eq!(input_name("DRIFT"), Phrase::verbatim("DRIFT"));
    }
}
