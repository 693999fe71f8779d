//! Exact numbers as whole multiples of a common unit, which takes the exponents that they share.

use rug::{Complete, Integer, Rational};

use super::budget::{Budget, allow_growth};
use crate::arith::tens::bit_length;
use crate::{Error, Real};

/// `ratio 2^twos 5^fives`, with a ratio that is prime to ten, so that equal numbers have equal
/// fields. The order is that of the fields.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Factored {
    pub twos: i64,
    pub fives: i64,
    pub ratio: Rational,
}

impl Factored {
    pub fn new(x: &Real) -> Self {
        if x.is_zero() {
            return Self::default();
        }
        let (mut ratio, twos, tens) = x.to_scaled();
        let mut remove = |prime: u32| {
            let (prime, mut exponent) = (Integer::from(prime), 0);
            if ratio.numer().is_divisible(&prime) || ratio.denom().is_divisible(&prime) {
                ratio.mutate_numer_denom(|numerator, denominator| {
                    exponent = i64::from(numerator.remove_factor_mut(&prime))
                        - i64::from(denominator.remove_factor_mut(&prime));
                });
            }
            exponent
        };
        Self {
            twos: twos + tens + remove(2),
            fives: tens + remove(5),
            ratio,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.ratio == 0
    }

    pub fn negated(&self) -> Self {
        Self {
            ratio: -self.ratio.clone(),
            ..*self
        }
    }
}

/// `2^twos 5^fives / denominator`.
pub struct Unit {
    pub twos: i64,
    pub fives: i64,
    denominator: Integer,
}

impl Unit {
    /// The largest unit of which all the numbers are whole multiples, and a bound on the bits of
    /// those multiples. No power is written out yet.
    pub fn common<'a>(
        numbers: impl Iterator<Item = &'a Factored> + Clone,
        budget: Budget,
    ) -> Result<(Self, u64), Error> {
        let numbers = numbers.filter(|x| !x.is_zero());
        let mut unit = Self {
            twos: numbers.clone().map(|x| x.twos).min().unwrap_or(0),
            fives: numbers.clone().map(|x| x.fives).min().unwrap_or(0),
            denominator: Integer::from(1),
        };
        let mut longest = 0;
        for x in numbers {
            // log₂ 5 < 7/3
            let growth = x.twos - unit.twos + ((x.fives - unit.fives) * 7 + 2) / 3;
            allow_growth(growth as u64)?;
            let size = bit_length(x.ratio.numer()) - bit_length(x.ratio.denom()) + 1;
            longest = longest.max(size + growth);
            unit.denominator.lcm_mut(x.ratio.denom());
            budget.allow(bit_length(&unit.denominator) as u64)?;
        }
        let bits = longest + bit_length(&unit.denominator);
        Ok((unit, bits as u64))
    }

    /// `x / self`, for one of the numbers that the unit was made for.
    pub fn count(&self, x: &Factored) -> Integer {
        if x.is_zero() {
            return Integer::new();
        }
        let whole = self.denominator.div_exact_ref(x.ratio.denom()).complete() * x.ratio.numer();
        let fives = Integer::u_pow_u(5, (x.fives - self.fives) as u32).complete();
        (whole * fives) << (x.twos - self.twos) as u32
    }

    pub fn times(self, other: &Self) -> Self {
        Self {
            twos: self.twos + other.twos,
            fives: self.fives + other.fives,
            denominator: self.denominator * &other.denominator,
        }
    }

    /// `count 2^twos 5^fives` units.
    pub fn multiple(&self, count: Integer, twos: i64, fives: i64) -> Result<Real, Error> {
        let (twos, fives) = (self.twos + twos, self.fives + fives);
        let ratio = Rational::from((count, self.denominator.clone()));
        Real::from_scaled(ratio, twos - fives, fives)
    }
}
