//! Ridge regression, with the error that it makes on days that it has not seen.

use nalgebra::{DMatrix, DVector};

/// In °C². Neighbours are much alike, and without it their coefficients would be large and of opposite signs.
const PENALTY: f64 = 50.0;

pub(super) struct Fit {
    pub(super) coefficients: DVector<f64>,
    /// For each day that it was fitted on.
    pub(super) fitted: DVector<f64>,
    /// For the new day.
    pub(super) predicted: f64,
    /// By generalised cross-validation.
    pub(super) scatter: f64,
    /// The new day's, as a multiple of an average day's. It grows as the predictors stand in a way that is new.
    pub(super) leverage: f64,
}

/// `predictors` has a row for each of `observed`, and `new` is one more row.
pub(super) fn fit(mut predictors: DMatrix<f64>, observed: &[f64], mut new: DVector<f64>) -> Option<Fit> {
    let days = observed.len() as f64;
    let means = predictors.tr_mul(&DVector::from_element(observed.len(), 1.0 / days));
    for (column, mean) in predictors.as_mut_slice().chunks_mut(observed.len()).zip(&means) {
        column.iter_mut().for_each(|value| *value -= mean);
    }
    new -= means;
    let observed = DVector::from_column_slice(observed);
    let mean = observed.mean();

    let size = predictors.ncols();
    let penalised = predictors.transpose() * &predictors + DMatrix::identity(size, size) * PENALTY;
    let inverse = penalised.cholesky()?.inverse();
    let coefficients = &inverse * predictors.tr_mul(&observed);
    let fitted = (predictors * &coefficients).add_scalar(mean);

    // The effective number of parameters, the mean among them, is the sum of all the days' leverages.
    let parameters = 1.0 + size as f64 - PENALTY * inverse.trace();
    let residual = (observed - &fitted).norm() / days.sqrt();
    (parameters < days).then(|| Fit {
        predicted: mean + new.dot(&coefficients),
        scatter: residual / (1.0 - parameters / days),
        leverage: (1.0 + days * new.dot(&(&inverse * &new))) / parameters,
        coefficients,
        fitted,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    #[test]
    fn a_known_relation_and_its_noise_are_recovered() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let predictors = DMatrix::from_fn(2000, 2, |_, _| random.random_range(10.0..30.0));
        let relation = |first: f64, second: f64| 3.0 + 0.7 * first + 0.3 * second;
        let observed: Vec<f64> =
            predictors.row_iter().map(|row| relation(row[0], row[1]) + random.random_range(-1.0..1.0)).collect();
        let at = |value: f64| fit(predictors.clone(), &observed, DVector::from_element(2, value)).unwrap();

        assert!((at(35.0).predicted - 38.0).abs() < 0.1);
        assert!((at(35.0).scatter - 1.0 / 3f64.sqrt()).abs() < 0.02);
        // Each predictor is 15 from its mean, and has a variance of 100 / 3.
        assert!((at(35.0).leverage - (1.0 + 2.0 * 6.75) / 3.0).abs() < 0.3);
    }
}
