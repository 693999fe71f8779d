//! Double-doubles: about 106 bits from error-free transformations, for one number or a vector.
//!
//! With `u = 2^-53`, a stored number has `|lo| ≤ u |hi|`. Every complex operation here is a case of
//! `x y + z`, and errs by at most `32 u² (|x| |y| + |z|)`: see "Arithmetic" in `docs/bounds.md`.

use std::ops::Neg;

use super::{Complex, Doubles, Lanes, Simd};

/// The unevaluated sum `hi + lo`.
#[derive(Debug, Clone, Copy, Default)]
pub struct Dd<T> {
    pub hi: T,
    pub lo: T,
}

impl<T: Doubles> Dd<T> {
    /// `a + b`, exactly (Knuth).
    #[inline(always)]
    pub fn two_sum(a: T, b: T) -> Self {
        let hi = a + b;
        let b_part = hi - a;
        Self {
            hi,
            lo: (a - (hi - b_part)) + (b - b_part),
        }
    }

    #[inline(always)]
    fn normalised(self) -> Self {
        Self::two_sum(self.hi, self.lo)
    }

    /// The sum, not yet normalised.
    #[inline(always)]
    fn plus(self, y: Self) -> Self {
        let sum = Self::two_sum(self.hi, y.hi);
        Self {
            hi: sum.hi,
            lo: (self.lo + y.lo) + sum.lo,
        }
    }

    /// The product with a double, not yet normalised.
    #[inline(always)]
    pub fn times_double(self, y: T) -> Self {
        let hi = self.hi * y;
        Self {
            hi,
            lo: self.lo.fma(y, self.hi.fma(y, -hi)),
        }
    }

    /// The product, not yet normalised.
    #[inline(always)]
    fn times(self, y: Self) -> Self {
        let product = self.times_double(y.hi);
        Self {
            hi: product.hi,
            lo: self.hi.fma(y.lo, product.lo),
        }
    }

    /// Normalises a product. Nothing cancels, so Dekker's shorter way is exact.
    #[inline(always)]
    fn normalised_product(self) -> Self {
        let hi = self.hi + self.lo;
        Self {
            hi,
            lo: self.lo - (hi - self.hi),
        }
    }
}

impl<T: Doubles> Neg for Dd<T> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self {
            hi: -self.hi,
            lo: -self.lo,
        }
    }
}

/// A complex double-double.
#[derive(Debug, Clone, Copy, Default)]
pub struct ComplexDd<T> {
    pub re: Dd<T>,
    pub im: Dd<T>,
}

impl<T: Doubles> ComplexDd<T> {
    #[inline(always)]
    pub fn from_parts(hi: Complex<T>, lo: Complex<T>) -> Self {
        Self {
            re: Dd {
                hi: hi.re,
                lo: lo.re,
            },
            im: Dd {
                hi: hi.im,
                lo: lo.im,
            },
        }
    }

    #[inline(always)]
    pub fn hi(&self) -> Complex<T> {
        Complex::new(self.re.hi, self.im.hi)
    }

    #[inline(always)]
    pub fn lo(&self) -> Complex<T> {
        Complex::new(self.re.lo, self.im.lo)
    }

    /// The product with a power of two.
    #[inline(always)]
    pub fn scale(self, power: T) -> Self {
        Self::from_parts(self.hi().times(power), self.lo().times(power))
    }

    /// The product, not yet normalised.
    #[inline(always)]
    fn times(self, y: Self) -> Self {
        Self {
            re: self.re.times(y.re).plus((-self.im).times(y.im)),
            im: self.re.times(y.im).plus(self.im.times(y.re)),
        }
    }

    #[inline(always)]
    pub fn add(self, z: Self) -> Self {
        Self {
            re: self.re.plus(z.re).normalised(),
            im: self.im.plus(z.im).normalised(),
        }
    }

    #[inline(always)]
    pub fn neg(self) -> Self {
        Self {
            re: -self.re,
            im: -self.im,
        }
    }

    #[inline(always)]
    pub fn mul(self, y: Self) -> Self {
        let product = self.times(y);
        Self {
            re: product.re.normalised(),
            im: product.im.normalised(),
        }
    }

    #[inline(always)]
    pub fn mul_double(self, y: T) -> Self {
        Self {
            re: self.re.times_double(y).normalised_product(),
            im: self.im.times_double(y).normalised_product(),
        }
    }

    #[inline(always)]
    pub fn mul_real(self, y: Dd<T>) -> Self {
        Self {
            re: self.re.times(y).normalised_product(),
            im: self.im.times(y).normalised_product(),
        }
    }

    #[inline(always)]
    pub fn mul_add(self, y: Self, z: Self) -> Self {
        self.times(y).add(z)
    }

    /// `(z + self y, z - self y)`.
    #[inline(always)]
    pub fn butterfly(self, y: Self, z: Self) -> (Self, Self) {
        let product = self.times(y);
        (product.add(z), product.neg().add(z))
    }
}

impl<S: Simd> ComplexDd<Lanes<S>> {
    #[inline(always)]
    pub fn get(&self, lane: usize) -> ComplexDd<f64> {
        let hi = Complex::new(self.re.hi.get(lane), self.im.hi.get(lane));
        ComplexDd::from_parts(hi, Complex::new(self.re.lo.get(lane), self.im.lo.get(lane)))
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, z: ComplexDd<f64>) {
        self.re.hi.set(lane, z.re.hi);
        self.re.lo.set(lane, z.re.lo);
        self.im.hi.set(lane, z.im.hi);
        self.im.lo.set(lane, z.im.lo);
    }
}
