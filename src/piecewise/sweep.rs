//! Algorithm 1: sweeps a tangent along the Newton polygon, and cuts the plane into rings.
//!
//! The paper lets the polynomial grow by a multiple of the precision across a ring. Here it grows
//! by a few bits, so that doubles are enough. Nothing here is part of a proof: a poor ring only has
//! a poor bound.

use super::Ring;
use crate::Mag;
use crate::poly::{Polygon, offset};

/// Growth is measured on a disc this many times a sector's. By Cauchy's estimate that bounds the
/// number of Taylor terms as well as the bits lost.
const STRETCH: f64 = 3.0;
/// The ratio between the values of `ρ` that are tried.
const RHO_STEP: f64 = 1.125;
/// Further than this many bits from every tie, one monomial outweighs all others together.
const ROOT_RANGE: f64 = 2.4;

/// How wide the rings for values may be.
#[derive(Debug, Clone, Copy)]
pub struct Widths {
    /// The growth in bits that sets the size of sectors.
    growth: f64,
    /// A window shorter than this is summed faster than a sector is found and evaluated.
    short_window: usize,
    /// The most bits by which the powers in a window may differ across a ring without sectors.
    range: f64,
}

impl Widths {
    /// For doubles and double-doubles, which have few bits to lose and a limited range.
    pub const HARDWARE: Self = Self {
        growth: 24.0,
        short_window: 128,
        range: 160.0,
    };

    /// For multiprecision, where fewer sectors are worth some more bits.
    pub fn multiprecision(bits: u64) -> Self {
        let growth = (bits as f64 / 3.0).clamp(24.0, 160.0);
        // A majorant's band spans about 1/32 of the range, which it may lose.
        Self {
            growth,
            short_window: (bits as usize / 2).max(128),
            range: 16.0 * growth,
        }
    }
}

/// Rings that cover every root other than zero. `growth` is in bits.
pub fn around_roots(polygon: &Polygon, growth: f64) -> Vec<Ring> {
    let mut rings: Vec<Ring> = Vec::new();
    let (mut reached, mut rho) = (Mag::ZERO, Ring::MAX_RHO);
    for tie in polygon.ties() {
        reached = reached.max(Mag::exp2(tie - ROOT_RANGE));
        let end = Mag::exp2(tie + ROOT_RANGE);
        while reached < end {
            let ring = widest_cut(polygon, reached, growth, rho);
            (reached, rho) = (ring.outer, ring.rho);
            rings.push(ring);
        }
    }
    rings
}

/// Rings that cover the plane, for values to `bits`.
pub fn whole_plane(polygon: &Polygon, widths: Widths, bits: u64) -> Vec<Ring> {
    let support = polygon.support();
    let (Some(first), Some(last)) = (polygon.ties().first(), polygon.ties().last()) else {
        return vec![Ring::uncut(
            Mag::ZERO,
            Mag::ONE,
            Mag::INFINITY,
            *support.start(),
        )];
    };
    // Outside these circles a single monomial is enough.
    let depth = Ring::depth(polygon, bits) + 1.0;
    let (start, end) = (Mag::exp2(first - depth), Mag::exp2(last + depth));

    let mut rings = vec![Ring::uncut(Mag::ZERO, start, start, *support.start())];
    let (mut reached, mut rho) = (start, Ring::MAX_RHO);
    while reached < end {
        let ring = widest_uncut(polygon, reached, end, widths, bits)
            .unwrap_or_else(|| widest_cut(polygon, reached, widths.growth, rho));
        reached = ring.outer;
        if ring.sectors > 0 {
            rho = ring.rho;
        }
        rings.push(ring);
    }
    rings.push(Ring::uncut(reached, reached, Mag::INFINITY, *support.end()));
    rings
}

/// The pivot `c` that best levels `f(z) / z^c` for `log₂ |z|` within `reach` of `s`, and the bits by
/// which its largest monomial then grows from the middle to the ends.
pub(super) fn level(polygon: &Polygon, s: f64, reach: f64) -> (usize, f64) {
    let middle = polygon.dominant(s);
    let [down, up] = [s - reach, s + reach].map(|end| polygon.dominant(end).lead_over(middle, end));
    let tilt = ((up - down) / (2.0 * reach)).round();
    let support = polygon.support();
    let pivot = middle
        .power
        .saturating_add_signed(tilt as isize)
        .clamp(*support.start(), *support.end());
    let tilt = offset(pivot, middle.power) as f64;
    (pivot, (up - tilt * reach).max(down + tilt * reach))
}

/// The widest ring with sectors that starts at `inner`. The search starts from `guess`.
fn widest_cut(polygon: &Polygon, inner: Mag, growth: f64, guess: f64) -> Ring {
    let attempt = |rho: f64| {
        let ring = Ring::covered_by(inner, rho);
        let (pivot, grown) = level(
            polygon,
            ring.gamma.log2(),
            STRETCH * rho / std::f64::consts::LN_2,
        );
        (grown <= growth).then_some(Ring { pivot, ..ring })
    };
    let mut rho = guess;
    let mut widest = loop {
        match attempt(rho) {
            Some(ring) => break ring,
            None => rho /= RHO_STEP,
        }
    };
    while widest.rho < Ring::MAX_RHO
        && let Some(wider) = attempt(Ring::MAX_RHO.min(widest.rho * RHO_STEP))
    {
        widest = wider;
    }
    widest
}

/// The widest ring without sectors that starts at `inner`, if the window there is short.
fn widest_uncut(
    polygon: &Polygon,
    inner: Mag,
    end: Mag,
    widths: Widths,
    bits: u64,
) -> Option<Ring> {
    let mut widest = None;
    let mut reach = 1.0 / 8.0;
    loop {
        let gamma = inner * Mag::exp2(reach);
        let (pivot, grown) = level(polygon, gamma.log2(), reach);
        let ring = Ring::uncut(inner, gamma, gamma * Mag::exp2(reach), pivot);
        let window = ring.window(polygon, bits);
        let length = window.end() - window.start();
        if grown > widths.growth / (STRETCH + 1.0)
            || length >= widths.short_window
            || 2.0 * reach * length as f64 > widths.range
        {
            return widest;
        }
        if ring.outer >= end {
            return Some(ring);
        }
        widest = Some(ring);
        reach *= 2.0;
    }
}
