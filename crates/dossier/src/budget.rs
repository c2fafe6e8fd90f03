//! Computes a dossier's budget and correction again, each by the method that it names.

use crate::package::BUDGET;
use crate::{Fault, fault};
use contracts::{BudgetResult, Case, Dossier, Motion, Statement, Verdict, json};
use metrology::budget::Evaluation;
use metrology::certificate::{Certificate, Use};
use metrology::method::Method;

fn same(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * a.abs().max(1.0)
}

/// The correction from the certificate, the budget from its inputs, and the verdict's value from the budget.
///
/// Gives the budget's result. What was made by a later release's method is not run: see [`not_recomputed`].
pub(crate) fn recompute(dossier: &Dossier) -> Result<Option<String>, Fault> {
    let Some(budget) = &dossier.budget else { return Ok(None) };
    let adjusting = dossier.verdicts.last().filter(|verdict| verdict.decision() == Motion::AcceptAdjusted);
    let Some(method) = Method::named(&budget.method) else {
        if let Some(verdict) = adjusting {
            let logged = budget.adjusted.unwrap_or_default();
            let reported = budget.evaluation.as_ref().map_or("", |evaluation| &evaluation.reported);
            check_verdict(verdict, (logged.value, logged.expanded_uncertainty), reported)?;
        }
        return Ok(None);
    };

    let found = evaluate(budget, method)?;
    if let Some(verdict) = adjusting {
        let decimals = budget.decimals.unwrap_or(1).min(9) as i32;
        check_verdict(verdict, (method.round)(found.value, found.expanded_uncertainty, decimals), &found.reported)?;
        check_supplied_inputs(dossier, &found)?;
    }
    Ok(Some(found.reported))
}

fn is_of_a_later_release(version: &str) -> bool {
    let number = |version: &str| version.strip_prefix("metrology/")?.parse::<u32>().ok();
    number(version) > number(metrology::METHOD_VERSION)
}

/// A caution for each result whose method is a later one than this version has. Any other unknown method is a fault.
pub(crate) fn not_recomputed(dossier: &Dossier) -> Result<Vec<Fault>, Fault> {
    let correction = dossier.correction.as_ref().filter(|correction| correction.traced.is_some());
    let results = [
        correction.map(|correction| ("the correction", &correction.method)),
        dossier.budget.as_ref().map(|budget| ("the budget", &budget.method)),
    ];

    let mut cautions = Vec::new();
    for (result, method) in results.into_iter().flatten().filter(|(_, method)| Method::named(method).is_none()) {
        if !is_of_a_later_release(method) {
            return Err(fault(result, format!("{method:?} is no method")));
        }
        cautions.push(fault(result, format!("it was not computed again, since this version does not have {method}")));
    }
    Ok(cautions)
}

/// It has to give what the log says.
fn evaluate(budget: &BudgetResult, method: &Method) -> Result<Evaluation, Fault> {
    let read = formats::budget::read(&formats::Source::memory(BUDGET, &budget.resolved))
        .map_err(|cause| fault(BUDGET, cause.cause))?;
    let found = (method.evaluate)(&read.budget).map_err(|cause| fault(BUDGET, cause))?;
    let logged = budget.evaluation.clone().unwrap_or_default();
    if !same(found.value, logged.value) || !same(found.expanded_uncertainty, logged.expanded_uncertainty) {
        return Err(fault(BUDGET, format!("it gives {}, and the log says {}", found.reported, logged.reported)));
    }
    Ok(found)
}

/// `adjusted` is the budget's value and its U, rounded for the archive.
fn check_verdict(verdict: &Verdict, adjusted: (f64, f64), reported: &str) -> Result<(), Fault> {
    if adjusted != (verdict.value, verdict.expanded_uncertainty()) {
        return Err(fault("the verdict", format!("its value is not the budget's {reported}")));
    }
    Ok(())
}

/// The budget's reading has to be the case's, and its correction the certificate's.
fn check_supplied_inputs(dossier: &Dossier, found: &Evaluation) -> Result<(), Fault> {
    let case = dossier.case.clone().unwrap_or_default();
    let mut expected = vec![("reading", case.observed.as_ref().map_or(0.0, |observed| observed.value))];
    if let Some(logged) = &dossier.correction
        && let Some(statement) =
            logged.traced.as_ref().and_then(|traced| traced.certificate.as_ref()?.statement.as_ref())
    {
        let correction = match Method::named(&logged.method) {
            Some(method) => correct(&case, statement, method)?,
            None => logged.correction,
        };
        expected.push(("correction", correction));
    }
    for (symbol, value) in expected {
        if !found.inputs.iter().any(|input| input.symbol == symbol && same(input.value, value)) {
            let cause = format!("its `{symbol}` is not the {value} that the case and its certificate give");
            return Err(fault(BUDGET, cause));
        }
    }
    Ok(())
}

fn correct(case: &Case, statement: &Statement, method: &Method) -> Result<f64, Fault> {
    let certificate: Certificate = json::extract(statement).map_err(|cause| fault("the certificate", cause))?;
    let observed = case.observed.clone().unwrap_or_default();
    let claim = case.claim.clone().unwrap_or_default();
    let indication = catalogue::claim::indication(&claim, &observed, certificate.quantity);
    let field = Use::new(observed.on.parse().ok(), None).indicating(indication);
    let derived = (method.correct)(&certificate, observed.value, field);
    Ok(derived.map_err(|cause| fault("the certificate", cause))?.correction)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_later_method_is_a_caution_and_a_made_up_one_is_a_fault() {
        let cautions = |method: &str| {
            let budget = Some(BudgetResult { method: method.into(), ..BudgetResult::default() });
            not_recomputed(&Dossier { budget, ..Dossier::default() }).map(|cautions| cautions.len())
        };
        assert_eq!([metrology::METHOD_VERSION, "metrology/99"].map(cautions), [Ok(0), Ok(1)]);
        assert!(["", "x", "metrology/0"].map(cautions).iter().all(Result::is_err));
    }
}
