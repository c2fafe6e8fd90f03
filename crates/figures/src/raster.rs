//! The samples of a weather map, and their stored form. Stored plots count on the sizes here: see `plots.proto`.

use crate::view::WIDTH;
use contracts::Raster;
use std::collections::VecDeque;

/// Of the view, in pixels.
pub(crate) const HEIGHT: f64 = 440.0;
/// Pixels between the points at which the field is sampled.
pub(crate) const CELL: f64 = 8.0;
/// A point lies outside each edge, so that the contours close out of sight.
pub(crate) const COLUMNS: usize = (WIDTH / CELL) as usize + 3;
pub(crate) const ROWS: usize = (HEIGHT / CELL) as usize + 3;
/// So many steps from the lowest sample to the highest are finer than the eye, and take a byte or two for each sample.
const MOST_STEPS: f64 = 4096.0;
const GAP: i32 = 0;

/// Of a row or a column.
pub(crate) fn pixel(index: usize) -> f64 {
    (index as f64 - 1.0) * CELL
}

/// The field at every sample point of the view, row by row.
pub(crate) struct Samples(Vec<Option<f64>>);

impl Samples {
    /// From the value at each pixel.
    pub(crate) fn of(value: impl Fn(f64, f64) -> Option<f64>) -> Self {
        Self((0..ROWS * COLUMNS).map(|at| value(pixel(at % COLUMNS), pixel(at / COLUMNS))).collect())
    }

    pub(crate) fn known(&self) -> impl Iterator<Item = f64> {
        self.0.iter().flatten().copied()
    }

    /// On a scale from `low` to `high`, which holds every sample.
    pub(crate) fn stored(&self, low: f64, high: f64) -> Raster {
        // Contours lie at whole numbers. Rounding down to a power of two leaves each sample on its side of them.
        let step = ((high - low).max(1.0) / MOST_STEPS).log2().ceil().exp2();
        let code = |value: f64| ((value / step).floor() - (low / step).floor() + 1.0) as i32;
        let codes = self.0.iter().map(|sample| sample.map_or(GAP, code));
        let changes = codes.scan(GAP, |last, code| Some(code.wrapping_sub(std::mem::replace(last, code))));
        Raster { low, high, step, changes: changes.collect() }
    }

    /// With each gap filled from its edges, so that no contours crowd there. The gaps are painted over afterwards.
    pub(crate) fn filled(&self) -> Vec<f64> {
        let mut values = self.0.clone();
        let mut edge: VecDeque<usize> = (0..values.len()).filter(|&at| values[at].is_some()).collect();
        while let Some(at) = edge.pop_front() {
            let beside = [at.wrapping_sub(1), at + 1].into_iter().filter(|other| other / COLUMNS == at / COLUMNS);
            for other in beside.chain([at.wrapping_sub(COLUMNS), at + COLUMNS]) {
                if values.get(other) == Some(&None) {
                    values[other] = values[at];
                    edge.push_back(other);
                }
            }
        }
        values.into_iter().map(Option::unwrap_or_default).collect()
    }

    /// 1 for a gap, and 0 for a value.
    pub(crate) fn gaps(&self) -> Vec<f64> {
        self.0.iter().map(|value| if value.is_none() { 1.0 } else { 0.0 }).collect()
    }

    /// The sample that is nearest to a pixel.
    pub(crate) fn near(&self, x: f64, y: f64) -> Option<f64> {
        let nearest = |pixel: f64, count: usize| ((pixel / CELL + 1.0).round() as usize).min(count - 1);
        self.0[nearest(y, ROWS) * COLUMNS + nearest(x, COLUMNS)]
    }
}

/// Whatever a stored raster lacks, or cannot have meant, is a gap.
impl From<&Raster> for Samples {
    fn from(Raster { low, step, changes, .. }: &Raster) -> Self {
        let codes = changes.iter().scan(GAP, |code, change| {
            *code = code.wrapping_add(*change);
            Some(*code)
        });
        let sample = |code: i32| {
            let value = ((low / step).floor() + f64::from(code) - 1.0) * step;
            (code > GAP && value.is_finite()).then_some(value)
        };
        Self(codes.map(sample).chain(std::iter::repeat(None)).take(ROWS * COLUMNS).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stored_sample_keeps_its_side_of_every_contour() {
        let samples = Samples::of(|x, y| (x < 600.0).then(|| ((x / 90.0).sin() * 30.0 + y / 7.0).min(20.0)));
        let read = Samples::from(&samples.stored(-35.0, 25.0));
        for (before, after) in samples.0.iter().zip(&read.0) {
            assert_eq!(before.map(f64::floor), after.map(f64::floor));
            assert!(before.zip(*after).is_none_or(|(before, after)| before - after < 0.02));
        }
    }
}
