//! Sets how `libmps.so.3` is linked, and asks the C compiler how our header lays out its types.

use std::env;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

const PROBE: &str = "src/abi/layout_probe.c";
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
    probe_layouts();
    if env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux") {
        for option in LINKER_OPTIONS {
            println!("cargo::rustc-link-arg-cdylib=-Wl,{option}");
        }
    }
}

fn probe_layouts() {
    println!("cargo::rerun-if-changed={PROBE}");
    println!("cargo::rerun-if-changed=include");
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let program = out_dir.join("layout_probe");
    let mut build = cc::Build::new();
    build.std("c11").include("include");
    if cfg!(feature = "vendored") {
        build.includes(env::var_os("DEP_GMP_INCLUDE_DIR"));
    }
    run(build
        .get_compiler()
        .to_command()
        .arg(PROBE)
        .arg("-o")
        .arg(&program));
    let layouts = run(&mut Command::new(program));
    fs::write(out_dir.join("c_layouts.rs"), layouts).expect("OUT_DIR is writable");
}

fn run(command: &mut Command) -> Vec<u8> {
    let output = (command.output()).unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?} failed:\n{errors}");
    output.stdout
}
