//! Flags, files, messages and exit codes.

use std::fs::{self, File};
use std::path::Path;

use crate::program::Program::Ours;
use crate::program::{SCRATCH, save};

const SQUARE: &str = "dri 0 2 -4 0 1";
const ROOTS: &str = "-0.2e1 0\n0.2e1 0\n";

#[test]
fn spellings_of_one_call() {
    save("square.pol", SQUARE);
    assert_eq!(Ours.output("-Dr -Ob", SQUARE), ROOTS);
    for arguments in [
        "-Dr -Ob square.pol",
        "square.pol -D r -O b",
        "-D=r square.pol -O=b",
        "-Of -Dr -Obare -Gapproximate square.pol",
        "-Dr -Ob absent.pol -p -x^2+4",
        "-Dr -Ob -p=x^2-4 -o0",
        "-Dr -Ob -au -as -b -c -r -bc -tf -td -i 5 -j 3 -j0 -dtf -d square.pol",
    ] {
        assert_eq!(Ours.output(arguments, ""), ROOTS, "{arguments}");
    }
}

#[test]
fn starting_points_may_be_earlier_output_or_poor() {
    let earlier = Ours.output("", SQUARE);
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files: [Vec<u8>; 5] = [
        earlier.into(),
        "(1.4, 0.1)\r\n".into(),
        "0 0\n0 0\n1e900 -3\n".into(),
        utf16("\u{feff}(1.4, 0.1)\r\n(-2, 0)\r\n"),
        Vec::new(),
    ];
    for file in files {
        save("start.res", file);
        assert_eq!(Ours.output("-Dr -Ob -s start.res", SQUARE), ROOTS);
    }
}

#[test]
fn the_log_file_is_made() {
    save("run.log", "an earlier log");
    assert_eq!(Ours.output("-Dr -Ob -dt -l run.log", SQUARE), ROOTS);
    assert_eq!(fs::read(Path::new(SCRATCH).join("run.log")).unwrap(), b"");
}

#[test]
fn a_constant_has_no_roots() {
    assert_eq!(Ours.output("-p 5", ""), "");
    assert_eq!(Ours.output("-Sr -Db -Ga -p 5", ""), "");
}

#[test]
fn a_warning_starts_with_a_space_and_is_no_failure() {
    let outcome = Ours.run("-Dr -Ob", "dri 0 3 -4 0 1 0");
    assert_eq!((outcome.code, &*outcome.out), (Some(0), ROOTS));
    assert!(
        outcome.err.starts_with(" Warning: the degree is 2"),
        "{outcome:?}"
    );
}

#[test]
fn misuse_shows_the_usage_on_standard_output() {
    for (arguments, cause) in [
        ("-h", ""),
        ("-q", "-q"),
        ("-", "\"-\""),
        ("a b", "second"),
        ("-tx", "f or d"),
    ] {
        let outcome = Ours.run(arguments, SQUARE);
        assert_eq!(outcome.code, Some(1), "{arguments}");
        assert!(outcome.out.starts_with("Usage: mpsolve"), "{outcome:?}");
        assert!(outcome.err.contains(cause), "{outcome:?}");
    }
}

#[test]
fn errors_name_their_cause() {
    save("bad.res", "(1, 2)\n(3, x)\n");
    for (arguments, input, cause) in [
        ("-Gx", SQUARE, "-G takes a, i or c"),
        ("-Sall", SQUARE, "-S takes"),
        ("-Dx", SQUARE, "-D takes"),
        ("-Ox", SQUARE, "-O takes"),
        ("-ax", SQUARE, "-a takes"),
        ("-dz", SQUARE, "-d takes"),
        ("-o", SQUARE, "-o needs a value"),
        ("-s", SQUARE, "-s needs a value"),
        ("-o-5", SQUARE, "whole number"),
        ("-o999999999", SQUARE, "whole number"),
        ("-j1.5", SQUARE, "whole number"),
        ("-ix", SQUARE, "whole number"),
        ("-x", SQUARE, "graphical"),
        ("absent.pol", "", "absent.pol: "),
        ("-s absent.res", SQUARE, "absent.res: "),
        ("-s bad.res", SQUARE, "bad.res: line 2"),
        ("-l absent/run.log", SQUARE, "absent/run.log: "),
        ("", "", "no polynomial"),
        ("", "dri 0 1\n1\nx", "line 3"),
        ("", "dri 0 1 0 0", "zero"),
        ("-Gc -p x-x", "", "zero"),
        ("-p 2x", "", "syntax error"),
        ("-p x-1/0", "", "zero denominator"),
        ("-p (x+1)^9999999", "", "too large"),
    ] {
        let outcome = Ours.run(arguments, input);
        assert_eq!((outcome.code, &*outcome.out), (Some(1), ""), "{arguments}");
        let message = outcome.err.lines().last().unwrap();
        assert!(
            message.starts_with("! MPSolve encountered an error: "),
            "{message}"
        );
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_full_disc_is_an_error_and_a_closed_pipe_is_not() {
    let full = File::options().write(true).open("/dev/full").unwrap();
    let output = Ours.command().arg("-px-1").stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("standard output"));

    let (_, unread) = std::io::pipe().unwrap();
    let output = Ours.command().arg("-px-1").stdout(unread).output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
