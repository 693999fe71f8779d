//! The cells that may hold a root in a region. See "Skipping" in `docs/bounds.md`.

use std::ops::Range;

use crate::arith::fft::turn;
use crate::arith::{Arithmetic, ComplexLanes, Hardware, Rounded};
use crate::piecewise::Ring;
use crate::poly::Profile;
use crate::region::Position;
use crate::roots::areas::Patch;
use crate::roots::chart::all_rings;
use crate::roots::dominance::{gaps_are_empty, has_dominant_monomial};
use crate::{Mag, Region};

/// With its count proved, a sector costs about three times as much. So the region's sectors alone are
/// searched only if they are at most one in so many.
const SMALL_SHARE: usize = 4;
/// The cells from which that share is estimated.
const SAMPLES: usize = 256;

/// Every nonzero root in the region is in a cell of these patches, or, for a real polynomial, in
/// the mirror image of one.
pub struct Cover {
    pub rings: Vec<Ring>,
    pub patches: Vec<Patch>,
}

impl Cover {
    /// `None` if the region meets too many cells, or a part between the rings may hold a root.
    pub fn new(profile: &Profile, region: &Region) -> Option<Self> {
        let mut rings = all_rings(profile);
        if !gaps_are_empty(profile, &rings) {
            return None;
        }
        rings.retain(|ring| !has_dominant_monomial(profile, ring));
        let is_real = profile.exact.is_real();
        if !is_small(&rings, region, is_real) {
            return None;
        }
        let patch = |(index, ring): (usize, &Ring)| {
            let mut sectors = Vec::new();
            collect_cells(ring, 0..ring.sectors, region, &mut sectors);
            if is_real {
                for sector in sectors.iter_mut().filter(|sector| **sector % 2 == 1) {
                    *sector = ring.sectors - 1 - *sector;
                }
                sectors.sort_unstable();
                sectors.dedup();
            }
            (!sectors.is_empty()).then_some(Patch {
                ring: index,
                sectors,
            })
        };
        let patches = rings.iter().enumerate().filter_map(patch).collect();
        Some(Self { rings, patches })
    }
}

fn is_small(rings: &[Ring], region: &Region, is_real: bool) -> bool {
    let total: usize = rings.iter().map(|ring| ring.sectors).sum();
    // An odd stride does not keep to one direction.
    let stride = (total / SAMPLES) | 1;
    let (mut next, mut sampled, mut met) = (stride / 2, 0, 0);
    for ring in rings {
        let meets = |k: usize| holds_cells(ring, k..k + 1, region) != Some(false);
        while next < ring.sectors {
            met += usize::from(meets(next) || (is_real && meets(ring.sectors - 1 - next)));
            (next, sampled) = (next + stride, sampled + 1);
        }
        next -= ring.sectors;
    }
    met * SMALL_SHARE <= sampled
}

/// Bisects `cells`, whose number is a power of two, and keeps those that may meet the region.
fn collect_cells(ring: &Ring, cells: Range<usize>, region: &Region, kept: &mut Vec<usize>) {
    match holds_cells(ring, cells.clone(), region) {
        Some(false) => {}
        None if cells.len() > 1 => {
            let middle = cells.start.midpoint(cells.end);
            collect_cells(ring, cells.start..middle, region, kept);
            collect_cells(ring, middle..cells.end, region, kept);
        }
        _ => kept.extend(cells),
    }
}

/// Whether the region holds all or none of some adjacent cells, if a disc around them tells.
fn holds_cells(ring: &Ring, cells: Range<usize>, region: &Region) -> Option<bool> {
    let ar = Hardware::<_, ComplexLanes<_>>::new(pulp::Scalar::new());
    let direction = turn(ar, cells.start + cells.end, ring.sectors.ilog2() + 1);
    let centre = direction.mul(&Rounded::exact(ar.magnitude(ring.gamma)));
    let radius: Mag = ring.gamma * ring.reach_of_cells(cells.len()) + centre.error();
    let mut holds_all = Some(true);
    for constraint in region.constraints() {
        match constraint.curve.locate_roughly(&centre.value, radius) {
            Position::Sign(sign) if constraint.admits(sign) => {}
            Position::Sign(_) => return Some(false),
            Position::Near | Position::Unknown => holds_all = None,
        }
    }
    holds_all
}
