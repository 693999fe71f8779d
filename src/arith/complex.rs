//! A pair of real and imaginary parts.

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
}
