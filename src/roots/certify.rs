//! The proofs that a disc holds one root, or a cluster. Every disc starts here; see "Roots" in
//! `docs/bounds.md`.

use crate::arith::{Arithmetic, Rounded, Wide, compound};
use crate::piecewise::Ring;
use crate::{Complex, Disc, Dyadic, Mag};

/// The clearance that is proved. Trimming the centre and moving it to the real axis leave more than
/// [`Root::CLEARANCE`](super::Root::CLEARANCE).
pub const CLEARANCE: f64 = 12.0;

/// What is known near a point about a polynomial `g`, and the function `F` that it stands for.
#[derive(Debug, Clone, Copy)]
pub struct LocalBounds {
    /// At least `|F - g|`, plus the error in computing `g`.
    pub value_error: Mag,
    /// At least the error in computing `g'`.
    pub slope_error: Mag,
    /// At least `|g''|`.
    pub curvature: Mag,
}

impl LocalBounds {
    /// For `|t| ≤ 1`, from the `error` of an expansion with so many `terms`, and a bound on
    /// `Σ p (p + 1) |g_p|`. Reading a lane adds a floor.
    #[inline(always)]
    pub fn of_sector<A: Arithmetic>(ar: A, error: Mag, terms: usize, curvature: Mag) -> Self {
        let steps = (terms + 1) as f64;
        let slope_error =
            compound(ar.unit() * steps) * curvature + ar.floor() * (2.0 * steps * steps);
        Self {
            value_error: error + ar.floor(),
            slope_error,
            curvature,
        }
    }
}

/// At least `|g''|` within `reach` of `t`, where `|t| + reach ≤ 1`. It can be far below `whole`, which
/// bounds `Σ p (p + 1) |g_p|`. The `terms` times `2^exponent` are those of `g` as doubles, and `t` is
/// rounded to doubles.
pub fn curvature_near(
    terms: impl ExactSizeIterator<Item = Complex<f64>> + DoubleEndedIterator,
    exponent: i64,
    whole: Mag,
    t: Complex<f64>,
    reach: Mag,
) -> Mag {
    let count = Mag::from_count(terms.len());
    let step = |sum: Complex<f64>, (p, term): (usize, Complex<f64>)| {
        sum.mul_add(t, term.times((p * (p - 1)) as f64))
    };
    let at_t = terms.enumerate().skip(2).rfold(Complex::default(), step);
    let size = Mag::from_f64(at_t.re) + Mag::from_f64(at_t.im) + count.pow(3).scale(-1000);
    // Each power of t has under 8u of rounding, and |g'''| is at most `count` times `whole`.
    size.scale(exponent) + (compound(count.scale(-50)) + reach * count) * whole
}

/// The tangent to `g` at a point, as computed, and how closely `F` follows it.
pub struct Tangent<W> {
    bounds: LocalBounds,
    /// How far from the point the bounds hold.
    reach: Mag,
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
    pub fn new(bounds: LocalBounds, reach: Mag, t: &W, t_error: Mag, value: W, slope: &W) -> Self {
        let quotient = Rounded::exact(value).mul(&Rounded::recip_of(slope));
        let quotient_error = quotient.error();
        let step = quotient.value.mag() + quotient_error;
        let zero_error = t_error + quotient_error + t.unit() * (t.mag() + step);
        Self {
            bounds,
            reach,
            slope: slope.mag_lower(),
            step,
            zero: t.add(&quotient.value.neg()),
            zero_error,
        }
    }

    /// Whether another Newton step would shrink the disc, and stay within reach.
    #[inline(always)]
    pub fn can_improve(&self) -> bool {
        let LocalBounds {
            value_error,
            curvature,
            ..
        } = self.bounds;
        curvature * self.step * self.step > value_error && self.step < self.reach
    }

    /// The same tangent, with a better bound on `|g''|` that holds only as far as a proof looks.
    pub fn closer(self, curvature_within: impl FnOnce(Mag) -> Mag) -> Self {
        // Any reach may be tried.
        let radius = self.bounds.value_error / self.slope + self.zero_error;
        let reach = self.reach.min(self.step + radius * (4.0 * CLEARANCE));
        let curvature = self.bounds.curvature.min(curvature_within(reach));
        Self {
            bounds: LocalBounds {
                curvature,
                ..self.bounds
            },
            reach,
            ..self
        }
    }

