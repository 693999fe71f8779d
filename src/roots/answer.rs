//! The list of proved discs that a caller receives.

use crate::Disc;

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
}

/// Pairwise disjoint discs with proved counts of roots, sorted by real, then imaginary part.
///
/// A disc that meets a goal of `N` bits has a radius of at most `2^-(N+1)` times the modulus of its
/// centre. With the clearance, that lets any disc around it with up to 3/2 of its radius keep the
/// count, the goal and the disjointness.
#[derive(Debug, Clone)]
pub struct Roots {
    roots: Vec<Root>,
    shortfall: Option<String>,
}

impl Roots {
    pub(crate) fn new(mut roots: Vec<Root>, shortfall: Option<String>) -> Self {
        roots.sort_by(|a, b| {
            let (a, b) = (&a.disc.centre, &b.disc.centre);
            a.re.cmp(&b.re).then_with(|| a.im.cmp(&b.im))
        });
        Self { roots, shortfall }
    }

    /// The discs, in order.
    pub fn as_slice(&self) -> &[Root] {
        &self.roots
    }

    /// What is missing, if the answer is partial. Every disc is true all the same.
    pub fn shortfall(&self) -> Option<&str> {
        self.shortfall.as_deref()
    }
}
