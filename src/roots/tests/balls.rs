//! Coefficients with radii.

use super::*;

/// The polynomial with these terms, each with `relative` times its size as radius.
fn with_radii(terms: &[Rational], relative: f64) -> Poly {
    let mut f = rational_poly(terms.to_vec());
    for (power, term) in terms.iter().enumerate() {
        f.set_radius(power, Mag::from_f64(term.to_f64() * relative))
            .unwrap();
    }
    f
}

/// For a sample of the discs, takes the polynomial in the balls whose root moves furthest, and
/// returns the least and the greatest distance of that root from the centre, in radii.
fn worst_offsets(f: &Poly, roots: &Roots) -> (f64, f64) {
    let centre = Reference::new(f, BITS);
    let offset = |root: &Root| {
        let mut z = Precise::of_centre(&root.disc.centre);
        let against = &Precise::new(1.0, 0.0).times(&z.abs()) / &z;
        let moved = |(power, term): (usize, &Precise)| {
            term + &against.pow(power).times(&float_of_mag(f.radius(power)))
        };
        let worst = Reference(centre.0.iter().enumerate().map(moved).collect());
        let derivative = worst.derivative();
        for _ in 0..8 {
            z = &z - &(&worst.value(&z) / &derivative.value(&z));
        }
        offset_in_radii(&root.disc, &z)
    };
    let sample = roots
        .as_slice()
        .iter()
        .step_by(roots.as_slice().len().div_ceil(20));
    sample
        .map(offset)
        .fold((f64::INFINITY, 0.0), |(least, most), x| {
            (x.min(least), x.max(most))
        })
}

#[test]
fn discs_hold_the_roots_of_every_polynomial_in_the_balls() {
    let f = with_radii(&random_integers(200, &mut Random(21)), 1e-12);
    for (bits, shortfall) in [(None, false), (Some(25), false), (Some(53), true)] {
        let roots = find_roots(&f, &goal(bits)).unwrap();
        assert_eq!(roots.as_slice().len(), 199);
        assert_eq!(
            roots
                .shortfall()
                .map(|text| text.ends_with("given the radii of the coefficients")),
            shortfall.then_some(true)
        );
        let (least, most) = worst_offsets(&f, &roots);
        assert!(least > 0.7 && most < 1.0, "{least} to {most}");
    }
}

#[test]
fn ill_conditioned_roots_are_lost_only_when_the_balls_nearly_join_them() {
    let mut terms = vec![Rational::from(1)];
    (1..=20).for_each(|root| add_root(&mut terms, &root.into()));
    // The worst condition number is 5e13, so the root 15 moves by 1e-3 and by 1e3.
    for (relative, all) in [(1e-18, true), (1e-12, false)] {
        let f = with_radii(&terms, relative);
        let roots = find_roots(&f, &goal(None)).unwrap();
        assert_eq!(
            (roots.as_slice().len() == 20, roots.shortfall().is_none()),
            (all, all)
        );
        assert_eq!(count_at(&roots, &2.into()), Some(1));
        assert!(worst_offsets(&f, &roots).1 < 1.0);
    }
}

#[test]
fn balls_around_zero_at_either_end() {
    let exact = rational_poly([0, -2, 1].map(Rational::from));
    let with_radius = |power: usize| {
        let mut f = exact.clone();
        f.set_radius(power, Mag::from_f64(1e-9)).unwrap();
        find_roots(&f, &goal(None)).unwrap()
    };
    assert_eq!(
        with_radius(1).as_slice()[0],
        Root {
            disc: Disc::ZERO,
            count: 1
        }
    );
    let moved = with_radius(0);
    assert_eq!(
        (
            moved.shortfall(),
            count_at(&moved, &(1, 2_000_000_000).into())
        ),
        (None, Some(1))
    );
    // The degree may be 3, and the third root anywhere far away.
    let higher = with_radius(3);
    assert!(
        higher.as_slice().len() == 2 && higher.shortfall().unwrap().starts_with("1 of 3 roots")
    );

    // The root at zero may be double.
    let mut vague = exact.clone();
    vague.set_radius(1, Mag::from_f64(2.0)).unwrap();
    assert!(
        find_roots(&vague, &goal(None))
            .unwrap()
            .as_slice()
            .is_empty()
    );

    let mut unknown = Poly::default();
    unknown.set_radius(1, Mag::ONE).unwrap();
    assert!(
        find_roots(&unknown, &goal(None))
            .unwrap()
            .shortfall()
            .is_some()
    );
}

#[test]
fn balls_keep_a_double_root_in_one_disc() {
    // (z - 1)² (z + 2). Lowering each coefficient by 1e-12 of itself splits the 1 by 1.4e-6.
    let f = with_radii(&[2, -3, 0, 1].map(Rational::from), 1e-12);
    let roots = find_roots(&f, &goal(Some(12))).unwrap();
    assert_eq!(
        (
            roots.shortfall(),
            count_at(&roots, &(10_000_014, 10_000_000).into())
        ),
        (None, Some(2))
    );
    assert_eq!(
        find_roots(&f, &goal(None)).unwrap().cause(),
        Some(crate::Cause::Radii)
    );

    let mut constant = Poly::default();
    constant.set_radius(0, Mag::ONE).unwrap();
    assert!(
        find_roots(&constant, &goal(None))
            .unwrap()
            .shortfall()
            .unwrap()
            .contains("may be zero")
    );
    assert!(
        crate::find_basins(&constant, 20, &goal(None))
            .unwrap()
            .shortfall()
            .is_some()
    );
}
