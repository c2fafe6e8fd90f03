//! The domain's types to and from the messages of `proto/`.

pub(crate) mod certificate;
pub(crate) mod comparison;
pub(crate) mod correction;
pub(crate) mod statement;

use crate::domain::actor::Actor;
use crate::domain::event::Event;
use crate::domain::refusal::Refusal;
use contracts::ids::each;
use contracts::{self as wire, Invalid, Role, or_empty};
use formats::Source;
use phrasebook::phrase;
use platform::{Caller, Error, Result};

/// For a message that this service stored, and so was valid.
pub(crate) fn decode<M, T: TryFrom<M, Error = Invalid>>(stored: M) -> Result<T> {
    T::try_from(stored).map_err(Error::damaged)
}

pub(crate) fn source(file: &wire::File) -> Source {
    Source::memory(&file.name, &file.content)
}

impl From<&Caller> for Actor {
    fn from(caller: &Caller) -> Self {
        Self { organisation: caller.works_for(), is_rapporteur: caller.is(Role::Rapporteur) }
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::UnusableFile { field, .. } | Refusal::ChangesWhatIsSigned { field, .. } => {
                Self::invalid(field, refusal)
            }
            Refusal::CertificateTooLarge { .. } => Self::invalid("file", refusal),
            Refusal::Uncorrectable(_) => Self::invalid("certificate_id", refusal),
            Refusal::NotInTheFile { .. }
            | Refusal::AnothersName(_)
            | Refusal::AnothersResult { .. }
            | Refusal::NoResult => Self::invalid("lab", refusal),
            Refusal::NotALaboratory => Self::invalid("organisation", refusal),
            Refusal::NoSuchComparison => Self::not_found(refusal),
            Refusal::NotAsked
            | Refusal::AnothersCertificate
            | Refusal::AnothersComparison
            | Refusal::OnlyTheRapporteurAttributes => Self::forbidden(refusal),
            Refusal::ReplacesOtherQuantity { .. } => Self { field: "replaces".into(), ..Self::conflict(refusal) },
            Refusal::CertificateWithdrawn { .. }
            | Refusal::NumberTaken { .. }
            | Refusal::CaseAbandoned
            | Refusal::CaseClosed
            | Refusal::NoCalibration
            | Refusal::OtherQuantity { .. }
            | Refusal::NoIntensity
            | Refusal::NoDay
            | Refusal::ComparisonWithdrawn
            | Refusal::RegisteredAlready { .. } => Self::conflict(refusal),
        }
    }
}

impl From<Event> for wire::Event {
    fn from(event: Event) -> Self {
        match event {
            Event::CertificateWithdrawn { reason } => {
                wire::CertificateWithdrawn { reason, ..Default::default() }.into()
            }
            Event::CertificateReplaced { by, number } => wire::CertificateWithdrawn {
                reason_phrase: Some(phrase!("lab-replaced-by", number)),
                replaced_by: by.into(),
                ..Default::default()
            }
            .into(),
            Event::CorrectionWithdrawn { reason } => {
                wire::CorrectionWithdrawn { reason_phrase: Some(reason), ..Default::default() }.into()
            }
            Event::CalibrationQuestioned { cause, corrections } => wire::CalibrationQuestioned {
                cause_phrase: Some(cause),
                corrections: each(corrections),
                ..Default::default()
            }
            .into(),
            Event::EarlierCalibrationQuestioned { cause, corrections } => wire::EarlierCalibrationQuestioned {
                cause_phrase: Some(cause),
                corrections: each(corrections),
                ..Default::default()
            }
            .into(),
            Event::ComparisonWithdrawn { reason, title, concerned } => {
                wire::ComparisonWithdrawn { reason, title, laboratories: each(concerned) }.into()
            }
            Event::ResultAttributed { lab, holder, title, concerned } => {
                let attribution = Some(wire::Attribution { lab, organisation: or_empty(holder) });
                wire::ResultAttributed { attribution, title, laboratories: each(concerned) }.into()
            }
        }
    }
}
