//! Lists and CSV.
#![no_main]

use pwpoly::format::Syntax;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    pwpoly_fuzz::read_as([Syntax::List, Syntax::Csv][input.len() % 3 % 2], input);
});
