//! `cplx_t`: a complex number in doubles.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::Cdpe;

/// The number `r + i i`.
#[derive(Debug, Clone, Copy, PartialEq)]
#[repr(C)]
pub struct Cplx {
    /// The real part.
    pub r: f64,
    /// The imaginary part.
    pub i: f64,
}

impl Cplx {
    /// Zero.
    pub const ZERO: Self = Self::new(0.0, 0.0);
    /// One.
    pub const ONE: Self = Self::new(1.0, 0.0);

    /// The number with these parts.
    pub const fn new(r: f64, i: f64) -> Self {
        Self { r, i }
    }

    /// Applies a function to both parts.
    pub fn map(self, f: impl Fn(f64) -> f64) -> Self {
        Self::new(f(self.r), f(self.i))
    }

    /// The complex conjugate.
    pub fn conjugate(self) -> Self {
        Self::new(self.r, -self.i)
    }

    /// The modulus.
    pub fn modulus(self) -> f64 {
        self.r.hypot(self.i)
    }

    /// The square of the modulus.
    pub fn norm(self) -> f64 {
        self.r * self.r + self.i * self.i
    }
}

impl Neg for Cplx {
    type Output = Self;

    fn neg(self) -> Self {
        self.map(f64::neg)
    }
}

impl Add for Cplx {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.r + other.r, self.i + other.i)
    }
}

impl Sub for Cplx {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.r - other.r, self.i - other.i)
    }
}

impl Mul for Cplx {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(
            self.r * other.r - self.i * other.i,
            self.r * other.i + self.i * other.r,
        )
    }
}

impl Div for Cplx {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        // The square of the divisor's modulus may be out of range where the quotient is not.
        (Cdpe::from(self) / Cdpe::from(other)).to_cplx()
    }
}
