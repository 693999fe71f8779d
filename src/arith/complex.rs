//! A pair of real and imaginary parts, and its arithmetic in doubles.

use std::ops::{Add, Deref, Div, Mul, Neg, Sub};

use super::lanes::Doubles;

/// A complex number with parts of any type.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Complex<T> {
    /// The real part.
    pub re: T,
    /// The imaginary part.
    pub im: T,
}

impl<T> Complex<T> {
    /// The number `re + i im`.
    #[inline(always)]
    pub const fn new(re: T, im: T) -> Self {
        Self { re, im }
    }

    /// Converts both parts.
    #[inline(always)]
    pub fn map<U>(&self, convert: impl Fn(&T) -> U) -> Complex<U> {
        Complex::new(convert(&self.re), convert(&self.im))
    }

    /// Borrows what the parts point to.
    #[inline(always)]
    pub fn as_deref(&self) -> Complex<&T::Target>
    where
        T: Deref,
    {
        Complex::new(&*self.re, &*self.im)
    }
}

impl<T: Doubles> Complex<T> {
    /// `self y + z`, within `(2u + u²)(|self| |y| + |z|)`, where `u = 2^-53`.
    #[inline(always)]
    pub(crate) fn mul_add(self, y: Self, z: Self) -> Self {
        Self::new(
            self.re.fma(y.re, (-self.im).fma(y.im, z.re)),
            self.re.fma(y.im, self.im.fma(y.re, z.im)),
        )
    }

    #[inline(always)]
    pub(crate) fn times(self, x: T) -> Self {
        Self::new(self.re * x, self.im * x)
    }

    #[inline(always)]
    pub(crate) fn conj(self) -> Self {
        Self::new(self.re, -self.im)
    }

    /// The square of the modulus.
    #[inline(always)]
    pub(crate) fn norm(self) -> T {
        self.re.fma(self.re, self.im * self.im)
    }
}

impl<T: Doubles> Add for Complex<T> {
    type Output = Self;

    #[inline(always)]
    fn add(self, y: Self) -> Self {
        Self::new(self.re + y.re, self.im + y.im)
    }
}

impl<T: Doubles> Sub for Complex<T> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, y: Self) -> Self {
        Self::new(self.re - y.re, self.im - y.im)
    }
}

impl<T: Doubles> Mul for Complex<T> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, y: Self) -> Self {
        Self::new(
            self.re.fma(y.re, -self.im * y.im),
            self.re.fma(y.im, self.im * y.re),
        )
    }
}

impl<T: Doubles> Div for Complex<T> {
    type Output = Self;

    /// With no guard against overflow.
    #[inline(always)]
    fn div(self, y: Self) -> Self {
        let (product, norm) = (self * y.conj(), y.norm());
        Self::new(product.re / norm, product.im / norm)
    }
}

impl<T: Neg<Output = T>> Neg for Complex<T> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self::new(-self.re, -self.im)
    }
}
