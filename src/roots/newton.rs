//! Refinement: Newton's method at doubling precision, from discs or from good guesses.
//!
//! Only the last step is proved, and its proof owes nothing to the steps or discs before it.

use super::certify::{LocalBounds, Tangent};
use crate::arith::{Arithmetic, Multi, MultiComplex, Wide, parallel};
use crate::eval::{Evaluator, SIZE_BITS, exact_points};
use crate::poly::differentiate_sizes;
use crate::watch::{self, Stage};
use crate::{Complex, Disc, Dyadic, Error, Mag, Options, Poly, Real, memory};

/// Each step aims this many bits beyond its target.
const SPARE_BITS: u64 = 4;
/// A disc is proved only if the root is known to this many bits more than the curvature takes.
const CLEARANCE_BITS: u64 = 12;
/// How often a proof that fails is tried again, at twice the accuracy.
const RETRIES: usize = 2;
/// The numbers that are held at once for each root.
pub const NUMBERS_PER_ROOT: usize = 8;
/// Roots that a thread moves at a time.
const BATCH: usize = 64;

/// A point that is thought to be a simple root, to so many bits.
#[derive(Debug, Clone)]
pub struct Guess {
    pub point: Complex<Dyadic>,
    pub bits: u64,
    /// A Newton step from `a` bits is thought to give `2a - bend`. It is less than `bits`.
    bend: u64,
}

impl Guess {
    /// For a root within `error` of `point`, and no other root within `clear` of it.
    pub fn new(point: Complex<Dyadic>, error: Mag, clear: Mag) -> Self {
        let modulus = point.mag_lower();
        let bits = (modulus / error).exponent().clamp(2, 1 << 32) as u64;
        let bend = ((modulus / clear).exponent().max(0) as u64 + 6).min(bits - 2);
        Self { point, bits, bend }
    }

    /// Whether the root is clearly in the lower half-plane.
    pub fn is_below_axis(&self) -> bool {
        let im = &self.point.im;
        im.sign().is_lt()
            && im.mag()
                > self
                    .point
                    .re
                    .mag()
                    .scale(-(((self.bits + self.bend) / 2) as i64))
    }
}

impl From<&Disc> for Guess {
    fn from(disc: &Disc) -> Self {
        Self::new(disc.centre.clone(), disc.radius, disc.radius)
    }
}

/// A Newton step that is to be taken.
pub struct Step<'a> {
    pub point: &'a Complex<Dyadic>,
    /// The accuracy before and after it, and the bits that the root's condition loses.
    pub known: u64,
    pub bits: u64,
    pub loss: u64,
}

/// A guess on its way to a proof.
struct Climber {
    guess: Guess,
    loss: u64,
    /// The accuracy of each step to come, the last first.
    ladder: Vec<u64>,
}

impl Climber {
    fn step(&self, rung: usize) -> Step<'_> {
        Step {
            point: &self.guess.point,
            known: self.guess.bits,
            bits: self.ladder[rung],
            loss: self.loss,
        }
    }
}

