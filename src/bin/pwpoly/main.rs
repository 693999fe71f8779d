//! The `pwpoly` command: files, messages and exit codes around the library.

mod arguments;
mod generate;
mod plot;
mod shares;
mod shell;

use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use clap::{CommandFactory, Parser};
use pwpoly::{Approx, Error, Poly, evaluate_discs, evaluate_with_derivative, format};

use arguments::{ApproxArguments, Arguments, Command, EvalArguments};
use shell::output::{Output, Sink};
use shell::roots::RootsArguments;
use shell::supervisor::Supervisor;
use shell::{COMPLETE, Failure, Outcome, conclude, input, leave_to_exit};

fn main() -> ExitCode {
    let start = shell::start();
    let outcome = match Arguments::parse().command {
        Command::Roots { share, arguments } => match share {
            Some(number) => shares::solve(&arguments, number, start),
            None => roots(&arguments, start),
        },
        Command::Merge(arguments) => shares::merge(&arguments, start),
        Command::Eval(arguments) => eval(&arguments, start),
        Command::Approx(arguments) => approx(&arguments, start),
        Command::Plot(arguments) => plot::run(&arguments, start),
        Command::Gen(arguments) => {
            generate::check(&arguments).unwrap_or_else(|error| error.exit());
            print(|out| generate::write_pol(out, &arguments)).map(|()| COMPLETE)
        }
        Command::Completions { shell } => completions(shell),
        Command::Manual { folder } => manual(&folder),
    };
    shell::exit_code(outcome).into()
}

fn roots(arguments: &RootsArguments, start: Instant) -> Outcome {
    let options = arguments.options()?;
    let problem = arguments.read(&options)?;
    arguments.solve(
        problem,
        Supervisor::new(&options, &arguments.common.effort, start),
    )
}

fn eval(arguments: &EvalArguments, start: Instant) -> Outcome {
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

fn approx(arguments: &ApproxArguments, start: Instant) -> Outcome {
    let (common, options) = (&arguments.common, arguments.options()?);
    let f = common.input.polynomial(None, &options)?;
    let approx = Approx::new(
        &f,
        &Supervisor::new(&options, &common.effort, start).options(),
    )?;
    print(|out| format::write_pieces(out, &approx, arguments.pieces(), common.layout()))?;
    Ok(COMPLETE)
}

fn completions(shell: clap_complete::Shell) -> Outcome {
    // The generator would panic at a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "pwpoly", &mut script);
    print(|out| out.write_all(&script)).map(|()| COMPLETE)
}

fn manual(folder: &Path) -> Outcome {
    fs::create_dir_all(folder)
        .and_then(|()| clap_mangen::generate_to(Arguments::command(), folder))
        .map_err(|error| input::about(folder, error))?;
    Ok(COMPLETE)
}

fn print(write: impl FnOnce(&mut Sink) -> io::Result<()>) -> Result<(), Failure> {
    Output::new(None).write(write)
}
