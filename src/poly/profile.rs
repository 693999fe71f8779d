//! What every algorithm needs to know about a polynomial before it starts.

use std::borrow::Cow;

use super::{Poly, Polygon};
use crate::Mag;
use crate::arith::{Arithmetic, Wide, WideDd, parallel};

/// Coefficients that a thread rounds at a time.
const BATCH: usize = 1 << 14;

/// A nonzero polynomial with its coefficients rounded, their sizes, and its Newton polygon.
pub struct Profile {
    pub exact: Poly,
    short: Vec<WideDd>,
    /// Upper bounds on `|f_j|`, within `2^-47` of them.
    pub sizes: Vec<Mag>,
    pub polygon: Polygon,
}

impl Profile {
    /// Of the centres of the coefficients. It does not exist if they are all zero.
    pub fn new(exact: &Poly, threads: usize) -> Option<Self> {
        let short = parallel::tabulate(
            threads,
            exact.centre_length().checked_sub(1)? + 1,
            BATCH,
            |power| WideDd::from_exact(exact.coeff(power)),
        );
        // The upward step of the product covers the rounding of the coefficient.
        let sizes: Vec<Mag> = short.iter().map(|z| z.mag() * Mag::ONE).collect();
        Some(Self {
            exact: exact.clone(),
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
