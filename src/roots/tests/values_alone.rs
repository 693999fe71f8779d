//! Ill-conditioned roots: the search, proof and refinement that need only values.

use std::cell::Cell;

use super::super::found::Found;
use super::super::frame::{Frame, Node, Target};
use super::super::gerschgorin::{self, Basin};
use super::super::{charges, secant, starts};
use super::*;
use crate::arith::{Wide, WideDd};
use crate::eval::Evaluator;

/// Lends `work` the polynomial as a target. Also returns how many values it asked for.
fn with_target<T>(f: &Poly, options: &Options, work: impl FnOnce(&Target) -> T) -> (T, usize) {
    with_standard_environment(|| {
        let (evaluator, asked) = (Evaluator::new(f, options), Cell::new(0));
        let values = |points: &[_], tolerances: &[_]| {
            asked.set(asked.get() + points.len());
            crate::eval::Sampler::new(&evaluator, 1 << 20).values_within(points, tolerances)
        };
        let profile = evaluator.profile.as_ref().unwrap();
        (
            work(&Target::of_profile(profile, &values, options)),
            asked.get(),
        )
    })
}

fn monic(roots: &[Rational]) -> Poly {
    let mut terms = vec![Rational::from(1)];
    roots.iter().for_each(|root| add_root(&mut terms, root));
    rational_poly(terms)
}

fn precise(x: &Rational) -> Precise {
    Precise {
        re: Float::with_val(4000, x),
        im: Float::new(2),
    }
}

/// A point at `share` of `|root|` from it.
fn beside(root: &Rational, share: f64, random: &mut Random) -> WideDd {
    let (sin, cos) = (3.0 * random.signed()).sin_cos();
    WideDd::from_doubles(
        Complex::new(1.0 + share * cos, share * sin).times(root.to_f64()),
        0,
    )
}

fn basins(target: &Target, nodes: &[WideDd], known: &Found) -> Vec<Option<Basin>> {
    let others = known.centres().iter().map(WideDd::from_dyadic).collect();
    let mut frame = Frame::at_zero(WideDd::real(1.0), nodes, others);
    assert!(frame.regenerate(target).unwrap());
    gerschgorin::prove(target, frame.lead, &frame.nodes, known)
}

#[test]
fn discs_from_rough_nodes_hold_their_roots_and_are_tight() {
    let mut random = Random(71);
    for options in on_each_instruction_set(None) {
        // The other nodes, or the known discs, are so rough that they decide each radius.
        for (node_share, known_share, zeros) in [(1e-5, 1e-13, 0), (1e-9, 1e-4, 0), (1e-6, 1e-6, 3)]
        {
            let (mut proved, mut furthest) = (0, 0.0f64);
            for _ in 0..20 {
                let scale = |k: usize| [0, 0, 0, 200, -300][k % 5] * (k as i32 / 4);
                let root = |k: usize| Rational::from((3 * k + 1, 3)) << scale(k);
                let roots: Vec<Rational> = (0..3 + random.below(7)).map(root).collect();
                let (sought, given) = (&roots[1..], &roots[0]);
                let mut known = Found::new(roots.len() + 1, false);
                let centre = beside(given, known_share, &mut random).to_dyadic(0);
                let radius = Mag::from_f64(1.01 * known_share * given.to_f64());
                known.add(vec![Root {
                    disc: Disc { centre, radius },
                    count: 2,
                }]);
                let f = monic(&[&roots[..], &roots[..1], &vec![Rational::new(); zeros]].concat());
                let nodes: Vec<WideDd> = sought
                    .iter()
                    .map(|root| beside(root, node_share, &mut random))
                    .collect();
                let (basins, _) =
                    with_target(&f, &options, |target| basins(target, &nodes, &known));
                for (basin, root) in basins.iter().zip(sought) {
                    if let Some(basin) = basin {
                        furthest = furthest.max(offset_in_radii(&basin.disc, &precise(root)));
                        proved += 1;
                    }
                }
            }
            assert!(
                proved > 40 && (0.2..1.0).contains(&furthest),
                "{proved} discs, {furthest} radii"
            );
        }
    }
}

#[test]
fn nodes_that_miss_a_root_prove_nothing_false() {
    let roots: Vec<Rational> = [1, 2, 3].map(Rational::from).into();
    let (f, options) = (monic(&roots), goal(None));
    let proved = |nodes: &[f64]| {
        let nodes: Vec<WideDd> = nodes.iter().map(|&x| WideDd::real(x)).collect();
        let (basins, _) = with_target(&f, &options, |target| {
            basins(target, &nodes, &Found::new(3, false))
        });
        basins.iter().map(Option::is_some).collect::<Vec<_>>()
    };
    assert_eq!(proved(&[1.000001, 2.000001, 3.000001]), [true; 3]);
    assert_eq!(proved(&[1.000001, 2.000001]), [false; 2]);
    assert_eq!(proved(&[1.000001, 2.000001, 2.000002])[1..], [false; 2]);
    assert!(!proved(&[1.000001, 2.000001, 2.7])[2]);
}

