//! The polynomials of Imbach and Moroz's experiments, as `.pol` files.
//!
//! All arithmetic is on integers, so a seed gives the same file on every machine. Users rely on
//! that: no change here may alter a byte.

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
}

/// Refuses a degree or a flag that does not suit the family.
pub fn check(arguments: &GenArguments) -> Result<(), clap::Error> {
    let outcome = match arguments.family {
        Family::Elliptic | Family::Flat if arguments.exact => {
            Err("the weights of this family are irrational, so it has no --exact".into())
        }
        Family::Hyperbolic | Family::Elliptic | Family::Flat => Ok(()),
        Family::Resultant => resultant::check_degree(arguments.degree),
        Family::Exp if arguments.complex || arguments.seed.is_some() => {
            Err("exp has nothing random, so it takes neither --seed nor --complex".into())
        }
        Family::Exp => exponential::check_degree(arguments.degree),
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
    }
}

fn write_header(out: &mut impl Write, arguments: &GenArguments) -> io::Result<()> {
    let (name, numbers) = match arguments.family {
        Family::Hyperbolic => ("hyperbolic", "Integer"),
        Family::Elliptic => ("elliptic", "FloatingPoint"),
        Family::Flat => ("flat", "FloatingPoint"),
        Family::Resultant if arguments.exact => ("resultant", "Integer"),
        Family::Resultant => ("resultant", "FloatingPoint"),
        Family::Exp => ("exp", "Rational"),
    };
    let degree = arguments.degree;
    write!(out, "! pwpoly gen {name} --degree {degree}")?;
    if arguments.family != Family::Exp {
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
        "\nDegree={degree};\nMonomial;\nDense;\n{field};\n{numbers};\n"
    )
}
