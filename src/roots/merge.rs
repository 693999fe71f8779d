//! Joins the discs that different sectors and passes proved.
//!
//! Every disc has the clearance of [`Root`]. So if `r` is the larger radius of two, their centres
//! are either within `2r`, and they hold the same root, or at least `7r` apart. A distance known
//! roughly decides which, and the discs that remain are disjoint with room to spare.

use super::Root;
use crate::{Complex, Disc, Dyadic, Mag};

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

/// Keeps the smallest disc of each root.
pub fn remove_repeats(discs: &mut Vec<Disc>) {
    let mut keep = vec![true; discs.len()];
    let mut spans: Vec<Span> = (0..discs.len())
        .map(|index| Span {
            low: Mag::ZERO,
            high: Mag::ZERO,
            index,
        })
        .collect();
    mark_repeats(discs, &mut spans, &AXES, &mut keep);
    let mut keep = keep.into_iter();
    discs.retain(|_| keep.next() == Some(true));
}

/// Bounds on a quantity at the centre of a disc. It changes no faster than the point moves.
type Axis = fn(&Disc) -> (Mag, Mag);

/// The modulus comes first, so that a large disc is never compared with a multitude of tiny ones.
const AXES: [Axis; 3] = [
    |disc| (disc.modulus_lower(), disc.modulus()),
    |disc| (disc.centre.re.mag_lower(), disc.centre.re.mag()),
    |disc| (disc.centre.im.mag_lower(), disc.centre.im.mag()),
];

/// The extent of a disc along an axis.
struct Span {
    low: Mag,
    high: Mag,
    index: usize,
}

/// Discs of one root overlap along every axis. So the discs are split into runs that overlap along
/// one axis after another, and only what is left together is compared in pairs.
fn mark_repeats(discs: &[Disc], spans: &mut [Span], axes: &[Axis], keep: &mut [bool]) {
    let Some((axis, later_axes)) = axes.split_first().filter(|_| spans.len() > 2) else {
        spans.sort_unstable_by_key(|span| (discs[span.index].radius, span.index));
        for (position, span) in spans.iter().enumerate() {
            let disc = &discs[span.index];
            let repeats = |smaller: &Span| {
                keep[smaller.index]
                    && disc.distance(&discs[smaller.index]) < disc.radius * SAME_ROOT
            };
            keep[span.index] = !spans[..position].iter().any(repeats);
        }
        return;
    };
    for span in spans.iter_mut() {
        let disc = &discs[span.index];
        let (low, high) = axis(disc);
        (span.low, span.high) = (low.sub_lower(disc.radius), high + disc.radius);
    }
    spans.sort_unstable_by_key(|span| span.low);
    let mut rest = spans;
    while let Some(first) = rest.first() {
        let (mut reach, mut length) = (first.high, 1);
        while let Some(next) = rest.get(length).filter(|next| next.low <= reach) {
            (reach, length) = (reach.max(next.high), length + 1);
        }
        let (run, later) = rest.split_at_mut(length);
        if length > 1 {
            mark_repeats(discs, run, later_axes, keep);
        }
        rest = later;
    }
}
