//! Values against far more precise arithmetic.

use rug::Float;

use super::*;
use crate::arith::with_standard_environment;
use crate::oracle::*;
use crate::{Complex, Disc, Error, Mag, Options, Poly, Real};

/// Each disc holds the value and meets Theorem 1's bound. Returns how far out in its disc the
/// furthest value is.
fn assert_values(f: &Poly, points: &[Complex<Real>], values: &Values, bits: u64) -> f64 {
    assert_eq!(
        (values.as_slice().len(), values.shortfall()),
        (points.len(), None)
    );
    with_standard_environment(|| {
        let precision = BITS + bits as u32;
        let reference = Reference::new(f, precision);
        let check = |(point, disc): (&Complex<Real>, &Disc)| {
            let z = Precise::of_exact(Complex::new(&point.re, &point.im), precision);
            let offset = offset_in_radii(disc, &reference.value(&z));
            assert!(
                offset <= 1.0,
                "the value at {point:?} is {offset} radii from its centre"
            );
            assert!(
                float_of_mag(disc.radius) << (bits as u32 + 1) <= reference.majorant(&z),
                "too wide at {point:?}"
            );
            offset
        };
        let sample = points
            .iter()
            .zip(values.as_slice())
            .step_by(points.len().div_ceil(150));
        sample.map(check).fold(0.0, f64::max)
    })
}

/// Zero, huge and tiny points, and the corners and edges of cells, exactly and barely to each side.
fn awkward_points(approx: &Approx, random: &mut Random) -> Vec<Complex<Real>> {
    let texts = [
        ("0", "0"),
        ("1", "0"),
        ("0", "-1"),
        ("-1/3", "0"),
        ("1e-400000000", "0"),
        ("-7e400000000", "1e-9"),
    ];
    let mut points: Vec<_> = texts
        .iter()
        .map(|(re, im)| Complex::new(re.parse().unwrap(), im.parse().unwrap()))
        .collect();
    with_standard_environment(|| {
        for index in (1..approx.ring_count()).step_by(approx.ring_count().div_ceil(15)) {
            let ring = approx.ring(index).unwrap();
            for radius in [ring.inner, ring.outer]
                .into_iter()
                .filter(|radius| radius.is_finite())
            {
                for nudge in [0.0, 1e-30, -1e-15] {
                    let sectors = ring.sectors.max(4);
                    let corner = Precise::turn(random.below(sectors), sectors, BITS)
                        .times(&float_of_mag(radius));
                    points.push((&corner + &(&corner * &Precise::new(nudge, -nudge))).to_exact());
                }
            }
        }
    });
    points
}

/// Points within `spread` of the unit circle.
fn near_unit_circle(count: usize, spread: f64, random: &mut Random) -> Vec<Complex<Real>> {
    let point = |_| {
        let (radius, angle) = (1.0 + spread * random.signed(), 4.0 * random.signed());
        Complex::new(angle.cos(), angle.sin()).map(|x| Real::from_f64(x * radius).unwrap())
    };
    (0..count).map(point).collect()
}

#[test]
fn values_hold_at_awkward_points_on_every_instruction_set() {
    let mut random = Random(1);
    for options in [Some(30), Some(53)]
        .into_iter()
        .flat_map(on_each_instruction_set)
    {
        for shape in Shape::ALL {
            for limit in [10, 400] {
                let f = shape.poly(
                    limit / 2 + random.below(limit / 2) - 4,
                    random.below(2) == 0,
                    &mut random,
                );
                let approx = Approx::new(&f, &options).unwrap();
                let points = awkward_points(&approx, &mut random);
                assert_values(
                    &f,
                    &points,
                    &approx.evaluate(&points, &options).unwrap(),
                    approx.bits(),
                );
                let mut values = evaluate(&f, &points, &options).unwrap();
                values.discs = with_standard_environment(|| {
                    let evaluator = Evaluator::new(&f, &options);
                    evaluator.values_in_rings(&points, approx.bits()).unwrap()
                });
                assert_values(&f, &points, &values, approx.bits());
            }
        }
    }
}

