//! The `mpc_` and `mpf_` helpers.

use std::ffi::{c_int, c_long, c_ulong};

use gmp_mpfr_sys::gmp::{self, mpq_t, mpz_t};
use rug::Integer;

use super::{entries, swap, write};
use crate::numbers::power::power;
use crate::numbers::{Cdpe, Cplx, Mpc, Mpf, Rdpe};

operations! {
    mpf_set_2dl(m: f64, e: c_long) -> Mpf { Rdpe::new(m, e.into()).into() }
    mpf_set_rdpe(x: *const Rdpe) -> Mpf { x.into() }
    mpf_get_rdpe(x: *const Mpf) -> Rdpe { x.to_rdpe() }

    mpc_set(z: *const Mpc) -> Mpc { z }
    mpc_set_d(re: f64, im: f64) -> Mpc { Mpc::from_parts(re, im) }
    mpc_set_si(re: c_long, im: c_long) -> Mpc { gaussian(re, im) }
    mpc_set_ui(re: c_ulong, im: c_ulong) -> Mpc { gaussian(re, im) }
    mpc_set_z(re: *const mpz_t, im: *const mpz_t) -> Mpc { Mpc::from_parts(re, im) }
    mpc_set_q(re: *const mpq_t, im: *const mpq_t) -> Mpc { Mpc::from_parts(re, im) }
    mpc_set_f(re: *const Mpf, im: *const Mpf) -> Mpc { Mpc::from_parts(re, im) }
    mpc_set_cplx(z: *const Cplx) -> Mpc { Cdpe::from(z).into() }
    mpc_set_cdpe(z: *const Cdpe) -> Mpc { z.into() }
    mpc_get_cplx(z: *const Mpc) -> Cplx { z.to_cdpe().to_cplx() }
    mpc_get_cdpe(z: *const Mpc) -> Cdpe { z.to_cdpe() }

    mpc_mod(z: *const Mpc) -> Mpf { z.norm().sqrt() }
    mpc_smod(z: *const Mpc) -> Mpf { z.norm() }
    mpc_rmod(z: *const Mpc) -> Rdpe { z.to_cdpe().modulus() }
    mpc_neg(z: *const Mpc) -> Mpc { -z }
    mpc_con(z: *const Mpc) -> Mpc { z.conjugate() }
    mpc_inv(z: *const Mpc) -> Mpc { gaussian(1, 0) / z }
    mpc_sqr(z: *const Mpc) -> Mpc { z.clone() * z }
    mpc_add(z: *const Mpc, w: *const Mpc) -> Mpc { z + w }
    mpc_sub(z: *const Mpc, w: *const Mpc) -> Mpc { z - w }
    mpc_mul(z: *const Mpc, w: *const Mpc) -> Mpc { z * w }
    mpc_div(z: *const Mpc, w: *const Mpc) -> Mpc { z / w }
    mpc_add_f(z: *const Mpc, x: *const Mpf) -> Mpc { Mpc::from_parts(&z.r + &x, z.i) }
    mpc_sub_f(z: *const Mpc, x: *const Mpf) -> Mpc { Mpc::from_parts(&z.r - &x, z.i) }
    mpc_mul_f(z: *const Mpc, x: *const Mpf) -> Mpc { z.map(|part| part * &x) }
    mpc_div_f(z: *const Mpc, x: *const Mpf) -> Mpc { z.map(|part| part / &x) }
    mpc_add_ui(z: *const Mpc, re: c_ulong, im: c_ulong) -> Mpc { z + gaussian(re, im) }
    mpc_sub_ui(z: *const Mpc, re: c_ulong, im: c_ulong) -> Mpc { z - gaussian(re, im) }
    mpc_mul_ui(z: *const Mpc, n: c_ulong) -> Mpc { z.map(|part| part * &Integer::from(n).into()) }
    mpc_div_ui(z: *const Mpc, n: c_ulong) -> Mpc { z.map(|part| part / &Integer::from(n).into()) }
    mpc_mul_2exp(z: *const Mpc, shift: c_ulong) -> Mpc { z.map(|part| part.scale(shift.into())) }
    mpc_div_2exp(z: *const Mpc, shift: c_ulong) -> Mpc {
        z.map(|part| part.scale(-i128::from(shift)))
    }
    mpc_pow_si(z: *const Mpc, n: c_long) -> Mpc { power(z, n, gaussian(1, 0)) }
}

queries! {
    mpc_eq_zero(z: *const Mpc) -> c_int { z.r.is_zero() && z.i.is_zero() }
    mpc_eq_one(z: *const Mpc) -> c_int { z == gaussian(1, 0) }
    mpc_eq(z: *const Mpc, w: *const Mpc, bits: c_ulong) -> c_int {
        same_leading_bits(&z.r, &w.r, bits) && same_leading_bits(&z.i, &w.i, bits)
    }
}

fn gaussian<T: Into<Integer>>(re: T, im: T) -> Mpc {
    Mpc::from_parts(re.into(), im.into())
}

unsafe fn same_leading_bits(x: &Mpf, y: &Mpf, bits: u64) -> bool {
    gmp::mpf_eq(x.as_raw(), y.as_raw(), bits.min(2 * Mpf::MAX_BITS)) != 0
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mpf_get_2dl(m: *mut f64, e: *mut c_long, x: *const Mpf) {
    if let Some(x) = x.as_ref().map(Mpf::to_rdpe) {
        write(m, x.m);
        write(e, x.e);
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mpc_init(z: *mut Mpc) {
    write(z, Mpc::new(gmp::mpf_get_default_prec()));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mpc_init2(z: *mut Mpc, bits: c_ulong) {
    write(z, Mpc::new(bits));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mpc_clear(z: *mut Mpc) {
    entries(z, 1).for_each(|entry| entry.drop_in_place());
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mpc_vinit(array: *mut Mpc, count: c_long) {
    entries(array, count).for_each(|entry| entry.write(Mpc::new(gmp::mpf_get_default_prec())));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mpc_vinit2(array: *mut Mpc, count: c_long, bits: c_long) {
    entries(array, count).for_each(|entry| entry.write(Mpc::new(bits.max(0) as u64)));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mpc_vclear(array: *mut Mpc, count: c_long) {
    entries(array, count).for_each(|entry| entry.drop_in_place());
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mpc_get_prec(z: *const Mpc) -> c_ulong {
    z.as_ref().map_or(0, Mpc::precision)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mpc_set_prec(z: *mut Mpc, bits: c_ulong) {
    if let Some(z) = z.as_mut() {
        z.set_precision(bits);
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mpc_swap(z: *mut Mpc, w: *mut Mpc) {
    swap(z, w);
}
