//! The bound on a quotient against far more precise arithmetic, and clusters among easy roots.

use rug::{Float, Rational};

use super::*;
use crate::arith::{Wide, with_standard_environment};
use crate::oracle::*;
use crate::roots::tests::{assert_true, count_at, random_integers};
use crate::{Poly, Real, find_roots};

fn point(re: f64, im: f64) -> Complex<Dyadic> {
    WideDd::from_doubles(Complex::new(re, im), 0).to_dyadic(0)
}

fn beside(z: &Complex<Dyadic>, offset: Complex<f64>, bits: i64) -> Complex<Dyadic> {
    Dyadic::complex_sum(z, &WideDd::from_doubles(offset, -bits).to_dyadic(0))
}

/// `f Π (z - root)`, to far more bits than any test sees.
fn with_roots(f: &Poly, roots: &[Complex<Dyadic>]) -> Poly {
    let mut terms = Reference::new(f, 2000).0;
    let zero = Precise::new(0.0, 0.0).with_bits(2000);
    for root in roots {
        let root = Precise::of_centre(root).with_bits(2000);
        terms.insert(0, zero.clone());
        for power in 1..terms.len() {
            terms[power - 1] = &terms[power - 1] - &(&terms[power] * &root);
        }
    }
    let exact = |x: &Float| Real::from_scaled(x.to_rational().unwrap(), 0, 0).unwrap();
    let (re, im) = terms.iter().map(|z| (exact(&z.re), exact(&z.im))).unzip();
    Poly::new(re, im).unwrap()
}

/// The greatest share of its bound that the error of a quotient takes, at points around `clusters`.
fn worst_share(f: &Poly, clusters: &[Zetas], bits: u64, random: &mut Random) -> (f64, Mag) {
    let profile = Profile::new(f, 1).unwrap();
    let quotient = Quotient::new(&profile, clusters, Multi::with_unit(bits)).unwrap();
    let (f, q) = (
        Reference::new(f, 2000),
        Reference::new(&quotient.poly, 2000),
    );
    let (mut share, mut greatest) = (0.0f64, Mag::ZERO);
    for (zetas, gap) in clusters
        .iter()
        .flat_map(|c| [0, 1, 6, 20].map(|gap| (c, gap)))
    {
        let centre = beside(&zetas[0], random.complex(), gap - zetas[0].mag().exponent());
        let radius = zetas[0].mag().scale(-gap - 10);
        let edge = beside(&centre, Complex::new(8.0, 0.0), -radius.exponent());
        let z = Precise::of_centre(&edge).with_bits(2000);
        let divide = |value, zeta| &value / &(&z - &Precise::of_centre(zeta));
        let truth = clusters.iter().flatten().fold(f.value(&z), divide);
        let bound = quotient.doubt_near(&Disc { centre, radius });
        let error = (&truth - &q.value(&z)).abs() / q.majorant(&z);
        share = share.max((error / float_of_mag(bound)).to_f64());
        greatest = greatest.max(bound);
    }
    (share, greatest)
}

#[test]
fn a_quotient_is_within_its_bound_which_is_small_and_tight() {
    let mut random = Random(81);
    let places = [(0.6, 0.8), (-0.4, 0.0), (3.0, -1.0), (0.6, -0.8)];
    // By how many bits the points miss the roots, and those of the arithmetic. One or the other rules.
    for (missed, bits, least_share) in [(80, 300, 0.01), (400, 100, 1e-4)] {
        let mut worst = 0.0f64;
        for (shape, first) in Shape::ALL[..5].iter().zip((0..3).cycle()) {
            let (mut roots, mut clusters) = (Vec::new(), Vec::new());
            for (&(re, im), count) in places[first..].iter().zip([3, 1]) {
                let own = (0..count).map(|_| beside(&point(re, im), random.complex(), 40));
                let own = Vec::from_iter(own);
                let near = |root| beside(root, random.complex(), missed);
                clusters.push(Vec::from_iter(own.iter().map(near)));
                roots.extend(own);
            }
            with_standard_environment(|| {
                let f = with_roots(&shape.poly(60, first == 1, &mut random), &roots);
                let (share, greatest) = worst_share(&f, &clusters, bits, &mut random);
                assert!(
                    share < 1.0 && greatest < Mag::pow2(-30),
                    "{share} {greatest:?}"
                );
                worst = worst.max(share);
            });
        }
        assert!(worst > least_share, "{worst}");
    }
}

