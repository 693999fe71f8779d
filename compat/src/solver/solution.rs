//! The roots as MPSolve lists them. The values of the enums are those of its C interface.

use pwpoly::{Complex, Disc, Dyadic, Mag};

use super::SearchSet;

/// How far the work on a root went.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status {
    /// Its disc holds other roots too, and lacks the output bits.
    Clustered = 1,
    /// Its disc holds no other root, but lacks the output bits.
    Isolated = 2,
    /// Its disc holds no other root, and has the output bits.
    Approximated = 3,
    /// Its disc has the output bits, and holds a multiple root or several roots.
    ApproximatedInCluster = 4,
}

/// What is proved of a root and the axes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Attributes {
    /// Nothing, or nothing was asked.
    None = 0,
    /// It is real, and so is its centre.
    Real = 1,
    /// It is not real.
    NotReal = 2,
    /// It is imaginary, and so is its centre.
    Imaginary = 3,
    /// It is not imaginary.
    NotImaginary = 4,
    /// It is on neither axis.
    NotRealNorImaginary = 5,
}

/// Whether a root is in the search set.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Inclusion {
    /// It is on the boundary of an open set, or too near it to tell.
    Unknown = 0,
    /// It is proved to be inside.
    In = 1,
    /// It is proved to be outside.
    Out = 2,
}

/// One root.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Entry {
    /// A disc that holds it.
    pub disc: Disc,
    /// How far the work on it went.
    pub status: Status,
    /// What is proved of it and the axes.
    pub attributes: Attributes,
    /// Whether it is in the search set.
    pub inclusion: Inclusion,
}

impl Entry {
    /// The root 0. MPSolve counts it as inside every set but one, even where it is on the boundary.
    pub fn zero(search_set: SearchSet) -> Self {
        Self {
            disc: Disc {
                centre: Complex::new(Dyadic::ZERO, Dyadic::ZERO),
                radius: Mag::ZERO,
            },
            status: Status::Approximated,
            attributes: Attributes::None,
            inclusion: match search_set {
                SearchSet::OutsideCircle => Inclusion::Out,
                _ => Inclusion::In,
            },
        }
    }
}

/// All roots of a polynomial, in the search set or not.
#[derive(Debug, Clone, Default)]
pub struct Solution {
    /// The multiplicity of the root 0, in any form of polynomial.
    pub zero_roots: usize,
    /// The other roots, by increasing real part. A disc comes once for each root that it holds.
    pub entries: Vec<Entry>,
    /// What is missing, if the precision cap stopped the work. Every disc is true all the same.
    pub shortfall: Option<String>,
}
