//! What keeps a short expression from taking all time and memory.

use pwpoly::Error;

pub const MAX_NESTING: usize = 200;
pub const MAX_DEGREE: usize = 1 << 24;
const MAX_COEFFICIENT_BITS: u32 = 1 << 22;
const MAX_TOTAL_BITS: u32 = 1 << 29;
/// What a term costs besides its digits.
const TERM_BITS: f64 = 128.0;

/// The bits that the steps of one expansion have made so far.
#[derive(Default)]
pub struct Budget {
    spent: f64,
}

impl Budget {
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
