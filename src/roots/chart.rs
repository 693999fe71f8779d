//! The rings that hold all nonzero roots, and the sectors of those that need more work.

use super::areas::{Patch, Place};
use super::dominance::has_dominant_monomial;
use crate::arith::{Wide, WideDd};
use crate::piecewise::{Ring, sweep};
use crate::poly::Profile;

/// The growth in bits that sets the size of sectors. More means fewer sectors, each with more terms
/// and more roots to search for.
const GROWTH: f64 = 24.0;

pub struct Chart {
    pub rings: Vec<Ring>,
    /// What the last pass left unsettled, by ring.
    pub patches: Vec<Patch>,
    /// Whether even sectors stand for their mirror images.
    pub mirrored: bool,
}

impl Chart {
    pub fn new(profile: &Profile) -> Self {
        let mut rings = all_rings(profile);
        rings.retain(|ring| !has_dominant_monomial(profile, ring));
        Self {
            rings,
            patches: Vec::new(),
            mirrored: profile.exact.is_real(),
        }
    }

    /// The sector that is searched for a root at `z`, if one can be there.
    pub fn place_of(&self, z: &WideDd) -> Option<Place> {
        let index = self.rings.partition_point(|ring| ring.outer < z.mag());
        let ring = self.rings.get(index).filter(|ring| ring.inner <= z.mag())?;
        match ring.sector_towards(z.mantissa()) {
            odd if self.mirrored && odd % 2 == 1 => Some((index, ring.sectors - 1 - odd)),
            sector => Some((index, sector)),
        }
    }

    pub fn is_unsettled(&self, z: &WideDd) -> bool {
        self.place_of(z).is_some_and(|(ring, sector)| {
            let position = self.patches.binary_search_by_key(&ring, |patch| patch.ring);
            position.is_ok_and(|i| self.patches[i].sectors.binary_search(&sector).is_ok())
        })
    }

    /// Counts the sectors of these `points` as unsettled too.
    pub fn unsettle(&mut self, points: impl IntoIterator<Item = WideDd>) {
        let old = self.patches.iter().flat_map(Patch::places);
        let new = points.into_iter().filter_map(|z| self.place_of(&z));
        self.patches = Patch::gather(old.chain(new).collect());
    }
}

/// Rings around all the nonzero roots, in order.
pub fn all_rings(profile: &Profile) -> Vec<Ring> {
    sweep::around_roots(&profile.polygon, GROWTH)
}
