//! MPSolve's `.pol` files: monomials, Chebyshev series, secular equations and Mandelbrot
//! polynomials.

mod body;
mod bulk;
mod header;

use super::scanner::Scanner;
use super::text::{decode, without_comments};
use crate::arith::quoted;
use crate::{Error, Options, Poly};
use header::Header;
pub(super) use header::{is_option, natural, starts_header};

/// Reads a `.pol` file exactly. An error gives the line and the token.
pub fn read_pol(bytes: &[u8]) -> Result<Poly, Error> {
    Ok(read_pol_with_warnings(bytes)?.0)
}

/// Like [`read_pol`], and also lists what is allowed but may be a mistake, such as text after the
/// last coefficient.
pub fn read_pol_with_warnings(bytes: &[u8]) -> Result<(Poly, Vec<String>), Error> {
    read_pol_with_options(bytes, &Options::default())
}

/// Like [`read_pol_with_warnings`]. Only the threads of `options` matter, and they change no result.
pub fn read_pol_with_options(
    bytes: &[u8],
    options: &Options,
) -> Result<(Poly, Vec<String>), Error> {
    read(
        Scanner::new(&without_comments(&decode(bytes))),
        options.threads(),
    )
}

pub(super) fn read(mut scanner: Scanner, threads: usize) -> Result<(Poly, Vec<String>), Error> {
    let header = Header::read(&mut scanner)?;
    let f = header.read_body(&mut scanner, threads)?;
    let mut warnings = Vec::new();
    if let Some(token) = scanner.token() {
        warnings.push(scanner.on_line(&format!(
            "{} and all that follows is ignored, since degree {} needs no more coefficients",
            quoted(token),
            header.degree
        )));
    }
    if let Some(degree) = f.degree().filter(|&degree| degree < header.degree) {
        warnings.push(format!(
            "the degree is {degree}, since the coefficient of {} is zero",
            header.basis_member(header.degree)
        ));
    }
    Ok((f, warnings))
}
