//! Multiple roots, from exact division or from the square-free factors of a polynomial.

use super::Root;
use super::found::Found;
use super::merge::{LEAST_BITS, have_clearance};
use super::rational::simplest_point;
use super::solver::Solver;
use crate::poly::IntegerPoly;
use crate::{Error, Options, Poly};

/// More divisions than this cost more than the square-free factors.
const MOST_DIVISIONS: usize = 24;

/// Whether each cluster is shown to be one rational root of `f`, by dividing that out.
pub fn are_rational(f: &Poly, found: &Found) -> bool {
    let divide = || {
        let mut rest = IntegerPoly::new(f)?;
        for root in found.roots.iter().filter(|root| root.count > 1) {
            // The point is within the clearance, where the only roots are those of the disc.
            let point = simplest_point(&root.disc)?;
            for _ in 0..root.count {
                rest = rest.without_root(&point)?;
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
