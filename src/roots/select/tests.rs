//! The fast route against the complete answer, and its proofs one by one.

use super::cover::Cover;
use super::winding::{Claim, confirm};
use super::*;
use crate::arith::{Arithmetic, Precision, Wide, WideDd, with_arithmetic};
use crate::oracle::{Random, Shape, goal, on_each_instruction_set};
use crate::piecewise::{Expansion, Ring};
use crate::poly::Profile;
use crate::region::Position;
use crate::roots::areas::{Level, Patch, areas, expand};
use crate::roots::chart::all_rings;
use crate::roots::dominance::gaps_are_empty;
use crate::roots::sectors::{Care, solve_discs};
use crate::{Complex, Disc, Mag, Membership, Real, count_roots, find_roots};

fn within(region: &Region, mut options: Options) -> Options {
    options.set_region(Some(region.clone()));
    options
}

fn disc_around(z: &WideDd, radius: Mag) -> Region {
    let centre = z.to_dyadic(0).map(|x| Real::from_dyadic(x).unwrap());
    Region::disc(centre, Real::from_mag(radius).unwrap()).unwrap()
}

/// Whether a root that is on no boundary but the real axis is in the region.
fn holds(region: &Region, disc: &Disc) -> bool {
    (region.constraints().iter()).all(|constraint| match constraint.curve.locate(disc) {
        Position::Sign(sign) => constraint.admits(sign),
        _ => constraint.is_real_axis(),
    })
}

/// Checks the selection against all roots. Returns whether the fast route gave it.
fn agrees(f: &Poly, all: &Roots, region: &Region, options: Options) -> bool {
    let survey = Survey::new(f, Start::Nothing, region, &options).unwrap();
    let options = within(region, options);
    let selected = find_roots(f, &options).unwrap();
    assert_eq!(selected.shortfall(), None);
    let expected: Vec<&Root> = (all.as_slice().iter())
        .filter(|root| holds(region, &root.disc))
        .collect();
    assert_eq!(selected.as_slice().len(), expected.len());
    for root in &expected {
        let meets =
            |other: &Root| root.disc.distance(&other.disc) <= root.disc.radius + other.disc.radius;
        assert!(selected.as_slice().iter().any(meets));
    }
    let bits = options.root_bits().unwrap_or(0);
    assert!(
        selected
            .as_slice()
            .iter()
            .all(|root| root.disc.is_accurate(bits))
    );
    assert_eq!(count_roots(f, &options).unwrap(), selected.count());
    2 * survey.roots.len() < all.as_slice().len()
}

#[test]
fn small_regions_skip_most_roots_and_miss_none() {
    let mut random = Random(1);
    for (shape, is_real) in Shape::ALL
        .into_iter()
        .flat_map(|shape| [(shape, true), (shape, false)])
    {
        let f = shape.poly(
            if shape == Shape::Steep { 100 } else { 600 },
            is_real,
            &mut random,
        );
        let all = find_roots(&f, &goal(Some(60))).unwrap();
        for bits in [None, Some(53), Some(150)] {
            let root = &all.as_slice()[random.below(all.as_slice().len())];
            let z = WideDd::from_dyadic(&root.disc.centre);
            let region = disc_around(&z, z.mag().scale(-2 - random.below(8) as i64));
            assert!(agrees(&f, &all, &region, goal(bits)), "{shape:?} {bits:?}");
        }
        let is_fast = agrees(&f, &all, &Region::real_axis(), goal(Some(53)));
        assert!(is_fast || shape == Shape::Steep, "{shape:?}");
    }
}

#[test]
fn large_regions_take_the_general_route() {
    let f = Shape::Hyperbolic.poly(300, false, &mut Random(2));
    let all = find_roots(&f, &goal(None)).unwrap();
    let region = Region::half_plane(1.into(), 2.into(), 1.into()).unwrap();
    assert!(!agrees(&f, &all, &region, goal(Some(100))));
}

