//! Why a call gave no answer.

/// Why a call gave no answer. An answer that is true but incomplete is not an error.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number is NaN or infinite.
    #[error("{0}")]
    NotFinite(String),
    /// Text does not follow its format.
    #[error("{0}")]
    Syntax(String),
    /// An argument is outside the set that the call accepts.
    #[error("{0}")]
    Argument(String),
    /// A number does not fit the type that should hold it.
    #[error("{0}")]
    Range(String),
    /// The memory that the call needs is not to be had.
    #[error("{0}")]
    Memory(String),
    /// The roots of the zero polynomial were asked for.
    #[error("the polynomial is zero, so every number is a root")]
    ZeroPolynomial,
    /// A time limit or a cancellation stopped a call that has no partial answer.
    #[error("{0}")]
    Stopped(String),
    /// A file cannot be read or written.
    #[error("{0}")]
    Io(String),
    /// Shares are missing, repeated or damaged, or do not belong together. Each fault has a line.
    #[error("{0}")]
    Shares(String),
}
