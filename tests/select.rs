//! Selections of roots that are known exactly.

use pwpoly::{
    Cause, Complex, Dyadic, Mag, Membership, Options, Poly, Real, Region, Roots, count_roots,
    find_roots,
};
use rug::Rational;

type Point = (Rational, Rational);

fn real(text: &str) -> Real {
    text.parse().unwrap()
}

fn point(re: &str, im: &str) -> Point {
    (
        real(re).to_rational().unwrap(),
        real(im).to_rational().unwrap(),
    )
}

/// A polynomial with these real terms, times `z - root` for each of `roots`.
fn product(terms: &[i64], roots: &[Point]) -> Poly {
    let mut terms: Vec<Point> = terms.iter().map(|&x| (x.into(), 0.into())).collect();
    for (x, y) in roots {
        terms.insert(0, Point::default());
        for j in 1..terms.len() {
            let (a, b) = terms[j].clone();
            terms[j - 1].0 -= a.clone() * x - b.clone() * y;
            terms[j - 1].1 -= a * y + b * x;
        }
    }
    let exact = |x: Rational| Real::from_scaled(x, 0, 0).unwrap();
    let (re, im) = terms
        .into_iter()
        .map(|(re, im)| (exact(re), exact(im)))
        .unzip();
    Poly::new(re, im).unwrap()
}

/// The terms of `z^degree - constant`.
fn binomial(degree: usize, constant: i64) -> Vec<i64> {
    [vec![-constant], vec![0; degree - 1], vec![1]].concat()
}

fn within(region: Region) -> Options {
    let mut options = Options::default();
    options.set_region(Some(region));
    options
}

fn only_real() -> Options {
    let mut options = Options::default();
    options.set_real(true);
    options
}

fn disc(re: &str, im: &str, radius: &str) -> Region {
    Region::disc(Complex::new(real(re), real(im)), real(radius)).unwrap()
}

/// An empty side is open.
fn rectangle(sides: [&str; 4]) -> Region {
    let [a, b, c, d] = sides.map(|side| (!side.is_empty()).then(|| real(side)));
    Region::rectangle([a, b], [c, d]).unwrap()
}

/// The numbers of roots inside and undecided, on which counting and finding must agree.
fn counts(f: &Poly, options: &Options) -> (usize, usize) {
    let (count, roots) = (
        count_roots(f, options).unwrap(),
        find_roots(f, options).unwrap(),
    );
    let pair = (count.inside(), count.undecided());
    assert_eq!(pair, (roots.count().inside(), roots.count().undecided()));
    assert_eq!(count.shortfall().is_some(), count.undecided() > 0);
    assert!(!f.is_exact() || roots.cause() == count.cause());
    pair
}

fn fraction(x: &Dyadic) -> Rational {
    Real::from_dyadic(x).unwrap().to_rational().unwrap()
}

/// Checks that the answer is complete, and that its discs hold exactly the `expected` roots.
fn assert_holds(roots: &Roots, expected: &[Point], bits: u32) {
    assert_eq!(roots.shortfall(), None);
    assert_eq!(roots.count().inside(), expected.len());
    for root in roots.as_slice() {
        let centre = root.disc.centre.map(fraction);
        let square = Real::from_mag(root.disc.radius)
            .unwrap()
            .to_rational()
            .unwrap()
            .square();
        let holds = |(x, y): &&Point| {
            (x.clone() - &centre.re).square() + (y.clone() - &centre.im).square() <= square
        };
        assert_eq!(expected.iter().filter(holds).count(), root.count);
        assert!(square << (2 * bits) <= centre.re.square() + centre.im.square());
    }
}

/// Roots and boundaries lie on one coarse grid, so they often meet, and roots often repeat.
#[test]
fn roots_on_a_grid_are_all_decided() {
    let mut state = 1u64;
    let mut below = |limit: u64| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        ((state >> 33) % limit) as i64
    };
    for case in 0..300 {
        let unit = point(["1", "1/3", "1e-40", "7e30"][below(4) as usize], "0").0;
        let scaled = |k: i64| unit.clone() * k;
        let exact = |k: i64| Real::from_scaled(scaled(k), 0, 0).unwrap();
        let mut grid: Vec<(i64, i64)> = (0..1 + below(6))
            .map(|_| (below(5) - 2, below(3) - 1))
            .collect();
        if case % 2 == 0 {
            grid.extend(
                grid.clone()
                    .iter()
                    .filter(|z| z.1 != 0)
                    .map(|&(x, y)| (x, -y)),
            );
        }
        let (a, b, c, kind) = (below(3) - 1, below(3) - 1, below(3), below(4));
        let centre = Complex::new(exact(a), exact(b));
        let mut options = within(
            match kind {
                0 => Region::disc(centre, exact(c)),
                1 => Region::outside_disc(centre, exact(c)),
                2 => Region::half_plane(a.into(), (2 * b + 1).into(), exact(c)),
                _ => {
                    Region::rectangle([Some(exact(a)), Some(exact(a + c))], [Some(exact(b)), None])
                }
            }
            .unwrap(),
        );
        let is_real = below(3) == 0;
        let is_selected = |&(x, y): &(i64, i64)| {
            (y == 0 || !is_real)
                && match kind {
                    0 => (x - a).pow(2) + (y - b).pow(2) <= c * c,
                    1 => (x - a).pow(2) + (y - b).pow(2) >= c * c,
                    2 => a * x + (2 * b + 1) * y <= c,
                    _ => (a..=a + c).contains(&x) && y >= b,
                }
        };
        let bits = [10, 53, 200][below(3) as usize];
        options.set_real(is_real);
        options.set_bits(bits).unwrap();
        let place = |&(x, y): &(i64, i64)| (scaled(x), scaled(y));
        let f = product(&[1], &grid.iter().map(place).collect::<Vec<_>>());
        let expected: Vec<Point> = grid.iter().filter(|z| is_selected(z)).map(place).collect();
        let roots = find_roots(&f, &options).unwrap();
        assert_holds(&roots, &expected, bits as u32);
        assert!(
            !is_real
                || roots
                    .as_slice()
                    .iter()
                    .all(|root| root.disc.centre.im.is_zero())
        );
        assert_eq!(counts(&f, &options), (expected.len(), 0));
    }
}

