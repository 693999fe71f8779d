//! Polynomials as formulas.

use pwpoly::Error;

use crate::support::{assert_all, outcome, read};

#[test]
fn formulas_are_expanded_exactly() {
    let cases = [
        ("3x^2 - x/4 + 1e-9", "1/1000000000 -1/4 3"),
        ("x**2 - 2", "-2 0 1"),
        ("x", "0 1"),
        ("-x^2 + -X", "0 -1 -1"),
        ("2 t (t + 1)(t - 1)", "0 -2 0 2"),
        ("(z - 1/2)^2", "1/4 -1 1"),
        ("x² − 2×x", "0 -2 1"),
        ("x^{2} + x^(1) + x^0;", "1 1 1"),
        ("1/2x + 2/3^2", "2/9 1/2"),
        ("1.5D+1 x + 2*10^-2", "1/50 15"),
        ("(1+2j)*x - i^3", "0|1 1|2"),
        ("x/(1 + i)", "0 1/2|-1/2"),
        ("x + x + 0.5 - x*x + x^2 + (x + 1)", "3/2 3"),
        ("f(x) = x^2 - 2", "-2 0 1"),
        ("y = x + 1", "1 1"),
        ("x = 5", "-5 1"),
        ("x^2 = 2 - x", "-2 1 1"),
        ("1\n+ 2x ! linear\n# more\n+ x^2", "1 2 1"),
        ("My quadratic\nx^2 - 2", "-2 0 1"),
        ("x - x", ""),
    ];
    assert_all(
        cases.map(|(text, expected)| (text, outcome(text, ""), expected)),
        str::eq,
    );
    assert_eq!(outcome(b"x\xb2 \x96 2", ""), "-2 0 1");
}

#[test]
fn a_vast_exponent_is_not_written_out() {
    let (f, _) = read("x^2/1e400000000 - 3*10^400000000", "").unwrap();
    let [low, high] = [0, 2].map(|power| f.coeff(power).re.to_scaled());
    assert_eq!(
        (low, high),
        (((-3).into(), 0, 400_000_000), (1.into(), 0, -400_000_000))
    );
}

#[test]
fn a_slip_is_refused_with_its_line_and_token() {
    let cases = [
        ("x^2 +", "line 1: the expression ends before a number"),
        ("x^2\n3x", "line 2: '3' stands where"),
        ("x^2\nx", "line 2: 'x' stands where"),
        ("x2 + 1", "line 1: '2' stands where"),
        ("x + y", "line 1: 'y' is a second variable"),
        ("x^2 + sin(x)", "line 1: 'sin' stands where"),
        ("sin(x) +\nx^2", "line 1: 'sin(x) +' is neither"),
        ("x^3/3!", "line 1: '!' stands where"),
        ("x // 2", "line 1: '/' stands where"),
        ("x^2^3", "line 1: '^' makes a power of a power"),
        ("x^1.5", "line 1: '1.5' is not an exponent"),
        ("x^(1/2)", "line 1: '/' stands where"),
        ("x^-1", "line 1: a polynomial can be divided only"),
        ("x/(x + 1)", "line 1: a polynomial can be divided only"),
        ("x/(1 - 1)", "line 1: a polynomial can be divided only"),
        ("x/0", "line 1: a polynomial can be divided only"),
        ("x + 1/2j", "line 1: 'j' may multiply"),
        ("(x + 1", "line 1: the expression ends before ')'"),
    ];
    let found = cases.map(|(text, expected)| (text, outcome(text, ""), expected));
    assert_all(found, |found, expected| found.starts_with(expected));
}

#[test]
fn an_expansion_past_the_limits_is_refused() {
    for text in [
        &("(".repeat(201) + "x" + &")".repeat(201)),
        &"(x + 1)^9000".repeat(30),
        "x^16777217",
        "x^99999999999999999999",
        "(x + 1)^1000000",
        "((((x + 1)^99)^99)^99)^99",
        "x + 7^99999999",
        "(x + 1e999999999)^2",
        "x + 1 + 1e999999999",
    ] {
        let outcome = read(text, "--input expression").map(drop);
        assert!(
            matches!(outcome, Err(Error::Range(_))),
            "{text}: {outcome:?}"
        );
    }
    assert_eq!(
        outcome(
            "(".repeat(200) + "x" + &")".repeat(200),
            "--input expression"
        ),
        "0 1"
    );
    assert_eq!(
        read("(x^2000 + x^1000 + 1)^100", "").unwrap().0.degree(),
        Some(200_000)
    );
}
