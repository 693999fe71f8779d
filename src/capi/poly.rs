//! `pw_poly`: making polynomials, and setting and getting their coefficients.

use std::ffi::{CStr, c_char, c_long};

use super::guard::{guard, guard_or, light_guard, release};
use super::input::{self, Number, required};
use super::multiprecision::{
    HostRange, pw_mpfr_struct, pw_mpfr_t, pw_mpq_struct, pw_mpq_t, pw_mpz_struct, pw_mpz_t,
};
use super::output::{DiscOut, Out, distinct};
use super::pw_d_2exp;
use super::status::{Outcome, pw_status};
use crate::{Complex, Disc, Options, Poly, format};

/// A polynomial with complex coefficients, which are exact unless they are given radii.
pub struct pw_poly(pub Poly);

/// Enough that a second rounding, to a double, gives the nearest one in all but the closest calls.
const BITS_BEFORE_DOUBLE: u64 = 120;

unsafe fn set_all<T: Number>(
    f: Option<&mut pw_poly>,
    re: *const T,
    im: *const T,
    len: usize,
) -> pw_status {
    guard(|| replace(f, re, im, len))
}

unsafe fn replace<T: Number>(
    f: Option<&mut pw_poly>,
    re: *const T,
    im: *const T,
    len: usize,
) -> Outcome {
    let f = required(f, "f")?;
    f.0 = input::polynomial(re, im, len)?;
    Ok(())
}

unsafe fn set_one<T: Number>(
    f: Option<&mut pw_poly>,
    power: usize,
    re: Option<&T>,
    im: Option<&T>,
) -> pw_status {
    guard(|| {
        Ok(required(f, "f")?
            .0
            .set_coeff(power, input::complex(re, im)?)?)
    })
}

fn disc_around_coeff(f: &Poly, power: usize, bits: u64) -> Outcome<Disc> {
    let Complex { re, im } = f.try_coeff(power)?.map(|part| part.to_disc(bits));
    Ok(Disc {
        centre: Complex::new(re.centre.re, im.centre.re),
        radius: re.radius + im.radius + f.radius(power),
    })
}

/// Makes the zero polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_new(out: *mut *mut pw_poly) -> pw_status {
    light_guard(|| {
        Out::new(out, "out")?.hand_over(pw_poly(Poly::default()));
        Ok(())
    })
}

/// Makes an independent copy of `f`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_copy(f: Option<&pw_poly>, out: *mut *mut pw_poly) -> pw_status {
    guard(|| {
        let f = required(f, "f")?;
        Out::new(out, "out")?.hand_over(pw_poly(f.0.clone()));
        Ok(())
    })
}

/// Makes the derivative of `f`, exactly. Radii are rounded up.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_derivative(
    f: Option<&pw_poly>,
    out: *mut *mut pw_poly,
) -> pw_status {
    guard(|| {
        let (f, out) = (required(f, "f")?, Out::new(out, "out")?);
        out.hand_over(pw_poly(f.0.derivative()?));
        Ok(())
    })
}

/// Frees a polynomial. What was computed from it stays valid.
#[unsafe(no_mangle)]
pub extern "C" fn pw_poly_free(f: Option<Box<pw_poly>>) {
    release(f);
}

/// The highest power with a nonzero coefficient or radius, or -1 for the zero polynomial and NULL.
#[unsafe(no_mangle)]
pub extern "C" fn pw_poly_degree(f: Option<&pw_poly>) -> i64 {
    guard_or(-1, || {
        Ok(required(f, "f")?
            .0
            .degree()
            .map_or(-1, |degree| degree as i64))
    })
}

/// Replaces `f` by the sum of `(re[j] + i im[j]) z^j` for j below `len`. `im` may be NULL for a
/// real polynomial. Each double stands for its exact binary value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_coeffs_d(
    f: Option<&mut pw_poly>,
    re: *const f64,
    im: *const f64,
    len: usize,
) -> pw_status {
    light_guard(|| replace(f, re, im, len))
}

/// Like `pw_poly_set_coeffs_d`, from doubles with an exponent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_coeffs_d_2exp(
    f: Option<&mut pw_poly>,
    re: *const pw_d_2exp,
    im: *const pw_d_2exp,
    len: usize,
) -> pw_status {
    set_all(f, re, im, len)
}

