//! The polynomials that this library makes: a public `mps_polynomial`, then the definition.

use std::cell::UnsafeCell;
use std::ffi::{CStr, c_int};
use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use pwpoly::{Complex, Poly, Real};

use super::callbacks::Base;
use super::context::{Context, Handle, guard};
use super::definition::{Definition, Kind, checked_degree, is_zero};
use super::memory::non_null;
use super::{Outcome, refuse};

/// In the order of [`Kind`]. Only our polynomials point to these very strings.
static TYPE_NAMES: [&CStr; 3] = [
    c"mps_monomial_poly",
    c"mps_chebyshev_poly",
    c"mps_secular_equation",
];

/// The bit of `mps_structure` for complex coefficients. Below it are the values of [`Numbers`].
const COMPLEX: c_int = 4;
pub const UNKNOWN_STRUCTURE: c_int = 8;

/// How coefficients were given. It only sets the public field `structure`: all are exact.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Numbers {
    Integer,
    Rational,
    Float,
}

impl Numbers {
    fn of(x: &Real) -> Self {
        match x.to_scaled() {
            (_, twos, tens) if twos < 0 || tens < 0 => Self::Float,
            (ratio, ..) if *ratio.denom() == 1 => Self::Integer,
            _ => Self::Rational,
        }
    }
}

/// The caller holds one reference, and so does each context that it is attached to. So they can be
/// freed in any order.
#[repr(C)]
pub struct Polynomial {
    base: UnsafeCell<Base>,
    content: Mutex<Content>,
    caller_holds_it: AtomicBool,
}

// SAFETY: we write to `base` only while `content` is locked.
unsafe impl Send for Polynomial {}
unsafe impl Sync for Polynomial {}

pub struct Content {
    pub definition: Definition,
    /// What `mps_monomial_poly_get_precision` reports.
    pub precision: u64,
}

impl Polynomial {
    pub fn new(definition: Definition, structure: c_int) -> Arc<Self> {
        let base = Base {
            type_name: TYPE_NAMES[definition.kind() as usize].as_ptr(),
            degree: definition.degree() as c_int,
            structure,
            ..Base::OURS
        };
        let precision = 64;
        Arc::new(Self {
            base: base.into(),
            content: Mutex::new(Content {
                definition,
                precision,
            }),
            caller_holds_it: false.into(),
        })
    }

    pub fn zero(kind: Kind, degree: impl Into<i128>, structure: c_int) -> Outcome<Arc<Self>> {
        let definition = Definition::new(kind, checked_degree(degree)?)?;
        Ok(Self::new(definition, structure))
    }

    /// With the narrowest structure that its numbers allow.
    pub fn of(f: Poly) -> Outcome<Arc<Self>> {
        let definition = Definition::of(f)?;
        let structure = definition.numbers().fold(0, |structure, z| {
            let numbers = Numbers::of(&z.re).max(Numbers::of(&z.im));
            widened(structure, numbers, !z.im.is_zero())
        });
        let f = Self::new(definition, structure);
        f.update_density();
        Ok(f)
    }

    /// The polynomial behind a pointer, unless that is null or the caller defined it.
    pub unsafe fn behind(base: *const Base) -> Option<Arc<Self>> {
        let type_name = unsafe { (*non_null(base, "").ok()?.as_ptr()).type_name };
        let is_ours = TYPE_NAMES.iter().any(|name| name.as_ptr() == type_name);
        is_ours.then(|| unsafe {
            Arc::increment_strong_count(base.cast::<Self>());
            Arc::from_raw(base.cast::<Self>())
        })
    }

    /// Like [`Polynomial::behind`], with an error unless it is of this kind.
    pub unsafe fn expect(base: *const Base, kind: Kind) -> Outcome<Arc<Self>> {
        non_null(base, "the polynomial")?;
        match unsafe { Self::behind(base) } {
            Some(f) if f.with(|content| content.definition.kind()) == kind => Ok(f),
            _ => {
                let name = TYPE_NAMES[kind as usize].to_string_lossy();
                refuse(format!("the polynomial is not an {name}"))
            }
        }
    }

    pub fn as_ptr(self: &Arc<Self>) -> *mut Base {
        Arc::as_ptr(self).cast_mut().cast()
    }

    /// Works on the content, and keeps the public degree in step.
    pub fn with<T>(&self, work: impl FnOnce(&mut Content) -> T) -> T {
        let mut content = self.content.lock().unwrap_or_else(PoisonError::into_inner);
        let before = content.definition.degree();
        let result = work(&mut content);
        if content.definition.degree() != before {
            unsafe { (*self.base.get()).degree = content.definition.degree() as c_int };
        }
        result
    }

    pub fn set_coeff(&self, index: i64, value: Complex<Real>, numbers: Numbers) -> Outcome {
        let is_complex = !value.im.is_zero();
        self.with(|content| content.definition.set_coeff(index, value))?;
        self.widen_structure(numbers, is_complex);
        Ok(())
    }

    pub fn widen_structure(&self, numbers: Numbers, is_complex: bool) {
        self.with(|_| unsafe {
            let structure = &raw mut (*self.base.get()).structure;
            *structure = widened(*structure, numbers, is_complex);
        });
    }

    pub fn update_density(&self) {
        self.with(|Content { definition, .. }| {
            let is_sparse =
                definition.kind() == Kind::Monomial && definition.numbers().any(|z| is_zero(&z));
            unsafe { (*self.base.get()).density = is_sparse.into() };
        });
    }
}

fn widened(structure: c_int, numbers: Numbers, is_complex: bool) -> c_int {
    let known = structure % UNKNOWN_STRUCTURE;
    let field = if is_complex { COMPLEX } else { known & COMPLEX };
    field | (known % COMPLEX).max(numbers as c_int)
}

/// The body of an export that makes a polynomial. The result is null after an error.
pub fn hand_over(ctx: Handle, make: impl FnOnce() -> Outcome<Arc<Polynomial>>) -> *mut Base {
    guard(ctx, make).map_or(null_mut(), |f| {
        f.caller_holds_it.store(true, Ordering::Relaxed);
        Arc::into_raw(f).cast_mut().cast()
    })
}

/// Gives up the caller's reference. Finalisers may come here after the context has gone.
pub unsafe extern "C" fn release(_: *const Context, base: *mut Base) {
    let held = |f: &Arc<Polynomial>| f.caller_holds_it.swap(false, Ordering::Relaxed);
    if let Some(f) = unsafe { Polynomial::behind(base) }.filter(held) {
        unsafe { Arc::decrement_strong_count(Arc::as_ptr(&f)) };
    }
}
