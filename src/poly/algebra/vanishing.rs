//! Exact division by a factor with Gaussian rationals, which also tests whether one is a root.

use rug::{Assign, Complete, Integer, Rational};

use super::expansion::Expansion;
use super::gaussian::Gaussian;
use super::{borrowed, nonzero_terms};
use crate::arith::tens::bit_length;
use crate::{Complex, Poly, watch};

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
        self.over(&[z.map(|x| (-x).complete())]).is_some()
    }

    /// The quotient by the monic polynomial with these `lower` terms, if that is a factor.
    ///
    /// By Gauss's lemma the quotient has integers. Each linear factor leaves terms of at most
    /// `Σ |f_j|`, so no number grows long.
    pub fn over(&self, lower: &[Complex<Rational>]) -> Option<Self> {
        let parts = lower.iter().flat_map(|z| [&z.re, &z.im]);
        let denominator = parts.fold(Integer::from(1), |common, x| common.lcm(x.denom()));
        let cleared = |x: &Rational| -denominator.div_exact_ref(x.denom()).complete() * x.numer();
        let factors = Vec::from_iter(lower.iter().rev().map(|z| z.map(cleared)));
        let degree = factors.len();
        let count = self.terms.len().checked_sub(degree).filter(|&n| n > 0)?;
        let longest = self.longest + (degree as i64 - 1) * i64::from(count.ilog2() + 1);

        // From the top: the terms of the quotient, and then those of the remainder.
        let (mut quotient, mut sum) = (Vec::<Gaussian>::new(), Gaussian::default());
        for (position, term) in self.terms.iter().rev().enumerate() {
            let recent = &quotient[position.saturating_sub(degree)..];
            let factors = &factors[position - quotient.len()..];
            sum.re.assign(0);
            sum.im.assign(0);
            for (x, factor) in recent.iter().rev().zip(factors) {
                watch::spend(8 * x.re.as_limbs().len());
                sum.re += &x.re * &factor.re;
                sum.re -= &x.im * &factor.im;
                sum.im += &x.re * &factor.im;
                sum.im += &x.im * &factor.re;
            }
            let next = |sum: &mut Integer, term: &Integer| {
                sum.is_divisible(&denominator).then(|| {
                    sum.div_exact_mut(&denominator);
                    (&*sum + term).complete()
                })
            };
            let next = Complex::new(next(&mut sum.re, &term.re)?, next(&mut sum.im, &term.im)?);
            if position < count && length(&next) <= longest {
                quotient.push(next);
            } else if next != Gaussian::default() {
                return None;
            }
        }
        quotient.reverse();
        Self::of_terms(quotient)
    }
}

fn length(z: &Gaussian) -> i64 {
    bit_length(&z.re).max(bit_length(&z.im))
}
