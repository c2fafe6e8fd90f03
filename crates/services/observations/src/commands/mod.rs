//! Load, decide, append.

pub(crate) mod candidates;
pub(crate) mod loads;
