//! Attaching a polynomial to a context, and solving it.

use std::ffi::{c_int, c_long, c_ulong, c_void};
use std::ptr::null_mut;
use std::sync::Arc;
use std::thread;

use pwpoly::{Complex, Error, Options, Poly, Real};

use super::callbacks::{Base, mps_polynomial_set_input_prec};
use super::context::{Context, Handle, State, guard, with_state};
use super::definition::{Kind, checked_degree};
use super::memory::{given_array, non_null};
use super::polynomial::{Numbers, Polynomial, UNKNOWN_STRUCTURE};
use super::{Outcome, refuse};
use crate::numbers::Cplx;
use crate::solver::{Settings, Solution, solve_with};

#[derive(Default)]
enum Input {
    #[default]
    None,
    Ours(Arc<Polynomial>),
    /// The address of a polynomial that the caller defined.
    Callbacks(usize),
}

/// The attached polynomial, and what is known of its roots.
#[derive(Default)]
pub struct Problem {
    input: Input,
    /// The degree with which the polynomial came.
    pub declared_degree: usize,
    /// The most entries that a caller's array gets.
    pub degree: usize,
    /// That of a polynomial that was parsed since the last solve, and not attached.
    announced_degree: Option<usize>,
    /// The roots at 0 that were divided out.
    pub zero_roots: usize,
    /// Its zero roots include those that were divided out.
    pub solution: Option<Solution>,
}

impl Problem {
    fn of(f: Arc<Polynomial>) -> Outcome<Self> {
        let (zero_roots, degree) = f.with(|content| {
            let zero_roots = content.definition.deflate()?;
            Outcome::Ok((zero_roots, content.definition.degree()))
        })?;
        f.update_density();
        Ok(Self {
            input: Input::Ours(f),
            declared_degree: degree + zero_roots,
            degree,
            announced_degree: None,
            zero_roots,
            solution: None,
        })
    }

    /// A caller may size its arrays by the degree of what it has parsed, before it attaches that.
    pub fn announce_degree(&mut self, degree: usize) {
        self.announced_degree = Some(degree);
    }

    /// What `mps_context_get_degree` says.
    pub fn reported_degree(&self) -> usize {
        self.announced_degree.unwrap_or(self.degree)
    }

