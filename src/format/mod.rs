//! Reading polynomials and points, and rounding discs outward to text and to doubles.

mod decimal;
mod double;
mod pieces;
mod points;
mod pol;
mod range;
mod row;
mod scanner;
mod stream;
mod table;
#[cfg(test)]
mod tests;

pub use decimal::{DiscText, root_text, value_text};
pub use double::{to_f64, to_f64_2exp};
pub use pieces::{Pieces, write_pieces};
pub use points::{Points, read_points, read_radii};
pub use pol::{read_pol, read_pol_with_options, read_pol_with_warnings};
pub use range::{read_maximum, read_minimum};
pub use table::{Layout, ValueColumns, write_count, write_roots, write_values};
