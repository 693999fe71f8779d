//! Sets how `libmps.so.3` is linked.

use std::env;

const LINKER_OPTIONS: [&str; 4] = [
    "-soname,libmps.so.3",
    // GNU MPC has functions of the same names, which must never stand in for ours.
    "-Bsymbolic",
    // Hides the core's `pw_` functions, which would stand in for those of a host's libpwpoly.
    "--exclude-libs,ALL",
    // Rust's runtime leaves each calling thread a destructor, which must outlive `dlclose`.
    "-z,nodelete",
];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux") {
        for option in LINKER_OPTIONS {
            println!("cargo::rustc-link-arg-cdylib=-Wl,{option}");
        }
    }
}
