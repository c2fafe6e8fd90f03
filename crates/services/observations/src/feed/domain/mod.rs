//! From a stranger's notification to stations' values, and the gaps in which some may have been missed.

pub(super) mod bulletin;
pub(super) mod content;
pub(super) mod coverage;
mod dataset;
pub(super) mod dating;
pub(super) mod gap;
mod heading;
pub(super) mod hosts;
pub(super) mod legacy;
pub(super) mod notification;
pub(super) mod rejection;
