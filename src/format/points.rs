//! Files of points, and of radii.

use super::Reading;
use super::lists::{self, Preamble, Subject};
use super::scanner::Scanner;
use super::text::{decode, without_comments};
use crate::arith::{ShortDecimal, quoted};
use crate::{Complex, Error, Mag, Real, memory};

/// Where to evaluate.
#[derive(Debug, Clone, Default)]
pub struct Points {
    /// The exact points.
    pub centres: Vec<Complex<Real>>,
    /// One for each point, or none at all.
    pub radii: Vec<Mag>,
}

/// Reads one point from each line, such as `re im`, `re,im` or `1+2i`, or a JSON list of points. Under
/// a header that starts with `re,im,radius`, the third column is a radius and later ones are ignored.
/// An error gives the line.
pub fn read_points(bytes: &[u8]) -> Result<Points, Error> {
    Ok(read_points_as(bytes, &Reading::default())?.0)
}

/// Like [`read_points`], with the decimal mark and the columns of `reading`. Also lists what is allowed
/// but may be a mistake.
pub fn read_points_as(bytes: &[u8], reading: &Reading) -> Result<(Points, Vec<String>), Error> {
    let commented = decode(bytes);
    let text = without_comments(&commented);
    let reading = &Reading {
        syntax: None,
        ..reading.clone()
    };
    let preamble = Preamble::new(&text, &commented, Subject::Points);
    let warnings = preamble.warnings(reading)?;
    let is_plain = preamble.has_plain_pairs()
        && reading.columns.is_none()
        && reading.decimal_comma != Some(true);
    if is_plain && let Some(centres) = read_plain_lines(preamble.body.clone())? {
        return Ok((
            Points {
                centres,
                radii: Vec::new(),
            },
            warnings,
        ));
    }
    Ok((
        lists::read(&preamble, reading, Subject::Points)?.into_points(),
        warnings,
    ))
}

/// The points, if each line holds two numbers and nothing else, as in nearly all long files.
fn read_plain_lines(mut scanner: Scanner) -> Result<Option<Vec<Complex<Real>>>, Error> {
    let mut centres = Vec::new();
    loop {
        memory::reserve(&mut centres, 1, "the points")?;
        if let Some(z) = scanner.line_as(|text| take_pair(text, ShortDecimal::take)) {
            centres.push(Complex::new(z.re.into(), z.im.into()));
        } else if let Some(z) = scanner.line_as(|text| take_pair(text, Real::take)) {
            centres.push(z);
        } else {
            return Ok(scanner.rest().is_empty().then_some(centres));
        }
    }
}

/// Takes two numbers with blanks or a comma between them.
#[inline(always)]
fn take_pair<T>(text: &mut &[u8], take: fn(&mut &[u8]) -> Option<T>) -> Option<Complex<T>> {
    let re = take(text)?;
    let [b' ' | b'\t' | b',', rest @ ..] = *text else {
        return None;
    };
    *text = rest;
    while let [b' ' | b'\t', rest @ ..] = *text {
        *text = rest;
    }
    Some(Complex::new(re, take(text)?))
}

/// Reads one radius from each line, and rounds it up. Blank lines, comments and a header `radius` are
/// skipped. An error gives the line.
pub fn read_radii(bytes: &[u8]) -> Result<Vec<Mag>, Error> {
    let commented = decode(bytes);
    let text = without_comments(&commented);
    let (mut scanner, mut radii) = (Scanner::new(&text), Vec::new());
    while let Some(line) = scanner.line() {
        if !(radii.is_empty() && line.eq_ignore_ascii_case(b"radius")) {
            let radius = scanner.number(line)?.to_radius();
            memory::reserve(&mut radii, 1, "the radii")?;
            radii
                .push(radius.map_err(|error| scanner.error(format!("{}: {error}", quoted(line))))?);
        }
    }
    Ok(radii)
}
