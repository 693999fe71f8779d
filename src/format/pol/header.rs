//! The header of a `.pol` file, in the 3.x and the legacy syntax.

use crate::arith::quoted;
use crate::format::scanner::Scanner;
use crate::{Error, Poly};

/// What the numbers of a file stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Monomial,
    Chebyshev,
    Secular,
    /// The legacy "user" polynomial, which has no numbers.
    Mandelbrot,
}

/// What the body of a file looks like. Every number is read exactly, so its declared type and
/// precision change nothing.
pub struct Header {
    pub kind: Kind,
    pub degree: usize,
    pub is_sparse: bool,
    pub is_real: bool,
    /// A number is two tokens, its numerator and its denominator.
    pub is_paired: bool,
    /// The number of terms that a sparse legacy file declares.
    pub terms: Option<usize>,
}

impl Header {
    pub fn read(scanner: &mut Scanner) -> Result<Self, Error> {
        match scanner.statement() {
            Some(first) => Self::from_options(first, scanner),
            None => Self::from_legacy(scanner),
        }
    }

    /// Reads options of the forms `Key;` and `Key=Value;`.
    fn from_options<'a>(first: &'a [u8], scanner: &mut Scanner<'a>) -> Result<Self, Error> {
        let (mut kind, mut degree, mut is_sparse, mut is_real) = (None, None, None, None);
        let mut next = Some(first);
        while let Some(option) = next {
            let mut sides = option.splitn(2, |&c| c == b'=').map(<[u8]>::trim_ascii);
            let key = sides.next().unwrap_or_default().to_ascii_lowercase();
            let agrees = match (key.as_slice(), sides.next()) {
                (b"degree", Some(value)) => settle(&mut degree, read_degree(value, scanner)?),
                (b"precision", Some(value)) => {
                    natural(value, "a precision", scanner).map(|_| true)?
                }
                (b"dense" | b"sparse", None) => settle(&mut is_sparse, key == b"sparse"),
                (b"real" | b"complex", None) => settle(&mut is_real, key == b"real"),
                (b"" | b"integer" | b"rational" | b"floatingpoint", None) => true,
                (b"monomial", None) => settle(&mut kind, Kind::Monomial),
                (b"secular", None) => settle(&mut kind, Kind::Secular),
                (b"chebyshev", None) => settle(&mut kind, Kind::Chebyshev),
                _ => return Err(scanner.error(format!("{} is not an option", quoted(option)))),
            };
            if !agrees {
                let option = quoted(option);
                return Err(scanner.error(format!("{option} contradicts an earlier option")));
            }
            next = scanner.statement();
        }
        Ok(Self {
            kind: kind.unwrap_or(Kind::Monomial),
            degree: degree.ok_or_else(|| scanner.error("the header has no 'Degree=n;'"))?,
            is_sparse: is_sparse.unwrap_or(false),
            is_real: is_real.unwrap_or(false),
            is_paired: false,
            terms: None,
        })
    }

    /// Reads a type of three letters, the precision, the degree and, if sparse, a count of terms.
    fn from_legacy(scanner: &mut Scanner) -> Result<Self, Error> {
        let Some(letters) = scanner.token() else {
            return Err(Error::Syntax("there is no polynomial in the input".into()));
        };
        let [
            layout @ (b'd' | b's' | b'u'),
            field @ (b'r' | b'c'),
            numbers @ (b'i' | b'q' | b'f'),
        ] = letters.to_ascii_lowercase()[..]
        else {
            return Err(scanner.error(format!(
                "a .pol file starts with an option such as 'Degree=2;' or a type such as 'dri', \
                 not with {}",
                quoted(letters)
            )));
        };
        natural(required("the precision", scanner)?, "a precision", scanner)?;
        let degree = read_degree(required("the degree", scanner)?, scanner)?;
        let mut terms = None;
        if layout == b's' {
            let token = required("the number of terms", scanner)?;
            terms = Some(natural(token, "a count", scanner)?);
        }
        Ok(Self {
            kind: if layout == b'u' {
                Kind::Mandelbrot
            } else {
                Kind::Monomial
            },
            degree,
            is_sparse: layout == b's',
            is_real: field == b'r',
            is_paired: numbers == b'q',
            terms,
        })
    }
}

/// Whether `text` is the name of an option, with or without a value.
pub fn is_option(text: &[u8]) -> bool {
    const KEYS: &str = "degree precision dense sparse real complex integer rational floatingpoint \
                        monomial secular chebyshev";
    let key = text
        .split(|&c| c == b'=')
        .next()
        .unwrap_or_default()
        .trim_ascii();
    KEYS.split(' ')
        .any(|known| key.eq_ignore_ascii_case(known.as_bytes()))
}

/// Whether a line starts with an option or a legacy type.
pub fn starts_header(line: &[u8]) -> bool {
    let mut scanner = Scanner::new(line);
    if let Some(first) = std::iter::from_fn(|| scanner.statement()).find(|text| !text.is_empty()) {
        return is_option(first);
    }
    let letters = scanner.token().filter(|token| token.len() == 3);
    let is_number = |token: &[u8]| !token[0].is_ascii_alphabetic();
    scanner.token().is_none_or(is_number)
        && matches!(
            letters.map(<[u8]>::to_ascii_lowercase).as_deref(),
            Some([b'd' | b's' | b'u', b'r' | b'c', b'i' | b'q' | b'f'])
        )
}

/// Records a choice, and tells whether it agrees with any earlier one.
fn settle<T: PartialEq + Copy>(slot: &mut Option<T>, choice: T) -> bool {
    *slot.get_or_insert(choice) == choice
}

fn required<'a>(what: &str, scanner: &mut Scanner<'a>) -> Result<&'a [u8], Error> {
    let token = scanner.token();
    token.ok_or_else(|| scanner.error(format!("the input ends before {what}")))
}

/// Reads a whole number, capped at the largest `usize`.
pub fn natural(token: &[u8], what: &str, scanner: &Scanner) -> Result<usize, Error> {
    let digits = token.strip_prefix(b"+").unwrap_or(token);
    if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
        let token = quoted(token);
        return Err(scanner.error(format!("{token} is not {what}: it must be a whole number")));
    }
    Ok(digits.iter().fold(0, |n: usize, digit| {
        n.saturating_mul(10).saturating_add((digit - b'0').into())
    }))
}

fn read_degree(token: &[u8], scanner: &Scanner) -> Result<usize, Error> {
    let (degree, limit) = (natural(token, "a degree", scanner)?, Poly::MAX_DEGREE);
    if degree > limit {
        let message = format!("the degree {} is above the limit of {limit}", quoted(token));
        return Err(scanner.locate(Error::Range(message)));
    }
    Ok(degree)
}
