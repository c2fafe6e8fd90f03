//! The chain of traceability from a certificate up to a realisation of the unit.

use super::certificate::{Certificate, Reference, Standard};
use super::signature::Signature;
use contracts::ids::CertificateId;
use phrasebook::{Phrase, phrase};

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
    pub(crate) signature: Option<Signature>,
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
    pub(crate) fn doubt(&self) -> Option<Phrase> {
        let withdrawn = self.links.iter().find(|link| link.support == Support::Withdrawn)?;
        let number = withdrawn.standard.number.as_deref()?;
        Some(phrase!("lab-doubt-standard-withdrawn", number))
    }
}
