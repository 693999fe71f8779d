//! Radii for coefficients and for points.

use std::ffi::{c_char, c_int};

use super::guard::{guard, guard_or};
use super::input::{self, Number, required};
use super::multiprecision::{pw_mpfr_struct, pw_mpfr_t};
use super::output::Out;
use super::points::pw_points;
use super::poly::pw_poly;
use super::pw_d_2exp;
use super::status::pw_status;

unsafe fn set_one<T: Number>(
    f: Option<&mut pw_poly>,
    power: usize,
    radius: Option<&T>,
) -> pw_status {
    guard(|| {
        let f = required(f, "f")?;
        let radius = input::radius(required(radius, "radius")?, "radius")?;
        Ok(f.0.set_radius(power, radius)?)
    })
}

unsafe fn set_all<T: Number>(
    points: Option<&mut pw_points>,
    radii: *const T,
    len: usize,
) -> pw_status {
    guard(|| {
        let points = &mut required(points, "points")?.0;
        input::check_length(len, points.centres.len(), "points")?;
        let radii = input::array(radii, len, "radii")?;
        points.radii = input::collect(len, |i| {
            input::radius(&radii[i], format_args!("radii[{i}]"))
        })?;
        Ok(())
    })
}

/// Lets the coefficient of `z^power` be any complex number within `radius` of its centre. Results
/// then hold for every polynomial in the balls. The radius is rounded up, and must be finite and
/// not negative. One above the degree raises the degree. Setting the coefficient removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_radius_d(
    f: Option<&mut pw_poly>,
    power: usize,
    radius: f64,
) -> pw_status {
    set_one(f, power, Some(&radius))
}

/// Like `pw_poly_set_radius_d`, from a double with an exponent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_radius_d_2exp(
    f: Option<&mut pw_poly>,
    power: usize,
    radius: pw_d_2exp,
) -> pw_status {
    set_one(f, power, Some(&radius))
}

/// Like `pw_poly_set_radius_d`, from a string as for `pw_poly_set_coeffs_str`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_radius_str(
    f: Option<&mut pw_poly>,
    power: usize,
    radius: *const c_char,
) -> pw_status {
    set_one(f, power, (!radius.is_null()).then_some(&radius))
}

/// Like `pw_poly_set_radius_d`, from an `mpfr_t`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_set_radius_mpfr(
    f: Option<&mut pw_poly>,
    power: usize,
    radius: Option<&pw_mpfr_struct>,
) -> pw_status {
    set_one(f, power, radius)
}

/// Adds `absolute + relative |f_j|` to the radius of each coefficient up to the degree, or of the
/// constant term of the zero polynomial. Both must be finite and not negative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_add_radii_d(
    f: Option<&mut pw_poly>,
    absolute: f64,
    relative: f64,
) -> pw_status {
    guard(|| {
        let f = required(f, "f")?;
        let absolute = input::radius(&absolute, "absolute")?;
        f.0 =
            f.0.widened(absolute, input::radius(&relative, "relative")?)?;
        Ok(())
    })
}

/// The radius of the coefficient of `z^power`, which is 0 if it is exact.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_get_radius_d_2exp(
    f: Option<&pw_poly>,
    power: usize,
    radius: *mut pw_d_2exp,
) -> pw_status {
    guard(|| {
        let f = &required(f, "f")?.0;
        Out::new(radius, "radius")?.write(f.radius(power).into());
        Ok(())
    })
}

/// 1 if no coefficient has a radius, and 0 otherwise or for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn pw_poly_is_exact(f: Option<&pw_poly>) -> c_int {
    guard_or(0, || Ok(required(f, "f")?.0.is_exact().into()))
}

/// Gives each point a radius, so that its value's disc holds the values everywhere within it. `len`
/// must be the number of points. Radii are rounded up, and must be finite and not negative.
/// Setting the points removes them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_points_set_radii_d(
    points: Option<&mut pw_points>,
    radii: *const f64,
    len: usize,
) -> pw_status {
    set_all(points, radii, len)
}

/// Like `pw_points_set_radii_d`, from doubles with an exponent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_points_set_radii_d_2exp(
    points: Option<&mut pw_points>,
    radii: *const pw_d_2exp,
    len: usize,
) -> pw_status {
    set_all(points, radii, len)
}

/// Like `pw_points_set_radii_d`, from strings as for `pw_poly_set_coeffs_str`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_points_set_radii_str(
    points: Option<&mut pw_points>,
    radii: *const *const c_char,
    len: usize,
) -> pw_status {
    set_all(points, radii, len)
}

/// Like `pw_points_set_radii_d`, from an array of `mpfr_t`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_points_set_radii_mpfr(
    points: Option<&mut pw_points>,
    radii: *const pw_mpfr_t,
    len: usize,
) -> pw_status {
    set_all(points, radii, len)
}
