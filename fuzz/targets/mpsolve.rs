//! The expressions and starting points of the `mpsolve` command.
#![no_main]

use pwpoly_fuzz::{check, check_message};
use pwpoly_mps::text::{parse_expression, read_starting_points};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    check(parse_expression(&String::from_utf8_lossy(input)));
    let _ = read_starting_points(input).inspect_err(check_message);
});
