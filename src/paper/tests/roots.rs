//! Algorithm 3, the root-finding lemma and Theorem 2.

use rug::{Float, Rational};

use super::{polys, sparse};
use crate::arith::with_standard_environment;
use crate::oracle::{
    Precise, Random, Reference, Shape, add_root, float_of_mag, offset_in_radii, rational_poly,
};
use crate::paper::basins::keep_basins;
use crate::{Complex, Disc, Dyadic, Error, Mag, Options, Poly, Root, Roots, find_basins};

const BITS: u32 = 700;

fn basins(f: &Poly, m: u64) -> Roots {
    find_basins(f, m, &Options::default()).unwrap()
}

fn condition(f: &Reference, z: &Precise) -> f64 {
    (f.majorant(z) / z.abs() / f.derivative().value(z).abs()).to_f64()
}

/// Runs Newton's method from twice the radius. It must settle inside the disc.
fn assert_converges(f: &Reference, disc: &Disc, random: &mut Random) -> Precise {
    let (slope, radius) = (f.derivative(), float_of_mag(disc.radius));
    let direction = Precise::turn(random.below(360), 360, BITS);
    let mut z = &Precise::of_centre(&disc.centre) + &direction.times(&(radius.clone() * 2u32));
    for _ in 0..8 {
        let step = &f.value(&z) / &slope.value(&z);
        z = &z - &step;
        if step.abs() << 40u32 <= radius {
            assert!(offset_in_radii(disc, &z) < 1.0);
            return z;
        }
    }
    panic!("Newton's method does not converge from {disc:?}");
}

/// Simple roots in ever closer pairs, which come with the polynomial, and a triple root.
fn graded() -> (Poly, Vec<Precise>) {
    let mut roots = Vec::new();
    for (k, gap) in (1..).zip([3, 12, 25, 50, 90, 900]) {
        let root = Rational::from((if k % 2 == 0 { 1 << k } else { -(1 << k) }, 7));
        roots.extend([root.clone() + (Rational::from(1) >> gap as u32), root]);
    }
    let mut terms = vec![Rational::from(1)];
    let triple = Rational::from((1, 3));
    for root in roots.iter().chain([&triple; 3]) {
        add_root(&mut terms, root);
    }
    let precise = |root| Precise {
        re: Float::with_val(BITS, root),
        im: Float::new(BITS),
    };
    (rational_poly(terms), roots.iter().map(precise).collect())
}

#[test]
fn root_lemma_i_newton_converges_from_anywhere_in_a_disc() {
    with_standard_environment(|| {
        let mut random = Random(6);
        for (f, m) in polys(40, &mut random)
            .into_iter()
            .zip([8, 30, 70].into_iter().cycle())
        {
            let (reference, roots) = (Reference::new(&f, BITS), basins(&f, m));
            assert_eq!((roots.shortfall(), roots.as_slice().len()), (None, 40));
            for root in roots
                .as_slice()
                .iter()
                .filter(|root| root.disc != Disc::ZERO)
            {
                assert!(root.count == 1 && root.disc.is_accurate(m));
                assert_converges(&reference, &root.disc, &mut random);
            }
        }
    });
}

/// The disc around 1 of a root of `z^d - 1`, whose condition number is `2/d`.
fn around_one(radius: f64) -> Root {
    let centre = Complex::new(Dyadic::new(1, 0), Dyadic::ZERO);
    Root {
        disc: Disc {
            centre,
            radius: Mag::from_f64(radius),
        },
        count: 1,
    }
}

#[test]
fn an_isolating_disc_that_is_no_basin_is_left_out() {
    with_standard_environment(|| {
        // The radius is under a twelfth of the gap between roots, but 8rM is about 4 |f'|.
        let f = sparse(&[(0, -1.0, 0), (64, 1.0, 0)]);
        let discs = [around_one(1.0 / 128.0), around_one(1.0 / 1024.0)];
        assert_eq!(
            keep_basins(&f, &discs, &Options::default()).unwrap(),
            discs[1..]
        );
    });
}

#[test]
fn root_lemma_ii_a_disc_at_the_threshold_passes() {
    with_standard_environment(|| {
        for f in polys(24, &mut Random(7)).into_iter().chain([graded().0]) {
            let (reference, degree) = (Reference::new(&f, BITS), f.degree().unwrap() as f64);
            let mut roots = basins(&f, 60).as_slice().to_vec();
            roots.retain(|root| root.disc != Disc::ZERO);
            for Root { disc, .. } in &mut roots {
                let condition = condition(&reference, &Precise::of_centre(&disc.centre));
                disc.radius = disc.modulus() * (1.0 / (16.0 * degree * degree * condition));
            }
            assert!(roots.len() >= 8);
            assert_eq!(keep_basins(&f, &roots, &Options::default()).unwrap(), roots);
        }
    });
}

