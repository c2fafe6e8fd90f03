//! The logarithm, sine and cosine as series, on a row of numbers at once.
//!
//! Each term of a series waits for the one before. A row is several vectors wide, so that the processor has the others
//! to work on meanwhile.

pub(super) const ROW: usize = 16;
const ONE: u64 = 0x3FF << 52;

type Row = [f64; ROW];

/// Uniform on (0, 1), from the upper 52 bits.
#[inline(always)]
pub(super) fn unit(bits: u64) -> f64 {
    f64::from_bits(ONE | (bits >> 12)) - (1.0 - f64::EPSILON / 2.0)
}

/// Unlike `array::from_fn`, this is sure to be inlined, and so to use the caller's instruction set.
#[inline(always)]
pub(super) fn row(value: impl Fn(usize) -> f64) -> Row {
    let mut row = [0.0; ROW];
    for (at, x) in row.iter_mut().enumerate() {
        *x = value(at);
    }
    row
}

#[inline(always)]
fn horner<const N: usize>(x: &Row, coefficients: [f64; N]) -> Row {
    let mut sum = [coefficients[N - 1]; ROW];
    for power in (0..N - 1).rev() {
        sum = row(|at| sum[at] * x[at] + coefficients[power]);
    }
    sum
}

/// ln x = e·ln 2 + 2·artanh((m − 1)/(m + 1)) for x = m·2ᵉ with m between √½ and √2.
#[inline(always)]
pub(super) fn ln(x: &Row) -> Row {
    const ROOT_HALF: u64 = std::f64::consts::FRAC_1_SQRT_2.to_bits();
    const TWO_TO_52: f64 = (1u64 << 52) as f64;
    let shifted = |at: usize| x[at].to_bits().wrapping_add(ONE - ROOT_HALF);
    let exponent = row(|at| f64::from_bits(TWO_TO_52.to_bits() | (shifted(at) >> 52)) - (TWO_TO_52 + 1023.0));
    let mantissa = row(|at| f64::from_bits((shifted(at) & (u64::MAX >> 12)).wrapping_add(ROOT_HALF)));
    let s = row(|at| (mantissa[at] - 1.0) / (mantissa[at] + 1.0));
    let series = [2.0, 2.0 / 3.0, 2.0 / 5.0, 2.0 / 7.0, 2.0 / 9.0, 2.0 / 11.0, 2.0 / 13.0, 2.0 / 15.0];
    let series = horner(&row(|at| s[at] * s[at]), series);
    row(|at| exponent[at] * std::f64::consts::LN_2 + s[at] * series[at])
}

/// Uniform points on the unit circle: an angle in the first octant, which three spare bits mirror into the others.
#[inline(always)]
pub(super) fn on_circle(bits: &[u64; ROW]) -> (Row, Row) {
    let angle = row(|at| unit(bits[at]) * std::f64::consts::FRAC_PI_4);
    let square = row(|at| angle[at] * angle[at]);
    let sine =
        [1.0, -1.0 / 6.0, 1.0 / 120.0, -1.0 / 5040.0, 1.0 / 362_880.0, -1.0 / 39_916_800.0, 1.0 / 6_227_020_800.0];
    let cosine = [1.0, -0.5, 1.0 / 24.0, -1.0 / 720.0, 1.0 / 40_320.0, -1.0 / 3_628_800.0, 1.0 / 479_001_600.0];
    let mut ys = horner(&square, sine);
    let mut xs = horner(&square, cosine);
    for at in 0..ROW {
        let sine = (angle[at] * ys[at]).to_bits();
        let cosine = xs[at].to_bits();
        let swap = (sine ^ cosine) & ((bits[at] >> 2) & 1).wrapping_neg();
        xs[at] = f64::from_bits(cosine ^ swap ^ (bits[at] << 63));
        ys[at] = f64::from_bits(sine ^ swap ^ ((bits[at] >> 1) << 63));
    }
    (xs, ys)
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{Rng, SeedableRng};

    #[test]
    fn the_series_match_the_library_functions() {
        let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
        let drawn = (0..16).map(|_| [(); ROW].map(|()| random.next_u64()));
        for bits in drawn.chain([[0; ROW], [u64::MAX; ROW]]) {
            let units = bits.map(unit);
            let logarithms = ln(&units);
            let (xs, ys) = on_circle(&bits);
            for at in 0..ROW {
                assert!(units[at] > 0.0 && units[at] < 1.0);
                assert!((logarithms[at] - units[at].ln()).abs() < 1e-13);
                assert!((xs[at].hypot(ys[at]) - 1.0).abs() < 1e-12);
            }
        }
    }
}
