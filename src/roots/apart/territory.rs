//! Which slice a root belongs to. See "Streams" in `docs/large.md`.
//!
//! The *core* of a slice is its cells less a thin margin, and its *border* is that margin and as much
//! again outside. No core meets the core or the border of another slice.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use crate::arith::{Wide, WideDd};
use crate::piecewise::Ring;
use crate::roots::areas::Slice;
use crate::{Complex, Disc, Mag};

/// As a fraction of the angle of a cell, and of `ρ`.
const MARGIN: f64 = 1.0 / 4096.0;
/// In turns, for [`turns`], the rounding of a centre on its way in, and the few operations after it.
const ANGLE_ERROR: f64 = 1.0 / (1u64 << 47) as f64;

/// Where a whole disc is proved to lie.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Claim {
    Core,
    /// In the core or the border.
    Border,
    /// Perhaps in the core of another slice.
    Foreign,
}

/// The cells of one slice, with their mirror images if the polynomial is real.
pub struct Territory {
    core: RangeInclusive<Mag>,
    /// The moduli between the cores of the rings on either side.
    reach: RangeInclusive<Mag>,
    sectors: f64,
    residue: f64,
    modulus: f64,
    mirrored: bool,
}

impl Territory {
    /// The `rings` are in order, and do not overlap.
    pub fn new(rings: &[Ring], Slice { ring, class }: Slice, mirrored: bool) -> Self {
        let core = |ring: &Ring| {
            let factor = Mag::from_f64(1.0 + MARGIN * ring.rho);
            ring.inner * factor..=ring.outer.div_lower(factor)
        };
        let [before, after] =
            [ring.wrapping_sub(1), ring + 1].map(|ring| rings.get(ring).map(core));
        let low = before.map_or(Mag::ZERO, |core| *core.end());
        Self {
            core: core(&rings[ring]),
            reach: low..=after.map_or(Mag::INFINITY, |core| *core.start()),
            sectors: rings[ring].sectors as f64,
            residue: class.residue as f64,
            modulus: class.modulus as f64,
            mirrored,
        }
    }

    pub fn claim(&self, disc: &Disc) -> Claim {
        let (least, most) = (
            disc.modulus_lower().sub_lower(disc.radius),
            disc.modulus() + disc.radius,
        );
        let is_between =
            |moduli: &RangeInclusive<Mag>| *moduli.start() < least && most < *moduli.end();
        // A disc that excludes zero spans asin(r / |c|) ≤ (π / 2) r / |c| on each side.
        let spread = (disc.radius / disc.modulus_lower()).to_f64() / 4.0 + ANGLE_ERROR;
        let angle = turns(WideDd::from_dyadic(&disc.centre).mantissa());
        let image = if self.mirrored { -angle } else { angle };
        let depth = self.depth(angle).max(self.depth(image)) - spread * self.sectors;
        if is_between(&self.core) && depth > MARGIN {
            Claim::Core
        } else if is_between(&self.reach) && depth > -MARGIN {
            Claim::Border
        } else {
            Claim::Foreign
        }
    }

    /// How far an angle is inside the nearest cell of the class, in cells.
    fn depth(&self, turns: f64) -> f64 {
        let offset = turns * self.sectors - (self.residue + 0.5);
        0.5 - (offset - (offset / self.modulus).round() * self.modulus).abs()
    }
}

/// The angle of `z`, within `2^-49` of a turn. The system's `atan2` states no bound.
pub fn turns(z: Complex<f64>) -> f64 {
    const TERMS: u32 = 12;
    let (x, y) = (z.re.abs(), z.im.abs());
    // Two halvings of the angle bring its tangent below 1/5.
    let halve = |tangent: f64| tangent / (1.0 + (1.0 + tangent * tangent).sqrt());
    let t = halve(halve(x.min(y) / x.max(y)));
    let series = (0..TERMS).rfold(0.0, |sum, k| 1.0 / f64::from(2 * k + 1) - t * t * sum);
    let eighth = 4.0 / TAU * t * series;
    let quarter = if y > x { 0.25 - eighth } else { eighth };
    (if z.re < 0.0 { 0.5 - quarter } else { quarter }).copysign(z.im)
}
