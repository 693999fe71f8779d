//! A cheap look for the dips that clusters make in `|f|`. It only guesses.
//!
//! A cluster that troubles many roots is seen from afar, so a few points at each modulus are enough.

use crate::arith::{Wide, WideDd};
use crate::eval::{Evaluator, exact_points};
use crate::poly::Polygon;
use crate::roots::starts;
use crate::{Error, Mag};

/// Circles are drawn near so many quantiles of the moduli of the roots.
const QUANTILES: usize = 32;
/// Their radii are so many bits apart. They keep off the unit circle, where windows may be long.
const RADIUS_STEP: f64 = 0.5;
const POINTS_PER_CIRCLE: usize = 16;
/// Doubles give these at any degree.
const VALUE_BITS: u64 = 24;
/// Among easy roots, one point in a million is so many bits below the highest on its circle.
pub const LEAST_DIP: f64 = 12.0;
/// The most points that are returned.
const MOST_POINTS: usize = 16;

/// Some of the points at which `f` is far smaller than elsewhere at their modulus.
pub fn low_points(f: &Evaluator, polygon: &Polygon) -> Result<Vec<WideDd>, Error> {
    let (first, last) = polygon.support().into_inner();
    let quantile = |index| first + (last - first) * (2 * index + 1) / (2 * QUANTILES);
    let ties = (0..QUANTILES).filter_map(|index| polygon.tie_after(quantile(index)));
    let mut levels = Vec::from_iter(ties.map(|tie| (tie / RADIUS_STEP).floor()));
    levels.dedup();
    let circle = |&level: &f64| {
        let radius = Mag::exp2((level + 0.5) * RADIUS_STEP);
        starts::circle(POINTS_PER_CIRCLE, radius, 0.1 + level)
    };
    let points = Vec::from_iter(levels.iter().flat_map(circle));
    let exact = Vec::from_iter(points.iter().map(|z| z.to_dyadic(0)));
    let values = f.values(&exact_points(&exact)?, VALUE_BITS)?;

    let mut low = Vec::new();
    let circles = points.chunks(POINTS_PER_CIRCLE);
    for (points, values) in circles.zip(values.chunks(POINTS_PER_CIRCLE)) {
        let sizes = || values.iter().map(|value| value.modulus() + value.radius);
        let highest = sizes().fold(Mag::ZERO, Mag::max);
        let is_low = |&(_, size): &(_, Mag)| (highest / size).log2() >= LEAST_DIP;
        low.extend(points.iter().zip(sizes()).filter(is_low).map(|(z, _)| *z));
    }
    let stride = low.len().div_ceil(MOST_POINTS).max(1);
    Ok(low.into_iter().step_by(stride).collect())
}
