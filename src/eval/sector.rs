//! Values from the Taylor expansions of sectors.

use super::inspect::read_terms;
use super::piece::{Enclosure, PACKS, Piece};
use super::plane::{Point, side_by_side};
use crate::arith::{
    Arithmetic, MOST_LANES, Multi, Rounded, Wide, WideLanes, compound, horner, multipoint,
};
use crate::piecewise::{Class, Expansion, Majorant, Ring, Truncation};
use crate::poly::Profile;
use crate::{Complex, Disc, Dyadic, Mag, watch};

/// `f(z) = 2^scale z^pivot g(t)`, by Horner's rule with one point in each lane, or by a product tree.
pub struct SectorPiece<A: Arithmetic> {
    expansion: Expansion<A>,
    pivot: usize,
    scale: i64,
    /// The reciprocal of the centre of the first sector, in every lane.
    inverse_zeta: A::Wides,
    inverse_rho: A::Wides,
    /// If a computed `t` is within this of zero, then it and the true one are in the unit disc.
    reach: Mag,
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
        let inverse_zeta = inverse_gamma.mul(&expansion.first_direction.conj());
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
            inverse_zeta: ar.wides(|_| inverse_zeta.value.clone()),
            inverse_rho: ar.wides(|_| inverse_rho.clone()),
            reach: Mag::ONE.sub_lower(t_error),
            tree_budget,
            enclosure,
        }
    }

    /// At most `LANES` points, and their `t`.
    #[inline(always)]
    fn place(&self, points: &[Point]) -> (A::Wides, A::Wides) {
        let (ar, last) = (self.expansion.ar, points.len() - 1);
        let z = side_by_side(ar, points);
        let direction = ar.wides(
            #[inline(always)]
            |lane| {
                let sector = points[lane.min(last)].sector;
                self.expansion.turn(sector).value.conj()
            },
        );
        let w = z.mul(&self.inverse_zeta).mul(&direction);
        let t = w.minus_one().mul(&self.inverse_rho);
        for lane in 0..=last {
            assert!(
                t.lane(lane).mag() <= self.reach,
                "a cell lies inside its disc"
            );
        }
        (z, t)
    }

    pub(super) fn by_horner(&self, points: &[Point]) -> Vec<Disc> {
        let (ar, length) = (self.expansion.ar, self.expansion.terms);
        let packs = points.len().div_ceil(A::LANES).min(PACKS);
        let mut discs = Vec::with_capacity(points.len());
        ar.vectorize(
            #[inline(always)]
            || {
                let mut terms = vec![ar.zero(); packs * length];
                let (mut ts, mut sums) = (vec![ar.zero(); packs], vec![ar.zero(); packs]);
                let (mut zs, mut loaded) =
                    (Vec::with_capacity(packs), [[usize::MAX; MOST_LANES]; PACKS]);
                for points in points.chunks(PACKS * A::LANES) {
                    watch::spend(points.len() * length);
                    zs.clear();
                    for (pack, points) in points.chunks(A::LANES).enumerate() {
                        let sectors: [usize; MOST_LANES] =
                            std::array::from_fn(|lane| points[lane.min(points.len() - 1)].sector);
                        if std::mem::replace(&mut loaded[pack], sectors) != sectors {
                            let terms = &mut terms[pack * length..][..length];
                            self.expansion.gather_lanes(|lane| sectors[lane], terms);
                        }
                        let (z, t) = self.place(points);
                        ar.set_wides(&mut ts[pack], &t);
                        zs.push(z);
                    }
                    let sums = &mut sums[..zs.len()];
                    horner::values(ar, |pack| &terms[pack * length..][..length], &ts, sums);
                    let (points, sums) = ((&zs[..], points.len()), (&*sums, self.scale));
                    (self.enclosure).push_discs(ar, points, self.pivot, sums, &mut discs);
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
        let place = |point| {
            let (z, t) = self.place(point);
            (Rounded::once(z.lane(0)), t.lane(0).to_dyadic(0))
        };
        let (zs, ts): (Vec<_>, Vec<_>) = points.chunks(1).map(place).unzip();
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
