//! Discs that hold for every polynomial whose coefficients lie in given balls.

use super::Root;
use super::cluster::View;
use super::derivatives::Derivatives;
use super::newton::{Guess, Newton, Sample, Step};
use crate::eval::{Evaluator, exact_points};
use crate::poly::differentiate_sizes;
use crate::{Disc, Error, Mag, Options, Poly};

/// The highest derivative that is evaluated to sharpen the bound on `f''`.
const MAX_ORDER: usize = 12;
/// The accuracy of a slope, and the bits by which a value is finer than the spread of the balls.
const SLOPE_BITS: u64 = 20;
const BEYOND_SPREAD: u64 = 8;

/// Widens discs of the centre of `f` to discs for all of its balls. Leaves out those that cannot be
/// told from their neighbours.
pub fn widen(
    f: &Poly,
    evaluator: &Evaluator,
    roots: Vec<Root>,
    options: &Options,
    cap: u64,
) -> Result<Vec<Root>, Error> {
    let radii = Evaluator::of_sizes(f.radii(), options)?;
    let (simple, clusters): (Vec<_>, Vec<_>) = roots.into_iter().partition(|root| root.count == 1);
    let guesses: Vec<Guess> = simple.iter().map(|root| Guess::from(&root.disc)).collect();
    let discs = widen_simple(
        f,
        &Newton::new(f, evaluator, options, cap)?,
        &radii,
        &guesses,
        options,
    )?;
    let mut widened: Vec<Root> = discs.into_iter().map(Root::simple).collect();

    let derivatives = Derivatives::new(evaluator, options, cap);
    for Root { disc, count } in clusters
        .into_iter()
        .filter(|root| !root.disc.radius.is_zero())
    {
        let Some(View { mut taylor, .. }) = derivatives.taylor(&disc.centre, count, disc.radius)?
        else {
            continue;
        };
        // The spread counts as part of the constant term. It is bounded out to a modulus that
        // allows for twice itself, which is checked.
        let constant = taylor.below[0];
        taylor.below[0] = constant + radii.sums(&[disc.modulus()])?[0].scale(1);
        if constant + radii.sums(&[taylor.outer_modulus()])?[0] <= taylor.below[0] {
            widened.extend(derivatives.prove(&taylor)?);
        }
    }
    Ok(widened)
}

fn widen_simple(
    f: &Poly,
    newton: &Newton,
    radii: &Evaluator,
    guesses: &[Guess],
    options: &Options,
) -> Result<Vec<Disc>, Error> {
    let losses: Vec<u64> = newton
        .losses(guesses)?
        .into_iter()
        .map(|loss| loss.unwrap_or(0))
        .collect();
    let goal = options.root_bits().unwrap_or(0).max(32) + 16;
    let moduli: Vec<Mag> = guesses.iter().map(|guess| guess.point.mag()).collect();
    let sizes = Evaluator::of_sizes(newton.values.sizes(), options)?.sums(&moduli)?;
    let spreads = radii.sums(&moduli)?;
    let step = |index: usize| {
        // A value far finer than the spread of the balls would not shrink the disc.
        let useful = (sizes[index] / spreads[index]).exponent().max(0) as u64 + BEYOND_SPREAD;
        let loss = losses[index];
        let bits = (goal + loss)
            .min(useful.saturating_sub(loss))
            .max(SLOPE_BITS);
        Step {
            point: &guesses[index].point,
            known: bits - SLOPE_BITS,
            bits,
            loss,
        }
    };
    let steps: Vec<Step> = (0..guesses.len()).map(step).collect();
    let (samples, loss) = (
        newton.sample(&steps)?,
        losses.into_iter().max().unwrap_or(0),
    );

    let mut cases: Vec<Case> = samples.into_iter().zip(spreads).map(Case::new).collect();
    for (spread, case) in radii
        .sums(&outer_moduli(&cases))?
        .into_iter()
        .zip(&mut cases)
    {
        case.spread = spread;
    }

    // By Taylor's theorem, |f''| ≤ Σ_(2 ≤ i < k) |f⁽ⁱ⁾(z)| R^(i-2)/(i-2)! + f̃⁽ᵏ⁾(|z| + R) R^(k-2)/(k-2)!.
    // Only an ill-conditioned root needs more than k = 2.
    let (mut discs, mut derivative) = (Vec::new(), f.derivative()?);
    let mut sizes = differentiate_sizes(newton.values.sizes());
    for order in 2..=MAX_ORDER {
        sizes = differentiate_sizes(&sizes);
        let mut rests = Evaluator::of_sizes(&sizes, options)?
            .sums(&outer_moduli(&cases))?
            .into_iter();
        cases.retain(|case| {
            let rest = rests.next().expect("each case has a sum") * case.weight;
            let prove = |curvature| {
                case.sample
                    .tangent(case.reach, case.spread, curvature)
                    .prove_in_plane()
            };
            let disc = prove(case.curvature + rest);
            let may_yet_succeed = disc.is_none() && prove(case.curvature).is_some();
            discs.extend(disc);
            may_yet_succeed
        });
        if cases.is_empty() {
            break;
        }
        derivative = derivative.derivative()?;
        let points = exact_points(cases.iter().map(|case| &case.sample.point))?;
        let values =
            Evaluator::new(&derivative, options).values(&points, newton.cap.min(loss + 32))?;
        for (case, value) in cases.iter_mut().zip(values) {
            case.curvature += (value.modulus() + value.radius) * case.weight;
            case.weight = case.weight * case.reach / Mag::from_count(order - 1);
        }
    }
    Ok(discs)
}

/// One root on its way to a proof.
struct Case {
    sample: Sample,
    /// `R`: the bounds hold this far from the point.
    reach: Mag,
    /// How far a polynomial in the balls can be from the centre.
    spread: Mag,
    /// The terms of the bound on `f''` so far, and the `R^(k-2)/(k-2)!` of the next.
    curvature: Mag,
    weight: Mag,
}

impl Case {
    fn new((sample, spread): (Sample, Mag)) -> Self {
        Self {
            reach: sample.reach(spread),
            sample,
            spread,
            curvature: Mag::ZERO,
            weight: Mag::ONE,
        }
    }
}

fn outer_moduli(cases: &[Case]) -> Vec<Mag> {
    cases
        .iter()
        .map(|case| case.sample.modulus() + case.reach)
        .collect()
}
