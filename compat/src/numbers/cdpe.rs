//! `cdpe_t`: a complex number whose parts have exponents of their own.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Cplx, Rdpe};

/// The number `r + i i`.
#[derive(Debug, Clone, Copy, PartialEq)]
#[repr(C)]
pub struct Cdpe {
    /// The real part.
    pub r: Rdpe,
    /// The imaginary part.
    pub i: Rdpe,
}

impl Cdpe {
    /// Zero.
    pub const ZERO: Self = Self::new(Rdpe::ZERO, Rdpe::ZERO);
    /// One.
    pub const ONE: Self = Self::new(Rdpe::ONE, Rdpe::ZERO);

    /// The number with these parts.
    pub const fn new(r: Rdpe, i: Rdpe) -> Self {
        Self { r, i }
    }

    /// Applies a function to both parts.
    pub fn map(self, f: impl Fn(Rdpe) -> Rdpe) -> Self {
        Self::new(f(self.r), f(self.i))
    }

    /// The nearest doubles, which may be zero or infinite.
    pub fn to_cplx(self) -> Cplx {
        Cplx::new(self.r.to_f64(), self.i.to_f64())
    }

    /// The complex conjugate.
    pub fn conjugate(self) -> Self {
        Self::new(self.r, -self.i)
    }

    /// The modulus.
    pub fn modulus(self) -> Rdpe {
        let (x, y, unit) = self.r.align(self.i);
        Rdpe::new(x.hypot(y), unit)
    }

    /// The square of the modulus.
    pub fn norm(self) -> Rdpe {
        self.r * self.r + self.i * self.i
    }

    /// The number as `z 2^unit` with `z` near 1. Products of such `z` cannot saturate, which would
    /// spoil the sums that they go into.
    fn near_one(self) -> (Self, i128) {
        let (_, _, unit) = self.r.align(self.i);
        (self.map(|part| part.scale(-unit)), unit)
    }
}

impl From<Cplx> for Cdpe {
    fn from(z: Cplx) -> Self {
        Self::new(z.r.into(), z.i.into())
    }
}

impl Neg for Cdpe {
    type Output = Self;

    fn neg(self) -> Self {
        self.map(Rdpe::neg)
    }
}

impl Add for Cdpe {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.r + other.r, self.i + other.i)
    }
}

impl Sub for Cdpe {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.r - other.r, self.i - other.i)
    }
}

impl Mul for Cdpe {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let ((x, x_unit), (y, y_unit)) = (self.near_one(), other.near_one());
        Self::new(x.r * y.r - x.i * y.i, x.r * y.i + x.i * y.r)
            .map(|part| part.scale(x_unit + y_unit))
    }
}

impl Div for Cdpe {
    type Output = Self;

    #[allow(clippy::suspicious_arithmetic_impl)]
    fn div(self, other: Self) -> Self {
        let ((x, x_unit), (y, y_unit)) = (self.near_one(), other.near_one());
        let norm = y.norm();
        (x * y.conjugate()).map(|part| (part / norm).scale(x_unit - y_unit))
    }
}
