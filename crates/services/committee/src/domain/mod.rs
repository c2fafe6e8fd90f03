//! State and rules, with no I/O, clock or randomness.

mod authorship;
mod ballot;
mod case;
mod deciding;
mod deliberating;
mod deliberation;
mod dossier;
mod event;
mod forming;
mod history;
mod progress;
mod publicity;
mod refusal;
mod results;
#[cfg(test)]
mod tests;
mod verdict;
mod voting;

pub(crate) use ballot::{Ballot, Choice, Motion, Status, Tally, Terms, Vote};
pub(crate) use case::Case;
pub(crate) use deliberation::{Addressee, Comment, Committee, Conflict, Finding, Request};
pub(crate) use dossier::{Change, Claim, Note, Recognition};
pub(crate) use event::{Decision, Event, Reopening};
pub(crate) use forming::{Basis, replaceable};
pub(crate) use history::Issued;
pub(crate) use progress::{Awaited, Stage};
pub(crate) use refusal::Refusal;
pub(crate) use results::{Adjusted, Budget, Calibration, Evaluation, Screening};
pub(crate) use verdict::{Effect, Ruling, Verdict};
