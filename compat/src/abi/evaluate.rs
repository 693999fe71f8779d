//! The callbacks that give values and Newton's corrections. Their errors and radii are proved.
//!
//! A secular equation stands for its monic polynomial.

use std::ffi::c_long;

use pwpoly::{Complex, Disc, Options, Poly, Real};

use super::approximation::Approximation;
use super::callbacks::Base;
use super::context::{Handle, guard};
use super::memory::{given, given_mut, store};
use super::polynomial::Polynomial;
use super::{Boolean, Outcome, refuse};
use crate::numbers::{Cdpe, Cplx, Mpc, Mpf, Rdpe};

const DOUBLE_BITS: u64 = f64::MANTISSA_DIGITS as u64;
/// Far more than the relative error of the few operations on `Rdpe` that make a radius.
const SLACK: f64 = 1e-12;

unsafe fn monomials(f: *const Base) -> Outcome<Poly> {
    match unsafe { Polynomial::behind(f) } {
        Some(f) => (f.with(|content| content.definition.assemble()))?.to_monomial(),
        None => refuse("the polynomial was not made by this library"),
    }
}

fn value_at(f: &Poly, x: &Complex<Real>, bits: u64) -> Outcome<Disc> {
    let mut options = Options::default();
    options.set_bits(bits)?;
    let values = pwpoly::evaluate(f, std::slice::from_ref(x), &options)?;
    Ok(values.as_slice()[0].clone())
}

/// It fails without an error where doubles overflow, so that the caller can go on with `deval`.
pub unsafe extern "C" fn feval(
    ctx: Handle,
    f: *mut Base,
    x: *const Cplx,
    value: *mut Cplx,
    error: *mut f64,
) -> Boolean {
    let body = || unsafe {
        let (centre, radius) = match given(x, "the point")?.to_exact() {
            Ok(x) => Cplx::enclosing(&value_at(&monomials(f)?, &x, DOUBLE_BITS)?),
            Err(_) => (Cplx::new(f64::NAN, f64::NAN), f64::INFINITY),
        };
        store(value, centre);
        store(error, radius);
        Ok(radius.is_finite())
    };
    guard(ctx, body).unwrap_or(false).into()
}

pub unsafe extern "C" fn deval(
    ctx: Handle,
    f: *mut Base,
    x: *const Cdpe,
    value: *mut Cdpe,
    error: *mut Rdpe,
) -> Boolean {
    let body = || unsafe {
        let x = given(x, "the point")?.to_exact()?;
        let (centre, radius) = Cdpe::enclosing(&value_at(&monomials(f)?, &x, DOUBLE_BITS)?);
        store(value, centre);
        store(error, radius);
        Ok(())
    };
    guard(ctx, body).is_some().into()
}

pub unsafe extern "C" fn meval(
    ctx: Handle,
    f: *mut Base,
    x: *const Mpc,
    value: *mut Mpc,
    error: *mut Rdpe,
) -> Boolean {
    let body = || unsafe {
        let x = given(x, "the point")?;
        let (x, bits) = (x.to_exact()?, x.precision());
        let value = given_mut(value, "the value")?;
        let disc = value_at(&monomials(f)?, &x, bits.max(value.precision()))?;
        // The value keeps its precision, or a loop that reuses it would make it ever longer.
        value.assign(&centre_of(&disc));
        let cut = value
            .to_cdpe()
            .modulus()
            .scale(1 - i128::from(value.precision()));
        store(
            error,
            (Rdpe::from_radius(disc.radius) + cut) * Rdpe::from(1.0 + SLACK),
        );
        Ok(())
    };
    guard(ctx, body).is_some().into()
}

fn centre_of(disc: &Disc) -> Mpc {
    Mpc::from_parts(&disc.centre.re, &disc.centre.im)
}

struct NewtonStep {
    /// `f(x) / f'(x)`, or 0 if the derivative may vanish.
    correction: Mpc,
    /// A root is within this of `x`, which is at least `degree |f(x) / f'(x)|`.
    radius: Rdpe,
    /// Whether `f(x)` stands out from its error, so that the step is worth taking.
    again: bool,
}

