//! Read tables and queries.

pub(crate) mod authorities;
pub(crate) mod comparisons;
pub(crate) mod corrections;
pub(crate) mod queries;
pub(crate) mod register;
pub(crate) mod reliance;
pub(crate) mod traceability;

use contracts::{AuthorityInstalled, ComparisonRegistered, Correction, Envelope, Event};
use platform::{Db, Result};

pub(crate) async fn project(db: Db<'_>, events: &[Envelope]) -> Result<()> {
    for envelope in events {
        let id = &envelope.stream;
        match &envelope.event {
            Some(Event::CertificateRegistered(registered)) => {
                register::add(db, &registered.certificate.clone().unwrap_or_default()).await?;
            }
            Some(Event::CertificateWithdrawn(withdrawn)) => register::withdraw(db, id, withdrawn).await?,
            Some(Event::CorrectionDerived(derived)) => {
                let correction = derived.correction.clone().unwrap_or_default();
                reliance::add(db, envelope, &correction).await?;
                corrections::keep(db, envelope, correction).await?;
            }
            Some(Event::CorrectionWithdrawn(withdrawn)) => {
                let none = Correction {
                    withdrawn: withdrawn.reason.clone(),
                    withdrawn_phrase: withdrawn.reason_phrase.clone(),
                    ..Correction::default()
                };
                corrections::keep(db, envelope, none).await?;
            }
            Some(Event::CalibrationQuestioned(questioned)) => {
                let mut correction = corrections::CORRECTIONS.get(db, id).await?.unwrap_or_default();
                correction.questioned = questioned.cause.clone();
                correction.questioned_phrase = questioned.cause_phrase.clone();
                corrections::keep(db, envelope, correction).await?;
            }
            Some(Event::ComparisonRegistered(ComparisonRegistered { comparison: Some(comparison) })) => {
                comparisons::keep(db, comparison).await?;
            }
            Some(Event::ComparisonWithdrawn(withdrawn)) => comparisons::withdraw(db, id, &withdrawn.reason).await?,
            Some(Event::ResultAttributed(attributed)) => {
                comparisons::attribute(db, id, attributed.attribution.clone().unwrap_or_default()).await?;
            }
            Some(Event::AuthorityInstalled(AuthorityInstalled { authority: Some(authority) })) => {
                authorities::AUTHORITIES.put(db, id, "", authority).await?;
            }
            Some(Event::AuthorityRemoved(_)) => authorities::AUTHORITIES.remove(db, id).await?,
            _ => {}
        }
    }
    Ok(())
}
