//! The rapporteur's verdict, and what it does to the archive.

use super::ballot::{Motion, Tally};
use super::dossier::Recognition;
use contracts::ids::{EventId, Sha256};
use jiff::Timestamp;

/// What the rapporteur decides.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Ruling {
    pub(crate) decision: Motion,
    /// The codes of the regions in which an accepted record competes.
    pub(crate) recognised_for: Vec<String>,
    /// Without it, naming no region keeps those of a standing record.
    pub(crate) in_no_category: bool,
    pub(crate) reasons: Option<String>,
    pub(crate) embargo_until: Option<Timestamp>,
    /// The rejection of a claim is private without it.
    pub(crate) publish: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Effect {
    Recognises,
    Rejects,
    Confirms,
    Amends,
    Revokes,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Verdict {
    pub(crate) ruling: Ruling,
    pub(crate) effect: Effect,
    pub(crate) value: f64,
    pub(crate) expanded_uncertainty: Option<f64>,
    pub(crate) unit: String,
    pub(crate) tally: Tally,
    pub(crate) at: Timestamp,
    /// The events that it rests on, which publication discloses.
    pub(crate) cites: Vec<EventId>,
    pub(crate) restricted: Vec<Sha256>,
    /// The results that it cites are known to be of the claim that it cites.
    pub(crate) results_awaited: bool,
}

impl Verdict {
    pub(super) fn is_private(&self) -> bool {
        self.effect == Effect::Rejects && !self.ruling.publish
    }

    pub(super) fn recognition(&self) -> Option<Recognition> {
        (!self.ruling.rejects()).then(|| Recognition {
            value: self.value,
            expanded_uncertainty: self.expanded_uncertainty,
            recognised_for: self.ruling.recognised_for.clone(),
        })
    }
}

impl Ruling {
    pub(super) fn is_under_embargo(&self, now: Timestamp) -> bool {
        self.embargo_until.is_some_and(|until| now < until)
    }

    pub(super) fn rejects(&self) -> bool {
        self.decision == Motion::Reject
    }
}
