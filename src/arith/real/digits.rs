//! Runs of decimal digits, read eight at a time in the bytes of one word.

use rug::Integer;

use crate::arith::numeral::POWERS_OF_TEN;

const BYTES: u64 = 0x0101_0101_0101_0101;
/// The digits that join a long number in one step.
const BLOCK: usize = 16;
/// Beyond this many digits, GMP's divide and conquer beats one step after another.
const MAX_STEPWISE: usize = 4000;

/// Takes the leading digits and appends them to `value`, modulo `2^64`.
#[inline(always)]
pub fn take_digits<'a>(text: &mut &'a [u8], value: &mut u64) -> &'a [u8] {
    let start = *text;
    let mut append = |count: usize, digits: u64| {
        *value = value
            .wrapping_mul(POWERS_OF_TEN[count] as u64)
            .wrapping_add(digits);
    };
    loop {
        let Some((word, rest)) = text.split_first_chunk() else {
            while let [digit @ b'0'..=b'9', rest @ ..] = *text {
                append(1, u64::from(digit - b'0'));
                *text = rest;
            }
            break;
        };
        let word = u64::from_le_bytes(*word) ^ (BYTES * u64::from(b'0'));
        // A byte above 9 sets its top bit. Its carry can spoil only the bytes after it.
        let others = (word.wrapping_add(BYTES * (0x80 - 10)) | word) & (BYTES * 0x80);
        if others != 0 {
            let count = others.trailing_zeros() as usize / 8;
            append(count, join_eight(word << 8 << (56 - 8 * count)));
            *text = &text[count..];
            break;
        }
        append(8, join_eight(word));
        *text = rest;
    }
    &start[..start.len() - text.len()]
}

/// The number with one digit in each byte, the leading one lowest. Each line joins all neighbouring
/// fields at once.
#[inline(always)]
fn join_eight(digits: u64) -> u64 {
    let twos = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

/// The digits of both runs as one integer modulo `2^192`, lowest word first.
pub fn to_three_words(runs: [&[u8]; 2]) -> [u64; 3] {
    let mut words = [0; 3];
    for_each_block(runs, |scale, mut carry| {
        for word in &mut words {
            let sum = u128::from(*word) * u128::from(scale) + u128::from(carry);
            (*word, carry) = (sum as u64, (sum >> 64) as u64);
        }
    });
    words
}

/// The digits of both runs as one integer.
pub fn to_integer(runs: [&[u8]; 2]) -> Integer {
    let length = runs[0].len() + runs[1].len();
    if length > MAX_STEPWISE {
        return Integer::from(Integer::parse(runs.concat()).expect("there are only digits"));
    }
    let mut n = Integer::with_capacity(length * 10 / 3 + 128);
    for_each_block(runs, |scale, block| {
        n *= scale;
        n += block;
    });
    n
}

/// Visits ten to the length of each block, and its value.
#[inline(always)]
fn for_each_block(runs: [&[u8]; 2], mut visit: impl FnMut(u64, u64)) {
    for run in runs {
        for mut block in run.chunks(BLOCK) {
            let (scale, mut value) = (POWERS_OF_TEN[block.len()] as u64, 0);
            take_digits(&mut block, &mut value);
            visit(scale, value);
        }
    }
}
