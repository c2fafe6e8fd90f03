//! Whether a dossier's results are of its own claim, and not of one that was amended since.

use crate::{Fault, fault};
use contracts::{Correction, Dossier, Envelope, Event, Motion, Observed, json};
use metrology::certificate::Certificate;

fn is_for(correction: &Correction, observed: &Observed) -> bool {
    let statement = correction.traced.as_ref().and_then(|traced| traced.certificate.as_ref()?.statement.as_ref());
    let Some(statement) = statement else { return true };
    let unit = json::extract::<Certificate>(statement).map(|certificate| certificate.quantity.reading_unit());
    correction.indication == observed.value && unit == Ok(&observed.unit)
}

/// `cited` are the events that the dossier was assembled from.
pub(crate) fn outdated(cited: &[&Envelope], dossier: &Dossier) -> Vec<Fault> {
    let last = |is_wanted: fn(&Event) -> bool| {
        cited.iter().rev().find(|envelope| envelope.event.as_ref().is_some_and(is_wanted)).map(|envelope| &envelope.id)
    };
    let claim_event = last(|event| matches!(event, Event::CaseFiled(_) | Event::CaseAmended(_)));
    let calibration = last(|event| matches!(event, Event::CorrectionDerived(_) | Event::CalibrationQuestioned(_)));
    let case = dossier.case.clone().unwrap_or_default();
    let (Some(claim_event), Some(claim), Some(observed)) = (claim_event, case.claim, case.observed) else {
        return Vec::new();
    };

    let mut faults = Vec::new();
    if let Some(screening) = &dossier.screening {
        let mut submitted = cited.iter().filter(|envelope| envelope.producer == "submissions").map(|event| &event.id);
        if !screening.inputs.contains(claim_event) {
            faults.push(fault("the checks", "they are of another claim than the one that was judged"));
        } else if !submitted.all(|event| screening.inputs.contains(event)) {
            faults.push(fault("the checks", "they ran before the last change to the evidence"));
        } else if calibration.is_some_and(|event| !screening.inputs.contains(event)) {
            faults.push(fault("the checks", "they ran before the last change to the calibration"));
        }
    }
    if let Some(correction) = &dossier.correction {
        let amendment = last(|event| matches!(event, Event::CaseAmended(_)));
        // In a case of an earlier release, a correction may not name its amendment.
        let names_it = dossier.verdicts.last().is_some_and(|verdict| verdict.results_awaited);
        let missed_it = names_it && amendment.is_some_and(|event| *event != correction.amendment);
        if missed_it || !is_for(correction, &observed) {
            faults.push(fault("the correction", "it is of another claim than the one that was judged"));
        }
    }
    if let Some(budget) = &dossier.budget {
        let unit = budget.evaluation.as_ref().map(|evaluation| &evaluation.unit);
        if budget.reading != observed.value || unit != Some(&observed.unit) || !budget.case_events.contains(claim_event)
        {
            faults.push(fault("the budget", "it is of another claim than the one that was judged"));
        } else if calibration.is_some_and(|event| *event != budget.calibration_event) {
            faults.push(fault("the budget", "it was evaluated before the last change to the calibration"));
        }
    }
    if let Some(verdict) = dossier.verdicts.last().filter(|verdict| verdict.decision() == Motion::AcceptObserved) {
        // Releases up to 0.2.0 did not round a converted value.
        let allowed =
            [catalogue::claim::as_observed(&claim, &observed), (observed.value, observed.expanded_uncertainty)];
        if !allowed.contains(&(verdict.value, verdict.expanded_uncertainty)) {
            faults.push(fault("the verdict", "it accepts the claim as observed, but at another value"));
        }
    }
    faults
}
