//! The claims of which the public is told that they are being evaluated.
//!
//! The events behind them are not disclosed, so an announcement that is taken back leaves nothing to read.

use contracts::dossier_noted::Change;
use contracts::{
    DossierNoted, Effect, Envelope, EvaluationAnnounced, Event, Nothing, PendingClaim, PendingClaims, VerdictIssued,
};
use platform::{Caller, Db, Node, Result, Shelf};

/// By their cases. One that has a verdict is owned by it, and goes when that comes out.
const PENDING: Shelf<PendingClaim> = Shelf::view("evaluation");

pub(super) async fn project(db: Db<'_>, envelope: &Envelope) -> Result<()> {
    let id = &envelope.stream;
    match &envelope.event {
        Some(Event::EvaluationAnnounced(EvaluationAnnounced { claim: Some(claim) })) => {
            PENDING.put(db, id, "", claim).await
        }
        Some(Event::VerdictIssued(VerdictIssued { verdict: Some(verdict) })) => {
            let Some(claim) = PENDING.get(db, id).await? else { return Ok(()) };
            if verdict.effect() == Effect::Rejects && !verdict.publish {
                return PENDING.remove(db, id).await;
            }
            PENDING.put(db, id, &envelope.id, &claim).await
        }
        Some(Event::RecordPublished(published)) if !PENDING.owned_by(db, &published.verdict).await?.is_empty() => {
            PENDING.remove(db, id).await
        }
        Some(Event::AnnouncementWithdrawn(_) | Event::CaseDeclined(_))
        | Some(Event::DossierNoted(DossierNoted { change: Some(Change::Withdrawn(_)), .. })) => {
            PENDING.remove(db, id).await
        }
        _ => Ok(()),
    }
}

pub(crate) async fn list(node: &Node, _: &Caller, _: Nothing) -> Result<PendingClaims> {
    let mut items = PENDING.all(node.db()).await?;
    items.sort_by(|a, b| b.announced_at.cmp(&a.announced_at));
    Ok(PendingClaims { items })
}
