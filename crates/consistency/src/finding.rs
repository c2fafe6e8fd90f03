//! Findings as they are stored. Every case has dozens, and going through JSON would cost more than finding them.

use climatology::{Finding, Number, Outcome, Word};
use contracts::{CheckFinding, CheckGroup, NamedNumber, NamedWord, Provenance};

/// Each with whose data it rests on.
#[derive(Default)]
pub struct Findings(Vec<(Finding, Vec<Provenance>)>);

impl Findings {
    pub fn on(whose: Provenance, findings: impl IntoIterator<Item = Finding>) -> Self {
        let mut all = Self::default();
        all.add(&[whose], findings);
        all
    }

    pub fn add(&mut self, whose: &[Provenance], findings: impl IntoIterator<Item = Finding>) {
        self.0.extend(findings.into_iter().map(|finding| (finding, whose.into())));
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Finding> {
        self.0.iter().map(|(finding, _)| finding)
    }

    /// `None` if there are none.
    pub fn titled(self, title: &str) -> Option<CheckGroup> {
        let stored = |(finding, whose): (Finding, Vec<Provenance>)| CheckFinding {
            rests_on: whose.into_iter().map(i32::from).collect(),
            ..message(finding)
        };
        (!self.0.is_empty()).then(|| CheckGroup {
            title: title.into(),
            findings: self.0.into_iter().map(stored).collect(),
            ..Default::default()
        })
    }
}

/// Whether two findings say the same. The last digits of a sine differ between machines, and wording is no part of it.
pub fn agree(a: &CheckFinding, b: &CheckFinding) -> bool {
    let numbers = |finding: &CheckFinding| -> Vec<f64> {
        finding.numbers.iter().map(|number| number.value).chain(finding.value).chain(finding.limit).collect()
    };
    let is_close = |(a, b): (f64, f64)| (a - b).abs() <= 1e-6 * a.abs().max(1.0);
    (&a.check, &a.kind, a.outcome, &a.rests_on) == (&b.check, &b.kind, b.outcome, &b.rests_on)
        && numbers(a).len() == numbers(b).len()
        && numbers(a).into_iter().zip(numbers(b)).all(is_close)
}

fn message(finding: Finding) -> CheckFinding {
    let outcome = match finding.outcome {
        Outcome::Passed => contracts::Outcome::Passed,
        Outcome::Notice => contracts::Outcome::Notice,
        Outcome::Suspect => contracts::Outcome::Suspect,
        Outcome::NoData => contracts::Outcome::NoData,
        Outcome::NotApplicable => contracts::Outcome::NotApplicable,
    };
    let number = |Number { name, value }| NamedNumber { name: name.into(), value };
    let word = |Word { name, text }| NamedWord { name: name.into(), text };
    CheckFinding {
        check: finding.check.into(),
        outcome: outcome.into(),
        // The API and the dossier give it as JSON, which has no other numbers.
        value: finding.value.filter(|value| value.is_finite()),
        limit: finding.limit.filter(|limit| limit.is_finite()),
        sentence: finding.sentence,
        kind: finding.kind.into(),
        numbers: finding.numbers.into_iter().map(number).collect(),
        words: finding.words.into_iter().map(word).collect(),
        rests_on: Vec::new(),
        ..Default::default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use climatology::say;

    #[test]
    fn a_stored_finding_has_all_that_the_command_line_prints() {
        let outcomes = [Outcome::Passed, Outcome::Notice, Outcome::Suspect, Outcome::NoData, Outcome::NotApplicable];
        for outcome in outcomes {
            let said = say!("jump", "It is {jump:.1} {unit}.", jump = 2.25, unit = "°C");
            let mut finding = Finding::stated("spike", outcome, said);
            finding.value = Some(2.25);
            finding.limit = Some(f64::INFINITY);
            let printed: CheckFinding = contracts::json::mirror(&finding).unwrap();
            assert_eq!(message(finding), printed);
        }
    }
}
