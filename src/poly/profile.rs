//! What every algorithm needs to know about a polynomial before it starts.

use super::{Poly, Polygon};
use crate::arith::{Arithmetic, Wide, WideDd, WideDdList, parallel};
use crate::{Mag, memory, watch};

/// Coefficients that a thread rounds at a time.
const BATCH: usize = 1 << 14;
/// The memory for a coefficient: rounded, as a size and as a vertex.
const BYTES_PER_TERM: f64 = 96.0;

/// A nonzero polynomial with its coefficients rounded, their sizes, and its Newton polygon.
pub struct Profile {
    pub exact: Poly,
    /// The coefficients after one rounding.
    pub short: WideDdList,
    /// Upper bounds on `|f_j|`, within `2^-47` of them.
    pub sizes: Vec<Mag>,
    pub polygon: Polygon,
}

impl Profile {
    /// Of the centres of the coefficients. It does not exist if they are all zero.
    pub fn new(exact: &Poly, threads: usize) -> Option<Self> {
        let length = exact.centre_length().checked_sub(1)? + 1;
        memory::claim(BYTES_PER_TERM * length as f64);
        let (mut short, mut sizes) = (
            WideDdList::with_capacity(length),
            Vec::with_capacity(length),
        );
        let wave = BATCH * threads.min(8);
        for first in (0..length).step_by(wave) {
            watch::spend(16 * wave.min(length - first));
            let round = |index| WideDd::from_exact(exact.coeff(first + index));
            for z in parallel::tabulate(threads, wave.min(length - first), BATCH, round) {
                short.push(&z);
                // The upward step of the product covers the rounding of the coefficient.
                sizes.push(z.mag() * Mag::ONE);
            }
        }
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
    pub fn coeff<A: Arithmetic>(&self, ar: A, power: usize) -> A::Wide {
        ar.round(self.exact.coeff(power), &self.short.get(power))
            .into_owned()
    }
}
