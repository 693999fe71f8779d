//! Streams and shares against the answer of one call.

use std::ops::ControlFlow;

use rug::{Float, Rational};

use super::division::{Division, slices};
use super::territory::{Claim, Territory, turns};
use crate::arith::with_standard_environment;
use crate::oracle::*;
use crate::poly::Profile;
use crate::roots::merge::shared_counts;
use crate::roots::passes::Passes;
use crate::*;

/// Random integers, times factors with these roots.
fn with_roots(length: usize, roots: &[Rational], random: &mut Random) -> Poly {
    let integer = |_| Rational::from(2 * random.below(256) as i32 - 255);
    let mut terms = (0..length).map(integer).collect();
    roots.iter().for_each(|root| add_root(&mut terms, root));
    rational_poly(terms)
}

/// Each needs more than the first pass.
fn hard_cases(random: &mut Random) -> Vec<Poly> {
    let x = Rational::from((99, 100));
    let near = |bits: u32| x.clone() + (Rational::from(1) >> bits);
    vec![
        with_roots(400, &[x.clone(), near(25)], random),
        with_roots(
            400,
            &[x.clone(), near(200), Rational::new(), Rational::new()],
            random,
        ),
        with_roots(400, &[x.clone(), x.clone(), near(12)], random),
        with_roots(1, &Vec::from_iter((1..=40).map(Rational::from)), random),
    ]
}

/// Long enough for its cluster to be divided out.
fn with_deep_cluster(random: &mut Random) -> Poly {
    with_roots(4200, &vec![Rational::from(1); 8], random)
}

fn easy_cases(random: &mut Random) -> Vec<Poly> {
    let mut poly = |shape: Shape, real| shape.poly(200 + random.below(500), real, random);
    let mut cases = Vec::from_iter(
        Shape::ALL
            .into_iter()
            .flat_map(|shape| [poly(shape, true), poly(shape, false)]),
    );
    // The roots of z^512 - 1 lie on the borders between cells.
    cases.push(rational_poly(
        (0..=512).map(|j| Rational::from(i32::from(j == 512) - i32::from(j == 0))),
    ));
    cases
}

fn streamed(f: &Poly, options: &Options) -> (Vec<Vec<Root>>, Count) {
    let mut batches = Vec::new();
    let count = stream_roots(f, options, |roots| {
        batches.push(roots.as_slice().to_vec());
        ControlFlow::Continue(())
    });
    (batches, count.unwrap())
}

fn shares_of(f: &Poly, count: usize, options: &Options) -> Vec<Share> {
    Vec::from_iter((1..=count).map(|index| solve_share(f, index, count, options).unwrap()))
}

/// Each disc holds exactly its count of the roots of a finer answer, none of them twice. Returns the
/// sum of the counts.
fn assert_true(f: &Poly, roots: &[Root]) -> usize {
    let mut finer = goal(Some(260));
    finer.set_isolate(true);
    let truth = find_roots(f, &finer).unwrap();
    with_standard_environment(|| {
        let held = shared_counts(roots, truth.as_slice().iter().cloned());
        assert!(roots.iter().map(|root| root.count).eq(held));
        let single = |root: &Root| Root::simple(root.disc.clone());
        let holders = shared_counts(truth.as_slice(), roots.iter().map(single));
        assert!(holders.iter().all(|&discs| discs <= 1));
    });
    roots.iter().map(|root| root.count).sum()
}

fn assert_complete(f: &Poly, roots: &[Root], options: &Options) {
    assert_eq!(Some(assert_true(f, roots)), f.degree());
    let bits = options.root_bits().unwrap_or(0);
    assert!(roots.iter().all(|root| root.disc.is_accurate(bits)));
}

#[test]
fn a_stream_gives_each_root_once() {
    let mut random = Random(1);
    let goals = [None, Some(53), Some(8), Some(120)].into_iter().cycle();
    let mut cases = Vec::from_iter(easy_cases(&mut random).into_iter().zip(goals));
    for bits in [None, Some(53), Some(4), Some(120)] {
        cases.extend(hard_cases(&mut random).into_iter().map(|f| (f, bits)));
    }
    cases.push((with_deep_cluster(&mut random), None));
    for (f, bits) in cases {
        let (batches, count) = streamed(&f, &goal(bits));
        assert_eq!(
            (Some(count.inside()), count.shortfall()),
            (f.degree(), None)
        );
        assert_complete(&f, &batches.concat(), &goal(bits));
    }
}

