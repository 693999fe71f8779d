//! The flags of the command.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
use pwpoly::format::Pieces;
use pwpoly::{Error, Options, Poly, Real};

use crate::generate::Family;
use crate::plot::PlotArguments;
use crate::shares::{MergeArguments, ShareNumber};
use crate::shell::flags::{Common, EXIT_CODES, MAX_DIGITS, bits};
use crate::shell::roots::RootsArguments;

const EXAMPLES: &str = "Examples:
  pwpoly roots -e 'x^3 - 2x - 5' --digits 100
  pwpoly roots coefficients.csv --real --format json
  pwpoly gen flat --degree 1000 | pwpoly plot -o roots.svg";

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
    Roots {
        /// Solve only share I of N, counted from 1, and write it for "pwpoly merge"
        #[arg(long, value_name = "I/N")]
        #[arg(conflicts_with_all = ["selection", "count", "condition", "basins", "start", "unsorted"])]
        share: Option<ShareNumber>,
        #[command(flatten)]
        arguments: RootsArguments,
    },
    /// Join the shares of "roots --share", prove that they have all the roots, and print those
    #[command(after_help = EXIT_CODES)]
    Merge(MergeArguments),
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

#[derive(Clone, Copy, ValueEnum)]
enum Show {
    Rings,
    Sectors,
    Expansions,
}

/// A width need not be exact, so a fraction is rounded.
pub fn ring_width(text: &str) -> Result<f64, Error> {
    let width = text.parse::<Real>()?.to_rational()?.to_f64();
    Options::default().set_ring_width(Some(width))?;
    Ok(width)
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
