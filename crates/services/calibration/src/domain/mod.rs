//! State and rules, with no I/O, clock or randomness.

pub(crate) mod actor;
pub(crate) mod case;
pub(crate) mod certificate;
pub(crate) mod chain;
pub(crate) mod comparison;
pub(crate) mod correction;
pub(crate) mod event;
pub(crate) mod refusal;
pub(crate) mod results;
pub(crate) mod signature;
pub(crate) mod statement;
#[cfg(test)]
mod tests;