#[test]
fn a_cluster_on_the_axis_is_split_or_is_a_multiple_real_root() {
    let reals = [
        point("1", "0"),
        point("1", "0"),
        point("3", "0"),
        point("3.000000000000000000000000000001", "0"),
    ];
    let pairs = ["1e-200", "-1e-200"]
        .map(|im| [point("1", im), point("2", im)])
        .concat();
    let f = product(&[1], &[&reals[..], &pairs].concat());
    let roots = find_roots(&f, &only_real()).unwrap();
    assert_holds(&roots, &reals, 53);
    assert_eq!(roots.as_slice().len(), 3);
}

#[test]
fn complex_coefficients_have_real_roots_too() {
    // ±√2, twice each, beside roots that are very nearly real.
    let f = product(
        &[4, 0, -4, 0, 1],
        &[point("1", "1e-300"), point("5", "1"), point("0", "0")],
    );
    let roots = find_roots(&f, &only_real()).unwrap();
    assert_eq!(
        (roots.shortfall(), counts(&f, &only_real())),
        (None, (5, 0))
    );
    assert!(
        roots
            .as_slice()
            .iter()
            .all(|root| root.disc.centre.im.is_zero())
    );

    let nearly = Poly::new(
        vec![real("-2"), Real::ZERO, real("1")],
        vec![real("1e-400000000")],
    );
    assert_eq!(counts(&nearly.unwrap(), &only_real()), (0, 0));
}

#[test]
fn symmetry_puts_roots_on_a_circle_or_an_axis() {
    let unity = product(&binomial(1000, 1), &[]);
    let outside = Region::outside_disc(Complex::new(Real::ZERO, Real::ZERO), real("1")).unwrap();
    assert_eq!(counts(&unity, &within(disc("0", "0", "1"))), (1000, 0));
    assert_eq!(counts(&unity, &within(outside.clone())), (1000, 0));
    assert_eq!(
        counts(&unity, &within(rectangle(["", "", "0", ""]))),
        (501, 0)
    );

    // A pair that reflection swaps is not on the circle.
    let (near, inverse) = (
        point("1.000000000000000000000000000001", "0"),
        point("1/1.000000000000000000000000000001", "0"),
    );
    let mixed = product(
        &binomial(35, -1),
        &[near, inverse, point("1/2", "1/3"), point("0", "0")],
    );
    assert_eq!(counts(&mixed, &within(disc("0", "0", "1"))), (38, 0));
    assert_eq!(counts(&mixed, &within(outside)), (36, 0));

    let wider = product(&binomial(7, 2187), &[point("5", "0")]);
    assert_eq!(counts(&wider, &within(disc("0", "0", "3"))), (7, 0));

    // ±i√2 and ±i√3.
    let imaginary = product(&[6, 0, 5, 0, 1], &[point("1e-50", "1"), point("-1", "0")]);
    assert_eq!(
        counts(&imaginary, &within(rectangle(["0", "0", "", ""]))),
        (4, 0)
    );
    assert_eq!(
        counts(&imaginary, &within(rectangle(["", "0", "", ""]))),
        (5, 0)
    );
}

