use rug::integer::IsPrime;
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::field::{Field, Residue};
use super::gcd::{GCD_CROSSOVER, HALF_GCD_CROSSOVER};
use super::ring::{DIVISION_CROSSOVER, PRODUCT_CROSSOVER, Ring, trimmed};
use super::{DecimalPoly, gaussian, square_free_factors};
use crate::oracle::Random;
use crate::{Complex, Mag, Poly, Real};

type Number = Complex<Rational>;
type Terms = Vec<Number>;

fn number(re: impl Into<Rational>, im: impl Into<Rational>) -> Number {
    Complex::new(re.into(), im.into())
}

fn linear(constant: impl Into<Rational>, leading: impl Into<Rational>) -> Terms {
    vec![number(constant, 0), number(leading, 0)]
}

fn times(a: &[Number], b: &[Number]) -> Terms {
    let mut product = vec![number(0, 0); a.len() + b.len() - 1];
    for (j, x) in a.iter().enumerate() {
        for (sum, y) in product[j..].iter_mut().zip(b) {
            sum.re += x.re.clone() * &y.re - x.im.clone() * &y.im;
            sum.im += x.re.clone() * &y.im + x.im.clone() * &y.re;
        }
    }
    product
}

fn multiplied_out(factors: &[(Terms, usize)]) -> Terms {
    let repeated = factors.iter().flat_map(|(h, m)| std::iter::repeat_n(h, *m));
    repeated.fold(vec![number(1, 0)], |f, h| times(&f, h))
}

/// The term of each power is multiplied by the twos and tens of `exponents`.
fn scaled(terms: &[Number], exponents: impl Fn(i64) -> (i64, i64)) -> Poly {
    let part = |x: &Rational, (twos, tens)| Real::from_scaled(x.clone(), twos, tens).unwrap();
    let (re, im) = (0..)
        .zip(terms)
        .map(|(j, z)| (part(&z.re, exponents(j)), part(&z.im, exponents(j))))
        .unzip();
    Poly::new(re, im).unwrap()
}

fn parsed(terms: &[&str]) -> Poly {
    Poly::new(terms.iter().map(|x| x.parse().unwrap()).collect(), vec![]).unwrap()
}

/// Compares with the expected factors in the variable `2^twos 10^tens z`, up to constants.
fn check_against(f: &Poly, expected: &[(Terms, usize)], (twos, tens): (i64, i64)) {
    let found = square_free_factors(f).unwrap();
    assert_eq!(found.len(), expected.len());
    for ((h, m), (wanted, multiplicity)) in found.iter().zip(expected) {
        assert_eq!((h.centre_length(), m), (wanted.len(), multiplicity));
        assert!(h.is_exact() && (h.is_real() || !f.is_real()));
        let Complex { re, im } = h.coeff(0);
        let (_, a, b) = if re.is_zero() { im } else { re }.to_scaled();
        let unscaled = |x: &Real, j: i64| {
            let (ratio, c, d) = x.to_scaled();
            let x = Real::from_scaled(ratio, c - a - twos * j, d - b - tens * j);
            x.unwrap().to_rational().unwrap()
        };
        let term = |j| {
            number(
                unscaled(&h.coeff(j).re, j as i64),
                unscaled(&h.coeff(j).im, j as i64),
            )
        };
        let h: Terms = (0..wanted.len()).map(term).collect();
        assert_eq!(times(&h, &wanted[..1]), times(wanted, &h[..1]));
    }
}

fn check(factors: &[(Terms, usize)]) {
    check_against(
        &scaled(&multiplied_out(factors), |_| (0, 0)),
        factors,
        (0, 0),
    );
}

fn random_factor(degree: usize, words: usize, is_real: bool, random: &mut Random) -> Terms {
    let mut part = || {
        let sign = 2 * random.below(2) as i32 - 1;
        (0..words).fold(Integer::from(1), |x, _| (x << 30) + random.below(1 << 30)) * sign
    };
    (0..=degree)
        .map(|_| number(part(), part() * i32::from(!is_real)))
        .collect()
}

fn prime(index: usize) -> Integer {
    Field::sequence().nth(index).unwrap().prime.into()
}

