//! `rdpe_t`: a double with an exponent of its own.

use std::cmp::Ordering;
use std::f64::consts::{LN_2, LOG10_2};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// The number `m 2^e`, with `1/2 ≤ |m| < 1`. Zero, infinity and NaN have `e = 0`.
///
/// A result too large or too small for the exponent becomes `±MAX` or `±MIN`.
#[derive(Debug, Clone, Copy)]
#[repr(C)]
pub struct Rdpe {
    /// The mantissa.
    pub m: f64,
    /// The binary exponent.
    pub e: i64,
}

impl Rdpe {
    /// Zero.
    pub const ZERO: Self = Self { m: 0.0, e: 0 };
    /// One.
    pub const ONE: Self = Self { m: 0.5, e: 1 };
    /// What overflow gives.
    pub const MAX: Self = Self {
        m: 0.5,
        e: i64::MAX,
    };
    /// What underflow gives.
    pub const MIN: Self = Self {
        m: 0.5,
        e: i64::MIN,
    };

    /// `x 2^exponent`, for any double.
    pub fn new(x: f64, exponent: i128) -> Self {
        if !x.is_finite() {
            return Self { m: x, e: 0 };
        }
        let Some((m, shift)) = split(x) else {
            return Self::ZERO;
        };
        match i64::try_from(exponent.saturating_add(shift.into())) {
            Ok(e) => Self { m, e },
            Err(_) => Self {
                m: 0.5f64.copysign(m),
                e: if exponent > 0 { i64::MAX } else { i64::MIN },
            },
        }
    }

    /// `self 2^shift`.
    pub fn scale(self, shift: i128) -> Self {
        Self::new(self.m, self.exponent() + shift)
    }

    /// Wide enough that exponents add without overflow.
    pub(super) fn exponent(self) -> i128 {
        self.e.into()
    }

    /// The nearest double, which may be zero or infinite.
    pub fn to_f64(self) -> f64 {
        let Self { m, e } = self.scale(0);
        // Two steps reach the subnormals and infinity, and only the second can round.
        let e = e.clamp(-1100, 1100);
        m * power_of_two(e / 2) * power_of_two(e - e / 2)
    }

    /// Whether the number is zero.
    pub fn is_zero(self) -> bool {
        self.m == 0.0
    }

    /// The absolute value.
    pub fn abs(self) -> Self {
        Self {
            m: self.m.abs(),
            ..self
        }
    }

    /// The square root.
    pub fn sqrt(self) -> Self {
        let odd = if self.e & 1 == 1 { 2.0 } else { 1.0 };
        Self::new((self.m * odd).sqrt(), self.exponent() >> 1)
    }

    /// The natural logarithm.
    pub fn ln(self) -> f64 {
        self.logarithm(f64::ln, LN_2)
    }

    /// The decimal logarithm.
    pub fn log10(self) -> f64 {
        self.logarithm(f64::log10, LOG10_2)
    }

    fn logarithm(self, log: fn(f64) -> f64, log_of_two: f64) -> f64 {
        // Near 1 the two terms would cancel.
        if self.to_f64().is_normal() {
            log(self.to_f64())
        } else {
            log(self.m) + self.e as f64 * log_of_two
        }
    }

    /// Both numbers as doubles, in units of the power of two that is returned with them.
    pub(super) fn align(self, other: Self) -> (f64, f64, i128) {
        let unit = match (self.is_zero(), other.is_zero()) {
            (true, _) => other.exponent(),
            (_, true) => self.exponent(),
            _ => self.exponent().max(other.exponent()),
        };
        (
            self.scale(-unit).to_f64(),
            other.scale(-unit).to_f64(),
            unit,
        )
    }
}

/// C's `frexp` for a finite double, or `None` for zero. It reads only the bits, so a host's
/// flush-to-zero flag cannot matter.
fn split(x: f64) -> Option<(f64, i64)> {
    const FRACTION: u64 = (1 << 52) - 1;
    let bits = x.abs().to_bits();
    let (bits, shift) = match bits {
        0 => return None,
        1..=FRACTION => ((bits as f64).to_bits(), -1074),
        _ => (bits, 0),
    };
    let mantissa = f64::from_bits(bits & FRACTION | 0.5f64.to_bits());
    Some((mantissa.copysign(x), (bits >> 52) as i64 - 1022 + shift))
}

/// For the exponent of a normal double.
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

impl From<f64> for Rdpe {
    fn from(x: f64) -> Self {
        Self::new(x, 0)
    }
}

impl Neg for Rdpe {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.m, self.exponent())
    }
}

impl Add for Rdpe {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (x, y, unit) = self.align(other);
        Self::new(x + y, unit)
    }
}

impl Sub for Rdpe {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Rdpe {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(self.m * other.m, self.exponent() + other.exponent())
    }
}

impl Div for Rdpe {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        Self::new(self.m / other.m, self.exponent() - other.exponent())
    }
}

impl PartialOrd for Rdpe {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let (x, y, _) = self.align(*other);
        x.partial_cmp(&y)
    }
}

impl PartialEq for Rdpe {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}
