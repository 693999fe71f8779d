//! Roots, and selections of them.

use crate::exact::*;
use crate::support::*;

#[test]
fn roots_are_printed_in_order_to_the_accuracy_asked() {
    // z^2 (3z - 1) (z^2 + 2z + 5)
    let file = "dri 0 5  0 0 -5 13 5 3";
    let expected = [
        (["-1", "-2"], 1),
        (["-1", "2"], 1),
        (["0", "0"], 2),
        (["1/3", "0"], 1),
    ];
    for (goal, accuracy) in [
        ("", "1p-53"),
        ("--bits 20", "1p-20"),
        ("--digits 15 --isolate", "1e-15"),
        ("--digits 300", "1e-300"),
        ("--bits 100000", "1p-100000"),
    ] {
        let csv = output(&format!("roots --format csv {goal}"), file);
        let discs = rows(&csv, ROOT_COLUMNS);
        assert_eq!(discs.len(), expected.len());
        for ([re, im, radius, count], (root, multiplicity)) in discs.into_iter().zip(expected) {
            assert!(
                holds([&re, &im, &radius], root) && count == multiplicity,
                "{csv}"
            );
            assert!((radius / exact(accuracy)).square() <= re.square() + im.square());
        }
    }
}

#[test]
fn text_is_the_default_and_json_keeps_wide_exponents() {
    let file = "drf 0 1 -1e-400000000 1";
    let text = output("roots", file);
    let (centre, radius) = text.trim_end().split_once(" +/- ").unwrap();
    assert!(centre.contains("e-40000000"), "{text}");
    let row = format!(r#"{{"re": "{centre}", "im": "0", "radius": "{radius}", "count": 1}}"#);
    let json = output("roots --format json", file);
    assert!(
        json.contains(&row) && json.contains(r#""complete": true"#),
        "{json}"
    );
}

#[test]
fn threads_change_no_byte() {
    let file = output("gen elliptic --degree 500", "");
    let on = |threads| {
        output(
            &format!("roots --isolate --format csv --threads {threads}"),
            &file,
        )
    };
    assert_eq!(rows(&on(1), ROOT_COLUMNS).len(), 500);
    assert_eq!(on(1), on(3));
}

#[test]
fn a_warning_leaves_the_answer_complete() {
    let Outcome { code, out, err } = run("roots", "dri 0 1 0 1\n7");
    assert_eq!((code, out.as_str()), (0, "0 +/- 0\n"));
    assert!(err.starts_with("pwpoly: warning: standard input: line 2: '7'"));
}

#[test]
fn a_partial_answer_is_true_and_exits_with_3() {
    let arguments = "roots --bits 5000 --max-bits 200 --format csv";
    let Outcome { code, out, err } = run(arguments, "dri 0 2 2 -13 21");
    assert_eq!(code, 3);
    assert!(
        err.starts_with("pwpoly: partial answer: ") && err.contains("cap of 200 bits"),
        "{err}"
    );
    let discs = rows(&out, ROOT_COLUMNS);
    assert_eq!(discs.len(), 2);
    for ([re, im, radius, _], root) in discs.iter().zip(["2/7", "1/3"]) {
        assert!(holds([re, im, radius], [root, "0"]));
    }
}

#[test]
fn roots_hold_for_every_polynomial_in_the_balls() {
    // Each ball holds 1000 z - 2000 + e for |e| ≤ 1.
    save("radii.txt", "radius\n1\n0\n");
    for flags in [
        "--radius 1",
        "--relative-radius 1/2000",
        "--radii radii.txt",
    ] {
        for (bits, expected) in [(5, 0), (53, 3)] {
            let Outcome { code, out, err } = run(
                &format!("roots --format csv --bits {bits} {flags}"),
                "dri 0 1 -2000 1000",
            );
            assert_eq!(
                (code, err.contains("given the radii")),
                (expected, expected == 3),
                "{err}"
            );
            let [re, im, radius, _] = &rows(&out, ROOT_COLUMNS)[0];
            for root in [["2.001", "0"], ["1.999", "0"], ["2", "0.001"]] {
                assert!(holds([re, im, radius], root), "{flags}: {out}");
            }
        }
    }
}

#[test]
fn condition_numbers_follow_the_counts() {
    // z (z - 1) (z - 2) (z - 3)
    let csv = output("roots --condition --format csv", "dri 0 4 0 -6 11 -6 1");
    let discs = rows(&csv, ["re", "im", "radius", "count", "condition"]);
    assert_eq!(discs.len(), 4);
    for ([.., condition], expected) in discs.into_iter().zip([0u32, 12, 30, 20]) {
        assert!((condition - expected).abs() * 50u32 <= expected, "{csv}");
    }
}

#[test]
fn the_papers_m_isolates_the_families_and_resultants() {
    for family in ["hyperbolic", "elliptic", "flat", "resultant"] {
        let f = output(&format!("gen {family} --degree 400"), "");
        let roots = rows(&output("roots --basins 78 --format csv", &f), ROOT_COLUMNS);
        assert_eq!(roots.len(), 400, "{family}");
    }
}

#[test]
fn basins_leave_out_a_double_root() {
    let Outcome { code, out, err } = run("roots --basins 30 --format csv", "dri 0 3 2 -3 0 1");
    let [[re, im, radius, _]] = &rows(&out, ROOT_COLUMNS)[..] else {
        panic!("{out}")
    };
    assert!(code == 3 && holds([re, im, radius], ["-2", "0"]));
    assert!(
        err.contains("2 of 3 roots were not isolated at m = 30"),
        "{err}"
    );
    for flags in [
        "roots --basins 0",
        "roots --basins 9 --bits 9",
        "approx --ring-width 9",
    ] {
        assert_eq!(run(flags, "").code, 2, "{flags}");
    }
}

/// The roots are -2, 0, 1 and (1 ± i√3) / 2.
const FIVE_ROOTS: &str = "Degree=5; Real; 0 -2 3 -2 0 1";

#[test]
fn selections_are_closed_and_combine() {
    for (flags, count) in [
        ("", 5),
        ("--real", 3),
        ("--disc -2,0,2", 2),
        ("--disc 0,0,1 --outside-disc 0,0,1", 3),
        ("--box -2,1,0,0", 3),
        ("--box -inf,-1e-30,-inf,inf", 1),
        ("--real --half-plane right", 2),
        ("--half-plane left", 2),
        ("--half-plane upper", 4),
        ("--half-plane lower --half-plane -1,0,-1/4", 2),
    ] {
        assert_eq!(
            output(&format!("roots --count {flags}"), FIVE_ROOTS),
            format!("{count}\n"),
            "{flags}"
        );
        assert_eq!(
            output(&format!("roots {flags}"), FIVE_ROOTS)
                .lines()
                .count(),
            count
        );
    }
    let chebyshev = "Degree=3; Real; Chebyshev; 0 0 0 1";
    assert_eq!(output("roots --count --box 0,1,0,0", chebyshev), "2\n");
}

#[test]
fn undecided_roots_show_in_every_layout_and_in_the_exit_code() {
    let partial = |flags: &str| {
        let Outcome { code, out, err } =
            run(&format!("roots --box 1/2,inf,0,inf {flags}"), FIVE_ROOTS);
        assert_eq!(code, 3);
        assert!(
            err.contains("1 of 2 roots are on the boundary or too near it"),
            "{err}"
        );
        out
    };
    let marks = |out: String, mark: &str| -> Vec<bool> {
        out.lines().map(|line| line.ends_with(mark)).collect()
    };
    assert_eq!(marks(partial(""), " (undecided)"), [true, false]);
    let csv = partial("--format csv --condition");
    assert!(csv.starts_with("re,im,radius,count,condition,status\n") && csv.ends_with(",inside\n"));
    assert_eq!(marks(csv, ",undecided"), [false, true, false]);
    assert!(partial("--format json").contains(r#""count": 1, "status": "undecided"}"#));
    assert_eq!(partial("--count"), "1 (and 1 undecided)\n");
    assert_eq!(partial("--count --format csv"), "inside,undecided\n1,1\n");
    assert!(
        partial("--count --format json").ends_with("  \"inside\": 1,\n  \"undecided\": 1\n}\n")
    );
}

#[test]
fn a_bad_selection_is_wrong_usage() {
    for (flags, words) in [
        ("--disc 0,0", "three numbers"),
        ("--disc 0,0,-1", "cannot be negative"),
        ("--box 1,0,0,0", "above the greatest"),
        ("--box inf,inf,0,0", "a minimum can be -inf"),
        ("--half-plane north", "left, right, upper, lower"),
        ("--half-plane 0,0,1", "cannot both be zero"),
        ("--real --basins 20", "cannot be used with"),
        ("--count --condition", "cannot be used with"),
    ] {
        let Outcome { code, err, .. } = run(&format!("roots {flags}"), "");
        assert!(code == 2 && err.contains(words), "{flags}: {err}");
    }
}

#[test]
fn any_guesses_lead_to_the_same_roots() {
    let wilkinson = output("gen wilkinson --degree 40", "");
    save(
        "earlier.csv",
        &output("roots --real --condition --format csv", &wilkinson),
    );
    save("poor.txt", "0 0\n0 0\n7 0\n1e400 -3\n");
    save("none.txt", "");
    for start in ["earlier.csv", "poor.txt", "none.txt"] {
        let csv = output(&format!("roots --start {start} --format csv"), &wilkinson);
        let discs = rows(&csv, ROOT_COLUMNS);
        assert_eq!(discs.len(), 40);
        for (k, [re, im, radius, _]) in (1..).zip(&discs) {
            assert!(holds([re, im, radius], [&k.to_string(), "0"]));
        }
        let selected = output(&format!("roots --start {start} --box 3,7,0,0"), &wilkinson);
        assert_eq!(selected.lines().count(), 5);
    }
    save("bad_start.txt", "1 2\n3\n");
    let Outcome { code, err, .. } = run("roots --start bad_start.txt", &wilkinson);
    assert!(code == 1 && err.contains("bad_start.txt: line 2"), "{err}");
    assert_eq!(run("roots --start -", "").code, 2);
}
