use contracts::{Envelope, Event, Id, Screening};
use platform::{Caller, Node, Result, Shelf, Tx};
use std::collections::BTreeMap;

const SCREENINGS: Shelf<Screening> = Shelf::view("screening");

pub(crate) fn apply(screening: &mut Screening, envelope: &Envelope) {
    match &envelope.event {
        Some(Event::ChecksCompleted(completed)) => *screening = completed.screening.clone().unwrap_or_default(),
        Some(Event::WorkFailed(failed)) => {
            *screening = Screening { failure: failed.cause.clone(), ..Screening::default() }
        }
        _ => {}
    }
}

pub(crate) async fn project(tx: &mut Tx<'_>, events: &[Envelope]) -> Result<()> {
    let mut latest = BTreeMap::<&str, Screening>::new();
    for event in events {
        apply(latest.entry(&event.stream).or_default(), event);
    }
    SCREENINGS.put_all(tx.db(), latest.iter().map(|(&id, screening)| (id, "", screening)).collect::<Vec<_>>()).await
}

pub(crate) async fn get(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Screening> {
    let case = node.case(&caller.token, &id).await?;
    let screening = SCREENINGS.get(node.db(), &id).await?.unwrap_or_default();
    let current = case.events.iter().all(|event| screening.inputs.contains(event));
    Ok(Screening { pending: !current && !case.withdrawn && screening.failure.is_empty(), ..screening })
}
