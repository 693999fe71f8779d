//! The choice of the fastest way to evaluate the points of one ring.

use super::piece::{self, Method, Piece};
use super::plane::{Plane, Point};
use super::splitting::SplittingPiece;
use super::tree::TreePiece;
use crate::arith::{InstructionSet, Multi, Precision, multipoint};
use crate::memory;
use crate::piecewise::{Majorant, Ring, Splitting};
use crate::poly::Profile;

/// The work on a point besides its sum, in steps of the fold.
const POINT_COST: f64 = 500.0;
/// The work on a weight of a window in hardware.
const WEIGHT_COST: f64 = 6.0;
/// A task builds its own piece, and takes enough points for that to be this small a share.
const BUILD_SHARE: f64 = 1.0 / 16.0;
/// So few points pay for no expansion and no tree.
const FEW_POINTS: usize = 8;

/// How the points of one ring are evaluated.
pub struct Plan {
    majorant: Majorant,
    /// With the first class, if there are classes.
    pub method: Method,
    /// The arithmetic of the tree that sums the window, if one does.
    pub tree: Option<Multi>,
    /// The most points in one task.
    pub batch: usize,
}

/// The work that a method takes, in steps of the fold.
#[derive(Clone, Copy)]
struct Work {
    pieces: usize,
    per_piece: f64,
    per_point: f64,
}

impl Work {
    fn total(self, points: usize) -> f64 {
        self.per_piece * self.pieces as f64 + self.per_point * points as f64
    }

    fn batch(self) -> usize {
        let build = self.per_piece + 50.0 * POINT_COST;
        (build / (BUILD_SHARE * (self.per_point + POINT_COST))).ceil() as usize
    }
}

impl Plan {
    pub fn new(profile: &Profile, plane: &Plane, ring: &Ring, points: &[Point]) -> Self {
        let majorant = Majorant::new(profile, ring, plane.cut_bits());
        let precision = piece::first_precision(profile, &majorant, plane.bits);
        let (length, count) = (majorant.length(), points.len());
        let (per_piece, per_point) = match precision {
            Precision::Multi(ar) => SplittingPiece::costs(ar, profile, ring, &majorant),
            _ => (WEIGHT_COST * length as f64, horner_cost(precision, length)),
        };
        let mut work = Work {
            pieces: 1,
            per_piece,
            per_point,
        };
        let (mut method, mut tree, mut batch) = (Method::Window, None, work.batch());

        if ring.sectors > 0 && count > FEW_POINTS {
            let truncation = majorant.truncation(ring, plane.cut_bits());
            let mut sectors: Vec<usize> = points.iter().map(|point| point.sector).collect();
            let parts = Splitting::new(ring, &majorant, truncation.terms, precision)
                .within(memory::room() / 2.0)
                .cover(&sectors);
            let expanded = Work {
                pieces: parts.len(),
                per_piece: parts[0].cost,
                per_point: mean_sector_cost(precision, truncation.terms, &mut sectors),
            };
            if expanded.total(count) < work.total(count) {
                (method, work) = (Method::Sectors(truncation, parts[0].class), expanded);
                batch = work.batch();
            }
        }
        if let Precision::Multi(ar) = precision
            && count > FEW_POINTS
            && !ring.inner.is_zero()
            && ring.outer.is_finite()
            && TreePiece::cost(ar, ring, &majorant, count) < work.total(count)
        {
            (method, tree) = (Method::Window, Some(ar));
            batch = multipoint::batch_size(length, count);
        }
        Self {
            majorant,
            method,
            tree,
            batch,
        }
    }

    /// The piece of one task, whose `method` has the task's own class.
    pub fn piece(
        &self,
        instructions: InstructionSet,
        profile: &Profile,
        ring: &Ring,
        method: Method,
        bits: u64,
    ) -> Box<dyn Piece> {
        match self
            .tree
            .map(|ar| TreePiece::new(ar, profile, ring, &self.majorant))
        {
            Some(piece) if piece.enclosure().meets(bits) => Box::new(piece),
            _ => piece::build(instructions, profile, (ring, &self.majorant), method, bits),
        }
    }
}

/// The work of Horner's rule at one point. In double-doubles the fold has a grid, and it has none.
fn horner_cost(precision: Precision, terms: usize) -> f64 {
    let step = match precision {
        Precision::DoubleDouble => 2.5,
        _ => precision.product_cost(),
    };
    terms as f64 * step
}

/// The work to sum an expansion at a point, on average over points in these `sectors`.
fn mean_sector_cost(precision: Precision, terms: usize, sectors: &mut [usize]) -> f64 {
    let horner = horner_cost(precision, terms);
    let Precision::Multi(ar) = precision else {
        return horner;
    };
    sectors.sort_unstable();
    let counts = sectors.chunk_by(|a, b| a == b).map(<[usize]>::len);
    let costs = counts.map(|count| ar.multipoint_cost(terms, count).min(horner * count as f64));
    costs.sum::<f64>() / sectors.len() as f64
}
