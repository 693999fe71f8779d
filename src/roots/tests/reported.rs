//! Polynomials on which other solvers have crashed, hung or erred, with their right roots.

use super::*;

fn poly(terms: &[&str]) -> Poly {
    Poly::new(
        terms.iter().map(|term| term.parse().unwrap()).collect(),
        Vec::new(),
    )
    .unwrap()
}

fn sparse(terms: &[(usize, &str)]) -> Poly {
    let mut f = Poly::default();
    for (power, term) in terms {
        f.set_coeff(*power, Complex::new(term.parse().unwrap(), Real::ZERO))
            .unwrap();
    }
    f
}

/// At every goal there are so many discs, and each of `expected` is the centre of one, to ten digits,
/// with its count.
fn assert_roots(f: &Poly, discs: usize, expected: &[(&str, &str, usize)]) {
    for bits in [None, Some(53), Some(300)] {
        let mut options = goal(bits);
        options.set_isolate(true);
        let roots = solve(f, &options);
        assert_eq!(roots.as_slice().len(), discs);
        for &(re, im, count) in expected {
            let z = Precise::of_exact(
                Complex::new(&re.parse().unwrap(), &im.parse().unwrap()),
                BITS,
            );
            let is_near = |root: &&Root| {
                (&Precise::of_centre(&root.disc.centre) - &z).abs()
                    <= z.abs() * 1e-10 + float_of_mag(root.disc.radius)
            };
            assert_eq!(
                roots.as_slice().iter().find(is_near).map(|root| root.count),
                Some(count),
                "{re} {im}"
            );
        }
    }
}

#[test]
fn coefficients_at_the_ends_of_the_range_of_doubles() {
    assert_roots(
        &poly(&["1.7976931348623157e308", "-1.0"]),
        1,
        &[("1.7976931348623157e308", "0", 1)],
    );
    assert_roots(
        &poly(&[
            "9.143252377413755e-293",
            "2.8756624916409617e274",
            "-3.276309880154409e-28",
        ]),
        2,
        &[
            ("-3.179529031655e-567", "0", 1),
            ("8.777138295311e+301", "0", 1),
        ],
    );
    assert_roots(
        &poly(&[
            "-2.9358095906746077e-290",
            "-7.89966307163713e290",
            "-5.373031345754194e-16",
        ]),
        2,
        &[
            ("-1.470243250652e+306", "0", 1),
            ("-3.716373171934e-581", "0", 1),
        ],
    );
    let cubic = [
        "7.925965171636945e112",
        "-1.6583144507216154e-264",
        "6.734565977709723e185",
        "3.2842919874852823e-295",
    ];
    assert_roots(
        &poly(&cubic),
        3,
        &[
            ("-2.050538138318e+480", "0", 1),
            ("0", "3.430609404304e-37", 1),
        ],
    );
    assert_roots(
        &poly(&["0.5", "-0.2", "-5e15", "0.05"]),
        3,
        &[
            ("-1.000000002000e-8", "0", 1),
            ("9.999999980000e-9", "0", 1),
            ("1.000000000000e+17", "0", 1),
        ],
    );
}

#[test]
fn zero_coefficients_and_multiple_roots() {
    assert_roots(&poly(&["1"]), 0, &[]);
    assert_roots(&sparse(&[(12, "1.01e2")]), 1, &[("0", "0", 12)]);
    assert_roots(&sparse(&[(6, "1")]), 1, &[("0", "0", 6)]);
    assert_roots(
        &poly(&["0", "1", "4", "1", "0", "0", "0"]),
        3,
        &[
            ("0", "0", 1),
            ("-0.267949192431", "0", 1),
            ("-3.73205080757", "0", 1),
        ],
    );
    assert_roots(
        &poly(&[
            "-1.0", "7.0", "-21.0", "35.0", "-35.0", "21.0", "-7.0", "1.0",
        ]),
        1,
        &[("1", "0", 7)],
    );
}

#[test]
fn roots_of_one_modulus() {
    assert_roots(
        &poly(&["-2", "0", "0", "1"]),
        3,
        &[
            ("1.25992104989", "0", 1),
            ("-0.629960524947", "1.09112363597", 1),
        ],
    );
    assert_roots(
        &sparse(&[(0, "-1"), (5, "1")]),
        5,
        &[("1", "0", 1), ("0.309016994375", "0.951056516295", 1)],
    );
    assert_roots(
        &poly(&["10/83521", "-10/4913", "10/289", "-10/17", "10"]),
        4,
        &[
            ("0.04758923496323", "0.03457560307603", 1),
            ("-0.01817747025735", "0.05594450095854", 1),
        ],
    );
    assert_roots(
        &sparse(&[(0, "1"), (1, "1"), (20, "1")]),
        20,
        &[("-0.5", "0.866025403784", 1)],
    );
    let terms = [
        (0, "1"),
        (199, "1"),
        (217, "-1"),
        (224, "1"),
        (246, "1"),
        (253, "-1"),
        (271, "1"),
        (470, "1"),
    ];
    assert_roots(
        &sparse(&terms),
        470,
        &[("-0.6399097552678", "0.7780857861985", 1)],
    );
}

#[test]
fn a_decimal_longer_than_a_double() {
    let long = "3.000000000000000000000000000000000000000000000000001";
    let f = Poly::new(vec![Real::ZERO, Real::from(1)], vec![long.parse().unwrap()]).unwrap();
    let roots = solve(&f, &goal(Some(300)));
    let root = Precise::of_exact(
        Complex::new(&Real::ZERO, &format!("-{long}").parse().unwrap()),
        2 * BITS,
    );
    assert!(offset_in_radii(&roots.as_slice()[0].disc, &root) < 1.0);
}

#[test]
fn wilkinson_and_legendre() {
    let mut terms = vec![Rational::from(1)];
    (1..=20).for_each(|root| add_root(&mut terms, &root.into()));
    assert_roots(
        &rational_poly(terms),
        20,
        &[("1", "0", 1), ("15", "0", 1), ("20", "0", 1)],
    );

    // 2^n P_n = Σ (-1)^k binom(n, k) binom(2n - 2k, n) z^(n - 2k).
    let mut terms = vec![Rational::new(); 65];
    for k in 0..=32u32 {
        let size = Integer::from(64).binomial(k) * Integer::from(128 - 2 * k).binomial(64);
        terms[64 - 2 * k as usize] = Rational::from(if k % 2 == 0 { size } else { -size }) >> 64u32;
    }
    assert_roots(
        &rational_poly(terms),
        64,
        &[("0.02435029266342", "0", 1), ("0.9993050417358", "0", 1)],
    );
}
