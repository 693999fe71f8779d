//! Splits a ring's sectors into classes, each of which is one transform.
//!
//! A class costs a pass over the window however few sectors it has, but small classes bound the
//! memory, feed threads, and make the repair of a few sectors cheap.

use super::{Majorant, Ring};

/// The most terms in one class, unless that takes more than `MAX_SPLIT` classes.
const MAX_TERMS: usize = 1 << 22;
const MAX_SPLIT: usize = 32;
/// The cost of a level of the transform, and of the rest of the work on one sector, where a power
/// of the window costs 1.
const LEVEL_COST: f64 = 0.7;
const SECTOR_COST: f64 = 4.0;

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
    /// The work to expand it, in steps of Horner's rule.
    pub cost: f64,
}

impl Part {
    /// The cheapest classes of at least `lanes` sectors that hold all of `wanted`, when each sector
    /// has `terms` terms. They come in the order of their residues.
    pub fn cover(
        ring: &Ring,
        majorant: &Majorant,
        terms: usize,
        lanes: usize,
        wanted: &[usize],
    ) -> Vec<Self> {
        let finest = ring.sectors / lanes;
        let coarsest = (ring.sectors * terms)
            .div_ceil(MAX_TERMS)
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
            (majorant.length() as f64 + length * (LEVEL_COST * length.log2() + SECTOR_COST))
                * terms as f64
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
