//! Magnitudes: the type of every radius and error bound.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, MulAssign};

const FRACTION_BITS: u32 = 52;
const FRACTION_MASK: u64 = (1 << FRACTION_BITS) - 1;
const BIAS: i64 = 1023;

/// `2^exponent`, for the exponent of a normal double.
#[inline(always)]
pub fn power_of_two(exponent: i64) -> f64 {
    debug_assert!((-1022..=1023).contains(&exponent));
    f64::from_bits(((exponent + BIAS) as u64) << FRACTION_BITS)
}

/// A number in `[0, ∞]` with 53 bits and a 64-bit exponent.
///
/// Operators round up, and methods named `_lower` round down, each by less than `2^-51` of the
/// result. So a formula with its divisors and subtrahends rounded the other way gives a bound.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mag {
    // The value is (1 + fraction / 2^52) 2^exponent. The field order makes `Ord` numerical.
    exponent: i64,
    fraction: u64,
}

impl Mag {
    /// Finite exponents stay within this, so that two of them add without overflow.
    pub(crate) const MAX_EXPONENT: i64 = 1 << 61;
    /// Zero.
    pub const ZERO: Self = Self::pow2(-Self::MAX_EXPONENT - 1);
    /// One.
    pub const ONE: Self = Self::pow2(0);
    /// No bound at all.
    pub const INFINITY: Self = Self::pow2(Self::MAX_EXPONENT + 1);

    pub(crate) const fn pow2(exponent: i64) -> Self {
        Self {
            exponent,
            fraction: 0,
        }
    }

    /// `|x|`, exactly. NaN becomes infinity, so that no test of a bound passes on it.
    #[inline]
    pub fn from_f64(x: f64) -> Self {
        // Only the bits are read, so a host's flush-to-zero flag cannot matter.
        let bits = x.abs().to_bits();
        match bits >> FRACTION_BITS {
            0 if bits == 0 => Self::ZERO,
            0 => Self::split((bits as f64).to_bits(), -1074),
            0x7ff => Self::INFINITY,
            _ => Self::split(bits, 0),
        }
    }

    /// An upper bound on `n`, exact below `2^53`.
    #[inline]
    pub(crate) fn from_count(n: usize) -> Self {
        let nearest = n as f64;
        Self::from_f64(if n as u64 >> 53 == 0 {
            nearest
        } else {
            nearest.next_up()
        })
    }

    #[inline(always)]
    fn split(bits: u64, shift: i64) -> Self {
        let exponent = ((bits >> FRACTION_BITS) as i64 - BIAS).saturating_add(shift);
        Self {
            exponent,
            fraction: bits & FRACTION_MASK,
        }
    }

    /// The successor of a positive result that was rounded to nearest, times `2^shift`.
    #[inline(always)]
    fn above(nearest: f64, shift: i64) -> Self {
        Self::split(nearest.to_bits() + 1, shift).clamp_up()
    }

    #[inline(always)]
    fn below(nearest: f64, shift: i64) -> Self {
        let x = Self::split(nearest.to_bits() - 1, shift);
        if x.exponent < -Self::MAX_EXPONENT {
            Self::ZERO
        } else {
            x.min(Self::pow2(Self::MAX_EXPONENT))
        }
    }

    #[inline(always)]
    fn clamp_up(self) -> Self {
        if self.is_regular() {
            self
        } else if self.exponent > 0 {
            Self::INFINITY
        } else {
            Self::pow2(-Self::MAX_EXPONENT)
        }
    }

