//! The rings, and each term of a sector's error bound.

use rug::Float;

use super::expansion::ErrorBound;
use super::*;
use crate::arith::{
    Arithmetic, InstructionSet, Multi, Precision, horner, with_arithmetic,
    with_standard_environment,
};
use crate::oracle::{BITS, Precise, Random, Reference, Shape, float_of_mag};
use crate::poly::Profile;
use crate::{Complex, Mag, Poly, Real};

/// How a ring is expanded: the precision, and the bits at which the window and the series are cut.
type Setting = (Precision, u64, u64);

/// For some rings of `f`: the largest true error at points on the edge of a sector's disc, and the
/// bound.
fn errors(
    f: &Poly,
    (precision, window_bits, series_bits): Setting,
    instructions: InstructionSet,
) -> Vec<(Float, ErrorBound)> {
    with_standard_environment(|| {
        let (profile, reference) = (Profile::new(f, 1).unwrap(), Reference::new(f, BITS));
        let rings = sweep::around_roots(&profile.polygon, 24.0);
        let mut random = Random(1);
        let measure = |ring: &Ring| {
            let majorant = Majorant::new(&profile, ring, window_bits);
            let truncation = majorant.truncation(ring, series_bits);
            let modulus = (ring.sectors / 8) >> random.below(ring.sectors.ilog2() as usize - 2);
            let sector = [0, random.below(ring.sectors)][random.below(2)];
            let class = Class {
                residue: sector % modulus,
                modulus,
            };
            let (bound, values) = with_arithmetic!(precision, instructions, |ar| {
                let expansion =
                    Expansion::new(ar, &profile, ring, &majorant, truncation, class, Vec::new());
                (expansion.error, EDGE.map(|t| value(&expansion, sector, t)))
            });
            let centre = Precise::turn(2 * sector + 1, 2 * ring.sectors, BITS)
                .times(&float_of_mag(ring.gamma));
            let error = |(t, value): (&Complex<f64>, &Precise)| {
                let w = &Precise::new(1.0, 0.0)
                    + &Precise::new(t.re, t.im).times(&Float::with_val(53, ring.rho));
                let z = &centre * &w;
                let divisor = z
                    .pow(ring.pivot)
                    .times(&float_of_mag(Mag::pow2(majorant.scale)));
                (&(&reference.value(&z) / &divisor) - value).abs()
            };
            (
                EDGE.iter()
                    .zip(&values)
                    .map(error)
                    .reduce(|a, b| a.max(&b))
                    .unwrap(),
                bound,
            )
        };
        rings
            .iter()
            .step_by(rings.len().div_ceil(7))
            .map(measure)
            .collect()
    })
}

const EDGE: [Complex<f64>; 4] = [
    Complex::new(1.0, 0.0),
    Complex::new(-1.0, 0.0),
    Complex::new(0.0, -1.0),
    Complex::new(0.75, -0.65),
];

fn value<A: Arithmetic>(expansion: &Expansion<A>, sector: usize, t: Complex<f64>) -> Precise {
    let ar = expansion.ar;
    let (mut terms, mut point, mut sum) = (vec![ar.zero(); expansion.terms], ar.zero(), ar.zero());
    expansion.gather_lanes(|_| sector, &mut terms);
    ar.splat(&mut point, &ar.wide(t, 0), 0);
    horner::value(ar, &terms, &point, &mut sum);
    Precise::of_wide(&ar.lane(&sum, A::LANES - 1))
}

/// Under `setting`, the whole bound holds, the bound without `term` does not, and `term` is within
/// `slack` bits of the true error somewhere.
fn assert_needed(setting: Setting, term: fn(&mut ErrorBound) -> &mut Mag, slack: i32) {
    // Positive coefficients leave no cancellation near the real axis.
    let f = Poly::new(
        (0..500)
            .map(|j| Real::from_f64_2exp(1.3, -j * j / 64).unwrap())
            .collect(),
        Vec::new(),
    )
    .unwrap();
    for instructions in InstructionSet::available() {
        let (mut needed, mut tight) = (false, false);
        for (error, mut bound) in errors(&f, setting, instructions) {
            assert!(
                error <= float_of_mag(bound.total()),
                "{error} is above {bound:?}"
            );
            let removed = std::mem::replace(term(&mut bound), Mag::ZERO);
            needed |= error > float_of_mag(bound.total());
            tight |= float_of_mag(removed) <= error << slack;
        }
        assert!(
            needed && tight,
            "{instructions:?}: needed {needed}, tight {tight}"
        );
    }
}

