//! The gcd modulo a prime, in time `O(n log² n)`.
//!
//! Those first quotients of Euclid's algorithm whose degrees add up to at most `k` depend only on
//! the top `2k + 1` coefficients. The half-gcd finds them in two halves, as a matrix.

use std::mem::take;

use super::field::Residue;
use super::ring::{Ring, trimmed};

/// Euclid's algorithm is faster up to this degree.
pub const GCD_CROSSOVER: usize = 1400;
/// The half-gcd takes single steps to lower the degree by less than this.
pub const HALF_GCD_CROSSOVER: usize = 64;

/// Two consecutive remainders, or their cofactors.
type Pair = [Vec<Residue>; 2];
/// The columns of a product of Euclid's steps. Its last entry has the highest degree, which is
/// the sum of the degrees of the quotients.
type Matrix = [Pair; 2];

impl Ring {
    /// The monic gcd, for `b` of lower degree than `a`.
    pub fn gcd(&self, a: &[Residue], b: &[Residue]) -> Vec<Residue> {
        let mut pair = [a.to_vec(), b.to_vec()];
        while !pair[1].is_empty() {
            self.step(&mut pair, &mut []);
            if pair[1].len() > GCD_CROSSOVER {
                let steps = self.half_gcd(&pair, pair[0].len() / 2);
                pair = self.advance(&steps, pair);
            }
        }
        self.monic(&pair[0])
    }

    /// Takes `(a, b)` to `(b, a - q b)`, with the quotient of the remainders for `q` in all pairs.
    fn step(&self, remainders: &mut Pair, cofactors: &mut [Pair]) {
        let q = self.quotient(&remainders[0], &remainders[1]);
        for pair in cofactors.iter_mut().chain([remainders]) {
            pair[0] = self.sub_product(take(&mut pair[0]), &q, &pair[1]);
            pair.swap(0, 1);
        }
    }

    /// All the steps that lower the degree of the first remainder by at most `drop`.
    fn half_gcd(&self, pair: &Pair, drop: usize) -> Matrix {
        let cut = pair[0].len().saturating_sub(2 * drop + 1);
        let mut pair = pair.each_ref().map(|a| a[cut.min(a.len())..].to_vec());
        let shortest = pair[0].len().saturating_sub(drop);
        let can_step = |pair: &Pair| pair[1].len() >= shortest.max(1);

        let one = || vec![self.field.one];
        let mut steps = [[one(), Vec::new()], [Vec::new(), one()]];
        if drop < HALF_GCD_CROSSOVER || !can_step(&pair) {
            while can_step(&pair) {
                self.step(&mut pair, &mut steps);
            }
            return steps;
        }
        // A drop just under a power of two fills its transforms.
        steps = self.half_gcd(&pair, (1 << drop.ilog2()) - 1);
        pair = self.advance(&steps, pair);
        if !can_step(&pair) {
            return steps;
        }
        self.step(&mut pair, &mut steps);
        let later = self.half_gcd(&pair, pair[0].len() - shortest);
        let length = degree(&later) + degree(&steps) + 1;
        self.apply(&later, steps, length)
    }

    /// The remainders after these steps.
    fn advance(&self, steps: &Matrix, remainders: Pair) -> Pair {
        let length = remainders[0].len() - degree(steps);
        let [advanced] = self.apply(steps, [remainders], length);
        advanced
    }

    /// The products of a matrix with columns, known to have at most `length` coefficients. Higher
    /// terms cancel, so they may wrap round.
    fn apply<const N: usize>(
        &self,
        matrix: &Matrix,
        columns: [Pair; N],
        length: usize,
    ) -> [Pair; N] {
        if degree(matrix) == 0 {
            return columns;
        }
        let size = length.next_power_of_two();
        let values = |pair: &Pair| pair.each_ref().map(|a| self.transform.values(a, size));
        let [left, right] = matrix.each_ref().map(values);
        columns.map(|column| {
            let [a, b] = values(&column);
            [0, 1].map(|row| {
                let entry = |k: usize| self.field.dot(left[row][k], a[k], right[row][k], b[k]);
                trimmed(self.transform.interpolate((0..size).map(entry).collect()))
            })
        })
    }
}

fn degree(matrix: &Matrix) -> usize {
    matrix[1][1].len() - 1
}
