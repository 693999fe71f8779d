//! Discs that hold for every polynomial whose coefficients lie in given balls.

use super::newton::{Guess, Newton, Sample, exact_points};
use crate::eval::Evaluator;
use crate::poly::differentiate_sizes;
use crate::{Complex, Disc, Dyadic, Error, Mag, Options, Poly};

/// The highest derivative that is evaluated to sharpen the bound on `f''`.
const MAX_ORDER: usize = 12;

/// Widens guesses at simple roots of the centre of `f` to discs for all of its balls. Leaves out
/// those that cannot be told from their neighbours.
pub fn widen(
    f: &Poly,
    newton: &Newton,
    guesses: Vec<Guess>,
    options: &Options,
) -> Result<Vec<Disc>, Error> {
    let bits = guesses
        .iter()
        .map(|guess| guess.bits)
        .max()
        .unwrap_or(0)
        .min(options.root_bits().unwrap_or(0) + 64)
        + 8;
    let points: Vec<Complex<Dyadic>> = guesses.into_iter().map(|guess| guess.point).collect();
    let conditions = newton.conditions(&points.iter().collect::<Vec<_>>())?;
    let loss = conditions
        .iter()
        .filter(|x| x.is_finite())
        .map(|x| x.exponent() + 1)
        .max()
        .unwrap_or(0)
        .max(0) as u64;
    let samples = newton.sample(&points, 0, bits + loss, loss)?;

    let radii = Evaluator::of_sizes(f.radii(), options)?;
    let spreads = radii.sums(&samples.iter().map(Sample::modulus).collect::<Vec<_>>())?;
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
        let values = Evaluator::new(&derivative, options).values(&points, loss + 32)?;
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
