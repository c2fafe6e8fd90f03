//! What one check found.

use serde::Serialize;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    Passed,
    /// Worth a committee's look, but no ground for suspicion by itself.
    Notice,
    Suspect,
    NoData,
    NotApplicable,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Finding {
    pub check: &'static str,
    pub outcome: Outcome,
    /// The measure that was held against `limit`, where the check has one.
    pub value: Option<f64>,
    pub limit: Option<f64>,
    /// For a committee to quote.
    pub sentence: String,
}

impl Finding {
    pub fn new(check: &'static str, outcome: Outcome, sentence: impl Into<String>) -> Self {
        Self { check, outcome, value: None, limit: None, sentence: sentence.into() }
    }

    pub(crate) fn no_data(check: &'static str, sentence: impl Into<String>) -> Self {
        Self::new(check, Outcome::NoData, sentence)
    }

    pub(crate) fn judged(check: &'static str, holds: bool, sentence: impl Into<String>) -> Self {
        Self::new(check, if holds { Outcome::Passed } else { Outcome::Suspect }, sentence)
    }

    /// Suspect when `value` is above `limit`.
    pub(crate) fn measured(check: &'static str, value: f64, limit: f64, sentence: String) -> Self {
        Self { value: Some(value), limit: Some(limit), ..Self::judged(check, value <= limit + 1e-6, sentence) }
    }

    /// A notice at worst, if `excused`.
    pub(crate) fn softened(mut self, excused: bool) -> Self {
        if excused && self.outcome == Outcome::Suspect {
            self.outcome = Outcome::Notice;
        }
        self
    }
}
