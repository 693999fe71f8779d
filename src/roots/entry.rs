//! The calls that ask for roots. Each goes to the driver, or through a selection.

use super::select::{self, Start};
use super::{Count, Roots};
use crate::{Error, Options, Poly};

/// The roots of `f`, in disjoint discs with proved counts: all of them, or those that `options`
/// select.
pub fn find_roots(f: &Poly, options: &Options) -> Result<Roots, Error> {
    find(f, Start::Nothing, options)
}

/// The number of roots of `f` that `options` select. Their goal is ignored.
pub fn count_roots(f: &Poly, options: &Options) -> Result<Count, Error> {
    let degree = f.degree().ok_or(Error::ZeroPolynomial)?;
    if options.selection().is_none() && f.keeps_degree() {
        return Ok(Count {
            inside: degree,
            undecided: 0,
            shortfall: None,
        });
    }
    let region = options.selection().unwrap_or_default();
    Ok(select::solve(f, Start::Nothing, region, &options.for_counting())?.count())
}

impl Roots {
    /// The roots of the same polynomial for another goal, and for the selection of `options` or
    /// none. Discs that meet the goal are kept, the others are refined from where they are, and only
    /// missing roots are searched for.
    pub fn refine(&self, options: &Options) -> Result<Self, Error> {
        find(self.poly(), Start::Answer(self), options)
    }
}

fn find(f: &Poly, start: Start, options: &Options) -> Result<Roots, Error> {
    match options.selection() {
        Some(region) => select::solve(f, start, region, options),
        None => start.solve_all(f, options),
    }
}
