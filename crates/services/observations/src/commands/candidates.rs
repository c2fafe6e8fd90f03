//! What the rapporteur does with a candidate.

use crate::messages::watch::Raised;
use contracts::{DiscardedDraft, Id, NewHandover, Nothing, Reasoned};
use platform::{Caller, Error, Node, Result};

pub(crate) async fn dismiss(node: &Node, caller: &Caller, Reasoned { id, reason }: Reasoned) -> Result<Nothing> {
    node.decide(caller, &id, Nothing {}, |raised: &Raised| Ok(vec![raised.candidate()?.dismiss(reason)?.into()])).await
}

pub(crate) async fn hand_over(node: &Node, caller: &Caller, handover: NewHandover) -> Result<Nothing> {
    let NewHandover { id, organisation, note } = handover;
    let services = node.peers.accounts(&caller.token).list_weather_services(Nothing {}).await?.into_inner().ids;
    if !services.contains(&organisation) {
        return Err(Error::invalid("organisation", "nobody there can file a case; an admin can invite a submitter"));
    }
    let rule = move |raised: &Raised| Ok(vec![raised.candidate()?.hand_over(organisation.into(), &note)?.into()]);
    node.decide(caller, &id, Nothing {}, rule).await
}

pub(crate) async fn reopen(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    node.decide(caller, &id, Nothing {}, |raised: &Raised| Ok(vec![raised.candidate()?.reopen()?.into()])).await
}

pub(crate) async fn take_back(node: &Node, caller: &Caller, draft: DiscardedDraft) -> Result<Nothing> {
    let DiscardedDraft { candidate_id, draft_id } = draft;
    let rule = move |raised: &Raised| Ok(Vec::from_iter(raised.candidate()?.discard(&draft_id).map(Into::into)));
    node.decide(caller, &candidate_id, Nothing {}, rule).await
}
