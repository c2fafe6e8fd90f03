//! Read tables and queries.

pub(super) mod assumptions;
pub(crate) mod loads;
pub(crate) mod reports;
pub(crate) mod slices;
pub(crate) mod stations;
