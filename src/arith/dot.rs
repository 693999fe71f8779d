//! Exact sums of products of complex integers, fastest when one factor of each has few limbs.
//!
//! Sizes are summed apart for each of the four directions `1, i, -1, -i`, so that the inner loop has
//! no sign to test and nothing to normalise.
#![allow(unsafe_code)]

use gmp_mpfr_sys::gmp::{self, limb_t as Limb};
use rug::Integer;
use rug::integer::Order;

use super::Complex;
use crate::watch;

/// A part with more limbs than this, zeros apart, is left to GMP's subquadratic products.
const MOST_DIGITS: usize = 12;

/// Integers `c_i`, prepared for `Σ c_i x_i` with many `x`.
#[derive(Default)]
pub struct Row {
    digits: Vec<Digit>,
    /// The `i`, whether it is the imaginary part, and that part.
    long_parts: Vec<(usize, bool, Integer)>,
    /// The most limbs in a part that was cut into digits.
    reach: usize,
}

/// One limb of a part of `c_column`, `offset` limbs up, turned by so many right angles.
struct Digit {
    limb: Limb,
    column: usize,
    offset: u32,
    turns: u8,
}

/// The memory in which sums are made.
#[derive(Default)]
pub struct Accumulator {
    directions: [Vec<Limb>; 4],
    spare: Integer,
}

/// The parts of `z`, each with its direction in right angles.
fn directed(z: &Complex<Integer>) -> [(&Integer, u8); 2] {
    [(&z.re, 0), (&z.im, 1)].map(|(part, axis)| (part, axis + 2 * u8::from(*part < 0)))
}

impl Row {
    /// Sets a `c_column` that was zero.
    pub fn push(&mut self, column: usize, c: &Complex<Integer>) {
        for (part, turns) in directed(c) {
            let limbs = (0..).zip(part.as_limbs()).filter(|(_, limb)| **limb != 0);
            if limbs.clone().count() > MOST_DIGITS {
                self.long_parts.push((column, turns % 2 == 1, part.clone()));
                continue;
            }
            self.reach = self.reach.max(part.as_limbs().len());
            self.digits.extend(limbs.map(|(offset, &limb)| Digit {
                limb,
                column,
                offset,
                turns,
            }));
        }
    }

    /// The number of limbs that are multiplied one at a time, and the lengths of the other parts.
    pub fn shape(&self) -> (usize, impl Iterator<Item = usize>) {
        let lengths = self.long_parts.iter().map(|part| part.2.as_limbs().len());
        (self.digits.len(), lengths)
    }

    /// Sets `sum` to `Σ c_i x_i`. No part of an `x_i` has more than `limbs` limbs.
    pub fn dot(
        &self,
        x: &[Complex<Integer>],
        limbs: usize,
        Accumulator { directions, spare }: &mut Accumulator,
        sum: &mut Complex<Integer>,
    ) {
        for direction in directions.iter_mut() {
            direction.clear();
            direction.resize(self.reach + limbs + 1, 0);
        }
        watch::spend(self.digits.len() * limbs);
        for digit in &self.digits {
            for (part, turns) in directed(&x[digit.column]) {
                let direction = &mut directions[usize::from((turns + digit.turns) % 4)];
                add_multiple(
                    &mut direction[digit.offset as usize..],
                    part.as_limbs(),
                    digit.limb,
                );
            }
        }
        for (axis, part) in [&mut sum.re, &mut sum.im].into_iter().enumerate() {
            part.assign_digits(&directions[axis], Order::Lsf);
            spare.assign_digits(&directions[axis + 2], Order::Lsf);
            *part -= &*spare;
        }
        for (column, imaginary, part) in &self.long_parts {
            watch::spend(64 * limbs);
            let Complex { re, im } = &x[*column];
            if *imaginary {
                sum.re -= im * part;
                sum.im += re * part;
            } else {
                sum.im += im * part;
                sum.re += re * part;
            }
        }
    }
}

/// `sum ← sum + x factor`.
#[inline(always)]
fn add_multiple(sum: &mut [Limb], x: &[Limb], factor: Limb) {
    if x.is_empty() {
        return;
    }
    let (low, high) = sum.split_at_mut(x.len());
    // SAFETY: the slices are distinct, and have the same length, which is not zero.
    let mut carry =
        unsafe { gmp::mpn_addmul_1(low.as_mut_ptr(), x.as_ptr(), x.len() as _, factor) };
    let mut index = 0;
    while carry != 0 {
        let (limb, overflow) = high[index].overflowing_add(carry);
        (high[index], carry, index) = (limb, overflow.into(), index + 1);
    }
}
