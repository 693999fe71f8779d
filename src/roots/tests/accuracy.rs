//! Multiprecision: high goals, refinement, and roots that need more than double-doubles.

use super::*;

#[test]
fn every_shape_reaches_high_goals() {
    let mut random = Random(11);
    for (bits, degree) in [(73, 200), (100, 200), (300, 120), (5000, 12)] {
        for shape in Shape::ALL {
            let roots = solve(
                &shape.poly(degree, random.below(2) == 0, &mut random),
                &goal(Some(bits)),
            );
            assert!(roots.as_slice().iter().all(|root| root.disc.radius.scale(2 * bits as i64 + 200) > root.disc.modulus()));
        }
    }
}

#[test]
fn the_square_root_of_two_to_a_hundred_thousand_bits() {
    let roots = find_roots(
        &rational_poly([-2, 0, 1].map(Rational::from)),
        &goal(Some(100_000)),
    )
    .unwrap();
    let truth = Precise {
        re: Float::with_val(101_000, 2).sqrt(),
        im: Float::new(2),
    };
    let disc = &roots.as_slice()[1].disc;
    assert!(
        disc.is_accurate(100_000)
            && disc.centre.im.is_zero()
            && offset_in_radii(disc, &truth) < 1.0
    );
}

#[test]
fn refinement_keeps_what_is_good_enough_and_sharpens_the_rest() {
    let mut terms = random_integers(200, &mut Random(12));
    (0..2).for_each(|_| add_root(&mut terms, &Rational::new()));
    let f = rational_poly(terms);
    let isolated = find_roots(&f, &goal(None)).unwrap();
    let refined = isolated.refine(&goal(Some(400))).unwrap();
    assert_eq!((refined.shortfall(), refined.as_slice().len()), (None, 200));
    assert!(
        refined
            .as_slice()
            .iter()
            .all(|root| root.disc.is_accurate(400))
    );
    assert_true(&f, &refined);
    // Starting again would give discs of about 20 bits.
    assert!(refined.refine(&goal(Some(20))).unwrap().as_slice() == refined.as_slice());
}

#[test]
fn a_capped_answer_is_true_and_can_be_finished() {
    let mut terms = random_integers(40, &mut Random(13));
    let pair = [
        Rational::from((2, 3)),
        Rational::from((2, 3)) + (Rational::from(1) >> 300u32),
    ];
    pair.iter().for_each(|root| add_root(&mut terms, root));
    let (f, mut capped) = (rational_poly(terms), goal(Some(1000)));
    capped.set_max_bits(300).unwrap();
    let partial = find_roots(&f, &capped).unwrap();
    assert!(
        partial
            .shortfall()
            .unwrap()
            .ends_with("at the precision cap of 300 bits")
    );
    let finished = partial.refine(&goal(Some(1000))).unwrap();
    assert_eq!(
        (finished.shortfall(), finished.as_slice().len()),
        (None, 41)
    );
    assert!(pair.iter().all(|root| count_at(&finished, root) == Some(1)));
}

#[test]
fn one_hard_pair_raises_the_precision_of_no_other_sector() {
    for gap in [45u32, 150] {
        let mut terms = random_integers(600, &mut Random(gap.into()));
        let pair = [
            Rational::from((99, 100)),
            Rational::from((99, 100)) + (Rational::from(1) >> gap),
        ];
        pair.iter().for_each(|root| add_root(&mut terms, root));
        let roots = solve(&rational_poly(terms), &goal(None));
        assert!(
            pair.iter().all(|root| count_at(&roots, root) == Some(1)),
            "gap 2^-{gap}"
        );
        let sharpened = |bits| {
            roots
                .as_slice()
                .iter()
                .filter(|root| root.disc.is_accurate(bits))
                .count()
        };
        assert!(
            sharpened(60) < 100 && sharpened(110) < 20,
            "{} and {}",
            sharpened(60),
            sharpened(110)
        );
    }
}

#[test]
fn ill_conditioned_roots_and_their_condition_numbers() {
    let mut terms = vec![Rational::from(1)];
    (0..=40).for_each(|root| add_root(&mut terms, &root.into()));
    let roots = find_roots(&rational_poly(terms), &goal(Some(53))).unwrap();
    let conditions = roots.conditions(&goal(None)).unwrap();
    assert_eq!((roots.shortfall(), conditions[0]), (None, Mag::ZERO));
    for k in 1..=40 {
        assert_eq!(count_at(&roots, &k.into()), Some(1));
        // Π (k + j) / (k Π |k - j|), over j from 0 to 40, and without j = k below.
        let sum: Integer = (0..=40).map(|j| Integer::from(k + j)).product();
        let slope: Integer = (0..=40i32)
            .filter(|&j| j != k)
            .map(|j| Integer::from((k - j).abs()))
            .product();
        let ratio = conditions[k as usize].to_f64() / Rational::from((sum, slope * k)).to_f64();
        assert!((0.99..1.01).contains(&ratio), "root {k}: {ratio}");
    }
}

