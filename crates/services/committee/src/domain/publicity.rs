//! What the rapporteur chooses to tell the public.

use super::case::Case;
use super::event::{Decision, Event};
use super::refusal::Refusal;
use contracts::PendingClaim;
use jiff::Timestamp;

impl Case {
    /// A second announcement replaces the first, as after an amendment.
    pub(crate) fn announce(&self, claim: PendingClaim) -> Decision {
        self.in_progress()?;
        if self.history.standing().is_some() {
            return Err(Refusal::RecordStands);
        }
        let says_the_same =
            |known: &PendingClaim| PendingClaim { announced_at: claim.announced_at.clone(), ..known.clone() } == claim;
        if self.announced.as_ref().is_some_and(says_the_same) {
            return Ok(Vec::new());
        }
        Ok(vec![Event::EvaluationAnnounced(Box::new(claim))])
    }

    pub(crate) fn withdraw_announcement(&self, now: Timestamp) -> Decision {
        self.announcement(now).ok_or(Refusal::NotAnnounced)?;
        Ok(vec![Event::AnnouncementWithdrawn])
    }

    pub(crate) fn release_rejection(&self) -> Decision {
        let issued = self.history.last_issued().filter(|issued| self.is_decided() && issued.verdict.is_private());
        let issued = issued.ok_or(Refusal::NoPrivateRejection)?;
        // The verdict cites the evidence as it was, and a file may have been restricted or withdrawn since.
        if self.dossier.version != self.decided_version {
            return Err(Refusal::ChangedSinceVerdict);
        }
        Ok(vec![Event::RejectionReleased { verdict: issued.event.clone() }])
    }
}
