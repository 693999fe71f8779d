//! Answers against far more precise arithmetic, and the parts of the proof one by one.

mod accuracy;
mod balls;
mod clusters;
mod lenses;
mod reported;
mod structure;
mod values_alone;

use rug::{Float, Integer, Rational};

use super::certify::{LocalBounds, Tangent, Taylor};
use super::merge::{in_upper_half, remove_repeats};
use super::*;
use crate::arith::{Arithmetic, ComplexDd, Hardware, Rounded, with_standard_environment};
use crate::oracle::*;
use crate::piecewise::Ring;
use crate::{Complex, Disc, Dyadic, Error, Mag, Options, Poly, Real};

/// Checks what holds of any answer, and that Newton's method in far higher precision ends inside
/// each of a sample of discs. Returns how far out in its disc the furthest root is.
pub(super) fn assert_true(f: &Poly, roots: &Roots) -> f64 {
    with_standard_environment(|| {
        let roots = roots.as_slice();
        let accuracy =
            |root: &Root| (root.disc.modulus().exponent() - root.disc.radius.exponent()) as u32;
        let reference = Reference::new(f, BITS + 2 * roots.iter().map(accuracy).max().unwrap_or(0));
        let derivative = reference.derivative();
        let mut furthest = 0.0f64;
        for root in roots
            .iter()
            .step_by(roots.len().div_ceil(24).max(1))
            .filter(|root| root.count == 1)
        {
            let mut z = Precise::of_centre(&root.disc.centre).with_bits(reference.0[0].bits());
            let mut step = z.clone();
            for _ in 0..5 {
                step = &reference.value(&z) / &derivative.value(&z);
                z = &z - &step;
            }
            // Some root is within the degree times Newton's step.
            assert!(step.abs() * reference.0.len() <= float_of_mag(root.disc.radius) / 1000);
            furthest = furthest.max(offset_in_radii(&root.disc, &z));
            for other in roots.iter().filter(|other| *other != root) {
                assert!(
                    root.disc.distance(&other.disc) > root.disc.radius.max(other.disc.radius) * 7.0
                );
            }
        }
        assert!(
            furthest < 0.999,
            "a root is {furthest} radii from its centre"
        );
        furthest
    })
}

/// The complete answer, checked.
fn solve(f: &Poly, options: &Options) -> Roots {
    let roots = find_roots(f, options).unwrap();
    assert_eq!(roots.shortfall(), None);
    assert_eq!(
        roots
            .as_slice()
            .iter()
            .map(|root| root.count)
            .sum::<usize>(),
        f.degree().unwrap()
    );
    let bits = options.root_bits().unwrap_or(0) as i64;
    assert!(
        roots
            .as_slice()
            .iter()
            .all(|root| root.disc.radius.scale(bits + 1) <= root.disc.modulus())
    );
    assert_true(f, &roots);
    roots
}

/// The count of the disc that holds `root`, if there is one.
pub(super) fn count_at(roots: &Roots, root: &Rational) -> Option<usize> {
    let z = Precise {
        re: Float::with_val(40_000, root),
        im: Float::new(2),
    };
    roots
        .as_slice()
        .iter()
        .find(|found| offset_in_radii(&found.disc, &z) < 1.0)
        .map(|found| found.count)
}

pub(super) fn random_integers(length: usize, random: &mut Random) -> Vec<Rational> {
    (0..length)
        .map(|_| Rational::from(2 * random.below(256) as i32 - 255))
        .collect()
}

#[test]
fn every_shape_is_solved_on_every_instruction_set() {
    let mut random = Random(1);
    for options in [None, Some(53)]
        .into_iter()
        .flat_map(on_each_instruction_set)
    {
        for shape in Shape::ALL {
            for (limit, real) in [(12, true), (12, false), (400, true), (400, false)] {
                let roots = solve(
                    &shape.poly(1 + random.below(limit), real, &mut random),
                    &options,
                );
                assert!(
                    roots
                        .as_slice()
                        .iter()
                        .all(|root| root.disc.radius.scale(30) <= root.disc.modulus())
                );
            }
        }
    }
}

#[test]
fn discs_are_not_much_wider_than_the_error() {
    let f = Shape::Flat.poly(300, false, &mut Random(2));
    for bits in [None, Some(53)] {
        assert!(assert_true(&f, &solve(&f, &goal(bits))) > 1.0 / 32.0);
    }
}

