//! The secular equation of a polynomial, in SIMD doubles (Bini and Robol, 2014). It only guesses.
//!
//! For distinct nodes `b_j`, a monic `h` with one root for each node is `Π (x - b_j)` times
//! `S(x) = 1 + Σ a_j / (x - b_j)`, where `a_j = h(b_j) / Π_(k ≠ j) (b_j - b_k)`. However ill-conditioned
//! `h` is, `S` becomes well-conditioned as the nodes near the roots. So only the values `h(b_j)`
//! need multiprecision.
//!
//! Nodes are doubles with an exponent. Those of about one size are handled together, on that scale.

use pulp::Simd;

use crate::Mag;
use crate::arith::{Complex, ComplexLanes, Lanes, Wide, WideDd, power_of_two};

/// The exponents of the nodes that share a scale differ by less than this.
const BAND: i64 = 64;
/// A point more than this many bits above the scale is as good as constant, and is brought closer.
const FAR: i64 = 118;
/// So many factors neither overflow nor underflow.
const FACTORS: usize = 8;
/// The relative size of rounding errors.
const NOISE: f64 = 4.0 * f64::EPSILON;
const SWEEPS: usize = 100;

const ONE: Complex<f64> = Complex::new(1.0, 0.0);
/// Stands for a point that must have no effect.
const ABSENT: Complex<f64> = Complex::new(1e60, 0.0);

/// Splits `rows` into bands of `points` of about one size. Gives each with its scale.
fn bands<'a>(rows: &'a mut [usize], points: &[WideDd]) -> Vec<(i64, &'a [usize])> {
    rows.sort_by_key(|&row| points[row].exponent());
    let (mut bands, mut rest) = (Vec::new(), &*rows);
    while let Some(&first) = rest.first() {
        let low = points[first].exponent();
        let (band, later) =
            rest.split_at(rest.partition_point(|&row| points[row].exponent() < low + BAND));
        bands.push(((low + points[band[band.len() - 1]].exponent()) / 2, band));
        rest = later;
    }
    bands
}

/// By how many bits a point is brought closer on a scale.
fn excess(z: &WideDd, scale: i64) -> i64 {
    (z.exponent() - scale - FAR).max(0)
}

/// `z / 2^scale`, which must not be huge.
fn scaled(z: &WideDd, scale: i64) -> Complex<f64> {
    let shift = z.exponent() - scale;
    z.mantissa().times(if shift < -600 {
        0.0
    } else {
        power_of_two(shift)
    })
}

fn placed(z: &WideDd, scale: i64) -> Complex<f64> {
    scaled(z, scale + excess(z, scale))
}

/// Complex numbers in whole vectors.
struct Column<S: Simd>(Vec<ComplexLanes<S>>);

impl<S: Simd> Column<S> {
    #[inline(always)]
    fn new(simd: S, entries: Vec<Complex<f64>>, padding: Complex<f64>) -> Self {
        let mut column = Self(vec![
            ComplexLanes::splat(simd, padding);
            entries.len().div_ceil(Lanes::<S>::COUNT)
        ]);
        for (index, entry) in entries.into_iter().enumerate() {
            column.replace(index, entry);
        }
        column
    }

    #[inline(always)]
    fn replace(&mut self, index: usize, z: Complex<f64>) -> Complex<f64> {
        let (vector, lane) = (
            &mut self.0[index / Lanes::<S>::COUNT],
            index % Lanes::<S>::COUNT,
        );
        let old = vector.get(lane);
        vector.set(lane, z);
        old
    }
}

#[inline(always)]
fn total<S: Simd>(z: ComplexLanes<S>) -> Complex<f64> {
    (0..Lanes::<S>::COUNT).fold(Complex::default(), |sum, lane| sum + z.get(lane))
}

/// For each of the first `nodes` points: the product of its differences from all other points, and
/// the least of their moduli.
pub fn products<S: Simd>(simd: S, points: &[WideDd], nodes: usize) -> Vec<(WideDd, Mag)> {
    let mut results = vec![(points[0], Mag::ZERO); nodes];
    let mut rows: Vec<usize> = (0..nodes).collect();
    for (scale, band) in bands(&mut rows, points) {
        let lost: i64 = points.iter().map(|z| excess(z, scale)).sum();
        let exponent = lost + scale * (points.len() as i64 - 1);
        let placed = points.iter().map(|z| placed(z, scale)).collect();
        simd.vectorize(
            #[inline(always)]
            || {
                let mut column = Column::new(simd, placed, ABSENT);
                for &row in band {
                    let node = column.replace(row, ABSENT);
                    let (product, nearest) = row_product(simd, node, &column, exponent);
                    results[row] = (product, Mag::from_f64(nearest).scale(scale));
                    column.replace(row, node);
                }
            },
        );
    }
    results
}

