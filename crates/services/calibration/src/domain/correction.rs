//! The correction of a case's reading.

use super::certificate::stated;
use contracts::{Allowance, Case, Certificate, Correction, Envelope, Event, Traced};
use metrology::certificate::{Medium, State, Use};
use metrology::drift;
use metrology::self_heating::{Conditions, field_difference};
use platform::{Error, Field, Result};

pub(crate) fn apply(correction: &mut Correction, envelope: &Envelope) {
    match envelope.event.clone() {
        Some(Event::CorrectionDerived(derived)) => *correction = derived.correction.unwrap_or_default(),
        Some(Event::CalibrationQuestioned(questioned)) => correction.questioned = questioned.cause,
        _ => return,
    }
    correction.event = envelope.id.clone();
}

pub(crate) fn certificate(correction: &Correction) -> Option<&Certificate> {
    correction.traced.as_ref()?.certificate.as_ref()
}

/// `siblings` are the other certificates of the same instrument.
pub(crate) fn derive(case: &Case, mut traced: Traced, siblings: &[Certificate]) -> Result<Correction> {
    let (claim, observed) = (case.claim.clone().unwrap_or_default(), case.observed.clone().unwrap_or_default());
    if observed.unit != "°C" {
        return Err(Error::conflict(format!(
            "the certificate is for a thermometer, and the case is about {}",
            observed.element
        )));
    }
    let instrument = claim.instrument.unwrap_or_default();
    let (used, on) = (
        stated(traced.certificate.as_ref().ok_or_else(|| Error::not_found("certificate"))?)?,
        observed.on.parse().map_err(Error::internal)?,
    );
    let mut found =
        used.correction(observed.value, Use::new(Some(on), instrument.current_ma)).field("certificate_id")?;
    if !instrument.serial.is_empty() && !instrument.serial.eq_ignore_ascii_case(&used.serial) {
        found.warnings.push(format!(
            "The certificate is for serial number \"{}\", and the case names \"{}\".",
            used.serial, instrument.serial
        ));
    }
    let state = if found.before_adjustment { State::AsFound } else { State::AsLeft };
    traced.figures = vec![super::figure(figures::calibration::certificate(&used, state, Some(observed.value)))];

    let drift = drift::at(observed.value, on, &used, &siblings.iter().map(stated).collect::<Result<Vec<_>>>()?)
        .field("certificate_id")?;
    traced.figures.extend(drift.as_ref().map(|drift| super::figure(figures::calibration::drift(drift, on))));
    let drift = drift.map(|drift| Allowance {
        correction: drift.correction,
        standard_uncertainty: drift.standard_uncertainty,
        basis: format!(
            "{:+.3} °C a year between certificates {} and {}{}.",
            drift.per_year,
            used.id,
            drift.other,
            if drift.extrapolated { ", extrapolated" } else { "" }
        ),
    });

    let wind = claim.synoptic.and_then(|situation| situation.wind_speed);
    let self_heating =
        used.air_speed.zip(wind).filter(|_| used.medium == Some(Medium::Air)).and_then(|(air_speed, wind)| {
            let calibration =
                Conditions { air_speed, current_ma: used.current_ma.or(instrument.current_ma).unwrap_or(1.0) };
            let field =
                Conditions { air_speed: wind, current_ma: instrument.current_ma.unwrap_or(calibration.current_ma) };
            let difference = field_difference(&instrument.model, calibration, field).ok()?;
            let basis = format!(
                "From {air_speed} m/s at {} mA to {wind} m/s at {} mA, by table 5 of García Izquierdo et al. 2019{}{}.",
                calibration.current_ma,
                field.current_ma,
                if difference.extrapolated { ", at its nearest speeds" } else { "" },
                if used.current_ma.or(instrument.current_ma).is_none() { "; the current is assumed" } else { "" }
            );
            Some(Allowance {
                correction: difference.correction,
                standard_uncertainty: difference.standard_uncertainty,
                basis,
            })
        });

    let withdrawn = traced.chain.iter().find(|link| link.status.starts_with(crate::traceability::WITHDRAWN));
    Ok(Correction {
        questioned: withdrawn
            .map(|link| format!("The calibration rests on certificate {}, which is withdrawn.", link.certificate))
            .unwrap_or_default(),
        traced: Some(traced),
        indication: observed.value,
        correction: found.correction,
        standard_uncertainty: found.standard_uncertainty,
        extrapolated: found.extrapolated,
        before_adjustment: found.before_adjustment,
        warnings: found.warnings,
        drift,
        self_heating,
        method: metrology::METHOD_VERSION.into(),
        event: String::new(),
    })
}