#[test]
fn products_of_known_factors_come_apart_at_any_scale_and_slope() {
    let mut random = Random(1);
    let slopes = [
        (0, 0),
        (0, -100_000),
        (1_000_000_000, 0),
        (-77_777, 400_000_000),
    ];
    for case in 0..64 {
        let (mut factors, mut multiplicity) = (Vec::new(), 0);
        for _ in 0..=random.below(3) {
            multiplicity += 1 + random.below(3);
            let mut h = random_factor(
                1 + random.below(4),
                1 + random.below(4),
                case % 2 == 0,
                &mut random,
            );
            for z in h.iter_mut().filter(|_| case % 3 == 0) {
                z.re /= 1 + random.below(100);
            }
            factors.push((h, multiplicity));
        }
        let mut terms = vec![number(0, 0); random.below(3)];
        terms.extend(multiplied_out(&factors));
        let (twos, tens) = slopes[case / 2 % 4];
        let f = scaled(&terms, |j| (twos * j + 123_456_789, tens * j - 400_000_000));
        check_against(&f, &factors, (twos, tens));
    }
}

#[test]
fn decimals_fractions_and_binary_numbers_mix() {
    let f = parsed(&["-5e-3", "0.11", "-7/10", "4p-2"]);
    check_against(&f, &[(linear(-1, 2), 1), (linear(-1, 10), 2)], (0, 0));
    let f = parsed(&["1e-200000", "-0.0200e-99998", "1"]);
    check_against(&f, &[(linear(-1, 1), 2)], (0, 100_000));
    let f = parsed(&["1p17000000000000", "-2", "1p-17000000000000"]);
    check_against(&f, &[(linear(-1, 1), 2)], (-17_000_000_000_000, 0));
}

#[test]
fn high_multiplicities_high_degrees_and_long_factors() {
    let mut random = Random(2);
    check(&[(linear(-1, 1), 300)]);
    check(&[(linear(5, 7), 1), (vec![number(1, 2), number(3, -4)], 100)]);
    check(&[
        (random_factor(2 * GCD_CROSSOVER, 1, false, &mut random), 1),
        (linear(-3, 7), 2),
    ]);
    check(&[(
        random_factor(DIVISION_CROSSOVER + 9, 1, true, &mut random),
        2,
    )]);
    check(&[
        (linear(1, 1), 1),
        (random_factor(1, 1200, true, &mut random), 2),
    ]);
}

#[test]
fn zero_roots_and_radii_are_left_out() {
    for terms in [&[][..], &["3"], &["0", "0", "1/3"]] {
        assert!(square_free_factors(&parsed(terms)).unwrap().is_empty());
    }
    let mut f = parsed(&["0", "1", "2", "1"]);
    for power in [0, 2, 9] {
        f.set_radius(power, Mag::pow2(0)).unwrap();
    }
    check_against(&f, &[(linear(1, 1), 2)], (0, 0));
}

#[test]
fn square_free_input_is_not_expanded() {
    // The second is z² (z + 1) modulo the first prime.
    let unlucky = [
        format!("{}e-400000000", prime(0)),
        format!("{}e400000000", prime(0)),
    ];
    for [a, b] in [["1e-400000000", "3p999999999"], [&unlucky[0], &unlucky[1]]] {
        let f = parsed(&["0", a, b, "1", "1"]);
        let factors = square_free_factors(&f).unwrap();
        let [(h, 1)] = &factors[..] else {
            panic!("{factors:?}")
        };
        assert_eq!(h.degree(), Some(3));
        for j in 0..4 {
            assert_eq!(h.coeff(j).re.to_scaled(), f.coeff(j + 1).re.to_scaled());
        }
    }
}

#[test]
fn a_square_with_no_common_slope_is_out_of_reach() {
    // (1 + t z + z³)²
    let f = parsed(&[
        "1",
        "2e-400000000",
        "1e-800000000",
        "2",
        "2e-400000000",
        "0",
        "1",
    ]);
    assert!(square_free_factors(&f).is_none());
}

