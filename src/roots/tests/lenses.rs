//! Lenses against far more precise arithmetic, and clusters in polynomials long enough to get one.

use super::super::cluster::Enough;
use super::super::derivatives::Derivatives;
use super::super::lens::Lens;
use super::super::multiple::are_multiple;
use super::super::solver::Solver;
use super::*;
use crate::arith::{Wide, WideDd};
use crate::eval::{Evaluator, Sampler};

/// A point at `offset 2^exponent` from `z`.
fn beside(z: &Complex<Dyadic>, offset: Complex<f64>, exponent: i64) -> Complex<Dyadic> {
    Dyadic::complex_sum(z, &WideDd::from_doubles(offset, exponent).to_dyadic(0))
}

fn assert_holds(disc: &Disc, truth: &Precise) {
    assert!((&Precise::of_centre(&disc.centre) - truth).abs() <= float_of_mag(disc.radius));
}

#[test]
fn a_lens_holds_every_derivative_and_is_as_fine_as_asked() {
    let (mut random, options) = (Random(71), goal(None));
    // With equal terms at a positive point, the bounds on the derivatives are nearly met.
    let ones = Poly::new(vec![Real::from(1); 900], Vec::new()).unwrap();
    let complex = Shape::ALL[0].poly(900, false, &mut random);
    let cases = [
        (&ones, (1.25, 0.0), -1000, 300),
        (&ones, (1.25, 0.0), -24, 100),
        (&complex, (0.6, -0.8), -1000, 600),
        (&complex, (-0.1, 0.2), -30, 200),
    ];
    let mut furthest = 0.0f64;
    for (f, (re, im), reach, bits) in cases {
        with_standard_environment(|| {
            let (evaluator, mut reference) = (Evaluator::new(f, &options), Reference::new(f, 1000));
            let centre = beside(&Disc::ZERO.centre, Complex::new(re, im), 0);
            let place = (&centre, Mag::pow2(reach));
            let mut lens =
                Lens::new(&Sampler::new(&evaluator, 5000), place, bits, &options).unwrap();
            let near = |_| beside(&centre, random.complex(), reach.max(-50) - 1);
            let points: Vec<_> = (0..3).map(near).collect();
            for order in 0..4 {
                for (z, disc) in points.iter().zip(lens.values(order, &points).unwrap()) {
                    let z = Precise::of_centre(z).with_bits(1000);
                    assert_holds(&disc, &reference.value(&z));
                    furthest = furthest.max(offset_in_radii(&disc, &reference.value(&z)));
                    let fineness = reference.majorant(&z) / float_of_mag(disc.radius);
                    assert!(order > 0 || fineness.log2() >= bits - 2);
                }
                reference = reference.derivative();
            }
            assert!(!lens.covers(&beside(&centre, Complex::new(1.0, 0.0), reach.max(-48) + 5)));
            assert!(Lens::new(&Sampler::new(&evaluator, bits), place, bits, &options).is_none());
        });
    }
    assert!(furthest > 1e-6, "{furthest}");
}

#[test]
fn later_terms_are_bounded_closely_with_a_lens_and_loosely_without() {
    let mut terms = random_integers(1500, &mut Random(72));
    (0..4).for_each(|_| add_root(&mut terms, &Rational::from(1)));
    let (f, options) = (rational_poly(terms), goal(None));
    with_standard_environment(|| {
        let evaluator = Evaluator::new(&f, &options);
        let derivatives = Derivatives::new(&evaluator, &options, 5000);
        let z = beside(&disc(1, 0, 0, 0.0).centre, Complex::new(1.0, -1.0), -100);
        // At r = reach, the terms of orders 2 to 5, over r². Later ones are negligible.
        let (mut reference, mut truth) = (Reference::new(&f, 1000).derivative(), Float::new(80));
        for (order, factorial) in [(2, 2), (3, 6), (4, 24), (5, 120)] {
            reference = reference.derivative();
            let size = reference
                .value(&Precise::of_centre(&z).with_bits(1000))
                .abs();
            truth += (size / factorial) >> (100 * (order - 2));
        }
        let excess = || {
            let bound = derivatives.later_terms(&z, 1, Mag::pow2(-100), Mag::ZERO);
            (float_of_mag(bound.unwrap()) / &truth).to_f64()
        };
        assert!(excess() > 1e50);
        let value = derivatives.within(0, &z, Mag::pow2(-500)).unwrap();
        assert_holds(
            &value,
            &Reference::new(&f, 1000).value(&Precise::of_centre(&z)),
        );
        assert!(derivatives.is_magnified(&z) && (1.0..2.01).contains(&excess()));
    });
}

