//! Guesses at the factors, from their images modulo many primes. Nothing here is trusted.

use rug::ops::RemRounding;
use rug::{Complete, Integer};

use super::Factors;
use super::field::{Field, Residue};
use super::gaussian::{Gaussian, mul, normalized};
use super::image::{Image, shape};
use crate::arith::tens::bit_length;
use crate::{Complex, memory, watch};

/// Above a modulus of this length, continued fractions cost more than the primes that they save.
const MAX_FRACTION_BITS: i64 = 1 << 16;

/// The monic factors modulo a product of primes.
pub struct Lifting {
    factors: Factors<Gaussian>,
    modulus: Integer,
    primes: usize,
}

impl Lifting {
    pub fn new() -> Self {
        Self {
            factors: Vec::new(),
            modulus: Integer::from(1),
            primes: 0,
        }
    }

    /// Adds a prime by the Chinese remainder theorem, and says whether it was of use. An image
    /// with more distinct roots shows that all the earlier primes were unlucky.
    pub fn absorb(&mut self, image: &Image) -> bool {
        if !image.shape().eq(shape(&self.factors)) {
            if distinct_roots(image.shape()) <= distinct_roots(shape(&self.factors)) {
                return false;
            }
            *self = Self::new();
            let blank = |(degree, m)| (vec![Gaussian::default(); degree + 1], m);
            self.factors = image.shape().map(blank).collect();
        }
        // For the primes up to the next power of two, and for the candidates that they give.
        if self.primes == 0 || self.primes.is_power_of_two() {
            let terms = self.factors.iter().map(|(h, _)| h.len()).sum::<usize>();
            memory::claim(memory::numbers(4 * terms, 128 * self.primes as u64));
        }
        let field = image.field;
        let inverse = field.inverse(field.of_integer(&self.modulus));
        let lifted = self.factors.iter_mut().flat_map(|(h, _)| h);
        for (z, target) in lifted.zip(image.parts()) {
            watch::spend(self.modulus.as_limbs().len());
            for (x, target) in [(&mut z.re, target.re), (&mut z.im, target.im)] {
                let digit = field.mul(field.sub(target, field.of_integer(x)), inverse);
                *x += &self.modulus * field.to_word(digit);
            }
        }
        self.modulus *= field.prime;
        self.primes += 1;
        true
    }

    /// Attempts are spaced so that at most an eighth of the primes is wasted.
    pub fn is_worth_an_attempt(&self) -> bool {
        let spacing = 1 << self.primes.ilog2().saturating_sub(3);
        self.primes.is_multiple_of(spacing)
    }

    /// Factorizations of `f` that hold at one point modulo a fresh prime.
    ///
    /// By Gauss's lemma the leading coefficient of `f` clears the denominators of each monic factor.
    /// With high multiplicities it is far too long, and continued fractions need fewer primes.
    pub fn candidates(
        &self,
        f: &[Gaussian],
        fresh: Field,
    ) -> impl Iterator<Item = Factors<Gaussian>> {
        let by_leading = move || self.cleared(|_| Some(f[f.len() - 1].clone()));
        let by_fractions = || self.cleared(|h| self.common_denominator(h));
        std::iter::once_with(by_leading)
            .chain(std::iter::once_with(by_fractions))
            .flatten()
            .filter(move |factors| agrees_at_a_point(fresh, f, factors))
            .map(|factors| {
                factors
                    .into_iter()
                    .map(|(h, m)| (normalized(h), m))
                    .collect()
            })
    }

    /// Each factor times its multiplier, with the least residues for coefficients.
    fn cleared(
        &self,
        multiplier: impl Fn(&[Gaussian]) -> Option<Gaussian>,
    ) -> Option<Factors<Gaussian>> {
        let least = |x: Integer| x.div_rem_round(self.modulus.clone()).1;
        let least = |z: Gaussian| Complex::new(least(z.re), least(z.im));
        let clear = |(h, m): &(Vec<Gaussian>, usize)| {
            let multiplier = least(multiplier(h)?);
            let terms = h.iter().map(|z| least(mul(z, &multiplier)));
            (multiplier != Gaussian::default()).then(|| (terms.collect(), *m))
        };
        self.factors.iter().map(clear).collect()
    }

    /// The denominator that makes fractions of `h` whose parts are below the root of the modulus.
    fn common_denominator(&self, h: &[Gaussian]) -> Option<Gaussian> {
        if bit_length(&self.modulus) > MAX_FRACTION_BITS {
            return None;
        }
        let bound = (&self.modulus >> 1u32).complete().sqrt();
        let mut common = Integer::from(1);
        for x in h.iter().flat_map(|z| [&z.re, &z.im]) {
            // Each remainder is its cofactor times `common x`.
            let mut remainders = (
                self.modulus.clone(),
                (x * &common).complete().rem_euc(&self.modulus),
            );
            let mut cofactors = (Integer::new(), Integer::from(1));
            while remainders.1 > bound {
                watch::spend(self.modulus.as_limbs().len());
                let (quotient, remainder) = remainders.0.div_rem_ref(&remainders.1).complete();
                let cofactor = cofactors.0 - quotient * &cofactors.1;
                (remainders, cofactors) = ((remainders.1, remainder), (cofactors.1, cofactor));
            }
            common *= cofactors.1.abs();
            if common > bound {
                return None;
            }
        }
        Some(Complex::new(common, Integer::new()))
    }
}

fn distinct_roots(shape: impl Iterator<Item = (usize, usize)>) -> usize {
    shape.map(|(degree, _)| degree).sum()
}

/// True factors always pass. This spares the exact test nearly all the others.
fn agrees_at_a_point(field: Field, f: &[Gaussian], factors: &Factors<Gaussian>) -> bool {
    let point = field.root_of_unity(1 << 32);
    let value_and_leading = |h: &[Gaussian]| {
        let image = field.of_gaussians(h, field.imaginary_unit());
        let horner = |sum, &x| field.add(field.mul(sum, point), x);
        (
            image.iter().rfold(Residue::ZERO, horner),
            image[h.len() - 1],
        )
    };
    let (mut left, mut right) = value_and_leading(f);
    for (h, multiplicity) in factors {
        let (value, leading) = value_and_leading(h);
        left = field.mul(left, field.pow(leading, *multiplicity as u64));
        right = field.mul(right, field.pow(value, *multiplicity as u64));
    }
    left == right
}
