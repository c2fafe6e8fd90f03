//! Coverage intervals from the two tails of a sample (JCGM 101, 7.7).

use super::chunk::{Cuts, Sample};
use super::tail::{Tail, sort};
use std::mem::take;
use std::ops::Range;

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

/// The same order statistics as a sort of every draw would give; `None` if a tail is too short for that.
pub(super) fn of(sample: &mut Sample, probability: f64) -> Option<Intervals> {
    let Sample { low, high, count, .. } = sample;
    let outside = *count - ((probability * *count as f64).round() as usize).min(*count - 1);
    let middle = (outside - 1) / 2;
    if low.len() == *count {
        sort(low);
        return among(&low[..outside], &low[*count - outside..], middle);
    }
    if low.len() < outside || high.len() < outside {
        return None;
    }
    // The interval from rank r of the low tail ends at rank r + `spare` of the high one.
    let spare = high.len() - outside;
    let (low, high) = rayon::join(|| Tail::new(take(low)), || Tail::new(take(high)));
    let wanted = candidates(&low, &high, outside, spare, middle);
    let (low, high) = rayon::join(|| low.into_sorted(wanted.clone()), || high.into_sorted(moved(&wanted, spare)));
    among(&low, &high, middle - wanted.start)
}

/// The ranks from which the shortest interval may start, widened to include `middle`.
fn candidates(low: &Tail, high: &Tail, outside: usize, spare: usize, middle: usize) -> Range<usize> {
    let step = outside.div_ceil(4096);
    let mut spans = Vec::new();
    let mut shortest_at_most = f64::INFINITY;
    for start in (0..outside).step_by(step) {
        let ranks = start..outside.min(start + step);
        let [least_low, most_low] = low.bounds(ranks.clone());
        let [least_high, most_high] = high.bounds(moved(&ranks, spare));
        shortest_at_most = shortest_at_most.min(most_high - least_low);
        spans.push((ranks, least_high - most_low));
    }
    let mut wanted = middle..middle + 1;
    for (ranks, width_at_least) in spans {
        if width_at_least <= shortest_at_most {
            wanted = wanted.start.min(ranks.start)..wanted.end.max(ranks.end);
        }
    }
    wanted
}

fn moved(ranks: &Range<usize>, by: usize) -> Range<usize> {
    ranks.start + by..ranks.end + by
}

/// Of the intervals from `low[at]` to `high[at]`.
fn among(low: &[f64], high: &[f64], middle: usize) -> Option<Intervals> {
    let narrowest = (0..low.len()).min_by(|&a, &b| (high[a] - low[a]).total_cmp(&(high[b] - low[b])))?;
    Some(Intervals { symmetric: [low[middle], high[middle]], shortest: [low[narrowest], high[narrowest]] })
}
