//! The flags of a search for roots, and the printing of its answer.

use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::{Args, value_parser};
use pwpoly::format::{self, Layout, RootsWriter};
use pwpoly::{Complex, Error, MAX_FIXED_BITS, Options, Poly, Real, Roots};

use super::flags::{Common, MAX_DIGITS, bits};
use super::output::Output;
use super::selection::Selection;
use super::supervisor::Supervisor;
use super::{Failure, Outcome, conclude, leave_to_exit};

#[derive(Args)]
pub struct RootsArguments {
    /// Make each radius at most 2^-N times the modulus of its centre [default: 53]
    #[arg(long, value_name = "N", value_parser = bits())]
    bits: Option<u64>,
    /// Make each radius at most 10^-N times the modulus of its centre
    #[arg(long, value_name = "N", conflicts_with = "bits")]
    #[arg(value_parser = value_parser!(u64).range(1..=MAX_DIGITS))]
    digits: Option<u64>,
    /// Give distinct roots distinct discs; alone, this asks for no accuracy
    #[arg(long)]
    isolate: bool,
    /// Print the roots of condition number up to 2^M, to M bits, in discs from which Newton's
    /// method converges
    #[arg(long, value_name = "M", conflicts_with_all = ["bits", "digits", "isolate", "max_bits"])]
    #[arg(conflicts_with_all = ["selection", "count"])]
    #[arg(value_parser = value_parser!(u64).range(1..=MAX_FIXED_BITS))]
    pub basins: Option<u64>,
    /// Begin the search at the guesses in a points file, such as the CSV of an earlier run
    #[arg(long, value_name = "FILE", conflicts_with_all = ["basins", "count"])]
    pub start: Option<PathBuf>,
    /// Print the roots as they are proved, in no order, which takes far less memory
    #[arg(long, conflicts_with_all = ["selection", "count", "condition", "basins", "start"])]
    pub unsorted: bool,
    #[command(flatten)]
    pub report: Report,
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub selection: Selection,
}

/// What is printed about the roots, where, and in how much memory.
#[derive(Args)]
pub struct Report {
    /// Print the relative condition number of each root too
    #[arg(long)]
    condition: bool,
    /// Print only the number of roots, with multiplicity
    #[arg(long, conflicts_with = "condition")]
    pub count: bool,
    /// Write to a file, which appears only once all is written
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Stay within about this much memory, such as 500M or 4G, at some cost in time
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub memory: Option<u64>,
}

/// The units are powers of 1000, or of 1024 with an `i`.
fn size(text: &str) -> Result<u64, &'static str> {
    let upper = text.to_ascii_uppercase();
    let (number, unit) = upper.split_at(upper.trim_end_matches(char::is_alphabetic).len());
    let unit = unit.strip_suffix('B').unwrap_or(unit);
    let (unit, base) = unit
        .strip_suffix('I')
        .map_or((unit, 1e3f64), |unit| (unit, 1024.0));
    let power = ["", "K", "M", "G", "T"]
        .iter()
        .position(|&known| known == unit);
    let bytes =
        (number.trim().parse::<f64>().ok().zip(power)).map(|(x, n)| x * base.powi(n as i32));
    // A bare 500 is more likely meant as megabytes than as bytes.
    let bytes = bytes.filter(|&bytes| bytes >= 1e6);
    bytes
        .map(|bytes| bytes as u64)
        .ok_or("write a size of at least 1M, such as 500M, 4G or 4GiB")
}

/// A polynomial, and the guesses at its roots.
pub type Problem = (Poly, Vec<Complex<Real>>);

impl RootsArguments {
    pub fn options(&self) -> Result<Options, Error> {
        let mut options = self.common.effort.options(self.bits, self.digits)?;
        options.set_isolate(self.isolate);
        options.set_memory(self.report.memory);
        self.selection.apply(&mut options);
        Ok(options)
    }

    /// Reads the input, after checking that the output can be written.
    pub fn read(&self, options: &Options) -> Result<Problem, Failure> {
        self.report
            .output()
            .check(std::slice::from_ref(&self.common.input.file))?;
        let (input, guesses) = (&self.common.input, self.start.as_deref());
        let f = input.polynomial(guesses, options)?;
        let guesses = guesses
            .map(|path| input.points(path, options))
            .transpose()?;
        Ok((f, guesses.unwrap_or_default().centres))
    }

    /// Does all the work in this process.
    pub fn solve(&self, (f, guesses): Problem, supervisor: Supervisor) -> Outcome {
        let (input, layout) = (&self.common.input, self.common.layout());
        let options = supervisor.options();
        if self.unsorted {
            return self.stream(&f, supervisor);
        } else if self.report.count {
            let count = pwpoly::count_roots(&f, &options).map_err(|error| input.about(error))?;
            drop(supervisor);
            return self.report.print_count(&count, layout);
        }
        let roots = match self.basins {
            Some(m) => pwpoly::find_basins(&f, m, &options),
            None => pwpoly::find_roots_near(&f, &guesses, &options),
        };
        leave_to_exit(f);
        let roots = roots.map_err(|error| input.about(advised(error)))?;
        self.report.print(roots, layout, supervisor)
    }

    fn stream(&self, f: &Poly, mut supervisor: Supervisor) -> Outcome {
        let (output, mut outcome) = (self.report.output(), None);
        if output.is_terminal() {
            supervisor.hide_progress();
        }
        let options = supervisor.options();
        let written = output.write(|out| {
            let (mut writer, mut written) = (RootsWriter::new(out, self.common.layout()), Ok(()));
            let count = pwpoly::stream_roots(f, &options, |roots| {
                written = writer.write(&roots, &options);
                written
                    .as_ref()
                    .map_or(ControlFlow::Break(()), |()| ControlFlow::Continue(()))
            });
            written?;
            match outcome.insert(count) {
                Ok(count) => writer.finish(count.shortfall()),
                Err(error) => Err(std::io::Error::other(error.clone())),
            }
        });
        drop(supervisor);
        let count = outcome
            .transpose()
            .map_err(|error| self.common.input.about(error))?;
        written?;
        Ok(conclude(count.as_ref().and_then(|count| count.shortfall())))
    }
}

fn advised(error: Error) -> String {
    match error {
        Error::Memory(message) if message.contains("for the roots at") => {
            message + "; --unsorted may need far less"
        }
        _ => error.to_string(),
    }
}

impl Report {
    pub fn output(&self) -> Output<'_> {
        Output::new(self.output.as_deref())
    }

    fn print_count(&self, count: &pwpoly::Count, layout: Layout) -> Outcome {
        (self.output()).write(|out| format::write_count(out, count, layout))?;
        Ok(conclude(count.shortfall()))
    }

    pub fn print(&self, roots: Roots, layout: Layout, supervisor: Supervisor) -> Outcome {
        let options = supervisor.options();
        let (roots, conditions) = if self.condition {
            let (roots, conditions) = roots.with_conditions(&options)?;
            (roots, Some(conditions))
        } else {
            (roots, None)
        };
        drop(supervisor);
        if self.count {
            return self.print_count(&roots.count(), layout);
        }
        let conditions = conditions.as_deref();
        (self.output())
            .write(|out| format::write_roots(out, &roots, conditions, layout, &options))?;
        let code = conclude(roots.shortfall());
        leave_to_exit(roots);
        Ok(code)
    }
}
