//! `.res` files, which are in the compact output format.

use pwpoly::format::read_points;
use pwpoly::{Complex, Error, Real};

/// Reads one point from each line: `(re, im)`, or the same without parentheses or comma. An error
/// gives the line.
pub fn read_starting_points(bytes: &[u8]) -> Result<Vec<Complex<Real>>, Error> {
    let blank_if_parenthesis = |&byte: &u8| if b"()".contains(&byte) { b' ' } else { byte };
    let points: Vec<u8> = bytes.iter().map(blank_if_parenthesis).collect();
    Ok(read_points(&points)?.centres)
}
