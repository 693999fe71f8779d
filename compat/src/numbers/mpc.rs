//! MPSolve's `mpc_t`: a complex number in GMP floats. It is not GNU MPC's type of that name.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Cdpe, Mpf};

/// An initialised `mpc_t`. Writing [`Mpc::new`] through a pointer is `mpc_init2`, and dropping is
/// `mpc_clear`.
#[derive(Debug, Clone, PartialEq)]
#[repr(C)]
pub struct Mpc {
    /// The real part.
    pub r: Mpf,
    /// The imaginary part.
    pub i: Mpf,
}

impl Mpc {
    /// Zero, with a precision of at least `bits`.
    pub fn new(bits: u64) -> Self {
        Self {
            r: Mpf::new(bits),
            i: Mpf::new(bits),
        }
    }

    /// The precision of the real part, as GMP reports it.
    pub fn precision(&self) -> u64 {
        self.r.precision()
    }

    /// Changes the precision, which may cut the value.
    pub fn set_precision(&mut self, bits: u64) {
        self.r.set_precision(bits);
        self.i.set_precision(bits);
    }

    /// Takes the value of `z`, cut to the precision of `self`.
    pub fn assign(&mut self, z: &Self) {
        self.r.assign(&z.r);
        self.i.assign(&z.i);
    }

    /// The number with these parts.
    pub fn from_parts(r: impl Into<Mpf>, i: impl Into<Mpf>) -> Self {
        Self {
            r: r.into(),
            i: i.into(),
        }
    }

    /// Applies a function to both parts.
    pub fn map(&self, f: impl Fn(&Mpf) -> Mpf) -> Self {
        Self::from_parts(f(&self.r), f(&self.i))
    }

    /// The complex conjugate.
    pub fn conjugate(self) -> Self {
        Self::from_parts(self.r, -self.i)
    }

    /// The square of the modulus.
    pub fn norm(&self) -> Mpf {
        &(&self.r * &self.r) + &(&self.i * &self.i)
    }

    /// Each part rounded to nearest.
    pub fn to_cdpe(&self) -> Cdpe {
        Cdpe::new(self.r.to_rdpe(), self.i.to_rdpe())
    }
}

impl From<Cdpe> for Mpc {
    fn from(z: Cdpe) -> Self {
        Self {
            r: z.r.into(),
            i: z.i.into(),
        }
    }
}

impl Neg for Mpc {
    type Output = Self;

    fn neg(self) -> Self {
        Self::from_parts(-self.r, -self.i)
    }
}

impl Add for Mpc {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::from_parts(&self.r + &other.r, &self.i + &other.i)
    }
}

impl Sub for Mpc {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::from_parts(&self.r - &other.r, &self.i - &other.i)
    }
}

impl Mul for Mpc {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::from_parts(
            &(&self.r * &other.r) - &(&self.i * &other.i),
            &(&self.r * &other.i) + &(&self.i * &other.r),
        )
    }
}

impl Div for Mpc {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let norm = other.norm();
        // Multiplying by a zero divisor would turn an overflow into 0/0.
        let numerator = if norm.is_zero() {
            self
        } else {
            self.mul(other.conjugate())
        };
        numerator.map(|part| part / &norm)
    }
}
