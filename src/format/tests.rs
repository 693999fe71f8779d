//! Every outward conversion, against exact rational arithmetic.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rug::integer::Order;
use rug::{Float, Integer, Rational};

use super::*;
use crate::arith::with_standard_environment;
use crate::{Complex, Disc, Dyadic, Error, Mag, Options, Real, Root, Roots};

#[derive(Debug, PartialEq)]
struct ExactDisc {
    re: Rational,
    im: Rational,
    radius: Rational,
}

impl ExactDisc {
    fn of(disc: &Disc) -> Self {
        let radius = if disc.radius.is_zero() {
            Rational::new()
        } else {
            scaled((disc.radius.mantissa(), disc.radius.exponent()))
        };
        Self::new([exact(&disc.centre.re), exact(&disc.centre.im), radius])
    }

    fn read(text: &DiscText) -> Self {
        let number = |text: &String| text.parse::<Real>().unwrap().to_rational().unwrap();
        Self::new([&text.re, &text.im, &text.radius].map(number))
    }

    fn new([re, im, radius]: [Rational; 3]) -> Self {
        Self { re, im, radius }
    }

    fn holds(&self, inner: &Self) -> bool {
        let difference = |a: &Rational, b| a.clone() - b;
        let room = difference(&self.radius, &inner.radius);
        let (x, y) = (
            difference(&self.re, &inner.re),
            difference(&self.im, &inner.im),
        );
        room >= 0 && x.square() + y.square() <= room.square()
    }

    fn holds_tightly(&self, inner: &Self) -> bool {
        self.holds(inner) && self.radius <= inner.radius.clone() * 3 / 2
    }

    /// Whether the radius grew by no more than rounding to 53 bits and to `floor` explains.
    fn is_double_rounding_of(&self, inner: &Self, floor: Rational) -> bool {
        let size =
            inner.re.clone().abs() + inner.im.clone().abs() + &inner.radius * Rational::from(4);
        let growth = (size * Rational::from((9, 8))) >> 53u32;
        self.holds(inner) && self.radius <= growth + floor + &inner.radius
    }
}

fn exact(x: &Dyadic) -> Rational {
    let (mantissa, exponent) = x.to_integer_exp();
    Rational::from(mantissa) << exponent as i32
}

fn scaled((x, exponent): (f64, i64)) -> Rational {
    Rational::from_f64(x).unwrap() << exponent as i32
}

fn disc(re: Dyadic, im: Dyadic, radius: Mag) -> Disc {
    let centre = Complex::new(re, im);
    Disc { centre, radius }
}

fn answer(discs: impl IntoIterator<Item = Disc>) -> Roots {
    let roots = discs.into_iter().map(|disc| Root { disc, count: 1 });
    Roots::new(roots.collect(), None)
}

/// A disc near `2^exponent`, with parts of any length and a radius from huge to none.
fn any_disc(exponent: impl Strategy<Value = i64>) -> impl Strategy<Value = Disc> {
    let part = || {
        let bytes = prop_oneof![4 => 0..17usize, 1 => 17..90usize]
            .prop_flat_map(|length| prop::collection::vec(any::<u8>(), length));
        (bytes, any::<bool>(), prop_oneof![0..3i64, 0..200i64])
    };
    let radius = prop::option::weighted(0.9, (1.0..2.0, prop_oneof![-9..130i64, 130..900i64]));
    (exponent, part(), part(), radius).prop_map(|(exponent, re, im, radius)| {
        let [re, im] = [re, im].map(|(bytes, negative, drop)| {
            let size = Integer::from_digits(&bytes, Order::Lsf);
            let x = Dyadic::from_integer(size, exponent - drop - 8 * bytes.len() as i64);
            if negative { -x } else { x }
        });
        let radius = radius.map(|(x, bits)| Mag::from_f64(x).scale(exponent - bits));
        disc(re, im, radius.unwrap_or(Mag::ZERO))
    })
}

