//! Refinement: Newton's method at doubling precision, from discs or from good guesses.
//!
//! Only the last step is proved, and its proof owes nothing to the steps or discs before it.

use std::collections::BTreeMap;

use super::certify::{LocalBounds, Tangent};
use crate::arith::{Arithmetic, Multi, MultiComplex, Wide, parallel};
use crate::eval::{Evaluator, SIZE_BITS};
use crate::poly::differentiate_sizes;
use crate::{Complex, Disc, Dyadic, Error, Mag, Options, Poly, Real};

/// Each step aims this many bits beyond its target.
const SPARE_BITS: u64 = 4;
/// A disc is proved only if the root is known to this many bits more than the curvature takes.
const CLEARANCE_BITS: u64 = 12;
/// How often a proof that fails is tried again, at twice the accuracy.
const RETRIES: usize = 2;
/// Roots that a thread moves at a time.
const BATCH: usize = 64;

/// A nonzero point that is thought to be a simple root, to so many bits.
#[derive(Debug, Clone)]
pub struct Guess {
    pub point: Complex<Dyadic>,
    pub bits: u64,
}

impl From<&Disc> for Guess {
    fn from(disc: &Disc) -> Self {
        let bits = (disc.modulus_lower() / disc.radius).exponent().max(0) as u64;
        Self {
            point: disc.centre.clone(),
            bits,
        }
    }
}

/// A polynomial, its derivative, and their sizes, ready to be evaluated.
pub struct Newton<'a> {
    options: &'a Options,
    cap: u64,
    degree: usize,
    pub values: &'a Evaluator,
    pub slopes: Evaluator,
}

impl<'a> Newton<'a> {
    /// No evaluation will have more than `cap` bits.
    pub fn new(
        f: &Poly,
        values: &'a Evaluator,
        options: &'a Options,
        cap: u64,
    ) -> Result<Self, Error> {
        let slopes = Evaluator::new(&f.derivative()?, options);
        Ok(Self {
            options,
            cap,
            degree: f.degree().unwrap_or(0),
            values,
            slopes,
        })
    }

    /// `f̃(|z|) / (|z| |f'(z)|)` at each point, within 1%. It is infinite where `f'` may be zero.
    pub fn conditions(&self, points: &[&Complex<Dyadic>]) -> Result<Vec<Mag>, Error> {
        let exact = exact_points(points.iter().copied())?;
        let first_bits = 3 * SIZE_BITS;
        let mut slopes = self.slopes.values(&exact, first_bits)?;
        let settled = |_, slope: &Disc| slope.radius.scale(8) <= slope.modulus_lower();
        self.slopes
            .sharpen(&exact, &mut slopes, first_bits, self.cap, settled)?;
        let moduli: Vec<Mag> = points
            .iter()
            .map(|z| z.re.mag().hypot(z.im.mag()))
            .collect();
        let sizes = Evaluator::of_sizes(self.values.sizes(), self.options)?.sums(&moduli)?;
        let condition = |((size, modulus), slope): ((Mag, Mag), Disc)| {
            size / modulus / slope.modulus_lower().sub_lower(slope.radius)
        };
        Ok(sizes
            .into_iter()
            .zip(moduli)
            .zip(slopes)
            .map(condition)
            .collect())
    }

    /// Discs of `goal` bits, or as many as the cap allows, for the guesses that can be proved.
    pub fn refine(&self, guesses: Vec<Guess>, goal: u64) -> Result<Vec<Disc>, Error> {
        // Roots of about one condition number take their steps together, and so share expansions.
        let conditions =
            self.conditions(&guesses.iter().map(|guess| &guess.point).collect::<Vec<_>>())?;
        let mut classes: BTreeMap<u64, (u64, Vec<Guess>)> = BTreeMap::new();
        for (guess, condition) in guesses
            .into_iter()
            .zip(conditions)
            .filter(|(_, condition)| condition.is_finite())
        {
            let loss = (condition.exponent() + 1).max(0) as u64;
            let (worst, members) = classes
                .entry(loss.max(32 + goal / 16).next_power_of_two())
                .or_default();
            *worst = loss.max(*worst);
            members.push(guess);
        }
        let curvatures = differentiate_sizes(&differentiate_sizes(self.values.sizes()));
        let curvatures = Evaluator::of_sizes(&curvatures, self.options)?;
        let mut discs = Vec::new();
        for (loss, guesses) in classes.into_values() {
            self.refine_class(guesses, goal, loss, &curvatures, &mut discs)?;
        }
        Ok(discs)
    }

