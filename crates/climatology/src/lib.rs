//! Weather elements, regions and series, and the checks that screen a claimed extreme.
//!
//! Everything here is a pure function of its arguments. Checks advise; they never decide a case.

pub mod cyclone;
mod deprecated;
mod duration;
mod element;
mod finding;
mod measurement;
pub mod metadata;
mod period;
pub mod reanalysis;
pub mod region;
pub mod screening;
pub mod series;
pub mod standing;
mod statement;
pub mod sun;
pub mod synoptic;
mod time;
mod unit;

pub use duration::{Duration, canonical_duration};
pub use element::{Element, Extreme};
pub use finding::{Finding, Outcome};
pub use period::{Period, When};
use phrasebook::Phrase;
pub use statement::{Number, Statement, Term, Word, further_sentence};
pub use unit::Unit;

/// That of the method which screens a case today. It is recorded with each screening.
pub const METHOD_VERSION: &str = "climatology/6";

/// A name, unit or date that is not understood.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{}", .0.english())]
pub struct Error(Phrase);

impl From<Error> for Phrase {
    fn from(error: Error) -> Self {
        error.0
    }
}
