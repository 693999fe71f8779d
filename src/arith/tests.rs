//! The error models, against far more precise arithmetic.

use rug::Float;
use rug::ops::Pow;

use super::fft::{Fft, turn};
use super::*;
use crate::oracle::{BITS, Precise, Random, float_of_dyadic, float_of_mag};

/// Runs a generic function in every arithmetic of this processor.
macro_rules! in_every_arithmetic {
    ($check:ident) => {
        with_standard_environment(|| {
            for instructions in InstructionSet::available() {
                for precision in [Precision::Double, Precision::DoubleDouble] {
                    with_arithmetic!(precision, instructions, |ar| $check(ar));
                }
            }
            $check(Multi::with_unit(126));
            $check(Multi::with_unit(1000));
        })
    };
}

fn random_mag(random: &mut Random) -> Mag {
    let spread = [1, 4, 70, 1 << 40][random.below(4)];
    Mag::from_f64(random.signed()).scale(random.below(spread) as i64 - spread as i64 / 2)
}

#[test]
fn magnitudes_round_outwards_and_tightly() {
    with_standard_environment(|| {
        let mut random = Random(1);
        for _ in 0..5000 {
            let (a, b) = (random_mag(&mut random), random_mag(&mut random));
            let (x, y) = (float_of_mag(a), float_of_mag(b));
            let n = random.below(41) as i32 - 20;
            let cases = [
                (a.add_lower(b), x.clone() + &y, a + b),
                (a.mul_lower(b), x.clone() * &y, a * b),
                (a.div_lower(b), x.clone() / &y, a / b),
                (a.hypot_lower(b), x.clone().hypot(&y), a.hypot(b)),
                (a.pow_lower(n.into()), x.clone().pow(n), a.pow(n.into())),
            ];
            for (lower, truth, upper) in cases {
                assert!(
                    float_of_mag(lower) <= truth && truth <= float_of_mag(upper),
                    "{a:?} {b:?}"
                );
                assert!(upper <= lower * (1.0 + 1e-13));
            }
            let (difference, truth) = (float_of_mag(a.sub_lower(b)), (x - y).max(&Float::new(2)));
            assert!(difference <= truth && truth <= difference * (1.0 + 1e-15));
        }
    });
}

#[test]
fn long_sums_of_magnitudes_are_tight_upper_bounds() {
    with_standard_environment(|| {
        let mut random = Random(6);
        for round in 0..300 {
            // Runs of zeros fill whole blocks.
            let zeros = random.below(200)..random.below(300);
            let term = |power| match zeros.contains(&power) {
                true => Mag::ZERO,
                false => {
                    Mag::from_f64(random.signed()).scale(random.below(1 << (round % 12)) as i64)
                }
            };
            let terms: Vec<Mag> = (0..round).map(term).collect();
            let x = random_mag(&mut random);
            let step = |sum: Float, &term| sum * float_of_mag(x) + float_of_mag(term);
            let truth = terms.iter().rev().fold(Float::new(BITS), step);
            let bound = float_of_mag(Mag::horner(&terms, x));
            assert!(truth <= bound && bound <= truth * (1.0 + 1e-12), "{round}");
        }
        assert_eq!(Mag::horner(&[Mag::ZERO; 100], Mag::pow2(9)), Mag::ZERO);
        assert_eq!(
            Mag::horner(&[Mag::INFINITY; 100], Mag::pow2(-9)),
            Mag::INFINITY
        );
    });
}

#[test]
fn magnitudes_saturate_outwards() {
    let (huge, tiny) = (Mag::pow2(Mag::MAX_EXPONENT), Mag::pow2(-Mag::MAX_EXPONENT));
    assert_eq!((huge * huge, huge.mul_lower(huge)), (Mag::INFINITY, huge));
    assert_eq!((tiny * tiny, tiny.mul_lower(tiny)), (tiny, Mag::ZERO));
    assert_eq!(
        (Mag::from_f64(f64::NAN), Mag::ONE / Mag::ZERO),
        (Mag::INFINITY, Mag::INFINITY)
    );
    assert_eq!(compound(Mag::ONE), Mag::INFINITY);
}

