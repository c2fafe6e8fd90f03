//! Load, decide, append.

pub(crate) mod evidence;

use crate::domain::case::Case;
use crate::domain::claim::{self, Dating};
use crate::domain::inherited;
use crate::domain::refusal::Refusal;
use crate::views::cases;
use crate::views::drafts::DRAFTS;
use catalogue::{Catalogue, Definition};
use contracts::{
    Amendment, CaseAmended, CaseFiled, CaseWithdrawn, Claim, Draft, Event, EvidenceAttached, Field, FinishedDraft, Id,
    Message, NewReview, Nothing, Reasoned, RecordId, ReviewOpened,
};
use jiff::Timestamp;
use platform::{Caller, Db, Error, Node, Result};

const MAX_DRAFTS: usize = 100;

/// A withdrawn case takes none.
async fn command<R: Message>(
    node: &Node,
    caller: &Caller,
    id: &str,
    reply: R,
    rule: impl FnOnce(&Case) -> std::result::Result<Vec<Event>, Refusal> + Send + 'static,
) -> Result<R> {
    node.decide(caller, id, reply, |case: &Case| {
        case.status.still_open()?;
        Ok(rule(case)?)
    })
    .await
}

/// A person with several roles may see a case that their organisation did not file, but may not change it.
async fn own(node: &Node, caller: &Caller, id: &str) -> Result<contracts::Case> {
    let case = cases::visible(node, caller, id).await?;
    if !cases::is_owner(caller, &case) {
        return Err(Error::forbidden("only the organisation that filed the case can do this"));
    }
    Ok(case)
}

/// The archive is asked only for a name that is not shipped, so that most cases can be filed while it is away.
async fn element(node: &Node, field: &str, name: &str) -> Result<Definition> {
    if let Some(shipped) = catalogue::shipped(name) {
        return Ok(shipped.clone());
    }
    let listed = node.peers.archive("").list_elements(Nothing {}).await?.into_inner().items;
    Ok(Catalogue::new(listed).find(name).field(field)?.clone())
}

async fn filed(node: &Node, caller: &Caller, mut claim: Claim) -> Result<CaseFiled> {
    let element = element(node, "element", &claim.element).await?;
    let observed = claim::admit(&mut claim, &element, Dating::ToTheDay, Timestamp::now())?;
    let organisation = caller.organisation.clone();
    Ok(CaseFiled { organisation, claim: Some(claim), observed: Some(observed), inherited: false })
}

pub(crate) async fn file(node: &Node, caller: &Caller, claim: Claim) -> Result<Id> {
    node.start(caller, filed(node, caller, claim).await?.into()).await
}

pub(crate) async fn review(node: &Node, caller: &Caller, NewReview { id, reason, announced }: NewReview) -> Result<Id> {
    let wanted = RecordId { id: id.clone(), ..RecordId::default() };
    let record = node.peers.archive("").get_record(wanted).await?.into_inner();
    let element = element(node, "id", &record.element).await?;
    let claim = record.inherited.then(|| inherited::claim(&record, &element));
    let opened = ReviewOpened { reason, announced, standing: inherited::recognition(&record) };
    let heard = node.parties(&id).await?;
    node.decide(caller, &id, Id { id: id.clone() }, move |case: &Case| Ok(case.review(opened, claim, &heard)?)).await
}

pub(crate) async fn amend(node: &Node, caller: &Caller, Amendment { id, claim, reason }: Amendment) -> Result<Nothing> {
    let dating = if own(node, caller, &id).await?.inherited { Dating::AsKnown } else { Dating::ToTheDay };
    let mut claim = claim.unwrap_or_default();
    let element = element(node, "claim.element", &claim.element).await?;
    let observed =
        claim::admit(&mut claim, &element, dating, Timestamp::now()).map_err(|fault| fault.within("claim"))?;
    let amended = CaseAmended { claim: Some(claim), observed: Some(observed), reason };
    command(node, caller, &id, Nothing {}, |case| case.amend(amended)).await
}

pub(crate) async fn withdraw(node: &Node, caller: &Caller, Reasoned { id, reason }: Reasoned) -> Result<Nothing> {
    if own(node, caller, &id).await?.inherited {
        return Err(Error::conflict("a review is not withdrawn; it is declined, or ends in a verdict"));
    }
    if node.parties(&id).await?.decided {
        return Err(Error::conflict(
            "the case has had a verdict; attach new evidence, and the rapporteur can reopen it",
        ));
    }
    command(node, caller, &id, Nothing {}, |_| Ok(vec![CaseWithdrawn { reason }.into()])).await
}

pub(crate) async fn save_draft(node: &Node, caller: &Caller, mut draft: Draft) -> Result<Id> {
    let tx = node.begin(caller).await?;
    let own = DRAFTS.owned_by(tx.db(), &caller.organisation).await?;
    let known = own.iter().find(|known| known.id == draft.id);
    draft.handover = known.and_then(|known| known.handover.clone());
    // A draft that has been discarded meanwhile is saved anew, so that what was typed is not lost.
    if known.is_none() {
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

/// Removes one of the caller's drafts, and gives it.
async fn take_draft(db: Db<'_>, caller: &Caller, id: &str) -> Result<Draft> {
    let own = DRAFTS.owned_by(db, &caller.organisation).await?.into_iter().find(|draft| draft.id == id);
    let draft = own.ok_or_else(|| Error::not_found("draft"))?;
    DRAFTS.remove(db, id).await?;
    Ok(draft)
}

pub(crate) async fn file_draft(node: &Node, caller: &Caller, FinishedDraft { id, claim }: FinishedDraft) -> Result<Id> {
    let filed = filed(node, caller, claim.unwrap_or_default()).await.map_err(|error| error.within("claim"))?;
    let mut tx = node.begin(caller).await?;
    let evidence = take_draft(tx.db(), caller, &id).await?.handover.unwrap_or_default().evidence;
    let attached = evidence.into_iter().map(|file| EvidenceAttached { evidence: Some(file) }.into());
    let case = Id { id: platform::new_id() };
    tx.append_at(&case.id, 0, std::iter::once(filed.into()).chain(attached));
    tx.reply(case).await
}

pub(crate) async fn discard_draft(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    let tx = node.begin(caller).await?;
    take_draft(tx.db(), caller, &id).await?;
    tx.reply(Nothing {}).await
}
