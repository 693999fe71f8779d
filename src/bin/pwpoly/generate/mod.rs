//! The polynomials of Imbach and Moroz's experiments, and classical hard ones, as `.pol` files.
//!
//! All arithmetic is on integers, so a seed gives the same file on every machine. Users rely on
//! that: no change here may alter a byte.

mod classical;
mod digits;
mod exponential;
mod random;
mod resultant;
mod weighted;

use std::io::{self, Write};

use clap::ValueEnum;
use clap::error::ErrorKind;

use crate::arguments::GenArguments;
use random::Factors;

const DEFAULT_SEED: u64 = 1;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Family {
    /// Each coefficient is a random integer
    Hyperbolic,
    /// The coefficient of z^i is a random integer times sqrt(binomial(D, i))
    Elliptic,
    /// The coefficient of z^i is a random integer over sqrt(i!)
    Flat,
    /// The resultant of two random bivariate polynomials of degree sqrt(D)
    Resultant,
    /// The coefficient of z^i is 1 / i!
    Exp,
    /// The product of z - k for k from 1 to D
    Wilkinson,
    /// The Chebyshev polynomial T_D, in monomials
    Chebyshev,
    /// The Mandelbrot polynomial of degree D = 2^k - 1, in monomials
    Mandelbrot,
    /// z^D - 2 (127 z - 1)^2, which has two very close roots
    Mignotte,
}

impl Family {
    fn name(self) -> String {
        let value = self.to_possible_value().expect("no family is hidden");
        value.get_name().into()
    }

    fn is_random(self) -> bool {
        matches!(
            self,
            Self::Hyperbolic | Self::Elliptic | Self::Flat | Self::Resultant
        )
    }
}

/// Refuses a degree or a flag that does not suit the family.
pub fn check(arguments: &GenArguments) -> Result<(), clap::Error> {
    let outcome = match arguments.family {
        Family::Elliptic | Family::Flat if arguments.exact => {
            Err("the weights of this family are irrational, so it has no --exact".into())
        }
        Family::Hyperbolic | Family::Elliptic | Family::Flat => Ok(()),
        Family::Resultant => resultant::check_degree(arguments.degree),
        family if arguments.complex || arguments.seed.is_some() => Err(format!(
            "{} has nothing random, so it takes neither --seed nor --complex",
            family.name()
        )),
        Family::Exp => exponential::check_degree(arguments.degree),
        Family::Wilkinson => classical::check_wilkinson(arguments.degree),
        Family::Chebyshev => classical::check_chebyshev(arguments.degree),
        Family::Mandelbrot => classical::check_mandelbrot(arguments.degree),
        Family::Mignotte => classical::check_mignotte(arguments.degree),
    };
    outcome.map_err(|message| clap::Error::raw(ErrorKind::ValueValidation, message + "\n"))
}

/// Writes the file for arguments that have passed [`check`].
pub fn write_pol(out: &mut impl Write, arguments: &GenArguments) -> io::Result<()> {
    write_header(out, arguments)?;
    let degree = arguments.degree;
    let factors = Factors::new(arguments.seed.unwrap_or(DEFAULT_SEED), arguments.complex);
    match arguments.family {
        Family::Hyperbolic => weighted::write_body(out, degree, None, factors),
        Family::Elliptic => {
            weighted::write_body(out, degree, Some(&|i| (degree - i, i + 1)), factors)
        }
        Family::Flat => weighted::write_body(out, degree, Some(&|i| (1, i + 1)), factors),
        Family::Resultant => resultant::write_body(out, degree, arguments.exact, factors),
        Family::Exp => exponential::write_body(out, degree),
        Family::Wilkinson => classical::write_wilkinson(out, degree),
        Family::Chebyshev => classical::write_chebyshev(out, degree),
        Family::Mandelbrot => classical::write_mandelbrot(out, degree),
        Family::Mignotte => classical::write_mignotte(out, degree),
    }
}

fn write_header(out: &mut impl Write, arguments: &GenArguments) -> io::Result<()> {
    let numbers = match arguments.family {
        Family::Elliptic | Family::Flat => "FloatingPoint",
        Family::Resultant if !arguments.exact => "FloatingPoint",
        Family::Exp => "Rational",
        _ => "Integer",
    };
    let layout = match arguments.family {
        Family::Mignotte => "Sparse",
        _ => "Dense",
    };
    let (name, degree) = (arguments.family.name(), arguments.degree);
    write!(out, "! pwpoly gen {name} --degree {degree}")?;
    if arguments.family.is_random() {
        write!(out, " --seed {}", arguments.seed.unwrap_or(DEFAULT_SEED))?;
    }
    if arguments.complex {
        write!(out, " --complex")?;
    }
    if arguments.exact {
        write!(out, " --exact")?;
    }
    let field = if arguments.complex { "Complex" } else { "Real" };
    writeln!(
        out,
        "\nDegree={degree};\nMonomial;\n{layout};\n{field};\n{numbers};\n"
    )
}