#[test]
fn a_stream_holds_few_roots_back_and_does_not_depend_on_threads() {
    let f = Shape::Hyperbolic.poly(40_000, false, &mut Random(2));
    let whole = find_roots(&f, &goal(None)).unwrap();
    for budget in [None, Some(29_000_000)] {
        let mut options = goal(None);
        options.set_memory(budget);
        let (batches, _) = streamed(&f, &options);
        assert!(batches.len() > 3 && batches.last().unwrap().len() < 200);
        let holders = with_standard_environment(|| {
            shared_counts(whole.as_slice(), batches.concat().into_iter())
        });
        assert!(holders.iter().all(|&discs| discs == 1));
        options.set_threads(3);
        assert!(streamed(&f, &options).0 == batches);
    }

    let mut calls = 0;
    let count = stream_roots(&f, &goal(None), |_| {
        calls += 1;
        ControlFlow::Break(())
    });
    let count = count.unwrap();
    assert_eq!((calls, count.cause()), (1, Some(Cause::Cancelled)));
    assert!(count.undecided() > 0 && count.inside() + count.undecided() == 40_000);
}

#[test]
fn stopped_streams_shares_and_merges_are_true() {
    type Part = (Vec<Root>, Option<Cause>);
    let f = &hard_cases(&mut Random(3))[1];
    let stopped = |work: &dyn Fn(&Options) -> Part| {
        let (_, parts) = crate::stop_tests::runs(&goal(Some(90)), work);
        for (roots, cause) in &parts {
            let is_wide = |root: &Root| !root.disc.is_accurate(90);
            let is_partial = Some(assert_true(f, roots)) < f.degree() || roots.iter().any(is_wide);
            assert_eq!(*cause, is_partial.then_some(Cause::Cancelled));
        }
        assert!(
            parts
                .iter()
                .any(|(roots, cause)| cause.is_some() && roots.len() > 100)
        );
    };
    let answer = |roots: Roots| (roots.as_slice().to_vec(), roots.cause());
    stopped(&|options| {
        let (batches, count) = streamed(f, options);
        (batches.concat(), count.cause())
    });
    let shares = shares_of(f, 2, &goal(Some(90)));
    stopped(&|options| answer(merge_shares(shares.clone(), options).unwrap()));
    stopped(&|options| {
        let second = solve_share(f, 2, 2, options).unwrap();
        answer(merge_shares(vec![&shares[0], &second], &goal(None)).unwrap())
    });
}

#[test]
fn shares_give_the_very_discs_of_one_call() {
    let mut random = Random(4);
    let mut cases = [easy_cases(&mut random), hard_cases(&mut random)].concat();
    cases.retain(|f| crate::roots::substitution::order_of(f) == 1);
    cases.push(Shape::Hyperbolic.poly(20_000, true, &mut random));
    cases.push(with_deep_cluster(&mut random));
    for (f, count) in cases.iter().zip([2, 3, 1, 7, 100].into_iter().cycle()) {
        for options in [goal(None), goal(Some(53))] {
            let merged = merge_shares(shares_of(f, count, &options), &options).unwrap();
            assert!(merged.as_slice() == find_roots(f, &options).unwrap().as_slice());
        }
    }
}

#[test]
fn shares_refine_their_own_roots() {
    let (mut random, options) = (Random(5), goal(Some(150)));
    for f in [&easy_cases(&mut random)[9..], &hard_cases(&mut random)].concat() {
        let merged = merge_shares(shares_of(&f, 3, &options), &options).unwrap();
        assert_complete(&f, merged.as_slice(), &options);
    }
    // With no time of its own, a merge can only join discs.
    let mut hurried = goal(None);
    hurried.set_time_limit(Some(std::time::Duration::ZERO));
    let f = Shape::Flat.poly(300, true, &mut random);
    let merged = merge_shares(shares_of(&f, 3, &options), &hurried).unwrap();
    assert_complete(&f, merged.as_slice(), &options);
}

#[test]
fn a_merge_makes_up_for_shares_that_were_divided_otherwise() {
    let (f, options) = (Shape::Elliptic.poly(900, true, &mut Random(6)), goal(None));
    let gather = || {
        let mut passes = [Vec::new(), Vec::new()];
        for (number, shares) in [(0, 2), (0, 3)] {
            let portion = super::solve_portion(&f, number, shares, &options)?;
            passes[0].extend(portion.passes.into_iter().flatten().flatten());
        }
        Ok(super::Gathered {
            shares: 2,
            plan: None,
            passes,
            unsettled: Vec::new(),
            stop: None,
        })
    };
    let merged = options
        .run(|| super::join_portions(&f, gather, &options))
        .unwrap();
    assert_complete(&f, merged.as_slice(), &options);
}

