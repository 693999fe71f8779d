//! Polynomial arithmetic against exact and far more precise arithmetic.

use rug::{Float, Integer};

use super::fixed::FixedPoly;
use super::multipoint::{self, Tree};
use super::{Complex, Dyadic, Mag, kronecker};
use crate::oracle::{Precise, Random, Reference, float_of_mag};

const PRECISE_BITS: u32 = 2000;

fn dyadic(z: Complex<f64>) -> Complex<Dyadic> {
    z.map(|x| Dyadic::new((x * 2f64.powi(100)) as i128, -100))
}

fn precise(terms: &[Complex<Dyadic>]) -> Vec<Precise> {
    let term = |z| Precise::of_centre(z).with_bits(PRECISE_BITS);
    terms.iter().map(term).collect()
}

fn convolution(a: &[Precise], b: &[Precise]) -> Vec<Precise> {
    let mut product = vec![Precise::new(0.0, 0.0); a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate() {
        for (sum, y) in product[i..].iter_mut().zip(b) {
            *sum = &*sum + &(x * y);
        }
    }
    product
}

/// The bound of `computed` holds, and is within `slack` bits of the true error.
fn assert_encloses(computed: &FixedPoly, truth: &[Precise], slack: u32) {
    assert_eq!(computed.length(), truth.len());
    let distance =
        |(p, z): (usize, &Precise)| (&Precise::of_centre(&computed.term(p, 0)) - z).abs();
    let error = truth
        .iter()
        .enumerate()
        .map(distance)
        .fold(Float::new(53), |sum, x| sum + x);
    let bound = float_of_mag(computed.error);
    assert!(
        error <= bound && bound <= error.clone() << slack,
        "{error} against {bound}"
    );
}

#[test]
fn substitution_gives_exact_products() {
    let mut random = Random(1);
    for _ in 0..500 {
        // Extreme coefficients fill their slots, and zeros pass borrows on.
        let [a, b] = [(); 2].map(|()| {
            let (largest, kinds) = (
                (Integer::from(1) << random.below(140)) - 1,
                1 + random.below(5),
            );
            let choices: [Integer; 5] = [
                -Integer::clone(&largest),
                largest,
                0.into(),
                (-1).into(),
                1.into(),
            ];
            (0..random.below(40))
                .map(|_| choices[random.below(kinds)].clone())
                .collect::<Vec<_>>()
        });
        let mut expected = vec![Integer::new(); 90];
        for (i, x) in a.iter().enumerate() {
            (expected[i..].iter_mut().zip(&b)).for_each(|(sum, y)| *sum += x * y);
        }
        let start = random.below(30);
        let powers = start..start + random.below(60);
        assert_eq!(kronecker::product(&a, &b, powers.clone()), expected[powers]);
    }
}

#[test]
fn products_and_shifts_carry_their_errors() {
    let mut random = Random(2);
    for length in [2, 5, 9, 60] {
        let [a, b] = [(); 2].map(|()| {
            (0..length)
                .map(|_| dyadic(random.complex()))
                .collect::<Vec<_>>()
        });
        let [x, y] = [&a, &b].map(|terms| FixedPoly::new(terms, 0, 30));
        assert_encloses(&x, &precise(&a), 3);
        let product = convolution(&precise(&a), &precise(&b));
        assert_encloses(&x.product(&y, 1..length + 1), &product[1..=length], 7);

        let line = [1.0, 0.3].map(|x| Precise::new(x, 0.0));
        let mut shifted = vec![Precise::new(0.0, 0.0)];
        for term in precise(&a).iter().rev() {
            shifted = convolution(&shifted, &line);
            shifted[0] = &shifted[0] + term;
        }
        let kept = length.min(40);
        assert_encloses(&x.shifted(0.3, 40), &shifted[..kept], 7);
    }
}

#[test]
fn binomial_series_carry_their_errors() {
    for n in [-300, -1, 9, 300] {
        let next = |term: &mut Precise, p: i64| {
            let ratio = Float::with_val(PRECISE_BITS, 0.07) * (n - p) / (p + 1);
            Some(std::mem::replace(term, term.times(&ratio)))
        };
        let length = if n == 9 { 10 } else { 50 };
        let truth: Vec<_> = (0..length).scan(Precise::new(1.0, 0.0), next).collect();
        assert_encloses(&FixedPoly::binomial(0.07, n, 50, 40), &truth, 7);
    }
}

/// The largest error of `values`.
fn worst_error(
    terms: &[Complex<Dyadic>],
    points: &[Complex<Dyadic>],
    values: &[Complex<Dyadic>],
) -> Float {
    assert_eq!(points.len(), values.len());
    let reference = Reference(precise(terms));
    let error =
        |(t, value): (&Precise, _)| (&reference.value(t) - &Precise::of_centre(value)).abs();
    precise(points)
        .iter()
        .zip(values)
        .map(error)
        .fold(Float::new(53), |a, b| a.max(&b))
}

#[test]
fn a_tree_bounds_its_error_however_few_bits_it_has() {
    let mut random = Random(3);
    let mut draw = |count: usize, size: f64| -> Vec<_> {
        (0..count)
            .map(|_| dyadic(random.complex().map(|x| x * size)))
            .collect()
    };
    for (length, count) in [(1, 1), (30, 1), (3, 20), (20, 20), (50, 13)] {
        let (terms, points) = (draw(length, 1.0), draw(count, 0.7));
        for bits in [4, 12, 40] {
            let tree = Tree::new(&points, length, bits);
            let (values, bound) = tree.values(&FixedPoly::new(&terms, 0, bits), 0);
            let (error, bound) = (worst_error(&terms, &points, &values), float_of_mag(bound));
            assert!(
                error <= bound && (bits < 40 || bound <= error << 22u32),
                "{length} {count} {bits}"
            );
        }
    }
}

#[test]
fn clustered_points_get_the_bits_that_they_need() {
    let mut random = Random(4);
    let terms: Vec<_> = (0..300).map(|_| dyadic(random.complex())).collect();
    let near_one = |k: usize| dyadic(Complex::new(1.0 - (k / 2) as f64 * 1e-9, 0.0));
    let (points, budget): (Vec<_>, _) = ((0..100).map(near_one).collect(), Mag::pow2(-100));
    let first_try = Tree::new(&points, 300, 100 + multipoint::guard_bits(100));
    let bits = 100 + multipoint::guard_bits(100);
    assert!(first_try.values(&FixedPoly::new(&terms, 0, bits), 0).1 > budget);
    let values = multipoint::values(&terms, &points, budget);
    assert!(worst_error(&terms, &points, &values) <= float_of_mag(budget));
}
