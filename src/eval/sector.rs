//! Values from the Taylor expansions of sectors.

use super::inspect::read_terms;
use super::piece::{Enclosure, Piece};
use super::plane::Point;
use crate::arith::{Arithmetic, Multi, Rounded, Wide, compound, horner, multipoint};
use crate::piecewise::{Class, Expansion, Majorant, Ring, Truncation};
use crate::poly::Profile;
use crate::{Complex, Disc, Dyadic, Mag};

/// `f(z) = 2^scale z^pivot g(t)`, by Horner's rule with one point in each lane, or by a product tree.
pub struct SectorPiece<A: Arithmetic> {
    expansion: Expansion<A>,
    pivot: usize,
    scale: i64,
    inverse_gamma: Rounded<A::Wide>,
    inverse_rho: A::Wide,
    /// A bound on the error of a computed `t`.
    t_error: Mag,
    /// The error that a tree may add to `g(t)`.
    tree_budget: Mag,
    enclosure: Enclosure,
}

impl<A: Arithmetic> SectorPiece<A> {
    pub fn new(
        ar: A,
        profile: &Profile,
        ring: &Ring,
        majorant: &Majorant,
        truncation: Truncation,
        class: Class,
    ) -> Self {
        let expansion = Expansion::new(ar, profile, ring, majorant, truncation, class, Vec::new());
        let inverse_gamma = Rounded::recip_of(&ar.magnitude(ring.gamma));
        let inverse_rho = ar.real(ring.rho).recip();

        // Besides those of the direction, ρt = z / (γ direction) - 1 has 13 roundings: the point's,
        // eight in two reciprocals, three products and a sum. Each acts on a number below 3.
        let drift = expansion.direction_drift() + inverse_rho.unit() * 13.0;
        let t_error = compound(drift) * 3.0 / Mag::from_f64(ring.rho) + ar.unit() + ar.floor();
        // A tree stands in for Horner's rule. Twice its budget covers the rounding of its result.
        let tree_budget = ar
            .as_multi()
            .map_or(Mag::ZERO, |ar| ar.unit() * majorant.upper);
        let error = expansion.error.total()
            + t_error * majorant.slope(ring)
            + ar.floor()
            + tree_budget.scale(1);
        let enclosure = Enclosure::new(ar, ring, majorant, error);
        Self {
            expansion,
            pivot: ring.pivot,
            scale: majorant.scale,
            inverse_gamma,
            inverse_rho,
            t_error,
            tree_budget,
            enclosure,
        }
    }

    /// A point, and its `t`.
    #[inline(always)]
    fn place(&self, point: &Point) -> (Rounded<A::Wide>, A::Wide) {
        let ar = self.expansion.ar;
        let z = point.rounded(ar);
        let w = z
            .mul(&self.inverse_gamma)
            .mul(&self.expansion.direction(point.sector).conj());
        let t = w.value.add(&ar.real(-1.0)).mul(&self.inverse_rho);
        assert!(
            t.mag() + self.t_error <= Mag::ONE,
            "a cell lies inside its disc"
        );
        (z, t)
    }

    pub(super) fn by_horner(&self, points: &[Point]) -> Vec<Disc> {
        let ar = self.expansion.ar;
        let mut discs = Vec::with_capacity(points.len());
        ar.vectorize(
            #[inline(always)]
            || {
                let mut terms = vec![ar.zero(); self.expansion.terms];
                let (mut ts, mut sums, mut zs) =
                    (ar.zero(), ar.zero(), Vec::with_capacity(A::LANES));
                let mut loaded = vec![None; A::LANES];
                for points in points.chunks(A::LANES) {
                    for (lane, point) in points.iter().enumerate() {
                        if loaded[lane].replace(point.sector) != Some(point.sector) {
                            self.expansion.gather(point.sector, lane, &mut terms);
                        }
                        let (z, t) = self.place(point);
                        ar.set_lane(&mut ts, lane, &t, 0);
                        zs.push(z);
                    }
                    horner::value(ar, &terms, &ts, &mut sums);
                    for (lane, z) in zs.drain(..).enumerate() {
                        discs.push(self.enclosure.disc(
                            &z,
                            self.pivot,
                            ar.lane(&sums, lane),
                            self.scale,
                        ));
                    }
                }
            },
        );
        discs
    }

    /// For points of one sector, in multiprecision.
    pub(super) fn by_tree(&self, points: &[Point]) -> Vec<Disc> {
        let ar = self.expansion.ar;
        let mut terms = vec![ar.zero(); self.expansion.terms];
        self.expansion.gather(points[0].sector, 0, &mut terms);
        let terms: Vec<_> = terms
            .iter()
            .map(|term| ar.lane(term, 0).to_dyadic(0))
            .collect();
        let places = points.iter().map(|point| self.place(point));
        let (zs, ts): (Vec<_>, Vec<_>) = places.map(|(z, t)| (z, t.to_dyadic(0))).unzip();
        let sums = multipoint::values(&terms, &ts, self.tree_budget);
        let disc = |(z, sum)| {
            self.enclosure
                .disc(z, self.pivot, ar.wide_from_dyadic(sum), self.scale)
        };
        zs.iter().zip(&sums).map(disc).collect()
    }
}

/// Whether a tree is faster than Horner's rule at so many points of one sector.
pub fn tree_pays(ar: Multi, terms: usize, points: usize) -> bool {
    ar.multipoint_cost(terms, points) < (terms * points) as f64 * ar.product_cost()
}

impl<A: Arithmetic> Piece for SectorPiece<A> {
    fn evaluate(&self, points: &[Point]) -> Vec<Disc> {
        let Some(ar) = self.expansion.ar.as_multi() else {
            return self.by_horner(points);
        };
        let in_sector = |points: &[Point]| {
            if tree_pays(ar, self.expansion.terms, points.len()) {
                self.by_tree(points)
            } else {
                self.by_horner(points)
            }
        };
        let sectors = points.chunk_by(|a, b| a.sector == b.sector);
        sectors.flat_map(in_sector).collect()
    }

    fn terms(&self, sector: usize) -> Option<(Vec<Complex<Dyadic>>, Mag)> {
        Some(read_terms(&self.expansion, sector))
    }

    fn enclosure(&self) -> &Enclosure {
        &self.enclosure
    }
}
