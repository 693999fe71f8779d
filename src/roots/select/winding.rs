//! Proves that a cell holds no roots but those that were found, by the argument principle on a
//! circle around it. See "Skipping" in `docs/bounds.md`.

use crate::arith::{Arithmetic, ComplexLanes, Doubles, Lanes, Rounded, Simd, Wide, power_of_two};
use crate::piecewise::{Expansion, Ring};
use crate::roots::Root;
use crate::roots::group::Group;
use crate::{Complex, Mag};

/// The radii in `t` that a circle may have. The one furthest from the roots is taken.
const RADII: [f64; 4] = [0.96, 0.97, 0.98, 0.99];
/// Terms below this fraction of a sector's size count as error.
const CUTOFF: f64 = 1.0 / (1 << 30) as f64;
/// The most by which a step is longer than the one before.
const STEP_GROWTH: f64 = 1.5;
/// A half-circle that needs more steps than this is given up.
const MAX_STEPS: usize = 1 << 13;

/// Proved roots near a sector, which are thought to be all in its disc.
pub struct Claim {
    pub sector: usize,
    pub roots: Vec<Root>,
}

/// For each claim, whether every root in the sector's cell is proved to be among its roots.
pub fn confirm<A: Arithmetic>(
    expansion: &Expansion<A>,
    ring: &Ring,
    claims: &[Claim],
) -> Vec<bool> {
    let ar = expansion.ar;
    let cell_radius = ring.reach_of_cells(1) / Mag::from_f64(ring.rho);
    let mut group = Group::new(expansion);
    let mut verdicts = Vec::with_capacity(claims.len());
    for claims in claims.chunks(A::LANES) {
        let sectors: Vec<usize> = claims.iter().map(|claim| claim.sector).collect();
        let circles: Vec<_> = claims
            .iter()
            .map(|claim| circle(expansion, ring, claim))
            .collect();
        let windings = ar.vectorize(
            #[inline(always)]
            || {
                group.load(&sectors);
                let radii =
                    Lanes::from_fn(ar.simd(), |lane| circles[lane.min(circles.len() - 1)].0);
                Walk::new(&group).winding_numbers(&group, radii)
            },
        );
        verdicts.extend(circles.iter().enumerate().map(|(lane, &(radius, count))| {
            cell_radius < Mag::from_f64(radius) && windings.get(lane) == count as f64
        }));
    }
    verdicts
}

/// A radius in `t`, and the number of distinct roots of the claim that are proved to be within it.
fn circle<A: Arithmetic>(expansion: &Expansion<A>, ring: &Ring, claim: &Claim) -> (f64, usize) {
    if claim.roots.is_empty() {
        return (RADII[0], 0);
    }
    let ar = expansion.ar;
    let centre = (expansion.direction(claim.sector)).mul(&Rounded::exact(ar.magnitude(ring.gamma)));
    let scale = ring.gamma.mul_lower(Mag::from_f64(ring.rho));
    let mut bounds = Vec::with_capacity(claim.roots.len());
    for (index, Root { disc, .. }) in claim.roots.iter().enumerate() {
        // Two discs of one root meet, and the distance is known far better than to a factor of 2.
        let is_apart =
            |other: &Root| disc.distance(&other.disc) > (disc.radius + other.disc.radius).scale(1);
        if claim.roots[..index].iter().all(is_apart) {
            let z = ar.wide_from_dyadic(&disc.centre);
            let error = centre.error() + z.unit() * 3.0 * (z.mag() + centre.value.mag());
            bounds
                .push(((z.add(&centre.value.neg()).mag() + error + disc.radius) / scale).to_f64());
        }
    }
    let gap = |radius: f64| {
        bounds
            .iter()
            .map(|t| (t - radius).abs())
            .fold(1.0, f64::min)
    };
    let radius = RADII
        .into_iter()
        .fold(RADII[0], |a, b| if gap(b) > gap(a) { b } else { a });
    (radius, bounds.iter().filter(|&&t| t < radius).count())
}

/// Bounds for `|t| ≤ 1` on the polynomial `g` that the first terms in doubles make.
struct Walk<S: Simd> {
    terms: usize,
    /// At least `|F - g|`, plus the error in computing `g`.
    value_error: Lanes<S>,
    /// At least the error in computing `g'` or `g''`.
    derivative_error: Lanes<S>,
    /// At least `|g'''|`.
    third_derivative: Lanes<S>,
}

