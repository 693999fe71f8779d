//! MPSolve's `mpc_t`: a complex number in GMP floats. It is not GNU MPC's type of that name.

use super::{Cdpe, Mpf};

/// An initialised `mpc_t`. Writing [`Mpc::new`] through a pointer is `mpc_init2`, and dropping is
/// `mpc_clear`.
#[derive(Debug, Clone, PartialEq)]
#[repr(C)]
pub struct Mpc {
    /// The real part.
    pub r: Mpf,
    /// The imaginary part.
    pub i: Mpf,
}

impl Mpc {
    /// Zero, with a precision of at least `bits`.
    pub fn new(bits: u64) -> Self {
        Self {
            r: Mpf::new(bits),
            i: Mpf::new(bits),
        }
    }

    /// The precision of the real part, as GMP reports it.
    pub fn precision(&self) -> u64 {
        self.r.precision()
    }

    /// Changes the precision, which may cut the value.
    pub fn set_precision(&mut self, bits: u64) {
        self.r.set_precision(bits);
        self.i.set_precision(bits);
    }

    /// Takes the value of `z`, cut to the precision of `self`.
    pub fn assign(&mut self, z: &Self) {
        self.r.assign(&z.r);
        self.i.assign(&z.i);
    }

    /// Each part rounded to nearest.
    pub fn to_cdpe(&self) -> Cdpe {
        Cdpe::new(self.r.to_rdpe(), self.i.to_rdpe())
    }
}

impl From<Cdpe> for Mpc {
    fn from(z: Cdpe) -> Self {
        Self {
            r: z.r.into(),
            i: z.i.into(),
        }
    }
}
