//! A budget, filled in from its case and evaluated.

use super::sheet::CORRECTION;
use contracts::json::mirror;
use contracts::{Adjusted, BudgetResult, Case, Correction, Exceedance, Figure, MonteCarlo, Observed, Record};
use formats::Source;
use formats::budget::{Amount, Entry, Sheet};
use metrology::estimate::Estimate;
use metrology::monte_carlo::{Draws, simulate};
use platform::{Error, Field, Result};

/// JCGM 101, 7.2: enough for two digits of a 95 % interval.
const DRAWS: u64 = 1_000_000;
const SEED: u64 = 1;

pub(crate) struct Inputs {
    pub(crate) case: Case,
    pub(crate) correction: Correction,
    pub(crate) standing: Vec<Record>,
}

/// Puts in the reading and whatever the calibration gives. Gives the symbols that the model must then use.
fn fill_in(sheet: &mut Sheet, observed: &Observed, correction: &Correction) -> Result<Vec<&'static str>> {
    if sheet.unit.get_or_insert_with(|| observed.unit.clone()) != &observed.unit {
        return Err(Error::invalid("", format!("a case's budget is in {}", observed.unit)));
    }
    // Ties compare the U of one record with that of another, so all must mean the same.
    if sheet.k.is_some_and(|k| k != 2.0) || sheet.coverage.is_some_and(|p| !(0.95..=0.955).contains(&p)) {
        return Err(Error::invalid("", "a case's budget has k = 2 or coverage = 0.95"));
    }
    let mut supplied = vec![("reading", "Reading", observed.value, None)];
    if correction.traced.is_some() {
        supplied.push((CORRECTION, "Calibration", correction.correction, Some(correction.standard_uncertainty)));
    }
    supplied.extend(correction.drift.as_ref().map(|drift| {
        ("certificate_drift", "Drift between certificates", drift.correction, Some(drift.standard_uncertainty))
    }));
    for (place, &(symbol, name, value, uncertainty)) in supplied.iter().enumerate() {
        let at = sheet.input.iter().position(|entry| entry.symbol().eq_ignore_ascii_case(symbol));
        let mut entry = at.map_or_else(|| Entry::new(name, symbol, value), |at| sheet.input.remove(at));
        let typed = uncertainty.is_some()
            && at.is_some()
            && (entry.value.is_some() || entry.standard.is_some() || entry.expanded.is_some());
        if typed || entry.value.is_some_and(|own| (own - value).abs() > 1e-6) {
            return Err(Error::invalid(
                "",
                format!("\"{}\" comes from the case and its calibration; leave out its figures", entry.name),
            ));
        }
        (entry.symbol, entry.value, entry.standard) =
            (Some(symbol.into()), Some(value), uncertainty.map(Amount::Absolute).or(entry.standard));
        sheet.input.insert(place.min(sheet.input.len()), entry);
    }
    // Drift comes and goes with other certificates, so a model cannot be expected to name it.
    if let Some(model) =
        sheet.model.as_mut().filter(|model| correction.drift.is_some() && !model.contains("certificate_drift"))
    {
        *model = format!("({model}) + certificate_drift");
    }
    Ok(supplied.into_iter().map(|input| input.0).collect())
}

pub(crate) fn evaluate(source: &str, Inputs { case, correction, standing }: &Inputs) -> Result<BudgetResult> {
    let observed = case.observed.clone().unwrap_or_default();
    let mut sheet: Sheet = Source::memory("the budget", source).toml().field("")?;
    let supplied = fill_in(&mut sheet, &observed, correction)?;
    let mut found = sheet.assess().field("")?;
    if let Some(unused) = supplied.iter().find(|symbol| !found.budget.uses(symbol)) {
        return Err(Error::invalid("", format!("the model must use `{unused}`")));
    }
    // Typing the reading in under another name is an easy slip, and doubles it.
    if (found.result.value - observed.value).abs() > (0.25 * observed.value.abs()).max(5.0) {
        return Err(Error::invalid(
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
    let (value, expanded_uncertainty) =
        metrology::rounding::for_archive(found.result.value, found.result.expanded_uncertainty);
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
        exceedance: observed.regions.iter().filter_map(exceedance).collect(),
        omitted: found.omitted.iter().map(mirror).collect::<std::result::Result<_, _>>()?,
        unexplained: found.unexplained.iter().map(|&name| name.into()).collect(),
        figures: plots.into_iter().map(|plot| Figure { title: plot.title, svg: plot.svg }).collect(),
        method: metrology::METHOD_VERSION.into(),
        reading: observed.value,
        case_events: case.events.clone(),
        calibration_event: correction.event.clone(),
        questioned: correction.questioned.clone(),
    })
}
