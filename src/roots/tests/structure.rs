//! Polynomials in a power of `z`, and those that are not given by their monomials.

use rug::ops::Pow;

use super::super::frame::{Frame, Target};
use super::super::substitution;
use super::*;
use crate::arith::WideDd;

/// Each disc holds as many of the far smaller discs that the monomials give as its count, and its
/// clearance no other. Real input has exact mirror images.
fn assert_like_monomials(f: &Poly, options: &Options) -> Roots {
    let roots = find_roots(f, options).unwrap();
    assert_eq!(roots.shortfall(), None);
    let bits = roots
        .as_slice()
        .iter()
        .map(|root| root.disc.bits())
        .max()
        .unwrap_or(0);
    // One more root hides the structure.
    let mut plain = Poly::default();
    let reference = |power: usize| f.coeff(power).map(|part| part.to_rational().unwrap());
    for power in 0..=f.degree().unwrap() + 1 {
        let below = power
            .checked_sub(1)
            .map_or_else(Complex::default, reference);
        let part =
            |below: Rational, own: Rational| Real::from_scaled(below - own * 977, 0, 0).unwrap();
        let own = reference(power);
        plain
            .set_coeff(
                power,
                Complex::new(part(below.re, own.re), part(below.im, own.im)),
            )
            .unwrap();
    }
    let mut fine = goal(Some(bits + 20));
    fine.set_isolate(true);
    let truth = find_roots(&plain, &fine).unwrap();
    for root in roots.as_slice() {
        let offset =
            |other: &Root| offset_in_radii(&root.disc, &Precise::of_centre(&other.disc.centre));
        let near: Vec<&Root> = (truth.as_slice().iter())
            .filter(|other| offset(other) <= Root::CLEARANCE)
            .collect();
        assert!(near.iter().all(|other| offset(other) < 1.0), "{root:?}");
        assert_eq!(
            near.iter().map(|other| other.count).sum::<usize>(),
            root.count
        );
        assert!(!options.isolates() || near.len() == 1);
        assert!(root.disc.is_accurate(options.root_bits().unwrap_or(0)));
        assert!(
            !f.is_real()
                || roots
                    .as_slice()
                    .iter()
                    .any(|other| other.disc == root.disc.clone().conjugate())
        );
    }
    assert_eq!(
        roots
            .as_slice()
            .iter()
            .map(|root| root.count)
            .sum::<usize>(),
        f.degree().unwrap()
    );
    roots
}

const GOALS: [Option<u64>; 4] = [None, Some(5), Some(53), Some(250)];

fn reals(list: &[Rational]) -> Vec<Real> {
    list.iter()
        .map(|x| Real::from_scaled(x.clone(), 0, 0).unwrap())
        .collect()
}

/// `z^zeros g(z^order)`.
fn spaced(g: &Poly, order: usize, zeros: usize) -> Poly {
    let mut f = Poly::default();
    for power in 0..=g.degree().unwrap() {
        f.set_coeff(
            zeros + order * power,
            g.coeff(power).map(|part| Real::clone(part)),
        )
        .unwrap();
    }
    f
}

#[test]
fn powers_of_z_are_substituted() {
    let mut random = Random(81);
    for (round, bits) in GOALS.into_iter().cycle().take(24).enumerate() {
        let shape = [Shape::Hyperbolic, Shape::Flat, Shape::Steep][round % 3];
        let g = shape.poly(1 + random.below(5), round % 5 < 3, &mut random);
        let f = spaced(&g, 2 + random.below(6), random.below(3));
        let substituted = with_standard_environment(|| substitution::solve(&f, &[], &goal(bits)));
        assert!(substituted.unwrap().is_some());
        assert_like_monomials(&f, &goal(bits));
    }
}

