//! Bad usage, bad input and a closed pipe.

use crate::support::*;

#[test]
fn bad_usage_exits_with_2() {
    for arguments in [
        "",
        "solve",
        "roots --bits 0",
        "roots --bits 9 --digits 9",
        "roots --digits 99999999999",
        "roots --format xml",
        "roots --max-bits 0",
        "roots --radius -1",
        "roots --radius inf",
        "roots --relative-radius nan",
        "roots --radii -",
        "eval",
        "eval --points -",
        "gen flat",
        "gen round --degree 3",
    ] {
        let Outcome { code, out, err } = run(arguments, "");
        assert_eq!((code, out.as_str()), (2, ""), "{arguments}");
        assert!(!err.is_empty(), "{arguments}");
    }
}

#[test]
fn bad_input_exits_with_1_and_names_its_place() {
    save("bad.pol", "dri 0 1\n1 two");
    save("bad.txt", "1 2\n3");
    save("short.txt", "1\n2");
    for (arguments, input, expected) in [
        (
            "roots bad.pol",
            "",
            "bad.pol: line 2: 'two' is not a number",
        ),
        ("roots absent.pol", "", "absent.pol: No such file"),
        ("roots", "", "standard input: there is no polynomial"),
        (
            "roots -",
            "dri 0 1 0 0",
            "standard input: the polynomial is zero",
        ),
        (
            "roots --radii bad.txt",
            "dri 0 1 1 1",
            "bad.txt: line 1: '1 2'",
        ),
        (
            "roots --radii short.txt",
            "dri 0 2 1 1 1",
            "short.txt: degree 2 needs 3 radii, not 2",
        ),
        ("eval --points bad.txt", "dri 0 0 1", "bad.txt: line 2: '3'"),
    ] {
        let Outcome { code, out, err } = run(arguments, input);
        assert_eq!((code, out.as_str()), (1, ""), "{arguments}");
        assert!(err.starts_with(&format!("pwpoly: {expected}")), "{err}");
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = start("gen flat --degree 100000", "");
    drop(child.stdout.take());
    let Outcome { code, err, .. } = finish(child);
    assert_eq!((code, err.as_str()), (0, ""));
}
