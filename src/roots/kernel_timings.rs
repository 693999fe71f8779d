//! The speed of the hot kernels and of the processor, for `python3 -m bench kernels`.
//!
//! An operation is a real sum, product or quotient, so a fused multiply-add is two.

use std::cell::Cell;
use std::hint::black_box;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::time::{Duration, Instant};

use super::aberth::Aberth;
use super::{chart, count};
use crate::arith::fft::Fft;
use crate::arith::{
    Arithmetic, ComplexDd, ComplexLanes, Doubles, Hardware, InstructionSet, Lanes, Precision, Simd,
    horner, with_arithmetic, with_standard_environment,
};
use crate::oracle::{Random, Shape};
use crate::piecewise::{Class, Expansion, Majorant};
use crate::poly::Profile;

// Sizes that the solver meets at this degree.
const DEGREE: usize = 20_000;
const FFT_LENGTH: usize = 4096;
const TERMS: usize = 48;
const COUNTED_TERMS: usize = 28;
const SEARCHED_TERMS: usize = 16;

#[test]
#[ignore = "a measurement"]
fn kernel_timings() {
    let instructions = InstructionSet::fastest();
    println!("\ninstructions\t{}", instructions.name());
    let f = Shape::Hyperbolic.poly(DEGREE, true, &mut Random(1));
    let profile = Profile::new(&f, 1).unwrap();
    with_standard_environment(|| {
        for precision in [Precision::Double, Precision::DoubleDouble] {
            with_arithmetic!(precision, instructions, |ar| {
                time_arithmetic(ar, precision, &profile)
            });
        }
    });
}

fn time_arithmetic<A: Arithmetic>(ar: A, precision: Precision, profile: &Profile) {
    let costs = Costs::of(precision);
    if precision == Precision::Double {
        time_peak(ar.simd());
        time_search(ar.simd());
    }
    let print = |kernel: &str, rate: f64| println!("kernel\t{kernel}, {}\t{rate}", costs.name);
    let mut random = Random(2);
    let mut pack = |_| {
        let mut x = ar.zero();
        ar.set_doubles(&mut x, random_lanes(ar.simd(), &mut random));
        x
    };

    let rings = chart::all_rings(profile);
    let ring = rings.iter().max_by_key(|ring| ring.sectors).unwrap();
    let majorant = Majorant::new(profile, ring, precision.useful_bits());
    let truncation = majorant.truncation(ring, precision.useful_bits());
    let class = Class {
        residue: 0,
        modulus: 2,
    };
    let per_term = majorant.length() * costs.fold + costs.fft(ring.sectors / class.modulus);
    let mut storage = Vec::new();
    let expand = || {
        let memory = std::mem::take(&mut storage);
        storage =
            Expansion::new(ar, profile, ring, &majorant, truncation, class, memory).into_storage();
    };
    print(
        "Expansion with its FFT",
        rate(truncation.terms * per_term, expand),
    );

    // Zeros stay finite however often they are transformed, and take the same time.
    let (fft, width) = (Fft::new(ar, FFT_LENGTH), TERMS / A::LANES);
    let mut rows = vec![ar.zero(); FFT_LENGTH * width];
    let transform = || fft.transform(black_box(&mut rows));
    print("FFT", rate(TERMS * costs.fft(FFT_LENGTH), transform));

    let (t, terms): (_, Vec<_>) = (pack(0), (0..TERMS).map(pack).collect());
    let evaluate = || {
        ar.vectorize(
            #[inline(always)]
            || {
                let mut pair = [ar.zero(), ar.zero()];
                horner::value_and_slope(ar, black_box(&terms), black_box(&t), &mut pair);
                black_box(pair);
            },
        );
    };
    let operations = 2 * TERMS * A::LANES * costs.mul_add;
    print("Horner's rule for f and f'", rate(operations, evaluate));
}

fn time_peak<S: Simd>(simd: S) {
    // Enough independent sums to hide the latency, and few enough for the registers of AVX2.
    const SUMS: usize = 12;
    const STEPS: usize = 4096;
    let multiply_and_add = || {
        simd.vectorize(
            #[inline(always)]
            || {
                let half = black_box(Lanes::splat(simd, 0.5));
                let mut sums = black_box([half; SUMS]);
                for _ in 0..STEPS {
                    for sum in &mut sums {
                        *sum = sum.fma(half, half);
                    }
                }
                black_box(sums);
            },
        );
    };
    let operations = 2 * SUMS * STEPS * Lanes::<S>::COUNT;
    println!("peak\t{}", rate(operations, multiply_and_add));
}