#[test]
fn clusters_and_multiple_roots_in_a_power() {
    let third = Rational::from((-1, 3));
    let mut terms = vec![Rational::from(1)];
    add_root(&mut terms, &third);
    add_root(&mut terms, &(third + (Rational::from(1) >> 150u32)));
    let discs = |terms: &[Rational], bits| {
        let f = spaced(&rational_poly(terms.to_vec()), 3, 1);
        assert_like_monomials(&f, &goal(bits)).as_slice().len()
    };
    assert_eq!(GOALS.map(|bits| discs(&terms, bits)), [7, 4, 4, 7]);
    (0..2).for_each(|_| add_root(&mut terms, &2.into()));
    assert_eq!([None, Some(250)].map(|bits| discs(&terms, bits)), [10, 10]);
}

#[test]
fn a_high_order_with_a_wide_exponent() {
    let order = 30_011;
    let mut f = spaced(&rational_poly([1, 1].map(Rational::from)), order, 0);
    f.set_coeff(
        0,
        Complex::new(
            Real::from_f64_2exp(-1.0, 1_000_003 * order as i64).unwrap(),
            Real::ZERO,
        ),
    )
    .unwrap();
    let roots = find_roots(&f, &goal(Some(60))).unwrap();
    assert_eq!((roots.shortfall(), roots.as_slice().len()), (None, order));
    with_standard_environment(|| {
        // They come in pairs from the left, the lower one first.
        for k in (0..=order / 2).step_by(500) {
            let root = Precise::turn(k, order, 300).times(&float_of_mag(Mag::pow2(1_000_003)));
            assert!(
                offset_in_radii(
                    &roots.as_slice()[order - 1 - (2 * k).saturating_sub(1)].disc,
                    &root
                ) < 1.0
            );
        }
    });
}

#[test]
fn chebyshev_series() {
    let mut random = Random(82);
    for (round, bits) in GOALS.into_iter().cycle().take(16).enumerate() {
        let length = 1 + random.below(25);
        let [re, im] = [length, length * usize::from(round % 3 == 0)]
            .map(|length| reals(&random_integers(length, &mut random)));
        assert_like_monomials(&Poly::from_chebyshev(re, im).unwrap(), &goal(bits));
    }
}

#[test]
fn chebyshev_roots_at_the_ends_and_at_zero() {
    let tiny = |bits: u32| Rational::from(1) >> bits;
    let integers = |list: &[i32]| list.iter().map(|&x| Rational::from(x)).collect::<Vec<_>>();
    let series = [
        // T_7, x³, and T_6 - 1, whose roots are ±1 and two double ones.
        integers(&[0, 0, 0, 0, 0, 0, 0, 1]),
        integers(&[0, 3, 0, 1]),
        integers(&[-1, 0, 0, 0, 0, 0, 1]),
        // (x - 1)², a root just inside 1, one near zero, and that beside zero itself.
        integers(&[3, -4, 1]),
        vec![tiny(170) - 1, 0.into(), 1.into()],
        vec![tiny(170), 1.into()],
        vec![1.into(), tiny(170), 1.into()],
    ];
    for coeffs in series {
        let f = Poly::from_chebyshev(reals(&coeffs), Vec::new()).unwrap();
        for options in GOALS.map(goal) {
            let substituted = with_standard_environment(|| substitution::solve(&f, &[], &options));
            assert!(substituted.unwrap().is_some());
            assert_like_monomials(&f, &options);
        }
    }
}

#[test]
fn forms_that_are_too_long_to_expand() {
    let degree = 100_001;
    let mut series = vec![Real::ZERO; degree];
    series.push(1.into());
    let f = Poly::from_chebyshev(series, Vec::new()).unwrap();
    assert!(f.to_monomial().is_err());
    let roots = find_roots(&f, &goal(Some(53))).unwrap();
    assert_eq!((roots.shortfall(), roots.as_slice().len()), (None, degree));
    assert_eq!(roots.as_slice()[degree / 2].disc, Disc::ZERO);
    for k in [0, 1, 777, degree / 2 - 1] {
        let cosine = Precise {
            im: Float::new(2),
            ..Precise::turn(2 * k + 1, 4 * degree, 300)
        };
        assert!(offset_in_radii(&roots.as_slice()[degree - 1 - k].disc, &cosine) < 1.0);
    }

    // The roots of 1 = a/(x - 1) + 1/(x - 3) are 4, and 1 + 2a/3, within a².
    let number = |text: &str| Complex::new(text.parse::<Real>().unwrap(), Real::ZERO);
    let f = Poly::from_secular(
        ["1e-400000000", "1"].map(number).into(),
        ["1", "3"].map(number).into(),
    )
    .unwrap();
    assert!(f.to_monomial().is_err());
    let roots = find_roots(&f, &goal(None))
        .unwrap()
        .refine(&goal(Some(300)))
        .unwrap();
    assert_eq!(
        (
            roots.shortfall(),
            count_at(&roots, &1.into()),
            count_at(&roots, &4.into())
        ),
        (None, Some(1), Some(1))
    );
}

