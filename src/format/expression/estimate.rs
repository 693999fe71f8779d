//! Sizes up a formula before any arithmetic, so that one which is too large is refused at once.

use super::algebra::{Budget, check_degree, gcd};
use super::tree::Product;
use crate::Error;

/// About what an expansion has: so many terms of so many bits, at some of the powers
/// `low, low + step, ..., high`.
#[derive(Clone, Copy)]
struct Size {
    low: usize,
    high: usize,
    step: usize,
    terms: f64,
    bits: f64,
}

pub fn check(terms: &[Product], mut budget: Budget) -> Result<(), Error> {
    let mut compound = terms.iter().filter(|term| !term.sums.is_empty());
    compound.try_for_each(|term| of_product(term, &mut budget).map(drop))
}

impl Size {
    /// Takes the room for it.
    fn made(mut self, budget: &mut Budget) -> Result<Self, Error> {
        check_degree(self.high)?;
        self.terms = self
            .terms
            .min(((self.high - self.low) / self.step.max(1) + 1) as f64);
        budget.spend(self.terms, self.bits).map(|()| self)
    }

    fn power(self, exponent: usize, budget: &mut Budget) -> Result<Self, Error> {
        if exponent == 1 {
            return Ok(self);
        }
        // The number of ways to choose so many terms, with repeats.
        let n = exponent as f64;
        let (fewer, more) = (n.min(self.terms - 1.0), n.max(self.terms - 1.0));
        let size = Self {
            low: self.low * exponent,
            high: self.high * exponent,
            step: self.step,
            terms: (1..=fewer.min(64.0) as u32)
                .map(|k| 1.0 + more / f64::from(k))
                .product(),
            bits: n * (self.bits + self.terms.log2()),
        };
        // The squares on the way take about as much again.
        size.made(budget)?.made(budget)
    }

    /// Of at least one factor, multiplied by halves.
    fn product(factors: &[Self], budget: &mut Budget) -> Result<Self, Error> {
        if let [only] = factors {
            return Ok(*only);
        }
        let (left, right) = factors.split_at(factors.len() / 2);
        let (a, b) = (Self::product(left, budget)?, Self::product(right, budget)?);
        let size = Self {
            low: a.low + b.low,
            high: a.high + b.high,
            step: gcd(a.step, b.step),
            terms: a.terms * b.terms,
            bits: a.bits + b.bits + a.terms.min(b.terms).log2(),
        };
        size.made(budget)
    }
}

fn of_product(product: &Product, budget: &mut Budget) -> Result<Size, Error> {
    let (power, bits) = (product.monomial.power, product.monomial.bits());
    let monomial = Size {
        low: power,
        high: power,
        step: 0,
        terms: 1.0,
        bits,
    };
    let mut factors = vec![monomial.made(budget)?];
    for (terms, exponent) in &product.sums {
        factors.push(of_sum(terms, budget)?.power(exponent.unsigned_abs() as usize, budget)?);
    }
    Size::product(&factors, budget)
}

fn of_sum(terms: &[Product], budget: &mut Budget) -> Result<Size, Error> {
    let first = of_product(&terms[0], budget)?;
    let mut sum = terms[1..].iter().try_fold(first, |a, term| {
        let b = of_product(term, budget)?;
        Ok::<_, Error>(Size {
            low: a.low.min(b.low),
            high: a.high.max(b.high),
            step: gcd(gcd(a.step, b.step), a.low.abs_diff(b.low)),
            terms: a.terms + b.terms,
            bits: a.bits.max(b.bits),
        })
    })?;
    sum.terms = sum
        .terms
        .min(((sum.high - sum.low) / sum.step.max(1) + 1) as f64);
    Ok(sum)
}
