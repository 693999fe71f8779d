//! Exact real input.

mod compare;
mod digits;
mod list;
mod round;
#[cfg(test)]
mod tests;
mod text;
mod wire;

use rug::integer::Order;
use rug::{Complete, Integer, Rational};

use super::tens::bit_length;
use super::{Dyadic, Mag};
use crate::Error;

pub(crate) use list::RealList;
pub(crate) use text::{ShortDecimal, quoted};

/// An exact real number: a rational times powers of two and ten that are never expanded.
///
/// It is read from text such as `-12`, `1/3`, `2.5e-400000000` or `3p-5000` (which is `3 2^-5000`),
/// and displayed as text that reads back as the same number.
#[derive(Debug, Clone)]
pub struct Real(Repr);

/// Zero is always `Binary`.
#[derive(Debug, Clone)]
enum Repr {
    Binary { mantissa: i64, exponent: i64 },
    Decimal { mantissa: i64, exponent: i64 },
    Fraction { numerator: i64, denominator: u64 },
    Medium(Medium),
    Long(Box<Long>),
}

/// A decimal whose mantissa is too long for one word, but leaves no need to allocate.
#[derive(Debug, Clone, Copy)]
struct Medium {
    negative: bool,
    low: [u64; 2],
    high: u16,
    tens: i32,
}

/// `10^43 < 2^144`.
const MEDIUM_DIGITS: usize = 43;
const _: () = assert!(size_of::<Real>() == 24);

impl Medium {
    /// The size of the mantissa, lowest word first.
    #[inline]
    fn words(self) -> [u64; 3] {
        [self.low[0], self.low[1], self.high.into()]
    }

    fn mantissa(self) -> Integer {
        let size = Integer::from_digits(&self.words(), Order::Lsf);
        if self.negative { -size } else { size }
    }
}

/// `ratio 2^twos 10^tens`.
#[derive(Debug, Clone)]
struct Long {
    ratio: Rational,
    twos: i64,
    tens: i64,
}

impl Real {
    /// A nonzero number lies between `2^-MAX_EXPONENT` and `2^MAX_EXPONENT`.
    pub const MAX_EXPONENT: i64 = 1 << 44;
    /// The most digits of a number in text, or of each side of a fraction.
    pub const MAX_DIGITS: usize = 100_000_000;
    /// Zero.
    pub const ZERO: Self = Self(Repr::Binary {
        mantissa: 0,
        exponent: 0,
    });
    /// The most bits that `to_rational` adds to a number by expanding its powers.
    const MAX_EXPANSION: u64 = 1 << 28;

    /// The binary value of `x`.
    #[inline]
    pub fn from_f64(x: f64) -> Result<Self, Error> {
        Self::from_f64_2exp(x, 0)
    }

    /// `x 2^exponent`.
    #[inline]
    pub fn from_f64_2exp(x: f64, exponent: i64) -> Result<Self, Error> {
        // Only the bits are read, so the host's flush-to-zero flag cannot matter.
        let bits = x.to_bits();
        let (biased, fraction) = ((bits >> 52 & 0x7ff) as i64, (bits & ((1 << 52) - 1)) as i64);
        let size = match biased {
            0x7ff => return Err(Error::NotFinite(format!("{x} is not a finite number"))),
            0 => fraction,
            _ => fraction | 1 << 52,
        };
        let mantissa = if x.is_sign_negative() { -size } else { size };
        Self::from_short(mantissa, exponent.saturating_add(biased.max(1) - 1075), 0)
    }

    /// `ratio 2^twos 10^tens`.
    pub fn from_scaled(ratio: Rational, twos: i64, tens: i64) -> Result<Self, Error> {
        match (ratio.numer().to_i64(), ratio.denom().to_u64()) {
            (Some(mantissa), Some(1)) => Self::from_short(mantissa, twos, tens),
            (Some(numerator), Some(denominator)) if twos == 0 && tens == 0 => {
                Ok(Self::from_fraction(numerator, denominator))
            }
            _ => Self::from_long(ratio, twos, tens),
        }
    }

    /// `x`, exactly.
    pub fn from_mag(x: Mag) -> Result<Self, Error> {
        match x {
            Mag::ZERO => Ok(Self::ZERO),
            Mag::INFINITY => Self::from_f64(f64::INFINITY),
            _ => Self::from_f64_2exp(x.mantissa(), x.exponent()),
        }
    }

    /// `x`, exactly.
    pub fn from_dyadic(x: &Dyadic) -> Result<Self, Error> {
        let (mantissa, exponent) = x.to_integer_exp();
        Self::from_scaled(mantissa.into(), exponent, 0)
    }

    /// An upper bound on the absolute value, within `2^-50` of it.
    pub fn to_mag(&self) -> Mag {
        let disc = self.to_disc(64);
        super::with_standard_environment(|| disc.centre.re.mag() + disc.radius)
    }

    /// The product with an integer.
    pub(crate) fn times(&self, factor: i64) -> Result<Self, Error> {
        let short = match self.0 {
            Repr::Binary { mantissa, exponent } => mantissa
                .checked_mul(factor)
                .map(|product| (product, exponent, 0)),
            Repr::Decimal { mantissa, exponent } => mantissa
                .checked_mul(factor)
                .map(|product| (product, 0, exponent)),
            _ => None,
        };
        if let Some((mantissa, twos, tens)) = short {
            return Self::from_short(mantissa, twos, tens);
        }
        let (ratio, twos, tens) = self.to_scaled();
        Self::from_scaled(ratio * factor, twos, tens)
    }

