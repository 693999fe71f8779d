//! The secular equation of a polynomial, in SIMD doubles (Bini and Robol, 2014). It only guesses.
//!
//! For distinct nodes `b_j`, a monic `h` with one root for each node is `Π (x - b_j)` times
//! `S(x) = 1 + Σ a_j / (x - b_j)`, where `a_j = h(b_j) / Π_(k ≠ j) (b_j - b_k)`. However ill-conditioned
//! `h` is, `S` becomes well-conditioned as the nodes near the roots. So only the values `h(b_j)`
//! need multiprecision.
//!
//! Nodes are doubles with an exponent. Those of about one size are handled together, on that scale.

use super::column::{ABSENT, Column, bands, excess, placed, scaled, total};
use crate::arith::{
    Arithmetic, Complex, ComplexLanes, Lanes, Simd, Wide, WideDd, power_of_two, with_arithmetic,
};
use crate::{Options, watch};

/// The relative size of rounding errors.
const NOISE: f64 = 4.0 * f64::EPSILON;
const SWEEPS: usize = 100;

/// Aberth's iteration on the secular equation, from its nodes, for as long as doubles can tell
/// where to go. Returns the new place of each node. The second of two `twins` follows the first as
/// its mirror image, until they come near the real axis.
pub fn solve(
    nodes: &[WideDd],
    weights: &[WideDd],
    twins: &[[usize; 2]],
    options: &Options,
) -> Vec<WideDd> {
    with_arithmetic!(@packs ComplexLanes<_>, options.instructions, ar, iterate(ar.simd(), nodes, weights, twins))
}

fn iterate<S: Simd>(
    simd: S,
    nodes: &[WideDd],
    weights: &[WideDd],
    twins: &[[usize; 2]],
) -> Vec<WideDd> {
    let (mut points, mut followers) = (nodes.to_vec(), vec![None; nodes.len()]);
    let mut leads = vec![true; nodes.len()];
    for &[upper, lower] in twins {
        (followers[upper], leads[lower]) = (Some(lower), false);
    }
    let mut moving: Vec<usize> = (0..nodes.len()).filter(|&row| leads[row]).collect();
    for _ in 0..SWEEPS {
        let mut still_moving = Vec::new();
        for (scale, band) in bands(&mut moving, &points) {
            let mut equation = Equation::new(simd, nodes, weights, &points, scale);
            simd.vectorize(
                #[inline(always)]
                || {
                    for &row in band {
                        watch::spend(nodes.len());
                        let Some((x, step)) = equation.step(simd, row) else {
                            continue;
                        };
                        points[row] = WideDd::from_doubles(x, scale);
                        still_moving.push(row);
                        if x.im < step.re.abs() + step.im.abs() {
                            still_moving.extend(followers[row].take());
                        } else if let Some(follower) = followers[row] {
                            points[follower] = points[row].conj();
                            equation.points.replace(follower, x.conj());
                        }
                    }
                },
            );
        }
        if still_moving.is_empty() {
            break;
        }
        moving = still_moving;
    }
    points
}

/// `constant + Σ weights / (x - nodes)` on one scale, and the guesses at its roots.
struct Equation<S: Simd> {
    constant: f64,
    weights: Column<S>,
    nodes: Column<S>,
    points: Column<S>,
}

impl<S: Simd> Equation<S> {
    fn new(simd: S, nodes: &[WideDd], weights: &[WideDd], points: &[WideDd], scale: i64) -> Self {
        let shifts = || {
            (weights.iter().zip(nodes)).map(|(weight, node)| (weight, scale + excess(node, scale)))
        };
        // The equation is divided by its largest weight, if that is large.
        let top = shifts()
            .map(|(weight, shift)| weight.exponent() - shift)
            .fold(0, i64::max);
        let weights = shifts()
            .map(|(weight, shift)| scaled(weight, shift + top))
            .collect();
        let [nodes, points] =
            [nodes, points].map(|list| list.iter().map(|z| placed(z, scale)).collect());
        Self {
            constant: power_of_two(-top.min(600)),
            weights: Column::new(simd, weights, Complex::default()),
            nodes: Column::new(simd, nodes, ABSENT),
            points: Column::new(simd, points, ABSENT),
        }
    }

    /// Moves one point and returns it with its step, unless it is a root as far as doubles can tell.
    #[inline(always)]
    fn step(&mut self, simd: S, row: usize) -> Option<(Complex<f64>, Complex<f64>)> {
        // The point's own pole is taken out: φ = (x - b) S(x) = (x - b) R(x) + a.
        let weight = self.weights.replace(row, Complex::default());
        let (node, x) = (
            self.nodes.replace(row, ABSENT),
            self.points.replace(row, ABSENT),
        );
        let (here, zero, one) = (
            ComplexLanes::splat(simd, x),
            ComplexLanes::splat(simd, Complex::default()),
            Lanes::splat(simd, 1.0),
        );
        let (mut rest, mut fall, mut pull, mut size) = (zero, zero, zero, zero);
        for ((weight, node), point) in self.weights.0.iter().zip(&self.nodes.0).zip(&self.points.0)
        {
            let (to_node, to_point) = (here - *node, here - *point);
            let pole = to_node.conj().times(one / to_node.norm());
            let term = *weight * pole;
            (rest, fall, size.re) = (rest + term, term.mul_add(pole, fall), size.re + term.size());
            pull = pull + (pole - to_point.conj().times(one / to_point.norm()));
        }
        let (offset, rest) = (x - node, total(rest) + Complex::new(self.constant, 0.0));
        let value = offset.mul_add(rest, weight);
        let divisor = value.mul_add(total(pull), rest - offset * total(fall));

        let modulus = |z: Complex<f64>| z.re.abs() + z.im.abs();
        let step = value.times(1.0 / modulus(divisor)) / divisor.times(1.0 / modulus(divisor));
        let noise = NOISE * (modulus(offset) * (total(size).re + self.constant) + modulus(weight));
        // A step may change the size of a point by only so much, to keep it near its scale.
        let step = step.times((1e9 * modulus(x) / modulus(step)).min(1.0));
        let moves = modulus(value) > noise && modulus(step) > NOISE * modulus(x);
        let next = moves.then(|| x - step.times(if x == step { 1.0 - NOISE } else { 1.0 }));

        self.weights.replace(row, weight);
        self.nodes.replace(row, node);
        self.points.replace(row, next.unwrap_or(x));
        next.map(|next| (next, step))
    }
}
