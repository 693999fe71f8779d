//! The simple roots of a polynomial that a recurrence defines, with no monomial ever formed.

use std::ops::RangeInclusive;

use super::found::Found;
use super::frame::{Frame, Target};
use super::{Root, charges, gerschgorin, secant, starts};
use crate::arith::{Wide, WideDd};
use crate::eval::Recurrence;
use crate::{Complex, Error, Mag, Options, Poly};

/// Nodes that have not converged after this many rounds, and two for each of them, are left to the
/// monomials: they are in a cluster, or on their way to zero.
const ROUNDS: usize = 16;

/// The `known` roots and those that can be proved in this way, and guesses at all. `f` has the `recurrence`.
pub fn solve(
    f: &Poly,
    recurrence: &Recurrence,
    known: &[Root],
    guesses: &[WideDd],
    options: &Options,
) -> Result<(Vec<Root>, Vec<WideDd>), Error> {
    let (degree, goal) = (f.degree().unwrap_or(0), options.root_bits().unwrap_or(0));
    let cap = options.root_cap(goal, degree);
    let values =
        |points: &[_], tolerances: &[_]| recurrence.values_within(points, tolerances, cap, options);
    let target = Target {
        values: &values,
        zeros: 0,
        is_real: f.is_real(),
        options,
    };

    let mut starts = match recurrence {
        Recurrence::Secular(terms) => terms
            .iter()
            .map(|[(_, a), (_, b)]| beside_pole(a, b))
            .collect(),
        Recurrence::Mandelbrot { .. } => starts::circle(degree, Mag::ONE, 0.4),
    };
    let centres = known
        .iter()
        .map(|root| WideDd::from_dyadic(&root.disc.centre));
    let guesses: Vec<WideDd> = centres.chain(guesses.iter().copied()).collect();
    starts::warm(
        &mut starts,
        &starts::plausible(&guesses, &moduli(recurrence)),
        &[],
        options,
    );
    let mut frame = Frame::at_zero(WideDd::real(1.0), &starts, Vec::new());
    charges::spread(&mut frame, &target)?;
    for round in 0.. {
        let within_cap = frame.regenerate(&target)?;
        let unsettled = frame
            .nodes
            .iter()
            .filter(|node| !node.has_converged())
            .count();
        if !within_cap
            || unsettled == 0
            || round > ROUNDS + 2 * unsettled
            || !frame.advance(&target)
        {
            break;
        }
    }

    let mut found = Found::new(degree, f.is_real());
    let basins = gerschgorin::prove(&target, frame.lead, &frame.nodes, &found);
    let mut roots = secant::refine(&target, basins.into_iter().flatten(), goal)?;
    roots.extend_from_slice(known);
    roots.retain(|root| root.disc.excludes_zero());
    found.add(roots);
    Ok((found.into_roots(0), frame.offsets()))
}

/// A start for the term with this `weight` and `pole`. It is not zero.
fn beside_pole(weight: &WideDd, pole: &WideDd) -> WideDd {
    let nonzero = [*pole, *weight].into_iter().find(|z| !z.mag().is_zero());
    starts::nudged(&nonzero.unwrap_or(WideDd::from_doubles(Complex::new(0.6, 0.8), 0)))
}

/// About the binary logarithms of the least and the greatest modulus of a root.
fn moduli(recurrence: &Recurrence) -> RangeInclusive<f64> {
    let Recurrence::Secular(terms) = recurrence else {
        return -2.0..=1.0;
    };
    let sizes = || terms.iter().flatten().map(|(_, z)| z.mag());
    let least = sizes()
        .filter(|size| !size.is_zero())
        .min()
        .unwrap_or(Mag::ONE);
    least.log2()..=sizes().sum::<Mag>().log2()
}
