//! A value against the records that stand.

mod deprecated;

use crate::{Extreme, Finding, Outcome, stated};
#[expect(deprecated)]
pub use deprecated::{compare, compare_marks};
use phrasebook::Phrase;

/// A value with its expanded uncertainty. An unknown one counts as zero.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Mark {
    pub value: f64,
    pub expanded_uncertainty: Option<f64>,
}

impl Mark {
    /// Two records tie when they differ by no more than √(U₁² + U₂²).
    pub fn ties(self, other: Self) -> bool {
        let reach = self.expanded_uncertainty.unwrap_or(0.0).hypot(other.expanded_uncertainty.unwrap_or(0.0));
        (self.value - other.value).abs() <= reach + 1e-9
    }
}

/// What a claim would do in one region, whose record is `standing`, with its station. `shown` writes a value with its unit.
pub fn compare_in(
    region: Phrase,
    claim: Mark,
    extreme: Extreme,
    shown: impl Fn(f64) -> Phrase,
    standing: Option<(Mark, &str)>,
) -> Finding {
    let Some((record, station)) = standing else {
        return Finding::no_data("standing_record", stated!("first", "check-standing-record-first", region));
    };
    let (claimed, standing) = (shown(claim.value), shown(record.value));
    // The API has given the term `verb` since 0.2.0.
    let (outcome, said) = if record.ties(claim) {
        let said = stated!("compared", "check-standing-record-ties", region, claimed, standing, station);
        (Outcome::Notice, said.with("verb", &"would tie with"))
    } else if extreme.sign() * (claim.value - record.value) >= 0.0 {
        let said = stated!("compared", "check-standing-record-beats", region, claimed, standing, station);
        (Outcome::Notice, said.with("verb", &"would beat"))
    } else {
        let said = stated!("compared", "check-standing-record-falls-short", region, claimed, standing, station);
        (Outcome::Passed, said.with("verb", &"falls short of"))
    };
    let said = said.with("claim", &claim.value).with("record", &record.value);
    Finding::stated("standing_record", outcome, said).held_against(claim.value, record.value)
}
