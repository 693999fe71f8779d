//! All roots of a polynomial, and its values at many points, with proof, in time almost linear in
//! the degree. The method is Imbach and Moroz's piecewise approximation (ISSAC 2023).

mod arith;
mod capi;
mod cause;
mod error;
mod eval;
pub mod format;
mod options;
#[cfg(test)]
mod oracle;
mod paper;
mod piecewise;
mod poly;
mod region;
mod roots;

pub use arith::{Complex, Disc, Dyadic, Mag, Real};
pub use cause::Cause;
pub use error::Error;
pub use eval::{Approx, RingInfo, SectorExpansion, ValueStatus, Values, evaluate, evaluate_discs};
pub use options::Options;
pub use paper::{MAX_FIXED_BITS, find_basins};
pub use poly::Poly;
pub use region::Region;
pub use roots::{BatchRoots, MemberRoots, find_roots_batch};
pub use roots::{Count, Membership, Root, Roots, count_roots, find_roots, find_roots_near};