/// A polynomial, its derivative, and their sizes, ready to be evaluated.
pub struct Newton<'a> {
    options: &'a Options,
    pub cap: u64,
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
        let first_bits = self.cap.min(3 * SIZE_BITS);
        let mut slopes = self.slopes.values(&exact, first_bits)?;
        let settled = |_, slope: &Disc| slope.radius.scale(8) <= slope.modulus_lower();
        self.slopes
            .sharpen(&exact, &mut slopes, first_bits, self.cap, settled)?;
        let moduli: Vec<Mag> = points.iter().map(|z| z.mag()).collect();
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

    /// The bits that each point's condition loses, if that is finite.
    pub fn losses(&self, guesses: &[Guess]) -> Result<Vec<Option<u64>>, Error> {
        let conditions =
            self.conditions(&guesses.iter().map(|guess| &guess.point).collect::<Vec<_>>())?;
        Ok(conditions
            .iter()
            .map(|x| x.is_finite().then(|| (x.exponent() + 1).max(0) as u64))
            .collect())
    }

    /// Discs of `goal` bits, or as many as the cap allows, for the guesses that can be proved.
    pub fn refine(&self, guesses: Vec<Guess>, goal: u64) -> Result<Vec<Disc>, Error> {
        memory::claim(memory::numbers(
            NUMBERS_PER_ROOT * guesses.len(),
            goal.min(self.cap),
        ));
        let losses = self.losses(&guesses)?;
        let climber = |(guess, loss): (Guess, Option<u64>)| {
            Some(Climber {
                guess,
                loss: loss?,
                ladder: Vec::new(),
            })
        };
        let mut climbers: Vec<Climber> = guesses
            .into_iter()
            .zip(losses)
            .filter_map(climber)
            .collect();
        let curvatures = differentiate_sizes(&differentiate_sizes(self.values.sizes()));
        let curvatures = Evaluator::of_sizes(&curvatures, self.options)?;
        let mut discs = Vec::new();
        for attempt in 0..=RETRIES {
            if climbers.is_empty() {
                break;
            }
            climbers
                .iter_mut()
                .for_each(|climber| climber.ladder = self.ladder(climber, goal, attempt));
            // The slopes take half the bits of the values.
            let bits: u64 = climbers.iter().flat_map(|climber| &climber.ladder).sum();
            watch::begin(Stage::Refinement, 1.5 * bits as f64);
            self.climb(&mut climbers)?;
            let mut proofs = self.prove(&climbers, &curvatures)?.into_iter();
            climbers.retain_mut(|climber| {
                let disc = proofs.next().expect("each climber has a proof");
                let done = disc.as_ref().is_some_and(|disc| disc.is_accurate(goal));
                discs.extend(disc);
                // Otherwise the point was not as good as it seemed.
                climber.guess.bits = (climber.guess.bits + climber.guess.bend) / 2 + 1;
                !done && climber.ladder[0] + climber.loss < self.cap
            });
        }
        Ok(discs)
    }

    fn ladder(&self, Climber { guess, loss, .. }: &Climber, goal: u64, attempt: usize) -> Vec<u64> {
        // The proof knows only f̃'', so its step must start nearer than the others.
        let proved_bend = loss + 2 * u64::from((self.degree + 1).ilog2() + 1);
        let last = ((goal + 2).max(proved_bend + CLEARANCE_BITS) + SPARE_BITS) << attempt;
        let last = last.min(self.cap.saturating_sub(*loss));
        let bend = guess.bend.min(proved_bend);
        let below = |&bits: &u64| Some((bits + bend).div_ceil(2)).filter(|&next| next < bits);
        let earlier =
            std::iter::successors(Some(last.min((last + proved_bend).div_ceil(2))), below);
        std::iter::once(last)
            .chain(earlier.take_while(|&bits| bits > guess.bits))
            .collect()
    }

    /// Takes every step but the last. The costly ones, at the top, are taken all together.
    fn climb(&self, climbers: &mut [Climber]) -> Result<(), Error> {
        for rung in (1..climbers
            .iter()
            .map(|climber| climber.ladder.len())
            .max()
            .unwrap_or(0))
            .rev()
        {
            let mut moving: Vec<&mut Climber> = climbers
                .iter_mut()
                .filter(|climber| climber.ladder.len() > rung)
                .collect();
            let samples = self.sample(
                &moving
                    .iter()
                    .map(|climber| climber.step(rung))
                    .collect::<Vec<_>>(),
            )?;
            let zeros = self.for_each(&samples, |sample| {
                sample.tangent(Mag::ZERO, Mag::ZERO, Mag::ZERO).zero
            });
            for (Climber { guess, ladder, .. }, zero) in
                moving.iter_mut().map(|climber| &mut **climber).zip(zeros)
            {
                guess.bits = ladder[rung];
                guess.point = Disc::around(
                    zero.to_dyadic(0),
                    zero.mag().scale(-((guess.bits + SPARE_BITS) as i64)),
                )
                .centre;
            }
        }
        Ok(())
    }

    /// Takes the last step, with its proof.
    fn prove(
        &self,
        climbers: &[Climber],
        curvatures: &Evaluator,
    ) -> Result<Vec<Option<Disc>>, Error> {
        let samples = self.sample(
            &climbers
                .iter()
                .map(|climber| climber.step(0))
                .collect::<Vec<_>>(),
        )?;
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
        Ok(self.for_each(&cases, |&((sample, reach), curvature)| {
            sample.tangent(reach, Mag::ZERO, curvature).prove_in_plane()
        }))
    }

    /// The values that each step needs. The slope needs only the bits that the step gains.
    pub fn sample(&self, steps: &[Step]) -> Result<Vec<Sample>, Error> {
        let exact = exact_points(steps.iter().map(|step| step.point))?;
        let extra = u64::from((self.degree + 1).ilog2()) + SPARE_BITS;
        let bits = |need: &dyn Fn(&Step) -> u64| {
            steps
                .iter()
                .map(|step| (need(step) + step.loss).clamp(1, self.cap))
                .collect::<Vec<_>>()
        };
        let values = self.values.values_each(&exact, &bits(&|step| step.bits))?;
        let slopes = self.slopes.values_each(
            &exact,
            &bits(&|step| step.bits.saturating_sub(step.known) + extra),
        )?;
        let sample = |((step, value), slope): ((&Step, Disc), Disc)| Sample {
            ar: Multi::with_unit(step.bits + 2 * SPARE_BITS),
            point: step.point.clone(),
            value,
            slope,
        };
        Ok(steps.iter().zip(values).zip(slopes).map(sample).collect())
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

/// Discs around `f` and `f'` at a point.
pub struct Sample {
    ar: Multi,
    pub point: Complex<Dyadic>,
    value: Disc,
    slope: Disc,
}

impl Sample {
    pub fn modulus(&self) -> Mag {
        self.point.mag()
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
