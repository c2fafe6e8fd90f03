use crate::domain::evaluation::{self, Inputs};
use crate::domain::{self, rests_on};
use contracts::{BudgetEvaluated, BudgetOutdated, BudgetResult, Envelope, Event, Id, RecordQuery};
use platform::{Node, Result, Tx};

pub(crate) const EVALUATE: &str = "evaluate";

pub(crate) async fn react(tx: &mut Tx<'_>, event: &Envelope) -> Result<()> {
    if !matches!(
        event.event,
        Some(Event::CaseAmended(_) | Event::CorrectionDerived(_) | Event::CalibrationQuestioned(_))
    ) {
        return Ok(());
    }
    let (budgets, version) = tx.load(&event.stream, domain::apply).await?;
    if budgets.versions.is_empty() || budgets.result.is_some_and(|result| rests_on(&result, &event.id)) {
        return Ok(());
    }
    tx.append(&event.stream, version, [BudgetOutdated {}.into()]);
    tx.enqueue(EVALUATE, &event.stream);
    Ok(())
}

pub(crate) async fn inputs(node: &Node, token: &str, id: &str) -> Result<Inputs> {
    let case = node.case(token, id).await?;
    let observed = case.observed.clone().unwrap_or_default();
    let query = RecordQuery {
        element: observed.element,
        extreme: observed.extreme,
        duration: observed.duration,
        holds: observed.regions.join(","),
        ..RecordQuery::default()
    };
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
    let (mut budgets, mut version) = (contracts::Budgets::default(), 0);
    for event in node.db().stream(id).await? {
        domain::apply(&mut budgets, &event);
        version = event.version;
    }
    let Some(latest) = budgets.versions.pop().filter(|_| budgets.stale) else { return Ok(()) };
    let inputs = inputs(node, &node.token(), id).await?;
    let result = platform::compute(move || {
        Ok(BudgetResult { version: latest.version, ..evaluation::evaluate(&latest.source, &inputs)? })
    })
    .await?;

    let mut tx = node.begin_own().await?;
    // Whatever was appended meanwhile has asked for this job again, or was its result.
    if tx.load(id, domain::apply).await?.1 == version {
        tx.append(id, version, [BudgetEvaluated { result: Some(result) }.into()]);
    }
    tx.commit().await
}