impl<S: Simd> Walk<S> {
    #[inline(always)]
    fn new<A: Arithmetic<Simd = S>>(group: &Group<A>) -> Self {
        let size = group.central_size();
        let terms = group.terms_above(size * size.constant(CUTOFF));
        let zero = size.constant(0.0);
        let (mut total, mut tail, mut third) = (zero, zero, zero);
        for (p, term) in group.doubles.iter().enumerate() {
            total = total + term.size();
            if p < terms {
                let factor = p * p.saturating_sub(1) * p.saturating_sub(2);
                third = term.size().fma(size.constant(factor as f64), third);
            } else {
                tail = tail + term.size();
            }
        }
        let slack = size.constant((group.doubles.len() + 4) as f64 * power_of_two(-50));
        let (floor, above) = (
            size.constant(power_of_two(-360)),
            size.constant(1.0) + slack,
        );
        Self {
            terms,
            value_error: (size.constant(group.noise()) + tail + slack * total + floor) * above,
            derivative_error: slack * total * size.constant((terms * terms) as f64) + floor,
            third_derivative: third * above,
        }
    }

    /// The number of roots of `F` in `|t| < radius` for each lane, or NaN if that is not proved.
    #[inline(always)]
    fn winding_numbers<A: Arithmetic<Simd = S>>(
        &self,
        group: &Group<A>,
        radii: Lanes<S>,
    ) -> Lanes<S> {
        let (zero, one, nan) = (
            radii.constant(0.0),
            radii.constant(1.0),
            radii.constant(f64::NAN),
        );
        let (mut turns, mut previous) = (zero, None);
        for radii in [radii, -radii] {
            // The half-circle is radius (1 + ix) / (1 - ix), for x from -1 to 1.
            let (mut x, mut distance) = (-one, one.constant(1.0 / 16.0));
            for steps_left in (0..MAX_STEPS).rev() {
                let t = Complex::new(one - x * x, x + x).times(radii / (one + x * x));
                let taylor @ [value, ..] = first_three(&group.doubles[..self.terms], t);
                if let Some(previous) = previous.replace(value) {
                    turns = turns + crossing(previous, value);
                }
                if !x.any_below(one) {
                    break;
                }
                distance = self.safe_distance(taylor, distance * one.constant(STEP_GROWTH));
                // The point moves at most twice as fast as x. Both are rounded.
                let step = distance * one.constant(0.5) - one.constant(power_of_two(-48));
                let least = one.constant(if steps_left > 0 { 0.0 } else { f64::INFINITY });
                turns = x.if_below(one, least.if_below(step, turns, nan), turns);
                x = least.if_below(step, (x + step).if_below(one, x + step, one), one);
            }
        }
        turns
    }

    /// Within this distance, of at most `limit`, `F` and its computed values are nearer to `value`
    /// than zero is. It is not positive if there is no such distance.
    #[inline(always)]
    fn safe_distance(
        &self,
        [value, slope, bend]: [ComplexLanes<S>; 3],
        limit: Lanes<S>,
    ) -> Lanes<S> {
        let (two, below) = (limit.constant(2.0), limit.constant(1.0 - power_of_two(-46)));
        let room = value.norm().sqrt() * below - two * self.value_error;
        let slope = slope.norm().sqrt() + self.derivative_error;
        let curvature = two * bend.norm().sqrt()
            + self.derivative_error
            + self.third_derivative * limit.abs() / limit.constant(3.0);
        // The positive root of curvature s²/2 + slope s = room.
        let root = (slope * slope + two * room.abs() * curvature).sqrt();
        let distance = two * room / (slope + root) * below;
        limit.if_below(distance, limit, distance)
    }
}

/// The first three Taylor coefficients at `t`, by Horner's rule.
#[inline(always)]
fn first_three<S: Simd>(terms: &[ComplexLanes<S>], t: ComplexLanes<S>) -> [ComplexLanes<S>; 3] {
    let zero = t.re.constant(0.0);
    let [mut value, mut slope, mut bend] = [Complex::new(zero, zero); 3];
    for &term in terms.iter().rev() {
        bend = bend.mul_add(t, slope);
        slope = slope.mul_add(t, value);
        value = value.mul_add(t, term);
    }
    [value, slope, bend]
}

/// 1 or -1 if the segment between values less than a right angle apart crosses the positive axis
/// upwards or downwards, and 0 otherwise.
#[inline(always)]
fn crossing<S: Simd>(from: ComplexLanes<S>, to: ComplexLanes<S>) -> Lanes<S> {
    let zero = from.re.constant(0.0);
    zero.is_below(from.re) * (from.im.is_below(zero) - to.im.is_below(zero))
}
