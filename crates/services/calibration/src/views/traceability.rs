//! Up from a certificate to the standards that it rests on, and down to everything that rests on it.

use super::comparisons;
use super::register::{self, Index};
use super::reliance::{self, Reliance};
use crate::domain::certificate::Certificate;
use crate::domain::chain::Chain;
use crate::messages::decode;
use contracts::ids::each;
use contracts::{self as wire, Traced};
use platform::{Db, Result};
use std::collections::BTreeSet;

pub(crate) async fn chain(db: Db<'_>, certificate: &Certificate) -> Result<Chain> {
    let mut chain = Chain::starting_at(certificate);
    while let Some(standard) = chain.wanted() {
        let found = match standard.reference() {
            Some(reference) => register::numbered(db, &reference).await?,
            None => None,
        };
        chain.add(found.as_ref());
    }
    Ok(chain)
}

/// A certificate with its chain and its laboratory's comparisons.
pub(crate) async fn traced(db: Db<'_>, registered: wire::Certificate, figures: Vec<wire::Figure>) -> Result<Traced> {
    let certificate: Certificate = decode(&registered)?;
    let chain = chain(db, &certificate).await?;
    let comparisons = comparisons::results(db, &certificate.reference.laboratory).await?;
    Ok(Traced { certificate: Some(registered), chain: each(chain.links), comparisons, figures, case_ids: Vec::new() })
}

/// The corrections that come from this certificate, or from one that names it as a standard, however far down.
pub(crate) async fn resting_on(db: Db<'_>, certificate: &Certificate) -> Result<Vec<Reliance>> {
    let mut corrections = Vec::new();
    let mut seen = BTreeSet::new();
    let mut pending = vec![certificate.clone()];
    while let Some(certificate) = pending.pop() {
        if seen.insert(certificate.id.clone()) {
            corrections.extend(reliance::directly_on(db, certificate.id.as_str()).await?);
            pending.extend(register::find(db, Index::Standard(&certificate.reference)).await?);
        }
    }
    Ok(corrections)
}