/// Like `pw_poly_set_coeffs_d`, from longs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_coeffs_si(
    f: Option<&mut pw_poly>,
    re: *const c_long,
    im: *const c_long,
    len: usize,
) -> pw_status {
    set_all(f, re, im, len)
}

/// Like `pw_poly_set_coeffs_d`, from strings. Each is an integer, a fraction or a decimal, such
/// as "-12", "22/7" or "1.5e-400000", and stands for exactly the number written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_coeffs_str(
    f: Option<&mut pw_poly>,
    re: *const *const c_char,
    im: *const *const c_char,
    len: usize,
) -> pw_status {
    set_all(f, re, im, len)
}

/// Like `pw_poly_set_coeffs_d`, from arrays of `mpz_t`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_coeffs_mpz(
    f: Option<&mut pw_poly>,
    re: *const pw_mpz_t,
    im: *const pw_mpz_t,
    len: usize,
) -> pw_status {
    set_all(f, re, im, len)
}

/// Like `pw_poly_set_coeffs_d`, from arrays of `mpq_t`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_coeffs_mpq(
    f: Option<&mut pw_poly>,
    re: *const pw_mpq_t,
    im: *const pw_mpq_t,
    len: usize,
) -> pw_status {
    set_all(f, re, im, len)
}

/// Like `pw_poly_set_coeffs_d`, from arrays of `mpfr_t`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_coeffs_mpfr(
    f: Option<&mut pw_poly>,
    re: *const pw_mpfr_t,
    im: *const pw_mpfr_t,
    len: usize,
) -> pw_status {
    set_all(f, re, im, len)
}

/// Replaces `f` by the polynomial in `text`, the `len` bytes of a file in MPSolve's `.pol` format.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_pol(
    f: Option<&mut pw_poly>,
    text: *const c_char,
    len: usize,
) -> pw_status {
    guard(|| {
        let f = required(f, "f")?;
        f.0 = format::read_pol(input::array(text.cast(), len, "text")?)?;
        Ok(())
    })
}

/// Like `pw_poly_set_pol`, for any text that the command reads: also a list of coefficients, CSV, JSON
/// or an expression such as "3x^2 - x/4". `flags` may be NULL, or settle what the content leaves open
/// with the command's flags, as in "--descending --decimal-comma". A message names the one it needs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_text(
    f: Option<&mut pw_poly>,
    text: *const c_char,
    len: usize,
    flags: *const c_char,
) -> pw_status {
    guard(|| {
        let (f, text) = (required(f, "f")?, input::array(text.cast(), len, "text")?);
        let flags = (!flags.is_null()).then(|| CStr::from_ptr(flags).to_string_lossy());
        let reading = flags.unwrap_or_default().parse()?;
        f.0 = format::read_polynomial(text, &reading, &Options::default())?.0;
        Ok(())
    })
}

/// Sets the coefficient of `z^power` to `re + i im`, with no radius. The degree may rise or fall.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_coeff_d(
    f: Option<&mut pw_poly>,
    power: usize,
    re: f64,
    im: f64,
) -> pw_status {
    set_one(f, power, Some(&re), Some(&im))
}

/// Like `pw_poly_set_coeff_d`, from doubles with an exponent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_coeff_d_2exp(
    f: Option<&mut pw_poly>,
    power: usize,
    re: pw_d_2exp,
    im: pw_d_2exp,
) -> pw_status {
    set_one(f, power, Some(&re), Some(&im))
}

/// Like `pw_poly_set_coeff_d`, from longs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_coeff_si(
    f: Option<&mut pw_poly>,
    power: usize,
    re: c_long,
    im: c_long,
) -> pw_status {
    set_one(f, power, Some(&re), Some(&im))
}

/// Like `pw_poly_set_coeff_d`, from strings. `im` may be NULL for 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_coeff_str(
    f: Option<&mut pw_poly>,
    power: usize,
    re: *const c_char,
    im: *const c_char,
) -> pw_status {
    let [re, im] = [&re, &im].map(|text| (!text.is_null()).then_some(text));
    set_one(f, power, re, im)
}

