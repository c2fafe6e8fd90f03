//! A correction is derived again whenever what it rests on changes.

use crate::domain::certificate::Certificate;
use crate::domain::correction;
use crate::messages::{self, figure, stated, without_reason};
use crate::views::corrections::{CORRECTIONS, certificate_of};
use crate::views::{register, traceability};
use catalogue::claim::share_an_instrument;
use contracts::{
    self as wire, Case, Correction, CorrectionDerived, CorrectionWithdrawn, Envelope, Event, Field, or_empty,
};
use platform::{Db, Error, Node, Result, Tx};
use tonic::Code;

pub(crate) const DERIVE: &str = "derive";

pub(crate) async fn react(tx: &mut Tx<'_>, envelope: &Envelope) -> Result<()> {
    let Some(Event::CaseAmended(_)) = envelope.event else { return Ok(()) };
    if CORRECTIONS.get(tx.db(), &envelope.stream).await?.is_some() {
        tx.enqueue(DERIVE, &envelope.stream);
    }
    Ok(())
}

pub(crate) async fn derive(db: Db<'_>, case: &Case, used: wire::Certificate) -> Result<Correction> {
    let statement = stated(&used)?;
    let reading = messages::reading(case, statement.quantity)?;
    let certificate = Certificate::from(&used);
    let registered = register::siblings(db, &certificate).await?;
    let siblings = registered.iter().map(stated).collect::<Result<Vec<_>>>()?;
    let derived = correction::derive(&reading, &statement, &siblings).field("certificate_id")?;
    let figures = derived.figures.into_iter().map(figure).collect();
    let mut for_drift: Vec<Certificate> = registered.iter().map(Certificate::from).collect();
    for_drift.retain(|other| derived.drift_from.as_ref() == Some(&other.reference.number));
    let mut doubt = None;
    for relied_on in std::iter::once(&certificate).chain(&for_drift) {
        doubt = doubt.or(traceability::chain(db, relied_on).await?.doubt());
    }
    Ok(Correction {
        questioned: or_empty(doubt),
        traced: Some(traceability::traced(db, without_reason(used), figures).await?),
        drift_certificate_ids: for_drift.into_iter().map(|other| other.id.into()).collect(),
        indication: reading.value,
        correction: derived.correction.correction,
        standard_uncertainty: derived.correction.standard_uncertainty,
        extrapolated: derived.correction.extrapolated,
        before_adjustment: derived.correction.before_adjustment,
        warnings: derived.correction.warnings,
        drift: derived.drift.map(Into::into),
        self_heating: derived.self_heating.map(Into::into),
        method: metrology::METHOD_VERSION.into(),
        element: element_of(case),
        amendment: case.amendment.clone(),
        ..Correction::default()
    })
}

fn element_of(case: &Case) -> String {
    or_empty(case.observed.as_ref().map(|observed| &observed.element))
}

/// The wording of a doubt, and the chain beside the certificate, are no news.
fn is_the_same(a: &Correction, b: &Correction) -> bool {
    let used = |correction| certificate_of(correction).map(|certificate| &certificate.id);
    let figures = |correction: &Correction| Correction {
        traced: None,
        event: String::new(),
        questioned: String::new(),
        element: String::new(),
        drift_certificate_ids: Vec::new(),
        ..correction.clone()
    };
    used(a) == used(b) && a.questioned.is_empty() == b.questioned.is_empty() && figures(a) == figures(b)
}

/// After a change to the reading, to the certificate, or to the instrument's other certificates.
pub(crate) async fn derive_again(node: &Node, id: &str) -> Result<()> {
    let case = node.case(&node.token(), id).await?;
    let mut tx = node.begin_own().await?;
    let known = CORRECTIONS.get(tx.db(), id).await?.unwrap_or_default();
    let Some(then) = certificate_of(&known) else { return Ok(()) };
    let mut used = register::get(tx.db(), &then.id.as_str().into()).await?;
    while let Some(replacement) = Certificate::from(&used).replacement() {
        used = register::get(tx.db(), replacement).await?;
    }
    let is_of_another_element = !known.element.is_empty() && !share_an_instrument(&known.element, &element_of(&case));
    let fresh = if is_of_another_element {
        Err(Error::conflict("the claim is now of another element"))
    } else {
        derive(tx.db(), &case, used).await
    };
    match fresh {
        Ok(fresh) if is_the_same(&fresh, &known) => return Ok(()),
        Ok(fresh) => tx.record(id, CorrectionDerived { correction: Some(fresh) }).await?,
        // Applying this certificate to this claim would be refused, so the old correction cannot stay either.
        Err(refusal) if matches!(refusal.code, Code::FailedPrecondition | Code::InvalidArgument) => {
            tx.record(id, CorrectionWithdrawn { reason: refusal.phrase.english(), ..Default::default() }).await?
        }
        Err(error) => return Err(error),
    }
    tx.commit().await
}
