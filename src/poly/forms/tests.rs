//! Expansions against the definitions in rational arithmetic, and every entry point on a form.

use rug::Rational;

use super::factored::Factored;
use crate::oracle::Random;
use crate::{Approx, Complex, Error, Mag, Options, Poly, Real, evaluate, find_basins, find_roots};

type Number = Complex<Rational>;

fn real(text: &str) -> Real {
    text.parse().unwrap()
}

fn reals(text: &str) -> Vec<Real> {
    text.split_whitespace().map(real).collect()
}

/// From words such as `1/2` and `3,-4`.
fn complexes(text: &str) -> Vec<Complex<Real>> {
    let parts = text.split_whitespace();
    let parts = parts.map(|word| word.split_once(',').unwrap_or((word, "0")));
    (parts.map(|(re, im)| Complex::new(real(re), real(im)))).collect()
}

fn secular(weights: &str, poles: &str) -> Poly {
    Poly::from_secular(complexes(weights), complexes(poles)).unwrap()
}

fn exact(z: &Complex<Real>) -> Number {
    z.map(|part| part.to_rational().unwrap())
}

fn coefficients(f: &Poly) -> Vec<Number> {
    let coefficient = |power| f.coeff(power).map(|part| part.to_rational().unwrap());
    (0..f.centre_length()).map(coefficient).collect()
}

fn whole(n: i64) -> Number {
    Complex::new(n.into(), Rational::new())
}

/// `a b + c`
fn mul_add(a: &Number, b: &Number, c: &Number) -> Number {
    Complex::new(
        a.re.clone() * &b.re - a.im.clone() * &b.im + &c.re,
        a.re.clone() * &b.im + a.im.clone() * &b.re + &c.im,
    )
}

fn value(f: &Poly, x: &Number) -> Number {
    let terms = coefficients(&f.to_monomial().unwrap());
    assert_eq!(terms.len(), f.centre_length());
    (terms.iter().rev()).fold(whole(0), |sum, c| mul_add(&sum, x, c))
}

/// Zeros, integers, fractions, and powers of two and ten, so that many repeat.
fn number(is_real: bool, random: &mut Random) -> Complex<Real> {
    let mut part = || {
        let mut below = |limit| random.below(limit) as i64;
        let (n, exponent) = (below(41) - 20, below(61) - 30);
        real(&match below(5) {
            0 => "0".into(),
            1 => format!("{n}/{}", 1 + below(30)),
            2 => format!("{n}e{exponent}"),
            3 => format!("{n}p{exponent}"),
            _ => format!("{n}"),
        })
    };
    Complex::new(part(), if is_real { Real::ZERO } else { part() })
}

/// Far enough from every root that one wrong coefficient cannot hide.
fn point() -> Number {
    Complex::new((1_000_003, 7).into(), (-999_983, 11).into())
}

#[test]
fn chebyshev_series_follow_the_recurrence() {
    let (mut random, x) = (Random(1), point());
    let twice = mul_add(&x, &whole(2), &whole(0));
    for length in (0..40).chain([64, 65, 131]) {
        let series = Vec::from_iter((0..length).map(|_| number(length % 3 == 0, &mut random)));
        let (mut expected, mut before, mut t) = (whole(0), x.clone(), whole(1));
        for c in &series {
            expected = mul_add(&exact(c), &t, &expected);
            (before, t) = (t.clone(), mul_add(&twice, &t, &-before));
        }
        let (re, im) = series.into_iter().map(|c| (c.re, c.im)).unzip();
        let f = Poly::from_chebyshev(re, im).unwrap();
        assert_eq!(value(&f, &x), expected, "{length} terms");
        assert_eq!(f.is_real(), f.to_monomial().unwrap().is_real());
    }
}

#[test]
fn secular_equations_follow_their_definition() {
    let (mut random, x) = (Random(2), point());
    for degree in (0..40).chain([77]) {
        let mut list = |is_real| Vec::from_iter((0..degree).map(|_| number(is_real, &mut random)));
        let (weights, poles) = (list(degree % 2 == 0), list(degree % 3 == 0));
        let (mut expected, mut product) = (whole(1), whole(1));
        for (a, b) in weights.iter().zip(&poles) {
            let factor = mul_add(&exact(b), &whole(-1), &x);
            let term = mul_add(&-exact(a), &product, &whole(0));
            expected = mul_add(&expected, &factor, &term);
            product = mul_add(&product, &factor, &whole(0));
        }
        let f = Poly::from_secular(weights, poles).unwrap();
        assert_eq!((f.degree(), value(&f, &x)), (Some(degree), expected));
        assert!(!f.is_real() || f.to_monomial().unwrap().is_real());
    }
}

#[test]
fn mandelbrot_polynomials_follow_the_recurrence() {
    let (x, mut expected) = (point(), whole(1));
    for steps in 0..9 {
        let f = Poly::mandelbrot((1 << steps) - 1).unwrap();
        assert_eq!(value(&f, &x), expected);
        expected = mul_add(&mul_add(&x, &expected, &whole(0)), &expected, &whole(1));
    }
}

