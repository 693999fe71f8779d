//! The `pwpoly` command, run as a user runs it.

mod control;
mod exact;
mod families;
mod manual;
mod messages;
mod plot;
mod roots;
mod shares;
mod support;
mod values;
