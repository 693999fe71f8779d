//! Multiple roots, from exact division or from the square-free factors of a polynomial.

use std::cmp::Reverse;

use super::Root;
use super::found::Found;
use super::merge::{LEAST_BITS, have_clearance};
use super::rational::simplest_factor;
use super::solver::Solver;
use crate::poly::DecimalPoly;
use crate::{Error, Options, Poly};

/// More roots in clusters than this cost more to divide out than the square-free factors.
const MOST_DIVISIONS: usize = 128;

/// Whether each count is shown to be a multiplicity, by guessing the factors of `f` that hold its
/// clusters. All roots must be `found`.
///
/// Let `k` be the highest count. If `h^k` divides `f`, each root of `h` is simple, and alone in a disc
/// of count `k`. Once there is such a root for each of those discs, the quotient has the other discs.
pub fn are_multiple(f: &Poly, found: &Found) -> bool {
    let mut clusters = Vec::from_iter(found.roots.iter().filter(|root| root.count > 1));
    clusters.sort_by_key(|root| Reverse(root.count));
    let without = |f: &DecimalPoly, roots: &[&Root]| {
        let mut chosen = found.emptied();
        chosen.roots.extend(roots.iter().map(|&root| root.clone()));
        let h = simplest_factor(chosen.all().map(|root| root.disc))?;
        (1..roots[0].count).try_fold(f.over(&h)?, |rest, _| rest.over(&h))
    };
    let divide = || {
        let mut rest = DecimalPoly::new(f)?;
        for alike in clusters.chunk_by(|a, b| a.count == b.count) {
            // Rational roots are recognised from fewer bits alone. The others need their conjugates.
            let mut others = Vec::new();
            for &root in alike {
                match without(&rest, &[root]) {
                    Some(quotient) => rest = quotient,
                    None => others.push(root),
                }
            }
            if !others.is_empty() {
                rest = without(&rest, &others)?;
            }
        }
        Some(())
    };
    found.clustered() <= MOST_DIVISIONS && divide().is_some()
}

/// All nonzero roots of the product of `factors`, each with its multiplicity as its count, if the
/// `cap` allows that. `known` holds some of them.
pub fn solve(
    factors: &[(Poly, usize)],
    known: &Found,
    goal: u64,
    options: &Options,
    cap: u64,
) -> Result<Option<Found>, Error> {
    let start = |(factor, multiplicity): &(Poly, usize)| {
        // Only a count of 1 is sure to be a multiplicity.
        let simple = known
            .all()
            .filter(|root| *multiplicity == 1 && root.count == 1);
        Solver::start(factor, simple.collect(), options, cap)
    };
    let mut solvers: Vec<Solver> = factors.iter().map(start).collect();
    let mut bits = goal.max(LEAST_BITS);
    loop {
        let mut roots = Vec::new();
        for (solver, &(_, count)) in solvers.iter_mut().zip(factors) {
            solver.finish(bits, None)?;
            if solver.found.missing() + solver.found.clustered() + solver.found.too_wide(bits) > 0 {
                return Ok(None);
            }
            roots.extend(solver.found.all().map(|root| Root { count, ..root }));
        }
        // Each factor's discs keep clear of its own roots. They shrink until they do so of all.
        if have_clearance(&roots) {
            let mut found = known.emptied();
            found.add(roots);
            return Ok(Some(found));
        }
        bits = (2 * bits).max(64);
    }
}
