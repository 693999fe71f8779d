//! What `pwpoly` and `pwpoly-mpi` have in common: the flags of `roots`, files, messages and exit codes.

mod file;
pub mod flags;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod heap;
pub mod input;
pub mod output;
pub mod roots;
pub mod selection;
pub mod supervisor;

use std::fmt::Display;
use std::io::{self, Write};
use std::time::Instant;

use clap::error::ErrorKind;

pub const COMPLETE: u8 = 0;
const FAILED: u8 = 1;
pub const PARTIAL: u8 = 3;

/// What went wrong, in words for the user.
pub type Failure = Box<dyn std::error::Error>;
/// An exit code.
pub type Outcome = Result<u8, Failure>;

/// Call it first. Returns the time from which limits count.
pub fn start() -> Instant {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    heap::prepare();
    Instant::now()
}

/// Flags that do not go together.
pub fn misuse(message: impl Display) -> Failure {
    clap::Error::raw(ErrorKind::ArgumentConflict, format!("{message}\n")).into()
}

/// Tells of any failure.
pub fn exit_code(outcome: Outcome) -> u8 {
    outcome.unwrap_or_else(|failure| match failure.downcast::<clap::Error>() {
        Ok(usage) => {
            let _ = usage.print();
            usage.exit_code() as u8
        }
        Err(failure) => {
            failure.to_string().lines().for_each(tell);
            FAILED
        }
    })
}

/// The system frees memory at once, where a drop would visit every number.
pub fn leave_to_exit<T>(data: T) {
    std::mem::forget(data);
}

pub fn conclude(shortfall: Option<&str>) -> u8 {
    shortfall.map_or(COMPLETE, |shortfall| {
        tell(format_args!("partial answer: {shortfall}"));
        PARTIAL
    })
}

pub fn tell(message: impl Display) {
    // If standard error is closed, the exit code is all that is left.
    let _ = writeln!(io::stderr(), "pwpoly: {message}");
}
