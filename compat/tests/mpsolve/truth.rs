//! What is printed, against roots that are known exactly.

use std::cmp::Ordering;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rug::Rational;

use crate::listing::{
    FORMATS, Listed, Point, assert_paired, has_digits, is_within, norm, number, read_counts,
    read_roots,
};
use crate::program::Program::Ours;

fn point(re: &str, im: &str) -> Point {
    Point::new(number(re), number(im))
}

/// The arguments that give the polynomial with these roots.
fn with_roots(roots: &[Point]) -> String {
    let factor = |z: &Point| format!("(x-{}-{}i)", z.re, z.im);
    format!(
        "-p {}",
        roots.iter().map(factor).collect::<Vec<_>>().join("*")
    )
}

fn list(arguments: &str, format: &str, roots: &[Point]) -> Vec<Listed> {
    let arguments = format!("{arguments} -O{format} {}", with_roots(roots));
    read_roots(format, &Ours.output(&arguments, ""))
}

/// Checks the order, the digits and any radius.
fn check(arguments: &str, format: &str, roots: &[Point], digits: u32) {
    let (listed, context) = (
        list(arguments, format, roots),
        format!("{arguments} -O{format}"),
    );
    let digits = if format.starts_with('g') { 13 } else { digits };
    let fits = |root: &Point, listed: &Listed| {
        has_digits(&listed.centre, root, digits)
            && (listed.radius.iter()).all(|radius| {
                is_within(&listed.centre, root, radius)
                    && radius.clone().square() <= norm(root) * number("1e-24")
            })
    };
    assert_paired(roots, &listed, fits, &context);
    let zeros = roots.iter().filter(|root| norm(root) == 0).count();
    assert!(
        listed[..zeros]
            .iter()
            .all(|root| root.proved_zero == [true; 2]),
        "{context}"
    );
    for pair in listed[zeros..].windows(2) {
        let [a, b] = [&pair[0].centre, &pair[1].centre];
        let excess = a.re.clone() - &b.re;
        assert!(
            excess <= 0 || excess.square() <= (norm(a) + norm(b)) * number("1e-24"),
            "{context}"
        );
    }
}

/// Whether a root is in the set, or `None` on the boundary of an open one.
fn is_in(set: &str, z: &Point) -> Option<bool> {
    let (re, im, circle) = (z.re.cmp0(), z.im.cmp0(), norm(z).cmp(&1.into()));
    let is_positive = |side: Ordering| side.is_ne().then_some(side.is_gt());
    match set {
        _ if norm(z) == 0 => Some(set != "o"),
        "a" => Some(true),
        "r" => is_positive(re),
        "l" => is_positive(re.reverse()),
        "u" => is_positive(im),
        "d" => is_positive(im.reverse()),
        "o" => is_positive(circle),
        "i" => is_positive(circle.reverse()),
        "R" => Some(im.is_eq()),
        "I" => Some(re.is_eq()),
        _ => panic!("{set} is not a set"),
    }
}

fn check_sets(roots: &[Point]) {
    for set in ["a", "r", "l", "u", "d", "i", "o", "R", "I"] {
        let arguments = format!("-S{set} {}", with_roots(roots));
        let count = |verdict| roots.iter().filter(|z| is_in(set, z) == verdict).count();
        assert_eq!(
            read_counts(&Ours.output(&format!("-Gc {arguments}"), "")),
            [Some(true), Some(false), None].map(count),
            "{arguments}"
        );
        let shown: Vec<_> = roots
            .iter()
            .filter(|z| is_in(set, z) != Some(false))
            .collect();
        let fits = |root: &&Point, listed: &Listed| {
            let inclusion = is_in(set, root).map_or("Unknown", |_| "In");
            is_within(root, &listed.centre, listed.radius.as_ref().unwrap())
                && listed.status.get(2).is_none_or(|field| field == inclusion)
        };
        assert_paired(
            &shown,
            &list(&format!("-S{set}"), "f", roots),
            fits,
            &arguments,
        );
    }
}

fn check_detection(roots: &[Point]) {
    for (axes, real, imaginary, neither) in [
        ("n", false, false, "None"),
        ("r", true, false, "Not real"),
        ("i", false, true, "Not imaginary"),
        ("b", true, true, "Not Real nor imaginary"),
    ] {
        let fits = |root: &Point, listed: &Listed| {
            let (attribute, zeros) = match [imaginary && root.re == 0, real && root.im == 0] {
                _ if norm(root) == 0 => ("", [true; 2]),
                zeros @ [true, _] => ("Imaginary", zeros),
                zeros @ [_, true] => ("Real", zeros),
                zeros => (neither, zeros),
            };
            is_within(root, &listed.centre, listed.radius.as_ref().unwrap())
                && listed.proved_zero == zeros
                && listed.status.get(1).map_or("", String::as_str) == attribute
        };
        let context = format!("-D{axes} {}", with_roots(roots));
        assert_paired(
            roots,
            &list(&format!("-D{axes}"), "f", roots),
            fits,
            &context,
        );
    }
}