#[test]
fn bad_arguments_are_named() {
    let message = Poly::mandelbrot(100).unwrap_err().to_string();
    assert!(message.ends_with("such as 63 or 127, not 100"), "{message}");
    assert!(matches!(Poly::mandelbrot(usize::MAX), Err(Error::Range(_))));
    let error = Poly::from_secular(complexes("1 2"), complexes("1")).unwrap_err();
    assert_eq!(error.to_string(), "there are 2 weights for 1 poles");
}

#[test]
fn conjugate_pairs_are_real_however_they_are_written() {
    let f = secular("1,0.5 7 1,-1/2", "20,3 1 2e1,-6p-1");
    assert!(f.is_real() && f.to_monomial().unwrap().is_real());
    for (weights, poles) in [
        ("1,1 1,1", "2,3 2,-3"),
        ("1 2", "2,3 2,-3"),
        ("1 1 1", "2,3 2,3 2,-3"),
        ("1,1 1,-1", "2 3"),
    ] {
        assert!(!secular(weights, poles).is_real(), "{weights} over {poles}");
    }
}

#[test]
fn shared_exponents_are_not_written_out() {
    let is = |x: &Real, text| Factored::new(x) == Factored::new(&real(text));
    let f = Poly::from_chebyshev(reals("1e-400000000 0 3e-400000000"), reals("0 1")).unwrap();
    assert!(is(&f.coeff(0).re, "-2e-400000000") && is(&f.coeff(2).re, "6e-400000000"));
    let f = secular("1e-400000000 2e-400000000", "3e-400000000 7e-400000000");
    assert!(is(&f.coeff(0).re, "34e-800000000") && is(&f.coeff(1).re, "-13e-400000000"));
}

#[test]
fn impossible_expansions_are_errors_everywhere() {
    let long = Poly::from_chebyshev(vec![Real::from(1); 1_000_001], Vec::new()).unwrap();
    let apart = Poly::from_chebyshev(reals("1e-400000000 0 1"), Vec::new()).unwrap();
    let ones = || vec![Complex::new(Real::from(1), Real::ZERO); 100_000];
    let beyond = "1p9000000000000 1p9000000000000";
    for (mut f, degree, is_memory) in [
        (long, 1_000_000, true),
        (
            Poly::mandelbrot(Poly::MAX_DEGREE).unwrap(),
            Poly::MAX_DEGREE,
            true,
        ),
        (Poly::from_secular(ones(), ones()).unwrap(), 100_000, true),
        (apart, 2, false),
        (secular("1e-400000000", "1"), 1, false),
        (secular(beyond, beyond), 2, false),
    ] {
        assert!(f.degree() == Some(degree) && f.is_real() && f.is_exact());
        assert!(f.coeff(degree + 1).re.is_zero());
        let (error, options) = (f.to_monomial().unwrap_err(), Options::default());
        assert!(match error {
            Error::Memory(_) => is_memory,
            Error::Range(_) => !is_memory,
            _ => false,
        });
        for outcome in [
            evaluate(&f, &complexes("1"), &options).err(),
            Approx::new(&f, &options).err(),
            find_basins(&f, 20, &options).err(),
            f.derivative().err(),
            f.widened(Mag::ONE, Mag::ONE).err(),
            f.set_coeff(0, Complex::new(Real::ZERO, Real::ZERO)).err(),
            f.set_radius(0, Mag::ONE).err(),
        ] {
            assert_eq!(outcome.as_ref(), Some(&error));
        }
        assert!(f.form().is_some());
    }
}

#[test]
fn entry_points_see_the_expansion() {
    let (options, points) = (Options::default(), complexes("1/3 2,-1"));
    for (f, monomials) in [
        (
            Poly::from_chebyshev(reals("1 0 0 1"), Vec::new()).unwrap(),
            "1 -3 0 4",
        ),
        (secular("1 2", "3 7"), "34 -13 1"),
        (Poly::mandelbrot(3).unwrap(), "1 1 2 1"),
    ] {
        let g = Poly::new(reals(monomials), Vec::new()).unwrap();
        let answers = |f: &Poly| {
            let (mut changed, mut ball) = (f.clone(), f.clone());
            changed.set_coeff(1, points[1].clone()).unwrap();
            ball.set_radius(1, Mag::ONE).unwrap();
            assert!(changed.form().is_none() && ball.form().is_none() && !ball.is_exact());
            let approx = Approx::new(f, &options).unwrap();
            let values = [
                evaluate(f, &points, &options),
                approx.evaluate(&points, &options),
            ];
            (
                [changed, ball, f.derivative().unwrap()].map(|f| coefficients(&f)),
                values.map(|values| values.unwrap().as_slice().to_vec()),
                find_basins(f, 20, &options).unwrap().as_slice().len(),
                find_roots(f, &options).unwrap().as_slice().len(),
            )
        };
        assert_eq!(answers(&f), answers(&g));
        assert!(f.form().is_some());
    }
}

#[test]
fn clones_on_any_thread_share_one_expansion() {
    let f = Poly::mandelbrot(1023).unwrap();
    let clones = vec![f.clone(); 4];
    std::thread::scope(|scope| {
        let threads = Vec::from_iter(clones.iter().map(|g| scope.spawn(|| g.coeff(500).re)));
        for thread in threads {
            assert!(std::ptr::eq(&*thread.join().unwrap(), &*f.coeff(500).re));
        }
    });
}
