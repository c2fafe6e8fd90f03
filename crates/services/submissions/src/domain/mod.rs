//! State and rules, with no I/O, clock or randomness.

pub(crate) mod case;
pub(crate) mod claim;
pub(crate) mod evidence;
pub(crate) mod inherited;
pub(crate) mod layouts;
pub(crate) mod refusal;
