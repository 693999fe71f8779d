//! The calls that ask for roots.

use super::{Roots, driver};
use crate::{Error, Options, Poly};

/// All roots of `f`, in disjoint discs with proved counts.
pub fn find_roots(f: &Poly, options: &Options) -> Result<Roots, Error> {
    driver::solve(f, &[], options)
}

impl Roots {
    /// The roots of the same polynomial for another goal. Discs that meet it are kept, the others
    /// are refined from where they are, and only missing roots are searched for.
    pub fn refine(&self, options: &Options) -> Result<Self, Error> {
        driver::solve(self.poly(), self.as_slice(), options)
    }
}
