//! `pw_roots`: finding roots, and reading their discs.

use std::ffi::c_char;

use super::guard::{guard, guard_or, light_guard, release};
use super::input::{check_length, collect, required};
use super::multiprecision::{HostRange, pw_mpfr_struct};
use super::options::{or_default, pw_options};
use super::output::{DiscOut, Out};
use super::poly::pw_poly;
use super::pw_d_2exp;
use super::status::{Notice, Outcome, completeness, pw_cause, pw_status};
use crate::{Disc, Error, Mag, Roots, find_roots, format};

/// Pairwise disjoint closed discs, each with a proved count of roots, sorted by the real, then the
/// imaginary part of the centre.
pub struct pw_roots(pub Roots);

/// What the getters share: the checks, and the count.
unsafe fn get(
    roots: Option<&pw_roots>,
    i: usize,
    count: *mut usize,
    write_disc: impl FnOnce(&Roots, &Disc) -> Outcome,
) -> pw_status {
    guard(|| write_root(roots, i, count, write_disc))
}

unsafe fn write_root(
    roots: Option<&pw_roots>,
    i: usize,
    count: *mut usize,
    write_disc: impl FnOnce(&Roots, &Disc) -> Outcome,
) -> Outcome {
    let roots = &required(roots, "roots")?.0;
    let count = Out::new(count, "count")?;
    let all = roots.as_slice();
    let root = all
        .get(i)
        .ok_or_else(|| Notice::index("disc", i, all.len()))?;
    write_disc(roots, &root.disc)?;
    count.write(root.count);
    Ok(())
}

pub fn hand_over(out: Out<*mut pw_roots>, roots: Roots) -> Outcome {
    let outcome = completeness(roots.shortfall());
    out.hand_over(pw_roots(roots));
    outcome
}

unsafe fn write_conditions<T>(
    roots: Option<&pw_roots>,
    options: Option<&pw_options>,
    conditions: *mut T,
    len: usize,
    convert: impl Fn(Mag) -> Outcome<T>,
) -> pw_status {
    guard(|| {
        let roots = &required(roots, "roots")?.0;
        check_length(len, roots.as_slice().len(), "discs")?;
        if len > 0 {
            Out::new(conditions, "conditions")?;
        }
        let sizes = roots.conditions(&or_default(options))?;
        let converted = collect(len, |i| {
            convert(sizes[i]).map_err(|notice| notice.at(format_args!("disc {i}")))
        })?;
        for (i, condition) in converted.into_iter().enumerate() {
            conditions.add(i).write(condition);
        }
        Ok(())
    })
}

/// Finds all roots of `f`. After `PW_OK`, the counts add up to the degree and the goal is met.
/// After `PW_PARTIAL`, one of those fails, but every disc is true and `*out` must be freed too.
///
/// If `options` select roots, only discs that may hold those are given. After `PW_OK` they hold
/// exactly the selected roots. An undecided disc makes the answer partial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_poly_find_roots(
    f: Option<&pw_poly>,
    options: Option<&pw_options>,
    out: *mut *mut pw_roots,
) -> pw_status {
    guard(|| {
        let (f, out) = (required(f, "f")?, Out::new(out, "out")?);
        hand_over(out, find_roots(&f.0, &or_default(options))?)
    })
}

/// Like `pw_poly_find_roots`, for the polynomial that gave `roots`, but without starting again:
/// discs are refined from where they are, and only missing roots are searched for. `roots` is
/// unchanged, and must still be freed. The indices of the new discs may differ. The selection is
/// that of `options`, whatever gave `roots`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_roots_refine(
    roots: Option<&pw_roots>,
    options: Option<&pw_options>,
    out: *mut *mut pw_roots,
) -> pw_status {
    guard(|| {
        let (roots, out) = (required(roots, "roots")?, Out::new(out, "out")?);
        hand_over(out, roots.0.refine(&or_default(options))?)
    })
}

/// Frees roots.
#[unsafe(no_mangle)]
pub extern "C" fn pw_roots_free(roots: Option<Box<pw_roots>>) {
    release(roots);
}

