//! Values, categories, places and times as people read them. Whatever gives a `String` gives it in the present language.

mod categories;
mod names;
mod numbers;
mod places;
mod records;
mod text;
mod times;

pub use categories::{Kind, element, extreme, family, kind, kind_in_sentence, qualifier};
pub use names::{field, label};
pub use numbers::{both_scales, fixed, number, plain, size, unit, value, value_phrase};
pub use places::{
    MOST_LISTED_FIXES, RegionNames, place, place_phrase, position, region, regions, regions_phrase, track,
};
pub use records::{author, headline, inherited, pending, title, uncertainty};
pub use text::{quoted, sentence, without_flags};
pub use times::{duration, month, time};

/// Fails unless the catalogue has a message of that family for each name, and for no other.
#[cfg(test)]
fn assert_family(family: &str, names: impl IntoIterator<Item = impl AsRef<str>>) {
    use std::collections::BTreeSet;
    let key = |name: &str| name.to_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "-");
    let expected: BTreeSet<String> = names.into_iter().map(|name| key(name.as_ref())).collect();
    let found: BTreeSet<String> = phrasebook::family(family).into_iter().map(String::from).collect();
    assert_eq!(Vec::from_iter(expected.symmetric_difference(&found)), Vec::<&String>::new(), "in {family}");
}
