//! The instrument and its exposure, against the guidance of WMO-No. 8.

use super::{Instrument, Reading, Station};
use crate::{Element, Finding, Outcome, stated};
use jiff::civil::Date;
use phrasebook::phrase;

pub(super) fn range(instrument: &Instrument, Reading { value, unit, .. }: Reading) -> Finding {
    let Some((low, high)) = instrument.range_low.zip(instrument.range_high) else {
        return Finding::no_data("instrument_range", stated!("not_stated", "check-instrument-range-not-stated"));
    };
    // At the very end of its scale, an instrument may have been pinned there.
    let holds = low < value && value < high;
    let said = stated!(
        "compared",
        "check-instrument-range-compared",
        value,
        unit,
        place = if holds { "inside" } else { "not inside" },
        low,
        high
    );
    Finding::judged("instrument_range", holds, said).held_against(value, if value <= low { low } else { high })
}

pub(super) fn resolution(instrument: &Instrument, Reading { value, unit, .. }: Reading) -> Finding {
    let Some(step) = instrument.resolution.filter(|&step| step > 1e-9) else {
        return Finding::no_data("resolution", stated!("not_stated", "check-resolution-not-stated"));
    };
    let off = (value - (value / step).round() * step).abs();
    let verb = if off <= 1e-6 { "is" } else { "is not" };
    Finding::measured("resolution", off, 0.0, stated!("compared", "check-resolution-compared", value, unit, verb, step))
}

pub(super) fn height(instrument: &Instrument, element: Element) -> Finding {
    let (low, high) = match element {
        Element::Temperature | Element::TemperatureMax | Element::TemperatureMin => (1.25, 2.0),
        Element::WindGust => (9.0, 11.0),
        Element::Precipitation => (0.0, 2.0),
        _ => {
            let said = stated!("no_standard", "check-sensor-height-no-standard", element);
            return Finding::stated("sensor_height", Outcome::NotApplicable, said);
        }
    };
    let Some(height) = instrument.height_m else {
        return Finding::no_data("sensor_height", stated!("not_stated", "check-sensor-height-not-stated"));
    };
    let holds = (low..=high).contains(&height);
    let said = stated!(
        "compared",
        "check-sensor-height-compared",
        height,
        place = if holds { "within" } else { "outside" },
        low,
        high
    );
    Finding::judged("sensor_height", holds, said).held_against(height, if height < low { low } else { high })
}

pub(super) fn shield(instrument: &Instrument, element: Element) -> Finding {
    if !element.is_temperature() {
        return Finding::stated(
            "shield",
            Outcome::NotApplicable,
            stated!("no_thermometer", "check-shield-no-thermometer"),
        );
    }
    match instrument.shield.to_lowercase().as_str() {
        "" => Finding::no_data("shield", stated!("not_stated", "check-shield-not-stated")),
        "none" | "no" | "unshielded" => {
            Finding::judged("shield", false, stated!("unshielded", "check-shield-unshielded"))
        }
        _ => Finding::judged("shield", true, stated!("shielded", "check-shield-shielded", shield = instrument.shield)),
    }
}

pub(super) fn siting(station: &Station) -> Finding {
    let Some(class) = station.siting_class else {
        return Finding::no_data("siting_class", stated!("not_stated", "check-siting-class-not-stated"));
    };
    let meaning = if class <= 2 { phrase!("check-siting-class-good") } else { phrase!("check-siting-class-poor") };
    Finding::measured("siting_class", class.into(), 2.0, stated!("class", "check-siting-class-class", class, meaning))
        .softened(class < 5)
}

pub(super) fn certificate(instrument: &Instrument, on: Date) -> Finding {
    if instrument.certificate.is_empty() {
        return Finding::no_data("certificate", stated!("not_stated", "check-certificate-not-stated"));
    }
    let what = phrase!("check-in-service-certificate", certificate = instrument.certificate);
    if instrument.certificate_valid_until.is_none() {
        return Finding::no_data("certificate", stated!("no_end", "check-certificate-no-end", what));
    }
    super::in_service("certificate", what, &instrument.calibrated_on, &instrument.certificate_valid_until, on)
}
