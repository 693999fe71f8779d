//! The C interface. Each export checks its pointers, calls the core and maps the outcome, all
//! inside [`guard::guard`]. The comments on the exports become `include/pwpoly.h`.
//!
//! # Safety
//!
//! One contract covers every unsafe function here: a pointer is null, or valid for its type and
//! for the length that comes with it; a string ends in NUL; a GMP or MPFR number is initialised.
//! Handles arrive as optional references and boxes, so C's side of the contract for those is
//! Rust's rule: a handle that one call changes or frees is in no other call at that time.
#![allow(unsafe_code, unsafe_op_in_unsafe_fn, non_camel_case_types)]

// The header follows this order, which the blank lines keep rustfmt from sorting.
mod status;

mod options;

mod control;

mod poly;

mod forms;

mod roots;

mod batch;

mod large;

mod select;

mod points;

mod start;

mod radii;

mod values;

mod evaluate;

mod approx;

mod paper;

mod guard;
mod input;
mod layout;
mod multiprecision;
mod output;

use std::ffi::{CString, c_char};

/// The number `mantissa * 2^exponent`, for sizes beyond the range of a double. As input, any
/// finite mantissa will do. As output, it is 0 or has a modulus in [1/2, 1), as from `frexp`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct pw_d_2exp {
    pub mantissa: f64,
    pub exponent: i64,
}

/// The version of the library in use, such as "1.2.3". Do not free it.
#[unsafe(no_mangle)]
pub extern "C" fn pw_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Frees a string that a `_str` function returned.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_string_free(string: *mut c_char) {
    guard::release((!string.is_null()).then(|| CString::from_raw(string)));
}
