//! Reading, displaying and rounding, against exact rational arithmetic.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rug::ops::Pow;
use rug::{Float, Integer, Rational};

use crate::arith::with_standard_environment;
use crate::{Complex, Dyadic, Error, Real};

fn real(text: &str) -> Real {
    text.parse().unwrap()
}

fn exact(x: &Dyadic) -> Rational {
    let (mantissa, exponent) = x.to_integer_exp();
    Rational::from(mantissa) << exponent as i32
}

/// A term as text, and its value.
fn term() -> impl Strategy<Value = (String, Rational)> {
    let digits = || prop_oneof![4 => "[0-9]{0,11}", 2 => "0{0,25}[0-9]{0,60}"];
    let exponent = |odds| prop::option::weighted(odds, prop_oneof![-30..30, -700..700]);
    let parts = (digits(), prop::option::of(digits()));
    ("[-+]?", parts, "[eE@]", exponent(0.5), exponent(0.2)).prop_filter_map(
        "a term has digits",
        |(sign, (whole, fraction), mark, tens, twos)| {
            let places = fraction.as_deref().unwrap_or_default();
            let mantissa: Integer = format!("{sign}{whole}{places}").parse().ok()?;
            let power = Rational::from(10).pow(tens.unwrap_or(0) - places.len() as i32);
            let text = [
                Some(sign + &whole),
                fraction.map(|places| format!(".{places}")),
                tens.map(|tens| format!("{mark}{tens:+}")),
                twos.map(|twos| format!("p{twos}")),
            ];
            let value = (power * mantissa) << twos.unwrap_or(0);
            Some((text.into_iter().flatten().collect(), value))
        },
    )
}

fn number() -> impl Strategy<Value = (String, Rational)> {
    let integer = || (any::<i64>(), 0..64u32).prop_map(|(n, cut)| n >> cut);
    let short = || integer().prop_map(|n| (n.to_string(), Rational::from(n)));
    let long = || "[0-9]{1,70}".prop_map(|text| (text.clone(), text.parse().unwrap()));
    let fraction = prop_oneof![(term(), term()), (short(), short()), (long(), long())]
        .prop_filter("a denominator is not zero", |(_, (_, value))| *value != 0)
        .prop_map(|((top, n), (bottom, d))| (format!("{top}/{bottom}"), n / d));
    prop_oneof![term(), fraction]
}

fn bits() -> impl Strategy<Value = u64> {
    prop_oneof![1..130u64, 118..124u64, 130..3000u64]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn text_is_read_and_displayed_exactly((text, value) in number()) {
        let x = real(&text);
        prop_assert_eq!(x.is_zero(), value == 0);
        prop_assert_eq!(&x.to_rational().unwrap(), &value);
        prop_assert_eq!(&real(&x.to_string()).to_rational().unwrap(), &value);
    }

    #[test]
    fn rounding_meets_its_bound((text, value) in number(), bits in bits()) {
        let rounded = real(&text).to_dyadic(bits);
        prop_assert!((exact(&rounded) - &value).abs() << bits as u32 <= value.abs());
        prop_assert!(bits > 120 || rounded.as_short().is_some());
    }

    #[test]
    fn parts_of_106_bits_are_nearest((re, x) in number(), (im, y) in number()) {
        let rounded = Complex::new(&real(&re), &real(&im)).to_106_bits();
        prop_assert_eq!(rounded.is_none(), x == 0 && y == 0);
        if let Some((parts, unit)) = rounded {
            prop_assert!((1 << 105..=1 << 106).contains(&parts.re.abs().max(parts.im.abs())));
            for (part, value) in [(parts.re, x), (parts.im, y)] {
                prop_assert!(((value >> unit as i32) - part).abs() << 15u32 <= (1 << 14) + 1);
            }
        }
    }

    #[test]
    fn a_disc_holds_its_number_tightly((text, value) in number(), bits in bits()) {
        let disc = real(&text).to_disc(bits);
        let error = (exact(&disc.centre.re) - &value).abs();
        prop_assert_eq!(disc.radius.is_zero(), error == 0);
        if error != 0 {
            let mantissa = Rational::from_f64(disc.radius.mantissa()).unwrap();
            let radius = mantissa << disc.radius.exponent() as i32;
            prop_assert!(error <= radius && radius << bits as u32 <= value.abs());
        }
    }

    #[test]
    fn a_double_survives_its_decimal_expansion(bits in any::<u64>()) {
        let x = f64::from_bits(bits);
        prop_assume!(x.is_finite());
        let text = Real::from_f64(x).unwrap().to_string();
        prop_assert_eq!(text.parse::<f64>().unwrap(), x);
        let disc = real(&text).to_disc(53);
        prop_assert!(disc.radius.is_zero());
        prop_assert_eq!(exact(&disc.centre.re), Rational::from_f64(x).unwrap());
    }

    #[test]
    fn wide_exponents_agree_with_mpfr(
        digits in "[1-9][0-9]{0,45}",
        tens in -5_000_000_000_000..5_000_000_000_000i64,
        bits in bits(),
    ) {
        let text = format!("{digits}e{tens}");
        let (mantissa, exponent) = real(&text).to_dyadic(bits).to_integer_exp();
        let error = with_standard_environment(|| {
            let precision = bits as u32 + 200;
            let value = Float::with_val(precision, Float::parse(&text).unwrap());
            let rounded = Float::with_val(precision, mantissa) << exponent as isize;
            ((rounded / value - 1u32) << bits as u32).to_f64()
        });
        prop_assert!(error.abs() <= 1.0);
    }
}

