//! Sectors that are solved apart: a few at a time, to bound the memory, or in shares on many machines.
//! See `docs/large.md`.

mod division;
mod portion;
mod stream;
mod territory;
#[cfg(test)]
mod tests;

use super::Root;
use super::merge::nested_in;
use super::newton::{Guess, Newton};
use super::small::MOST_DEGREE;
use crate::eval::Evaluator;
use crate::{Error, Options, Poly, watch};
pub use portion::{Gathered, Portion, join_portions, solve_portion};
pub use stream::stream_roots;

/// Whether sectors find the roots of `f`, if they come in orbits of this length.
fn is_for_sectors(f: &Poly, orbit: impl FnOnce() -> usize, options: &Options) -> bool {
    let least = if options.whole_polynomial {
        MOST_DEGREE
    } else {
        0
    };
    f.form().is_none()
        && f.is_exact()
        && (f.degree()).is_some_and(|degree| degree - f.zero_roots() > least * orbit())
}

/// Replaces the discs of simple roots that miss the goal by better ones for the same roots, where
/// Newton's method proves such before any stop.
fn refine(
    roots: &mut [Root],
    values: &Evaluator,
    options: &Options,
    cap: u64,
) -> Result<(), Error> {
    let goal = options.root_bits().unwrap_or(0);
    let mut wide = Vec::from_iter(roots.iter_mut().filter(|root| !root.disc.is_accurate(goal)));
    let Some(profile) = values.profile.as_ref().filter(|_| !wide.is_empty()) else {
        return Ok(());
    };
    let guesses = wide.iter().map(|root| Guess::from(&root.disc)).collect();
    let newton = || Newton::new(&profile.exact, values, options, cap)?.refine(guesses, goal);
    let new = watch::attempt(newton).transpose()?.unwrap_or_default();
    let better = nested_in(wide.iter().map(|root| root.disc.clone()).collect(), new);
    for (root, disc) in wide.iter_mut().zip(better) {
        if let Some(disc) = disc {
            root.disc = disc;
        }
    }
    Ok(())
}
