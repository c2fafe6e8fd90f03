//! A case, its reading and its correction.

use crate::domain::case::{CaseCalibration, Proceedings, Progress};
use crate::domain::correction::{Allowance, Correction, Reading};
use contracts::ids::{ElementName, each};
use contracts::{self as wire, Envelope, Event, Invalid, or_empty, present, required};
use metrology::Quantity;
use platform::Aggregate;

/// `None` while the case has no calibration.
pub(crate) fn certificate_of(correction: &wire::Correction) -> Option<&wire::Certificate> {
    correction.traced.as_ref()?.certificate.as_ref()
}

impl Aggregate for CaseCalibration {
    fn fold(&mut self, envelope: &Envelope) -> Result<(), Invalid> {
        match &envelope.event {
            Some(Event::CorrectionDerived(derived)) => {
                let used = required("certificate", derived.correction.as_ref().and_then(certificate_of))?;
                self.derived(envelope.id.as_str().into(), used.organisation.as_str().into());
            }
            Some(Event::CorrectionWithdrawn(_)) => self.withdrawn(),
            _ => {}
        }
        Ok(())
    }
}

pub(crate) fn proceedings(case: &wire::Case, parties: wire::Parties) -> Proceedings {
    let progress = match (case.withdrawn, parties.closed, parties.decided) {
        (true, ..) | (false, true, false) => Progress::Abandoned,
        (false, true, true) => Progress::Decided,
        (false, false, _) => Progress::Open,
    };
    Proceedings { progress, asked: each(parties.laboratories) }
}

pub(crate) fn element_of(case: &wire::Case) -> ElementName {
    or_empty(case.observed.as_ref().map(|observed| &observed.element)).into()
}

/// As an instrument for that quantity took it.
pub(crate) fn reading(case: &wire::Case, quantity: Quantity) -> Reading {
    let observed = case.observed.clone().unwrap_or_default();
    let claim = case.claim.clone().unwrap_or_default();
    let indication = catalogue::claim::indication(&claim, &observed, quantity);
    let instrument = claim.instrument.unwrap_or_default();
    Reading {
        element: observed.element.into(),
        amendment: present(case.amendment.clone()),
        value: observed.value,
        unit: observed.unit,
        indication,
        states_intensity: claim.intensity_mm_h.is_some(),
        on: observed.on.parse().ok(),
        model: instrument.model,
        serial: present(instrument.serial),
        current_ma: instrument.current_ma,
        wind_speed: claim.synoptic.and_then(|situation| situation.wind_speed),
    }
}

impl From<Allowance> for wire::Allowance {
    fn from(Allowance { correction, standard_uncertainty, basis }: Allowance) -> Self {
        Self { correction, standard_uncertainty, basis_phrase: Some(basis), ..Self::default() }
    }
}

impl TryFrom<&wire::Allowance> for Allowance {
    type Error = Invalid;

    fn try_from(allowance: &wire::Allowance) -> Result<Self, Invalid> {
        Ok(Self {
            correction: allowance.correction,
            standard_uncertainty: allowance.standard_uncertainty,
            basis: required("basis", allowance.basis_phrase())?,
        })
    }
}

/// `traced` is its certificate.
pub(crate) fn with_certificate(correction: Correction, traced: wire::Traced) -> wire::Correction {
    wire::Correction {
        traced: Some(traced),
        method: correction.method,
        element: or_empty(correction.element),
        amendment: or_empty(correction.amendment),
        indication: correction.reading,
        correction: correction.value,
        standard_uncertainty: correction.standard_uncertainty,
        extrapolated: correction.extrapolated,
        before_adjustment: correction.before_adjustment,
        warnings_phrases: correction.warnings,
        drift: correction.drift.map(Into::into),
        drift_certificate_ids: each(correction.drift_certificates),
        self_heating: correction.self_heating.map(Into::into),
        questioned_phrase: correction.doubt,
        ..wire::Correction::default()
    }
}

impl TryFrom<&wire::Correction> for Correction {
    type Error = Invalid;

    fn try_from(stored: &wire::Correction) -> Result<Self, Invalid> {
        Ok(Self {
            certificate: required("certificate", certificate_of(stored))?.id.as_str().into(),
            method: stored.method.clone(),
            element: present(stored.element.clone()),
            amendment: present(stored.amendment.clone()),
            reading: stored.indication,
            value: stored.correction,
            standard_uncertainty: stored.standard_uncertainty,
            extrapolated: stored.extrapolated,
            before_adjustment: stored.before_adjustment,
            warnings: stored.warnings_phrases(),
            drift: stored.drift.as_ref().map(TryInto::try_into).transpose()?,
            drift_certificates: each(stored.drift_certificate_ids.clone()),
            self_heating: stored.self_heating.as_ref().map(TryInto::try_into).transpose()?,
            doubt: stored.questioned_phrase(),
        })
    }
}
