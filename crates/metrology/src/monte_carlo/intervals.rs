//! Coverage intervals from the two tails of a sample (JCGM 101, 7.7).

use super::chunk::{Cuts, Sample};

pub(super) struct Intervals {
    pub(super) symmetric: [f64; 2],
    pub(super) shortest: [f64; 2],
}

/// Cuts that leave each tail of a long run a little more than 1 − p of the draws, which is all an interval can end in.
pub(super) fn cuts(pilot: &mut [f64], probability: f64) -> Cuts {
    let expected = pilot.len() as f64 * (1.0 - probability);
    let rank = (expected + 7.0 * expected.sqrt() + 20.0) as usize;
    if 2 * rank >= pilot.len() {
        return Cuts::KEEP_ALL;
    }
    let low = *pilot.select_nth_unstable_by(rank, f64::total_cmp).1;
    let high = *pilot.select_nth_unstable_by(pilot.len() - 1 - rank, f64::total_cmp).1;
    if low < high { Cuts { low, high } } else { Cuts::KEEP_ALL }
}

/// Turns the bits of a float into an integer of the same order, and back.
fn flipped(bits: i64) -> i64 {
    if bits < 0 { bits ^ i64::MAX } else { bits }
}

/// In the order of `f64::total_cmp`, but converting each draw once and not in every comparison.
fn sort(draws: &mut Vec<f64>) {
    let mut keys: Vec<i64> = std::mem::take(draws).into_iter().map(|draw| flipped(draw.to_bits() as i64)).collect();
    keys.sort_unstable();
    *draws = keys.into_iter().map(|key| f64::from_bits(flipped(key) as u64)).collect();
}

/// The same order statistics as a sort of every draw would give; `None` if a tail is too short for that.
pub(super) fn of(sample: &mut Sample, probability: f64) -> Option<Intervals> {
    let outside = sample.count - ((probability * sample.count as f64).round() as usize).min(sample.count - 1);
    let Sample { low, high, count, .. } = sample;
    rayon::join(|| sort(low), || sort(high));
    let high = if low.len() == *count { &*low } else { &*high };
    let low = low.get(..outside)?;
    let high = &high[high.len().checked_sub(outside)?..];
    let middle = (outside - 1) / 2;
    let narrowest = (0..outside).min_by(|&a, &b| (high[a] - low[a]).total_cmp(&(high[b] - low[b])))?;
    Some(Intervals { symmetric: [low[middle], high[middle]], shortest: [low[narrowest], high[narrowest]] })
}

#[cfg(test)]
mod tests {
    #[test]
    fn draws_of_either_sign_are_sorted() {
        let mut draws = vec![2.5, -1e-300, 0.0, -3.0, 1e300, -2.0, 1.0];
        super::sort(&mut draws);
        assert_eq!(draws, [-3.0, -2.0, -1e-300, 0.0, 1.0, 2.5, 1e300]);
    }
}
