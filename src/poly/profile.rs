//! What every algorithm needs to know about a polynomial before it starts.

use std::borrow::Cow;

use super::{Poly, Polygon};
use crate::Mag;
use crate::arith::{Arithmetic, Wide, WideDd, parallel};

/// Coefficients that a thread rounds at a time.
const BATCH: usize = 1 << 14;

/// A nonzero polynomial with its coefficients rounded, their sizes, and its Newton polygon.
pub struct Profile<'a> {
    pub exact: &'a Poly,
    short: Vec<WideDd>,
    /// Upper bounds on `|f_j|`, within `2^-47` of them.
    pub sizes: Vec<Mag>,
    pub polygon: Polygon,
}

impl<'a> Profile<'a> {
    /// The zero polynomial has none.
    pub fn new(exact: &'a Poly, threads: usize) -> Option<Self> {
        let short = parallel::tabulate(threads, exact.degree()? + 1, BATCH, |power| {
            WideDd::from_exact(exact.coeff(power))
        });
        // The upward step of the product covers the rounding of the coefficient.
        let sizes: Vec<Mag> = short.iter().map(|z| z.mag() * Mag::ONE).collect();
        Some(Self {
            exact,
            short,
            polygon: Polygon::new(&sizes),
            sizes,
        })
    }

    pub fn degree(&self) -> usize {
        self.sizes.len() - 1
    }

    /// A coefficient, after one rounding.
    #[inline(always)]
    pub fn coeff<A: Arithmetic>(&self, ar: A, power: usize) -> Cow<'_, A::Wide> {
        ar.round(self.exact.coeff(power), &self.short[power])
    }
}
