//! From points to proved discs, in order. `docs/small.md` derives every constant here.

use super::fold::Folded;
use super::search::Search;
use super::vector::{List, Vector, View, if_below, size};
use crate::Complex;

/// The unit roundoff `u`.
const UNIT: f64 = f64::EPSILON / 2.0;
/// The squared modulus of a point is between this and its reciprocal.
const LEAST_NORM: f64 = f64::from_bits((1023 - 600) << 52);
/// Newton steps that a point may take to reach the goal.
const MOST_STEPS: usize = 4;
/// Centres are this many times the sum of their reaches apart, which proves the clearance.
const SEPARATION: f64 = 16.0;

/// The discs around the points of a [`Search`], which become the high parts of the centres.
pub struct Discs<'a> {
    /// The low parts of the coefficients. A batch has none.
    pub coeff_tails: List<'a, f64>,
    /// The low parts of the centres.
    pub tails: List<'a, f64>,
    /// NaN where nothing is proved.
    pub radii: &'a mut [f64],
    /// Radii for the high parts alone.
    pub reaches: &'a mut [f64],
    /// The place of each disc in the order of the high parts, or -1 if it is not proved to be clear
    /// of the others.
    pub ranks: &'a mut [f64],
}

/// What compensated Horner's rule gives at `w`.
pub struct Evaluation<V> {
    pub value: Complex<V>,
    pub slope: Complex<V>,
    /// `Σ size_j |w|^j`.
    pub majorant: V,
}

/// A disc around `head + tail`.
struct Proved<V> {
    head: Complex<V>,
    tail: Complex<V>,
    radius: V,
    /// At least Newton's step, relative to the point.
    step: V,
}

impl Discs<'_> {
    /// Proves a root near each point, and tries for radii below `tolerance` times the centre's size.
    #[inline(always)]
    pub fn prove<V: Vector<Number = f64>, const WIDTH: usize>(
        &mut self,
        search: &mut Search<f64>,
        zero: V,
        tolerance: f64,
    ) {
        for index in 0..View::<V, WIDTH>::COUNT {
            let view = View::<V, WIDTH>::new(zero, index);
            for row in view.rows(search.degree) {
                let mut z = view.row(&search.points, row);
                if !z.re.any_below(zero.constant(f64::INFINITY)) {
                    break;
                }
                let mut steps = 0;
                let disc = loop {
                    let at = Folded::new(z);
                    let disc = prove_near(at, self.evaluate(search, view, at), search.degree);
                    // A lane that is done keeps its point, and so its disc.
                    let allowed = size(disc.head) * zero.constant(tolerance);
                    let step = disc.radius.if_below(allowed, zero, disc.step);
                    let last_place = zero.constant(4.0 * UNIT);
                    steps += 1;
                    if steps == MOST_STEPS || !last_place.any_below(step) {
                        break disc;
                    }
                    z = if_below(last_place, step, disc.head, z);
                };
                let reach =
                    (disc.tail.norm().sqrt() + disc.radius) * zero.constant(1.0 + 8.0 * UNIT);
                view.set_row(&mut search.points, row, disc.head);
                view.set_row(&mut self.tails, row, disc.tail);
                disc.radius.store(&mut self.radii[row..]);
                reach.store(&mut self.reaches[row..]);
            }
        }
    }

    #[inline(always)]
    pub fn evaluate<V: Vector<Number = f64>, const WIDTH: usize>(
        &self,
        search: &Search<f64>,
        view: View<V, WIDTH>,
        at: Folded<V>,
    ) -> Evaluation<V> {
        let (degree, origin) = (search.degree, Complex::new(view.zero, view.zero));
        let (w, modulus) = (at.w, at.modulus());
        let mut value = at.complex_coeff(view, &search.coeffs, degree, 0);
        let mut majorant = at.coeff(view, search.sizes, degree, 0);
        let (mut slope, mut correction) = (origin, origin);
        if WIDTH == 1 {
            correction = at.complex_coeff(view, &self.coeff_tails, degree, 0);
        }
        for j in 0..degree {
            slope = slope.mul_add(w, value);
            let mut error;
            (value, error) = mul_add_with_error(
                value,
                w,
                at.complex_coeff(view, &search.coeffs, degree, j + 1),
            );
            if WIDTH == 1 {
                error = error + at.complex_coeff(view, &self.coeff_tails, degree, j + 1);
            }
            correction = correction.mul_add(w, error);
            majorant = majorant.fma(modulus, at.coeff(view, search.sizes, degree, j + 1));
        }
        Evaluation {
            value: value + correction,
            slope,
            majorant,
        }
    }

    /// Compares each disc with all the others of its polynomial.
    #[inline(always)]
    pub fn rank<V: Vector<Number = f64>, const WIDTH: usize>(
        &mut self,
        search: &Search<f64>,
        zero: V,
    ) {
        let (degree, one) = (search.degree, zero.constant(1.0));
        let separation = zero.constant(SEPARATION);
        for index in 0..View::<V, WIDTH>::COUNT {
            let view = View::<V, WIDTH>::new(zero, index);
            let others = Complex::new(
                view.entries(search.points.re, degree),
                view.entries(search.points.im, degree),
            );
            let reaches = view.entries(self.reaches, degree);
            for row in view.rows(degree) {
                let (z, reach) = (
                    view.row(&search.points, row),
                    zero.load(&self.reaches[row..]),
                );
                let (mut before, mut apart) = (zero, zero);
                for j in 0..degree {
                    let gap = z - Complex::new(others.re.at(j), others.im.at(j));
                    let order = zero.if_below(gap.re.abs(), gap.re, gap.im);
                    before = zero.if_below(order, before + one, before);
                    apart = ((reach + reaches.at(j)) * separation).if_below(
                        size(gap),
                        apart + one,
                        apart,
                    );
                }
                let rank = zero
                    .constant(degree as f64 - 1.5)
                    .if_below(apart, before, -one);
                let is_proved = zero.constant(f64::INFINITY);
                (reach + size(z))
                    .if_below(is_proved, rank, -one)
                    .store(&mut self.ranks[row..]);
            }
        }
    }
}