fn time_search<S: Simd>(simd: S) {
    let print = |kernel: &str, rate: f64| println!("kernel\t{kernel}, doubles\t{rate}");
    let (lanes, mul_add) = (Lanes::<S>::COUNT, Costs::of(Precision::Double).mul_add);
    let mut random = Random(3);
    let terms: Vec<_> = (0..COUNTED_TERMS)
        .map(|_| random_lanes(simd, &mut random))
        .collect();

    let mut scratch = terms.clone();
    let count = || {
        simd.vectorize(
            #[inline(always)]
            || {
                scratch.copy_from_slice(&terms);
                black_box(count::in_unit_disc(black_box(&mut scratch)));
            },
        );
    };
    let operations = COUNTED_TERMS * (COUNTED_TERMS + 1) / 2 * mul_add;
    print("Schur–Cohn count", rate(operations * lanes, count));

    const STEPS: usize = 6;
    /// A difference, its inverse and two sums.
    const PER_PAIR: usize = 12;
    let ar = Hardware::<S, ComplexLanes<S>>::new(simd);
    let (mut aberth, terms) = (Aberth::new(), &terms[..SEARCHED_TERMS]);
    let search = || {
        simd.vectorize(
            #[inline(always)]
            || {
                aberth.start(simd, black_box(terms));
                for _ in 0..STEPS {
                    aberth.step(
                        #[inline(always)]
                        |t| {
                            let mut pair = [t; 2];
                            horner::value_and_slope(ar, terms, &t, &mut pair);
                            pair
                        },
                    );
                }
                black_box(&aberth);
            },
        );
    };
    let points = SEARCHED_TERMS - 1;
    let per_step = points * ((points - 1) * PER_PAIR / 2 + 2 * SEARCHED_TERMS * mul_add);
    print("Aberth's iteration", rate(STEPS * per_step * lanes, search));
}

fn random_lanes<S: Simd>(simd: S, random: &mut Random) -> ComplexLanes<S> {
    let mut z = ComplexLanes::splat(simd, random.complex());
    (1..Lanes::<S>::COUNT).for_each(|lane| z.set(lane, random.complex()));
    z
}

/// Operations a second, in the fastest of many short rounds.
fn rate(operations: usize, mut work: impl FnMut()) -> f64 {
    let mut round = |calls: usize| {
        let start = Instant::now();
        (0..calls).for_each(|_| work());
        start.elapsed()
    };
    let mut calls = 1;
    while round(calls) < Duration::from_millis(1) {
        calls *= 2;
    }
    let fastest = (0..40).map(|_| round(calls)).min().unwrap();
    (operations * calls) as f64 / fastest.as_secs_f64()
}

/// The operations in one lane of each complex step.
struct Costs {
    name: &'static str,
    fold: usize,
    mul_add: usize,
    butterfly: usize,
}

impl Costs {
    fn of(precision: Precision) -> Self {
        if precision == Precision::Double {
            return Self {
                name: "doubles",
                fold: 4,
                mul_add: 8,
                butterfly: 10,
            };
        }
        let z = ComplexDd::<Counted>::default();
        Self {
            name: "double-doubles",
            fold: Counted::during(|| z.add(z).mul_double(Counted)),
            mul_add: Counted::during(|| z.mul_add(z, z)),
            butterfly: Counted::during(|| z.butterfly(z, z)),
        }
    }

    fn fft(&self, length: usize) -> usize {
        length / 2 * length.ilog2() as usize * self.butterfly
    }
}

/// Stands in for a double, and counts the operations on it.
#[derive(Clone, Copy, Default)]
struct Counted;

thread_local!(static OPERATIONS: Cell<usize> = const { Cell::new(0) });

impl Counted {
    fn during<T>(work: impl FnOnce() -> T) -> usize {
        OPERATIONS.set(0);
        work();
        OPERATIONS.get()
    }

    fn count(self) -> Self {
        OPERATIONS.set(OPERATIONS.get() + 1);
        self
    }
}

macro_rules! counted {
    ($($name:ident $method:ident),*) => {$(
        impl $name for Counted {
            type Output = Self;

            fn $method(self, _: Self) -> Self {
                self.count()
            }
        }
    )*};
}
counted!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Counted {
    type Output = Self;

    fn neg(self) -> Self {
        self
    }
}

impl Doubles for Counted {
    fn fma(self, b: Self, c: Self) -> Self {
        self * b + c
    }
}
