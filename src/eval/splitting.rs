//! Values from the sum of a ring's window in multiprecision, by rectangular splitting.
//!
//! The window is cut into blocks of about the square root of its length. Within a block, each
//! coefficient multiplies a stored power of `z`, which is cheap if it is short or real. Only the
//! powers and Horner's rule over the blocks take full complex products.

use std::ops::Range;

use rug::{Complete, Integer, Rational};

use super::piece::{Enclosure, Piece};
use super::plane::Point;
use crate::arith::{Arithmetic, Multi, MultiComplex, Precision, compound};
use crate::piecewise::{Majorant, Ring};
use crate::poly::Profile;
use crate::{Complex, Disc, Real};

/// The window is `z^lowest Σ_b z^(b width) factor_b Σ_i term_(b,i) z^i`.
pub struct SplittingPiece {
    ar: Multi,
    lowest: usize,
    width: usize,
    blocks: Vec<Block>,
    enclosure: Enclosure,
}

struct Block {
    factor: MultiComplex,
    /// Those that are not zero, with their `i`.
    terms: Vec<(usize, MultiComplex)>,
}

impl SplittingPiece {
    pub fn new(ar: Multi, profile: &Profile, ring: &Ring, majorant: &Majorant) -> Self {
        let (lowest, end) = (*majorant.window.start(), majorant.window.end() + 1);
        let width = majorant.length().isqrt();
        let blocks: Vec<Block> = (lowest..end)
            .step_by(width)
            .map(|start| Block::new(ar, profile, start..end.min(start + width)))
            .collect();
        // A term is rounded, and so is its factor, which multiplies it. It meets a power with fewer
        // than 2 width roundings and at most width sums. Each block adds z^width and one step.
        let roundings = 3 + 3 * width + blocks.len() * (2 * width + 1);
        let error = majorant.dropped + compound(ar.unit() * roundings as f64) * majorant.upper;
        Self {
            ar,
            lowest,
            width,
            blocks,
            enclosure: Enclosure::new(ar, ring, majorant, error),
        }
    }

    /// The work to build a piece and to sum it at one point, in steps of the fold.
    pub fn costs(ar: Multi, profile: &Profile, majorant: &Majorant) -> (f64, f64) {
        let (length, product) = (majorant.length(), Precision::Multi(ar).product_cost());
        let width = length.isqrt();
        let middle = majorant.window.start() + (length - width) / 2;
        let sample = Block::new(ar, profile, middle..middle + width.min(64));
        let share = sample
            .terms
            .iter()
            .map(|(_, term)| ar.share_of_product(term))
            .sum::<f64>();
        let per_term = (sample.terms.len() as f64 + share * product) / width.min(64) as f64;
        (
            length as f64 * (10.0 + per_term),
            length as f64 * per_term + 2.5 * width as f64 * product,
        )
    }
}

impl Block {
    fn new(ar: Multi, profile: &Profile, powers: Range<usize>) -> Self {
        let present = || {
            powers
                .clone()
                .filter(|&power| !profile.sizes[power].is_zero())
        };
        let coeffs: Vec<Complex<&Real>> =
            present().map(|power| profile.exact.coeff(power)).collect();
        let (factor, terms) = match common_factor(&coeffs, ar.bits() / 2) {
            Some((factor, cofactors)) => (
                factor,
                cofactors
                    .iter()
                    .map(|z| ar.short_factor(Complex::new(&z.re, &z.im)))
                    .collect(),
            ),
            None => (
                Real::from(1),
                coeffs
                    .iter()
                    .map(|&z| ar.short_factor(z))
                    .collect::<Vec<_>>(),
            ),
        };
        Self {
            factor: ar.short_factor(Complex::new(&factor, &Real::ZERO)),
            terms: present()
                .map(|power| power - powers.start)
                .zip(terms)
                .collect(),
        }
    }
}

/// Decimals and fractions are as long as the precision in binary. If that takes at most about
/// `limit` bits, writes them as one factor times integers, each with its power of two.
fn common_factor(coeffs: &[Complex<&Real>], limit: u64) -> Option<(Real, Vec<Complex<Real>>)> {
    let parts: Vec<_> = coeffs.iter().map(|z| z.map(|x| x.to_scaled())).collect();
    let nonzero = || {
        parts
            .iter()
            .flat_map(|z| [&z.re, &z.im])
            .filter(|(ratio, ..)| *ratio != 0)
    };
    let (least, most) = (
        nonzero().map(|part| part.2).min()?,
        nonzero().map(|part| part.2).max()?,
    );
    if most.abs_diff(least) * 7 / 3 > limit {
        return None;
    }
    let mut denominator = Integer::from(1);
    for (ratio, ..) in nonzero() {
        denominator.lcm_mut(ratio.denom());
        if u64::from(denominator.significant_bits()) > limit {
            return None;
        }
    }
    let cofactor = |(ratio, twos, tens): &(Rational, i64, i64)| {
        let power = Integer::u_pow_u(10, (tens - least).clamp(0, most - least) as u32).complete();
        let integer = denominator.clone().div_exact(ratio.denom()) * ratio.numer() * power;
        Real::from_scaled(integer.into(), *twos, 0).ok()
    };
    let cofactors = parts
        .iter()
        .map(|z| Some(Complex::new(cofactor(&z.re)?, cofactor(&z.im)?)))
        .collect::<Option<_>>()?;
    Some((
        Real::from_scaled(Rational::from((1, denominator)), 0, least).ok()?,
        cofactors,
    ))
}

impl Piece for SplittingPiece {
    fn evaluate(&self, points: &[Point]) -> Vec<Disc> {
        let ar = self.ar;
        let (zero, mut block_sum) = (ar.zero(), ar.zero());
        let mut powers = vec![ar.real(1.0); self.width + 1];
        let value = |point: &Point| {
            let z = point.rounded(ar);
            for i in 1..=self.width {
                let (lower, upper) = powers.split_at_mut(i);
                upper[0].clone_from(&lower[i - 1]);
                ar.mul(&mut upper[0], &z.value);
            }
            let mut sum = ar.zero();
            for block in self.blocks.iter().rev() {
                block_sum.clone_from(&zero);
                for (i, term) in &block.terms {
                    ar.add_product(&mut block_sum, &powers[*i], term);
                }
                ar.mul(&mut block_sum, &block.factor);
                ar.mul_add(&mut sum, &powers[self.width], &block_sum);
            }
            self.enclosure.disc(&z, self.lowest, sum, 0)
        };
        points.iter().map(value).collect()
    }

    fn enclosure(&self) -> &Enclosure {
        &self.enclosure
    }
}