#[test]
fn a_division_has_each_sector_once_and_is_even() {
    with_standard_environment(|| {
        let f = Shape::Hyperbolic.poly(300_000, true, &mut Random(7));
        let (profile, options) = (Profile::new(&f, 1).unwrap(), goal(None));
        let passes = Passes::new(&profile, &options);
        for count in [1, 3, 4, 16] {
            let division = Division::new(&passes, count);
            let sectors = |number| {
                let slices = division.share(number).into_iter();
                let places = slices.flat_map(|slice| {
                    let sectors = slice.class.sectors(&passes.chart.rings[slice.ring]);
                    sectors.into_iter().map(move |sector| (slice.ring, sector))
                });
                places.collect::<Vec<_>>()
            };
            let shares: Vec<_> = (0..count).map(sectors).collect();
            let mut all = shares.concat();
            all.sort_unstable();
            let even = |(index, ring): (usize, &crate::piecewise::Ring)| {
                (0..ring.sectors).step_by(2).map(move |k| (index, k))
            };
            assert!(
                all.iter()
                    .copied()
                    .eq(passes.chart.rings.iter().enumerate().flat_map(even))
            );
            assert!(
                count > 4
                    || shares
                        .iter()
                        .all(|share| share.len() * count < all.len() * 3 / 2)
            );
        }
    });
}

#[test]
fn a_core_meets_no_other_territory() {
    with_standard_environment(|| {
        let mut random = Random(8);
        for real in [true, false] {
            let f = Shape::Flat.poly(200, real, &mut random);
            let (profile, options) = (Profile::new(&f, 1).unwrap(), goal(None));
            let passes = Passes::new(&profile, &options);
            let territory = |&(slice, _): &_| Territory::new(&passes.chart.rings, slice, real);
            let territories = Vec::from_iter(
                slices(&passes, |_, modulus, _| modulus < 4)
                    .iter()
                    .map(territory),
            );
            let mut cores = 0;
            for _ in 0..2000 {
                // Two discs that share a point near a corner of a cell.
                let ring = &passes.chart.rings[random.below(passes.chart.rings.len())];
                let [turn, depth] = [(); 2].map(|()| random.signed() / 1000.0);
                let angle = (random.below(ring.sectors) as f64 + turn) / ring.sectors as f64;
                let modulus =
                    [ring.inner, ring.outer][random.below(2)].to_f64() * (1.0 + depth * ring.rho);
                let (sin, cos) = (angle * std::f64::consts::TAU).sin_cos();
                let [first, second] = [(); 2].map(|()| {
                    let radius = modulus * ring.rho / f64::from(1 << (12 + random.below(6)));
                    let centre = Complex::new(cos, sin).times(modulus)
                        + random.complex().times(0.7 * radius);
                    let dyadic = |x: &f64| Dyadic::new((x * 2f64.powi(80)) as i128, -80);
                    let disc = Disc {
                        centre: centre.map(dyadic),
                        radius: Mag::from_f64(radius),
                    };
                    Vec::from_iter(territories.iter().map(|territory| territory.claim(&disc)))
                });
                if let Some(owner) = first.iter().position(|&claim| claim == Claim::Core) {
                    let is_foreign = |(index, &claim): (usize, &Claim)| {
                        index == owner || claim == Claim::Foreign
                    };
                    assert!(second.iter().enumerate().all(is_foreign));
                    cores += 1;
                }
            }
            assert!((500..1500).contains(&cores), "{cores}");
        }
    });
}

#[test]
fn angles_have_their_bound() {
    let mut random = Random(9);
    let axes = [
        (1.0, 0.0),
        (-1.0, 0.0),
        (0.0, -1.0),
        (1.0, 1.0),
        (-1.0, -1e-300),
    ];
    let points = (0..20_000)
        .map(|_| random.complex())
        .chain(axes.map(|(re, im)| Complex::new(re, im)));
    let turn = Float::with_val(128, rug::float::Constant::Pi) * 2u32;
    let error = |z: Complex<f64>| {
        let truth = Float::with_val(128, z.im).atan2(&Float::with_val(128, z.re)) / &turn;
        (truth - turns(z)).abs().to_f64()
    };
    let worst = points.map(error).fold(0.0, f64::max);
    assert!(
        (2f64.powi(-55)..2f64.powi(-49)).contains(&worst),
        "{worst:e}"
    );
}
