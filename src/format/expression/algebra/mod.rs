//! Exact sums, products and powers within limits. The `mpsolve` command builds on them with a grammar
//! of its own. They are not part of the public interface.
#![allow(missing_docs)]

mod expansion;
mod limits;
mod product;

pub use expansion::Expansion;
pub(super) use limits::check_degree;
pub use limits::{Budget, MAX_DEGREE, MAX_NESTING};
pub(super) use product::{gcd, log2};
