//! Computes a dossier's budget again.

use crate::package::BUDGET;
use crate::{Fault, fault};
use contracts::{Dossier, Motion, json};

/// The correction from the certificate, the budget from its inputs, and the verdict's value from the budget.
pub(crate) fn recompute(dossier: &Dossier) -> Result<Option<String>, Fault> {
    let Some(budget) = &dossier.budget else { return Ok(None) };
    let found = formats::budget::read(&formats::Source::memory(BUDGET, &budget.resolved))
        .map_err(|cause| fault(BUDGET, cause.cause))?
        .result;
    let same = |a: f64, b: f64| (a - b).abs() <= 1e-9 * a.abs().max(1.0);
    let logged = budget.evaluation.clone().unwrap_or_default();
    if !same(found.value, logged.value) || !same(found.expanded_uncertainty, logged.expanded_uncertainty) {
        return Err(fault(BUDGET, format!("it gives {}, and the log says {}", found.reported, logged.reported)));
    }
    let Some(verdict) = dossier.verdicts.last().filter(|verdict| verdict.decision() == Motion::AcceptAdjusted) else {
        return Ok(Some(found.reported));
    };
    let decimals = budget.decimals.unwrap_or(1).min(9) as i32;
    if metrology::rounding::for_archive_to(found.value, found.expanded_uncertainty, decimals)
        != (verdict.value, verdict.expanded_uncertainty())
    {
        return Err(fault("the verdict", format!("its value is not the budget's {}", found.reported)));
    }
    let case = dossier.case.clone().unwrap_or_default();
    let observed = case.observed.unwrap_or_default();
    let mut expected = vec![("reading", observed.value)];
    if let Some(statement) = dossier
        .correction
        .as_ref()
        .and_then(|correction| correction.traced.as_ref()?.certificate.as_ref()?.statement.as_ref())
    {
        let certificate: metrology::certificate::Certificate =
            json::extract(statement).map_err(|cause| fault("the certificate", cause))?;
        let indication = catalogue::claim::indication(&case.claim.unwrap_or_default(), &observed, certificate.quantity);
        let field = metrology::certificate::Use::new(observed.on.parse().ok(), None).indicating(indication);
        let derived = certificate.correction(observed.value, field);
        expected.push(("correction", derived.map_err(|cause| fault("the certificate", cause))?.correction));
    }
    match expected
        .into_iter()
        .find(|&(symbol, value)| !found.inputs.iter().any(|input| input.symbol == symbol && same(input.value, value)))
    {
        Some((symbol, value)) => {
            Err(fault(BUDGET, format!("its `{symbol}` is not the {value} that the case and its certificate give")))
        }
        None => Ok(Some(found.reported)),
    }
}
