//! Exact real input.

use rug::{Integer, Rational};

use super::Dyadic;
use crate::Error;

/// An exact real number: a rational times powers of two and ten that are never expanded.
#[derive(Debug, Clone)]
pub struct Real(Repr);

#[derive(Debug, Clone)]
enum Repr {
    Binary { mantissa: i64, exponent: i64 },
    Decimal { mantissa: i64, exponent: i64 },
    Long(Box<Long>),
}

/// `ratio 2^twos 10^tens`, not zero.
#[derive(Debug, Clone)]
struct Long {
    ratio: Rational,
    twos: i64,
    tens: i64,
}

impl Real {
    /// A nonzero number lies between `2^-MAX_EXPONENT` and `2^MAX_EXPONENT`.
    pub const MAX_EXPONENT: i64 = 1 << 44;
    /// Zero.
    pub const ZERO: Self = Self(Repr::Binary {
        mantissa: 0,
        exponent: 0,
    });

    /// The binary value of `x`.
    pub fn from_f64(x: f64) -> Result<Self, Error> {
        Self::from_f64_2exp(x, 0)
    }

    /// `x 2^exponent`.
    pub fn from_f64_2exp(x: f64, exponent: i64) -> Result<Self, Error> {
        if !x.is_finite() {
            return Err(Error::NotFinite(format!("{x} is not a finite number")));
        }
        let bits = x.to_bits();
        let (biased, fraction) = ((bits >> 52 & 0x7ff) as i64, (bits & ((1 << 52) - 1)) as i64);
        let size = if biased == 0 {
            fraction
        } else {
            fraction | 1 << 52
        };
        let mantissa = if x.is_sign_negative() { -size } else { size };
        Ok(Self(Repr::Binary {
            mantissa,
            exponent: exponent + biased.max(1) - 1075,
        }))
    }

    /// `ratio 2^twos 10^tens`.
    pub fn from_scaled(ratio: Rational, twos: i64, tens: i64) -> Result<Self, Error> {
        Ok(match (ratio.numer().to_i64(), *ratio.denom() == 1) {
            (Some(0), _) => Self::ZERO,
            (Some(mantissa), true) if tens == 0 => Self(Repr::Binary {
                mantissa,
                exponent: twos,
            }),
            (Some(mantissa), true) if twos == 0 => Self(Repr::Decimal {
                mantissa,
                exponent: tens,
            }),
            _ => Self(Repr::Long(Box::new(Long { ratio, twos, tens }))),
        })
    }

    /// The `ratio`, `twos` and `tens` of `ratio 2^twos 10^tens`.
    pub fn to_scaled(&self) -> (Rational, i64, i64) {
        match &self.0 {
            Repr::Binary { mantissa, exponent } => ((*mantissa).into(), *exponent, 0),
            Repr::Decimal { mantissa, exponent } => ((*mantissa).into(), 0, *exponent),
            Repr::Long(long) => (long.ratio.clone(), long.twos, long.tens),
        }
    }

    /// Whether the number is zero.
    pub fn is_zero(&self) -> bool {
        matches!(
            self.0,
            Repr::Binary { mantissa: 0, .. } | Repr::Decimal { mantissa: 0, .. }
        )
    }

    /// The number with a relative error of at most `2^-bits`. The result is short for `bits` up to
    /// 120. Needs the standard environment.
    pub(crate) fn to_dyadic(&self, bits: u64) -> Dyadic {
        if let Repr::Binary { mantissa, exponent } = self.0 {
            return Dyadic::new(mantissa.into(), exponent);
        }
        let (ratio, twos, tens) = self.to_scaled();
        let precision = bits as u32 + 3;
        let power = rug::ops::Pow::pow(rug::Float::with_val(precision, 10), tens);
        let (mantissa, exponent) = (power * ratio)
            .to_integer_exp()
            .unwrap_or((Integer::new(), 0));
        Dyadic::from_integer(mantissa, i64::from(exponent) + twos)
    }
}

impl From<i64> for Real {
    fn from(mantissa: i64) -> Self {
        Self(Repr::Binary {
            mantissa,
            exponent: 0,
        })
    }
}
