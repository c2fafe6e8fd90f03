//! Load, decide, append.

pub(crate) mod evidence;
pub(crate) mod filing;
pub(crate) mod layouts;

use crate::domain::case::Case;
use crate::domain::claim::{self, Dating};
use crate::domain::inherited;
use crate::domain::refusal::Refusal;
use crate::views::cases;
use catalogue::{Catalogue, Definition};
use contracts::{
    Amendment, CaseAmended, CaseWithdrawn, Event, Field, Id, Message, NewReview, Nothing, Reasoned, RecordId,
    ReviewOpened, present,
};
use jiff::Timestamp;
use phrasebook::phrase;
use platform::{Caller, Error, Node, Result};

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
        return Err(Error::forbidden(phrase!("case-of-another-organisation")));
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

pub(crate) async fn review(node: &Node, caller: &Caller, NewReview { id, reason, announced }: NewReview) -> Result<Id> {
    let wanted = RecordId { id: id.clone(), ..RecordId::default() };
    let record = node.peers.archive("").get_record(wanted).await?.into_inner();
    if record.rejected {
        return Err(Error::conflict(phrase!("rejected-claim-not-reviewable")));
    }
    let element = element(node, "id", &record.element).await?;
    let claim = record.inherited.then(|| inherited::claim(&record, &element));
    let opened = ReviewOpened { reason, announced, standing: inherited::recognition(&record) };
    let parties = node.parties(&id).await?;
    node.decide(caller, &id, Id { id: id.clone() }, move |case: &Case| Ok(case.review(opened, claim, &parties)?)).await
}

pub(crate) async fn amend(node: &Node, caller: &Caller, amendment: Amendment) -> Result<Nothing> {
    let Amendment { id, claim, reason, based_on } = amendment;
    let dating = if own(node, caller, &id).await?.inherited { Dating::AsKnown } else { Dating::ToTheDay };
    let mut claim = claim.unwrap_or_default();
    let element = element(node, "claim.element", &claim.element).await?;
    let observed =
        claim::admit(&mut claim, &element, dating, Timestamp::now()).map_err(|fault| fault.within("claim"))?;
    let amended = CaseAmended { claim: Some(claim), observed: Some(observed), reason, reason_phrase: None };
    command(node, caller, &id, Nothing {}, |case| case.amend(amended, present(based_on))).await
}

pub(crate) async fn withdraw(node: &Node, caller: &Caller, Reasoned { id, reason }: Reasoned) -> Result<Nothing> {
    if own(node, caller, &id).await?.inherited {
        return Err(Error::conflict(phrase!("review-not-withdrawable")));
    }
    if node.parties(&id).await?.decided {
        return Err(Error::conflict(phrase!("case-has-verdict")));
    }
    command(node, caller, &id, Nothing {}, |_| Ok(vec![CaseWithdrawn { reason }.into()])).await
}
