//! The texts that MPSolve reads and writes, other than `.pol` files.

mod decimal;
mod expression;
mod output;
mod starting_points;

pub use expression::parse_expression;
pub use output::{Format, write_solution};
pub use starting_points::read_starting_points;
