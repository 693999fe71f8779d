//! The calls that ask for roots. Each goes to the driver, or through a selection.

use super::merge::shared_counts;
use super::select::{self, Start};
use super::{Count, Membership, Root, Roots};
use crate::arith::{WideDd, with_standard_environment};
use crate::watch::watched;
use crate::{Complex, Error, Options, Poly, Real};

/// The roots of `f`, in disjoint discs with proved counts: all of them, or those that `options`
/// select.
pub fn find_roots(f: &Poly, options: &Options) -> Result<Roots, Error> {
    find(f, Start::Nothing, options)
}

/// Like [`find_roots`], where the search for ill-conditioned roots begins at `guesses`. They may be
/// few or many, and of any quality: the answer has the same guarantees.
pub fn find_roots_near(
    f: &Poly,
    guesses: &[Complex<Real>],
    options: &Options,
) -> Result<Roots, Error> {
    let rounded = |z: &Complex<Real>| WideDd::from_exact(Complex::new(&z.re, &z.im));
    if guesses.is_empty() {
        return find_roots(f, options);
    }
    let guesses: Vec<_> = with_standard_environment(|| guesses.iter().map(rounded).collect());
    find(f, Start::Guesses(&guesses), options)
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

    /// For each disc, whether its roots are among those that `options` select, or `None` if they are
    /// all proved not to be. The goal is ignored, and the discs stay as they are.
    pub fn classify(&self, options: &Options) -> Result<Vec<Option<Membership>>, Error> {
        let region = options.selection().unwrap_or_default();
        let start = Start::Answer(self);
        let selected = select::solve(self.poly(), start, region, &options.for_counting())?;
        let shared_with = |wanted: Membership| {
            let all = (selected.as_slice().iter()).zip(selected.memberships().unwrap_or_default());
            let chosen = all.filter(|(_, membership)| **membership == wanted);
            shared_counts(self.as_slice(), chosen.map(|(root, _)| root.clone()))
        };
        let [inside, undecided] = with_standard_environment(|| {
            [Membership::Inside, Membership::Undecided].map(shared_with)
        });
        let membership = |(index, root): (usize, &Root)| {
            if inside[index] >= root.count {
                Some(Membership::Inside)
            } else {
                let may_be_inside = inside[index] + undecided[index] + selected.missing() > 0;
                may_be_inside.then_some(Membership::Undecided)
            }
        };
        Ok(self.as_slice().iter().enumerate().map(membership).collect())
    }
}

fn find(f: &Poly, start: Start, options: &Options) -> Result<Roots, Error> {
    watched(&options.control, || match options.selection() {
        Some(region) => select::solve(f, start, region, options),
        None => start.solve_all(f, options),
    })
}