#[test]
fn short_binary_numbers_stay_exact() {
    let long = "123456789012345678901234567890";
    let (fives, halves) = ("7450580596923828125e-27", &format!("{long}/1024"));
    for text in [
        "0.375", "-2.5e-1", "3e40", "7/8", "6/3", long, "-0.0", fives, halves,
    ] {
        for bits in [110, 1_000_000] {
            let (x, rounded) = (real(text), real(text).to_dyadic(bits));
            assert_eq!(exact(&rounded), x.to_rational().unwrap(), "{text}");
            assert!(rounded.as_short().is_some(), "{text}");
        }
    }
}

#[test]
fn mantissas_are_exact_where_their_form_changes() {
    let tens = [18, 19, 20, 38, 43, 44, 57, 58, 4000, 4001].map(|k| Integer::from(10).pow(k));
    let twos = [63, 64, 128, 144, 192].map(|k| Integer::from(1) << k as u32);
    for edge in tens.iter().chain(&twos) {
        for n in (-1..=1).flat_map(|step| [edge.clone() + step, -edge.clone() + step]) {
            for tens in [0, -5, i32::MIN.into(), 1 << 31, -1 << 40] {
                let scaled = real(&format!("{n}.e{tens}")).to_scaled();
                assert_eq!(scaled, (Rational::from(&n), 0, tens));
            }
        }
    }
}

#[test]
fn digits_end_at_any_other_byte() {
    let digits = b"987654321098765432";
    for other in (0..=u8::MAX).filter(|c| !c.is_ascii_digit()) {
        for length in 0..=digits.len() {
            for after in [&b""[..], b"12345678"] {
                let text = [&digits[..length], &[other], after].concat();
                let (mut rest, mut value) = (&text[..], 0);
                assert_eq!(
                    super::digits::take_digits(&mut rest, &mut value),
                    &digits[..length]
                );
                assert_eq!(rest, &text[length..]);
                assert_eq!(
                    value,
                    987_654_321_098_765_432 / 10u64.pow(18 - length as u32)
                );
            }
        }
    }
}

#[test]
fn huge_powers_are_never_expanded() {
    for text in ["1e-400000000", "-3p4000000000000", "1.5e99p-5000/7"] {
        assert_eq!(real(text).to_string(), text);
    }
    assert!(matches!(
        real("1e-400000000").to_rational(),
        Err(Error::Range(_))
    ));
}

#[test]
fn every_constructor_enforces_the_range() {
    let limit = Real::MAX_EXPONENT;
    let is_refused = |x: Result<Real, Error>| matches!(x, Err(Error::Range(_)));
    for exponent in [limit + 1, -limit - 1, i64::MAX, i64::MIN] {
        assert!(is_refused(Real::from_f64_2exp(1.0, exponent)));
        assert!(is_refused(Real::from_scaled((2, 3).into(), exponent, 0)));
        assert!(is_refused(Real::from_scaled(1.into(), 0, exponent / 3)));
        assert!(is_refused(format!("1p{exponent}").parse()));
        assert!(Real::from_f64_2exp(0.0, exponent).unwrap().is_zero());
    }
    for exponent in [limit, -limit] {
        let x = Real::from_f64_2exp(1.0, exponent).unwrap();
        assert_eq!(x.to_dyadic(53), Dyadic::new(1, exponent));
        assert_eq!(real(&x.to_string()).to_dyadic(53), x.to_dyadic(53));
    }
    assert!(is_refused("1e18446744073709551617".parse()));
    assert!(is_refused(
        "1e99999999999999999999/1e88888888888888888888".parse()
    ));
}

#[test]
fn what_is_no_number_is_refused() {
    for text in ["nan", "-Inf", "+infinity", "1/0", "0/0.0"] {
        let x = text.parse::<Real>();
        assert!(matches!(x, Err(Error::NotFinite(_))), "{text}");
    }
    for text in [
        "",
        "-",
        ".",
        "e5",
        "1e",
        "1e+",
        "1.2.3",
        "1/",
        "/2",
        "1/2/3",
        "1 2",
        "1,5",
        "--1",
        "0x10",
        "1_000",
        "1e5.0",
        "12345678:",
        "1234567/.",
    ] {
        let x = text.parse::<Real>();
        assert!(matches!(x, Err(Error::Syntax(_))), "{text}");
    }
}
