//! The exact polynomial, and what the algorithms first derive from it.

mod exact;
mod polygon;
mod profile;
mod radii;

pub use exact::Poly;
pub(crate) use exact::differentiate_sizes;
pub(crate) use polygon::{Polygon, offset};
pub(crate) use profile::Profile;
