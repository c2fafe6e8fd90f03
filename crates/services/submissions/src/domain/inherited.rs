//! An inherited record as a claim, so that its review can go the way of any case.

use catalogue::Definition;
use climatology::region;
use contracts::{Claim, Fix, Observed, Recognition, Record, Station, WeatherEvent};

pub(crate) fn recognition(record: &Record) -> Option<Recognition> {
    (!record.revoked).then(|| Recognition {
        value: record.value,
        expanded_uncertainty: record.expanded_uncertainty,
        recognised_for: record.recognised_for.clone(),
    })
}

/// It is not checked as a new claim is: whatever the archive holds must be open to challenge.
pub(crate) fn claim(record: &Record, element: &Definition) -> (Claim, Observed) {
    let place = record.station.clone().unwrap_or_default();
    let event = (element.of_events || record.ended_on.is_some()).then(|| WeatherEvent {
        name: place.name.clone(),
        ended_at: record.ended_on.clone(),
        country: place.country.clone(),
        track: vec![Fix { latitude: Some(place.latitude), longitude: Some(place.longitude), ..Fix::default() }],
    });
    let observed = Observed {
        element: record.element.clone(),
        extreme: record.extreme.clone(),
        duration: record.duration.clone(),
        value: record.value,
        unit: record.unit.clone(),
        on: record.observed_on.clone(),
        regions: region::containing(&place.country, place.latitude, place.longitude),
        qualifier: record.qualifier.clone(),
        expanded_uncertainty: record.expanded_uncertainty,
        definition: element.unless_shipped().cloned(),
    };
    let claim = Claim {
        element: record.element.clone(),
        extreme: record.extreme.clone(),
        value: Some(record.value),
        unit: record.unit.clone(),
        observed_at: record.observed_on.clone(),
        duration: record.duration.clone(),
        station: Some(Station {
            name: place.name,
            country: place.country,
            latitude: Some(place.latitude),
            longitude: Some(place.longitude),
            ..Station::default()
        }),
        qualifier: record.qualifier.clone(),
        expanded_uncertainty: record.expanded_uncertainty,
        event,
        observed_by: record.observed_by,
        kept_since: record.kept_since.clone(),
        source: record.source.clone(),
        ..Claim::default()
    };
    (claim, observed)
}
