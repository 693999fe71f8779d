//! The flags of the command.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::RangedU64ValueParser;
use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
use pwpoly::format::{Layout, Pieces};
use pwpoly::{Error, MAX_FIXED_BITS, Options, Poly, Real};

use crate::generate::Family;
use crate::input::Input;
use crate::plot::PlotArguments;
use crate::selection::Selection;

/// An upper bound on `log2(10)`, as a fraction.
const BITS_PER_DIGIT: (u64, u64) = (33_219_281, 10_000_000);
const MAX_DIGITS: u64 = Options::MAX_BITS * BITS_PER_DIGIT.1 / BITS_PER_DIGIT.0;

const EXAMPLES: &str = "Examples:
  pwpoly roots -e 'x^3 - 2x - 5' --digits 100
  pwpoly roots coefficients.csv --real --format json
  pwpoly gen flat --degree 1000 | pwpoly plot -o roots.svg";
const EXIT_CODES: &str = "Exit codes: 0 complete, 1 bad input or I/O, 2 usage, \
                          3 a true but partial answer.";

/// Finds all roots of a polynomial and evaluates it, with proof.
#[derive(Parser)]
#[command(name = "pwpoly", version, after_help = format!("{EXAMPLES}\n\n{EXIT_CODES}"))]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print disjoint discs that hold all the roots, or the selected ones
    #[command(after_help = EXIT_CODES)]
    Roots(RootsArguments),
    /// Print a disc that holds the value at each point
    #[command(after_help = EXIT_CODES)]
    Eval(EvalArguments),
    /// Print the rings, sectors or expansions of the piecewise approximation
    Approx(ApproxArguments),
    /// Print a polynomial from the paper's experiments, or a classical hard one, as a .pol file
    Gen(GenArguments),
    /// Draw the roots, the Newton polygon, or the rings and sectors, as an SVG file
    #[command(after_help = EXIT_CODES)]
    Plot(PlotArguments),
    /// Print the completions of this command for a shell
    Completions { shell: clap_complete::Shell },
    /// Write the manual pages of this command into a folder
    Manual { folder: PathBuf },
}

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
    /// Print the relative condition number of each root too
    #[arg(long)]
    pub condition: bool,
    /// Begin the search at the guesses in a points file, such as the CSV of an earlier run
    #[arg(long, value_name = "FILE", conflicts_with_all = ["basins", "count"])]
    pub start: Option<PathBuf>,
    /// Print only the number of roots, with multiplicity
    #[arg(long, conflicts_with = "condition")]
    pub count: bool,
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    selection: Selection,
}

#[derive(Args)]
pub struct EvalArguments {
    /// A file with one point a line, "re im", "re,im" or "1+2i", or - for standard input; under the header
    /// "re,im,radius", the points have radii
    #[arg(long, value_name = "FILE")]
    pub points: PathBuf,
    /// Make each radius at most 2^-N times the sum of |f_j| |z|^j [default: 53]
    #[arg(long, value_name = "N", value_parser = bits())]
    bits: Option<u64>,
    /// Make each radius at most 10^-N times that sum
    #[arg(long, value_name = "N", conflicts_with = "bits")]
    #[arg(value_parser = value_parser!(u64).range(1..=MAX_DIGITS))]
    digits: Option<u64>,
    /// Measure each radius against the value itself instead of that sum; implies --status
    #[arg(long)]
    relative: bool,
    /// Print the value of the derivative too
    #[arg(long)]
    pub derivative: bool,
    /// Add a CSV column that says whether each value is accurate, may be zero or is too wide
    #[arg(long)]
    status: bool,
    /// Use the paper's rings, with its parameter c from 1/8 to 8
    #[arg(long, value_name = "C", value_parser = ring_width)]
    pub ring_width: Option<f64>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(mut_arg("max_bits", |arg| arg.hide(true)))]
