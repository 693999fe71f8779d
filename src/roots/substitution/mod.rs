//! Roots through a change of variable that makes the polynomial shorter or better conditioned.
//!
//! The discs of the new polynomial's roots are mapped back, each to discs that hold at least their
//! count. If those are far apart and their counts add up to the degree, each holds exactly its count.

mod chebyshev;
mod power;

use super::found::Found;
use super::merge::{LEAST_BITS, have_clearance};
use super::newton::{Guess, Newton};
use super::{Root, driver};
use crate::arith::{Multi, Precision, WideDd};
use crate::eval::Evaluator;
use crate::poly::forms::Form;
use crate::{Disc, Error, Options, Poly, memory, watch};
pub use power::order_of;

/// So many bits beyond the goal may be spent before the monomials are tried.
const EXTRA_BITS: u64 = 4096;
/// Double-doubles map discs of up to so many bits, with little loss.
const SHORT_BITS: u64 = 94;
/// The memory for each root: its image, that in order, and the lists that check them.
const IMAGE_BYTES: f64 = 280.0;

trait Substitution {
    /// The polynomial in the new variable. Zero is not a root of it.
    fn poly(&self) -> &Poly;
    /// The accuracy of its roots that gives most of ours `goal` bits.
    fn bits_for(&self, goal: u64) -> u64;
    /// Guesses at its roots, from those at ours.
    fn guesses(&self, guesses: &[WideDd]) -> Vec<WideDd>;
    /// Appends discs for the roots that belong to one of its own, for a `goal`.
    fn map_back(&self, root: &Root, goal: u64, images: &mut Vec<Root>);
    /// Leaves one of the discs that stand for the same roots, and adds any that has no source.
    fn tidy(&self, images: &mut Vec<Root>);
}

/// All roots of `f` to the goal, if it has a substitution and the cap allows that.
pub fn solve(f: &Poly, guesses: &[WideDd], options: &Options) -> Result<Option<Vec<Root>>, Error> {
    match f.form() {
        Some(Form::Chebyshev(series)) => through(
            f,
            &chebyshev::Joukowski::new(series, options.instructions)?,
            guesses,
            options,
        ),
        Some(_) => Ok(None),
        None => power::Power::of(f, options.instructions)?
            .map_or(Ok(None), |power| through(f, &power, guesses, options)),
    }
}

fn through(
    f: &Poly,
    change: &dyn Substitution,
    guesses: &[WideDd],
    options: &Options,
) -> Result<Option<Vec<Root>>, Error> {
    let (g, degree) = (change.poly(), f.degree().unwrap_or(0));
    memory::require(IMAGE_BYTES * degree as f64, || {
        format!("the roots at degree {degree}")
    })?;
    let goal = options.root_bits().unwrap_or(0).max(LEAST_BITS);
    let (mut bits, mut inner) = (
        change.bits_for(goal).min(Options::MAX_BITS),
        options.clone(),
    );
    if options.root_bits().is_some() {
        inner.set_bits(bits)?;
    }
    let Some(mut sources) = complete(g, &[], &change.guesses(guesses), &inner)? else {
        return Ok(None);
    };

    loop {
        let (mut images, mut coarse) = (Vec::with_capacity(degree), Vec::new());
        for source in &sources {
            watch::spend(256);
            let first = images.len();
            change.map_back(source, goal, &mut images);
            if !images[first..]
                .iter()
                .all(|root| root.disc.is_accurate(goal))
            {
                coarse.push(source);
            }
        }
        if coarse.is_empty() {
            change.tidy(&mut images);
            if images.iter().map(|root| root.count).sum::<usize>() == degree
                && have_clearance(&images)
            {
                return Ok(Some(symmetric(f, images)));
            }
            coarse.extend(&sources);
        }
        // A root far nearer to zero than to ±1 costs its whole exponent in bits, but not in monomials.
        let is_cheaper_expanded = || f.form().is_some() && f.to_monomial().is_ok();
        if bits >= options.root_cap(goal, degree).min(Options::MAX_BITS)
            || (bits > goal + EXTRA_BITS && is_cheaper_expanded())
        {
            return Ok(None);
        }
        bits = (2 * bits).clamp(64, Options::MAX_BITS);
        inner.set_bits(bits)?;
        let Some(finer) = sharpen(g, &sources, &coarse, &inner)? else {
            return Ok(None);
        };
        sources = finer;
    }
}

/// The roots of `g`, unless the answer is partial.
fn complete(
    g: &Poly,
    known: &[Root],
    guesses: &[WideDd],
    options: &Options,
) -> Result<Option<Vec<Root>>, Error> {
    let roots = driver::solve_near(g, known, guesses, options)?;
    watch::checkpoint();
    Ok(roots
        .shortfall()
        .is_none()
        .then(|| roots.as_slice().to_vec()))
}

/// All `roots` of `g` again, of which at least the `coarse` ones meet the goal of `options`.
fn sharpen(
    g: &Poly,
    roots: &[Root],
    coarse: &[&Root],
    options: &Options,
) -> Result<Option<Vec<Root>>, Error> {
    if coarse.iter().all(|root| root.count == 1) {
        let (bits, degree) = (options.root_bits().unwrap_or(0), g.degree().unwrap_or(0));
        let evaluator = Evaluator::new(g, options);
        let newton = Newton::new(g, &evaluator, options, options.root_cap(bits, degree))?;
        let mut discs = newton.refine(
            coarse.iter().map(|root| Guess::from(&root.disc)).collect(),
            bits,
        )?;
        discs.retain(|disc| disc.is_accurate(bits));
        if discs.len() == coarse.len() {
            let mut found = Found::new(degree, g.is_real());
            found.add(
                roots
                    .iter()
                    .cloned()
                    .chain(discs.into_iter().map(Root::simple))
                    .collect(),
            );
            return Ok(Some(found.into_roots(0)));
        }
    }
    complete(g, roots, &[], options)
}

/// All `roots` of `f`, as exact mirror images if it is real.
fn symmetric(f: &Poly, mut roots: Vec<Root>) -> Vec<Root> {
    let zeros = roots
        .extract_if(.., |root| root.disc == Disc::ZERO)
        .map(|root| root.count)
        .sum();
    let mut found = Found::new(f.degree().unwrap_or(0) - zeros, f.is_real());
    found.add(roots);
    found.into_roots(zeros)
}

/// The precision in which to map `disc`: one that keeps the `least` bits, and if the disc had to be
/// far smaller than is usual, those that the map `takes` to keep its own.
fn precision_for(disc: &Disc, least: u64, takes: impl Fn(u64) -> u64) -> Precision {
    let own = disc.bits();
    if own.max(least) <= SHORT_BITS {
        Precision::DoubleDouble
    } else {
        Precision::Multi(Multi::with_unit(takes(own).max(least) + 16))
    }
}
