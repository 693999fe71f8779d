//! The fold: the sums of a window's monomials, order by order, modulo the length of a class.

use super::Weights;
use crate::arith::summation::{Summation, TERMS_PER_CARRY};
use crate::arith::{Arithmetic, Doubles, Lanes, Rounded};
use crate::{Mag, watch};

/// The factors that take the weights from one order to the next.
///
/// `μ_p` is `ρ / (p + 1)` cut to 20 bits, so that `(n - p) μ_p` is an exact double. What the cuts
/// leave out is put back after the transform, by one factor near 1 for each order.
pub struct Orders<A: Arithmetic> {
    /// `μ_p` and `-p μ_p`.
    steps: Vec<[f64; 2]>,
    /// For consecutive orders in each pack.
    corrections: Vec<A::Pack>,
    /// Of the product with a correction.
    pub drift: Mag,
}

impl<A: Arithmetic> Orders<A> {
    pub fn new(ar: A, rho: f64, terms: usize) -> Self {
        let step = |p: usize| {
            let cut = f64::from_bits((rho / (p + 1) as f64).to_bits() & !0 << 33);
            [cut, -(p as f64) * cut]
        };
        let steps: Vec<[f64; 2]> = (0..terms).map(step).collect();
        let mut corrections = vec![ar.zero(); terms.div_ceil(A::LANES)];
        let (rho, mut correction) = (Rounded::exact(ar.real(rho)), Rounded::exact(ar.real(1.0)));
        ar.vectorize(
            #[inline(always)]
            || {
                for (p, [step, _]) in steps.iter().enumerate() {
                    let pack = &mut corrections[p / A::LANES];
                    ar.set_lane(pack, p % A::LANES, &correction.value, 0);
                    let ratio = rho.mul(&Rounded::recip_of(&ar.real((p + 1) as f64 * step)));
                    correction = correction.mul(&ratio);
                }
            },
        );
        Self {
            steps,
            corrections,
            drift: correction.drift() + ar.unit().scale(1),
        }
    }

    /// Turns transformed rows into terms.
    #[inline(always)]
    pub fn correct(&self, ar: A, summation: impl Summation<A>, rows: &mut [A::Pack]) {
        for row in rows.chunks_exact_mut(self.corrections.len()) {
            for (pack, correction) in row.iter_mut().zip(&self.corrections) {
                summation.normalise(pack);
                ar.mul_real(pack, correction);
            }
        }
    }

    /// Sets entry `p` of row `r` to `Σ x_n Π_(i<p) (n - i) μ_i` over `n ≡ r`. The first `n` is
    /// `-below`. The sums have consecutive `n` in their lanes, and the rows consecutive `p`.
    #[inline(always)]
    pub fn fold(
        &self,
        ar: A,
        summation: impl Summation<A>,
        weights: &Weights<A>,
        below: usize,
        rows: &mut [A::Pack],
    ) {
        let (terms, width) = (self.steps.len(), self.corrections.len());
        let slots = rows.len() / (width * A::LANES);
        let lane_numbers = Lanes::from_fn(ar.simd(), |lane| lane as f64);
        let mut tile = vec![(ar.zero(), lane_numbers); TERMS_PER_CARRY];
        let mut sums = vec![ar.zero(); width * A::LANES];
        let mut scratch = ar.zero();

        for (slot, rows) in rows.chunks_exact_mut(width * A::LANES).enumerate() {
            for (p, sum) in sums[..terms].iter_mut().enumerate() {
                summation.open(sum, p);
            }
            let mut index = (slot + below / A::LANES) & (slots - 1);
            while index < weights.packs {
                let mut count = 0;
                while count < tile.len() && index < weights.packs {
                    let (x, n) = &mut tile[count];
                    weights.load(index, x, &mut scratch);
                    *n = lane_numbers + n.constant((index * A::LANES) as f64 - below as f64);
                    (count, index) = (count + 1, index + slots);
                }
                watch::spend(count * terms);
                let (fours, rest) = tile[..count].as_chunks::<4>();
                let (twos, rest) = rest.as_chunks::<2>();
                for four in fours {
                    self.add_all_orders(summation, four, &mut sums);
                }
                for two in twos {
                    self.add_all_orders(summation, two, &mut sums);
                }
                for one in rest.as_chunks::<1>().0 {
                    self.add_all_orders(summation, one, &mut sums);
                }
                for sum in &mut sums[..terms] {
                    summation.carry(sum);
                }
            }
            for (p, sum) in sums[..terms].iter_mut().enumerate() {
                summation.close(sum, p);
            }
            for (column, sums) in sums.chunks_exact(A::LANES).enumerate() {
                ar.transpose(|order| &sums[order], &mut rows[column..], width);
            }
        }
    }

    /// Takes a few packs of weights, each with its `n`, through all orders.
    #[inline(always)]
    fn add_all_orders<const COUNT: usize>(
        &self,
        summation: impl Summation<A>,
        weights: &[(A::Pack, Lanes<A::Simd>); COUNT],
        sums: &mut [A::Pack],
    ) {
        // The copy stays in registers.
        let mut weights = weights.clone();
        for (sum, &[step, offset]) in sums.iter_mut().zip(&self.steps) {
            for (x, n) in &mut weights {
                summation.add_and_scale(sum, x, n.fma(n.constant(step), n.constant(offset)));
            }
        }
    }
}
