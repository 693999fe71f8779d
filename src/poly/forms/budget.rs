//! Refuses an expansion before the work starts, since GMP aborts when memory runs out.

use crate::{Error, memory};

/// The most bits in an expansion whose coefficients are all given the same room.
const MAX_BITS: u64 = 1 << 32;
/// The most bits that a number may gain when its powers of two and five are written out.
const MAX_GROWTH: u64 = 1 << 26;
/// The peak of memory over the size of the result: operands, packed copies and GMP's scratch space.
const WORKSPACE: u64 = 16;

/// The room for an expansion with a given number of coefficients.
#[derive(Clone, Copy)]
pub struct Budget {
    length: u64,
}

impl Budget {
    pub fn new(length: usize) -> Self {
        Self {
            length: length as u64,
        }
    }

    /// Checks that each coefficient may have so many bits.
    pub fn allow(self, bits: u64) -> Result<(), Error> {
        if bits > MAX_BITS / self.length {
            let (subject, limit) = (self.subject(), MAX_BITS >> 23);
            return Err(Error::Memory(format!(
                "{subject} would take more than the limit of {limit} MiB"
            )));
        }
        Ok(())
    }

    /// Like `allow`, and checks that the system has the memory for the work.
    pub fn claim(self, bits: u64) -> Result<(), Error> {
        self.allow(bits)?;
        memory::require((bits * self.length / 8 * WORKSPACE) as f64, || {
            self.subject()
        })
    }

    fn subject(self) -> String {
        format!(
            "expanding this polynomial of degree {} into monomials",
            self.length - 1
        )
    }
}

/// Checks that powers of so many bits may be written out.
pub fn allow_growth(bits: u64) -> Result<(), Error> {
    if bits > MAX_GROWTH {
        return Err(Error::Range(format!(
            "the exponents are too far apart to expand this polynomial into monomials: one number \
             would take {bits} bits, and the limit is {MAX_GROWTH}"
        )));
    }
    Ok(())
}
