//! Guesses how many roots a sector's disc holds, so that the search knows when it has them all.

use crate::arith::{ComplexLanes, Doubles, Lanes, Simd};

/// The number of roots in the unit disc of the polynomial in each lane, by the test of Schur and
/// Cohn, or NaN where that breaks down. Overwrites the terms.
#[inline(always)]
pub fn in_unit_disc<S: Simd>(terms: &mut [ComplexLanes<S>]) -> Lanes<S> {
    let (zero, one) = (terms[0].re.constant(0.0), terms[0].re.constant(1.0));
    let (mut count, mut sign) = (zero, one);
    for degree in (1..terms.len()).rev() {
        // Subtracting k times the reflected polynomial lowers the degree. By Rouché's theorem the
        // result has the count of the polynomial if |k| < 1, and that of the reflection otherwise.
        let k = -(terms[degree] * terms[0]).times(one / terms[0].norm());
        for low in 0..=degree / 2 {
            let (a, b) = (terms[low], terms[degree - low]);
            terms[low] = k.mul_add(b.conj(), a);
            terms[degree - low] = k.mul_add(a.conj(), b);
        }
        count = k
            .norm()
            .if_below(one, count, sign.fma(one.constant(degree as f64), count));
        sign = k.norm().if_below(one, sign, -sign);
    }
    count + zero * terms[0].size()
}
