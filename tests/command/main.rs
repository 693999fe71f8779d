//! The `pwpoly` command, run as a user runs it.

mod answers;
mod control;
mod manual;
mod plot;
mod shares;
mod support;
