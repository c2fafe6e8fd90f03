//! The rules of loads, of choosing stations for a claim, of the live feed, and of the watch on it.

pub(crate) mod feed;
pub(crate) mod load;
pub(crate) mod manifest;
pub(crate) mod matching;
pub(crate) mod panel;
pub(crate) mod watch;
pub(crate) mod zones;
