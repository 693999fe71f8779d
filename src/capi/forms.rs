//! Setting a `pw_poly` from a Chebyshev series or a secular equation.

use std::ffi::{c_char, c_long};

use super::guard::guard;
use super::input::{self, Number, required};
use super::multiprecision::{pw_mpfr_t, pw_mpq_t, pw_mpz_t};
use super::poly::pw_poly;
use super::pw_d_2exp;
use super::status::pw_status;
use crate::Poly;
use crate::poly::check_degree;

unsafe fn set_chebyshev<T: Number>(
    f: Option<&mut pw_poly>,
    re: *const T,
    im: *const T,
    len: usize,
) -> pw_status {
    guard(|| {
        let f = required(f, "f")?;
        f.0 = input::polynomial(re, im, len)?.into_chebyshev();
        Ok(())
    })
}

unsafe fn set_secular<T: Number>(
    f: Option<&mut pw_poly>,
    a_re: *const T,
    a_im: *const T,
    b_re: *const T,
    b_im: *const T,
    len: usize,
) -> pw_status {
    guard(|| {
        let f = required(f, "f")?;
        check_degree(len)?;
        let weights = input::complexes((a_re, "a_re"), (a_im, "a_im"), len)?;
        let poles = input::complexes((b_re, "b_re"), (b_im, "b_im"), len)?;
        f.0 = Poly::from_secular(weights, poles)?;
        Ok(())
    })
}

/// Replaces `f` by the sum of `(re[k] + i im[k]) T_k(z)` for k below `len`, where `T_k` is the
/// Chebyshev polynomial of the first kind. `im` may be NULL for a real series.
///
/// `f` keeps this form. A later call that needs its monomials expands it exactly, once, and gives
/// `PW_ERROR_MEMORY` or `PW_ERROR_RANGE` if they would be too large.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_chebyshev_d(
    f: Option<&mut pw_poly>,
    re: *const f64,
    im: *const f64,
    len: usize,
) -> pw_status {
    set_chebyshev(f, re, im, len)
}

/// Like `pw_poly_set_chebyshev_d`, from doubles with an exponent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_chebyshev_d_2exp(
    f: Option<&mut pw_poly>,
    re: *const pw_d_2exp,
    im: *const pw_d_2exp,
    len: usize,
) -> pw_status {
    set_chebyshev(f, re, im, len)
}

/// Like `pw_poly_set_chebyshev_d`, from longs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_chebyshev_si(
    f: Option<&mut pw_poly>,
    re: *const c_long,
    im: *const c_long,
    len: usize,
) -> pw_status {
    set_chebyshev(f, re, im, len)
}

/// Like `pw_poly_set_chebyshev_d`, from strings as for `pw_poly_set_coeffs_str`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_chebyshev_str(
    f: Option<&mut pw_poly>,
    re: *const *const c_char,
    im: *const *const c_char,
    len: usize,
) -> pw_status {
    set_chebyshev(f, re, im, len)
}

/// Like `pw_poly_set_chebyshev_d`, from arrays of `mpz_t`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_chebyshev_mpz(
    f: Option<&mut pw_poly>,
    re: *const pw_mpz_t,
    im: *const pw_mpz_t,
    len: usize,
) -> pw_status {
    set_chebyshev(f, re, im, len)
}

/// Like `pw_poly_set_chebyshev_d`, from arrays of `mpq_t`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_chebyshev_mpq(
    f: Option<&mut pw_poly>,
    re: *const pw_mpq_t,
    im: *const pw_mpq_t,
    len: usize,
) -> pw_status {
    set_chebyshev(f, re, im, len)
}

/// Like `pw_poly_set_chebyshev_d`, from arrays of `mpfr_t`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_chebyshev_mpfr(
    f: Option<&mut pw_poly>,
    re: *const pw_mpfr_t,
    im: *const pw_mpfr_t,
    len: usize,
) -> pw_status {
    set_chebyshev(f, re, im, len)
}

/// Replaces `f` by the monic polynomial of the secular equation `sum a_j / (z - b_j) = 1`, which is
/// `prod (z - b_j) (1 - sum a_j / (z - b_j))` for j below `len`, and has degree `len`. Poles `b_j`
/// may be equal, and weights `a_j` may be zero. `a_im` and `b_im` may each be NULL for real numbers.
///
/// `f` keeps this form, as with `pw_poly_set_chebyshev_d`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_secular_d(
    f: Option<&mut pw_poly>,
    a_re: *const f64,
    a_im: *const f64,
    b_re: *const f64,
    b_im: *const f64,
    len: usize,
) -> pw_status {
    set_secular(f, a_re, a_im, b_re, b_im, len)
}

/// Like `pw_poly_set_secular_d`, from doubles with an exponent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_secular_d_2exp(
    f: Option<&mut pw_poly>,
    a_re: *const pw_d_2exp,
    a_im: *const pw_d_2exp,
    b_re: *const pw_d_2exp,
    b_im: *const pw_d_2exp,
    len: usize,
) -> pw_status {
    set_secular(f, a_re, a_im, b_re, b_im, len)
}

/// Like `pw_poly_set_secular_d`, from longs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_secular_si(
    f: Option<&mut pw_poly>,
    a_re: *const c_long,
    a_im: *const c_long,
    b_re: *const c_long,
    b_im: *const c_long,
    len: usize,
) -> pw_status {
    set_secular(f, a_re, a_im, b_re, b_im, len)
}

/// Like `pw_poly_set_secular_d`, from strings as for `pw_poly_set_coeffs_str`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_secular_str(
    f: Option<&mut pw_poly>,
    a_re: *const *const c_char,
    a_im: *const *const c_char,
    b_re: *const *const c_char,
    b_im: *const *const c_char,
    len: usize,
) -> pw_status {
    set_secular(f, a_re, a_im, b_re, b_im, len)
}

/// Like `pw_poly_set_secular_d`, from arrays of `mpz_t`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_secular_mpz(
    f: Option<&mut pw_poly>,
    a_re: *const pw_mpz_t,
    a_im: *const pw_mpz_t,
    b_re: *const pw_mpz_t,
    b_im: *const pw_mpz_t,
    len: usize,
) -> pw_status {
    set_secular(f, a_re, a_im, b_re, b_im, len)
}

/// Like `pw_poly_set_secular_d`, from arrays of `mpq_t`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_secular_mpq(
    f: Option<&mut pw_poly>,
    a_re: *const pw_mpq_t,
    a_im: *const pw_mpq_t,
    b_re: *const pw_mpq_t,
    b_im: *const pw_mpq_t,
    len: usize,
) -> pw_status {
    set_secular(f, a_re, a_im, b_re, b_im, len)
}

/// Like `pw_poly_set_secular_d`, from arrays of `mpfr_t`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_secular_mpfr(
    f: Option<&mut pw_poly>,
    a_re: *const pw_mpfr_t,
    a_im: *const pw_mpfr_t,
    b_re: *const pw_mpfr_t,
    b_im: *const pw_mpfr_t,
    len: usize,
) -> pw_status {
    set_secular(f, a_re, a_im, b_re, b_im, len)
}
