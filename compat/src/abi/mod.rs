//! The `mps_` functions of `libmps.so.3`.
//!
//! # Safety
//!
//! Every `unsafe` block here rests on one contract with the caller. A pointer is null, or points to
//! what the C header says: a live object, initialised if it is read or holds GMP limbs, and an array
//! of the stated length. A null or a bad value is an error of the context, never a crash.
#![allow(unsafe_code)]

mod approximation;
mod callbacks;
mod chebyshev;
mod context;
mod definition;
mod evaluate;
mod layout;
mod memory;
mod monomial;
mod parse;
mod polynomial;
mod results;
mod secular;
mod settings;
mod solve;
mod stream;
mod system;

/// `mps_boolean` as a result. C reads all four bytes, and C++ only the first.
type Boolean = std::ffi::c_int;
/// `mps_boolean` as an argument. C++ sets only the first byte.
type Flag = u8;

type Outcome<T = ()> = Result<T, pwpoly::Error>;

fn refuse<T>(message: impl Into<String>) -> Outcome<T> {
    Err(pwpoly::Error::Argument(message.into()))
}