#[test]
fn unlucky_primes_are_passed_over() {
    for indices in [
        &[0][..],
        &[1],
        &[0, 1],
        &[0, 2],
        &[1, 3],
        &[0, 1, 2, 3, 4, 5],
    ] {
        let n: Integer = indices.iter().map(|&k| prime(k)).product();
        let (near, long) = (linear(n.clone() + 1, 1), linear(Integer::from(3) << 400, 7));
        let pair = times(&near, &linear(1, 1));
        check(&[(pair.clone(), 1)]);
        check(&[(pair.clone(), 2)]);
        check(&[(pair, 1), (long.clone(), 3)]);
        check(&[(near, 1), (linear(1, 1), 2), (long.clone(), 4)]);
        check(&[(long.clone(), 1), (linear(1, n.clone()), 2)]);
        check(&[(long, 1), (linear((Integer::from(1), n.clone()), 1), 2)]);
        check(&[(linear(n.clone(), 1), 2)]);
        check(&[(vec![number(1, n), number(1, 0)], 2)]);
    }
}

#[test]
fn a_prime_may_be_unlucky_in_one_embedding() {
    let field = Field::sequence().next().unwrap();
    let i = field.to_word(field.imaginary_unit());
    for sign in [1, -1] {
        let vanishing = number(i, sign);
        check(&[(vec![number(1, 0), vanishing], 2)]);
        let near = vec![number(i + 1, sign), number(1, 0)];
        check(&[(times(&near, &linear(1, 1)), 1)]);
        check(&[(near, 1), (linear(1, 1), 2)]);
    }
}

#[test]
fn the_exact_test_sees_every_wrong_part() {
    let integers = |terms: &[Number]| -> Vec<_> {
        let whole = |z: &Number| Complex::new(z.re.numer().clone(), z.im.numer().clone());
        terms.iter().map(whole).collect()
    };
    let h = random_factor(3, 2, false, &mut Random(3));
    let f = integers(&times(&multiplied_out(&[(h.clone(), 3)]), &[number(2, 5)]));
    let factors = vec![(integers(&h), 3)];
    assert_eq!(gaussian::is_product(&f, &factors), Some(true));
    for j in 0..f.len() - 1 {
        let mut wrong = f.clone();
        wrong[j].im += 1;
        assert_eq!(gaussian::is_product(&wrong, &factors), Some(false));
    }
    // Each of these has the right value at one power of two.
    for bits in 0..400 {
        let mut wrong = f.clone();
        wrong[0].re += Integer::from(1) << bits;
        wrong[1].re -= 1;
        assert_eq!(gaussian::is_product(&wrong, &factors), Some(false));
    }
}

#[test]
fn the_moduli_are_primes_with_roots_of_unity() {
    for field in Field::sequence().take(200) {
        assert_ne!(
            Integer::from(field.prime).is_probably_prime(30),
            IsPrime::No
        );
        let half_turn = field.pow(field.root_of_unity(1 << 32), 1 << 31);
        assert_eq!(field.to_word(half_turn), field.prime - 1);
    }
}

fn residues(field: Field, length: usize, random: &mut Random) -> Vec<Residue> {
    (0..length)
        .map(|_| field.of_word(1 + random.below(1 << 30) as u64))
        .collect()
}

/// `a b + c`, from the definition.
fn multiply_add(field: Field, a: &[Residue], b: &[Residue], c: &[Residue]) -> Vec<Residue> {
    let mut sum = c.to_vec();
    sum.resize(c.len().max(a.len() + b.len()), Residue::ZERO);
    for (j, &x) in a.iter().enumerate() {
        for (k, &y) in b.iter().enumerate() {
            sum[j + k] = field.add(sum[j + k], field.mul(x, y));
        }
    }
    trimmed(sum)
}

#[test]
fn division_is_right_on_both_sides_of_the_crossovers() {
    let (field, mut random) = (Field::sequence().next().unwrap(), Random(4));
    let lengths = [1, PRODUCT_CROSSOVER, DIVISION_CROSSOVER, 512].map(|n| [n, n + 1]);
    for &m in lengths.as_flattened() {
        for &n in lengths.as_flattened() {
            let [q, b, r] = [m, n, n - 1].map(|length| residues(field, length, &mut random));
            let a = multiply_add(field, &q, &b, &r);
            let ring = Ring::new(field, a.len());
            assert_eq!(ring.quotient(&a, &b), q);
            assert_eq!(ring.sub_product(a, &q, &b), r);
        }
    }
}

