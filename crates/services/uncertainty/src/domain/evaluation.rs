//! A budget, filled in from its case and evaluated.

use super::supplied::fill_in;
use contracts::json::mirror;
use contracts::{Adjusted, BudgetResult, Case, Correction, Exceedance, Field, Invalid, MonteCarlo, Record};
use formats::Source;
use formats::budget::Sheet;
use metrology::estimate::Estimate;
use metrology::monte_carlo::{Draws, simulate};

/// JCGM 101, 7.2: enough for two digits of a 95 % interval.
const DRAWS: u64 = 1_000_000;
const SEED: u64 = 1;

pub(crate) struct Inputs {
    pub(crate) case: Case,
    pub(crate) correction: Correction,
    pub(crate) standing: Vec<Record>,
}

pub(crate) fn evaluate(source: &str, Inputs { case, correction, standing }: &Inputs) -> Result<BudgetResult, Invalid> {
    let observed = case.observed.clone().unwrap_or_default();
    let mut sheet: Sheet = Source::memory("the budget", source).toml().field("")?;
    let supplied = fill_in(&mut sheet, case, correction)?;
    let mut found = sheet.assess().field("")?;
    if let Some(unused) = supplied.iter().find(|symbol| !found.budget.uses(symbol)) {
        return Err(Invalid::new("", format!("the model must use `{unused}`")));
    }
    // Typing the reading in under another name is an easy slip, and doubles it.
    if (found.result.value - observed.value).abs() > (0.25 * observed.value.abs()).max(5.0) {
        return Err(Invalid::new(
            "",
            format!(
                "the result, {}, is far from the reading; `reading` and `correction` are supplied, so leave them out",
                found.result.reported
            ),
        ));
    }
    let simulation = simulate(&found.budget, Draws::Fixed(DRAWS), SEED, |_| {}).field("")?;
    found.result.warnings.extend(simulation.warnings.iter().cloned());

    let sign = if observed.extreme == "lowest" { -1.0 } else { 1.0 };
    let own = Estimate { value: sign * found.result.value, ..found.result.estimate() };
    let exceedance = |region: &String| {
        let record = standing.iter().find(|record| record.holds.contains(region) && record.id != case.id)?;
        Some(Exceedance {
            region: region.clone(),
            record_id: record.id.clone(),
            station: record.station.clone()?.name,
            value: record.value,
            expanded_uncertainty: record.expanded_uncertainty,
            probability: own.probability_above(Estimate::from_expanded(
                sign * record.value,
                record.expanded_uncertainty(),
                2.0,
            )),
        })
    };
    let decimals = catalogue::definition_of(&observed).field("")?.decimals();
    let (value, expanded_uncertainty) =
        metrology::rounding::for_archive_to(found.result.value, found.result.expanded_uncertainty, decimals as i32);
    let plots = [figures::budget::shares(&found.result), figures::budget::distribution(&simulation, &observed.unit)];
    Ok(BudgetResult {
        version: 0,
        resolved: sheet.to_toml(),
        evaluation: Some(mirror(&found.result)?),
        adjusted: Some(Adjusted { value, expanded_uncertainty }),
        monte_carlo: Some(MonteCarlo {
            draws: DRAWS,
            seed: SEED,
            mean: simulation.mean,
            standard_uncertainty: simulation.standard_uncertainty,
            coverage: simulation.coverage,
            interval: simulation.interval.into(),
            shortest_interval: simulation.shortest_interval.into(),
            linear_result_holds: simulation.validation.passed,
        }),
        side_by_side: found.side_by_side.as_ref().map(mirror).transpose()?,
        exceedance: catalogue::claim::scopes(&observed).iter().filter_map(exceedance).collect(),
        omitted: found.omitted.iter().map(mirror).collect::<Result<_, _>>()?,
        unexplained: found.unexplained.iter().map(|&name| name.into()).collect(),
        figures: plots.into_iter().map(Into::into).collect(),
        method: metrology::METHOD_VERSION.into(),
        decimals: Some(decimals),
        reading: observed.value,
        case_events: case.events.clone(),
        calibration_event: correction.event.clone(),
        questioned: correction.questioned.clone(),
        ..Default::default()
    })
}
