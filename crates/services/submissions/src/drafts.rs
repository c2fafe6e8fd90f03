//! Unfinished forms. They are not yet a case, so they are not events.

use contracts::{Draft, Drafts, Id, Nothing};
use platform::{Caller, Error, Node, Result, Shelf};

/// Owned by the organisation.
const DRAFTS: Shelf<Draft> = Shelf::private("draft");
const MAX_DRAFTS: usize = 100;

pub(crate) async fn save(node: &Node, caller: &Caller, mut draft: Draft) -> Result<Id> {
    let tx = node.begin(caller).await?;
    let own = DRAFTS.owned_by(tx.db(), &caller.organisation).await?;
    // A draft that has been discarded meanwhile is saved anew, so that what was typed is not lost.
    if own.iter().all(|known| known.id != draft.id) {
        if own.len() >= MAX_DRAFTS {
            return Err(Error::conflict(format!(
                "your organisation has the limit of {MAX_DRAFTS} drafts; discard some"
            )));
        }
        draft.id = platform::new_id();
    }
    DRAFTS.put(tx.db(), &draft.id, &caller.organisation, &draft).await?;
    tx.reply(Id { id: draft.id }).await
}

pub(crate) async fn list(node: &Node, caller: &Caller, _: Nothing) -> Result<Drafts> {
    Ok(Drafts { items: DRAFTS.owned_by(node.db(), &caller.organisation).await? })
}

pub(crate) async fn discard(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    let tx = node.begin(caller).await?;
    if DRAFTS.owned_by(tx.db(), &caller.organisation).await?.iter().all(|draft| draft.id != id) {
        return Err(Error::not_found("draft"));
    }
    DRAFTS.remove(tx.db(), &id).await?;
    tx.reply(Nothing {}).await
}
