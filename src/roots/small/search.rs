//! Aberth's iteration, in either precision. It only guesses.

use super::fold::Folded;
use super::vector::{List, Vector, View, if_below};
use crate::Complex;

/// Simple roots seldom take a third of these.
const MOST_SWEEPS: usize = 48;

/// When a point comes to rest.
#[derive(Clone, Copy)]
pub struct Rest {
    /// A step this small against the distance to zero and to the other points is the last.
    pub step: f64,
    /// A value this small against the sum of its terms is mostly rounding error.
    pub noise: f64,
    /// The least normal number.
    pub tiny: f64,
}

/// Polynomials of one degree, and a point for each root. A point that is NaN is not in use.
pub struct Search<'a, T> {
    pub degree: usize,
    pub coeffs: List<'a, T>,
    /// `|re| + |im|` for each coefficient.
    pub sizes: &'a mut [T],
    pub points: List<'a, T>,
    /// For each point, `Σ 1/distance²` over the others.
    pub crowding: &'a mut [T],
    /// For each point, 1 until it comes to rest, and then 0.
    pub moving: &'a mut [T],
}

impl<T: Copy> Search<'_, T> {
    #[inline(always)]
    pub fn run<V: Vector<Number = T>, const WIDTH: usize>(&mut self, zero: V, rest: Rest) {
        let (one, infinity) = (zero.constant(1.0), zero.constant(f64::INFINITY));
        for index in 0..View::<V, WIDTH>::COUNT {
            let view = View::<V, WIDTH>::new(zero, index);
            for row in view.rows(self.degree) {
                let is_used = zero
                    .load(&self.points.re[row..])
                    .if_below(infinity, one, zero);
                is_used.store(&mut self.moving[row..]);
            }
            for _ in 0..MOST_SWEEPS {
                let mut any_moving = zero;
                for row in view.rows(self.degree) {
                    let moving = zero.load(&self.moving[row..]);
                    if zero.any_below(moving) {
                        any_moving = any_moving + self.step(view, row, moving, rest);
                    }
                }
                if !zero.any_below(any_moving) {
                    break;
                }
            }
        }
    }

    /// Moves the points of a row that are `moving`. Returns those that still are.
    #[inline(always)]
    fn step<V: Vector<Number = T>, const WIDTH: usize>(
        &mut self,
        view: View<V, WIDTH>,
        row: usize,
        moving: V,
        rest: Rest,
    ) -> V {
        let (zero, degree) = (view.zero, self.degree);
        let (one, origin) = (zero.constant(1.0), Complex::new(zero, zero));
        let at = Folded::new(view.row(&self.points, row));
        let Folded { z, w, .. } = at;
        let modulus = at.modulus();

        // The other points are summed in the time that Horner's rule spends waiting.
        let mut value = at.complex_coeff(view, &self.coeffs, degree, 0);
        let mut majorant = at.coeff(view, self.sizes, degree, 0);
        let (mut slope, mut pull, mut crowding) = (origin, origin, zero);
        let others = Complex::new(
            view.entries(self.points.re, degree),
            view.entries(self.points.im, degree),
        );
        for j in 0..degree {
            let coeff = at.complex_coeff(view, &self.coeffs, degree, j + 1);
            slope = slope.mul_add(w, value);
            value = value.mul_add(w, coeff);
            majorant = majorant.fma(modulus, at.coeff(view, self.sizes, degree, j + 1));

            let gap = z - Complex::new(others.re.at(j), others.im.at(j));
            let weight = zero
                .constant(rest.tiny)
                .if_below(gap.norm(), one / gap.norm(), zero);
            pull = Complex::new(gap.re.fma(weight, pull.re), gap.im.fma(weight, pull.im));
            crowding = crowding + weight;
        }

        // For the reversed polynomial g, f'/f = w (n - w g'/g).
        let (value, slope) = (value.times(one / majorant), slope.times(one / majorant));
        let outer_slope = w * slope.mul_add(-w, value.times(zero.constant(degree as f64)));
        let step = value / value.mul_add(-pull.conj(), at.choose_complex(slope, outer_slope));

        let stride = step.norm() * (crowding + at.inverse_norm);
        let is_sound = stride.if_below(zero.constant(f64::INFINITY), moving, zero);
        let moves = zero
            .constant(rest.noise * rest.noise)
            .if_below(value.norm(), is_sound, zero);
        let goes_on = zero
            .constant(rest.step * rest.step)
            .if_below(stride, moves, zero);
        view.set_row(&mut self.points, row, if_below(zero, moves, z - step, z));
        let earlier = zero.load(&self.crowding[row..]);
        zero.if_below(moving, crowding, earlier)
            .store(&mut self.crowding[row..]);
        goes_on.store(&mut self.moving[row..]);
        goes_on
    }
}
