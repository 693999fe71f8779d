//! The square-free decomposition over the Gaussian rationals, which proves multiplicities.
//!
//! Modulo a prime `p ≡ 1 (mod 4)`, either square root of -1 can stand for `i`. That maps the
//! Gaussian rationals whose denominators are prime to `p` onto the field of `p` elements. If the
//! image of a polynomial keeps its degree, the discriminant of the image is the image of the
//! discriminant. So **a polynomial is square-free if an image of the same degree is**. For most
//! input, one gcd settles the matter in this way.
//!
//! Otherwise the images are decomposed, and their factors are lifted to candidates `h_k` with
//! multiplicities `m_k`. These are accepted on two grounds, and nothing else is trusted:
//!
//! 1. `f` is a constant times `Π h_k^m_k`, by exact multiplication.
//! 2. Modulo one prime, each `h_k` keeps its degree and is a factor in the decomposition of the
//!    image. Then `Π h_k` has a square-free image, so the `h_k` are square-free and coprime.
//!
//! The search ends. A prime can merge roots but never part them, and only finitely many merge any.
//! The lifting keeps the images with the most distinct roots, so at last it holds only images of
//! the true factors, and its modulus outgrows their coefficients.

mod common;
mod decimal;
mod division;
mod expansion;
mod field;
mod gaussian;
mod gcd;
mod image;
mod lifting;
mod ring;
#[cfg(test)]
mod tests;
mod transform;

use std::borrow::Cow;

use crate::watch::{self, Stage};
use crate::{Complex, Poly, Real};
pub use common::without_common_factor;
pub use division::DecimalPoly;
use expansion::Expansion;
use field::Field;
use image::Image;
use lifting::Lifting;

/// Polynomials, constant term first, and their multiplicities in ascending order.
type Factors<T> = Vec<(Vec<T>, usize)>;

/// How many more primes may prove square-free a polynomial that is too large to expand.
const SPARE_PRIMES: usize = 3;

/// Pairwise coprime square-free polynomials and their distinct multiplicities, in ascending order,
/// such that the centre of `f` is `c z^v Π factor^multiplicity`. Each factor has a positive degree
/// and a nonzero constant term, and is real if `f` is.
///
/// If `f / z^v` is square-free, it is returned as it was written. `None` means that the integers
/// which the proof needs would be too long.
pub fn square_free_factors(f: &Poly) -> Option<Vec<(Poly, usize)>> {
    watch::begin(Stage::Algebra, 0.0);
    let terms = nonzero_terms(f);
    let terms = borrowed(&terms);
    if terms.len() <= 1 {
        return Some(Vec::new());
    }
    let mut images = Field::sequence()
        .filter_map(|field| Image::new(field, &terms, f.is_real()))
        .peekable();
    if images.peek()?.is_square_free() {
        return sole_factor(&terms);
    }
    let Some(expansion) = Expansion::new(&terms) else {
        images.take(1 + SPARE_PRIMES).find(Image::is_square_free)?;
        return sole_factor(&terms);
    };

    let mut lifting = Lifting::new();
    for mut image in images {
        watch::checkpoint();
        if image.is_square_free() {
            return sole_factor(&terms);
        }
        image.rescale(expansion.unit_modulo(image.field));
        if !lifting.absorb(&image) || !lifting.is_worth_an_attempt() {
            continue;
        }
        for factors in lifting.candidates(&expansion.terms, image.field.next()?) {
            if image.is_image_of(&factors) && gaussian::is_product(&expansion.terms, &factors)? {
                return factors
                    .into_iter()
                    .map(|(factor, multiplicity)| Some((expansion.restore(factor)?, multiplicity)))
                    .collect();
            }
        }
    }
    None
}

fn sole_factor(terms: &[Complex<&Real>]) -> Option<Vec<(Poly, usize)>> {
    Some(vec![(poly_of(terms)?, 1)])
}

/// The terms of `f` without its roots at zero.
fn nonzero_terms(f: &Poly) -> Vec<Complex<Cow<'_, Real>>> {
    (0..f.centre_length())
        .map(|power| f.coeff(power))
        .skip_while(|term| term.re.is_zero() && term.im.is_zero())
        .collect()
}

fn borrowed<'a>(terms: &'a [Complex<Cow<Real>>]) -> Vec<Complex<&'a Real>> {
    terms.iter().map(Complex::as_deref).collect()
}

fn poly_of(terms: &[Complex<&Real>]) -> Option<Poly> {
    let (re, im) = terms.iter().map(|z| (z.re.clone(), z.im.clone())).unzip();
    Poly::new(re, im).ok()
}
