//! The transpose of a square of doubles, in registers.
#![allow(unsafe_code)]

use super::{Lanes, MOST_LANES, Simd};

impl<S: Simd> Lanes<S> {
    /// Exchanges lane `j` of row `i` with lane `i` of row `j`, in the first `COUNT` rows.
    #[inline(always)]
    pub fn transpose(rows: &mut [Self; MOST_LANES]) {
        #[cfg(target_arch = "x86_64")]
        {
            use std::any::TypeId;
            if TypeId::of::<S>() == TypeId::of::<pulp::x86::V4>() {
                // SAFETY: a `V4` exists only on a processor with AVX-512.
                return unsafe { x86::eight(rows) };
            }
            if TypeId::of::<S>() == TypeId::of::<pulp::x86::V3>() {
                // SAFETY: a `V3` exists only on a processor with AVX.
                return unsafe { x86::four(rows) };
            }
        }
        for i in 0..Self::COUNT {
            for j in 0..i {
                let (above, below) = (rows[j].get(i), rows[i].get(j));
                rows[i].set(j, above);
                rows[j].set(i, below);
            }
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use bytemuck::cast;

    use super::{Lanes, Simd};

    #[inline(always)]
    pub unsafe fn eight<S: Simd>(rows: &mut [Lanes<S>; 8]) {
        for distance in [1, 2, 4] {
            for pair in 0..4 {
                let i = pair / distance * 2 * distance + pair % distance;
                let (a, b) = (cast(rows[i].values), cast(rows[i + distance].values));
                // SAFETY: the caller has AVX-512.
                let (low, high) = unsafe {
                    match distance {
                        1 => (_mm512_unpacklo_pd(a, b), _mm512_unpackhi_pd(a, b)),
                        _ => (
                            _mm512_shuffle_f64x2::<0b10_00_10_00>(a, b),
                            _mm512_shuffle_f64x2::<0b11_01_11_01>(a, b),
                        ),
                    }
                };
                (rows[i].values, rows[i + distance].values) = (cast(low), cast(high));
            }
        }
    }

    #[inline(always)]
    pub unsafe fn four<S: Simd>(rows: &mut [Lanes<S>; 8]) {
        for (i, distance) in [(0, 1), (2, 1), (0, 2), (1, 2)] {
            let (a, b) = (cast(rows[i].values), cast(rows[i + distance].values));
            // SAFETY: the caller has AVX.
            let (low, high) = unsafe {
                match distance {
                    1 => (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b)),
                    _ => (
                        _mm256_permute2f128_pd::<0x20>(a, b),
                        _mm256_permute2f128_pd::<0x31>(a, b),
                    ),
                }
            };
            (rows[i].values, rows[i + distance].values) = (cast(low), cast(high));
        }
    }
}
