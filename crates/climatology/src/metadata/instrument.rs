//! The instrument and its exposure, against the guidance of WMO-No. 8.

use super::{Instrument, Reading, Station};
use crate::{Element, Finding, Outcome};
use jiff::civil::Date;

pub(super) fn range(instrument: &Instrument, Reading { value, unit, .. }: Reading) -> Finding {
    let Some((low, high)) = instrument.range_low.zip(instrument.range_high) else {
        return Finding::no_data("instrument_range", "The instrument's range is not stated.");
    };
    // At the very end of its scale, an instrument may have been pinned there.
    let holds = low < value && value < high;
    let sentence = format!(
        "{value} {unit} is {}inside the instrument's range of {low} to {high} {unit}.",
        if holds { "" } else { "not " }
    );
    Finding {
        value: Some(value),
        limit: Some(if value <= low { low } else { high }),
        ..Finding::judged("instrument_range", holds, sentence)
    }
}

pub(super) fn resolution(instrument: &Instrument, Reading { value, unit, .. }: Reading) -> Finding {
    let Some(step) = instrument.resolution.filter(|&step| step > 1e-9) else {
        return Finding::no_data("resolution", "The instrument's resolution is not stated.");
    };
    let off = (value - (value / step).round() * step).abs();
    let verb = if off <= 1e-6 { "is" } else { "is not" };
    Finding::measured(
        "resolution",
        off,
        0.0,
        format!("{value} {unit} {verb} a value that an instrument read to {step} {unit} can give."),
    )
}

pub(super) fn height(instrument: &Instrument, element: Element) -> Finding {
    let (low, high) = match element {
        _ if element.is_temperature() => (1.25, 2.0),
        Element::WindGust => (9.0, 11.0),
        Element::Precipitation => (0.0, 2.0),
        _ => {
            return Finding::new(
                "sensor_height",
                Outcome::NotApplicable,
                format!("No standard height applies to {element}."),
            );
        }
    };
    let Some(height) = instrument.height_m else {
        return Finding::no_data("sensor_height", "The sensor's height is not stated.");
    };
    let holds = (low..=high).contains(&height);
    let sentence = format!(
        "The sensor's height of {height} m is {} the standard {low} to {high} m.",
        if holds { "within" } else { "outside" }
    );
    Finding {
        value: Some(height),
        limit: Some(if height < low { low } else { high }),
        ..Finding::judged("sensor_height", holds, sentence)
    }
}

pub(super) fn shield(instrument: &Instrument, element: Element) -> Finding {
    match instrument.shield.to_lowercase().as_str() {
        _ if !element.is_temperature() => {
            Finding::new("shield", Outcome::NotApplicable, "Only a thermometer needs a radiation shield.")
        }
        "" => Finding::no_data("shield", "The radiation shield is not stated."),
        "none" | "no" | "unshielded" => Finding::judged("shield", false, "The thermometer had no radiation shield."),
        _ => Finding::judged("shield", true, format!("The thermometer was shielded: {}.", instrument.shield)),
    }
}

pub(super) fn siting(station: &Station) -> Finding {
    let Some(class) = station.siting_class else {
        return Finding::no_data("siting_class", "The siting class is not stated.");
    };
    let meaning =
        if class <= 2 { "represents its area" } else { "adds an uncertainty of its own, which the budget should hold" };
    Finding::measured("siting_class", class.into(), 2.0, format!("A site of class {class} {meaning}."))
        .softened(class < 5)
}

pub(super) fn certificate(instrument: &Instrument, on: Date) -> Finding {
    if instrument.certificate.is_empty() {
        return Finding::no_data("certificate", "The submission names no calibration certificate.");
    }
    let what = format!("validity of certificate {}", instrument.certificate);
    if instrument.certificate_valid_until.is_none() {
        return Finding::no_data("certificate", format!("The end of the {what} is not stated."));
    }
    super::in_service("certificate", &what, &instrument.calibrated_on, &instrument.certificate_valid_until, on)
}
