//! Random variates a block at a time, in branch-free arithmetic that vectorises.
//!
//! The normal and bounded shapes use only IEEE 754 operations, without fused multiplication, so every instruction
//! set gives the same bits.

use crate::budget::Distribution;
use crate::model::{BLOCK, Block};
use rand::{Rng, SeedableRng};
use rand_distr::{Distribution as _, Gamma};
use rand_xoshiro::Xoshiro256PlusPlus;

const LANES: usize = 8;
const HALF: usize = BLOCK / 2;
const ONE: u64 = 0x3FF << 52;

/// Independent xoshiro256++ generators (Blackman and Vigna 2021), side by side.
pub(super) struct Generator {
    state: [[u64; LANES]; 4],
    scalar: Xoshiro256PlusPlus,
    /// The last block that was drawn. A new one each time would be cleared and copied.
    bits: [u64; BLOCK],
}

impl Generator {
    /// Each chunk of draws has a stream of its own, whichever thread computes it.
    pub(super) fn new(seed: u64, chunk: u64) -> Self {
        let mixed = Xoshiro256PlusPlus::seed_from_u64(seed).next_u64();
        let mut scalar = Xoshiro256PlusPlus::seed_from_u64(mixed ^ chunk);
        Self { state: [(); 4].map(|()| [(); LANES].map(|()| scalar.next_u64())), scalar, bits: [0; BLOCK] }
    }

    #[inline(always)]
    fn bits(&mut self) -> &[u64; BLOCK] {
        let [mut a, mut b, mut c, mut d] = self.state;
        let rotate_23 = rotation(23);
        let rotate_45 = rotation(45);
        for row in self.bits.as_chunks_mut::<LANES>().0 {
            for lane in 0..LANES {
                row[lane] = rotate_23(a[lane].wrapping_add(d[lane])).wrapping_add(a[lane]);
                let shifted = b[lane] << 17;
                c[lane] ^= a[lane];
                d[lane] ^= b[lane];
                b[lane] ^= c[lane];
                a[lane] ^= d[lane];
                c[lane] ^= shifted;
                d[lane] = rotate_45(d[lane]);
            }
        }
        self.state = [a, b, c, d];
        &self.bits
    }

    /// Uniform on (−1, 1).
    #[inline(always)]
    fn uniform(&mut self, out: &mut Block) {
        for (x, bits) in out.0.iter_mut().zip(self.bits()) {
            *x = 2.0 * unit(*bits) - 1.0;
        }
    }

    /// Box and Muller's transform.
    #[inline(always)]
    pub(super) fn normal(&mut self, out: &mut Block) {
        let bits = self.bits();
        for at in 0..HALF {
            let radius = (-2.0 * ln(unit(bits[at]))).sqrt();
            let (x, y) = on_circle(bits[HALF + at]);
            (out.0[at], out.0[HALF + at]) = (radius * x, radius * y);
        }
    }

    #[inline(always)]
    fn cosine(&mut self, out: &mut Block) {
        for (x, bits) in out.0.iter_mut().zip(self.bits()) {
            *x = on_circle(*bits).0;
        }
    }

    /// Variates about zero, in units of the half-width for a shape with limits and of the standard uncertainty otherwise.
    #[inline(always)]
    pub(super) fn fill(&mut self, distribution: Distribution, dof: Option<f64>, out: &mut Block, spare: &mut Block) {
        match (distribution, dof) {
            (Distribution::Normal, None) => self.normal(out),
            // Bailey (1994): Student's t has a polar form too.
            (Distribution::Normal, Some(dof)) => {
                self.cosine(out);
                self.uniform(spare);
                out.merge(spare, |cosine, u| cosine * (dof * (-2.0 / dof * ln(u.abs())).exp_m1()).sqrt());
            }
            (Distribution::Rectangular, _) => self.uniform(out),
            (Distribution::Arcsine, _) => self.cosine(out),
            (Distribution::Triangular | Distribution::Trapezoidal { .. }, _) => {
                let beta = if let Distribution::Trapezoidal { beta } = distribution { beta } else { 0.0 };
                self.uniform(out);
                self.uniform(spare);
                out.merge(spare, |a, b| ((1.0 + beta) * a + (1.0 - beta) * b) / 2.0);
            }
            (Distribution::Curvilinear { inexactness }, _) => {
                self.uniform(out);
                self.uniform(spare);
                out.merge(spare, |a, b| a * (1.0 + inexactness * b));
            }
            (Distribution::Gamma { shape }, _) => {
                let gamma = Gamma::new(shape, 1.0).expect("a budget validates its shapes");
                out.0.fill_with(|| (gamma.sample(&mut self.scalar) - shape) / shape.sqrt());
            }
        }
    }
}

