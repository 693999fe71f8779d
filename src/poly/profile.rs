//! What every algorithm needs to know about a polynomial before it starts.

use std::ops::Range;
use std::sync::OnceLock;

use super::{Poly, Polygon};
use crate::arith::{Arithmetic, WideDd, WideDdList, parallel};
use crate::memory::{self, Occupied};
use crate::{Mag, watch};

/// Coefficients that a thread rounds at a time.
const BATCH: usize = 1 << 14;
/// Sizes that are summed at a time.
const BLOCK: usize = 1 << 10;
/// Below this degree the list of all sizes takes little memory, and saves time.
const LISTED: usize = 1 << 17;

/// A nonzero polynomial with its coefficients rounded, and its Newton polygon.
pub struct Profile {
    pub exact: Poly,
    /// The coefficients after one rounding.
    pub short: WideDdList,
    pub polygon: Polygon,
    /// Expansions hold for any function that is within this times `Σ |f_j| |z|^j` of it.
    pub doubt: Mag,
    /// At a high degree, sectors do without this list.
    sizes: OnceLock<Vec<Mag>>,
    _memory: Occupied,
}

impl Profile {
    /// Of the centres of the coefficients. It does not exist if they are all zero.
    pub fn new(exact: &Poly, threads: usize) -> Option<Self> {
        let length = exact.centre_length().checked_sub(1)? + 1;
        memory::claim(Self::bytes(exact));
        let mut short = WideDdList::with_capacity(length);
        let wave = BATCH * threads.min(8);
        for first in (0..length).step_by(wave) {
            watch::spend(16 * wave.min(length - first));
            let round = |index| WideDd::from_exact(exact.coeff(first + index).as_deref());
            let count = wave.min(length - first);
            if threads == 1 {
                (0..count).for_each(|index| short.push(&round(index)));
            } else {
                let rounded = parallel::tabulate(threads, count, BATCH, round);
                rounded.iter().for_each(|z| short.push(z));
            }
        }
        Some(Self {
            exact: exact.clone(),
            polygon: Polygon::shared(threads, length, |power| short.mag(power)),
            doubt: Mag::ZERO,
            sizes: OnceLock::new(),
            _memory: memory::occupy(|| (exact.footprint() + short.footprint()) as f64),
            short,
        })
    }

    /// The most that the rounded coefficients take: an exponent, and two doubles for each part.
    pub fn bytes(exact: &Poly) -> f64 {
        exact.centre_length() as f64 * if exact.is_real() { 24.0 } else { 40.0 }
    }

    pub fn degree(&self) -> usize {
        self.short.len() - 1
    }

    /// A coefficient, after one rounding.
    #[inline(always)]
    pub fn coeff<A: Arithmetic>(&self, ar: A, power: usize) -> A::Wide {
        ar.round(self.exact.coeff(power).as_deref(), &self.short.get(power))
            .into_owned()
    }

    /// An upper bound on `|f_j|`, within `2^-47` of it.
    #[inline(always)]
    pub fn size(&self, power: usize) -> Mag {
        self.short.mag(power)
    }

    /// All of those.
    pub fn sizes(&self) -> &[Mag] {
        self.sizes.get_or_init(|| {
            memory::claim((self.short.len() * size_of::<Mag>()) as f64);
            (0..=self.degree()).map(|power| self.size(power)).collect()
        })
    }

    /// An upper bound on `Σ |f_j| x^(j - first)` over the `powers` from `first` on.
    pub fn sum_of_sizes(&self, powers: Range<usize>, x: Mag) -> Mag {
        let mut block = Vec::new();
        let mut sum = |start: usize| {
            let powers = start..powers.end.min(start + BLOCK);
            if self.degree() < LISTED {
                return Mag::horner(&self.sizes()[powers], x);
            }
            block.clear();
            block.extend(powers.map(|power| self.size(power)));
            Mag::horner(&block, x)
        };
        if powers.len() <= BLOCK {
            return sum(powers.start);
        }
        let stride = x.pow(BLOCK as i64);
        let starts = powers.clone().step_by(BLOCK).rev();
        starts.fold(Mag::ZERO, |higher, start| higher * stride + sum(start))
    }
}
