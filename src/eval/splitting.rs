//! Values from the sum of a ring's window in multiprecision, by rectangular splitting.
//!
//! The window is cut into blocks of about the square root of its length. Within a block, each
//! coefficient multiplies a stored power of `z` in fixed point, which is cheap if it is short or
//! real. Only the powers and Horner's rule over the blocks take full complex products. The bound is
//! derived in `docs/quasi-linear.md`.

use std::ops::Range;

use gmp_mpfr_sys::gmp::limb_t as Limb;
use rug::{Complete, Integer, Rational};

use super::piece::{Enclosure, Piece};
use super::plane::Point;
use crate::arith::dot::{Accumulator, Row};
use crate::arith::{Arithmetic, Multi, MultiComplex, compound};
use crate::piecewise::{Majorant, Ring};
use crate::poly::Profile;
use crate::{Complex, Disc, Real, memory, watch};

/// The work to prepare a coefficient, and the products for each column and block at a point.
const TERM_COST: f64 = 10.0;
const PRODUCTS_PER_COLUMN: f64 = 3.0;

/// The window is `z^lowest Σ_b z^(b width) block_b(z)`.
pub struct SplittingPiece {
    ar: Multi,
    lowest: usize,
    columns: Columns,
    blocks: Vec<Block>,
    enclosure: Enclosure,
}

/// How the powers `z^i` within a block are held: as the integers `z^i 2^(bits - scales[i])`.
struct Columns {
    /// Throughout the ring, `|z^i| / 2^scales[i]` is below 2, and not much below `2^-span`.
    scales: Vec<i64>,
    /// The precision plus `span + 2`.
    bits: i64,
}

/// `factor 2^exponent Σ_i row_i column_i`.
struct Block {
    factor: MultiComplex,
    exponent: i64,
    row: Row,
}

impl SplittingPiece {
    pub fn new(ar: Multi, profile: &Profile, ring: &Ring, majorant: &Majorant) -> Self {
        let (lowest, end) = (*majorant.window.start(), majorant.window.end() + 1);
        let columns = Columns::new(ar, ring, majorant.length());
        let width = columns.scales.len();
        // Only a binary term can be shorter than the precision.
        let term_bits = |power| {
            let Complex { re, im } = profile.exact.coeff(power);
            let is_binary = re.is_binary() && im.is_binary();
            ar.bits().min(if is_binary {
                re.length().max(im.length())
            } else {
                u64::MAX
            })
        };
        let others = memory::numbers(2 * (width + majorant.length() / width), ar.bits());
        if memory::require(
            others + memory::numbers(end - lowest, ar.bits()),
            String::new,
        )
        .is_err()
        {
            let terms = (lowest..end).map(|power| memory::numbers(1, term_bits(power)));
            memory::claim(others + terms.sum::<f64>());
        }
        let blocks: Vec<Block> = (lowest..end)
            .step_by(width)
            .map(|start| Block::new(ar, profile, &columns, start..end.min(start + width)))
            .collect();
        // A term, its factor, its block's sum and their product are rounded, and the cuts of a block
        // count width more. A column has at most 2 width. Each block adds z^width and one step.
        let roundings = 4 + 3 * width + blocks.len() * (2 * width + 1);
        let error = majorant.dropped + compound(ar.unit() * roundings as f64) * majorant.upper;
        Self {
            ar,
            lowest,
            columns,
            blocks,
            enclosure: Enclosure::new(ar, ring, majorant, error),
        }
    }

    /// The work to build a piece and to sum it at one point, in steps of the fold.
    pub fn costs(ar: Multi, profile: &Profile, ring: &Ring, majorant: &Majorant) -> (f64, f64) {
        let length = majorant.length();
        let columns = Columns::new(ar, ring, length);
        let width = columns.scales.len();
        let (middle, count) = (
            majorant.window.start() + (length - width) / 2,
            width.min(64),
        );
        let sample = Block::new(ar, profile, &columns, middle..middle + count);
        let per_term = ar.dot_cost(&sample.row) / count as f64;
        let products = PRODUCTS_PER_COLUMN * (width + length / width) as f64 / 2.0;
        (
            length as f64 * (TERM_COST + per_term),
            length as f64 * per_term + products * ar.product_cost(),
        )
    }
}

