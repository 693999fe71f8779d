//! The order of work: sectors, then the roots that they left, then Newton's method to the goal.

use std::borrow::Cow;
use std::cell::LazyCell;

use super::areas::Place;
use super::cluster::Enough;
use super::footprint::{Holding, admit};
use super::found::Found;
use super::newton::{Guess, Newton};
use super::passes::{BITS_IN_SECTORS, Passes};
use super::solver::Solver;
use super::{Root, Roots, balls, implicit, multiple, substitution};
use crate::arith::{Wide, WideDd, with_standard_environment};
use crate::eval::{Evaluator, Recurrence};
use crate::poly::square_free_factors;
use crate::{Cause, Disc, Error, Mag, Options, Poly, memory, watch};

/// If the sectors leave more than one root in so many, exact algebra costs less than one round of
/// the search for them, and is tried first.
const MANY_MISSING: usize = 256;
/// The peak of memory for a root and its condition number.
const CONDITION_BYTES: f64 = 950.0;

impl Roots {
    /// The answer and its [`conditions`](Roots::conditions). After a stop those are all infinite, and
    /// the answer is partial.
    pub fn with_conditions(self, options: &Options) -> Result<(Self, Vec<Mag>), Error> {
        options.run(|| match watch::attempt(|| self.conditions(options)) {
            Some(conditions) => conditions.map(|conditions| (self, conditions)),
            None => {
                let unknown = vec![Mag::INFINITY; self.as_slice().len()];
                let shortfall = watch::blame("the condition numbers were not found", 0);
                Ok((self.or_short_of(shortfall), unknown))
            }
        })
    }

    /// For each disc, the relative condition number `Σ |f_j| |z|^j / (|z| |f'(z)|)` at its centre,
    /// within 1%. It is infinite for a cluster, and zero for a root at zero, which no relative
    /// change moves.
    pub fn conditions(&self, options: &Options) -> Result<Vec<Mag>, Error> {
        options.run(|| {
            let f = &self.poly().to_monomial()?;
            let bytes = CONDITION_BYTES * self.as_slice().len() as f64;
            memory::require(bytes, || "the condition numbers".into())?;
            let discs = self.as_slice().iter().map(|root| &root.disc);
            let known_bits = discs
                .clone()
                .filter(|disc| !disc.radius.is_zero())
                .map(|disc| Guess::from(disc).bits)
                .max();
            let (evaluator, cap) = (
                Evaluator::new(f, options),
                options.root_cap(known_bits.unwrap_or(0), f.degree().unwrap_or(0)),
            );
            let simple = self
                .as_slice()
                .iter()
                .filter(|root| root.count == 1 && root.disc != Disc::ZERO);
            let centres: Vec<_> = simple.map(|root| &root.disc.centre).collect();
            let mut conditions = Newton::new(f, &evaluator, options, cap)?
                .conditions(&centres)?
                .into_iter();
            let condition = |root: &Root| match root.count {
                _ if root.disc == Disc::ZERO => Mag::ZERO,
                1 => conditions.next().expect("each simple root has one"),
                _ => Mag::INFINITY,
            };
            Ok(self.as_slice().iter().map(condition).collect())
        })
    }
}

/// Starts from `known`, which are roots of `f`.
pub(super) fn solve(f: &Poly, known: &[Root], options: &Options) -> Result<Roots, Error> {
    solve_near(f, known, &[], options)
}

