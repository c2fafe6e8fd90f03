//! Read tables and queries.

pub(crate) mod candidates;
pub(crate) mod records;
