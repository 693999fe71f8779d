//! Numbers: exact ones, bounds, and the working arithmetics with their error models.

mod complex;
mod disc;
mod dyadic;
mod environment;
mod mag;
pub(crate) mod numeral;
pub(crate) mod parallel;
mod real;
pub(crate) mod tens;

pub use complex::Complex;
pub use disc::Disc;
pub use dyadic::Dyadic;
pub(crate) use environment::with_standard_environment;
pub use mag::Mag;
pub(crate) use mag::power_of_two;
pub use real::Real;
pub(crate) use real::quoted;
