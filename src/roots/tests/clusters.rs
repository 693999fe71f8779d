//! Polynomials built from known roots, with multiplicities, clusters and extreme scales.

use rug::ops::Pow;

use super::super::frame::Frame;
use super::*;

/// The answer is complete, meets its goal, and each disc and its clearance hold exactly its count
/// of `known`, which lists each root as often as its multiplicity.
fn assert_counts(known: &[Rational], options: &Options) -> Roots {
    let mut terms = vec![Rational::from(1)];
    known.iter().for_each(|root| add_root(&mut terms, root));
    let roots = find_roots(&rational_poly(terms), options).unwrap();
    assert_eq!(roots.shortfall(), None, "{known:?}");
    assert_eq!(
        roots
            .as_slice()
            .iter()
            .map(|root| root.count)
            .sum::<usize>(),
        known.len()
    );
    for root in roots.as_slice() {
        let offset = |x: &Rational| {
            offset_in_radii(
                &root.disc,
                &Precise {
                    re: Float::with_val(20_000, x),
                    im: Float::new(2),
                },
            )
        };
        let inside: Vec<&Rational> = known
            .iter()
            .filter(|x| offset(x) <= Root::CLEARANCE)
            .collect();
        assert!(
            inside.len() == root.count && inside.iter().all(|x| offset(x) < 1.0),
            "{root:?} among {known:?}"
        );
        assert!(root.disc.is_accurate(options.root_bits().unwrap_or(0)));
        assert!(!options.isolates() || inside.iter().all(|x| *x == inside[0]));
    }
    roots
}

fn random_roots(random: &mut Random) -> Vec<Rational> {
    let mut roots = Vec::new();
    for _ in 0..1 + random.below(4) {
        let scale = Rational::from(10).pow([0, 0, 0, 3, -40, 1000, -1000][random.below(7)]);
        let mut root: Rational =
            Rational::from((2 * random.below(40) as i32 - 39, 1 + random.below(9) as i32)) * &scale;
        let mut gap = scale >> [3, 12, 30, 55, 110, 500][random.below(6)] as u32;
        for _ in 0..1 + random.below(4) {
            roots.extend(std::iter::repeat_n(
                root.clone(),
                [1, 1, 1, 1, 2, 3][random.below(6)],
            ));
            root += &gap;
            gap >>= [0u32, 0, 4, 25][random.below(4)];
        }
    }
    roots
}

#[test]
fn each_disc_holds_exactly_its_count() {
    let mut random = Random(31);
    for round in 0..60 {
        let mut roots = random_roots(&mut random);
        // Without a multiple root, exact algebra cannot help.
        if round % 2 == 0 {
            roots.dedup();
        }
        assert_counts(&roots, &goal([None, Some(53), Some(300)][round % 3]));
    }
}

#[test]
fn a_cluster_shares_a_disc_until_the_goal_splits_it() {
    let third = Rational::from((1, 3));
    let known: Vec<Rational> = (0..5)
        .map(|k| third.clone() + (Rational::from(k) >> 400u32))
        .chain([2.into()])
        .collect();
    let coarse = assert_counts(&known, &goal(Some(53)));
    assert_eq!(
        coarse
            .as_slice()
            .iter()
            .map(|root| root.count)
            .collect::<Vec<_>>(),
        [5, 1]
    );
    assert_eq!(coarse.conditions(&goal(None)).unwrap()[0], Mag::INFINITY);
    for (options, discs) in [(goal(Some(200)), 2), (goal(Some(450)), 6), (goal(None), 6)] {
        let refined = coarse.refine(&options).unwrap();
        assert_eq!(
            (refined.shortfall(), refined.as_slice().len()),
            (None, discs)
        );
        assert!(known.iter().all(|root| count_at(&refined, root).is_some()));
    }
}

#[test]
fn a_double_root_among_many_easy_ones() {
    let mut terms = random_integers(1200, &mut Random(32));
    (0..2).for_each(|_| add_root(&mut terms, &Rational::from((100, 101))));
    let f = rational_poly(terms);
    for bits in [None, Some(53)] {
        let roots = solve(&f, &goal(bits));
        assert_eq!(
            (roots.as_slice().len(), count_at(&roots, &(100, 101).into())),
            (1200, Some(2))
        );
    }
}

#[test]
fn multiple_roots_where_the_coefficients_span_too_much_for_integers() {
    let long = Rational::from((1, 3)) + Rational::from(7).pow(-200);
    for (root, count) in [(Rational::from((99, 100)), 5), (long, 2)] {
        let mut factor = vec![Rational::from(1)];
        (0..count).for_each(|_| add_root(&mut factor, &root));
        let (easy, twos) = (random_integers(6000, &mut Random(33)), |power: usize| {
            -(power as i64).pow(2) / 16
        });
        let term = |power: usize| {
            let product = |(shift, x): (usize, &Rational)| {
                let own = power.checked_sub(shift)?;
                Some((x.clone() * easy.get(own)?) << (twos(own) - twos(power)) as u32)
            };
            let sum = factor.iter().enumerate().filter_map(product).sum();
            Real::from_scaled(sum, twos(power), 0).unwrap()
        };
        let f = Poly::new((0..easy.len() + count).map(term).collect(), Vec::new()).unwrap();
        assert!(crate::poly::square_free_factors(&f).is_none());
        let roots = find_roots(&f, &goal(None)).unwrap();
        assert_eq!(
            (roots.shortfall(), count_at(&roots, &root)),
            (None, Some(count))
        );
    }
}

