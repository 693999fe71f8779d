//! PWRoots: searches that guess, a certifier that proves, and the driver.

mod aberth;
mod answer;
mod balls;
mod certify;
mod cluster;
mod count;
mod dominance;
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
mod select;
mod solver;
mod stragglers;
mod tally;
#[cfg(test)]
mod tests;

pub use answer::{Root, Roots};
pub use entry::{count_roots, find_roots};
pub use tally::{Count, Membership};
