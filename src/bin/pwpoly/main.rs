//! The `pwpoly` command: files, messages and exit codes around the library.

mod arguments;
mod generate;

use std::fmt::Display;
use std::fs;
use std::io::{self, BufWriter, Read, StdoutLock, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use pwpoly::{Poly, evaluate, find_roots, format};

use arguments::{Arguments, Command, EvalArguments, RootsArguments};

const FAILED: u8 = 1;
const PARTIAL: u8 = 3;

/// What went wrong, in words for the user.
type Failure = Box<dyn std::error::Error>;

fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Roots(arguments) => roots(&arguments),
        Command::Eval(arguments) => eval(&arguments),
        Command::Gen(arguments) => {
            generate::check(&arguments).unwrap_or_else(|error| error.exit());
            print(|out| generate::write_pol(out, &arguments)).map(|()| ExitCode::SUCCESS)
        }
    };
    outcome.unwrap_or_else(|failure| {
        tell(failure);
        FAILED.into()
    })
}

fn roots(arguments: &RootsArguments) -> Result<ExitCode, Failure> {
    let (common, options) = (&arguments.common, arguments.options()?);
    let f = read_poly(&common.file)?;
    let roots = find_roots(&f, &options).map_err(|error| about(&common.file, error))?;
    print(|out| format::write_roots(out, &roots, common.layout(), &options))?;
    Ok(conclude(roots.shortfall()))
}

fn eval(arguments: &EvalArguments) -> Result<ExitCode, Failure> {
    let (common, options) = (&arguments.common, arguments.options()?);
    if is_standard_input(&common.file) && is_standard_input(&arguments.points) {
        let message = "the polynomial and the points cannot both come from standard input";
        Arguments::command()
            .error(clap::error::ErrorKind::ArgumentConflict, message)
            .exit();
    }
    let f = read_poly(&common.file)?;
    let points = format::read_points(&read(&arguments.points)?)
        .map_err(|error| about(&arguments.points, error))?;
    let values = evaluate(&f, &points, &options)?;
    print(|out| format::write_values(out, &values, common.layout(), &options))?;
    Ok(conclude(values.shortfall()))
}

fn read_poly(path: &Path) -> Result<Poly, Failure> {
    let (f, warnings) =
        format::read_pol_with_warnings(&read(path)?).map_err(|error| about(path, error))?;
    for warning in warnings {
        tell(format_args!("warning: {}", about(path, warning)));
    }
    Ok(f)
}

fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let bytes = if is_standard_input(path) {
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        fs::read(path)
    };
    bytes.map_err(|error| about(path, error))
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Writes to standard output. A reader that stops early, as `head` does, is no failure.
fn print(write: impl FnOnce(&mut BufWriter<StdoutLock>) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("standard output: {error}").into())
        }
        _ => Ok(()),
    }
}

fn conclude(shortfall: Option<&str>) -> ExitCode {
    shortfall.map_or(ExitCode::SUCCESS, |shortfall| {
        tell(format_args!("partial answer: {shortfall}"));
        PARTIAL.into()
    })
}

fn about(path: &Path, message: impl Display) -> Failure {
    if is_standard_input(path) {
        format!("standard input: {message}").into()
    } else {
        format!("{}: {message}", path.display()).into()
    }
}

fn tell(message: impl Display) {
    // If standard error is closed, the exit code is all that is left.
    let _ = writeln!(io::stderr(), "pwpoly: {message}");
}