/// To the left. AVX2 has shifts but no rotation, and the compiler leaves a loop scalar if it recognises one.
#[inline(always)]
fn rotation(left: u32) -> impl Fn(u64) -> u64 {
    let right = std::hint::black_box(64 - left);
    move |x| (x << left) | (x >> right)
}

/// Uniform on (0, 1), from the upper 52 bits.
#[inline(always)]
fn unit(bits: u64) -> f64 {
    f64::from_bits(ONE | (bits >> 12)) - (1.0 - f64::EPSILON / 2.0)
}

#[inline(always)]
fn horner<const N: usize>(x: f64, coefficients: [f64; N]) -> f64 {
    let mut sum = coefficients[N - 1];
    for at in (0..N - 1).rev() {
        sum = sum * x + coefficients[at];
    }
    sum
}

/// ln x = e·ln 2 + 2·artanh((m − 1)/(m + 1)) for x = m·2ᵉ with m between √½ and √2.
#[inline(always)]
fn ln(x: f64) -> f64 {
    const ROOT_HALF: u64 = std::f64::consts::FRAC_1_SQRT_2.to_bits();
    const TWO_TO_52: f64 = (1u64 << 52) as f64;
    let shifted = x.to_bits().wrapping_add(ONE - ROOT_HALF);
    let exponent = f64::from_bits(TWO_TO_52.to_bits() | (shifted >> 52)) - (TWO_TO_52 + 1023.0);
    let mantissa = f64::from_bits((shifted & (u64::MAX >> 12)).wrapping_add(ROOT_HALF));
    let s = (mantissa - 1.0) / (mantissa + 1.0);
    let series = [2.0, 2.0 / 3.0, 2.0 / 5.0, 2.0 / 7.0, 2.0 / 9.0, 2.0 / 11.0, 2.0 / 13.0, 2.0 / 15.0];
    exponent * std::f64::consts::LN_2 + s * horner(s * s, series)
}

/// A uniform point on the unit circle: an angle in the first octant, which three spare bits mirror into the others.
#[inline(always)]
fn on_circle(bits: u64) -> (f64, f64) {
    let angle = unit(bits) * std::f64::consts::FRAC_PI_4;
    let sine =
        [1.0, -1.0 / 6.0, 1.0 / 120.0, -1.0 / 5040.0, 1.0 / 362_880.0, -1.0 / 39_916_800.0, 1.0 / 6_227_020_800.0];
    let cosine = [1.0, -0.5, 1.0 / 24.0, -1.0 / 720.0, 1.0 / 40_320.0, -1.0 / 3_628_800.0, 1.0 / 479_001_600.0];
    let sine = (angle * horner(angle * angle, sine)).to_bits();
    let cosine = horner(angle * angle, cosine).to_bits();
    let swap = (sine ^ cosine) & ((bits >> 2) & 1).wrapping_neg();
    (f64::from_bits(cosine ^ swap ^ (bits << 63)), f64::from_bits(sine ^ swap ^ ((bits >> 1) << 63)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_lane_is_the_published_generator() {
        let mut generator = Generator::new(7, 3);
        let seed: Vec<u8> = generator.state.iter().flat_map(|word| word[5].to_le_bytes()).collect();
        let mut reference = Xoshiro256PlusPlus::from_seed(seed.try_into().unwrap());
        for row in generator.bits().chunks(LANES) {
            assert_eq!(row[5], reference.next_u64());
        }
    }

    #[test]
    fn the_series_match_the_library_functions() {
        for bits in Generator::new(1, 0).bits().iter().copied().chain([0, u64::MAX]) {
            assert!(unit(bits) > 0.0 && unit(bits) < 1.0);
            assert!((ln(unit(bits)) - unit(bits).ln()).abs() < 1e-13);
            let (x, y) = on_circle(bits);
            assert!((x.hypot(y) - 1.0).abs() < 1e-12);
        }
    }
}
