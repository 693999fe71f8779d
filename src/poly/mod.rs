//! The exact polynomial, and what the algorithms first derive from it.

mod algebra;
mod exact;
pub(crate) mod forms;
mod polygon;
mod profile;
mod radii;

pub(crate) use algebra::{DecimalPoly, square_free_factors, without_common_factor};
pub use exact::Poly;
pub(crate) use exact::{check_degree, differentiate_sizes};
pub(crate) use polygon::{Polygon, offset};
pub(crate) use profile::Profile;
