//! The `mpsolve` command: MPSolve's files, messages and exit codes around pwpoly.

mod arguments;

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::ExitCode;

use pwpoly::Poly;
use pwpoly::format::read_pol_with_warnings;
use pwpoly_mps::solver::solve;
use pwpoly_mps::text::{parse_expression, read_starting_points, write_solution};

use arguments::Arguments;

const VERSION: &str = "MPSolve 3.2.1";
const USAGE: &str = include_str!("usage.txt");

/// Why the command ends with exit code 1.
enum Failure {
    /// The usage is to be shown, and the reason unless the user asked for it.
    Usage(Option<String>),
    Error(String),
}

impl From<pwpoly::Error> for Failure {
    fn from(error: pwpoly::Error) -> Self {
        Self::Error(error.to_string())
    }
}

fn main() -> ExitCode {
    match Arguments::parse(std::env::args_os().skip(1)).and_then(run) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Error(message)) => tell("! MPSolve encountered an error: ", message),
        Err(Failure::Usage(reason)) => {
            let _ = io::stdout().write_all(USAGE.as_bytes());
            if let Some(reason) = reason {
                tell("mpsolve: ", reason);
            }
        }
    }
    ExitCode::FAILURE
}

fn run(mut arguments: Arguments) -> Result<(), Failure> {
    if arguments.wants_version {
        return print(|out| writeln!(out, "{VERSION}"));
    }
    let f = match &arguments.expression {
        Some(expression) => parse_expression(expression)?,
        None => read_polynomial(arguments.file.as_deref())?,
    };
    if let Some(path) = &arguments.starting_points {
        let bytes = fs::read(path).map_err(|error| about(path, error))?;
        arguments.settings.starting_points =
            read_starting_points(&bytes).map_err(|error| about(path, error))?;
    }
    if let Some(path) = &arguments.log {
        File::create(path).map_err(|error| about(path, error))?;
    }
    let solution = solve(&f, &arguments.settings)?;
    if let Some(shortfall) = &solution.shortfall {
        tell(" Warning: ", shortfall);
    }
    print(|out| write_solution(out, &solution, &arguments.settings, arguments.format))
}

fn read_polynomial(file: Option<&Path>) -> Result<Poly, Failure> {
    let name = file.unwrap_or("standard input".as_ref());
    let mut bytes = Vec::new();
    match file {
        Some(path) => File::open(path).and_then(|mut file| file.read_to_end(&mut bytes)),
        None => io::stdin().read_to_end(&mut bytes),
    }
    .map_err(|error| about(name, error))?;
    let (f, warnings) = read_pol_with_warnings(&bytes).map_err(|error| about(name, error))?;
    for warning in warnings {
        tell(" Warning: ", warning);
    }
    Ok(f)
}

/// A reader that stops early, such as `head`, is no failure.
fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    match write(&mut io::stdout().lock()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(about("standard output".as_ref(), error))
        }
        _ => Ok(()),
    }
}

/// Unlike `eprintln!`, it does not panic if standard error is closed.
fn tell(prefix: &str, message: impl Display) {
    let _ = writeln!(io::stderr(), "{prefix}{message}");
}

fn about(path: &Path, error: impl Display) -> Failure {
    Failure::Error(format!("{}: {error}", path.display()))
}
