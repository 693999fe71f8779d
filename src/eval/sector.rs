//! Values from the Taylor expansions of sectors.

use super::inspect::read_terms;
use super::piece::{Enclosure, Piece};
use super::plane::Point;
use crate::arith::{Arithmetic, Rounded, Wide, compound, horner};
use crate::piecewise::{Class, Expansion, Majorant, Ring, Truncation};
use crate::poly::Profile;
use crate::{Complex, Disc, Dyadic, Mag};

/// `f(z) = 2^scale z^pivot g(t)`, with one point in each lane.
pub struct SectorPiece<A: Arithmetic> {
    expansion: Expansion<A>,
    pivot: usize,
    scale: i64,
    inverse_gamma: Rounded<A::Wide>,
    inverse_rho: A::Wide,
    /// A bound on the error of a computed `t`.
    t_error: Mag,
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
        let error = expansion.error.total() + t_error * majorant.slope(ring) + ar.floor();
        let enclosure = Enclosure::new(ar, ring, majorant, error);
        Self {
            expansion,
            pivot: ring.pivot,
            scale: majorant.scale,
            inverse_gamma,
            inverse_rho,
            t_error,
            enclosure,
        }
    }
}

impl<A: Arithmetic> Piece for SectorPiece<A> {
    fn evaluate(&self, points: &[Point]) -> Vec<Disc> {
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
                        let z = point.rounded(ar);
                        let w = z
                            .mul(&self.inverse_gamma)
                            .mul(&self.expansion.direction(point.sector).conj());
                        let t = w.value.add(&ar.real(-1.0)).mul(&self.inverse_rho);
                        assert!(
                            t.mag() + self.t_error <= Mag::ONE,
                            "a cell lies inside its disc"
                        );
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

    fn terms(&self, sector: usize) -> Option<(Vec<Complex<Dyadic>>, Mag)> {
        Some(read_terms(&self.expansion, sector))
    }

    fn enclosure(&self) -> &Enclosure {
        &self.enclosure
    }
}
