//! What keeps a short expression from taking all time and memory.

use crate::{Error, memory};

pub const MAX_NESTING: usize = 200;
pub const MAX_DEGREE: usize = 1 << 24;
const MAX_COEFFICIENT_BITS: u32 = 1 << 22;
const MAX_TOTAL_BITS: u32 = 1 << 29;
/// What a term costs besides its digits.
const TERM_BITS: f64 = 128.0;
/// The peak of memory over the digits of a product.
const WORKSPACE: f64 = 10.0;

/// The bits that the steps of one expansion have made so far.
#[derive(Clone, Default)]
pub struct Budget {
    spent: f64,
}

impl Budget {
    /// With room for the numbers that a text of this length spells out.
    pub fn for_text(length: usize) -> Self {
        Self {
            spent: -TERM_BITS * length as f64,
        }
    }

    /// Whether there is room for so many terms of so many bits.
    pub fn check(&self, terms: f64, bits: f64) -> Result<(), Error> {
        let excess = if bits > f64::from(MAX_COEFFICIENT_BITS) {
            format!("a coefficient may take over {MAX_COEFFICIENT_BITS} bits")
        } else if self.spent + terms * (bits + TERM_BITS) > f64::from(MAX_TOTAL_BITS) {
            format!("its terms may take over {} MiB", MAX_TOTAL_BITS >> 23)
        } else {
            return Ok(());
        };
        Err(too_large(&excess))
    }

    /// Takes that room.
    pub fn spend(&mut self, terms: f64, bits: f64) -> Result<(), Error> {
        self.check(terms, bits)?;
        memory::require(terms * (WORKSPACE * bits / 8.0 + TERM_BITS), || {
            "this expansion".into()
        })?;
        self.spent += terms * (bits + TERM_BITS);
        Ok(())
    }
}

pub fn check_degree(degree: usize) -> Result<(), Error> {
    if degree > MAX_DEGREE {
        return Err(too_large(&format!("its degree is above {MAX_DEGREE}")));
    }
    Ok(())
}

fn too_large(reason: &str) -> Error {
    Error::Range(format!("the expression is too large to expand: {reason}"))
}