/// The number of discs, or 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn pw_roots_length(roots: Option<&pw_roots>) -> usize {
    match roots {
        Some(roots) => roots.0.as_slice().len(),
        None => guard_or(0, || Err(Notice::null("roots"))),
    }
}

/// What made the answer partial, if anything did.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_roots_get_cause(
    roots: Option<&pw_roots>,
    cause: *mut pw_cause,
) -> pw_status {
    guard(|| {
        let roots = &required(roots, "roots")?.0;
        Out::new(cause, "cause")?.write(roots.cause().into());
        Ok(())
    })
}

/// Disc `i` and its count of roots. The radius is widened by the rounding of the centre, so the
/// disc holds at least `count` roots, but may overlap another or miss the goal by that much. The
/// status is `PW_ERROR_RANGE` if the disc is outside the range of normal doubles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_roots_get_d(
    roots: Option<&pw_roots>,
    i: usize,
    re: *mut f64,
    im: *mut f64,
    radius: *mut f64,
    count: *mut usize,
) -> pw_status {
    light_guard(|| {
        write_root(roots, i, count, |_, disc| {
            DiscOut::new(re, im, radius)?.write(disc)
        })
    })
}

/// Like `pw_roots_get_d`, for a disc of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_roots_get_d_2exp(
    roots: Option<&pw_roots>,
    i: usize,
    re: *mut pw_d_2exp,
    im: *mut pw_d_2exp,
    radius: *mut pw_d_2exp,
    count: *mut usize,
) -> pw_status {
    get(roots, i, count, |_, disc| {
        DiscOut::new(re, im, radius)?.write(disc);
        Ok(())
    })
}

/// Disc `i` in decimal, with enough digits to keep its exact count, its order, its disjointness
/// and the goal. Free the three strings with `pw_string_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_roots_get_str(
    roots: Option<&pw_roots>,
    i: usize,
    re: *mut *mut c_char,
    im: *mut *mut c_char,
    radius: *mut *mut c_char,
    count: *mut usize,
) -> pw_status {
    get(roots, i, count, |roots, _| {
        DiscOut::new(re, im, radius)?.write(format::root_text(roots, i));
        Ok(())
    })
}

/// Disc `i` exactly as it was proved. No other root lies within 8 radii of its centre, and any
/// disc around it with up to 3/2 of its radius still meets no other such disc.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_roots_get_mpfr(
    roots: Option<&pw_roots>,
    i: usize,
    re: *mut pw_mpfr_struct,
    im: *mut pw_mpfr_struct,
    radius: *mut pw_mpfr_struct,
    count: *mut usize,
) -> pw_status {
    let range = HostRange::current();
    get(roots, i, count, |_, disc| {
        DiscOut::new(re, im, radius)?.write(disc, &range)
    })
}

/// For each disc, the relative condition number sum |f_j| |z|^j / (|z| |f'(z)|) at its centre z,
/// within 1%. It is 0 for the root 0, and infinite for a cluster or where f' cannot be told from 0
/// within the precision cap. `len` must be the number of discs. The status is `PW_ERROR_RANGE` if a finite
/// one is too large for a double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_roots_conditions_d(
    roots: Option<&pw_roots>,
    options: Option<&pw_options>,
    conditions: *mut f64,
    len: usize,
) -> pw_status {
    write_conditions(roots, options, conditions, len, |size| {
        if size.is_finite() && size.to_f64().is_infinite() {
            let exponent = size.exponent();
            return Err(Error::Range(format!(
                "a condition number near 2^{exponent} is too large for a double"
            ))
            .into());
        }
        Ok(size.to_f64())
    })
}

/// Like `pw_roots_conditions_d`, for condition numbers of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_roots_conditions_d_2exp(
    roots: Option<&pw_roots>,
    options: Option<&pw_options>,
    conditions: *mut pw_d_2exp,
    len: usize,
) -> pw_status {
    write_conditions(roots, options, conditions, len, |size| Ok(size.into()))
}
