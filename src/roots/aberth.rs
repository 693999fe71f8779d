//! Aberth's iteration on one polynomial in each lane. It only guesses.

use crate::arith::{Complex, ComplexLanes, Lanes, Simd};

/// Guesses at all the roots of a polynomial.
pub struct Aberth<S: Simd> {
    pub points: Vec<ComplexLanes<S>>,
    /// The squared length of each point's last step.
    pub steps: Vec<Lanes<S>>,
    repulsions: Vec<ComplexLanes<S>>,
}

impl<S: Simd> Aberth<S> {
    pub fn new() -> Self {
        Self {
            points: Vec::new(),
            steps: Vec::new(),
            repulsions: Vec::new(),
        }
    }

    /// Starts again for the polynomial with these terms. The roots of a Taylor polynomial fill a
    /// disc, so the points are spread over one like the seeds of a sunflower.
    #[inline(always)]
    pub fn start(&mut self, simd: S, terms: &[ComplexLanes<S>]) {
        const GOLDEN_TURN: Complex<f64> =
            Complex::new(-0.737_368_878_078_319_7, 0.675_490_294_261_523_8);
        let degree = terms.len() - 1;
        let fall =
            (terms[0].size() + terms[1].size()) / (terms[degree - 1].size() + terms[degree].size());
        let mean_modulus = Lanes::from_fn(simd, |lane| {
            f64::from((fall.get(lane) as f32).powf(1.0 / degree as f32)).clamp(1.0, 4.0)
        });
        let mut direction = GOLDEN_TURN;
        self.points.clear();
        for index in 0..degree {
            let radius = 1.5 * ((index as f64 + 0.5) / degree as f64).sqrt();
            self.points
                .push(ComplexLanes::splat(simd, direction.times(radius)).times(mean_modulus));
            direction = direction * GOLDEN_TURN;
        }
        self.steps.resize(degree, mean_modulus);
        self.repulsions.resize(degree, self.points[0]);
    }

    /// Moves every point once. `evaluate` gives the value and the derivative, on any common scale.
    #[inline(always)]
    pub fn step(&mut self, mut evaluate: impl FnMut(ComplexLanes<S>) -> [ComplexLanes<S>; 2]) {
        let (zero, one) = (self.steps[0].constant(0.0), self.steps[0].constant(1.0));
        for (index, &point) in self.points.iter().enumerate() {
            let mut sum = Complex::new(zero, zero);
            for (&other, repulsion) in self.points[..index].iter().zip(&mut self.repulsions) {
                let gap = point - other;
                let inverse = gap.conj().times(one / gap.norm());
                sum = sum + inverse;
                *repulsion = *repulsion - inverse;
            }
            self.repulsions[index] = sum;
        }
        for ((point, length), &repulsion) in self
            .points
            .iter_mut()
            .zip(&mut self.steps)
            .zip(&self.repulsions)
        {
            let [value, slope] = evaluate(*point);
            let step = value / (-value).mul_add(repulsion, slope);
            *length = step.norm();
            // A wild step is shortened, and one that is not a number becomes a nudge.
            let limit = point.norm() + one;
            let step = step.times(length.if_below(limit, one, limit / *length));
            let (infinity, nudge) = (one.constant(f64::INFINITY), one.constant(1e-3));
            *point = *point
                - Complex::new(
                    length.if_below(infinity, step.re, nudge),
                    length.if_below(infinity, step.im, zero),
                );
        }
    }
}
