//! Values, categories, places and times as people read them. Whatever gives a `String` gives it in the present language.

mod categories;
mod names;
mod numbers;
mod places;
mod text;
mod times;

pub use categories::{Kind, element, extreme, family, kind, kind_in_sentence, qualifier};
use contracts::{Author, PendingClaim, Record};
pub use names::{field, label};
pub use numbers::{both_scales, fixed, number, plain, size, unit, value, value_phrase};
use phrasebook::{Phrase, phrase};
pub use places::{
    MOST_LISTED_FIXES, RegionNames, place, place_phrase, position, region, regions, regions_phrase, track,
};
pub use text::{quoted, sentence, without_flags};
pub use times::{duration, month, time};

/// What is said of a record that has no case.
pub fn inherited() -> Phrase {
    phrase!("words-inherited")
}

/// "53.9 ± 0.1 °C at Mitribah, Kuwait, 2016-07-21".
pub fn title(record: &Record) -> String {
    let station = record.station.clone().unwrap_or_default();
    let value = value_phrase(record.value, record.expanded_uncertainty, &record.unit);
    let place = place_phrase(&station.name, &station.country);
    phrase!("words-record", value, place, date = &record.observed_on).text()
}

/// "54.0 °C at Mitribah, Kuwait, 2016-07-21, claimed as the highest temperature".
pub fn pending(claim: &PendingClaim) -> Phrase {
    let observed = claim.observed.clone().unwrap_or_default();
    let value = value_phrase(observed.value, observed.expanded_uncertainty, &observed.unit);
    let place = place_phrase(&claim.station, &claim.country);
    phrase!("words-pending", value, place, date = &observed.on, kind = kind_in_sentence(&observed))
}

/// The name, with the affiliation if there is one.
pub fn author(Author { name, affiliation, .. }: &Author) -> Phrase {
    if affiliation.is_empty() { Phrase::verbatim(name) } else { phrase!("words-author", name, affiliation) }
}

/// Fails unless the catalogue has a message of that family for each name, and for no other.
#[cfg(test)]
fn assert_family(family: &str, names: impl IntoIterator<Item = impl AsRef<str>>) {
    use std::collections::BTreeSet;
    let key = |name: &str| name.to_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "-");
    let expected: BTreeSet<String> = names.into_iter().map(|name| key(name.as_ref())).collect();
    let found: BTreeSet<String> = phrasebook::family(family).into_iter().map(String::from).collect();
    assert_eq!(Vec::from_iter(expected.symmetric_difference(&found)), Vec::<&String>::new(), "in {family}");
}