impl Columns {
    /// For a window of `length` powers. In a wide ring there are fewer, so that they stay short.
    fn new(ar: Multi, ring: &Ring, length: usize) -> Self {
        let (least, most) = ring.moduli().into_inner();
        let span = |i: usize| (most / least).pow(i as i64).exponent() + 1;
        let width = (1..length.isqrt())
            .take_while(|&i| span(i) <= ar.bits() as i64)
            .count()
            + 1;
        Self {
            scales: (0..width as i64).map(|i| most.pow(i).exponent()).collect(),
            bits: ar.bits() as i64 + span(width - 1) + 2,
        }
    }
}

impl Block {
    fn new(ar: Multi, profile: &Profile, columns: &Columns, powers: Range<usize>) -> Self {
        watch::spend(powers.len() * ar.bits() as usize);
        let coeffs: Vec<_> = powers.map(|power| profile.exact.coeff(power)).collect();
        let coeffs: Vec<Complex<&Real>> = coeffs.iter().map(Complex::as_deref).collect();
        let round = |z: Complex<&Real>| z.map(|x| x.to_dyadic(ar.bits()));
        let (factor, terms): (_, Vec<_>) = match common_factor(&coeffs, ar.bits() / 2) {
            Some((factor, cofactors)) => (
                factor,
                cofactors
                    .iter()
                    .map(|z| round(Complex::new(&z.re, &z.im)))
                    .collect(),
            ),
            None => (Real::from(1), coeffs.into_iter().map(round).collect()),
        };

        // The unit is the last bit that any term has, unless that is negligible beside the largest.
        let scaled = || terms.iter().zip(&columns.scales);
        let parts = scaled().flat_map(|(z, scale)| [(&z.re, scale), (&z.im, scale)]);
        let (mut first, mut last) = (None, None);
        for (part, scale) in parts.filter(|(part, _)| !part.is_zero()) {
            let (mantissa, exponent) = part.to_integer_exp();
            let own_last = exponent + scale + i64::from(mantissa.find_one(0).unwrap_or(0));
            last = Some(own_last.min(last.unwrap_or(i64::MAX)));
            first = first.max(Some(part.mag_lower().exponent() + scale));
        }
        let unit = last
            .max(first.map(|first| first - columns.bits))
            .unwrap_or(0);
        let mut row = Row::default();
        for (column, (z, scale)) in scaled().enumerate() {
            row.push(column, &z.map(|part| part.floor(scale - unit)));
        }
        Self {
            factor: ar.short_factor(Complex::new(&factor, &Real::ZERO)),
            exponent: unit - columns.bits,
            row,
        }
    }
}

/// Decimals and fractions are as long as the precision in binary. If that takes at most about
/// `limit` bits, writes them as one factor times integers, each with its power of two.
fn common_factor(coeffs: &[Complex<&Real>], limit: u64) -> Option<(Real, Vec<Complex<Real>>)> {
    if coeffs.iter().all(|z| z.re.is_binary() && z.im.is_binary()) {
        return None;
    }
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
        let Columns { scales, bits } = &self.columns;
        let limbs = (*bits as usize + 2).div_ceil(Limb::BITS as usize);
        let mut exact_sum = Complex::new(Integer::new(), Integer::new());
        let mut columns = vec![exact_sum.clone(); scales.len()];
        let (mut accumulator, mut block_sum) = (Accumulator::default(), ar.zero());
        let value = |point: &Point| {
            let (z, mut power, mut sum) = (point.rounded(ar), ar.real(1.0), ar.zero());
            for (column, scale) in columns.iter_mut().zip(scales) {
                power.to_fixed(bits - scale, column);
                ar.mul(&mut power, &z.value);
            }
            for block in self.blocks.iter().rev() {
                block
                    .row
                    .dot(&columns, limbs, &mut accumulator, &mut exact_sum);
                block_sum.set_fixed(&exact_sum, block.exponent);
                ar.mul(&mut block_sum, &block.factor);
                ar.mul_add(&mut sum, &power, &block_sum);
            }
            self.enclosure.disc(&z, self.lowest, sum, 0)
        };
        points.iter().map(value).collect()
    }

    fn enclosure(&self) -> &Enclosure {
        &self.enclosure
    }
}