pub struct ApproxArguments {
    /// Approximate within 2^-N times the sum of |f_j| |z|^j [default: 53]
    #[arg(long, value_name = "N", value_parser = bits())]
    bits: Option<u64>,
    /// Use the paper's rings, with its parameter c from 1/8 to 8
    #[arg(long, value_name = "C", value_parser = ring_width)]
    ring_width: Option<f64>,
    /// The table to print
    #[arg(long, default_value = "rings")]
    show: Show,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct GenArguments {
    /// The kind of polynomial; any random integers are from -256 to 256
    pub family: Family,
    /// The degree of the polynomial
    #[arg(long, value_name = "D")]
    #[arg(value_parser = value_parser!(u32).range(0..=Poly::MAX_DEGREE as i64))]
    pub degree: u32,
    /// The same seed gives the same file [default: 1]
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
    /// Draw imaginary parts too
    #[arg(long)]
    pub complex: bool,
    /// Write a resultant's integers in full, instead of to 17 digits
    #[arg(long)]
    pub exact: bool,
}

#[derive(Args)]
pub struct Common {
    /// The layout of the output
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    pub effort: Effort,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Effort {
    /// Give a partial answer rather than raise the precision beyond about N bits [default:
    /// (2048 + goal)(degree + 4) for roots, 8192 + 4 goal for values]
    #[arg(long, value_name = "N", value_parser = bits())]
    max_bits: Option<u64>,
    /// Stop after so many seconds with what is proved by then, as Ctrl-C does
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// Use at most N threads, or one for each core if N is 0; the output is the same
    #[arg(long, value_name = "N", default_value_t = 0)]
    threads: usize,
    /// Show no progress bar, even on a terminal
    #[arg(long)]
    pub no_progress: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Csv,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
enum Show {
    Rings,
    Sectors,
    Expansions,
}

pub fn bits() -> RangedU64ValueParser {
    value_parser!(u64).range(1..=Options::MAX_BITS)
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let seconds = seconds.ok_or("write a positive number of seconds")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

/// A width need not be exact, so a fraction is rounded.
pub fn ring_width(text: &str) -> Result<f64, Error> {
    let width = text.parse::<Real>()?.to_rational()?.to_f64();
    Options::default().set_ring_width(Some(width))?;
    Ok(width)
}

impl RootsArguments {
    pub fn options(&self) -> Result<Options, Error> {
        let mut options = self.common.effort.options(self.bits, self.digits)?;
        options.set_isolate(self.isolate);
        self.selection.apply(&mut options);
        Ok(options)
    }
}

impl EvalArguments {
    pub fn options(&self) -> Result<Options, Error> {
        let mut options = self.common.effort.options(self.bits, self.digits)?;
        options.set_relative(self.relative);
        options.set_ring_width(self.ring_width)?;
        Ok(options)
    }

    pub fn shows_statuses(&self) -> bool {
        self.status || self.relative
    }
}

impl ApproxArguments {
    pub fn options(&self) -> Result<Options, Error> {
        let mut options = self.common.effort.options(self.bits, None)?;
        options.set_ring_width(self.ring_width)?;
        Ok(options)
    }

    pub fn pieces(&self) -> Pieces {
        match self.show {
            Show::Rings => Pieces::Rings,
            Show::Sectors => Pieces::Sectors,
            Show::Expansions => Pieces::Expansions,
        }
    }
}

impl Effort {
    pub fn options(&self, bits: Option<u64>, digits: Option<u64>) -> Result<Options, Error> {
        let to_bits = |digits: u64| (digits * BITS_PER_DIGIT.0).div_ceil(BITS_PER_DIGIT.1);
        let mut options = Options::default();
        options.set_threads(self.threads);
        if let Some(bits) = self.max_bits {
            options.set_max_bits(bits)?;
        }
        if let Some(bits) = bits.or(digits.map(to_bits)) {
            options.set_bits(bits)?;
        }
        Ok(options)
    }
}

impl Common {
    pub fn layout(&self) -> Layout {
        match self.format {
            Format::Text => Layout::Text,
            Format::Csv => Layout::Csv,
            Format::Json => Layout::Json,
        }
    }
}
