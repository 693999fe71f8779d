//! Estimates of the time that multiprecision work takes. They choose between methods, and are no
//! part of any proof. `docs/quasi-linear.md` has the measurements that they are fitted to.
//!
//! The public unit is a step of the fold: a complex sum and a product with a double.

use super::dot::Row;
use super::kronecker::SCHOOLBOOK_TERMS;
use super::{Multi, multipoint};

/// How much more a tree costs on any points than on the nearly regular ones of the giant steps.
const SCATTERED_POINTS: f64 = 1.8;

/// Nanoseconds for a product of two integers with so many limbs.
fn integer_product(limbs: f64) -> f64 {
    (2.0 * limbs.powf(1.55)).min(11.0 * limbs * (limbs + 2.0).log2())
}

impl Multi {
    fn limbs(self) -> f64 {
        (self.bits() / 64) as f64
    }

    /// Nanoseconds for a step of the fold.
    pub fn step_time(self) -> f64 {
        120.0 + 5.0 * self.limbs()
    }

    /// A complex product and sum.
    pub fn product_cost(self) -> f64 {
        (190.0 + 4.6 * integer_product(self.limbs())) / self.step_time()
    }

    /// An exact sum of two complex integers.
    pub fn exact_sum_cost(self) -> f64 {
        (17.0 + 1.1 * self.limbs()) / self.step_time()
    }

    /// [`Row::dot`] with numbers of this precision.
    pub fn dot_cost(self, row: &Row) -> f64 {
        let limbs = self.limbs() + 1.0;
        let (digits, long_parts) = row.shape();
        let product = |length: usize| 30.0 + integer_product((length as f64 * limbs).sqrt());
        let long: f64 = long_parts.map(product).sum();
        2.5 * (digits as f64 * (5.0 + 0.6 * limbs) + long) / self.step_time()
    }

    /// A product of two real polynomials with these lengths and `guard` more bits.
    pub fn polynomial_cost(self, a: usize, b: usize, guard: u64) -> f64 {
        let limbs = self.limbs() + guard as f64 / 64.0;
        let (short, long) = (a.min(b) as f64, a.max(b) as f64);
        let products = if a.min(b) <= SCHOOLBOOK_TERMS {
            short * long * integer_product(limbs)
        } else {
            (0.25 + 0.75 * long / short) * integer_product(2.0 * limbs * short)
        };
        (1.2 * products + 180.0 * (short + long)) / self.step_time()
    }

    /// To build a [`multipoint::Tree`], and to evaluate one polynomial on it.
    pub fn tree_costs(self, terms: usize, points: usize) -> (f64, f64) {
        let product = |a, b| 3.0 * self.polynomial_cost(a, b, multipoint::guard_bits(points));
        let mut build = product(terms, terms.min(2 * points));
        let mut descend = product(terms, terms) + product(terms, points);
        for level in 0..points.next_power_of_two().ilog2() {
            let (nodes, half) = (f64::from(1 << level), points.div_ceil(2 << level));
            build += nodes * product(half, half);
            descend += nodes * 2.0 * product(2 * half, half);
        }
        (build, descend)
    }

    /// [`multipoint::values`].
    pub fn multipoint_cost(self, terms: usize, points: usize) -> f64 {
        let batch = multipoint::batch_size(terms, points);
        let (build, descend) = self.tree_costs(terms, batch);
        SCATTERED_POINTS * (build + descend) * points.div_ceil(batch) as f64
    }
}
