//! Spelling numbers that need no more rounding.

use rug::{Complete, Integer};

/// Digits are made eight at a time, in the bytes of one word.
const BLOCK: u64 = 100_000_000;
const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
/// [`push_short`] takes numbers of up to this many bits.
pub const SHORT_BITS: u32 = 114;

/// `10^k`, for every `k` that a short number can reach.
pub const POWERS_OF_TEN: [u128; 35] = {
    let mut powers = [1; 35];
    let mut k = 1;
    while k < powers.len() {
        powers[k] = 10 * powers[k - 1];
        k += 1;
    }
    powers
};

/// The characters of each number below 10,000, the leading one lowest.
static FOUR_DIGITS: [u32; 10_000] = {
    let mut table = [0; 10_000];
    let mut n = 0;
    while n < table.len() {
        let digits = [
            (n / 1000) as u8,
            (n / 100 % 10) as u8,
            (n / 10 % 10) as u8,
            (n % 10) as u8,
        ];
        table[n] = u32::from_le_bytes(digits) | ZEROS as u32;
        n += 1;
    }
    table
};

/// Appends `n`.
#[inline]
pub fn push_integer(out: &mut Vec<u8>, n: i64) {
    let size = n.unsigned_abs();
    if size >= BLOCK {
        return push_short(out, n < 0, size.into(), 0);
    }
    let digits = eight_digits(size);
    let zeros = ((digits ^ ZEROS) | 1 << 56).trailing_zeros() as usize / 8;
    push_first(out, b"-", usize::from(n < 0));
    push_first(out, &(digits >> (8 * zeros)).to_le_bytes(), 8 - zeros);
}

/// Appends `n 10^tens`. This is quick for two digits and an exponent, as most radii have.
#[inline]
pub fn push_two_digits(out: &mut Vec<u8>, n: u64, tens: i64) {
    let shape = Shape::new(2 + tens);
    if !(10..100).contains(&n) || shape.exponent == 0 {
        return push_short(out, false, n.into(), tens);
    }
    let [.., first, last] = FOUR_DIGITS[n as usize].to_le_bytes();
    push_first(
        out,
        &[first, b'.', last, 0],
        if last == b'0' { 1 } else { 3 },
    );
    shape.push_exponent(out);
}

/// Appends `n 10^tens`, for `n ≤ 2^SHORT_BITS`.
pub fn push_short(out: &mut Vec<u8>, negative: bool, n: u128, tens: i64) {
    /// Five blocks end here. The zeros around them serve numbers such as 0.001 and 1000.
    const END: usize = 40;
    if n == 0 {
        return out.push(b'0');
    }
    let mut digits = [b'0'; 112];
    let mut place = |index: usize, block: u64| {
        let word = eight_digits(block);
        digits[END - 8 * (index + 1)..][..8].copy_from_slice(&word.to_le_bytes());
        word
    };
    let (mut high, low) = split_sixteen_digits(n);
    if high >= BLOCK * BLOCK {
        place(4, high / (BLOCK * BLOCK));
        high %= BLOCK * BLOCK;
    }
    place(3, high / BLOCK);
    place(2, high % BLOCK);
    place(1, low / BLOCK);
    let end = match place(0, low % BLOCK) ^ ZEROS {
        0 => (digits.iter().rposition(|&c| c != b'0')).map_or(0, |last| last + 1),
        last => END - last.leading_zeros() as usize / 8,
    };
    let length = count_digits(n);
    let shape = Shape::new(length as i64 + tens);
    let start = END - length - shape.zeros;
    let point = start + shape.whole;
    let fraction = end.saturating_sub(point);
    push_first(out, b"-", usize::from(negative));
    push_first::<32>(out, window(&digits, start), shape.whole);
    push_first(out, b".", fraction.min(1));
    push_first::<48>(out, window(&digits, point), fraction);
    shape.push_exponent(out);
}

