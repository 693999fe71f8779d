//! PWRoots: searches that guess, a certifier that proves, and the driver.

mod aberth;
mod answer;
mod apart;
mod areas;
mod balls;
mod certify;
mod charges;
mod cluster;
mod column;
mod count;
mod crowds;
mod derivatives;
mod dominance;
mod driver;
mod entry;
mod footprint;
mod found;
mod frame;
mod gerschgorin;
mod group;
mod implicit;
#[cfg(test)]
mod kernel_timings;
mod lens;
mod linkage;
mod merge;
mod multiple;
mod newton;
mod order;
mod overlooked;
mod packed;
mod pairs;
mod passes;
mod rational;
mod search;
mod secant;
mod sectors;
mod secular;
mod select;
mod small;
mod solver;
mod starts;
mod stragglers;
mod substitution;
mod tally;
#[cfg(test)]
mod tests;
mod tower;

pub use answer::{Root, Roots};
pub use apart::stream_roots;
pub(crate) use apart::{Gathered, Portion, join_portions, solve_portion};
pub use entry::{count_roots, find_roots, find_roots_near};
pub(crate) use small::{Batch, Flaw, Slots};
pub use small::{BatchRoots, MemberRoots, find_roots_batch};
pub use tally::{Count, Membership};
