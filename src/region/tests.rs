//! Positions against exact fractions.

use std::cmp::Ordering::{Equal, Greater, Less};

use rug::Rational;

use super::*;
use crate::arith::with_standard_environment;
use crate::oracle::Random;
use crate::{Disc, Dyadic, Mag};

fn real(text: &str) -> Real {
    text.parse().unwrap()
}

#[test]
fn numbers_compare_exactly_at_any_size() {
    for (a, b, order) in [
        ("0.1", "1/10", Equal),
        ("0.125", "1p-3", Equal),
        ("1e-400000000", "10e-400000001", Equal),
        (
            "1/3",
            "0.333333333333333333333333333333333333333333333333",
            Greater,
        ),
        (
            "-1/3",
            "-0.333333333333333333333333333333333333333333333333",
            Less,
        ),
        ("1e-4000000000000", "1e4000000000000", Less),
        ("1p1000000000", "1e301029995", Greater),
        ("0", "-1e-400000000", Greater),
    ] {
        assert_eq!(real(a).compare(&real(b)), order, "{a} {b}");
        assert_eq!(real(b).compare(&real(a)), order.reverse(), "{a} {b}");
    }
}

#[test]
fn a_region_that_makes_no_sense_is_refused() {
    let origin = || Complex::new(Real::ZERO, Real::ZERO);
    assert!(Region::disc(origin(), real("-1e-999")).is_err());
    assert!(Region::outside_disc(origin(), real("-1")).is_err());
    assert!(Region::half_plane(Real::ZERO, Real::ZERO, real("1")).is_err());
    let ends = [Some(real("1/3")), Some(real("0.3333333333333333333333"))];
    assert!(Region::rectangle([None, None], ends).is_err());
}

/// Each curve passes through the centre of a disc but for a nudge of about the radius.
#[test]
fn a_sign_holds_throughout_a_disc_and_near_means_near() {
    let mut random = Random(5);
    let exact = |x: Rational| Real::from_scaled(x, 0, 0).unwrap();
    let mut seen = [0; 2];
    for case in 0..2000 {
        let (bits, far) = (20 + random.below(300) as i32, random.below(200) as i32);
        let centre = random
            .complex()
            .map(|&x| Dyadic::new((x * 1e15) as i128, -50));
        let z = centre.map(|x| Real::from_dyadic(x).unwrap().to_rational().unwrap());
        let steps = random.below(81) as i32 - 40;
        let nudge = Rational::from((steps, 10)) >> bits;
        // The direction is (3 + 4i) / 5, and the centre is `nudge` to the positive side.
        let curve = if case % 2 == 0 {
            let offset = z.re.clone() * 3 + z.im.clone() * 4 - nudge * 5;
            Curve::line(Complex::new(3.into(), 4.into()), exact(offset))
        } else {
            let length = (Rational::from((5, 7)) << far) >> (far % 2 * (far + bits / 2));
            let part = |x: &Rational, k: i32| exact(x.clone() - length.clone() * k / 5);
            let point = Complex::new(part(&z.re, 3), part(&z.im, 4));
            Curve::circle(point, exact(length - nudge))
        };
        assert_eq!(curve.sign_at(&z), Some(steps.cmp(&0)));
        let radius = Mag::pow2(-i64::from(bits));
        match with_standard_environment(|| curve.locate(&Disc { centre, radius })) {
            Position::Sign(sign) => {
                assert!(sign == steps.cmp(&0) && steps.abs() > 15);
                seen[0] += 1;
            }
            position => {
                assert!(position == Position::Near && steps.abs() < 20);
                seen[1] += 1;
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 500));
}
