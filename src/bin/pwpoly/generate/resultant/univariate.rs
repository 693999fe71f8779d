//! Polynomials in one variable modulo a prime, constant term first.

use std::mem;

use super::field::{Field, Residue};

/// The resultant, by Euclid's algorithm. Neither leading coefficient may be zero.
pub fn resultant(field: Field, mut a: Vec<Residue>, mut b: Vec<Residue>) -> Residue {
    let degree = |f: &[Residue]| f.len() as u64 - 1;
    // The answer is Res(a, b) times this fraction. One division at the end serves every step.
    let (mut numerator, mut denominator) = (field.one(), field.one());
    while b.len() > 1 {
        let (m, n, lead) = (degree(&a), degree(&b), b[b.len() - 1]);
        let scalings = pseudo_remainder(field, &mut a, &b);
        if a.is_empty() {
            return Residue::ZERO;
        }
        // Res(a, b) = (-1)^(m n) lead^(m - deg r) Res(b, r), where r = a mod b.
        if m * n % 2 == 1 {
            numerator = field.neg(numerator);
        }
        numerator = field.mul(numerator, field.pow(lead, m - degree(&a)));
        denominator = field.mul(denominator, field.pow(lead, scalings * n));
        mem::swap(&mut a, &mut b);
    }
    numerator = field.mul(numerator, field.pow(b[0], degree(&a)));
    field.div(numerator, denominator)
}

/// Replaces `a` with `lead^k a mod b`, where `lead` leads `b`, and returns `k`.
fn pseudo_remainder(field: Field, a: &mut Vec<Residue>, b: &[Residue]) -> u64 {
    let (lead, lower) = (b[b.len() - 1], &b[..b.len() - 1]);
    let mut scalings = 0;
    while let Some(shift) = a.len().checked_sub(b.len()) {
        let minus_top = field.neg(a[a.len() - 1]);
        a.pop();
        for x in &mut a[..shift] {
            *x = field.mul(lead, *x);
        }
        for (x, &y) in a[shift..].iter_mut().zip(lower) {
            *x = field.dot(lead, *x, minus_top, y);
        }
        while a.last() == Some(&Residue::ZERO) {
            a.pop();
        }
        scalings += 1;
    }
    scalings
}

/// The polynomial with these values at 0, 1, 2 and so on, by Newton's forward differences.
pub fn interpolate(field: Field, mut values: Vec<Residue>) -> Vec<Residue> {
    let length = values.len();
    let mut factorial = field.one();
    for order in 1..length {
        for i in (order..length).rev() {
            values[i] = field.sub(values[i], values[i - 1]);
        }
    }
    for (order, difference) in values.iter_mut().enumerate().skip(1) {
        factorial = field.mul(factorial, field.residue(order as i64));
        *difference = field.div(*difference, factorial);
    }
    // Horner's rule expands c_0 + x (c_1 + (x - 1) (c_2 + ...)) from the inside.
    for node in (1..length).rev() {
        let x = field.residue(node as i64);
        for i in node..length - 1 {
            values[i] = field.sub(values[i], field.mul(x, values[i + 1]));
        }
    }
    values
}
