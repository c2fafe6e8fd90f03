//! Read tables and queries.

pub(crate) mod cases;
pub(crate) mod drafts;
pub(crate) mod layouts;