fn newton_step(f: &Poly, x: &Complex<Real>, bits: u64) -> Outcome<NewtonStep> {
    let (value, slope) = (value_at(f, x, bits)?, value_at(&f.derivative()?, x, bits)?);
    let [(value_size, value_error), (slope_size, slope_error)] = [&value, &slope]
        .map(Cdpe::enclosing)
        .map(|(centre, radius)| (centre.modulus(), radius));
    let (up, down) = (Rdpe::from(1.0 + SLACK), Rdpe::from(1.0 - SLACK));
    let least_slope = slope_size * down - slope_error * up;
    if least_slope <= Rdpe::ZERO {
        return Ok(NewtonStep {
            correction: Mpc::new(bits),
            radius: Rdpe::MAX,
            again: false,
        });
    }
    let centre = |disc: &Disc| centre_of(disc).map(|part| part.with_precision(bits));
    let degree = Rdpe::from(f.degree().unwrap_or(0) as f64);
    Ok(NewtonStep {
        correction: centre(&value) / centre(&slope),
        radius: degree * (value_size + value_error) / least_slope * up,
        again: value_size > value_error.scale(1),
    })
}

pub unsafe extern "C" fn fnewton(
    ctx: Handle,
    f: *mut Base,
    guess: *mut Approximation,
    correction: *mut Cplx,
) {
    guard(ctx, || unsafe {
        let guess = given_mut(guess, "the approximation")?;
        let step = newton_step(&monomials(f)?, &guess.fvalue.to_exact()?, DOUBLE_BITS)?;
        store(correction, step.correction.to_cdpe().to_cplx());
        // The conversion errs only below the normal range, where the host may flush to zero.
        (guess.frad, guess.again) = (step.radius.to_f64().max(f64::MIN_POSITIVE), step.again);
        Ok(())
    });
}

pub unsafe extern "C" fn dnewton(
    ctx: Handle,
    f: *mut Base,
    guess: *mut Approximation,
    correction: *mut Cdpe,
) {
    guard(ctx, || unsafe {
        let guess = given_mut(guess, "the approximation")?;
        let step = newton_step(&monomials(f)?, &guess.dvalue.to_exact()?, DOUBLE_BITS)?;
        store(correction, step.correction.to_cdpe());
        (guess.drad, guess.again) = (step.radius, step.again);
        Ok(())
    });
}

pub unsafe extern "C" fn mnewton(
    ctx: Handle,
    f: *mut Base,
    guess: *mut Approximation,
    correction: *mut Mpc,
    bits: c_long,
) {
    guard(ctx, || unsafe {
        let guess = given_mut(guess, "the approximation")?;
        let bits = u64::try_from(bits).unwrap_or(0).max(DOUBLE_BITS);
        let step = newton_step(&monomials(f)?, &guess.mvalue.to_exact()?, bits)?;
        given_mut(correction, "the correction")?.assign(&step.correction);
        (guess.drad, guess.again) = (step.radius, step.again);
        Ok(())
    });
}

/// A disc around an exact number, with a centre of about `bits` bits.
pub fn rounded(z: Complex<&Real>, bits: u64) -> Disc {
    let (re, im) = (z.re.to_disc(bits), z.im.to_disc(bits));
    Disc {
        centre: Complex::new(re.centre.re, im.centre.re),
        radius: re.radius + im.radius,
    }
}

/// A polynomial of the caller's own counts as monic.
pub unsafe extern "C" fn leading_coefficient(ctx: Handle, f: *mut Base, value: *mut Mpc) {
    guard(ctx, || unsafe {
        let value = given_mut(value, "the value")?;
        if Polynomial::behind(f).is_none() {
            value.assign(&Cdpe::ONE.into());
            return Ok(());
        }
        let f = monomials(f)?;
        let leading = f.coeff(f.degree().unwrap_or(0));
        value.assign(&centre_of(&rounded(leading.as_deref(), value.precision())));
        Ok(())
    });
}

/// Exact coefficients have every precision. This only rounds the request up as GMP does.
pub unsafe extern "C" fn raise_data(_: Handle, f: *mut Base, bits: c_long) -> c_long {
    let bits = (bits.clamp(1, Mpf::MAX_BITS as c_long) as u64).next_multiple_of(64);
    if let Some(f) = unsafe { Polynomial::behind(f) } {
        f.with(|content| content.precision = content.precision.max(bits));
    }
    bits as c_long
}
