//! A correction is derived again whenever what it rests on changes.

use crate::domain::certificate::{Certificate, Status};
use crate::domain::correction::{self, Correction, Derived};
use crate::domain::event::Event;
use crate::messages::certificate::without_reason;
use crate::messages::correction::{certificate_of, element_of, reading, with_certificate};
use crate::messages::decode;
use crate::views::corrections::CORRECTIONS;
use crate::views::{register, traceability};
use contracts::ids::{CertificateId, each};
use contracts::{self as wire, Case, CorrectionDerived, Envelope, Traced};
use phrasebook::phrase;
use platform::{Db, Error, Node, Result, Tx};
use tonic::Code;

pub(crate) const DERIVE: &str = "derive";

pub(crate) async fn react(tx: &mut Tx<'_>, envelope: &Envelope) -> Result<()> {
    let Some(wire::Event::CaseAmended(_)) = envelope.event else { return Ok(()) };
    if CORRECTIONS.get(tx.db(), &envelope.stream).await?.is_some() {
        tx.enqueue(DERIVE, &envelope.stream);
    }
    Ok(())
}

/// Gives the correction, and the certificate as the case shows it.
pub(crate) async fn derive(db: Db<'_>, case: &Case, registered: wire::Certificate) -> Result<(Correction, Traced)> {
    let used: Certificate = decode(&registered)?;
    let siblings = register::siblings(db, &used).await?;
    let Derived { correction, figures } = correction::derive(&reading(case, used.stated.quantity), &used, &siblings)?;

    let mut relied_on = vec![&used];
    relied_on.extend(siblings.iter().filter(|other| correction.drift_certificates.contains(&other.id)));
    let mut doubt = None;
    for certificate in relied_on {
        doubt = doubt.or(traceability::chain(db, certificate).await?.doubt());
    }
    let traced = traceability::traced(db, without_reason(registered), each(figures)).await?;
    Ok((Correction { doubt, ..correction }, traced))
}

/// The certificate itself, or the last of its replacements.
async fn latest(db: Db<'_>, id: &CertificateId) -> Result<wire::Certificate> {
    let mut registered = register::get(db, id).await?;
    while let Status::ReplacedBy(replacement) = decode::<_, Certificate>(&registered)?.status {
        registered = register::get(db, &replacement).await?;
    }
    Ok(registered)
}

/// After a change to the reading, to the certificate, or to the instrument's other certificates.
pub(crate) async fn derive_again(node: &Node, id: &str) -> Result<()> {
    let case = node.case(&node.token(), id).await?;
    let mut tx = node.begin_own().await?;
    let stored = CORRECTIONS.get(tx.db(), id).await?;
    let Some(stored) = stored.filter(|stored| certificate_of(stored).is_some()) else { return Ok(()) };
    let known: Correction = decode(&stored)?;

    let fresh = if known.serves(&element_of(&case)) {
        derive(tx.db(), &case, latest(tx.db(), &known.certificate).await?).await
    } else {
        Err(Error::conflict(phrase!("lab-correction-of-other-element")))
    };
    match fresh {
        Ok((fresh, _)) if fresh.repeats(&known) => return Ok(()),
        Ok((fresh, traced)) => {
            tx.record(id, CorrectionDerived { correction: Some(with_certificate(fresh, traced)) }).await?
        }
        // Applying this certificate to this claim would be refused, so the old correction cannot stay either.
        Err(refusal) if matches!(refusal.code, Code::FailedPrecondition | Code::InvalidArgument) => {
            tx.record(id, Event::CorrectionWithdrawn { reason: refusal.phrase }).await?
        }
        Err(error) => return Err(error),
    }
    tx.commit().await
}