/// Like [`solve`], with `guesses` of any quality for the search to begin at.
pub(super) fn solve_near(
    f: &Poly,
    known: &[Root],
    guesses: &[WideDd],
    options: &Options,
) -> Result<Roots, Error> {
    let degree = f.degree().ok_or(Error::ZeroPolynomial)?;
    with_standard_environment(|| {
        let _discs = admit(f, options, Holding::All)?;
        let is_answer = |roots: &[Root]| {
            let meets_goal = |root: &Root| root.disc.is_accurate(options.root_bits().unwrap_or(0));
            let is_final =
                |root: &Root| meets_goal(root) && (root.count == 1 || !options.isolates());
            roots.iter().all(is_final)
                && roots.iter().map(|root| root.count).sum::<usize>() == degree
        };
        let (mut known, mut guesses) = (Cow::from(known), Cow::from(guesses));
        // Monomials can go on from known discs, but a form may be too long to expand.
        if known.is_empty() || (f.form().is_some() && !is_answer(&known)) {
            if let Some(roots) = substitution::solve(f, &guesses, options)? {
                return Ok(Roots::new(roots, None));
            }
            if let Some(recurrence) = f.form().and_then(Recurrence::of) {
                let (roots, nodes) = implicit::solve(f, &recurrence, &known, &guesses, options)?;
                (known, guesses) = (roots.into(), nodes.into());
            }
        }
        if f.form().is_some() && is_answer(&known) {
            return Ok(Roots::new(known.into_owned(), None));
        }
        by_monomials(&f.to_monomial()?, &known, &guesses, options)
    })
    .map(|roots| roots.of(f))
}

/// Goes on from the harvests of all sectors of exact monomials. Unless it is known which they
/// left `unsettled`, all are solved again. A stop leaves what was `found`.
pub(super) fn resume(
    f: &Poly,
    found: Found,
    unsettled: impl FnOnce(&Passes) -> Option<Vec<Place>>,
    options: &Options,
) -> Result<Roots, Error> {
    if found.missing() > 0
        && let Some(Some(roots)) =
            watch::attempt(|| substitution::solve(f, &[], options)).transpose()?
    {
        return Ok(Roots::new(roots, None).of(f));
    }
    let solver = Solver::resume(f, found, unsettled, options, cap_for(f, options));
    Ok(conclude(f, solver, &[], options)?.of(f))
}

pub(super) fn cap_for(f: &Poly, options: &Options) -> u64 {
    options.root_cap(options.root_bits().unwrap_or(0), f.degree().unwrap_or(0))
}

fn by_monomials(
    f: &Poly,
    known: &[Root],
    guesses: &[WideDd],
    options: &Options,
) -> Result<Roots, Error> {
    let nonzero = |root: &&Root| root.disc != Disc::ZERO && root.disc.is_accurate(0);
    let nonzero = known.iter().filter(nonzero).cloned().collect();
    let mut solver = Solver::start(f, nonzero, options, cap_for(f, options));
    solver.guesses = guesses;
    conclude(f, solver, known, options)
}

/// The work after the sectors.
fn conclude(
    f: &Poly,
    mut solver: Solver,
    known: &[Root],
    options: &Options,
) -> Result<Roots, Error> {
    let degree = f.degree().ok_or(Error::ZeroPolynomial)?;
    let (goal, cap) = (options.root_bits(), cap_for(f, options));
    let known = known.iter().filter(|root| root.disc != Disc::ZERO).cloned();
    let work = watch::attempt(|| finish(f, &mut solver, options, cap));
    // After a stop the discs that were found stand, unless they have yet to be widened for balls.
    let multiplicities = watch::finished(work.or(f.is_exact().then_some(Ok(false))))?;
    let (evaluator, mut found, mut zeros) = (solver.evaluator, solver.found, f.zero_roots());

    let flaw = |found: &Found, multiplicities: bool| {
        let unisolated = found.missing()
            + if options.isolates() && !multiplicities {
                found.clustered()
            } else {
                0
            };
        match (unisolated, goal.map(|bits| (found.too_wide(bits), bits))) {
            (0, None | Some((0, _))) => None,
            (0, Some((wide, bits))) => Some(format!(
                "{wide} of {degree} roots miss the goal of {bits} bits"
            )),
            _ => Some(format!("{unisolated} of {degree} roots were not isolated")),
        }
    };
    let capped = |what: String| watch::blame(&what, cap);
    let mut shortfall = flaw(&found, multiplicities).map(capped);
    if !f.is_exact() {
        let blame_cap = flaw(&found, true).is_some();
        (found, zeros) = widen(f, &evaluator, found, zeros, options, cap)?;
        found.add(known.collect());
        let radii = |what| {
            (
                Cause::Radii,
                format!("{what}, given the radii of the coefficients"),
            )
        };
        let holds_zero = degree == 0 && !excludes_zero(f, 0);
        let flaw = flaw(&found, false).or(holds_zero.then(|| "the polynomial may be zero".into()));
        shortfall = flaw.map(|what| if blame_cap { capped(what) } else { radii(what) });
    }
    drop(evaluator);
    Ok(Roots::in_order(found.into_roots(zeros), shortfall))
}

