//! The exact polynomial, and what the algorithms first derive from it.

mod exact;

pub use exact::Poly;
