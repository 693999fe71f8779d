//! Small degrees: Aberth's iteration on the whole polynomial, and a proof from one compensated
//! evaluation, for one polynomial or a batch. See `docs/small.md`.

mod batch;
mod fold;
mod group;
mod lone;
mod proof;
mod scaling;
mod search;
mod starts;
#[cfg(test)]
mod tests;
mod vector;

pub(crate) use batch::{Batch, Flaw, Slots};
pub use batch::{BatchRoots, MemberRoots, find_roots_batch};
pub(super) use lone::solve;

use crate::Options;
use group::Tolerance;

/// Beyond these degrees, sectors are faster: in double-doubles, and for low goals in doubles.
pub(super) const MOST_DEGREE: usize = 1280;
const MOST_DEGREE_FOR_LOW_GOALS: usize = 896;
/// The precision that a compensated evaluation amounts to.
const WORKING_BITS: u64 = 106;
/// Discs get so many bits whatever the goal, since they cost little.
const LEAST_BITS: u64 = 40;

/// The tolerance for the goal, if this method may be used.
fn tolerance(degree: usize, options: &Options) -> Option<Tolerance> {
    let goal = options.root_bits().unwrap_or(0);
    let is_allowed = options.whole_polynomial && options.root_cap(goal, degree) >= WORKING_BITS;
    let most_degree = if goal < LEAST_BITS {
        MOST_DEGREE_FOR_LOW_GOALS
    } else {
        MOST_DEGREE
    };
    (is_allowed && (1..=most_degree).contains(&degree))
        .then(|| Tolerance::of_bits(goal.max(LEAST_BITS)))
}
