//! Evaluation that keeps nothing: each ring is expanded only if its points pay for that.

use super::Values;
use super::piece::{self, Method};
use super::plane::{Plane, Point, by_class};
use crate::arith::{MAX_LANES, parallel, with_standard_environment};
use crate::piecewise::{Majorant, Part, Ring};
use crate::poly::Profile;
use crate::{Complex, Error, Options, Poly, Real};

/// The work on a point besides its sum, in steps of Horner's rule.
const POINT_COST: f64 = 500.0;
/// A task builds its own piece, and takes enough points for that to be this small a share.
const BUILD_SHARE: f64 = 1.0 / 16.0;

/// The values of `f` at `points`.
pub fn evaluate(f: &Poly, points: &[Complex<Real>], options: &Options) -> Result<Values, Error> {
    with_standard_environment(|| {
        let threads = options.threads();
        let profile = Profile::new(f, threads);
        let plane = Plane::new(profile.as_ref(), options.value_bits());
        let mut located = plane.locate(points, threads)?;
        let Some(profile) = &profile else {
            return Ok(plane.gather(points.len(), Vec::new()));
        };

        let groups: Vec<&mut [Point]> = located.chunk_by_mut(|a, b| a.ring == b.ring).collect();
        let plans = parallel::map(threads, &groups, |(), points| {
            Plan::new(
                profile,
                &plane.rings[points[0].ring],
                points,
                plane.cut_bits(),
            )
        });
        let mut tasks = Vec::new();
        for (points, plan) in groups.into_iter().zip(&plans) {
            let mut add = |method, points| {
                tasks.extend(
                    <[Point]>::chunks(points, plan.batch).map(|points| (plan, method, points)),
                );
            };
            match plan.method {
                Method::Window => add(Method::Window, &*points),
                Method::Sectors(truncation, class) => by_class(points, class.modulus)
                    .for_each(|(class, points)| add(Method::Sectors(truncation, class), points)),
            }
        }
        let batches = parallel::map(threads, &tasks, |(), &(plan, method, points)| {
            let ring = (&plane.rings[points[0].ring], &plan.majorant);
            plane.evaluate(
                &*piece::build(options.instructions, profile, ring, method, plane.bits),
                points,
            )
        });
        Ok(plane.gather(points.len(), batches))
    })
}

/// How the points of one ring are evaluated.
struct Plan {
    majorant: Majorant,
    /// With the first class, if there are classes.
    method: Method,
    /// The most points in one task.
    batch: usize,
}

impl Plan {
    fn new(profile: &Profile, ring: &Ring, points: &[Point], bits: u64) -> Self {
        let majorant = Majorant::new(profile, ring, bits);
        // Each way is the cost of one piece, the number of pieces, and the terms summed for a point.
        let (mut method, mut way) = (
            Method::Window,
            (4.0 * majorant.length() as f64, 1, majorant.length()),
        );
        let cost = |(build, pieces, terms): (f64, usize, usize)| {
            build * pieces as f64 + (terms * points.len()) as f64
        };
        if ring.sectors > 0 && points.len() > MAX_LANES {
            let truncation = majorant.truncation(ring, bits);
            let sectors: Vec<usize> = points.iter().map(|point| point.sector).collect();
            let parts = Part::cover(ring, &majorant, truncation.terms, MAX_LANES, &sectors);
            let expanded = (parts[0].cost, parts.len(), truncation.terms);
            if cost(expanded) < cost(way) {
                (method, way) = (Method::Sectors(truncation, parts[0].class), expanded);
            }
        }
        let (build, _, terms) = way;
        let batch = (build + 50.0 * POINT_COST) / (BUILD_SHARE * (terms as f64 + POINT_COST));
        Self {
            majorant,
            method,
            batch: batch.ceil() as usize,
        }
    }
}
