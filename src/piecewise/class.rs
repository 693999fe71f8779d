//! Splits a ring's sectors into classes, each of which is one transform.
//!
//! A class costs a pass over the window however few sectors it has, but small classes bound the
//! memory, feed threads, and make the repair of a few sectors cheap.

use super::{GiantSteps, Majorant, Ring};
use crate::arith::{MOST_LANES, Precision};
use crate::memory;

/// The most double-double terms in one class, unless that takes more than `MAX_SPLIT` classes.
const MAX_TERMS: usize = 1 << 22;
const MAX_SPLIT: usize = 32;
/// A class of more double-double terms than this leaves the cache, and is split while its window
/// folds fewer than `FOLDS` times: up to there, the memory costs more than the fold.
const CACHED_TERMS: usize = 1 << 16;
const FOLDS: usize = 8;
/// Products in a level of the transform, and in a weight; and the other work on a sector's term.
const LEVEL_COST: f64 = 0.6;
const WEIGHT_COST: f64 = 4.0;
const SECTOR_COST: f64 = 3.0;
/// The bytes for a sector besides its terms: a point of the transform, and its number in lists.
const SECTOR_BYTES: f64 = 80.0;
/// No expansion in hardware has many fewer terms.
const FEW_TERMS: usize = 32;

/// The sectors `k` with `k mod modulus = residue`. The modulus is a power of two.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Class {
    pub residue: usize,
    pub modulus: usize,
}

impl Class {
    /// The sectors that determine all the others: the even ones if the polynomial is real.
    pub fn needed(real: bool) -> Self {
        Self {
            residue: 0,
            modulus: 1 + usize::from(real),
        }
    }

    pub fn sectors(self, ring: &Ring) -> Vec<usize> {
        (self.residue..ring.sectors).step_by(self.modulus).collect()
    }

    /// The classes of a higher modulus that make it up, or else itself.
    pub fn split(self, modulus: usize) -> impl Iterator<Item = Self> {
        let modulus = modulus.max(self.modulus);
        let residues = (self.residue..modulus).step_by(self.modulus);
        residues.map(move |residue| Self { residue, modulus })
    }
}

/// A class to expand.
#[derive(Debug, Clone)]
pub struct Part {
    pub class: Class,
    /// The sectors that are wanted from it, unless all are.
    pub sectors: Option<Vec<usize>>,
    /// The work to expand it, in steps of the fold: a sum and a product with a double.
    pub cost: f64,
}

/// What the classes of one ring cost in time and memory.
pub struct Splitting<'a> {
    ring: &'a Ring,
    majorant: Option<&'a Majorant>,
    /// The length of the window, and the terms of a sector.
    window: usize,
    terms: usize,
    precision: Precision,
    /// The modulus of the largest classes that should be expanded.
    pub coarsest: usize,
}

impl<'a> Splitting<'a> {
    pub fn new(ring: &'a Ring, majorant: &'a Majorant, terms: usize, precision: Precision) -> Self {
        Self {
            majorant: Some(majorant),
            ..Self::for_window(ring, majorant.length(), terms, precision)
        }
    }

    /// Without a pass over the `window`. Its classes are seldom smaller than the true ones.
    pub fn estimate(ring: &'a Ring, window: usize) -> Self {
        Self::for_window(ring, window, FEW_TERMS, Precision::Double)
    }

    fn for_window(ring: &'a Ring, window: usize, terms: usize, precision: Precision) -> Self {
        let size = ring.sectors * terms * precision.useful_bits().div_ceil(100) as usize;
        let for_cache = match precision {
            Precision::Multi(_) => 1,
            _ => (size / CACHED_TERMS).min((FOLDS * ring.sectors).div_ceil(window)),
        };
        let coarsest = (size.div_ceil(MAX_TERMS).max(for_cache)).next_power_of_two();
        Self {
            ring,
            majorant: None,
            window,
            terms,
            precision,
            coarsest: coarsest
                .min(MAX_SPLIT)
                .min(ring.sectors / precision.most_lanes()),
        }
    }

