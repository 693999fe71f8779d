//! The public `struct mps_polynomial`, and the calls that go through its table of callbacks.

use std::f64::consts::TAU;
use std::ffi::{CStr, c_char, c_int, c_long};
use std::ptr::{null, null_mut};

use super::approximation::Approximation;
use super::context::{Context, Handle, guard};
use super::memory::{given, given_array, given_mut, given_text, malloc_array, store};
use super::stream::Stream;
use super::{Boolean, Outcome, evaluate, polynomial, refuse};
use crate::numbers::{Cdpe, Cplx, Mpc, Rdpe};

type Evaluate<T, E> = unsafe extern "C" fn(Handle, *mut Base, *const T, *mut T, *mut E) -> Boolean;
type Start = unsafe extern "C" fn(Handle, *mut Base, *const *mut Approximation);
type Newton<T> = unsafe extern "C" fn(Handle, *mut Base, *mut Approximation, *mut T);
type NewtonWithBits = unsafe extern "C" fn(Handle, *mut Base, *mut Approximation, *mut Mpc, c_long);

/// The first member of every polynomial. The caller may overwrite any callback.
#[repr(C)]
pub struct Base {
    pub type_name: *const c_char,
    pub degree: c_int,
    pub prec: c_long,
    pub structure: c_int,
    pub density: c_int,
    pub thread_safe: Boolean,
    pub feval: Option<Evaluate<Cplx, f64>>,
    pub deval: Option<Evaluate<Cdpe, Rdpe>>,
    pub meval: Option<Evaluate<Mpc, Rdpe>>,
    pub fstart: Option<Start>,
    pub dstart: Option<Start>,
    pub mstart: Option<Start>,
    pub free: Option<unsafe extern "C" fn(*const Context, *mut Base)>,
    pub raise_data: Option<unsafe extern "C" fn(Handle, *mut Base, c_long) -> c_long>,
    pub fnewton: Option<Newton<Cplx>>,
    pub dnewton: Option<Newton<Cdpe>>,
    pub mnewton: Option<NewtonWithBits>,
    pub get_leading_coefficient: Option<unsafe extern "C" fn(Handle, *mut Base, *mut Mpc)>,
}

impl Base {
    /// What a caller's own polynomial starts from.
    const BLANK: Self = Self {
        type_name: null(),
        degree: 0,
        prec: 0,
        structure: 0,
        density: 0,
        thread_safe: 1,
        feval: None,
        deval: None,
        meval: None,
        fstart: Some(mps_general_fstart),
        dstart: Some(mps_general_dstart),
        mstart: Some(mps_general_mstart),
        free: Some(free_block),
        raise_data: Some(evaluate::raise_data),
        fnewton: None,
        dnewton: None,
        mnewton: None,
        get_leading_coefficient: Some(evaluate::leading_coefficient),
    };

    pub const OURS: Self = Self {
        feval: Some(evaluate::feval),
        deval: Some(evaluate::deval),
        meval: Some(evaluate::meval),
        free: Some(polynomial::release),
        fnewton: Some(evaluate::fnewton),
        dnewton: Some(evaluate::dnewton),
        mnewton: Some(evaluate::mnewton),
        ..Self::BLANK
    };
}

unsafe extern "C" fn free_block(_: *const Context, f: *mut Base) {
    unsafe { libc::free(f.cast()) }
}

