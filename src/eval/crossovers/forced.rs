//! Each quasi-linear method on small inputs, against far more precise arithmetic.

use rug::Float;

use super::{Site, dense_poly};
use crate::arith::{Arithmetic, Multi, with_standard_environment};
use crate::eval::piece::Piece;
use crate::eval::tree::TreePiece;
use crate::oracle::{Precise, Random, Reference, Shape, float_of_mag, offset_in_radii};
use crate::piecewise::{Class, Expansion};
use crate::{Complex, Disc, Mag, Poly, Real};

/// Each disc of a sample holds the value, and meets the goal.
pub fn assert_values(f: &Poly, points: &[Complex<Real>], discs: &[Disc], bits: u64) {
    assert_eq!(points.len(), discs.len());
    let precision = bits as u32 + 400;
    let reference = Reference::new(f, precision);
    for (point, disc) in points.iter().zip(discs).step_by(points.len().div_ceil(12)) {
        let z = Precise::of_exact(Complex::new(&point.re, &point.im), precision);
        assert!(offset_in_radii(disc, &reference.value(&z)) <= 1.0);
        assert!(float_of_mag(disc.radius) << (bits as u32 + 1) <= reference.majorant(&z));
    }
}

/// A complex polynomial of each shape, and a ring in the midst of its roots.
fn sites(degree: usize, bits: u64, random: &mut Random) -> [(Poly, Site); 6] {
    Shape::ALL.map(|shape| {
        let f = shape.poly(degree, false, random);
        let polygon = crate::poly::Profile::new(&f, 1).unwrap().polygon;
        let site = Site::new(
            &f,
            bits,
            Mag::exp2(polygon.ties()[polygon.ties().len() / 2]),
        );
        (f, site)
    })
}

#[test]
fn trees_give_the_values_of_windows_and_sectors() {
    with_standard_environment(|| {
        let (mut random, mut cut_rings) = (Random(1), 0);
        for (f, site) in sites(400, 200, &mut random) {
            let Site {
                profile,
                ring,
                majorant,
                ar,
                ..
            } = &site;
            for count in [1, 7, 150] {
                let mut points = site.points(count, 1, &mut random);
                points.push(points[0].clone());
                let located = site.locate(&points);
                let discs = TreePiece::new(*ar, profile, ring, majorant).evaluate(&located);
                assert_values(&f, &points, &discs, 200);
                if ring.sectors > 0 {
                    assert_values(&f, &points, &site.first_sector().by_tree(&located), 200);
                    cut_rings += 1;
                }
            }
        }
        assert!(cut_rings >= 9);
    });
}

fn terms_of(expansion: &Expansion<Multi>, sector: usize) -> Vec<Precise> {
    let mut terms = vec![expansion.ar.zero(); expansion.terms];
    expansion.gather(sector, 0, &mut terms);
    terms.iter().map(Precise::of_wide).collect()
}

#[test]
fn giant_steps_give_the_terms_of_a_far_more_precise_fold() {
    with_standard_environment(|| {
        let mut random = Random(2);
        let long = Site::new(&dense_poly(2500, 64, &mut random), 100, Mag::ONE);
        let sites = sites(300, 150, &mut random).map(|(_, site)| site);
        for mut site in sites
            .into_iter()
            .chain([long])
            .filter(|site| site.ring.sectors > 0)
        {
            let ar = site.ar;
            for length in [1, 2, 16] {
                let modulus = site.ring.sectors / length;
                let class = Class {
                    residue: random.below(modulus),
                    modulus,
                };
                site.ar = Multi::with_unit(2 * ar.bits());
                let truth = site.expansion(class, false);
                site.ar = ar;
                let (giant, fold) = (site.expansion(class, true), site.expansion(class, false));
                assert!(giant.error.rounding <= fold.error.rounding.scale(1));
                for sector in (class.residue..site.ring.sectors).step_by(modulus) {
                    let pairs = terms_of(&giant, sector)
                        .into_iter()
                        .zip(terms_of(&truth, sector));
                    let error = pairs.fold(Float::new(53), |sum, (a, b)| sum + (&a - &b).abs());
                    let bound = float_of_mag(giant.error.rounding);
                    assert!(
                        error <= bound && bound <= error << 24u32,
                        "{length} sectors"
                    );
                }
            }
        }
    });
}
