//! What an approximation shows of itself.

use std::ops::RangeInclusive;

use crate::arith::{Arithmetic, Wide};
use crate::piecewise::{Expansion, Ring};
use crate::{Complex, Dyadic, Mag};

/// One ring of an approximation.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct RingInfo {
    /// The inner radius, which is zero for the first ring.
    pub inner: Mag,
    /// The outer radius, which is the next ring's inner one, and infinite for the last ring.
    pub outer: Mag,
    /// The powers of `z` that matter in the ring.
    pub window: RangeInclusive<usize>,
    /// On the paper's rings, the dominant powers `ℓ_n..=u_n` of its Algorithm 1. On others, the window.
    pub dominant: RangeInclusive<usize>,
    /// The number of sectors. It is zero where the window is so short that it is summed directly.
    pub sectors: usize,
    /// The number of terms summed for one value.
    pub terms: usize,
}

/// The polynomial that stands for `f` on sector `k` of a ring with `K` sectors.
///
/// For `z = gamma exp(2πi (k + ½)/K) (1 + rho t)` with `|t| ≤ 1`, the sum `Σ terms[p] t^p` is within
/// `error` of `f(z) / (2^scale z^pivot)`. Every number is exact.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct SectorExpansion {
    /// The modulus of the sector's centre.
    pub gamma: Mag,
    /// The radius of the sector's disc, divided by `gamma`.
    pub rho: f64,
    /// The power of `z` that is factored out.
    pub pivot: usize,
    /// The power of two that is factored out.
    pub scale: i64,
    /// The coefficients, constant term first.
    pub terms: Vec<Complex<Dyadic>>,
    /// The bound on the error. It includes the radii of the coefficients.
    pub error: Mag,
}

/// The terms of one sector, and the error of their exact sum.
pub fn read_terms<A: Arithmetic>(
    expansion: &Expansion<A>,
    sector: usize,
) -> (Vec<Complex<Dyadic>>, Mag) {
    let (ar, mut error) = (expansion.ar, expansion.error.total());
    let mut packs = vec![ar.zero(); expansion.terms];
    expansion.gather(sector, 0, &mut packs);
    let read = |pack| {
        let term = ar.lane(pack, 0);
        error += ar.floor() + term.unit() * term.mag();
        term.to_dyadic(0)
    };
    (packs.iter().map(read).collect(), error)
}

/// A bound on `Σ radii[j] |z|^(j - pivot)` on the discs of a ring.
pub fn spread(radii: &[Mag], ring: &Ring) -> Mag {
    let moduli = ring.moduli();
    let term = |(power, &radius): (usize, &Mag)| match power.checked_sub(ring.pivot) {
        Some(above) => radius * moduli.end().pow(above as i64),
        None => radius / moduli.start().pow_lower((ring.pivot - power) as i64),
    };
    let nonzero = radii
        .iter()
        .enumerate()
        .filter(|(_, radius)| !radius.is_zero());
    nonzero.map(term).sum()
}
