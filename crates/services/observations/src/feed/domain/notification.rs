//! The WIS2 Notification Message (WMO-No. 1060, volume II, appendix E), as far as a subscriber needs it.

use super::bulletin::{Hints, Point};
use super::content::{Inline, Integrity};
use super::dataset::Dataset;
use super::dating::Dating;
use super::hosts::Allowed;
use super::rejection::{Cause, Rejection};
use crate::network::domain::granule::{GranuleId, Version};
use contracts::ids;
use jiff::Timestamp;
use phrasebook::{Phrase, phrase};
use serde::Deserialize;
use serde_json::Value;
use url::Url;

/// In bytes. The standard allows 8,192.
pub(crate) const MAX_NOTIFICATION: usize = 256 << 10;
const LONGEST_ID: usize = 1000;

#[derive(Deserialize)]
struct Message {
    properties: Properties,
    #[serde(default)]
    links: Vec<Link>,
    #[serde(default)]
    geometry: Value,
}

/// What can be done without is taken in any shape, and passed over if it is not the usual one.
#[derive(Deserialize)]
struct Properties {
    data_id: String,
    pubtime: String,
    integrity: Option<Integrity>,
    content: Option<Inline>,
    #[serde(default)]
    metadata_id: Value,
    #[serde(default)]
    datetime: Value,
    #[serde(default)]
    start_datetime: Value,
    #[serde(default)]
    end_datetime: Value,
    #[serde(default)]
    wigos_station_identifier: Value,
    #[serde(default)]
    synthetic: Value,
}

#[derive(Deserialize)]
struct Link {
    #[serde(default)]
    rel: String,
    #[serde(default)]
    href: String,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Operation {
    Creation,
    Update,
    Deletion,
}

#[derive(Debug, Clone)]
pub(crate) struct Notification {
    pub(crate) dataset: Dataset,
    pub(crate) data_id: String,
    pub(crate) published: Timestamp,
    pub(crate) operation: Operation,
    pub(crate) inline: Option<Inline>,
    pub(crate) integrity: Option<Integrity>,
    links: Vec<String>,
    pub(crate) hints: Hints,
    pub(crate) synthetic: bool,
}

/// Some publishers write the numbers as text, or an unknown elevation as null. A polygon has none.
fn point(geometry: &Value) -> Option<Point> {
    let number = |value: &Value| value.as_f64().or_else(|| value.as_str()?.parse().ok());
    let mut numbers = geometry["coordinates"].as_array()?.iter().map(number);
    Some(Point { longitude: numbers.next()??, latitude: numbers.next()??, elevation: numbers.next().flatten() })
}

/// The standard has an instant, an extent, or a null where the publisher knows neither.
fn dating(properties: &Properties, published: Timestamp) -> Dating {
    let time = |value: &Value| value.as_str()?.parse::<Timestamp>().ok();
    match (time(&properties.datetime), time(&properties.start_datetime)) {
        (Some(instant), _) => Dating::observed_at(instant),
        (None, Some(start)) => Dating::observed_from(start, time(&properties.end_datetime)),
        (None, None) => Dating::published_between(published, published),
    }
}

impl Notification {
    pub(crate) fn parse(topic: &str, payload: &[u8]) -> Result<Self, Rejection> {
        if payload.len() > MAX_NOTIFICATION {
            let reason = phrase!("notification-too-large", limit = MAX_NOTIFICATION >> 10);
            return Err(Rejection::new(Cause::Size, reason));
        }
        let Message { properties, mut links, geometry } = serde_json::from_slice(
            payload.strip_prefix("\u{feff}".as_bytes()).unwrap_or(payload),
        )
        .map_err(|cause| Rejection::malformed(phrase!("not-a-notification", cause = Phrase::diagnostic(cause))))?;
        if !(1..=LONGEST_ID).contains(&properties.data_id.len()) {
            return Err(Rejection::malformed(phrase!("data-id-unusable", limit = LONGEST_ID)));
        }
        let metadata_id = properties.metadata_id.as_str();
        if metadata_id.is_some_and(|id| id.len() > LONGEST_ID) {
            return Err(Rejection::malformed(phrase!("metadata-id-too-long", limit = LONGEST_ID)));
        }
        let published = properties.pubtime.parse::<Timestamp>().ok().filter(|time| *time >= Timestamp::UNIX_EPOCH);
        let published = published.ok_or_else(|| Rejection::malformed(phrase!("pubtime-not-a-time")))?;
        // The levels of a topic are channel, version, system, centre, "data" and the data policy.
        if topic.split('/').nth(5) == Some("recommended") {
            return Err(Rejection::new(Cause::Licence, phrase!("data-not-core")));
        }

        let relations =
            [("deletion", Operation::Deletion), ("update", Operation::Update), ("canonical", Operation::Creation)];
        let found = relations.into_iter().find(|(rel, _)| links.iter().any(|link| link.rel == *rel));
        let (rel, operation) = found.ok_or_else(|| Rejection::malformed(phrase!("notification-without-link")))?;
        links.retain(|link| link.rel == rel);

        let hints = Hints {
            dating: dating(&properties, published),
            station: properties.wigos_station_identifier.as_str().map(String::from),
            point: point(&geometry),
        };
        Ok(Self {
            dataset: Dataset::of(topic, metadata_id, &properties.data_id),
            data_id: properties.data_id,
            published,
            operation,
            inline: properties.content,
            integrity: properties.integrity,
            links: links.into_iter().map(|link| link.href).collect(),
            hints,
            synthetic: properties.synthetic == true,
        })
    }

