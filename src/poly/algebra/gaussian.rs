//! Polynomials over the Gaussian integers, and the exact test of a factorization.

use rug::{Complete, Integer};

use super::Factors;
use crate::arith::tens::bit_length;
use crate::{Complex, memory, watch};

/// The most bits in a polynomial whose coefficients are all given the same room.
pub const MAX_PACKED_BITS: i64 = 1 << 31;

pub type Gaussian = Complex<Integer>;

pub fn mul(a: &Gaussian, b: &Gaussian) -> Gaussian {
    watch::spend(64 * (a.re.as_limbs().len() + b.re.as_limbs().len()));
    Complex::new(
        (&a.re * &b.re).complete() - &a.im * &b.im,
        (&a.re * &b.im).complete() + &a.im * &b.re,
    )
}

/// A nonzero list without the rational integer that divides all of it.
pub fn primitive(mut list: Vec<Gaussian>) -> Vec<Gaussian> {
    let content = list
        .iter()
        .fold(Integer::new(), |content, z| content.gcd(&z.re).gcd(&z.im));
    for z in &mut list {
        z.re.div_exact_mut(&content);
        z.im.div_exact_mut(&content);
    }
    list
}

/// The least multiple whose leading coefficient is real. Unlike the least of all multiples, it
/// needs no gcd of Gaussian integers, and it is at most twice as long.
pub fn normalized(mut h: Vec<Gaussian>) -> Vec<Gaussian> {
    let leading = &h[h.len() - 1];
    if leading.im != 0 {
        let conjugate = Complex::new(leading.re.clone(), (-&leading.im).complete());
        h = h.iter().map(|z| mul(z, &conjugate)).collect();
    }
    primitive(h)
}

/// Whether `f` is a constant times the product, for factors with nonzero leading coefficients.
/// `None` if the test would take too much memory.
///
/// The claim is that `b f - a Π h^m` is zero, where `a / b` is the ratio of the leading
/// coefficients. If that polynomial vanishes at `2^slot`, then `2^slot` divides its lowest nonzero
/// coefficient. So one value decides, when the slot is wider than any coefficient can be.
pub fn is_product(f: &[Gaussian], factors: &Factors<Gaussian>) -> Option<bool> {
    let leading = product(factors, |h| h[h.len() - 1].clone());
    let ratio = primitive(vec![f[f.len() - 1].clone(), leading]);
    let (a, b) = (&ratio[0], &ratio[1]);

    let product_norm = product(factors, |h| Complex::new(norm(h), Integer::new())).re;
    let slot = bit_length(&(norm(&ratio) * (norm(f) + product_norm)));
    // The bound may be several times as long as the coefficients of `f`.
    if slot > 4 * MAX_PACKED_BITS / f.len() as i64 {
        return None;
    }
    memory::claim(memory::numbers(8 * f.len(), slot as u64));
    let value = |h: &[Gaussian]| packed(h, slot as usize);
    Some(mul(b, &value(f)) == mul(a, &product(factors, value)))
}

/// The sum of the sizes of all real and imaginary parts. It is submultiplicative.
fn norm(h: &[Gaussian]) -> Integer {
    h.iter().fold(Integer::new(), |sum, z| {
        sum + &*z.re.as_abs() + &*z.im.as_abs()
    })
}

/// `h(2^slot)`
fn packed(h: &[Gaussian], slot: usize) -> Gaussian {
    if let [constant] = h {
        return constant.clone();
    }
    let (low, high) = h.split_at(h.len() / 2);
    let shift = slot * low.len();
    let (low, high) = (packed(low, slot), packed(high, slot));
    Complex::new((high.re << shift) + low.re, (high.im << shift) + low.im)
}

/// `Π value(h)^m`, with the squarings shared among the factors.
fn product(factors: &Factors<Gaussian>, value: impl Fn(&[Gaussian]) -> Gaussian) -> Gaussian {
    let values: Vec<_> = factors.iter().map(|(h, m)| (value(h), *m)).collect();
    let one = || Complex::new(Integer::from(1), Integer::new());
    (0..usize::BITS).rev().fold(one(), |power, bit| {
        let odd = values.iter().filter(|(_, m)| m >> bit & 1 == 1);
        mul(
            &mul(&power, &power),
            &odd.fold(one(), |x, (y, _)| mul(&x, y)),
        )
    })
}
