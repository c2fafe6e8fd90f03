//! Propagation of distributions (JCGM 101).
//!
//! The draws are cut into chunks with their own random streams and joined in order, so a seed fixes every digit for
//! any number of threads. The work runs on the current rayon pool.

mod chunk;
mod generator;
mod intervals;
mod rows;
mod tail;

use crate::budget::{Budget, Distribution, Evaluation, input_name};
use crate::rounding::decimals_for;
use crate::statistics::{coverage_factor, deviation};
use crate::{Error, Result, in_english, require};
use chunk::{Chunk, Cuts, Sample};
use phrasebook::{Phrase, phrase};
use rayon::prelude::*;
use serde::Serialize;

pub const MIN_DRAWS: u64 = 100;
pub const MAX_DRAWS: u64 = 100_000_000;
const CHUNK: usize = 1 << 16;
/// Chunks between two reports of progress.
const ROUND: usize = 32;
const BINS: usize = 60;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Draws {
    Fixed(u64),
    /// Until two significant digits of the standard uncertainty are stable (JCGM 101, 7.9).
    Adaptive,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Simulation {
    pub draws: u64,
    pub seed: u64,
    pub mean: f64,
    pub standard_uncertainty: f64,
    pub coverage: f64,
    /// Probabilistically symmetric.
    pub interval: [f64; 2],
    pub shortest_interval: [f64; 2],
    pub validation: Validation,
    /// Of the first chunk of draws: enough to show the shape.
    pub histogram: Histogram,
    pub warnings: Vec<String>,
    /// The same, in no language.
    #[serde(skip)]
    pub warning_phrases: Vec<Phrase>,
}

/// JCGM 101, section 8: does the linear interval of the same coverage have the same ends?
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Validation {
    pub linear_interval: [f64; 2],
    pub differences: [f64; 2],
    pub tolerance: f64,
    pub passed: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Histogram {
    pub low: f64,
    pub high: f64,
    pub counts: Vec<u32>,
}

/// `progress` is told the number of draws done so far.
pub fn simulate(budget: &Budget, draws: Draws, seed: u64, progress: impl Fn(u64)) -> Result<Simulation> {
    let linear = budget.evaluate()?;
    let probability = budget.probability();
    let mut warnings = assumptions(budget)?;
    let first = Chunk { budget, seed, index: 0, draws: CHUNK, origin: linear.value, cuts: Cuts::KEEP_ALL };
    let draws = match draws {
        Draws::Fixed(draws) => {
            require((MIN_DRAWS..=MAX_DRAWS).contains(&draws), || {
                format!("{draws} draws: the number must be from {MIN_DRAWS} to the limit of {MAX_DRAWS}")
            })?;
            draws as usize
        }
        Draws::Adaptive => enough_draws(first, probability, &mut warnings)?,
    };
    if (draws as f64) * (1.0 - probability) < 1e3 {
        warnings.push(phrase!("budget-warning-few-draws", draws));
    }
    let mut pilot = Chunk { draws: draws.min(CHUNK), ..first }.run()?.low;
    // The second round is for a pilot so unlucky that a tail falls short.
    for cuts in [intervals::cuts(&mut pilot, probability), Cuts::KEEP_ALL] {
        let mut sample = run(Chunk { cuts, ..first }, draws, &progress)?;
        let Some(found) = intervals::of(&mut sample, probability) else { continue };
        require(sample.sum_of_squares.is_finite(), || "the Monte Carlo variance is too large a number".into())?;
        return Ok(Simulation {
            draws: draws as u64,
            seed,
            mean: linear.value + sample.offset(),
            standard_uncertainty: sample.deviation(),
            coverage: probability,
            interval: found.symmetric,
            shortest_interval: found.shortest,
            validation: validate(&linear, probability, found.symmetric),
            histogram: histogram(&pilot, found.symmetric),
            warnings: in_english(&warnings),
            warning_phrases: warnings,
        });
    }
    Err(Error::Data("too few draws for this coverage".into()))
}

fn run(template: Chunk, draws: usize, progress: &impl Fn(u64)) -> Result<Sample> {
    let chunks = draws.div_ceil(CHUNK);
    let mut total = Sample::default();
    for start in (0..chunks).step_by(ROUND) {
        let chunk =
            |index: usize| Chunk { index: index as u64, draws: CHUNK.min(draws - index * CHUNK), ..template }.run();
        let samples: Vec<_> = (start..chunks.min(start + ROUND)).into_par_iter().map(chunk).collect();
        total.absorb(&samples.into_iter().collect::<Result<Vec<_>>>()?);
        progress(total.count as u64);
    }
    Ok(total)
}

fn assumptions(budget: &Budget) -> Result<Vec<Phrase>> {
    let mut warnings = Vec::new();
    for group in &budget.groups {
        for input in group.members.iter().map(|&i| &budget.inputs[i]).filter(|input| input.standard_uncertainty > 0.0) {
            let name = || input_name(&input.name);
            match (group.members.len() > 1, input.distribution, input.dof) {
                (true, Distribution::Normal, Some(_)) => {
                    warnings.push(phrase!("budget-warning-drawn-as-normal", name = name()));
                }
                (true, shape, _) if shape != Distribution::Normal => {
                    return Err(
                        input.refuse("Monte Carlo correlates only normal inputs; give it a `standard` uncertainty")
                    );
                }
                (false, Distribution::Normal, Some(..=2.0)) => {
                    warnings.push(phrase!("budget-warning-no-variance", name = name()))
                }
                _ => {}
            }
        }
    }
    Ok(warnings)
}

/// Half a unit in the second significant digit (JCGM 101, 7.9.2).
fn tolerance(standard_uncertainty: f64) -> f64 {
    if standard_uncertainty > 0.0 { 0.5 * 10f64.powi(-decimals_for(standard_uncertainty, 2)) } else { 0.0 }
}

/// JCGM 101, 7.9.4, at a fifth of the tolerance as 8.2 asks for a validation.
fn enough_draws(first: Chunk, probability: f64, warnings: &mut Vec<Phrase>) -> Result<usize> {
    const STRIDE: usize = 8;
    let mut batches: Vec<[f64; 4]> = Vec::new();
    while (batches.len() + STRIDE) * CHUNK <= MAX_DRAWS as usize {
        let batch = |index: usize| {
            let mut sample = Chunk { index: index as u64, ..first }.run()?;
            let rank = (CHUNK as f64 * (1.0 - probability) / 2.0) as usize;
            let [low, high] =
                [rank, CHUNK - 1 - rank].map(|rank| *sample.low.select_nth_unstable_by(rank, f64::total_cmp).1);
            Ok([sample.offset(), sample.deviation(), low, high])
        };
        for found in (batches.len()..batches.len() + STRIDE).into_par_iter().map(batch).collect::<Vec<Result<_>>>() {
            batches.push(found?);
        }
        let column = |at: usize| batches.iter().map(|batch| batch[at]).collect::<Vec<f64>>();
        let limit = tolerance(crate::statistics::mean(&column(1))) / 5.0;
        if (0..4).all(|at| 2.0 * deviation(&column(at)) / (batches.len() as f64).sqrt() <= limit) {
            return Ok(batches.len() * CHUNK);
        }
    }
    warnings.push(phrase!("budget-warning-unstable", draws = MAX_DRAWS));
    Ok(batches.len() * CHUNK)
}

fn validate(linear: &Evaluation, probability: f64, interval: [f64; 2]) -> Validation {
    let reach = coverage_factor(probability, linear.dof) * linear.standard_uncertainty;
    let linear_interval = [linear.value - reach, linear.value + reach];
    let differences = [0, 1].map(|end| (linear_interval[end] - interval[end]).abs());
    let tolerance = tolerance(linear.standard_uncertainty);
    Validation { linear_interval, differences, tolerance, passed: differences.iter().all(|&d| d <= tolerance) }
}

fn histogram(draws: &[f64], [low, high]: [f64; 2]) -> Histogram {
    let margin = (high - low) * 0.4;
    let low = low - margin;
    let high = high + margin;
    let mut counts = vec![0; BINS];
    for y in draws.iter().filter(|y| (low..high).contains(y)) {
        counts[(((y - low) / (high - low) * BINS as f64) as usize).min(BINS - 1)] += 1;
    }
    Histogram { low, high, counts }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::{Correlation, Input};
    use proptest::{prelude::*, test_runner::RngSeed};

    fn simulated(model: Option<&str>, inputs: Vec<Input>) -> Result<Simulation> {
        simulate(&Budget::new(model, inputs, &[])?, Draws::Fixed(1_000_000), 1, |_| {})
    }

    fn four(input: impl Fn(&str) -> Input) -> Vec<Input> {
        ["a", "b", "c", "d"].map(input).into()
    }

    #[test]
    fn the_additive_models_of_jcgm_101_section_9_2() {
        let rectangular = |name: &str, u: f64| Input::rectangular(name, u * 12f64.sqrt());
        for (inputs, u, end, slack, linear_holds) in [
            (four(|name| Input::standard(name, 0.0, 1.0)), 2.0, 3.92, 0.015, true),
            (four(|name| rectangular(name, 1.0)), 2.0, 3.88, 0.015, true),
            (four(|name| rectangular(name, if name == "d" { 10.0 } else { 1.0 })), 10.15, 17.0, 0.05, false),
        ] {
            let result = simulated(None, inputs).unwrap();
            assert!((result.standard_uncertainty - u).abs() < slack, "{result:?}");
            assert!((result.interval[0] + end).abs() < slack && (result.interval[1] - end).abs() < slack, "{result:?}");
            assert_eq!(result.validation.passed, linear_holds);
        }
    }

    #[test]
    fn every_distribution_has_its_variance_and_its_quantile() {
        let bounded = |shape| Input::bounded("x", 0.0, shape, 1.0);
        for (input, upper) in [
            (bounded(Distribution::Rectangular), 0.95),
            (bounded(Distribution::Triangular), 1.0 - 0.05f64.sqrt()),
            (bounded(Distribution::Arcsine), (0.475 * std::f64::consts::PI).sin()),
            (bounded(Distribution::Trapezoidal { beta: 0.5 }), 1.0 - (0.05f64 * 0.75).sqrt()),
            (bounded(Distribution::Curvilinear { inexactness: 0.5 }), 1.1298),
            (bounded(Distribution::Gamma { shape: 1.0 }), -(0.025f64.ln()) - 1.0),
        ] {
            let result = simulated(None, vec![input.clone()]).unwrap();
            assert!((result.standard_uncertainty / input.standard_uncertainty - 1.0).abs() < 0.005, "{input:?}");
            assert!((result.interval[1] / upper - 1.0).abs() < 0.007, "{input:?}: {:?}", result.interval);
        }
        let t = simulated(None, vec![Input::standard("x", 0.0, 1.0).with_dof(4.0)]).unwrap();
        assert!((t.interval[1] - 2.776).abs() < 0.02, "{:?}", t.interval);
    }

    #[test]
    fn a_skewed_result_has_a_shorter_interval_than_the_symmetric_one() {
        let result = simulated(Some("x^2"), vec![Input::standard("x", 0.0, 1.0)]).unwrap();
        assert!(result.shortest_interval[0] < 1e-6 && (result.shortest_interval[1] - 3.841).abs() < 0.03);
        assert!((result.interval[1] - 5.024).abs() < 0.04 && !result.validation.passed);
    }

    #[test]
    fn the_tails_give_the_intervals_of_a_full_sort() {
        // Symmetric; skewed either way; flat; with two peaks; with tails without end; with few distinct values.
        for model in ["x", "exp(x)", "-x^2", "flat", "sin(9 * flat)", "1 / x", "x + 1e15"] {
            let inputs = vec![Input::standard("x", 0.1, 1.0), Input::rectangular("flat", 1.0)];
            let budget = Budget::new(Some(model), inputs, &[]).unwrap();
            for draws in [1000, 300_001] {
                let all = Chunk { budget: &budget, seed: 5, index: 0, draws: 0, origin: 1.0, cuts: Cuts::KEEP_ALL };
                let sorted = intervals::of(&mut run(all, draws, &|_| {}).unwrap(), budget.probability()).unwrap();
                let result = simulate(&budget, Draws::Fixed(draws as u64), 5, |_| {}).unwrap();
                assert_eq!((result.interval, result.shortest_interval), (sorted.symmetric, sorted.shortest), "{model}");
            }
        }
    }

    #[test]
    fn a_seed_fixes_the_digits_for_any_threads_and_any_vector_width() {
        let budget = Budget::new(Some("a * b + c"), four(|name| Input::standard(name, 2.0, 0.1)), &[]).unwrap();
        let on = |threads, seed| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| simulate(&budget, Draws::Adaptive, seed, |_| {}).unwrap())
        };
        assert_eq!(on(1, 9), on(5, 9));
        assert_ne!(on(1, 9).mean, on(1, 10).mean);
        let chunk = Chunk { budget: &budget, seed: 9, index: 0, draws: 1000, origin: 6.0, cuts: Cuts::KEEP_ALL };
        assert_eq!(pulp::Arch::Scalar.dispatch(chunk).unwrap().low, chunk.run().unwrap().low);
    }

    #[test]
    fn an_exact_budget_has_an_interval_of_no_width() {
        assert_eq!(simulated(None, vec![Input::standard("x", 3.0, 0.0)]).unwrap().interval, [3.0, 3.0]);
    }

    #[test]
    fn a_model_undefined_in_some_draws_names_the_input() {
        let message = simulated(Some("sqrt(x)"), vec![Input::standard("x", 1.0, 0.5)]).unwrap_err().to_string();
        assert!(message.contains("in some Monte Carlo draws `sqrt(x)` is undefined at x = -"), "{message}");
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(101), failure_persistence: None, ..Default::default() })]

        #[test]
        fn linear_models_agree_with_the_law_of_propagation(c in [-3.0..3.0, -3.0..3.0, 0.5..3.0], r in -1.0..=1.0, seed: u64) {
            let inputs = vec![Input::standard("a", 1.0, 0.3), Input::standard("b", -2.0, 0.5), Input::rectangular("c", 1.0)];
            let model = format!("{} * a + {} * b + {} * c", c[0], c[1], c[2]);
            let budget = Budget::new(Some(&model), inputs, &[Correlation { between: ["a".into(), "b".into()], r }]).unwrap();
            let linear = budget.evaluate().unwrap();
            let drawn = simulate(&budget, Draws::Fixed(200_000), seed, |_| {}).unwrap();
            prop_assert!((drawn.mean - linear.value).abs() < 0.01 * linear.standard_uncertainty);
            prop_assert!((drawn.standard_uncertainty / linear.standard_uncertainty - 1.0).abs() < 0.008);
        }
    }
}
