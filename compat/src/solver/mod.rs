//! MPSolve's goals, search sets and statuses, in terms of pwpoly's.

mod location;
mod settings;
mod solution;

use std::iter::repeat_n;

use pwpoly::{Disc, Dyadic, Error, Options, Poly, Root, Roots, find_roots_near};

pub use settings::{Goal, SearchSet, Settings};
pub use solution::{Attributes, Entry, Inclusion, Solution, Status};

/// With these, a root keeps the output bits when it is cut to the decimal digits that are right.
const GUARD_BITS: u64 = 4;

/// All roots of `f`. It is an error if the precision cap leaves some without a disc.
pub fn solve(f: &Poly, settings: &Settings) -> Result<Solution, Error> {
    solve_with(f, settings, Options::default())
}

/// Like [`solve`], with the controls of `options`.
pub(crate) fn solve_with(
    f: &Poly,
    settings: &Settings,
    mut options: Options,
) -> Result<Solution, Error> {
    options.set_threads(settings.threads);
    let roots = reach_goal(f, settings, options.clone())?;
    let shortfall = roots.shortfall().map(String::from);
    if roots.count().undecided() > 0 {
        return Err(Error::Range(shortfall.unwrap_or_default()));
    }

    let locations = location::locate(&roots, settings, &options)?;
    let mut solution = Solution {
        zero_roots: 0,
        entries: Vec::with_capacity(roots.count().inside()),
        shortfall,
    };
    for (root, (inclusion, attributes)) in roots.as_slice().iter().zip(locations) {
        let mut disc = root.disc.clone();
        if disc.radius.is_zero() && disc.centre.re.is_zero() && disc.centre.im.is_zero() {
            solution.zero_roots = root.count;
            continue;
        }
        // Projection on its axis brings the centre no further from the root.
        match attributes {
            Attributes::Real => disc.centre.im = Dyadic::ZERO,
            Attributes::Imaginary => disc.centre.re = Dyadic::ZERO,
            _ => {}
        }
        let entry = Entry {
            status: status(&disc, root.count, settings.output_bits),
            disc,
            attributes,
            inclusion,
        };
        solution.entries.extend(repeat_n(entry, root.count));
    }
    // Only a projection can have changed the order.
    (solution.entries).sort_by(|a, b| a.disc.centre.re.cmp(&b.disc.centre.re));
    Ok(solution)
}

fn reach_goal(f: &Poly, settings: &Settings, mut options: Options) -> Result<Roots, Error> {
    let output_bits = settings.output_bits;
    options.set_bits(output_bits)?;
    // Callers take doubles without a look at the radii, whatever they asked for.
    let full_bits = (output_bits + GUARD_BITS).clamp(Options::DEFAULT_BITS, Options::MAX_BITS);
    options.set_bits(match settings.goal {
        Goal::Approximate => full_bits,
        Goal::Isolate | Goal::Count => Options::DEFAULT_BITS,
    })?;
    // Roots that share a disc may be on different sides of a boundary.
    let has_boundary = settings.search_set != SearchSet::Plane
        || settings.detect_real
        || settings.detect_imaginary;
    options.set_isolate(has_boundary);
    let mut roots = find_roots_near(f, &settings.starting_points, &options)?;

    let is_clustered =
        |root: &Root| status(&root.disc, root.count, output_bits) == Status::Clustered;
    // Isolation comes first, since it leaves the other roots alone.
    if !has_boundary && roots.as_slice().iter().any(is_clustered) {
        options.set_isolate(true);
        roots = roots.refine(&options)?;
    }
    if settings.goal == Goal::Isolate && roots.as_slice().iter().any(is_clustered) {
        options.set_bits(full_bits)?;
        roots = roots.refine(&options)?;
    }
    Ok(roots)
}

fn status(disc: &Disc, count: usize, output_bits: u64) -> Status {
    let has_bits = disc.radius.is_zero()
        || centre_exponent(disc)
            .is_some_and(|exponent| disc.radius.exponent() < exponent - output_bits as i64);
    match (count, has_bits) {
        (1, true) => Status::Approximated,
        (1, false) => Status::Isolated,
        (_, true) => Status::ApproximatedInCluster,
        (_, false) => Status::Clustered,
    }
}

/// The `e` such that the larger part of the centre is in `[2^e, 2^(e+1))`, unless both are zero.
pub(crate) fn centre_exponent(disc: &Disc) -> Option<i64> {
    let exponent = |part: &Dyadic| {
        let (mantissa, exponent) = part.to_integer_exp();
        (mantissa != 0).then(|| exponent + i64::from(mantissa.significant_bits()) - 1)
    };
    exponent(&disc.centre.re).max(exponent(&disc.centre.im))
}
