//! MPSolve's output formats. A radius that is written holds the root around the centre as written.

use std::f64::consts::LOG10_2;
use std::fmt::Write as _;
use std::io::{self, BufWriter, Write};
use std::iter::repeat_n;

use pwpoly::format::value_text;
use pwpoly::{Disc, Error, Mag, Real};

use super::decimal::Decimal;
use crate::solver::{
    Attributes, Entry, Goal, Inclusion, Settings, Solution, Status, centre_exponent,
};

/// The short formats write at most this many digits beyond those that were asked for.
const SPARE_DIGITS: i64 = 10;
/// Bounds how far the fixed notation moves a point, relative to the power of two at or below its
/// larger part: `5e-14 · 2√2`, and a little more.
const FIXED_ERROR: f64 = 1.5e-13;

/// How roots are written.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Format {
    /// `(re, im)`.
    #[default]
    Compact,
    /// Two columns of fifteen digits.
    Gnuplot,
    /// A script for gnuplot that draws the roots with error bars.
    GnuplotFull,
    /// `re im`.
    Bare,
    /// The whole centre, the radius and the status.
    Full,
    /// `Root(i) = re + I * im`.
    Verbose,
    /// A script for gnuplot that draws the roots as points.
    GnuplotPoints,
}

/// Writes the roots that are not proved outside the search set, zero roots first, or their numbers
/// if that is the goal. It buffers, and flushes at the end.
pub fn write_solution(
    out: &mut dyn Write,
    solution: &Solution,
    settings: &Settings,
    format: Format,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    let zero = Entry::zero(settings.search_set);
    let entries = repeat_n(&zero, solution.zero_roots).chain(&solution.entries);
    if settings.goal == Goal::Count {
        let count = |wanted| entries.clone().filter(|e| e.inclusion == wanted).count();
        writeln!(out, "{} roots are inside;", count(Inclusion::In))?;
        writeln!(out, "{} roots are outside;", count(Inclusion::Out))?;
        writeln!(out, "{} roots are uncertain.", count(Inclusion::Unknown))?;
        return out.flush();
    }

    let plot_style = match format {
        Format::GnuplotFull => Some("xyerrorbars"),
        Format::GnuplotPoints => Some("points"),
        _ => None,
    };
    if let Some(style) = plot_style {
        writeln!(out, "# A gnuplot script that draws the roots.")?;
        writeln!(
            out,
            "# Its columns are the real part, the imaginary part and twice over the radius."
        )?;
        writeln!(out, "# To see the picture: mpsolve -Ogf FILE | gnuplot")?;
        writeln!(out, "set pointsize 0.3")?;
        writeln!(out, "plot '-' title 'Computed roots' with {style}")?;
    }
    let mut line = String::new();
    let shown = entries.filter(|entry| entry.inclusion != Inclusion::Out);
    for (index, entry) in shown.enumerate() {
        line.clear();
        match centre_exponent(&entry.disc) {
            None if entry.disc.radius.is_zero() => push_zero(&mut line, format, index),
            exponent => Printed::new(entry, exponent.unwrap_or(0), settings.output_bits)
                .and_then(|root| root.push(&mut line, format, index))
                .map_err(io::Error::other)?,
        }
        line.push('\n');
        out.write_all(line.as_bytes())?;
    }
    if plot_style.is_some() {
        writeln!(out, "e\npause mouse close")?;
        writeln!(out, "# The script ends here.\n# Pipe it into gnuplot.")?;
    }
    out.flush()
}

fn push_zero(line: &mut String, format: Format, index: usize) {
    match format {
        Format::Compact => line.push_str("(0, 0)"),
        Format::Bare => line.push_str("0 0"),
        Format::Verbose => line.push_str(&format!("Root({index}) = 0 + I * 0")),
        Format::Full => line.push_str("(0, 0)\n 0\n ---\n"),
        Format::Gnuplot => line.push_str("0\t0"),
        Format::GnuplotFull | Format::GnuplotPoints => line.push_str("0\t0\t0\t0"),
    }
}

/// A nonzero root, in a decimal disc that holds it.
struct Printed<'a> {
    entry: &'a Entry,
    /// A part that is proved to be zero is `None`.
    centre: [Option<Decimal>; 2],
    radius: Decimal,
    binary_radius: Mag,
    binary_exponent: i64,
    max_digits: i64,
}

