//! A registered certificate, and how it goes out of force.

use super::event::{Event, Undermining};
use super::refusal::Refusal;
use super::signature::Signature;
use contracts::ids::{CertificateId, Organisation};
use metrology::certificate::Certificate as Stated;
use phrasebook::phrase;

/// A certificate as others name it.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Reference {
    pub(crate) laboratory: Organisation,
    /// The laboratory's own.
    pub(crate) number: String,
}

/// What an instrument was calibrated against.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Standard {
    pub(crate) name: String,
    pub(crate) laboratory: Organisation,
    /// The number of its own certificate.
    pub(crate) number: Option<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Status {
    InForce,
    Withdrawn,
    ReplacedBy(CertificateId),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Certificate {
    pub(crate) id: CertificateId,
    pub(crate) reference: Reference,
    pub(crate) model: String,
    pub(crate) serial: Option<String>,
    pub(crate) standards: Vec<Standard>,
    /// Such as the fixed points of the ITS-90, at which a chain ends well.
    pub(crate) primary_realisation: Option<String>,
    pub(crate) status: Status,
    /// `None` if it was registered by a release that did not look.
    pub(crate) signature: Option<Signature>,
    /// Its points and curves, to calculate with.
    pub(crate) stated: Stated,
}

impl Standard {
    pub(crate) fn reference(&self) -> Option<Reference> {
        Some(Reference { laboratory: self.laboratory.clone(), number: self.number.clone()? })
    }
}

impl Certificate {
    pub(crate) fn is_in_force(&self) -> bool {
        self.status == Status::InForce
    }

    pub(crate) fn usable(&self) -> Result<(), Refusal> {
        if !self.is_in_force() {
            return Err(Refusal::CertificateWithdrawn { number: self.reference.number.clone() });
        }
        Ok(())
    }

    /// Whether a new certificate, which `replaces` another or none, may have this one's number.
    pub(crate) fn yield_number(&self, replaces: Option<&CertificateId>) -> Result<(), Refusal> {
        if self.is_in_force() && replaces != Some(&self.id) {
            return Err(Refusal::NumberTaken { number: self.reference.number.clone() });
        }
        Ok(())
    }

    /// The laboratory's reason stays out of the cause, which is shown on a published record.
    pub(crate) fn withdraw(&self, reason: String) -> Result<Undermining, Refusal> {
        self.usable()?;
        Ok(Undermining {
            event: Event::CertificateWithdrawn { reason },
            cause: phrase!("lab-doubt-certificate-withdrawn", number = self.reference.number.as_str()),
        })
    }

    /// Cases go on with a replacement by themselves, so it has to be of the same kind of instrument.
    pub(crate) fn replace_by(&self, new: &Self) -> Result<Undermining, Refusal> {
        if new.stated.quantity != self.stated.quantity {
            return Err(Refusal::ReplacesOtherQuantity { new: new.stated.quantity, old: self.stated.quantity });
        }
        self.usable()?;
        Ok(Undermining {
            event: Event::CertificateReplaced { by: new.id.clone(), number: new.reference.number.clone() },
            cause: phrase!("lab-doubt-certificate-replaced", number = self.reference.number.as_str()),
        })
    }
}
