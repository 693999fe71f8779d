//! The geometry of one ring and its sectors.

use std::f64::consts::{PI, TAU};
use std::ops::RangeInclusive;

use crate::poly::Polygon;
use crate::{Complex, Mag};

/// How much wider a sector's disc is than the least disc around its cell. A root in the cell then
/// keeps away from the edge of the disc.
const OVERLAP: f64 = 1.05;

/// The ring `inner ≤ |z| ≤ outer`, cut into cells of equal angle.
///
/// Cell `k` spans the angles `2πk/K` to `2π(k+1)/K`. It lies inside the disc of sector `k`,
/// `z = γ exp(2πi (k + ½)/K) (1 + ρt)` with `|t| ≤ 1`. Sectors `k` and `K - 1 - k` are mirror images,
/// so the even ones are enough for a real polynomial.
#[derive(Debug, Clone)]
pub struct Ring {
    pub inner: Mag,
    pub outer: Mag,
    /// `γ`, between the two.
    pub gamma: Mag,
    /// `c`: the power of `z` that is factored out.
    pub pivot: usize,
    /// `K`: a power of two from 16 up, or zero if the ring is not cut.
    pub sectors: usize,
    /// `ρ`, below 1.
    pub rho: f64,
}

impl Ring {
    /// The widest sectors. Negative powers of `1 + ρt` converge slowly beyond.
    pub const MAX_RHO: f64 = 0.28;

    /// The ring that starts at `inner` and that discs of relative radius `rho` cover.
    pub fn covered_by(inner: Mag, rho: f64) -> Self {
        // A cell is nearly square when its half-angle is 0.45 to 0.9 of its half-diagonal.
        let reach = rho / OVERLAP;
        let sectors = ((PI / (0.9 * reach)).ceil() as usize).next_power_of_two();
        let angle = PI / sectors as f64;
        // The far corner, at modulus 1 + y, is within sqrt(y² + (1 + y) angle²) of the centre.
        let half = angle * angle / 2.0;
        let y = (half * half + reach * reach - angle * angle).sqrt() - half;
        let gamma = inner * (1.0 + y);
        Self {
            inner,
            outer: gamma * (1.0 + y),
            gamma,
            pivot: 0,
            sectors,
            rho,
        }
    }

    /// A ring without sectors.
    pub fn uncut(inner: Mag, gamma: Mag, outer: Mag, pivot: usize) -> Self {
        Self {
            inner,
            outer,
            gamma,
            pivot,
            sectors: 0,
            rho: 0.0,
        }
    }

    /// The moduli at which the ring's bounds hold: those of its discs, or its own with room for
    /// the rounding of a modulus.
    pub fn moduli(&self) -> RangeInclusive<Mag> {
        let (low, high, room) = match self.sectors {
            0 => (self.inner, self.outer, Mag::pow2(-44)),
            _ => (self.gamma, self.gamma, Mag::from_f64(self.rho)),
        };
        low.mul_lower(Mag::ONE.sub_lower(room))..=high * (Mag::ONE + room)
    }

    /// The powers that matter: the others add up to less than about `2^-bits` of them.
    pub fn window(&self, polygon: &Polygon, bits: u64) -> RangeInclusive<usize> {
        let (low, high) = (self.moduli().start().log2(), self.moduli().end().log2());
        let middle = polygon.dominant(self.gamma.log2());
        // One bound serves the whole ring, so it is set against the least size of F there.
        let fall = middle.power.abs_diff(self.pivot) as f64 * (high - low);
        let reach = |s: f64| {
            let rise = polygon.dominant(s).lead_over(middle, s);
            polygon.within(Self::depth(polygon, bits) + rise + fall, s)
        };
        self.pivot.min(*reach(low).start())..=self.pivot.max(*reach(high).end())
    }

    /// How far below the top a monomial must be for all such to be negligible at `bits`. Five bits
    /// go to the polygon's integer heights and the majorant's coarse lower bound.
    pub fn depth(polygon: &Polygon, bits: u64) -> f64 {
        let support = polygon.support();
        (bits + 5) as f64 + ((support.end() - support.start() + 1) as f64).log2()
    }

    /// So many adjacent cells lie within this, times `γ`, of the point of modulus `γ` between them.
    pub fn reach_of_cells(&self, cells: usize) -> Mag {
        let widest = (self.outer / self.gamma).max(self.gamma / self.inner);
        // |m exp(iθ) - 1|² = (m - 1)² + 4m sin²(θ/2).
        let angle = Mag::from_f64(PI.next_up()) * (cells as f64 / self.sectors as f64);
        let depth = Mag::from_f64((widest.to_f64() - 1.0).next_up());
        depth.hypot(angle * widest.to_f64().sqrt().next_up())
    }

    /// The cell in the direction of `z`.
    pub fn sector_towards(&self, z: Complex<f64>) -> usize {
        let turns = z.im.atan2(z.re) / TAU;
        ((turns * self.sectors as f64).floor() as i64).rem_euclid(self.sectors as i64) as usize
    }

    /// A test of whether `t` is in its sector's cell, or within about `margin` of it.
    pub fn cell(&self, margin: f64) -> impl Fn(Complex<f64>) -> bool + use<> {
        let (rho, room) = (self.rho, margin * self.rho);
        let [low, high] = [self.inner, self.outer].map(|radius| (radius / self.gamma).to_f64());
        let tangent = (PI / self.sectors as f64).tan();
        move |t| {
            let (x, y) = (1.0 + rho * t.re, rho * t.im);
            ((low - room).powi(2)..=(high + room).powi(2)).contains(&(x * x + y * y))
                && y.abs() <= tangent * x + room
        }
    }
}
