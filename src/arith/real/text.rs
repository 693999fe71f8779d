//! Exact numbers to and from text.
//!
//! ```text
//! number   = term ["/" term]
//! term     = [sign] (digits ["." [digits]] | "." digits) [("e" | "E" | "d" | "D" | "@") exponent] ["p" exponent]
//! exponent = [sign] digits
//! ```

use std::fmt;
use std::str::FromStr;

use rug::{Integer, Rational};

use super::digits::{take_digits, to_integer, to_three_words};
use super::{MEDIUM_DIGITS, Real, Repr, out_of_range};
use crate::arith::numeral::push_exact;
use crate::{Error, memory};

/// Powers of two up to this are displayed in decimal, which covers every double.
const DISPLAYED_TWOS: u32 = 1074;
/// The peak of memory while a long number is read.
const BYTES_PER_DIGIT: f64 = 6.0;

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
    /// Takes the number that starts `text`. If there is none, [`Real::from_token`] tells why.
    pub(crate) fn take(text: &mut &[u8]) -> Option<Self> {
        take_number(text)?.ok()
    }

    /// Reads a number that fills `token`. An error quotes the token.
    pub(crate) fn from_token(token: &[u8]) -> Result<Self, Error> {
        let mut rest = token;
        let (Some(number), []) = (take_number(&mut rest), rest) else {
            return Err(not_a_number(token));
        };
        number.map_err(|error| match error {
            Error::Range(_) if token.len() > Self::MAX_DIGITS => too_long(&quoted(token)),
            Error::Range(_) => out_of_range(&quoted(token)),
            Error::Memory(_) => error,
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

/// What most numbers in a file are. Unlike a [`Real`], it stays in registers until it is stored.
#[derive(Clone, Copy)]
pub struct ShortDecimal {
    mantissa: i64,
    tens: i32,
}

impl ShortDecimal {
    /// Takes the term that starts `text`, if it is of this kind.
    #[inline(always)]
    pub fn take(text: &mut &[u8]) -> Option<Self> {
        let term = Term::take(text).filter(|term| term.twos == 0)?;
        Some(Self {
            mantissa: term.short?,
            tens: term.tens.try_into().ok()?,
        })
    }
}

impl From<ShortDecimal> for Real {
    #[inline(always)]
    fn from(ShortDecimal { mantissa, tens }: ShortDecimal) -> Self {
        if mantissa == 0 || tens == 0 {
            return mantissa.into();
        }
        let exponent = tens.into();
        Self(Repr::Decimal { mantissa, exponent })
    }
}

/// `None` if the text does not follow the grammar.
fn take_number(text: &mut &[u8]) -> Option<Result<Real, Error>> {
    let top = Term::take(text)?;
    if take_one_of(text, b"/") {
        Some(top.divided_by(&Term::take(text)?))
    } else {
        Some(top.to_real())
    }
}

/// The digits `whole` and `fraction`, joined into one integer, times `2^twos 10^tens`.
#[derive(Clone, Copy)]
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
        if whole.len() + fraction.len() == 0 {
            return None;
        }
        let tens = take_exponent(text, b"eEdD@")?;
        let twos = take_exponent(text, b"pP")?;
        let size = i64::try_from(size)
            .ok()
            .filter(|_| has_at_most(19, whole, fraction));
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

    fn mantissa(&self) -> Result<Integer, Error> {
        if let Some(short) = self.short {
            return Ok(short.into());
        }
        let digits = self.whole.len() + self.fraction.len();
        if digits > Real::MAX_DIGITS {
            return Err(too_long("the number"));
        }
        memory::require(BYTES_PER_DIGIT * digits as f64, || {
            format!("a number of {digits} digits")
        })?;
        let size = to_integer([self.whole, self.fraction]);
        Ok(if self.negative { -size } else { size })
    }

    #[inline(always)]
    fn to_real(self) -> Result<Real, Error> {
        match self.short {
            Some(mantissa) => Real::from_short(mantissa, self.twos, self.tens),
            None => self.to_longer_real(),
        }
    }

    fn to_longer_real(self) -> Result<Real, Error> {
        if self.twos == 0 && has_at_most(MEDIUM_DIGITS, self.whole, self.fraction) {
            let size = to_three_words([self.whole, self.fraction]);
            if let Some(x) = Real::from_medium(self.negative, size, self.tens) {
                return Ok(x);
            }
        }
        Real::from_scaled(self.mantissa()?.into(), self.twos, self.tens)
    }

    fn divided_by(self, bottom: &Self) -> Result<Real, Error> {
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
                Rational::from((self.mantissa()?, bottom.mantissa()?)),
                self.twos - bottom.twos,
                self.tens - bottom.tens,
            ),
        }
    }
}

/// Whether there are at most `limit` digits after the leading zeros.
#[inline(always)]
fn has_at_most(limit: usize, whole: &[u8], fraction: &[u8]) -> bool {
    let excess = (whole.len() + fraction.len()).saturating_sub(limit);
    excess == 0 || (whole.iter().chain(fraction).take(excess)).all(|&c| c == b'0')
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
    if !has_at_most(18, digits, &[]) {
        size = CAP;
    }
    (!digits.is_empty()).then_some(if negative { -1 } else { 1 } * size as i64)
}

#[cold]
fn too_long(subject: &str) -> Error {
    Error::Range(format!(
        "{subject} has more digits than the limit of {}",
        Real::MAX_DIGITS
    ))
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
