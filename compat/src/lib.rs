//! MPSolve's library, `libmps.so.3`, and what its command needs, as a thin layer over pwpoly.

mod abi;
pub mod numbers;
pub mod solver;
pub mod text;
