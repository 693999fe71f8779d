//! How the helpers read their operands and store their results.

use std::ffi::{c_long, c_ulong};

use gmp_mpfr_sys::gmp;

use crate::numbers::convert::copy_integer;
use crate::numbers::{Cdpe, Cplx, Mpc, Mpf, Rdpe};

/// These keep the errors of a power's squarings below the last bit of the result.
const GUARD_BITS: u64 = 64;

/// An argument from C.
pub trait Operand {
    type Value;

    /// A copy of the value, or `None` for a null pointer. A multiprecision copy has at least `bits`
    /// bits, and so has all that is computed from it.
    unsafe fn load(self, bits: u64) -> Option<Self::Value>;
}

/// A variable of the host that takes a result.
pub trait Variable: Sized {
    unsafe fn working_bits(_: *const Self) -> u64 {
        0
    }

    /// By default the variable may be uninitialised.
    unsafe fn set(variable: *mut Self, value: Self) {
        variable.write(value);
    }
}

/// Computes a value, given the bits to work with, and only then touches the variable.
pub unsafe fn store<T: Variable>(out: *mut T, compute: impl FnOnce(u64) -> Option<T>) {
    if !out.is_null()
        && let Some(value) = compute(T::working_bits(out))
    {
        T::set(out, value);
    }
}

macro_rules! scalars {
    ($($type:ty),*) => {$(
        impl Operand for $type {
            type Value = Self;

            unsafe fn load(self, _: u64) -> Option<Self> {
                Some(self)
            }
        }
    )*};
}

scalars!(f64, c_long, c_ulong);

macro_rules! fixed_precision {
    ($($type:ty),*) => {$(
        impl Operand for *const $type {
            type Value = $type;

            unsafe fn load(self, _: u64) -> Option<$type> {
                self.as_ref().copied()
            }
        }

        impl Variable for $type {}
    )*};
}

fixed_precision!(Cplx, Rdpe, Cdpe);

impl Operand for *const Mpf {
    type Value = Mpf;

    unsafe fn load(self, bits: u64) -> Option<Mpf> {
        Some(self.as_ref()?.widened(bits))
    }
}

impl Operand for *const Mpc {
    type Value = Mpc;

    unsafe fn load(self, bits: u64) -> Option<Mpc> {
        Some(self.as_ref()?.map(|part| part.widened(bits)))
    }
}

impl Operand for *const gmp::mpz_t {
    type Value = Mpf;

    unsafe fn load(self, bits: u64) -> Option<Mpf> {
        Some(Mpf::from(copy_integer(self.as_ref()?)).widened(bits))
    }
}

impl Operand for *const gmp::mpq_t {
    type Value = Mpf;

    unsafe fn load(self, bits: u64) -> Option<Mpf> {
        let q = self.as_ref()?;
        Some((&raw const q.num).load(bits)? / (&raw const q.den).load(bits)?)
    }
}

impl Variable for Mpf {
    unsafe fn working_bits(variable: *const Self) -> u64 {
        (*variable).precision() + GUARD_BITS
    }

    unsafe fn set(variable: *mut Self, value: Self) {
        (*variable).assign(&value);
    }
}

impl Variable for Mpc {
    unsafe fn working_bits(variable: *const Self) -> u64 {
        let Self { r, i } = &*variable;
        r.precision().max(i.precision()) + GUARD_BITS
    }

    unsafe fn set(variable: *mut Self, value: Self) {
        (*variable).assign(&value);
    }
}
