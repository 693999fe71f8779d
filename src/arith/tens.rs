//! Multiplication by any power of ten, in integer arithmetic with a proved error.
//!
//! `docs/rounding.md` derives the bounds.

use rug::Integer;

/// The positive number `mantissa 2^exponent`, where the top bit of the mantissa is set.
#[derive(Debug, Clone, Copy)]
#[repr(Rust, packed(8))]
pub struct Wide {
    pub mantissa: u128,
    pub exponent: i64,
}

impl Wide {
    /// A number that was cut to 128 bits and went through `times_ten_to` is too small by a
    /// fraction below `2^-ACCURACY`: there are at most 17 cuts, each of about `2^-127`.
    pub const ACCURACY: i64 = 122;

    /// `mantissa 2^exponent`, for a nonzero mantissa.
    #[inline]
    pub const fn new(mantissa: u128, exponent: i64) -> Self {
        let shift = mantissa.leading_zeros();
        Self {
            mantissa: mantissa << shift,
            exponent: exponent - shift as i64,
        }
    }

    /// `|n| 2^exponent` cut to 128 bits, for a nonzero `n`.
    pub fn from_integer(n: &Integer, exponent: i64) -> Self {
        Self::from_words(n.as_limbs(), exponent)
    }

    /// The same for an integer that is given by its words, the lowest first.
    #[inline]
    pub fn from_words(words: &[u64], exponent: i64) -> Self {
        let top = words.iter().rposition(|&word| word != 0).unwrap_or(0);
        let from_top = |k: usize| top.checked_sub(k).map_or(0, |k| u128::from(words[k]));
        let head = Self::new(
            from_top(0) << 64 | from_top(1),
            exponent + 64 * (top as i64 - 1),
        );
        let missing = from_top(0).leading_zeros() - 64;
        Self {
            mantissa: head.mantissa | from_top(2) >> (64 - missing),
            ..head
        }
    }

    /// The quotient of nonzero numbers, cut to 127 bits or more.
    #[inline]
    pub fn quotient(numerator: u64, denominator: u64) -> Self {
        let (up, down) = (numerator.leading_zeros(), denominator.leading_zeros());
        let (n, d) = (
            u128::from(numerator << up) << 63,
            u128::from(denominator << down),
        );
        Self::new(
            ((n / d) << 64) | (((n % d) << 64) / d),
            i64::from(down) - i64::from(up) - 127,
        )
    }

    /// The quotient, too small by a fraction below `2^-125`. A power of two divides 127 bits exactly.
    pub fn over(self, divisor: Self) -> Self {
        let (high, rest) = next_quotient_word(self.mantissa >> 1, divisor.mantissa);
        let (low, _) = next_quotient_word(rest, divisor.mantissa);
        Self::new(high << 64 | low, self.exponent - divisor.exponent - 127)
    }

    /// The product, cut to 128 bits.
    #[inline(always)]
    fn times(self, other: Self) -> Self {
        let (high, low) = full_product(self.mantissa, other.mantissa);
        let exponent = self.exponent + other.exponent + 128;
        let is_full = high >> 127 == 1;
        Self {
            mantissa: if is_full {
                high
            } else {
                high << 1 | low >> 127
            },
            exponent: exponent - i64::from(!is_full),
        }
    }

    /// `self 10^tens`, rounded down, for `|tens| ≤ 2^60`. It is exact if `tens` is not negative and
    /// the result fits in 128 bits.
    #[inline]
    pub fn times_ten_to(mut self, mut tens: i64) -> Self {
        for powers in &POWERS {
            if tens == 0 {
                break;
            }
            let digit = tens as i8;
            self = self.times(powers[usize::from(digit as u8)]);
            tens = (tens - i64::from(digit)) >> 8;
        }
        self
    }

    /// The `e` such that the number lies in `[2^e, 2^(e+1))`.
    #[inline]
    pub fn log2(self) -> i64 {
        self.exponent + 127
    }

    /// The integer part of `self 2^shift`, which must be below `2^128`.
    #[inline]
    pub fn floor_at(self, shift: i64) -> u128 {
        match -(self.exponent + shift) {
            128.. => 0,
            cut => self.mantissa >> cut,
        }
    }
}

/// The quotient and remainder of `rest 2^64` by a larger `divisor` whose top bit is set. This is
/// Knuth's Algorithm D, whose test of the guess is exact for a divisor of two words.
#[inline]
fn next_quotient_word(rest: u128, divisor: u128) -> (u128, u128) {
    const LOW: u128 = u64::MAX as u128;
    let (high, low) = (divisor >> 64, divisor & LOW);
    let mut word = (rest / high).min(LOW);
    let mut left = rest - word * high;
    while left <= LOW && word * low > left << 64 {
        (word, left) = (word - 1, left + high);
    }
    (word, (left << 64).wrapping_sub(word * low))
}

