//! The order of work: sectors, then the roots that they left, then Newton's method to the goal.

use super::found::Found;
use super::newton::{Guess, Newton};
use super::passes::Passes;
use super::{Root, Roots, balls, stragglers};
use crate::arith::{Wide, WideDd, with_standard_environment};
use crate::eval::Evaluator;
use crate::{Cause, Disc, Error, Mag, Options, Poly};

/// All roots of `f`, in disjoint discs with proved counts.
pub fn find_roots(f: &Poly, options: &Options) -> Result<Roots, Error> {
    solve(f, &[], options)
}

impl Roots {
    /// The roots of the same polynomial for another goal. Discs that meet it are kept, the others
    /// are refined from where they are, and only missing roots are searched for.
    pub fn refine(&self, options: &Options) -> Result<Self, Error> {
        solve(self.poly(), self.as_slice(), options)
    }

    /// For each disc, the relative condition number `Σ |f_j| |z|^j / (|z| |f'(z)|)` at its centre,
    /// within 1%. It is zero for a root at zero, which no relative change moves.
    pub fn conditions(&self, options: &Options) -> Result<Vec<Mag>, Error> {
        with_standard_environment(|| {
            let (f, discs) = (self.poly(), self.as_slice().iter().map(|root| &root.disc));
            let known_bits = discs
                .clone()
                .filter(|disc| !disc.radius.is_zero())
                .map(|disc| Guess::from(disc).bits)
                .max();
            let (evaluator, cap) = (
                Evaluator::new(f, options),
                options.precision_cap(known_bits.unwrap_or(0)),
            );
            let centres: Vec<_> = discs.clone().map(|disc| &disc.centre).collect();
            let conditions = Newton::new(f, &evaluator, options, cap)?.conditions(&centres)?;
            let or_zero = |(disc, condition): (&Disc, Mag)| {
                if *disc == Disc::ZERO {
                    Mag::ZERO
                } else {
                    condition
                }
            };
            Ok(discs.zip(conditions).map(or_zero).collect())
        })
    }
}

/// Starts from `known`, which are roots of `f`.
fn solve(f: &Poly, known: &[Root], options: &Options) -> Result<Roots, Error> {
    let degree = f.degree().ok_or(Error::ZeroPolynomial)?;
    with_standard_environment(|| {
        let goal = options.root_bits();
        let (evaluator, cap) = (
            Evaluator::new(f, options),
            options.precision_cap(goal.unwrap_or(0)),
        );
        let mut zeros = evaluator
            .profile
            .as_ref()
            .map_or(degree + 1, |profile| *profile.polygon.support().start());
        let mut found = solve_centre(f, &evaluator, known, options, cap)?;
        let (mut cause, mut why) = (
            Cause::PrecisionCap,
            format!("at the precision cap of {cap} bits"),
        );
        if !f.is_exact() {
            if found.missing() == 0 && found.too_wide(goal.unwrap_or(0)) == 0 {
                (cause, why) = (Cause::Radii, "given the radii of the coefficients".into());
            }
            let sure_zeros = zeros.min(
                f.radii()
                    .iter()
                    .take_while(|radius| radius.is_zero())
                    .count(),
            );
            // If the next ball holds zero, the root at zero has no one multiplicity.
            let next_size = WideDd::from_exact(f.coeff(sure_zeros))
                .mag_lower()
                .mul_lower(Mag::ONE);
            let sure_zeros = if next_size > f.radius(sure_zeros) {
                sure_zeros
            } else {
                0
            };
            let mut guesses: Vec<Guess> = found.discs.iter().map(Guess::from).collect();
            guesses.extend((zeros == 1 && sure_zeros == 0).then_some(Guess {
                point: Disc::ZERO.centre,
                bits: 0,
            }));
            // A ball around a real centre holds polynomials that are not real, but its mirror image
            // is itself, so mirror images of discs are still true.
            (zeros, found) = (sure_zeros, Found::new(degree - sure_zeros, f.is_real()));
            found.add(balls::widen(
                f,
                &Newton::new(f, &evaluator, options, cap)?,
                guesses,
                options,
            )?);
        }

        let shortfall = match (
            found.missing(),
            goal.map(|bits| (found.too_wide(bits), bits)),
        ) {
            (0, None | Some((0, _))) => None,
            (0, Some((wide, bits))) => Some(format!(
                "{wide} of {degree} roots miss the goal of {bits} bits, {why}"
            )),
            (missing, _) => Some(format!(
                "{missing} of {degree} roots were not isolated, {why}"
            )),
        };
        drop(evaluator);
        let shortfall = shortfall.map(|message| (cause, message));
        Ok(Roots::new(found.into_roots(zeros), shortfall).of(f))
    })
}

/// The nonzero roots of `f` without its radii.
fn solve_centre(
    f: &Poly,
    evaluator: &Evaluator,
    known: &[Root],
    options: &Options,
    cap: u64,
) -> Result<Found, Error> {
    let Some(profile) = &evaluator.profile else {
        return Ok(Found::new(0, false));
    };
    let support = profile.polygon.support();
    let mut found = Found::new(support.end() - support.start(), f.is_real());
    found.add(
        known
            .iter()
            .map(|root| root.disc.clone())
            .filter(|disc| disc.is_accurate(0) && *disc != Disc::ZERO)
            .collect(),
    );

    let goal = options.root_bits().unwrap_or(0);
    let mut guesses = Vec::new();
    if found.missing() > 0 {
        let mut passes = Passes::new(profile, options);
        passes.run(&mut found, cap);
        if found.missing() > 0 {
            guesses = stragglers::search(
                profile,
                found.centres(),
                passes.starts(&found),
                cap,
                options.threads(),
            );
        }
    }
    guesses.extend(
        found
            .discs
            .iter()
            .filter(|disc| !disc.is_accurate(goal))
            .map(Guess::from),
    );
    if !guesses.is_empty() {
        found.add(Newton::new(f, evaluator, options, cap)?.refine(guesses, goal)?);
    }
    Ok(found)
}
