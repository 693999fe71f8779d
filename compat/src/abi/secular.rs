//! `mps_secular_equation`: `Σ a_i / (x - b_i) = 1`, with weights `a_i` and poles `b_i`.

use std::ffi::{c_int, c_ulong};

use gmp_mpfr_sys::gmp::mpq_t;
use pwpoly::{Complex, Real};

use super::Outcome;
use super::callbacks::Base;
use super::context::{Context, Handle, guard};
use super::definition::{Kind, checked_degree};
use super::memory::{given, given_array, given_rationals};
use super::polynomial::{Numbers, Polynomial, UNKNOWN_STRUCTURE, hand_over, release};
use crate::numbers::{Cplx, Mpc};

fn set(
    f: &Polynomial,
    index: i64,
    [weight, pole]: [Complex<Real>; 2],
    numbers: Numbers,
) -> Outcome {
    f.widen_structure(numbers, !(weight.im.is_zero() && pole.im.is_zero()));
    f.with(|content| content.definition.set_term(index, weight, pole))
}

#[unsafe(no_mangle)]
extern "C" fn mps_secular_equation_new_raw(ctx: Handle, degree: c_ulong) -> *mut Base {
    hand_over(ctx, || {
        Polynomial::zero(Kind::Secular, degree, UNKNOWN_STRUCTURE)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_secular_equation_new(
    ctx: Handle,
    weights: *const Cplx,
    poles: *const Cplx,
    degree: c_ulong,
) -> *mut Base {
    hand_over(ctx, || {
        let length = checked_degree(degree)?;
        let weights = unsafe { given_array(weights, length, "the array of weights") }?;
        let poles = unsafe { given_array(poles, length, "the array of poles") }?;
        let f = Polynomial::zero(Kind::Secular, degree, UNKNOWN_STRUCTURE)?;
        for (index, (weight, pole)) in (0..).zip(weights.iter().zip(poles)) {
            set(
                &f,
                index,
                [weight.to_exact()?, pole.to_exact()?],
                Numbers::Float,
            )?;
        }
        Ok(f)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_secular_equation_free(ctx: *const Context, f: *mut Base) {
    unsafe { release(ctx, f) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_secular_equation_set_coefficient_q(
    ctx: Handle,
    f: *mut Base,
    index: c_int,
    weight_re: *const mpq_t,
    weight_im: *const mpq_t,
    pole_re: *const mpq_t,
    pole_im: *const mpq_t,
) {
    guard(ctx, || unsafe {
        let f = Polynomial::expect(f, Kind::Secular)?;
        let weight = given_rationals(weight_re, weight_im)?;
        let pole = given_rationals(pole_re, pole_im)?;
        set(&f, index.into(), [weight, pole], Numbers::Rational)
    });
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_secular_equation_set_coefficient_f(
    ctx: Handle,
    f: *mut Base,
    index: c_int,
    weight: *const Mpc,
    pole: *const Mpc,
) {
    guard(ctx, || unsafe {
        let f = Polynomial::expect(f, Kind::Secular)?;
        let weight = given(weight, "the weight")?.to_exact()?;
        let pole = given(pole, "the pole")?.to_exact()?;
        set(&f, index.into(), [weight, pole], Numbers::Float)
    });
}
