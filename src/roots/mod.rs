//! PWRoots: searches that guess, a certifier that proves, and the driver.

mod aberth;
mod answer;
mod certify;
mod count;
mod driver;
mod group;
mod merge;
mod search;
mod sectors;
#[cfg(test)]
mod tests;

pub use answer::{Root, Roots};
pub use driver::find_roots;
