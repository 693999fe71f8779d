//! The likeliest exact value of a root.

use rug::{Integer, Rational};

use crate::{Complex, Disc, Real, watch};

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
