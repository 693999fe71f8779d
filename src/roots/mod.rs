//! PWRoots: searches that guess, a certifier that proves, and the driver.

mod aberth;
mod answer;
mod balls;
mod certify;
mod cluster;
mod count;
mod driver;
mod entry;
mod found;
mod group;
mod linkage;
mod merge;
mod multiple;
mod newton;
mod passes;
mod search;
mod sectors;
mod secular;
mod solver;
mod stragglers;
#[cfg(test)]
mod tests;

pub use answer::{Root, Roots};
pub use entry::find_roots;
