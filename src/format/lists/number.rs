//! One real or complex number, as people and programs write it.

use std::borrow::Cow;

use crate::arith::quoted;
use crate::{Complex, Error, Real};

/// What Python, NumPy and Fortran may put before the parentheses around a number.
const TYPES: &str = "complex cmplx float32 float64 longdouble int32 int64 complex64 complex128";

/// Reads `1.5`, `"1,5"`, `1-2i`, `(1+2j)`, `np.float64(1.5)`, or the pair `(1, 2)`.
#[inline]
pub fn read(cell: &[u8]) -> Result<Complex<Real>, Error> {
    let mut rest = cell;
    match Real::take(&mut rest) {
        Some(x) if rest.is_empty() => Ok(Complex::new(x, Real::ZERO)),
        _ => read_dressed(unquoted(cell)),
    }
}

fn read_dressed(cell: &[u8]) -> Result<Complex<Real>, Error> {
    if let Some([re, im]) = in_parentheses(cell).and_then(|(_, inner)| pair(inner)) {
        return Ok(Complex::new(Real::from_token(re)?, Real::from_token(im)?));
    }
    let inner = match in_parentheses(cell) {
        // An accountant's (5) is negative.
        Some((b"", inner)) if !is_imaginary(inner) => cell,
        Some((_, inner)) => inner,
        None => cell,
    };
    let inner = match inner.contains(&b',') {
        true => inner
            .iter()
            .map(|&c| if c == b',' { b'.' } else { c })
            .collect(),
        false => Cow::from(inner),
    };
    sum(&inner).ok_or_else(|| match Real::from_token(&inner) {
        Ok(_) | Err(Error::Syntax(_)) => Error::Syntax(format!("{} is not a number", quoted(cell))),
        Err(error) => error,
    })
}

pub fn unquoted(cell: &[u8]) -> &[u8] {
    match cell {
        [b'"', inner @ .., b'"'] | [b'\'', inner @ .., b'\''] => inner.trim_ascii(),
        _ => cell,
    }
}

/// The name of a type, which may be empty, and what is in the parentheses after it.
pub fn in_parentheses(cell: &[u8]) -> Option<(&[u8], &[u8])> {
    let body = cell.strip_suffix(b")")?;
    let (name, inner) = body.split_at(body.iter().position(|&c| c == b'(')?);
    let name = name.strip_prefix(b"np.").unwrap_or(name);
    let is_type = TYPES
        .split(' ')
        .any(|known| name.eq_ignore_ascii_case(known.as_bytes()));
    (is_type || body[0] == b'(').then_some((name, inner[1..].trim_ascii()))
}

fn pair(inner: &[u8]) -> Option<[&[u8]; 2]> {
    let (re, im) = inner.split_at(inner.iter().position(|&c| c == b',')?);
    (!is_imaginary(inner)).then(|| [re.trim_ascii(), im[1..].trim_ascii()])
}

/// Whether a comma in this cell can only be a decimal one.
pub fn has_decimal_comma(cell: &[u8]) -> bool {
    cell.contains(&b',')
        && in_parentheses(unquoted(cell))
            .and_then(|(_, inner)| pair(inner))
            .is_none()
}

/// Whether a text ends with the imaginary unit.
pub fn is_imaginary(text: &[u8]) -> bool {
    matches!(
        text,
        [.., b'i' | b'j' | b'I' | b'J'] | [.., b'i' | b'I', b'm' | b'M']
    )
}

/// A real term, an imaginary one, or both.
fn sum(mut text: &[u8]) -> Option<Complex<Real>> {
    let mut parts = [None, None];
    while parts.iter().all(Option::is_none) || !text.is_empty() {
        let is_second = parts.iter().any(Option::is_some);
        let is_negated = is_second && *text.first().filter(|c| b"+-".contains(c))? == b'-';
        text = text[usize::from(is_second)..].trim_ascii_start();
        let (x, is_imaginary) = term(&mut text)?;
        let x = if is_negated { x.times(-1).ok()? } else { x };
        if parts[usize::from(is_imaginary)].replace(x).is_some() {
            return None;
        }
    }
    let [re, im] = parts.map(|part| part.unwrap_or(Real::ZERO));
    Some(Complex::new(re, im))
}

/// Takes a number with or without the imaginary unit, and tells which.
fn term(text: &mut &[u8]) -> Option<(Real, bool)> {
    let mut rest = *text;
    let Some(x) = Real::take(&mut rest) else {
        let (sign, unsigned) = match *text {
            [b'-', rest @ ..] => (-1, rest),
            [b'+', rest @ ..] | rest => (1, rest),
        };
        *text = after_unit(unsigned)?;
        return Some((sign.into(), true));
    };
    rest = rest.trim_ascii_start();
    let after = after_unit(rest.strip_prefix(b"*").unwrap_or(rest).trim_ascii_start());
    *text = after.unwrap_or(rest);
    Some((x, after.is_some()))
}

fn after_unit(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'i' | b'I', b'm' | b'M', rest @ ..] | [b'i' | b'j' | b'I' | b'J', rest @ ..] => {
            Some(rest.trim_ascii_start())
        }
        _ => None,
    }
}