#[test]
fn the_bound_needs_the_dropped_monomials() {
    assert_needed(
        (Precision::DoubleDouble, 10, 80),
        |bound| &mut bound.dropped,
        11,
    );
}

#[test]
fn the_bound_needs_the_taylor_tail() {
    assert_needed(
        (Precision::DoubleDouble, 80, 20),
        |bound| &mut bound.tail,
        5,
    );
}

#[test]
fn the_bound_needs_the_rounding() {
    assert_needed((Precision::Double, 80, 80), |bound| &mut bound.rounding, 9);
    assert_needed(
        (Precision::DoubleDouble, 130, 130),
        |bound| &mut bound.rounding,
        18,
    );
    assert_needed(
        (Precision::Multi(Multi::with_unit(126)), 160, 160),
        |bound| &mut bound.rounding,
        18,
    );
}

/// The terms of some sectors in a class, and the bound on their rounding.
fn terms_of<A: Arithmetic>(expansion: &Expansion<A>, sectors: [usize; 2]) -> (Vec<Precise>, Mag) {
    let (ar, mut terms) = (expansion.ar, Vec::new());
    let mut packs = vec![ar.zero(); expansion.terms];
    for sector in sectors {
        expansion.gather(sector, 0, &mut packs);
        terms.extend(packs.iter().map(|pack| Precise::of_wide(&ar.lane(pack, 0))));
    }
    (terms, expansion.error.rounding)
}

#[test]
fn grids_keep_within_their_error_and_serve_only_where_it_is_negligible() {
    with_standard_environment(|| {
        let mut random = Random(6);
        // Equal coefficients make the largest sums, and roundings that all go one way.
        let equal = Poly::new(vec!["1/3".parse().unwrap(); 1500], Vec::new()).unwrap();
        let polys =
            [Shape::Hyperbolic, Shape::Flat].map(|shape| shape.poly(1500, false, &mut random));
        for (f, length) in polys.iter().chain([&equal, &equal]).zip([256, 32, 256, 8]) {
            let profile = Profile::new(f, 1).unwrap();
            let rings = sweep::around_roots(&profile.polygon, 24.0);
            let ring = rings.iter().max_by_key(|ring| ring.sectors).unwrap();
            let majorant = Majorant::new(&profile, ring, 62);
            let (coarse, modulus) = (majorant.truncation(ring, 62), ring.sectors / length);
            let expand = |precision, instructions, target| {
                let (truncation, class) = (
                    Truncation { target, ..coarse },
                    Class {
                        residue: 0,
                        modulus,
                    },
                );
                with_arithmetic!(precision, instructions, |ar| terms_of(
                    &Expansion::new(ar, &profile, ring, &majorant, truncation, class, Vec::new()),
                    [0, ring.sectors - 3 * modulus]
                ))
            };
            let precise = Precision::Multi(Multi::with_unit(190));
            let (truth, _) = expand(precise, InstructionSet::Scalar, Mag::ZERO);
            for instructions in InstructionSet::available() {
                let [(floating, least), (on_grid, bound)] = [Mag::ZERO, coarse.target]
                    .map(|target| expand(Precision::DoubleDouble, instructions, target));
                let distance = |a: &[Precise], b: &[Precise]| {
                    let distances = a.iter().zip(b).map(|(a, b)| (a - b).abs());
                    distances.fold(Float::new(53), |sum, distance| sum + distance)
                };
                // Both start from the same weights, so they differ by what the grid adds.
                let (added, share) = (distance(&on_grid, &floating), bound.sub_lower(least));
                assert!(distance(&on_grid, &truth) <= float_of_mag(bound));
                assert!(added <= float_of_mag(share) && float_of_mag(share) <= added << 20u32);
                assert!(share <= coarse.target.scale(-2));
            }
        }
    });
}

