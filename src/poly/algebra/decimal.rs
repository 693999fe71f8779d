//! Exact complex decimals, whose length does not grow with their exponent.

use rug::{Assign, Complete, Integer};

use super::gaussian::Gaussian;
use crate::arith::tens::bit_length;
use crate::watch;

/// The most bits between the units of the terms of a sum.
const WIDEST_GAP: i64 = 1 << 22;

/// The number `2^twos 5^fives`.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Unit {
    pub twos: i64,
    pub fives: i64,
}

impl Unit {
    /// The greatest that divides `n`, which is not zero.
    pub fn within(n: &Integer) -> Self {
        let (_, fives) = n.remove_factor_ref(&Integer::from(5)).complete();
        Self {
            twos: n.find_one(0).map_or(0, i64::from),
            fives: fives.into(),
        }
    }

    /// The greatest that divides both.
    pub fn common(self, other: Self) -> Self {
        Self {
            twos: self.twos.min(other.twos),
            fives: self.fives.min(other.fives),
        }
    }

    fn over(self, other: Self) -> Self {
        Self {
            twos: self.twos - other.twos,
            fives: self.fives - other.fives,
        }
    }

    /// At least the bits that two numbers gain together, when they move to a common unit.
    pub fn gap(self, other: Self) -> i64 {
        let Self { twos, fives } = self.over(other);
        twos.abs() + 3 * fives.abs()
    }

    /// For exponents that are not negative.
    fn to_integer(self) -> Integer {
        let exponent = |x: i64| u32::try_from(x).expect("gaps are short");
        Integer::u_pow_u(5, exponent(self.fives)).complete() << exponent(self.twos)
    }
}

/// The number `digits unit`.
#[derive(Clone, Default)]
pub struct Decimal {
    pub digits: Gaussian,
    pub unit: Unit,
}

impl Decimal {
    pub fn is_zero(&self) -> bool {
        self.digits.re == 0 && self.digits.im == 0
    }

    pub fn bits(&self) -> i64 {
        bit_length(&self.digits.re).max(bit_length(&self.digits.im))
    }

    /// Makes it zero, and keeps its memory.
    pub fn clear(&mut self) {
        self.digits.re.assign(0);
        self.digits.im.assign(0);
    }

    /// Writes the same number in a unit that divides its own.
    fn lower_to(&mut self, unit: Unit) {
        if unit != self.unit {
            let ratio = self.unit.over(unit).to_integer();
            watch::spend(64 * ratio.as_limbs().len());
            self.digits.re *= &ratio;
            self.digits.im *= &ratio;
            self.unit = unit;
        }
    }

    /// Writes the same number with the shortest digits.
    pub fn trim(&mut self) {
        let Gaussian { re, im } = &mut self.digits;
        let parts = [&*re, &*im].into_iter().filter(|&x| *x != 0);
        let excess = (parts.map(Unit::within).reduce(Unit::common)).unwrap_or_default();
        let ratio = excess.to_integer();
        re.div_exact_mut(&ratio);
        im.div_exact_mut(&ratio);
        self.unit.twos += excess.twos;
        self.unit.fives += excess.fives;
    }

    /// Adds `x factor`. Fails if their units are too far apart.
    pub fn add_product(&mut self, x: &Self, factor: &Gaussian) -> Option<()> {
        if x.is_zero() {
            return Some(());
        } else if self.is_zero() {
            self.unit = x.unit;
        } else if self.unit != x.unit {
            if self.unit.gap(x.unit) > WIDEST_GAP {
                return None;
            }
            let mut x = x.clone();
            x.lower_to(self.unit.common(x.unit));
            self.lower_to(x.unit);
            return self.add_product(&x, factor);
        }
        let (sum, x) = (&mut self.digits, &x.digits);
        watch::spend(8 * x.re.as_limbs().len());
        sum.re += &x.re * &factor.re;
        sum.re -= &x.im * &factor.im;
        sum.im += &x.re * &factor.im;
        sum.im += &x.im * &factor.re;
        Some(())
    }

    /// Fails unless the quotient is a decimal. `unit` is the greatest within the `divisor`.
    pub fn divide(&mut self, divisor: &Integer, unit: Unit) -> Option<()> {
        let divides = |z: &Gaussian| z.re.is_divisible(divisor) && z.im.is_divisible(divisor);
        if !divides(&self.digits) {
            self.lower_to(self.unit.over(unit));
            divides(&self.digits).then_some(())?;
        }
        self.digits.re.div_exact_mut(divisor);
        self.digits.im.div_exact_mut(divisor);
        Some(())
    }
}
