//! Cuts the rings into slices, and deals them to shares. It reads only the Newton polygon, so every
//! share can do it at next to no cost. A poor division only costs time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use twox_hash::XxHash3_64;

use crate::arith::Precision;
use crate::piecewise::Splitting;
use crate::roots::areas::Slice;
use crate::roots::passes::Passes;

/// The search and the proofs in one sector, in steps of the fold.
const SEARCH_COST: f64 = 2000.0;
/// A ring is cut into its usual classes until a share can have so many slices.
const SLICES_PER_SHARE: f64 = 8.0;
/// Smaller classes than the usual ones take more time in all, and change the last bits of discs. So they
/// are only for many shares, and for slices that cost most of a share and some hundredths of a second.
const FEW_SHARES: usize = 8;
const LARGEST_SLICE: f64 = 0.7;
const LEAST_COST: f64 = 1e8;
/// Each class takes a pass over the window, so at some point half a class costs about as much as the whole.
const WORTHWHILE: f64 = 0.8;

/// The slices of all rings in order, each with its cost. One is halved while it `is_too_large`, given
/// its modulus, its cost and that of a half.
pub fn slices(
    passes: &Passes,
    is_too_large: impl Fn(&Splitting, usize, [f64; 2]) -> bool,
) -> Vec<(Slice, f64)> {
    let mut slices = Vec::new();
    for whole in passes.whole_rings() {
        let ring = &passes.chart.rings[whole.ring];
        let window = ring.window(
            &passes.profile.polygon,
            Precision::DoubleDouble.useful_bits(),
        );
        let splitting = Splitting::estimate(ring, window.end() - window.start() + 1);
        let cost = |modulus: usize| {
            let finer = modulus.max(splitting.coarsest);
            splitting.cost(finer) * (finer / modulus) as f64
                + SEARCH_COST * (ring.sectors / modulus) as f64
        };
        let mut modulus = whole.class.modulus;
        while modulus < splitting.finest()
            && is_too_large(&splitting, modulus, [modulus, 2 * modulus].map(cost))
        {
            modulus *= 2;
        }
        let classes = whole.class.split(modulus);
        slices.extend(classes.map(|class| (Slice { class, ..whole }, cost(modulus))));
    }
    slices
}

/// Every slice, with the number of its share from 0.
pub struct Division(Vec<(Slice, usize)>);

impl Division {
    pub fn new(passes: &Passes, shares: usize) -> Self {
        let total: f64 = slices(passes, |_, _, _| false)
            .iter()
            .map(|slice| slice.1)
            .sum();
        let mean = total / shares as f64;
        let slices = slices(passes, |splitting, modulus, [cost, half]| {
            (modulus < splitting.coarsest && cost > mean / SLICES_PER_SHARE)
                || (shares > FEW_SHARES
                    && cost > LEAST_COST.max(LARGEST_SLICE * mean)
                    && half < WORTHWHILE * cost)
        });

        // The costliest slice that is left goes to the share with the least load.
        let mut order: Vec<usize> = (0..slices.len()).collect();
        order.sort_by_key(|&index| Reverse(slices[index].1 as u64));
        let idle = (0..shares.min(slices.len())).map(|share| Reverse((0, share)));
        let mut loads = BinaryHeap::from_iter(idle);
        let mut dealt: Vec<_> = slices.iter().map(|&(slice, _)| (slice, 0)).collect();
        for index in order {
            let Reverse((load, share)) = &mut *loads.peek_mut().expect("there is a share");
            *load += slices[index].1 as u64;
            dealt[index].1 = *share;
        }
        Self(dealt)
    }

    pub fn share(&self, number: usize) -> Vec<Slice> {
        let own = self.0.iter().filter(|&&(_, share)| share == number);
        own.map(|&(slice, _)| slice).collect()
    }

    /// Tells this division from that of another version or machine, and is never 0.
    pub fn digest(&self, passes: &Passes) -> u64 {
        let words = self.0.iter().flat_map(|&(Slice { ring, class }, share)| {
            let ring = &passes.chart.rings[ring];
            let counts = [ring.sectors, class.residue, class.modulus, share].map(|n| n as u64);
            let gamma = [
                ring.gamma.mantissa().to_bits(),
                ring.gamma.exponent() as u64,
            ];
            counts.into_iter().chain(gamma)
        });
        XxHash3_64::oneshot(&Vec::from_iter(words.flat_map(u64::to_le_bytes))) | 1
    }
}
