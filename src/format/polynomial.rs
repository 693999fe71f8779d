//! A polynomial in any syntax.

use super::lists::{self, Preamble, Subject};
use super::reading::{Reading, Syntax};
use super::scanner::Scanner;
use super::text::{decode, without_comments};
use super::{expression, pol};
use crate::{Error, Options, Poly};

/// Reads a `.pol` file, a list of coefficients, CSV, JSON or an expression, exactly. Unless `reading`
/// gives the syntax, the content does. Also lists what is allowed but may be a mistake.
///
/// An error gives the line and the token. Only the threads of `options` matter.
///
/// ```
/// use pwpoly::format::{Reading, read_polynomial};
/// for text in ["x^2 - 2", "-2 0 1", "[-2, 0, 1]", "Degree=2; Real; -2 0 1"] {
///     let (f, _warnings) = read_polynomial(text.as_bytes(), &Reading::default(), &Default::default())?;
///     assert_eq!((f.degree(), f.coeff(0).re.to_string().as_str()), (Some(2), "-2"));
/// }
/// # Ok::<(), pwpoly::Error>(())
/// ```
pub fn read_polynomial(
    bytes: &[u8],
    reading: &Reading,
    options: &Options,
) -> Result<(Poly, Vec<String>), Error> {
    let commented = decode(bytes);
    let text = without_comments(&commented);
    let preamble = Preamble::new(&text, &commented, Subject::Coefficients);
    let syntax = reading.syntax.unwrap_or(preamble.syntax);
    let has_own_order = matches!(syntax, Syntax::Pol | Syntax::Expression);
    if has_own_order && (reading.descending || reading.columns.is_some()) {
        let message =
            "--descending and --columns are for lists, and this input names its own powers";
        return Err(Error::Argument(message.into()));
    }
    // What was not recognised as the given syntax has no title that can be trusted.
    let (body, mut warnings) = if has_own_order && syntax != preamble.syntax {
        (Scanner::new(&text), Vec::new())
    } else {
        (preamble.body.clone(), preamble.warnings(reading)?)
    };
    let f = match syntax {
        Syntax::Pol => return read_pol(body, reading, options),
        Syntax::Expression => expression::read(body, reading.decimal_comma == Some(true))?,
        _ => {
            let entries = lists::read(&preamble, reading, Subject::Coefficients)?;
            let length = entries.len();
            if length == 0 {
                return Err(Error::Syntax("there is no polynomial in the input".into()));
            }
            let f = entries.into_poly(reading.descending)?;
            let degree = f.degree().filter(|degree| degree + 1 < length);
            warnings.extend(degree.map(|degree| {
                format!("the degree is {degree}, since the leading coefficient is zero")
            }));
            f
        }
    };
    Ok((f, warnings))
}

/// In a complex `.pol` file `1,5` could be meant as two parts, so a decimal comma needs its flag.
fn read_pol(
    body: Scanner,
    reading: &Reading,
    options: &Options,
) -> Result<(Poly, Vec<String>), Error> {
    if reading.decimal_comma == Some(true) {
        let (text, start) = (body.text().iter(), body.mark());
        let text: Vec<u8> = text.map(|&c| if c == b',' { b'.' } else { c }).collect();
        return pol::read(Scanner::new(&text).at(&text[start..]), options.threads());
    }
    pol::read(body, options.threads()).map_err(|error| match error {
        Error::Syntax(message) if message.contains(',') && message.ends_with("is not a number") => {
            Error::Syntax(message + ": put blanks between numbers, or give --decimal-comma")
        }
        other => other,
    })
}
