//! `mps_approximation`: one root in each of the three number types.

use std::ffi::c_int;

use super::context::{Handle, guard};
use super::memory::{given, given_mut, store};
use super::{Boolean, Flag};
use crate::numbers::{Cdpe, Cplx, Mpc, Rdpe};
use crate::solver::{Attributes, Entry, Inclusion, Status};

#[derive(Clone)]
pub struct Approximation {
    pub fvalue: Cplx,
    pub dvalue: Cdpe,
    pub mvalue: Mpc,
    pub frad: f64,
    pub drad: Rdpe,
    pub again: bool,
    status: c_int,
    attrs: c_int,
    inclusion: c_int,
}

impl Approximation {
    /// Nothing is known of the root.
    pub fn unknown() -> Self {
        Self {
            fvalue: Cplx::new(f64::NAN, f64::NAN),
            dvalue: Cdpe::ZERO,
            mvalue: Mpc::new(0),
            frad: f64::INFINITY,
            drad: Rdpe::MAX,
            again: true,
            status: Status::Clustered as c_int,
            attrs: Attributes::None as c_int,
            inclusion: Inclusion::Unknown as c_int,
        }
    }

    /// `drad` holds the root around both `dvalue` and `mvalue`.
    pub fn of(entry: &Entry, bits: u64) -> Self {
        let (fvalue, frad) = Cplx::enclosing(&entry.disc);
        let (dvalue, drad) = Cdpe::enclosing(&entry.disc);
        let mut mvalue = Mpc::new(0);
        mvalue.set_enclosing(&entry.disc, bits);
        Self {
            fvalue,
            dvalue,
            mvalue,
            frad,
            drad,
            again: false,
            status: entry.status as c_int,
            attrs: entry.attributes as c_int,
            inclusion: entry.inclusion as c_int,
        }
    }
}

const NAME: &str = "the approximation";

#[unsafe(no_mangle)]
extern "C" fn mps_approximation_new(_: Handle) -> Box<Approximation> {
    Box::new(Approximation {
        fvalue: Cplx::ZERO,
        ..Approximation::unknown()
    })
}

#[unsafe(no_mangle)]
extern "C" fn mps_approximation_copy(
    _: Handle,
    original: Option<&Approximation>,
) -> Option<Box<Approximation>> {
    original.cloned().map(Box::new)
}

#[unsafe(no_mangle)]
extern "C" fn mps_approximation_free(_: Handle, _: Option<Box<Approximation>>) {}

/// The precision of `value` grows if it must, since cutting it would move it out of its radius.
#[unsafe(no_mangle)]
unsafe extern "C" fn mps_approximation_get_mvalue(
    ctx: Handle,
    root: *const Approximation,
    value: *mut Mpc,
) {
    guard(ctx, || unsafe {
        copy_whole(given_mut(value, "the value")?, &given(root, NAME)?.mvalue);
        Ok(())
    });
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_approximation_set_mvalue(
    ctx: Handle,
    root: *mut Approximation,
    value: *const Mpc,
) {
    guard(ctx, || unsafe {
        copy_whole(
            &mut given_mut(root, NAME)?.mvalue,
            given(value, "the value")?,
        );
        Ok(())
    });
}

fn copy_whole(target: &mut Mpc, source: &Mpc) {
    target.set_precision(target.precision().max(source.precision()));
    target.assign(source);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_approximation_get_again(
    ctx: Handle,
    root: *const Approximation,
) -> Boolean {
    guard(ctx, || Ok(unsafe { given(root, NAME) }?.again.into())).unwrap_or(0)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn mps_approximation_set_again(
    ctx: Handle,
    root: *mut Approximation,
    again: Flag,
) {
    guard(ctx, || {
        unsafe { given_mut(root, NAME) }.map(|root| root.again = again != 0)
    });
}

/// Defines the accessors of fields that C passes by pointer.
macro_rules! by_pointer {
    ($($field:ident: $kind:ty, $get:ident, $set:ident;)*) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $get(ctx: Handle, root: *const Approximation, value: *mut $kind) {
            guard(ctx, || unsafe { given(root, NAME).map(|root| store(value, root.$field)) });
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $set(ctx: Handle, root: *mut Approximation, value: *const $kind) {
            guard(ctx, || unsafe {
                given_mut(root, NAME)?.$field = *given(value, "the value")?;
                Ok(())
            });
        }
    )*};
}

/// Defines the accessors of fields that C passes by value.
macro_rules! by_value {
    ($($field:ident: $kind:ty, $get:ident, $set:ident;)*) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $get(ctx: Handle, root: *const Approximation) -> $kind {
            guard(ctx, || Ok(unsafe { given(root, NAME) }?.$field))
                .unwrap_or_else(|| Approximation::unknown().$field)
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $set(ctx: Handle, root: *mut Approximation, value: $kind) {
            guard(ctx, || unsafe { given_mut(root, NAME) }.map(|root| root.$field = value));
        }
    )*};
}

by_pointer! {
    fvalue: Cplx, mps_approximation_get_fvalue, mps_approximation_set_fvalue;
    dvalue: Cdpe, mps_approximation_get_dvalue, mps_approximation_set_dvalue;
    drad: Rdpe, mps_approximation_get_drad, mps_approximation_set_drad;
}

by_value! {
    frad: f64, mps_approximation_get_frad, mps_approximation_set_frad;
    status: c_int, mps_approximation_get_status, mps_approximation_set_status;
    attrs: c_int, mps_approximation_get_attrs, mps_approximation_set_attrs;
    // The misspelling is part of MPSolve's interface.
    inclusion: c_int, mps_approximaiton_get_inclusion, mps_approximation_set_inclusion;
}
