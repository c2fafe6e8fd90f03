//! A case's verdicts and reviews, and the record that they leave standing.

use super::dossier::Recognition;
use super::verdict::Verdict;
use contracts::ids::EventId;
use jiff::Timestamp;

/// What the public has, or will have when the embargo ends.
#[derive(Debug, Clone, Default)]
struct Position {
    /// By the last verdict, or as the last review found it.
    standing: Option<Recognition>,
    /// The verdicts and reviews that a later verdict discloses.
    cited: Vec<EventId>,
    /// The reviews that no verdict has ended.
    open_reviews: Vec<EventId>,
}

#[derive(Debug, Clone)]
pub(crate) struct Issued {
    pub(super) event: EventId,
    pub(crate) verdict: Verdict,
    /// The case was reopened during its embargo.
    pub(crate) is_withdrawn: bool,
    before: Position,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct History {
    pub(crate) verdicts: Vec<Issued>,
    pub(crate) reviews: u32,
    now: Position,
}

impl History {
    pub(super) fn reviewed(&mut self, event: EventId, standing: Option<Recognition>) {
        self.reviews += 1;
        self.now.standing = standing;
        self.now.open_reviews.push(event);
    }

    /// The reason for a review that came to nothing is never published.
    pub(super) fn declined(&mut self) {
        self.now.open_reviews.clear();
    }

    pub(super) fn decided(&mut self, event: EventId, verdict: Verdict) {
        let mut cited = self.citations();
        // A private rejection stays so if the claim is accepted later.
        if !verdict.is_private() {
            cited.push(event.clone());
        }
        let after = Position { standing: verdict.recognition(), cited, open_reviews: Vec::new() };
        let before = std::mem::replace(&mut self.now, after);
        self.verdicts.push(Issued { event, verdict, is_withdrawn: false, before });
    }

    pub(super) fn released(&mut self, event: EventId) {
        if let Some(issued) = self.verdicts.iter_mut().find(|issued| issued.event == event) {
            issued.verdict.ruling.publish = true;
            self.now.cited.push(event);
        }
    }

    /// A verdict that the public has not seen is as if it had never been.
    pub(super) fn reopened(&mut self, at: Timestamp) {
        let is_unseen = |last: &&mut Issued| !last.is_withdrawn && last.verdict.ruling.is_under_embargo(at);
        if let Some(last) = self.verdicts.last_mut().filter(is_unseen) {
            last.is_withdrawn = true;
            self.now = last.before.clone();
        }
    }

    pub(super) fn last_issued(&self) -> Option<&Issued> {
        self.verdicts.iter().rev().find(|issued| !issued.is_withdrawn)
    }

    pub(crate) fn in_force(&self) -> Option<&Verdict> {
        self.last_issued().map(|issued| &issued.verdict)
    }

    pub(crate) fn rests_on_any(&self, events: &[EventId]) -> bool {
        self.in_force().is_some_and(|verdict| events.iter().any(|event| verdict.cites.contains(event)))
    }

    pub(crate) fn standing(&self) -> Option<&Recognition> {
        self.now.standing.as_ref()
    }

    /// There is a record or a verdict to go back to.
    pub(crate) fn is_reconsidered(&self) -> bool {
        self.in_force().is_some() || !self.now.open_reviews.is_empty()
    }

    pub(super) fn citations(&self) -> Vec<EventId> {
        [self.now.cited.as_slice(), &self.now.open_reviews].concat()
    }
}
