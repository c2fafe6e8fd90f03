//! The correction of a case's reading.

use contracts::ids::{EventId, each};
use contracts::{CalibrationQuestioned, EarlierCalibrationQuestioned, Event};
use jiff::civil::Date;
use metrology::Quantity;
use metrology::certificate::{Certificate as Stated, Correction, Medium, State, Use};
use metrology::drift::{self, Drift};
use metrology::self_heating::{Conditions, field_difference};

/// The usual current through a Pt100, in mA.
const USUAL_CURRENT: f64 = 1.0;

/// A case's reading, and how it was taken.
pub(crate) struct Reading {
    /// In the element's own unit.
    pub(crate) value: f64,
    /// What the instrument indicated, where that is not the reading itself.
    pub(crate) indication: Option<f64>,
    pub(crate) states_intensity: bool,
    pub(crate) on: Date,
    pub(crate) model: String,
    pub(crate) serial: Option<String>,
    pub(crate) current_ma: Option<f64>,
    /// In m/s.
    pub(crate) wind_speed: Option<f64>,
}

/// A further correction.
pub(crate) struct Allowance {
    pub(crate) correction: f64,
    pub(crate) standard_uncertainty: f64,
    pub(crate) basis: String,
}

pub(crate) struct Derived {
    pub(crate) correction: Correction,
    pub(crate) drift: Option<Allowance>,
    /// The number of the other certificate that the drift comes from.
    pub(crate) drift_from: Option<String>,
    pub(crate) self_heating: Option<Allowance>,
    pub(crate) figures: Vec<figures::Figure>,
}

/// The event of the correction that a case has now, if it has one.
#[derive(Default)]
pub(crate) struct Present(pub(crate) Option<EventId>);

impl Present {
    /// `corrections` are those of the case that rest on something which has been withdrawn.
    pub(crate) fn question(&self, corrections: Vec<EventId>, cause: String) -> Event {
        let is_concerned = self.0.as_ref().is_some_and(|present| corrections.contains(present));
        let corrections = each(corrections);
        if is_concerned {
            CalibrationQuestioned { cause, corrections, ..Default::default() }.into()
        } else {
            EarlierCalibrationQuestioned { cause, corrections, ..Default::default() }.into()
        }
    }
}

/// `siblings` are the other certificates of the same instrument.
pub(crate) fn derive(reading: &Reading, used: &Stated, siblings: &[Stated]) -> Result<Derived, metrology::Error> {
    let field = Use::new(Some(reading.on), reading.current_ma).indicating(reading.indication);
    let mut correction = used.correction(reading.value, field)?;
    correction.warnings.extend(basis_warning(reading, used.quantity));
    let indication = reading.indication.unwrap_or(reading.value);
    if let Some(serial) = reading.serial.as_ref().filter(|serial| !serial.eq_ignore_ascii_case(&used.serial)) {
        let warning =
            format!("The certificate is for serial number \"{}\", and the case names \"{serial}\".", used.serial);
        correction.warnings.push(warning);
    }
    let state = if correction.before_adjustment { State::AsFound } else { State::AsLeft };
    let mut plots = vec![figures::calibration::certificate(used, state, Some(indication))];

    let alike: Vec<Stated> = siblings.iter().filter(|other| other.quantity == used.quantity).cloned().collect();
    let drift = drift::at(indication, reading.on, used, &alike)?;
    if let Some(drift) = &drift {
        plots.push(figures::calibration::drift(drift, used.quantity.unit(), reading.on));
    }
    Ok(Derived {
        correction,
        drift_from: drift.as_ref().map(|drift| drift.other.clone()),
        drift: drift.map(|drift| drift_allowance(&drift, reading, used)),
        self_heating: self_heating(reading, used),
        figures: plots,
    })
}

/// Where the certificate may have been read at another value than the instrument saw.
fn basis_warning(reading: &Reading, quantity: Quantity) -> Option<String> {
    match (quantity, reading.indication) {
        (Quantity::Pressure, None) => {
            Some("The claim states no station pressure, so the barometer is corrected at the sea-level one.".into())
        }
        (Quantity::RainIntensity, Some(mean)) if !reading.states_intensity => Some(format!(
            "The bucket is corrected at the mean intensity of {mean:.1} mm/h. Rain that falls in bursts loses more."
        )),
        _ => None,
    }
}

fn drift_allowance(drift: &Drift, reading: &Reading, used: &Stated) -> Allowance {
    let extrapolated = if drift.extrapolated { ", extrapolated" } else { "" };
    let proportion = reading.indication.map_or(1.0, |indication| reading.value / indication);
    Allowance {
        correction: drift.correction * proportion,
        standard_uncertainty: drift.standard_uncertainty * proportion,
        basis: format!(
            "{:+.3} {} a year between certificates {} and {}{extrapolated}.",
            drift.per_year,
            used.quantity.unit(),
            used.id,
            drift.other
        ),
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

    let nearest = if difference.extrapolated { ", at its nearest speeds" } else { "" };
    let assumed = if known_current.is_none() { "; the current is assumed" } else { "" };
    let basis = format!(
        "From {} m/s at {} mA to {} m/s at {} mA, by table 5 of García Izquierdo et al. 2019{nearest}{assumed}.",
        calibration.air_speed, calibration.current_ma, field.air_speed, field.current_ma,
    );
    Some(Allowance { correction: difference.correction, standard_uncertainty: difference.standard_uncertainty, basis })
}