#[test]
fn a_multiple_root_off_the_axis() {
    // (z - i)³ (z - 2), and (z² + 1)², whose discs are mirror images.
    let parts = |terms: &[i64]| terms.iter().map(|&term| Real::from(term)).collect();
    let complex = Poly::new(parts(&[0, 6, -3, -2, 1]), parts(&[-2, 1, 6, -3])).unwrap();
    let real = Poly::new(parts(&[1, 0, 2, 0, 1]), Vec::new()).unwrap();
    for (f, counts, index) in [(complex, [3, 1], 0), (real, [2, 2], 1)] {
        let roots = solve(&f, &goal(None));
        assert_eq!(
            roots
                .as_slice()
                .iter()
                .map(|root| root.count)
                .collect::<Vec<_>>(),
            counts
        );
        assert!(offset_in_radii(&roots.as_slice()[index].disc, &Precise::new(0.0, 1.0)) < 1.0);
    }
}

#[test]
fn pellet_needs_the_lower_terms_and_the_remainder_to_be_small() {
    let taylor = Taylor {
        centre: disc(1, 0, 0, 0.0).centre,
        below: [1e-12, 0.0].map(Mag::from_f64).into(),
        lead: Mag::ONE,
    };
    // t² - 1e-12 has its roots at ±1e-6. With a term 1e5 t³, a third is within the clearance.
    let offset = offset_in_radii(
        &taylor.prove(Mag::ONE).unwrap(),
        &Precise::new(1.0 + 1e-6, 0.0),
    );
    assert!((0.2..1.0).contains(&offset));
    assert_eq!(taylor.prove(Mag::from_f64(1e5)), None);
}

#[test]
fn a_cluster_gives_way_only_to_discs_for_all_its_roots() {
    let cluster = Root {
        disc: disc(10_000, 0, 0, 100.0),
        count: 2,
    };
    let [left, right] = [9_950, 10_050].map(|re| Root::simple(disc(re, 0, 0, 1.0)));
    for (parts, kept) in [
        (vec![left.clone()], vec![cluster.clone()]),
        (vec![left.clone(), right.clone()], vec![left, right]),
    ] {
        let mut roots = [vec![cluster.clone()], parts].concat();
        remove_repeats(&mut roots, 1, &|root| root.count);
        assert_eq!(roots, kept);
    }
}

#[test]
fn refinement_splits_a_cluster_into_a_smaller_one_and_a_simple_root() {
    let known = [0, 1000, 80].map(|gap: u32| Rational::from((1, 3)) + (Rational::from(gap) >> gap));
    // The pair is 2^-990 apart, and the third root 2^-73 away.
    let coarse = assert_counts(&known, &goal(Some(20)));
    let refined = coarse.refine(&goal(Some(200))).unwrap();
    assert_eq!((coarse.as_slice().len(), refined.shortfall()), (1, None));
    assert_eq!(
        known.each_ref().map(|root| count_at(&refined, root)),
        [2, 2, 1].map(Some)
    );
}

#[test]
fn starts_that_crowd_where_there_is_no_cluster_still_find_the_roots() {
    use crate::arith::WideDd;
    use crate::roots::derivatives::Derivatives;
    use crate::roots::stragglers::Stragglers;

    // Three starts huddle around the root 1, and look like a cluster.
    let mut terms = vec![Rational::from(1)];
    [1, 2, 3, 4]
        .iter()
        .for_each(|&root| add_root(&mut terms, &root.into()));
    let (f, options) = (rational_poly(terms), goal(None));
    with_standard_environment(|| {
        let evaluator = crate::eval::Evaluator::new(&f, &options);
        let derivatives = Derivatives::new(&evaluator, &options, 10_000);
        let profile = evaluator.profile.as_ref().unwrap();
        let search = || Stragglers::new(&derivatives, profile, &options, None);
        let false_cluster = Root {
            disc: disc(1 << 20, 0, -20, 1.0),
            count: 3,
        };
        let mut inside = search();
        inside
            .resume(&false_cluster, &[disc(4, 0, 0, 0.0).centre])
            .unwrap();
        assert!(inside.guesses.is_empty() && inside.proved.is_empty());

        let starts = [
            (1.0, 1e-6),
            (1.0 + 1e-6, -1e-6),
            (1.0 - 1e-6, -2e-6),
            (1e9, 1e9),
        ];
        let starts = starts.map(|(re, im)| WideDd::from_doubles(Complex::new(re, im), 0));
        let mut frame = Frame::at_zero(WideDd::real(1.0), &starts, Vec::new());
        search().search(&mut frame).unwrap();
        let mut found: Vec<f64> = (frame.nodes.iter())
            .map(|node| (frame.guess(node).unwrap().point.re.mag().to_f64() * 1e4).round())
            .collect();
        found.sort_by(f64::total_cmp);
        assert_eq!(found, [1e4, 2e4, 3e4, 4e4]);
    });
}
