//! The proof that a disc holds one root. Nothing else makes a disc; see "Roots" in
//! `docs/bounds.md`.

use crate::arith::{Arithmetic, Rounded, Wide, compound};
use crate::piecewise::Ring;
use crate::{Disc, Mag};

/// The clearance that is proved. Trimming the centre and moving it to the real axis leave more than
/// [`Root::CLEARANCE`](super::Root::CLEARANCE).
const CLEARANCE: f64 = 12.0;

/// What is known, for `|t| ≤ 1`, about a sector's polynomial `g` and the function `F` it stands for.
#[derive(Debug, Clone, Copy)]
pub struct SectorBounds {
    /// At least `|F - g|`, plus the error in computing `g`.
    pub value_error: Mag,
    /// At least the error in computing `g'`.
    pub slope_error: Mag,
    /// At least `|g''|`.
    pub curvature: Mag,
}

impl SectorBounds {
    /// From the error of an expansion with so many `terms`, and a bound on `Σ p (p + 1) |g_p|`.
    #[inline(always)]
    pub fn new<A: Arithmetic>(ar: A, value_error: Mag, terms: usize, curvature: Mag) -> Self {
        let steps = (terms + 1) as f64;
        let slope_error =
            compound(ar.unit() * steps) * curvature + ar.floor() * (2.0 * steps * steps);
        Self {
            value_error,
            slope_error,
            curvature,
        }
    }
}

/// The tangent to `g` at a point, as computed, and how closely `F` follows it.
pub struct Tangent<W> {
    bounds: SectorBounds,
    /// At least the modulus of the point.
    start: Mag,
    /// At most the modulus of the slope.
    slope: Mag,
    /// At least the distance from the point to the tangent's zero.
    step: Mag,
    /// That zero, which is the next Newton iterate.
    pub zero: W,
    zero_error: Mag,
}

impl<W: Wide> Tangent<W> {
    /// `t` is within `t_error` of the point at which `value` and `slope` were computed.
    #[inline(always)]
    pub fn new(bounds: SectorBounds, t: &W, t_error: Mag, value: W, slope: &W) -> Self {
        let quotient = Rounded::exact(value).mul(&Rounded::recip_of(slope));
        let (start, quotient_error) = (t.mag() + t_error, quotient.error());
        let step = quotient.value.mag() + quotient_error;
        let zero_error = t_error + quotient_error + t.unit() * (start + step);
        Self {
            bounds,
            start,
            slope: slope.mag_lower(),
            step,
            zero: t.add(&quotient.value.neg()),
            zero_error,
        }
    }

    /// Whether another Newton step would shrink the disc, without leaving the sector.
    #[inline(always)]
    pub fn can_improve(&self) -> bool {
        let SectorBounds {
            value_error,
            curvature,
            ..
        } = self.bounds;
        curvature * self.step * self.step > value_error && self.start + self.step < Mag::ONE
    }

    /// A bound on the distance from `F` to the tangent, within `radius` of the tangent's zero.
    #[inline(always)]
    fn deviation(&self, radius: Mag) -> Mag {
        let SectorBounds {
            value_error,
            slope_error,
            curvature,
        } = self.bounds;
        let reach = self.step + radius;
        value_error + (slope_error + (curvature * reach).scale(-1)) * reach
    }

    /// Rouché's theorem: `F` has exactly one root within `radius` of the tangent's zero, and it is
    /// not on the circle.
    #[inline(always)]
    fn isolates(&self, radius: Mag) -> bool {
        self.start + self.step + radius <= Mag::ONE
            && self.deviation(radius) < self.slope.mul_lower(radius)
    }

    /// A disc in the `z` plane that holds one root and has the clearance. `direction` is the centre
    /// of the sector divided by `γ`.
    #[inline(always)]
    pub fn prove<A: Arithmetic<Wide = W>>(
        &self,
        ar: A,
        ring: &Ring,
        direction: &Rounded<W>,
    ) -> Option<Disc> {
        // Any radius may be tried. This one leaves an eighth for the terms that grow with it.
        let inner = self.deviation(Mag::ZERO) / self.slope * 1.125;

        // z = γ direction (1 + ρt), in four operations and one rounding to binary digits.
        let rho = Mag::from_f64(ring.rho);
        let w = self.zero.mul(&ar.real(ring.rho)).add(&ar.real(1.0));
        let z = direction.value.mul(&w).mul(&ar.magnitude(ring.gamma));
        let map_error =
            compound(direction.drift() + z.unit() * 5.0) * (Mag::ONE + rho * self.zero.mag());
        let offset = self.zero_error + map_error / rho;

        let radius = inner + offset;
        (self.isolates(inner) && self.isolates(radius * (CLEARANCE + 1.0)))
            .then(|| Disc::around(z.to_dyadic(0), radius * rho * ring.gamma))
    }
}