#[test]
fn a_line_or_a_speck_takes_few_sectors() {
    let f = Shape::Hyperbolic.poly(20_000, true, &mut Random(3));
    let profile = Profile::new(&f, 1).unwrap();
    let on_circle = WideDd::from_doubles(Complex::new(0.6, 0.8), 0);
    let speck = disc_around(&on_circle, Mag::pow2(-11));
    for region in [Region::real_axis(), speck] {
        let Cover { rings, patches } = Cover::new(&profile, &region).unwrap();
        let all: usize = rings.iter().map(|ring| ring.sectors).sum();
        let taken: usize = patches.iter().map(|patch| patch.sectors.len()).sum();
        assert!(taken > 0 && 200 * taken < all, "{taken} of {all}");
    }
}

/// The polygon of `(z - w)(z^200 - 1)`, and so its rings, are the same for all `1/2 < |w| < 1`.
#[test]
fn a_root_at_the_corner_of_four_cells_is_found_once() {
    let with_root = |w: Complex<f64>| {
        let part = |w: f64, one: f64| {
            let terms = [vec![w, -one], vec![0.0; 198], vec![-w, one]].concat();
            terms.iter().map(|&x| Real::from_f64(x).unwrap()).collect()
        };
        Poly::new(part(w.re, 1.0), part(w.im, 0.0)).unwrap()
    };
    let rings = all_rings(&Profile::new(&with_root(Complex::new(0.75, 0.0)), 1).unwrap());
    let inside = |ring: &&Ring| (0.51..0.95).contains(&ring.outer.to_f64());
    let mut corners = 0;
    for (k, ring) in rings.iter().filter(inside).enumerate() {
        let (sin, cos) = (std::f64::consts::TAU * k as f64 / ring.sectors as f64).sin_cos();
        for nudge in [0.0, 1e-15, -1e-15, 1e-7, -1e-7] {
            let w = Complex::new(cos, sin + nudge).times(ring.outer.to_f64() + nudge);
            let region = disc_around(&WideDd::from_doubles(w, 0), Mag::pow2(-70));
            let roots = local::search(&with_root(w), &region, &goal(Some(53))).unwrap();
            let is_w = |root: &&Root| {
                let z = WideDd::from_dyadic(&root.disc.centre);
                z.add(&WideDd::from_doubles(-w, 0)).mag() <= root.disc.radius
            };
            assert_eq!(roots.iter().filter(is_w).count(), 1);
        }
        corners += 1;
    }
    assert!(corners >= 3);
}

/// The boundary passes a root at `2^-120` of its modulus, on either side.
#[test]
fn a_root_next_to_the_boundary_gets_its_side() {
    let f = Shape::Flat.poly(400, false, &mut Random(4));
    let all = find_roots(&f, &goal(Some(200))).unwrap();
    let centre = (all.as_slice()[123].disc.centre).map(|x| Real::from_dyadic(x).unwrap());
    let mut counts = Vec::new();
    for side in [-1, 1] {
        let mut shifted = centre.clone();
        let re = shifted.re.to_rational().unwrap() + 1 + (rug::Rational::from(side) >> 120);
        shifted.re = Real::from_scaled(re, 0, 0).unwrap();
        let region = Region::disc(shifted, 1.into()).unwrap();
        assert!(agrees(&f, &all, &region, goal(Some(53))));
        counts.push(
            count_roots(&f, &within(&region, goal(None)))
                .unwrap()
                .inside(),
        );
    }
    assert_eq!(counts[0], counts[1] + 1);
}

/// The numbers of sectors that are confirmed, and of those that then refuse a poorer claim.
fn withhold<A: Arithmetic>(expansion: &Expansion<A>, ring: &Ring, sectors: &[usize]) -> [usize; 2] {
    let mut tally = [0, 0];
    for (&sector, roots) in sectors
        .iter()
        .zip(solve_discs(expansion, ring, sectors, Care::Careful))
    {
        let accepts = |roots: Vec<Root>| confirm(expansion, ring, &[Claim { sector, roots }])[0];
        assert!(accepts(roots.clone()));
        tally[0] += 1;
        let is_in_cell = |root: &Root| {
            let z = WideDd::from_dyadic(&root.disc.centre);
            (ring.inner..=ring.outer).contains(&z.mag())
                && ring.sector_towards(z.mantissa()) == sector
        };
        if let Some(position) = roots.iter().position(is_in_cell) {
            let mut others = roots.clone();
            others.remove(position);
            assert!(!accepts(others.clone()));
            // Nor does a root count twice.
            others.extend(others.first().cloned());
            assert!(!accepts(others));
            tally[1] += 1;
        }
    }
    tally
}

