//! Decimal numbers of any length, and MPSolve's two notations for them.

use std::fmt::Write;

/// The digits after the point in the fixed notation.
const FIXED_DIGITS: usize = 14;

/// `±0.digits 10^exponent`, with no zero at either end of the digits. Zero has none.
#[derive(Debug, Clone)]
pub struct Decimal {
    pub is_negative: bool,
    digits: Vec<u8>,
    exponent: i64,
}

impl Decimal {
    /// From a finite decimal numeral that pwpoly wrote.
    pub fn new(numeral: String) -> Self {
        let (mantissa, tens) = numeral.split_once('e').unwrap_or((&numeral, "0"));
        let tens: i64 = tens.parse().expect("an exponent is an integer");
        let is_negative = mantissa.starts_with('-');
        let length = mantissa.len();
        let whole = mantissa.find('.').unwrap_or(length) - usize::from(is_negative);

        let mut digits = numeral.into_bytes();
        digits.truncate(length);
        digits.retain(u8::is_ascii_digit);
        let zeros = digits.iter().take_while(|&&digit| digit == b'0').count();
        digits.drain(..zeros);
        while digits.pop_if(|digit| *digit == b'0').is_some() {}
        Self {
            is_negative: is_negative && !digits.is_empty(),
            digits,
            exponent: tens + whole as i64 - zeros as i64,
        }
    }

    /// The least `e` such that the size is below `10^e`. Zero has none.
    pub fn exponent(&self) -> Option<i64> {
        (!self.digits.is_empty()).then_some(self.exponent)
    }

    /// The least `e` such that the size is below `10^e / 2`.
    pub fn half_unit_exponent(&self) -> Option<i64> {
        Some(self.exponent + i64::from(*self.digits.first()? >= b'5'))
    }

    /// Rounds to the nearest multiple of `10^unit`.
    pub fn round(&mut self, unit: i64) {
        let kept = usize::try_from(self.exponent - unit).ok();
        let carries = kept.and_then(|kept| self.digits.get(kept)) >= Some(&b'5');
        self.digits.truncate(kept.unwrap_or(0));
        let vanishing = if carries { b'9' } else { b'0' };
        while self.digits.pop_if(|digit| *digit == vanishing).is_some() {}
        match self.digits.last_mut() {
            Some(last) => *last += u8::from(carries),
            None if carries => {
                self.digits.push(b'1');
                self.exponent += 1;
            }
            None => self.is_negative = false,
        }
    }

    /// Appends every digit, as in `-0.125e3`. Zero is `0.e` and `zero_exponent`.
    pub fn push_all(&self, line: &mut String, zero_exponent: i64) {
        line.push_str(if self.is_negative { "-0." } else { "0." });
        line.push_str(self.digits());
        let _ = write!(line, "e{}", self.exponent().unwrap_or(zero_exponent));
    }

    /// Appends a sign or a blank, fifteen digits, `marker`, and the logarithm cut toward zero: 600
    /// is ` 6.00000000000000e+002`, and 0.006 is ` 0.60000000000000e-002`. That moves the number by
    /// at most `5e-14` of its size.
    pub fn push_fixed(mut self, line: &mut String, marker: char) {
        let has_whole_digit = |x: &Self| x.exponent().is_some_and(|exponent| exponent > 0);
        let tens = |x: &Self| x.exponent().unwrap_or(0) - i64::from(has_whole_digit(x));
        self.round(tens(&self) - FIXED_DIGITS as i64);
        let (whole, fraction) = if has_whole_digit(&self) {
            self.digits().split_at(1)
        } else {
            ("0", self.digits())
        };
        let (sign, tens) = (if self.is_negative { '-' } else { ' ' }, tens(&self));
        let _ = write!(
            line,
            "{sign}{whole}.{fraction:0<FIXED_DIGITS$}{marker}{tens:+04}"
        );
    }

    fn digits(&self) -> &str {
        str::from_utf8(&self.digits).expect("digits are ASCII")
    }
}
