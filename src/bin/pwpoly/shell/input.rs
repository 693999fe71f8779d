//! Where the polynomial and the points come from, and the flags that say how to read them.

use std::fmt::Display;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use pwpoly::format::{self, Points, Reading, Syntax};
use pwpoly::{Error, Mag, Options, Poly, Real};

use super::{Failure, file, misuse, tell};

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct Input {
    /// The polynomial: a .pol file, a list of coefficients, CSV, JSON or an expression; - is standard
    /// input
    #[arg(default_value = "-", help_heading = None::<&str>)]
    pub file: PathBuf,
    /// The polynomial itself, such as "3x^2 - x/4 + 1e-9"
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["file", "input", "descending", "columns"])]
    expression: Option<String>,
    /// Its coefficients, constant term first, such as "-2,0,1"
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["file", "input", "expression"])]
    coefficients: Option<String>,
    /// The syntax of the polynomial [default: found from the content]
    #[arg(long, value_name = "SYNTAX", ignore_case = true, value_parser = syntax())]
    input: Option<Syntax>,
    /// A list of coefficients, or of their radii, starts with the leading one, as in NumPy and MATLAB
    #[arg(long, visible_alias = "reverse")]
    descending: bool,
    /// What the columns hold, such as power,re,im; the other names are radius and skip
    #[arg(long, value_name = "NAMES")]
    columns: Option<String>,
    /// 1,5 is one and a half, in the polynomial and in points
    #[arg(long)]
    decimal_comma: bool,
    /// 1,5 is two numbers
    #[arg(long, conflicts_with = "decimal_comma")]
    decimal_point: bool,
    /// Let each coefficient be off by R; the answer holds for all such polynomials
    #[arg(long, value_name = "R", value_parser = radius, allow_hyphen_values = true)]
    radius: Option<Mag>,
    /// Let each coefficient be off by R times its modulus
    #[arg(long, value_name = "R", value_parser = radius, allow_hyphen_values = true)]
    relative_radius: Option<Mag>,
    /// A file with the radius of each coefficient, one a line, constant term first
    #[arg(long, value_name = "FILE")]
    radii: Option<PathBuf>,
}

fn syntax() -> impl TypedValueParser<Value = Syntax> {
    PossibleValuesParser::new(["pol", "list", "csv", "json", "expression"])
        .try_map(|name| name.parse())
}

fn radius(text: &str) -> Result<Mag, Error> {
    text.parse::<Real>()?.to_radius()
}

impl Input {
    /// The polynomial, with the sum of the radii that the flags give it. It cannot share
    /// standard input with its radii or the `points`.
    pub fn polynomial(&self, points: Option<&Path>, options: &Options) -> Result<Poly, Failure> {
        self.check_standard_input(points)?;
        let bytes = match self.text() {
            Some(text) => text.clone().into_bytes(),
            None => read(&self.file, options)?,
        };
        let mut reading = self.reading();
        reading.syntax = self
            .input
            .or(self.expression.as_ref().map(|_| Syntax::Expression));
        (reading.descending, reading.columns) = (self.descending, self.columns.clone());
        let (mut f, warnings) = format::read_polynomial(&bytes, &reading, options)
            .map_err(|error| self.about(error))?;
        warnings
            .into_iter()
            .for_each(|warning| warn(self.about(warning)));
        if let Some(path) = &self.radii {
            self.add_radii(&mut f, &read(path, options)?)
                .map_err(|error| about(path, error))?;
        }
        Ok(match [self.radius, self.relative_radius] {
            [None, None] => f,
            [absolute, relative] => {
                f.widened(absolute.unwrap_or(Mag::ZERO), relative.unwrap_or(Mag::ZERO))?
            }
        })
    }

    fn add_radii(&self, f: &mut Poly, bytes: &[u8]) -> Result<(), Error> {
        let mut radii = format::read_radii(bytes)?;
        let (found, degree) = (radii.len(), f.degree().unwrap_or(0));
        if found != degree + 1 {
            return Err(Error::Syntax(format!(
                "degree {degree} needs {} radii, not {found}",
                degree + 1
            )));
        }
        if !f.is_exact() {
            return Err(Error::Argument(
                "the polynomial has radii of its own".into(),
            ));
        }
        if self.descending {
            radii.reverse();
        }
        (radii.into_iter().enumerate()).try_for_each(|(power, radius)| f.set_radius(power, radius))
    }

    pub fn points(&self, path: &Path, options: &Options) -> Result<Points, Failure> {
        let (points, warnings) = format::read_points_as(&read(path, options)?, &self.reading())
            .map_err(|error| about(path, error))?;
        warnings
            .into_iter()
            .for_each(|warning| warn(about(path, warning)));
        Ok(points)
    }

    /// What holds for all files.
    fn reading(&self) -> Reading {
        let mut reading = Reading::default();
        reading.decimal_comma =
            (self.decimal_comma || self.decimal_point).then_some(self.decimal_comma);
        reading
    }

    fn text(&self) -> Option<&String> {
        self.expression.as_ref().or(self.coefficients.as_ref())
    }

    /// A message about the polynomial.
    pub fn about(&self, message: impl Display) -> Failure {
        match (&self.expression, &self.coefficients) {
            (Some(_), _) => format!("--expression: {message}").into(),
            (_, Some(_)) => format!("--coefficients: {message}").into(),
            _ => about(&self.file, message),
        }
    }

    fn check_standard_input(&self, points: Option<&Path>) -> Result<(), Failure> {
        let inputs = [
            ("polynomial", self.text().is_none().then_some(&*self.file)),
            ("radii", self.radii.as_deref()),
            ("points", points),
        ];
        let mut piped = inputs.iter().filter(|(_, path)| path.is_some_and(is_dash));
        if let (Some((first, _)), Some((second, _))) = (piped.next(), piped.next()) {
            return Err(misuse(format_args!(
                "the {first} and the {second} cannot both come from standard input"
            )));
        }
        Ok(())
    }
}

fn read(path: &Path, options: &Options) -> Result<Vec<u8>, Failure> {
    let bytes = if is_dash(path) {
        if io::stdin().is_terminal() {
            tell("reading standard input until Ctrl-D");
        }
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        file::read(path, options.threads())
    };
    bytes.map_err(|error| about(path, error))
}

pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn about(path: &Path, message: impl Display) -> Failure {
    if is_dash(path) {
        format!("standard input: {message}").into()
    } else {
        format!("{}: {message}", path.display()).into()
    }
}

fn warn(warning: Failure) {
    tell(format_args!("warning: {warning}"));
}
