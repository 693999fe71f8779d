//! Coefficients and points as lists: in rows and columns, or in brackets.

mod brackets;
mod cells;
mod columns;
mod entries;
mod nested;
mod number;
mod preamble;
mod rows;

pub use entries::Entries;
pub use preamble::Preamble;

use super::Reading;
use super::reading::Syntax;
use crate::Error;

/// What a list is of.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Coefficients,
    Points,
}

/// Reads what follows the `preamble`.
pub fn read<'a>(
    preamble: &Preamble<'a>,
    reading: &Reading,
    subject: Subject,
) -> Result<Entries<'a>, Error> {
    let flagged = reading
        .columns
        .as_ref()
        .map(|names| columns::of_flag(names, subject))
        .transpose()?;
    let entries = match reading.syntax.unwrap_or(preamble.syntax) {
        Syntax::Json => nested::read(preamble.body.clone(), flagged, reading, subject)?,
        _ => rows::read(preamble, flagged, reading, subject)?,
    };
    entries.check_marks()?;
    Ok(entries)
}
