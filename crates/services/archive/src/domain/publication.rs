//! When a verdict comes out, and what it then does to the public record.

use super::record::Record;
use contracts::ids::EventId;
use jiff::Timestamp;
use phrasebook::{Phrase, phrase};

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Verdict {
    pub(crate) id: EventId,
    pub(crate) rejects: bool,
    /// The rapporteur has chosen to publish this rejection.
    pub(crate) publish: bool,
    pub(crate) embargo_until: Option<Timestamp>,
    pub(crate) cites: Vec<EventId>,
}

/// A case as the log knows it.
#[derive(Debug, Default)]
pub(crate) struct Case {
    /// Oldest first.
    unpublished: Vec<Verdict>,
    has_been_published: bool,
    /// As the public has seen it, unless it has been revoked.
    standing: Option<Record>,
    custody: Custody,
    /// Reviews that were opened, less those that the committee has noted. The log may have either first.
    unheard_reviews: i32,
}

/// Who answers for what a record says.
#[derive(Debug, Default, Clone, Copy, PartialEq)]
enum Custody {
    #[default]
    AnotherList,
    Review,
    Verdict,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Refusal {
    UnderReview,
    Evaluated,
}

impl From<Refusal> for Phrase {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::UnderReview => phrase!("record-under-review"),
            Refusal::Evaluated => phrase!("record-rests-on-verdict"),
        }
    }
}

#[derive(Debug, PartialEq)]
pub(crate) enum Step<'c> {
    Nothing,
    WaitUntil(Timestamp),
    Publish(&'c Verdict),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Effect {
    Recognises,
    Rejects,
    Confirms,
    Amends,
    Revokes,
}

impl Case {
    pub(crate) fn decided(&mut self, verdict: Verdict) {
        self.custody = Custody::Verdict;
        self.unpublished.push(verdict);
    }

    pub(crate) fn released(&mut self, verdict: &EventId) {
        if let Some(private) = self.unpublished.iter_mut().find(|unpublished| unpublished.id == *verdict) {
            private.publish = true;
        }
    }

    /// Reopening a case under embargo keeps its verdict from coming out.
    pub(crate) fn reopened(&mut self, at: Timestamp) {
        self.unpublished.pop_if(|last| last.embargo_until.is_some_and(|until| at < until));
        if self.unpublished.is_empty() && !self.has_been_published {
            self.custody = Custody::Review;
        }
    }

    pub(crate) fn inherited(&mut self, record: Record) {
        self.standing = record.competes().then_some(record);
    }

    pub(crate) fn review_opened(&mut self) {
        self.unheard_reviews += 1;
    }

    pub(crate) fn review_noted(&mut self) {
        self.unheard_reviews -= 1;
        if self.custody == Custody::AnotherList {
            self.custody = Custody::Review;
        }
    }

    pub(crate) fn declined(&mut self) {
        if self.custody == Custody::Review {
            self.custody = Custody::AnotherList;
        }
    }

    pub(crate) fn correctable(&self) -> Result<(), Refusal> {
        match self.custody {
            Custody::AnotherList if self.unheard_reviews <= 0 => Ok(()),
            Custody::AnotherList | Custody::Review => Err(Refusal::UnderReview),
            Custody::Verdict => Err(Refusal::Evaluated),
        }
    }

    pub(crate) fn published(&mut self, verdict: &EventId, record: Record) {
        if let Some(at) = self.unpublished.iter().position(|unpublished| unpublished.id == *verdict) {
            self.unpublished.drain(..=at);
        }
        self.has_been_published = true;
        self.standing = record.competes().then_some(record);
    }

    /// A rejection is published only by the rapporteur's choice, or where it revokes a record that the public has seen.
    pub(crate) fn next_step(&self, now: Timestamp) -> Step<'_> {
        let is_public = |verdict: &&Verdict| !verdict.rejects || verdict.publish || self.standing.is_some();
        let Some(verdict) = self.unpublished.iter().find(is_public) else { return Step::Nothing };
        match verdict.embargo_until {
            Some(until) if until > now => Step::WaitUntil(until),
            _ => Step::Publish(verdict),
        }
    }

    pub(crate) fn has_an_embargo(&self) -> bool {
        self.unpublished.iter().any(|verdict| verdict.embargo_until.is_some())
    }

    /// An earlier verdict that never came out of its embargo has no effect that the public could have seen.
    pub(crate) fn effect_of(&self, new: &Record) -> Effect {
        let Some(old) = &self.standing else {
            return if new.competes() { Effect::Recognises } else { Effect::Rejects };
        };
        if new.is_revoked() {
            return Effect::Revokes;
        }
        let is_the_same = old.value == new.value
            && old.expanded_uncertainty == new.expanded_uncertainty
            && old.recognised_for == new.recognised_for;
        if is_the_same { Effect::Confirms } else { Effect::Amends }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NOW: Timestamp = Timestamp::constant(1_600_000_000, 0);
    const LATER: Timestamp = Timestamp::constant(1_700_000_000, 0);

    fn acceptance() -> Verdict {
        Verdict { id: "verdict".into(), rejects: false, publish: false, embargo_until: None, cites: Vec::new() }
    }

    fn decided(verdict: Verdict) -> Case {
        let mut case = Case::default();
        case.decided(verdict);
        case
    }

    #[test]
    fn a_verdict_waits_for_the_end_of_its_embargo() {
        let verdict = Verdict { embargo_until: Some(LATER), ..acceptance() };
        let case = decided(verdict.clone());
        assert_eq!(case.next_step(NOW), Step::WaitUntil(LATER));
        assert_eq!(case.next_step(LATER), Step::Publish(&verdict));
    }

    #[test]
    fn a_case_that_is_reopened_under_embargo_stays_unpublished() {
        let mut case = decided(Verdict { embargo_until: Some(LATER), ..acceptance() });
        case.reopened(NOW);
        assert_eq!(case.next_step(LATER), Step::Nothing);
    }

    #[test]
    fn a_verdict_that_was_due_comes_out_before_the_next_however_late_the_archive_is() {
        let first = Verdict { embargo_until: Some(NOW), ..acceptance() };
        let mut case = decided(first.clone());
        case.reopened(LATER);
        case.decided(Verdict { id: "second".into(), ..acceptance() });
        assert_eq!(case.next_step(LATER), Step::Publish(&first));
    }

    #[test]
    fn the_rejection_of_a_new_claim_is_not_published_until_it_is_released() {
        let rejection = Verdict { rejects: true, ..acceptance() };
        let mut case = decided(rejection.clone());
        assert_eq!(case.next_step(NOW), Step::Nothing);
        case.released(&rejection.id);
        assert_eq!(case.next_step(NOW), Step::Publish(&Verdict { publish: true, ..rejection }));
    }
}
