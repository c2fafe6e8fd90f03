//! One chunk of draws, reduced at once to its moments and its tails. The middle of the distribution is never stored.

use super::generator::Generator;
use crate::budget::{Budget, Group};
use crate::model::{BLOCK, Block};
use crate::{Error, Result};

/// Draws at or below `low`, or else at or above `high`, are kept.
#[derive(Clone, Copy)]
pub(super) struct Cuts {
    pub(super) low: f64,
    pub(super) high: f64,
}

impl Cuts {
    pub(super) const KEEP_ALL: Self = Self { low: f64::INFINITY, high: f64::INFINITY };
}

#[derive(Default)]
pub(super) struct Sample {
    pub(super) count: usize,
    /// Of the distances from the chunk's `origin`, so that a large value with a small spread keeps its digits.
    pub(super) sum: f64,
    pub(super) sum_of_squares: f64,
    pub(super) low: Vec<f64>,
    pub(super) high: Vec<f64>,
}

impl Sample {
    pub(super) fn absorb(&mut self, others: &[Self]) {
        for other in others {
            self.count += other.count;
            self.sum += other.sum;
            self.sum_of_squares += other.sum_of_squares;
        }
        rayon::join(
            || others.iter().for_each(|other| self.low.extend_from_slice(&other.low)),
            || others.iter().for_each(|other| self.high.extend_from_slice(&other.high)),
        );
    }

    pub(super) fn offset(&self) -> f64 {
        self.sum / self.count as f64
    }

    pub(super) fn deviation(&self) -> f64 {
        ((self.sum_of_squares - self.sum * self.offset()).max(0.0) / (self.count - 1) as f64).sqrt()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Chunk<'a> {
    pub(super) budget: &'a Budget,
    pub(super) seed: u64,
    pub(super) index: u64,
    pub(super) draws: usize,
    pub(super) origin: f64,
    pub(super) cuts: Cuts,
}

impl Chunk<'_> {
    /// Runs the copy of the loops below that was compiled for this processor's widest vectors.
    pub(super) fn run(self) -> Result<Sample> {
        pulp::Arch::new().dispatch(self)
    }

    #[inline(always)]
    fn draw(&self, generator: &mut Generator, inputs: &mut [Block], spare: &mut Block) {
        for Group { members, factor, .. } in &self.budget.groups {
            if let [only] = members[..] {
                let input = &self.budget.inputs[only];
                if input.standard_uncertainty > 0.0 {
                    generator.fill(input, &mut inputs[only], spare);
                }
                continue;
            }
            // JCGM 101, C.5.
            for &member in members {
                inputs[member].0.fill(self.budget.inputs[member].value);
            }
            for column in 0..members.len() {
                generator.normal(spare, std::convert::identity);
                for (row, &member) in members.iter().enumerate() {
                    let weight = factor[(row, column)] * self.budget.inputs[member].standard_uncertainty;
                    inputs[member].merge(spare, |x, z| x + weight * z);
                }
            }
        }
    }

    #[cold]
    fn undefined(&self, results: &[f64], inputs: &[Block]) -> Error {
        let draw = |at: usize| inputs.iter().map(|block| block.0[at]).collect::<Vec<f64>>();
        match results.iter().position(|y| !y.is_finite()).map(|at| self.budget.model.value(&draw(at))) {
            Some(Err(Error::Model(cause))) => Error::Model(format!("in some Monte Carlo draws {cause}")),
            _ => Error::Model("some Monte Carlo draws are too large a number".into()),
        }
    }
}

impl pulp::WithSimd for Chunk<'_> {
    type Output = Result<Sample>;

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) -> Result<Sample> {
        let mut generator = Generator::new(self.seed, self.index);
        let mut inputs: Vec<Block> = self.budget.inputs.iter().map(|input| Block([input.value; BLOCK])).collect();
        let mut stack = self.budget.model.stack();
        let mut spare = Block::ZERO;
        let mut sample = Sample::default();
        while sample.count < self.draws {
            self.draw(&mut generator, &mut inputs, &mut spare);
            let wanted = BLOCK.min(self.draws - sample.count);
            let results = &self.budget.model.evaluate_block(&inputs, &mut stack).0[..wanted];
            let (sum, sum_of_squares) = moments(results, self.origin);
            if !sum_of_squares.is_finite() {
                return Err(self.undefined(results, &inputs));
            }
            sample.count += wanted;
            sample.sum += sum;
            sample.sum_of_squares += sum_of_squares;
            let Cuts { low, high } = self.cuts;
            for results in results.chunks(64) {
                let mut below = 0;
                let mut above = 0;
                for (at, &y) in results.iter().enumerate() {
                    below |= u64::from(y <= low) << at;
                    above |= u64::from(y >= high) << at;
                }
                keep(results, below, &mut sample.low);
                keep(results, above & !below, &mut sample.high);
            }
        }
        Ok(sample)
    }
}

#[inline(always)]
fn keep(results: &[f64], mut marked: u64, tail: &mut Vec<f64>) {
    tail.extend((0..marked.count_ones()).map(|_| {
        let at = marked.trailing_zeros();
        marked &= marked - 1;
        results[at as usize]
    }));
}

/// Adds in eight fixed lanes, so that the order of the additions does not depend on the vector width.
#[inline(always)]
fn moments(results: &[f64], origin: f64) -> (f64, f64) {
    let mut sums = [0.0; 8];
    let mut squares = [0.0; 8];
    let (rows, rest) = results.as_chunks::<8>();
    for row in rows {
        for lane in 0..8 {
            let distance = row[lane] - origin;
            sums[lane] += distance;
            squares[lane] += distance * distance;
        }
    }
    for y in rest {
        sums[0] += y - origin;
        squares[0] += (y - origin) * (y - origin);
    }
    (sums.iter().sum(), squares.iter().sum())
}
