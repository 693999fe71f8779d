//! Polynomials written as formulas, such as `3x^2 - x/4 + 1e-9`.

pub mod algebra;
mod estimate;
mod parser;
mod tokens;
mod tree;

pub use tokens::is_likely;

use super::scanner::Scanner;
use crate::{Error, Poly};
use algebra::Budget;

/// Expands all that is left of the text, exactly.
pub fn read(mut scanner: Scanner, decimal_comma: bool) -> Result<Poly, Error> {
    let text = scanner.rest();
    let (terms, mut budget) = (
        parser::parse(scanner.clone(), decimal_comma)?,
        Budget::for_text(text.len()),
    );
    let expand = || {
        estimate::check(&terms, budget.clone())?;
        tree::expand(terms, &mut budget)
    };
    expand().map_err(|error| scanner.at(text).locate(error))
}
