//! The correction of a case's reading.

use super::certificate::Certificate;
use super::refusal::Refusal;
use catalogue::claim::share_an_instrument;
use contracts::ids::{CertificateId, ElementName, EventId};
use jiff::civil::Date;
use metrology::Quantity;
use metrology::certificate::{Certificate as Stated, Medium, State, Use};
use metrology::drift::{self, Drift};
use metrology::method::Method;
use metrology::self_heating::{Conditions, field_difference};
use phrasebook::{Phrase, phrase};

/// The usual current through a Pt100, in mA.
const USUAL_CURRENT: f64 = 1.0;

/// A case's reading, and how it was taken.
#[derive(Debug, Clone)]
pub(crate) struct Reading {
    pub(crate) element: ElementName,
    /// The last amendment of the claim.
    pub(crate) amendment: Option<EventId>,
    /// In the element's own unit.
    pub(crate) value: f64,
    pub(crate) unit: String,
    /// What the instrument indicated, where that is not the reading itself.
    pub(crate) indication: Option<f64>,
    pub(crate) states_intensity: bool,
    /// `None` if only the month or the year is known.
    pub(crate) on: Option<Date>,
    pub(crate) model: String,
    pub(crate) serial: Option<String>,
    pub(crate) current_ma: Option<f64>,
    /// In m/s.
    pub(crate) wind_speed: Option<f64>,
}

/// A further correction.
#[derive(Debug, Clone)]
pub(crate) struct Allowance {
    pub(crate) correction: f64,
    pub(crate) standard_uncertainty: f64,
    pub(crate) basis: Phrase,
}

#[derive(Debug, Clone)]
pub(crate) struct Correction {
    pub(crate) certificate: CertificateId,
    /// The version of its method.
    pub(crate) method: String,
    /// Releases up to 0.2.0 did not record it.
    pub(crate) element: Option<ElementName>,
    pub(crate) amendment: Option<EventId>,
    pub(crate) reading: f64,
    /// To be added to the reading.
    pub(crate) value: f64,
    pub(crate) standard_uncertainty: f64,
    pub(crate) extrapolated: bool,
    pub(crate) before_adjustment: bool,
    pub(crate) warnings: Vec<Phrase>,
    pub(crate) drift: Option<Allowance>,
    /// The instrument's other certificate, which gave the drift. There are several only if they share a number.
    pub(crate) drift_certificates: Vec<CertificateId>,
    pub(crate) self_heating: Option<Allowance>,
    /// Why it can no longer be relied on.
    pub(crate) doubt: Option<Phrase>,
}

impl Correction {
    /// Whether its instrument could have measured that.
    pub(crate) fn serves(&self, element: &ElementName) -> bool {
        self.element.as_ref().is_none_or(|own| share_an_instrument(own.as_str(), element.as_str()))
    }

    /// Whether recording this after `known` would tell nobody anything, and only void a ballot. The wording of a doubt
    /// is no news.
    pub(crate) fn repeats(&self, known: &Self) -> bool {
        self.substance() == known.substance()
    }

    /// Words are in English here, since that is all that earlier releases stored.
    fn substance(&self) -> impl PartialEq {
        let allowance =
            |allowance: &Allowance| (allowance.correction, allowance.standard_uncertainty, allowance.basis.english());
        (
            (&self.certificate, &self.method, &self.amendment),
            (self.reading, self.value, self.standard_uncertainty),
            (self.extrapolated, self.before_adjustment, self.doubt.is_some()),
            Vec::from_iter(self.warnings.iter().map(Phrase::english)),
            (self.drift.as_ref().map(allowance), self.self_heating.as_ref().map(allowance)),
        )
    }
}

pub(crate) struct Derived {
    pub(crate) correction: Correction,
    pub(crate) figures: Vec<figures::Figure>,
}

impl Reading {
    /// Gives its day, if a certificate for that quantity can correct it.
    fn fit_for(&self, quantity: Quantity) -> Result<Date, Refusal> {
        if self.unit != quantity.reading_unit() {
            return Err(Refusal::OtherQuantity { certificate: quantity, element: self.element.clone() });
        }
        if quantity == Quantity::RainIntensity && self.indication.is_none() {
            return Err(Refusal::NoIntensity);
        }
        self.on.ok_or(Refusal::NoDay)
    }
}

