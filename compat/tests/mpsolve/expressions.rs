//! Inline expressions against their coefficients, and their limits.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use pwpoly::Error;
use pwpoly_mps::text::parse_expression;
use rug::{Integer, Rational};

use crate::listing::{Point, number};

fn coefficients(expression: &str) -> Vec<Point> {
    let f = parse_expression(expression).unwrap_or_else(|error| panic!("{expression}: {error}"));
    let coefficient = |power| f.coeff(power).map(|part| part.to_rational().unwrap());
    (0..f.degree().map_or(0, |degree| degree + 1))
        .map(coefficient)
        .collect()
}

fn times(a: &Point, b: &Point) -> Point {
    Point::new(
        a.re.clone() * &b.re - a.im.clone() * &b.im,
        a.re.clone() * &b.im + a.im.clone() * &b.re,
    )
}

fn plus(a: &Point, b: &Point) -> Point {
    Point::new(a.re.clone() + &b.re, a.im.clone() + &b.im)
}

fn real(x: impl Into<Rational>) -> Point {
    Point::new(x.into(), Rational::new())
}

/// Where expressions are evaluated.
fn sample() -> Point {
    Point::new(number("17/13"), number("-5/11"))
}

/// A text, and its value at the sample.
fn any_expression() -> impl Strategy<Value = (String, Point)> {
    let leaf = prop_oneof![
        (1..6_usize).prop_map(|n| {
            let power = (0..n).fold(real(1), |power, _| times(&power, &sample()));
            (format!("x^{n}"), power)
        }),
        (-99..99, 1..9).prop_map(|(p, q)| (format!("{p}/{q}"), real((p, q)))),
        any::<i64>().prop_map(|n| (format!("{n}i"), Point::new(Rational::new(), n.into()))),
    ];
    leaf.prop_recursive(5, 40, 2, |inner| {
        (inner.clone(), inner, 0..6_usize, 0..4).prop_map(|((s, a), (t, b), n, kind)| match kind {
            0 => (format!("{s} + {t}"), plus(&a, &b)),
            1 => (format!("{s} - ({t})"), plus(&a, &times(&b, &real(-1)))),
            2 => (format!("({s})*({t})"), times(&a, &b)),
            _ => {
                let power = (0..n).fold(real(1), |power, _| times(&power, &plus(&a, &b)));
                (format!("({s} + {t})^{n}"), power)
            }
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn expansions_keep_the_value((text, value) in any_expression()) {
        let horner = |sum, coefficient| plus(&times(&sum, &sample()), coefficient);
        prop_assert_eq!(coefficients(&text).iter().rev().fold(real(0), horner), value);
    }

    #[test]
    fn any_text_is_read_or_refused_with_a_cause(text in any_text()) {
        if let Err(error) = parse_expression(&text) {
            let message = error.to_string();
            let causes = ["column", "zero denominator", "too large", "limit"];
            prop_assert!(causes.iter().any(|cause| message.contains(cause)), "{}", message);
        }
    }
}

fn any_text() -> impl Strategy<Value = String> {
    let characters: Vec<char> = "xx0123ie./+-*^() é".chars().collect();
    prop::collection::vec(prop::sample::select(characters), 0..8).prop_map(String::from_iter)
}

#[test]
fn precedence_and_spellings() {
    for (expression, expected) in [
        ("-x^2+4", "4 0 -1"),
        ("x+-2^2", "-4 1"),
        ("(-2)^2*x", "0 4"),
        ("x^2^2", "0 0 0 0 1"),
        ("x-.5", "-1/2 1"),
        ("1-x-x", "1 -2"),
        (" X *\ty*Z - 0.1\r\n", "-1/10 0 0 1"),
        ("2.*x^1e0+15E-1+3 i i", "-3/2 2"),
        ("0^0+x-x", "1"),
    ] {
        let expected: Vec<_> = expected.split(' ').map(|text| real(number(text))).collect();
        assert_eq!(coefficients(expression), expected, "{expression}");
    }
    assert_eq!(
        coefficients("1/2i"),
        [Point::new(number("0"), number("0.5"))]
    );
}

#[test]
fn syntax_errors_give_the_column() {
    for (expression, column) in [
        ("", 1),
        ("2x", 2),
        ("(x-1)(x-2)", 6),
        ("x+i", 3),
        ("x/3", 2),
        ("x^-1", 3),
        ("x^1.5", 3),
        ("x^4/2", 3),
        ("x^2i", 3),
        ("x**2", 3),
        ("x - t", 5),
        ("x−1", 2),
        ("(x", 3),
        ("x)", 2),
        ("x+1e", 3),
        ("x+1/", 3),
        ("x+.", 3),
    ] {
        let Err(Error::Syntax(message)) = parse_expression(expression) else {
            panic!("{expression} is no syntax error");
        };
        let start = format!("syntax error at column {column}: ");
        assert!(message.starts_with(&start), "{expression}: {message}");
    }
}

#[test]
fn large_expansions() {
    let binomials = coefficients("(x^7+1)^2000");
    assert_eq!(binomials[7 * 900], real(Integer::from(2000).binomial(900)));

    let factors: Vec<String> = (1..=500).map(|k| format!("(x-{k})")).collect();
    let constant = Integer::from(Integer::factorial(500));
    assert_eq!(coefficients(&factors.join("*"))[0], real(constant));

    let terms: Vec<String> = (1..=20_000).map(|k| format!("1/{k}*x^{k}")).collect();
    assert_eq!(coefficients(&terms.join("+"))[12_345], real((1, 12_345)));

    let sparse = parse_expression("(x^100000+x+1)^3").unwrap();
    assert_eq!(sparse.coeff(100_001).re.to_rational().unwrap(), 6);
    assert_eq!(
        coefficients(&format!("{}x", "-".repeat(100_001)))[1],
        real(-1)
    );
}

#[test]
fn limits_name_their_cause() {
    let nested = |depth| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(coefficients(&nested(200)).len(), 2);
    for (expression, cause) in [
        (&*nested(201), "nest"),
        (&"(".repeat(1_000_000), "nest"),
        ("x^99999999999999999999999", "exponent"),
        ("x^9999^9999", "degree"),
        ("x^16000000*x^16000000", "degree"),
        ("(x+1)^1000000", "MiB"),
        ("(x^2+x+1i)^100000", "MiB"),
        ("x-9^9999^9999", "coefficient"),
        ("x-1e999999999", "coefficient"),
        ("x^1e999999999", "coefficient"),
    ] {
        let Err(Error::Range(message)) = parse_expression(expression) else {
            panic!("{expression:.20} is no range error");
        };
        assert!(message.contains(cause), "{expression:.20}: {message}");
    }
}