#[test]
fn secular_equations_and_mandelbrot_polynomials() {
    let mut random = Random(83);
    for (round, bits) in GOALS.into_iter().cycle().take(12).enumerate() {
        let length = random.below(20);
        let mut list = || -> Vec<Complex<Real>> {
            let mut part = |limit: usize| Real::from(random.below(limit) as i64 - limit as i64 / 2);
            (0..length)
                .map(|_| Complex::new(part(19), part([1, 19][round % 3 / 2])))
                .collect()
        };
        // Small integers make equal poles, zero weights and roots at zero.
        assert_like_monomials(&Poly::from_secular(list(), list()).unwrap(), &goal(bits));
        assert_like_monomials(
            &Poly::mandelbrot((1 << (round / 2)) - 1).unwrap(),
            &goal(bits),
        );
    }
}

#[test]
fn a_cap_leaves_true_discs_of_any_form() {
    let power = spaced(&Poly::mandelbrot(63).unwrap(), 2, 0);
    for f in [Poly::mandelbrot(31).unwrap(), power] {
        let mut options = goal(Some(400));
        options.set_max_bits(200).unwrap();
        let roots = find_roots(&f, &options).unwrap();
        assert_eq!(roots.cause(), Some(crate::Cause::PrecisionCap));
        assert!(!roots.as_slice().is_empty());
        assert_true(&f, &roots);
    }
}

#[test]
fn many_equal_poles_step_apart() {
    let number = |x: i64| Complex::new(Real::from(x), Real::ZERO);
    let f = Poly::from_secular(vec![number(1); 720], vec![number(1); 720]).unwrap();
    let recurrence = crate::eval::Recurrence::of(f.form().unwrap()).unwrap();
    with_standard_environment(|| {
        let options = Options::default();
        let values = |points: &[_], tolerances: &[_]| {
            recurrence.values_within(points, tolerances, 100, &options)
        };
        let target = Target {
            values: &values,
            zeros: 0,
            is_real: true,
            options: &options,
        };
        let mut frame = Frame::at_zero(WideDd::real(1.0), &[WideDd::real(1.0); 720], Vec::new());
        frame.regenerate(&target).unwrap();
        assert!(
            frame
                .nodes
                .iter()
                .all(|node| !node.nearest.is_zero() && node.nearest < Mag::pow2(-30))
        );
    });
}

#[test]
fn tiny_parts_of_a_form_are_never_written_out() {
    let number =
        |re: &str, im: &str| Complex::new(re.parse::<Real>().unwrap(), im.parse().unwrap());
    let weights = vec![number("1e-10", "1e-1000000000000"), number("1e-10", "0")];
    let f = Poly::from_secular(weights, vec![number("1", "0"), number("2", "0")]).unwrap();
    let roots = find_roots(&f, &goal(Some(200))).unwrap();
    assert_eq!((roots.shortfall(), roots.as_slice().len()), (None, 2));

    let series = ["1e-30000", "1"].map(|text| text.parse().unwrap());
    let roots = find_roots(
        &Poly::from_chebyshev(series.into(), Vec::new()).unwrap(),
        &goal(Some(53)),
    )
    .unwrap();
    let root: Rational = Rational::from(10).pow(-30_000i32);
    assert_eq!(count_at(&roots, &-root), Some(1));
}
