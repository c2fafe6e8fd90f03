//! Read tables and queries.

use contracts::{Envelope, Event, Id, Role, Screening};
use phrasebook::phrase;
use platform::{Caller, Download, Error, Node, Result, Shelf, Shelved, Tx};
use std::borrow::Cow;
use std::collections::BTreeMap;

const SCREENINGS: Shelf<Screening> = Shelf::view("screening");

pub(crate) async fn project(tx: &mut Tx<'_>, events: &[Envelope]) -> Result<()> {
    let mut cases = BTreeMap::<&str, Cow<Screening>>::new();
    for envelope in events {
        let id = envelope.stream.as_str();
        let screening = match &envelope.event {
            Some(Event::ChecksCompleted(completed)) => {
                completed.screening.as_ref().map(Cow::Borrowed).unwrap_or_default()
            }
            Some(Event::WorkFailed(failed)) => Cow::Owned(Screening {
                failure: failed.cause.clone(),
                failure_phrase: failed.cause_phrase.clone(),
                ..Screening::default()
            }),
            Some(Event::ChecksRequested(_)) => {
                let before = match cases.remove(id) {
                    Some(screening) => screening.into_owned(),
                    None => SCREENINGS.get(tx.db(), id).await?.unwrap_or_default(),
                };
                Cow::Owned(Screening { pending: true, failure: String::new(), failure_phrase: None, ..before })
            }
            _ => continue,
        };
        cases.insert(id, screening);
    }

    let shelved = |(id, message): (&str, _)| Shelved { id: id.into(), owner: String::new(), message };
    SCREENINGS.put_all(tx.db(), cases.into_iter().map(shelved).collect()).await
}

pub(crate) async fn get(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Screening> {
    let case = node.case(&caller.token, &id).await?;
    let screening = SCREENINGS.get(node.db(), &id).await?.unwrap_or_default();
    let current = !screening.pending && case.events.iter().all(|event| screening.inputs.contains(event));
    Ok(Screening { pending: !current && !case.withdrawn && screening.failure_phrase().is_none(), ..screening })
}

pub(crate) async fn slice(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Download> {
    let slice = get(node, caller, Id { id: id.clone() }).await?.slice.unwrap_or_default();
    let file = slice.file.ok_or_else(|| Error::not_found(phrase!("no-such-slice")))?;
    if slice.restricted && !caller.is(Role::Rapporteur) && !node.parties(&id).await?.members.contains(&caller.id) {
        return Err(Error::forbidden(phrase!("slice-restricted")));
    }
    node.files.download(&file.sha256, &file.name).await
}
