//! Roots, values and messages.

use pwpoly::Real;
use pwpoly::format::read_pol;
use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::support::*;

fn exact(text: &str) -> Rational {
    text.parse::<Real>().unwrap().to_rational().unwrap()
}

fn rows<const N: usize>(csv: &str, header: [&str; N]) -> Vec<[Rational; N]> {
    let mut lines = csv.lines();
    assert_eq!(lines.next().unwrap(), header.join(","));
    let fields = |line: &str| line.split(',').map(exact).collect::<Vec<_>>();
    lines.map(|line| fields(line).try_into().unwrap()).collect()
}

const ROOT_COLUMNS: [&str; 4] = ["re", "im", "radius", "count"];

fn holds([re, im, radius]: [&Rational; 3], [x, y]: [&str; 2]) -> bool {
    (exact(x) - re).square() + (exact(y) - im).square() <= radius.clone().square()
}

#[test]
fn a_seed_always_gives_the_same_file() {
    assert_eq!(
        output("gen hyperbolic --degree 2", ""),
        "! pwpoly gen hyperbolic --degree 2 --seed 1\n\
         Degree=2;\nMonomial;\nDense;\nReal;\nInteger;\n\n34\n126\n242\n"
    );
    let elliptic = output("gen elliptic --degree 4 --complex", "");
    assert!(elliptic.contains("\n-7.1035202540712165e1 3.3068111527572904e2\n"));
    let coefficients = |seed| {
        let file = output(&format!("gen flat --degree 9 --seed {seed}"), "");
        file.split_once("\n\n").unwrap().1.to_owned()
    };
    assert_ne!(coefficients(1), coefficients(2));
}

#[test]
fn the_families_weigh_the_same_factors() {
    const DEGREE: u32 = 3000;
    let generate = |family| {
        let file = output(&format!("gen {family} --degree {DEGREE} --complex"), "");
        read_pol(file.as_bytes()).unwrap()
    };
    let [plain, elliptic, flat] = ["hyperbolic", "elliptic", "flat"].map(generate);
    let factors = || (0..=DEGREE as usize).map(|k| plain.coeff(k).re.to_rational().unwrap());
    assert_eq!(factors().min().unwrap(), -256);
    assert_eq!(factors().max().unwrap(), 256);
    for power in (0..=DEGREE).step_by(25) {
        let binomial = Rational::from(Integer::from(DEGREE).binomial(power));
        let reciprocal = Rational::from(Integer::from(Integer::factorial(power))).recip();
        let square = |f: &pwpoly::Poly| f.coeff(power as usize).im.to_rational().unwrap().square();
        for (f, squared_weight) in [(&elliptic, binomial), (&flat, reciprocal)] {
            let expected = square(&plain) * squared_weight;
            assert!(
                (square(f) - &expected).abs() << 53u32 <= expected,
                "z^{power}"
            );
        }
    }
}

#[test]
fn the_end_coefficients_are_never_zero() {
    // The first factor that this seed draws is zero.
    let f = read_pol(output("gen hyperbolic --degree 0 --seed 858", "").as_bytes()).unwrap();
    assert_eq!(f.degree(), Some(0));
}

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
fn values_are_printed_in_the_order_of_the_points() {
    save("cubic.pol", "drf 0 3 0.1 0 0 1");
    let csv = output(
        "eval cubic.pol --points - --bits 40 --format csv",
        "2 0\n0,1/3\n0 0\n",
    );
    let discs = rows(&csv, ["re", "im", "radius"]);
    let expected = [
        (["8.1", "0"], "2"),
        (["0.1", "-1/27"], "1/3"),
        (["0.1", "0"], "0"),
    ];
    assert_eq!(discs.len(), expected.len());
    for ([re, im, radius], (value, modulus)) in discs.into_iter().zip(expected) {
        assert!(holds([&re, &im, &radius], value), "{csv}");
        assert!(
            radius << 40u32 <= exact("0.1") + exact(modulus).pow(3u32),
            "{csv}"
        );
    }
}

