//! Sightings, with the records that they challenge and the data that they came in.

use crate::network::domain::granule::DatasetName;
use crate::network::domain::report::Value;
use crate::watch::domain::original::{Original, Route};
use crate::watch::domain::sighting::{Challenge, Measure, Qualifier, ReportingStation, Sighting, StandingRecord};
use climatology::screening::Site;
use climatology::series::{Span, Time, day_number};
use climatology::{Element, Extreme};
use contracts::{Field, Invalid, or_empty, present, required, time};
use phrasebook::Phrase;
use std::fmt::Display;
use std::str::FromStr;

/// Empty for `None`.
pub(super) fn written(value: Option<impl Display>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn parsed<T: FromStr<Err: Display>>(field: &str, text: &str) -> Result<T, Invalid> {
    text.parse().map_err(Phrase::diagnostic).field(field)
}

/// The reverse of [`written`].
fn optional<T: FromStr<Err: Display>>(field: &str, text: &str) -> Result<Option<T>, Invalid> {
    if text.is_empty() { Ok(None) } else { parsed(field, text).map(Some) }
}

impl From<String> for Qualifier {
    fn from(name: String) -> Self {
        match name.as_str() {
            "tornado" => Self::Tornado,
            "below-750-m" => Self::Below750Metres,
            "above-750-m" => Self::Above750Metres,
            _ => Self::Other(name),
        }
    }
}

impl From<Qualifier> for String {
    fn from(qualifier: Qualifier) -> Self {
        match qualifier {
            Qualifier::Tornado => "tornado".into(),
            Qualifier::Below750Metres => "below-750-m".into(),
            Qualifier::Above750Metres => "above-750-m".into(),
            Qualifier::Other(name) => name,
        }
    }
}

/// One of the archive's records, once for each region in which it stands. `None` if no report can challenge it.
pub(crate) fn standing_records(record: &contracts::Record) -> Option<(Element, Extreme, Vec<StandingRecord>)> {
    let duration = optional("duration", &record.duration).ok()?;
    let in_region = |region: &String| StandingRecord {
        id: record.id.as_str().into(),
        region: region.as_str().into(),
        duration,
        qualifier: present(record.qualifier.clone()),
        value: record.value,
        station_name: record.station.as_ref().map(|station| station.name.clone()).unwrap_or_default(),
    };
    Some((record.element.parse().ok()?, record.extreme.parse().ok()?, record.holds.iter().map(in_region).collect()))
}

impl From<Challenge> for contracts::Challenge {
    fn from(Challenge { record, excess }: Challenge) -> Self {
        Self {
            record_id: record.id.into(),
            region: record.region.into(),
            duration: written(record.duration),
            qualifier: or_empty(record.qualifier),
            value: record.value,
            station: record.station_name,
            excess,
        }
    }
}

impl TryFrom<contracts::Challenge> for Challenge {
    type Error = Invalid;

    fn try_from(message: contracts::Challenge) -> Result<Self, Invalid> {
        let record = StandingRecord {
            id: message.record_id.into(),
            region: message.region.into(),
            duration: optional("duration", &message.duration)?,
            qualifier: present(message.qualifier),
            value: message.value,
            station_name: message.station,
        };
        Ok(Self { record, excess: message.excess })
    }
}

impl From<Original> for contracts::Original {
    fn from(original: Original) -> Self {
        let (notification, gap) = match original.route {
            Route::Message { notification } => (Some(notification), None),
            Route::GapFile { gap } => (None, Some(gap)),
        };
        Self {
            data_id: original.data_id,
            published_at: time::write(original.published),
            notification,
            data: Some(original.data),
            month: written(original.month),
            synthetic: original.synthetic,
            dataset: or_empty(original.dataset.map(|dataset| dataset.0)),
            gap_id: or_empty(gap),
        }
    }
}

impl TryFrom<contracts::Original> for Original {
    type Error = Invalid;

    fn try_from(message: contracts::Original) -> Result<Self, Invalid> {
        let route = match present(message.gap_id) {
            Some(gap) => Route::GapFile { gap },
            None => Route::Message { notification: required("notification", message.notification)? },
        };
        Ok(Self {
            route,
            dataset: present(message.dataset).map(DatasetName),
            data_id: message.data_id,
            published: time::read(&message.published_at)?,
            data: required("data", message.data)?,
            month: optional("month", &message.month)?,
            synthetic: message.synthetic,
        })
    }
}

impl From<ReportingStation> for contracts::Station {
    fn from(station: ReportingStation) -> Self {
        Self {
            name: station.site.name,
            country: or_empty(station.country),
            latitude: Some(station.site.latitude),
            longitude: Some(station.site.longitude),
            elevation_m: station.site.elevation,
            wmo_id: or_empty(station.wmo_id),
            wigos_id: or_empty(station.wigos_id),
            ..Self::default()
        }
    }
}

impl From<Sighting> for contracts::Sighting {
    fn from(sighting: Sighting) -> Self {
        let Sighting { measure, station, reported, period, day, challenges, original } = sighting;
        Self {
            element: measure.element.name().into(),
            extreme: measure.extreme.name().into(),
            duration: written(measure.duration),
            value: reported.value,
            unit: reported.element.unit().symbol().into(),
            observed_at: reported.time.to_string(),
            on: day.to_string(),
            reported_element: reported.element.name().into(),
            period: written(period),
            station_id: station.site.id.clone(),
            at_sea: station.at_sea,
            station: Some(station.into()),
            challenges: challenges.into_iter().map(Into::into).collect(),
            original: original.map(Into::into),
        }
    }
}

fn station_of(message: &contracts::Sighting) -> Result<ReportingStation, Invalid> {
    let station = required("station", message.station.clone())?;
    let site = Site {
        id: message.station_id.clone(),
        latitude: station.latitude(),
        longitude: station.longitude(),
        elevation: station.elevation_m,
        name: station.name,
    };
    Ok(ReportingStation {
        site,
        country: present(station.country),
        wmo_id: present(station.wmo_id),
        wigos_id: present(station.wigos_id),
        at_sea: message.at_sea,
    })
}

impl TryFrom<contracts::Sighting> for Sighting {
    type Error = Invalid;

    fn try_from(message: contracts::Sighting) -> Result<Self, Invalid> {
        let element = parsed("reported_element", &message.reported_element)?;
        let time = match message.observed_at.parse() {
            Ok(instant) => Time::Instant(instant),
            Err(_) => Time::Day(day_number(parsed("observed_at", &message.observed_at)?)),
        };
        let period = optional("period", &message.period)?;
        let span = period.unwrap_or(Span::implied(element, time));
        Ok(Self {
            measure: Measure {
                element: parsed("element", &message.element)?,
                extreme: parsed("extreme", &message.extreme)?,
                duration: optional("duration", &message.duration)?,
            },
            station: station_of(&message)?,
            reported: Value { element, time, span, value: message.value, flag: None },
            period,
            day: parsed("on", &message.on)?,
            challenges: message.challenges.into_iter().map(Challenge::try_from).collect::<Result<_, _>>()?,
            original: message.original.map(Original::try_from).transpose()?,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::domain::report::tests::reading;
    use crate::watch::domain::records::tests::sighted;

    /// A candidate gets a new event whenever its sighting differs from the stored one.
    #[test]
    fn a_sighting_is_the_same_once_it_has_been_stored() {
        let maximum = |time, span| Value { element: Element::TemperatureMax, time, span, ..reading(12, 54.6) };
        let noon = reading(12, 54.6).time;
        let day = Time::Day(noon.utc_day());
        let spans = [Span::Instant, Span::Unstated, Span::hours(12), Span::DAY];
        for value in spans.into_iter().flat_map(|span| [maximum(noon, span), maximum(day, span)]) {
            let sighting = sighted(value);
            assert_eq!(Sighting::try_from(contracts::Sighting::from(sighting.clone())), Ok(sighting));
        }
    }
}