/// `siblings` are the other certificates of the same instrument.
pub(crate) fn derive(reading: &Reading, used: &Certificate, siblings: &[Certificate]) -> Result<Derived, Refusal> {
    let stated = &used.stated;
    let uncorrectable = |cause: metrology::Error| Refusal::Uncorrectable(cause.phrase());
    let on = reading.fit_for(stated.quantity)?;
    let field = Use::new(Some(on), reading.current_ma).indicating(reading.indication);
    stated.check_reading(reading.value, field).map_err(Refusal::Uncorrectable)?;
    let method = Method::present();
    let found = (method.correct)(stated, reading.value, field).map_err(uncorrectable)?;

    let mut warnings = found.warning_phrases;
    warnings.extend(basis_warning(reading, stated.quantity));
    if let Some(claimed) = reading.serial.as_deref().filter(|serial| !serial.eq_ignore_ascii_case(&stated.serial)) {
        warnings.push(phrase!("lab-warning-other-serial", certified = stated.serial.as_str(), claimed));
    }

    let indication = reading.indication.unwrap_or(reading.value);
    let alike = siblings.iter().map(|other| &other.stated).filter(|other| other.quantity == stated.quantity);
    let drift = drift::at(indication, on, stated, &Vec::from_iter(alike.cloned())).map_err(uncorrectable)?;
    let gave_the_drift =
        |other: &&Certificate| drift.as_ref().is_some_and(|drift| drift.other == other.reference.number);

    let state = if found.before_adjustment { State::AsFound } else { State::AsLeft };
    let mut plots = vec![figures::calibration::certificate(stated, state, Some(indication))];
    plots.extend(drift.as_ref().map(|drift| figures::calibration::drift(drift, stated.quantity.unit(), on)));

    let correction = Correction {
        certificate: used.id.clone(),
        method: method.version.into(),
        element: Some(reading.element.clone()),
        amendment: reading.amendment.clone(),
        reading: reading.value,
        value: found.correction,
        standard_uncertainty: found.standard_uncertainty,
        extrapolated: found.extrapolated,
        before_adjustment: found.before_adjustment,
        warnings,
        drift: drift.as_ref().map(|drift| drift_allowance(drift, reading, stated)),
        drift_certificates: siblings.iter().filter(gave_the_drift).map(|other| other.id.clone()).collect(),
        self_heating: self_heating(reading, stated),
        doubt: None,
    };
    Ok(Derived { correction, figures: plots })
}

/// Where the certificate may have been read at another value than the instrument saw.
fn basis_warning(reading: &Reading, quantity: Quantity) -> Option<Phrase> {
    match (quantity, reading.indication) {
        (Quantity::Pressure, None) => Some(phrase!("lab-warning-no-station-pressure")),
        (Quantity::RainIntensity, Some(intensity)) if !reading.states_intensity => {
            Some(phrase!("lab-warning-mean-intensity", intensity))
        }
        _ => None,
    }
}

fn drift_allowance(drift: &Drift, reading: &Reading, used: &Stated) -> Allowance {
    let rate = drift.per_year;
    let unit = used.quantity.unit();
    let (used, other) = (used.id.as_str(), drift.other.as_str());
    let basis = if drift.extrapolated {
        phrase!("lab-basis-drift-extrapolated", rate, unit, used, other)
    } else {
        phrase!("lab-basis-drift", rate, unit, used, other)
    };
    let proportion = reading.indication.map_or(1.0, |indication| reading.value / indication);
    Allowance {
        correction: drift.correction * proportion,
        standard_uncertainty: drift.standard_uncertainty * proportion,
        basis,
    }
}

/// From a calibration in moving air to the wind and the current in the field.
fn self_heating(reading: &Reading, used: &Stated) -> Option<Allowance> {
    if used.quantity != Quantity::Temperature || used.medium != Some(Medium::Air) {
        return None;
    }
    let known_current = used.current_ma.or(reading.current_ma);
    let calibration = Conditions { air_speed: used.air_speed?, current_ma: known_current.unwrap_or(USUAL_CURRENT) };
    let field =
        Conditions { air_speed: reading.wind_speed?, current_ma: reading.current_ma.unwrap_or(calibration.current_ma) };
    let difference = field_difference(&reading.model, calibration, field).ok()?;

    let conditions = |at: Conditions| phrase!("lab-conditions", speed = at.air_speed, current = at.current_ma);
    let (from, to) = (conditions(calibration), conditions(field));
    let basis = match (difference.extrapolated, known_current) {
        (false, Some(_)) => phrase!("lab-basis-self-heating", from, to),
        (false, None) => phrase!("lab-basis-self-heating-assumed", from, to),
        (true, Some(_)) => phrase!("lab-basis-self-heating-nearest", from, to),
        (true, None) => phrase!("lab-basis-self-heating-nearest-assumed", from, to),
    };
    Some(Allowance { correction: difference.correction, standard_uncertainty: difference.standard_uncertainty, basis })
}
