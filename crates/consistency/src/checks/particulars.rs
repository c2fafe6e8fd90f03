//! What the submitter states beside the value: the station, the instrument and the synoptic situation.

use crate::claimed::{Claimed, Measured};
use crate::examination::{Examination, Found};
use climatology::Finding;
use climatology::metadata::{self, Instrument, Reading, Station};
use climatology::synoptic::{self, Situation};
use contracts::{Aspect, Provenance};

pub(crate) fn station_and_instrument(Examination { claimed, .. }: &Examination, found: &mut Found) {
    found.groups.add(claimed.subject(), &[Provenance::Submission], findings(claimed));
}

pub(super) fn findings(claimed: &Claimed) -> Vec<Finding> {
    let station = station(&claimed.station);
    match claimed.measured() {
        Some(Measured { element, unit, when }) => {
            let instrument = instrument(claimed.stated.instrument.clone().unwrap_or_default());
            metadata::check(
                &station,
                &instrument,
                Reading { element, value: claimed.stated.value(), unit, on: when.date },
            )
        }
        None if claimed.stated.event.is_some() => vec![metadata::check_place(&station)],
        None => metadata::check_station(&station, claimed.first_day),
    }
}

pub(crate) fn situation(Examination { claimed, .. }: &Examination, found: &mut Found) {
    let Some(measured) = claimed.measured() else { return };
    let stated = claimed.stated.synoptic.clone().unwrap_or_default();
    let mut situation = Situation::default();
    situation.pressure_hpa = stated.pressure_hpa;
    situation.wind_speed = stated.wind_speed;
    situation.relative_humidity = stated.relative_humidity;
    situation.dew_point = stated.dew_point;
    situation.height_500_hpa = stated.height_500_hpa;
    let findings = synoptic::check(&situation, measured.element, claimed.observed.value);
    found.groups.add(Aspect::Situation, &[Provenance::Submission], findings);
}

fn station(stated: &contracts::Station) -> Station {
    let mut station = Station::default();
    station.country = stated.country.clone();
    station.latitude = stated.latitude();
    station.longitude = stated.longitude();
    station.wmo_id = stated.wmo_id.clone();
    station.wigos_id = stated.wigos_id.clone();
    station.wmo_region = stated.wmo_region.and_then(|region| region.try_into().ok());
    station.opened_on = stated.opened_on.clone();
    station.closed_on = stated.closed_on.clone();
    station.siting_class = stated.siting_class.and_then(|class| class.try_into().ok());
    station
}

fn instrument(stated: contracts::Instrument) -> Instrument {
    let mut instrument = Instrument::default();
    instrument.range_low = stated.range_low;
    instrument.range_high = stated.range_high;
    instrument.resolution = stated.resolution;
    instrument.height_m = stated.height_m;
    instrument.shield = stated.shield;
    instrument.in_service_from = stated.in_service_from;
    instrument.in_service_until = stated.in_service_until;
    instrument.certificate = stated.certificate;
    instrument.calibrated_on = stated.calibrated_on;
    instrument.certificate_valid_until = stated.certificate_valid_until;
    instrument
}
