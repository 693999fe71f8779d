//! Products of sparse rational polynomials, each sized up before it is made.

use std::collections::{BTreeMap, BTreeSet};

use crate::Error;
use rug::{Integer, Rational};

use super::limits::Budget;

/// The coefficients that are not zero, by their powers.
pub type Terms = BTreeMap<usize, Rational>;

/// The bits of a fraction.
pub fn length(x: &Rational) -> f64 {
    f64::from(x.numer().significant_bits()) + f64::from(x.denom().significant_bits())
}

/// Refuses at once a power that the budget would stop only near its end.
pub fn check_power(parts: [&Terms; 2], exponent: usize, budget: &Budget) -> Result<(), Error> {
    let powers: BTreeSet<usize> = parts.into_iter().flat_map(Terms::keys).copied().collect();
    let (Some(&lowest), Some(&highest)) = (powers.first(), powers.last()) else {
        return Ok(());
    };
    let step = (powers.iter()).fold(0, |step, power| gcd(step, power - lowest));
    let (n, slots) = (exponent as f64, (highest - lowest) / step.max(1));
    // The number of ways to choose n terms, with repeats.
    let choices: f64 = (1..powers.len()).map(|k| 1.0 + n / k as f64).product();
    let cleared = Cleared::new(parts.into_iter().flatten(), budget)?;
    let bits = n * (log2(&cleared.norm) + log2(&cleared.denominator));
    budget.check(choices.min(n * slots as f64 + 1.0), bits)
}

pub fn multiply(a: &Terms, b: &Terms, budget: &mut Budget) -> Result<Terms, Error> {
    if a.is_empty() || b.is_empty() {
        return Ok(Terms::new());
    }
    let (a, b) = (
        Cleared::new(a.iter(), budget)?,
        Cleared::new(b.iter(), budget)?,
    );
    // One bit is for the sign.
    let width = a.norm.significant_bits() + b.norm.significant_bits() + 1;
    let denominator = Integer::from(&a.denominator * &b.denominator);
    let step = gcd(a.step(), b.step()).max(1);
    let slots = (a.span() + b.span()) / step + 1;
    let pairs = a.terms.len() * b.terms.len();
    budget.spend(
        pairs.min(slots) as f64,
        f64::from(width) + log2(&denominator),
    )?;

    let mut sums = BTreeMap::<usize, Integer>::new();
    if pairs <= slots {
        for (i, x) in &a.terms {
            for (j, y) in &b.terms {
                *sums.entry(i + j).or_default() += x * y;
            }
        }
    } else {
        // Kronecker's substitution of 2^width for x^step makes it one product of integers.
        let width = width as usize;
        let packed = pack(&a.terms, step, width) * pack(&b.terms, step, width);
        let mut digits = Vec::with_capacity(slots);
        unpack(packed, slots, width, &mut digits);
        sums.extend((a.lowest() + b.lowest()..).step_by(step).zip(digits));
    }
    let nonzero = sums.into_iter().filter(|(_, sum)| *sum != 0);
    Ok(nonzero
        .map(|(power, sum)| (power, Rational::from((sum, &denominator))))
        .collect())
}

/// Integer terms over one denominator. There is at least one.
struct Cleared {
    terms: Vec<(usize, Integer)>,
    denominator: Integer,
    /// The sum of the sizes of the integers.
    norm: Integer,
}

impl Cleared {
    fn new<'a>(
        terms: impl Iterator<Item = (&'a usize, &'a Rational)> + Clone,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let (count, mut denominator) = (terms.clone().count(), Integer::from(1));
        for (_, coefficient) in terms.clone() {
            if !denominator.is_divisible(coefficient.denom()) {
                denominator.lcm_mut(coefficient.denom());
                budget.check(count as f64, log2(&denominator))?;
            }
        }
        let clear = |x: &Rational| Integer::from(denominator.div_exact_ref(x.denom())) * x.numer();
        let terms: Vec<_> = terms.map(|(&power, x)| (power, clear(x))).collect();
        Ok(Self {
            norm: (terms.iter()).fold(Integer::new(), |norm, (_, x)| norm + &*x.as_abs()),
            terms,
            denominator,
        })
    }

    fn lowest(&self) -> usize {
        self.terms[0].0
    }

    fn span(&self) -> usize {
        self.terms[self.terms.len() - 1].0 - self.lowest()
    }

    /// The greatest common divisor of the gaps between the powers.
    fn step(&self) -> usize {
        (self.terms.iter()).fold(0, |step, (power, _)| gcd(step, power - self.lowest()))
    }
}

/// The value at `x^step = 2^width`, with the lowest power divided out.
fn pack(terms: &[(usize, Integer)], step: usize, width: usize) -> Integer {
    if let [(_, only)] = terms {
        return only.clone();
    }
    let (low, high) = terms.split_at(terms.len() / 2);
    let shift = (high[0].0 - low[0].0) / step * width;
    pack(low, step, width) + (pack(high, step, width) << shift)
}

/// Appends the signed digits of `packed` in base `2^width`, lowest first.
fn unpack(packed: Integer, count: usize, width: usize, digits: &mut Vec<Integer>) {
    if count == 1 {
        return digits.push(packed);
    }
    let shift = count / 2 * width;
    let low = Integer::from(packed.keep_signed_bits_ref(shift as u32));
    let high = (packed - &low) >> shift;
    unpack(low, count / 2, width, digits);
    unpack(high, count - count / 2, width, digits);
}

pub fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

pub fn log2(x: &Integer) -> f64 {
    let (fraction, exponent) = x.to_f64_exp();
    fraction.log2() + f64::from(exponent)
}