#[test]
fn dyadics_compare_subtract_and_round_like_their_values() {
    let mut random = Random(2);
    let mut dyadic = || {
        let limbs: Vec<u32> = (0..random.below(7))
            .map(|_| [0, !0, random.below(1 << 32) as u32][random.below(3)])
            .collect();
        let size = rug::Integer::from_digits(&limbs, rug::integer::Order::Lsf);
        Dyadic::from_integer(
            size * [1, -1][random.below(2)],
            random.below(80) as i64 - 40,
        )
    };
    for unit in (-50..200).cycle().take(5000) {
        let (a, b) = (dyadic(), dyadic());
        let (x, y) = (float_of_dyadic(&a), float_of_dyadic(&b));
        assert_eq!(Some(a.cmp(&b)), x.partial_cmp(&y));
        let (bound, distance) = (
            float_of_mag(a.distance(&b)),
            Float::with_val(2 * BITS, &x - &y).abs(),
        );
        assert!(distance <= bound && bound <= distance * (1.0 + 2f64.powi(-48)));
        let rounded = float_of_dyadic(&a.round_to(unit));
        assert_eq!(rounded, (x >> unit as isize).round() << unit as isize);
    }
}

/// A number with all its bits in use.
fn random_wide<A: Arithmetic>(ar: A, random: &mut Random) -> A::Wide {
    ar.wide(random.complex(), random.below(9) as i64)
        .mul(&ar.wide(random.complex(), 0).recip())
}

fn random_pack<A: Arithmetic>(ar: A, random: &mut Random) -> A::Pack {
    let mut pack = ar.zero();
    (0..A::LANES).for_each(|lane| ar.set_lane(&mut pack, lane, &random_wide(ar, random), 0));
    pack
}

#[test]
fn packs_obey_their_error_model() {
    fn check<A: Arithmetic>(ar: A) {
        let mut random = Random(3);
        let mut worst = 0.0f64;
        for round in 0..2000 / A::LANES {
            let [x, y, mut z] = [(); 3].map(|()| random_pack(ar, &mut random));
            if round % 4 == 0 {
                z = x.clone();
                ar.mul(&mut z, &y);
                ar.mul_doubles(
                    &mut z,
                    Lanes::splat(ar.simd(), -1.0 + random.signed() * 1e-15),
                );
            }
            let (factor, mut real, mut by_real) = (random.signed(), ar.zero(), x.clone());
            let third = ar.real(3.0 * factor).recip();
            ar.splat(&mut real, &third, 0);
            ar.mul_real(&mut by_real, &real);
            let [mut sum, mut product, mut scaled, mut fused, mut minus] =
                [(); 5].map(|()| x.clone());
            let mut plus = z.clone();
            ar.add(&mut sum, &z);
            ar.mul(&mut product, &y);
            ar.mul_doubles(&mut scaled, Lanes::splat(ar.simd(), factor));
            ar.mul_add(&mut fused, &y, &z);
            ar.butterfly(&mut plus, &mut minus, &y);
            for lane in 0..A::LANES {
                let precise = |pack: &A::Pack| Precise::of_wide(&ar.lane(pack, lane));
                let (x, y, z, zero) = (
                    precise(&x),
                    precise(&y),
                    precise(&z),
                    Precise::new(0.0, 0.0),
                );
                let cases = [
                    (&sum, Precise::new(1.0, 0.0), &z),
                    (&product, y.clone(), &zero),
                    (&scaled, Precise::new(factor, 0.0), &zero),
                    (&by_real, precise(&real), &zero),
                    (&fused, y.clone(), &z),
                    (&plus, y.clone(), &z),
                    (&minus, &zero - &y, &z),
                ];
                for (computed, y, z) in cases {
                    let error = (&precise(computed) - &(&(&x * &y) + z)).abs();
                    worst = worst.max(
                        (error / (x.abs() * y.abs() + z.abs()) / float_of_mag(ar.unit())).to_f64(),
                    );
                }
            }
        }
        assert!((1.0 / 16.0..=1.0).contains(&worst), "{worst} units");
    }
    in_every_arithmetic!(check);
}

#[test]
fn packs_are_transposed() {
    fn check<A: Arithmetic>(ar: A) {
        let mut random = Random(7);
        let source: Vec<_> = (0..A::LANES)
            .map(|_| random_pack(ar, &mut random))
            .collect();
        let entry = |pack, lane| ar.lane(pack, lane).to_dyadic(0);
        let (mut whole, mut short) = (vec![ar.zero(); 3 * A::LANES], [ar.zero()]);
        ar.transpose(|lane| &source[lane], &mut whole, 3);
        ar.transpose(|lane| &source[lane], &mut short, 1);
        for (j, pack) in source.iter().enumerate() {
            assert!((0..A::LANES).all(|i| entry(&whole[3 * i], j) == entry(pack, i)));
            assert!(entry(&short[0], j) == entry(pack, 0));
        }
    }
    in_every_arithmetic!(check);
}

