//! The exact test of whether a Gaussian rational is a root.

use rug::{Complete, Rational};

use super::expansion::Expansion;
use super::gaussian::{Gaussian, mul};
use super::nonzero_terms;
use crate::arith::tens::bit_length;
use crate::{Complex, Poly};

/// A polynomial with Gaussian integers, without its roots at zero.
pub struct IntegerPoly {
    terms: Vec<Gaussian>,
    /// More than the bits of `Σ |f_j|`.
    longest: i64,
}

impl IntegerPoly {
    /// For a polynomial that is not zero. `None` if the integers would be too long.
    pub fn new(f: &Poly) -> Option<Self> {
        let terms = Expansion::level(&nonzero_terms(f))?.terms;
        let longest = terms.iter().map(length).max()? + i64::from(terms.len().ilog2()) + 2;
        Some(Self { terms, longest })
    }

    /// Horner's rule. At a root its sums are the terms of `f / (z - root)`, which are integers by
    /// Gauss's lemma, and at most `Σ |f_j|`. So no number grows long.
    pub fn vanishes_at(&self, z: &Complex<Rational>) -> bool {
        let denominator = z.re.denom().lcm_ref(z.im.denom()).complete();
        let numerator = z.map(|x| denominator.div_exact_ref(x.denom()).complete() * x.numer());
        let mut sum = Gaussian::default();
        for term in self.terms.iter().rev() {
            let Complex { re, im } = mul(&sum, &numerator);
            if length(&sum) > self.longest
                || !re.is_divisible(&denominator)
                || !im.is_divisible(&denominator)
            {
                return false;
            }
            sum = Complex::new(re / &denominator + &term.re, im / &denominator + &term.im);
        }
        sum == Gaussian::default()
    }
}

fn length(z: &Gaussian) -> i64 {
    bit_length(&z.re).max(bit_length(&z.im))
}
