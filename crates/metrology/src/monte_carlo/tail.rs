//! Order statistics of many draws, of which only a few have to be sorted.

use std::ops::Range;

const BINS: u64 = 1 << 14;

/// Draws that are counted in bins, which tells roughly what value has each rank.
pub(super) struct Tail {
    draws: Vec<f64>,
    least: i64,
    most: i64,
    /// A bin holds the keys that differ from `least` only in this many low bits.
    shift: u32,
    /// For each bin, the number of draws in it and in those below.
    ends: Vec<usize>,
}

impl Tail {
    pub(super) fn new(draws: Vec<f64>) -> Self {
        let (mut least, mut most) = (i64::MAX, i64::MIN);
        for &draw in &draws {
            least = least.min(key(draw));
            most = most.max(key(draw));
        }
        let shift = (most.abs_diff(least) / BINS + 1).next_power_of_two().ilog2();
        let mut ends = vec![0; BINS as usize];
        for &draw in &draws {
            ends[(key(draw).abs_diff(least) >> shift) as usize] += 1;
        }
        for bin in 1..ends.len() {
            ends[bin] += ends[bin - 1];
        }
        Self { draws, least, most, shift, ends }
    }

    /// No draw of these ranks is outside these two values.
    pub(super) fn bounds(&self, ranks: Range<usize>) -> [f64; 2] {
        self.keys_of(&self.bins_of(&ranks)).map(value)
    }

    /// The draws of these ranks, in order.
    pub(super) fn into_sorted(mut self, ranks: Range<usize>) -> Vec<f64> {
        let bins = self.bins_of(&ranks);
        let [from, to] = self.keys_of(&bins);
        let dropped = self.ends[..bins.start].last().copied().unwrap_or(0);
        self.draws.retain(|&draw| key(draw).wrapping_sub(from) as u64 <= to.abs_diff(from));
        sort(&mut self.draws);
        self.draws.truncate(ranks.end - dropped);
        self.draws.drain(..ranks.start - dropped);
        self.draws
    }

    fn bins_of(&self, ranks: &Range<usize>) -> Range<usize> {
        let bin_of = |rank: usize| self.ends.partition_point(|&end| end <= rank);
        bin_of(ranks.start)..bin_of(ranks.end - 1) + 1
    }

    /// The first and the last.
    fn keys_of(&self, bins: &Range<usize>) -> [i64; 2] {
        let start_of = |bin: usize| i128::from(self.least) + ((bin as i128) << self.shift);
        [start_of(bins.start), start_of(bins.end) - 1].map(|key| key.min(self.most.into()) as i64)
    }
}

/// In the order of `f64::total_cmp`, but converting each draw once and not in every comparison.
pub(super) fn sort(draws: &mut Vec<f64>) {
    let mut keys: Vec<i64> = std::mem::take(draws).into_iter().map(key).collect();
    keys.sort_unstable();
    *draws = keys.into_iter().map(value).collect();
}

/// An integer of the same order.
fn key(draw: f64) -> i64 {
    flipped(draw.to_bits() as i64)
}

fn value(key: i64) -> f64 {
    f64::from_bits(flipped(key) as u64)
}

fn flipped(bits: i64) -> i64 {
    if bits < 0 { bits ^ i64::MAX } else { bits }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_ranks_of_draws_of_any_size_and_sign_are_found() {
        let draws = [2.5, -1e-300, 0.0, f64::MIN, 1.0, f64::MAX, -2.0, 1.0];
        let sorted = [f64::MIN, -2.0, -1e-300, 0.0, 1.0, 1.0, 2.5, f64::MAX];
        for end in 1..=draws.len() {
            for start in 0..end {
                let tail = Tail::new(draws.to_vec());
                let [least, most] = tail.bounds(start..end);
                assert!(least <= sorted[start] && sorted[end - 1] <= most);
                assert_eq!(tail.into_sorted(start..end), sorted[start..end]);
            }
        }
    }
}