/// Appends `n 10^tens`.
pub fn push_long(out: &mut Vec<u8>, n: &Integer, tens: i64) {
    if *n == 0 {
        return out.push(b'0');
    }
    let digits = n.as_abs().to_string_radix(10);
    let shape = Shape::new(digits.len() as i64 + tens);
    let digits = digits.trim_end_matches('0').as_bytes();
    out.extend((*n < 0).then_some(b'-'));
    let point = out.len() + shape.whole;
    out.resize(out.len() + shape.zeros, b'0');
    out.extend_from_slice(digits);
    if out.len() > point {
        out.insert(point, b'.');
    } else {
        out.resize(point, b'0');
    }
    shape.push_exponent(out);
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

/// How a number is written: without trailing zeros, and with an exponent unless it is of everyday
/// size.
struct Shape {
    /// Zeros before the first digit.
    zeros: usize,
    /// Characters before the point.
    whole: usize,
    exponent: i64,
}

impl Shape {
    /// For a number in `[10^(places - 1), 10^places)`.
    #[inline(always)]
    fn new(places: i64) -> Self {
        let (places, exponent) = match places {
            -3..=21 => (places, 0),
            _ => (1, places - 1),
        };
        Self {
            zeros: (1 - places).max(0) as usize,
            whole: places.max(1) as usize,
            exponent,
        }
    }

    #[inline(always)]
    fn push_exponent(&self, out: &mut Vec<u8>) {
        if self.exponent != 0 {
            out.push(b'e');
            push_integer(out, self.exponent);
        }
    }
}

/// Appends `text[..length]`. A copy of a fixed size needs no call and no branch on the length.
#[inline(always)]
fn push_first<const N: usize>(out: &mut Vec<u8>, text: &[u8; N], length: usize) {
    let end = out.len() + length;
    out.extend_from_slice(text);
    out.truncate(end);
}

#[inline(always)]
fn window<const N: usize>(text: &[u8], start: usize) -> &[u8; N] {
    text[start..]
        .first_chunk()
        .expect("zeros follow the digits")
}

/// The quotient and remainder of `n ≤ 2^SHORT_BITS` by `10^16`.
#[inline(always)]
fn split_sixteen_digits(n: u128) -> (u64, u64) {
    const DIVISOR: u64 = BLOCK * BLOCK;
    const RECIPROCAL: u64 = ((1 << 117) / DIVISOR as u128) as u64;
    debug_assert!(n <= 1 << SHORT_BITS);
    // Cutting n loses under 2^51 / 10^16 < 1/4 of a unit, and cutting the reciprocal under
    // 2^(114-117). So the guess is the quotient or one less.
    let guess = ((u128::from((n >> 51) as u64) * u128::from(RECIPROCAL)) >> 66) as u64;
    let rest = (n as u64).wrapping_sub(guess.wrapping_mul(DIVISOR));
    let missing = u64::from(rest >= DIVISOR);
    (guess + missing, rest - missing * DIVISOR)
}

/// For a short number that is not zero.
#[inline(always)]
fn count_digits(n: u128) -> usize {
    // Times 1233/4096, which is log10(2) to five places, its bits give the count or one less.
    let guess = ((n.ilog2() as usize + 1) * 1233) >> 12;
    guess + usize::from(n >= POWERS_OF_TEN[guess])
}

/// The characters of `n < 10^8`, the leading one lowest.
#[inline(always)]
fn eight_digits(n: u64) -> u64 {
    let four = |n: u32| u64::from(FOUR_DIGITS[n as usize]);
    four(n as u32 / 10_000) | four(n as u32 % 10_000) << 32
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spelt(push: impl FnOnce(&mut Vec<u8>)) -> String {
        let mut text = b"x".to_vec();
        push(&mut text);
        String::from_utf8(text.split_off(1)).unwrap()
    }

    /// Short numbers at the edges of blocks and of words.
    fn edges() -> impl Iterator<Item = u128> {
        let tens = (0..=34).flat_map(|k| [1, 2].map(|digit| digit * 10u128.pow(k)));
        let twos = (0..SHORT_BITS).map(|k| 1 << k);
        let multiples =
            (0..=60).map(|k| (((1 << SHORT_BITS) / 10u128.pow(16)) >> k) * 10u128.pow(16));
        let threes = (0..=71).map(|k| 3u128.pow(k));
        let all = tens.chain(twos).chain(multiples).chain(threes);
        all.flat_map(|n| [n - 1, n, n + 1]).chain([1 << SHORT_BITS])
    }

    #[test]
    fn integers_agree_with_the_standard_library() {
        let blocks = (0..10_000).flat_map(|n| [n, n * 10_001]);
        let sizes = blocks.chain(edges().filter_map(|n| i64::try_from(n).ok()));
        for n in sizes.flat_map(|n| [n, -n]).chain([i64::MIN]) {
            assert_eq!(spelt(|out| push_integer(out, n)), n.to_string());
        }
    }

    #[test]
    fn short_numbers_are_spelt_like_long_ones() {
        for n in edges() {
            for tens in (-42..24).chain([-400_000, 1 << 60]) {
                let signed = if tens % 2 == 0 {
                    -Integer::from(n)
                } else {
                    n.into()
                };
                assert_eq!(
                    spelt(|out| push_short(out, tens % 2 == 0, n, tens)),
                    spelt(|out| push_long(out, &signed, tens))
                );
            }
        }
    }

    #[test]
    fn two_digits_are_spelt_like_any_others() {
        for (n, tens) in (0..=101).flat_map(|n| (-9..24).map(move |tens| (n, tens))) {
            assert_eq!(
                spelt(|out| push_two_digits(out, n, tens)),
                spelt(|out| push_long(out, &n.into(), tens))
            );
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
            assert_eq!(spelt(|out| push_short(out, true, 1250, tens)), expected);
        }
    }
}
