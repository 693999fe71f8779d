//! Numbers as bytes, for the file of a share. `docs/large.md` describes them, and none may change.

use rug::Integer;
use rug::integer::Order;

use super::{Complex, Disc, Dyadic, Mag, Real};

/// The fraction of a radius is stored in full.
const FRACTION_BYTES: usize = 7;

/// A value that can be stored.
pub trait Wire: Sized {
    fn encode(&self, out: &mut Vec<u8>);
    /// Takes one from the start of `bytes`. `None` if they do not follow the format.
    fn decode(bytes: &mut &[u8]) -> Option<Self>;
}

/// Seven bits in each byte, lowest first. The top bit says that more follow.
impl Wire for u64 {
    #[inline(always)]
    fn encode(&self, out: &mut Vec<u8>) {
        // Every share encodes every coefficient, so there is no branch for each byte. Each line
        // opens a gap in all fields at once.
        let mut low = self & ((1 << 56) - 1);
        low = (low & 0x0fff_ffff) | (low >> 28) << 32;
        low = (low & 0x0000_3fff_0000_3fff) | (low & 0x0fff_c000_0fff_c000) << 2;
        low = (low & 0x007f_007f_007f_007f) | (low & 0x3f80_3f80_3f80_3f80) << 1;
        let high = (self >> 56 & 0x7f) | (self >> 63) << 8;
        let length = (self | 1).ilog2() as usize / 7 + 1;
        let marks = (u128::MAX / 0xff * 0x80) & ((1 << (8 * length - 8)) - 1);
        let end = out.len() + length;
        out.extend_from_slice(&(u128::from(high) << 64 | u128::from(low) | marks).to_le_bytes());
        out.truncate(end);
    }

    #[inline]
    fn decode(bytes: &mut &[u8]) -> Option<Self> {
        let mut n = 0;
        for shift in (0..64).step_by(7) {
            let byte = bytes.split_off_first()?;
            n |= u64::from(byte & 0x7f) << shift;
            if *byte < 0x80 {
                return Some(n);
            }
        }
        None
    }
}

impl Wire for usize {
    #[inline]
    fn encode(&self, out: &mut Vec<u8>) {
        (*self as u64).encode(out);
    }

    #[inline]
    fn decode(bytes: &mut &[u8]) -> Option<Self> {
        u64::decode(bytes)?.try_into().ok()
    }
}

/// 0, -1, 1, -2 and so on are 0, 1, 2, 3.
impl Wire for i64 {
    #[inline(always)]
    fn encode(&self, out: &mut Vec<u8>) {
        ((self << 1 ^ self >> 63) as u64).encode(out);
    }

    #[inline]
    fn decode(bytes: &mut &[u8]) -> Option<Self> {
        u64::decode(bytes).map(|n| (n >> 1) as i64 ^ -(n as i64 & 1))
    }
}

/// The number of bytes of the size, with the sign of the integer; then those, lowest first.
impl Wire for Integer {
    fn encode(&self, out: &mut Vec<u8>) {
        let digits = self.to_digits::<u8>(Order::Lsf);
        (digits.len() as i64 * self.cmp0() as i64).encode(out);
        out.extend(digits);
    }

    fn decode(bytes: &mut &[u8]) -> Option<Self> {
        take_digits(bytes).map(|(sign, digits)| Self::from_digits(digits, Order::Lsf) * sign)
    }
}

#[inline]
fn take_digits<'a>(bytes: &mut &'a [u8]) -> Option<(i64, &'a [u8])> {
    let length = i64::decode(bytes)?;
    Some((
        length.signum(),
        bytes.split_off(..length.unsigned_abs() as usize)?,
    ))
}

/// An exponent that a result can have.
#[inline]
fn take_exponent(bytes: &mut &[u8]) -> Option<i64> {
    i64::decode(bytes).filter(|exponent| exponent.unsigned_abs() <= 4 * Real::MAX_EXPONENT as u64)
}

impl Wire for Dyadic {
    #[inline]
    fn encode(&self, out: &mut Vec<u8>) {
        match self.as_short() {
            Some((0, _)) => out.extend([0, 0]),
            Some((mantissa, exponent)) => {
                let length = 16 - mantissa.unsigned_abs().leading_zeros() as usize / 8;
                (length as i64 * mantissa.signum() as i64).encode(out);
                out.extend_from_slice(&mantissa.unsigned_abs().to_le_bytes()[..length]);
                exponent.encode(out);
            }
            None => {
                let (mantissa, exponent) = self.to_integer_exp();
                mantissa.encode(out);
                exponent.encode(out);
            }
        }
    }

