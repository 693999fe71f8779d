//! Small degrees: Aberth's iteration on the whole polynomial, for one or for a batch.

mod batch;

pub(crate) use batch::{Batch, Flaw, Slots};
pub use batch::{BatchRoots, MemberRoots, find_roots_batch};
