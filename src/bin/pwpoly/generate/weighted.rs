//! The hyperbolic, elliptic and flat families: a weight times a random integer.

use std::io::{self, Write};

use super::digits::write_rounded;
use super::random::Factors;

/// Gives, for a power, the square of the ratio of the next weight to its own, as a fraction.
pub type Step<'a> = &'a dyn Fn(u32) -> (u32, u32);

/// Without a `step`, every weight is 1 and the coefficients are written as integers.
pub fn write_body(
    out: &mut impl Write,
    degree: u32,
    step: Option<Step>,
    mut factors: Factors,
) -> io::Result<()> {
    let mut square = SquaredWeight::ONE;
    for power in 0..=degree {
        let is_end = power == 0 || power == degree;
        let [re, im] = if is_end {
            factors.draw_nonzero()
        } else {
            factors.draw()
        };
        let weight = step.map(|_| square.root());
        write_part(out, re, weight)?;
        if factors.is_complex() {
            out.write_all(b" ")?;
            write_part(out, im, weight)?;
        }
        out.write_all(b"\n")?;
        if let Some(step) = step.filter(|_| power < degree) {
            square.multiply(step(power));
        }
    }
    Ok(())
}

/// Writes `factor`, times the weight if there is one.
fn write_part(out: &mut impl Write, factor: i32, weight: Option<Weight>) -> io::Result<()> {
    let Some(Weight { mantissa, tens }) = weight.filter(|_| factor != 0) else {
        return write!(out, "{factor}");
    };
    let product = mantissa * u128::from(factor.unsigned_abs());
    write_rounded(out, factor < 0, product, tens)
}

/// `mantissa 10^tens`, with 19 digits.
#[derive(Clone, Copy)]
struct Weight {
    mantissa: u128,
    tens: i64,
}

/// `mantissa 100^hundreds`, where the mantissa has 37 or 38 digits.
struct SquaredWeight {
    mantissa: u128,
    hundreds: i64,
}

impl SquaredWeight {
    const LEAST_MANTISSA: u128 = 10u128.pow(36);
    const ONE: Self = Self {
        mantissa: Self::LEAST_MANTISSA,
        hundreds: -18,
    };

    /// Multiplies by a fraction. It loses under `2 10^-26` of the result, so the weights keep 16
    /// digits even at the highest degree.
    fn multiply(&mut self, (numerator, denominator): (u32, u32)) {
        // Dropping ten digits makes room for the numerator.
        self.mantissa = self.mantissa / 100u128.pow(5) * u128::from(numerator);
        self.hundreds += 5;
        self.refill();
        self.mantissa /= u128::from(denominator);
        self.refill();
    }

    fn refill(&mut self) {
        while self.mantissa < Self::LEAST_MANTISSA {
            self.mantissa *= 100;
            self.hundreds -= 1;
        }
    }

    fn root(&self) -> Weight {
        Weight {
            mantissa: self.mantissa.isqrt(),
            tens: self.hundreds,
        }
    }
}
