//! Refinement by values alone: the secant method in a [`Basin`], where each value proves a disc.

use super::Root;
use super::frame::{Target, is_as_asked};
use super::gerschgorin::Basin;
use crate::arith::{Arithmetic, Multi, Wide};
use crate::watch::{self, Stage};
use crate::{Complex, Disc, Dyadic, Error, Mag};

/// Steps and values are this many bits finer than the error that is expected.
const SPARE_BITS: i64 = 8;
/// Accuracy grows like the Fibonacci numbers, so this is ample for any goal.
const STEPS: usize = 64;

/// A root on its way to the goal.
struct Secant {
    basin: Basin,
    /// The last point that has a value, and that value.
    last: [Complex<Dyadic>; 2],
    point: Complex<Dyadic>,
    /// About the distance from the point to the root.
    error: Mag,
}

impl Secant {
    fn new(basin: Basin) -> Self {
        Self {
            last: [basin.node.offset, basin.node.value].map(|z| z.to_dyadic(0)),
            point: basin.disc.centre.clone(),
            error: basin.disc.radius,
            basin,
        }
    }

    /// The finest error that matters for a disc of `goal` bits.
    fn finest(&self, goal: u64) -> Mag {
        self.basin.disc.modulus().scale(-(goal as i64) - SPARE_BITS)
    }

    /// A value serves two steps, which together square the error.
    fn tolerance(&self, goal: u64) -> Mag {
        let squared = (self.error * self.error / self.basin.reach).scale(-SPARE_BITS);
        self.basin.slope * squared.max(self.finest(goal))
    }

    /// Takes in the value at the point, and moves on.
    fn step(&mut self, value: Disc, goal: u64) {
        let [last_point, last_value] = &self.last;
        let difference = |a, b: &Complex<Dyadic>| Dyadic::complex_sum(a, &-b.clone());
        let (run, rise) = (
            difference(&self.point, last_point),
            difference(&value.centre, last_value),
        );
        let distance = (value.modulus() + value.radius) / self.basin.slope;
        if let Some(disc) = self.basin.disc_around(&self.point, distance) {
            self.basin.disc = disc;
        }
        let expected = distance * run.mag() / self.basin.reach + value.radius / self.basin.slope;
        self.error = expected.min(distance).max(self.finest(goal));
        let gain = (distance / self.error).exponent().max(0) + SPARE_BITS;
        let ar = Multi::with_unit(gain as u64);
        let [height, run, rise] = [&value.centre, &run, &rise].map(|z| ar.wide_from_dyadic(z));
        let step = height.mul(&run).mul(&rise.recip()).neg().to_dyadic(0);
        let step = Disc::around(step, self.error.scale(-SPARE_BITS)).centre;
        let next = Dyadic::complex_sum(&self.point, &step);
        self.last = [std::mem::replace(&mut self.point, next), value.centre];
    }
}

/// The root of each basin, with `goal` bits or as many as the cap allows. For a real polynomial,
/// those below the axis are left out.
pub fn refine(
    target: &Target,
    basins: impl Iterator<Item = Basin>,
    goal: u64,
) -> Result<Vec<Root>, Error> {
    let is_image = |Disc { centre, radius }: &Disc| {
        target.is_real && centre.im.sign().is_lt() && centre.im.mag_lower() > *radius
    };
    let basins = basins.filter(|basin| !is_image(&basin.disc));
    let (mut secants, mut discs): (Vec<_>, _) = (basins.map(Secant::new).collect(), Vec::new());
    for _ in 0..STEPS {
        let done = secants.extract_if(.., |secant| secant.basin.disc.is_accurate(goal));
        discs.extend(done.map(|secant| secant.basin.disc));
        if secants.is_empty() {
            break;
        }
        let bits = secants.iter().map(|secant| secant.basin.disc.bits());
        watch::begin(Stage::Refinement, goal as f64);
        watch::advance(Stage::Refinement, bits.min().unwrap_or(0) as f64);
        let query = |secant: &Secant| (secant.point.clone(), secant.tolerance(goal));
        let (points, tolerances): (Vec<_>, Vec<_>) = secants.iter().map(query).unzip();
        let mut values = (target.values)(&points, &tolerances)?
            .into_iter()
            .zip(tolerances);
        let capped = secants.extract_if(.., |secant| {
            let (value, tolerance) = values.next().expect("each point has a value");
            let is_capped = !is_as_asked(&value, tolerance);
            if value.radius.is_finite() {
                secant.step(value, goal);
            }
            is_capped
        });
        discs.extend(capped.map(|secant| secant.basin.disc));
    }
    discs.extend(secants.into_iter().map(|secant| secant.basin.disc));
    Ok(discs.into_iter().map(Root::simple).collect())
}
