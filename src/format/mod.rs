//! Reading polynomials and points, and rounding discs outward to text and to doubles.

mod atomic;
mod decimal;
mod double;
mod expression;
mod lists;
mod pieces;
mod points;
mod pol;
mod polynomial;
mod range;
mod reading;
mod row;
mod scanner;
mod stream;
mod table;
#[cfg(test)]
mod tests;
mod text;

#[doc(hidden)]
pub use atomic::AtomicFile;
pub use decimal::{DiscText, root_text, value_text};
pub use double::{to_f64, to_f64_2exp};
#[doc(hidden)]
pub use expression::algebra;
pub use pieces::{Pieces, write_pieces};
pub use points::{Points, read_points, read_points_as, read_radii};
pub use pol::{read_pol, read_pol_with_options, read_pol_with_warnings};
pub use polynomial::read_polynomial;
pub use range::{read_maximum, read_minimum};
pub use reading::{Reading, Syntax};
pub use table::{Layout, RootsWriter, ValueColumns, write_count, write_roots, write_values};
