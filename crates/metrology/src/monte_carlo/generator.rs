//! Random variates a block at a time, in branch-free arithmetic that vectorises.
//!
//! The normal and bounded shapes use only IEEE 754 operations, without fused multiplication, so every instruction
//! set gives the same bits.

use super::rows::{ROW, ln, on_circle, row, unit};
use crate::budget::{Distribution, Input};
use crate::model::{BLOCK, Block};
use rand::{Rng, SeedableRng};
use rand_distr::{Distribution as _, Gamma};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::convert::identity;

const LANES: usize = 8;
const HALF: usize = BLOCK / 2;

/// Independent xoshiro256++ generators (Blackman and Vigna 2021), side by side.
#[repr(C, align(64))] // So that no vector of `state` or `bits` straddles two cache lines.
pub(super) struct Generator {
    state: [[u64; LANES]; 4],
    /// The last block that was drawn. A new one each time would be cleared and copied.
    bits: [u64; BLOCK],
    scalar: Xoshiro256PlusPlus,
}

impl Generator {
    /// Each chunk of draws has a stream of its own, whichever thread computes it.
    pub(super) fn new(seed: u64, chunk: u64) -> Self {
        let mixed = Xoshiro256PlusPlus::seed_from_u64(seed).next_u64();
        let mut scalar = Xoshiro256PlusPlus::seed_from_u64(mixed ^ chunk);
        Self { state: [(); 4].map(|()| [(); LANES].map(|()| scalar.next_u64())), scalar, bits: [0; BLOCK] }
    }

    /// Compiled apart from its callers, among whose loops the compiler vectorises only some of the lanes.
    #[inline(never)]
    fn bits(&mut self) -> &[u64; BLOCK] {
        pulp::Arch::new().dispatch(&mut *self);
        &self.bits
    }

    /// Uniform on (−1, 1), before `place` is applied.
    #[inline(always)]
    fn uniform(&mut self, out: &mut Block, place: impl Fn(f64) -> f64) {
        for (x, bits) in out.0.iter_mut().zip(self.bits()) {
            *x = place(2.0 * unit(*bits) - 1.0);
        }
    }

    /// Box and Muller's transform.
    #[inline(always)]
    pub(super) fn normal(&mut self, out: &mut Block, place: impl Fn(f64) -> f64) {
        let (for_radii, for_angles) = self.bits().as_chunks::<ROW>().0.split_at(HALF / ROW);
        let (xs, ys) = out.0.as_chunks_mut::<ROW>().0.split_at_mut(HALF / ROW);
        for (logarithms, bits) in xs.iter_mut().zip(for_radii) {
            *logarithms = ln(&row(|at| unit(bits[at])));
        }
        for ((xs, ys), bits) in xs.iter_mut().zip(ys).zip(for_angles) {
            let radii = row(|at| (-2.0 * xs[at]).sqrt());
            let (cosines, sines) = on_circle(bits);
            *xs = row(|at| place(radii[at] * cosines[at]));
            *ys = row(|at| place(radii[at] * sines[at]));
        }
    }

    #[inline(always)]
    fn cosine(&mut self, out: &mut Block) {
        for (xs, bits) in out.0.as_chunks_mut::<ROW>().0.iter_mut().zip(self.bits().as_chunks::<ROW>().0) {
            *xs = on_circle(bits).0;
        }
    }

    /// Draws of an input that is correlated with no other.
    #[inline(always)]
    pub(super) fn fill(&mut self, input: &Input, out: &mut Block, spare: &mut Block) {
        // A variate is in units of the half-width for a shape with limits, and of the standard uncertainty otherwise.
        let scale = input.standard_uncertainty * input.distribution.divisor();
        let value = input.value;
        let place = move |variate: f64| value + scale * variate;
        match (input.distribution, input.dof) {
            (Distribution::Normal, None) => self.normal(out, place),
            // Bailey (1994): Student's t has a polar form too.
            (Distribution::Normal, Some(dof)) => {
                self.cosine(out);
                self.uniform(spare, f64::abs);
                for uniforms in spare.0.as_chunks_mut::<ROW>().0 {
                    *uniforms = ln(uniforms);
                }
                out.merge(spare, |cosine, ln_u| place(cosine * (dof * (-2.0 / dof * ln_u).exp_m1()).sqrt()));
            }
            (Distribution::Rectangular, _) => self.uniform(out, place),
            (Distribution::Arcsine, _) => {
                self.cosine(out);
                out.apply(place);
            }
            (Distribution::Triangular | Distribution::Trapezoidal { .. }, _) => {
                let beta = if let Distribution::Trapezoidal { beta } = input.distribution { beta } else { 0.0 };
                self.uniform(out, identity);
                self.uniform(spare, identity);
                out.merge(spare, |a, b| place(((1.0 + beta) * a + (1.0 - beta) * b) / 2.0));
            }
            (Distribution::Curvilinear { inexactness }, _) => {
                self.uniform(out, identity);
                self.uniform(spare, identity);
                out.merge(spare, |a, b| place(a * (1.0 + inexactness * b)));
            }
            (Distribution::Gamma { shape }, _) => {
                let gamma = Gamma::new(shape, 1.0).expect("a budget validates its shapes");
                out.0.fill_with(|| place((gamma.sample(&mut self.scalar) - shape) / shape.sqrt()));
            }
        }
    }
}

/// Draws the next block of bits.
impl pulp::WithSimd for &mut Generator {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) {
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
    }
}

/// To the left. AVX2 has shifts but no rotation, and the compiler leaves a loop scalar if it recognises one.
#[inline(always)]
fn rotation(left: u32) -> impl Fn(u64) -> u64 {
    let right = std::hint::black_box(64 - left);
    move |x| (x << left) | (x >> right)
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
}
