//! The piecewise approximation: rings (the paper's Algorithm 1), and in each ring the Taylor
//! expansions of its sectors (Algorithm 2), with a proved error.
//!
//! On a ring with pivot `c` and scale `E`, the function approximated is `F(z) = f(z) / (2^E z^c)`.
//! The bounds are derived in `docs/bounds.md`.

mod class;
mod expansion;
mod fold;
mod giant_steps;
mod majorant;
pub mod paper_sweep;
mod ring;
mod storage;
pub mod sweep;
#[cfg(test)]
mod tests;
mod weights;

pub use class::{Class, Part, Splitting};
pub use expansion::Expansion;
pub use giant_steps::GiantSteps;
pub use majorant::{Majorant, Truncation};
pub use ring::Ring;
pub use weights::Weights;
