//! Each bound of the proof, and whole answers, against far more precise arithmetic.

use pulp::Simd;
use rug::{Float, Rational};

use super::fold::Folded;
use super::group::{Group, Job, Tolerance, with_group};
use super::lone::{isolate, term};
use super::vector::{F64s, Vector, View};
use super::{MOST_DEGREE, MemberRoots, find_roots_batch};
use crate::arith::with_standard_environment;
use crate::oracle::*;
use crate::{Complex, Disc, Error, Mag, Options, Poly, Real, Root, find_roots, format};

const UNIT: f64 = f64::EPSILON / 2.0;
const PRECISION: u32 = 400;

fn allowing_small(bits: Option<u64>) -> impl Iterator<Item = Options> {
    on_each_instruction_set(bits).map(|mut options| {
        options.whole_polynomial = true;
        options
    })
}

/// The root that Newton's method reaches from `z`, to over 200 bits.
fn root_near(reference: &Reference, derivative: &Reference, mut z: Precise) -> Precise {
    z = z.with_bits(PRECISION);
    for _ in 0..12 {
        let step = &reference.value(&z) / &derivative.value(&z);
        z = &z - &step;
        if step.abs() << 200 < z.abs() {
            return z;
        }
    }
    panic!("Newton's method does not converge");
}

/// Checks all that an answer with simple nonzero roots promises, and the truth of a sample.
fn assert_complete(f: &Poly, roots: &[Root], options: &Options) {
    let reference = Reference::new(f, PRECISION);
    let derivative = reference.derivative();
    assert_eq!(Some(roots.iter().map(|root| root.count).sum()), f.degree());
    let key = |root: &Root| (root.disc.centre.re.clone(), root.disc.centre.im.clone());
    assert!(roots.is_sorted_by_key(key));
    for Root { disc, count } in roots.iter().step_by(roots.len().div_ceil(24)) {
        if *disc == Disc::ZERO {
            continue;
        }
        assert!(*count == 1 && disc.is_accurate(options.root_bits().unwrap_or(30)));
        let truth = root_near(&reference, &derivative, Precise::of_centre(&disc.centre));
        assert!(offset_in_radii(disc, &truth) < 1.0);
        let is_near =
            |other: &&Root| disc.distance(&other.disc) < disc.radius * 8.0 + other.disc.radius;
        assert_eq!(roots.iter().filter(is_near).count(), 1);
        let image = Root::simple(disc.clone().conjugate());
        assert!(!f.is_real() || roots.contains(&image));
    }
}

/// Checks the answer, and tells whether this method isolated the roots.
fn check(f: &Poly, options: &Options) -> bool {
    with_standard_environment(|| {
        assert_complete(f, find_roots(f, options).unwrap().as_slice(), options);
        isolate(f, options).is_some()
    })
}

#[test]
fn every_shape_is_solved_without_sectors() {
    let mut random = Random(1);
    for options in [None, Some(53), Some(80), Some(150)]
        .into_iter()
        .flat_map(allowing_small)
    {
        for (shape, real) in Shape::ALL
            .into_iter()
            .flat_map(|shape| [(shape, true), (shape, false)])
        {
            let limit = match shape {
                Shape::Steep => 18,
                _ => [4, 20, 48][random.below(3)],
            };
            let f = shape.poly(1 + random.below(limit), real, &mut random);
            assert!(check(&f, &options), "{shape:?} of degree {:?}", f.degree());
        }
    }
}

#[test]
fn the_highest_degrees_are_solved_in_either_precision() {
    let cases = [
        (Shape::Hyperbolic, MOST_DEGREE, true),
        (Shape::Elliptic, 500, false),
    ];
    for (shape, degree, real) in cases {
        assert!(check(
            &shape.poly(degree, real, &mut Random(2)),
            &Options::default()
        ));
    }
}

#[test]
fn rounded_coefficients_and_the_root_zero() {
    let mut random = Random(3);
    for options in allowing_small(Some(80)) {
        for zeros in 0..12 {
            let mut number = |power| -> Real {
                let (a, b) = (random.below(1 << 30) + 1, random.below(1 << 30) + 1);
                let sign = ["", "-"][random.below(2)];
                match random.below(4) {
                    _ if power < zeros % 3 => "0".into(),
                    0 => format!("{sign}{a}/{b}"),
                    1 => format!("{sign}{a}e-9"),
                    2 => format!("{sign}0.{a}{b}{a}{b}{a}"),
                    _ => format!("{sign}{a}{b}p-60"),
                }
                .parse()
                .unwrap()
            };
            let re = (0..9).map(&mut number).collect();
            let im = (0..zeros % 2 * 9).map(&mut number).collect();
            assert!(check(&Poly::new(re, im).unwrap(), &options));
        }
    }
}

