//! How many roots a selection holds.

use crate::Cause;

/// Whether the roots of a disc belong to the selection.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Membership {
    /// They are proved to, be it on the boundary.
    Inside,
    /// They are on the boundary or too near it to tell.
    Undecided,
}

/// The number of roots in a selection, with multiplicity: at least `inside`, and at most
/// `inside + undecided`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Count {
    pub(super) inside: usize,
    pub(super) undecided: usize,
    pub(super) shortfall: Option<(Cause, String)>,
}

impl Count {
    /// The roots that are proved to be in the selection.
    pub fn inside(&self) -> usize {
        self.inside
    }

    /// The roots that may be: those in undecided discs, and those that were not found.
    pub fn undecided(&self) -> usize {
        self.undecided
    }

    /// What is missing, if the count is not exact.
    pub fn shortfall(&self) -> Option<&str> {
        self.shortfall.as_ref().map(|(_, message)| message.as_str())
    }

    /// What stopped the work, if the count is not exact.
    pub fn cause(&self) -> Option<Cause> {
        self.shortfall.as_ref().map(|&(cause, _)| cause)
    }
}
