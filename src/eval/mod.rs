//! PWEval: proved values at one point or many.

mod approx;
#[cfg(test)]
mod crossovers;
mod direct;
mod evaluator;
mod goal;
mod inspect;
mod mixed;
mod piece;
mod plan;
mod plane;
mod recurrence;
mod sector;
mod short;
mod splitting;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod tolerance_tests;
mod tree;
mod values;
mod window;

pub use approx::Approx;
pub(crate) use evaluator::{Evaluator, SIZE_BITS, exact_points};
pub use goal::{evaluate, evaluate_discs, evaluate_with_derivative};
pub use inspect::{RingInfo, SectorExpansion};
pub(crate) use mixed::Sampler;
pub(crate) use recurrence::Recurrence;
pub use values::{ValueStatus, Values};
