//! The random polynomials of Imbach and Moroz's experiments.
//!
//! All arithmetic is on integers, so a seed gives the same file on every machine. Users rely on
//! that: no change here may alter a byte.

use std::io::{self, Write};

use clap::ValueEnum;

use crate::arguments::GenArguments;

const LARGEST_FACTOR: i32 = 256;
const DIGITS: u32 = 17;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Family {
    /// 1
    Hyperbolic,
    /// sqrt(binomial(D, i))
    Elliptic,
    /// 1 / sqrt(i!)
    Flat,
}

impl Family {
    /// The square of the ratio of weight `power + 1` to weight `power`, as a fraction.
    fn step(self, power: u32, degree: u32) -> (u32, u32) {
        match self {
            Self::Hyperbolic => (1, 1),
            Self::Elliptic => (degree - power, power + 1),
            Self::Flat => (1, power + 1),
        }
    }
}

pub fn write_pol(out: &mut impl Write, arguments: &GenArguments) -> io::Result<()> {
    write_header(out, arguments)?;
    let (family, degree) = (arguments.family, arguments.degree);
    let mut random = SplitMix64(arguments.seed);
    let mut square = SquaredWeight::ONE;
    for power in 0..=degree {
        let is_end = power == 0 || power == degree;
        let (re, im) = loop {
            let factor = (random.factor(), arguments.complex.then(|| random.factor()));
            if !is_end || !matches!(factor, (0, None | Some(0))) {
                break factor;
            }
        };
        let weight = (family != Family::Hyperbolic).then(|| square.root());
        write_part(out, re, weight)?;
        if let Some(im) = im {
            out.write_all(b" ")?;
            write_part(out, im, weight)?;
        }
        out.write_all(b"\n")?;
        if power < degree {
            square.multiply(family.step(power, degree));
        }
    }
    Ok(())
}

fn write_header(out: &mut impl Write, arguments: &GenArguments) -> io::Result<()> {
    let GenArguments { degree, seed, .. } = arguments;
    let (name, numbers) = match arguments.family {
        Family::Hyperbolic => ("hyperbolic", "Integer"),
        Family::Elliptic => ("elliptic", "FloatingPoint"),
        Family::Flat => ("flat", "FloatingPoint"),
    };
    let (flag, field) = if arguments.complex {
        (" --complex", "Complex")
    } else {
        ("", "Real")
    };
    writeln!(
        out,
        "! pwpoly gen {name} --degree {degree} --seed {seed}{flag}"
    )?;
    writeln!(
        out,
        "Degree={degree};\nMonomial;\nDense;\n{field};\n{numbers};\n"
    )
}

/// Writes `factor`, times the weight if there is one.
fn write_part(out: &mut impl Write, factor: i32, weight: Option<Weight>) -> io::Result<()> {
    let Some(Weight { mantissa, tens }) = weight.filter(|_| factor != 0) else {
        return write!(out, "{factor}");
    };
    let product = mantissa * u128::from(factor.unsigned_abs());
    let cut = product.ilog10() + 1 - DIGITS;
    let unit = 10u128.pow(cut);
    let rounded = ((product + unit / 2) / unit) as u64;
    let (sign, places) = (if factor < 0 { "-" } else { "" }, DIGITS - 1);
    let (whole, fraction) = (rounded / 10u64.pow(places), rounded % 10u64.pow(places));
    let exponent = tens + i64::from(cut + places);
    write!(out, "{sign}{whole}.{fraction:016}e{exponent}")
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

/// Steele, Lea and Flood's generator.
struct SplitMix64(u64);

impl SplitMix64 {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let x = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let x = (x ^ (x >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        x ^ (x >> 31)
    }

    /// An integer from -256 to 256, each as likely as the others to within `2^-64`.
    fn factor(&mut self) -> i32 {
        let choices = 2 * LARGEST_FACTOR as u128 + 1;
        ((u128::from(self.next()) * choices) >> 64) as i32 - LARGEST_FACTOR
    }
}
