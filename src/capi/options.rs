//! `pw_options`.

use std::ffi::c_int;

use super::guard::{guard, release};
use super::input::required;
use super::output::Out;
use super::status::pw_status;
use crate::Options;

/// The goal of a call, and the threads that it may use. Wherever a function takes options, NULL
/// means the defaults: 53 bits, on one thread.
pub struct pw_options(pub Options);

pub fn or_default(options: Option<&pw_options>) -> Options {
    options.map_or_else(Options::default, |options| options.0.clone())
}

/// Makes options with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_options_new(out: *mut *mut pw_options) -> pw_status {
    guard(|| {
        Out::new(out, "out")?.hand_over(pw_options(Options::default()));
        Ok(())
    })
}

/// Frees options.
#[unsafe(no_mangle)]
pub extern "C" fn pw_options_free(options: Option<Box<pw_options>>) {
    release(options);
}

/// Sets the accuracy, from 1 to 2^28 bits. The radius of a root's disc is then at most 2^-bits
/// times the modulus of its centre, and that of a value at most 2^-bits times sum |f_j| |z|^j.
#[unsafe(no_mangle)]
pub extern "C" fn pw_options_set_bits(options: Option<&mut pw_options>, bits: u64) -> pw_status {
    guard(|| Ok(required(options, "options")?.0.set_bits(bits)?))
}

/// If `isolate` is not 0, asks for distinct roots in distinct discs, so that a count above 1 is a
/// proved multiplicity. Unless the bits are set too, that is the only goal for roots.
#[unsafe(no_mangle)]
pub extern "C" fn pw_options_set_isolate(
    options: Option<&mut pw_options>,
    isolate: c_int,
) -> pw_status {
    guard(|| {
        required(options, "options")?.0.set_isolate(isolate != 0);
        Ok(())
    })
}

/// If `relative` is not 0, asks for values with bits of their own: a radius of at most 2^-bits
/// times the modulus of the centre. The precision rises until each has them, or up to the cap.
#[unsafe(no_mangle)]
pub extern "C" fn pw_options_set_relative(
    options: Option<&mut pw_options>,
    relative: c_int,
) -> pw_status {
    guard(|| {
        required(options, "options")?.0.set_relative(relative != 0);
        Ok(())
    })
}

/// Sets the precision cap, from 1 to 2^28 bits. Work that would have to raise its precision beyond
/// about that ends with `PW_PARTIAL`. For a goal of N bits the default is
/// (2048 + N)(degree + 4) for roots, and 8192 + 4N for values.
#[unsafe(no_mangle)]
pub extern "C" fn pw_options_set_max_bits(
    options: Option<&mut pw_options>,
    bits: u64,
) -> pw_status {
    guard(|| Ok(required(options, "options")?.0.set_max_bits(bits)?))
}

/// Keeps each search for roots within about so many bytes, the polynomial included. Rings are then
/// solved in smaller parts and on fewer threads, which takes longer. Work that cannot fit ends with
/// `PW_ERROR_MEMORY`. 0 lifts the budget.
#[unsafe(no_mangle)]
pub extern "C" fn pw_options_set_memory(options: Option<&mut pw_options>, bytes: u64) -> pw_status {
    guard(|| {
        required(options, "options")?
            .0
            .set_memory((bytes > 0).then_some(bytes));
        Ok(())
    })
}

/// Allows this many threads, or one for each core if it is 0. Results do not depend on it.
#[unsafe(no_mangle)]
pub extern "C" fn pw_options_set_threads(
    options: Option<&mut pw_options>,
    threads: usize,
) -> pw_status {
    guard(|| {
        required(options, "options")?.0.set_threads(threads);
        Ok(())
    })
}
