//! Files of points.

use super::scanner::{Scanner, decode};
use crate::arith::quoted;
use crate::{Complex, Error, Real};

/// Reads one exact point from each line, written `re im` or `re,im`. Blank lines, comments after
/// `!`, lines that start with `# `, and a first line `re,im` are skipped. An error gives the line.
pub fn read_points(bytes: &[u8]) -> Result<Vec<Complex<Real>>, Error> {
    let text = decode(bytes);
    let mut scanner = Scanner::new(&text);
    let mut points = Vec::new();
    while let Some(line) = scanner.line() {
        // The blank tells a comment from a spreadsheet's `#N/A`, which must not vanish.
        if let [b'#'] | [b'#', b' ' | b'\t', ..] = line {
            continue;
        }
        let Some((re, im)) = two_fields(line) else {
            return Err(scanner.error(format!(
                "{} is not a point: write 're im' or 're,im', with decimal points",
                quoted(line)
            )));
        };
        if points.is_empty() && re.eq_ignore_ascii_case(b"re") && im.eq_ignore_ascii_case(b"im") {
            continue;
        }
        points.push(Complex::new(scanner.number(re)?, scanner.number(im)?));
    }
    Ok(points)
}

/// Splits a line at its one separator: blanks, or a comma that blanks may surround.
fn two_fields(line: &[u8]) -> Option<(&[u8], &[u8])> {
    let separates = |c: &u8| matches!(c, b',' | b' ' | b'\t');
    let (first, rest) = line.split_at(line.iter().position(separates)?);
    let rest = rest.trim_ascii_start();
    let second = rest.strip_prefix(b",").unwrap_or(rest).trim_ascii_start();
    let is_pair = !first.is_empty() && !second.is_empty() && !second.iter().any(separates);
    is_pair.then_some((first, second))
}
