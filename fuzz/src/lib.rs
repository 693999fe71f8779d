//! What the fuzz targets share.

use pwpoly::format::{Reading, Syntax, read_polynomial};
use pwpoly::{Error, Options, Poly, Real};

/// The flags that the length of an input stands for, so that sample files serve as they are.
pub fn reading(input: &[u8]) -> Reading {
    let mut reading = Reading::default();
    reading.decimal_comma = [None, None, Some(true), Some(false)][input.len() % 4];
    reading.columns = (input.len() % 7 == 1).then(|| "skip,re,im".into());
    reading
}

/// Reads with the syntax given, and again with the syntax left open.
pub fn read_as(syntax: Syntax, input: &[u8]) {
    for syntax in [Some(syntax), None] {
        let mut reading = reading(input);
        reading.syntax = syntax;
        check(read_polynomial(input, &reading, &Options::default()).map(|(f, _)| f));
    }
}

/// An error is one short line. The coefficients of a small polynomial read back from their text.
pub fn check(outcome: Result<Poly, Error>) {
    match outcome {
        Err(error) => check_message(&error),
        Ok(f)
            if f.degree() < Some(50)
                && f.chebyshev_series().is_none()
                && f.secular_terms().is_none() =>
        {
            let parts = (0..f.degree().map_or(0, |degree| degree + 1)).map(|power| f.coeff(power));
            parts
                .flat_map(|z| [z.re, z.im])
                .for_each(|x| check_number(&x));
        }
        Ok(_) => {}
    }
}

pub fn check_message(error: &Error) {
    let message = error.to_string();
    assert!(
        !message.is_empty() && message.len() < 1000 && !message.contains(char::is_control),
        "{message}"
    );
}

pub fn check_number(x: &Real) {
    let again: Real = x.to_string().parse().unwrap();
    let (size, size_again) = (x.to_mag(), again.to_mag());
    assert!(size.exponent().abs_diff(size_again.exponent()) <= 1);
    if (x.to_scaled().1.abs() | x.to_scaled().2.abs()) < 1000 {
        assert_eq!(x.to_rational(), again.to_rational());
    }
}
