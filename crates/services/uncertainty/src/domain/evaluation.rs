//! A budget, filled in from its case and evaluated by the present method.

use super::supplied::fill_in;
use contracts::{Case, Correction, Exceedance, Field, Invalid, Observed, Record};
use formats::Source;
use formats::budget::{Omission, Sheet};
use metrology::budget::Evaluation;
use metrology::estimate::Estimate;
use metrology::method::Method;
use metrology::monte_carlo::Simulation;
use metrology::side_by_side::SideBySide;
use metrology::template::{Expected, Template};
use phrasebook::{Phrase, phrase};

pub(crate) struct Inputs {
    pub(crate) case: Case,
    pub(crate) correction: Correction,
    pub(crate) standing: Vec<Record>,
}

pub(crate) struct Evaluated {
    pub(crate) method: &'static Method,
    /// The budget's file with the supplied inputs filled in, from which `verify` computes it again.
    pub(crate) resolved: String,
    pub(crate) linear: Evaluation,
    pub(crate) simulation: Simulation,
    /// Those of both, and of the template.
    pub(crate) warnings: Vec<Phrase>,
    pub(crate) side_by_side: Option<SideBySide>,
    /// The value and its U as the archive would keep them, to so many `decimals`.
    pub(crate) adjusted: (f64, f64),
    pub(crate) decimals: u32,
    pub(crate) exceedance: Vec<Exceedance>,
    pub(crate) omitted: Vec<Omission>,
    /// The template's contributions that are left out with no reason given.
    pub(crate) unexplained: Vec<&'static Expected>,
}

pub(crate) fn evaluate(source: &str, Inputs { case, correction, standing }: &Inputs) -> Result<Evaluated, Invalid> {
    let observed = case.observed.clone().unwrap_or_default();
    let mut sheet: Sheet = Source::memory("the budget", source).toml().field("")?;
    let supplied = fill_in(&mut sheet, case, correction)?;
    let read = sheet.assess().field("")?;
    if let Some(&symbol) = supplied.iter().find(|symbol| !read.budget.uses(symbol)) {
        return Err(Invalid::new("", phrase!("model-lacks-supplied-input", symbol)));
    }

    let method = Method::present();
    let linear = (method.evaluate)(&read.budget).field("")?;
    // Typing the reading in under another name is an easy slip, and doubles it.
    if (linear.value - observed.value).abs() > (0.25 * observed.value.abs()).max(5.0) {
        return Err(Invalid::new("", phrase!("budget-far-from-reading", result = linear.reported)));
    }
    let simulation = (method.simulate)(&read.budget).field("")?;

    let template = sheet.template.as_deref().and_then(Template::named);
    let unexplained = template.map(|template| template.unexplained(&read.budget, &sheet.omitted)).unwrap_or_default();
    let mut warnings = linear.warning_phrases.clone();
    warnings.extend(unexplained.iter().map(|expected| expected.left_out()));
    warnings.extend(simulation.warning_phrases.iter().cloned());

    let decimals = catalogue::definition_of(&observed).field("")?.decimals();
    let others = Vec::from_iter(standing.iter().filter(|record| record.id != case.id));
    Ok(Evaluated {
        method,
        resolved: sheet.to_toml(),
        adjusted: (method.round)(linear.value, linear.expanded_uncertainty, decimals as i32),
        decimals,
        exceedance: exceedance(linear.estimate(), &observed, &others),
        linear,
        simulation,
        warnings,
        side_by_side: read.side_by_side,
        omitted: read.omitted,
        unexplained,
    })
}

/// For each region of the claim in which one of the `standing` records holds.
fn exceedance(result: Estimate, observed: &Observed, standing: &[&Record]) -> Vec<Exceedance> {
    let sign = if observed.extreme == "lowest" { -1.0 } else { 1.0 };
    let own = Estimate { value: sign * result.value, ..result };
    let in_region = |region: String| {
        let record = standing.iter().find(|record| record.holds.contains(&region))?;
        let theirs = Estimate::from_expanded(sign * record.value, record.expanded_uncertainty(), 2.0);
        Some(Exceedance {
            region,
            record_id: record.id.clone(),
            station: record.station.clone()?.name,
            value: record.value,
            expanded_uncertainty: record.expanded_uncertainty,
            probability: own.probability_above(theirs),
        })
    };
    catalogue::claim::scopes(observed).into_iter().filter_map(in_region).collect()
}
