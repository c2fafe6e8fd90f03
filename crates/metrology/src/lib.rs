//! Measurement uncertainty (JCGM 100 and 101) and the calibration of meteorological instruments.
//!
//! Everything here is a pure function of its arguments: no files, no clock, and randomness only from a stated seed.

pub mod budget;
pub mod certificate;
pub mod comparison;
pub mod drift;
pub mod estimate;
pub mod fit;
pub mod method;
pub mod model;
pub mod monte_carlo;
pub mod on_site;
mod point;
mod quantity;
pub mod reduction;
pub mod resistance;
pub mod rounding;
pub mod self_heating;
pub mod shield;
pub mod side_by_side;
mod statistics;
pub mod template;
mod transfer;

use phrasebook::{Phrase, phrase};
pub use quantity::Quantity;

/// That of the [present method](method::Method::present), which is recorded with each stored result.
pub const METHOD_VERSION: &str = method::Method::present().version;

/// Why a calculation was refused.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Error {
    Input { name: String, cause: String },
    Model(String),
    Correlation(String),
    Data(String),
}

impl Error {
    /// The cause within it is a diagnostic about the content of a budget, a certificate or a table, and stays English.
    pub fn phrase(&self) -> Phrase {
        match self {
            Self::Input { name, cause } => {
                phrase!("invalid-budget-input", name = name.as_str(), cause = Phrase::diagnostic(cause))
            }
            Self::Model(cause) => phrase!("invalid-model", cause = Phrase::diagnostic(cause)),
            Self::Correlation(cause) => phrase!("invalid-correlation", cause = Phrase::diagnostic(cause)),
            Self::Data(cause) => Phrase::diagnostic(cause),
        }
    }

    /// For a refusal that has a message of its own.
    fn worded(refusal: Phrase) -> Self {
        Self::Data(refusal.english())
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.phrase().english())
    }
}

impl std::error::Error for Error {}

pub type Result<T> = std::result::Result<T, Error>;

fn require(holds: bool, cause: impl FnOnce() -> String) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Data(cause())) }
}

fn in_english(phrases: &[Phrase]) -> Vec<String> {
    phrases.iter().map(Phrase::english).collect()
}

impl From<Error> for Phrase {
    fn from(error: Error) -> Self {
        error.phrase()
    }
}