#[test]
fn close_roots_are_told_apart_or_left_to_the_driver() {
    let mut random = Random(4);
    for options in allowing_small(None) {
        for gap in (2..70u32).step_by(3) {
            let centre = Rational::from((random.below(2000) + 1, 777));
            let offset = Rational::from(1) >> gap;
            let square = offset.clone() * offset * [1, -1][random.below(2)];
            // (z - centre)² - square, whose roots are real or mirror images.
            let mut terms = vec![centre.clone() * &centre - square, centre * -2, 1.into()];
            for index in 0..random.below(6) {
                add_root(&mut terms, &Rational::from((-1 - index as i32, 3)));
            }
            let is_isolated = check(&rational_poly(terms), &options);
            assert!(
                if is_isolated { gap < 40 } else { gap > 17 },
                "gap 2^-{gap}"
            );
        }
        let mut terms = vec![Rational::from(1)];
        [1, 1, 2]
            .iter()
            .for_each(|&root| add_root(&mut terms, &root.into()));
        let roots = find_roots(&rational_poly(terms), &options).unwrap();
        assert!(roots.as_slice().iter().map(|root| root.count).eq([2, 1]));
    }
}

#[test]
fn roots_with_one_real_part_are_in_order() {
    // ((z - 1)² + 1)((z - 1)² + 4)(z - 1), and the same in 3z.
    for scale in [1, 3] {
        let terms = [-10, 24, -25, 15, -5, 1].into_iter().zip(0..);
        let f = rational_poly(terms.map(|(x, power)| Rational::from(x * i32::pow(scale, power))));
        assert!(allowing_small(Some(53)).all(|options| check(&f, &options)));
    }
}

/// Moves each root by a fraction `error`, and looks at the evaluation and the proof there.
struct Disturbed<'a> {
    f: &'a Poly,
    error: f64,
}

/// The greatest shares of their bounds that errors take up.
#[derive(Debug, Default, Clone, Copy)]
struct Shares {
    value: f64,
    slope: f64,
    radius: f64,
}

impl Job<1> for Disturbed<'_> {
    type Output = Shares;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S, mut group: Group<1>) -> Shares {
        let degree = group.double.degree;
        (0..=degree).for_each(|power| group.set_term(power, term(self.f.coeff(power).as_deref())));
        solve_apart(&mut group);
        let scaled = |power: usize| {
            let (heads, tails) = (&group.double.coeffs, &group.discs.coeff_tails);
            let head = Precise::new(heads.re[power], heads.im[power]);
            &head + &Precise::new(tails.re[power], tails.im[power])
        };
        let forward = Reference((0..=degree).map(scaled).collect());
        let reversed = Reference((0..=degree).rev().map(scaled).collect());
        let points = &mut group.double.points;
        (points.re.iter_mut().chain(points.im.iter_mut())).for_each(|x| *x *= 1.0 + self.error);

        let (zero, mut shares) = (F64s::zero(simd), Shares::default());
        let view = View::<_, 1>::new(zero, 0);
        let at = Folded::new(view.row(&group.double.points, 0));
        let found = group.discs.evaluate(&group.double, view, at);
        let lanes = |z: Complex<F64s<S>>| {
            let mut parts = Complex::new([0.0; 8], [0.0; 8]);
            z.re.store(&mut parts.re);
            z.im.store(&mut parts.im);
            (0..8).map(move |lane| Precise::new(parts.re[lane], parts.im[lane]))
        };
        let rows = lanes(at.z)
            .zip(lanes(at.w))
            .zip(lanes(found.value).zip(lanes(found.slope)));
        for ((z, w), (value, slope)) in rows.take(degree.min(F64s::<S>::LANES)) {
            let g = if (&z - &w).abs() == 0 {
                &forward
            } else {
                &reversed
            };
            let budget = g.majorant(&w) * ((degree + 3).pow(2) as f64 * UNIT);
            let value_bound = value.abs() * UNIT + budget.clone() * (4.0 * UNIT);
            let value_share: Float = (&value - &g.value(&w)).abs() / value_bound;
            let slope_share: Float =
                (&slope - &g.derivative().value(&w)).abs() * w.abs() / budget / 3;
            shares.value = shares.value.max(value_share.to_f64());
            shares.slope = shares.slope.max(slope_share.to_f64());
        }

        group
            .discs
            .prove::<_, 1>(&mut group.double, zero, f64::INFINITY);
        for disc in (0..degree).map(|index| group.disc(0, index)) {
            let centre = &Precise::new(disc.head.re, disc.head.im)
                + &Precise::new(disc.tail.re, disc.tail.im);
            let truth = root_near(&forward, &forward.derivative(), centre.clone());
            assert!(disc.radius > 0.0);
            shares.radius = shares
                .radius
                .max((&truth - &centre).abs().to_f64() / disc.radius);
        }
        shares
    }
}

/// Without the instruction set's code, which would only lengthen the build.
#[inline(never)]
fn solve_apart(group: &mut Group<1>) {
    group.solve(pulp::Scalar::new(), Tolerance::of_bits(53));
    assert!(group.solved(0).is_some());
}

