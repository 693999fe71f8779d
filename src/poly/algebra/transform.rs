//! The number-theoretic transform.
//!
//! A block holds a remainder modulo `z^2h - w²`, and splits into those modulo `z^h - w` and
//! `z^h + w`. So a block has one twiddle, one table serves all sizes, and nothing is permuted.

use super::field::{Field, Residue};
use crate::watch;

pub struct Transform {
    field: Field,
    /// Entry `k` is the `w` of block `k`.
    twiddles: Vec<Residue>,
    inverse_twiddles: Vec<Residue>,
}

impl Transform {
    /// Serves the powers of two up to the first that reaches `size`.
    pub fn new(field: Field, size: usize) -> Self {
        let (mut twiddles, mut inverse_twiddles) = (vec![field.one], vec![field.one]);
        while 2 * twiddles.len() < size {
            let order = 4 * twiddles.len() as u64;
            let root = field.root_of_unity(order);
            let inverse = field.pow(root, order - 1);
            for k in 0..twiddles.len() {
                twiddles.push(field.mul(twiddles[k], root));
                inverse_twiddles.push(field.mul(inverse_twiddles[k], inverse));
            }
        }
        Self {
            field,
            twiddles,
            inverse_twiddles,
        }
    }

    /// The values of `a` at the roots of `z^size - 1`.
    pub fn values(&self, a: &[Residue], size: usize) -> Vec<Residue> {
        let field = self.field;
        let mut values = vec![Residue::ZERO; size];
        for fold in a.chunks(size) {
            for (sum, &x) in values.iter_mut().zip(fold) {
                *sum = field.add(*sum, x);
            }
        }
        for level in (0..size.ilog2()).rev() {
            sweep(&mut values, 1 << level, &self.twiddles, |x, y, w| {
                let turned = field.mul(y, w);
                (field.add(x, turned), field.sub(x, turned))
            });
        }
        values
    }

    /// The coefficients of the polynomial with these values.
    pub fn interpolate(&self, mut values: Vec<Residue>) -> Vec<Residue> {
        let (field, size) = (self.field, values.len());
        for level in 0..size.ilog2() {
            sweep(
                &mut values,
                1 << level,
                &self.inverse_twiddles,
                |x, y, w| (field.add(x, y), field.mul(field.sub(x, y), w)),
            );
        }
        // The size divides p - 1, which is -1.
        let reciprocal = field.neg(field.of_word((field.prime - 1) / size as u64));
        for x in &mut values {
            *x = field.mul(*x, reciprocal);
        }
        values
    }
}

#[inline]
fn sweep(
    values: &mut [Residue],
    half: usize,
    twiddles: &[Residue],
    butterfly: impl Fn(Residue, Residue, Residue) -> (Residue, Residue),
) {
    watch::spend(values.len());
    let twiddles = &twiddles[..values.len() / (2 * half)];
    for (block, &w) in values.chunks_exact_mut(2 * half).zip(twiddles) {
        let (low, high) = block.split_at_mut(half);
        for (x, y) in low.iter_mut().zip(high) {
            (*x, *y) = butterfly(*x, *y, w);
        }
    }
}
