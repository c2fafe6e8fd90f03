//! What the rapporteur does with a candidate.

use super::domain::candidate::{Candidate, Event, Refusal};
use super::messages::CandidateStream;
use contracts::{DiscardedDraft, Id, NewHandover, Nothing, Reasoned, present};
use phrasebook::phrase;
use platform::{Caller, Error, Node, Result};

async fn decide(
    node: &Node,
    caller: &Caller,
    id: &str,
    rule: impl FnOnce(&Candidate) -> std::result::Result<Option<Event>, Refusal> + Send + 'static,
) -> Result<Nothing> {
    let events = |stream: &CandidateStream| Ok(Vec::from_iter(rule(stream.candidate()?)?.map(Into::into)));
    node.decide(caller, id, Nothing {}, events).await
}

pub(crate) async fn dismiss(node: &Node, caller: &Caller, Reasoned { id, reason }: Reasoned) -> Result<Nothing> {
    decide(node, caller, &id, |candidate| candidate.dismiss(reason).map(Some)).await
}

pub(crate) async fn hand_over(node: &Node, caller: &Caller, handover: NewHandover) -> Result<Nothing> {
    let NewHandover { id, organisation, note } = handover;
    let services = node.peers.accounts(&caller.token).list_weather_services(Nothing {}).await?.into_inner().ids;
    if !services.contains(&organisation) {
        return Err(Error::invalid("organisation", phrase!("organisation-without-submitter")));
    }
    let note = present(note.trim().into());
    decide(node, caller, &id, |candidate| candidate.hand_over(organisation.into(), note).map(Some)).await
}

pub(crate) async fn reopen(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    decide(node, caller, &id, |candidate| candidate.reopen().map(Some)).await
}

pub(crate) async fn take_back(node: &Node, caller: &Caller, draft: DiscardedDraft) -> Result<Nothing> {
    let DiscardedDraft { candidate_id, draft_id } = draft;
    decide(node, caller, &candidate_id, |candidate| Ok(candidate.discard(&draft_id.into()))).await
}
