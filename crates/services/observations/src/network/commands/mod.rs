//! All that changes the network.

pub(crate) mod expiry;
pub(crate) mod loads;
pub(crate) mod reports;
