//! `.pol` files.
#![no_main]

use pwpoly::format::Syntax;

libfuzzer_sys::fuzz_target!(|input: &[u8]| pwpoly_fuzz::read_as(Syntax::Pol, input));
