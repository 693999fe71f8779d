//! Finds the discs that may meet, without comparing all pairs.
//!
//! Discs that meet overlap along every axis. So they are split into runs that overlap along one axis
//! after another. The modulus comes first, so that a large disc is never compared with a multitude of
//! tiny ones.

use super::Root;
use crate::arith::parallel;
use crate::{Disc, Mag};

/// Bounds on a quantity at the centre of a disc. It changes no faster than the point moves.
pub type Axis = fn(&Disc) -> (Mag, Mag);

const MODULUS: Axis = |disc| (disc.modulus_lower(), disc.modulus());
pub const PARTS: [Axis; 2] = [
    |disc| (disc.centre.re.mag_lower(), disc.centre.re.mag()),
    |disc| (disc.centre.im.mag_lower(), disc.centre.im.mag()),
];

/// The extent of a disc along an axis.
#[derive(Clone)]
pub struct Span {
    low: Mag,
    high: Mag,
    pub index: usize,
}

impl Span {
    const BLANK: Self = Self {
        low: Mag::ZERO,
        high: Mag::ZERO,
        index: 0,
    };

    #[inline]
    fn new(roots: &[Root], index: usize, stretch: Mag, axis: Axis) -> Self {
        let disc = &roots[index].disc;
        let ((low, high), radius) = (axis(disc), disc.radius * stretch);
        Self {
            low: low.sub_lower(radius),
            high: high + radius,
            index,
        }
    }
}

/// Visits small sets of discs, such that any two that meet when `stretch` times as wide are in one.
pub fn for_each_crowd(roots: &[Root], stretch: f64, visit: &mut dyn FnMut(&mut [Span])) {
    let stretch = Mag::from_f64(stretch);
    for run in overlapping_runs(&mut spans_by_modulus(roots, stretch, 1)) {
        split(roots, stretch, run, &PARTS, visit);
    }
}

pub fn spans_by_modulus(roots: &[Root], stretch: Mag, threads: usize) -> Vec<Span> {
    let mut spans = parallel::blanks(threads, roots.len(), Span::BLANK);
    parallel::map_parts(threads, &mut spans, |start, part| {
        for (index, span) in (start..).zip(part) {
            *span = Span::new(roots, index, stretch, MODULUS);
        }
    });
    parallel::sort_by_key(threads, &mut spans, &|span| span.low);
    spans
}

/// The runs of two or more, among sorted spans.
pub fn overlapping_runs(mut rest: &mut [Span]) -> impl Iterator<Item = &mut [Span]> {
    let runs = std::iter::from_fn(move || {
        let (mut reach, mut length) = (rest.first()?.high, 1);
        while let Some(next) = rest.get(length).filter(|next| next.low <= reach) {
            (reach, length) = (reach.max(next.high), length + 1);
        }
        rest.split_off_mut(..length)
    });
    runs.filter(|run| run.len() > 1)
}

/// Visits the crowds that a run falls into along `axes`.
pub fn split(
    roots: &[Root],
    stretch: Mag,
    spans: &mut [Span],
    axes: &[Axis],
    visit: &mut dyn FnMut(&mut [Span]),
) {
    let Some((&axis, later_axes)) = axes.split_first().filter(|_| spans.len() > 2) else {
        return visit(spans);
    };
    for span in spans.iter_mut() {
        *span = Span::new(roots, span.index, stretch, axis);
    }
    spans.sort_unstable_by_key(|span| span.low);
    for run in overlapping_runs(spans) {
        split(roots, stretch, run, later_axes, visit);
    }
}