#[test]
fn clusters_among_many_easy_roots() {
    // How many roots, how many bits apart, and where.
    for (count, gap, place) in [(5, 200, (1000, 1001)), (3, 30, (-1, 3)), (8, 60, (-9, 10))] {
        let root = |k: u32| Rational::from(place) + (Rational::from(k) >> gap as u32);
        let mut terms = random_integers(1500, &mut Random(73));
        (0..count).for_each(|k| add_root(&mut terms, &root(k)));
        let f = rational_poly(terms);
        for bits in [None, Some(53)] {
            let roots = find_roots(&f, &goal(bits)).unwrap();
            assert_eq!(roots.shortfall(), None);
            for k in 0..count {
                let found = count_at(&roots, &root(k)).unwrap();
                assert!(found == 1 || (bits.is_some() && gap > 53 && found == count as usize));
            }
        }
    }
}

#[test]
fn a_rational_root_inside_a_cluster_is_not_taken_for_a_multiple_one() {
    let third = Rational::from((1, 3));
    let known = [
        third.clone(),
        third.clone(),
        third + (Rational::from(1) >> 500u32),
    ];
    let mut terms = random_integers(1200, &mut Random(74));
    known.iter().for_each(|root| add_root(&mut terms, root));
    let roots = find_roots(&rational_poly(terms), &goal(None)).unwrap();
    assert_eq!(
        known.each_ref().map(|root| count_at(&roots, root)),
        [2, 2, 1].map(Some)
    );
}

#[test]
fn a_goal_is_met_after_a_cluster_splits_or_is_capped() {
    let third = Rational::from((1, 3));
    let mut terms = random_integers(700, &mut Random(75));
    add_root(&mut terms, &third);
    let mut double = terms.clone();
    add_root(&mut terms, &(third.clone() + (Rational::from(1) >> 100u32)));
    let coarse = find_roots(&rational_poly(terms), &goal(Some(53))).unwrap();
    let refined = coarse.refine(&goal(Some(300))).unwrap();
    assert_eq!(
        (count_at(&coarse, &third), count_at(&refined, &third)),
        (Some(2), Some(1))
    );
    assert_eq!(refined.shortfall(), None);

    // At this cap, only the factors can give the double root its bits.
    add_root(&mut double, &third);
    let mut options = goal(Some(200));
    options.set_isolate(true);
    options.set_max_bits(300).unwrap();
    assert_eq!(
        find_roots(&rational_poly(double), &options)
            .unwrap()
            .shortfall(),
        None
    );
}

#[test]
fn multiple_roots_are_proved_by_their_factors_and_near_misses_are_not() {
    let times = |f: &[Rational], g: &[Rational]| {
        let mut product = vec![Rational::new(); f.len() + g.len() - 1];
        for (i, j) in (0..f.len()).flat_map(|i| (0..g.len()).map(move |j| (i, j))) {
            product[i + j] += Rational::from(&f[i] * &g[j]);
        }
        product
    };
    let factor = |terms: &[i32]| Vec::from_iter(terms.iter().map(|&x| Rational::from(x)));
    let (root_two, cubic) = (factor(&[-2, 0, 1]), factor(&[1, -1, 0, 3]));
    let mut almost = root_two.clone();
    almost[0] += Rational::from(1) >> 400u32;
    let (third, circle) = (factor(&[-1, 3]), factor(&[5, -6, 5]));
    for (factors, expected) in [
        (vec![&root_two, &root_two, &third, &third], true),
        (vec![&cubic, &cubic, &cubic, &circle, &circle], true),
        (vec![&root_two, &almost], false),
        (vec![&root_two, &root_two, &almost], false),
        (vec![&root_two, &almost, &third, &third, &third], false),
    ] {
        let easy = random_integers(30, &mut Random(76));
        let f = rational_poly(factors.iter().fold(easy, |f, g| times(&f, g)));
        let options = goal(Some(100));
        with_standard_environment(|| {
            let mut solver = Solver::start(&f, Vec::new(), &options, 5000);
            solver.finish(100, Some(Enough::at(100))).unwrap();
            assert!(solver.found.missing() == 0 && solver.found.clustered() >= 4);
            assert_eq!(are_multiple(&f, &solver.found), expected);
        });
    }
}
