//! Our command against the system's MPSolve. `scripts/test` installs it and runs these.

use crate::listing::{
    FORMATS, Listed, assert_paired, has_digits, is_within, read_counts, read_roots,
};
use crate::program::Program::{Original, Ours};
use crate::program::save;

/// (x - 2)(2x + 1)(x² + 2x + 5)(9x² - 6x + 2)(x² - 3): real and complex roots, in every quadrant and
/// on both sides of the circle.
const MIXED: &str = "dri 0 8 60 -66 -104 565 -20 -172 -38 -3 18";
/// x² (x - 2)(x + 1)(x² + 4)(x² + 2x + 5): roots on every boundary.
const ON_BOUNDARIES: &str = "dri 0 8 0 0 -40 -36 -6 -5 5 1 1";
/// (x - 1 - 2i)(x + 3 - i)(3x + 1 + i)(4x - 1 + 2i), with no root on a boundary.
const COMPLEX: &str = "dci 0 4 20 10 42 -44 -31 -42 25 -26 12 0";

fn both(arguments: &str, input: &str) -> [String; 2] {
    [Ours, Original].map(|program| program.output(arguments, input))
}

/// Asserts that both list the same roots to so many digits, and that their discs meet.
fn agree(arguments: &str, format: &str, input: &str, digits: u32) -> [Vec<Listed>; 2] {
    let outputs = both(&format!("{arguments} -O{format}"), input);
    let context = format!(
        "{arguments} -O{format} < {input}\n{}",
        outputs.join("against\n")
    );
    let [ours, theirs] = outputs.map(|output| read_roots(format, &output));
    let fits = |a: &Listed, b: &Listed| {
        // The original does not widen its radii for the fifteen digits of its columns.
        let radii = a
            .radius
            .clone()
            .zip(b.radius.as_ref())
            .filter(|_| format == "f");
        has_digits(&a.centre, &b.centre, digits)
            && radii.is_none_or(|(r, s)| is_within(&a.centre, &b.centre, &(r + s)))
    };
    assert_paired(&ours, &theirs, fits, &context);
    [ours, theirs]
}

#[test]
#[ignore = "needs the package mpsolve"]
fn each_goal_in_each_format() {
    for input in [MIXED, COMPLEX] {
        for format in FORMATS {
            let most = if format.starts_with('g') {
                12
            } else {
                u32::MAX
            };
            for (goal, digits) in [("", 12), ("-Gi -o40", 12), ("-Ga", 12), ("-Ga -o60", 59)] {
                let [ours, _] = agree(goal, format, input, most.min(digits));
                assert!(ours.len() >= 4);
            }
        }
        let [ours, theirs] = both("-Gc", input);
        assert_eq!(ours, theirs);
    }
}

#[test]
#[ignore = "needs the package mpsolve"]
fn each_search_set_with_each_goal() {
    for set in ["a", "U", "r", "l", "u", "d", "i", "o", "R"] {
        // Its real axis needs real coefficients.
        let inputs = [MIXED, ON_BOUNDARIES, COMPLEX];
        for input in inputs
            .into_iter()
            .filter(|&input| set != "R" || input != COMPLEX)
        {
            // Its other algorithm may never end if a root is on the boundary.
            for (goal, digits) in [("-Gi", 12), ("-Ga -o30", 29)] {
                let [ours, theirs] = agree(&format!("-as {goal} -S{set}"), "f", input, digits);
                let fits = |a: &Listed, b: &Listed| {
                    has_digits(&a.centre, &b.centre, 12)
                        && (a.proved_zero, a.status.get(2)) == (b.proved_zero, b.status.get(2))
                };
                if set != "U" {
                    assert_paired(&ours, &theirs, fits, &format!("{goal} -S{set} < {input}"));
                }
            }
            if set != "U" {
                let [ours, theirs] = both(&format!("-as -Gc -S{set}"), input);
                assert_eq!(ours, theirs, "-S{set} < {input}");
            }
        }
    }
}

