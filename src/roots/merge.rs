//! Joins the discs that different sectors and passes proved.
//!
//! Every disc has the clearance of [`Root`]. So if `r` is the larger radius of two, their centres
//! are either within `2r`, and the larger holds all roots of the smaller, or at least `7r` apart. A
//! distance known roughly decides which, and the discs that remain are disjoint with room to spare.

use super::Root;
use super::crowds::{PARTS, for_each_crowd, overlapping_runs, spans_by_modulus, split};
use crate::arith::parallel;
use crate::{Complex, Disc, Dyadic, Mag};

/// A disc this accurate keeps zero out of its clearance.
pub const LEAST_BITS: u64 = 4;
/// Between the two cases, in units of the larger radius.
const SAME_ROOT: f64 = Root::CLEARANCE / 2.0;

/// For a real polynomial: the disc of the same root or its conjugate that is centred on or above
/// the real axis. If a disc and its mirror image hold the same root, that root is real.
pub fn in_upper_half(disc: Disc) -> Disc {
    if disc.centre.im.mag().scale(1) < disc.radius * SAME_ROOT {
        Disc {
            centre: Complex::new(disc.centre.re, Dyadic::ZERO),
            ..disc
        }
    } else if disc.centre.im.sign().is_lt() {
        disc.conjugate()
    } else {
        disc
    }
}

/// Leaves each root in one disc: the smallest, unless it is in a cluster whose other roots have no
/// smaller ones. `weight` is the number of roots that a disc stands for.
pub fn remove_repeats(
    roots: &mut Vec<Root>,
    threads: usize,
    weight: &(dyn Fn(&Root) -> usize + Sync),
) {
    let mut spans = spans_by_modulus(roots, Mag::ONE, threads);
    let mut runs: Vec<_> = overlapping_runs(&mut spans).collect();
    let repeats = parallel::map_parts(threads, &mut runs, |_, runs| {
        let (mut repeats, mut kept) = (Vec::new(), Vec::new());
        for run in runs {
            split(roots, Mag::ONE, run, &PARTS, &mut |crowd| {
                // The outcome must not depend on the order in which the discs came.
                crowd.sort_unstable_by_key(|span| {
                    let Root { disc, count } = &roots[span.index];
                    (disc.radius, &disc.centre.re, &disc.centre.im, count)
                });
                kept.clear();
                for span in crowd {
                    let root = &roots[span.index];
                    let is_inside = |&index: &usize| {
                        root.disc.distance(&roots[index].disc) <= root.disc.radius * SAME_ROOT
                    };
                    let inside = kept.iter().copied().filter(is_inside);
                    if inside.map(|index| weight(&roots[index])).sum::<usize>() >= weight(root) {
                        repeats.push(span.index);
                    } else {
                        repeats.extend(kept.extract_if(.., |index| is_inside(index)));
                        kept.push(span.index);
                    }
                }
            });
        }
        repeats
    });
    let mut keep = vec![true; roots.len()];
    repeats
        .into_iter()
        .flatten()
        .for_each(|index| keep[index] = false);
    let mut keep = keep.into_iter();
    roots.retain(|_| keep.next() == Some(true));
}

/// For each of the `old` discs, the smallest of the `new` ones whose clearance is within its own.
pub fn nested_in(old: Vec<Disc>, new: Vec<Disc>) -> Vec<Option<Disc>> {
    let first_new = old.len();
    let all: Vec<Root> = old.into_iter().chain(new).map(Root::simple).collect();
    let mut best: Vec<Option<&Disc>> = vec![None; first_new];
    for_each_crowd(&all, 1.0, &mut |crowd| {
        for outer in crowd
            .iter()
            .map(|span| span.index)
            .filter(|&index| index < first_new)
        {
            let disc = &all[outer].disc;
            let nests = |inner: &&Disc| {
                disc.distance(inner) + inner.radius * Root::CLEARANCE
                    < disc.radius.mul_lower(Mag::from_f64(Root::CLEARANCE))
            };
            let new = crowd.iter().filter(|span| span.index >= first_new);
            best[outer] = (new.map(|span| &all[span.index].disc).filter(nests))
                .min_by_key(|inner| inner.radius);
        }
    });
    best.into_iter().map(Option::<&Disc>::cloned).collect()
}

/// For each of the `old` discs, the sum of the counts of the `new` ones that share a root with it.
pub fn shared_counts(old: &[Root], new: impl Iterator<Item = Root>) -> Vec<usize> {
    let all: Vec<Root> = old.iter().cloned().chain(new).collect();
    let mut counts = vec![0; old.len()];
    for_each_crowd(&all, 1.0, &mut |crowd| {
        for span in crowd.iter().filter(|span| span.index < old.len()) {
            let disc = &old[span.index].disc;
            let shares = |other: &&Root| {
                disc.distance(&other.disc) <= disc.radius.max(other.disc.radius) * SAME_ROOT
            };
            let new = crowd.iter().filter(|span| span.index >= old.len());
            let sharing = new.map(|span| &all[span.index]).filter(shares);
            counts[span.index] = sharing.map(|root| root.count).sum();
        }
    });
    counts
}

/// Whether each disc keeps all the others out of its clearance.
pub fn have_clearance(roots: &[Root]) -> bool {
    // The distance is known within far less than the spare radius.
    let reach = Root::CLEARANCE + 2.0;
    let apart = |a: &Disc, b: &Disc| a.distance(b) > a.radius.max(b.radius) * reach;
    let mut clear = true;
    for_each_crowd(roots, reach, &mut |crowd| {
        for (position, a) in crowd.iter().enumerate() {
            clear &= crowd[..position]
                .iter()
                .all(|b| apart(&roots[a.index].disc, &roots[b.index].disc));
        }
    });
    clear
}
