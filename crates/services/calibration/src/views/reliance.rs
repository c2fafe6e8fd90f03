//! What each correction that a case has ever had rests on. A verdict may rest on one that has been replaced since.

use super::{comparisons, register};
use crate::domain::certificate::Certificate;
use crate::messages::correction::certificate_of;
use crate::messages::decode;
use contracts::{Correction, Envelope};
use platform::{Db, Result, Shelf};

#[derive(Clone, prost::Message)]
pub(crate) struct Reliance {
    #[prost(string, tag = "1")]
    pub(crate) case: String,
    /// The id of its event.
    #[prost(string, tag = "2")]
    pub(crate) correction: String,
    /// The one whose certificate was applied.
    #[prost(string, tag = "3")]
    pub(crate) laboratory: String,
}

/// Owned by the id of a certificate or a comparison.
const RELIANCES: Shelf<Reliance> = Shelf::view("reliance");

/// Releases up to 0.2.0 named the drift's certificate only in its sentence.
async fn drift_certificates(db: Db<'_>, correction: &Correction, used: &Certificate) -> Result<Vec<String>> {
    let Some(drift) = correction.drift.as_ref().filter(|_| correction.drift_certificate_ids.is_empty()) else {
        return Ok(correction.drift_certificate_ids.clone());
    };
    let sentence = drift.basis.trim_end_matches('.').trim_end_matches(", extrapolated");
    let mut siblings = register::siblings(db, used).await?;
    siblings.retain(|other| sentence.ends_with(&format!(" and {}", other.reference.number)));
    Ok(siblings.into_iter().map(|other| other.id.into()).collect())
}

pub(super) async fn add(db: Db<'_>, derived: &Envelope, correction: &Correction) -> Result<()> {
    let Some(used) = certificate_of(correction) else { return Ok(()) };
    let mut grounds = drift_certificates(db, correction, &decode(used)?).await?;
    grounds.push(used.id.clone());
    let results = correction.traced.iter().flat_map(|traced| &traced.comparisons);
    for result in results {
        if !result.comparison_id.is_empty() {
            grounds.push(result.comparison_id.clone());
            continue;
        }
        // Releases up to 0.2.0 named it only by its title, and showed only those that the laboratory had registered.
        let mut own = comparisons::of(db, &used.organisation.as_str().into()).await?;
        own.retain(|comparison| comparison.organisation == used.organisation && comparison.title == result.title);
        grounds.extend(own.into_iter().map(|comparison| comparison.id));
    }
    let reliance = Reliance {
        case: derived.stream.clone(),
        correction: derived.id.clone(),
        laboratory: used.organisation.clone(),
    };
    for ground in grounds {
        RELIANCES.put(db, &format!("{} {ground}", derived.id), &ground, &reliance).await?;
    }
    Ok(())
}

/// `ground` is the id of a certificate or a comparison.
pub(crate) async fn directly_on(db: Db<'_>, ground: &str) -> Result<Vec<Reliance>> {
    RELIANCES.owned_by(db, ground).await
}
