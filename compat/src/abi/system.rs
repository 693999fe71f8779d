//! The version of MPSolve that this library stands for, and its timer.

use std::ffi::{c_char, c_uint, c_ulong};
use std::ptr::null_mut;

use libc::clock_t;

use super::memory::malloc_array;

/// POSIX fixes `CLOCKS_PER_SEC` at a million.
const TICKS_PER_MILLISECOND: clock_t = 1000;

unsafe extern "C" {
    safe fn clock() -> clock_t;
}

#[unsafe(no_mangle)]
extern "C" fn mps_get_version() -> *const c_char {
    c"3.2.1".as_ptr()
}

#[unsafe(no_mangle)]
extern "C" fn mps_get_major_version() -> c_uint {
    3
}

#[unsafe(no_mangle)]
extern "C" fn mps_get_minor_version() -> c_uint {
    2
}

#[unsafe(no_mangle)]
extern "C" fn mps_get_patch_version() -> c_uint {
    1
}

#[unsafe(no_mangle)]
extern "C" fn mps_start_timer() -> *mut clock_t {
    malloc_array([clock()].into_iter()).unwrap_or(null_mut())
}

/// Frees the timer, and returns the milliseconds of processor time since its start.
#[unsafe(no_mangle)]
unsafe extern "C" fn mps_stop_timer(timer: *mut clock_t) -> c_ulong {
    let ticks = unsafe { timer.as_ref() }.map_or(0, |start| clock() - start);
    unsafe { libc::free(timer.cast()) };
    (ticks / TICKS_PER_MILLISECOND) as c_ulong
}
