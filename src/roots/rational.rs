//! The likeliest exact value of a root, or of a factor.

use rug::{Integer, Rational};

use crate::arith::{Arithmetic, Multi, MultiComplex, Wide};
use crate::{Complex, Disc, Mag, Real, watch};

/// The point whose parts are the simplest fractions within a radius of those of the centre. It is
/// within the disc's clearance. `None` if the fractions would be too long.
pub fn simplest_point(disc: &Disc) -> Option<Complex<Rational>> {
    let radius = Real::from_mag(disc.radius).ok()?.to_short_fraction()?;
    let part = |x| {
        let x = Real::from_dyadic(x).ok()?.to_short_fraction()?;
        Some(simplest_between(x.clone() - &radius, x + &radius))
    };
    Some(Complex::new(part(&disc.centre.re)?, part(&disc.centre.im)?))
}

/// The lower terms of the simplest monic polynomial that seems to have one root in each disc.
pub fn simplest_factor(discs: impl Iterator<Item = Disc>) -> Option<Vec<Complex<Rational>>> {
    let discs = Vec::from_iter(discs);
    let ar = Multi::with_unit(discs.iter().map(Disc::bits).max()? + 16);
    // Each term with the sum of the sizes of its products, and its error. The highest is first.
    let mut terms = vec![(ar.real(1.0), Mag::ONE, Mag::ZERO)];
    for disc in &discs {
        let (root, modulus) = (ar.wide_from_dyadic(&disc.centre), disc.modulus());
        terms.push((ar.zero(), Mag::ZERO, Mag::ZERO));
        for index in (1..terms.len()).rev() {
            let (higher, size, error) = terms[index - 1].clone();
            let term = &mut terms[index];
            term.0 = term.0.add(&higher.mul(&root).neg());
            term.1 += size * modulus;
            term.2 += error * modulus + size * disc.radius;
        }
    }
    let simplest = |(term, _, radius): &(MultiComplex, Mag, Mag)| {
        simplest_point(&Disc::around(term.to_dyadic(0), *radius))
    };
    terms[1..].iter().rev().map(simplest).collect()
}

/// Follows the continued fractions of both ends until an integer lies between them.
fn simplest_between(mut low: Rational, mut high: Rational) -> Rational {
    if low <= 0 && high >= 0 {
        return Rational::new();
    }
    let (mut numerators, mut denominators) = ([0, 1].map(Integer::from), [1, 0].map(Integer::from));
    loop {
        watch::spend(64 * low.numer().as_limbs().len());
        let ceiling = Integer::from(low.ceil_ref());
        let is_last = ceiling <= high;
        let quotient = if is_last { ceiling } else { ceiling - 1 };
        for pair in [&mut numerators, &mut denominators] {
            let [before, last] = pair;
            *before += &quotient * &*last;
            pair.swap(0, 1);
        }
        if is_last {
            let ([_, numerator], [_, denominator]) = (numerators, denominators);
            return (numerator, denominator).into();
        }
        (low, high) = ((high - &quotient).recip(), (low - &quotient).recip());
    }
}
