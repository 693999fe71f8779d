//! Resultants against Sylvester's determinant, expanded over the Gaussian integers.

use rug::Integer;

use super::bivariate::Bivariate;
use super::multimodular::resultant;
use crate::generate::random::{Factor, Factors};

type Gaussian = [Integer; 2];

fn times([a, b]: &Gaussian, [c, d]: &Gaussian) -> Gaussian {
    [a.clone() * c - b * d, a.clone() * d + b * c]
}

fn value(coefficients: &[Gaussian], x: i64) -> Gaussian {
    let step = |[re, im]: Gaussian, [a, b]: &Gaussian| [re * x + a, im * x + b];
    coefficients.iter().rev().fold(Gaussian::default(), step)
}

/// Bareiss's elimination, whose divisions are exact.
fn determinant(mut rows: Vec<Vec<Gaussian>>) -> Gaussian {
    let (mut previous, mut sign) = ([1, 0].map(Integer::from), 1);
    while !rows.is_empty() {
        let Some(index) = rows.iter().position(|row| row[0] != [0, 0]) else {
            return Gaussian::default();
        };
        sign *= (-1i32).pow(index as u32);
        let pivot = rows.remove(index);
        let conjugate = [previous[0].clone(), -previous[1].clone()];
        let [norm, _] = times(&previous, &conjugate);
        for row in &mut rows {
            let entry = |j: usize| {
                let ([a, b], [c, d]) = (times(&pivot[0], &row[j]), times(&row[0], &pivot[j]));
                times(&[a - c, b - d], &conjugate).map(|part| part / &norm)
            };
            *row = (1..pivot.len()).map(entry).collect();
        }
        previous = pivot[0].clone();
    }
    previous.map(|part| part * sign)
}

fn sylvester(pair: &[Bivariate; 2], x: i64) -> Gaussian {
    let n = pair[0].degree();
    let mut rows = Vec::new();
    for f in pair {
        let mut row = vec![Gaussian::default(); 2 * n + 1];
        for j in 0..=n {
            let column = f.rows[..=n - j].iter().map(|row| row[j].map(Integer::from));
            row[n - j] = value(&Vec::from_iter(column), x);
        }
        for _ in 0..n {
            rows.push(row[..2 * n].to_vec());
            row.rotate_right(1);
        }
    }
    determinant(rows)
}

/// Compares at points that the interpolation does not use.
fn check(pair: &[Bivariate; 2]) {
    let coefficients = resultant(pair, 2);
    for x in [-1, -2, -77, 1 << 40] {
        assert_eq!(value(&coefficients, x), sylvester(pair, x), "x = {x}");
    }
}

fn random_pair(n: usize, seed: u64, complex: bool) -> [Bivariate; 2] {
    let mut factors = Factors::new(seed, complex);
    [(); 2].map(|()| Bivariate::draw(n, &mut factors))
}

fn change(pair: &mut [Bivariate; 2], change: impl Fn(Factor) -> Factor) {
    for factor in pair.iter_mut().flat_map(|f| &mut f.rows).flatten() {
        *factor = change(*factor);
    }
}

#[test]
fn random_resultants_are_exact() {
    for n in 0..=15 {
        check(&random_pair(n, n as u64, false));
        check(&random_pair(n, n as u64, true));
    }
}

#[test]
fn remainders_may_skip_degrees_or_vanish() {
    for seed in 0..200 {
        let n = 1 + seed as usize % 6;
        let mut pair = random_pair(n, seed, seed % 5 == 0);
        change(&mut pair, |factor| factor.map(|part| part / 200));
        pair.iter_mut().for_each(|f| f.rows[0][n] = [1, 0]);
        check(&pair);
    }
}

#[test]
fn coefficients_that_reach_the_bound_are_exact() {
    // The resultant of c (y^n + 1) and c (y^n - 1) is (-2 c^2)^n, and its rows are orthogonal.
    for n in 1..=30 {
        let mut pair = random_pair(n, 0, false);
        change(&mut pair, |_| [0, 0]);
        for (f, sign) in pair.iter_mut().zip([1, -1]) {
            (f.rows[0][0], f.rows[0][n]) = ([sign * 256, 0], [256, 0]);
        }
        let expected = Integer::from(Integer::i_pow_u(-2 * 256 * 256, n as u32));
        assert_eq!(resultant(&pair, 1)[0], [expected, Integer::ZERO]);
    }
}

#[test]
fn threads_change_nothing() {
    let pair = random_pair(12, 1, true);
    for threads in [2, 3, 64] {
        assert_eq!(resultant(&pair, threads), resultant(&pair, 1));
    }
}