#[test]
fn wide_lanes_give_what_single_numbers_do() {
    fn check<A: Arithmetic>(ar: A) {
        let mut random = Random(8);
        for n in [1, 2, 3, 12, 77_777] {
            let zs: Vec<_> = (0..A::LANES)
                .map(|_| random_wide(ar, &mut random))
                .collect();
            let mut powers = Vec::new();
            raise(&[ar.wides(|lane| zs[lane].clone())], n, &mut powers);
            for (lane, z) in zs.into_iter().enumerate() {
                let one = Rounded::exact(ar.real(1.0));
                let single = Rounded::exact(z).power_times(n, &one).value;
                assert!(WideLanes::lane(&powers[0], lane).to_dyadic(0) == single.to_dyadic(0));
            }
        }
        let mut pack = ar.zero();
        assert!(ar.to_wides(&pack).lane(0).mag().is_zero());
        if ar.as_multi().is_none() {
            ar.set_wides(
                &mut pack,
                &ar.wides(|_| ar.wide(Complex::new(1.0, 1.0), -500)),
            );
            assert!(ar.lane(&pack, 0).mag().is_zero());
            ar.set_wides(
                &mut pack,
                &ar.wides(|_| ar.wide(Complex::new(1.0, 1.0), 1 << 40)),
            );
            assert!(!ar.to_wides(&pack).lane(0).mag().is_finite());
        }
    }
    in_every_arithmetic!(check);
}

#[test]
fn wide_products_count_their_roundings() {
    fn check<A: Arithmetic>(ar: A) {
        let mut random = Random(4);
        let bits = BITS + ar.unit().exponent().unsigned_abs() as u32;
        for _ in 0..100 {
            let (z, exponent, n) = (
                random.complex(),
                random.below(1 << 30) as i64,
                random.below(100_000),
            );
            let truth = Precise::new(z.re, z.im)
                .with_bits(bits)
                .times(&(Float::with_val(2, 1) << exponent as isize));
            let wide = ar.wide(z, exponent);
            assert!(
                float_of_mag(wide.mag_lower()) <= truth.abs()
                    && truth.abs() <= float_of_mag(wide.mag())
            );

            let k = random.below(1 << 20);
            let inverse = Rounded::recip_of(&wide);
            let truth = &Precise::new(1.0, 0.0) / &truth;
            for (computed, truth) in [
                (
                    inverse.power_times(n, &turn(ar, k, 20)),
                    &truth.pow(n) * &Precise::turn(k, 1 << 20, bits),
                ),
                (inverse, truth),
            ] {
                assert!(
                    (&Precise::of_wide(&computed.value) - &truth).abs()
                        <= float_of_mag(computed.error())
                );
                assert!(
                    computed.error()
                        <= computed.value.mag() * computed.value.unit() * (5 * n + 50) as f64
                );
            }
        }
    }
    in_every_arithmetic!(check);
}

#[test]
fn the_transform_is_within_its_bound() {
    fn check<A: Arithmetic>(ar: A) {
        let mut random = Random(5);
        let bits = BITS + ar.unit().exponent().unsigned_abs() as u32;
        for (length, width) in [(1, 2), (2, 1), (4, 3), (32, 2), (256, 1), (64, 150)] {
            // The widest leaves the caches, in hardware.
            let width = if ar.as_multi().is_some() {
                width.min(3)
            } else {
                width
            };
            let packs: Vec<_> = (0..101).map(|_| random_pack(ar, &mut random)).collect();
            let input: Vec<_> = packs.into_iter().cycle().take(length * width).collect();
            let (fft, mut output) = (Fft::new(ar, length), input.clone());
            fft.transform(&mut output);
            assert!(fft.drift() <= ar.unit() * 200.0);
            for _ in 0..8 {
                let (k, column, lane) = (
                    random.below(length),
                    random.below(width),
                    random.below(A::LANES),
                );
                let entry = |rows: &[A::Pack], row: usize| {
                    Precise::of_wide(&ar.lane(&rows[row * width + column], lane))
                };
                let terms =
                    crate::oracle::Reference((0..length).map(|row| entry(&input, row)).collect());
                let point = Precise::turn(k, length, bits);
                let error = (&entry(&output, fft.position(k)) - &terms.value(&point)).abs();
                assert!(error <= terms.majorant(&point) * float_of_mag(compound(fft.drift())));
            }
        }
    }
    in_every_arithmetic!(check);
}
