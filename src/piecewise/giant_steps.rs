//! Algorithm 2's baby steps and giant steps: the rows of the fold, in quasi-linear time.
//!
//! With `q = 1 + ρt`, the weights `x_j` at `n = n₀ + jL` give the row `q^n₀ Σ x_j (q^L)^j`. The first
//! factor is the baby step. For the giant step, write `q^L = 1 + σs`: a Taylor shift gives the sum as
//! a polynomial in `s`, and its values where `t` is a root of unity give it in `t`. The bounds are
//! derived in `docs/quasi-linear.md`.

use super::{Majorant, Ring};
use crate::arith::fft::Fft;
use crate::arith::fixed::{FixedPoly, with_enough_bits};
use crate::arith::multipoint::{Tree, guard_bits};
use crate::arith::{Arithmetic, Multi, Rounded, Wide, compound};
use crate::{Complex, Dyadic, Mag};

/// The most weights that are shifted by sums alone.
const BLOCK: usize = 512;

/// The shape of a fold.
#[derive(Debug, Clone, Copy)]
pub struct GiantSteps {
    rho: f64,
    /// The number of weights.
    window: usize,
    /// The number of weights with a negative `n`.
    below: usize,
    /// `L`, the number of rows.
    stride: usize,
    /// The number of terms in a row.
    terms: usize,
}

impl GiantSteps {
    /// For a class of `stride` sectors with so many `terms` each.
    pub fn new(ring: &Ring, majorant: &Majorant, stride: usize, terms: usize) -> Self {
        Self {
            rho: ring.rho,
            window: majorant.length(),
            below: ring.pivot - majorant.window.start(),
            stride,
            terms,
        }
    }

    /// Whether this is faster than the fold, which takes a step for each weight and order.
    pub fn pays(&self, ar: Multi) -> bool {
        self.cost(ar) < (self.window * self.terms) as f64
    }

    /// The work, in steps of the fold.
    pub fn cost(&self, ar: Multi) -> f64 {
        let (count, terms, guard) = (self.per_row(), self.terms, self.guard_bits());
        let product =
            |a: usize, b: usize| 2.0 * ar.polynomial_cost(a.min(terms), b.min(terms), guard);
        let block = count.min(BLOCK);
        let orders = terms.min(block);
        let sums = (orders * (2 * block - orders) / 2) as f64 * ar.exact_sum_cost();
        let blocks = count as f64 / block as f64;
        let mut row = blocks * (sums + orders as f64 * ar.product_cost() / 2.0);
        for half in self.halves() {
            row += (count.div_ceil(half) / 2) as f64 * product(half, half);
        }
        row += product(self.window, terms) + 10.0 * (terms + count) as f64;
        if self.stride == 1 {
            return row;
        }
        let samples = self.samples(Mag::pow2(-(ar.bits() as i64)));
        let (build, descend) = ar.tree_costs(terms.min(count), samples);
        let transform = (samples * samples.ilog2() as usize) as f64 * ar.product_cost();
        build + 2.0 * transform + self.stride as f64 * (row + descend + transform)
    }

    /// The terms of `Σ weight(i) (1 + ρt)^(i - below)` for each residue of `i - below`. The errors of
    /// all terms of all rows add up to at most `budget`.
    pub fn rows(&self, weight: &dyn Fn(usize) -> Complex<Dyadic>, budget: Mag) -> Vec<FixedPoly> {
        let bits = (-budget.exponent()).max(0) as u64 + self.guard_bits();
        with_enough_bits(budget, bits, |bits| {
            let shift = TaylorShift::new(self, bits);
            let substitution = (self.stride > 1).then(|| Substitution::new(self, bits));
            let row = |residue: usize| {
                let first = (residue + self.below) % self.stride;
                let indices = (first..self.window).step_by(self.stride);
                let weights: Vec<_> = indices.map(weight).collect();
                let mut giant = shift.of(&weights);
                if let Some(substitution) = &substitution {
                    let size = weights.iter().map(|z| z.re.mag() + z.im.mag()).sum();
                    giant = substitution.of(&giant, size);
                }
                let baby = FixedPoly::binomial(
                    self.rho,
                    first as i64 - self.below as i64,
                    self.terms,
                    bits,
                );
                giant.product(&baby, 0..self.terms)
            };
            let rows: Vec<_> = (0..self.stride).map(row).collect();
            let error = rows.iter().map(|row| row.error).sum();
            (rows, error)
        })
    }

    fn per_row(&self) -> usize {
        self.window.div_ceil(self.stride)
    }

    /// The lengths at which the Taylor shift cuts a row's weights.
    fn halves(&self) -> impl Iterator<Item = usize> {
        let count = self.per_row();
        (0..)
            .map(|level| BLOCK << level)
            .take_while(move |&half| half < count)
    }

    /// A first guess at the bits that are lost, mostly to the norms of the two steps.
    fn guard_bits(&self) -> u64 {
        let norms = self.window as f64 * (1.0 + self.rho).log2()
            - self.below as f64 * (1.0 - self.rho).log2();
        let tree = if self.stride > 1 {
            guard_bits(self.terms)
        } else {
            0
        };
        64 + norms as u64 + tree
    }

