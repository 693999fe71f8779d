//! Classical polynomials whose roots are ill-conditioned or clustered, in exact integers.
//!
//! The dense ones grow as the square of the degree, so they are limited to a few hundred megabytes.

use std::io::{self, Write};

use pwpoly::{Complex, Error, Poly, Real};
use rug::Integer;

/// The `a` of Mignotte's `z^d - 2 (a z - 1)²`.
const MIGNOTTE_SLOPE: i64 = 127;

pub fn check_wilkinson(degree: u32) -> Result<(), String> {
    check_at_most("wilkinson", degree, 10_000)
}

pub fn check_chebyshev(degree: u32) -> Result<(), String> {
    check_at_most("chebyshev", degree, 50_000)
}

pub fn check_mandelbrot(degree: u32) -> Result<(), String> {
    check_at_most("mandelbrot", degree, 32_767)?;
    let f = Poly::mandelbrot(degree as usize);
    f.map(drop).map_err(|error| error.to_string())
}

pub fn check_mignotte(degree: u32) -> Result<(), String> {
    if degree < 3 {
        return Err("the degree of mignotte is at least 3".into());
    }
    Ok(())
}

fn check_at_most(family: &str, degree: u32, limit: u32) -> Result<(), String> {
    if degree > limit {
        return Err(format!(
            "the degree of {family} is at most {limit}, since the file grows as its square"
        ));
    }
    Ok(())
}

/// A secular equation whose weights are zero is the product over its poles.
pub fn write_wilkinson(out: &mut impl Write, degree: u32) -> io::Result<()> {
    let real = |k: u32| Complex::new(Real::from(i64::from(k)), Real::ZERO);
    let (weights, poles) = (1..=degree).map(|k| (real(0), real(k))).unzip();
    write_expansion(out, Poly::from_secular(weights, poles))
}

/// Chebyshev's differential equation gives `(j + 1)(j + 2) t_(j+2) = (j² - d²) t_j`.
pub fn write_chebyshev(out: &mut impl Write, degree: u32) -> io::Result<()> {
    let d = i64::from(degree);
    let lowest = if d % 2 == 0 { 1 } else { d };
    let mut term = Integer::from(if d % 4 < 2 { lowest } else { -lowest });
    for j in 0..=d {
        if (d - j) % 2 == 0 {
            writeln!(out, "{term}")?;
            term = term * (j * j - d * d) / ((j + 1) * (j + 2));
        } else {
            writeln!(out, "0")?;
        }
    }
    Ok(())
}

pub fn write_mandelbrot(out: &mut impl Write, degree: u32) -> io::Result<()> {
    write_expansion(out, Poly::mandelbrot(degree as usize))
}

/// Writes a sparse body.
pub fn write_mignotte(out: &mut impl Write, degree: u32) -> io::Result<()> {
    let a = MIGNOTTE_SLOPE;
    writeln!(out, "0 -2\n1 {}\n2 {}\n{degree} 1", 4 * a, -2 * a * a)
}

fn write_expansion(out: &mut impl Write, f: Result<Poly, Error>) -> io::Result<()> {
    let f = f.and_then(|f| f.to_monomial()).map_err(io::Error::other)?;
    for power in 0..=f.degree().unwrap_or(0) {
        let term = f.coeff(power).re.to_rational().map_err(io::Error::other)?;
        writeln!(out, "{term}")?;
    }
    Ok(())
}
