//! Divides a polynomial by the factor that it has in common with another.
//!
//! Modulo a prime that keeps both degrees, the gcd has at least the degree of the true one. So a
//! common divisor of that degree, which exact products confirm, is the gcd.

use super::expansion::Expansion;
use super::field::{Field, Residue};
use super::gaussian::{Gaussian, is_product};
use super::image::Image;
use super::lifting::Lifting;
use super::ring::Ring;
use super::{Factors, borrowed, nonzero_terms};
use crate::{Complex, Poly, Real, watch};

/// A constant times `f / gcd(f, g)`, where both are first stripped of their roots at zero and must
/// then have one degree. `None` means that the integers which the proof needs would be too long.
pub fn without_common_factor(f: &Poly, g: &Poly) -> Option<Poly> {
    let terms = [f, g].map(nonzero_terms);
    let terms = terms.each_ref().map(|terms| borrowed(terms));
    let length = terms[0].len();
    assert_eq!(length, terms[1].len());
    let mut splits = Field::sequence()
        .filter_map(|field| split(field, &terms, f.is_real() && g.is_real()))
        .peekable();
    let common_degree = |images: &[Image; 2]| images[0].shape().next().map_or(0, |(n, _)| n);
    if common_degree(splits.peek()?) == 0 {
        return super::poly_of(&terms[0]);
    }

    let [a, b] = [Expansion::level(&terms[0])?, Expansion::level(&terms[1])?];
    let (mut liftings, mut degree) = ([Lifting::new(), Lifting::new()], length);
    for images in splits {
        watch::checkpoint();
        match common_degree(&images) {
            0 => return super::poly_of(&terms[0]),
            lower if lower < degree => {
                if lower == length - 1 && are_proportional(&a.terms, &b.terms)? {
                    return Poly::new(vec![1.into()], Vec::new()).ok();
                }
                (liftings, degree) = ([Lifting::new(), Lifting::new()], lower);
            }
            higher if higher > degree => continue,
            _ => {}
        }
        for (lifting, image) in liftings.iter_mut().zip(&images) {
            lifting.absorb(image);
        }
        if !liftings[0].is_worth_an_attempt() {
            continue;
        }
        let fresh = images[0].field.next()?;
        if let Some(mut first) = liftings[0].candidates(&a.terms, fresh).next()
            && let Some(second) = liftings[1].candidates(&b.terms, fresh).next()
            && is_product(&a.terms, &first)?
            && is_product(&b.terms, &second)?
            && are_proportional(&first[0].0, &second[0].0)?
        {
            return a.restore(first.pop()?.0);
        }
    }
    None
}

fn are_proportional(a: &[Gaussian], b: &[Gaussian]) -> Option<bool> {
    is_product(a, &vec![(b.to_vec(), 1)])
}

/// Each polynomial as the gcd times a cofactor, unless the prime is plainly unlucky.
fn split(field: Field, terms: &[Vec<Complex<&Real>>; 2], is_real: bool) -> Option<[Image; 2]> {
    let ring = Ring::new(field, terms[0].len());
    let split_with = |i: Residue| -> Option<[Factors<Residue>; 2]> {
        let monic = |terms: &[Complex<&Real>]| {
            let embed = |z: &Complex<&Real>| {
                Some(field.add(field.of_real(z.re)?, field.mul(i, field.of_real(z.im)?)))
            };
            let image: Vec<_> = terms.iter().map(embed).collect::<Option<_>>()?;
            (image.last()? != &Residue::ZERO).then(|| ring.monic(&image))
        };
        let (a, b) = (monic(&terms[0])?, monic(&terms[1])?);
        let common = ring.gcd(&a, &ring.sub(b.clone(), &a));
        Some([a, b].map(|h| vec![(common.clone(), 1), (ring.quotient(&h, &common), 1)]))
    };
    let [a, b] = split_with(field.imaginary_unit())?;
    // A constant gcd ends the search and is never lifted, so it needs no conjugate.
    let [conjugate_a, conjugate_b] = if is_real || a[0].0.len() == 1 {
        [a.clone(), b.clone()]
    } else {
        split_with(field.neg(field.imaginary_unit()))?
    };
    Some([
        Image::of_factors(field, a, conjugate_a)?,
        Image::of_factors(field, b, conjugate_b)?,
    ])
}
