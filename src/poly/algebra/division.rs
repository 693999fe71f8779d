//! Exact division by a factor with Gaussian rationals, which also tests whether one is a root.
//!
//! Each term has its own exponent, so the cost does not grow with the range of the coefficients.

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
    /// More than the bits of any sum of neighbouring terms.
    longest: i64,
}

impl DecimalPoly {
    /// For a polynomial that is not zero. `None` if the numbers would be too long.
    pub fn new(f: &Poly) -> Option<Self> {
        let terms = nonzero_terms(f);
        let room = MAX_PACKED_BITS / terms.len() as i64;
        let mut denominator = Integer::from(1);
        for x in terms.iter().flat_map(|z| [&z.re, &z.im]) {
            denominator.lcm_mut(x.to_scaled().0.denom());
            (bit_length(&denominator) <= room).then_some(())?;
        }
        memory::claim(memory::numbers(
            terms.len(),
            bit_length(&denominator) as u64,
        ));
        let cleared = |z: &Complex<_>| cleared(z.as_deref(), &denominator);
        let terms = Option::<Vec<_>>::from_iter(terms.iter().map(cleared))?;

        let nonzero = || terms.iter().filter(|term| !term.is_zero());
        let gaps = (nonzero().zip(nonzero().skip(1))).map(|(a, b)| a.unit.gap(b.unit));
        let bits = nonzero().map(Decimal::bits).max()? + SLACK_BITS;
        let longest = bits + gaps.max().unwrap_or(0);
        (longest <= room).then_some(Self { terms, longest })
    }

    /// Whether `z` is shown to be a root.
    pub fn vanishes_at(&self, z: &Complex<Rational>) -> bool {
        self.over(&[z.map(|x| (-x).complete())]).is_some()
    }

    /// The quotient by the monic polynomial with these `lower` terms, if that is shown to be a factor.
    ///
    /// By Gauss's lemma the quotient has decimals. It is given up when they grow much longer than
    /// those of the dividend, as they do for a false factor, and very seldom for a true one.
    pub fn over(&self, lower: &[Complex<Rational>]) -> Option<Self> {
        let parts = lower.iter().flat_map(|z| [&z.re, &z.im]);
        let denominator = parts.fold(Integer::from(1), |common, x| common.lcm(x.denom()));
        let cleared = |x: &Rational| -denominator.div_exact_ref(x.denom()).complete() * x.numer();
        let factors = Vec::from_iter(lower.iter().rev().map(|z| z.map(cleared)));
        let lead = Complex::new(denominator, Integer::new());
        let (degree, lead_unit) = (factors.len(), Unit::within(&lead.re));
        let count = self.terms.len().checked_sub(degree).filter(|&n| n > 0)?;
        let longest = self.longest + degree as i64 * i64::from(count.ilog2() + 1);
        memory::claim(memory::numbers(count, longest as u64));

        // From the top: the terms of the quotient, and then those of the remainder.
        let (mut quotient, mut sum) = (Vec::<Decimal>::with_capacity(count), Decimal::default());
        for (position, term) in self.terms.iter().rev().enumerate() {
            let recent = &quotient[position.saturating_sub(degree)..];
            let factors = &factors[position - quotient.len()..];
            sum.clear();
            for (x, factor) in recent.iter().rev().zip(factors).chain([(term, &lead)]) {
                sum.add_product(x, factor)?;
            }
            sum.divide(&lead.re, lead_unit)?;
            if sum.bits() > longest {
                sum.trim();
            }
            if position < count && sum.bits() <= longest {
                quotient.push(sum.clone());
            } else if !sum.is_zero() {
                return None;
            }
        }
        quotient.reverse();
        Some(Self {
            terms: quotient,
            longest,
        })
    }
}

/// `z multiple`, where the denominators of `z` divide that. `None` if the exponents of its parts
/// are too far apart.
fn cleared(z: Complex<&Real>, multiple: &Integer) -> Option<Decimal> {
    let mut sum = Decimal::default();
    for (x, direction) in [(z.re, Complex::new(1, 0)), (z.im, Complex::new(0, 1))] {
        let (ratio, twos, tens) = x.to_scaled();
        let whole = multiple.div_exact_ref(ratio.denom()).complete() * ratio.numer();
        let part = Decimal {
            digits: Complex::new(whole, Integer::new()),
            unit: Unit {
                twos: twos + tens,
                fives: tens,
            },
        };
        sum.add_product(&part, &direction.map(|&x| Integer::from(x)))?;
    }
    Some(sum)
}
