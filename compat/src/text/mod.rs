//! The texts that MPSolve reads and writes, other than `.pol` files.

mod decimal;
mod expression;
mod output;

pub use expression::parse_expression;
pub use output::{Format, write_solution};
