//! Selecting roots, and counting them.

use std::ffi::{CStr, c_char, c_int};

use super::guard::guard;
use super::input::{Number, required};
use super::options::{or_default, pw_options};
use super::output::{Out, distinct};
use super::poly::pw_poly;
use super::roots::pw_roots;
use super::status::{Notice, Outcome, completeness, pw_status};
use crate::{Complex, Count, Error, Membership, Real, Region, count_roots, format};

/// Whether the roots of a disc belong to the selection. The numbers never change.
#[repr(i32)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum pw_membership {
    /// They are proved to, be it on the boundary. So are all roots if there is no selection.
    PW_ROOT_INSIDE = 0,
    /// They are on the boundary or too near it to tell.
    PW_ROOT_UNDECIDED = 1,
}

const DISC: [&str; 3] = ["re", "im", "radius"];
const HALF_PLANE: [&str; 3] = ["a", "b", "c"];
const BOX: [&str; 4] = ["re_min", "re_max", "im_min", "im_max"];

fn restrict(options: Option<&mut pw_options>, make: impl FnOnce() -> Outcome<Region>) -> pw_status {
    guard(|| {
        let options = &mut required(options, "options")?.0;
        let before = options.region().cloned().unwrap_or_default();
        options.set_region(Some(before.intersection(make()?)));
        Ok(())
    })
}

/// For a region that three numbers give.
unsafe fn restrict_by<T: Number>(
    options: Option<&mut pw_options>,
    numbers: [T; 3],
    names: [&str; 3],
    make: fn(Real, Real, Real) -> Result<Region, Error>,
) -> pw_status {
    restrict(options, || {
        let number = |i: usize| numbers[i].to_real().map_err(|notice| notice.at(names[i]));
        Ok(make(number(0)?, number(1)?, number(2)?)?)
    })
}

fn disc(re: Real, im: Real, radius: Real) -> Result<Region, Error> {
    Region::disc(Complex::new(re, im), radius)
}

fn outside_disc(re: Real, im: Real, radius: Real) -> Result<Region, Error> {
    Region::outside_disc(Complex::new(re, im), radius)
}

/// For the box whose sides `side` gives by their index.
fn restrict_box(
    options: Option<&mut pw_options>,
    side: impl Fn(usize) -> Outcome<Option<Real>>,
) -> pw_status {
    restrict(options, || {
        let side = |i: usize| side(i).map_err(|notice| notice.at(BOX[i]));
        Ok(Region::rectangle(
            [side(0)?, side(1)?],
            [side(2)?, side(3)?],
        )?)
    })
}

unsafe fn write_count(
    inside: *mut usize,
    undecided: *mut usize,
    count: impl FnOnce() -> Outcome<Count>,
) -> Outcome<Count> {
    let [inside, undecided] = distinct([(inside, "inside"), (undecided, "undecided")])?;
    let count = count()?;
    inside.write(count.inside());
    undecided.write(count.undecided());
    Ok(count)
}

/// If `real` is not 0, asks for the real roots only. Each is proved to be real, and its disc is
/// centred on the axis. With a region, both must hold.
#[unsafe(no_mangle)]
pub extern "C" fn pw_options_set_real(options: Option<&mut pw_options>, real: c_int) -> pw_status {
    guard(|| {
        required(options, "options")?.0.set_real(real != 0);
        Ok(())
    })
}

/// Asks for the roots with |z - (re + i im)| <= radius only. Each `restrict` function narrows the
/// region that the options already have, until `pw_options_clear_region`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_options_restrict_disc_d(
    options: Option<&mut pw_options>,
    re: f64,
    im: f64,
    radius: f64,
) -> pw_status {
    restrict_by(options, [re, im, radius], DISC, disc)
}

/// Like `pw_options_restrict_disc_d`, from strings as for `pw_poly_set_coeffs_str`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_options_restrict_disc_str(
    options: Option<&mut pw_options>,
    re: *const c_char,
    im: *const c_char,
    radius: *const c_char,
) -> pw_status {
    restrict_by(options, [re, or_zero(im), radius], DISC, disc)
}

/// Narrows the region to |z - (re + i im)| >= radius.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_options_restrict_outside_disc_d(
    options: Option<&mut pw_options>,
    re: f64,
    im: f64,
    radius: f64,
) -> pw_status {
    restrict_by(options, [re, im, radius], DISC, outside_disc)
}

