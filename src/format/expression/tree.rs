//! A formula as sums of products, and its exact expansion.
//!
//! A number's power of ten is written out only if the number meets another in a sum, so a coefficient
//! such as `1e-400000000` costs nothing.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::f64::consts::LOG2_10;

use rug::Rational;
use rug::ops::Pow;

use super::algebra::{Budget, Expansion, check_degree, log2};
use crate::{Error, Poly, Real, memory};

/// `ratio 10^tens i^turns x^power`.
pub struct Monomial {
    ratio: Rational,
    tens: i64,
    turns: usize,
    pub power: usize,
}

/// A monomial times powers of sums.
#[derive(Default)]
pub struct Product {
    pub monomial: Monomial,
    pub sums: Vec<(Vec<Product>, i64)>,
}

pub enum Factor {
    Monomial(Monomial),
    Sum(Vec<Product>),
}

impl Default for Monomial {
    fn default() -> Self {
        Self {
            ratio: 1.into(),
            tens: 0,
            turns: 0,
            power: 0,
        }
    }
}

impl Monomial {
    /// For a decimal.
    pub fn of(x: &Real) -> Self {
        match x.to_scaled() {
            (ratio, _, tens) if ratio == 10 => Self {
                tens: tens + 1,
                ..Self::default()
            },
            (ratio, _, tens) => Self {
                ratio,
                tens,
                ..Self::default()
            },
        }
    }

    pub fn variable() -> Self {
        Self {
            power: 1,
            ..Self::default()
        }
    }

    pub fn imaginary_unit() -> Self {
        Self {
            turns: 1,
            ..Self::default()
        }
    }

    fn ratio_bits(&self) -> f64 {
        log2(&self.ratio.numer().as_abs()).max(0.0) + log2(self.ratio.denom())
    }

    /// The length of the coefficient as a fraction.
    pub fn bits(&self) -> f64 {
        self.ratio_bits() + self.tens.abs() as f64 * LOG2_10
    }

    fn multiply(&mut self, factor: Self, exponent: i64) -> Result<(), Error> {
        if exponent < 0 && (factor.power > 0 || factor.ratio == 0) {
            return Err(bad_divisor());
        }
        let size = exponent.unsigned_abs() as usize;
        self.power = self.power.saturating_add(factor.power.saturating_mul(size));
        check_degree(self.power)?;
        // A number as it is written may have any length.
        if size > 1 || self.ratio != 1 {
            Budget::default().check(1.0, self.ratio_bits() + factor.ratio_bits() * size as f64)?;
        }
        // Past 32 bits the ratio is 0 or ±1, and only the parity matters.
        let size = u32::try_from(size).unwrap_or(2 + size as u32 % 2);
        let power = factor.ratio.pow(size);
        self.ratio *= if exponent < 0 { power.recip() } else { power };
        self.tens = self
            .tens
            .saturating_add(factor.tens.saturating_mul(exponent));
        self.turns = (self.turns + factor.turns * exponent.rem_euclid(4) as usize) % 4;
        Real::from_scaled(1.into(), 0, self.tens).map(drop)
    }

    fn into_real(self) -> Result<Real, Error> {
        Real::from_scaled(
            if self.turns < 2 {
                self.ratio
            } else {
                -self.ratio
            },
            0,
            self.tens,
        )
    }

    fn expand(self, budget: &mut Budget) -> Result<Expansion, Error> {
        budget.spend(1.0, self.bits())?;
        let (power_of_i, power) = (self.turns % 2, self.power);
        Ok(Expansion::monomial(
            self.into_real()?.to_rational()?,
            power_of_i,
            power,
        ))
    }
}

impl Factor {
    pub fn of_sum(mut terms: Vec<Product>) -> Self {
        match &terms[..] {
            [only] if only.sums.is_empty() => Self::Monomial(terms.remove(0).monomial),
            _ => Self::Sum(terms),
        }
    }
}

impl Product {
    /// Multiplies by so many `i`.
    pub fn turn(&mut self, turns: usize) {
        self.monomial.turns = (self.monomial.turns + turns) % 4;
    }

    pub fn negated(mut self) -> Self {
        self.turn(2);
        self
    }

    pub fn multiply(&mut self, factor: Factor, exponent: i64) -> Result<(), Error> {
        match factor {
            Factor::Monomial(factor) => self.monomial.multiply(factor, exponent),
            Factor::Sum(terms) => {
                self.sums.push((terms, exponent));
                check_degree(exponent.unsigned_abs() as usize)
            }
        }
    }

    fn expand(self, budget: &mut Budget) -> Result<Expansion, Error> {
        let mut factors = vec![self.monomial.expand(budget)?];
        for (terms, exponent) in self.sums {
            let mut base = sum(terms, budget)?;
            if exponent < 0 {
                base = base.reciprocal(budget)?.ok_or_else(bad_divisor)?;
            }
            factors.push(match exponent.unsigned_abs() {
                1 => base,
                size => base.raised_to(size as usize, budget)?,
            });
        }
        Expansion::product(factors, budget)
    }
}

fn bad_divisor() -> Error {
    Error::Syntax("a polynomial can be divided only by a constant that is not zero".into())
}

fn sum(terms: Vec<Product>, budget: &mut Budget) -> Result<Expansion, Error> {
    terms
        .into_iter()
        .try_fold(Expansion::default(), |sum, term| {
            sum.plus(term.expand(budget)?, budget)
        })
}

/// The polynomial that is the sum of `terms`.
pub fn expand(terms: Vec<Product>, budget: &mut Budget) -> Result<Poly, Error> {
    // By their power, and whether they are imaginary.
    let (mut lone, mut others) = (BTreeMap::new(), Vec::new());
    for term in terms {
        match lone.entry((term.monomial.power, term.monomial.turns % 2 == 1)) {
            Entry::Vacant(place) if term.sums.is_empty() => drop(place.insert(term.monomial)),
            _ => others.push(term),
        }
    }
    let mut parts = [Vec::new(), Vec::new()];
    let mut set = |power: usize, is_imaginary: bool, x: Real| {
        let list: &mut Vec<Real> = &mut parts[usize::from(is_imaginary)];
        memory::reserve(
            list,
            (power + 1).saturating_sub(list.len()),
            "a polynomial of this degree",
        )?;
        list.resize(list.len().max(power + 1), Real::ZERO);
        list[power] = x;
        Ok::<_, Error>(())
    };
    for (power, is_imaginary, mut x) in sum(others, budget)?.into_terms() {
        if let Some(monomial) = lone.remove(&(power, is_imaginary)) {
            x += monomial
                .expand(budget)?
                .into_terms()
                .map(|term| term.2)
                .sum::<Rational>();
        }
        set(power, is_imaginary, Real::from_scaled(x, 0, 0)?)?;
    }
    for ((power, is_imaginary), monomial) in lone {
        set(power, is_imaginary, monomial.into_real()?)?;
    }
    let [re, im] = parts;
    Poly::new(re, im)
}
