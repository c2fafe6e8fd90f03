//! Whether a message is about a granule that release 0.2.0 stored, which it did by the `data_id` alone.

use super::dataset::topic_in;
use super::notification::Notification;
use crate::network::domain::matching::names;
use crate::network::domain::report::Report;

/// What is left to tell whose such a granule is.
pub(crate) struct LegacyGranule {
    pub(crate) stations: Vec<String>,
    /// It was stored only if a value challenged a record.
    pub(crate) notification: Option<Notification>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Owner {
    SameDataset,
    OtherDataset,
    Unknown,
}

impl LegacyGranule {
    /// `reports` are those in the data of `message`.
    pub(crate) fn owner(&self, message: &Notification, reports: &[Report]) -> Owner {
        let same_if = |is_same| if is_same { Owner::SameDataset } else { Owner::OtherDataset };
        let (dataset, data_id) = (&message.dataset, &message.data_id);
        let stored = self.notification.as_ref().map(|stored| &stored.dataset);
        let stored_centre = stored.and_then(|stored| stored.centre.as_deref());
        let centre = stored_centre.or_else(|| Some(topic_in(data_id)?.0));
        if centre.is_some() && centre != dataset.centre.as_deref() {
            return Owner::OtherDataset;
        }
        if let Some((stored, own)) =
            stored.and_then(|stored| stored.metadata_id.as_ref()).zip(dataset.metadata_id.as_ref())
        {
            return same_if(stored == own);
        }
        let named = message.hints.station.iter().flat_map(|id| names(id));
        let stations: Vec<String> = reports.iter().map(|report| report.station.clone()).chain(named).collect();
        if !stations.is_empty() && !self.stations.is_empty() {
            return same_if(stations.iter().any(|station| self.stations.contains(station)));
        }
        if centre.is_some() || data_id.split(['/', ':']).any(|part| Some(part) == dataset.centre.as_deref()) {
            return Owner::SameDataset;
        }
        Owner::Unknown
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::{Value, json};

    fn deletion(topic: &str, mut properties: Value) -> Notification {
        properties["pubtime"] = json!("2026-07-21T12:05:00Z");
        let message = json!({"properties": properties, "links": [{"rel": "deletion"}]});
        Notification::parse(topic, message.to_string().as_bytes()).unwrap()
    }

    /// Of a granule of station 99001, whose stored notification had the properties `stored`.
    fn whose(stored: Value, centre: &str, properties: Value) -> Owner {
        let granule =
            LegacyGranule { stations: vec!["0-20000-0-99001".into()], notification: Some(deletion("", stored)) };
        granule.owner(&deletion(&format!("cache/a/wis2/{centre}/data/core/weather"), properties), &[])
    }

    #[test]
    fn a_data_id_that_names_a_centre_is_that_centres() {
        let named = json!({"data_id": "wis2/xx-a/data/core/weather/a"});
        assert_eq!(whose(named.clone(), "xx-a", named.clone()), Owner::SameDataset);
        assert_eq!(whose(named.clone(), "xx-b", named), Owner::OtherDataset);
    }

    #[test]
    fn any_other_goes_by_its_metadata_or_its_station_or_is_unknown() {
        let of = |name: &str| json!({"data_id": "a", "metadata_id": format!("urn:wmo:md:xx-a:{name}")});
        assert_eq!(whose(of("hourly"), "xx-a", of("hourly")), Owner::SameDataset);
        assert_eq!(whose(of("hourly"), "xx-a", of("daily")), Owner::OtherDataset);
        let bare = || json!({"data_id": "a"});
        let at = |station: &str| json!({"data_id": "a", "wigos_station_identifier": station});
        assert_eq!(whose(bare(), "xx-a", at("0-20000-0-99001")), Owner::SameDataset);
        assert_eq!(whose(bare(), "xx-a", at("0-20000-0-99002")), Owner::OtherDataset);
        assert_eq!(whose(bare(), "xx-a", bare()), Owner::Unknown);
    }
}
