//! MPSolve's number types come in exactly, and go out in discs that hold the core's.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use pwpoly::{Complex, Disc, Dyadic, Error, Mag, Real};
use pwpoly_mps::numbers::{Cdpe, Cplx, Mpc, Mpf, Rdpe};
use rug::integer::Order;
use rug::{Integer, Rational};

fn dyadic(mantissa: Integer, exponent: i64) -> Dyadic {
    let bits = u64::from(mantissa.significant_bits()) + 1;
    let x = Real::from_scaled(mantissa.into(), exponent, 0).unwrap();
    x.to_disc(bits).centre.re
}

fn rational(x: Result<Real, Error>) -> Rational {
    x.unwrap().to_rational().unwrap()
}

/// Numbers of up to 400 bits, of about the size `2^exponent`.
fn dyadics(exponent: i64) -> impl Strategy<Value = Dyadic> {
    let bytes = prop::collection::vec(any::<u8>(), 0..50);
    (bytes, any::<bool>(), -3..3i64).prop_map(move |(bytes, is_negative, shift)| {
        let size = Integer::from_digits(&bytes, Order::Lsf);
        let exponent = exponent + shift - i64::from(size.significant_bits());
        dyadic(if is_negative { -size } else { size }, exponent)
    })
}

/// Discs of every size, and many at the ends of the range of a double.
fn discs() -> impl Strategy<Value = Disc> {
    let exponents = prop_oneof![-3000..3000i64, -1080..-1015i64, 1018..1030i64];
    (exponents, 0..500i64).prop_flat_map(|(exponent, bits)| {
        let radii = prop_oneof![Just(0.0), 0.5..1.0];
        (dyadics(exponent), dyadics(exponent), radii).prop_map(move |(re, im, radius)| Disc {
            centre: Complex::new(re, im),
            radius: mag(radius, exponent - bits),
        })
    })
}

fn mag(x: f64, exponent: i64) -> Mag {
    Real::from_f64_2exp(x, exponent).unwrap().to_mag()
}

/// Whether the disc of this centre and radius holds `inner`, in exact arithmetic.
fn holds(centre: Complex<Real>, radius: Rdpe, inner: &Disc) -> bool {
    let slack = rational(radius.to_real()) - rational(Real::from_mag(inner.radius));
    let gap = |x: Real, y: &Dyadic| (rational(Ok(x)) - rational(Real::from_dyadic(y))).square();
    slack >= 0
        && gap(centre.re, &inner.centre.re) + gap(centre.im, &inner.centre.im) <= slack.square()
}

/// The radius that rounding the centre to doubles can account for.
fn tight_radius(centre: Cdpe, disc: &Disc) -> Rdpe {
    Rdpe::from_radius(disc.radius).scale(1) + centre.modulus().scale(-52)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn doubles_hold_the_disc(disc in discs()) {
        let (centre, radius) = Cplx::enclosing(&disc);
        let (wide, _) = Cdpe::enclosing(&disc);
        if radius.is_finite() {
            prop_assert!(holds(centre.to_exact().unwrap(), radius.into(), &disc));
            let floor = Rdpe::from(4.0 * f64::MIN_POSITIVE);
            prop_assert!(Rdpe::from(radius) <= tight_radius(wide, &disc) + floor);
        } else {
            let size = wide.modulus() + Rdpe::from_radius(disc.radius);
            prop_assert!(size >= Rdpe::from(f64::MAX));
        }
    }

    #[test]
    fn wide_doubles_hold_the_disc(disc in discs()) {
        let (centre, radius) = Cdpe::enclosing(&disc);
        prop_assert!(holds(centre.to_exact().unwrap(), radius, &disc));
        prop_assert!(radius <= tight_radius(centre, &disc));
    }

    #[test]
    fn multiprecision_is_the_same_disc(disc in discs(), old in 0..600u64, bits in 0..600u64) {
        let mut centre = Mpc::new(old);
        let radius = centre.set_enclosing(&disc, bits);
        prop_assert!(centre.precision() >= bits);
        prop_assert_eq!(rational(radius.to_real()), rational(Real::from_mag(disc.radius)));
        prop_assert!(holds(centre.to_exact().unwrap(), radius, &disc));
    }
}

#[test]
fn exponents_beyond_32_bits_survive() {
    for exponent in [(1 << 40) + 7, -(1 << 40) - 7] {
        let x = Mpf::from(&dyadic((-3).into(), exponent));
        let Rdpe { m, e } = x.to_rdpe();
        assert_eq!((m, e), (-0.75, exponent + 2));
        assert_eq!(x.to_real().unwrap().to_scaled(), ((-3).into(), exponent, 0));
    }
}

#[test]
fn an_infinite_radius_stays_unbounded() {
    let disc = Disc {
        centre: Complex::new(dyadic(1.into(), -2000), Dyadic::ZERO),
        radius: Mag::INFINITY,
    };
    assert_eq!(Cplx::enclosing(&disc).1, f64::INFINITY);
    assert_eq!(Cdpe::enclosing(&disc).1, Rdpe::MAX);
    assert_eq!(Mpc::new(0).set_enclosing(&disc, 0), Rdpe::MAX);
}

#[test]
fn what_the_core_cannot_hold_is_an_error() {
    assert!(matches!(
        Cplx::new(0.0, f64::NAN).to_exact(),
        Err(Error::NotFinite(_))
    ));
    for x in [Rdpe::MAX, Rdpe::MIN] {
        assert!(matches!(x.to_real(), Err(Error::Range(_))));
        assert!(matches!(Mpf::from(x).to_real(), Err(Error::Range(_))));
    }
}
