//! The domain's types from the messages of `proto/`.

use crate::domain::budget::{Budget, Refusal, Version};
use contracts::ids::{EventId, each};
use contracts::{Envelope, Event, Invalid, present, required};
use platform::{Aggregate, Error};

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Overtaken(_) => Self::overtaken(refusal),
            Refusal::TooManyVersions | Refusal::NoBudget => Self::conflict(refusal),
        }
    }
}

impl Aggregate for Budget {
    fn fold(&mut self, envelope: &Envelope) -> Result<(), Invalid> {
        match &envelope.event {
            Some(Event::BudgetProposed(proposed)) => {
                let budget = required("budget", proposed.budget.as_ref())?;
                let element = present(budget.element.clone());
                self.proposed(Version { number: budget.version, source: budget.source.clone(), element });
            }
            Some(Event::BudgetWithdrawn(_)) => self.withdrawn(),
            Some(Event::BudgetOutdated(_)) => self.outdated(),
            Some(Event::BudgetEvaluated(evaluated)) => {
                let result = required("result", evaluated.result.as_ref())?;
                let mut rests_on: Vec<EventId> = each(result.case_events.clone());
                rests_on.extend(present(result.calibration_event.clone()));
                self.evaluated(rests_on, required("evaluation", result.evaluation.as_ref())?.unit.clone());
            }
            _ => {}
        }
        Ok(())
    }
}
