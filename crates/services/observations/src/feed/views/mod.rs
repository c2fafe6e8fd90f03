//! Read tables and queries.

pub(crate) mod gaps;
pub(crate) mod rejects;
pub(crate) mod status;
