//! Up from a certificate to the standards that it rests on, and down to everything that rests on it.

use crate::domain::certificate::statement;
use crate::views::{self, CERTIFICATES, COMPARISONS, Index};
use contracts::{Certificate, Link, Traced};
use platform::{Db, Result};
use std::collections::BTreeSet;

pub(crate) const WITHDRAWN: &str = "Withdrawn";
const MAX_LINKS: usize = 100;

/// The certificate with this number, or else the last that had it.
pub(crate) async fn numbered(db: Db<'_>, laboratory: &str, number: &str) -> Result<Option<Certificate>> {
    Ok(views::find(db, Index::Number(laboratory, number))
        .await?
        .into_iter()
        .max_by_key(|found| found.withdrawn.is_empty()))
}

pub(crate) async fn trace(db: Db<'_>, certificate: Certificate) -> Result<Traced> {
    let own = statement(&certificate);
    let first = Link {
        name: own.instrument,
        certificate: own.id,
        laboratory: certificate.organisation.clone(),
        ..Link::default()
    };
    let (mut chain, mut pending) = (Vec::new(), vec![(first, Some(certificate.clone()), Vec::new())]);
    while let Some((mut link, found, mut path)) = pending.pop().filter(|_| chain.len() < MAX_LINKS) {
        let stated = found.as_ref().map(statement).unwrap_or_default();
        (link.broken, link.status) = match &found {
            None if link.certificate.is_empty() => {
                (true, "The chain ends here: no certificate is named for this standard.".into())
            }
            None => (true, "The chain ends here: this certificate is not registered.".into()),
            Some(found) if path.contains(&found.id) => (true, "The chain runs in a circle.".into()),
            Some(found) if !found.withdrawn.is_empty() => (true, format!("{WITHDRAWN}: {}", found.withdrawn)),
            Some(_) if !stated.primary_realisation.is_empty() => {
                (false, format!("Calibrated against {}.", stated.primary_realisation))
            }
            Some(_) if stated.standards.is_empty() => {
                (true, "The chain ends here: the certificate names no reference standard.".into())
            }
            Some(_) => (false, "Calibrated against the standards below.".into()),
        };
        if let Some(found) = found.filter(|_| !link.broken) {
            path.push(found.id);
            for standard in stated.standards.into_iter().rev() {
                let laboratory =
                    if standard.laboratory.is_empty() { found.organisation.clone() } else { standard.laboratory };
                let next = numbered(db, &laboratory, &standard.certificate).await?;
                pending.push((
                    Link {
                        depth: link.depth + 1,
                        name: standard.name,
                        certificate: standard.certificate,
                        laboratory,
                        ..Link::default()
                    },
                    next,
                    path.clone(),
                ));
            }
        }
        chain.push(link);
    }
    let comparisons = COMPARISONS
        .owned_by(db, &certificate.organisation)
        .await?
        .into_iter()
        .filter_map(|comparison| comparison.own)
        .collect();
    Ok(Traced { certificate: Some(certificate), chain, comparisons, figures: Vec::new() })
}

/// The instrument's other certificates that are in force, from any laboratory.
pub(crate) async fn siblings(db: Db<'_>, certificate: &Certificate) -> Result<Vec<Certificate>> {
    let own = statement(certificate);
    let found = if own.serial.is_empty() {
        Vec::new()
    } else {
        views::find(db, Index::Instrument(&own.instrument, &own.serial)).await?
    };
    Ok(found.into_iter().filter(|other| other.id != certificate.id && other.withdrawn.is_empty()).collect())
}

/// The cases whose correction uses this certificate, or one that names it as a standard, however far down.
pub(crate) async fn cases_resting_on(db: Db<'_>, id: &str) -> Result<BTreeSet<String>> {
    let (mut cases, mut seen) = (BTreeSet::new(), BTreeSet::new());
    let mut pending: Vec<Certificate> = CERTIFICATES.get(db, id).await?.into_iter().collect();
    while let Some(certificate) = pending.pop() {
        if seen.insert(certificate.id.clone()) {
            cases.extend(views::cases_using(db, &certificate.id).await?);
            pending.extend(
                views::find(db, Index::Standard(&certificate.organisation, &statement(&certificate).id)).await?,
            );
        }
    }
    Ok(cases)
}