#[test]
fn the_bound_holds_on_every_shape_of_polygon() {
    let mut random = Random(2);
    for instructions in InstructionSet::available() {
        for shape in Shape::ALL {
            let f = shape.poly(1 + random.below(400), random.below(2) == 0, &mut random);
            for setting in [
                (Precision::Double, 42, 42),
                (Precision::Double, 9, 9),
                (Precision::DoubleDouble, 62, 62),
                (Precision::DoubleDouble, 92, 92),
                (Precision::Multi(Multi::with_unit(190)), 176, 176),
            ] {
                for (error, bound) in errors(&f, setting, instructions) {
                    assert!(
                        error <= float_of_mag(bound.total()),
                        "{shape:?} {setting:?}: {error} is above {bound:?}"
                    );
                    assert!(
                        bound.total() <= Mag::pow2(20 - setting.1 as i64),
                        "{shape:?} {setting:?}: {bound:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_majorant_encloses_the_sum_of_sizes() {
    with_standard_environment(|| {
        let mut random = Random(3);
        for shape in Shape::ALL {
            let f = shape.poly(150, false, &mut random);
            let (profile, reference) = (Profile::new(&f, 1).unwrap(), Reference::new(&f, BITS));
            let rings = sweep::whole_plane(&profile.polygon, sweep::Widths::HARDWARE, 30);
            for ring in rings[1..rings.len() - 1]
                .iter()
                .step_by(rings.len().div_ceil(40))
            {
                let majorant = Majorant::new(&profile, ring, 30);
                assert!(
                    majorant.dropped <= majorant.lower.scale(-30),
                    "{shape:?} {ring:?}"
                );
                for r in [*ring.moduli().start(), ring.gamma, *ring.moduli().end()] {
                    let z = Precise::new(1.0, 0.0).times(&float_of_mag(r));
                    let sum =
                        (reference.majorant(&z) / z.pow(ring.pivot).re) >> majorant.scale as isize;
                    assert!(
                        float_of_mag(majorant.lower) <= sum
                            && sum <= float_of_mag(majorant.upper + majorant.dropped)
                    );
                }
            }
        }
    });
}

#[test]
fn rings_tile_the_plane_with_work_linear_in_the_degree() {
    with_standard_environment(|| {
        for shape in Shape::ALL {
            let work = [500, 15_000].map(|degree| {
                let f = shape.poly(degree, true, &mut Random(4));
                let polygon = Profile::new(&f, 1).unwrap().polygon;
                let rings = sweep::whole_plane(&polygon, sweep::Widths::HARDWARE, 60);
                assert_eq!(
                    (rings[0].inner, rings[rings.len() - 1].outer),
                    (Mag::ZERO, Mag::INFINITY)
                );
                assert!(rings.windows(2).all(|pair| pair[0].outer == pair[1].inner));
                rings
                    .iter()
                    .map(|ring| ring.window(&polygon, 60).count() + ring.sectors)
                    .sum::<usize>()
                    / degree
            });
            assert!(
                work[1] <= 2 * work[0] && work[1] < 64,
                "{shape:?}: {work:?} for each coefficient"
            );
        }
    });
}

#[test]
fn a_few_sectors_of_a_large_ring_are_expanded_alone() {
    with_standard_environment(|| {
        let f = Shape::Hyperbolic.poly(20_000, false, &mut Random(5));
        let profile = Profile::new(&f, 1).unwrap();
        let ring = sweep::around_roots(&profile.polygon, 24.0)
            .into_iter()
            .max_by_key(|ring| ring.sectors)
            .unwrap();
        let majorant = Majorant::new(&profile, &ring, 90);
        let splitting = Splitting::new(&ring, &majorant, 50, Precision::Double);
        let cover = |wanted: &[usize]| splitting.cover(wanted);
        let (few, all) = (cover(&[77]), cover(&Class::needed(false).sectors(&ring)));
        assert_eq!((few.len(), ring.sectors / few[0].class.modulus), (1, 8));
        let real = cover(&Class::needed(true).sectors(&ring));
        assert!(all.len() <= 4 && real.len() == all.len().div_ceil(2));
        assert!(real[0].class.modulus >= 2);
    });
}
