//! The domain's types to and from the messages of `proto/`.

use crate::domain::budget::{Budget, Refusal, Version};
use crate::domain::evaluation::{Evaluated, Inputs};
use contracts::ids::{EventId, each};
use contracts::{self as wire, Envelope, Event, Invalid, present, required};
use formats::budget::Omission;
use metrology::budget::{Contribution, Evaluation, input_name};
use metrology::monte_carlo::Simulation;
use metrology::side_by_side::SideBySide;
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

fn evaluation(found: Evaluation) -> wire::Evaluation {
    let contribution = |input: Contribution| wire::Contribution {
        name_phrase: Some(input_name(&input.name)),
        symbol: input.symbol,
        value: input.value,
        distribution: input.distribution.into(),
        standard_uncertainty: input.standard_uncertainty,
        dof: input.dof,
        sensitivity: input.sensitivity,
        share: input.share,
        ..Default::default()
    };
    wire::Evaluation {
        value: found.value,
        unit: found.unit,
        standard_uncertainty: found.standard_uncertainty,
        dof: found.dof,
        k: found.k,
        expanded_uncertainty: found.expanded_uncertainty,
        reported: found.reported,
        inputs: found.inputs.into_iter().map(contribution).collect(),
        warnings_phrases: found.warning_phrases,
        ..Default::default()
    }
}

fn monte_carlo(simulation: Simulation) -> wire::MonteCarlo {
    wire::MonteCarlo {
        draws: simulation.draws,
        seed: simulation.seed,
        mean: simulation.mean,
        standard_uncertainty: simulation.standard_uncertainty,
        coverage: simulation.coverage,
        interval: simulation.interval.into(),
        shortest_interval: simulation.shortest_interval.into(),
        linear_result_holds: simulation.validation.passed,
    }
}

fn side_by_side(second: SideBySide) -> wire::SideBySide {
    let SideBySide { mean_error, repeatability, result, en, .. } = second;
    wire::SideBySide { mean_error, repeatability, result: Some(evaluation(result)), en }
}

fn omission(omitted: Omission) -> wire::Omission {
    wire::Omission { name_phrase: Some(input_name(&omitted.name)), reason: omitted.reason, ..Default::default() }
}

/// With the names of its inputs, and with no version yet.
pub(crate) fn result(found: Evaluated, Inputs { case, correction, .. }: &Inputs) -> wire::BudgetResult {
    let (value, expanded_uncertainty) = found.adjusted;
    let plots =
        [figures::budget::shares(&found.linear), figures::budget::distribution(&found.simulation, &found.linear.unit)];
    wire::BudgetResult {
        resolved: found.resolved,
        evaluation: Some(wire::Evaluation { warnings_phrases: found.warnings, ..evaluation(found.linear) }),
        adjusted: Some(wire::Adjusted { value, expanded_uncertainty }),
        monte_carlo: Some(monte_carlo(found.simulation)),
        side_by_side: found.side_by_side.map(side_by_side),
        exceedance: found.exceedance,
        omitted: found.omitted.into_iter().map(omission).collect(),
        unexplained_phrases: found.unexplained.iter().map(|expected| input_name(expected.name)).collect(),
        figures: each(plots),
        method: found.method.version.into(),
        decimals: Some(found.decimals),
        reading: case.observed.as_ref().map_or(0.0, |observed| observed.value),
        case_events: case.events.clone(),
        calibration_event: correction.event.clone(),
        questioned_phrase: correction.questioned_phrase(),
        ..Default::default()
    }
}
