//! The paper's claims, as seeded property tests.

mod rings;
mod roots;
mod sectors;

use crate::oracle::{Random, Shape};
use crate::{Poly, Real};

/// Polygons with flat, curved and steep edges, with zero coefficients, and far from the unit circle.
/// Every other polynomial is real.
fn polys(degree: usize, random: &mut Random) -> Vec<Poly> {
    let mut polys: Vec<Poly> = (Shape::ALL.iter().zip([true, false].into_iter().cycle()))
        .map(|(shape, real)| shape.poly(degree, real, random))
        .collect();
    // Two long edges around a sharp corner, and a root at zero.
    polys.push(sparse(&[
        (1, 1.0, 0),
        (degree / 2, -1.5, 700),
        (degree, 1.0, 0),
    ]));
    polys
}

/// The sum of the monomials `factor 2^exponent z^power`.
fn sparse(monomials: &[(usize, f64, i64)]) -> Poly {
    let mut terms = vec![Real::ZERO; monomials.last().unwrap().0 + 1];
    for &(power, factor, exponent) in monomials {
        terms[power] = Real::from_f64_2exp(factor, exponent).unwrap();
    }
    Poly::new(terms, Vec::new()).unwrap()
}
