//! `mps_monomial_poly`. Coefficients of all types can be mixed, and each is kept exactly.

use std::ffi::{c_char, c_int, c_long, c_longlong};

use gmp_mpfr_sys::gmp::{self, mpq_t};
use pwpoly::{Complex, Real};

use super::Outcome;
use super::callbacks::Base;
use super::context::{Context, Handle, guard};
use super::definition::Kind;
use super::evaluate::rounded;
use super::memory::{given, given_mut, given_rationals, given_text, store};
use super::polynomial::{Numbers, Polynomial, UNKNOWN_STRUCTURE, hand_over, release};
use crate::numbers::{Cplx, Mpc};

#[unsafe(no_mangle)]
extern "C" fn mps_monomial_poly_new(ctx: Handle, degree: c_long) -> *mut Base {
    hand_over(ctx, || {
        Polynomial::zero(Kind::Monomial, degree, UNKNOWN_STRUCTURE)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_monomial_poly_free(ctx: *const Context, f: *mut Base) {
    unsafe { release(ctx, f) }
}

unsafe fn set(f: *mut Base, power: i64, value: Complex<Real>, numbers: Numbers) -> Outcome {
    unsafe { Polynomial::expect(f, Kind::Monomial) }?.set_coeff(power, value, numbers)
}

unsafe fn get(f: *const Base, power: c_int) -> Outcome<Complex<Real>> {
    let f = unsafe { Polynomial::expect(f, Kind::Monomial) }?;
    f.with(|content| {
        Ok(content
            .definition
            .coeff(power.into())?
            .map(|x| Real::clone(x)))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_monomial_poly_set_coefficient_int(
    ctx: Handle,
    f: *mut Base,
    power: c_long,
    re: c_longlong,
    im: c_longlong,
) {
    let value = Complex::new(re.into(), im.into());
    guard(ctx, || unsafe { set(f, power, value, Numbers::Integer) });
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_monomial_poly_set_coefficient_d(
    ctx: Handle,
    f: *mut Base,
    power: c_long,
    re: f64,
    im: f64,
) {
    guard(ctx, || unsafe {
        set(f, power, Cplx::new(re, im).to_exact()?, Numbers::Float)
    });
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_monomial_poly_set_coefficient_q(
    ctx: Handle,
    f: *mut Base,
    power: c_long,
    re: *const mpq_t,
    im: *const mpq_t,
) {
    guard(ctx, || unsafe {
        set(f, power, given_rationals(re, im)?, Numbers::Rational)
    });
}

/// Null stands for zero.
#[unsafe(no_mangle)]
unsafe extern "C" fn mps_monomial_poly_set_coefficient_s(
    ctx: Handle,
    f: *mut Base,
    power: c_int,
    re: *const c_char,
    im: *const c_char,
) {
    let part = |text| match unsafe { given_text(text, "") } {
        Ok(text) => text.to_string_lossy().trim().parse(),
        Err(_) => Ok(Real::ZERO),
    };
    guard(ctx, || {
        let value = Complex::new(part(re)?, part(im)?);
        unsafe { set(f, power.into(), value, Numbers::Rational) }
    });
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_monomial_poly_set_coefficient_f(
    ctx: Handle,
    f: *mut Base,
    power: c_long,
    value: *const Mpc,
) {
    guard(ctx, || {
        let f = unsafe { Polynomial::expect(f, Kind::Monomial) }?;
        let value = unsafe { given(value, "the coefficient") }?;
        f.set_coeff(power, value.to_exact()?, Numbers::Float)?;
        if power == 0 {
            f.with(|content| content.precision = value.precision());
        }
        Ok(())
    });
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_monomial_poly_get_precision(ctx: Handle, f: *const Base) -> c_long {
    let f = guard(ctx, || unsafe { Polynomial::expect(f, Kind::Monomial) });
    f.map_or(0, |f| f.with(|content| content.precision as c_long))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_monomial_poly_get_coefficient_d(
    ctx: Handle,
    f: *const Base,
    power: c_int,
    value: *mut Cplx,
) {
    let nearest = guard(ctx, || {
        let Complex { re, im } = &unsafe { get(f, power) }?;
        Ok(Cplx::enclosing(&rounded(Complex::new(re, im), 128)).0)
    });
    unsafe { store(value, nearest.unwrap_or(Cplx::new(f64::NAN, f64::NAN))) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_monomial_poly_get_coefficient_q(
    ctx: Handle,
    f: *const Base,
    power: c_int,
    re: *mut mpq_t,
    im: *mut mpq_t,
) {
    guard(ctx, || unsafe {
        let value = get(f, power)?;
        for (target, part) in [(re, value.re), (im, value.im)] {
            gmp::mpq_set(
                given_mut(target, "the rational")?,
                part.to_rational()?.as_raw(),
            );
        }
        Ok(())
    });
}
