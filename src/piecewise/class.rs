//! Splits a ring's sectors into classes, each of which is one transform.
//!
//! A class costs a pass over the window however few sectors it has, but small classes bound the
//! memory, feed threads, and make the repair of a few sectors cheap.

use super::{GiantSteps, Majorant, Ring};
use crate::arith::Precision;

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

/// The sectors `k` with `k mod modulus = residue`. The modulus is a power of two.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Class {
    pub residue: usize,
    pub modulus: usize,
}

/// A class, and the sectors that are wanted from it.
#[derive(Debug, Clone)]
pub struct Part {
    pub class: Class,
    pub sectors: Vec<usize>,
    /// The work to expand it, in steps of the fold: a sum and a product with a double.
    pub cost: f64,
}

impl Part {
    /// The cheapest classes that fill the lanes and hold all of `wanted`, when each sector
    /// has `terms` terms. They come in the order of their residues.
    pub fn cover(
        ring: &Ring,
        majorant: &Majorant,
        terms: usize,
        precision: Precision,
        wanted: &[usize],
    ) -> Vec<Self> {
        let finest = ring.sectors / precision.most_lanes();
        let (product, words) = (
            precision.product_cost(),
            precision.useful_bits().div_ceil(100) as usize,
        );
        let size = ring.sectors * terms * words;
        let for_cache = match precision {
            Precision::Multi(_) => 1,
            _ => (size / CACHED_TERMS).min((FOLDS * ring.sectors).div_ceil(majorant.length())),
        };
        let coarsest = (size.div_ceil(MAX_TERMS).max(for_cache))
            .next_power_of_two()
            .min(MAX_SPLIT)
            .min(finest);
        // When most sectors are wanted, only their parity can make a finer split pay.
        let finest = if wanted.len() >= ring.sectors / 4 {
            finest.min(coarsest.max(2))
        } else {
            finest
        };

        let class_cost = |modulus: usize| {
            let length = (ring.sectors / modulus) as f64;
            let per_sector = product * (LEVEL_COST * length.log2() + 1.0) + SECTOR_COST;
            let mut rows = (majorant.length() * terms) as f64;
            if let Precision::Multi(ar) = precision {
                rows = rows
                    .min(GiantSteps::new(ring, majorant, ring.sectors / modulus, terms).cost(ar));
            }
            rows + majorant.length() as f64 * WEIGHT_COST * product
                + length * terms as f64 * per_sector
        };
        let total_cost = |modulus: usize| {
            let mut used = vec![false; modulus];
            let classes = wanted
                .iter()
                .filter(|&k| !std::mem::replace(&mut used[k & (modulus - 1)], true));
            classes.count() as f64 * class_cost(modulus)
        };
        let costs =
            (coarsest.ilog2()..=finest.ilog2()).map(|level| (1 << level, total_cost(1 << level)));
        let (modulus, _) = costs
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .expect("the range is not empty");

        let residue = |k: &usize| k & (modulus - 1);
        let mut sorted = wanted.to_vec();
        sorted.sort_by_key(residue);
        let part = |sectors: &[usize]| Self {
            class: Class {
                residue: residue(&sectors[0]),
                modulus,
            },
            sectors: sectors.to_vec(),
            cost: class_cost(modulus),
        };
        sorted
            .chunk_by(|a, b| residue(a) == residue(b))
            .map(part)
            .collect()
    }
}
