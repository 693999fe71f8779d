//! PWEval: proved values at one point or many.

use std::ops::RangeInclusive;

use crate::{Complex, Disc, Error, Mag, Options, Poly, Real};

/// One disc for each point, holding the value there.
#[derive(Debug, Clone)]
pub struct Values {
    discs: Vec<Disc>,
    shortfall: Option<String>,
}

impl Values {
    /// The discs, in the order of the points. One that meets a goal of `m` bits has a radius of at
    /// most `2^-(m+1) Σ |f_j| |z|^j`, which leaves room to round it on the way out.
    pub fn as_slice(&self) -> &[Disc] {
        &self.discs
    }

    /// Why some discs are wider than asked, if they are. Every disc is true all the same.
    pub fn shortfall(&self) -> Option<&str> {
        self.shortfall.as_deref()
    }
}

/// The values of `f` at `points`.
pub fn evaluate(_f: &Poly, _points: &[Complex<Real>], _options: &Options) -> Result<Values, Error> {
    Err(Error::Argument("evaluation is not available".into()))
}

/// The piecewise approximation of a polynomial: built once, then evaluated from any thread.
pub struct Approx {}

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
    /// The number of sectors. It is zero where the window is so short that it is summed directly.
    pub sectors: usize,
    /// The number of terms summed for one value.
    pub terms: usize,
}

impl Approx {
    /// Approximates `f` to the bits of `options`.
    pub fn new(_f: &Poly, _options: &Options) -> Result<Self, Error> {
        Ok(Self {})
    }

    /// The values at `points`. Only the threads of `options` matter here.
    pub fn evaluate(&self, points: &[Complex<Real>], options: &Options) -> Result<Values, Error> {
        evaluate(&Poly::default(), points, options)
    }

    /// The accuracy that the approximation was built for.
    pub fn bits(&self) -> u64 {
        0
    }

    /// The number of rings.
    pub fn ring_count(&self) -> usize {
        0
    }

    /// A ring, counted from the origin.
    pub fn ring(&self, _index: usize) -> Option<RingInfo> {
        None
    }

    /// A disc that covers a sector, counted anticlockwise from the positive real axis.
    pub fn sector(&self, _ring: usize, _index: usize) -> Option<Disc> {
        None
    }
}
