//! Algorithm 3 at a fixed `m`: discs from which Newton's method converges.
//!
//! The usual search gives discs with one root each, under a cap on its precision. The test here adds
//! the convergence. It is derived under "Algorithm 3" in `docs/paper.md`.

use crate::eval::{Evaluator, exact_points};
use crate::poly::differentiate_sizes;
use crate::{Cause, Disc, Error, Mag, Options, Poly, Root, Roots, evaluate, find_roots, watch};

/// The highest `m` of [`find_basins`].
pub const MAX_FIXED_BITS: u64 = 1 << 25;
/// The relative accuracy of `f'` in the test.
const SLOPE_BITS: u64 = 4;

/// The roots of `f` whose relative condition number is at most `2^m`, to `m` bits, and any others
/// that the same precision resolves. The answer is partial if some remain.
///
/// Each disc holds one root, and Newton's method on `f` converges to it from every point within
/// twice the radius. The one exception is the root 0, which is exact and may have any count. Only the
/// threads and the controls of `options` matter.
pub fn find_basins(f: &Poly, m: u64, options: &Options) -> Result<Roots, Error> {
    if !(1..=MAX_FIXED_BITS).contains(&m) {
        return Err(Error::Argument(format!(
            "m must be from 1 to {MAX_FIXED_BITS}, not {m}"
        )));
    }
    options.run(|| {
        let nothing =
            || Roots::new(Vec::new(), Some(watch::blame("no root was isolated", 0))).of(f);
        watch::attempt(|| search(&f.to_monomial()?, m, options)).unwrap_or_else(|| Ok(nothing()))
    })
}

fn search(f: &Poly, m: u64, options: &Options) -> Result<Roots, Error> {
    let degree = f.degree().ok_or(Error::ZeroPolynomial)?;
    // A disc of this many bits passes the test if the condition number is at most 2^m.
    let goal = m + 2 * u64::from((degree + 1).next_power_of_two().ilog2()) + 4;
    let mut fixed = Options::default();
    fixed.instructions = options.instructions;
    fixed.set_threads(options.threads());
    fixed.set_bits(goal)?;
    // Such a root takes under twice the goal. The rest is for precisions that rise in steps.
    fixed.set_max_bits(4 * goal + 256)?;

    let found = find_roots(f, &fixed)?;
    let kept = watch::attempt(|| keep_basins(f, found.as_slice(), &fixed));
    let roots = kept.transpose()?.unwrap_or_default();
    let missing = degree - roots.iter().map(|root| root.count).sum::<usize>();
    let wide = roots.iter().filter(|root| !root.disc.is_accurate(m));
    let shortfall = match (missing, wide.count()) {
        // A constant has no root to miss, but its ball may hold zero.
        (0, 0) => found.shortfall().filter(|_| degree == 0).map(String::from),
        (0, wide) => Some(format!("{wide} of {degree} roots have fewer than {m} bits")),
        _ => Some(format!(
            "{missing} of {degree} roots were not isolated at m = {m}"
        )),
    };
    let fallback = if f.is_exact() {
        Cause::PrecisionCap
    } else {
        Cause::Radii
    };
    let blame = |what: String| match watch::stop() {
        Some(_) => watch::blame(&what, 0),
        None => (found.cause().unwrap_or(fallback), what),
    };
    Ok(Roots::new(roots, shortfall.map(blame)).of(f))
}

/// The root 0, and the discs `D(c, r)` of one root with `8 r M < |f'(c)|`, where `M` bounds `|f''|`
/// on `D(c, 4r)`. Both sides hold for every polynomial in the balls of `f`.
pub(super) fn keep_basins(f: &Poly, roots: &[Root], options: &Options) -> Result<Vec<Root>, Error> {
    let discs = || roots.iter().map(|root| &root.disc);
    let centres = exact_points(discs().map(|disc| &disc.centre))?;
    let mut relative = options.clone();
    relative.set_relative(true);
    relative.set_bits(SLOPE_BITS)?;
    let slopes = evaluate(&f.derivative()?, &centres, &relative)?;

    let mut sizes = Evaluator::new(f, options).sizes().to_vec();
    sizes.resize(sizes.len().max(f.radii().len()), Mag::ZERO);
    for (size, &radius) in sizes.iter_mut().zip(f.radii()) {
        *size += radius;
    }
    let moduli: Vec<Mag> = discs()
        .map(|disc| disc.modulus() + disc.radius.scale(2))
        .collect();
    let curvatures = differentiate_sizes(&differentiate_sizes(&sizes));
    let curvatures = Evaluator::of_sizes(&curvatures, options)?.sums(&moduli)?;

    let converges = |root: &Root, slope: &Disc, curvature: Mag| {
        let least_slope = slope.modulus_lower().sub_lower(slope.radius);
        root.count == 1 && root.disc.radius.scale(3) * curvature < least_slope
    };
    Ok((roots.iter().zip(slopes.as_slice()).zip(curvatures))
        .filter(|&((root, slope), curvature)| {
            root.disc == Disc::ZERO || converges(root, slope, curvature)
        })
        .map(|((root, _), _)| root.clone())
        .collect())
}
