//! The rapporteur's care of the archive, the reference network and the live feed. An admin sees the feed's pages too.

pub(super) mod candidate;
pub(super) mod candidates;
pub(super) mod feed;
pub(super) mod gap;
pub(super) mod gaps;
pub(super) mod imports;
pub(super) mod network;
