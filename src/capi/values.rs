//! `pw_values`: reading the discs that an evaluation gave.

use std::ffi::c_char;

use super::guard::{guard, guard_or, release};
use super::input::required;
use super::multiprecision::{HostRange, pw_mpfr_struct};
use super::output::{DiscOut, Out};
use super::pw_d_2exp;
use super::status::{Notice, Outcome, pw_cause, pw_status};
use crate::{Disc, ValueStatus, Values, format};

/// One closed disc for each point, in the order of the points, that contains the value there.
pub struct pw_values(pub Values);

/// Whether a value meets its goal. Its disc is true in every case. The numbers never change, but
/// later versions may add some.
#[repr(i32)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum pw_value_status {
    /// It meets the goal.
    PW_VALUE_ACCURATE = 0,
    /// Bits of its own were asked for, but its disc reaches zero.
    PW_VALUE_MAY_BE_ZERO = 1,
    /// The radii of the input, or the precision cap, keep its disc too wide.
    PW_VALUE_TOO_WIDE = 2,
    /// The call was stopped before it reached this value. Its radius is infinite.
    PW_VALUE_UNKNOWN = 3,
}

fn get(values: Option<&pw_values>, i: usize, write: impl FnOnce(&Disc) -> Outcome) -> pw_status {
    guard(|| {
        let all = required(values, "values")?.0.as_slice();
        write(
            all.get(i)
                .ok_or_else(|| Notice::index("value", i, all.len()))?,
        )
    })
}

/// Frees values.
#[unsafe(no_mangle)]
pub extern "C" fn pw_values_free(values: Option<Box<pw_values>>) {
    release(values);
}

/// The number of values, or 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn pw_values_length(values: Option<&pw_values>) -> usize {
    guard_or(0, || Ok(required(values, "values")?.0.as_slice().len()))
}

/// What kept some values from their goal, if anything did.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_values_get_cause(
    values: Option<&pw_values>,
    cause: *mut pw_cause,
) -> pw_status {
    guard(|| {
        let values = &required(values, "values")?.0;
        Out::new(cause, "cause")?.write(values.cause().into());
        Ok(())
    })
}

/// Whether value `i` meets the goal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_values_get_status(
    values: Option<&pw_values>,
    i: usize,
    status: *mut pw_value_status,
) -> pw_status {
    guard(|| {
        let all = required(values, "values")?.0.statuses();
        let found = all
            .get(i)
            .ok_or_else(|| Notice::index("value", i, all.len()))?;
        Out::new(status, "status")?.write(match found {
            ValueStatus::Accurate => pw_value_status::PW_VALUE_ACCURATE,
            ValueStatus::MayBeZero => pw_value_status::PW_VALUE_MAY_BE_ZERO,
            ValueStatus::TooWide => pw_value_status::PW_VALUE_TOO_WIDE,
            ValueStatus::Unknown => pw_value_status::PW_VALUE_UNKNOWN,
        });
        Ok(())
    })
}

/// Value `i`. The radius is widened by the rounding of the centre, so it may miss the goal by that
/// much. The status is `PW_ERROR_RANGE` if the disc is outside the range of normal doubles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_values_get_d(
    values: Option<&pw_values>,
    i: usize,
    re: *mut f64,
    im: *mut f64,
    radius: *mut f64,
) -> pw_status {
    get(values, i, |disc| DiscOut::new(re, im, radius)?.write(disc))
}

/// Like `pw_values_get_d`, for a value of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_values_get_d_2exp(
    values: Option<&pw_values>,
    i: usize,
    re: *mut pw_d_2exp,
    im: *mut pw_d_2exp,
    radius: *mut pw_d_2exp,
) -> pw_status {
    get(values, i, |disc| {
        DiscOut::new(re, im, radius)?.write(disc);
        Ok(())
    })
}

/// Value `i` in decimal, with enough digits to keep the goal. Free the three strings with
/// `pw_string_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_values_get_str(
    values: Option<&pw_values>,
    i: usize,
    re: *mut *mut c_char,
    im: *mut *mut c_char,
    radius: *mut *mut c_char,
) -> pw_status {
    get(values, i, |disc| {
        DiscOut::new(re, im, radius)?.write(format::value_text(disc));
        Ok(())
    })
}

/// Value `i` exactly as it was proved.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_values_get_mpfr(
    values: Option<&pw_values>,
    i: usize,
    re: *mut pw_mpfr_struct,
    im: *mut pw_mpfr_struct,
    radius: *mut pw_mpfr_struct,
) -> pw_status {
    let range = HostRange::current();
    get(values, i, |disc| {
        DiscOut::new(re, im, radius)?.write(disc, &range)
    })
}
