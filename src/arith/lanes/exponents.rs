//! SIMD vectors of binary exponents.

use std::ops::{Add, Sub};

use super::{Lanes, Simd};

const FRACTION_BITS: u32 = 52;
const BIAS: i64 = 1023;

/// An integer in each lane.
#[derive(Debug, Clone, Copy)]
pub struct Exponents<S: Simd> {
    simd: S,
    values: S::i64s,
}

impl<S: Simd> Exponents<S> {
    #[inline(always)]
    pub fn splat(simd: S, exponent: i64) -> Self {
        Self {
            simd,
            values: simd.splat_i64s(exponent),
        }
    }

    /// The first entries of `exponents`.
    #[inline(always)]
    pub fn load(simd: S, exponents: &[i64]) -> Self {
        let bytes = bytemuck::cast_slice(&exponents[..Lanes::<S>::COUNT]);
        Self {
            simd,
            values: bytemuck::pod_read_unaligned(bytes),
        }
    }

    /// The `e` with `2^e ≤ |x| < 2^(e+1)`. It is -1023 below the normal range, and 1024 above it.
    #[inline(always)]
    pub fn of(x: Lanes<S>) -> Self {
        let bits = Self {
            simd: x.simd,
            values: bytemuck::cast(x.values),
        };
        bits.map(|bits| (bits >> FRACTION_BITS & 0x7ff) - BIAS)
    }

    #[inline(always)]
    pub fn get(&self, lane: usize) -> i64 {
        bytemuck::cast_slice(std::slice::from_ref(&self.values))[lane]
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, exponent: i64) {
        bytemuck::cast_slice_mut(std::slice::from_mut(&mut self.values))[lane] = exponent;
    }

    /// The compiler joins the lanes again, into instructions that `pulp` does not offer.
    #[inline(always)]
    fn map(mut self, change: impl Fn(i64) -> i64) -> Self {
        for lane in 0..Lanes::<S>::COUNT {
            self.set(lane, change(self.get(lane)));
        }
        self
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        Self {
            values: self.simd.max_i64s(self.values, other.values),
            ..self
        }
    }

    /// `2^self`, which is zero below `2^least` and infinite above the range of doubles. `least` is
    /// at least -1022.
    #[inline(always)]
    pub fn power_of_two(self, least: i64) -> Lanes<S> {
        let simd = self.simd;
        let values = simd.min_i64s(self.values, simd.splat_i64s(BIAS + 1));
        let clamped = Self { simd, values }.max(Self::splat(simd, -BIAS));
        let bits = clamped.map(|exponent| (exponent + BIAS) << FRACTION_BITS);
        let power = Lanes::new(simd, bytemuck::cast(bits.values));
        let least = power.constant(crate::arith::power_of_two(least));
        power.if_below(least, power.constant(0.0), power)
    }
}

impl<S: Simd> Add for Exponents<S> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self {
            values: self.simd.add_i64s(self.values, other.values),
            ..self
        }
    }
}

impl<S: Simd> Sub for Exponents<S> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self {
            values: self.simd.sub_i64s(self.values, other.values),
            ..self
        }
    }
}
