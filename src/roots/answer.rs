//! The list of proved discs that a caller receives.

use std::sync::OnceLock;

use super::order::{real_scales, sorted};
use super::{Count, Membership};
use crate::arith::with_standard_environment;
use crate::{Cause, Disc, Mag, Poly, Region};

/// A disc with a proved number of roots.
///
/// The roots lie strictly inside it, unless its radius is zero, and the disc with the same centre
/// and [`Root::CLEARANCE`] times the radius holds no other root.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Root {
    /// Where the roots are.
    pub disc: Disc,
    /// How many there are, with multiplicity.
    pub count: usize,
}

impl Root {
    /// How many times the radius every other root keeps away from the centre.
    pub const CLEARANCE: f64 = 8.0;

    pub(crate) fn simple(disc: Disc) -> Self {
        Self { disc, count: 1 }
    }

    /// Whether the disc alone leaves open that it holds distinct roots.
    pub(crate) fn is_cluster(&self) -> bool {
        self.count > 1 && !self.disc.radius.is_zero()
    }
}

/// Pairwise disjoint discs with proved counts of roots, sorted by real, then imaginary part.
///
/// A disc that meets a goal of `N` bits has a radius of at most `2^-(N+1)` times the modulus of its
/// centre. With the clearance, that lets any disc around it with up to 3/2 of its radius keep the
/// count, the goal and the disjointness.
#[derive(Debug, Clone)]
pub struct Roots {
    roots: Vec<Root>,
    /// Only text needs them.
    real_scales: OnceLock<Vec<Mag>>,
    shortfall: Option<(Cause, String)>,
    poly: Poly,
    selection: Option<Selection>,
}

/// What an answer for a region has besides its discs.
#[derive(Debug, Clone)]
struct Selection {
    region: Region,
    /// One for each disc.
    memberships: Vec<Membership>,
    /// The roots that were not found, and so may be in the region.
    missing: usize,
}

impl Roots {
    /// Sorts the discs. Needs the standard environment.
    pub(crate) fn new(roots: Vec<Root>, shortfall: Option<(Cause, String)>) -> Self {
        Self::in_order(sorted(roots), shortfall)
    }

    pub(super) fn in_order(roots: Vec<Root>, shortfall: Option<(Cause, String)>) -> Self {
        Self {
            roots,
            real_scales: OnceLock::new(),
            shortfall,
            poly: Poly::default(),
            selection: None,
        }
    }

    /// The answer for a region. Needs the standard environment.
    pub(super) fn selected(
        mut inside: Vec<Root>,
        undecided: Vec<Root>,
        missing: usize,
        region: Region,
        shortfall: Option<(Cause, String)>,
    ) -> Self {
        let undecided = sorted(undecided);
        inside.extend_from_slice(&undecided);
        let answer = Self::new(inside, shortfall);
        let mut undecided = undecided.iter().peekable();
        let membership = |root| match undecided.next_if_eq(&root) {
            Some(_) => Membership::Undecided,
            None => Membership::Inside,
        };
        let memberships = answer.roots.iter().map(membership).collect();
        Self {
            selection: Some(Selection {
                region,
                memberships,
                missing,
            }),
            ..answer
        }
    }

    /// Remembers the polynomial, for refinement.
    pub(crate) fn of(self, f: &Poly) -> Self {
        Self {
            poly: f.clone(),
            ..self
        }
    }

    /// Makes the answer partial, unless it is so already.
    pub(super) fn or_short_of(mut self, shortfall: (Cause, String)) -> Self {
        self.shortfall.get_or_insert(shortfall);
        self
    }

    pub(super) fn poly(&self) -> &Poly {
        &self.poly
    }

    /// The scale on which the real part of a centre matters: the least radius of the discs that
    /// share it, or the gap to the nearest other real part if that is less. Rounding each real part
    /// by under a quarter of its scale keeps the order.
    #[inline]
    pub(crate) fn real_scale(&self, index: usize) -> Mag {
        self.real_scales(1)[index]
    }

    /// All of those. The first call finds them.
    #[inline]
    pub(crate) fn real_scales(&self, threads: usize) -> &[Mag] {
        let scales = || with_standard_environment(|| real_scales(&self.roots, threads));
        self.real_scales.get_or_init(scales)
    }

    /// The discs, in order.
    pub fn as_slice(&self) -> &[Root] {
        &self.roots
    }

    /// For each disc, whether its roots belong to the selection. `None` if there was no selection.
    pub fn memberships(&self) -> Option<&[Membership]> {
        Some(&self.selection.as_ref()?.memberships)
    }

    /// The number of roots in the selection, or in the plane if there was none.
    pub fn count(&self) -> Count {
        let is_inside = |index: usize| {
            self.memberships()
                .is_none_or(|all| all[index] == Membership::Inside)
        };
        let (mut inside, mut undecided) = (0, self.missing());
        for (index, root) in self.roots.iter().enumerate() {
            *(if is_inside(index) {
                &mut inside
            } else {
                &mut undecided
            }) += root.count;
        }
        // A constant has no root to count, but its ball may hold zero.
        let is_in_doubt = undecided > 0 || self.poly.degree() == Some(0);
        Count {
            inside,
            undecided,
            shortfall: self.shortfall.clone().filter(|_| is_in_doubt),
        }
    }

    /// Whether the discs are known to hold every root in `region`.
    pub(super) fn covers(&self, region: &Region) -> bool {
        let own = self
            .selection
            .as_ref()
            .map_or(&[][..], |own| own.region.constraints());
        self.missing() == 0 && own.iter().all(|bound| region.constraints().contains(bound))
    }

    pub(super) fn missing(&self) -> usize {
        match &self.selection {
            Some(selection) => selection.missing,
            None => {
                self.poly.degree().unwrap_or(0)
                    - self.roots.iter().map(|root| root.count).sum::<usize>()
            }
        }
    }

    /// What is missing, if the answer is partial. Every disc is true all the same.
    pub fn shortfall(&self) -> Option<&str> {
        self.shortfall.as_ref().map(|(_, message)| message.as_str())
    }

    /// What stopped the work, if the answer is partial.
    pub fn cause(&self) -> Option<Cause> {
        self.shortfall.as_ref().map(|&(cause, _)| cause)
    }
}
