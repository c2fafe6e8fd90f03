//! Checks of what a submission says about its station and its instrument.

mod identifiers;
mod instrument;
mod position;

use crate::{Element, Finding, Unit, stated};
use jiff::civil::Date;
use phrasebook::{Phrase, phrase};
pub use position::country_at;
use serde::Deserialize;

/// Empty text is "not stated".
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Station {
    pub country: String,
    pub latitude: f64,
    pub longitude: f64,
    pub wmo_id: String,
    pub wigos_id: String,
    pub wmo_region: Option<u8>,
    pub opened_on: Option<String>,
    pub closed_on: Option<String>,
    pub siting_class: Option<u8>,
}

/// The range and the resolution are in the unit of the reading.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Instrument {
    pub range_low: Option<f64>,
    pub range_high: Option<f64>,
    pub resolution: Option<f64>,
    pub height_m: Option<f64>,
    pub shield: String,
    pub in_service_from: Option<String>,
    pub in_service_until: Option<String>,
    pub certificate: String,
    pub calibrated_on: Option<String>,
    pub certificate_valid_until: Option<String>,
}

/// A value as it was read.
#[derive(Debug, Clone, Copy)]
pub struct Reading {
    pub element: Element,
    pub value: f64,
    pub unit: Unit,
    pub on: Date,
}

/// For an event, which has a place and no station.
pub fn check_place(station: &Station) -> Finding {
    position::check(station)
}

/// What can be said of a station whatever it measured.
pub fn check_station(station: &Station, on: Date) -> Vec<Finding> {
    vec![
        identifiers::wmo(station),
        identifiers::wigos(station),
        identifiers::region(station),
        position::check(station),
        in_service(
            "station_in_service",
            phrase!("check-in-service-station"),
            &station.opened_on,
            &station.closed_on,
            on,
        ),
    ]
}

pub fn check(station: &Station, instrument: &Instrument, reading: Reading) -> Vec<Finding> {
    let mut findings = check_station(station, reading.on);
    findings.extend([
        in_service(
            "instrument_in_service",
            phrase!("check-in-service-instrument"),
            &instrument.in_service_from,
            &instrument.in_service_until,
            reading.on,
        ),
        instrument::range(instrument, reading),
        instrument::resolution(instrument, reading),
        instrument::height(instrument, reading.element),
        instrument::shield(instrument, reading.element),
        instrument::siting(station),
        instrument::certificate(instrument, reading.on),
    ]);
    findings
}

/// The ends may be a year or a month, and then count in full.
fn in_service(check: &'static str, what: Phrase, from: &Option<String>, until: &Option<String>, on: Date) -> Finding {
    let day = on.to_string();
    let ended = until.as_ref().is_some_and(|until| day.as_str() > until.as_str() && !day.starts_with(until));
    if from.is_none() && !ended {
        return Finding::no_data(check, stated!("no_start", "check-in-service-no-start", what));
    }
    let holds = !ended && from.as_ref().is_some_and(|from| *from <= day);
    let span = match (from, until) {
        (Some(from), Some(until)) => phrase!("check-in-service-between", from, until),
        (Some(from), None) => phrase!("check-in-service-from", from),
        (None, Some(until)) => phrase!("check-in-service-until", until),
        (None, None) => Phrase::default(),
    };
    Finding::judged(
        check,
        holds,
        stated!(
            "compared",
            "check-in-service-compared",
            on,
            place = if holds { "within" } else { "outside" },
            what,
            span
        ),
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Outcome;

    fn findings(change: impl FnOnce(&mut Station, &mut Instrument)) -> Vec<Finding> {
        let mut station = Station {
            country: "KW".into(),
            latitude: 29.817,
            longitude: 47.35,
            wmo_id: "40551".into(),
            wigos_id: "0-20000-0-40551".into(),
            wmo_region: Some(2),
            opened_on: Some("2006".into()),
            closed_on: Some("2016".into()),
            siting_class: Some(1),
        };
        let mut instrument = Instrument {
            range_low: Some(-10.0),
            range_high: Some(65.0),
            resolution: Some(0.1),
            height_m: Some(2.0),
            shield: "Screen".into(),
            in_service_from: Some("2013-05".into()),
            certificate: "1".into(),
            calibrated_on: Some("2016-01-01".into()),
            certificate_valid_until: Some("2017-01-01".into()),
            in_service_until: None,
        };
        change(&mut station, &mut instrument);
        let on = jiff::civil::date(2016, 7, 21);
        check(&station, &instrument, Reading { element: Element::Temperature, value: 53.9, unit: Unit::Celsius, on })
    }

    #[test]
    fn each_fault_is_found_by_its_own_check_alone() {
        type Change = fn(&mut Station, &mut Instrument);
        let faults: [(&str, Change); 13] = [
            ("wmo_id", |s, _| {
                s.wmo_id = "72386".into();
                s.wigos_id = "0-414-0-1".into();
            }),
            ("wigos_id", |s, _| s.wigos_id = "0-586-0-40551".into()),
            ("wigos_id", |s, _| s.wigos_id = "0-20000-0-40552".into()),
            ("wmo_region", |s, _| s.wmo_region = Some(6)),
            ("position", |s, _| s.longitude = -47.35),
            ("station_in_service", |s, _| s.closed_on = Some("2016-06".into())),
            ("instrument_in_service", |_, i| i.in_service_from = Some("2017".into())),
            ("instrument_range", |_, i| i.range_high = Some(50.0)),
            ("resolution", |_, i| i.resolution = Some(0.5)),
            ("sensor_height", |_, i| i.height_m = Some(0.3)),
            ("shield", |_, i| i.shield = "none".into()),
            ("siting_class", |s, _| s.siting_class = Some(5)),
            ("certificate", |_, i| i.certificate_valid_until = Some("2016-03-01".into())),
        ];
        for (check, change) in faults {
            let failed: Vec<&str> =
                findings(change).iter().filter(|f| f.outcome != Outcome::Passed).map(|f| f.check).collect();
            assert_eq!(failed, [check]);
        }
    }

    #[test]
    fn a_lost_sign_is_named() {
        let found = findings(|station, _| station.latitude = -29.817);
        assert!(found[3].sentence.contains("sign of the latitude"), "{}", found[3].sentence);
    }

    #[test]
    fn nothing_passes_by_default() {
        let found = findings(|station, instrument| (*station, *instrument) = Default::default());
        assert!(found.iter().all(|finding| finding.outcome != Outcome::Passed), "{found:?}");
    }
}
