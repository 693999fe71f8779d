//! Exact division by a factor with Gaussian rationals, which also tests whether one is a root.
//!
//! Each term has its own exponent, so the cost does not grow with the range of the coefficients.

use std::collections::VecDeque;

use rug::{Complete, Integer, Rational};

use super::decimal::{Decimal, Unit};
use super::gaussian::MAX_PACKED_BITS;
use super::nonzero_terms;
use crate::arith::tens::bit_length;
use crate::{Complex, Poly, Real, memory};

/// Digits may grow by so many bits more than a true quotient needs, so that they are seldom trimmed.
const SLACK_BITS: i64 = 64;

/// A constant times a polynomial, without its roots at zero.
pub struct DecimalPoly {
    terms: Vec<Decimal>,
    /// More than the bits of a sum of neighbouring terms.
    local_bits: i64,
    /// About the bits that a sum of any terms has more, if that can be afforded.
    spread: i64,
}

impl DecimalPoly {
    /// For a polynomial that is not zero. `None` if the numbers would be too long.
    pub fn new(f: &Poly) -> Option<Self> {
        let terms = nonzero_terms(f);
        let room = MAX_PACKED_BITS / terms.len() as i64;
        let (mut units, mut denominator, mut bits) = (Vec::new(), Integer::from(1), 0);
        let parts = terms.iter().flat_map(|z| [&z.re, &z.im]);
        for (ratio, unit) in parts.filter(|x| !x.is_zero()).map(|x| split(x)) {
            units.push(unit);
            bits = bits.max(bit_length(ratio.numer()));
            denominator.lcm_mut(ratio.denom());
            (bit_length(&denominator) <= room).then_some(())?;
        }
        let gap = units.windows(2).map(|pair| pair[0].gap(pair[1])).max();
        let local_bits = bits + bit_length(&denominator) + gap.unwrap_or(0) + SLACK_BITS;
        (local_bits <= room).then_some(())?;
        let common = units.iter().copied().reduce(Unit::common)?;
        let spread = units.iter().map(|unit| unit.gap(common)).max()?.min(room);

        memory::claim(memory::numbers(terms.len(), local_bits as u64));
        let cleared = |z: &Complex<_>| cleared(z.as_deref(), &denominator);
        Some(Self {
            terms: terms.iter().map(cleared).collect::<Option<_>>()?,
            local_bits,
            spread,
        })
    }

    /// Whether `z` is a root. Only a spread that cannot be afforded hides one, since the terms of
    /// the quotient by a linear factor are at most `Σ |f_j|`.
    pub fn vanishes_at(&self, z: &Complex<Rational>) -> bool {
        let lower = [z.map(|x| (-x).complete())];
        self.divide(&lower, self.spread, drop).is_some()
    }

    /// The quotient by the monic polynomial with these `lower` terms, if that is a factor and the
    /// quotient has about as few digits as the dividend.
    pub fn over(&self, lower: &[Complex<Rational>]) -> Option<Self> {
        let local_bits = self.quotient_bits(lower.len());
        memory::claim(memory::numbers(self.terms.len(), local_bits as u64));
        let mut terms = Vec::with_capacity(self.terms.len());
        self.divide(lower, 0, |term| terms.push(term))?;
        terms.reverse();
        Some(Self {
            terms,
            local_bits,
            spread: self.spread,
        })
    }

    fn quotient_bits(&self, degree: usize) -> i64 {
        self.local_bits + degree as i64 * i64::from(self.terms.len().ilog2() + 1)
    }

    /// Hands on the terms of the quotient from the top, which by Gauss's lemma are decimals. Fails
    /// if there is a remainder, or if one is longer than usual by over `excess` bits.
    fn divide(
        &self,
        lower: &[Complex<Rational>],
        excess: i64,
        mut keep: impl FnMut(Decimal),
    ) -> Option<()> {
        let parts = lower.iter().flat_map(|z| [&z.re, &z.im]);
        let denominator = parts.fold(Integer::from(1), |common, x| common.lcm(x.denom()));
        let cleared = |x: &Rational| -denominator.div_exact_ref(x.denom()).complete() * x.numer();
        let factors = Vec::from_iter(lower.iter().rev().map(|z| z.map(cleared)));
        let lead = Complex::new(denominator, Integer::new());
        let (degree, lead_unit) = (factors.len(), Unit::within(&lead.re));
        let count = self.terms.len().checked_sub(degree).filter(|&n| n > 0)?;
        let usual = self.quotient_bits(degree);

        // The last few results, from the newest. After `count` of them comes the remainder.
        let (mut recent, mut sum) = (VecDeque::new(), Decimal::default());
        for (position, term) in self.terms.iter().rev().enumerate() {
            sum.clear();
            for (x, factor) in recent.iter().zip(&factors).chain([(term, &lead)]) {
                sum.add_product(x, factor)?;
            }
            sum.divide(&lead.re, lead_unit)?;
            if sum.bits() > usual {
                sum.trim();
            }
            if sum.bits() > usual + excess || (position >= count && !sum.is_zero()) {
                return None;
            }
            recent.push_front(sum.clone());
            if recent.len() > degree {
                keep(recent.pop_back()?);
            }
        }
        Some(())
    }
}

/// `x` as a fraction times a unit.
fn split(x: &Real) -> (Rational, Unit) {
    let (ratio, twos, fives) = x.to_scaled();
    let twos = twos + fives;
    (ratio, Unit { twos, fives })
}

/// `z multiple`, where the denominators of `z` divide that. `None` if the exponents of its parts
/// are too far apart.
fn cleared(z: Complex<&Real>, multiple: &Integer) -> Option<Decimal> {
    let mut sum = Decimal::default();
    for (x, direction) in [(z.re, Complex::new(1, 0)), (z.im, Complex::new(0, 1))] {
        let (ratio, unit) = split(x);
        let whole = multiple.div_exact_ref(ratio.denom()).complete() * ratio.numer();
        let digits = Complex::new(whole, Integer::new());
        sum.add_product(
            &Decimal { digits, unit },
            &direction.map(|&x| Integer::from(x)),
        )?;
    }
    Some(sum)
}
