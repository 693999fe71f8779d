//! Values from the sum of a ring's window at many points at once, by a product tree.

use super::piece::{Enclosure, Piece};
use super::plane::Point;
use crate::arith::{Arithmetic, Multi, Wide, compound, multipoint};
use crate::piecewise::{Majorant, Ring};
use crate::poly::Profile;
use crate::{Complex, Disc, Dyadic, Mag, memory};

/// The window is `z^lowest Σ terms[i] t^i`, where `t = z / R` and `R` is above the ring's moduli.
pub struct TreePiece {
    ar: Multi,
    lowest: usize,
    radius: Mag,
    terms: Vec<Complex<Dyadic>>,
    /// The error that the tree may add to the sum.
    budget: Mag,
    enclosure: Enclosure,
}

impl TreePiece {
    /// For a ring that is away from zero and infinity.
    pub fn new(ar: Multi, profile: &Profile, ring: &Ring, majorant: &Majorant) -> Self {
        // The upward step of the product keeps a rounded |t| below 1.
        let (lowest, radius) = (*majorant.window.start(), *ring.moduli().end() * Mag::ONE);
        memory::claim(memory::numbers(4 * majorant.length(), ar.bits()));
        let (mut power, base) = (ar.real(1.0), ar.magnitude(radius));
        let term = |j| {
            let term = profile.coeff(ar, j).mul(&power).to_dyadic(0);
            ar.mul(&mut power, &base);
            term
        };
        // A term has the roundings of its coefficient, its product and the sum. Each power adds one
        // in R and six in t: the point's, four in a reciprocal and a product.
        let drift = ar.unit() * (3 + 7 * majorant.length()) as f64;
        let share = ar.unit() * majorant.upper;
        let error = majorant.dropped + share + compound(drift) * (majorant.upper + share);
        let least_power = ring
            .moduli()
            .start()
            .pow_lower((ring.pivot - lowest) as i64);
        Self {
            ar,
            lowest,
            radius,
            terms: majorant.window.clone().map(term).collect(),
            budget: share.mul_lower(least_power).scale(majorant.scale),
            enclosure: Enclosure::new(ar, ring, majorant, error),
        }
    }

    /// The work to build a piece and to evaluate it at so many points, in steps of the fold.
    pub fn cost(ar: Multi, ring: &Ring, majorant: &Majorant, points: usize) -> f64 {
        // Fixed point must also span the growth of the window's powers across the ring.
        let across = (*ring.moduli().end() / *ring.moduli().start()).log2();
        let span = across * (ring.pivot - majorant.window.start()) as f64;
        let wider = Multi::with_unit(ar.bits() + span as u64);
        let tree = wider.multipoint_cost(majorant.length(), points) * wider.step_time();
        tree / ar.step_time() + majorant.length() as f64 * (10.0 + ar.product_cost())
    }
}

impl Piece for TreePiece {
    fn evaluate(&self, points: &[Point]) -> Vec<Disc> {
        let ar = self.ar;
        let inverse = ar.magnitude(self.radius).recip();
        let zs: Vec<_> = points.iter().map(|point| point.rounded(ar)).collect();
        let ts: Vec<_> = zs.iter().map(|z| z.value.mul(&inverse)).collect();
        assert!(
            ts.iter().all(|t| t.mag() <= Mag::ONE),
            "a ring lies inside its outer circle"
        );
        let ts: Vec<_> = ts.iter().map(|t| t.to_dyadic(0)).collect();
        let sums = multipoint::values(&self.terms, &ts, self.budget);
        let disc = |(z, sum)| (self.enclosure).disc(z, self.lowest, ar.wide_from_dyadic(sum), 0);
        zs.iter().zip(&sums).map(disc).collect()
    }

    fn enclosure(&self) -> &Enclosure {
        &self.enclosure
    }
}
