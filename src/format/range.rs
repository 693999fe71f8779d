//! The ends of a range, which may be infinite.

use crate::{Error, Real};

/// A number, or `None` for `-inf`.
pub fn read_minimum(text: &str) -> Result<Option<Real>, Error> {
    read_end(text, true, "a minimum can be -inf, but not inf")
}

/// A number, or `None` for `inf`.
pub fn read_maximum(text: &str) -> Result<Option<Real>, Error> {
    read_end(text, false, "a maximum can be inf, but not -inf")
}

fn read_end(text: &str, is_minimum: bool, complaint: &str) -> Result<Option<Real>, Error> {
    let word = text.trim().to_ascii_lowercase();
    match word.strip_prefix(['+', '-']).unwrap_or(&word) {
        "inf" | "infinity" if word.starts_with('-') == is_minimum => Ok(None),
        "inf" | "infinity" => Err(Error::NotFinite(complaint.into())),
        _ => text.parse().map(Some),
    }
}
