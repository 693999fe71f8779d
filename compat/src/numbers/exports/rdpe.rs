//! The `rdpe_` helpers.

use std::ffi::{c_int, c_long, c_ulong};

use super::{Operand, entries, swap, write};
use crate::numbers::Rdpe;
use crate::numbers::power::power;

#[unsafe(no_mangle)]
static rdpe_zero: Rdpe = Rdpe::ZERO;
#[unsafe(no_mangle)]
static rdpe_one: Rdpe = Rdpe::ONE;
#[unsafe(no_mangle)]
static rdpe_maxd: Rdpe = Rdpe {
    m: 0.5,
    e: f64::MAX_EXP as i64,
};
#[unsafe(no_mangle)]
static rdpe_mind: Rdpe = Rdpe {
    m: 0.5,
    e: f64::MIN_EXP as i64,
};
#[unsafe(no_mangle)]
static RDPE_MAX: Rdpe = Rdpe::MAX;
#[unsafe(no_mangle)]
static RDPE_MIN: Rdpe = Rdpe::MIN;
#[unsafe(no_mangle)]
static RDPE_BIG: Rdpe = Rdpe {
    m: 0.5,
    e: (1 << 53) - 1,
};

operations! {
    rdpe_clear() -> Rdpe { Rdpe::ZERO }
    rdpe_set(x: *const Rdpe) -> Rdpe { x }
    rdpe_set_d(d: f64) -> Rdpe { d.into() }
    rdpe_set_2dl(m: f64, e: c_long) -> Rdpe { Rdpe::new(m, e.into()) }
    rdpe_set_dl(m: f64, e: c_long) -> Rdpe { Rdpe::from_decimal(m, e) }

    rdpe_neg, rdpe_neg_eq(x: *const Rdpe) -> Rdpe { -x }
    rdpe_abs, rdpe_abs_eq(x: *const Rdpe) -> Rdpe { x.abs() }
    rdpe_inv, rdpe_inv_eq(x: *const Rdpe) -> Rdpe { Rdpe::ONE / x }
    rdpe_sqr, rdpe_sqr_eq(x: *const Rdpe) -> Rdpe { x * x }
    rdpe_sqrt, rdpe_sqrt_eq(x: *const Rdpe) -> Rdpe { x.sqrt() }
    rdpe_add, rdpe_add_eq(x: *const Rdpe, y: *const Rdpe) -> Rdpe { x + y }
    rdpe_sub, rdpe_sub_eq(x: *const Rdpe, y: *const Rdpe) -> Rdpe { x - y }
    rdpe_mul, rdpe_mul_eq(x: *const Rdpe, y: *const Rdpe) -> Rdpe { x * y }
    rdpe_div, rdpe_div_eq(x: *const Rdpe, y: *const Rdpe) -> Rdpe { x / y }
    rdpe_add_d, rdpe_add_eq_d(x: *const Rdpe, d: f64) -> Rdpe { x + d.into() }
    rdpe_sub_d, rdpe_sub_eq_d(x: *const Rdpe, d: f64) -> Rdpe { x - d.into() }
    rdpe_mul_d, rdpe_mul_eq_d(x: *const Rdpe, d: f64) -> Rdpe { x * d.into() }
    rdpe_div_d, rdpe_div_eq_d(x: *const Rdpe, d: f64) -> Rdpe { x / d.into() }
    rdpe_mul_2exp, rdpe_mul_eq_2exp(x: *const Rdpe, shift: c_ulong) -> Rdpe {
        x.scale(shift.into())
    }
    rdpe_div_2exp, rdpe_div_eq_2exp(x: *const Rdpe, shift: c_ulong) -> Rdpe {
        x.scale(-i128::from(shift))
    }
    rdpe_pow_si, rdpe_pow_eq_si(x: *const Rdpe, n: c_long) -> Rdpe { power(x, n, Rdpe::ONE) }
}

queries! {
    rdpe_get_d(x: *const Rdpe) -> f64 { x.to_f64() }
    rdpe_log(x: *const Rdpe) -> f64 { x.ln() }
    rdpe_log10(x: *const Rdpe) -> f64 { x.log10() }
    rdpe_eq_zero(x: *const Rdpe) -> c_int { x.is_zero() }
    rdpe_eq(x: *const Rdpe, y: *const Rdpe) -> c_int { x == y }
    rdpe_ne(x: *const Rdpe, y: *const Rdpe) -> c_int { x != y }
    rdpe_lt(x: *const Rdpe, y: *const Rdpe) -> c_int { x < y }
    rdpe_le(x: *const Rdpe, y: *const Rdpe) -> c_int { x <= y }
    rdpe_gt(x: *const Rdpe, y: *const Rdpe) -> c_int { x > y }
    rdpe_ge(x: *const Rdpe, y: *const Rdpe) -> c_int { x >= y }
    rdpe_cmp(x: *const Rdpe, y: *const Rdpe) -> c_int { compare(x, y) }
    rdpe_sgn(x: *const Rdpe) -> c_int { compare(x, Rdpe::ZERO) }
}

fn compare(x: Rdpe, y: Rdpe) -> c_int {
    x.partial_cmp(&y).map_or(0, |order| order as c_int)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rdpe_get_2dl(m: *mut f64, e: *mut c_long, x: *const Rdpe) {
    if let Some(x) = x.load(0) {
        write(m, x.m);
        write(e, x.e);
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rdpe_get_dl(m: *mut f64, e: *mut c_long, x: *const Rdpe) {
    if let Some((mantissa, exponent)) = x.load(0).map(Rdpe::to_decimal) {
        write(m, mantissa);
        write(e, exponent);
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rdpe_swap(x: *mut Rdpe, y: *mut Rdpe) {
    swap(x, y);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rdpe_vinit(array: *mut Rdpe, count: c_long) {
    entries(array, count).for_each(|entry| entry.write(Rdpe::ZERO));
}