#[test]
fn the_count_refuses_a_claim_that_lacks_a_root() {
    let f = Shape::Elliptic.poly(200, false, &mut Random(6));
    let profile = Profile::new(&f, 1).unwrap();
    let rings = all_rings(&profile);
    let patch = |(index, ring): (usize, &Ring)| Patch {
        ring: index,
        sectors: crate::piecewise::Class::needed(true).sectors(ring),
    };
    let patches: Vec<Patch> = rings.iter().enumerate().map(patch).collect();
    for options in on_each_instruction_set(None) {
        for level in [Precision::Double, Precision::DoubleDouble].map(Level::full) {
            let tallies = with_arithmetic!(level.precision, options.instructions, |ar| expand(
                ar,
                &profile,
                &options,
                &rings,
                &areas(&patches),
                level,
                withhold
            ));
            let refusals: usize = tallies.iter().flatten().map(|(_, tally)| tally[1]).sum();
            assert!(refusals > 50, "{refusals}");
        }
    }
}

#[test]
fn a_gap_that_holds_a_root_is_not_called_empty() {
    let f = Shape::Steep.poly(12, true, &mut Random(7));
    let profile = Profile::new(&f, 1).unwrap();
    let rings = all_rings(&profile);
    assert!(gaps_are_empty(&profile, &rings));
    for root in find_roots(&f, &goal(None)).unwrap().as_slice() {
        let modulus = root.disc.modulus();
        let keep = |chosen: &dyn Fn(&Ring) -> bool| -> Vec<Ring> {
            rings.iter().filter(|ring| chosen(ring)).cloned().collect()
        };
        assert!(!gaps_are_empty(
            &profile,
            &keep(&|ring| ring.outer < modulus)
        ));
        assert!(!gaps_are_empty(
            &profile,
            &keep(&|ring| ring.inner > modulus)
        ));
        assert!(!gaps_are_empty(
            &profile,
            &keep(&|ring| !(ring.inner..=ring.outer).contains(&modulus))
        ));
    }
}

#[test]
fn cells_lie_within_the_least_circle() {
    for shape in Shape::ALL {
        let profile = Profile::new(&shape.poly(300, true, &mut Random(8)), 1).unwrap();
        for ring in all_rings(&profile) {
            let reach = ring.reach_of_cells(1).to_f64();
            let (sin, cos) = (std::f64::consts::PI / ring.sectors as f64).sin_cos();
            for edge in [ring.inner, ring.outer].map(|edge| (edge / ring.gamma).to_f64()) {
                assert!((edge * cos - 1.0).hypot(edge * sin) < reach);
            }
            assert!(reach < 0.96 * ring.rho);
        }
    }
}

#[test]
fn each_disc_of_an_answer_is_classified() {
    let classify = |pol: &str, region: Region| {
        let f = crate::format::read_pol(pol.as_bytes()).unwrap();
        let all = find_roots(&f, &goal(Some(53))).unwrap();
        all.classify(&within(&region, goal(None))).unwrap()
    };
    let from = |re: &str| Region::rectangle([re.parse().ok(), None], [None, None]).unwrap();
    let (inside, undecided) = (Some(Membership::Inside), Some(Membership::Undecided));

    // z (z + 1) (z - 1/3)², with a root on the boundary or just beside it.
    let f = "dri 0 4 0 1 -5 3 9";
    assert_eq!(classify(f, from("0")), [None, inside, inside]);
    assert_eq!(classify(f, from("1/3")), [None, None, inside]);
    let beside = from("0.3333333333333333333333333333333333333334");
    assert_eq!(classify(f, beside), [None; 3]);
    assert_eq!(classify("dri 0 2 1 -1 1", from("1/2")), [undecided; 2]);

    // The roots 1 ± 10^-100 i may share a disc, but neither is in both half-planes.
    let pair = format!("drf 0 2 1.{}1 -2 1", "0".repeat(199));
    let upper = Region::rectangle([None, None], [Some(Real::ZERO), None]).unwrap();
    let verdicts = classify(&pair, upper);
    assert!(verdicts == [undecided] || verdicts == [None, inside]);
    assert!(
        classify(&pair, Region::real_axis())
            .iter()
            .all(Option::is_none)
    );
}
