//! MPSolve's `.pol` files in the monomial basis, in the 3.x and the legacy syntax.

use super::scanner::{Scanner, decode};
use crate::arith::quoted;
use crate::{Complex, Error, Poly, Real};

/// Reads a `.pol` file exactly. An error gives the line and the token.
pub fn read_pol(bytes: &[u8]) -> Result<Poly, Error> {
    Ok(read_pol_with_warnings(bytes)?.0)
}

/// Like [`read_pol`], and also lists what is allowed but may be a mistake, such as text after the
/// last coefficient.
pub fn read_pol_with_warnings(bytes: &[u8]) -> Result<(Poly, Vec<String>), Error> {
    let text = decode(bytes);
    let mut scanner = Scanner::new(&text);
    let header = match scanner.statement() {
        Some(first) => Header::from_options(first, &mut scanner)?,
        None => Header::from_legacy(&mut scanner)?,
    };
    let mut warnings = Vec::new();
    let f = if header.is_sparse {
        read_sparse(&header, &mut scanner)?
    } else {
        read_dense(&header, &mut scanner)?
    };
    if let Some(token) = scanner.token() {
        warnings.push(scanner.on_line(&format!(
            "{} and all that follows is ignored, since degree {} needs no more coefficients",
            quoted(token),
            header.degree
        )));
    }
    if let Some(degree) = f.degree().filter(|&degree| degree < header.degree) {
        warnings.push(format!(
            "the degree is {degree}, since the coefficient of z^{} is zero",
            header.degree
        ));
    }
    Ok((f, warnings))
}

/// What the body of a file looks like. Every number is read exactly, so its declared type and
/// precision change nothing.
struct Header {
    degree: usize,
    is_sparse: bool,
    is_real: bool,
    /// A number is two tokens, its numerator and its denominator.
    is_paired: bool,
    /// The number of terms that a sparse legacy file declares.
    terms: Option<usize>,
}

impl Header {
    /// Reads options of the forms `Key;` and `Key=Value;`.
    fn from_options<'a>(first: &'a [u8], scanner: &mut Scanner<'a>) -> Result<Self, Error> {
        let (mut degree, mut is_sparse, mut is_real) = (None, None, None);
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
                (b"" | b"monomial" | b"integer" | b"rational" | b"floatingpoint", None) => true,
                (b"secular", None) => return Err(unsupported("secular equations", scanner)),
                (b"chebyshev", None) => return Err(unsupported("Chebyshev series", scanner)),
                _ => return Err(scanner.error(format!("{} is not an option", quoted(option)))),
            };
            if !agrees {
                let option = quoted(option);
                return Err(scanner.error(format!("{option} contradicts an earlier option")));
            }
            next = scanner.statement();
        }
        Ok(Self {
            degree: degree.ok_or_else(|| scanner.error("the header has no 'Degree=n;'"))?,
            is_sparse: is_sparse.unwrap_or(false),
            is_real: is_real.unwrap_or(false),
            is_paired: false,
            terms: None,
        })
    }

    /// Reads a type of three letters, the precision, the degree and, if sparse, a count of terms.
    fn from_legacy(scanner: &mut Scanner) -> Result<Self, Error> {
        let Some(kind) = scanner.token() else {
            return Err(Error::Syntax("there is no polynomial in the input".into()));
        };
        let [
            layout @ (b'd' | b's' | b'u'),
            field @ (b'r' | b'c'),
            numbers @ (b'i' | b'q' | b'f'),
        ] = kind.to_ascii_lowercase()[..]
        else {
            return Err(scanner.error(format!(
                "a .pol file starts with an option such as 'Degree=2;' or a type such as 'dri', \
                 not with {}",
                quoted(kind)
            )));
        };
        if layout == b'u' {
            return Err(unsupported("user polynomials", scanner));
        }
        natural(required("the precision", scanner)?, "a precision", scanner)?;
        let degree = read_degree(required("the degree", scanner)?, scanner)?;
        let mut terms = None;
        if layout == b's' {
            let token = required("the number of terms", scanner)?;
            terms = Some(natural(token, "a count", scanner)?);
        }
        Ok(Self {
            degree,
            is_sparse: layout == b's',
            is_real: field == b'r',
            is_paired: numbers == b'q',
            terms,
        })
    }

    /// Reads the real or the imaginary part of the coefficient of `z^power`.
    #[inline]
    fn read_part(&self, power: usize, scanner: &mut Scanner) -> Result<Real, Error> {
        let mut token = || {
            scanner
                .token()
                .ok_or_else(|| self.cut_short(power, scanner))
        };
        let first = token()?;
        if self.is_paired {
            Real::from_token_pair(first, token()?).map_err(|error| scanner.locate(error))
        } else {
            scanner.number(first)
        }
    }

    #[cold]
    fn cut_short(&self, power: usize, scanner: &Scanner) -> Error {
        let hint = if self.is_real {
            ""
        } else {
            " (coefficients have two parts unless the header declares them real)"
        };
        scanner.error(format!(
            "the input ends before the coefficient of z^{power} is complete, and the degree is {}{hint}",
            self.degree
        ))
    }
}

fn read_dense(header: &Header, scanner: &mut Scanner) -> Result<Poly, Error> {
    let (mut re, mut im) = (Vec::new(), Vec::new());
    // The degree may be false, so it gets room only if the text is long enough to bear it out.
    if header.degree < scanner.tokens_left() {
        let parts = if header.is_real { 1 } else { 2 };
        for list in [&mut re, &mut im].into_iter().take(parts) {
            list.try_reserve_exact(header.degree + 1).map_err(|_| {
                let degree = header.degree;
                Error::Memory(format!("no memory for a polynomial of degree {degree}"))
            })?;
        }
    }
    for power in 0..=header.degree {
        re.push(header.read_part(power, scanner)?);
        if !header.is_real {
            im.push(header.read_part(power, scanner)?);
        }
    }
    Poly::new(re, im)
}

fn read_sparse(header: &Header, scanner: &mut Scanner) -> Result<Poly, Error> {
    let mut terms = Vec::new();
    while let Some(token) = scanner.token() {
        let (power, mark) = (natural(token, "a power", scanner)?, scanner.mark());
        if power > header.degree {
            // Files in use miscount their terms, so the count only excuses what cannot belong.
            if header.terms.is_some_and(|count| terms.len() >= count) {
                scanner.put_back();
                break;
            }
            let (token, degree) = (quoted(token), header.degree);
            return Err(scanner.error(format!("the power {token} is above the degree {degree}")));
        }
        let mut value = Complex::new(header.read_part(power, scanner)?, Real::ZERO);
        if !header.is_real {
            value.im = header.read_part(power, scanner)?;
        }
        terms.push((power, mark, value));
    }
    terms.sort_by_key(|&(power, ..)| power);
    if let Some([_, (power, mark, _)]) = terms.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        scanner.set_mark(*mark);
        return Err(scanner.error(format!("the power '{power}' comes twice")));
    }
    // The highest power goes first, so that memory is claimed once.
    let mut f = Poly::default();
    for (power, _, value) in terms.into_iter().rev() {
        f.set_coeff(power, value)?;
    }
    Ok(f)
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
fn natural(token: &[u8], what: &str, scanner: &Scanner) -> Result<usize, Error> {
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

fn unsupported(what: &str, scanner: &Scanner) -> Error {
    scanner.error(format!(
        "{what} are not supported; give the coefficients in the monomial basis"
    ))
}