/// Spreads one guess for each root over the unit circle, off the real axis.
unsafe fn start(
    ctx: Handle,
    f: *mut Base,
    guesses: *const *mut Approximation,
    set: impl Fn(&mut Approximation, Cplx),
) {
    guard(ctx, || unsafe {
        let degree = given(f, "the polynomial")?.degree.max(0) as usize;
        let guesses = given_array(guesses, degree, "the array of guesses")?;
        for (k, &guess) in guesses.iter().enumerate() {
            let (sin, cos) = ((TAU * k as f64 + 1.0) / degree as f64).sin_cos();
            set(given_mut(guess, "a guess")?, Cplx::new(cos, sin));
        }
        Ok(())
    });
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_general_fstart(ctx: Handle, f: *mut Base, all: *const *mut Approximation) {
    unsafe { start(ctx, f, all, |guess, z| guess.fvalue = z) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_general_dstart(ctx: Handle, f: *mut Base, all: *const *mut Approximation) {
    unsafe { start(ctx, f, all, |guess, z| guess.dvalue = z.into()) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_general_mstart(ctx: Handle, f: *mut Base, all: *const *mut Approximation) {
    let set = |guess: &mut Approximation, z: Cplx| guess.mvalue.assign(&Cdpe::from(z).into());
    unsafe { start(ctx, f, all, set) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_polynomial_init(_: Handle, f: *mut Base) {
    unsafe { store(f, Base::BLANK) }
}

#[unsafe(no_mangle)]
extern "C" fn mps_polynomial_new(ctx: Handle) -> *mut Base {
    guard(ctx, || malloc_array([Base::BLANK].into_iter())).unwrap_or(null_mut())
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_polynomial_free(ctx: *const Context, f: *mut Base) {
    if let Some(free) = unsafe { f.as_ref() }.and_then(|f| f.free) {
        unsafe { free(ctx, f) }
    }
}

/// This only sets the field. The coefficients stay exact, and the working precision is not capped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mps_polynomial_set_input_prec(ctx: Handle, f: *mut Base, bits: c_long) {
    guard(ctx, || unsafe {
        given_mut(f, "the polynomial")?.prec = bits;
        Ok(())
    });
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_polynomial_check_type(f: *const Base, name: *const c_char) -> Boolean {
    let text = |text| unsafe { given_text(text, "") }.ok();
    let is_named =
        |f: &Base, name: &CStr| name == c"mps_polynomial" || text(f.type_name) == Some(name);
    let both = unsafe { f.as_ref() }.zip(text(name));
    both.is_some_and(|(f, name)| is_named(f, name)).into()
}

/// A polynomial of another type gives null, which every function refuses with an error.
#[unsafe(no_mangle)]
unsafe extern "C" fn mps_polynomial_cast(name: *const c_char, f: *mut Base) -> *mut Base {
    if f.is_null() || unsafe { mps_polynomial_check_type(f, name) } != 0 {
        return f;
    }
    let name = unsafe { given_text(name, "") }.unwrap_or(c"NULL");
    Stream::stderr().say(&format!("the polynomial cannot be cast to {name:?}"));
    null_mut()
}

fn present<T>(callback: Option<T>, name: &str) -> Outcome<T> {
    callback.map_or_else(|| refuse(format!("the polynomial has no {name}")), Ok)
}

/// Defines exports that pass their arguments to a callback. A missing one gives 0 and an error.
macro_rules! through_the_table {
    ($($name:ident => $field:ident($($argument:ident: $kind:ty),*)
        $(-> $result:ty $(, masked by $mask:literal)?)?;)*) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(ctx: Handle, f: *mut Base, $($argument: $kind),*) $(-> $result)? {
            let find = || present(unsafe { given(f, "the polynomial") }?.$field, stringify!($field));
            let call = guard(ctx, find).map(|callback| unsafe { callback(ctx, f, $($argument),*) });
            call.unwrap_or_default() $($(& $mask)?)?
        }
    )*};
}

// A callback in C++ sets only the first byte of an `mps_boolean`.
through_the_table! {
    mps_polynomial_feval => feval(x: *const Cplx, value: *mut Cplx, error: *mut f64)
        -> Boolean, masked by 0xff;
    mps_polynomial_deval => deval(x: *const Cdpe, value: *mut Cdpe, error: *mut Rdpe)
        -> Boolean, masked by 0xff;
    mps_polynomial_meval => meval(x: *const Mpc, value: *mut Mpc, error: *mut Rdpe)
        -> Boolean, masked by 0xff;
    mps_polynomial_fstart => fstart(guesses: *const *mut Approximation);
    mps_polynomial_dstart => dstart(guesses: *const *mut Approximation);
    mps_polynomial_mstart => mstart(guesses: *const *mut Approximation);
    mps_polynomial_raise_data => raise_data(bits: c_long) -> c_long;
    mps_polynomial_fnewton => fnewton(guess: *mut Approximation, step: *mut Cplx);
    mps_polynomial_dnewton => dnewton(guess: *mut Approximation, step: *mut Cdpe);
    mps_polynomial_mnewton => mnewton(guess: *mut Approximation, step: *mut Mpc, bits: c_long);
    mps_polynomial_get_leading_coefficient => get_leading_coefficient(value: *mut Mpc);
}
