//! Exact comparisons, which never expand a large power.

use std::cmp::Ordering;

use rug::Rational;

use super::Real;
use crate::Dyadic;
use crate::arith::tens::bit_length;
use crate::arith::with_standard_environment;

/// The most bits that powers may add to a fraction for an exact test.
const SHORT_EXPANSION: u64 = 1 << 16;

impl Real {
    /// How the number compares with zero.
    pub(crate) fn sign(&self) -> Ordering {
        self.to_dyadic(64).sign()
    }

    /// How the number compares with another.
    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        let sign = self.sign();
        if sign != other.sign() || sign.is_eq() {
            return sign.cmp(&other.sign());
        }
        let ((a, a_twos, a_tens), (b, b_twos, b_tens)) = (self.to_scaled(), other.to_scaled());
        let by_size = match Self::from_scaled(a / b, a_twos - b_twos, a_tens - b_tens) {
            Ok(quotient) => with_standard_environment(|| quotient.compare_with_one()),
            Err(_) => self.to_mag().cmp(&other.to_mag()),
        };
        if sign.is_gt() {
            by_size
        } else {
            by_size.reverse()
        }
    }

    /// The search ends, since 1 is rounded exactly and any other number parts from it.
    fn compare_with_one(&self) -> Ordering {
        let (one, mut bits) = (Dyadic::new(1, 0), 64);
        loop {
            let disc = self.to_disc(bits);
            if disc.centre.re.distance(&one) >= disc.radius.scale(1) {
                return disc.centre.re.cmp(&one);
            }
            bits *= 2;
        }
    }

    /// About the bits that the number takes as a fraction.
    pub(crate) fn length(&self) -> u64 {
        let (ratio, twos, tens) = self.to_scaled();
        (bit_length(ratio.numer()) + bit_length(ratio.denom())) as u64 + expansion(twos, tens)
    }

    /// The number as a fraction, unless its powers would make that long.
    pub(crate) fn to_short_fraction(&self) -> Option<Rational> {
        let (_, twos, tens) = self.to_scaled();
        (expansion(twos, tens) <= SHORT_EXPANSION).then(|| self.to_rational().ok())?
    }
}

/// About the bits of `2^twos 10^tens` as a fraction.
pub(super) fn expansion(twos: i64, tens: i64) -> u64 {
    twos.unsigned_abs() + tens.unsigned_abs() * 10 / 3
}
