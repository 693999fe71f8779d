//! Values from the sum of a ring's window.

use super::piece::{Enclosure, Piece};
use super::plane::Point;
use crate::arith::{Arithmetic, Rounded, Wide, compound, horner};
use crate::piecewise::{Majorant, Ring, Weights};
use crate::poly::{Profile, offset};
use crate::{Disc, Mag};

/// With `ℓ` the lowest power of the window and `w = z / γ`, the window is `2^scale z^ℓ Σ x_i w^i`.
/// Each lane sums its terms by Horner's rule in `w^LANES`; then the lanes are summed in `w`.
pub struct WindowPiece<A: Arithmetic> {
    ar: A,
    lowest: usize,
    scale: i64,
    terms: Vec<A::Pack>,
    /// The lanes that are in use.
    lanes: usize,
    inverse_gamma: Rounded<A::Wide>,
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
        let across_lanes = w.drift() + w.value.unit().scale(1);
        let drift =
            weights.drift + in_lanes * weights.packs as f64 + across_lanes * A::LANES as f64;

        // An underflow is multiplied by a power of w, and F is the sum times 2^shift z^(ℓ-c).
        let (moduli, length) = (ring.moduli(), majorant.length());
        let amplification = (*moduli.end() / ring.gamma).pow(length as i64 - 1)
            * moduli.start().pow(offset(lowest, ring.pivot)).scale(shift);
        let underflows = Mag::from_count((Weights::<A>::UNDERFLOWS + 2 + 2 * length) * length);
        let underflow = ar.floor() * underflows * amplification * (Mag::ONE + compound(drift));

        let error = majorant.dropped + compound(drift) * majorant.upper + underflow;
        let enclosure = Enclosure::new(ar, ring, majorant, error);
        Self {
            ar,
            lowest,
            scale,
            terms,
            lanes: length.min(A::LANES),
            inverse_gamma,
            enclosure,
        }
    }
}

impl<A: Arithmetic> Piece for WindowPiece<A> {
    fn evaluate(&self, points: &[Point]) -> Vec<Disc> {
        let ar = self.ar;
        let mut discs = Vec::with_capacity(points.len());
        ar.vectorize(
            #[inline(always)]
            || {
                let (one, mut stride, mut sums) =
                    (Rounded::exact(ar.real(1.0)), ar.zero(), ar.zero());
                for point in points {
                    let z = point.rounded(ar);
                    let w = z.mul(&self.inverse_gamma);
                    if self.terms.len() > 1 {
                        ar.splat(&mut stride, &w.power_times(A::LANES, &one).value, 0);
                    }
                    horner::value(ar, &self.terms, &stride, &mut sums);
                    let mut sum = ar.lane(&sums, self.lanes - 1);
                    for lane in (0..self.lanes - 1).rev() {
                        sum = sum.mul(&w.value).add(&ar.lane(&sums, lane));
                    }
                    discs.push(self.enclosure.disc(&z, self.lowest, sum, self.scale));
                }
            },
        );
        discs
    }

    fn enclosure(&self) -> &Enclosure {
        &self.enclosure
    }
}
