//! Values from the sum of a ring's window.

use super::piece::{Enclosure, PACKS, Piece};
use super::plane::{Point, side_by_side};
use crate::arith::{Arithmetic, Rounded, WideLanes, compound, horner};
use crate::piecewise::{Majorant, Ring, Weights};
use crate::poly::{Profile, offset};
use crate::{Disc, Mag, watch};

/// With `ℓ` the lowest power of the window and `w = z / γ`, the window is `2^scale z^ℓ Σ x_i w^i`.
/// Each lane sums its terms by Horner's rule in `w^LANES`; then the lanes are summed in `w`.
pub struct WindowPiece<A: Arithmetic> {
    ar: A,
    lowest: usize,
    scale: i64,
    terms: Vec<A::Pack>,
    /// The lanes that are in use.
    lanes: usize,
    inverse_gamma: A::Wides,
    enclosure: Enclosure,
}

impl<A: Arithmetic> WindowPiece<A> {
    pub fn new(ar: A, profile: &Profile, ring: &Ring, majorant: &Majorant) -> Self {
        let lowest = *majorant.window.start();
        // On this scale the |x_i| add up to at most 2.
        let shift = ring.gamma.pow(offset(ring.pivot, lowest)).exponent();
        let scale = majorant.scale + shift;
        let (one, gamma) = (Rounded::exact(ar.real(1.0)), ar.magnitude(ring.gamma));
        let inverse_gamma = Rounded::recip_of(&gamma);
        let factors = [one.clone(), Rounded::exact(gamma)];
        let weights = Weights::new(
            ar,
            profile,
            majorant.window.clone(),
            lowest as isize,
            factors,
            scale,
        );
        let (mut terms, mut scratch) = (vec![ar.zero(); weights.packs], ar.zero());
        ar.vectorize(
            #[inline(always)]
            || {
                for (index, term) in terms.iter_mut().enumerate() {
                    weights.load(index, term, &mut scratch);
                }
            },
        );

        // The roundings of w and of its power do not depend on the point.
        let w = Rounded::once(ar.real(1.0)).mul(&inverse_gamma);
        let in_lanes = w.power_times(A::LANES, &one).drift() + ar.unit().scale(1);
        let across_lanes = w.drift() + ar.unit().scale(1);
        let drift =
            weights.drift + in_lanes * weights.packs as f64 + across_lanes * A::LANES as f64;

        // An underflow is multiplied by a power of w, and F is the sum times 2^shift z^(ℓ-c).
        let (moduli, length) = (ring.moduli(), majorant.length());
        let amplification = (*moduli.end() / ring.gamma).pow(length as i64 - 1)
            * moduli.start().pow(offset(lowest, ring.pivot)).scale(shift);
        let underflows = Mag::from_count((Weights::<A>::UNDERFLOWS + 6 + 2 * length) * length);
        let underflow = ar.floor() * underflows * amplification * (Mag::ONE + compound(drift));

        let error = majorant.dropped + compound(drift) * majorant.upper + underflow;
        let enclosure = Enclosure::new(ar, ring, majorant, error);
        Self {
            ar,
            lowest,
            scale,
            terms,
            lanes: length.min(A::LANES),
            inverse_gamma: ar.wides(|_| inverse_gamma.value.clone()),
            enclosure,
        }
    }

    /// `Σ x_i w^i` for the points in the first `count` lanes of `z`.
    #[inline(always)]
    fn sum(&self, z: &A::Wides, count: usize, [strides, sums]: &mut [Vec<A::Pack>; 2]) -> A::Pack {
        let (ar, mut power) = (self.ar, z.mul(&self.inverse_gamma));
        let (mut w, mut sum) = (ar.zero(), ar.zero());
        ar.set_wides(&mut w, &power);
        if self.terms.len() > 1 {
            for _ in 0..A::LANES.ilog2() {
                power = power.mul(&power);
            }
            // Each point gets a pack of its own.
            ar.set_wides(&mut sum, &power);
            ar.transpose(|_| &sum, strides, 1);
        }
        horner::values(ar, |_| &self.terms, strides, &mut sums[..count]);
        let by_lane = strides;
        ar.transpose(|point| &sums[point], by_lane, 1);
        horner::value(ar, &by_lane[..self.lanes], &w, &mut sum);
        sum
    }
}

impl<A: Arithmetic> Piece for WindowPiece<A> {
    fn evaluate(&self, points: &[Point]) -> Vec<Disc> {
        let ar = self.ar;
        let mut discs = Vec::with_capacity(points.len());
        ar.vectorize(
            #[inline(always)]
            || {
                let (mut zs, mut sums) = (Vec::with_capacity(PACKS), Vec::with_capacity(PACKS));
                let mut scratch = [(); 2].map(|()| vec![ar.zero(); A::LANES]);
                for points in points.chunks(PACKS * A::LANES) {
                    watch::spend(points.len() * self.terms.len());
                    zs.clear();
                    sums.clear();
                    for points in points.chunks(A::LANES) {
                        let z = side_by_side(ar, points);
                        sums.push(self.sum(&z, points.len(), &mut scratch));
                        zs.push(z);
                    }
                    let (points, sums) = ((&zs[..], points.len()), (&sums[..], self.scale));
                    (self.enclosure).push_discs(ar, points, self.lowest, sums, &mut discs);
                }
            },
        );
        discs
    }

    fn enclosure(&self) -> &Enclosure {
        &self.enclosure
    }
}
