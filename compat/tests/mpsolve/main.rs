//! The `mpsolve` command, run as a user runs it.

mod command_line;
mod expressions;
mod listing;
mod peer;
mod program;
mod truth;
