//! The exported `cplx_`, `rdpe_`, `cdpe_`, `mpc_` and `mpf_` symbols. `include/mps` documents them.
//!
//! Operands are copied before the result is stored, so they may alias it. A call with a null
//! operand or result does nothing. Nothing here calls an export: GNU MPC has the same names.
#![allow(unsafe_code, unsafe_op_in_unsafe_fn, non_upper_case_globals)]

/// Exports functions that store a result through their first argument. A second name is the form
/// in which that argument is also the first operand.
macro_rules! operations {
    ($($name:ident $(, $in_place:ident)? ($($operands:tt)*) -> $result:ty $body:block)*) => {
        $(operations!(@one $name $($in_place)? ($($operands)*) $result $body);)*
    };
    (@one $name:ident ($($operand:ident: $type:ty),*) $result:ty $body:block) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(out: *mut $result, $($operand: $type),*) {
            super::store(out, |_bits| {
                $(let $operand = super::Operand::load($operand, _bits)?;)*
                Some($body)
            });
        }
    };
    (@one $name:ident $in_place:ident
        ($first:ident: $first_type:ty $(, $operand:ident: $type:ty)*) $result:ty $body:block) => {
        operations!(@one $name ($first: $first_type $(, $operand: $type)*) $result $body);

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $in_place(out: *mut $result, $($operand: $type),*) {
            super::store(out, |_bits| {
                let $first = super::Operand::load(out.cast_const(), _bits)?;
                $(let $operand = super::Operand::load($operand, _bits)?;)*
                Some($body)
            });
        }
    };
}

/// Exports functions that return their result, or zero if an operand is null.
macro_rules! queries {
    ($($name:ident($($operand:ident: $type:ty),*) -> $result:ty $body:block)*) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name($($operand: $type),*) -> $result {
            $(let Some($operand) = super::Operand::load($operand, 0) else {
                return Default::default();
            };)*
            $body.into()
        }
    )*};
}

mod cdpe;
mod cplx;
mod mpc;
mod operand;
mod rdpe;
mod text;

use std::ffi::c_long;

use operand::{Operand, store};

/// Writes to an output that may be null or uninitialised.
unsafe fn write<T>(out: *mut T, value: T) {
    if !out.is_null() {
        out.write(value);
    }
}

unsafe fn swap<T>(x: *mut T, y: *mut T) {
    if !x.is_null() && !y.is_null() {
        x.swap(y);
    }
}

/// The addresses of an array's entries. A null array and a negative count give none.
unsafe fn entries<T>(array: *mut T, count: c_long) -> impl Iterator<Item = *mut T> {
    let count = if array.is_null() { 0 } else { count };
    (0..count).map(move |index| array.add(index as usize))
}
