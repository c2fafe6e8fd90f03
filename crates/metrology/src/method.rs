//! The methods by which a stored correction or budget was computed, each under its version.
//!
//! A released method never changes, since old dossiers are recomputed by theirs. To get other digits from the same
//! inputs, write new functions beside the old ones, and add a method at the end of [`METHODS`] that names them and
//! reuses the rest. `tests/budgets` has the frozen results of each.

use crate::Result;
use crate::budget::{Budget, Evaluation};
use crate::certificate::{Certificate, Correction, Use};
use crate::monte_carlo::{Draws, Simulation, simulate};
use crate::rounding::for_archive_to;

/// The steps from a certificate and a budget to the value that the archive keeps.
#[derive(Debug)]
#[non_exhaustive]
pub struct Method {
    pub version: &'static str,
    /// The correction of a reading.
    pub correct: fn(&Certificate, f64, Use) -> Result<Correction>,
    /// By the law of propagation.
    pub evaluate: fn(&Budget) -> Result<Evaluation>,
    /// By Monte Carlo, with the method's own number of draws and seed.
    pub simulate: fn(&Budget) -> Result<Simulation>,
    /// A value and its U, to the decimals of their element.
    pub round: fn(f64, f64, i32) -> (f64, f64),
}

/// Oldest first.
pub const METHODS: &[Method] = &[Method {
    version: "metrology/1",
    correct: Certificate::correction,
    evaluate: Budget::evaluate,
    simulate: with_a_million_draws,
    round: for_archive_to,
}];

impl Method {
    /// The one that makes new results.
    pub const fn present() -> &'static Self {
        &METHODS[METHODS.len() - 1]
    }

    /// `None` for the method of a later release.
    pub fn named(version: &str) -> Option<&'static Self> {
        METHODS.iter().find(|method| method.version == version)
    }
}

/// JCGM 101, 7.2: enough for two digits of a 95 % interval.
fn with_a_million_draws(budget: &Budget) -> Result<Simulation> {
    const SEED: u64 = 1;
    simulate(budget, Draws::Fixed(1_000_000), SEED, |_| {})
}
