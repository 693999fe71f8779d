//! Numbers: exact ones, bounds, and the working arithmetics with their error models.

mod arithmetic;
pub(crate) mod carry_save;
mod complex;
mod cost;
mod disc;
pub(crate) mod dot;
mod double_double;
mod dyadic;
mod environment;
pub(crate) mod fft;
pub(crate) mod fixed;
#[cfg(test)]
mod fixed_tests;
mod hardware;
pub(crate) mod horner;
pub(crate) mod kronecker;
mod lanes;
mod mag;
mod multi;
pub(crate) mod multipoint;
pub(crate) mod numeral;
pub(crate) mod parallel;
mod precision;
mod prefetch;
mod real;
pub(crate) mod summation;
pub(crate) mod tens;
#[cfg(test)]
mod tests;
mod wide;
mod wide_dd;
mod wide_lanes;
pub(crate) mod wire;

pub(crate) use arithmetic::Arithmetic;
pub use complex::Complex;
pub use disc::Disc;
pub(crate) use double_double::ComplexDd;
pub use dyadic::Dyadic;
pub(crate) use environment::{with_standard_doubles, with_standard_environment};
pub(crate) use hardware::Hardware;
pub(crate) use lanes::{ComplexLanes, Doubles, Exponents, Lanes, MOST_LANES, Simd};
pub use mag::Mag;
pub(crate) use mag::power_of_two;
pub(crate) use multi::{Multi, MultiComplex};
pub(crate) use precision::{InstructionSet, Precision, with_arithmetic};
pub(crate) use prefetch::prefetch;
pub use real::Real;
pub(crate) use real::{RealList, ShortDecimal, quoted};
pub(crate) use wide::{Rounded, Wide, compound};
pub(crate) use wide_dd::WideDd;
pub(crate) use wide_lanes::{WideDdLanes, WideDdList, WideLanes, raise};
