//! What the rapporteur chooses to tell the public.

use super::case::Case;
use super::event::{Decision, Event};
use super::refusal::Refusal;

impl Case {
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
