//! Horner's rule in every lane. The coefficient of `t^p` passes through at most `p + 1` operations.

use super::Arithmetic;

/// Sets `value` to `Σ terms[p] t^p`.
#[inline(always)]
pub fn value<A: Arithmetic>(ar: A, terms: &[A::Pack], t: &A::Pack, value: &mut A::Pack) {
    let (last, rest) = terms.split_last().expect("a polynomial has a term");
    value.clone_from(last);
    for term in rest.iter().rev() {
        ar.mul_add(value, t, term);
    }
}

/// Like [`value`] for several polynomials of one length, whose steps overlap in the processor.
#[inline(always)]
pub fn values<'a, A: Arithmetic>(
    ar: A,
    terms: impl Fn(usize) -> &'a [A::Pack],
    points: &[A::Pack],
    values: &mut [A::Pack],
) {
    let last = terms(0).len() - 1;
    for (index, value) in values.iter_mut().enumerate() {
        value.clone_from(&terms(index)[last]);
    }
    for p in (0..last).rev() {
        for (index, (value, t)) in values.iter_mut().zip(points).enumerate() {
            ar.mul_add(value, t, &terms(index)[p]);
        }
    }
}

/// Sets the pair to `Σ terms[p] t^p` and its derivative.
#[inline(always)]
pub fn value_and_slope<A: Arithmetic>(
    ar: A,
    terms: &[A::Pack],
    t: &A::Pack,
    [value, slope]: &mut [A::Pack; 2],
) {
    ar.splat(value, &ar.real(0.0), 0);
    slope.clone_from(value);
    for term in terms.iter().rev() {
        ar.mul_add(slope, t, value);
        ar.mul_add(value, t, term);
    }
}