#[test]
fn points_that_are_no_roots_give_a_large_bound_that_holds() {
    let mut random = Random(82);
    for shape in &Shape::ALL[..5] {
        let clusters = [vec![point(0.3, 1.0); 2], vec![point(-1.5, 0.0)]];
        with_standard_environment(|| {
            let f = shape.poly(40, false, &mut random);
            let (share, greatest) = worst_share(&f, &clusters, 200, &mut random);
            assert!(share < 1.0 && greatest > Mag::ONE);
        });
    }
}

#[test]
fn sectors_cover_the_doubt_about_their_polynomial() {
    let (mut terms, options) = (vec![Rational::new(); 301], goal(Some(53)));
    (terms[0], terms[300]) = ((-1).into(), 1.into());
    with_standard_environment(|| {
        let mut profile = Profile::new(&rational_poly(terms), 1).unwrap();
        profile.doubt = Mag::pow2(-30);
        let (mut passes, mut found) = (Passes::new(&profile, &options), Found::new(300, true));
        passes.in_hardware(&passes.whole_rings(), &mut found, 100);
        assert_eq!(found.missing(), 0);
        // Both terms may be off, which moves each root outwards by twice the doubt over the degree.
        let shift = 2.0 * profile.doubt.to_f64() / 300.0;
        let radii = found.roots.iter().map(|root| root.disc.radius.to_f64());
        assert!(
            radii
                .map(|radius| radius / shift)
                .all(|x| (1.0..1e4).contains(&x))
        );
    });
}

/// The counts of the clusters that are divided out of `f`, and the roots that are then missing or wide.
fn deflated(f: &Poly) -> Option<(usize, usize)> {
    let options = goal(Some(53));
    with_standard_environment(|| {
        let deflation = Deflation::new(&Evaluator::new(f, &options), &options, 1 << 20)?;
        let divided = f.degree().unwrap() - deflation.profile.degree();
        let mut found = Found::of(f, &options);
        deflation.solve(&mut found);
        Some((divided, found.missing() + found.too_wide(53)))
    })
}

#[test]
fn clusters_are_found_from_afar_and_leave_easy_roots() {
    let mut random = Random(83);
    let both = |re, im, count| [vec![point(re, im); count], vec![point(re, -im); count]].concat();
    let row = (0..9).map(|k| beside(&point(-0.9, 0.0), Complex::new(k.into(), 0.0), 60));
    for (shape, real, roots) in [
        (Shape::Hyperbolic, true, vec![point(1.0, 0.0); 12]),
        (Shape::Hyperbolic, true, both(0.6, 0.8, 6)),
        (Shape::Hyperbolic, true, both(-1.0, 0.02, 5)),
        (Shape::Hyperbolic, true, row.collect()),
        (Shape::Elliptic, false, vec![point(0.5, 2.0); 10]),
        (
            Shape::Flat,
            true,
            [[point(30.0, 0.0), point(-9.0, 0.0)].as_slice(); 8].concat(),
        ),
    ] {
        let easy = shape.poly(LEAST_DEGREE, real, &mut random);
        assert_eq!(deflated(&easy), None);
        let f = with_standard_environment(|| with_roots(&easy, &roots));
        assert_eq!(deflated(&f), Some((roots.len(), 0)));
        let answer = find_roots(&f, &goal(Some(53))).unwrap();
        assert_eq!(answer.shortfall(), None);
        assert_true(&f, &answer);
    }
}

#[test]
fn a_root_too_near_the_cluster_is_left_to_the_search() {
    let (one, mut terms) = (
        Rational::from(1),
        random_integers(LEAST_DEGREE, &mut Random(84)),
    );
    let third = Rational::from((1, 3));
    let tight = Rational::from((2999, 3000));
    let near = &tight + (one >> 13u32) * third;
    (0..10).for_each(|_| add_root(&mut terms, &tight));
    add_root(&mut terms, &near);
    terms.insert(0, Rational::new());
    let f = rational_poly(terms);
    for bits in [None, Some(53), Some(200)] {
        let roots = find_roots(&f, &goal(bits)).unwrap();
        assert_eq!(roots.shortfall(), None);
        assert_eq!(
            [&tight, &near].map(|root| count_at(&roots, root)),
            [Some(10), Some(1)]
        );
    }
}
