//! The chain of traceability from a certificate up to a realisation of the unit.

use super::certificate::{Certificate, Reference, Standard};
use contracts::ids::CertificateId;

const MAX_LINKS: usize = 100;

/// How the chain goes on from a link, or why it ends there.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Support {
    Standards,
    PrimaryRealisation(String),
    NoCertificateNamed,
    NotRegistered,
    Circular,
    /// The laboratory's reason stays out of a chain, which is published.
    Withdrawn,
    NoStandardNamed,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Link {
    pub(crate) depth: u32,
    pub(crate) standard: Standard,
    pub(crate) support: Support,
    pub(crate) signature: Option<contracts::Signature>,
}

struct Pending {
    standard: Standard,
    /// The certificates that lead to it.
    path: Vec<CertificateId>,
}

/// It grows depth first: whoever builds it looks up what is [`wanted`](Self::wanted), and [adds](Self::add) that.
pub(crate) struct Chain {
    pub(crate) links: Vec<Link>,
    pending: Vec<Pending>,
}

impl Support {
    pub(crate) fn is_broken(&self) -> bool {
        !matches!(self, Self::Standards | Self::PrimaryRealisation(_))
    }

    fn of(certificate: &Certificate, path: &[CertificateId]) -> Self {
        if path.contains(&certificate.id) {
            return Self::Circular;
        }
        if !certificate.is_in_force() {
            return Self::Withdrawn;
        }
        if let Some(realisation) = &certificate.primary_realisation {
            return Self::PrimaryRealisation(realisation.clone());
        }
        if certificate.standards.is_empty() { Self::NoStandardNamed } else { Self::Standards }
    }
}

impl Chain {
    pub(crate) fn starting_at(certificate: &Certificate) -> Self {
        let Reference { laboratory, number } = certificate.reference.clone();
        let standard = Standard { name: certificate.model.clone(), laboratory, number: Some(number) };
        let mut chain = Self { links: Vec::new(), pending: vec![Pending { standard, path: Vec::new() }] };
        chain.add(Some(certificate));
        chain
    }

    /// The standard whose certificate comes next.
    pub(crate) fn wanted(&self) -> Option<&Standard> {
        self.pending.last().filter(|_| self.links.len() < MAX_LINKS).map(|pending| &pending.standard)
    }

    pub(crate) fn add(&mut self, found: Option<&Certificate>) {
        let Some(Pending { standard, mut path }) = self.pending.pop() else { return };
        let depth = path.len() as u32;
        let support = match found {
            Some(certificate) => Support::of(certificate, &path),
            None if standard.number.is_none() => Support::NoCertificateNamed,
            None => Support::NotRegistered,
        };
        if let Some(certificate) = found.filter(|_| !support.is_broken()) {
            path.push(certificate.id.clone());
            for standard in certificate.standards.iter().rev() {
                self.pending.push(Pending { standard: standard.clone(), path: path.clone() });
            }
        }
        let signature = found.and_then(|certificate| certificate.signature.clone());
        self.links.push(Link { depth, standard, support, signature });
    }

    /// Why a calibration that rests on this chain cannot be relied on.
    pub(crate) fn doubt(&self) -> Option<String> {
        let withdrawn = self.links.iter().find(|link| link.support == Support::Withdrawn)?;
        let number = withdrawn.standard.number.as_ref()?;
        Some(format!("The calibration rests on certificate {number}, which is withdrawn."))
    }
}

#[cfg(test)]
mod tests {
    use super::super::certificate::{Status, Withdrawal};
    use super::*;

    fn certificate(number: &str, against: &str) -> Certificate {
        Certificate {
            id: number.into(),
            reference: Reference { laboratory: "Laboratory".into(), number: number.into() },
            model: "Pt100".into(),
            serial: None,
            standards: vec![Standard {
                name: "SPRT".into(),
                laboratory: "Laboratory".into(),
                number: Some(against.into()),
            }],
            primary_realisation: None,
            status: Status::InForce,
            signature: None,
        }
    }

    fn traced(register: &[Certificate]) -> Chain {
        let mut chain = Chain::starting_at(&register[0]);
        while let Some(standard) = chain.wanted() {
            let reference = standard.reference();
            chain.add(register.iter().find(|known| Some(&known.reference) == reference.as_ref()));
        }
        chain
    }

    #[test]
    fn two_certificates_that_rest_on_each_other_make_a_circle() {
        let register = [certificate("A", "B"), certificate("B", "A")];
        let supports: Vec<Support> = traced(&register).links.into_iter().map(|link| link.support).collect();
        assert_eq!(supports, [Support::Standards, Support::Standards, Support::Circular]);
    }

    #[test]
    fn a_withdrawn_standard_puts_the_calibration_in_doubt() {
        let status = Status::Withdrawn(Withdrawal { reason: "A faulty bridge".into(), replaced_by: None });
        let register = [certificate("A", "B"), Certificate { status, ..certificate("B", "C") }];
        let doubt = traced(&register).doubt();
        assert_eq!(doubt.unwrap(), "The calibration rests on certificate B, which is withdrawn.");
    }
}
