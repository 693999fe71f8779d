//! What a caller says about a file, where its content leaves a doubt.

use std::str::FromStr;

use crate::Error;
use crate::arith::quoted;

/// How to read a polynomial or points. The default finds everything out from the content.
///
/// Messages name the settings by the flags of the command, and it can be parsed from those:
///
/// ```
/// let reading: pwpoly::format::Reading = "--descending --input list".parse()?;
/// assert!(reading.descending);
/// # Ok::<(), pwpoly::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Reading {
    /// `--input`.
    pub syntax: Option<Syntax>,
    /// `--descending`: a list starts with the leading coefficient.
    pub descending: bool,
    /// `--decimal-comma` or `--decimal-point`: whether a comma between digits is in a number.
    pub decimal_comma: Option<bool>,
    /// `--columns`: the names of the columns, with commas between them. They replace any header.
    pub columns: Option<String>,
}

/// A way to write a polynomial.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// MPSolve's.
    Pol,
    /// One coefficient after another, however they are spread over lines.
    List,
    /// One coefficient in each row.
    Csv,
    /// JSON, or a list as Python, NumPy, MATLAB or Mathematica prints it.
    Json,
    /// A formula in one variable.
    Expression,
}

impl FromStr for Syntax {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match name.to_ascii_lowercase().as_str() {
            "pol" => Ok(Self::Pol),
            "list" => Ok(Self::List),
            "csv" => Ok(Self::Csv),
            "json" => Ok(Self::Json),
            "expression" => Ok(Self::Expression),
            _ => Err(unknown(name, "pol, list, csv, json or expression")),
        }
    }
}

impl FromStr for Reading {
    type Err = Error;

    fn from_str(flags: &str) -> Result<Self, Error> {
        let words = flags.split(|c: char| c.is_whitespace() || c == '=');
        let (mut reading, mut words) = (Self::default(), words.filter(|word| !word.is_empty()));
        while let Some(flag) = words.next() {
            let mut value = || {
                words
                    .next()
                    .ok_or_else(|| Error::Argument(format!("{flag} needs a value")))
            };
            match flag {
                "--input" => reading.syntax = Some(value()?.parse()?),
                "--columns" => reading.columns = Some(value()?.into()),
                "--descending" => reading.descending = true,
                "--decimal-comma" => reading.decimal_comma = Some(true),
                "--decimal-point" => reading.decimal_comma = Some(false),
                _ => {
                    let known =
                        "--input, --columns, --descending, --decimal-comma or --decimal-point";
                    return Err(unknown(flag, known));
                }
            }
        }
        Ok(reading)
    }
}

fn unknown(word: &str, known: &str) -> Error {
    Error::Argument(format!("{} is not one of {known}", quoted(word.as_bytes())))
}