#[test]
fn the_secant_method_reaches_any_goal_in_few_values() {
    let roots: Vec<Rational> = (1..=30).map(|k| Rational::from((k, 7))).collect();
    let (f, mut random) = (monic(&roots), Random(72));
    let nodes: Vec<WideDd> = roots
        .iter()
        .map(|root| beside(root, 1e-12, &mut random))
        .collect();
    for (bits, values_each) in [(100, 5), (3000, 13)] {
        let (refined, asked) = with_target(&f, &goal(None), |target| {
            let basins = basins(target, &nodes, &Found::new(30, false));
            secant::refine(target, basins.into_iter().flatten(), bits).unwrap()
        });
        assert!(refined.iter().all(|root| root.disc.is_accurate(bits)));
        for root in roots.iter().map(precise) {
            assert!(
                refined
                    .iter()
                    .any(|found| offset_in_radii(&found.disc, &root) < 1.0)
            );
        }
        assert!(asked <= 30 * values_each, "{asked} values for {bits} bits");
    }
}

#[test]
fn charges_save_most_rounds() {
    let f = Poly::mandelbrot(511).unwrap().to_monomial().unwrap();
    let rounds = |with_charges: bool| {
        let search = |target: &Target| {
            let mut frame = Frame::at_zero(
                WideDd::real(1.0),
                &starts::circle(511, Mag::pow2(2), 0.4),
                Vec::new(),
            );
            if with_charges {
                charges::spread(&mut frame, target).unwrap();
            }
            let mut rounds = 0;
            while frame.regenerate(target).unwrap() && !frame.nodes.iter().all(Node::has_converged)
            {
                assert!(frame.advance(target));
                rounds += 1;
            }
            rounds
        };
        with_target(&f, &goal(None), search).0
    };
    assert!(4 * rounds(true) <= rounds(false));
}

#[test]
fn mirror_images_share_their_values() {
    let f = Poly::mandelbrot(63).unwrap().to_monomial().unwrap();
    let mut nodes = starts::circle(62, Mag::pow2(2), 0.4);
    starts::mirror(&mut nodes);
    nodes.push(WideDd::real(-3.0));
    let regenerate =
        |target: &Target| Frame::at_zero(WideDd::real(1.0), &nodes, Vec::new()).regenerate(target);
    let (within_cap, asked) = with_target(&f, &goal(None), regenerate);
    assert!(within_cap.unwrap() && (32..40).contains(&asked));
}

#[test]
fn ill_conditioned_families_at_every_goal() {
    let wilkinson = monic(&(1..=120).map(Rational::from).collect::<Vec<_>>());
    for (bits, threads) in [(None, 1), (Some(53), 3), (Some(500), 1)] {
        let mut options = goal(bits);
        let first = find_roots(&wilkinson, &options).unwrap();
        assert!((1..=120).all(|k| count_at(&first, &k.into()) == Some(1)));
        assert!(
            first
                .as_slice()
                .iter()
                .all(|root| root.disc.centre.im.is_zero()
                    && root.disc.is_accurate(bits.unwrap_or(30)))
        );
        options.set_threads(threads);
        assert_eq!(
            find_roots(&wilkinson, &options).unwrap().as_slice(),
            first.as_slice()
        );
        solve(
            &Poly::mandelbrot(63).unwrap().to_monomial().unwrap(),
            &options,
        );
    }
}

#[test]
fn guesses_of_any_quality_give_the_same_roots() {
    // Two of the roots are not real, though many guesses are.
    let mut terms = vec![Rational::from(901), Rational::from(-60), Rational::from(1)];
    (1..=70).for_each(|k| add_root(&mut terms, &k.into()));
    let (f, options) = (rational_poly(terms), goal(Some(53)));
    let number = |text: &str| Complex::new(text.parse().unwrap(), Real::ZERO);
    let integers = |last: i64| {
        (1..=last)
            .map(|k| Complex::new(Real::from(k), Real::ZERO))
            .collect()
    };
    let wild = ["0", "1e400000000", "1e-400000000", "35", "35", "35"]
        .map(number)
        .into();
    for guesses in [
        integers(72),
        integers(9),
        integers(500),
        vec![number("40.5"); 72],
        wild,
        Vec::new(),
    ] {
        let roots = find_roots_near(&f, &guesses, &options).unwrap();
        assert_eq!((roots.shortfall(), roots.as_slice().len()), (None, 72));
        assert!((1..=70).all(|k| count_at(&roots, &k.into()) == Some(1)));
    }
}

#[test]
fn guesses_replace_starts_unless_they_are_known_roots() {
    let [known, guesses] = [&[1.0, 2.0][..], &[1.0001, 7.0, 2.0, 9.0]]
        .map(|list| list.iter().map(|&x| WideDd::real(x)).collect::<Vec<_>>());
    let mut list = starts::circle(2, Mag::ONE, 1.0);
    with_standard_environment(|| starts::warm(&mut list, &guesses, &known, &goal(None)));
    let mut moduli: Vec<f64> = list.iter().map(|z| z.mag().to_f64().round()).collect();
    moduli.sort_by(f64::total_cmp);
    assert_eq!(moduli, [7.0, 9.0]);
}
