//! What one check found.

use crate::{Number, Statement, Word};
use phrasebook::Phrase;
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
    /// With `numbers` and `words`, all that the sentence was made from. See [`Statement`].
    pub kind: &'static str,
    pub numbers: Vec<Number>,
    pub words: Vec<Word>,
    /// The sentence, for any language.
    #[serde(skip)]
    pub phrase: Phrase,
    /// The smallest error for which this check would have called the claim suspect, if any would do.
    #[serde(skip)]
    pub detectable_error: Option<f64>,
}

impl Finding {
    /// For a check with one sentence that has no terms.
    pub fn new(check: &'static str, outcome: Outcome, sentence: impl Into<String>) -> Self {
        Self::stated(check, outcome, Statement::new(check, sentence.into()))
    }

    pub fn stated(check: &'static str, outcome: Outcome, statement: Statement) -> Self {
        let Statement { kind, numbers, words, sentence, phrase } = statement;
        Self {
            check,
            outcome,
            value: None,
            limit: None,
            sentence,
            kind,
            numbers,
            words,
            phrase,
            detectable_error: None,
        }
    }

    pub fn no_data(check: &'static str, statement: Statement) -> Self {
        Self::stated(check, Outcome::NoData, statement)
    }

    pub(crate) fn judged(check: &'static str, holds: bool, statement: Statement) -> Self {
        Self::stated(check, if holds { Outcome::Passed } else { Outcome::Suspect }, statement)
    }

    /// Suspect when `value` is above `limit`.
    pub fn measured(check: &'static str, value: f64, limit: f64, statement: Statement) -> Self {
        Self::judged(check, value <= limit + 1e-6, statement).held_against(value, limit)
    }

    #[must_use]
    pub fn held_against(self, value: f64, limit: f64) -> Self {
        Self { value: Some(value), limit: Some(limit), ..self }
    }

    /// For a check that allows `room` beyond what it expects, where the claim lies `excess` beyond that.
    ///
    /// The true value is taken to be the expected one, or the claim if that is less extreme. Otherwise a claim would
    /// seem the better checked, the nearer its own error had brought it to the limit.
    pub(crate) fn detecting(self, room: f64, excess: f64) -> Self {
        Self { detectable_error: Some(room - excess.min(0.0)), ..self }
    }

    /// A notice at worst, if `excused`.
    pub(crate) fn softened(mut self, excused: bool) -> Self {
        if !excused {
            return self;
        }
        if self.outcome == Outcome::Suspect {
            self.outcome = Outcome::Notice;
        }
        self.detectable_error = None;
        self
    }
}
