//! Spelling numbers that need no more rounding.

use rug::{Complete, Integer};

/// Room for the digits of any `u128`, in whole blocks of eight.
type DigitBuffer = [u8; 40];

/// Appends `n`.
#[inline]
pub fn push_integer(out: &mut Vec<u8>, n: i64) {
    if n < 0 {
        out.push(b'-');
    }
    out.extend_from_slice(digits_of(n.unsigned_abs().into(), &mut [0; 40]));
}

/// Appends `n 10^tens`.
#[inline]
pub fn push_short(out: &mut Vec<u8>, negative: bool, n: u128, tens: i64) {
    push_digits(out, negative, digits_of(n, &mut [0; 40]), tens);
}

/// Appends `n 10^tens`.
pub fn push_long(out: &mut Vec<u8>, n: &Integer, tens: i64) {
    let digits = n.as_abs().to_string_radix(10);
    push_digits(out, *n < 0, digits.as_bytes(), tens);
}

/// Appends `n 2^twos 10^tens`. A power of two beyond `2^±limit` is written as `p` and its exponent.
pub fn push_exact(out: &mut Vec<u8>, n: &Integer, twos: i64, tens: i64, limit: u32) {
    let Some(zeros) = n.find_one(0) else {
        return out.push(b'0');
    };
    let (odd, twos) = ((n >> zeros).complete(), twos + i64::from(zeros));
    match u32::try_from(twos.unsigned_abs()) {
        Ok(size) if twos >= 0 && size <= limit.saturating_add(zeros) => {
            push_long(out, &(odd << size), tens);
        }
        Ok(size) if size <= limit => {
            let fives = Integer::u_pow_u(5, size).complete();
            push_long(out, &(odd * fives), tens + twos);
        }
        _ => {
            push_long(out, &odd, tens);
            out.push(b'p');
            push_integer(out, twos);
        }
    }
}

/// Appends `digits` times `10^tens` without trailing zeros, and with an exponent unless the number
/// is of everyday size.
#[inline]
fn push_digits(out: &mut Vec<u8>, negative: bool, digits: &[u8], tens: i64) {
    let Some(last) = digits.iter().rposition(|&digit| digit != b'0') else {
        return out.push(b'0');
    };
    let before_point = digits.len() as i64 + tens;
    let digits = &digits[..=last];
    if negative {
        out.push(b'-');
    }
    let mut push_with_point = |position: usize| {
        let (whole, fraction) = digits.split_at(position.min(digits.len()));
        out.extend_from_slice(whole);
        out.resize(out.len() + position - whole.len(), b'0');
        if !fraction.is_empty() {
            out.push(b'.');
            out.extend_from_slice(fraction);
        }
    };
    match before_point {
        1..=21 => push_with_point(before_point as usize),
        -3..=0 => {
            out.extend_from_slice(&b"0.000"[..(2 - before_point) as usize]);
            out.extend_from_slice(digits);
        }
        _ => {
            push_with_point(1);
            out.push(b'e');
            push_integer(out, before_point - 1);
        }
    }
}

/// The decimal digits of `n`, with no leading zero.
#[inline]
fn digits_of(mut n: u128, buffer: &mut DigitBuffer) -> &[u8] {
    const BLOCK: u64 = 100_000_000;
    let mut start = buffer.len();
    let mut prepend = |block: u64| {
        let digits = eight_digits(block);
        start -= 8;
        buffer[start..start + 8].copy_from_slice(&(digits | 0x3030_3030_3030_3030).to_le_bytes());
        start + (digits.trailing_zeros() as usize / 8).min(7)
    };
    while n >> 64 != 0 {
        let divisor = u128::from(BLOCK * BLOCK);
        let low = (n % divisor) as u64;
        prepend(low % BLOCK);
        prepend(low / BLOCK);
        n /= divisor;
    }
    let mut n = n as u64;
    while n >= BLOCK {
        prepend(n % BLOCK);
        n /= BLOCK;
    }
    let first = prepend(n);
    &buffer[first..]
}

/// The digits of `n < 10^8`, one to a byte, the leading one lowest. Each line halves every field at
/// once, dividing by a reciprocal that is exact for numbers so small.
#[inline(always)]
fn eight_digits(n: u64) -> u64 {
    let fours = (n / 10_000) | ((n % 10_000) << 32);
    let hundreds = ((fours * 5243) >> 19) & 0x0000_007f_0000_007f;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | ((twos - 10 * tens) << 8)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_agree_with_the_standard_library() {
        let blocks = (0..10_000).flat_map(|n| [n, n * 10_001]);
        let edges = (0..=38).flat_map(|k| [10u128.pow(k) - 1, 10u128.pow(k)]);
        let mixed = (0..128).map(|k| u128::MAX >> k);
        for n in blocks.chain(edges).chain(mixed) {
            assert_eq!(digits_of(n, &mut [0; 40]), n.to_string().as_bytes());
        }
    }

    #[test]
    fn only_unusual_sizes_get_an_exponent() {
        for (tens, expected) in [
            (-8, "-1.25e-5"),
            (-7, "-0.000125"),
            (-4, "-0.125"),
            (-2, "-12.5"),
            (-1, "-125"),
            (17, "-125000000000000000000"),
            (18, "-1.25e21"),
        ] {
            let mut text = Vec::new();
            push_short(&mut text, true, 1250, tens);
            assert_eq!(text, expected.as_bytes());
        }
    }
}
