//! Every method, stopped at checkpoints from its first to its last, gives a true answer.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use crate::arith::with_standard_environment;
use crate::format::{Reading, read_polynomial};
use crate::oracle::{Random, Shape, goal};
use crate::*;

fn parsed(text: &str) -> Poly {
    read_polynomial(text.as_bytes(), &Reading::default(), &Options::default())
        .unwrap()
        .0
}

/// Options that cancel at this checkpoint, and the number of those that are passed.
fn stopping_at(checkpoint: usize, options: &Options) -> (Options, Arc<AtomicUsize>) {
    let (mut options, passed) = (options.clone(), Arc::new(AtomicUsize::new(0)));
    let counter = passed.clone();
    options.set_progress(move |progress| {
        assert!((0.0..=1.0).contains(&progress.fraction()) && !progress.stage().is_empty());
        match counter.fetch_add(1, Ordering::Relaxed) < checkpoint {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        }
    });
    options.control.reporter.as_mut().unwrap().pause = Duration::ZERO;
    (options, passed)
}

/// The whole result of `work`, and its results when it is stopped.
pub fn runs<T>(options: &Options, work: impl Fn(&Options) -> T) -> (T, Vec<T>) {
    const STOPS: usize = 7;
    let (watching, passed) = stopping_at(usize::MAX, options);
    let (whole, total) = (work(&watching), passed.load(Ordering::Relaxed));
    let stopped = (0..STOPS).map(|k| work(&stopping_at(k * total / STOPS, options).0));
    (whole, stopped.collect())
}

/// Whether the discs have a point in common. With the clearance, that is so if they share a root.
fn meet(a: &Disc, b: &Disc) -> bool {
    with_standard_environment(|| a.distance(b) <= a.radius + b.radius)
}

/// Returns the most roots that a partial answer has.
fn assert_stops_truly(f: &Poly, options: &Options) -> usize {
    let (whole, stopped) = runs(options, |options| find_roots(f, options).unwrap());
    assert_eq!(whole.as_slice(), find_roots(f, options).unwrap().as_slice());
    let mut finer = options.without_selection();
    finer.set_isolate(true);
    let all = find_roots(f, &finer).unwrap();
    assert_eq!(stopped[0].cause(), Some(Cause::Cancelled));
    let mut most = 0;
    for part in &stopped {
        for root in part
            .as_slice()
            .iter()
            .step_by(part.as_slice().len() / 40 + 1)
        {
            let within = all
                .as_slice()
                .iter()
                .filter(|other| meet(&root.disc, &other.disc));
            assert_eq!(within.map(|other| other.count).sum::<usize>(), root.count);
        }
        let (count, truth) = (part.count(), whole.count().inside());
        assert!((count.inside()..=count.inside() + count.undecided()).contains(&truth));
        if part.cause() == whole.cause() {
            assert_eq!(count.inside(), truth);
        } else {
            assert_eq!(part.cause(), Some(Cause::Cancelled));
            assert!(
                part.shortfall()
                    .unwrap()
                    .ends_with("when the work was cancelled")
            );
            most = most.max(count.inside());
        }
    }
    most
}

#[test]
fn a_stop_keeps_the_sectors_that_are_done() {
    let f = Shape::Flat.poly(3000, true, &mut Random(1));
    for threads in [1, 2] {
        let mut options = goal(Some(53));
        options.set_threads(threads);
        // With two threads, the scheduler decides which checkpoints the calling one passes.
        assert!(assert_stops_truly(&f, &options) > 0 || threads > 1);
    }
}

#[test]
fn a_stop_in_refinement_keeps_the_coarse_discs() {
    let f = Shape::Hyperbolic.poly(60, false, &mut Random(2));
    assert_eq!(assert_stops_truly(&f, &goal(Some(2000))), 60);

    let (coarse, cancel) = (find_roots(&f, &goal(Some(40))).unwrap(), Cancel::default());
    let mut options = goal(Some(2000));
    options.set_cancel(Some(cancel.clone()));
    cancel.request();
    assert_eq!(
        coarse.refine(&options).unwrap().as_slice(),
        coarse.as_slice()
    );
    cancel.reset();
    assert_eq!(coarse.refine(&options).unwrap().cause(), None);
}