#[test]
fn many_points_in_one_ring_on_any_number_of_threads() {
    let mut random = Random(2);
    for (bits, real) in [(30, true), (53, false)] {
        let f = Shape::Hyperbolic.poly(3000, real, &mut random);
        let (points, mut options) = (
            near_unit_circle(20_000, 1e-3, &mut random),
            goal(Some(bits)),
        );
        let values = evaluate(&f, &points, &options).unwrap();
        assert_values(&f, &points, &values, bits);
        options.set_threads(3);
        assert!(values.as_slice() == evaluate(&f, &points, &options).unwrap().as_slice());
    }
}

#[test]
fn discs_are_not_much_wider_than_the_error() {
    // Nothing cancels on the positive axis, so what a window drops shows in full.
    let f = Poly::new(vec![Real::from(1); 40], Vec::new()).unwrap();
    let points: Vec<_> = (1..100)
        .map(|k| Complex::new(Real::from_f64(0.93f64.powi(k)).unwrap(), Real::ZERO))
        .collect();
    for bits in [20, 53] {
        let approx = Approx::new(&f, &goal(Some(bits))).unwrap();
        let values = approx.evaluate(&points, &Options::default()).unwrap();
        assert!(assert_values(&f, &points, &values, bits) > 1.0 / 32.0);
        assert!(
            values
                .as_slice()
                .iter()
                .all(|disc| disc.centre.im.is_zero())
        );
    }
}

#[test]
fn direct_values_hold_and_are_tight_on_every_instruction_set() {
    let mut random = Random(6);
    for options in on_each_instruction_set(Some(72)) {
        for (shape, degree) in Shape::ALL.into_iter().zip([1, 10, 127, 128, 300, 40]) {
            let f = shape.poly(degree, degree % 2 == 0, &mut random);
            let mut points =
                awkward_points(&Approx::new(&f, &goal(Some(20))).unwrap(), &mut random);
            points.truncate(40);
            // These mantissas grow the fastest.
            points.push(Complex::new("1.999", "-1.999").map(|x| x.parse().unwrap()));
            assert!(direct::pays(&f, points.len(), 72));
            let values = evaluate(&f, &points, &options).unwrap();
            assert_values(&f, &points, &values, 72);
            let nonzero = evaluate(&f, &points[1..], &options).unwrap();
            assert!(assert_values(&f, &points[1..], &nonzero, 88) > 1.0 / 1024.0);
            assert_eq!(values.as_slice()[3].centre.im.is_zero(), f.is_real());
        }
    }
    let f = Shape::Elliptic.poly(20, false, &mut random);
    let (points, mut options) = (near_unit_circle(2500, 0.5, &mut random), goal(Some(53)));
    let values = evaluate(&f, &points, &options).unwrap();
    options.set_threads(3);
    assert!(values.as_slice() == evaluate(&f, &points, &options).unwrap().as_slice());
}

#[test]
fn the_discs_of_a_ring_cover_its_cells() {
    let approx = Approx::new(
        &Shape::Elliptic.poly(2000, false, &mut Random(3)),
        &goal(Some(30)),
    )
    .unwrap();
    let cut = (0..approx.ring_count()).filter(|&index| approx.ring(index).unwrap().sectors > 0);
    let mut rings = 0;
    for index in cut {
        let (ring, disc) = (
            approx.ring(index).unwrap(),
            approx.sector(index, 5).unwrap(),
        );
        let corners = [
            (ring.inner, 5),
            (ring.inner, 6),
            (ring.outer, 5),
            (ring.outer, 6),
        ];
        let offsets = corners.map(|(radius, k)| {
            offset_in_radii(
                &disc,
                &Precise::turn(k, ring.sectors, BITS).times(&float_of_mag(radius)),
            )
        });
        assert!(
            offsets.iter().all(|offset| (0.8..1.0).contains(offset)),
            "{offsets:?}"
        );
        assert_eq!(approx.sector(index, ring.sectors), None);
        rings += 1;
    }
    assert!(rings > 10);
}

