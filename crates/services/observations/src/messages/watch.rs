//! A candidate from its events.

use crate::domain::watch::candidate::{Candidate, Refusal};
use contracts::{Envelope, Event, HeldDraft, Invalid, required, time};
use platform::{Aggregate, Error};

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        if refusal == Refusal::Unknown { Self::not_found("candidate") } else { Self::conflict(refusal) }
    }
}

/// `None` for a stream that is no candidate's.
#[derive(Default)]
pub(crate) struct Raised(pub(crate) Option<Candidate>);

impl Raised {
    pub(crate) fn candidate(&self) -> Result<&Candidate, Refusal> {
        self.0.as_ref().ok_or(Refusal::Unknown)
    }
}

impl Aggregate for Raised {
    fn fold(&mut self, envelope: &Envelope) -> Result<(), Invalid> {
        if let Some(Event::CandidateSighted(sighted)) = &envelope.event {
            let peak = required("sighting", sighted.sighting.clone())?.try_into()?;
            let at = time::read(&envelope.time)?;
            match &mut self.0 {
                Some(candidate) => candidate.sighted(peak, at),
                None => self.0 = Some(Candidate::raised(&envelope.stream, peak, at)),
            }
        }
        let Some(candidate) = &mut self.0 else { return Ok(()) };
        match &envelope.event {
            Some(Event::CandidateJudged(judged)) => candidate.judged(judged.clone()),
            Some(Event::CandidateAnnounced(_)) => candidate.announced(),
            Some(Event::CandidateWithdrawn(_)) => candidate.withdrawn(),
            Some(Event::CandidateDismissed(dismissed)) => candidate.dismissed(dismissed.reason.clone()),
            Some(Event::CandidateHandedOver(handed)) => {
                let organisation = required("candidate", handed.candidate.as_ref())?.organisation.clone();
                candidate.handed_over(HeldDraft { id: envelope.id.clone(), organisation });
            }
            Some(Event::CandidateReopened(_)) => candidate.reopened(),
            _ => {}
        }
        Ok(())
    }
}
