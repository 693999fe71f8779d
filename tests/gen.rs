//! The resultants, the exponential series and the classical polynomials that `pwpoly gen` writes.

use std::process::{Command, Output};

use pwpoly::format::read_pol;
use rug::ops::Pow;
use rug::{Integer, Rational};

fn run(arguments: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_pwpoly"))
        .arg("gen")
        .args(arguments.split_whitespace())
        .output()
        .unwrap()
}

fn file(arguments: &str) -> String {
    let output = run(arguments);
    assert!(output.status.success(), "{arguments}");
    String::from_utf8(output.stdout).unwrap()
}

fn coefficients(arguments: &str) -> Vec<[Rational; 2]> {
    let f = read_pol(file(arguments).as_bytes()).unwrap();
    let parts = |power| [f.coeff(power).re, f.coeff(power).im].map(|x| x.to_rational().unwrap());
    (0..=f.degree().unwrap()).map(parts).collect()
}

#[test]
fn a_seed_always_gives_the_same_resultant() {
    assert_eq!(
        file("resultant --degree 4 --exact"),
        "! pwpoly gen resultant --degree 4 --seed 1 --exact\n\
         Degree=4;\nMonomial;\nDense;\nReal;\nInteger;\n\n\
         2166333840\n3484385784\n4184847568\n1768331268\n855392076\n"
    );
}

#[test]
fn a_resultant_has_the_degree_asked_and_no_root_at_zero() {
    // The first draws have no term in y, a resultant of degree 0, and one that vanishes at 0.
    let unlucky = [(1, 298), (1, 2125), (1, 23742)];
    for (degree, seed) in unlucky.into_iter().chain([(0, 1), (225, 1)]) {
        let f = coefficients(&format!("resultant --degree {degree} --seed {seed}"));
        assert_eq!(f.len(), degree + 1, "seed {seed}");
        assert_ne!(f[0], [0, 0], "seed {seed}");
    }
}

#[test]
fn a_resultant_is_rounded_to_17_digits_unless_exact() {
    for degree in [4, 9, 16, 400] {
        let arguments = format!("resultant --degree {degree} --complex");
        let exact = coefficients(&format!("{arguments} --exact"));
        assert!(exact.iter().all(|[_, im]| *im != 0));
        let rounded = coefficients(&arguments);
        assert_eq!(rounded.len(), exact.len());
        for (rounded, exact) in rounded.concat().into_iter().zip(exact.concat()) {
            let digits = exact.numer().as_abs().to_string().len() as u32;
            let unit = Integer::from(Integer::u_pow_u(10, digits.saturating_sub(17)));
            assert_eq!(rounded, (exact / &unit).round() * unit);
        }
    }
}

#[test]
fn exp_has_the_inverse_factorials() {
    for degree in [0, 1, 200] {
        let term = |k| {
            [
                Rational::from(Integer::from(Integer::factorial(k))).recip(),
                0.into(),
            ]
        };
        let expected: Vec<_> = (0..=degree).map(term).collect();
        assert_eq!(coefficients(&format!("exp --degree {degree}")), expected);
    }
}

/// The value of a real polynomial, once its degree is checked.
fn values(family: &str, degree: u32) -> impl Fn(Rational) -> Rational {
    let f = coefficients(&format!("{family} --degree {degree}"));
    assert_eq!(f.len(), degree as usize + 1);
    assert!(f.iter().all(|[_, im]| *im == 0));
    move |x| (f.iter().rev()).fold(Rational::new(), |sum, [c, _]| sum * &x + c)
}

#[test]
fn wilkinson_vanishes_at_the_first_integers() {
    for degree in [0, 1, 2, 20, 101] {
        let f = values("wilkinson", degree);
        assert!((1..=degree).all(|k| f(k.into()) == 0));
        assert_eq!(
            f((degree + 1).into()),
            Integer::from(Integer::factorial(degree))
        );
    }
}

#[test]
fn chebyshev_maps_the_mean_of_reciprocals_to_that_of_their_powers() {
    let mean = |w: Rational| (w.clone().recip() + w) / 2;
    for degree in [0, 1, 2, 3, 64, 201] {
        let f = values("chebyshev", degree);
        for w in [1, -1, 2, 1_000_003].map(Rational::from) {
            assert_eq!(f(mean(w.clone())), mean(w.pow(degree)));
        }
    }
}

#[test]
fn mandelbrot_gives_the_orbit_of_zero() {
    for steps in [0, 1, 2, 8] {
        let f = values("mandelbrot", (1 << steps) - 1);
        for c in [(-1, 1), (1, 4), (1_000_003, 7)].map(Rational::from) {
            let orbit = (0..=steps).fold(Rational::new(), |z, _| z.square() + &c);
            assert_eq!(f(c.clone()) * c, orbit);
        }
    }
}

#[test]
fn mignotte_has_two_close_roots() {
    for degree in [3, 4, 50] {
        let (f, centre) = (values("mignotte", degree), Rational::from((1, 127)));
        let gap = centre.clone().pow(degree / 2 + 1);
        assert_eq!(f(centre.clone()), centre.clone().pow(degree));
        assert!(f(centre.clone() - &gap) < 0 && f(centre + gap) < 0);
    }
    assert_eq!(
        file("mignotte --degree 2147483647"),
        "! pwpoly gen mignotte --degree 2147483647\n\
         Degree=2147483647;\nMonomial;\nSparse;\nReal;\nInteger;\n\n\
         0 -2\n1 508\n2 -32258\n2147483647 1\n"
    );
}

#[test]
fn what_does_not_suit_a_family_is_refused() {
    for (arguments, reason) in [
        ("resultant --degree 200", "such as 196 or 225"),
        ("resultant --degree 40401", "at most 40000"),
        ("resultant --degree 2147483647", "at most 40000"),
        ("exp --degree 10001", "at most 10000"),
        ("exp --degree 5 --complex", "--complex"),
        ("exp --degree 5 --seed 1", "--seed"),
        ("wilkinson --degree 10001", "at most 10000"),
        (
            "wilkinson --degree 5 --seed 1",
            "wilkinson has nothing random",
        ),
        ("chebyshev --degree 50001", "at most 50000"),
        ("chebyshev --degree 5 --complex", "--complex"),
        ("mandelbrot --degree 100", "such as 63 or 127"),
        ("mandelbrot --degree 65535", "at most 32767"),
        ("mandelbrot --degree 40000", "at most 32767"),
        ("mignotte --degree 2", "at least 3"),
        ("elliptic --degree 5 --exact", "irrational"),
        ("flat --degree 5 --exact", "irrational"),
    ] {
        let output = run(arguments);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert!(output.stdout.is_empty(), "{arguments}");
        assert!(message.contains(reason), "{message}");
    }
}