/// The high and low halves of `a b`.
#[inline(always)]
const fn full_product(a: u128, b: u128) -> (u128, u128) {
    const LOW: u128 = u64::MAX as u128;
    let (a1, a0, b1, b0) = (a >> 64, a & LOW, b >> 64, b & LOW);
    let lowest = a0 * b0;
    let first = a1 * b0 + (lowest >> 64);
    let second = a0 * b1 + (first & LOW);
    (
        a1 * b1 + (first >> 64) + (second >> 64),
        second << 64 | lowest & LOW,
    )
}

/// Entry `[k][d]` is `10^(d 256^k)` rounded down, with `d` read as a signed byte.
static POWERS: [[Wide; 256]; 8] = {
    let mut table = [[Wide::new(1, 0); 256]; 8];
    let (mut up, mut down) = (Guarded::TEN, Guarded::TENTH);
    let mut k = 0;
    while k < 8 {
        let (mut large, mut small) = (Guarded::ONE, Guarded::ONE);
        let mut d = 1;
        while d <= 128 {
            (large, small) = (large.times(up), small.times(down));
            table[k][d] = large.head;
            table[k][256 - d] = small.head;
            d += 1;
        }
        (up, down) = (large.times(large), small.times(small));
        k += 1;
    }
    table
};

/// A [`Wide`] with 128 more bits, so that errors cannot pile up while the table is built.
#[derive(Clone, Copy)]
struct Guarded {
    head: Wide,
    tail: u128,
}

impl Guarded {
    const ONE: Self = Self::new(1, 0, 0);
    const TEN: Self = Self::new(10, 0, 0);
    /// In binary, 4/5 repeats 1100 for ever.
    const TENTH: Self = Self::new(u128::MAX / 5 * 4, u128::MAX / 5 * 4, -131);

    const fn new(mantissa: u128, tail: u128, exponent: i64) -> Self {
        Self {
            head: Wide::new(mantissa, exponent),
            tail,
        }
    }

    /// The product, too small by a fraction below `2^-252`.
    const fn times(self, other: Self) -> Self {
        let (a, b) = (self.head, other.head);
        let (high, low) = full_product(a.mantissa, b.mantissa);
        let (low, first) = low.overflowing_add(full_product(a.mantissa, other.tail).0);
        let (low, second) = low.overflowing_add(full_product(self.tail, b.mantissa).0);
        let high = high + first as u128 + second as u128;
        // Only powers beyond 10^(±2^61), which are never used, wrap round.
        let exponent = a.exponent.wrapping_add(b.exponent).wrapping_add(127);
        if high >> 127 == 1 {
            Self::new(high, low, exponent + 1)
        } else {
            Self::new(high << 1 | low >> 127, low << 1, exponent)
        }
    }
}

/// An integer `u` with `10^u ≤ 2^twos < 10^(u + 1.2)`, for `|twos|` up to about `2^61`.
#[inline]
pub fn decimal_exponent(twos: i64) -> i64 {
    /// `2^64 log10(2)`, rounded down.
    const LOG10_2: i128 = 0x4d10_4d42_7de7_fbcc;
    ((i128::from(twos) * (LOG10_2 + i128::from(twos < 0))) >> 64) as i64
}

/// `mantissa 2^exponent`, and whether it is all of the number that it stands for.
pub struct Rounded {
    pub mantissa: Integer,
    pub exponent: i64,
    pub is_exact: bool,
}

/// `10^tens numerator / denominator` with a relative error of at most `2^-bits`, and at most
/// `bits + 3` bits. It is exact if the number can be written with `bits` bits.
pub fn scaled_quotient(
    numerator: &Integer,
    denominator: &Integer,
    tens: i64,
    bits: u64,
) -> Rounded {
    // A power of five that cancels against the fraction is no longer than the fraction.
    let length = bit_length(numerator).max(bit_length(denominator));
    let power = power_of_five(tens.unsigned_abs(), bits + length as u64 + 2);
    let (top, bottom, exponent) = if tens < 0 {
        let bottom = power.mantissa * denominator;
        (numerator.clone(), bottom, tens - power.exponent)
    } else {
        let top = power.mantissa * numerator;
        (top, denominator.clone(), tens + power.exponent)
    };
    // The quotient is above 2^(bits+1), so its integer part is within 2^-(bits+1) of it.
    let wanted = bits as i64 + 2 + bit_length(&bottom) - bit_length(&top);
    let shift = if bottom == 1 { wanted.min(0) } else { wanted };
    let (quotient, remainder) = match usize::try_from(shift) {
        Ok(up) => (top << up).div_rem(bottom),
        Err(_) => top.div_rem(bottom << shift.unsigned_abs() as usize),
    };
    let zeros = quotient.find_one(0).unwrap_or(0);
    Rounded {
        mantissa: quotient >> zeros,
        exponent: exponent - shift + i64::from(zeros),
        is_exact: power.is_exact && remainder == 0,
    }
}

