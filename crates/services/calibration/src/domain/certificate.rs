//! A registered certificate, as far as the rules of traceability need it.

use contracts::ids::{CertificateId, Organisation};
use metrology::Quantity;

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
pub(crate) struct Withdrawal {
    pub(crate) reason: String,
    pub(crate) replaced_by: Option<CertificateId>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Status {
    InForce,
    Withdrawn(Withdrawal),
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
    /// Only passed along.
    pub(crate) signature: Option<contracts::Signature>,
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("certificate {0} has been withdrawn")]
    Withdrawn(String),
    #[error("certificate {0} is already registered; register this one as its replacement")]
    NumberTaken(String),
    #[error("this certificate is for {new}, and the one that it is to replace is for {old}")]
    OtherQuantity { new: &'static str, old: &'static str },
}

/// Cases go on with a replacement by themselves, so it has to be of the same kind of instrument.
pub(crate) fn allow_replacement(old: Quantity, new: Quantity) -> Result<(), Refusal> {
    if old != new {
        return Err(Refusal::OtherQuantity { new: new.name(), old: old.name() });
    }
    Ok(())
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
            return Err(Refusal::Withdrawn(self.reference.number.clone()));
        }
        Ok(())
    }

    pub(crate) fn replacement(&self) -> Option<&CertificateId> {
        match &self.status {
            Status::InForce => None,
            Status::Withdrawn(withdrawal) => withdrawal.replaced_by.as_ref(),
        }
    }

    /// Whether a new certificate, which `replaces` another or none, may have this one's number.
    pub(crate) fn yield_number(&self, replaces: Option<&CertificateId>) -> Result<(), Refusal> {
        if self.is_in_force() && replaces != Some(&self.id) {
            return Err(Refusal::NumberTaken(self.reference.number.clone()));
        }
        Ok(())
    }

    /// What its withdrawal means for the cases that rest on it. The laboratory's own words stay out of this, since it
    /// is shown on a published record.
    pub(crate) fn doubt(&self, withdrawal: &Withdrawal) -> String {
        let verb = if withdrawal.replaced_by.is_some() { "replaced" } else { "withdrawn" };
        format!("The calibration rests on certificate {}, which its laboratory has {verb}.", self.reference.number)
    }
}