#[test]
fn hard_input_stops_truly() {
    let wilkinson: String = (1..=60).map(|k| format!("(x - {k})")).collect();
    for text in [
        &wilkinson,
        "(x - 1/3)^4 (x^2 - 2)^3 (x^30 + x + 1)",
        "(x^40 + x + 3)((3x - 1)^3 - 1e-200)",
        "x^600 - 3x^300 + 1",
        "Degree=40; Chebyshev; Sparse; Real; 40 1 3 1/2",
        "Degree=3; Secular; Real; 1 1 2 2 3 3",
        "uri 0 127",
    ] {
        for bits in [None, Some(200)] {
            assert_stops_truly(&parsed(text), &goal(bits));
        }
    }
}

#[test]
fn selections_and_balls_stop_truly() {
    let f = Shape::Hyperbolic.poly(900, true, &mut Random(3));
    let disc = |re: &str, radius: &str| {
        Region::disc(
            Complex::new(re.parse().unwrap(), Real::ZERO),
            radius.parse().unwrap(),
        )
        .ok()
    };
    for (f, region, real) in [
        (&f, disc("1", "0.05"), false),
        (&f, None, true),
        (
            &parsed("(x^2 + x + 1)(x - 1)(x^20 + 3x + 1)"),
            disc("0", "1"),
            false,
        ),
    ] {
        let mut options = goal(Some(150));
        options.set_region(region);
        options.set_real(real);
        assert_stops_truly(f, &options);
    }
    let balls = f.widened(Mag::ZERO, Mag::pow2(-40)).unwrap();
    let (_, stopped) = runs(&goal(None), |options| find_roots(&balls, options).unwrap());
    // A disc for the centre alone would be far smaller.
    let is_wide = |root: &Root| !root.disc.is_accurate(52);
    assert!(
        stopped
            .iter()
            .all(|roots| roots.as_slice().iter().all(is_wide))
    );
}

#[test]
fn values_that_are_not_reached_are_unknown() {
    let mut random = Random(4);
    let mut point = || random.complex().map(|&x| Real::from_f64(x).unwrap());
    let points: Vec<_> = (0..2500).map(|_| point()).collect();
    for (degree, bits, relative) in [(5, 53, false), (700, 53, false), (100, 90, true)] {
        let (f, mut options) = (
            Shape::Elliptic.poly(degree, true, &mut Random(5)),
            goal(Some(bits)),
        );
        options.set_relative(relative);
        let approx = Approx::new(&f, &options).unwrap();
        for (whole, stopped) in [
            runs(&options, |options| evaluate(&f, &points, options).unwrap()),
            runs(&options, |options| {
                approx.evaluate(&points, options).unwrap()
            }),
        ] {
            let is_known = |status: &ValueStatus| *status != ValueStatus::Unknown;
            let known =
                |values: &Values| values.statuses().iter().copied().filter(is_known).count();
            assert!(
                stopped
                    .iter()
                    .any(|part| (1..points.len()).contains(&known(part)))
            );
            for part in stopped {
                assert!(known(&part) == points.len() || part.cause() == Some(Cause::Cancelled));
                for ((disc, status), truth) in part
                    .as_slice()
                    .iter()
                    .zip(part.statuses())
                    .zip(whole.as_slice())
                {
                    assert!(meet(disc, truth) && disc.radius.is_finite() == is_known(status));
                }
            }
        }
    }
}

#[test]
fn a_call_with_no_partial_answer_gives_an_error() {
    let (f, mut options) = (parsed("x^200 + x + 1"), goal(Some(53)));
    let roots = find_roots(&f, &options).unwrap();
    options.set_time_limit(Some(Duration::ZERO));
    let stopped = Error::Stopped("there was no answer, at the time limit".into());
    assert_eq!(Approx::new(&f, &options).err(), Some(stopped.clone()));
    assert_eq!(roots.conditions(&options).err(), Some(stopped));
    assert_eq!(
        find_basins(&f, 30, &options).unwrap().cause(),
        Some(Cause::TimeLimit)
    );
    let (partial, conditions) = roots.with_conditions(&options).unwrap();
    assert_eq!(
        (partial.cause(), conditions),
        (Some(Cause::TimeLimit), vec![Mag::INFINITY; 200])
    );
    let batch = find_roots_batch(&[1.0, 2.0, 3.0, 4.0], &[], 2, &options).unwrap();
    assert!(
        batch
            .member(1)
            .unwrap()
            .shortfall
            .unwrap()
            .ends_with("at the time limit")
    );
}
