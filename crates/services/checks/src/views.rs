use contracts::{Envelope, Event, Id, Screening};
use platform::{Caller, Node, Result, Shelf, Tx};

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
    for event in events {
        let mut screening = Screening::default();
        apply(&mut screening, event);
        SCREENINGS.put(tx.db(), &event.stream, "", &screening).await?;
    }
    Ok(())
}

pub(crate) async fn get(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Screening> {
    let case = node.case(&caller.token, &id).await?;
    let screening = SCREENINGS.get(node.db(), &id).await?.unwrap_or_default();
    let current = case.events.iter().all(|event| screening.inputs.contains(event));
    Ok(Screening { pending: !current && !case.withdrawn && screening.failure.is_empty(), ..screening })
}
