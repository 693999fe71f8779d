//! Where the nodes of a search begin. It only guesses.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use super::pairs;
use crate::arith::{Wide, WideDd};

use crate::{Complex, Mag, Options};

/// With more guesses than this for each start, choosing among them costs more than it saves.
const GUESSES_PER_START: usize = 256;
/// How far a guess is moved off any line of symmetry, which the iteration could never leave.
const NUDGE: f64 = 1.0 / (1u64 << 42) as f64;

/// For a real polynomial: makes neighbours of about one modulus mirror images, which move as one.
pub fn mirror(starts: &mut [WideDd]) {
    for [first, second] in starts.as_chunks_mut().0 {
        if first.exponent().abs_diff(second.exponent()) <= 1 {
            *second = first.conj();
        }
    }
}

/// So many points, evenly spaced on a circle from the angle `phase`.
pub fn circle(count: usize, radius: Mag, phase: f64) -> Vec<WideDd> {
    let point = |index: usize| WideDd::polar(radius, phase + TAU * index as f64 / count as f64);
    (0..count).map(point).collect()
}

/// A point very near `z`. Mirror images stay so.
pub fn nudged(z: &WideDd) -> WideDd {
    let turn = Complex::new(1.0 + 0.6 * NUDGE, NUDGE.copysign(z.mantissa().im));
    z.mul(&WideDd::from_doubles(turn, 0))
}

/// The caller's guesses near the `moduli` of the roots, which are binary logarithms. The others
/// could take longer to arrive than any start.
pub fn plausible(guesses: &[WideDd], moduli: &RangeInclusive<f64>) -> Vec<WideDd> {
    let near = moduli.start() - 4.0..=moduli.end() + 4.0;
    let fits = |z: &&WideDd| !z.mag().is_zero() && near.contains(&(z.exponent() as f64));
    guesses.iter().filter(fits).copied().collect()
}

/// Replaces starts by the `guesses` that are least likely to be `known` roots.
pub fn warm(starts: &mut [WideDd], guesses: &[WideDd], known: &[WideDd], options: &Options) {
    if guesses.len() > GUESSES_PER_START * starts.len() {
        return;
    }
    let points: Vec<WideDd> = (guesses.iter().map(nudged))
        .chain(known.iter().copied())
        .collect();
    let mut sizes = vec![Mag::ZERO; guesses.len()];
    sizes.resize(points.len(), Mag::ONE);
    // The share of known roots in Σ 1/distance is almost 1 at a guess for one of them.
    let shares = (pairs::sums(&points, &sizes, guesses.len(), options).into_iter())
        .map(|[of_known, of_all]| of_known / of_all);
    let mut ranked: Vec<(Mag, WideDd)> = shares.zip(points).collect();
    ranked.sort_by_key(|&(share, _)| share);
    ranked.truncate(starts.len());

    // The starts that stay are spread over the list, as it is over the plane.
    let (chosen, length) = (ranked.len(), starts.len());
    for (number, (_, guess)) in ranked.into_iter().enumerate() {
        starts[number * length / chosen] = guess;
    }
}
