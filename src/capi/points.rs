//! `pw_points`: where to evaluate.

use std::ffi::c_char;

use super::guard::{guard, guard_or, release};
use super::input::{self, Number, required};
use super::multiprecision::{pw_mpfr_t, pw_mpq_t};
use super::output::Out;
use super::pw_d_2exp;
use super::status::pw_status;
use crate::format::Points;

/// A list of complex points, which are exact unless they are given radii.
pub struct pw_points(pub Points);

unsafe fn set<T: Number>(
    points: Option<&mut pw_points>,
    re: *const T,
    im: *const T,
    len: usize,
) -> pw_status {
    guard(|| {
        let points = required(points, "points")?;
        points.0 = Points {
            centres: input::points(re, im, len)?,
            radii: Vec::new(),
        };
        Ok(())
    })
}

/// Makes an empty list of points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_points_new(out: *mut *mut pw_points) -> pw_status {
    guard(|| {
        Out::new(out, "out")?.hand_over(pw_points(Points::default()));
        Ok(())
    })
}

/// Frees points.
#[unsafe(no_mangle)]
pub extern "C" fn pw_points_free(points: Option<Box<pw_points>>) {
    release(points);
}

/// The number of points, or 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn pw_points_length(points: Option<&pw_points>) -> usize {
    guard_or(0, || Ok(required(points, "points")?.0.centres.len()))
}

/// Replaces the list by `re[j] + i im[j]` for j below `len`. `im` may be NULL for real points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_points_set_d(
    points: Option<&mut pw_points>,
    re: *const f64,
    im: *const f64,
    len: usize,
) -> pw_status {
    set(points, re, im, len)
}

/// Like `pw_points_set_d`, from doubles with an exponent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_points_set_d_2exp(
    points: Option<&mut pw_points>,
    re: *const pw_d_2exp,
    im: *const pw_d_2exp,
    len: usize,
) -> pw_status {
    set(points, re, im, len)
}

/// Like `pw_points_set_d`, from strings as for `pw_poly_set_coeffs_str`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_points_set_str(
    points: Option<&mut pw_points>,
    re: *const *const c_char,
    im: *const *const c_char,
    len: usize,
) -> pw_status {
    set(points, re, im, len)
}

/// Like `pw_points_set_d`, from arrays of `mpq_t`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_points_set_mpq(
    points: Option<&mut pw_points>,
    re: *const pw_mpq_t,
    im: *const pw_mpq_t,
    len: usize,
) -> pw_status {
    set(points, re, im, len)
}

/// Like `pw_points_set_d`, from arrays of `mpfr_t`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_points_set_mpfr(
    points: Option<&mut pw_points>,
    re: *const pw_mpfr_t,
    im: *const pw_mpfr_t,
    len: usize,
) -> pw_status {
    set(points, re, im, len)
}