/// Mirror pairs with very different radii, whose real parts are equal or differ in a late bit.
fn crowded_discs() -> impl Strategy<Value = Vec<Disc>> {
    let nudge = (-2..=2i32, prop_oneof![0..40u32, 0..300u32]);
    let pairs = prop::collection::vec((nudge, 6..250i64), 1..20);
    (-9..=9i32, -400..400i64, pairs).prop_map(|(base, exponent, pairs)| {
        let mut discs = Vec::new();
        for (row, ((nudge, place), bits)) in pairs.into_iter().enumerate() {
            let re = (Integer::from(base) << 300u32) + (Integer::from(nudge) << place);
            // Rows come in no order, so a tie in the printed real parts would show.
            let upper = disc(
                Dyadic::from_integer(re, exponent - 300),
                Dyadic::new(row as i128 + 1, exponent),
                Mag::pow2(exponent - bits),
            );
            discs.extend([upper.clone(), upper.conjugate()]);
        }
        discs
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn text_holds_its_disc_tightly(disc in any_disc(prop_oneof![-20..80i64, -4000..4000i64])) {
        let text = value_text(&disc);
        prop_assert!(ExactDisc::read(&text).holds_tightly(&ExactDisc::of(&disc)), "{text:?}");
    }

    #[test]
    fn text_holds_discs_with_huge_exponents(disc in any_disc(-(1i64 << 61) + 2000..(1 << 61) - 20)) {
        prop_assume!(!disc.radius.is_zero());
        let text = value_text(&disc);
        // Far outside the range of rationals, 2000 bits leave no doubt.
        let [shift, growth] = with_standard_environment(|| {
            let read = |text| Float::with_val(2000, Float::parse(text).unwrap());
            let error = |text, x: &Dyadic| {
                let (mantissa, exponent) = x.to_integer_exp();
                read(text) - (Float::with_val(2000, mantissa) << exponent as isize)
            };
            let shift = error(&text.re, &disc.centre.re).hypot(&error(&text.im, &disc.centre.im));
            [shift, read(&text.radius)]
                .map(|x| (x >> disc.radius.exponent() as isize).to_f64() / disc.radius.mantissa())
        });
        prop_assert!(1.0 + shift < growth && growth < 1.5, "{text:?}");
    }

    #[test]
    fn printed_roots_keep_their_order_and_mirror_images(discs in crowded_discs()) {
        let roots = answer(discs);
        let mut printed = Vec::new();
        for (index, root) in roots.as_slice().iter().enumerate() {
            let disc = ExactDisc::read(&root_text(&roots, index));
            prop_assert!(disc.holds_tightly(&ExactDisc::of(&root.disc)));
            printed.push(disc);
        }
        prop_assert!(printed.is_sorted_by(|a, b| (&a.re, &a.im) < (&b.re, &b.im)));
        for ExactDisc { re, im, radius } in &printed {
            prop_assert!(printed.contains(&ExactDisc::new([re.clone(), -im.clone(), radius.clone()])));
        }
    }

    /// A comment sends a line the long way, through its fields.
    #[test]
    fn a_comment_changes_no_point_and_no_error(
        lines in prop::collection::vec("(-?[0-9]{1,22}(\\.[0-9]{0,9})?(e-?9|/[07])?[ ,\t;]{0,2}){1,3}", 1..3),
    ) {
        let read = |end: &str| {
            let points = read_points((lines.join(end) + end).as_bytes())?;
            Ok::<Vec<_>, Error>(points.centres.iter().map(|z| z.map(Real::to_scaled)).collect())
        };
        prop_assert_eq!(read("\r\n"), read("!\n"));
    }

    #[test]
    fn roots_are_sorted_exactly(discs in prop::collection::vec(any_disc(-3..3i64), 0..12)) {
        let centre = |disc: &Disc| (exact(&disc.centre.re), exact(&disc.centre.im));
        let mut expected: Vec<_> = discs.iter().map(centre).collect();
        expected.sort();
        let roots = answer(discs);
        prop_assert!(roots.as_slice().iter().map(|root| centre(&root.disc)).eq(expected));
    }

    #[test]
    fn doubles_hold_their_disc_or_are_refused(
        disc in any_disc(prop_oneof![-1100..1100i64, -1030..-950i64, 1020..1030i64]),
    ) {
        let inner = ExactDisc::of(&disc);
        let modulus_squared = inner.re.clone().square() + inner.im.clone().square();
        let size_squared = modulus_squared.max(inner.radius.clone().square());
        let is_tiny = size_squared != 0 && size_squared < scaled((1.0, -2044));
        match to_f64(&disc) {
            Ok(parts) => {
                let outer = ExactDisc::new(parts.map(|x| scaled((x, 0))));
                prop_assert!(outer.is_double_rounding_of(&inner, scaled((2.0, -1074))));
                prop_assert!(size_squared < scaled((1.001, 2048)));
                prop_assert!(size_squared == 0 || size_squared > scaled((0.999, -2044)));
            }
            Err(Error::Range(_)) => prop_assert!(is_tiny || size_squared > scaled((0.999, 2048))),
            Err(other) => prop_assert!(false, "{other}"),
        }
    }

    #[test]
    fn doubles_with_exponents_hold_their_disc(disc in any_disc(-5000..5000i64)) {
        let parts = to_f64_2exp(&disc);
        prop_assert!(parts.iter().all(|&(x, e)| (0.5..1.0).contains(&x.abs()) || (x, e) == (0.0, 0)));
        let outer = ExactDisc::new(parts.map(scaled));
        prop_assert!(outer.is_double_rounding_of(&ExactDisc::of(&disc), Rational::new()));
    }
}

#[test]
fn exact_discs_stay_exact() {
    let point = disc(Dyadic::new(-3, -3), Dyadic::ZERO, Mag::ZERO);
    let DiscText { re, im, radius } = value_text(&point);
    assert_eq!([re, im, radius], ["-0.375", "0", "0"]);
    assert_eq!(to_f64(&point), Ok([-0.375, 0.0, 0.0]));
    assert_eq!(to_f64_2exp(&point), [(-0.75, -1), (0.0, 0), (0.0, 0)]);
}

#[test]
fn no_disc_takes_endless_digits() {
    let one = || Dyadic::new(1, 0);
    let huge = || Dyadic::new(3, 1 << 40);
    let re_of = |re, radius| value_text(&disc(re, Dyadic::ZERO, radius)).re;
    assert_eq!(re_of(huge(), Mag::ZERO), "3p1099511627776");
    assert_eq!(re_of(huge(), Mag::ONE), "3p1099511627776");
    assert_eq!(re_of(one(), Mag::pow2(-1 << 40)), "1");
    assert_eq!(re_of(Dyadic::new(-1, -1 << 40), Mag::ONE), "0");
}

#[test]
fn an_unbounded_disc_says_so() {
    let plane = disc(Dyadic::new(1, 0), Dyadic::ZERO, Mag::INFINITY);
    assert_eq!(value_text(&plane).radius, "inf");
    assert!(matches!(to_f64(&plane), Err(Error::Range(_))));
    assert_eq!(to_f64_2exp(&plane)[2], (f64::INFINITY, 0));
}

#[test]
fn a_precise_root_lengthens_no_other() {
    let third = |numerator: u32, bits: u32| {
        let re = (Integer::from(numerator) << bits) / 3;
        let unit = -i64::from(bits);
        disc(
            Dyadic::from_integer(re, unit),
            Dyadic::ZERO,
            Mag::pow2(unit),
        )
    };
    let roots = answer([third(1, 50), third(2, 100_000), third(4, 50)]);
    let lengths = [0, 1, 2].map(|index| root_text(&roots, index).re.len());
    assert!(lengths[0] < 20 && lengths[2] < 20);
    assert!((30_100..30_110).contains(&lengths[1]));
    let printed = ExactDisc::read(&root_text(&roots, 1));
    assert!(printed.holds_tightly(&ExactDisc::of(&roots.as_slice()[1].disc)));
}

fn written(roots: &Roots, layout: Layout, threads: usize) -> String {
    let (mut text, mut options) = (Vec::new(), Options::default());
    options.set_threads(threads);
    write_roots(&mut text, roots, None, layout, &options).unwrap();
    String::from_utf8(text).unwrap()
}

#[test]
fn each_layout_shows_a_partial_answer() {
    let pair = disc(Dyadic::new(1, -1), Dyadic::new(-5, -2), Mag::pow2(-20));
    let roots = [(pair, 1), (Disc::ZERO, 2)].map(|(disc, count)| Root { disc, count });
    let roots = Roots::new(
        roots.into(),
        Some((crate::Cause::PrecisionCap, "a \"cap\"\n".into())),
    );
    assert_eq!(
        written(&roots, Layout::Text, 1),
        "0 +/- 0 (2 roots)\n0.5 - 1.25i +/- 1.2e-6\n"
    );
    assert_eq!(
        written(&roots, Layout::Csv, 1),
        "re,im,radius,count\n0,0,0,2\n0.5,-1.25,1.2e-6,1\n"
    );
    assert_eq!(
        written(&roots, Layout::Json, 1),
        r#"{
  "complete": false,
  "shortfall": "a \"cap\"\u000a",
  "roots": [
    {"re": "0", "im": "0", "radius": "0", "count": 2},
    {"re": "0.5", "im": "-1.25", "radius": "1.2e-6", "count": 1}
  ]
}
"#
    );
}

#[test]
fn an_imaginary_part_that_rounds_to_zero_has_no_sign() {
    let parts = [(-1, -30), (1, -30), (-1, -1), (1, -1)];
    let discs = (1..).zip(parts).map(|(re, (im, exponent))| {
        disc(
            Dyadic::new(re, 0),
            Dyadic::new(im, exponent),
            Mag::pow2(-20),
        )
    });
    assert_eq!(
        written(&answer(discs), Layout::Text, 1).replace(" +/- 1.2e-6", ""),
        "1 + 0i\n2 + 0i\n3 - 0.5i\n4 + 0.5i\n"
    );
}

#[test]
fn threads_change_no_byte() {
    let root = |k| disc(Dyadic::new(k, -9), Dyadic::new(1, 0), Mag::pow2(-30));
    let roots = answer((0..40_000).map(root));
    let text = written(&roots, Layout::Json, 1);
    assert_eq!(text.matches("},\n").count(), 39_999);
    assert!(text == written(&roots, Layout::Json, 3));
}
