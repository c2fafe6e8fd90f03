//! Read tables and queries.

use crate::domain::sheet;
use contracts::{Budgets, Envelope, Event, Id, Nothing, Templates};
use platform::{Caller, Node, Result, Shelf, Tx};

const BUDGETS: Shelf<Budgets> = Shelf::view("budgets");

fn show(budgets: &mut Budgets, envelope: &Envelope) {
    budgets.failure.clear();
    budgets.failure_phrase = None;
    match envelope.event.clone() {
        Some(Event::BudgetProposed(proposed)) => {
            budgets.versions.extend(proposed.budget);
            budgets.stale = true;
            budgets.withdrawn.clear();
            budgets.withdrawn_phrase = None;
        }
        Some(Event::BudgetWithdrawn(withdrawn)) => {
            budgets.result = None;
            budgets.stale = false;
            budgets.withdrawn = withdrawn.reason;
            budgets.withdrawn_phrase = withdrawn.reason_phrase;
        }
        Some(Event::BudgetOutdated(_)) => budgets.stale = true,
        Some(Event::BudgetEvaluated(evaluated)) => {
            let evaluation = evaluated.result.as_ref().and_then(|result| result.evaluation.as_ref());
            if let (Some(latest), Some(evaluation)) = (budgets.versions.last_mut(), evaluation) {
                latest.reported = evaluation.reported.clone();
            }
            budgets.result = evaluated.result;
            budgets.stale = false;
        }
        Some(Event::WorkFailed(failed)) => {
            budgets.failure = failed.cause;
            budgets.failure_phrase = failed.cause_phrase;
        }
        _ => {}
    }
}

pub(crate) async fn project(tx: &mut Tx<'_>, events: &[Envelope]) -> Result<()> {
    for event in events {
        let mut budgets = BUDGETS.get(tx.db(), &event.stream).await?.unwrap_or_default();
        show(&mut budgets, event);
        BUDGETS.put(tx.db(), &event.stream, "", &budgets).await?;
    }
    Ok(())
}

pub(crate) async fn get(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Budgets> {
    node.case(&caller.token, &id).await?;
    Ok(BUDGETS.get(node.db(), &id).await?.unwrap_or_default())
}

pub(crate) async fn templates(_: &Node, _: &Caller, _: Nothing) -> Result<Templates> {
    Ok(sheet::templates())
}
