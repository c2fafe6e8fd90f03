//! Read tables and queries.

use crate::domain::latest::Latest;
use contracts::{Envelope, Event, Id, Role, Screening};
use platform::{Aggregate, Caller, Download, Error, Node, Result, Shelf, Shelved, Tx};
use std::collections::BTreeMap;

const SCREENINGS: Shelf<Screening> = Shelf::view("screening");

pub(crate) async fn project(tx: &mut Tx<'_>, events: &[Envelope]) -> Result<()> {
    let mut cases = BTreeMap::<&str, Latest>::new();
    for event in events {
        let is_first = !cases.contains_key(event.stream.as_str());
        let latest = cases.entry(&event.stream).or_default();
        // Every other event replaces the whole screening.
        if is_first && matches!(event.event, Some(Event::ChecksRequested(_))) {
            latest.screening = SCREENINGS.get(tx.db(), &event.stream).await?.unwrap_or_default();
        }
        latest.fold(event).map_err(Error::damaged)?;
    }
    let shelved =
        |(id, latest): (&str, Latest)| Shelved { id: id.into(), owner: String::new(), message: latest.screening };
    SCREENINGS.put_all(tx.db(), cases.into_iter().map(shelved).collect()).await
}

pub(crate) async fn get(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Screening> {
    let case = node.case(&caller.token, &id).await?;
    let screening = SCREENINGS.get(node.db(), &id).await?.unwrap_or_default();
    let current = !screening.pending && case.events.iter().all(|event| screening.inputs.contains(event));
    Ok(Screening { pending: !current && !case.withdrawn && screening.failure.is_empty(), ..screening })
}

pub(crate) async fn slice(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Download> {
    let slice = get(node, caller, Id { id: id.clone() }).await?.slice.unwrap_or_default();
    let file = slice.file.ok_or_else(|| Error::not_found("slice"))?;
    if slice.restricted && !caller.is(Role::Rapporteur) && !node.parties(&id).await?.members.contains(&caller.id) {
        return Err(Error::forbidden("the licence of these data lets only the committee have them"));
    }
    node.files.download(&file.sha256, &file.name).await
}
