//! Files of points, and of radii.

use super::scanner::{Scanner, decode};
use crate::arith::{ShortDecimal, quoted};
use crate::{Complex, Error, Mag, Real};

/// Where to evaluate.
#[derive(Debug, Clone, Default)]
pub struct Points {
    /// The exact points.
    pub centres: Vec<Complex<Real>>,
    /// One for each point, or none at all.
    pub radii: Vec<Mag>,
}

const COLUMNS: [&[u8]; 3] = [b"re", b"im", b"radius"];

/// Reads one point from each line, written `re im` or `re,im`. Under a header that starts with
/// `re,im,radius`, the third column is a radius and later ones are ignored. Blank lines, comments
/// after `!`, lines that start with `# `, and a header `re,im` are skipped. An error gives the line.
pub fn read_points(bytes: &[u8]) -> Result<Points, Error> {
    let text = decode(bytes);
    let mut scanner = Scanner::new(&text);
    let (mut points, mut fields, mut width) = (Points::default(), Vec::new(), 2);
    loop {
        if width == 2 {
            read_plain_lines(&mut scanner, &mut points.centres);
        }
        let Some(line) = data_line(&mut scanner) else {
            return Ok(points);
        };
        split(line, &mut fields);
        let is_named = |(field, name): (&&[u8], &[u8])| field.eq_ignore_ascii_case(name);
        if points.centres.is_empty() && fields.len() > 1 && fields.iter().zip(COLUMNS).all(is_named)
        {
            width = fields.len();
            continue;
        }
        // An unnamed third column could as well be a count or a weight, or follow an index.
        if fields.len() != width {
            return Err(scanner.error(not_a_point(line, width, fields.len())));
        }
        let centre = Complex::new(scanner.number(fields[0])?, scanner.number(fields[1])?);
        points.centres.push(centre);
        if width > 2 {
            points.radii.push(radius(&scanner, fields[2])?);
        }
    }
}

/// Reads lines for as long as they hold two numbers and nothing else, as nearly all do.
fn read_plain_lines(scanner: &mut Scanner, centres: &mut Vec<Complex<Real>>) {
    loop {
        if let Some(z) = scanner.line_as(|text| take_pair(text, ShortDecimal::take)) {
            centres.push(Complex::new(z.re.into(), z.im.into()));
        } else if let Some(z) = scanner.line_as(|text| take_pair(text, Real::take)) {
            centres.push(z);
        } else {
            return;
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

/// Reads one radius from each line, and rounds it up. Blank lines, comments as in
/// [`read_points`], and a header `radius` are skipped. An error gives the line.
pub fn read_radii(bytes: &[u8]) -> Result<Vec<Mag>, Error> {
    let text = decode(bytes);
    let mut scanner = Scanner::new(&text);
    let mut radii = Vec::new();
    while let Some(line) = data_line(&mut scanner) {
        if !(radii.is_empty() && line.eq_ignore_ascii_case(b"radius")) {
            radii.push(radius(&scanner, line)?);
        }
    }
    Ok(radii)
}

fn data_line<'a>(scanner: &mut Scanner<'a>) -> Option<&'a [u8]> {
    // The blank tells a comment from a spreadsheet's `#N/A`, which must not vanish.
    std::iter::from_fn(|| scanner.line())
        .find(|line| !matches!(line, [b'#'] | [b'#', b' ' | b'\t', ..]))
}

fn radius(scanner: &Scanner, field: &[u8]) -> Result<Mag, Error> {
    (scanner.number(field)?.to_radius())
        .map_err(|error| scanner.error(format!("{}: {error}", quoted(field))))
}

/// Splits a line at its commas, or at its blanks if it has none. A line that mixes the two may
/// have decimal commas, so it gives no fields.
fn split<'a>(line: &'a [u8], fields: &mut Vec<&'a [u8]>) {
    let is_blank = |c: &u8| matches!(c, b' ' | b'\t');
    fields.clear();
    if line.contains(&b',') {
        fields.extend(line.split(|&c| c == b',').map(<[u8]>::trim_ascii));
        if (fields.iter()).any(|field| field.is_empty() || field.iter().any(is_blank)) {
            fields.clear();
        }
    } else {
        fields.extend(line.split(is_blank).filter(|field| !field.is_empty()));
    }
}

fn not_a_point(line: &[u8], width: usize, found: usize) -> String {
    let advice = match (width, found) {
        (2, 3..) => "write 're,im' with decimal points, or start the file with the header \
                     're,im,radius' if the third column is a radius"
            .into(),
        (2, _) => "write 're im' or 're,im', with decimal points".into(),
        _ => format!("write the header's {width} columns, with decimal points"),
    };
    format!("{} is not a point: {advice}", quoted(line))
}