#[test]
fn the_derivative_follows_the_value_at_any_accuracy() {
    save("third.pol", "drf 0 3 1 2 0 1/3");
    let command = "eval third.pol --points - --derivative";
    for (goal, accuracy) in [("", "1p-53"), ("--digits 31000", "1e-31000")] {
        let csv = output(&format!("{command} --format csv {goal}"), "1/7 0");
        let columns = ["re", "im", "radius", "d_re", "d_im", "d_radius"];
        let row = &rows(&csv, columns)[0];
        for (disc, value) in row.chunks(3).zip(["1324/1029", "99/49"]) {
            assert!(holds([&disc[0], &disc[1], &disc[2]], [value, "0"]));
            assert!(disc[2] <= exact(accuracy) * exact(value));
        }
    }
    let csv = output(&format!("{command} --format csv"), "1/7 0");
    let row: Vec<_> = csv.lines().nth(1).unwrap().split(',').collect();
    let [re, _, radius, d_re, _, d_radius] = row[..] else {
        panic!("{csv}")
    };
    assert_eq!(
        output(command, "1/7 0"),
        format!("{re} +/- {radius}; derivative {d_re} +/- {d_radius}\n")
    );
    let fields = |re, radius| {
        format!(r#""re": "{re}", "im": "0", "radius": "{radius}", "status": "accurate""#)
    };
    let object = format!(
        r#"{{{}, "derivative": {{{}}}}}"#,
        fields(re, radius),
        fields(d_re, d_radius)
    );
    assert!(output(&format!("{command} --format json"), "1/7 0").contains(&object));
}

#[test]
fn a_relative_goal_says_which_values_may_be_zero() {
    save("line.pol", "dri 0 1 -1 3");
    let points = format!("1/3 0\n0.{} 0\n", "3".repeat(100));
    let Outcome { code, out, err } =
        run("eval line.pol --points - --relative --format csv", &points);
    assert!(
        code == 3 && err.contains("1 of 2 values may be zero"),
        "{err}"
    );
    let (numbers, statuses): (Vec<_>, Vec<_>) = out
        .lines()
        .map(|line| line.rsplit_once(',').unwrap())
        .unzip();
    assert_eq!(statuses, ["status", "may_be_zero", "accurate"]);
    let discs = rows(&numbers.join("\n"), ["re", "im", "radius"]);
    assert!(holds(discs[0].each_ref(), ["0", "0"]) && holds(discs[1].each_ref(), ["-1e-100", "0"]));
    assert!(discs[1][2] <= exact("1e-100") >> 53u32);
    let text = run("eval line.pol --points - --relative", &points).out;
    let marked: Vec<_> = text
        .lines()
        .map(|line| line.ends_with(" (may be zero)"))
        .collect();
    assert_eq!(marked, [true, false]);
}

#[test]
fn printed_roots_serve_as_points_with_radii() {
    save("two.pol", "dri 0 2 -2 0 1");
    let roots = output("roots two.pol --format csv --condition --bits 200", "");
    let csv = output("eval two.pol --points - --format csv --bits 150", &roots);
    let discs = rows(&csv, ["re", "im", "radius"]);
    assert!(discs.len() == 2 && discs.iter().all(|disc| holds(disc.each_ref(), ["0", "0"])));

    let Outcome { code, out, err } = run(
        "eval two.pol --points - --format csv",
        "re im radius\n3 0 1/4",
    );
    assert!(code == 3 && err.contains("given the radii"), "{err}");
    let disc = &rows(&out, ["re", "im", "radius"])[0];
    assert!(holds(disc.each_ref(), ["137/16", "0"]) && disc[2] < 3);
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

#[test]
fn approx_prints_rings_sectors_and_exact_expansions() {
    let f = "Degree=60; Real; Sparse; 0 -1 60 1";
    let show = |table| {
        output(
            &format!("approx --bits 20 --ring-width 2/5 --show {table}"),
            f,
        )
    };
    let rings = show("rings");
    assert!(rings.starts_with("ring 0  inner 0  outer "), "{rings}");
    assert!(
        rings.ends_with("outer inf  low 60  high 60  first 60  last 60  sectors 0  terms 1\n"),
        "{rings}"
    );
    let json = show("rings --format json");
    assert!(
        json.starts_with("{\n  \"bits\": 20,\n  \"rings\": [\n    {\"ring\": 0, \"inner\": \"0\"")
    );
    assert_eq!(json.matches("},\n").count() + 1, rings.lines().count());

    // At t = 0 an expansion is its first term, and z is the centre of its sector.
    let sectors = rows(
        &show("sectors --format csv"),
        ["ring", "sector", "re", "im", "radius"],
    );
    let columns = "ring,sector,sectors,gamma,rho,pivot,scale,error,order,re,im";
    let columns: [&str; 11] = columns.split(',').collect::<Vec<_>>().try_into().unwrap();
    let mut terms = rows(&show("expansions --format csv"), columns);
    terms.retain(|row| row[8] == 0);
    assert!(!terms.is_empty() && terms.len() == sectors.len());
    for (term, disc) in terms.iter().zip(&sectors) {
        let [_, k, count, gamma, _, pivot, scale, error, _, re, im] =
            term.each_ref().map(Rational::to_f64);
        let angle = std::f64::consts::TAU * (k + 0.5) / count;
        let power = |n: f64| [(n * angle).cos(), (n * angle).sin()].map(|x| x * gamma.powf(n));
        let [high, low, z] = [60.0 - pivot, -pivot, 1.0].map(power);
        let truth = [0, 1].map(|part| (high[part] - low[part]) / scale.exp2());
        assert!((truth[0] - re).hypot(truth[1] - im) <= error + 1e-12 && error < 1e-6);
        assert!((z[0] - disc[2].to_f64()).hypot(z[1] - disc[3].to_f64()) < disc[4].to_f64() / 2.0);
    }

    save("paper-points.txt", "1/2 0\n");
    let csv = output(
        "eval --points paper-points.txt --ring-width 7/2 --bits 80 --format csv",
        f,
    );
    let [re, im, radius] = &rows(&csv, ["re", "im", "radius"])[0];
    assert!(holds([re, im, radius], ["-1152921504606846975p-60", "0"]) && *radius < exact("1p-80"));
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
