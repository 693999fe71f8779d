//! Values within a tolerance, at short points and from recurrences, against far more precision.

use rug::Rational;

use super::short::{self, KeptTerms, Query};
use super::*;
use crate::arith::carry_save::ShortPoint;
use crate::arith::{InstructionSet, Wide, WideDd, with_standard_environment};
use crate::oracle::*;
use crate::poly::Profile;
use crate::{Complex, Dyadic, Mag, Options, Poly, Real};

/// Each disc holds its value, and is as small as was asked. Returns the largest error, in radii.
fn assert_short_values(f: &Poly, points: &[WideDd], bits: i64) -> f64 {
    let (profile, reference) = (
        Profile::new(f, 1).unwrap(),
        Reference::new(f, bits as u32 + 200),
    );
    let query = |(index, z): (usize, &WideDd)| {
        let point = ShortPoint::near(z);
        let size = Mag::horner(profile.sizes(), point.to_wide().mag());
        Query {
            point,
            size,
            tolerance: size.scale(-bits + 13 * (index as i64 % 3)),
            whole: index % 4 == 3,
        }
    };
    let queries: Vec<Query> = points.iter().enumerate().map(query).collect();
    let value = |query: &Query| reference.value(&Precise::of_wide(&query.point.to_wide()));
    let (values, mut furthest) = (queries.iter().map(value).collect::<Vec<_>>(), 0.0f64);
    // Terms that were kept for other points and tolerances must not matter.
    let mut kept = KeptTerms::default();
    let coarse = |query: &Query| Query {
        tolerance: query.size,
        ..*query
    };
    let first: Vec<Query> = queries.iter().step_by(2).map(coarse).collect();
    short::values(&profile, &first, &mut kept, 1, InstructionSet::Scalar);
    for instructions in InstructionSet::available() {
        let discs = short::values(&profile, &queries, &mut kept, 1, instructions);
        for ((query, disc), value) in queries.iter().zip(&discs).zip(&values) {
            assert!(disc.radius <= (query.tolerance + disc.modulus().scale(-70)) * 1.01);
            assert!(!query.whole || disc.radius <= query.tolerance * 1.01);
            let error = (&Precise::of_centre(&disc.centre) - value).abs();
            assert!(error <= float_of_mag(disc.radius), "{query:?}");
            if disc.radius <= query.tolerance.scale(1) {
                furthest = furthest.max(offset_in_radii(disc, value));
            }
        }
    }
    furthest
}

#[test]
fn short_points_of_every_shape_and_size() {
    let mut random = Random(61);
    with_standard_environment(|| {
        let mut furthest = 0.0f64;
        for (round, shape) in Shape::ALL.into_iter().cycle().take(36).enumerate() {
            let f = shape.poly(
                random.below([3, 200][round / 6 % 2]),
                round % 5 < 2,
                &mut random,
            );
            let centre = if shape == Shape::Distant {
                1_000_000_000
            } else {
                0
            };
            let exponents = [0, 0, 0, 1, 1, -1, 4, -90, 700].repeat(3);
            let point = |&exponent: &i64| WideDd::from_doubles(random.complex(), centre + exponent);
            let points: Vec<WideDd> = exponents.iter().map(point).collect();
            furthest = furthest.max(assert_short_values(
                &f,
                &points,
                [30, 50, 65, 500][random.below(4)],
            ));
        }
        assert!(furthest > 0.01, "the error is only {furthest} of its bound");
    });
}

#[test]
fn long_sums_cancel_at_roots() {
    // Every digit counts at a root, where the value is zero.
    let roots: Vec<Rational> = (1..=60).map(|k| Rational::from((k, 8))).collect();
    let mut terms = vec![Rational::from((1, 7))];
    roots.iter().for_each(|root| add_root(&mut terms, root));
    let points: Vec<WideDd> = roots
        .iter()
        .map(|root| WideDd::real(root.to_f64()))
        .collect();
    with_standard_environment(|| {
        let furthest = [90, 400, 3000]
            .map(|bits| assert_short_values(&rational_poly(terms.clone()), &points, bits));
        assert!(furthest.iter().all(|&share| share > 1e-9), "{furthest:?}");
    });
}

