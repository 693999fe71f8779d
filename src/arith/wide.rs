//! Single complex numbers with an unlimited exponent: powers, roots of unity, centres.

use super::{Complex, Dyadic, Mag};

/// A complex number with an unlimited exponent. Its `η` is [`Wide::unit`].
pub trait Wide: Clone + Send + Sync + 'static {
    /// The relative error of one rounding.
    fn unit(&self) -> Mag;
    /// The sum, within `η (|self| + |other|)`.
    fn add(&self, other: &Self) -> Self;
    /// The product, after one rounding.
    fn mul(&self, other: &Self) -> Self;
    /// The reciprocal of a nonzero number, after at most four roundings.
    fn recip(&self) -> Self;
    fn neg(&self) -> Self;
    fn conj(&self) -> Self;
    /// The `e` that puts the larger part of `self / 2^e` between 1 and 2.
    fn exponent(&self) -> i64;
    /// An upper bound on the modulus, within `2^-48` of it.
    fn mag(&self) -> Mag;
    /// A lower bound on the modulus, within `2^-48` of it.
    fn mag_lower(&self) -> Mag;
    /// `self / 2^exponent`, to about 53 bits.
    fn mantissa(&self) -> Complex<f64>;
    /// `self 2^shift`, after one rounding.
    fn to_dyadic(&self, shift: i64) -> Complex<Dyadic>;
}

/// A product of rounded factors, which counts its roundings: the computed value is the true one
/// times `1 + θ`, where `|θ| ≤ (1 + η)^roundings - 1`.
#[derive(Debug, Clone)]
pub struct Rounded<W> {
    pub value: W,
    pub roundings: usize,
}

impl<W: Wide> Rounded<W> {
    #[inline(always)]
    pub fn exact(value: W) -> Self {
        Self {
            value,
            roundings: 0,
        }
    }

    #[inline(always)]
    pub fn once(value: W) -> Self {
        Self {
            value,
            roundings: 1,
        }
    }

    /// The reciprocal of an exact number.
    #[inline(always)]
    pub fn recip_of(exact: &W) -> Self {
        Self {
            value: exact.recip(),
            roundings: 4,
        }
    }

    #[inline(always)]
    pub fn mul(&self, other: &Self) -> Self {
        Self {
            value: self.value.mul(&other.value),
            roundings: self.roundings + other.roundings + 1,
        }
    }

    #[inline(always)]
    pub fn conj(&self) -> Self {
        Self {
            value: self.value.conj(),
            roundings: self.roundings,
        }
    }

    /// `factor self^n`.
    #[inline(always)]
    pub fn power_times(&self, n: usize, factor: &Self) -> Self {
        let Some(top) = n.checked_ilog2() else {
            return factor.clone();
        };
        let mut power = self.clone();
        for bit in (0..top).rev() {
            power = power.mul(&power);
            if n >> bit & 1 == 1 {
                power = power.mul(self);
            }
        }
        power.mul(factor)
    }

    /// The sum of the relative errors of its roundings, to be passed to [`compound`].
    #[inline(always)]
    pub fn drift(&self) -> Mag {
        self.value.unit() * Mag::from_count(self.roundings)
    }

    /// A bound on the distance to the true value.
    #[inline(always)]
    pub fn error(&self) -> Mag {
        // |θ| / (1 - |θ|) ≤ s / (1 - 2s) ≤ compound(2s) / 2, where s is the drift.
        self.value.mag() * compound(self.drift().scale(1)).scale(-1)
    }
}

/// A bound on `Π (1 + η_i) - 1`, from the sum `s` of the `η_i`: `s / (1 - s)`.
#[inline(always)]
pub fn compound(sum: Mag) -> Mag {
    sum / Mag::ONE.sub_lower(sum)
}