/// `5^n`, too small by a fraction of at most `2^-bits`, and exact if it fits in that many bits.
fn power_of_five(n: u64, bits: u64) -> Rounded {
    // A cut loses under 2^(1-kept), and the squarings that follow magnify all cuts under 2^steps-fold.
    let steps = u64::BITS - n.leading_zeros();
    let kept = bits as i64 + i64::from(steps) + 1;
    let (mut mantissa, mut exponent) = (Integer::from(1), 0);
    for step in (0..steps).rev() {
        mantissa.square_mut();
        if n >> step & 1 == 1 {
            mantissa *= 5u32;
        }
        let cut = (bit_length(&mantissa) - kept).max(0);
        mantissa >>= cut as usize;
        exponent = 2 * exponent + cut;
    }
    Rounded {
        mantissa,
        exponent,
        is_exact: exponent == 0,
    }
}

/// The number of bits of `|n|`. Unlike rug's own count, it is not limited to 32 bits.
pub fn bit_length(n: &Integer) -> i64 {
    let limbs = n.as_limbs();
    limbs.last().map_or(0, |top| {
        64 * limbs.len() as i64 - i64::from(top.leading_zeros())
    })
}

#[cfg(test)]
mod tests {
    use rug::Float;
    use rug::ops::Pow;

    use super::*;
    use crate::arith::with_standard_environment;

    /// `1 - mantissa 2^exponent / 10^tens`, from MPFR.
    fn deficit(mantissa: Integer, exponent: i64, tens: i64) -> Float {
        let computed = Float::with_val(1000, mantissa) << exponent as isize;
        1 - computed / Float::with_val(1000, 10).pow(tens)
    }

    #[test]
    fn every_power_in_the_table_is_just_below_the_true_one() {
        with_standard_environment(|| {
            for (k, powers) in POWERS.iter().enumerate() {
                for digit in i8::MIN..=i8::MAX {
                    let tens = i64::from(digit) << (8 * k);
                    if tens.unsigned_abs() <= 1 << 60 {
                        let Wide { mantissa, exponent } = powers[usize::from(digit as u8)];
                        let deficit = deficit(mantissa.into(), exponent, tens) << 127u32;
                        assert!((0.0..=1.0).contains(&deficit.to_f64()), "10^{tens}");
                    }
                }
            }
        });
    }

    #[test]
    fn a_word_of_a_quotient_is_exact() {
        let words = [
            0,
            1,
            1 << 63,
            (1 << 63) + 1,
            0xdead_beef_1234_5677,
            u64::MAX - 1,
            u64::MAX,
        ];
        let pairs = || {
            words
                .iter()
                .flat_map(|&a| words.map(|b| u128::from(a) << 64 | u128::from(b)))
        };
        for divisor in pairs().filter(|divisor| divisor >> 127 == 1) {
            for rest in pairs().filter(|&rest| rest < divisor) {
                let (word, left) = next_quotient_word(rest, divisor);
                let expected = (Integer::from(rest) << 64u32).div_rem(divisor.into());
                assert_eq!((word.into(), left.into()), expected);
            }
        }
    }

    #[test]
    fn powers_of_every_size_meet_their_bounds() {
        let sizes = std::iter::successors(Some(1i64), |n| Some(n + n / 5 + 1));
        with_standard_environment(|| {
            for tens in sizes.take_while(|&n| n <= 1 << 60).flat_map(|n| [n, -n]) {
                let Wide { mantissa, exponent } = Wide::new(1, 0).times_ten_to(tens);
                let short = deficit(mantissa.into(), exponent, tens) << Wide::ACCURACY as i32;
                assert!((0.0..1.0).contains(&short.to_f64()), "10^{tens}");

                let one = Integer::from(1);
                let x = scaled_quotient(&one, &one, tens, 500);
                let long = deficit(x.mantissa, x.exponent, tens) << 500i32;
                assert!(long.abs() <= 1, "10^{tens}");

                let below = deficit(one, tens, decimal_exponent(tens));
                assert!(below <= 0 && below > 1.0 - 10f64.powf(1.2), "2^{tens}");
            }
        });
    }
}