#[test]
fn threads_change_nothing() {
    let f = Shape::Hyperbolic.poly(20_000, true, &mut Random(3));
    let mut options = goal(None);
    let alone = find_roots(&f, &options).unwrap();
    options.set_threads(3);
    assert_eq!(alone.as_slice().len(), 20_000);
    assert!(alone.as_slice() == find_roots(&f, &options).unwrap().as_slice());
}

#[test]
fn real_input_has_real_roots_and_exact_mirror_images() {
    let mut terms = vec![Rational::from(1), Rational::new(), Rational::from(1)];
    let reals = [(-7, 2), (1, 3), (1, 1), (1001, 1000)].map(Rational::from);
    reals.iter().for_each(|root| add_root(&mut terms, root));
    let roots = solve(&rational_poly(terms), &goal(Some(53)));
    let discs: Vec<&Disc> = roots.as_slice().iter().map(|root| &root.disc).collect();
    assert!(reals.iter().all(|root| count_at(&roots, root) == Some(1)));
    assert_eq!(
        discs.iter().filter(|disc| disc.centre.im.is_zero()).count(),
        4
    );
    assert_eq!(discs[1].clone().conjugate(), *discs[2]);
}

#[test]
fn a_close_pair_among_easy_roots_is_repaired() {
    for (gap, bits) in [
        (12u32, None),
        (25, None),
        (29, None),
        (12, Some(53)),
        (22, Some(53)),
    ] {
        let mut terms = random_integers(1500, &mut Random(gap.into()));
        let pair = [
            Rational::from((999, 1000)),
            Rational::from((999, 1000)) + (Rational::from(1) >> gap),
        ];
        pair.iter().for_each(|root| add_root(&mut terms, root));
        let roots = solve(&rational_poly(terms), &goal(bits));
        assert!(
            pair.iter().all(|root| count_at(&roots, root) == Some(1)),
            "gap 2^-{gap}"
        );
        // The other roots were left at the first precision.
        let first_pass = bits.map_or(60, |_| 85);
        let refined = roots
            .as_slice()
            .iter()
            .filter(|root| root.disc.radius.scale(first_pass) < root.disc.modulus());
        assert!(refined.count() < 50);
    }
}

#[test]
fn what_the_cap_cannot_separate_is_reported() {
    let mut terms = random_integers(60, &mut Random(4));
    let pair = [
        Rational::from((1, 3)),
        Rational::from((1, 3)) + (Rational::from(1) >> 1000u32),
    ];
    pair.iter().for_each(|root| add_root(&mut terms, root));
    let (f, mut options) = (rational_poly(terms), goal(None));
    options.set_max_bits(400).unwrap();
    let roots = find_roots(&f, &options).unwrap();
    assert_eq!(
        roots.shortfall(),
        Some("2 of 61 roots were not isolated, at the precision cap of 400 bits")
    );
    assert_eq!(
        (roots.as_slice().len(), count_at(&roots, &pair[1])),
        (60, Some(2))
    );
    assert_true(&f, &roots);
}

#[test]
fn roots_on_two_distant_circles() {
    let mut terms = vec![Rational::new(); 401];
    let big = Integer::from(1) << 200u32;
    (terms[0], terms[200], terms[400]) = (big.clone().into(), (-big - 1u32).into(), 1.into());
    let f = rational_poly(terms);
    for bits in [None, Some(53)] {
        let roots = solve(&f, &goal(bits));
        assert!(
            [-2, -1, 1, 2]
                .iter()
                .all(|&root| count_at(&roots, &root.into()) == Some(1))
        );
    }
}

#[test]
fn zero_roots_constants_and_the_zero_polynomial() {
    let poly = |terms: &[i64]| {
        Poly::new(
            terms.iter().map(|&term| Real::from(term)).collect(),
            Vec::new(),
        )
        .unwrap()
    };
    let options = Options::default();
    assert_eq!(
        find_roots(&poly(&[0, 0]), &options).unwrap_err(),
        Error::ZeroPolynomial
    );
    assert!(solve(&poly(&[5]), &options).as_slice().is_empty());
    let roots = find_roots(&poly(&[0, 0, 0, -2, 1, 0]), &options).unwrap();
    assert_eq!(
        roots.as_slice()[0],
        Root {
            disc: Disc::ZERO,
            count: 3
        }
    );
    assert_eq!(
        (roots.shortfall(), count_at(&roots, &2.into())),
        (None, Some(1))
    );
}