    fn address(&self) -> *mut Base {
        match &self.input {
            Input::None => null_mut(),
            Input::Ours(f) => f.as_ptr(),
            Input::Callbacks(address) => *address as *mut Base,
        }
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_context_set_input_poly(ctx: Handle, f: *mut Base) {
    with_state(ctx, |state| {
        non_null(f, "the polynomial")?;
        state.problem = match unsafe { Polynomial::behind(f) } {
            Some(f) => Problem::of(f)?,
            None => {
                let degree = checked_degree(unsafe { (*f).degree })?;
                Problem {
                    input: Input::Callbacks(f as usize),
                    declared_degree: degree,
                    degree,
                    ..Problem::default()
                }
            }
        };
        Ok(())
    });
}

/// Attaches a polynomial that only the context holds. Returns 0, or -1 after an error.
unsafe fn attach_array<T: Copy>(
    ctx: Handle,
    coeffs: *const T,
    degree: c_ulong,
    numbers: Numbers,
    exact: impl Fn(T) -> Outcome<Complex<Real>>,
) -> c_int {
    let attached = with_state(ctx, |state| {
        let length = checked_degree(degree)? + 1;
        let coeffs = unsafe { given_array(coeffs, length, "the array of coefficients") }?;
        let f = Polynomial::zero(Kind::Monomial, degree, UNKNOWN_STRUCTURE)?;
        for (power, &coeff) in (0..).zip(coeffs) {
            f.set_coeff(power, exact(coeff)?, numbers)?;
        }
        state.problem = Problem::of(f)?;
        Ok(0)
    });
    attached.unwrap_or(-1)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_context_set_poly_d(
    ctx: Handle,
    coeffs: *const Cplx,
    degree: c_ulong,
) -> c_int {
    unsafe { attach_array(ctx, coeffs, degree, Numbers::Float, Cplx::to_exact) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_context_set_poly_i(
    ctx: Handle,
    coeffs: *const c_int,
    degree: c_ulong,
) -> c_int {
    let exact = |coeff| Ok(Complex::new(i64::from(coeff).into(), Real::ZERO));
    unsafe { attach_array(ctx, coeffs, degree, Numbers::Integer, exact) }
}

#[unsafe(no_mangle)]
extern "C" fn mps_context_get_active_poly(ctx: Handle) -> *mut Base {
    with_state(ctx, |state| Ok(state.problem.address())).unwrap_or(null_mut())
}

/// It does nothing before a polynomial is attached, which clients rely on.
#[unsafe(no_mangle)]
unsafe extern "C" fn mps_context_set_input_prec(ctx: Handle, bits: c_long) {
    let f = mps_context_get_active_poly(ctx);
    if !f.is_null() {
        unsafe { mps_polynomial_set_input_prec(ctx, f, bits) }
    }
}

/// The polynomial as it is now, which may have changed since it was attached.
fn prepare(state: &mut State) -> Outcome<(Arc<Polynomial>, Poly)> {
    (state.problem.solution, state.problem.announced_degree) = (None, None);
    if let Some(message) = &state.error {
        return refuse(message);
    }
    let attached = match &state.problem.input {
        Input::Ours(f) => f.clone(),
        Input::None => return refuse("no polynomial was set"),
        Input::Callbacks(_) => {
            return refuse(
                "a polynomial that is defined only by callbacks cannot be solved: give its \
                 monomial, Chebyshev or secular coefficients",
            );
        }
    };
    let f = attached.with(|content| {
        content.definition.drop_leading_zeros();
        content.definition.assemble()
    })?;
    let degree = f.degree().ok_or(Error::ZeroPolynomial)?;
    if degree < state.problem.degree {
        state.say(&format!(
            "the leading coefficient is zero, so the degree is {degree}"
        ));
        state.problem.degree = degree;
    }
    Ok((attached, f))
}

/// Some clients solve millions of tiny problems, each in less time than it takes to count the cores.
fn settings_for(state: &State) -> Settings {
    const TINY_ANSWER_BITS: u64 = 4096;
    let mut settings = state.settings.clone();
    if (state.problem.degree as u64).saturating_mul(settings.output_bits) <= TINY_ANSWER_BITS {
        settings.threads = 1;
    }
    settings
}

#[unsafe(no_mangle)]
extern "C" fn mps_mpsolve(ctx: Handle) {
    forget_abort(ctx);
    run(ctx);
}

fn forget_abort(ctx: Handle) {
    ctx.inspect(|ctx| ctx.state().abort.reset());
}

fn run(ctx: Handle) {
    // The state is not locked during the work, so other threads can ask about it.
    let job = with_state(ctx, |state| {
        let mut options = Options::default();
        options.set_cancel(Some(state.abort.clone()));
        Ok((prepare(state)?, settings_for(state), options))
    });
    let solved = job.and_then(|((attached, f), settings, options)| {
        guard(ctx, || Ok((attached, solve_with(&f, &settings, options)?)))
    });
    with_state(ctx, |state| {
        match solved {
            Some((attached, mut solution)) if attached.as_ptr() == state.problem.address() => {
                if state.abort.is_requested() {
                    // It may have come while the roots were placed in the search set.
                    solution
                        .shortfall
                        .get_or_insert("the work was cancelled".into());
                }
                solution.shortfall.iter().for_each(|what| state.say(what));
                solution.zero_roots += state.problem.zero_roots;
                state.problem.solution = Some(solution);
            }
            Some(_) => return refuse("the polynomial was replaced during the solve"),
            // Few clients ever ask for the error.
            None => state.error.iter().for_each(|error| state.say(error)),
        }
        Ok(())
    });
}

type Callback = unsafe extern "C" fn(*const Context, *mut c_void) -> *mut c_void;

/// Calls `done` from another thread, or from this one if no thread can be started.
#[unsafe(no_mangle)]
unsafe extern "C" fn mps_mpsolve_async(
    ctx: *const Context,
    done: Option<Callback>,
    user: *mut c_void,
) {
    let (shared, addresses) = (
        unsafe { ctx.as_ref() }.cloned(),
        (ctx as usize, user as usize),
    );
    forget_abort(shared.as_ref());
    let job = move || {
        run(shared.as_ref());
        if let Some(done) = done {
            unsafe { done(addresses.0 as *const Context, addresses.1 as *mut c_void) };
        }
    };
    if thread::Builder::new().spawn(job.clone()).is_err() {
        job();
    }
}

/// The request may come from any thread. Between solves it has no effect.
#[unsafe(no_mangle)]
extern "C" fn mps_context_abort(ctx: Handle) {
    ctx.inspect(|ctx| ctx.state().abort.request());
}