    pub(crate) fn granule(&self) -> GranuleId {
        GranuleId::of(&self.dataset.name(), &self.data_id)
    }

    pub(crate) fn version(&self) -> Version {
        let hash = self.integrity.as_ref().map(|integrity| &integrity.value);
        let content = hash.or(self.inline.as_ref().map(|inline| &inline.value));
        Version {
            revises: self.operation != Operation::Creation,
            published: self.published,
            deletes: self.operation == Operation::Deletion,
            tie_break: ids::derived(&[content.map_or("", String::as_str)])[..8].into(),
        }
    }

    /// Where its data are, and which of the hosts that is. `None` if nothing has to be downloaded.
    pub(crate) fn download(&self, hosts: &[Allowed]) -> Result<Option<(Url, usize)>, Rejection> {
        if self.inline.is_some() || self.operation == Operation::Deletion {
            return Ok(None);
        }
        let mut urls = self.links.iter().filter_map(|link| link.parse::<Url>().ok());
        let allowed = urls.find_map(|url| hosts.iter().position(|host| host.admits(&url)).map(|host| (url, host)));
        let reason = || phrase!("link-host-not-allowed", links = self.links.join(" "));
        allowed.map(Some).ok_or_else(|| Rejection::new(Cause::Host, reason()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    fn message(rel: &str, pubtime: &str) -> Vec<u8> {
        let links =
            json!([{"rel": "via", "href": "https://other.example"}, {"rel": rel, "href": "https://cache.example/a"}]);
        json!({"geometry": null, "properties": {"data_id": "a", "pubtime": pubtime}, "links": links}).to_string().into()
    }

    #[test]
    fn versions_go_by_time_and_an_original_comes_before_all_its_revisions() {
        let in_order = [
            ("canonical", "2026-07-21T12:05:00Z"),
            ("canonical", "2026-07-21T13:00:00Z"),
            ("canonical", "2026-08-21T12:05:00Z"),
            ("update", "2026-07-21T12:05:00Z"),
            ("deletion", "2026-07-21T12:05:00Z"),
            ("update", "2026-07-21T15:05:00.25+03:00"),
            ("deletion", "2026-07-21T12:05:01Z"),
        ];
        let versions = in_order.map(|(rel, time)| Notification::parse("", &message(rel, time)).unwrap().version());
        assert!(versions.is_sorted_by(|a, b| a < b), "{versions:?}");
    }

    #[test]
    fn a_point_is_read_without_its_elevation_and_from_text() {
        assert_eq!(
            point(&json!({"coordinates": ["47.35", 29.8, null]})),
            Some(Point { longitude: 47.35, latitude: 29.8, elevation: None })
        );
        assert!(point(&json!({"coordinates": [[[47.35, 29.8]]]})).is_none());
    }

    #[test]
    fn only_the_link_to_the_data_is_followed() {
        let notification = Notification::parse("", &message("canonical", "2026-07-21T12:05:00Z")).unwrap();
        let hosts = ["other.example", "cache.example"].map(|host| host.parse().unwrap());
        assert_eq!(notification.download(&hosts), Ok(Some(("https://cache.example/a".parse().unwrap(), 1))));
        assert_eq!(notification.download(&hosts[..1]).unwrap_err().cause, Cause::Host);
    }

    #[test]
    fn what_cannot_be_ordered_or_may_not_be_used_is_refused() {
        let cause = |topic, payload: &[u8]| Notification::parse(topic, payload).unwrap_err().cause;
        assert_eq!(cause("", b"[]"), Cause::Malformed);
        assert_eq!(cause("", &message("canonical", "2026-07-21T12:05:00")), Cause::Malformed);
        assert_eq!(cause("", &message("item", "2026-07-21T12:05:00Z")), Cause::Malformed);
        let topic = "origin/a/wis2/xx-test/data/recommended/weather/surface-based-observations/synop";
        assert_eq!(cause(topic, &message("canonical", "2026-07-21T12:05:00Z")), Cause::Licence);
    }
}
