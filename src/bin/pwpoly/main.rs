//! The `pwpoly` command: files, messages and exit codes around the library.

mod arguments;
mod file;
mod generate;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod heap;
mod input;
mod plot;
mod selection;
mod supervisor;

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::os::fd::AsFd;
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use clap::{CommandFactory, Parser};
use pwpoly::{
    Approx, Error, Poly, count_roots, evaluate_discs, evaluate_with_derivative, find_basins,
    find_roots_near, format,
};

use arguments::{ApproxArguments, Arguments, Command, EvalArguments, RootsArguments};
use supervisor::Supervisor;

const FAILED: u8 = 1;
const PARTIAL: u8 = 3;

/// What went wrong, in words for the user.
type Failure = Box<dyn std::error::Error>;

fn main() -> ExitCode {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    heap::prepare();
    let start = Instant::now();
    let outcome = match Arguments::parse().command {
        Command::Roots(arguments) => roots(&arguments, start),
        Command::Eval(arguments) => eval(&arguments, start),
        Command::Approx(arguments) => approx(&arguments, start),
        Command::Plot(arguments) => plot::run(&arguments, start),
        Command::Gen(arguments) => {
            generate::check(&arguments).unwrap_or_else(|error| error.exit());
            print(|out| generate::write_pol(out, &arguments)).map(|()| ExitCode::SUCCESS)
        }
        Command::Completions { shell } => completions(shell),
        Command::Manual { folder } => manual(&folder),
    };
    outcome.unwrap_or_else(|failure| {
        tell(failure);
        FAILED.into()
    })
}

fn roots(arguments: &RootsArguments, start: Instant) -> Result<ExitCode, Failure> {
    let (common, options) = (&arguments.common, arguments.options()?);
    let (input, guesses) = (&common.input, arguments.start.as_deref());
    let f = input.polynomial(guesses, &options)?;
    let guesses = guesses
        .map(|path| input.points(path, &options))
        .transpose()?
        .unwrap_or_default();

    let supervisor = Supervisor::new(&options, &common.effort, start);
    if arguments.count {
        let count = count_roots(&f, &supervisor.options()).map_err(|error| input.about(error))?;
        drop(supervisor);
        print(|out| format::write_count(out, &count, common.layout()))?;
        return Ok(conclude(count.shortfall()));
    }
    let roots = match arguments.basins {
        Some(m) => find_basins(&f, m, &supervisor.options()),
        None => find_roots_near(&f, &guesses.centres, &supervisor.options()),
    }
    .map_err(|error| input.about(error))?;
    let (roots, conditions) = if arguments.condition {
        let (roots, conditions) = roots.with_conditions(&supervisor.options())?;
        (roots, Some(conditions))
    } else {
        (roots, None)
    };
    drop(supervisor);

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

fn eval(arguments: &EvalArguments, start: Instant) -> Result<ExitCode, Failure> {
    let (common, options) = (&arguments.common, arguments.options()?);
    let f = common.input.polynomial(Some(&arguments.points), &options)?;
    let points = common.input.points(&arguments.points, &options)?;

    let supervisor = Supervisor::new(&options, &common.effort, start);
    let (centres, radii) = (&points.centres, &points.radii);
    let by_rings = |f: &Poly| {
        Approx::new(f, &supervisor.options())?.evaluate_discs(centres, radii, &supervisor.options())
    };
    let both_by_rings = |_| {
        Ok((
            by_rings(&f)?,
            arguments
                .derivative
                .then(|| by_rings(&f.derivative()?))
                .transpose()?,
        ))
    };
    let (values, derivatives) = match arguments.ring_width.map(both_by_rings) {
        // After a stop, these only mark each value as not reached.
        None | Some(Err(Error::Stopped(_))) if arguments.derivative => {
            let [values, derivatives] =
                evaluate_with_derivative(&f, centres, radii, &supervisor.options())?;
            (values, Some(derivatives))
        }
        None | Some(Err(Error::Stopped(_))) => (
            evaluate_discs(&f, centres, radii, &supervisor.options())?,
            None,
        ),
        Some(outcome) => outcome?,
    };
    drop(supervisor);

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

fn approx(arguments: &ApproxArguments, start: Instant) -> Result<ExitCode, Failure> {
    let (common, options) = (&arguments.common, arguments.options()?);
    let f = common.input.polynomial(None, &options)?;
    let approx = Approx::new(
        &f,
        &Supervisor::new(&options, &common.effort, start).options(),
    )?;
    print(|out| format::write_pieces(out, &approx, arguments.pieces(), common.layout()))?;
    Ok(ExitCode::SUCCESS)
}

fn completions(shell: clap_complete::Shell) -> Result<ExitCode, Failure> {
    // The generator would panic at a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "pwpoly", &mut script);
    print(|out| out.write_all(&script)).map(|()| ExitCode::SUCCESS)
}

fn manual(folder: &Path) -> Result<ExitCode, Failure> {
    fs::create_dir_all(folder)
        .and_then(|()| clap_mangen::generate_to(Arguments::command(), folder))
        .map_err(|error| input::about(folder, error))?;
    Ok(ExitCode::SUCCESS)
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

fn tell(message: impl Display) {
    // If standard error is closed, the exit code is all that is left.
    let _ = writeln!(io::stderr(), "pwpoly: {message}");
}
