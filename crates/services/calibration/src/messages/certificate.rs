//! A registered certificate, its signature and its chain.

use crate::domain::certificate::{Certificate, Reference, Standard, Status};
use crate::domain::chain::{Link, Support};
use crate::domain::signature::{Signature, Signing};
use crate::domain::statement::Statement;
use contracts::ids::Organisation;
use contracts::{self as wire, Invalid, or_empty, present, required, time};
use phrasebook::{Phrase, phrase};

fn status(registered: &wire::Certificate) -> Status {
    match (registered.withdrawn_phrase(), present(registered.replaced_by.clone())) {
        (None, _) => Status::InForce,
        (Some(_), None) => Status::Withdrawn,
        (Some(_), Some(replacement)) => Status::ReplacedBy(replacement),
    }
}

impl TryFrom<&wire::Certificate> for Certificate {
    type Error = Invalid;

    fn try_from(registered: &wire::Certificate) -> Result<Self, Invalid> {
        let Statement { stated, .. } = required("statement", registered.statement.clone())?.try_into()?;
        let laboratory = Organisation::from(registered.organisation.as_str());
        let standard = |standard: metrology::certificate::Standard| Standard {
            name: standard.name,
            laboratory: present(standard.laboratory).unwrap_or_else(|| laboratory.clone()),
            number: present(standard.certificate),
        };
        Ok(Self {
            id: registered.id.as_str().into(),
            standards: stated.standards.iter().cloned().map(standard).collect(),
            reference: Reference { laboratory, number: stated.id.clone() },
            model: stated.instrument.clone(),
            serial: present(stated.serial.clone()),
            primary_realisation: present(stated.primary_realisation.clone()),
            status: status(registered),
            signature: registered.signature.as_ref().map(TryInto::try_into).transpose()?,
            stated,
        })
    }
}

/// As a case shows it, and a record. Why it was withdrawn is between the laboratory and the rapporteur.
pub(crate) fn without_reason(registered: wire::Certificate) -> wire::Certificate {
    let withdrawn_phrase = match status(&registered) {
        Status::InForce => None,
        Status::Withdrawn => Some(phrase!("lab-has-withdrawn-it")),
        Status::ReplacedBy(_) => Some(phrase!("lab-has-replaced-it")),
    };
    wire::Certificate { withdrawn: String::new(), withdrawn_phrase, ..registered }
}

impl From<Signature> for wire::Signature {
    fn from(signature: Signature) -> Self {
        let (status, signing, doubt_phrase) = match signature {
            Signature::Unsigned => return Self { status: "none".into(), ..Self::default() },
            Signature::Intact { signing, doubt } => ("intact", signing, Some(doubt)),
            Signature::Trusted(signing) => ("trusted", signing, None),
        };
        Self {
            status: status.into(),
            signer: signing.signer,
            issuer: signing.issuer,
            signed_at: signing.at.map(|at| at.to_string()),
            revocation_checked: signing.revocation_checked,
            doubt_phrase,
            ..Self::default()
        }
    }
}

impl TryFrom<&wire::Signature> for Signature {
    type Error = Invalid;

    fn try_from(signature: &wire::Signature) -> Result<Self, Invalid> {
        let signing = Signing {
            signer: signature.signer.clone(),
            issuer: signature.issuer.clone(),
            at: signature.signed_at.as_deref().map(time::read).transpose()?,
            revocation_checked: signature.revocation_checked,
        };
        match signature.status.as_str() {
            "none" => Ok(Self::Unsigned),
            "intact" => Ok(Self::Intact { signing, doubt: required("doubt", signature.doubt_phrase())? }),
            "trusted" => Ok(Self::Trusted(signing)),
            _ => Err(Invalid::new("status", phrase!("field-unknown-value"))),
        }
    }
}

impl From<Support> for Phrase {
    fn from(support: Support) -> Self {
        match support {
            Support::Standards => phrase!("lab-link-standards"),
            Support::PrimaryRealisation(realisation) => phrase!("lab-link-realisation", realisation),
            Support::NoCertificateNamed => phrase!("lab-link-no-certificate"),
            Support::NotRegistered => phrase!("lab-link-not-registered"),
            Support::Circular => phrase!("lab-link-circular"),
            Support::Withdrawn => phrase!("lab-link-withdrawn"),
            Support::NoStandardNamed => phrase!("lab-link-no-standard"),
        }
    }
}

impl From<Link> for wire::Link {
    fn from(Link { depth, standard, support, signature }: Link) -> Self {
        Self {
            depth,
            name: standard.name,
            certificate: or_empty(standard.number),
            laboratory: standard.laboratory.into(),
            broken: support.is_broken(),
            status_phrase: Some(support.into()),
            signature: signature.map(Into::into),
            ..Self::default()
        }
    }
}
