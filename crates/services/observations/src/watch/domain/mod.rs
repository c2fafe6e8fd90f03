//! From values that challenge a record to candidates.

pub(super) mod candidate;
pub(super) mod episode;
pub(super) mod handover;
pub(crate) mod original;
mod plots;
pub(crate) mod records;
pub(super) mod screening;
pub(crate) mod sighting;

use crate::network::domain::report::Value;
use climatology::screening::Site;

/// A station of the feed, with its values around a candidate's day.
pub(super) struct Neighbour {
    pub(super) site: Site,
    pub(super) values: Vec<Value>,
}

fn name(site: &Site) -> &str {
    if site.name.is_empty() { &site.id } else { &site.name }
}