#[test]
fn sectors_in_multiprecision_prove_what_double_doubles_cannot() {
    use crate::arith::Precision;
    use crate::roots::areas::Level;
    use crate::roots::found::Found;
    use crate::roots::passes::Passes;
    use crate::roots::sectors::Care;

    let mut terms = random_integers(100, &mut Random(14));
    let pair = [
        Rational::from((9, 10)),
        Rational::from((9, 10)) + (Rational::from(1) >> 42u32),
    ];
    pair.iter().for_each(|root| add_root(&mut terms, root));
    let (f, options) = (rational_poly(terms), goal(None));
    let roots = with_standard_environment(|| {
        let profile = crate::poly::Profile::new(&f, 1).unwrap();
        let (mut passes, mut found) = (Passes::new(&profile, &options), Found::new(101, true));
        let level = Level::full(Precision::DoubleDouble);
        passes.pass(&passes.whole_rings(), &mut found, level, 0, Care::Quick);
        let missed = found.missing();
        passes.repeat(&mut found, level.next(), Care::Quick);
        let missing = [missed, found.missing()];
        assert_eq!(missing, [2, 0]);
        Roots::new(found.into_roots(0), None)
    });
    assert!(pair.iter().all(|root| count_at(&roots, root) == Some(1)));
    assert!(
        roots
            .as_slice()
            .iter()
            .filter(|root| root.disc.is_accurate(110))
            .count()
            < 20
    );
    assert_true(&f, &roots);
}

#[test]
fn the_curvature_near_a_point_is_bounded_and_far_below_that_of_the_disc() {
    use crate::roots::certify::curvature_near;

    let mut random = Random(15);
    for _ in 0..50 {
        // About exp(8t), which is small on the left.
        let factors = (0..50).scan(1.0, |term, p| {
            Some(std::mem::replace(term, *term * 8.0 / f64::from(p + 1)))
        });
        let terms = Vec::from_iter(
            factors.map(|size| Complex::new(size, 0.0) + random.complex().times(size * 1e-7)),
        );
        let weighted = terms
            .iter()
            .zip(0..)
            .map(|(z, p)| (z.re.abs() + z.im.abs()) * f64::from(p * (p + 1)));
        let whole = Mag::from_f64(weighted.sum::<f64>() * 1.001);
        let t = Complex::new(-0.6, 0.0) + random.complex().times(0.2);
        let reach = 2f64.powi(-25 - random.below(30) as i32);
        let bound = curvature_near(terms.iter().copied(), 0, whole, t, Mag::from_f64(reach));

        let g = Reference(terms.iter().map(|z| Precise::new(z.re, z.im)).collect());
        let at = |re, im| {
            g.derivative()
                .derivative()
                .value(&(&Precise::new(t.re, t.im) + &Precise::new(re, im)))
                .abs()
        };
        for size in [
            at(reach, 0.0),
            at(-reach, 0.0),
            at(0.0, reach),
            at(0.0, -reach),
        ] {
            assert!(
                size <= float_of_mag(bound)
                    && float_of_mag(bound) < size * 1.5 + float_of_mag(whole.scale(-19))
            );
        }
        assert!(bound < whole.scale(-10));
    }
}

#[test]
fn overlooked_roots_are_recovered() {
    use crate::eval::Evaluator;
    use crate::roots::found::Found;
    use crate::roots::packed::Packed;
    use crate::roots::passes::Passes;

    let (mut random, options) = (Random(16), goal(None));
    for (shape, real, lost) in [
        (Shape::Hyperbolic, true, 1),
        (Shape::Hyperbolic, false, 9),
        (Shape::Elliptic, true, 5),
        (Shape::Flat, false, 3),
        (Shape::Distant, true, 2),
    ] {
        let f = shape.poly(2000, real, &mut random);
        let roots = with_standard_environment(|| {
            let values = Evaluator::new(&f, &options);
            let mut passes = Passes::new(values.profile.as_ref().unwrap(), &options);
            let mut found = Found::of(&f, &options);
            passes.in_hardware(&passes.whole_rings(), &mut found, 100);
            for _ in 0..lost {
                found.roots.swap_remove(random.below(found.roots.len()));
            }
            // A stream has packed most of the others.
            let (missing, given) = (found.missing(), found.roots.split_off(100));
            let packed = Vec::from_iter(given.chunks(300).map(Packed::new));
            passes
                .recover(&mut found, &packed, missing, &values)
                .unwrap();
            found.roots.extend(given);
            assert_eq!(found.missing(), 0, "{shape:?}");
            Roots::new(found.into_roots(f.zero_roots()), None)
        });
        assert_true(&f, &roots);
    }
}