#[test]
fn zero_constant_and_single_terms() {
    let points = near_unit_circle(3, 0.9, &mut Random(4))
        .into_iter()
        .chain([Complex::new(Real::ZERO, Real::ZERO)]);
    let (points, options): (Vec<_>, _) = (points.collect(), Options::default());
    for terms in [
        &[][..],
        &["1/3"],
        &["0", "0", "0", "1e-1000"],
        &["0", "5", "0.1"],
    ] {
        let f = Poly::new(
            terms.iter().map(|term| term.parse().unwrap()).collect(),
            Vec::new(),
        )
        .unwrap();
        assert_values(&f, &points, &evaluate(&f, &points, &options).unwrap(), 53);
        assert_values(
            &f,
            &points,
            &Approx::new(&f, &options)
                .unwrap()
                .evaluate(&points, &options)
                .unwrap(),
            53,
        );
    }
}

#[test]
fn a_value_beyond_every_exponent_is_refused() {
    let mut f = Poly::default();
    f.set_coeff(100_000, Complex::new(Real::from(1), Real::ZERO))
        .unwrap();
    let point = |exponent| {
        [Complex::new(
            Real::from_f64_2exp(1.0, exponent).unwrap(),
            Real::ZERO,
        )]
    };
    assert!(matches!(
        evaluate(&f, &point(1 << 43), &Options::default()),
        Err(Error::Range(_))
    ));
    let values = evaluate(&f, &point(1 << 40), &Options::default()).unwrap();
    with_standard_environment(|| {
        let truth = Precise::new(1.0, 0.0).times(&(Float::with_val(2, 1) << (100_000isize << 40)));
        assert!(offset_in_radii(&values.as_slice()[0], &truth) <= 1.0);
    });
}

#[test]
fn values_reach_any_accuracy() {
    let mut random = Random(5);
    for (bits, degree) in [(70, 500), (100, 300), (300, 400), (3000, 40)] {
        let options = goal(Some(bits));
        for shape in Shape::ALL {
            let f = shape.poly(degree, random.below(2) == 0, &mut random);
            let approx = Approx::new(&f, &options).unwrap();
            let points: Vec<_> = awkward_points(&approx, &mut random)
                .into_iter()
                .step_by(3)
                .collect();
            assert_values(
                &f,
                &points,
                &approx.evaluate(&points, &options).unwrap(),
                bits,
            );
            assert_values(&f, &points, &evaluate(&f, &points, &options).unwrap(), bits);
        }
    }
}

#[test]
fn decimals_and_fractions_are_exact_at_a_hundred_thousand_bits() {
    let terms = [
        "0.1", "-1/3", "0", "7e-30", "22/7", "1.5e12", "3p-9", "1e-90000", "-5",
    ];
    let parts = || terms.iter().map(|term| term.parse().unwrap());
    let f = Poly::new(parts().collect(), parts().rev().collect()).unwrap();
    let points = [Complex::new(
        "0.3".parse().unwrap(),
        "-9/7".parse().unwrap(),
    )];
    let values = evaluate(&f, &points, &goal(Some(100_000))).unwrap();
    assert_values(&f, &points, &values, 100_000);
}

#[test]
fn the_derivative_is_exact() {
    let texts = [
        "5",
        "9223372036854775807",
        "-9.223372036854775807e-7",
        "1/3",
        "0",
        "1p-40",
    ];
    let mut f = Poly::new(
        texts.iter().map(|term| term.parse().unwrap()).collect(),
        Vec::new(),
    )
    .unwrap();
    f.set_radius(4, Mag::ONE).unwrap();
    let derivative = f.derivative().unwrap();
    for power in 1..texts.len() {
        let expected = f.coeff(power).re.to_rational().unwrap() * power;
        assert_eq!(
            derivative.coeff(power - 1).re.to_rational().unwrap(),
            expected
        );
    }
    assert!(
        (4.0..4.0001).contains(&derivative.radius(3).to_f64()) && derivative.degree() == Some(4)
    );
}

