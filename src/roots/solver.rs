//! The stages that find the nonzero roots of one polynomial, without its radii.

use super::areas::{Patch, Place};
use super::chart::Chart;
use super::cluster::Enough;
use super::deflation::Deflation;
use super::derivatives::Derivatives;
use super::found::Found;
use super::frame::{Frame, Target};
use super::leftovers::Leftovers;
use super::newton::{Guess, Newton};
use super::passes::Passes;
use super::stragglers::Stragglers;
use super::{Root, charges, gerschgorin, secant};
use crate::arith::{Precision, WideDd};
use crate::eval::Evaluator;
use crate::poly::Profile;
use crate::{Error, Options, Poly, watch};

/// A polynomial, and the roots that are proved so far.
pub struct Solver<'a> {
    pub evaluator: Evaluator,
    pub found: Found,
    /// Whether clusters were divided out for the sectors.
    pub is_deflated: bool,
    /// Where the search for the roots that the sectors leave may begin.
    pub guesses: &'a [WideDd],
    options: &'a Options,
    cap: u64,
    /// From the passes in hardware, until the rest is done.
    chart: Option<Chart>,
}

impl<'a> Solver<'a> {
    /// Takes in the `known` roots, and searches the sectors if any are missing. No evaluation will
    /// have more than `cap` bits. A stop leaves what was proved by then.
    pub fn start(f: &Poly, known: Vec<Root>, options: &'a Options, cap: u64) -> Self {
        let evaluator = Evaluator::new(f, options);
        let mut found = Found::of(f, options);
        if evaluator.profile.is_some() {
            found.add(known);
        }
        let search = |passes: &mut Passes, found: &mut Found| {
            passes.in_hardware(&passes.whole_rings(), found, cap)
        };
        let search = (found.missing() > 0).then_some(search);
        Self::after(evaluator, found, options, cap, search)
    }

    /// Like [`Solver::start`], where the passes in hardware are done. They are run again unless it is
    /// known which sectors they left `unsettled`.
    pub fn resume(
        f: &Poly,
        found: Found,
        unsettled: impl FnOnce(&Passes) -> Option<Vec<Place>>,
        options: &'a Options,
        cap: u64,
    ) -> Self {
        let evaluator = watch::sheltered(|| Evaluator::new(f, options));
        let search = |passes: &mut Passes, found: &mut Found| match unsettled(passes) {
            Some(unsettled) => passes.chart.patches = Patch::gather(unsettled),
            None if found.missing() > 0 => passes.in_hardware(&passes.whole_rings(), found, cap),
            None => {}
        };
        Self::after(evaluator, found, options, cap, Some(search))
    }

    fn after(
        evaluator: Evaluator,
        mut found: Found,
        options: &'a Options,
        cap: u64,
        search: Option<impl FnOnce(&mut Passes, &mut Found)>,
    ) -> Self {
        let (mut chart, mut is_deflated) = (None, false);
        if let (Some(profile), Some(search)) = (&evaluator.profile, search) {
            let mut passes = Passes::new(profile, options);
            chart = watch::attempt(|| {
                let deflation = || Deflation::new(&evaluator, options, cap);
                match (found.missing() > 0).then(deflation).flatten() {
                    Some(deflation) => {
                        (passes.chart, is_deflated) = (deflation.solve(&mut found), true)
                    }
                    None => search(&mut passes, &mut found),
                }
                if passes.overlooked_some(&found) && Precision::DoubleDouble.useful_bits() <= cap {
                    let missing = found.missing();
                    let recovery = passes.recover(&mut found, &[], missing, &evaluator);
                    recovery.unwrap_or_else(|error| watch::fail(error));
                }
                passes.chart
            });
        }
        Self {
            evaluator,
            found,
            is_deflated,
            guesses: &[],
            options,
            cap,
            chart,
        }
    }

