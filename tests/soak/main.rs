//! Seeded polynomials of mixed kinds, each checked in arithmetic that owes nothing to the library.
//!
//! `PWPOLY_SOAK=FIRST..END` chooses the seeds.

mod cases;
mod check;
mod exact;

use std::panic::catch_unwind;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;

use cases::Case;

#[test]
fn no_disc_is_false_and_every_run_ends() {
    let seeds = std::env::var("PWPOLY_SOAK").unwrap_or("0..2000".into());
    let (first, end) = seeds.split_once("..").expect("PWPOLY_SOAK is FIRST..END");
    let (first, end): (u64, u64) = (first.parse().unwrap(), end.parse().unwrap());
    let (next, discs) = (AtomicU64::new(first), AtomicU64::new(0));
    let work = || {
        let seeds = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let fails = |&seed: &u64| {
            let checked = catch_unwind(|| check::solve_and_check(&Case::new(seed)));
            checked
                .map(|count| discs.fetch_add(count as u64, Ordering::Relaxed))
                .is_err()
        };
        seeds
            .take_while(|&seed| seed < end)
            .filter(fails)
            .take(10)
            .collect::<Vec<_>>()
    };
    let failures: Vec<u64> = thread::scope(|scope| {
        let cores = 0..thread::available_parallelism().unwrap().get();
        let workers: Vec<_> = cores.map(|_| scope.spawn(work)).collect();
        workers
            .into_iter()
            .flat_map(|worker| worker.join().unwrap())
            .collect()
    });
    assert!(failures.is_empty(), "these seeds fail: {failures:?}");
    println!(
        "{} polynomials, {} discs proved again",
        end - first,
        discs.into_inner()
    );
}

/// In each, a cluster shows before all its nodes have come.
#[test]
fn a_cluster_waits_for_all_its_nodes() {
    for seed in [
        28563, 134511, 176310, 231990, 236114, 357093, 488340, 488571, 489571, 615714, 154239,
        218211, 218348, 240306, 265353, 329199, 647622, 716730, 785739, 793713,
    ] {
        check::solve_and_check(&Case::new(seed));
    }
}

#[test]
fn the_checks_refuse_a_disc_that_is_moved() {
    for seed in 0..60 {
        let case = Case::new(seed);
        let roots = pwpoly::find_roots(&case.f, &case.options).unwrap();
        for mut disc in check::discs(&roots, false)
            .into_iter()
            .filter(|disc| disc.radius != 0)
            .take(1)
        {
            assert!(check::holds(&case, &disc));
            disc.centre.re += disc.radius.clone() * 3;
            assert!(!check::holds(&case, &disc), "seed {seed}");
        }
    }
}
