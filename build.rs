//! Sets how the shared library is linked, and asks the C compiler how GMP and MPFR lay out their
//! numbers.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The interface only grows, so this number stays. `CMakeLists.txt` reads it.
const ABI_VERSION: u32 = 0;
const PROBE: &str = "src/capi/layout_probe.c";

fn main() {
    println!("cargo::rerun-if-changed={PROBE}");
    if cfg!(feature = "system-libs") == cfg!(feature = "vendored") {
        println!(
            "cargo::error=enable exactly one of the features `system-libs` (the default) and \
             `vendored` (with --no-default-features)"
        );
        return;
    }
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    probe_layouts(&out_dir);
    if env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux") {
        set_soname(&out_dir);
        // Rust's runtime leaves each calling thread a destructor, which must outlive `dlclose`.
        println!("cargo::rustc-link-arg=-Wl,-z,nodelete");
    }
}

fn probe_layouts(out_dir: &Path) {
    let program = out_dir.join("layout_probe");
    let mut build = cc::Build::new();
    if cfg!(feature = "vendored") {
        build.includes(env::var_os("DEP_GMP_INCLUDE_DIR"));
    }
    let mut compiler = build.std("c11").get_compiler().to_command();
    run(compiler.arg(PROBE).arg("-o").arg(&program));
    let layouts = run(&mut Command::new(program));
    fs::write(out_dir.join("c_layouts.rs"), layouts).expect("OUT_DIR is writable");
}

fn run(command: &mut Command) -> Vec<u8> {
    let output = (command.output()).unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?} failed:\n{errors}");
    output.stdout
}

fn set_soname(out_dir: &Path) {
    let soname = format!("libpwpoly.so.{ABI_VERSION}");
    // `rustc-link-arg-cdylib` would also rename the shared libraries of crates that depend on us.
    println!("cargo::rustc-link-arg=-Wl,-soname,{soname}");
    // A program linked in Cargo's output folder looks for the soname there. This is only a
    // convenience, and the link may exist already, so a failure does not matter.
    if let Some(profile_dir) = out_dir.ancestors().nth(3) {
        let _ = std::os::unix::fs::symlink("libpwpoly.so", profile_dir.join(soname));
    }
}