/// Finds what the sectors left. Returns whether every count is then known to be a multiplicity.
fn finish(f: &Poly, solver: &mut Solver, options: &Options, cap: u64) -> Result<bool, Error> {
    let goal = options.root_bits().unwrap_or(0);
    let factors = LazyCell::new(|| square_free_factors(f));
    let by_factors = |solver: &mut Solver| -> Result<bool, Error> {
        let Some(factors) = (factors.as_ref()).filter(|list| list.iter().any(|&(_, k)| k > 1))
        else {
            return Ok(false);
        };
        Ok(multiple::solve(factors, &solver.found, goal, options, cap)?
            .map(|found| solver.found = found)
            .is_some())
    };
    // A multiple root would also cost bits in each of Newton's steps for the other roots.
    let eager = solver.found.missing() * MANY_MISSING > f.centre_length()
        || (goal > BITS_IN_SECTORS && solver.is_deflated && solver.found.clustered() > 0);
    if eager && by_factors(solver)? {
        return Ok(true);
    }
    let patient = Enough::for_goal(f.centre_length().saturating_sub(1), options);
    solver.finish(goal, Some(Enough::at(patient.bits)))?;
    // Balls can split any cluster, so nothing is gained by splitting that of the centre.
    if !options.isolates() || !f.is_exact() || solver.found.clustered() == 0 {
        return Ok(false);
    }
    let are_multiple = |found: &Found| {
        found.missing() + found.too_wide(goal) == 0 && multiple::are_multiple(f, found)
    };
    if !eager || factors.is_none() {
        if are_multiple(&solver.found) {
            return Ok(true);
        }
        // Where the factors are out of reach, a longer guess is the only way to a multiplicity.
        let mut enough = patient;
        loop {
            solver.finish(goal, Some(enough))?;
            if solver.found.clustered() == 0 {
                return Ok(false);
            }
            if are_multiple(&solver.found) || by_factors(solver)? {
                return Ok(true);
            }
            if factors.is_some() || enough.bits >= cap {
                break;
            }
            enough = enough.doubled();
        }
    }
    solver.finish(goal, None)?;
    Ok(false)
}

/// From the roots of the centre of `f`, of which `zeros` are zero, to those of all its balls.
fn widen(
    f: &Poly,
    evaluator: &Evaluator,
    centre: Found,
    zeros: usize,
    options: &Options,
    cap: u64,
) -> Result<(Found, usize), Error> {
    // Zero is a root of one multiplicity if the balls below are points and the next excludes zero.
    let is_sure =
        f.radii().iter().take(zeros).all(|radius| radius.is_zero()) && excludes_zero(f, zeros);
    let sure_zeros = if is_sure { zeros } else { 0 };
    let mut roots = centre.roots;
    roots.extend((zeros > sure_zeros).then_some(Root {
        disc: Disc::ZERO,
        count: zeros,
    }));
    // Balls around real centres are their own mirror images, so mirror images of discs stay true.
    let mut found = Found::new(f.degree().unwrap_or(0) - sure_zeros, f.is_real());
    let mut roots = balls::widen(f, evaluator, roots, options, cap)?;
    roots.retain(|root| sure_zeros == 0 || root.disc.excludes_zero());
    found.add(roots);
    Ok((found, sure_zeros))
}

/// Whether the ball of a coefficient is sure not to hold zero.
fn excludes_zero(f: &Poly, power: usize) -> bool {
    WideDd::from_exact(f.coeff(power).as_deref())
        .mag_lower()
        .mul_lower(Mag::ONE)
        > f.radius(power)
}
