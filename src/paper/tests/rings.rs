//! Algorithm 1 and the ring lemma.

use rug::Float;
use rug::ops::Pow;

use super::{polys, sparse};
use crate::arith::with_standard_environment;
use crate::oracle::{Random, Reference, float_of_mag};
use crate::piecewise::paper_sweep::{Step, steps};
use crate::poly::Profile;
use crate::{Mag, Poly};

/// Two more bits of depth make up for the polygon's integer heights.
fn algorithm_1(f: &Poly, m: u32, c: f64) -> Vec<Step> {
    let polygon = Profile::new(f, 1).unwrap().polygon;
    steps(&polygon, f64::from(m + 2), c * f64::from(m))
}

fn delta(step: &Step) -> usize {
    step.window.end() - step.window.start()
}

fn for_each_sweep(check: impl Fn(&Poly, u32, f64, &[Step])) {
    with_standard_environment(|| {
        let mut random = Random(1);
        for f in [4, 37, 150]
            .into_iter()
            .flat_map(|degree| polys(degree, &mut random))
        {
            for (m, c) in [(4, 1.0), (30, 1.0), (200, 1.0), (53, 0.4), (53, 3.5)] {
                check(&f, m, c, &algorithm_1(&f, m, c));
            }
        }
    });
}

/// The largest monomial outside the window at `|z| = r`, divided by the largest of all.
fn largest_dropped(f: &Reference, step: &Step, r: Mag) -> Float {
    let (r, mut all, mut dropped) = (float_of_mag(r), Float::new(64), Float::new(64));
    for (power, term) in f.0.iter().enumerate() {
        let size = term.abs() * Float::with_val(64, (&r).pow(power as u32));
        if !step.window.contains(&power) {
            dropped = dropped.max(&size);
        }
        all = all.max(&size);
    }
    dropped / all
}

#[test]
fn ring_lemma_i_rings_cover_the_plane_and_grow_by_cm_bits() {
    for_each_sweep(|_, m, c, steps| {
        assert_eq!(
            (steps[0].inner, steps[steps.len() - 1].outer),
            (Mag::ZERO, Mag::INFINITY)
        );
        assert!(steps.windows(2).all(|pair| pair[0].outer == pair[1].inner));
        assert!(steps.iter().all(|step| step.inner < step.outer));
        for step in steps.iter().filter(|step| delta(step) > 0) {
            let grown = (step.outer / step.inner).log2() * delta(step) as f64 / (c * f64::from(m));
            assert!((0.5 - 1e-12..1.0).contains(&grown), "{step:?}: {grown}");
        }
    });
}

#[test]
fn ring_lemma_ii_windows_add_up_to_a_multiple_of_the_degree() {
    for_each_sweep(|f, _, c, steps| {
        let total: usize = steps.iter().map(|step| delta(step) + 1).sum();
        let degree = f.degree().unwrap() as f64;
        assert!(total as f64 <= (33.0 + 32.0 / c) * degree + 1.0, "{total}");
    });
}

/// Summing over the `d - δ` dropped monomials gives the lemma's bound, for any direction of `z`.
#[test]
fn ring_lemma_iii_dropped_monomials_are_m_bits_below_the_largest() {
    for_each_sweep(|f, m, _, steps| {
        let reference = Reference::new(f, 64);
        // The ratio is monotone in |z| on either side of the window, so the edges are the worst.
        for step in steps {
            for r in [step.inner, step.outer]
                .into_iter()
                .filter(|r| r.is_finite() && !r.is_zero())
            {
                assert!(largest_dropped(&reference, step, r) << m <= 1, "{step:?}");
            }
        }
    });
}

#[test]
fn the_printed_end_of_the_sweep_comes_too_early() {
    // For 1 + z it is at |z| = 2^-m, where it would leave out the term 1.
    let f = sparse(&[(0, 1.0, 0), (1, 1.0, 0)]);
    let last = algorithm_1(&f, 10, 1.0).pop().unwrap();
    assert!(last.window == (1..=1) && last.inner >= Mag::pow2(10));
    assert_eq!(
        largest_dropped(&Reference::new(&f, 64), &last, Mag::pow2(-10)),
        1
    );
}

#[test]
fn the_ring_width_must_also_enter_the_choice_of_the_window() {
    // For 1 + z + 2^-15 z², the second ring at c = 1 keeps 1 + z. Stretched to c = 7/2 it would
    // reach where the third term is less than m bits down.
    let f = sparse(&[(0, 1.0, 0), (1, 1.0, 0), (2, 1.0, -15)]);
    let step = &algorithm_1(&f, 10, 1.0)[1];
    assert_eq!(step.window, 0..=1);
    let stretched = step.inner * Mag::exp2(3.5 * 10.0 / 2.0);
    assert!(largest_dropped(&Reference::new(&f, 64), step, stretched) << 10u32 > 1);
}

#[test]
fn the_bound_on_the_sectors_of_a_ring_lacks_a_factor_2_pi() {
    let sectors = |step: &Step| {
        let ratio = (step.outer / step.inner).to_f64();
        (std::f64::consts::TAU * (ratio + 1.0) / (1.5 * (ratio - 1.0))).ceil()
    };
    let steps = algorithm_1(&sparse(&[(0, -1.0, 0), (1000, 1.0, 0)]), 10, 1.0);
    let widest = steps.iter().find(|step| delta(step) == 1000).unwrap();
    // Above δ, so that the paper's m' is zero, and four times the printed bound.
    assert!(sectors(widest) > 4.0 * (3.0 * 1000.0 / 10.0 + 2.0));

    for_each_sweep(|_, m, c, steps| {
        for step in steps.iter().filter(|step| delta(step) > 0) {
            let bound = 1.0 + 3.0 * delta(step) as f64 / (c * f64::from(m));
            assert!(sectors(step) <= std::f64::consts::TAU * bound + 1.0);
        }
    });
}
