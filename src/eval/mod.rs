//! PWEval: proved values at one point or many.

mod approx;
mod once;
mod piece;
mod plane;
mod sector;
mod values;
mod window;
#[cfg(test)]
mod tests;

pub use approx::{Approx, RingInfo};
pub use once::evaluate;
pub use values::Values;
