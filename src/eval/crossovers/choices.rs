//! Each method is chosen on its own side of its crossover, and public calls hold on both sides.

use super::forced::assert_values;
use super::{Site, dense_poly};
use crate::arith::{Multi, with_standard_environment};
use crate::eval::plan::Plan;
use crate::eval::sector::tree_pays;
use crate::oracle::{Random, goal};
use crate::{Mag, evaluate};

#[test]
fn a_sector_takes_a_tree_for_many_bits_and_points() {
    let pays = |bits, terms, points| tree_pays(Multi::with_unit(bits), terms, points);
    assert!(pays(10_000, 2000, 1024));
    assert!(!pays(10_000, 2000, 8) && !pays(300, 120, 1024));
}

#[test]
fn a_long_window_takes_giant_steps_for_few_sectors() {
    with_standard_environment(|| {
        let site = Site::new(&dense_poly(10_000, 32, &mut Random(1)), 1000, Mag::ONE);
        assert!(site.steps(1).pays(site.ar));
        assert!(!site.steps(site.ring.sectors).pays(site.ar));
    });
}

#[test]
fn a_window_takes_a_tree_for_long_coefficients_and_many_points() {
    let (bits, mut random) = (10_000, Random(2));
    for (coeff_bits, count, tree) in [(bits, 500, true), (bits, 9, false), (32, 50, false)] {
        with_standard_environment(|| {
            let f = dense_poly(500, coeff_bits, &mut random);
            let site = Site::new(&f, bits, Mag::ONE);
            let points = site.points(count, 1, &mut random);
            let plan = Plan::new(
                &site.profile,
                &site.plane,
                &site.ring,
                &site.locate(&points),
            );
            assert_eq!(
                plan.tree.is_some(),
                tree,
                "{coeff_bits} bits, {count} points"
            );
            let values = evaluate(&f, &points, &goal(Some(bits))).unwrap();
            assert_values(&f, &points, values.as_slice(), bits);
        });
    }
}
