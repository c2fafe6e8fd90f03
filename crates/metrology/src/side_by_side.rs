//! A second estimate, from holding the instrument beside a reference at the claimed value
//! (Merlone et al. 2019, tables 5 to 7).

use crate::budget::names::{COMPARISON, READING};
use crate::budget::{Budget, Evaluation, Input};
use crate::statistics::{deviation, mean};
use crate::{Result, require};
use serde::Serialize;

#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SideBySide {
    /// The mean of indication − reference: positive when the instrument reads high.
    pub mean_error: f64,
    pub repeatability: f64,
    pub result: Evaluation,
    /// Eₙ against the first estimate.
    pub en: Option<f64>,
}

/// `others` are the contributions besides repeatability, which comes from the runs.
pub fn estimate(
    reading: f64,
    reference: &[f64],
    indication: &[f64],
    others: Vec<Input>,
    first: &Evaluation,
) -> Result<SideBySide> {
    require(reference.len() == indication.len() && reference.len() >= 2, || {
        "a side-by-side comparison needs two or more runs, each with a reference and an indication".into()
    })?;
    let errors: Vec<f64> =
        indication.iter().zip(reference).map(|(indication, reference)| indication - reference).collect();
    let mean_error = mean(&errors);
    let repeatability = deviation(&errors);
    // s and not s/√n: the record is one reading.
    let mut inputs =
        vec![Input::standard(READING, reading, 0.0), Input::standard(COMPARISON, -mean_error, repeatability)];
    inputs.extend(others);
    let result = Budget::new(None, inputs, &[])?.with_unit(&first.unit).evaluate()?;
    Ok(SideBySide { mean_error, repeatability, en: result.estimate().normalised_error(first.estimate()), result })
}