#[test]
fn the_gcd_is_right_on_both_sides_of_the_crossovers_for_any_quotients() {
    let (field, mut random) = (Field::sequence().next().unwrap(), Random(5));
    for length in [9, GCD_CROSSOVER + 2, GCD_CROSSOVER + 3, 2049, 3000] {
        for highest in [1, 3, HALF_GCD_CROSSOVER + 1, 700] {
            for common in [1, 2, length / 2, length - 1] {
                // Euclid's algorithm, backwards.
                let gcd = residues(field, common, &mut random);
                let (mut a, mut b) = (gcd.clone(), Vec::new());
                while a.len() < length {
                    let degree = 1 + random.below(highest.min(length - a.len()));
                    let q = residues(field, degree + 1, &mut random);
                    (a, b) = (multiply_add(field, &q, &a, &b), a);
                }
                let ring = Ring::new(field, length);
                assert_eq!(ring.gcd(&a, &b), ring.monic(&gcd));
            }
        }
    }
}

#[test]
fn division_takes_a_factor_exactly_as_often_as_it_is_one() {
    let mut random = Random(9);
    for case in 0..200 {
        let is_real = case % 2 == 0;
        let mut h = random_factor(1 + random.below(3), 1, is_real, &mut random);
        let lead = [1, 3, 8, 125, 7000][random.below(5)];
        *h.last_mut().unwrap() = number(lead, 0);
        let lower = Vec::from_iter(h.iter().map(|z| z.map(|x| x.clone() / lead)));
        let lower = &lower[..h.len() - 1];

        // The exponents wander, and the parts of each term are written with different ones.
        let (mut g, mut scale) = (
            random_factor(40, 1, is_real, &mut random),
            Rational::from(1),
        );
        for z in &mut g[1..40] {
            scale *= Rational::from(([1, 2, 1000][random.below(3)], 1 + 24 * random.below(2)));
            let factor = scale.clone() * random.below(4) / [1, 1, 3][case % 3];
            *z = z.map(|x| x.clone() * &factor);
        }
        let written = |x: &Rational| {
            let (five, mut x) = (Integer::from(5), x.clone());
            let [up, down] =
                [x.numer(), x.denom()].map(|n| n.clone().remove_factor(&five).1 as i32);
            x /= Rational::from(10).pow(up - down);
            Real::from_scaled(x, -123_456_789, i64::from(up - down) + 400_000_000).unwrap()
        };
        let times_divided = |terms: &Terms| {
            let (re, im) = (terms.iter().map(|z| (written(&z.re), written(&z.im)))).unzip();
            let f = DecimalPoly::new(&Poly::new(re, im).unwrap()).unwrap();
            std::iter::successors(Some(f), |f| f.over(lower)).count() - 1
        };
        let multiplicity = 1 + random.below(4);
        let mut terms = multiplied_out(&[(g, 1), (h, multiplicity)]);
        assert_eq!(times_divided(&terms), multiplicity, "{case}");
        let power = [0, random.below(terms.len()), terms.len() - 1][case % 3];
        terms[power].im += Rational::from((1, lead));
        assert_eq!(times_divided(&terms), 0, "{case}");
    }
}

#[test]
fn a_term_far_below_its_neighbours_still_spoils_a_root() {
    let vanishes = |tiny: &str| {
        let f = DecimalPoly::new(&parsed(&["-1", tiny, "0", "1"]));
        f.is_some_and(|f| f.vanishes_at(&number(1, 0)))
    };
    let answers = ["0", "1e-30", "1e-30000", "1e-3000000000"].map(vanishes);
    assert_eq!(answers, [true, false, false, false]);
}

#[test]
fn a_root_is_seen_although_its_quotient_spans_all_exponents() {
    let rising = (0..10).map(|k| format!("1e{}", 30 * k));
    let falling = rising.clone().rev().map(|term| format!("-{term}"));
    let terms = Vec::from_iter(rising.chain(falling));
    let f = DecimalPoly::new(&parsed(&Vec::from_iter(terms.iter().map(String::as_str)))).unwrap();
    assert!(f.vanishes_at(&number(1, 0)) && !f.vanishes_at(&number(-1, 0)));
}

#[test]
fn parts_too_far_apart_are_refused_before_they_take_memory() {
    let part = |x: &str| vec![x.parse::<Real>().unwrap(); 100_000];
    let f = Poly::new(part("1"), part("1e-1000000")).unwrap();
    assert!(DecimalPoly::new(&f).is_none());
}
