//! MPSolve's number types, laid out as in C.
//!
//! They convert to the core's numbers exactly, and from the core's discs with the radius widened
//! by as much as the centre moves. Each C type is an array of one struct, so a `cplx_t` argument
//! is a `*mut Cplx`, and so is a `cplx_t *`.

mod cdpe;
mod convert;
mod cplx;
mod decimal;
mod exports;
mod mpc;
mod mpf;
mod power;
mod rdpe;

pub use cdpe::Cdpe;
pub use convert::real_from_mpq;
pub use cplx::Cplx;
pub use mpc::Mpc;
pub use mpf::Mpf;
pub use rdpe::Rdpe;