/// Like `pw_options_restrict_outside_disc_d`, from strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_options_restrict_outside_disc_str(
    options: Option<&mut pw_options>,
    re: *const c_char,
    im: *const c_char,
    radius: *const c_char,
) -> pw_status {
    restrict_by(options, [re, or_zero(im), radius], DISC, outside_disc)
}

/// Narrows the region to re_min <= Re z <= re_max and im_min <= Im z <= im_max. A minimum may be
/// -INFINITY, and a maximum INFINITY. Equal ends give a line, or a piece of one.
#[unsafe(no_mangle)]
pub extern "C" fn pw_options_restrict_box_d(
    options: Option<&mut pw_options>,
    re_min: f64,
    re_max: f64,
    im_min: f64,
    im_max: f64,
) -> pw_status {
    restrict_box(options, |i| {
        let (x, open) = (
            [re_min, re_max, im_min, im_max][i],
            [f64::NEG_INFINITY, f64::INFINITY][i % 2],
        );
        Ok((x != open).then(|| Real::from_f64(x)).transpose()?)
    })
}

/// Like `pw_options_restrict_box_d`, from strings. A minimum may be "-inf", and a maximum "inf".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_options_restrict_box_str(
    options: Option<&mut pw_options>,
    re_min: *const c_char,
    re_max: *const c_char,
    im_min: *const c_char,
    im_max: *const c_char,
) -> pw_status {
    restrict_box(options, |i| {
        let text = required([re_min, re_max, im_min, im_max][i].as_ref(), "the string")?;
        let read = [format::read_minimum, format::read_maximum][i % 2];
        Ok(read(&CStr::from_ptr(text).to_string_lossy())?)
    })
}

/// Narrows the region to a Re z + b Im z <= c, where a and b are not both 0. The left half-plane is
/// (1, 0, 0), and the upper one (0, -1, 0).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_options_restrict_half_plane_d(
    options: Option<&mut pw_options>,
    a: f64,
    b: f64,
    c: f64,
) -> pw_status {
    restrict_by(options, [a, b, c], HALF_PLANE, Region::half_plane)
}

/// Like `pw_options_restrict_half_plane_d`, from strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_options_restrict_half_plane_str(
    options: Option<&mut pw_options>,
    a: *const c_char,
    b: *const c_char,
    c: *const c_char,
) -> pw_status {
    restrict_by(options, [a, b, c], HALF_PLANE, Region::half_plane)
}

/// Undoes every `restrict` function. What `pw_options_set_real` set stays.
#[unsafe(no_mangle)]
pub extern "C" fn pw_options_clear_region(options: Option<&mut pw_options>) -> pw_status {
    guard(|| {
        required(options, "options")?.0.set_region(None);
        Ok(())
    })
}

/// Counts the roots that `options` select, with multiplicity, and ignores their goal. The number is
/// from `*inside` to `*inside + *undecided`. The status is `PW_PARTIAL` if any are undecided.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_count_roots(
    f: Option<&pw_poly>,
    options: Option<&pw_options>,
    inside: *mut usize,
    undecided: *mut usize,
) -> pw_status {
    guard(|| {
        let f = &required(f, "f")?.0;
        let count = write_count(inside, undecided, || {
            Ok(count_roots(f, &or_default(options))?)
        })?;
        completeness(count.shortfall())
    })
}

/// The same two numbers for an answer. Roots that were not found count as undecided.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_roots_get_counts(
    roots: Option<&pw_roots>,
    inside: *mut usize,
    undecided: *mut usize,
) -> pw_status {
    guard(|| {
        let roots = &required(roots, "roots")?.0;
        write_count(inside, undecided, || Ok(roots.count())).map(drop)
    })
}

/// Whether the roots of disc `i` are proved to belong to the selection. After `PW_OK` all are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_roots_get_membership(
    roots: Option<&pw_roots>,
    i: usize,
    membership: *mut pw_membership,
) -> pw_status {
    guard(|| {
        let (roots, out) = (
            &required(roots, "roots")?.0,
            Out::new(membership, "membership")?,
        );
        if i >= roots.as_slice().len() {
            return Err(Notice::index("disc", i, roots.as_slice().len()));
        }
        out.write(match roots.memberships().map(|all| all[i]) {
            None | Some(Membership::Inside) => pw_membership::PW_ROOT_INSIDE,
            Some(Membership::Undecided) => pw_membership::PW_ROOT_UNDECIDED,
        });
        Ok(())
    })
}

/// An imaginary part may be absent.
fn or_zero(im: *const c_char) -> *const c_char {
    if im.is_null() { c"0".as_ptr() } else { im }
}