#[inline(always)]
fn row_product<S: Simd>(
    simd: S,
    node: Complex<f64>,
    column: &Column<S>,
    mut exponent: i64,
) -> (WideDd, f64) {
    let (node, one) = (
        ComplexLanes::splat(simd, node),
        ComplexLanes::splat(simd, ONE),
    );
    let absent = Lanes::splat(simd, ABSENT.re);
    let (mut product, mut nearest) = (one, absent);
    for points in column.0.chunks(FACTORS) {
        for point in points {
            let gap = node - *point;
            nearest = gap.size().if_below(nearest, gap.size(), nearest);
            product = product
                * Complex::new(
                    point.re.if_below(absent, gap.re, one.re),
                    point.re.if_below(absent, gap.im, one.im),
                );
        }
        let sizes = product.size();
        let shifts = Lanes::from_fn(
            simd,
            #[inline(always)]
            |lane| {
                power_of_two((1023 - (sizes.get(lane).to_bits() >> 52) as i64).clamp(-1022, 1022))
            },
        );
        for lane in 0..Lanes::<S>::COUNT {
            exponent -= (shifts.get(lane).to_bits() >> 52) as i64 - 1023;
        }
        product = product.times(shifts);
    }
    let (mut whole, mut least) = (ONE, f64::INFINITY);
    for lane in 0..Lanes::<S>::COUNT {
        (whole, least) = (whole * product.get(lane), least.min(nearest.get(lane)));
    }
    (WideDd::from_doubles(whole, exponent), least)
}

/// Aberth's iteration on the secular equation, from its nodes, for as long as doubles can tell
/// where to go. Returns the new place of each node that moved.
pub fn solve<S: Simd>(simd: S, nodes: &[WideDd], weights: &[WideDd]) -> Vec<Option<WideDd>> {
    let (mut points, mut moved) = (nodes.to_vec(), vec![None; nodes.len()]);
    let mut moving: Vec<usize> = (0..nodes.len()).collect();
    for _ in 0..SWEEPS {
        let mut still_moving = Vec::new();
        for (scale, band) in bands(&mut moving, &points) {
            let shifts = || {
                weights
                    .iter()
                    .zip(nodes)
                    .map(|(weight, node)| (weight, scale + excess(node, scale)))
            };
            // The equation is divided by its largest weight, if that is large.
            let top = shifts()
                .map(|(weight, shift)| weight.exponent() - shift)
                .fold(0, i64::max);
            let scaled_weights = shifts()
                .map(|(weight, shift)| scaled(weight, shift + top))
                .collect();
            let [nodes, places] =
                [nodes, &points].map(|list| list.iter().map(|z| placed(z, scale)).collect());
            simd.vectorize(
                #[inline(always)]
                || {
                    let mut equation = Equation {
                        constant: power_of_two(-top.min(600)),
                        weights: Column::new(simd, scaled_weights, Complex::default()),
                        nodes: Column::new(simd, nodes, ABSENT),
                        points: Column::new(simd, places, ABSENT),
                    };
                    for &row in band {
                        if let Some(x) = equation.step(simd, row) {
                            points[row] = WideDd::from_doubles(x, scale);
                            moved[row] = Some(points[row]);
                            still_moving.push(row);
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
    moved
}

/// `constant + Σ weights / (x - nodes)` on one scale, and the guesses at its roots.
struct Equation<S: Simd> {
    constant: f64,
    weights: Column<S>,
    nodes: Column<S>,
    points: Column<S>,
}

impl<S: Simd> Equation<S> {
    /// Moves one point and returns it, unless it is a root as far as doubles can tell.
    #[inline(always)]
    fn step(&mut self, simd: S, row: usize) -> Option<Complex<f64>> {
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
        let (offset, rest) = (x - node, total(rest) + ONE.times(self.constant));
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
        next
    }
}