#[test]
fn a_relative_goal_survives_cancellation_and_reports_zeros() {
    let mut terms = vec![rug::Rational::from(1)];
    (0..30).for_each(|_| add_root(&mut terms, &(1, 3).into()));
    let f = rational_poly(terms);
    let points = ["2", "0.3333333333", "1/3"].map(|x| Complex::new(x.parse().unwrap(), Real::ZERO));
    let mut options = goal(Some(60));
    options.set_relative(true);
    for values in [
        evaluate(&f, &points, &options),
        Approx::new(&f, &options)
            .unwrap()
            .evaluate(&points, &options),
    ] {
        let values = values.unwrap();
        assert_eq!(
            values.statuses(),
            [
                ValueStatus::Accurate,
                ValueStatus::Accurate,
                ValueStatus::MayBeZero
            ]
        );
        assert!(
            values
                .shortfall()
                .unwrap()
                .starts_with("1 of 3 values may be zero")
        );
        for (point, disc) in points.iter().zip(values.as_slice()) {
            let base = point.re.to_rational().unwrap() - rug::Rational::from((1, 3));
            let truth = Precise {
                re: Float::with_val(4000, base),
                im: Float::new(2),
            }
            .pow(30);
            assert!(offset_in_radii(disc, &truth) <= 1.0);
            assert!(truth.re.is_zero() || float_of_mag(disc.radius) << 60u32 <= truth.re);
        }
    }
}

#[test]
fn radii_of_points_and_coefficients_widen_values_by_what_they_can_change() {
    // With positive coefficients and points, moving everything outwards is the worst case.
    let terms = |shift: f64| {
        (0..300)
            .map(|j| Real::from_f64(1.0 + f64::from(j) / 4.0 + shift).unwrap())
            .collect()
    };
    let point = |x: f64| Complex::new(Real::from_f64(x).unwrap(), Real::ZERO);
    let centres = [0.0, 0.5, 1.0, 1.0 + 1.0 / 128.0, 40.0];
    let (small, tiny) = (2f64.powi(-20), 2f64.powi(-50));
    for (coeff_radius, point_radius) in [(small, 0.0), (0.0, small), (small, small), (0.0, tiny)] {
        let mut f = Poly::new(terms(0.0), Vec::new()).unwrap();
        (0..300).for_each(|power| f.set_radius(power, Mag::from_f64(coeff_radius)).unwrap());
        let (points, radii, options) = (
            centres.map(point),
            [Mag::from_f64(point_radius); 5],
            goal(Some(36)),
        );
        let worst = Reference::new(&Poly::new(terms(coeff_radius), Vec::new()).unwrap(), BITS);
        let approx = Approx::new(&f, &options).unwrap();
        for values in [
            evaluate_discs(&f, &points, &radii, &options),
            approx.evaluate_discs(&points, &radii, &options),
        ] {
            let values = values.unwrap();
            let (status, least) = if point_radius == tiny {
                (ValueStatus::Accurate, 0.0)
            } else {
                (ValueStatus::TooWide, 0.8)
            };
            assert_eq!(values.statuses(), [status; 5]);
            assert_eq!(
                values
                    .shortfall()
                    .is_some_and(|text| text.contains("radii")),
                status == ValueStatus::TooWide
            );
            for (centre, disc) in centres.iter().zip(values.as_slice()) {
                let offset = offset_in_radii(
                    disc,
                    &worst.value(&(&Precise::new(*centre, 0.0) + &Precise::new(point_radius, 0.0))),
                );
                assert!((least..=1.0).contains(&offset), "{offset} at {centre}");
            }
        }
    }
}
