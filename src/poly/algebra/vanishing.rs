//! The exact test of whether a Gaussian rational is a root.

use rug::{Complete, Rational};

use super::expansion::Expansion;
use super::gaussian::{Gaussian, mul};
use super::{borrowed, nonzero_terms};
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
        Self::of_terms(Expansion::level(&borrowed(&nonzero_terms(f)))?.terms)
    }

    fn of_terms(terms: Vec<Gaussian>) -> Option<Self> {
        let longest = terms.iter().map(length).max()? + i64::from(terms.len().ilog2()) + 2;
        Some(Self { terms, longest })
    }

    pub fn vanishes_at(&self, z: &Complex<Rational>) -> bool {
        self.without_root(z).is_some()
    }

    /// The quotient by the linear factor of `z`, if that is a root. Its terms are the sums of
    /// Horner's rule, which are integers by Gauss's lemma, and at most `Σ |f_j|`. So no number
    /// grows long.
    pub fn without_root(&self, z: &Complex<Rational>) -> Option<Self> {
        let denominator = z.re.denom().lcm_ref(z.im.denom()).complete();
        let numerator = z.map(|x| denominator.div_exact_ref(x.denom()).complete() * x.numer());
        let (mut sum, mut quotient) = (Gaussian::default(), Vec::new());
        for term in self.terms.iter().rev() {
            let Complex { re, im } = mul(&sum, &numerator);
            if length(&sum) > self.longest
                || !re.is_divisible(&denominator)
                || !im.is_divisible(&denominator)
            {
                return None;
            }
            let (re, im) = (re.div_exact(&denominator), im.div_exact(&denominator));
            quotient.push(std::mem::replace(
                &mut sum,
                Complex::new(re + &term.re, im + &term.im),
            ));
        }
        let terms = quotient.into_iter().skip(1).rev().collect();
        Self::of_terms(terms).filter(|_| sum == Gaussian::default())
    }
}

fn length(z: &Gaussian) -> i64 {
    bit_length(&z.re).max(bit_length(&z.im))
}
