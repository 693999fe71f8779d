//! The `pwpoly` command: files, messages and exit codes around the library.

mod arguments;
mod file;
mod generate;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod heap;
mod selection;

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::os::fd::AsFd;
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use pwpoly::{
    Approx, Mag, Options, Poly, count_roots, evaluate_discs, find_basins, find_roots,
    find_roots_near, format,
};

use arguments::{ApproxArguments, Arguments, Command, Common, EvalArguments, RootsArguments};

const FAILED: u8 = 1;
const PARTIAL: u8 = 3;

/// What went wrong, in words for the user.
type Failure = Box<dyn std::error::Error>;

fn main() -> ExitCode {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    heap::prepare();
    let outcome = match Arguments::parse().command {
        Command::Roots(arguments) => roots(&arguments),
        Command::Eval(arguments) => eval(&arguments),
        Command::Approx(arguments) => approx(&arguments),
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
    check_standard_input(common, arguments.start.as_deref());
    let f = read_balls(common, &options)?;
    if arguments.count {
        let count = count_roots(&f, &options).map_err(|error| about(&common.file, error))?;
        print(|out| format::write_count(out, &count, common.layout()))?;
        return Ok(conclude(count.shortfall()));
    }
    let roots = match (arguments.basins, &arguments.start) {
        (Some(m), _) => find_basins(&f, m, &options),
        (None, Some(path)) => find_roots_near(&f, &read_points(path, &options)?.centres, &options),
        (None, None) => find_roots(&f, &options),
    }
    .map_err(|error| about(&common.file, error))?;
    let conditions = arguments
        .condition
        .then(|| roots.conditions(&options))
        .transpose()?;
    print(|out| {
        format::write_roots(
            out,
            &roots,
            conditions.as_deref(),
            common.layout(),
            &options,
        )
    })?;
    let code = conclude(roots.shortfall());
    leave_to_exit((f, roots));
    Ok(code)
}

fn eval(arguments: &EvalArguments) -> Result<ExitCode, Failure> {
    let (common, options) = (&arguments.common, arguments.options()?);
    check_standard_input(common, Some(&arguments.points));
    let f = read_balls(common, &options)?;
    let points = read_points(&arguments.points, &options)?;
    let evaluate = |f: &Poly| match arguments.ring_width {
        Some(_) => {
            Approx::new(f, &options)?.evaluate_discs(&points.centres, &points.radii, &options)
        }
        None => evaluate_discs(f, &points.centres, &points.radii, &options),
    };
    let values = evaluate(&f)?;
    let derivatives = arguments
        .derivative
        .then(|| evaluate(&f.derivative()?))
        .transpose()?;
    let columns = format::ValueColumns {
        values: &values,
        derivatives: derivatives.as_ref(),
        statuses: arguments.shows_statuses(),
    };
    print(|out| format::write_values(out, columns, common.layout(), &options))?;
    let code = conclude(columns.shortfall().as_deref());
    leave_to_exit((f, points, values, derivatives));
    Ok(code)
}

fn approx(arguments: &ApproxArguments) -> Result<ExitCode, Failure> {
    let (common, options) = (&arguments.common, arguments.options()?);
    check_standard_input(common, None);
    let approx = Approx::new(&read_balls(common, &options)?, &options)?;
    print(|out| format::write_pieces(out, &approx, arguments.pieces(), common.layout()))?;
    Ok(ExitCode::SUCCESS)
}

/// Exits if two inputs would come from standard input.
fn check_standard_input(common: &Common, points: Option<&Path>) {
    let inputs = [
        ("polynomial", Some(&*common.file)),
        ("radii", common.radii.as_deref()),
        ("points", points),
    ];
    let mut piped = inputs
        .iter()
        .filter(|(_, path)| path.is_some_and(is_standard_input));
    if let (Some((first, _)), Some((second, _))) = (piped.next(), piped.next()) {
        let message = format!("the {first} and the {second} cannot both come from standard input");
        Arguments::command()
            .error(clap::error::ErrorKind::ArgumentConflict, message)
            .exit();
    }
}

/// The polynomial, with the sum of the radii that the flags give it.
fn read_balls(common: &Common, options: &Options) -> Result<Poly, Failure> {
    let mut f = read_poly(&common.file, options)?;
    if let Some(path) = &common.radii {
        let radii =
            format::read_radii(&read(path, options)?).map_err(|error| about(path, error))?;
        let (found, degree) = (radii.len(), f.degree().unwrap_or(0));
        if found != degree + 1 {
            let message = format!("degree {degree} needs {} radii, not {found}", degree + 1);
            return Err(about(path, message));
        }
        for (power, radius) in radii.into_iter().enumerate() {
            f.set_radius(power, radius)
                .map_err(|error| about(path, error))?;
        }
    }
    Ok(match [common.radius, common.relative_radius] {
        [None, None] => f,
        [absolute, relative] => {
            f.widened(absolute.unwrap_or(Mag::ZERO), relative.unwrap_or(Mag::ZERO))?
        }
    })
}

fn read_poly(path: &Path, options: &Options) -> Result<Poly, Failure> {
    let (f, warnings) = format::read_pol_with_options(&read(path, options)?, options)
        .map_err(|error| about(path, error))?;
    for warning in warnings {
        tell(format_args!("warning: {}", about(path, warning)));
    }
    Ok(f)
}

fn read_points(path: &Path, options: &Options) -> Result<format::Points, Failure> {
    format::read_points(&read(path, options)?).map_err(|error| about(path, error))
}

fn read(path: &Path, options: &Options) -> Result<Vec<u8>, Failure> {
    let bytes = if is_standard_input(path) {
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        file::read(path, options.threads())
    };
    bytes.map_err(|error| about(path, error))
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Writes to standard output. A reader that stops early, as `head` does, is no failure.
fn print(write: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>) -> Result<(), Failure> {
    // `Stdout` itself would split each write at its last line end.
    let outcome = io::stdout().as_fd().try_clone_to_owned().and_then(|file| {
        let mut out = BufWriter::with_capacity(1 << 15, File::from(file));
        write(&mut out).and_then(|()| out.flush())
    });
    match outcome {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("standard output: {error}").into())
        }
        _ => Ok(()),
    }
}

/// The system frees memory at once, where a drop would visit every number.
fn leave_to_exit<T>(data: T) {
    std::mem::forget(data);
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
