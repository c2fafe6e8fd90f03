//! Findings in their groups, and as they are stored.

use climatology::{Finding, Outcome};
use contracts::{Aspect, CheckFinding, CheckGroup, Provenance, Screening};
use phrasebook::{Argument, Phrase, Value, phrase};
use std::collections::BTreeMap;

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

    /// `None` if there are none.
    pub fn titled(self, title: Phrase) -> Option<CheckGroup> {
        let findings: Vec<CheckFinding> = self.0.into_iter().map(|(finding, whose)| stored(finding, whose)).collect();
        (!findings.is_empty()).then(|| CheckGroup { title_phrase: Some(title), findings, ..Default::default() })
    }
}

/// A case's findings, by what they are about.
#[derive(Default)]
pub struct Groups(BTreeMap<Aspect, Findings>);

impl Groups {
    pub fn add(&mut self, aspect: Aspect, whose: &[Provenance], findings: impl IntoIterator<Item = Finding>) {
        self.0.entry(aspect).or_default().add(whose, findings);
    }

    pub(crate) fn of(&self, aspect: Aspect) -> impl Iterator<Item = &Finding> {
        self.0.get(&aspect).into_iter().flat_map(|findings| &findings.0).map(|(finding, _)| finding)
    }

    /// Those that have findings, in the order of their aspects.
    pub fn stored(self) -> Vec<CheckGroup> {
        let group = |(aspect, findings): (Aspect, Findings)| {
            Some(CheckGroup { aspect: Some(aspect.into()), ..findings.titled(title_of(aspect))? })
        };
        self.0.into_iter().filter_map(group).collect()
    }
}

pub fn title_of(aspect: Aspect) -> Phrase {
    match aspect {
        Aspect::StandingRecords => phrase!("group-standing-records"),
        Aspect::Station => phrase!("group-station"),
        Aspect::Event => phrase!("group-event"),
        Aspect::Network => phrase!("group-network"),
        Aspect::Consistency => phrase!("group-consistency"),
        Aspect::Reanalysis => phrase!("group-reanalysis"),
        Aspect::Situation => phrase!("group-situation"),
        Aspect::Files => phrase!("group-files"),
        Aspect::Radiation => phrase!("group-radiation"),
        Aspect::Unspecified => Phrase::default(),
    }
}

/// Releases up to 0.2.0 stored only a heading. These are theirs, whatever the catalogue says today.
pub fn aspect_of(group: &CheckGroup) -> Aspect {
    match (group.aspect(), group.title.as_str()) {
        (Aspect::Unspecified, "Standing records") => Aspect::StandingRecords,
        (Aspect::Unspecified, "Station and instrument") => Aspect::Station,
        (Aspect::Unspecified, "The event") => Aspect::Event,
        (Aspect::Unspecified, "Reference network") => Aspect::Network,
        (Aspect::Unspecified, "Temporal and geographic consistency") => Aspect::Consistency,
        (Aspect::Unspecified, "Reanalysis") => Aspect::Reanalysis,
        (Aspect::Unspecified, "Synoptic situation") => Aspect::Situation,
        (Aspect::Unspecified, "Evidence files") => Aspect::Files,
        (stated, _) => stated,
    }
}

/// The last digits of a sine differ between machines.
fn is_close(a: f64, b: f64) -> bool {
    a == b || (a - b).abs() <= 1e-6 * a.abs().max(1.0) || (a.is_nan() && b.is_nan())
}

fn say_the_same(a: &Phrase, b: &Phrase) -> bool {
    let is_same = |(a, b): (&Argument, &Argument)| {
        a.name == b.name
            && match (&a.value, &b.value) {
                (Some(Value::Number(a)), Some(Value::Number(b))) => is_close(*a, *b),
                (Some(Value::Phrase(a)), Some(Value::Phrase(b))) => say_the_same(a, b),
                (a, b) => a == b,
            }
    };
    a.key() == b.key()
        && a.arguments().len() == b.arguments().len()
        && a.arguments().iter().zip(b.arguments()).all(is_same)
}

/// Whether a stored screening has the verdict, and the figures beside it, that were found again.
pub fn agree_overall(stored: &Screening, found: &Screening) -> bool {
    let numbers = |screening: &Screening| {
        let (low, high) = screening.radiation_error.map(|error| (error.low, error.high)).unzip();
        [screening.detectable_error, low, high]
    };
    let is_same = |(a, b): (Option<f64>, Option<f64>)| a.zip(b).map_or(a == b, |(a, b)| is_close(a, b));
    (&stored.verdict, &stored.strength) == (&found.verdict, &found.strength)
        && numbers(stored).into_iter().zip(numbers(found)).all(is_same)
}

/// Whether a stored finding is the one that was found again. Of a stored sentence, only the numbers count.
pub fn agree(stored: &CheckFinding, found: &CheckFinding) -> bool {
    let numbers = |finding: &CheckFinding| -> Vec<f64> {
        finding.named_numbers().iter().map(|number| number.value).chain(finding.value).chain(finding.limit).collect()
    };
    let phrases = stored.sentence_phrase.as_ref().zip(found.sentence_phrase.as_ref());
    (&stored.check, &stored.kind, stored.outcome, &stored.rests_on)
        == (&found.check, &found.kind, found.outcome, &found.rests_on)
        && numbers(stored).len() == numbers(found).len()
        && numbers(stored).into_iter().zip(numbers(found)).all(|(a, b)| is_close(a, b))
        && phrases.is_none_or(|(stored, found)| say_the_same(stored, found))
}

fn stored(finding: Finding, whose: Vec<Provenance>) -> CheckFinding {
    let outcome = match finding.outcome {
        Outcome::Passed => contracts::Outcome::Passed,
        Outcome::Notice => contracts::Outcome::Notice,
        Outcome::Suspect => contracts::Outcome::Suspect,
        Outcome::NoData => contracts::Outcome::NoData,
        Outcome::NotApplicable => contracts::Outcome::NotApplicable,
    };
    CheckFinding {
        check: finding.check.into(),
        outcome: outcome.into(),
        // The API and the dossier give it as JSON, which has no other numbers.
        value: finding.value.filter(|value| value.is_finite()),
        limit: finding.limit.filter(|limit| limit.is_finite()),
        kind: finding.kind.into(),
        sentence_phrase: Some(finding.phrase),
        rests_on: whose.into_iter().map(i32::from).collect(),
        ..CheckFinding::default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use climatology::stated;
    use contracts::json;
    use contracts::wording::Worded;

    #[test]
    fn a_stored_finding_gives_all_that_the_command_line_prints() {
        let outcomes = [Outcome::Passed, Outcome::Notice, Outcome::Suspect, Outcome::NoData, Outcome::NotApplicable];
        for outcome in outcomes {
            let said = stated!("jump", "check-sub-daily-spike-jump", jump = 2.25, unit = "°C", limit = f64::INFINITY);
            let finding = Finding::stated("spike", outcome, said.with("sides", &2.0)).held_against(2.25, f64::INFINITY);
            let printed: CheckFinding = json::mirror(&finding).unwrap();
            let mut read = stored(finding, Vec::new());
            read.fill_in_words(|_| {});
            assert_eq!(json::of(&read), json::of(&printed));
        }
    }
}
