//! Sample statistics. Callers make sure that a sample is not empty.

use statrs::distribution::{ContinuousCDF, Normal, StudentsT};

pub(crate) fn mean(sample: &[f64]) -> f64 {
    sample.iter().sum::<f64>() / sample.len() as f64
}

/// The experimental standard deviation (JCGM 100, 4.2.2); zero for one value.
pub(crate) fn deviation(sample: &[f64]) -> f64 {
    let centre = mean(sample);
    (sample.iter().map(|x| (x - centre).powi(2)).sum::<f64>() / (sample.len().max(2) - 1) as f64).sqrt()
}

pub(crate) fn median(sample: impl IntoIterator<Item = f64>) -> f64 {
    let mut sorted: Vec<f64> = sample.into_iter().collect();
    sorted.sort_by(f64::total_cmp);
    (sorted[(sorted.len() - 1) / 2] + sorted[sorted.len() / 2]) / 2.0
}

pub(crate) fn bounds(sample: impl IntoIterator<Item = f64>) -> [f64; 2] {
    sample.into_iter().fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], x| [low.min(x), high.max(x)])
}

/// Student's t for a two-sided coverage probability (JCGM 100, G.3); `None` is infinitely many degrees of freedom.
pub(crate) fn coverage_factor(probability: f64, dof: Option<f64>) -> f64 {
    let upper = 0.5 + probability / 2.0;
    let z = Normal::standard().inverse_cdf(upper);
    match dof {
        None => z,
        // The incomplete beta function loses digits out here, where two terms of Fisher's expansion are exact enough.
        Some(dof) if dof > 1e4 => z + (z.powi(3) + z) / (4.0 * dof),
        Some(dof) => StudentsT::new(0.0, 1.0, dof).map_or(z, |t| t.inverse_cdf(upper)),
    }
}

pub(crate) fn normal_cdf(z: f64) -> f64 {
    Normal::standard().cdf(z)
}