    /// `mantissa 2^twos 10^tens`.
    #[inline(always)]
    fn from_short(mantissa: i64, twos: i64, tens: i64) -> Result<Self, Error> {
        let repr = match (mantissa, twos, tens) {
            (0, _, _) => return Ok(Self::ZERO),
            (_, exponent, 0) => Repr::Binary { mantissa, exponent },
            (_, 0, exponent) => Repr::Decimal { mantissa, exponent },
            _ => return Self::from_long(mantissa.into(), twos, tens),
        };
        Self(repr).within_range(64, twos, tens)
    }

    /// `±size 10^tens`, if it fits and needs more than a short mantissa. It is far inside the range.
    #[inline]
    fn from_medium(negative: bool, size: [u64; 3], tens: i64) -> Option<Self> {
        let medium = Medium {
            negative,
            low: [size[0], size[1]],
            high: size[2].try_into().ok()?,
            tens: tens.try_into().ok()?,
        };
        (size[0] > 1 << 63 || size[1] | size[2] != 0).then_some(Self(Repr::Medium(medium)))
    }

    /// For a nonzero denominator. The fraction need not be in lowest terms.
    #[inline]
    fn from_fraction(numerator: i64, denominator: u64) -> Self {
        if numerator == 0 {
            return Self::ZERO;
        }
        Self(Repr::Fraction {
            numerator,
            denominator,
        })
    }

    /// For a nonzero ratio.
    fn from_long(ratio: Rational, twos: i64, tens: i64) -> Result<Self, Error> {
        let length = bit_length(ratio.numer()).max(bit_length(ratio.denom()));
        Self(Repr::Long(Box::new(Long { ratio, twos, tens }))).within_range(length, twos, tens)
    }

    /// Checks a number that is made of these powers and integers of at most `length` bits.
    #[inline(always)]
    fn within_range(self, length: i64, twos: i64, tens: i64) -> Result<Self, Error> {
        let limit = Self::MAX_EXPONENT as u64;
        let power = twos.unsigned_abs().max(tens.unsigned_abs());
        // Each unit of `power` moves the size by under 1 + log2(10) bits.
        if power > 2 * limit {
            Err(out_of_range("the number"))
        } else if 5 * power + length as u64 <= limit {
            Ok(self)
        } else {
            self.measured_within_range()
        }
    }

    #[cold]
    fn measured_within_range(self) -> Result<Self, Error> {
        let x = self.to_dyadic(64);
        if Mag::pow2(-Self::MAX_EXPONENT) <= x.mag_lower()
            && x.mag() <= Mag::pow2(Self::MAX_EXPONENT)
        {
            Ok(self)
        } else {
            Err(out_of_range("the number"))
        }
    }

    /// The `ratio`, `twos` and `tens` of `ratio 2^twos 10^tens`.
    pub fn to_scaled(&self) -> (Rational, i64, i64) {
        match self.0 {
            Repr::Binary { mantissa, exponent } => (mantissa.into(), exponent, 0),
            Repr::Decimal { mantissa, exponent } => (mantissa.into(), 0, exponent),
            Repr::Fraction {
                numerator,
                denominator,
            } => ((numerator, denominator).into(), 0, 0),
            Repr::Medium(medium) => (medium.mantissa().into(), 0, medium.tens.into()),
            Repr::Long(ref long) => (long.ratio.clone(), long.twos, long.tens),
        }
    }

    /// The number as a fraction, unless its powers of two and ten would take over `2^28` bits.
    pub fn to_rational(&self) -> Result<Rational, Error> {
        let (ratio, twos, tens) = self.to_scaled();
        let expansion = compare::expansion(twos, tens);
        if expansion > Self::MAX_EXPANSION {
            return Err(Error::Range(format!(
                "as a fraction the number would take {expansion} bits, and the limit is {}",
                Self::MAX_EXPANSION
            )));
        }
        let power = Integer::u_pow_u(10, tens.unsigned_abs() as u32).complete();
        let scaled = if tens < 0 {
            ratio / power
        } else {
            ratio * power
        };
        Ok(scaled << twos as i32)
    }

    /// Whether the number is held as an integer times a power of two.
    #[inline]
    pub(crate) fn is_binary(&self) -> bool {
        match self.0 {
            Repr::Binary { .. } | Repr::Decimal { exponent: 0, .. } => true,
            Repr::Medium(medium) => medium.tens == 0,
            Repr::Long(ref long) => long.tens == 0 && *long.ratio.denom() == 1,
            _ => false,
        }
    }

    /// About the bytes that it takes.
    pub(crate) fn footprint(&self) -> usize {
        let Repr::Long(long) = &self.0 else {
            return size_of::<Self>();
        };
        let limbs = [long.ratio.numer(), long.ratio.denom()].map(|n| size_of_val(n.as_limbs()));
        size_of::<Self>() + 2 * size_of::<Long>() + limbs[0] + limbs[1]
    }

    /// Whether the number is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Binary { mantissa: 0, .. })
    }
}

#[cold]
fn out_of_range(subject: &str) -> Error {
    let limit = Real::MAX_EXPONENT;
    Error::Range(format!(
        "{subject} is out of range: its size must be between 2^-{limit} and 2^{limit}"
    ))
}

impl From<i64> for Real {
    #[inline]
    fn from(mantissa: i64) -> Self {
        Self(Repr::Binary {
            mantissa,
            exponent: 0,
        })
    }
}