    #[inline(always)]
    fn is_regular(self) -> bool {
        (-Self::MAX_EXPONENT..=Self::MAX_EXPONENT).contains(&self.exponent)
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(self) -> bool {
        self == Self::ZERO
    }

    /// Whether this is less than infinity.
    #[inline]
    pub fn is_finite(self) -> bool {
        self != Self::INFINITY
    }

    /// The `m` of `m 2^e`, in `[1, 2)`. It has no meaning for zero and infinity.
    #[inline(always)]
    pub fn mantissa(self) -> f64 {
        f64::from_bits(self.fraction | (BIAS as u64) << FRACTION_BITS)
    }

    /// The `e` of `m 2^e`. It is below `-2^61` for zero, and above `2^61` for infinity.
    #[inline(always)]
    pub fn exponent(self) -> i64 {
        self.exponent
    }

    /// An upper bound as a double: exact in the normal range, infinite above it.
    #[inline]
    pub fn to_f64(self) -> f64 {
        match self.exponent {
            -1022..=1023 => self.mantissa() * power_of_two(self.exponent),
            1024.. => f64::INFINITY,
            _ if self.is_zero() => 0.0,
            _ => f64::MIN_POSITIVE,
        }
    }

    /// An estimate of the binary logarithm, for guesses.
    pub(crate) fn log2(self) -> f64 {
        self.exponent as f64 + self.mantissa().log2()
    }

    /// A number near `2^x`, for choices that may be approximate.
    pub(crate) fn exp2(x: f64) -> Self {
        Self::from_f64((x - x.floor()).exp2()).scale(x.floor() as i64)
    }

    /// A number near the `n`-th root, for choices that may be approximate.
    pub(crate) fn root(self, n: i64) -> Self {
        if !self.is_regular() {
            return self;
        }
        let rest = self.exponent.rem_euclid(n) as f64 + self.mantissa().log2();
        Self::exp2(rest / n as f64).scale(self.exponent.div_euclid(n))
    }

    /// `self 2^shift`: exact within the range of exponents, rounded up outside it.
    #[inline]
    pub(crate) fn scale(self, shift: i64) -> Self {
        if !self.is_regular() {
            return self;
        }
        Self {
            exponent: self.exponent.saturating_add(shift),
            ..self
        }
        .clamp_up()
    }

    /// The mantissa of a number that is at most `larger`, on the scale of `larger`. One that is
    /// negligible is replaced by another, which the outward step of the caller absorbs.
    #[inline(always)]
    fn aligned_to(self, larger: Self) -> f64 {
        self.mantissa() * power_of_two((self.exponent - larger.exponent).max(-64))
    }

    #[inline]
    pub(crate) fn add_lower(self, other: Self) -> Self {
        let (small, large) = (self.min(other), self.max(other));
        if small.is_zero() || !large.is_finite() {
            return large;
        }
        Self::below(large.mantissa() + small.aligned_to(large), large.exponent)
    }

    /// A lower bound on `max(self - other, 0)`.
    #[inline]
    pub(crate) fn sub_lower(self, other: Self) -> Self {
        if self <= other {
            Self::ZERO
        } else if other.is_zero() || !self.is_finite() {
            self
        } else {
            Self::below(self.mantissa() - other.aligned_to(self), self.exponent)
        }
    }

    #[inline]
    pub(crate) fn mul_lower(self, other: Self) -> Self {
        if self.is_regular() && other.is_regular() {
            Self::below(
                self.mantissa() * other.mantissa(),
                self.exponent + other.exponent,
            )
        } else if self.is_zero() || other.is_zero() {
            Self::ZERO
        } else {
            Self::INFINITY
        }
    }

    #[inline]
    pub(crate) fn div_lower(self, other: Self) -> Self {
        if self.is_regular() && other.is_regular() {
            Self::below(
                self.mantissa() / other.mantissa(),
                self.exponent - other.exponent,
            )
        } else if self.is_zero() || !other.is_finite() {
            Self::ZERO
        } else {
            Self::INFINITY
        }
    }

    /// An upper bound on `self^n`.
    pub(crate) fn pow(self, n: i64) -> Self {
        let base = if n < 0 { Self::ONE / self } else { self };
        base.power_by(n.unsigned_abs(), Self::mul)
    }

    pub(crate) fn pow_lower(self, n: i64) -> Self {
        let base = if n < 0 {
            Self::ONE.div_lower(self)
        } else {
            self
        };
        base.power_by(n.unsigned_abs(), Self::mul_lower)
    }

    fn power_by(self, n: u64, multiply: impl Fn(Self, Self) -> Self) -> Self {
        let Some(top) = n.checked_ilog2() else {
            return Self::ONE;
        };
        (0..top).rev().fold(self, |power, bit| {
            let square = multiply(power, power);
            if n >> bit & 1 == 1 {
                multiply(square, self)
            } else {
                square
            }
        })
    }

    /// An upper bound on `Σ terms[i] x^i`.
    pub(crate) fn horner(terms: &[Self], x: Self) -> Self {
        const BLOCK: usize = 32;
        if terms.len() < 2 * BLOCK || x.exponent.unsigned_abs() > 1 << 50 {
            return Self::short_horner(terms, x);
        }
        let mut stride = Self::ONE;
        let powers: [Self; BLOCK] = std::array::from_fn(|_| {
            let next = stride * x;
            std::mem::replace(&mut stride, next)
        });
        let blocks = terms.chunks(BLOCK).rev();
        blocks.fold(Self::ZERO, |sum, block| {
            sum * stride + Self::dot(block, &powers)
        })
    }

    /// An upper bound on the sum of at most 32 products, within `2^-45` of it. The exponents of
    /// `factors` are below `2^56` in size.
    #[inline]
    fn dot(terms: &[Self], factors: &[Self]) -> Self {
        let pairs = || terms.iter().zip(factors);
        let top = pairs().fold(i64::MIN, |top, (a, b)| top.max(a.exponent + b.exponent));
        if top.unsigned_abs() > 1 << 60 {
            return pairs().map(|(&a, &b)| a * b).sum();
        }
        // On the scale of the largest, a product that is negligible or zero counts as 2^-64 or so.
        let product = |(a, b): (&Self, &Self)| {
            a.mantissa() * b.mantissa() * power_of_two((a.exponent + b.exponent - top).max(-64))
        };
        // A product has at most 32 roundings of 2^-53.
        let sum = pairs().map(product).sum::<f64>() * (1.0 + 32.0 * f64::EPSILON);
        Self::above(sum, top)
    }

    fn short_horner(terms: &[Self], x: Self) -> Self {
        // Four independent sums in x⁴ hide the latency of each step.
        let (fours, rest) = terms.as_chunks::<4>();
        let mut sums = [Self::ZERO; 4];
        sums[..rest.len()].copy_from_slice(rest);
        let x4 = x.pow(4);
        for four in fours.iter().rev() {
            for (sum, &term) in sums.iter_mut().zip(four) {
                *sum = *sum * x4 + term;
            }
        }
        sums.iter()
            .rev()
            .fold(Self::ZERO, |sum, &term| sum * x + term)
    }

    /// An upper bound on `sqrt(self² + other²)`, within `2^-49` of it.
    #[inline]
    pub(crate) fn hypot(self, other: Self) -> Self {
        self.hypot_by(other, |root, shift| {
            Self::above(root.next_up().next_up(), shift)
        })
    }

    #[inline]
    pub(crate) fn hypot_lower(self, other: Self) -> Self {
        self.hypot_by(other, |root, shift| {
            Self::below(root.next_down().next_down(), shift)
        })
    }

    /// The computed root is within `(1 + 2^-53)²` of the true one, which three steps cover.
    #[inline(always)]
    fn hypot_by(self, other: Self, outward: impl Fn(f64, i64) -> Self) -> Self {
        let (small, large) = (self.min(other), self.max(other));
        if small.is_zero() || !large.is_finite() {
            return large;
        }
        let (x, y) = (large.mantissa(), small.aligned_to(large));
        outward((x * x + y * y).sqrt(), large.exponent)
    }
}

impl Add for Mag {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (small, large) = if self.exponent < other.exponent {
            (self, other)
        } else {
            (other, self)
        };
        if small.is_zero() || !large.is_finite() {
            return large;
        }
        Self::above(large.mantissa() + small.aligned_to(large), large.exponent)
    }
}

impl Mul for Mag {
    type Output = Self;

    /// Infinity stands for an unknown finite number, so zero times it is zero.
    #[inline]
    fn mul(self, other: Self) -> Self {
        if self.is_regular() && other.is_regular() {
            Self::above(
                self.mantissa() * other.mantissa(),
                self.exponent + other.exponent,
            )
        } else if self.is_zero() || other.is_zero() {
            Self::ZERO
        } else {
            Self::INFINITY
        }
    }
}

impl Mul<f64> for Mag {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        self * Self::from_f64(factor)
    }
}

impl Div for Mag {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        if self.is_regular() && other.is_regular() {
            Self::above(
                self.mantissa() / other.mantissa(),
                self.exponent - other.exponent,
            )
        } else if self.is_zero() && !other.is_zero() {
            Self::ZERO
        } else {
            Self::INFINITY
        }
    }
}

impl AddAssign for Mag {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl MulAssign for Mag {
    #[inline]
    fn mul_assign(&mut self, other: Self) {
        *self = *self * other;
    }
}

impl Sum for Mag {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Self::add)
    }
}
