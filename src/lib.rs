//! All roots of a polynomial, and its values at many points, with proof, in time almost linear in
//! the degree. The method is Imbach and Moroz's piecewise approximation (ISSAC 2023).

mod arith;
mod capi;
mod cause;
mod control;
mod error;
mod eval;
pub mod format;
mod memory;
mod options;
#[cfg(test)]
mod oracle;
mod paper;
mod piecewise;
mod poly;
mod region;
mod roots;
mod share;
#[cfg(test)]
mod stop_tests;
mod watch;

pub use arith::{Complex, Disc, Dyadic, Mag, Real};
pub use cause::Cause;
pub use control::{Cancel, Progress};
pub use error::Error;
pub use eval::{
    Approx, RingInfo, SectorExpansion, ValueStatus, Values, evaluate, evaluate_discs,
    evaluate_with_derivative,
};
pub use options::Options;
pub use paper::{MAX_FIXED_BITS, find_basins};
pub use poly::Poly;
pub use region::Region;
pub use roots::{BatchRoots, MemberRoots, find_roots_batch};
pub use roots::{
    Count, Membership, Root, Roots, count_roots, find_roots, find_roots_near, stream_roots,
};
pub use share::{Share, merge_share_files, merge_shares, solve_share};
#[doc(hidden)]
pub use share::{poly_from_bytes, poly_to_bytes};
