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
    fn encode(&self, out: &mut Vec<u8>) {
        match self.0 {
            Repr::Binary { mantissa, exponent } | Repr::Decimal { mantissa, exponent } => {
                out.push(match self.0 {
                    _ if exponent == 0 => INTEGER,
                    Repr::Binary { .. } => BINARY,
                    _ => DECIMAL,
                });
                mantissa.encode(out);
                if exponent != 0 {
                    exponent.encode(out);
                }
            }
            Repr::Fraction {
                numerator,
                denominator,
            } => {
                out.push(FRACTION);
                numerator.encode(out);
                denominator.encode(out);
            }
            Repr::Medium(medium) => {
                out.push(LONG_DECIMAL);
                u64::from(medium.negative).encode(out);
                medium.words().iter().for_each(|word| word.encode(out));
                i64::from(medium.tens).encode(out);
            }
            Repr::Long(ref long) => {
                out.push(GENERAL);
                long.ratio.numer().encode(out);
                long.ratio.denom().encode(out);
                long.twos.encode(out);
                long.tens.encode(out);
            }
        }
    }

    #[inline]
    fn decode(bytes: &mut &[u8]) -> Option<Self> {
        match *bytes.split_off_first()? {
            INTEGER => i64::decode(bytes).map(Self::from),
            BINARY => Self::from_short(i64::decode(bytes)?, i64::decode(bytes)?, 0).ok(),
            DECIMAL => Self::from_short(i64::decode(bytes)?, 0, i64::decode(bytes)?).ok(),
            FRACTION => Some(Self::from_fraction(
                i64::decode(bytes)?,
                u64::decode(bytes).filter(|&n| n > 0)?,
            )),
            LONG_DECIMAL => {
                let negative = u64::decode(bytes)? != 0;
                let words = [
                    u64::decode(bytes)?,
                    u64::decode(bytes)?,
                    u64::decode(bytes)?,
                ];
                Self::from_medium(negative, words, i64::decode(bytes)?)
            }
            GENERAL => {
                let numerator = Integer::decode(bytes).filter(|n| *n != 0)?;
                let ratio = Rational::from((numerator, Integer::decode(bytes).filter(|n| *n > 0)?));
                Self::from_long(ratio, i64::decode(bytes)?, i64::decode(bytes)?).ok()
            }
            _ => None,
        }
    }
}