#[test]
fn the_certifier_uses_every_bound_that_it_is_given() {
    let ar = Hardware::<_, ComplexDd<_>>::new(pulp::Scalar::new());
    let ring = Ring {
        gamma: Mag::ONE,
        ..Ring::covered_by(Mag::ONE, 0.25)
    };
    // The tangent at t has this value and slope 1.
    let prove = |t: f64, value: f64, [value_error, slope_error, curvature]: [f64; 3]| {
        let [value_error, slope_error, curvature] =
            [value_error, slope_error, curvature].map(Mag::from_f64);
        let bounds = LocalBounds {
            value_error,
            slope_error,
            curvature,
        };
        let tangent = Tangent::new(
            bounds,
            Mag::from_f64(1.0 - t),
            &ar.real(t),
            Mag::ZERO,
            ar.real(value),
            &ar.real(1.0),
        );
        tangent.prove_in_sector(ar, &ring, &Rounded::exact(ar.real(1.0)))
    };
    // Functions that the bounds allow, t + 1e-6, 1e-3 + (1 + 1e-3) t and 1e-3 + t + t², have these roots.
    for (value, bounds, root) in [
        (0.0, [1e-6, 0.0, 0.0], -1e-6),
        (1e-3, [0.0, 1e-3, 0.0], -1e-3 / 1.001),
        (1e-3, [0.0, 0.0, 2.0], (0.996f64.sqrt() - 1.0) / 2.0),
    ] {
        let offset = offset_in_radii(
            &prove(0.0, value, bounds).unwrap(),
            &Precise::new(1.0 + root / 4.0, 0.0),
        );
        assert!((0.6..1.0).contains(&offset), "{bounds:?}: {offset}");
    }
    // A second root may be within the clearance; the clearance leaves the sector; all is unknown.
    assert_eq!(prove(0.0, 0.0, [1e-3, 0.0, 200.0]), None);
    assert_eq!(prove(0.995, 0.0, [1e-3, 0.0, 0.0]), None);
    assert_eq!(prove(0.0, f64::NAN, [1e-9, 0.0, 0.0]), None);
}

fn disc(re: i128, im: i128, exponent: i64, radius: f64) -> Disc {
    Disc {
        centre: Complex::new(Dyadic::new(re, exponent), Dyadic::new(im, exponent)),
        radius: Mag::from_f64(radius).scale(exponent),
    }
}

#[test]
fn merging_keeps_the_smallest_disc_of_each_root() {
    // Lines, a circle's four corners and nested scales defeat any single sort.
    let places = (1..3000).flat_map(|k| {
        [
            (1 << 30, k << 8, 0),
            (k << 8, 0, 0),
            (0, 1 << 20, -40 * k as i64),
            (1 << 20, 0, -40 * k as i64 - 20),
        ]
    });
    let smallest: Vec<Disc> = places
        .flat_map(|(re, im, exponent)| {
            [1, -1].map(|sign| disc(sign * re, sign * im, exponent, 1.0))
        })
        .collect();
    let repeat = |small: &Disc| {
        let (Some((re, exponent)), Some((im, _))) =
            (small.centre.re.as_short(), small.centre.im.as_short())
        else {
            unreachable!()
        };
        disc(re + 2, im - 2, exponent, 2.0)
    };
    let mut roots: Vec<Root> = smallest
        .iter()
        .map(repeat)
        .chain(smallest.clone())
        .map(Root::simple)
        .collect();
    remove_repeats(&mut roots, 1, &|root| root.count);
    assert!(roots.into_iter().map(|root| root.disc).eq(smallest));
}

#[test]
fn only_a_disc_near_its_mirror_image_is_real() {
    assert_eq!(in_upper_half(disc(100, -1, 0, 1.0)), disc(100, 0, 0, 1.0));
    assert_eq!(in_upper_half(disc(100, -4, 0, 1.0)), disc(100, 4, 0, 1.0));
}