impl<'a> Printed<'a> {
    fn new(entry: &'a Entry, binary_exponent: i64, output_bits: u64) -> Result<Self, Error> {
        let mut disc = entry.disc.clone();
        let max_digits = (output_bits as f64 * LOG10_2) as i64 + SPARE_DIGITS;
        if disc.radius.is_zero() {
            // An exact centre can have no end of digits, or an exponent in binary.
            disc.radius = scaled(1.0, binary_exponent - 4 * max_digits)?;
        }
        let text = value_text(&disc);
        let part = |text, zero_if| (entry.attributes != zero_if).then(|| Decimal::new(text));
        Ok(Self {
            entry,
            centre: [
                part(text.re, Attributes::Imaginary),
                part(text.im, Attributes::Real),
            ],
            radius: Decimal::new(text.radius),
            binary_radius: disc.radius,
            binary_exponent,
            max_digits,
        })
    }

    fn push(mut self, line: &mut String, format: Format, index: usize) -> Result<(), Error> {
        match format {
            Format::Compact => {
                let unit = self.round();
                self.push_centre(line, ["(", ", ", ")"], unit);
            }
            Format::Bare => {
                let unit = self.round();
                self.push_centre(line, ["", " ", ""], unit);
            }
            Format::Verbose => {
                let unit = self.round();
                let is_below =
                    (self.centre[1].as_mut()).is_some_and(|im| std::mem::take(&mut im.is_negative));
                let _ = write!(line, "Root({index}) = ");
                let between = if is_below { " - I * " } else { " + I * " };
                self.push_centre(line, ["", between, ""], unit);
            }
            Format::Full => {
                self.push_centre(line, ["(", ", ", ")\n"], 0);
                self.radius.push_fixed(line, 'x');
                push_status(line, self.entry);
            }
            Format::Gnuplot => self.push_columns(line),
            Format::GnuplotFull | Format::GnuplotPoints => {
                let radius = self.radius_of_columns()?;
                self.push_columns(line);
                for radius in repeat_n(radius, 2) {
                    line.push('\t');
                    radius.push_fixed(line, 'e');
                }
            }
        }
        Ok(())
    }

    /// Rounds the centre to a power of ten above twice the radius, and returns its exponent. So each
    /// part is right within a unit of its last digit, and one with few digits comes out exactly.
    fn round(&mut self) -> i64 {
        let unit = self.radius.half_unit_exponent().unwrap_or(0);
        for part in self.centre.iter_mut().flatten() {
            let coarsest = part.exponent().map(|exponent| exponent - self.max_digits);
            part.round(coarsest.unwrap_or(unit).max(unit));
        }
        unit
    }

    fn push_centre(&self, line: &mut String, [before, between, after]: [&str; 3], unit: i64) {
        for (prefix, part) in [before, between].into_iter().zip(&self.centre) {
            line.push_str(prefix);
            match part {
                Some(part) => part.push_all(line, unit),
                None => line.push('0'),
            }
        }
        line.push_str(after);
    }

    fn push_columns(self, line: &mut String) {
        for (prefix, part) in ["", "\t"].into_iter().zip(self.centre) {
            line.push_str(prefix);
            match part {
                Some(part) => part.push_fixed(line, 'e'),
                None => line.push('0'),
            }
        }
    }

    fn radius_of_columns(&self) -> Result<Decimal, Error> {
        // The decimal disc has at most 3/2 of the radius, and the rest covers the move of its centre.
        let radius = self.binary_radius * 2.0 + scaled(FIXED_ERROR, self.binary_exponent)?;
        let around_zero = Disc {
            radius,
            ..Entry::zero(Default::default()).disc
        };
        Ok(Decimal::new(value_text(&around_zero).radius))
    }
}

/// An upper bound on `x 2^exponent`.
fn scaled(x: f64, exponent: i64) -> Result<Mag, Error> {
    Ok(Real::from_f64_2exp(x, exponent)?.to_mag())
}

fn push_status(line: &mut String, entry: &Entry) {
    let status = match entry.status {
        Status::Clustered => "Clustered",
        Status::Isolated => "Isolated",
        Status::Approximated => "Approximated",
        Status::ApproximatedInCluster => "Approximated in a cluster",
    };
    let attributes = match entry.attributes {
        Attributes::None => "None",
        Attributes::Real => "Real",
        Attributes::NotReal => "Not real",
        Attributes::Imaginary => "Imaginary",
        Attributes::NotImaginary => "Not imaginary",
        Attributes::NotRealNorImaginary => "Not Real nor imaginary",
    };
    let inclusion = match entry.inclusion {
        Inclusion::Unknown => "Unknown",
        Inclusion::In => "In",
        Inclusion::Out => "Out",
    };
    let _ = writeln!(line, "\nStatus: {status}, {attributes}, {inclusion}");
}
