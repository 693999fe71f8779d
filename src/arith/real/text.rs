//! Exact numbers to and from text.
//!
//! ```text
//! number   = term ["/" term]
//! term     = [sign] (digits ["." [digits]] | "." digits) [("e" | "E" | "@") exponent] ["p" exponent]
//! exponent = [sign] digits
//! ```

use std::fmt;
use std::str::FromStr;

use rug::{Integer, Rational};

use super::{Real, out_of_range};
use crate::Error;
use crate::arith::numeral::push_exact;

/// Powers of two up to this are displayed in decimal, which covers every double.
const DISPLAYED_TWOS: u32 = 1074;

impl FromStr for Real {
    type Err = Error;

    /// Reads a number exactly. White space around it is ignored.
    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_token(text.trim().as_bytes())
    }
}

impl fmt::Display for Real {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let (ratio, twos, tens) = self.to_scaled();
        let mut text = Vec::new();
        if twos == 0 && tens == 0 {
            return formatter.pad(&ratio.to_string());
        }
        push_exact(&mut text, ratio.numer(), twos, tens, DISPLAYED_TWOS);
        if *ratio.denom() != 1 {
            text.extend(format!("/{}", ratio.denom()).bytes());
        }
        formatter.pad(&String::from_utf8_lossy(&text))
    }
}

impl Real {
    /// Reads a number that fills `token`. An error quotes the token.
    #[inline]
    pub(crate) fn from_token(token: &[u8]) -> Result<Self, Error> {
        let mut rest = token;
        let number = match (Term::take(&mut rest), rest) {
            (Some(term), []) => term.to_real(),
            (Some(top), [b'/', below @ ..]) => {
                rest = below;
                match Term::take(&mut rest) {
                    Some(bottom) if rest.is_empty() => top.divided_by(&bottom),
                    _ => return Err(not_a_number(token)),
                }
            }
            _ => return Err(not_a_number(token)),
        };
        number.map_err(|error| match error {
            Error::Range(_) => out_of_range(&quoted(token)),
            _ => Error::NotFinite(format!("{} has a zero denominator", quoted(token))),
        })
    }

    /// Reads a fraction whose two integers are separate tokens.
    pub(crate) fn from_token_pair(numerator: &[u8], denominator: &[u8]) -> Result<Self, Error> {
        let [top, bottom] = [numerator, denominator].map(|token| {
            let mut rest = token;
            Term::take(&mut rest)
                .filter(|term| rest.is_empty() && term.is_integer())
                .ok_or_else(|| Error::Syntax(format!("{} is not an integer", quoted(token))))
        });
        top?.divided_by(&bottom?)
    }
}

/// The digits `whole` and `fraction`, joined into one integer, times `2^twos 10^tens`.
struct Term<'a> {
    negative: bool,
    whole: &'a [u8],
    fraction: &'a [u8],
    /// The signed integer, if it is seen to fit.
    short: Option<i64>,
    twos: i64,
    tens: i64,
}

impl<'a> Term<'a> {
    #[inline(always)]
    fn take(text: &mut &'a [u8]) -> Option<Self> {
        let negative = take_sign(text);
        let mut size = 0;
        let whole = take_digits(text, &mut size);
        let fraction = if take_one_of(text, b".") {
            take_digits(text, &mut size)
        } else {
            &[]
        };
        let length = whole.len() + fraction.len();
        if length == 0 {
            return None;
        }
        let tens = take_exponent(text, b"eE@")?;
        let twos = take_exponent(text, b"pP")?;
        let leading_zeros = || whole.iter().chain(fraction).take_while(|&&c| c == b'0');
        let has_wrapped = length > 19 && length - leading_zeros().count() > 19;
        let size = i64::try_from(size).ok().filter(|_| !has_wrapped);
        Some(Self {
            negative,
            whole,
            fraction,
            short: size.map(|size| if negative { -size } else { size }),
            twos,
            tens: tens - fraction.len() as i64,
        })
    }

