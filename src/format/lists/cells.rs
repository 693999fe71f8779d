//! From a row to its cells. Quotes and parentheses keep a cell together.

use super::number::is_imaginary;
use crate::format::scanner::is_blank;
use crate::format::text::{position, quotation};

/// What the rows of one file have in common.
#[derive(Debug, Clone, Copy, Default)]
pub struct Dialect {
    /// Semicolons part the cells. Otherwise commas do, and in a row without them, blanks.
    pub semicolons: bool,
    /// A comma before a digit is in a number.
    pub decimal_comma: bool,
}

impl Dialect {
    /// A row by itself, with no decimal commas unless it has semicolons.
    pub fn of_row(row: &[u8]) -> Self {
        Self {
            semicolons: has_inner_semicolon(row),
            decimal_comma: false,
        }
    }

    pub fn is_separator(self, row: &[u8], index: usize) -> bool {
        let is_decimal = || {
            let follows_cell = index > 0 && b"\")".contains(&row[index - 1]);
            self.decimal_comma
                && !follows_cell
                && row.get(index + 1).is_some_and(u8::is_ascii_digit)
        };
        match row[index] {
            b';' => self.semicolons,
            b',' => !self.semicolons && !is_decimal(),
            _ => false,
        }
    }

    /// Whether more than blanks parts the cells of a row.
    pub fn is_separated(self, row: &[u8]) -> bool {
        let row = trimmed(row);
        self.semicolons || find(row, |index| self.is_separator(row, index)).is_some()
    }

    /// The cells, without any empty ones at the end.
    pub fn cells(self, row: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
        let (mut rest, is_separated) = (trimmed(row), self.is_separated(row));
        std::iter::from_fn(move || {
            let length = match rest {
                [] => return None,
                _ if is_separated => find(rest, |index| self.is_separator(rest, index)),
                _ => Some(number_length(rest)),
            };
            let cell = rest.split_off(..length.unwrap_or(rest.len()))?;
            rest = rest.get(1..).unwrap_or_default().trim_ascii_start();
            Some(cell.trim_ascii())
        })
    }
}

/// Without the separators that a spreadsheet puts after the last cell.
pub fn trimmed(mut row: &[u8]) -> &[u8] {
    loop {
        row = match row {
            [rest @ .., b',' | b';', b'"', b'"'] => rest,
            [rest @ .., last] if is_blank(*last) || b",;".contains(last) => rest,
            _ => return row,
        };
    }
}

/// Whether a row has no cell. A lone `""` is a number that is missing.
pub fn is_empty(row: &[u8]) -> bool {
    matches!(trimmed(row), b"" | b"\"\"") && row != b"\"\""
}

pub fn has_inner_semicolon(row: &[u8]) -> bool {
    let row = trimmed(row);
    row.contains(&b';') && find(row, |index| row[index] == b';').is_some()
}

/// The first position outside quotes and parentheses that is `wanted`.
#[inline]
pub fn find(text: &[u8], wanted: impl Fn(usize) -> bool) -> Option<usize> {
    let (mut index, mut depth) = (0, 0);
    while index < text.len() {
        match text[index] {
            b'0'..=b'9' => index += position(&text[index + 1..], |c| !c.is_ascii_digit())?,
            _ if depth == 0 && wanted(index) => return Some(index),
            b'"' => index += quotation(&text[index..]) - 1,
            b'(' => depth += 1,
            b')' if depth > 0 => depth -= 1,
            _ => {}
        }
        index += 1;
    }
    None
}

/// The length of the first word, or of the first few if they are one number, as in `1 - 2i`.
fn number_length(text: &[u8]) -> usize {
    let word_end = |start: usize| {
        let rest = &text[start..];
        start + find(rest, |index| is_blank(rest[index])).unwrap_or(rest.len())
    };
    let next_start = |end: usize| text.len() - text[end..].trim_ascii_start().len();
    let is_sign = |c: Option<&u8>| matches!(c, Some(b'+' | b'-'));
    let first = word_end(0);
    let mut start = next_start(first);
    if !(is_sign(text[..first].last()) || is_sign(text.get(start))) || is_imaginary(&text[..first])
    {
        return first;
    }
    if word_end(start) == start + 1 && is_sign(text.get(start)) {
        start = next_start(start + 1);
    }
    let end = word_end(start);
    if is_imaginary(&text[start..end]) {
        end
    } else {
        first
    }
}

/// Whether a cell that blanks set apart could as well be two, as `1 -2i` is to MATLAB. NumPy pads a
/// number in that way, but gives both its parts a point.
pub fn may_be_two(cell: &[u8]) -> bool {
    let is_gap =
        |three: &[u8]| matches!(three, [b' ' | b'\t', b'+' | b'-', next] if !is_blank(*next));
    let is_numpy = || cell.ends_with(b"j") && cell.iter().filter(|&&c| c == b'.').count() == 2;
    is_imaginary(cell) && cell.windows(3).any(is_gap) && !is_numpy()
}