    /// A bound on the distance from `F` to the tangent, within `radius` of the tangent's zero.
    #[inline(always)]
    fn deviation(&self, radius: Mag) -> Mag {
        let LocalBounds {
            value_error,
            slope_error,
            curvature,
        } = self.bounds;
        let distance = self.step + radius;
        value_error + (slope_error + (curvature * distance).scale(-1)) * distance
    }

    /// Rouché's theorem: `F` has exactly one root within `radius` of the tangent's zero, and it is
    /// not on the circle.
    #[inline(always)]
    fn isolates(&self, radius: Mag) -> bool {
        self.step + radius <= self.reach && self.deviation(radius) < self.slope.mul_lower(radius)
    }

    /// The radius of a disc that holds one root and has the clearance, around any centre within
    /// `centre_error` of the computed zero.
    #[inline(always)]
    fn radius(&self, centre_error: Mag) -> Option<Mag> {
        // Any radius may be tried. This one leaves an eighth for the terms that grow with it.
        let offset = self.zero_error + centre_error;
        let inner = (self.deviation(Mag::ZERO) / self.slope * 1.125).max(offset);
        let radius = inner + offset;
        (self.isolates(inner) && self.isolates(radius * (CLEARANCE + 1.0))).then_some(radius)
    }

    /// The disc, if the variable of `g` is `z` itself.
    pub fn prove_in_plane(&self) -> Option<Disc> {
        let radius = self.radius(self.zero.unit() * self.zero.mag())?;
        Some(Disc::around(self.zero.to_dyadic(0), radius))
    }

    /// The disc, if `g` is the expansion of the sector whose centre is `γ direction`.
    #[inline(always)]
    pub fn prove_in_sector<A: Arithmetic<Wide = W>>(
        &self,
        ar: A,
        ring: &Ring,
        direction: &Rounded<W>,
    ) -> Option<Disc> {
        // z = γ direction (1 + ρt), in four operations and one rounding to binary digits.
        let rho = Mag::from_f64(ring.rho);
        let w = self.zero.mul(&ar.real(ring.rho)).add(&ar.real(1.0));
        let z = direction.value.mul(&w).mul(&ar.magnitude(ring.gamma));
        let map_error =
            compound(direction.drift() + z.unit() * 5.0) * (Mag::ONE + rho * self.zero.mag());
        let radius = self.radius(map_error / rho)?;
        Some(Disc::around(z.to_dyadic(0), radius * rho * ring.gamma))
    }
}

/// Bounds on the first Taylor coefficients `c_i` of a function at a point.
pub struct Taylor {
    pub centre: Complex<Dyadic>,
    /// At least `|c_i|`, for each `i` below some `k`.
    pub below: Vec<Mag>,
    /// At most `|c_k|`.
    pub lead: Mag,
}

impl Taylor {
    /// About the least `r` with `|c_i| r^i ≤ |c_k| r^k` for every `i`.
    pub fn root_scale(&self) -> Mag {
        let scale =
            |(i, &size): (usize, &Mag)| (size / self.lead).root((self.below.len() - i) as i64);
        self.below
            .iter()
            .enumerate()
            .map(scale)
            .fold(Mag::ZERO, Mag::max)
    }

    /// Any radius may be tried. At this one the lower terms add up to 1/3 of the leading one.
    fn radius(&self) -> Mag {
        self.root_scale().scale(2)
    }

    /// How far from the centre the proof looks.
    pub fn reach(&self) -> Mag {
        self.radius() * CLEARANCE
    }

    /// The largest modulus that the proof looks at.
    pub fn outer_modulus(&self) -> Mag {
        self.centre.mag() + self.reach()
    }

    /// Pellet's test: if term `k` outweighs all others on a circle, `k` roots lie inside it and none
    /// on it. Within `reach`, the later terms must add up to at most `remainder r^(k+1)`.
    pub fn prove(&self, remainder: Mag) -> Option<Disc> {
        let holds_count = |radius: Mag| {
            let inverse = Mag::ONE / radius;
            let lower_terms = self
                .below
                .iter()
                .fold(Mag::ZERO, |sum, &size| (sum + size) * inverse);
            lower_terms + remainder * radius < self.lead
        };
        let radius = self.radius();
        (holds_count(radius) && holds_count(self.reach()))
            .then(|| Disc::around(self.centre.clone(), radius))
    }
}
