//! Why an answer is partial.

/// What stopped an answer short of its goal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The precision reached its cap. A higher cap may give more.
    PrecisionCap,
    /// The radii of coefficients or points are too large. A higher cap would not help.
    Radii,
    /// Some roots are on the boundary of the selection, or too near it to tell their side.
    Boundary,
    /// The time limit was reached.
    TimeLimit,
    /// The caller asked the work to stop.
    Cancelled,
}
