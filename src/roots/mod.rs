//! PWRoots: searches that guess, a certifier that proves, and the driver.

mod aberth;
mod answer;
mod balls;
mod certify;
mod count;
mod driver;
mod found;
mod group;
mod merge;
mod newton;
mod passes;
mod search;
mod sectors;
mod stragglers;
#[cfg(test)]
mod tests;

pub use answer::{Root, Roots};
pub use driver::find_roots;
