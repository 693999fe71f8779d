//! Pictures as SVG. They prove nothing, and their size does not grow with the degree.

mod canvas;
mod plane;
mod polygon;
mod roots;
mod sectors;

use std::io::Write;
use std::path::PathBuf;
use std::time::Instant;

use clap::{Args, ValueEnum};
use pwpoly::{Approx, Error, Mag, find_roots};

use crate::arguments::ring_width;
use crate::shell::flags::{Effort, bits};
use crate::shell::input::Input;
use crate::shell::output::Output;
use crate::shell::supervisor::Supervisor;
use crate::shell::{Outcome, conclude};
use plane::Scale;

#[derive(Args)]
pub struct PlotArguments {
    /// What to draw
    #[arg(long, default_value = "roots")]
    show: Show,
    /// The SVG file to write, or - for standard output
    #[arg(short, long, value_name = "FILE", value_parser = svg_path)]
    output: PathBuf,
    /// The text above the picture
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    title: Option<String>,
    /// How the modulus is drawn, for roots and sectors [default: whichever shows more]
    #[arg(long)]
    scale: Option<Scale>,
    /// The accuracy of the roots, or of the approximation whose sectors are drawn [default: 20 for
    /// roots, 53 for sectors]
    #[arg(long, value_name = "N", value_parser = bits())]
    bits: Option<u64>,
    /// Draw the paper's rings, with its parameter c from 1/8 to 8
    #[arg(long, value_name = "C", value_parser = ring_width)]
    ring_width: Option<f64>,
    #[command(flatten)]
    effort: Effort,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Show {
    Roots,
    Polygon,
    Sectors,
}

/// Far finer than a pixel.
const ROOT_BITS: u64 = 20;

fn svg_path(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    match path.extension() {
        Some(extension) if !extension.eq_ignore_ascii_case("svg") => {
            Err("the picture is SVG, so name it *.svg")
        }
        _ => Ok(path),
    }
}

pub fn run(arguments: &PlotArguments, start: Instant) -> Outcome {
    let PlotArguments {
        show,
        input,
        effort,
        output,
        ..
    } = arguments;
    let mut options = effort.options(
        arguments
            .bits
            .or((*show == Show::Roots).then_some(ROOT_BITS)),
        None,
    )?;
    options.set_ring_width(arguments.ring_width)?;
    let f = input.polynomial(None, &options)?;
    let degree = f
        .degree()
        .ok_or_else(|| input.about(Error::ZeroPolynomial))?;
    let title = |subject| {
        (arguments.title.clone())
            .unwrap_or_else(|| format!("{subject} at degree {}", grouped(degree)))
    };
    let supervised = || Supervisor::new(&options, effort, start);

    let mut shortfall = None;
    let svg = match show {
        Show::Roots => {
            let roots =
                find_roots(&f, &supervised().options()).map_err(|error| input.about(error))?;
            shortfall = roots.shortfall().map(String::from);
            roots::draw(&title("Roots"), &roots, arguments.scale)?
        }
        Show::Polygon => polygon::draw(&title("Newton polygon"), &f.to_monomial()?)?,
        Show::Sectors => {
            let rings = Approx::outline(&f, &supervised().options())?;
            sectors::draw(&title("Rings and sectors"), &rings, arguments.scale)?
        }
    };
    Output::new(Some(output)).write(|out| out.write_all(svg.as_bytes()))?;
    Ok(conclude(shortfall.as_deref()))
}

/// It is minus infinity for zero.
fn log2(x: Mag) -> f64 {
    if x.is_zero() {
        f64::NEG_INFINITY
    } else {
        x.exponent() as f64 + x.mantissa().log2()
    }
}

/// With commas between thousands.
fn grouped(n: usize) -> String {
    match n {
        ..1000 => n.to_string(),
        _ => format!("{},{:03}", grouped(n / 1000), n % 1000),
    }
}
