//! A `data_id` is unique only within its dataset (WIS2 Notification Message, /req/core/data_id).

use crate::network::domain::granule::DatasetName;
use contracts::present;

/// The same from its origin and from every Global Cache.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Dataset {
    pub(super) centre: Option<String>,
    pub(super) metadata_id: Option<String>,
    /// The levels of its topic after the centre.
    subject: String,
}

/// The centre and the levels after it, if the `data_id` starts with a topic as the standard permits.
pub(super) fn topic_in(data_id: &str) -> Option<(&str, &str)> {
    let (topic, _name) = data_id.strip_prefix("wis2/").unwrap_or(data_id).rsplit_once('/')?;
    topic.split_once('/').filter(|(_, subject)| subject.starts_with("data/"))
}

impl Dataset {
    /// A message that is posted may come without its topic.
    pub(super) fn of(topic: &str, metadata_id: Option<&str>, data_id: &str) -> Self {
        let metadata_id = metadata_id.filter(|id| !id.is_empty());
        // The first three levels are the channel, the version and the system.
        let of_the_topic = topic.splitn(4, '/').nth(3).and_then(|rest| rest.split_once('/'));
        let of_the_record = || Some((metadata_id?.strip_prefix("urn:wmo:md:")?.split_once(':')?.0, ""));
        let (centre, subject) =
            of_the_topic.or_else(of_the_record).or_else(|| topic_in(data_id)).unwrap_or(("", topic));
        Self { centre: present(centre.into()), metadata_id: metadata_id.map(String::from), subject: subject.into() }
    }

    /// The centre is part of it, so that none can speak for another by quoting its `metadata_id`.
    pub(crate) fn name(&self) -> DatasetName {
        let centre = self.centre.as_deref().unwrap_or_default();
        DatasetName(format!("{centre}/{}", self.metadata_id.as_ref().unwrap_or(&self.subject)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SYNOP: &str = "data/core/weather/surface-based-observations/synop";

    fn name(channel: &str, centre: &str, metadata_id: Option<&str>) -> DatasetName {
        Dataset::of(&format!("{channel}/a/wis2/{centre}/{SYNOP}"), metadata_id, "a").name()
    }

    #[test]
    fn a_dataset_is_one_on_every_channel_and_belongs_to_one_centre() {
        let record = Some("urn:wmo:md:xx-a:hourly");
        assert_eq!(name("origin", "xx-a", record), name("cache", "xx-a", record));
        assert_eq!(name("origin", "xx-a", None), name("cache", "xx-a", None));
        assert_ne!(name("cache", "xx-a", None), name("cache", "xx-b", None));
        assert_ne!(name("cache", "xx-a", record), name("cache", "xx-b", record));
        assert_ne!(name("cache", "xx-a", record), name("cache", "xx-a", Some("urn:wmo:md:xx-a:daily")));
    }

    #[test]
    fn without_its_topic_a_message_may_still_name_its_dataset() {
        let record = Some("urn:wmo:md:xx-a:hourly");
        assert_eq!(Dataset::of("", record, "a").name(), name("cache", "xx-a", record));
        assert_eq!(Dataset::of("", None, &format!("wis2/xx-a/{SYNOP}/a")).name(), name("cache", "xx-a", None));
    }
}
