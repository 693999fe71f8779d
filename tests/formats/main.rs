//! The readers of polynomials and points.

mod expressions;
mod lists;
mod pol_and_points;
mod support;