/// Like `pw_poly_set_coeff_d`, from `mpz_t`. `im` may be NULL for 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_coeff_mpz(
    f: Option<&mut pw_poly>,
    power: usize,
    re: Option<&pw_mpz_struct>,
    im: Option<&pw_mpz_struct>,
) -> pw_status {
    set_one(f, power, re, im)
}

/// Like `pw_poly_set_coeff_d`, from `mpq_t`. `im` may be NULL for 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_coeff_mpq(
    f: Option<&mut pw_poly>,
    power: usize,
    re: Option<&pw_mpq_struct>,
    im: Option<&pw_mpq_struct>,
) -> pw_status {
    set_one(f, power, re, im)
}

/// Like `pw_poly_set_coeff_d`, from `mpfr_t`. `im` may be NULL for 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_coeff_mpfr(
    f: Option<&mut pw_poly>,
    power: usize,
    re: Option<&pw_mpfr_struct>,
    im: Option<&pw_mpfr_struct>,
) -> pw_status {
    set_one(f, power, re, im)
}

/// A disc around the coefficient of `z^power` and all of its ball. It is 0 above the degree, and
/// has radius 0 for an exact coefficient that was set from doubles. The status is `PW_ERROR_RANGE`
/// if the coefficient is outside the range of normal doubles. Like the other getters, it expands a
/// polynomial that was given in another form, and fails if that is impossible.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_get_coeff_d(
    f: Option<&pw_poly>,
    power: usize,
    re: *mut f64,
    im: *mut f64,
    radius: *mut f64,
) -> pw_status {
    guard(|| {
        let f = &required(f, "f")?.0;
        DiscOut::new(re, im, radius)?.write(&disc_around_coeff(f, power, BITS_BEFORE_DOUBLE)?)
    })
}

/// Like `pw_poly_get_coeff_d`, for a coefficient of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_get_coeff_d_2exp(
    f: Option<&pw_poly>,
    power: usize,
    re: *mut pw_d_2exp,
    im: *mut pw_d_2exp,
    radius: *mut pw_d_2exp,
) -> pw_status {
    guard(|| {
        let f = &required(f, "f")?.0;
        DiscOut::new(re, im, radius)?.write(&disc_around_coeff(f, power, BITS_BEFORE_DOUBLE)?);
        Ok(())
    })
}

/// Like `pw_poly_get_coeff_d`, at least as accurate as the precisions of `re` and `im`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_get_coeff_mpfr(
    f: Option<&pw_poly>,
    power: usize,
    re: *mut pw_mpfr_struct,
    im: *mut pw_mpfr_struct,
    radius: *mut pw_mpfr_struct,
) -> pw_status {
    let range = HostRange::current();
    guard(|| {
        let f = &required(f, "f")?.0;
        let out = DiscOut::new(re, im, radius)?;
        let bits = out.centre_precision().min(Options::MAX_BITS);
        out.write(&disc_around_coeff(f, power, bits)?, &range)
    })
}

/// The coefficient of `z^power`, or the centre of its ball, exactly, as strings that
/// `pw_poly_set_coeff_str` reads back. Free both with `pw_string_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_get_coeff_str(
    f: Option<&pw_poly>,
    power: usize,
    re: *mut *mut c_char,
    im: *mut *mut c_char,
) -> pw_status {
    guard(|| {
        let coeff = required(f, "f")?.0.try_coeff(power)?;
        let [re, im] = distinct([(re, "re"), (im, "im")])?;
        let text = coeff.map(ToString::to_string);
        re.write_text(text.re);
        im.write_text(text.im);
        Ok(())
    })
}

/// The coefficient of `z^power`, or the centre of its ball, exactly. The status is
/// `PW_ERROR_RANGE` if its exponent is too large to be multiplied out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_get_coeff_mpq(
    f: Option<&pw_poly>,
    power: usize,
    re: *mut pw_mpq_struct,
    im: *mut pw_mpq_struct,
) -> pw_status {
    guard(|| {
        let coeff = required(f, "f")?.0.try_coeff(power)?;
        let [re, im] = distinct([(re, "re"), (im, "im")])?;
        let ratios = Complex::new(coeff.re.to_rational()?, coeff.im.to_rational()?);
        re.write_rational(&ratios.re);
        im.write_rational(&ratios.im);
        Ok(())
    })
}
