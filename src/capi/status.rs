//! Statuses, and the message that goes with the last one on each thread.

use std::cell::Cell;
use std::ffi::c_char;
use std::fmt::Display;

use crate::{Cause, Error};

/// How a call ended. The numbers never change. Treat one that you do not know as an error.
#[repr(i32)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum pw_status {
    /// The call did all that was asked.
    PW_OK = 0,
    /// The outputs are written and true, but fall short of the goal. The message says how.
    PW_PARTIAL = 1,
    /// A required pointer is NULL.
    PW_ERROR_NULL = 2,
    /// An argument is outside the set that the function accepts.
    PW_ERROR_ARGUMENT = 3,
    /// An index is past the end.
    PW_ERROR_INDEX = 4,
    /// A number is NaN or infinite.
    PW_ERROR_NOT_FINITE = 5,
    /// Text does not follow its format.
    PW_ERROR_SYNTAX = 6,
    /// A number is beyond a limit of the library, or does not fit the type of its output.
    PW_ERROR_RANGE = 7,
    /// The memory that the call needs is not to be had.
    PW_ERROR_MEMORY = 8,
    /// The roots of the zero polynomial were asked for.
    PW_ERROR_ZERO_POLYNOMIAL = 9,
    /// A bug in the library stopped the call. Please report the message.
    PW_ERROR_INTERNAL = 10,
    /// A time limit or a cancellation stopped a call that has no partial answer.
    PW_ERROR_STOPPED = 11,
    /// A file cannot be read or written.
    PW_ERROR_IO = 12,
    /// Shares are missing, repeated or damaged, or do not belong together.
    PW_ERROR_SHARES = 13,
}

/// What made an answer partial. The numbers never change, but later versions may add some.
#[repr(i32)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum pw_cause {
    /// The answer is complete.
    PW_CAUSE_NONE = 0,
    /// The precision reached its cap. A higher cap may give more.
    PW_CAUSE_PRECISION_CAP = 1,
    /// The radii of coefficients or points are too large. A higher cap would not help.
    PW_CAUSE_RADII = 2,
    /// Some roots are on the boundary of the selection, or too near it to tell their side.
    PW_CAUSE_BOUNDARY = 3,
    /// The time limit was reached.
    PW_CAUSE_TIME_LIMIT = 4,
    /// A `pw_cancel` or the progress function asked the call to stop.
    PW_CAUSE_CANCELLED = 5,
}

impl From<Option<Cause>> for pw_cause {
    fn from(cause: Option<Cause>) -> Self {
        match cause {
            None => Self::PW_CAUSE_NONE,
            Some(Cause::PrecisionCap) => Self::PW_CAUSE_PRECISION_CAP,
            Some(Cause::Radii) => Self::PW_CAUSE_RADII,
            Some(Cause::Boundary) => Self::PW_CAUSE_BOUNDARY,
            Some(Cause::TimeLimit) => Self::PW_CAUSE_TIME_LIMIT,
            Some(Cause::Cancelled) => Self::PW_CAUSE_CANCELLED,
        }
    }
}

/// A status other than `PW_OK`, and its cause.
pub struct Notice {
    status: pw_status,
    message: String,
}

pub type Outcome<T = ()> = Result<T, Notice>;

const MESSAGE_BYTES: usize = 1024;

thread_local! {
    // With no destructor, it still works in the host's exit handlers.
    static MESSAGE: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; MESSAGE_BYTES]) };
}

impl Notice {
    pub fn new(status: pw_status, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { status, message }
    }

    pub fn null(name: &str) -> Self {
        Self::new(pw_status::PW_ERROR_NULL, format!("{name} is NULL"))
    }

    pub fn index(what: &str, index: usize, length: usize) -> Self {
        let message = format!("there is no {what} {index}: the number of {what}s is {length}");
        Self::new(pw_status::PW_ERROR_INDEX, message)
    }

    pub fn status(&self) -> pw_status {
        self.status
    }

    pub fn with_status(self, status: pw_status) -> Self {
        Self { status, ..self }
    }

    /// Says which argument or entry is at fault.
    pub fn at(self, place: impl Display) -> Self {
        Self::new(self.status, format!("{place}: {}", self.message))
    }

    /// Makes this the thread's last message.
    pub fn post(self) -> pw_status {
        let text = self.message.replace('\0', "\\0");
        let length = (0..MESSAGE_BYTES)
            .rfind(|&end| text.is_char_boundary(end))
            .unwrap_or(0);
        let mut bytes = [0; MESSAGE_BYTES];
        bytes[..length].copy_from_slice(&text.as_bytes()[..length]);
        MESSAGE.set(bytes);
        self.status
    }
}

impl From<Error> for Notice {
    fn from(error: Error) -> Self {
        let status = match error {
            Error::NotFinite(_) => pw_status::PW_ERROR_NOT_FINITE,
            Error::Syntax(_) => pw_status::PW_ERROR_SYNTAX,
            Error::Argument(_) => pw_status::PW_ERROR_ARGUMENT,
            Error::Range(_) => pw_status::PW_ERROR_RANGE,
            Error::Memory(_) => pw_status::PW_ERROR_MEMORY,
            Error::ZeroPolynomial => pw_status::PW_ERROR_ZERO_POLYNOMIAL,
            Error::Stopped(_) => pw_status::PW_ERROR_STOPPED,
            Error::Io(_) => pw_status::PW_ERROR_IO,
            Error::Shares(_) => pw_status::PW_ERROR_SHARES,
        };
        Self::new(status, error.to_string())
    }
}

/// How a call ends once it has written its outputs.
pub fn completeness(shortfall: Option<&str>) -> Outcome {
    shortfall.map_or(Ok(()), |why| Err(Notice::new(pw_status::PW_PARTIAL, why)))
}

/// The cause of the last status other than `PW_OK` on this thread, in UTF-8, or "" if there was
/// none. The text lasts until the thread gets another such status or ends. Do not free it.
#[unsafe(no_mangle)]
pub extern "C" fn pw_last_error() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast_const().cast())
}

#[cfg(test)]
pub fn last_message() -> String {
    // SAFETY: the buffer always ends in NUL.
    let message = unsafe { std::ffi::CStr::from_ptr(pw_last_error()) };
    message.to_str().expect("messages are UTF-8").to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_message_is_cut_between_characters() {
        Notice::new(pw_status::PW_ERROR_SYNTAX, "é".repeat(MESSAGE_BYTES)).post();
        assert_eq!(last_message(), "é".repeat(MESSAGE_BYTES / 2 - 1));
    }

    #[test]
    fn a_nul_does_not_end_the_message() {
        Notice::new(pw_status::PW_ERROR_SYNTAX, "a\0b").post();
        assert_eq!(last_message(), "a\\0b");
    }

    #[test]
    fn a_shortfall_is_partial_with_its_reason() {
        assert!(completeness(None).is_ok());
        let status = completeness(Some("two roots are missing")).map_err(Notice::post);
        assert_eq!(status, Err(pw_status::PW_PARTIAL));
        assert_eq!(last_message(), "two roots are missing");
    }
}
