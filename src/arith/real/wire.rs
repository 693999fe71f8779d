//! Exact numbers as bytes: a kind, and then its integers.

use rug::{Integer, Rational};

use super::{Real, Repr};
use crate::arith::wire::Wire;

const INTEGER: u8 = 0;
const BINARY: u8 = 1;
const DECIMAL: u8 = 2;
const FRACTION: u8 = 3;
const LONG_DECIMAL: u8 = 4;
const GENERAL: u8 = 5;

impl Wire for Real {
    #[inline]
    fn put(&self, out: &mut Vec<u8>) {
        let mut short = |kind, mantissa: i64, exponent: i64| {
            out.push(if exponent == 0 { INTEGER } else { kind });
            mantissa.put(out);
            if exponent != 0 {
                exponent.put(out);
            }
        };
        match self.0 {
            Repr::Binary { mantissa, exponent } => short(BINARY, mantissa, exponent),
            Repr::Decimal { mantissa, exponent } => short(DECIMAL, mantissa, exponent),
            Repr::Fraction {
                numerator,
                denominator,
            } => {
                out.push(FRACTION);
                numerator.put(out);
                denominator.put(out);
            }
            Repr::Medium(medium) => {
                out.push(LONG_DECIMAL);
                u64::from(medium.negative).put(out);
                medium.words().iter().for_each(|word| word.put(out));
                i64::from(medium.tens).put(out);
            }
            Repr::Long(ref long) => {
                out.push(GENERAL);
                long.ratio.numer().put(out);
                long.ratio.denom().put(out);
                long.twos.put(out);
                long.tens.put(out);
            }
        }
    }

    #[inline]
    fn take(bytes: &mut &[u8]) -> Option<Self> {
        match *bytes.split_off_first()? {
            INTEGER => i64::take(bytes).map(Self::from),
            BINARY => Self::from_short(i64::take(bytes)?, i64::take(bytes)?, 0).ok(),
            DECIMAL => Self::from_short(i64::take(bytes)?, 0, i64::take(bytes)?).ok(),
            FRACTION => Some(Self::from_fraction(
                i64::take(bytes)?,
                u64::take(bytes).filter(|&n| n > 0)?,
            )),
            LONG_DECIMAL => {
                let negative = u64::take(bytes)? != 0;
                let words = [u64::take(bytes)?, u64::take(bytes)?, u64::take(bytes)?];
                Self::from_medium(negative, words, i64::take(bytes)?)
            }
            GENERAL => {
                let numerator = Integer::take(bytes).filter(|n| *n != 0)?;
                let ratio = Rational::from((numerator, Integer::take(bytes).filter(|n| *n > 0)?));
                Self::from_long(ratio, i64::take(bytes)?, i64::take(bytes)?).ok()
            }
            _ => None,
        }
    }
}
