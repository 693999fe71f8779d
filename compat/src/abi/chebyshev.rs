//! `mps_chebyshev_poly`. Whatever its declared structure, it takes coefficients of any type.

use std::ffi::{c_int, c_long};

use gmp_mpfr_sys::gmp::mpq_t;
use pwpoly::{Complex, Real};

use super::Outcome;
use super::callbacks::Base;
use super::context::{Handle, guard};
use super::definition::Kind;
use super::memory::{given, given_rationals};
use super::polynomial::{Numbers, Polynomial, hand_over};
use crate::numbers::Mpc;

#[unsafe(no_mangle)]
extern "C" fn mps_chebyshev_poly_new(ctx: Handle, degree: c_int, structure: c_int) -> *mut Base {
    hand_over(ctx, || Polynomial::zero(Kind::Chebyshev, degree, structure))
}

unsafe fn set(f: *mut Base, index: c_int, value: Complex<Real>, numbers: Numbers) -> Outcome {
    unsafe { Polynomial::expect(f, Kind::Chebyshev) }?.set_coeff(index.into(), value, numbers)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_chebyshev_poly_set_coefficient_i(
    ctx: Handle,
    f: *mut Base,
    index: c_int,
    re: c_long,
    im: c_long,
) {
    let value = Complex::new(re.into(), im.into());
    guard(ctx, || unsafe { set(f, index, value, Numbers::Integer) });
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_chebyshev_poly_set_coefficient_q(
    ctx: Handle,
    f: *mut Base,
    index: c_int,
    re: *const mpq_t,
    im: *const mpq_t,
) {
    guard(ctx, || unsafe {
        set(f, index, given_rationals(re, im)?, Numbers::Rational)
    });
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_chebyshev_poly_set_coefficient_f(
    ctx: Handle,
    f: *mut Base,
    index: c_int,
    value: *const Mpc,
) {
    guard(ctx, || unsafe {
        let value = given(value, "the coefficient")?.to_exact()?;
        set(f, index, value, Numbers::Float)
    });
}