/// The original leaves open which roots are imaginary, so only its verdicts can be compared.
#[test]
#[ignore = "needs the package mpsolve"]
fn the_imaginary_axis_as_far_as_the_original_decides() {
    for input in [MIXED, ON_BOUNDARIES] {
        let [ours, theirs] = both("-as -Gc -SI", input).map(|output| read_counts(&output));
        assert_eq!(
            ours.iter().sum::<usize>(),
            theirs.iter().sum::<usize>(),
            "{input}"
        );
        assert!(
            ours[0] >= theirs[0] && ours[1] >= theirs[1] && ours[2] == 0,
            "{input}"
        );
        agree("-as -Di", "c", input, 12);
    }
}

#[test]
#[ignore = "needs the package mpsolve"]
fn real_roots_are_detected_alike() {
    for input in [MIXED, ON_BOUNDARIES] {
        for format in ["c", "b", "v", "f", "g"] {
            let [ours, theirs] = agree("-Dr", format, input, 12);
            let fits = |a: &Listed, b: &Listed| {
                has_digits(&a.centre, &b.centre, 12)
                    && (a.proved_zero, a.status.get(1)) == (b.proved_zero, b.status.get(1))
            };
            assert_paired(&ours, &theirs, fits, &format!("-O{format} < {input}"));
        }
        let real = |roots: Vec<Listed>| roots.iter().filter(|root| root.proved_zero[1]).count();
        assert_eq!(agree("-as -Db", "c", input, 12).map(real), [4, 4]);
    }
}

/// Six values as each kind of file writes them. The decimals are binary fractions, which the original
/// does not round.
fn values(kind: char, is_legacy: bool, is_real: bool) -> Vec<String> {
    let parts = match kind {
        'i' => ["12", "-2", "1", "5", "8", "28"],
        'q' if is_legacy => ["3 1", "-1 3", "1 7", "5 4", "2 1", "7 9"],
        'q' => ["3", "-1/3", "1/7", "5/4", "2", "7/9"],
        _ => ["3.0", "-.5", "0.125", "125e-2", "2", "0.7E1"],
    };
    let value = |k: usize| {
        if is_real {
            parts[k].to_string()
        } else {
            format!("{} {}", parts[k], parts[(k + 2) % 6])
        }
    };
    (0..6).map(value).collect()
}

const SPARSE_POWERS: [usize; 4] = [9, 0, 4, 1];

fn sparse(values: &[String]) -> String {
    let terms = SPARSE_POWERS.iter().zip(values);
    terms
        .map(|(power, value)| format!("{power} {value}\n"))
        .collect()
}

/// The original crashes on these, so it gets the same series with its zeros written out.
#[test]
#[ignore = "needs the package mpsolve"]
fn sparse_chebyshev_series_of_decimals() {
    for (field, zero) in [("Real", "0"), ("Complex", "0 0")] {
        let values = values('f', false, field == "Real");
        let mut dense = [zero; 10];
        for (&power, value) in SPARSE_POWERS.iter().zip(&values) {
            dense[power] = value;
        }
        let header = format!("Degree=9;\nChebyshev;\n{field};\nFloatingPoint;\n");
        let ours = Ours.output("", &format!("{header}Sparse;\n\n{}", sparse(&values)));
        let theirs = Original.output("", &format!("{header}\n{}\n", dense.join("\n")));
        let fits = |a: &Listed, b: &Listed| has_digits(&a.centre, &b.centre, 9);
        assert_paired(
            &read_roots("c", &ours),
            &read_roots("c", &theirs),
            fits,
            field,
        );
    }
}

