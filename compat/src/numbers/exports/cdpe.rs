//! The `cdpe_` helpers.

use std::ffi::{c_int, c_long, c_ulong};

use super::{Operand, entries, swap, write};
use crate::numbers::power::power;
use crate::numbers::{Cdpe, Cplx, Rdpe};

#[unsafe(no_mangle)]
static cdpe_zero: Cdpe = Cdpe::ZERO;
#[unsafe(no_mangle)]
static cdpe_one: Cdpe = Cdpe::ONE;
#[unsafe(no_mangle)]
static cdpe_i: Cdpe = Cdpe::new(Rdpe::ZERO, Rdpe::ONE);

operations! {
    cdpe_clear() -> Cdpe { Cdpe::ZERO }
    cdpe_set(z: *const Cdpe) -> Cdpe { z }
    cdpe_set_d(re: f64, im: f64) -> Cdpe { Cplx::new(re, im).into() }
    cdpe_set_x(z: *const Cplx) -> Cdpe { z.into() }
    cdpe_set_e(re: *const Rdpe, im: *const Rdpe) -> Cdpe { Cdpe::new(re, im) }
    cdpe_set_2dl(re_m: f64, re_e: c_long, im_m: f64, im_e: c_long) -> Cdpe {
        Cdpe::new(Rdpe::new(re_m, re_e.into()), Rdpe::new(im_m, im_e.into()))
    }
    cdpe_get_x(z: *const Cdpe) -> Cplx { z.to_cplx() }

    cdpe_mod(z: *const Cdpe) -> Rdpe { z.modulus() }
    cdpe_smod(z: *const Cdpe) -> Rdpe { z.norm() }
    cdpe_neg, cdpe_neg_eq(z: *const Cdpe) -> Cdpe { -z }
    cdpe_con, cdpe_con_eq(z: *const Cdpe) -> Cdpe { z.conjugate() }
    cdpe_inv, cdpe_inv_eq(z: *const Cdpe) -> Cdpe { Cdpe::ONE / z }
    cdpe_sqr, cdpe_sqr_eq(z: *const Cdpe) -> Cdpe { z * z }
    cdpe_add, cdpe_add_eq(z: *const Cdpe, w: *const Cdpe) -> Cdpe { z + w }
    cdpe_sub, cdpe_sub_eq(z: *const Cdpe, w: *const Cdpe) -> Cdpe { z - w }
    cdpe_mul, cdpe_mul_eq(z: *const Cdpe, w: *const Cdpe) -> Cdpe { z * w }
    cdpe_div, cdpe_div_eq(z: *const Cdpe, w: *const Cdpe) -> Cdpe { z / w }
    cdpe_mul_d, cdpe_mul_eq_d(z: *const Cdpe, d: f64) -> Cdpe { z.map(|part| part * d.into()) }
    cdpe_div_d, cdpe_div_eq_d(z: *const Cdpe, d: f64) -> Cdpe { z.map(|part| part / d.into()) }
    cdpe_mul_e, cdpe_mul_eq_e(z: *const Cdpe, x: *const Rdpe) -> Cdpe { z.map(|part| part * x) }
    cdpe_div_e, cdpe_div_eq_e(z: *const Cdpe, x: *const Rdpe) -> Cdpe { z.map(|part| part / x) }
    cdpe_mul_2exp, cdpe_mul_eq_2exp(z: *const Cdpe, shift: c_ulong) -> Cdpe {
        z.map(|part| part.scale(shift.into()))
    }
    cdpe_div_2exp, cdpe_div_eq_2exp(z: *const Cdpe, shift: c_ulong) -> Cdpe {
        z.map(|part| part.scale(-i128::from(shift)))
    }
    cdpe_pow_si, cdpe_pow_eq_si(z: *const Cdpe, n: c_long) -> Cdpe { power(z, n, Cdpe::ONE) }
}

queries! {
    cdpe_eq_zero(z: *const Cdpe) -> c_int { z == Cdpe::ZERO }
    cdpe_eq(z: *const Cdpe, w: *const Cdpe) -> c_int { z == w }
    cdpe_ne(z: *const Cdpe, w: *const Cdpe) -> c_int { z != w }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn cdpe_get_d(re: *mut f64, im: *mut f64, z: *const Cdpe) {
    if let Some(z) = z.load(0) {
        write(re, z.r.to_f64());
        write(im, z.i.to_f64());
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn cdpe_get_e(re: *mut Rdpe, im: *mut Rdpe, z: *const Cdpe) {
    if let Some(z) = z.load(0) {
        write(re, z.r);
        write(im, z.i);
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn cdpe_swap(x: *mut Cdpe, y: *mut Cdpe) {
    swap(x, y);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn cdpe_vinit(array: *mut Cdpe, count: c_long) {
    entries(array, count).for_each(|entry| entry.write(Cdpe::ZERO));
}
