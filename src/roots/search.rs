//! Guesses at the roots in a group of sectors: a quick search that is checked against a count,
//! and a careful one for the sectors where that check fails.

use super::aberth::Aberth;
use super::count;
use super::group::Group;
use crate::arith::{Arithmetic, Complex, ComplexLanes, Lanes, Simd};

/// Terms below this fraction of a sector's size are left out of the count.
const COUNT_CUTOFF: f64 = 1.0 / (1 << 22) as f64;
/// The same for each try of the quick search. A root where the sector is far smaller than at its
/// centre needs the second.
pub const QUICK_CUTOFFS: [f64; 2] = [1.0 / (1 << 7) as f64, 1.0 / (1 << 18) as f64];
/// The terms that the count leaves out move a root by up to so many times its cutoff, over the slope.
const EDGE: f64 = 8.0;
/// A sector or a slope less than this many times the error of the expansion may be noise.
const ABOVE_NOISE: f64 = 1024.0;
/// Guesses up to this far from the centre may belong to roots in the disc.
const NEAR: f64 = 1.1;
/// Steps shorter than these end the quick search, Newton's polish, and the careful search.
const QUICK_STEP: f64 = 1.0 / (1 << 6) as f64;
const POLISHED_STEP: f64 = 1.0 / (1 << 22) as f64;
const CAREFUL_STEP: f64 = 1.0 / (1u64 << 46) as f64;
const QUICK_ITERATIONS: usize = 20;
const POLISH_ITERATIONS: usize = 7;
const CAREFUL_ITERATIONS: usize = 100;

/// What a search thinks of a sector.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// The guesses are all its roots.
    Complete,
    /// Some may be missing or wrong.
    Doubtful,
    /// The expansion is too coarse to tell.
    Noisy,
}

/// The guesses in one sector's disc.
#[derive(Debug, Clone)]
pub struct Findings {
    pub guesses: Vec<Complex<f64>>,
    pub verdict: Verdict,
}

/// The searches, and the findings of the last one for each lane.
pub struct Search<A: Arithmetic> {
    aberth: Aberth<A::Simd>,
    scratch: Vec<ComplexLanes<A::Simd>>,
    pub findings: Vec<Findings>,
}

impl<A: Arithmetic> Search<A> {
    pub fn new() -> Self {
        let findings = vec![
            Findings {
                guesses: Vec::new(),
                verdict: Verdict::Complete
            };
            A::LANES
        ];
        Self {
            aberth: Aberth::new(),
            scratch: Vec::new(),
            findings,
        }
    }

    /// The likely number of roots in each disc, or why there is no such number.
    #[inline(always)]
    pub fn count(&mut self, group: &Group<A>) -> impl Fn(usize) -> Result<usize, Verdict> + use<A> {
        let (size, noise) = (group.central_size(), group.noise());
        self.scratch.clear();
        self.scratch.extend_from_slice(
            &group.doubles[..group.terms_above(size * size.constant(COUNT_CUTOFF))],
        );
        let counts = count::in_unit_disc(&mut self.scratch);
        #[inline(always)]
        move |lane| match counts.get(lane) {
            _ if size.get(lane) < ABOVE_NOISE * noise => Err(Verdict::Noisy),
            count if count >= 0.0 => Ok(count as usize),
            _ => Err(Verdict::Doubtful),
        }
    }

    /// Aberth's iteration on the terms above the `cutoff`, then Newton's on all, for the `expected`
    /// number of roots in each lane.
    #[inline(always)]
    pub fn quick(&mut self, group: &Group<A>, expected: Lanes<A::Simd>, cutoff: f64) {
        let size = group.central_size();
        let terms = group.terms_above(size * size.constant(cutoff));
        self.aberth
            .start(group.expansion.ar.simd(), &group.doubles[..terms]);
        for _ in 0..QUICK_ITERATIONS {
            self.aberth.step(
                #[inline(always)]
                |t| group.evaluate(terms, t),
            );
            let (mut resting, mut moving) = (size.constant(0.0), size.constant(0.0));
            for (point, step) in self.aberth.points.iter().zip(&self.aberth.steps) {
                let near = point.norm().is_below(size.constant(NEAR * NEAR));
                let rests = step.is_below(size.constant(QUICK_STEP.powi(2)));
                (resting, moving) = (resting + near * rests, moving + (near - near * rests));
            }
            if !(resting - moving * size.constant(1e3)).any_below(expected) {
                break;
            }
        }
        self.collect_guesses();
        self.polish(group);
        for (lane, findings) in self.findings.iter_mut().enumerate() {
            let guesses = &mut findings.guesses;
            guesses.retain(|t| t.norm() < 1.0);
            let repeats = |(i, t): (usize, &Complex<f64>)| {
                guesses[..i]
                    .iter()
                    .any(|s| (*s - *t).norm() < POLISHED_STEP.powi(2))
            };
            if findings.verdict == Verdict::Complete
                && (guesses.len() as f64 != expected.get(lane)
                    || guesses.iter().enumerate().any(repeats))
            {
                findings.verdict = Verdict::Doubtful;
            }
        }
    }

