pub(crate) mod evaluation;
pub(crate) mod sheet;

use contracts::{BudgetResult, Budgets, Envelope, Event};

pub(crate) fn apply(budgets: &mut Budgets, envelope: &Envelope) {
    match envelope.event.clone() {
        Some(Event::BudgetProposed(proposed)) => {
            budgets.versions.extend(proposed.budget);
            (budgets.stale, budgets.failure) = (true, String::new());
        }
        Some(Event::BudgetOutdated(_)) => (budgets.stale, budgets.failure) = (true, String::new()),
        Some(Event::BudgetEvaluated(evaluated)) => {
            if let Some((latest, evaluation)) =
                budgets.versions.last_mut().zip(evaluated.result.as_ref().and_then(|result| result.evaluation.as_ref()))
            {
                latest.reported = evaluation.reported.clone();
            }
            (budgets.result, budgets.stale, budgets.failure) = (evaluated.result, false, String::new());
        }
        Some(Event::WorkFailed(failed)) => budgets.failure = failed.cause,
        _ => {}
    }
}

/// Whether a result has already taken in an event of another service.
pub(crate) fn rests_on(result: &BudgetResult, event: &str) -> bool {
    result.calibration_event == event || result.case_events.iter().any(|known| known == event)
}