/// Fifths put roots on both axes and on the circle, and make some multiple.
fn any_roots() -> impl Strategy<Value = Vec<Point>> {
    let part = || prop_oneof![2 => -6..=6, 1 => Just(0)].prop_map(|n| Rational::from((n, 5)));
    let root = (part(), part()).prop_map(|(re, im)| Point::new(re, im));
    (prop::collection::vec(root, 1..8), any::<bool>()).prop_map(|(mut roots, is_real)| {
        if is_real {
            let images = roots.iter().filter(|z| z.im != 0);
            roots.extend(
                images
                    .map(|z| Point::new(z.re.clone(), -z.im.clone()))
                    .collect::<Vec<_>>(),
            );
        }
        roots
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 16,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn each_format_holds_the_roots(roots in any_roots(), scale in 1..1000, tens in -40..40, digits in 16..80_u32) {
        let scale = number(&format!("{scale}e{tens}/7"));
        let roots: Vec<_> = roots.iter().map(|z| z.map(|part| part.clone() * &scale)).collect();
        for format in FORMATS {
            check("", format, &roots, 15);
            check(&format!("-Ga -o{digits}"), format, &roots, digits);
        }
    }

    #[test]
    fn sets_and_detection_are_exact(roots in any_roots()) {
        check_sets(&roots);
        check_detection(&roots);
    }
}

#[test]
fn roots_just_off_a_boundary_get_their_side() {
    let roots = [
        point("1e-40", "2"),
        point("3", "-1e-40"),
        point("0", "1.0000000000000000000000000000000000000001"),
        point("-0.9999999999999999999999999999999999999999", "0"),
        point("0.6", "0.8"),
    ];
    check_sets(&roots);
    check_detection(&roots);
    // These agree to more digits than are asked for.
    let pair = [point("5", "1e-30"), point("5", "-1e-30")];
    check_sets(&pair);
    check_detection(&pair);
}

#[test]
fn irrational_roots_on_a_boundary() {
    let counts = |arguments: &str| read_counts(&Ours.output(&format!("-Gc {arguments}"), ""));
    assert_eq!(counts("-Si -p (x^300-1)*(2*x-1)"), [1, 0, 300]);
    assert_eq!(counts("-SI -p (x^4-2)*(x^2+3)^2"), [6, 2, 0]);
    assert_eq!(counts("-SR -p (x^2-2)*(x-1i)"), [2, 1, 0]);
    assert_eq!(counts("-Sr -p x^4-2"), [1, 1, 2]);
}

#[test]
fn numbers_beyond_doubles() {
    let roots = [
        point("-3e-5000", "1e-5000"),
        point("7e5000", "0"),
        point("1", "0"),
    ];
    for format in FORMATS {
        check("", format, &roots, 15);
    }
    let output = Ours.output("-Dr", "drf 0 1 -25e-400000000 1");
    assert_eq!(output, "(0.25e-399999998, 0)\n");
}

#[test]
fn the_digits_limit_the_work_on_a_cluster() {
    let roots = [
        point("1", "0"),
        point("1.00000000000000000000000000000000000000001", "0"),
    ];
    let statuses = |arguments: &str, roots: &[Point]| -> Vec<String> {
        let listed = list(arguments, "f", roots).into_iter();
        listed.map(|root| root.status[0].clone()).collect()
    };
    check("-o60", "f", &roots, 41);
    check("-o60", "c", &roots, 41);
    assert!(
        !statuses("-o200", &roots)
            .iter()
            .any(|status| status.contains("luster"))
    );
    let double = [point("1/3", "0"), point("1/3", "0")];
    check("-o200", "c", &double, 200);
    assert_eq!(statuses("-o200", &double), ["Approximated in a cluster"; 2]);
    assert_eq!(statuses("-o200", &double[..1]), ["Isolated"]);
    assert_eq!(statuses("-Ga -o200", &double[..1]), ["Approximated"]);
}

#[test]
fn short_numbers_are_written_exactly() {
    let output = |format: &str| {
        Ours.output(
            &format!("-Db -O{format} -p x*(x+600)*(x+0.006i)*(x-10)"),
            "",
        )
    };
    assert_eq!(
        output("c"),
        "(0, 0)\n(-0.6e3, 0)\n(0, -0.6e-2)\n(0.1e2, 0)\n"
    );
    assert_eq!(output("b"), "0 0\n-0.6e3 0\n0 -0.6e-2\n0.1e2 0\n");
    assert_eq!(
        output("v"),
        "Root(0) = 0 + I * 0\nRoot(1) = -0.6e3 + I * 0\nRoot(2) = 0 - I * 0.6e-2\n\
         Root(3) = 0.1e2 + I * 0\n"
    );
    assert_eq!(
        output("g"),
        "0\t0\n-6.00000000000000e+002\t0\n0\t-0.60000000000000e-002\n 1.00000000000000e+001\t0\n"
    );
    let carried = Ours.output("-Ga -o30 -Dr -Og -p x-0.99999999999999999", "");
    assert_eq!(carried, " 1.00000000000000e+000\t0\n");
}

#[test]
fn decimals_are_exact_and_no_input_precision_caps_the_digits() {
    let file = "Degree=1;\nReal;\nPrecision=5;\n-0.1 3";
    let listed = read_roots("c", &Ours.output("-Ga -o100 -i10", file));
    assert!(has_digits(&listed[0].centre, &point("1/30", "0"), 100));
}
