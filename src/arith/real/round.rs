//! Rounding exact input to binary. `docs/rounding.md` derives the bounds.

use super::{Real, Repr};
use crate::arith::tens::{Wide, scaled_quotient};
use crate::arith::{Complex, Disc, Dyadic, Mag, with_standard_environment};

/// The accuracy that a [`Wide`] still has when it is cut to a short [`Dyadic`].
const SHORT_ACCURACY: u64 = Wide::ACCURACY as u64 - 1;

impl Real {
    /// The number with a relative error of at most `2^-bits`. The result is short for `bits` up to
    /// 120. A `Binary` number, or an integer or short fraction that fits, stays exact.
    #[inline]
    pub(crate) fn to_dyadic(&self, bits: u64) -> Dyadic {
        match self.0 {
            Repr::Binary { mantissa, exponent } => Dyadic::new(mantissa.into(), exponent),
            Repr::Decimal {
                mantissa,
                exponent: 0,
            } => Dyadic::new(mantissa.into(), 0),
            _ if bits <= SHORT_ACCURACY => shorten(self.to_wide()),
            _ if self.is_binary() => {
                let (ratio, twos, _) = self.to_scaled();
                let x = Dyadic::from_integer(ratio.into_numer_denom().0, twos);
                let unit = x.mag_lower().exponent() - bits as i64;
                x.round_to(unit)
            }
            _ => self.round_long(bits).0,
        }
    }

    /// Whether a nonzero number is negative, and its size within `2^-Wide::ACCURACY` of itself.
    #[inline(always)]
    fn to_wide(&self) -> (bool, Wide) {
        match self.0 {
            Repr::Binary { mantissa, exponent } => (
                mantissa < 0,
                Wide::new(mantissa.unsigned_abs().into(), exponent),
            ),
            Repr::Decimal { mantissa, exponent } => (
                mantissa < 0,
                round_decimal(mantissa.unsigned_abs(), exponent),
            ),
            _ => self.longer_to_wide(),
        }
    }

    fn longer_to_wide(&self) -> (bool, Wide) {
        match self.0 {
            Repr::Fraction {
                numerator,
                denominator,
            } => (
                numerator < 0,
                Wide::quotient(numerator.unsigned_abs(), denominator),
            ),
            Repr::Medium(medium) => {
                let size = Wide::from_words(&medium.words(), 0);
                (medium.negative, size.times_ten_to(medium.tens.into()))
            }
            Repr::Long(ref long) if *long.ratio.denom() == 1 => {
                let n = long.ratio.numer();
                (
                    *n < 0,
                    Wide::from_integer(n, long.twos).times_ten_to(long.tens),
                )
            }
            Repr::Long(ref long) if long.tens == 0 => {
                let (n, d) = (long.ratio.numer(), long.ratio.denom());
                (
                    *n < 0,
                    Wide::from_integer(n, long.twos).over(Wide::from_integer(d, 0)),
                )
            }
            // Powers of five may cancel, which only exact arithmetic sees.
            _ => {
                let (n, exponent) = self.round_long(Wide::ACCURACY as u64).0.to_integer_exp();
                (n < 0, Wide::from_integer(&n, exponent))
            }
        }
    }

    /// A disc on the real axis that holds the number, with a radius of at most `2^-bits` times its
    /// size. The radius is zero if the number can be written with `bits` bits. More than `2^30` bits
    /// count as `2^30`.
    pub fn to_disc(&self, bits: u64) -> Disc {
        let bits = bits.min(1 << 30);
        let (centre, is_exact) = match self.0 {
            Repr::Binary { .. } => (self.to_dyadic(bits), true),
            _ => self.round_long(bits + 2),
        };
        // The centre is over half the number, so this is above 2^-(bits+2) times the number.
        let radius = if is_exact {
            Mag::ZERO
        } else {
            with_standard_environment(|| centre.mag().scale(-1 - bits as i64))
        };
        Disc {
            centre: Complex::new(centre, Dyadic::ZERO),
            radius,
        }
    }

    /// The number with a relative error of at most `2^-bits`, and whether there is no error at all.
    fn round_long(&self, bits: u64) -> (Dyadic, bool) {
        let (ratio, twos, tens) = self.to_scaled();
        let x = scaled_quotient(ratio.numer(), ratio.denom(), tens, bits);
        (
            Dyadic::from_integer(x.mantissa, x.exponent + twos),
            x.is_exact,
        )
    }
}

impl Complex<&Real> {
    /// Integer parts and an exponent `e`, such that the larger part has 106 bits or is `2^106`.
    /// Times `2^e`, each part is within `(1/2 + 2^-15) 2^e` of the exact one. Zero has neither.
    #[inline(always)]
    pub(crate) fn to_106_bits(self) -> Option<(Complex<i128>, i64)> {
        let (re, im) = (nonzero_wide(self.re), nonzero_wide(self.im));
        let log2 = |part: Option<(bool, Wide)>| part.map(|(_, size)| size.log2());
        let unit = log2(re).max(log2(im))? - 105;
        let fixed = |part: Option<(bool, Wide)>| {
            part.map_or(0, |(negative, size)| {
                let nearest = ((size.floor_at(1 - unit) + 1) >> 1) as i128;
                if negative { -nearest } else { nearest }
            })
        };
        Some((Complex::new(fixed(re), fixed(im)), unit))
    }
}

#[inline(always)]
fn nonzero_wide(x: &Real) -> Option<(bool, Wide)> {
    if x.is_zero() { None } else { Some(x.to_wide()) }
}

/// For each power of five in a word: its inverse modulo `2^64`, and the largest quotient by it.
/// Multiplying by the inverse maps its multiples, and so nothing else, to their quotients.
const FIVES: [(u64, u64); 28] = {
    const FIFTH: u64 = 0xcccc_cccc_cccc_cccd;
    let mut table = [(1u64, u64::MAX); 28];
    let mut k = 1;
    while k < table.len() {
        table[k] = (table[k - 1].0.wrapping_mul(FIFTH), table[k - 1].1 / 5);
        k += 1;
    }
    table
};

#[inline(always)]
fn round_decimal(size: u64, tens: i64) -> Wide {
    // Numbers such as 0.375 are binary, which the rounded powers of 1/10 would hide.
    if let Some(&(inverse, largest)) = FIVES.get(-tens as usize) {
        let quotient = size.wrapping_mul(inverse);
        if quotient <= largest {
            return Wide::new(quotient.into(), tens);
        }
    }
    Wide::new(size.into(), 0).times_ten_to(tens)
}

/// Cuts to a short mantissa, which loses a fraction below `2^-125`, and drops its trailing zeros.
#[inline]
fn shorten((negative, size): (bool, Wide)) -> Dyadic {
    let spare = u128::BITS - Dyadic::SHORT_BITS;
    let cut = spare + (size.mantissa >> spare).trailing_zeros();
    let mantissa = (size.mantissa >> cut) as i128;
    Dyadic::new(
        if negative { -mantissa } else { mantissa },
        size.exponent + i64::from(cut),
    )
}
