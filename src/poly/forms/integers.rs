//! Polynomials over the integers, constant term first. A list may end in zeros, or be empty.

use rug::Integer;

use crate::arith::kronecker;

pub fn product(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    kronecker::product(a, b, 0..a.len() + b.len() - 1)
}

pub fn sum(mut a: Vec<Integer>, b: Vec<Integer>) -> Vec<Integer> {
    a.resize(a.len().max(b.len()), Integer::new());
    a.iter_mut().zip(b).for_each(|(a, b)| *a += b);
    a
}

pub fn difference(a: Vec<Integer>, b: Vec<Integer>) -> Vec<Integer> {
    sum(a, b.into_iter().map(|b| -b).collect())
}

/// Without leading zeros.
pub fn trimmed(mut a: Vec<Integer>) -> Vec<Integer> {
    while a.pop_if(|last| *last == 0).is_some() {}
    a
}