    /// For roots that lose at most `loss` bits to their condition.
    fn refine_class(
        &self,
        guesses: Vec<Guess>,
        goal: u64,
        loss: u64,
        curvatures: &Evaluator,
        discs: &mut Vec<Disc>,
    ) -> Result<(), Error> {
        // A step from a bits gives 2a - bend, where 2^bend bounds |z f''/f'|. The proof knows only
        // f̃'', but the steps before it can count on the root being isolated.
        let bend = loss + 2 * u64::from((self.degree + 1).ilog2() + 1);
        let mut known = guesses.iter().map(|guess| guess.bits).min().unwrap_or(0);
        let mut points: Vec<_> = guesses.into_iter().map(|guess| guess.point).collect();
        let mut target = (goal + 2).max(bend + CLEARANCE_BITS) + SPARE_BITS;
        for _ in 0..=RETRIES {
            target = target.min(self.cap.saturating_sub(loss));
            let true_bend = bend.min(known.saturating_sub(2));
            let below =
                |&bits: &u64| Some((bits + true_bend).div_ceil(2)).filter(|&next| next < bits);
            let ladder =
                std::iter::successors(Some(target.min((target + bend).div_ceil(2))), below);
            for bits in ladder
                .take_while(|&bits| bits > known)
                .collect::<Vec<_>>()
                .into_iter()
                .rev()
            {
                let samples = self.sample(&points, known, bits, loss)?;
                points = self.for_each(&samples, |sample| {
                    let zero = sample.tangent(Mag::ZERO, Mag::ZERO, Mag::ZERO).zero;
                    Disc::around(
                        zero.to_dyadic(0),
                        zero.mag().scale(-((bits + SPARE_BITS) as i64)),
                    )
                    .centre
                });
                known = bits;
            }

            let samples = self.sample(&points, known, target, loss)?;
            let reaches = self.for_each(&samples, |sample| sample.reach(Mag::ZERO));
            let moduli: Vec<Mag> = samples
                .iter()
                .zip(&reaches)
                .map(|(sample, &reach)| sample.modulus() + reach)
                .collect();
            let cases: Vec<_> = samples
                .iter()
                .zip(reaches)
                .zip(curvatures.sums(&moduli)?)
                .collect();
            let proofs = self.for_each(&cases, |&((sample, reach), curvature)| {
                sample.tangent(reach, Mag::ZERO, curvature).prove_in_plane()
            });

            let failed = points
                .into_iter()
                .zip(&proofs)
                .filter(|(_, disc)| !disc.as_ref().is_some_and(|disc| disc.is_accurate(goal)));
            points = failed.map(|(point, _)| point).collect();
            discs.extend(proofs.into_iter().flatten());
            if points.is_empty() || target + loss >= self.cap {
                break;
            }
            // The points were not as good as they seemed.
            (known, target) = (known / 2, 2 * target);
        }
        Ok(())
    }

    /// What a step from `known` to `bits` bits needs at each point.
    pub fn sample(
        &self,
        points: &[Complex<Dyadic>],
        known: u64,
        bits: u64,
        loss: u64,
    ) -> Result<Vec<Sample>, Error> {
        let exact = exact_points(points)?;
        let slope_bits =
            bits.saturating_sub(known) + loss + u64::from((self.degree + 1).ilog2()) + SPARE_BITS;
        let values = self
            .values
            .values(&exact, (bits + loss).clamp(1, self.cap))?;
        let slopes = self.slopes.values(&exact, slope_bits.min(self.cap))?;
        let ar = Multi::with_unit(bits + 2 * SPARE_BITS);
        let sample = |((point, value), slope): ((&Complex<Dyadic>, Disc), Disc)| Sample {
            ar,
            point: point.clone(),
            value,
            slope,
        };
        Ok(points.iter().zip(values).zip(slopes).map(sample).collect())
    }

    fn for_each<T: Sync, Out: Send>(
        &self,
        items: &[T],
        work: impl Fn(&T) -> Out + Sync,
    ) -> Vec<Out> {
        parallel::tabulate(self.options.threads(), items.len(), BATCH, |index| {
            work(&items[index])
        })
    }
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

/// Discs around `f` and `f'` at a point.
pub struct Sample {
    ar: Multi,
    pub point: Complex<Dyadic>,
    value: Disc,
    slope: Disc,
}

impl Sample {
    pub fn modulus(&self) -> Mag {
        self.point.re.mag().hypot(self.point.im.mag())
    }

    /// How far from the point a proof needs bounds, if `f` is uncertain by about `spread`. Any
    /// finite answer is safe.
    pub fn reach(&self, spread: Mag) -> Mag {
        let step = (self.value.modulus() + self.value.radius + spread) / self.slope.modulus_lower();
        let reach = (step + self.modulus() * self.ar.unit().scale(2)).scale(5);
        if reach.exponent() < Real::MAX_EXPONENT - 1 {
            reach
        } else {
            Mag::ZERO
        }
    }

    /// The tangent, for a function within `spread` of `f`. That and the bound `curvature` on `|f''|`
    /// hold within `reach` of the point.
    pub fn tangent(&self, reach: Mag, spread: Mag, curvature: Mag) -> Tangent<MultiComplex> {
        let (ar, unit) = (self.ar, self.ar.unit());
        let error = |disc: &Disc| disc.radius + unit * disc.modulus();
        let bounds = LocalBounds {
            value_error: error(&self.value) + spread,
            slope_error: error(&self.slope),
            curvature,
        };
        let [point, value, slope] =
            [&self.point, &self.value.centre, &self.slope.centre].map(|z| ar.wide_from_dyadic(z));
        Tangent::new(bounds, reach, &point, unit * self.modulus(), value, &slope)
    }
}
