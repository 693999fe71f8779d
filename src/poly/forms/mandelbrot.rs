//! The monomials of a Mandelbrot polynomial, by repeated squaring.

use rug::Integer;

use super::budget::Budget;
use super::integers::product;
use crate::{Error, Poly, Real};

pub fn expand(steps: u32) -> Result<Poly, Error> {
    // The coefficients are positive, and their sum p_k(1) is below 2^(0.6 2^k).
    Budget::new(1 << steps).claim((3_u64 << steps).div_ceil(5))?;
    let mut p = vec![Integer::from(1)];
    for _ in 0..steps {
        p = product(&p, &p);
        p.insert(0, Integer::from(1));
    }
    let terms = p.into_iter().map(|c| Real::from_scaled(c.into(), 0, 0));
    Poly::new(terms.collect::<Result<_, _>>()?, Vec::new())
}
