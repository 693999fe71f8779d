//! Polynomials modulo a prime. The constant term is first, and no list ends in a zero.

use super::field::{Field, Residue};
use super::transform::Transform;
use crate::{memory, watch};

/// Transforms multiply faster once both factors are longer than this.
pub const PRODUCT_CROSSOVER: usize = 32;
/// Newton's iteration divides faster once the divisor and the quotient are longer than this.
pub const DIVISION_CROSSOVER: usize = 192;

/// The peak of memory in a gcd.
const GCD_BYTES_PER_TERM: f64 = 400.0;

pub struct Ring {
    pub field: Field,
    pub transform: Transform,
}

impl Ring {
    /// For operands of at most `length` coefficients.
    pub fn new(field: Field, length: usize) -> Self {
        memory::claim(GCD_BYTES_PER_TERM * length as f64);
        let transform = Transform::new(field, 2 * length);
        Self { field, transform }
    }

    /// For a nonzero `a`.
    pub fn monic(&self, a: &[Residue]) -> Vec<Residue> {
        let scale = self.field.inverse(a[a.len() - 1]);
        a.iter().map(|&x| self.field.mul(x, scale)).collect()
    }

    pub fn derivative(&self, a: &[Residue]) -> Vec<Residue> {
        (1..a.len())
            .map(|power| self.field.mul(a[power], self.field.of_word(power as u64)))
            .collect()
    }

    pub fn sub(&self, mut a: Vec<Residue>, b: &[Residue]) -> Vec<Residue> {
        a.resize(a.len().max(b.len()), Residue::ZERO);
        for (x, &y) in a.iter_mut().zip(b) {
            *x = self.field.sub(*x, y);
        }
        trimmed(a)
    }

    /// `a - q b`
    pub fn sub_product(&self, mut a: Vec<Residue>, q: &[Residue], b: &[Residue]) -> Vec<Residue> {
        let field = self.field;
        if q.len().min(b.len()) > PRODUCT_CROSSOVER {
            return self.sub(a, &self.mul(q, b));
        }
        watch::spend(q.len() * b.len());
        let (short, long) = if q.len() < b.len() { (q, b) } else { (b, q) };
        a.resize(a.len().max(q.len() + b.len()), Residue::ZERO);
        // Rows go in pairs, to share a reduction. Most of Euclid's quotients are one pair.
        for (pair, rows) in short.chunks(2).enumerate() {
            let (low, high) = (rows[0], rows.get(1).copied().unwrap_or(Residue::ZERO));
            let (a, mut previous) = (&mut a[2 * pair..], Residue::ZERO);
            for (x, &y) in a.iter_mut().zip(long) {
                *x = field.sub(*x, field.dot(low, y, high, previous));
                previous = y;
            }
            a[long.len()] = field.sub(a[long.len()], field.mul(high, previous));
        }
        trimmed(a)
    }

    /// The product of nonempty lists, which may end in zeros, by transforms.
    pub fn mul(&self, a: &[Residue], b: &[Residue]) -> Vec<Residue> {
        let length = a.len() + b.len() - 1;
        let size = length.next_power_of_two();
        let mut values = self.transform.values(a, size);
        for (x, y) in values.iter_mut().zip(self.transform.values(b, size)) {
            *x = self.field.mul(*x, y);
        }
        let mut product = self.transform.interpolate(values);
        product.truncate(length);
        product
    }

    /// The quotient of `a` by a nonzero `b`.
    pub fn quotient(&self, a: &[Residue], b: &[Residue]) -> Vec<Residue> {
        // Read backwards, it is a quotient of power series.
        let length = (a.len() + 1).saturating_sub(b.len());
        let reversed = |list: &[Residue]| list.iter().rev().take(length).copied().collect();
        let (mut q, b): (Vec<_>, Vec<_>) = (reversed(a), reversed(b));
        if b.len() > DIVISION_CROSSOVER {
            q = self.mul(&q, &self.reciprocal(&b, length));
            q.truncate(length);
        } else if let Some((&first, rest)) = b.split_first() {
            let (field, scale) = (self.field, self.field.inverse(first));
            for k in 0..length {
                let term = field.mul(q[k], scale);
                q[k] = term;
                for (x, &y) in q[k + 1..].iter_mut().zip(rest) {
                    *x = field.sub(*x, field.mul(term, y));
                }
            }
        }
        q.reverse();
        q
    }

    /// The first `length` terms of the series `1 / b`, by Newton's step `r ← r - r (b r - 1)`.
    fn reciprocal(&self, b: &[Residue], length: usize) -> Vec<Residue> {
        if length == 1 {
            return vec![self.field.inverse(b[0])];
        }
        let known = length.div_ceil(2);
        let mut r = self.reciprocal(b, known);
        let mut excess = self.mul(&b[..length.min(b.len())], &r);
        excess.resize(length, Residue::ZERO);
        let step = self.mul(&r, &excess[known..]);
        r.extend(step[..length - known].iter().map(|&x| self.field.neg(x)));
        r
    }
}

pub fn trimmed(mut a: Vec<Residue>) -> Vec<Residue> {
    while a.last() == Some(&Residue::ZERO) {
        a.pop();
    }
    a
}
