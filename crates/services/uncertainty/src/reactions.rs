//! A budget is evaluated again whenever the reading or its calibration changes.

use crate::domain::budget::Budget;
use crate::domain::evaluation::{self, Inputs};
use crate::messages;
use contracts::{BudgetEvaluated, BudgetOutdated, BudgetResult, BudgetWithdrawn, Envelope, Event, Id};
use phrasebook::phrase;
use platform::{Aggregate, Node, Result, Shelf, Tx};

pub(crate) const EVALUATE: &str = "evaluate";

/// For each case whose result was taken back after a restore, the calibration's event that it rests on.
const RESTORED: Shelf<String> = Shelf::private("restored result");

/// The job does nothing for a budget that has its result.
pub(crate) async fn resume(tx: &mut Tx<'_>, envelope: &Envelope) -> Result<()> {
    tx.enqueue(EVALUATE, &envelope.stream);
    if let Some(Event::BudgetEvaluated(BudgetEvaluated { result: Some(result) })) = &envelope.event {
        RESTORED.put(tx.db(), &envelope.stream, "", &result.calibration_event).await?;
    }
    Ok(())
}

/// After a restore, events come again that the service had dealt with. They must not void a ballot. Ids sort by time.
async fn is_old_news(tx: &mut Tx<'_>, envelope: &Envelope) -> Result<bool> {
    let rests_on = RESTORED.get(tx.db(), &envelope.stream).await?.unwrap_or_default();
    Ok((envelope.producer == "calibration" && envelope.id < rests_on) || tx.has_reacted_to(envelope).await?)
}

pub(crate) async fn react(tx: &mut Tx<'_>, envelope: &Envelope) -> Result<()> {
    let Some(
        Event::CaseAmended(_)
        | Event::CorrectionDerived(_)
        | Event::CorrectionWithdrawn(_)
        | Event::CalibrationQuestioned(_),
    ) = envelope.event
    else {
        return Ok(());
    };
    let budget: Budget = tx.load(&envelope.stream).await?;
    if budget.is_outdated_by(&envelope.id.as_str().into()) && !is_old_news(tx, envelope).await? {
        tx.record(&envelope.stream, BudgetOutdated {}).await?;
        tx.enqueue(EVALUATE, &envelope.stream);
    }
    Ok(())
}

pub(crate) async fn inputs(node: &Node, token: &str, id: &str) -> Result<Inputs> {
    let case = node.case(token, id).await?;
    let query = catalogue::claim::rivals(&case.observed.clone().unwrap_or_default());
    Ok(Inputs {
        case,
        correction: node.peers.calibration(&node.token()).get_correction(Id { id: id.into() }).await?.into_inner(),
        standing: node.peers.archive("").list_records(query).await?.into_inner().items,
    })
}

pub(crate) async fn evaluate(node: &Node, id: &str) -> Result<()> {
    // Old news that arrived after the result would make it look stale, and void a ballot for nothing.
    node.catch_up("submissions").await?;
    node.catch_up("calibration").await?;
    let events = node.db().stream(id).await?;
    let budget = Budget::of(&events)?;
    let Some(latest) = budget.awaiting_evaluation() else { return Ok(()) };
    let inputs = inputs(node, &node.token(), id).await?;
    let outcome: Event = if budget.fits(&inputs.case.observed.clone().unwrap_or_default()) {
        let evaluate = move || Ok(messages::result(evaluation::evaluate(&latest.source, &inputs)?, &inputs));
        let result = platform::compute(evaluate).await?;
        BudgetEvaluated { result: Some(BudgetResult { version: latest.number, ..result }) }.into()
    } else {
        BudgetWithdrawn { reason_phrase: Some(phrase!("lab-budget-of-other-element")), ..Default::default() }.into()
    };

    let mut tx = node.begin_own().await?;
    // Whatever was appended meanwhile has asked for this job again, or was its result.
    if tx.version(id).await? == events.len() as u64 {
        tx.record(id, outcome).await?;
    }
    tx.commit().await
}
