//! A case, as far as its calibration goes.

use super::actor::Actor;
use super::event::Event;
use super::refusal::Refusal;
use contracts::ids::{EventId, Organisation};
use phrasebook::{Phrase, phrase};

/// How far the committee has come with a case.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Progress {
    Open,
    Decided,
    /// Withdrawn or declined.
    Abandoned,
}

/// What the committee's service knows of a case.
#[derive(Debug)]
pub(crate) struct Proceedings {
    pub(crate) progress: Progress,
    /// The laboratories that were asked for a calibration.
    pub(crate) asked: Vec<Organisation>,
}

impl Proceedings {
    /// After a verdict a certificate is new evidence, on which the rapporteur may reopen the case.
    pub(crate) fn admit_a_certificate_of(&self, laboratory: &Organisation) -> Result<(), Refusal> {
        if !self.asked.contains(laboratory) {
            return Err(Refusal::NotAsked);
        }
        if self.progress == Progress::Abandoned {
            return Err(Refusal::CaseAbandoned);
        }
        Ok(())
    }
}

/// The correction that a case has now.
#[derive(Debug)]
struct Applied {
    event: EventId,
    /// The one whose certificate it comes from.
    laboratory: Organisation,
}

#[derive(Debug, Default)]
pub(crate) struct CaseCalibration {
    present: Option<Applied>,
}

impl CaseCalibration {
    pub(crate) fn derived(&mut self, event: EventId, laboratory: Organisation) {
        self.present = Some(Applied { event, laboratory });
    }

    pub(crate) fn withdrawn(&mut self) {
        self.present = None;
    }

    pub(crate) fn take_back(&self, actor: &Actor, progress: Progress) -> Result<Event, Refusal> {
        if progress != Progress::Open {
            return Err(Refusal::CaseClosed);
        }
        let present = self.present.as_ref().ok_or(Refusal::NoCalibration)?;
        if !actor.may_act_for(&present.laboratory) {
            return Err(Refusal::AnothersCertificate);
        }
        Ok(Event::CorrectionWithdrawn { reason: phrase!("lab-correction-taken-back") })
    }

    /// `corrections` are those of the case that rest on something which has been withdrawn.
    pub(crate) fn question(&self, corrections: Vec<EventId>, cause: Phrase) -> Event {
        if self.present.as_ref().is_some_and(|present| corrections.contains(&present.event)) {
            Event::CalibrationQuestioned { cause, corrections }
        } else {
            Event::EarlierCalibrationQuestioned { cause, corrections }
        }
    }
}
