//! Exact products of integer polynomials, by one product of integers (Kronecker substitution).

use std::ops::Range;

use gmp_mpfr_sys::gmp::limb_t as Limb;
use rug::integer::Order;
use rug::ops::NegAssign;
use rug::{Complete, Integer};

use crate::{memory, watch};

/// With a factor this short, the padding of a substitution costs more than it saves.
pub const SCHOOLBOOK_TERMS: usize = 6;
/// The peak of memory over the size of a product: its factors, its terms, and GMP's scratch space.
const WORKSPACE: f64 = 8.0;

/// The coefficients of `a b` at `powers`.
pub fn product(a: &[Integer], b: &[Integer], powers: Range<usize>) -> Vec<Integer> {
    let (a, b) = (trimmed(a, powers.end), trimmed(b, powers.end));
    let overlap = a.len().min(b.len());
    if overlap <= SCHOOLBOOK_TERMS {
        return powers.map(|power| coefficient(a, b, power)).collect();
    }
    // A slot holds any coefficient of the product, and its sign.
    let bits = longest(a) + longest(b) + overlap.ilog2() as usize + 2;
    let slot = bits.div_ceil(Limb::BITS as usize);
    let bytes = (a.len() + b.len()) * slot * size_of::<Limb>();
    memory::claim(bytes as f64 * WORKSPACE);
    watch::spend(8 * bytes);
    unpack(&(&pack(a, slot) * &pack(b, slot)).complete(), slot, powers)
}

/// The first `length` terms, without leading zeros.
fn trimmed(terms: &[Integer], length: usize) -> &[Integer] {
    let last = terms.iter().take(length).rposition(|term| *term != 0);
    &terms[..last.map_or(0, |last| last + 1)]
}

fn longest(terms: &[Integer]) -> usize {
    let lengths = terms.iter().map(Integer::significant_digits::<bool>);
    lengths.max().unwrap_or(0)
}

fn coefficient(a: &[Integer], b: &[Integer], power: usize) -> Integer {
    let mut sum = Integer::new();
    for i in (power + 1).saturating_sub(b.len())..a.len().min(power + 1) {
        sum += &a[i] * &b[power - i];
        watch::spend(64 * sum.as_limbs().len());
    }
    sum
}

/// The value at the power of two that has `slot` limbs of zeros.
fn pack(terms: &[Integer], slot: usize) -> Integer {
    let [positive, negative] = [false, true].map(|negative| {
        let mut limbs: Vec<Limb> = vec![0; terms.len() * slot];
        for (limbs, term) in limbs.chunks_exact_mut(slot).zip(terms) {
            if (*term < 0) == negative {
                limbs[..term.as_limbs().len()].copy_from_slice(term.as_limbs());
            }
        }
        Integer::from_digits(&limbs, Order::Lsf)
    });
    positive - negative
}

/// Undoes `pack`. Works on limbs, as the value may have more bits than 32 bits can count.
fn unpack(value: &Integer, slot: usize, powers: Range<usize>) -> Vec<Integer> {
    let limbs = value.as_limbs();
    let base = Integer::from(1) << (slot * Limb::BITS as usize);
    // The top bit of a slot is set if what lies below its end is negative, and so has borrowed.
    let borrows = |end: usize| {
        let top = end.checked_sub(1).and_then(|index| limbs.get(index));
        top.is_some_and(|limb| limb.leading_zeros() == 0)
    };
    let term = |power: usize| {
        let (start, end) = (power * slot, (power + 1) * slot);
        let digits = &limbs[start.min(limbs.len())..end.min(limbs.len())];
        let mut term = Integer::from_digits(digits, Order::Lsf) + u32::from(borrows(start));
        if borrows(end) {
            term -= &base;
        }
        if *value < 0 {
            term.neg_assign();
        }
        term
    };
    powers.map(term).collect()
}