#[test]
fn an_irrational_root_on_another_boundary_is_undecided() {
    // (1 ± i√3) / 2, twice each.
    let f = product(&[1, -2, 3, -2, 1], &[point("0", "1"), point("2", "0")]);
    let mut options = within(rectangle(["", "1/2", "", ""]));
    assert_eq!(counts(&f, &options), (1, 4));
    let roots = find_roots(&f, &options).unwrap();
    assert_eq!(roots.cause(), Some(Cause::Boundary));
    let expected = [
        Membership::Inside,
        Membership::Undecided,
        Membership::Undecided,
    ];
    assert_eq!(roots.memberships(), Some(&expected[..]));
    // Only the discs on the boundary were refined, and far less than the cap allows.
    let bits: Vec<i64> = roots
        .as_slice()
        .iter()
        .map(|root| -root.disc.radius.exponent())
        .collect();
    assert!(bits[0] < 200 && (256..600).contains(&bits[1]), "{bits:?}");

    options.set_max_bits(150).unwrap();
    assert_eq!(
        find_roots(&f, &options).unwrap().cause(),
        Some(Cause::PrecisionCap)
    );
}

#[test]
fn a_long_boundary_earns_more_bits() {
    let root = (rug::Integer::from(2) << 2000u32).sqrt();
    for (end, count) in [(root.clone(), 1), (root + 1, 2)] {
        let region = rectangle(["", &format!("{end}p-1000"), "0", "0"]);
        assert_eq!(
            counts(&product(&binomial(2, 2), &[]), &within(region)),
            (count, 0)
        );
    }
}

#[test]
fn roots_that_are_off_an_axis_get_their_side_unless_that_costs_too_much() {
    let left = within(rectangle(["", "0", "", ""]));
    for (damping, expected) in [
        ("1e-3000", (2, 0)),
        ("-1e-3000", (0, 0)),
        ("1e-400000000", (0, 2)),
    ] {
        let f = Poly::new(vec![real("2"), real(damping), real("1")], Vec::new()).unwrap();
        assert_eq!(counts(&f, &left), expected);
    }
}

#[test]
fn balls_leave_undecided_what_they_could_move() {
    let roots = [
        point("1", "0"),
        point("3", "0"),
        point("0", "2"),
        point("0", "-2"),
    ];
    let f = product(&[1], &roots)
        .widened(Mag::from_f64(1e-20), Mag::ZERO)
        .unwrap();
    assert_eq!(counts(&f, &only_real()), (0, 2));
    assert_eq!(counts(&f, &within(disc("0", "0", "2"))), (1, 2));
    assert_eq!(counts(&f, &within(disc("0", "0", "2.5"))), (3, 0));
    assert_eq!(counts(&f, &Options::default()), (4, 0));
    assert_eq!(
        count_roots(&f, &only_real()).unwrap().cause(),
        Some(Cause::Radii)
    );

    // A root that the leading ball may hold could be anywhere.
    let mut unbounded = product(&[-1, 1], &[]);
    unbounded.set_radius(2, Mag::from_f64(1e-30)).unwrap();
    assert_eq!(counts(&unbounded, &within(disc("0", "0", "2"))), (1, 1));
}

#[test]
fn refinement_follows_the_selection_of_its_own_options() {
    let mut all: Vec<Point> = (1..=4).map(|k| point(&k.to_string(), "0")).collect();
    all.extend([point("1", "1"), point("1", "-1"), point("4", "0")]);
    let f = product(&[1], &all);
    let small = find_roots(&f, &within(disc("1", "0", "1/2"))).unwrap();
    assert_holds(&small, &all[..1], 53);
    let condition = |roots: &Roots| roots.conditions(&Options::default()).unwrap()[0].to_f64();
    assert!((condition(&small) / (3.0 * 2.0 * 4.0 * 25.0 * 5.0 / 18.0) - 1.0).abs() < 0.02);

    let mut finer = within(disc("1", "0", "1/2"));
    finer.set_bits(300).unwrap();
    assert_holds(&small.refine(&finer).unwrap(), &all[..1], 300);
    let reals = small.refine(&only_real()).unwrap();
    assert_holds(&reals, &[&all[..4], &all[6..]].concat(), 53);
    let everything = reals.refine(&Options::default()).unwrap();
    assert_holds(&everything, &all, 53);
    assert_eq!(everything.memberships(), None);
    assert_holds(&everything.refine(&finer).unwrap(), &all[..1], 300);
}

#[test]
fn a_multiple_root_in_a_small_region_is_not_skipped() {
    let double = [point("1/2", "1/4"), point("1/2", "1/4")];
    let f = product(&binomial(200, 1), &double);
    assert_holds(
        &find_roots(&f, &within(disc("1/2", "1/4", "1e-3"))).unwrap(),
        &double,
        53,
    );
}

#[test]
fn a_constant_or_a_monomial_is_counted_too() {
    assert_eq!(counts(&product(&[5], &[]), &only_real()), (0, 0));
    let monomial = product(&binomial(100, 0), &[]);
    assert_eq!(counts(&monomial, &only_real()), (100, 0));
    assert_eq!(
        counts(&monomial, &within(disc("3e-9", "4e-9", "5e-9"))),
        (100, 0)
    );
    assert_eq!(
        counts(&monomial, &within(rectangle(["1e-400000000", "", "", ""]))),
        (0, 0)
    );
    assert!(count_roots(&Poly::default(), &Options::default()).is_err());
}
