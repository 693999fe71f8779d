//! Sparse polynomials with exact complex coefficients.

use std::collections::btree_map::Entry;
use std::ops::Neg;

use crate::{Error, Poly, Real};
use rug::Rational;
use rug::ops::NegAssign;

use super::limits::{Budget, check_degree};
use super::product::{Terms, check_power, length, multiply};

#[derive(Clone, Default)]
pub struct Expansion {
    re: Terms,
    im: Terms,
}

impl Expansion {
    pub fn variable() -> Self {
        Self::monomial(1.into(), 0, 1)
    }

    pub fn constant(value: Rational, power_of_i: usize) -> Self {
        Self::monomial(value, power_of_i, 0)
    }

    /// `value i^power_of_i x^power`.
    pub fn monomial(value: Rational, power_of_i: usize, power: usize) -> Self {
        let mut constant = Self::default();
        if value != 0 {
            let Self { re, im } = &mut constant;
            (if power_of_i % 2 == 1 { im } else { re }).insert(power, value);
        }
        if power_of_i % 4 < 2 {
            constant
        } else {
            -constant
        }
    }

    pub fn plus(self, other: Self, budget: &mut Budget) -> Result<Self, Error> {
        Ok(Self {
            re: add(self.re, other.re, budget)?,
            im: add(self.im, other.im, budget)?,
        })
    }

    /// Multiplies halves, so that the operands are of like size. There is at least one factor.
    pub fn product(mut factors: Vec<Self>, budget: &mut Budget) -> Result<Self, Error> {
        if factors.len() == 1 {
            return Ok(factors.remove(0));
        }
        check_degree(factors.iter().map(Self::degree).sum())?;
        let right = Self::product(factors.split_off(factors.len() / 2), budget)?;
        Self::product(factors, budget)?.times(&right, budget)
    }

    pub fn raised_to(self, exponent: usize, budget: &mut Budget) -> Result<Self, Error> {
        if exponent == 0 {
            return Ok(Self::constant(1.into(), 0));
        }
        check_degree(self.degree() * exponent)?;
        // Most powers in a long expression are those of the variable.
        if self.im.is_empty() && self.re.len() == 1 && self.re.values().all(|c| *c == 1) {
            let re = Terms::from([(self.degree() * exponent, 1.into())]);
            return Ok(Self { re, ..self });
        }
        check_power([&self.re, &self.im], exponent, budget)?;
        let mut power = self.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = power.times(&power, budget)?;
            if exponent >> bit & 1 == 1 {
                power = power.times(&self, budget)?;
            }
        }
        Ok(power)
    }

    /// The reciprocal, if this is a constant other than zero.
    pub fn reciprocal(self, budget: &mut Budget) -> Result<Option<Self>, Error> {
        let conjugate = Self {
            re: self.re.clone(),
            im: negated(self.im.clone()),
        };
        if self.degree() > 0 {
            return Ok(None);
        }
        let norm = self.times(&conjugate, budget)?.re.remove(&0);
        norm.map(|norm| conjugate.times(&Self::constant(norm.recip(), 0), budget))
            .transpose()
    }

    /// Each term's power, whether it is imaginary, and its coefficient.
    pub fn into_terms(self) -> impl Iterator<Item = (usize, bool, Rational)> {
        let part = |terms: Terms, is_imaginary| {
            terms
                .into_iter()
                .map(move |(power, x)| (power, is_imaginary, x))
        };
        part(self.re, false).chain(part(self.im, true))
    }

    pub fn into_poly(self) -> Result<Poly, Error> {
        let dense = |terms: Terms| -> Result<Vec<Real>, Error> {
            let mut list = vec![Real::ZERO; degree(&terms) + 1];
            for (power, coefficient) in terms {
                list[power] = Real::from_scaled(coefficient, 0, 0)?;
            }
            Ok(list)
        };
        Poly::new(dense(self.re)?, dense(self.im)?)
    }

    fn degree(&self) -> usize {
        degree(&self.re).max(degree(&self.im))
    }

    fn times(&self, other: &Self, budget: &mut Budget) -> Result<Self, Error> {
        let by_re = Self {
            re: multiply(&self.re, &other.re, budget)?,
            im: multiply(&self.im, &other.re, budget)?,
        };
        let by_im = Self {
            re: negated(multiply(&self.im, &other.im, budget)?),
            im: multiply(&self.re, &other.im, budget)?,
        };
        by_re.plus(by_im, budget)
    }
}

impl Neg for Expansion {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            re: negated(self.re),
            im: negated(self.im),
        }
    }
}

fn degree(terms: &Terms) -> usize {
    terms.last_key_value().map_or(0, |(&power, _)| power)
}

fn negated(mut terms: Terms) -> Terms {
    terms.values_mut().for_each(NegAssign::neg_assign);
    terms
}

fn add(a: Terms, b: Terms, budget: &mut Budget) -> Result<Terms, Error> {
    let (mut sum, fewer) = if a.len() < b.len() { (b, a) } else { (a, b) };
    for (power, coefficient) in fewer {
        match sum.entry(power) {
            Entry::Vacant(slot) => drop(slot.insert(coefficient)),
            Entry::Occupied(mut slot) => {
                *slot.get_mut() += coefficient;
                budget.spend(1.0, length(slot.get()))?;
                if *slot.get() == 0 {
                    slot.remove();
                }
            }
        }
    }
    Ok(sum)
}