#[test]
fn root_lemma_ii_as_printed_needs_a_fourth_power_of_the_degree() {
    // Algorithm 3's own 5rK, at the exact root 1 of z^d - 1.
    let criterion = |d: f64, m: f64| {
        let slope = d - d * d * (-m).exp2();
        5.0 * (2.0 * (d + 1.0) * (-m).exp2() / slope) * (2.0 * d.powi(3) / slope)
    };
    let threshold = |d: f64, power: f64, constant: f64| {
        (2.0 * (2.0 / d).log2() + power * (d + 1.0).log2() + constant).floor() + 1.0
    };
    assert_eq!(threshold(4096.0, 3.0, 11.0), 26.0);
    assert!(criterion(4096.0, 26.0) > 5.0);
    for d in (1..31).map(|level| f64::from(1 << level)) {
        assert!(criterion(d, threshold(d, 4.0, 8.0)) < 1.0);
    }
    let roots = basins(&sparse(&[(0, -1.0, 0), (4096, 1.0, 0)]), 26);
    assert_eq!((roots.shortfall(), roots.as_slice().len()), (None, 4096));
}

#[test]
fn theorem_2_well_conditioned_roots_come_back_while_others_stay_unresolved() {
    with_standard_environment(|| {
        let ((f, simple), mut random) = (graded(), Random(8));
        let (reference, mut counts) = (Reference::new(&f, BITS), Vec::new());
        for m in [12, 24, 40, 64, 110] {
            let roots = basins(&f, m);
            assert!(roots.shortfall().unwrap().contains(&format!("at m = {m}")));
            let due = |root: &&Precise| condition(&reference, root).log2() <= m as f64;
            for root in simple.iter().filter(due) {
                let holds = |found: &&Root| offset_in_radii(&found.disc, root) < 1.0;
                assert!(
                    roots
                        .as_slice()
                        .iter()
                        .find(holds)
                        .unwrap()
                        .disc
                        .is_accurate(m)
                );
            }
            counts.push(simple.iter().filter(due).count());
            // Neither the triple root nor the closest pair.
            assert!(roots.as_slice().len() <= 10);
            for root in roots.as_slice() {
                assert_converges(&reference, &root.disc, &mut random);
            }
        }
        assert_eq!(counts, [2, 4, 6, 8, 10]);
    });
}

#[test]
fn theorem_2_holds_beside_a_double_root_at_high_degree() {
    // (z^300 - 3)(z - 1/2)²
    let f = sparse(&[
        (0, -0.75, 0),
        (1, 3.0, 0),
        (2, -3.0, 0),
        (300, 0.25, 0),
        (301, -1.0, 0),
        (302, 1.0, 0),
    ]);
    let roots = basins(&f, 20);
    assert_eq!(
        roots.shortfall(),
        Some("2 of 302 roots were not isolated at m = 20")
    );
}

#[test]
fn the_papers_m_isolates_the_three_families_on_any_threads() {
    let mut threaded = Options::default();
    threaded.set_threads(3);
    for shape in [Shape::Hyperbolic, Shape::Elliptic, Shape::Flat] {
        let (f, m) = (shape.poly(500, true, &mut Random(9)), 2 * (30 + 9));
        let roots = basins(&f, m);
        assert_eq!((roots.shortfall(), roots.as_slice().len()), (None, 500));
        assert_eq!(
            find_basins(&f, m, &threaded).unwrap().as_slice(),
            roots.as_slice()
        );
    }
}

#[test]
fn basins_hold_for_every_polynomial_in_the_balls() {
    with_standard_environment(|| {
        let mut random = Random(10);
        let mut f = Shape::Hyperbolic.poly(30, true, &mut random);
        let mut moved = Reference::new(&f, BITS);
        for (power, term) in moved.0.iter_mut().enumerate() {
            f.set_radius(power, Mag::pow2(-30)).unwrap();
            let direction = Precise::turn(random.below(360), 360, BITS);
            *term = &*term + &direction.times(&float_of_mag(Mag::pow2(-30)));
        }
        assert_eq!(basins(&f, 16).shortfall(), None);
        let roots = basins(&f, 50);
        assert_eq!(
            roots.shortfall(),
            Some("30 of 30 roots have fewer than 50 bits")
        );
        for root in roots.as_slice() {
            assert_converges(&moved, &root.disc, &mut random);
        }
    });
}

#[test]
fn low_degrees_and_bad_arguments() {
    assert!(basins(&sparse(&[(0, 2.0, 0)]), 9).as_slice().is_empty());
    let roots = basins(&sparse(&[(0, 1.0, 0), (1, 3.0, 0)]), 1);
    assert_eq!((roots.shortfall(), roots.as_slice().len()), (None, 1));
    let zero = Root {
        disc: Disc::ZERO,
        count: 3,
    };
    assert_eq!(basins(&sparse(&[(3, 1.0, 0)]), 9).as_slice(), [zero]);

    let error = |f: &Poly, m| find_basins(f, m, &Options::default()).unwrap_err();
    assert_eq!(error(&Poly::default(), 9), Error::ZeroPolynomial);
    assert!(matches!(
        error(&sparse(&[(1, 1.0, 0)]), 0),
        Error::Argument(_)
    ));
}