    /// Finds the other roots, and refines all to `goal` bits. Roots may share a disc that is
    /// small `enough`, if that is given.
    pub fn finish(&mut self, goal: u64, enough: Option<Enough>) -> Result<(), Error> {
        watch::checkpoint();
        let Some(profile) = &self.evaluator.profile else {
            return Ok(());
        };
        let stage = Stage {
            evaluator: &self.evaluator,
            derivatives: Derivatives::new(&self.evaluator, self.options, self.cap),
            profile,
            options: self.options,
            cap: self.cap,
            goal,
            enough,
        };
        // Each adds all at once, since an earlier cluster gives way only to discs for all its roots.
        if let Some(chart) = self.chart.take() {
            let (found, options) = (&mut self.found, self.options);
            let mut passes = Passes {
                profile,
                options,
                chart,
            };
            passes.escalate(found, self.cap);
            if let Some(rest) = Leftovers::new(profile, &passes.chart, found, self.guesses, options)
            {
                found.add(stage.search(rest)?);
            }
        }
        self.found.add(stage.refine(&self.found)?);
        Ok(())
    }
}

/// What the work after the sectors is for.
struct Stage<'a> {
    evaluator: &'a Evaluator,
    derivatives: Derivatives<'a>,
    profile: &'a Profile,
    options: &'a Options,
    cap: u64,
    goal: u64,
    enough: Option<Enough>,
}

impl Stage<'_> {
    fn stragglers(&self) -> Stragglers<'_> {
        Stragglers::new(&self.derivatives, self.profile, self.options, self.enough)
    }

    /// The roots that are not settled.
    fn search(&self, leftovers: Leftovers) -> Result<Vec<Root>, Error> {
        let Leftovers {
            mut settled,
            starts,
            wide,
        } = leftovers;
        let lead = self.profile.short.get(self.profile.degree());
        let others = [&wide[..], &settled.places()].concat();
        let values = |points: &[_], tolerances: &[_]| {
            self.derivatives.sampler.values_within(points, tolerances)
        };
        let target = Target::of_profile(self.profile, &values, self.options);
        let (mut frame, mut stragglers) =
            (Frame::at_zero(lead, &starts, others), self.stragglers());
        charges::spread(&mut frame, &target)?;
        stragglers.search(&mut frame)?;
        if !wide.is_empty() {
            frame.enlist(wide.len());
            stragglers.search(&mut frame)?;
        }
        let mut proved = self.prove(stragglers.guesses, stragglers.proved)?;

        settled.add(proved.clone());
        let basins = gerschgorin::prove(&target, lead, &frame.nodes, &settled);
        let unproved = (frame.nodes.iter().zip(&basins)).filter(|(_, basin)| basin.is_none());
        let guesses: Vec<_> = unproved.filter_map(|(node, _)| frame.guess(node)).collect();
        proved.extend(secant::refine(
            &target,
            basins.into_iter().flatten(),
            self.goal,
        )?);
        self.prove(guesses, proved)
    }

    /// Better discs for those that are `found`, where they are too wide.
    fn refine(&self, found: &Found) -> Result<Vec<Root>, Error> {
        let (mut stragglers, mut centres) = (self.stragglers(), None);
        for root in &found.roots {
            if root.count == 1 && !root.disc.is_accurate(self.goal) {
                stragglers.guesses.push(Guess::from(&root.disc));
            } else if root.count > 1
                && !self
                    .enough
                    .is_some_and(|enough| root.disc.is_accurate(enough.bits_for(root.count)))
            {
                stragglers.resume(root, centres.get_or_insert_with(|| found.centres()))?;
            }
        }
        // The roots of a cluster that has split may be proved to less than the goal.
        let is_wide = |root: &&Root| root.count == 1 && !root.disc.is_accurate(self.goal);
        let wide = stragglers.proved.iter().filter(is_wide);
        stragglers
            .guesses
            .extend(wide.map(|root| Guess::from(&root.disc)));
        self.prove(stragglers.guesses, stragglers.proved)
    }

    /// Adds the discs that Newton's method proves from `guesses` to those that are `proved`.
    fn prove(&self, mut guesses: Vec<Guess>, mut proved: Vec<Root>) -> Result<Vec<Root>, Error> {
        let f = &self.profile.exact;
        guesses.retain(|guess| !(f.is_real() && guess.is_below_axis()));
        if !guesses.is_empty() {
            let newton = Newton::new(f, self.evaluator, self.options, self.cap)?;
            proved.extend(
                newton
                    .refine(guesses, self.goal)?
                    .into_iter()
                    .map(Root::simple),
            );
        }
        // These proofs are on f itself, so a bad guess could lead one to the root at zero.
        let has_zero = *self.profile.polygon.support().start() > 0;
        proved.retain(|root| !has_zero || root.disc.excludes_zero());
        Ok(proved)
    }
}
