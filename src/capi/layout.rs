//! Stops the build if Rust and the C compiler disagree about a struct that the host passes us.

use std::mem::offset_of;

use gmp_mpfr_sys::gmp::{limb_t, mpq_t, mpz_t};
use gmp_mpfr_sys::mpfr::mpfr_t;

/// The alignment and size of a struct, then the offset and size of each field.
type Layout = &'static [(usize, usize)];

// The output of `layout_probe.c`.
include!(concat!(env!("OUT_DIR"), "/c_layouts.rs"));

macro_rules! layout {
    ($type:ty: $($field:ident),+) => {
        &[
            (align_of::<$type>(), size_of::<$type>()),
            $((offset_of!($type, $field), field_size(|x: &$type| &x.$field))),+
        ]
    };
}

const fn field_size<Struct, Field>(_: fn(&Struct) -> &Field) -> usize {
    size_of::<Field>()
}

const fn same(a: &[(usize, usize)], b: &[(usize, usize)]) -> bool {
    match (a, b) {
        ([x, a @ ..], [y, b @ ..]) => x.0 == y.0 && x.1 == y.1 && same(a, b),
        _ => a.is_empty() && b.is_empty(),
    }
}

const _: () = {
    assert!(same(C_MPZ, layout!(mpz_t: alloc, size, d)));
    assert!(same(C_MPQ, layout!(mpq_t: num, den)));
    assert!(same(C_MPFR, layout!(mpfr_t: prec, sign, exp, d)));
    assert!(C_LIMB_BYTES == size_of::<limb_t>());
};

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_view_is_caught() {
        // The narrow exponent moves nothing, so only the size of the field gives it away.
        #[repr(C)]
        struct NarrowExponent {
            prec: i64,
            sign: i32,
            padding: i32,
            exp: i32,
            d: *mut limb_t,
        }
        assert!(!same(C_MPFR, layout!(NarrowExponent: prec, sign, exp, d)));
        assert!(!same(C_MPZ, layout!(mpz_t: size, alloc, d)));
        assert!(!same(C_MPQ, layout!(mpq_t: num)));
    }
}