/// Rouché's theorem on the tangent at `w`, and the way back from `w` to `z`.
#[inline(always)]
fn prove_near<V: Vector>(at: Folded<V>, evaluation: Evaluation<V>, degree: usize) -> Proved<V> {
    let Folded { z, w, .. } = at;
    let (zero, one) = (z.re.constant(0.0), z.re.constant(1.0));
    let scale = one / evaluation.majorant;
    let (value, slope) = (evaluation.value.times(scale), evaluation.slope.times(scale));

    // κ, σ, τ and λ of the derivation.
    let condition = one / (slope.norm() * w.norm()).sqrt();
    let step = size(value) * condition;
    let distance = step + one.constant(2.0 * UNIT);
    let bend = one.constant(((degree + 3) * (degree + 3)) as f64) * condition * distance;
    let radius = one.constant(4.0) * bend * distance * at.norm.sqrt();
    let unproved = one.constant(f64::NAN);
    let radius = bend.if_below(one.constant(0.125), radius, unproved);
    let radius =
        one.constant(LEAST_NORM)
            .if_below(at.choose(at.norm, at.inverse_norm), radius, unproved);

    // Outside, the root is near 1/(w - q), which is about z (1 + (1 - zw) + zq).
    let quotient = value / slope;
    let (excess, error) = mul_add_with_error(z, w, Complex::new(-one, zero));
    let shift = at.choose_complex(-quotient, z * z.mul_add(quotient, -(excess + error)));
    let (re, im) = (
        part_of_centre(z.re, shift.re, radius),
        part_of_centre(z.im, shift.im, radius),
    );
    Proved {
        head: Complex::new(re.0, im.0),
        tail: Complex::new(re.1, im.1),
        radius,
        step,
    }
}

/// `x + shift` in two doubles, or zero if it is lost in the radius.
#[inline(always)]
fn part_of_centre<V: Vector>(x: V, shift: V, radius: V) -> (V, V) {
    let (head, tail) = two_sum(x, shift);
    let (zero, lost) = (x.constant(0.0), radius * x.constant(1.0 / 32.0));
    (
        head.abs().if_below(lost, zero, head),
        head.abs().if_below(lost, zero, tail),
    )
}

/// `x y + z` as rounded, and nearly all of its rounding error.
#[inline(always)]
fn mul_add_with_error<V: Vector>(
    x: Complex<V>,
    y: Complex<V>,
    z: Complex<V>,
) -> (Complex<V>, Complex<V>) {
    let re = dot_with_error([x.re, y.re], [x.im, -y.im], z.re);
    let im = dot_with_error([x.re, y.im], [x.im, y.re], z.im);
    (Complex::new(re.0, im.0), Complex::new(re.1, im.1))
}

/// `a b + c d + e`.
#[inline(always)]
fn dot_with_error<V: Vector>([a, b]: [V; 2], [c, d]: [V; 2], e: V) -> (V, V) {
    let (first, second) = (a * b, c * d);
    let (products, products_error) = two_sum(first, second);
    let (sum, sum_error) = two_sum(products, e);
    (
        sum,
        (a.fma(b, -first) + c.fma(d, -second)) + (products_error + sum_error),
    )
}

/// `a + b`, exactly (Knuth).
#[inline(always)]
fn two_sum<V: Vector>(a: V, b: V) -> (V, V) {
    let sum = a + b;
    let b_part = sum - a;
    (sum, (a - (sum - b_part)) + (b - b_part))
}