    /// With classes of at most so many bytes, if there are such.
    pub fn within(mut self, bytes: f64) -> Self {
        while self.bytes(self.coarsest) > bytes && self.coarsest < self.finest() {
            self.coarsest *= 2;
        }
        self
    }

    /// The modulus of the smallest classes that fill the lanes.
    pub fn finest(&self) -> usize {
        self.ring.sectors / self.precision.most_lanes()
    }

    /// The memory that a class takes.
    pub fn bytes(&self, modulus: usize) -> f64 {
        let padded = self.terms.next_multiple_of(MOST_LANES) as f64;
        let terms = match self.precision {
            Precision::Double => 16.0 * padded,
            Precision::DoubleDouble => 32.0 * padded,
            Precision::Multi(ar) => memory::numbers(self.terms + 1, ar.bits()),
        };
        (self.ring.sectors / modulus) as f64 * (terms + SECTOR_BYTES)
    }

    /// The [`Part::cost`] of a class.
    pub fn cost(&self, modulus: usize) -> f64 {
        let (length, product) = (self.ring.sectors / modulus, self.precision.product_cost());
        let per_sector = product * (LEVEL_COST * (length as f64).log2() + 1.0) + SECTOR_COST;
        let mut rows = (self.window * self.terms) as f64;
        if let (Precision::Multi(ar), Some(majorant)) = (self.precision, self.majorant) {
            rows = rows.min(GiantSteps::new(self.ring, majorant, length, self.terms).cost(ar));
        }
        rows + self.window as f64 * WEIGHT_COST * product
            + (length * self.terms) as f64 * per_sector
    }

    /// The parts for every sector of a class.
    pub fn whole(&self, class: Class) -> Vec<Part> {
        let part = |class: Class| Part {
            class,
            sectors: None,
            cost: self.cost(class.modulus),
        };
        class.split(self.coarsest).map(part).collect()
    }

    /// The cheapest classes of one modulus that hold all of `wanted`, in the order of their residues.
    pub fn cover(&self, wanted: &[usize]) -> Vec<Part> {
        self.cover_within(1, wanted)
    }

    /// Like [`Splitting::cover`], with a choice of its own in each of the largest classes. So a
    /// class gets the same parts, whether or not others are solved with it.
    pub fn cover_each(&self, wanted: &[usize]) -> Vec<Part> {
        let groups = by_residue(wanted, self.coarsest).into_iter();
        let parts = groups.flat_map(|group| self.cover_within(self.coarsest, &group));
        parts.collect()
    }

    /// For sectors of one class of the modulus `base`.
    fn cover_within(&self, base: usize, wanted: &[usize]) -> Vec<Part> {
        // When most sectors are wanted, only their parity can make a finer split pay.
        let finest = if wanted.len() >= self.ring.sectors / base / 4 {
            self.finest().min(self.coarsest.max(2))
        } else {
            self.finest()
        };
        let total_cost = |modulus: usize| {
            let mut used = vec![false; modulus / base];
            let places = wanted.iter().map(|k| (k & (modulus - 1)) >> base.ilog2());
            let classes = places.filter(|&place| !std::mem::replace(&mut used[place], true));
            classes.count() as f64 * self.cost(modulus)
        };
        let levels = self.coarsest.ilog2()..=finest.ilog2();
        let (modulus, _) = (levels.map(|level| (1 << level, total_cost(1 << level))))
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .expect("the range is not empty");

        let part = |sectors: Vec<usize>| Part {
            class: Class {
                residue: sectors[0] & (modulus - 1),
                modulus,
            },
            sectors: Some(sectors),
            cost: self.cost(modulus),
        };
        by_residue(wanted, modulus).into_iter().map(part).collect()
    }
}

fn by_residue(sectors: &[usize], modulus: usize) -> Vec<Vec<usize>> {
    let residue = |k: &usize| k & (modulus - 1);
    let mut sorted = sectors.to_vec();
    sorted.sort_by_key(residue);
    let groups = sorted.chunk_by(|a, b| residue(a) == residue(b));
    groups.map(<[usize]>::to_vec).collect()
}
