//! The stages that find the nonzero roots of one polynomial, without its radii.

use super::Root;
use super::found::Found;
use super::newton::{Guess, Newton};
use super::passes::Passes;
use super::stragglers::Stragglers;
use crate::arith::WideDd;
use crate::eval::Evaluator;
use crate::{Error, Options, Poly};

/// A polynomial, and the roots that are proved so far.
pub struct Solver<'a> {
    pub evaluator: Evaluator,
    pub found: Found,
    options: &'a Options,
    cap: u64,
    /// For the stragglers: the roots to divide out, and a start for each of the others.
    leftovers: Option<(Vec<WideDd>, Vec<WideDd>)>,
}

impl<'a> Solver<'a> {
    /// Takes in the `known` roots, and searches the sectors if any are missing. No evaluation will
    /// have more than `cap` bits.
    pub fn start(f: &Poly, known: Vec<Root>, options: &'a Options, cap: u64) -> Self {
        let evaluator = Evaluator::new(f, options);
        let (mut found, mut leftovers) = (Found::new(0, false), None);
        if let Some(profile) = &evaluator.profile {
            let support = profile.polygon.support();
            found = Found::new(support.end() - support.start(), f.is_real());
            found.add(known);
            if found.missing() > 0 {
                let mut passes = Passes::new(profile, options);
                passes.run(&mut found, cap);
                leftovers = (found.missing() > 0).then(|| passes.leftovers(&found));
            }
        }
        Self {
            evaluator,
            found,
            options,
            cap,
            leftovers,
        }
    }

    /// Finds the other roots, and refines all to `goal` bits. Roots may share a disc of `enough`
    /// bits, if that is given.
    pub fn finish(&mut self, goal: u64, enough: Option<u64>) -> Result<(), Error> {
        let Self {
            evaluator,
            found,
            options,
            cap,
            leftovers,
        } = self;
        let Some(profile) = &evaluator.profile else {
            return Ok(());
        };
        let mut stragglers = Stragglers::new(evaluator, profile, options, *cap, enough);
        if let Some((known, starts)) = leftovers.take() {
            stragglers.search(known, starts)?;
        }
        let mut centres = None;
        for root in &found.roots {
            if root.count > 1 && !enough.is_some_and(|bits| root.disc.is_accurate(bits)) {
                stragglers.resume(root, centres.get_or_insert_with(|| found.centres()))?;
            }
        }

        let Stragglers {
            mut guesses,
            clusters: mut proved,
            ..
        } = stragglers;
        guesses.retain(|guess| !(profile.exact.is_real() && guess.is_below_axis()));
        let unfinished = found
            .roots
            .iter()
            .filter(|root| root.count == 1 && !root.disc.is_accurate(goal));
        guesses.extend(unfinished.map(|root| Guess::from(&root.disc)));
        if !guesses.is_empty() {
            let discs =
                Newton::new(&profile.exact, evaluator, options, *cap)?.refine(guesses, goal)?;
            proved.extend(discs.into_iter().map(Root::simple));
        }
        // These proofs are on f itself, so a bad guess could lead one to the root at zero.
        let has_zero = *profile.polygon.support().start() > 0;
        proved.retain(|root| !has_zero || root.disc.excludes_zero());
        // All at once, since an earlier cluster gives way only to discs for all of its roots.
        found.add(proved);
        Ok(())
    }
}
