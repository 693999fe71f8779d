//! The `cplx_` helpers.

use std::ffi::{c_int, c_long};

use super::{Operand, entries, swap, write};
use crate::numbers::Cplx;
use crate::numbers::power::power;

#[unsafe(no_mangle)]
static cplx_zero: Cplx = Cplx::ZERO;
#[unsafe(no_mangle)]
static cplx_one: Cplx = Cplx::ONE;
#[unsafe(no_mangle)]
static cplx_i: Cplx = Cplx::new(0.0, 1.0);

operations! {
    cplx_clear() -> Cplx { Cplx::ZERO }
    cplx_set(z: *const Cplx) -> Cplx { z }
    cplx_set_d(re: f64, im: f64) -> Cplx { Cplx::new(re, im) }

    cplx_neg, cplx_neg_eq(z: *const Cplx) -> Cplx { -z }
    cplx_con, cplx_con_eq(z: *const Cplx) -> Cplx { z.conjugate() }
    cplx_inv, cplx_inv_eq(z: *const Cplx) -> Cplx { Cplx::ONE / z }
    cplx_sqr, cplx_sqr_eq(z: *const Cplx) -> Cplx { z * z }
    cplx_add, cplx_add_eq(z: *const Cplx, w: *const Cplx) -> Cplx { z + w }
    cplx_sub, cplx_sub_eq(z: *const Cplx, w: *const Cplx) -> Cplx { z - w }
    cplx_mul, cplx_mul_eq(z: *const Cplx, w: *const Cplx) -> Cplx { z * w }
    cplx_div, cplx_div_eq(z: *const Cplx, w: *const Cplx) -> Cplx { z / w }
    cplx_mul_d, cplx_mul_eq_d(z: *const Cplx, d: f64) -> Cplx { z.map(|part| part * d) }
    cplx_div_d, cplx_div_eq_d(z: *const Cplx, d: f64) -> Cplx { z.map(|part| part / d) }
    cplx_pow_si, cplx_pow_eq_si(z: *const Cplx, n: c_long) -> Cplx { power(z, n, Cplx::ONE) }
}

queries! {
    cplx_mod(z: *const Cplx) -> f64 { z.modulus() }
    cplx_smod(z: *const Cplx) -> f64 { z.norm() }
    cplx_eq_zero(z: *const Cplx) -> c_int { z == Cplx::ZERO }
    cplx_eq(z: *const Cplx, w: *const Cplx) -> c_int { z == w }
    cplx_ne(z: *const Cplx, w: *const Cplx) -> c_int { z != w }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn cplx_get_d(re: *mut f64, im: *mut f64, z: *const Cplx) {
    if let Some(z) = z.load(0) {
        write(re, z.r);
        write(im, z.i);
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn cplx_swap(x: *mut Cplx, y: *mut Cplx) {
    swap(x, y);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn cplx_vinit(array: *mut Cplx, count: c_long) {
    entries(array, count).for_each(|entry| entry.write(Cplx::ZERO));
}
