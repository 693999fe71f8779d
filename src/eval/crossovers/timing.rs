//! The measurements behind `arith/cost.rs`. Each prints the milliseconds of processor time that
//! rival methods take, and after a slash what the model expects.

use std::hint::black_box;

use super::{Site, dense_poly};
use crate::Mag;
use crate::arith::{Arithmetic, Multi, with_standard_environment};
use crate::eval::piece::Piece;
use crate::eval::splitting::SplittingPiece;
use crate::eval::tree::TreePiece;
use crate::oracle::Random;

#[allow(unsafe_code)]
fn thread_milliseconds() -> f64 {
    let mut now = libc::timespec {
        tv_sec: 0,
        tv_nsec: 0,
    };
    // SAFETY: the pointer is valid.
    unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut now) };
    now.tv_sec as f64 * 1e3 + now.tv_nsec as f64 / 1e6
}

/// The time of `work` times `repeats`, against `cost` steps of the fold.
fn timed<T>(ar: Multi, cost: f64, repeats: f64, work: impl FnOnce() -> T) -> String {
    let start = thread_milliseconds();
    black_box(work());
    let measured = (thread_milliseconds() - start) * repeats;
    format!("{measured:.0} / {:.0}", cost * ar.step_time() / 1e6)
}

/// A rival whose time is linear in the points is timed on this many.
const SAMPLE: usize = 16;

#[test]
#[ignore = "a measurement"]
fn arithmetic() {
    println!("| Bits | 10^6 steps of the fold | 10^6 products |");
    for bits in [126, 300, 1000, 3000, 10_000, 30_000, 100_000] {
        let ar = Multi::with_unit(bits);
        let y = ar.root_of_unity(7).value;
        let (mut x, mut sum, count) = (y.clone(), y.clone(), 20_000_000 / bits);
        let (repeats, factor) = (
            1e6 / count as f64,
            crate::arith::Lanes::from_fn(ar.simd(), |_| 1.000_01),
        );
        let steps = timed(ar, 1e6, repeats, || {
            for _ in 0..count {
                ar.add(&mut sum, &x);
                ar.mul_doubles(&mut x, factor);
            }
        });
        let products = timed(ar, 1e6 * ar.product_cost(), repeats, || {
            (0..count).for_each(|_| ar.mul_add(&mut x, &y, &sum));
        });
        println!("| {bits} | {steps} | {products} |");
    }
}

#[test]
#[ignore = "a measurement"]
fn sector() {
    println!("| Bits | Terms | Points | Horner | Tree |");
    with_standard_environment(|| {
        let mut random = Random(1);
        for (bits, counts) in [(1000, [64, 256]), (3000, [128, 600]), (10_000, [64, 512])] {
            let site = Site::new(
                &dense_poly(bits.max(4000) as usize / 2 + 10, 32, &mut random),
                bits,
                Mag::ONE,
            );
            let (ar, terms, piece) = (site.ar, site.truncation().terms, site.first_sector());
            for count in counts {
                let points = site.points(count, 1, &mut random);
                let points = site.locate(&points);
                let cost = (terms * count) as f64 * ar.product_cost();
                let horner = timed(ar, cost, (count / SAMPLE) as f64, || {
                    piece.by_horner(&points[..SAMPLE])
                });
                let tree = timed(ar, ar.multipoint_cost(terms, count), 1.0, || {
                    piece.by_tree(&points)
                });
                println!("| {bits} | {terms} | {count} | {horner} | {tree} |");
            }
        }
    });
}

#[test]
#[ignore = "a measurement"]
fn window() {
    println!("| Bits | Bits of a coefficient | Terms | Points | Splitting | Tree |");
    with_standard_environment(|| {
        let mut random = Random(2);
        for (bits, degree, count) in [
            (300, 4000, 1024),
            (1000, 1600, 1024),
            (3000, 1600, 256),
            (10_000, 1000, 256),
            (30_000, 300, 128),
        ] {
            for coeff_bits in [32, bits] {
                let site = Site::new(&dense_poly(degree, coeff_bits, &mut random), bits, Mag::ONE);
                let Site {
                    profile,
                    ring,
                    majorant,
                    ar,
                    ..
                } = &site;
                let points = site.points(count, ring.sectors.max(1), &mut random);
                let (ar, points) = (*ar, site.locate(&points));
                let piece = SplittingPiece::new(ar, profile, ring, majorant);
                let cost = SplittingPiece::costs(ar, profile, ring, majorant).1 * count as f64;
                let splitting = timed(ar, cost, (count / SAMPLE) as f64, || {
                    piece.evaluate(&points[..SAMPLE])
                });
                let tree = timed(ar, TreePiece::cost(ar, ring, majorant, count), 1.0, || {
                    TreePiece::new(ar, profile, ring, majorant).evaluate(&points)
                });
                let terms = majorant.length();
                println!("| {bits} | {coeff_bits} | {terms} | {count} | {splitting} | {tree} |");
            }
        }
    });
}

#[test]
#[ignore = "a measurement"]
fn expansion() {
    println!("| Bits | Window | Terms | Sectors | Fold | Giant steps |");
    with_standard_environment(|| {
        let cases = [
            (100, 10_000),
            (300, 1000),
            (300, 30_000),
            (1000, 1000),
            (1000, 30_000),
        ];
        for (bits, degree) in cases {
            let site = Site::new(&dense_poly(degree, 32, &mut Random(3)), bits, Mag::ONE);
            let (ar, window, terms) = (site.ar, site.majorant.length(), site.truncation().terms);
            for length in [1, 2, 8] {
                // Both methods also pay for the weights.
                let weights = window as f64 * 2.0 * ar.product_cost();
                let costs = [
                    (false, (window * terms) as f64),
                    (true, site.steps(length).cost(ar)),
                ];
                let [fold, giant] = costs.map(|(giant, cost)| {
                    timed(ar, cost + weights, 1.0, || {
                        site.expansion(site.class(length), giant)
                    })
                });
                println!("| {bits} | {window} | {terms} | {length} | {fold} | {giant} |");
            }
        }
    });
}
