//! The caller's memory: arguments, results, and arrays that it releases with `free`.

use std::ffi::{CStr, c_char, c_void};
use std::ptr::NonNull;

use gmp_mpfr_sys::gmp::mpq_t;
use pwpoly::{Complex, Error, Real};

use super::{Outcome, refuse};
use crate::numbers::real_from_mpq;

pub fn non_null<T>(pointer: *const T, what: &str) -> Outcome<NonNull<T>> {
    NonNull::new(pointer.cast_mut()).map_or_else(|| refuse(format!("{what} is NULL")), Ok)
}

pub unsafe fn given<'a, T>(pointer: *const T, what: &str) -> Outcome<&'a T> {
    Ok(unsafe { non_null(pointer, what)?.as_ref() })
}

pub unsafe fn given_mut<'a, T>(pointer: *mut T, what: &str) -> Outcome<&'a mut T> {
    Ok(unsafe { non_null(pointer, what)?.as_mut() })
}

pub unsafe fn given_array<'a, T>(first: *const T, length: usize, what: &str) -> Outcome<&'a [T]> {
    Ok(unsafe { std::slice::from_raw_parts(non_null(first, what)?.as_ptr(), length) })
}

pub unsafe fn given_text<'a>(text: *const c_char, what: &str) -> Outcome<&'a CStr> {
    Ok(unsafe { CStr::from_ptr(non_null(text, what)?.as_ptr()) })
}

pub unsafe fn given_rationals(re: *const mpq_t, im: *const mpq_t) -> Outcome<Complex<Real>> {
    let part = |q| unsafe { real_from_mpq(given(q, "the rational")?) };
    Ok(Complex::new(part(re)?, part(im)?))
}

/// Writes a result, unless the caller passed null for it.
pub unsafe fn store<T>(place: *mut T, value: T) {
    if !place.is_null() {
        unsafe { place.write(value) }
    }
}

/// An array from the C allocator, which is never null.
pub fn malloc_array<T>(items: impl ExactSizeIterator<Item = T>) -> Outcome<*mut T> {
    let length = items.len();
    let array = unsafe { libc::calloc(length.max(1), size_of::<T>()) }.cast::<T>();
    if array.is_null() {
        return Err(Error::Memory(format!("no memory for {length} results")));
    }
    for (index, item) in items.take(length).enumerate() {
        unsafe { array.add(index).write(item) };
    }
    Ok(array)
}

#[unsafe(no_mangle)]
extern "C" fn mps_malloc(size: usize) -> *mut c_void {
    unsafe { libc::malloc(size) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_realloc(block: *mut c_void, size: usize) -> *mut c_void {
    unsafe { libc::realloc(block, size) }
}