    fn is_integer(&self) -> bool {
        self.twos == 0 && self.tens == 0
    }

    fn mantissa(&self) -> Integer {
        if let Some(short) = self.short {
            return short.into();
        }
        let digits = [self.whole, self.fraction].concat();
        let size = Integer::from(Integer::parse(digits).expect("a term has digits"));
        if self.negative { -size } else { size }
    }

    #[inline(always)]
    fn to_real(&self) -> Result<Real, Error> {
        match self.short {
            Some(mantissa) => Real::from_short(mantissa, self.twos, self.tens),
            None => Real::from_scaled(self.mantissa().into(), self.twos, self.tens),
        }
    }

    fn divided_by(&self, bottom: &Self) -> Result<Real, Error> {
        match (self.short, bottom.short) {
            (_, Some(0)) => Err(Error::NotFinite("the denominator is zero".into())),
            (Some(n), Some(d)) if self.is_integer() && bottom.is_integer() => {
                Ok(Real::from_fraction(n * d.signum(), d.unsigned_abs()))
            }
            // Exponents that were capped must not cancel.
            _ if bottom.twos.abs().max(bottom.tens.abs()) > 2 * Real::MAX_EXPONENT => {
                Err(out_of_range("the denominator"))
            }
            _ => Real::from_scaled(
                Rational::from((self.mantissa(), bottom.mantissa())),
                self.twos - bottom.twos,
                self.tens - bottom.tens,
            ),
        }
    }
}

#[inline(always)]
fn take_one_of(text: &mut &[u8], choices: &[u8]) -> bool {
    let found = text.first().is_some_and(|c| choices.iter().any(|x| x == c));
    *text = &text[usize::from(found)..];
    found
}

/// Whether there is a minus.
#[inline(always)]
fn take_sign(text: &mut &[u8]) -> bool {
    let negative = text.first() == Some(&b'-');
    take_one_of(text, b"+-");
    negative
}

/// Takes the leading digits and appends them to `value`, modulo `2^64`.
#[inline(always)]
fn take_digits<'a>(text: &mut &'a [u8], value: &mut u64) -> &'a [u8] {
    let start = *text;
    while let [digit @ b'0'..=b'9', rest @ ..] = *text {
        *value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
        *text = rest;
    }
    &start[..start.len() - text.len()]
}

/// The exponent after one of `marks`, or 0 if there is no mark. It is capped far out of range.
#[inline(always)]
fn take_exponent(text: &mut &[u8], marks: &[u8]) -> Option<i64> {
    const CAP: u64 = 10u64.pow(18);
    if !take_one_of(text, marks) {
        return Some(0);
    }
    let negative = take_sign(text);
    let mut size = 0;
    let digits = take_digits(text, &mut size);
    let beyond_cap = &digits[..digits.len().saturating_sub(18)];
    if beyond_cap.iter().any(|&c| c != b'0') {
        size = CAP;
    }
    (!digits.is_empty()).then_some(if negative { -1 } else { 1 } * size as i64)
}

#[cold]
fn not_a_number(token: &[u8]) -> Error {
    let mut word = token;
    take_sign(&mut word);
    let names = ["nan", "inf", "infinity", "@nan@", "@inf@"];
    if names
        .iter()
        .any(|n| word.eq_ignore_ascii_case(n.as_bytes()))
    {
        Error::NotFinite(format!("{} is not a finite number", quoted(token)))
    } else {
        Error::Syntax(format!("{} is not a number", quoted(token)))
    }
}

/// Untrusted text for a message: in quotes, short, and with unprintable characters escaped.
pub fn quoted(token: &[u8]) -> String {
    const SHOWN: usize = 40;
    let head = String::from_utf8_lossy(&token[..token.len().min(SHOWN)]);
    let more = if token.len() > SHOWN { "..." } else { "" };
    format!("'{}{more}'", head.escape_debug())
}
