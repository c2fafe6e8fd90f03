//! State and rules, with no I/O, clock or randomness.

pub(crate) mod area;
pub(crate) mod category;
pub(crate) mod correction;
pub(crate) mod flags;
pub(crate) mod import;
pub(crate) mod names;
pub(crate) mod publication;
pub(crate) mod reconciliation;
pub(crate) mod record;
pub(crate) mod succession;
pub(crate) mod write_up;
