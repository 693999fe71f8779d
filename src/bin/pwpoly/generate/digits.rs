//! Numbers rounded to 17 digits, which is at least as accurate as the paper's 53 bits.

use std::io::{self, Write};

use rug::Integer;

const DIGITS: u32 = 17;

/// Writes `size 10^tens`, where `size` has at least 17 digits.
pub fn write_rounded(
    out: &mut impl Write,
    negative: bool,
    size: u128,
    tens: i64,
) -> io::Result<()> {
    let cut = size.ilog10() + 1 - DIGITS;
    let unit = 10u128.pow(cut);
    let rounded = ((size + unit / 2) / unit) as u64;
    let (sign, places) = (if negative { "-" } else { "" }, DIGITS - 1);
    let (whole, fraction) = (rounded / 10u64.pow(places), rounded % 10u64.pow(places));
    let exponent = tens + i64::from(cut + places);
    write!(out, "{sign}{whole}.{fraction:016}e{exponent}")
}

/// Writes an integer, rounded if it has more than 17 digits.
pub fn write_rounded_integer(out: &mut impl Write, value: &Integer) -> io::Result<()> {
    let digits = value.as_abs().to_string();
    // Halves round away from zero, so one more digit decides.
    let Some((head, tail)) = digits.split_at_checked(DIGITS as usize + 1) else {
        return write!(out, "{value}");
    };
    let size = head.parse().expect("18 digits fit");
    write_rounded(out, *value < 0, size, tail.len() as i64)
}
