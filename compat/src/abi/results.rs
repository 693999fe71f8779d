//! The roots that a solve found.
//!
//! A caller's array gets no more than `mps_context_get_degree` entries. An array of roots that is
//! ours goes on to the declared degree, since many clients read that far: first the zero roots, then
//! unknown ones. An unknown root, as after a failed solve, has no bound on its radius, and is NaN in
//! doubles.

use std::ffi::{c_int, c_long};
use std::ptr::null_mut;

use super::approximation::Approximation;
use super::context::{Handle, State, with_state};
use super::memory::{given_mut, malloc_array};
use super::stream::Stream;
use super::{Boolean, Outcome, refuse};
use crate::numbers::{Cplx, Mpc, Rdpe};
use crate::solver::{Entry, Status};
use crate::text::write_solution;

/// The roots in their order, with the zero roots last.
struct Listing<'a> {
    state: &'a State,
    zero: Entry,
}

impl<'a> Listing<'a> {
    fn new(state: &'a State) -> Self {
        let zero = Entry::zero(state.settings.search_set);
        Self { state, zero }
    }

    fn get(&self, index: usize) -> Option<&Entry> {
        let solution = self.state.problem.solution.as_ref()?;
        let is_known = index < solution.entries.len() + solution.zero_roots;
        (solution.entries.get(index)).or(is_known.then_some(&self.zero))
    }

    /// The caller's array or, if that is null, a new one, with the number of entries to write.
    unsafe fn array<T>(&self, place: *mut *mut T, blank: fn() -> T) -> Outcome<(*mut T, usize)> {
        let (array, problem) = (
            unsafe { given_mut(place, "the array") }?,
            &self.state.problem,
        );
        if !array.is_null() {
            return Ok((*array, problem.degree.min(problem.reported_degree())));
        }
        *array = malloc_array((0..problem.declared_degree).map(|_| blank()))?;
        Ok((*array, problem.declared_degree))
    }

    /// `convert` sets a centre and gives its radius. Returns 0, or -1 if there is no solution.
    unsafe fn fill<C, R>(
        &self,
        (centres, blank_centre): (*mut *mut C, fn() -> C),
        (radii, blank_radius): (*mut *mut R, fn() -> R),
        convert: impl Fn(Option<&Entry>, *mut C) -> R,
    ) -> Outcome<c_int> {
        let (centres, centre_count) = unsafe { self.array(centres, blank_centre) }?;
        let (radii, radius_count) = match radii.is_null() {
            true => (null_mut(), 0),
            false => unsafe { self.array(radii, blank_radius) }?,
        };
        for index in 0..centre_count {
            let radius = convert(self.get(index), unsafe { centres.add(index) });
            if index < radius_count {
                unsafe { radii.add(index).write(radius) };
            }
        }
        Ok(if self.state.problem.solution.is_some() {
            0
        } else {
            -1
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_context_get_roots_d(
    ctx: Handle,
    roots: *mut *mut Cplx,
    radii: *mut *mut f64,
) -> c_int {
    let unknown = (Cplx::new(f64::NAN, f64::NAN), f64::INFINITY);
    let convert = |entry: Option<&Entry>, place: *mut Cplx| {
        let (centre, radius) = entry.map_or(unknown, |entry| Cplx::enclosing(&entry.disc));
        unsafe { place.write(centre) };
        radius
    };
    let filled = with_state(ctx, |state| unsafe {
        Listing::new(state).fill((roots, || Cplx::ZERO), (radii, || f64::INFINITY), convert)
    });
    filled.unwrap_or(-1)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_context_get_roots_m(
    ctx: Handle,
    roots: *mut *mut Mpc,
    radii: *mut *mut Rdpe,
) -> c_int {
    let filled = with_state(ctx, |state| unsafe {
        let convert = |entry: Option<&Entry>, place: *mut Mpc| match entry {
            Some(entry) => (*place).set_enclosing(&entry.disc, state.settings.output_bits),
            None => {
                (*place).assign(&Mpc::new(0));
                Rdpe::MAX
            }
        };
        Listing::new(state).fill((roots, || Mpc::new(0)), (radii, || Rdpe::MAX), convert)
    });
    filled.unwrap_or(-1)
}

#[unsafe(no_mangle)]
extern "C" fn mps_context_get_approximations(ctx: Handle) -> *mut Box<Approximation> {
    let array = with_state(ctx, |state| {
        let (listing, bits) = (Listing::new(state), state.settings.output_bits);
        let approximation = |index| match listing.get(index) {
            Some(entry) => Box::new(Approximation::of(entry, bits)),
            None => Box::new(Approximation::unknown()),
        };
        malloc_array((0..state.problem.degree + state.problem.zero_roots).map(approximation))
    });
    array.unwrap_or(null_mut())
}

#[unsafe(no_mangle)]
extern "C" fn mps_context_get_root_status(ctx: Handle, index: c_int) -> c_int {
    let status = with_state(ctx, |state| match usize::try_from(index) {
        Ok(index) if index < state.problem.declared_degree => {
            Ok(Listing::new(state).get(index).map(|entry| entry.status))
        }
        _ => refuse(format!("there is no root {index}")),
    });
    status.flatten().unwrap_or(Status::Clustered) as c_int
}

#[unsafe(no_mangle)]
extern "C" fn mps_context_get_degree(ctx: Handle) -> c_int {
    with_state(ctx, |state| Ok(state.problem.reported_degree() as c_int)).unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "C" fn mps_context_get_zero_roots(ctx: Handle) -> c_int {
    with_state(ctx, |state| Ok(state.problem.zero_roots as c_int)).unwrap_or(0)
}

/// A precision that holds every centre exactly.
#[unsafe(no_mangle)]
extern "C" fn mps_context_get_data_prec_max(ctx: Handle) -> c_long {
    let longest = with_state(ctx, |state| {
        let entries = state.problem.solution.iter().flat_map(|all| &all.entries);
        let parts = entries.flat_map(|entry| [&entry.disc.centre.re, &entry.disc.centre.im]);
        let longest = parts
            .map(|part| part.to_integer_exp().0.significant_bits())
            .max();
        Ok(longest.map(|bits| u64::from(bits).max(state.settings.output_bits)))
    });
    (longest.flatten().unwrap_or(0) as c_long).max(f64::MANTISSA_DIGITS.into())
}

/// Whether the cap on the working precision stopped the solve.
#[unsafe(no_mangle)]
extern "C" fn mps_context_get_over_max(ctx: Handle) -> Boolean {
    let fell_short = with_state(ctx, |state| {
        Ok((state.problem.solution.as_ref()).is_some_and(|all| all.shortfall.is_some()))
    });
    fell_short.unwrap_or(false).into()
}

#[unsafe(no_mangle)]
extern "C" fn mps_output(ctx: Handle) {
    with_state(ctx, |state| {
        let Some(solution) = &state.problem.solution else {
            return refuse("there are no roots to print");
        };
        write_solution(
            &mut Stream::stdout(),
            solution,
            &state.settings,
            state.format,
        )
        .or_else(|error| refuse(format!("cannot print the roots: {error}")))
    });
}
