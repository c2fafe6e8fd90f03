//! Drafts, and filing a case.

use super::element;
use crate::domain::claim::{self, Dating};
use crate::views::cases;
use crate::views::drafts::DRAFTS;
use contracts::{CaseFiled, Claim, DiscardedDraft, Draft, EvidenceAttached, Filing, FinishedDraft, Id, Nothing};
use jiff::Timestamp;
use phrasebook::phrase;
use platform::{Caller, Db, Error, Node, Result, Tx};

const MAX_DRAFTS: usize = 100;

async fn filed(node: &Node, caller: &Caller, mut claim: Claim) -> Result<CaseFiled> {
    let element = element(node, "element", &claim.element).await?;
    let observed = claim::admit(&mut claim, &element, Dating::ToTheDay, Timestamp::now())?;
    let organisation = caller.organisation.clone();
    Ok(CaseFiled { organisation, claim: Some(claim), observed: Some(observed), inherited: false })
}

pub(crate) async fn file(node: &Node, caller: &Caller, claim: Claim) -> Result<Id> {
    node.start(caller, filed(node, caller, claim).await?.into()).await
}

pub(crate) async fn save_draft(node: &Node, caller: &Caller, mut draft: Draft) -> Result<Id> {
    let tx = node.begin(caller).await?;
    let own = DRAFTS.owned_by(tx.db(), &caller.organisation).await?;
    match own.iter().find(|known| known.id == draft.id) {
        Some(known) if draft.revision.is_some_and(|seen| seen != known.revision()) => {
            return Err(Error::overtaken(phrase!("draft-saved-meanwhile")));
        }
        Some(known) => {
            draft.handover = known.handover.clone();
            draft.revision = Some(known.revision().wrapping_add(1));
        }
        None if own.len() >= MAX_DRAFTS => {
            let cause = phrase!("too-many-drafts", limit = MAX_DRAFTS);
            return Err(Error::conflict(cause));
        }
        // A draft that has been discarded meanwhile is saved anew, so that what was typed is not lost.
        None => draft = Draft { id: platform::new_id(), handover: None, revision: Some(1), ..draft },
    }
    DRAFTS.put(tx.db(), &draft.id, &caller.organisation, &draft).await?;
    tx.reply(Id { id: draft.id }).await
}

async fn own_draft(db: Db<'_>, caller: &Caller, id: &str) -> Result<Draft> {
    let own = DRAFTS.owned_by(db, &caller.organisation).await?.into_iter().find(|draft| draft.id == id);
    own.ok_or_else(|| Error::not_found(phrase!("no-such-draft")))
}

/// Files a case with the evidence that its draft came with, if it has a draft.
async fn commit(mut tx: Tx<'_>, filed: CaseFiled, draft: Option<Draft>) -> Result<Id> {
    let mut events = vec![filed.into()];
    if let Some(draft) = draft {
        DRAFTS.remove(tx.db(), &draft.id).await?;
        let evidence = draft.handover.unwrap_or_default().evidence;
        events.extend(evidence.into_iter().map(|file| EvidenceAttached { evidence: Some(file) }.into()));
    }
    let case = Id { id: platform::new_id() };
    tx.append_at(&case.id, 0, events);
    tx.reply(case).await
}

pub(crate) async fn file_draft(node: &Node, caller: &Caller, FinishedDraft { id, claim }: FinishedDraft) -> Result<Id> {
    let filed = filed(node, caller, claim.unwrap_or_default()).await.map_err(|error| error.within("claim"))?;
    let tx = node.begin(caller).await?;
    let draft = own_draft(tx.db(), caller, &id).await?;
    commit(tx, filed, Some(draft)).await
}

pub(crate) async fn file_once(node: &Node, caller: &Caller, Filing { claim, draft_id }: Filing) -> Result<Id> {
    let filed = filed(node, caller, claim.unwrap_or_default()).await.map_err(|error| error.within("claim"))?;
    let mut closed = cases::with_same_claim(node.db(), &filed).await?;
    if let Some(id) = &closed
        && !node.parties(id).await?.closed
    {
        closed = None;
    }
    let tx = node.begin(caller).await?;
    if let Some(id) = cases::with_same_claim(tx.db(), &filed).await?.filter(|id| Some(id) != closed.as_ref()) {
        if own_draft(tx.db(), caller, &draft_id).await.is_ok() {
            return Err(Error::conflict(phrase!("claim-already-filed")));
        }
        return tx.reply(Id { id }).await;
    }
    let draft = if draft_id.is_empty() { None } else { Some(own_draft(tx.db(), caller, &draft_id).await?) };
    commit(tx, filed, draft).await
}

pub(crate) async fn discard_draft(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    let candidate_id = own_draft(node.db(), caller, &id).await?.handover.unwrap_or_default().candidate_id;
    if !candidate_id.is_empty() {
        node.peers.watch(&node.token()).return_candidate(DiscardedDraft { candidate_id, draft_id: id.clone() }).await?;
    }
    let tx = node.begin(caller).await?;
    DRAFTS.remove(tx.db(), &id).await?;
    tx.reply(Nothing {}).await
}
