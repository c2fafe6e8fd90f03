//! Comparing two independent values that each have an uncertainty.

use crate::statistics::normal_cdf;

/// A value with its *standard* uncertainty.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Estimate {
    pub value: f64,
    pub standard_uncertainty: f64,
}

impl Estimate {
    pub fn from_expanded(value: f64, expanded_uncertainty: f64, k: f64) -> Self {
        Self { value, standard_uncertainty: expanded_uncertainty / k }
    }

    /// Eₙ at k = 2: the two agree if it is within ±1. `None` if both are exact.
    pub fn normalised_error(self, other: Self) -> Option<f64> {
        let spread = self.standard_uncertainty.hypot(other.standard_uncertainty);
        (spread > 0.0).then(|| (self.value - other.value) / (2.0 * spread))
    }

    /// The probability that this true value is above the other's, taking their difference as normal.
    pub fn probability_above(self, other: Self) -> f64 {
        match self.normalised_error(other) {
            Some(en) => normal_cdf(2.0 * en),
            None => f64::from(self.value > other.value),
        }
    }
}
