//! The paper's root finder at a fixed `m`, and tests of the paper's claims: see `docs/paper.md`.

mod basins;
#[cfg(test)]
mod tests;

pub use basins::{MAX_FIXED_BITS, find_basins};