    /// `σ`: `ρ` if `s = t`, and otherwise enough above `(1 + ρ)^L - 1` for a rounded `|s|` to be below 1.
    fn sigma(&self) -> f64 {
        if self.stride == 1 {
            return self.rho;
        }
        let growth = (Mag::ONE + Mag::from_f64(self.rho)).pow(self.stride as i64);
        (growth.to_f64() - 1.0) * (1.0 + 1.0 / f64::from(1 << 20))
    }

    /// A bound on the terms of `(1 + ρt)^window` from `t^order` on, by Cauchy's estimate.
    fn tail(&self, order: usize) -> Mag {
        if order > self.window {
            return Mag::ZERO;
        }
        let radius = Mag::from_f64((order as f64 / (self.window as f64 * self.rho)).max(1.0));
        (Mag::ONE + radius * self.rho).pow(self.window as i64) * radius.pow(-(order as i64))
    }

    /// The fewest roots of unity that tell the terms apart, and alias at most `limit`.
    fn samples(&self, limit: Mag) -> usize {
        let mut samples = self.terms.next_power_of_two();
        while self.tail(samples) > limit {
            samples *= 2;
        }
        samples
    }
}

/// Takes `Σ x_j y^j` to its first terms in `s`, where `y = 1 + σs`.
struct TaylorShift {
    sigma: f64,
    terms: usize,
    bits: u64,
    /// `y^(BLOCK 2^level)`.
    powers: Vec<FixedPoly>,
}

impl TaylorShift {
    fn new(steps: &GiantSteps, bits: u64) -> Self {
        let (sigma, terms) = (steps.sigma(), steps.terms.min(steps.per_row()));
        let power = |half| FixedPoly::binomial(sigma, half as i64, terms, bits);
        Self {
            sigma,
            terms,
            bits,
            powers: steps.halves().map(power).collect(),
        }
    }

    fn of(&self, weights: &[Complex<Dyadic>]) -> FixedPoly {
        if weights.len() <= BLOCK {
            return FixedPoly::new(weights, 0, self.bits).shifted(self.sigma, self.terms);
        }
        let level = ((weights.len() - 1) / BLOCK).ilog2() as usize;
        let (low, high) = weights.split_at(BLOCK << level);
        let length = self.terms.min(weights.len());
        (self.of(high).product(&self.powers[level], 0..length)).plus(&self.of(low))
    }
}

/// Takes a Taylor shift in `s = ((1 + ρt)^L - 1) / σ` to its first terms in `t`.
struct Substitution {
    ar: Multi,
    terms: usize,
    samples: usize,
    fft: Fft<Multi>,
    /// Of the values of `s` at the conjugates of the transform's points, each within `point_error`.
    tree: Tree,
    point_error: Mag,
    /// What the higher terms add to the first ones, for weights whose sizes add up to 1.
    aliasing: Mag,
}

impl Substitution {
    fn new(steps: &GiantSteps, bits: u64) -> Self {
        let ar = Multi::with_unit(bits);
        // The tree's guard bits are not for the aliasing to fill.
        let samples = steps.samples(Mag::pow2(guard_bits(steps.terms) as i64 - bits as i64));
        let (fft, sigma) = (Fft::new(ar, samples), steps.sigma());
        let (one, inverse) = (Rounded::exact(ar.real(1.0)), ar.real(sigma).recip());
        let point = |k| {
            let t = fft.point(k).value.conj();
            let q = Rounded::exact(t.mul(&ar.real(steps.rho)).add(&one.value));
            let y = q.power_times(steps.stride, &one).value;
            y.add(&one.value.neg()).mul(&inverse).to_dyadic(0)
        };
        let points: Vec<_> = (0..samples).map(point).collect();
        // Each monomial of σs passes through these roundings, and their sizes add up to 2 + σ.
        let roundings = steps.stride * (fft.least_accurate_point().roundings + 3) + 7;
        let sigma = Mag::from_f64(sigma);
        let point_error = compound(ar.unit() * roundings as f64) * (Mag::pow2(1) + sigma) / sigma;
        assert!(
            point_error < Mag::pow2(-21),
            "a rounded point is in the unit disc"
        );
        Self {
            ar,
            terms: steps.terms,
            samples,
            fft,
            tree: Tree::new(&points, steps.terms.min(steps.per_row()), bits),
            point_error,
            aliasing: steps.tail(samples),
        }
    }

    /// For weights whose sizes add up to at most `size`.
    fn of(&self, shift: &FixedPoly, size: Mag) -> FixedPoly {
        let ar = self.ar;
        let (values, tree_error) = self.tree.values(shift, 0);
        let mut values: Vec<_> = values.iter().map(|z| ar.wide_from_dyadic(z)).collect();
        self.fft.transform(&mut values);
        let terms: Vec<_> = (0..self.terms)
            .map(|p| values[self.fft.position(p)].to_dyadic(0))
            .collect();
        let mut result = FixedPoly::new(&terms, -i64::from(self.samples.ilog2()), shift.bits());

        // A term is a mean of values, so it errs by no more than one of them.
        let norm = shift.norm() + shift.error;
        let term_error = tree_error
            + self.point_error * norm * shift.length() as f64
            + compound(ar.unit() + self.fft.drift()) * (norm + tree_error);
        result.error += term_error * self.terms as f64 + self.aliasing * size;
        result
    }
}