#[test]
#[ignore = "needs the package mpsolve"]
fn every_form_of_file() {
    let mut files = vec![
        ("uri 0 15".to_string(), 15),
        ("uri 0 31".into(), 31),
        ("Degree=1;\n\n1 2\n3 4\n".into(), 1),
    ];
    for (field, field_name) in [('r', "Real"), ('c', "Complex")] {
        for (kind, kind_name) in [('i', "Integer"), ('q', "Rational"), ('f', "FloatingPoint")] {
            let old = values(kind, true, field == 'r');
            files.push((format!("d{field}{kind}\n0\n5\n{}\n", old.join("\n")), 5));
            files.push((format!("s{field}{kind}\n0\n9\n4\n{}", sparse(&old)), 9));

            let new = values(kind, false, field == 'r');
            let (dense, sparse) = (new.join("\n"), sparse(&new));
            for (form, degree, body) in [
                ("Monomial;\nDense", 5, &dense),
                ("Monomial;\nSparse", 9, &sparse),
                ("Chebyshev;\nDense", 5, &dense),
                ("Chebyshev;\nSparse", 9, &sparse),
                ("Secular", 3, &dense),
            ] {
                if (form, kind) == ("Chebyshev;\nSparse", 'f') {
                    continue;
                }
                let header = format!("Degree={degree};\n{form};\n{field_name};\n{kind_name};");
                files.push((format!("! a comment\n{header}\n\n{body}\n"), degree));
            }
        }
    }
    for (file, degree) in files {
        assert_eq!(agree("", "c", &file, 9)[0].len(), degree);
        // With its secular algorithm, the original never gets many digits of a user polynomial.
        let algorithm = if file.starts_with('u') { "-au" } else { "" };
        // It stops at doubles for a Chebyshev series, whatever is asked for.
        let digits = if file.contains("Chebyshev") { 9 } else { 29 };
        agree(&format!("{algorithm} -Ga -o30"), "c", &file, digits);
    }
    // A stated precision caps the original's digits.
    agree(
        "",
        "c",
        "Degree=2;\nReal;\nPrecision=200;\n\n-0.1 0.3 7\n",
        12,
    );
    agree("", "c", "drf 200 2 -0.1 0.3 7", 12);
}

#[test]
#[ignore = "needs the package mpsolve"]
fn multiple_roots_and_zero_roots() {
    // x² (x - 1)³ (x + 2)
    let input = "dri 0 6 0 0 -2 5 -3 -1 1";
    for format in ["c", "b", "v", "g"] {
        agree("", format, input, 12);
    }
    let [ours, theirs] = agree("-Ga -o30", "f", input, 29);
    let statuses =
        |roots: Vec<Listed>| -> Vec<_> { roots.into_iter().map(|root| root.status).collect() };
    assert_eq!(statuses(ours), statuses(theirs));
}

#[test]
#[ignore = "needs the package mpsolve"]
fn inline_expressions() {
    for expression in [
        "x^4-6*x^9+6/7*x+5",
        "(x-1)*(Y-2.5)*(z+1/2i)^2-1e-3",
        "x^2^3\t-\t2^3",
        "0-x^2+4",
        "x*-2--1.E+1",
        "(x+1i)^20-3ii",
        "5",
    ] {
        agree(&format!("-Ga -o25 -p {expression}"), "c", "", 24);
    }
}

#[test]
#[ignore = "needs the package mpsolve"]
fn hints_and_starting_points() {
    save("peer.res", "(0.14e1, 0.1e0)\n(-0.14e1, 0.1e0)\n");
    agree("-s peer.res", "c", "dri 0 2 -2 0 1", 12);
    for hint in [
        "-au", "-as", "-b", "-r", "-tf", "-td", "-j2", "-i0", "-i100",
    ] {
        agree(hint, "c", MIXED, 12);
    }
}

#[test]
#[ignore = "needs the package mpsolve"]
fn exit_codes_and_streams() {
    save("peer.pol", MIXED);
    let misuses = ["-h", "-q", "-", "--help", "peer.pol peer.pol", "-tx"];
    let bad_values = [
        "-Gx",
        "-Sx",
        "-Sall",
        "-Dx",
        "-Ox",
        "-ax",
        "-dz",
        "absent.pol",
    ];
    let bad_expressions = ["2x", "(x-1)(x-2)", "+x", "-(x-1)", "x^-1", "x**2", "(x"]
        .map(|expression| format!("-p {expression}"));
    let cases = (misuses.into_iter().chain(bad_values).chain(["-v", "-p 5"]))
        .chain(bad_expressions.iter().map(String::as_str))
        .map(|arguments| (arguments, MIXED));
    let files = [
        "",
        "dri 0 2 1 1",
        "dri 0 1 1 x",
        "Degree=1;\nOdd;\n1 1",
        "dri 0 2 -2 1 0",
    ];
    for (arguments, input) in cases.chain(files.map(|file| ("", file))) {
        let [ours, theirs] = [Ours, Original].map(|program| {
            let outcome = program.run(arguments, input);
            let is_error = outcome.err.contains("! MPSolve encountered an error: ");
            (outcome.code, outcome.out.is_empty(), is_error)
        });
        assert_eq!(ours, theirs, "{arguments} < {input}");
    }
    let [ours, theirs] = both("-v", "");
    assert_eq!(ours, theirs);
}