#[test]
fn full_digits_at_the_largest_factor_do_not_overflow() {
    // The terms of f(2w) are all ones in binary, and the factors have the modulus 1/2.
    let ones = |j: i64| Real::from_scaled((Rational::from(1) << 960u32) - 1u32, -j, 0).unwrap();
    let f = Poly::new((0..99).map(ones).collect(), (0..99).map(ones).collect()).unwrap();
    let factors = [
        (1.0, 0.0),
        (0.0, 1.0),
        (-1.0, 0.0),
        (0.79999, 0.6),
        (0.707, -0.707),
    ];
    let points = factors.map(|(re, im)| WideDd::from_doubles(Complex::new(re, im), 0));
    with_standard_environment(|| assert_short_values(&f, &points, 900));
}

#[test]
fn far_apart_moduli_do_not_share_their_digits() {
    // Digits for both points would fill gigabytes.
    let third = Real::from_scaled(Rational::from((1, 3)), 0, 0).unwrap();
    let f = Poly::new(vec![third; 400_000], Vec::new()).unwrap();
    let points = [1.0 + 1.0 / 1024.0, 1.875].map(|x| WideDd::real(x).to_dyadic(0));
    with_standard_environment(|| {
        let evaluator = Evaluator::new(&f, &Options::default());
        let discs = Sampler::new(&evaluator, 1000).values_within(&points, &[Mag::INFINITY; 2]);
        for (z, disc) in points.iter().zip(discs.unwrap()) {
            let (z, one) = (Precise::of_centre(z).with_bits(300), Precise::new(1.0, 0.0));
            let sum = &(&z.pow(400_000) - &one) / &(&(&z - &one) * &Precise::new(3.0, 0.0));
            assert!(disc.is_accurate(40) && offset_in_radii(&disc, &sum) <= 1.0);
        }
    });
}

#[test]
fn only_points_of_one_digit_are_short() {
    let point = |re: i128, im: i128| Complex::new(Dyadic::new(re, -7), Dyadic::new(im, -7));
    assert!(ShortPoint::exactly(&point((1 << 46) + 1, -3)).is_some());
    assert!(ShortPoint::exactly(&point((1 << 48) + 1, -3)).is_none());
    assert!(ShortPoint::exactly(&point((1 << 120) + 1, 0)).is_none());
    assert!(ShortPoint::exactly(&point(0, 0)).is_none());
}

#[test]
fn recurrences_agree_with_their_monomials() {
    let mut random = Random(62);
    let mut list = |length| -> Vec<Complex<Real>> {
        let third = |x: &f64| Real::from_scaled(Rational::from_f64(*x).unwrap() / 3, 0, 0).unwrap();
        (0..length).map(|_| random.complex().map(third)).collect()
    };
    let forms = [
        Poly::from_secular(list(1), list(1)),
        Poly::from_secular(list(30), list(30)),
        Poly::mandelbrot(63),
    ];
    for f in forms.map(Result::unwrap) {
        let mut options = Options::default();
        options.set_bits(400).unwrap();
        let roots = crate::find_roots(&f.to_monomial().unwrap(), &options).unwrap();
        with_standard_environment(|| {
            let (recurrence, reference) = (
                Recurrence::of(f.form().unwrap()).unwrap(),
                Reference::new(&f, 2000),
            );
            // Values cancel near roots, so these take every precision.
            for (index, root) in roots.as_slice().iter().enumerate() {
                let unit = -[3, 50, 200, 400][index % 4];
                let point = root.disc.centre.map(|part| part.clone().round_to(unit));
                let tolerance = Mag::pow2(-330);
                let disc = recurrence
                    .values_within(
                        std::slice::from_ref(&point),
                        &[tolerance],
                        1 << 20,
                        &options,
                    )
                    .unwrap()
                    .remove(0);
                assert!(
                    offset_in_radii(&disc, &reference.value(&Precise::of_centre(&point))) <= 1.0
                );
                assert!(disc.radius <= tolerance.max(disc.modulus().scale(-60)));
            }
        });
    }
}