    /// Aberth's iteration on all terms, evaluated in the working precision, until it rests.
    #[inline(always)]
    pub fn careful(&mut self, group: &Group<A>) {
        let ar = group.expansion.ar;
        let zero = Lanes::splat(ar.simd(), 0.0);
        let terms = group.terms_above(zero.constant(group.noise() / ABOVE_NOISE));
        self.aberth.start(ar.simd(), &group.doubles[..terms]);
        let mut scratch = (ar.zero(), [ar.zero(), ar.zero()]);
        let mut shortest = vec![zero.constant(f64::INFINITY); terms - 1];
        let mut moving = zero;
        for _ in 0..CAREFUL_ITERATIONS {
            self.aberth.step(
                #[inline(always)]
                |t| group.evaluate_precisely(terms, t, &mut scratch),
            );
            moving = zero;
            for ((point, &step), shortest) in self
                .aberth
                .points
                .iter()
                .zip(&self.aberth.steps)
                .zip(&mut shortest)
            {
                // Near the disc, a short step that stopped shrinking has met the rounding errors.
                let near = step.if_below(
                    *shortest,
                    zero.constant(CAREFUL_STEP.powi(2)),
                    zero.constant(POLISHED_STEP.powi(2)),
                );
                let far = point.norm() * zero.constant(QUICK_STEP.powi(2));
                let tolerance = point.norm().if_below(zero.constant(NEAR * NEAR), near, far);
                let is_restless = step.if_below(tolerance, moving, zero.constant(1.0));
                moving = step.if_below(leap(point), is_restless, moving);
                *shortest = step.if_below(*shortest, step, *shortest);
            }
            if !zero.any_below(moving) {
                break;
            }
        }
        for (point, step) in self.aberth.points.iter_mut().zip(&self.aberth.steps) {
            point.re = step.if_below(leap(point), point.re, zero.constant(2.0 * NEAR));
        }
        self.collect_guesses();
        for (lane, findings) in self.findings.iter_mut().enumerate() {
            findings.guesses.retain(|t| t.norm() < 1.0);
            if moving.get(lane) > 0.0
                || group.central_size().get(lane) < ABOVE_NOISE * group.noise()
            {
                findings.verdict = Verdict::Doubtful;
            }
        }
    }

    #[inline(always)]
    fn collect_guesses(&mut self) {
        for (lane, findings) in self.findings.iter_mut().enumerate() {
            findings.verdict = Verdict::Complete;
            findings.guesses.clear();
            for point in &self.aberth.points {
                if point.get(lane).norm() < NEAR * NEAR {
                    findings.guesses.push(point.get(lane));
                }
            }
        }
    }

    /// Newton's method in doubles. A guess that does not converge is put outside the disc.
    #[inline(always)]
    fn polish(&mut self, group: &Group<A>) {
        let simd = group.expansion.ar.simd();
        let size = group.central_size();
        let terms = group.terms_above(size * size.constant(f64::EPSILON));
        let least_slope = ABOVE_NOISE * group.noise();
        for slot in 0..most_guesses(&self.findings) {
            let (mut t, present) = guesses_in_slot(simd, &self.findings, slot);
            let (mut length, mut steepness) = (present, present);
            for _ in 0..POLISH_ITERATIONS {
                let [value, slope] = group.evaluate(terms, t);
                let step = value / slope;
                (t, length, steepness) = (t - step, step.norm(), slope.size());
                let matters = present * t.norm().is_below(size.constant(NEAR * NEAR));
                if !size
                    .constant(POLISHED_STEP.powi(2))
                    .any_below(length * matters)
                {
                    break;
                }
            }
            for (lane, findings) in self.findings.iter_mut().enumerate() {
                let Some(guess) = findings.guesses.get_mut(slot) else {
                    continue;
                };
                let converged = length.get(lane) <= POLISHED_STEP.powi(2);
                *guess = if converged {
                    t.get(lane)
                } else {
                    Complex::new(NEAR, 0.0)
                };
                // The count may have left out a root this near the circle, and so hide another.
                let depth = 1.0 - t.get(lane).norm();
                let is_on_edge = depth * steepness.get(lane) < EDGE * COUNT_CUTOFF * size.get(lane);
                if depth > 0.0 && steepness.get(lane) < least_slope {
                    findings.verdict = Verdict::Noisy;
                } else if depth > 0.0 && is_on_edge && findings.verdict == Verdict::Complete {
                    findings.verdict = Verdict::Doubtful;
                }
            }
        }
    }
}

/// The square of a step so long that, when the other points rest, the root of this one is far from
/// the disc. It would take many iterations to get there.
#[inline(always)]
fn leap<S: Simd>(point: &ComplexLanes<S>) -> Lanes<S> {
    (point.norm() + point.re.constant(1.0)) * point.re.constant(32.0)
}

/// The greatest number of guesses in a lane.
#[inline(always)]
pub fn most_guesses(findings: &[Findings]) -> usize {
    findings
        .iter()
        .map(|findings| findings.guesses.len())
        .max()
        .unwrap_or(0)
}

/// Guess number `slot` of each lane, and 1 in the lanes that have one.
#[inline(always)]
pub fn guesses_in_slot<S: Simd>(
    simd: S,
    findings: &[Findings],
    slot: usize,
) -> (ComplexLanes<S>, Lanes<S>) {
    let (mut t, mut present) = (
        ComplexLanes::splat(simd, Complex::default()),
        Lanes::splat(simd, 0.0),
    );
    for (lane, findings) in findings.iter().enumerate() {
        if let Some(&guess) = findings.guesses.get(slot) {
            t.set(lane, guess);
            present.set(lane, 1.0);
        }
    }
    (t, present)
}