#[test]
fn errors_are_within_their_bounds_and_not_far_below() {
    let mut random = Random(5);
    for options in allowing_small(None) {
        let mut most = Shares::default();
        for case in 0..60 {
            let (degree, error) = (
                [1, 2, 3, 8, 20][case % 5],
                [0.0, 1e-14, 1e-9, 1e-6][case % 4],
            );
            let f = &Shape::ALL[case % 3].poly(degree, case % 7 < 3, &mut random);
            let shares = with_group(options.instructions, degree, Disturbed { f, error });
            most.value = most.value.max(shares.value);
            most.slope = most.slope.max(shares.slope);
            most.radius = most.radius.max(shares.radius);
        }
        let Shares {
            value,
            slope,
            radius,
        } = most;
        assert!(
            [value, slope, radius]
                .iter()
                .all(|share| (0.005..1.0).contains(share)),
            "{most:?}"
        );
    }
}

/// Coefficients of all sizes, down to subnormal ones, in one of several patterns.
fn hostile_member(len: usize, random: &mut Random) -> Vec<f64> {
    let (level, tilt) = (
        random.signed() * 1000.0,
        random.signed() * 2000.0 / len as f64,
    );
    let kind = random.below(8);
    let coeff = |power: usize| {
        let exponent = match kind {
            0 => level,
            1 => tilt * (power as f64 - len as f64 / 2.0),
            2 => random.signed() * 100.0,
            3 => -1040.0,
            4 if power % 2 == 1 => -1065.0,
            5 if random.below(4) == 0 => f64::NEG_INFINITY,
            _ => 0.0,
        };
        random.signed() * exponent.exp2()
    };
    (0..len).map(coeff).collect()
}

fn assert_member_is_true(f: &Poly, roots: MemberRoots) {
    let mut options = Options::default();
    options.set_bits(120).unwrap();
    let precise = find_roots(f, &options).unwrap();
    assert_eq!(Some(roots.count.len()), f.degree());
    let centres = || roots.re.iter().zip(roots.im);
    assert!(roots.re.is_sorted());
    for Root { disc, count } in precise.as_slice() {
        let truth = Precise::of_centre(&disc.centre);
        let holds = |((&re, &im), &radius): ((&f64, &f64), &f64)| {
            let is_on_its_side = !f.is_real() || (im == 0.0) == disc.centre.im.is_zero();
            let distance = (&Precise::new(re, im) - &truth).abs() + float_of_mag(disc.radius);
            distance <= radius
                && is_on_its_side
                && Mag::from_f64(radius).scale(51) <= disc.modulus()
        };
        assert_eq!(
            centres()
                .zip(roots.radius)
                .filter(|&slot| holds(slot))
                .count(),
            *count
        );
    }
}

#[test]
fn members_are_true_at_any_scale_and_beside_any_neighbour() {
    const MEMBERS: usize = 21;
    let mut random = Random(6);
    for options in allowing_small(Some(53)) {
        for (len, is_real) in [(2, false), (4, true), (5, false), (12, true)] {
            let mut draw = |members| -> Vec<f64> {
                (0..members)
                    .flat_map(|_| hostile_member(len, &mut random))
                    .collect()
            };
            let (mut re, im) = (draw(MEMBERS), draw(if is_real { 0 } else { MEMBERS }));
            (re[3 * len + 1], re[7 * len]) = (f64::NAN, f64::INFINITY);
            let batch = find_roots_batch(&re, &im, len, &options).unwrap();
            for index in 0..batch.members() {
                let [re, im] = [&re, &im]
                    .map(|all| all.get(index * len..(index + 1) * len).unwrap_or_default());
                let alone = find_roots_batch(re, im, len, &options).unwrap();
                assert_eq!(batch.member(index), alone.member(0));
                let exact =
                    |parts: &[f64]| parts.iter().map(|&x| Real::from_f64(x).unwrap()).collect();
                let f = || Poly::new(exact(re), exact(im)).unwrap();
                match batch.member(index) {
                    Err(Error::NotFinite(_)) => assert!(index == 3 || index == 7),
                    Err(error) => {
                        let roots = find_roots(&f(), &options).unwrap();
                        let refusal = |root: &Root| format::to_f64(&root.disc).err();
                        assert_eq!(roots.as_slice().iter().find_map(refusal), Some(error));
                    }
                    Ok(roots) => with_standard_environment(|| assert_member_is_true(&f(), roots)),
                }
            }
        }
    }
}

#[test]
fn a_batch_checks_its_shape() {
    let options = Options::default();
    for (re, im, len) in [(4, 0, 0), (5, 0, 2), (4, 2, 2)] {
        let batch = find_roots_batch(&vec![1.0; re], &vec![1.0; im], len, &options);
        assert!(matches!(batch, Err(Error::Argument(_))));
    }
    let constants = find_roots_batch(&[1.0, 0.0], &[], 1, &options).unwrap();
    assert!(constants.member(0).unwrap().count.is_empty());
    assert_eq!(constants.member(1), Err(Error::ZeroPolynomial));
    assert!(matches!(constants.member(2), Err(Error::Argument(_))));
}
