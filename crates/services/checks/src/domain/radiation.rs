//! Whether the sun alone could have made the claim a record.

use climatology::{Finding, Outcome, stated};
use contracts::{Margin, Margins, RadiationError};
use phrasebook::{Phrase, phrase};

const CHECK: &str = "radiation_margin";

/// `None` if the claim reaches no record.
pub(crate) fn against_the_margins(RadiationError { low, high }: RadiationError, margins: &Margins) -> Option<Finding> {
    let reached: Vec<&Margin> = margins.items.iter().filter(|one| one.margin >= 0.0).collect();
    let least = reached.iter().map(|one| one.margin).reduce(f64::min)?;
    if high <= least {
        return Some(Finding::stated(
            CHECK,
            Outcome::Passed,
            stated!("within", "radiation-within-margin", high, least),
        ));
    }

    let named = |one: &&Margin| {
        phrase!("radiation-margin", margin = one.margin, region = one.title_phrase().unwrap_or_default())
    };
    let margins = Phrase::semicolons(reached.iter().filter(|one| one.margin < high).map(named));
    Some(Finding::stated(CHECK, Outcome::Notice, stated!("exceeds", "radiation-exceeds-margin", low, high, margins)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(margins: &[f64]) -> Option<(Outcome, String)> {
        let margin = |&margin: &f64| Margin { margin, title: "Here".into(), ..Margin::default() };
        let margins = Margins { unit: "°C".into(), items: margins.iter().map(margin).collect() };
        let finding = against_the_margins(RadiationError { low: 0.4, high: 1.5 }, &margins)?;
        Some((finding.outcome, finding.sentence))
    }

    #[test]
    fn it_warns_of_each_margin_that_the_error_may_exceed() {
        assert_eq!(found(&[-0.1]), None);
        assert_eq!(found(&[-0.1, 1.6]).unwrap().0, Outcome::Passed);
        let (outcome, sentence) = found(&[-0.1, 0.9, 2.7]).unwrap();
        assert!(outcome == Outcome::Notice && sentence.ends_with(": 0.9 °C for Here."), "{sentence}");
    }
}