    #[inline]
    fn decode(bytes: &mut &[u8]) -> Option<Self> {
        let ((sign, digits), exponent) = (take_digits(bytes)?, take_exponent(bytes)?);
        if digits.len() >= 16 {
            let size = Integer::from_digits(digits, Order::Lsf);
            return Some(Self::from_integer(size * sign, exponent));
        }
        let size = digits
            .iter()
            .rfold(0, |high, &digit| high << 8 | i128::from(digit));
        Some(Self::new(size * i128::from(sign), exponent))
    }
}

/// A finite one. Zero has no leading bit.
impl Wire for Mag {
    #[inline]
    fn encode(&self, out: &mut Vec<u8>) {
        let (mantissa, exponent) = match *self {
            Self::ZERO => (0, 0),
            _ => (
                (self.mantissa() * (1u64 << 52) as f64) as u64,
                self.exponent() - 52,
            ),
        };
        out.extend_from_slice(&mantissa.to_le_bytes()[..FRACTION_BYTES]);
        exponent.encode(out);
    }

    #[inline]
    fn decode(bytes: &mut &[u8]) -> Option<Self> {
        let mut word = [0; 8];
        word[..FRACTION_BYTES].copy_from_slice(bytes.split_off(..FRACTION_BYTES)?);
        Some(Self::from_count(u64::from_le_bytes(word) as usize).scale(take_exponent(bytes)?))
    }
}

impl<T: Wire> Wire for Complex<T> {
    #[inline]
    fn encode(&self, out: &mut Vec<u8>) {
        self.re.encode(out);
        self.im.encode(out);
    }

    #[inline]
    fn decode(bytes: &mut &[u8]) -> Option<Self> {
        Some(Self::new(T::decode(bytes)?, T::decode(bytes)?))
    }
}

impl Wire for Disc {
    #[inline]
    fn encode(&self, out: &mut Vec<u8>) {
        self.centre.encode(out);
        self.radius.encode(out);
    }

    #[inline]
    fn decode(bytes: &mut &[u8]) -> Option<Self> {
        Some(Self {
            centre: Complex::decode(bytes)?,
            radius: Mag::decode(bytes)?,
        })
    }
}

/// The length of a list. No entry takes less than a byte, so a false one claims no memory.
pub fn take_length(bytes: &mut &[u8]) -> Option<usize> {
    usize::decode(bytes).filter(|&length| length <= bytes.len())
}

impl<T: Wire> Wire for Vec<T> {
    fn encode(&self, out: &mut Vec<u8>) {
        self.len().encode(out);
        self.iter().for_each(|entry| entry.encode(out));
    }

    fn decode(bytes: &mut &[u8]) -> Option<Self> {
        (0..take_length(bytes)?).map(|_| T::decode(bytes)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bytes_of(x: &impl Wire) -> Vec<u8> {
        let mut bytes = Vec::new();
        x.encode(&mut bytes);
        bytes
    }

    fn assert_round_trip<T: Wire + PartialEq + std::fmt::Debug>(x: T) {
        let bytes = bytes_of(&x);
        let mut rest = &bytes[..];
        assert_eq!((T::decode(&mut rest), rest.len()), (Some(x), 0));
        assert_eq!(T::decode(&mut &bytes[..bytes.len() - 1]), None);
    }

    #[test]
    fn numbers_of_every_length_come_back() {
        assert_eq!(bytes_of(&624_485u64), [0xe5, 0x8e, 0x26]);
        for shift in 0..64 {
            for n in [u64::MAX, 0x9e37_79b9_7f4a_7c15, 1 << 63, 0].map(|n| n >> shift) {
                assert_round_trip(n);
                assert_round_trip(-1 - n as i64);
                assert_round_trip(Mag::from_count(n as usize).scale(-shift << 35));
                for mantissa in [
                    Integer::from(n),
                    -Integer::from(n) << 63,
                    Integer::from(n) << 900,
                ] {
                    assert_round_trip(Dyadic::from_integer(mantissa, shift << 35));
                }
            }
        }
    }
}
