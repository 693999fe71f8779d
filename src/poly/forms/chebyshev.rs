//! The monomials of a Chebyshev series, by halving it.
//!
//! The work is in `y = 2x`, where `C_k(y) = 2 T_k(x)` is monic and has integers half as long, and
//! `2f = 2c_0 + Σ c_k C_k`. Since `C_(m+j) = C_m C_j - C_(m-j)`, a series of up to `2m` terms is
//! `low + C_m high`, for two series of `m` terms.

use rug::Integer;

use super::budget::Budget;
use super::factored::{Factored, Unit};
use super::integers::{product, sum, trimmed};
use crate::{Error, Poly, Real};

pub fn expand(series: &Poly) -> Result<Poly, Error> {
    let length = series.centre_length();
    let budget = Budget::new(length);
    // The sizes of the coefficients of C_k add up to a Lucas number, about 2^(0.695 k).
    let growth = length as u64 * 7 / 10 + 3;
    budget.allow(growth)?;

    let terms = (0..length).map(|k| series.coeff(k).map(|part| Factored::new(part)));
    let (re, im): (Vec<_>, Vec<_>) = terms.map(|c| (c.re, c.im)).unzip();
    let (re_unit, re_bits) = Unit::common(re.iter(), budget)?;
    let (im_unit, im_bits) = Unit::common(im.iter(), budget)?;
    budget.claim(re_bits.max(im_bits) + growth)?;

    let ladder = ladder(length);
    let expand_part = |part: &[Factored], unit: Unit| -> Result<Vec<Real>, Error> {
        let mut counts: Vec<Integer> = part.iter().map(|c| unit.count(c)).collect();
        counts[0] *= 2;
        (monomials(counts, &ladder).into_iter().zip(0..))
            .map(|(count, power)| unit.multiple(count, power - 1, 0))
            .collect()
    };
    Poly::new(expand_part(&re, re_unit)?, expand_part(&im, im_unit)?)
}

/// `C_1, C_2, C_4, ...`, up to the last index below `length`, by `C_2m = C_m² - 2`.
fn ladder(length: usize) -> Vec<Vec<Integer>> {
    let mut ladder = vec![vec![Integer::new(), Integer::from(1)]];
    while 1 << ladder.len() < length {
        let last = &ladder[ladder.len() - 1];
        let mut next = product(last, last);
        next[0] -= 2;
        ladder.push(next);
    }
    ladder
}

/// From the basis `1, C_1, C_2, ...` to the powers of `y`.
fn monomials(series: Vec<Integer>, ladder: &[Vec<Integer>]) -> Vec<Integer> {
    let mut low = trimmed(series);
    if low.len() <= 2 {
        return low;
    }
    let rung = (low.len() - 1).ilog2() as usize;
    let m = 1 << rung;
    let high = low.split_off(m);
    for (j, c) in high.iter().enumerate().skip(1) {
        low[m - j] -= c;
    }
    let high = product(&ladder[rung], &monomials(high, ladder));
    sum(high, monomials(low, ladder))
}
