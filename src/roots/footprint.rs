//! The memory that a search for roots takes, before it starts.

use super::Root;
use super::newton::NUMBERS_PER_ROOT;
use super::passes::BITS_IN_SECTORS;
use crate::memory::{self, Occupied};
use crate::poly::Profile;
use crate::{Error, Options, Poly};

pub const ROOT_BYTES: f64 = size_of::<Root>() as f64;
/// Joining the lists of discs takes a copy of each, and its span.
const JOINING_BYTES: f64 = ROOT_BYTES + 48.0;
/// For each root of an answer: its disc, its place in the order, and a key or its scale in text.
const ANSWER_BYTES: f64 = ROOT_BYTES + 28.0;
/// With less room than this for each coefficient, classes would be so small that their passes over
/// the window take most of the time.
const CLASS_BYTES: f64 = 8.0;
/// For each coefficient, Newton's method has those of the derivative, and the sizes of three.
const DERIVATIVE_BYTES: f64 = 160.0;
/// The numbers that one operation in multiprecision takes.
const SCRATCH_NUMBERS: usize = 24;

/// Which roots a search holds at once.
#[derive(Clone, Copy)]
pub enum Holding {
    All,
    /// This fraction of them, in no order.
    Part(f64),
}

/// Refuses a search that cannot fit, or else sets aside the memory for its discs. Steps in
/// multiprecision claim their own.
pub fn admit(f: &Poly, options: &Options, holding: Holding) -> Result<Occupied, Error> {
    let degree = f.degree().unwrap_or(0);
    let goal = options.root_bits().unwrap_or(0);
    let (fraction, what) = match holding {
        Holding::All => (1.0, "the roots"),
        Holding::Part(fraction) => (fraction, "even a part of the roots"),
    };
    let roots = fraction * degree as f64;
    let discs = if f.is_real() { roots / 2.0 } else { roots };
    let digits = match goal.min(options.root_cap(goal, degree)) {
        ..=BITS_IN_SECTORS => 0.0,
        bits => {
            let numbers = NUMBERS_PER_ROOT * discs as usize + SCRATCH_NUMBERS;
            memory::numbers(numbers, bits) + DERIVATIVE_BYTES * degree as f64
        }
    };
    let solving = Profile::bytes(f) + (CLASS_BYTES * degree as f64).max(JOINING_BYTES * discs);
    let peak = match holding {
        Holding::All => solving.max(ANSWER_BYTES * roots),
        Holding::Part(_) => solving,
    };
    // The profile will count the polynomial from here on.
    let polynomial = memory::occupy(|| f.footprint() as f64);
    memory::require(ROOT_BYTES * discs + peak + digits, || {
        format!("{what} at degree {degree}")
    })?;
    drop(polynomial);
    Ok(memory::occupy(|| ROOT_BYTES * discs))
}
