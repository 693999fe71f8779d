//! Evaluation that keeps no pieces: each ring is expanded only if its points pay for that.

use super::direct;
use super::piece::Method;
use super::plan::Plan;
use super::plane::{Plane, Point, by_class};
use crate::arith::{InstructionSet, parallel};
use crate::poly::Profile;
use crate::watch::{self, Stage};
use crate::{Complex, Disc, Dyadic, Error, Mag, Options, Poly, Real};

/// The accuracy of sums of sizes.
pub const SIZE_BITS: u64 = 10;

/// Evaluates one polynomial, without its radii, to any accuracy. Needs the standard environment.
pub struct Evaluator {
    pub profile: Option<Profile>,
    pub(super) threads: usize,
    pub(super) instructions: InstructionSet,
}

impl Evaluator {
    pub fn new(f: &Poly, options: &Options) -> Self {
        let threads = options.threads();
        Self {
            profile: Profile::new(f, threads),
            threads,
            instructions: options.instructions,
        }
    }

    /// For the polynomial with these positive coefficients.
    pub fn of_sizes(sizes: &[Mag], options: &Options) -> Result<Self, Error> {
        Ok(Self::new(&Poly::of_sizes(sizes)?, options))
    }

    /// Upper bounds on the moduli of the coefficients.
    pub fn sizes(&self) -> &[Mag] {
        self.profile.as_ref().map_or(&[], Profile::sizes)
    }

    /// Upper bounds on the values at `moduli`, within `2^-SIZE_BITS` if the coefficients are positive.
    pub fn sums(&self, moduli: &[Mag]) -> Result<Vec<Mag>, Error> {
        sums_by(moduli, |points| self.values(points, SIZE_BITS))
    }

    /// Discs around the values at `points`, of radius at most `2^-(bits+1) Σ |f_j| |z|^j`.
    pub fn values(&self, points: &[Complex<Real>], bits: u64) -> Result<Vec<Disc>, Error> {
        let discs = match &self.profile {
            Some(Profile { exact, .. }) if direct::pays(exact, points.len(), bits) => {
                direct::values(exact, points, bits, self.threads, self.instructions)
            }
            _ => self.values_in_rings(points, bits)?,
        };
        watch::checkpoint();
        Ok(discs)
    }

    /// Like [`Evaluator::values`], but a stop may leave some as the whole plane instead of unwinding.
    pub(super) fn values_in_rings(
        &self,
        points: &[Complex<Real>],
        bits: u64,
    ) -> Result<Vec<Disc>, Error> {
        let plane = Plane::new(self.profile.as_ref(), bits);
        let located = plane.locate(points, self.threads)?;
        let Some(profile) = &self.profile else {
            return Ok(plane.gather(points.len(), Vec::new()));
        };

        let groups: Vec<&[Point]> = located.chunk_by(|a, b| a.ring == b.ring).collect();
        let plans = parallel::map(self.threads, &groups, |(), points| {
            watch::checkpoint();
            Plan::new(profile, &plane, &plane.rings[points[0].ring], points)
        });
        let mut tasks = Vec::new();
        for (points, plan) in groups.into_iter().zip(&plans) {
            let mut add = |method, points| {
                tasks.extend(
                    <[Point]>::chunks(points, plan.batch).map(|points| (plan, method, points)),
                );
            };
            match plan.method {
                Method::Window => add(Method::Window, points),
                Method::Sectors(truncation, class) => by_class(points, class.modulus)
                    .for_each(|(class, points)| add(Method::Sectors(truncation, class), points)),
            }
        }
        let discs =
            parallel::map_until_stopped(self.threads, &tasks, |(), &(plan, method, points)| {
                let ring = &plane.rings[points[0].ring];
                let discs = plan
                    .piece(self.instructions, profile, ring, method, bits)
                    .evaluate(points);
                watch::advance(Stage::Values, points.len() as f64 * bits as f64);
                discs
            });
        Ok(plane.gather(points.len(), tasks.iter().map(|task| task.2).zip(discs)))
    }

    /// Replaces each of `discs`, which have `bits`, by ones of twice the bits until it is `settled`
    /// or the bits reach `cap`.
    pub fn sharpen(
        &self,
        points: &[Complex<Real>],
        discs: &mut [Disc],
        mut bits: u64,
        cap: u64,
        settled: impl Fn(usize, &Disc) -> bool,
    ) -> Result<(), Error> {
        let mut pending: Vec<usize> = (0..points.len()).collect();
        loop {
            pending.retain(|&index| !settled(index, &discs[index]));
            if pending.is_empty() || bits >= cap {
                return Ok(());
            }
            bits = cap.min(2 * bits);
            let points: Vec<_> = pending.iter().map(|&index| points[index].clone()).collect();
            for (&index, disc) in pending.iter().zip(self.values(&points, bits)?) {
                discs[index] = disc;
            }
        }
    }
}

/// Upper bounds on the moduli of the `values` at the real points `moduli`.
pub fn sums_by(
    moduli: &[Mag],
    values: impl FnOnce(&[Complex<Real>]) -> Result<Vec<Disc>, Error>,
) -> Result<Vec<Mag>, Error> {
    let point = |&modulus: &Mag| Ok(Complex::new(Real::from_mag(modulus)?, Real::ZERO));
    let points: Vec<_> = moduli.iter().map(point).collect::<Result<_, Error>>()?;
    Ok(values(&points)?
        .iter()
        .map(|disc| disc.modulus() + disc.radius)
        .collect())
}

/// Centres as points to evaluate at.
pub fn exact_points<'a>(
    points: impl IntoIterator<Item = &'a Complex<Dyadic>>,
) -> Result<Vec<Complex<Real>>, Error> {
    let point = |z: &Complex<Dyadic>| {
        Ok(Complex::new(
            Real::from_dyadic(&z.re)?,
            Real::from_dyadic(&z.im)?,
        ))
    };
    points.into_iter().map(point).collect()
}
