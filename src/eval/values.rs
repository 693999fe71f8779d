//! The list of values that a caller receives.

use crate::Disc;

/// One disc for each point, holding the value there.
#[derive(Debug, Clone)]
pub struct Values {
    discs: Vec<Disc>,
    shortfall: Option<String>,
}

impl Values {
    /// `too_wide` of the discs may miss the goal of `bits`.
    pub(super) fn new(discs: Vec<Disc>, too_wide: usize, bits: u64) -> Self {
        let shortfall = (too_wide > 0).then(|| {
            let total = discs.len();
            format!("{too_wide} of {total} values are known to fewer than {bits} bits: that needs more than double-double precision")
        });
        Self { discs, shortfall }
    }

    /// The discs, in the order of the points. One that meets a goal of `m` bits has a radius of at
    /// most `2^-(m+1) Σ |f_j| |z|^j`, which leaves room to round it on the way out.
    pub fn as_slice(&self) -> &[Disc] {
        &self.discs
    }

    /// Why some discs are wider than asked, if they are. Every disc is true all the same.
    pub fn shortfall(&self) -> Option<&str> {
        self.shortfall.as_deref()
    }
}
