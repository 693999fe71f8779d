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
            Repr::Long(ref long) if bits > SHORT_ACCURACY && self.is_binary() => {
                let x = Dyadic::from_integer(long.ratio.numer().clone(), long.twos);
                let unit = x.mag_lower().exponent() - bits as i64;
                x.round_to(unit)
            }
            _ if bits > SHORT_ACCURACY => self.round_long(bits).0,
            Repr::Decimal { mantissa, exponent } => round_decimal(mantissa, exponent),
            Repr::Fraction {
                numerator,
                denominator,
            } => shorten(
                numerator < 0,
                Wide::quotient(numerator.unsigned_abs(), denominator),
            ),
            Repr::Long(ref long) if *long.ratio.denom() == 1 => {
                let n = long.ratio.numer();
                let size = Wide::from_integer(n, long.twos).times_ten_to(long.tens);
                shorten(*n < 0, size)
            }
            Repr::Long(_) => self.round_long(bits).0,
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

#[inline]
fn round_decimal(mantissa: i64, tens: i64) -> Dyadic {
    // Numbers such as 0.375 are binary, which the rounded powers of 1/10 would hide.
    if (-27..0).contains(&tens) && mantissa % 5 == 0 {
        let fives = 5i64.pow(-tens as u32);
        if mantissa % fives == 0 {
            return Dyadic::new((mantissa / fives).into(), tens);
        }
    }
    let size = Wide::new(mantissa.unsigned_abs().into(), 0).times_ten_to(tens);
    shorten(mantissa < 0, size)
}

/// Cuts to a short mantissa, which loses a fraction below `2^-125`, and drops its trailing zeros.
#[inline]
fn shorten(negative: bool, size: Wide) -> Dyadic {
    let spare = u128::BITS - Dyadic::SHORT_BITS;
    let cut = spare + (size.mantissa >> spare).trailing_zeros();
    let mantissa = (size.mantissa >> cut) as i128;
    Dyadic::new(
        if negative { -mantissa } else { mantissa },
        size.exponent + i64::from(cut),
    )
}
