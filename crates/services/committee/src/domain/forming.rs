//! Forming a committee for one case or several, without unseating another by accident.

use super::case::Case;
use super::deliberation::Committee;
use super::event::{Decision, Event};
use super::refusal::Refusal;
use contracts::ids::{CaseId, CommitteeId};
use phrasebook::phrase;
use std::collections::BTreeSet;

/// What the rapporteur has seen of the first case's committee.
pub(crate) enum Basis {
    NotStated,
    NoCommittee,
    Committee(CommitteeId),
}

/// The one sitting committee that the rapporteur means to replace.
pub(crate) fn replaceable(cases: &[Case], basis: Basis) -> Result<Option<CommitteeId>, Refusal> {
    let sitting = |case: &Case| case.committee.as_ref().map(|committee| committee.id.clone());
    let first = cases.first().and_then(sitting);
    let seen = match basis {
        Basis::NotStated => return Ok(first.clone().filter(|_| cases.iter().all(|case| sitting(case) == first))),
        Basis::NoCommittee => None,
        Basis::Committee(id) => Some(id),
    };
    if seen != first {
        return Err(Refusal::Overtaken);
    }
    Ok(first)
}

impl Case {
    pub(crate) fn form(&self, new: Committee, replaceable: Option<&CommitteeId>) -> Decision {
        self.in_progress()?;
        if let Some(sitting) = &self.committee {
            if BTreeSet::from_iter(&sitting.members) == BTreeSet::from_iter(&new.members) {
                return Ok(vec![Event::CommitteeRegrouped { id: new.id, judged_with: new.judged_with }]);
            }
            if replaceable != Some(&sitting.id) {
                return Err(Refusal::SittingCommittee);
            }
        }
        let mut events = vec![Event::CommitteeFormed(new)];
        events.extend(self.void_ballot(phrase!("void-committee-formed-anew")));
        Ok(events)
    }

    pub(crate) fn judged_with(&self) -> &[CaseId] {
        self.committee.as_ref().map_or(&[], |committee| &committee.judged_with)
    }

    /// Some of the cases that were judged with this one have gone to a new committee. A closed case keeps its history.
    pub(crate) fn part_from(&self, gone: &[CaseId]) -> Option<Event> {
        let sitting = self.committee.as_ref().filter(|_| !self.is_closed())?;
        let judged_with = sitting.judged_with.iter().filter(|other| !gone.contains(other)).cloned().collect();
        Some(Event::CommitteeRegrouped { id: sitting.id.clone(), judged_with })
    }
}
