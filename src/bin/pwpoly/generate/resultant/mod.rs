//! The resultant in y of two random dense polynomials in x and y.

mod bivariate;
mod field;
mod multimodular;
#[cfg(test)]
mod tests;
mod univariate;

use std::io::{self, Write};
use std::thread;

use rug::Integer;

use super::digits::write_rounded_integer;
use super::random::Factors;
use bivariate::Bivariate;

/// The time grows as the degree to the power 2.5, and is several minutes here.
const MAX_DEGREE: u32 = 200 * 200;

pub fn check_degree(degree: u32) -> Result<(), String> {
    if degree > MAX_DEGREE {
        return Err(format!("the degree of a resultant is at most {MAX_DEGREE}"));
    }
    let n = degree.isqrt();
    let (below, above) = (n * n, (n + 1) * (n + 1));
    if degree != below {
        return Err(format!(
            "the degree of a resultant is a square, such as {below} or {above}, and {degree} is not"
        ));
    }
    Ok(())
}

pub fn write_body(
    out: &mut impl Write,
    degree: u32,
    exact: bool,
    mut factors: Factors,
) -> io::Result<()> {
    let parts = if factors.is_complex() { 2 } else { 1 };
    for coefficient in draw(degree.isqrt() as usize, &mut factors) {
        for (part, separator) in coefficient[..parts].iter().zip(["", " "]) {
            out.write_all(separator.as_bytes())?;
            if exact {
                write!(out, "{part}")?;
            } else {
                write_rounded_integer(out, part)?;
            }
        }
        out.write_all(b"\n")?;
    }
    Ok(())
}

/// Draws pairs of total degree `n` until the coefficients of 1 and `x^(n^2)` are not zero.
fn draw(n: usize, factors: &mut Factors) -> Vec<[Integer; 2]> {
    let threads = thread::available_parallelism().map_or(1, usize::from);
    loop {
        let pair = [Bivariate::draw(n, factors), Bivariate::draw(n, factors)];
        let resultant = multimodular::resultant(&pair, threads);
        if resultant[0] != [0, 0] && resultant[n * n] != [0, 0] {
            return resultant;
        }
    }
}
