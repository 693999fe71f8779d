//! The truncated exponential series, in exact fractions.
//!
//! Its roots are too ill-conditioned for rounded coefficients, and clearing the denominators would
//! make the file longer.

use std::io::{self, Write};

use rug::Integer;

const MAX_DEGREE: u32 = 10_000;

pub fn check_degree(degree: u32) -> Result<(), String> {
    if degree > MAX_DEGREE {
        return Err(format!(
            "the degree of exp is at most {MAX_DEGREE}, where its exact coefficients fill 168 MB"
        ));
    }
    Ok(())
}

pub fn write_body(out: &mut impl Write, degree: u32) -> io::Result<()> {
    let mut factorial = Integer::from(1);
    for power in 0..=degree {
        writeln!(out, "1/{factorial}")?;
        factorial *= power + 1;
    }
    Ok(())
}
