//! State and rules, with no I/O, clock or randomness.

mod ballot;
mod case;
mod deliberation;
mod progress;
mod refusal;
#[cfg(test)]
mod tests;
mod verdict;

pub(crate) use case::Case;
pub(crate) use refusal::Refusal;

pub(crate) type Decision = Result<Vec<contracts::Event>, Refusal>;
