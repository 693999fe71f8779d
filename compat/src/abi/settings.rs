//! The setters of a context.

use std::ffi::{c_char, c_int, c_long, c_uint, c_void};

use libc::FILE;

use super::context::{Handle, with_state};
use super::stream::Stream;
use super::{Flag, Outcome, refuse};
use crate::solver::{Goal, SearchSet};
use crate::text::Format;

const DETECT_REAL: c_char = 1;
const DETECT_IMAGINARY: c_char = 2;

/// The member of a C enum, given all of them in order.
fn member<T: Copy>(value: c_int, name: &str, members: &[T]) -> Outcome<T> {
    match usize::try_from(value).ok().and_then(|i| members.get(i)) {
        Some(&member) => Ok(member),
        None => refuse(format!("{value} is not a value of {name}")),
    }
}

#[unsafe(no_mangle)]
extern "C" fn mps_context_set_output_goal(ctx: Handle, goal: c_int) {
    let goals = [Goal::Isolate, Goal::Approximate, Goal::Count];
    with_state(ctx, |state| {
        state.settings.goal = member(goal, "mps_output_goal", &goals)?;
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn mps_context_set_output_prec(ctx: Handle, bits: c_long) {
    with_state(ctx, |state| {
        let Ok(bits) = u64::try_from(bits) else {
            return refuse(format!("the output precision {bits} is negative"));
        };
        state.settings.output_bits = bits.max(1);
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn mps_context_set_output_format(ctx: Handle, format: c_int) {
    use Format::*;
    let formats = [Compact, Gnuplot, GnuplotFull, Bare, Full, Verbose];
    with_state(ctx, |state| {
        state.format = member(format, "mps_output_format", &formats)?;
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn mps_context_set_search_set(ctx: Handle, set: c_int) {
    use SearchSet::*;
    // There is no way to define the custom set, so it leaves nothing out.
    let custom = Plane;
    let sets = [
        Plane,
        Right,
        Left,
        Upper,
        Lower,
        InsideCircle,
        OutsideCircle,
        RealAxis,
        ImaginaryAxis,
        custom,
    ];
    with_state(ctx, |state| {
        state.settings.search_set = member(set, "mps_search_set", &sets)?;
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn mps_context_set_root_properties(ctx: Handle, flags: c_char) {
    with_state(ctx, |state| {
        state.settings.detect_real = flags & DETECT_REAL != 0;
        state.settings.detect_imaginary = flags & DETECT_IMAGINARY != 0;
        Ok(())
    });
}

/// A number below 1 means one thread for each core.
#[unsafe(no_mangle)]
extern "C" fn mps_context_set_n_threads(ctx: Handle, threads: c_int) {
    with_state(ctx, |state| {
        state.settings.threads = threads.try_into().unwrap_or(0);
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn mps_thread_pool_set_concurrency_limit(ctx: Handle, _pool: *mut c_void, n: c_uint) {
    mps_context_set_n_threads(ctx, n.cast_signed());
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_context_set_log_stream(ctx: Handle, file: *mut FILE) {
    with_state(ctx, |state| {
        state.log = unsafe { Stream::new(file) };
        Ok(())
    });
}

/// These steer MPSolve's own methods and their traces. pwpoly chooses its methods by itself.
macro_rules! ignored_hints {
    ($($name:ident($argument:ty);)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name(_: Handle, _: $argument) {}
    )*};
}

ignored_hints! {
    mps_context_select_algorithm(c_int);
    mps_context_select_starting_strategy(c_int);
    mps_context_set_starting_phase(c_int);
    mps_context_set_root_stream(*mut FILE);
    mps_context_set_jacobi_iterations(Flag);
    mps_context_set_avoid_multiprecision(Flag);
    mps_context_set_crude_approximation_mode(Flag);
    mps_context_set_debug_level(c_int);
    mps_context_add_debug_domain(c_int);
}
