//! The domain's types from the messages of `proto/`.

use crate::domain::case::{Case, Status};
use crate::domain::layouts::Layouts;
use crate::domain::refusal::Refusal;
use contracts::{Envelope, Event, Invalid, required, time};
use platform::{Aggregate, Error};

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::NoSuchFile | Refusal::NoSuchLayout => Self::not_found(refusal),
            Refusal::Overtaken | Refusal::RestrictionChanged | Refusal::ReadingChanged => Self::overtaken(refusal),
            Refusal::AnothersFile | Refusal::NoPart | Refusal::NotDeliberating | Refusal::NotAnAnalysis => {
                Self::forbidden(refusal)
            }
            Refusal::LayoutNameTaken(_) => Self { field: "name".into(), ..Self::conflict(refusal) },
            _ => Self::conflict(refusal),
        }
    }
}

impl From<&contracts::Case> for Status {
    fn from(case: &contracts::Case) -> Self {
        if case.withdrawn { Self::Withdrawn } else { Self::Open }
    }
}

impl Aggregate for Case {
    fn fold(&mut self, envelope: &Envelope) -> Result<(), Invalid> {
        if matches!(envelope.event, Some(Event::CaseAmended(_))) {
            self.since_the_claim.clear();
        }
        self.since_the_claim.push(envelope.id.as_str().into());
        match &envelope.event {
            Some(Event::CaseFiled(filed)) => self.claim = filed.claim.clone(),
            Some(Event::CaseAmended(amended)) => self.claim = amended.claim.clone(),
            Some(Event::ReviewOpened(_)) => self.reviews += 1,
            Some(Event::CaseWithdrawn(_)) => self.status = Status::Withdrawn,
            Some(Event::EvidenceAttached(attached)) => {
                let file = required("evidence", attached.evidence.clone())?;
                self.files.attached(file, time::read(&envelope.time)?, envelope.actor.as_str().into())
            }
            Some(Event::EvidenceInterpreted(interpreted)) => self.files.interpreted(interpreted.clone()),
            Some(Event::EvidenceWithdrawn(withdrawn)) => {
                self.files.withdrawn(&required("evidence", withdrawn.evidence.as_ref())?.sha256.as_str().into());
            }
            _ => {}
        }
        Ok(())
    }
}

impl Aggregate for Layouts {
    fn fold(&mut self, envelope: &Envelope) -> Result<(), Invalid> {
        match &envelope.event {
            Some(Event::LayoutSaved(saved)) => self.saved(required("layout", saved.layout.clone())?),
            Some(Event::LayoutRemoved(removed)) => self.removed(&removed.id.as_str().into()),
            _ => {}
        }
        Ok(())
    }
}
