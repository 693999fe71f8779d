//! Closes in on a cluster of `k` roots with quadratic convergence.
//!
//! The cluster has one simple root of `f⁽ᵏ⁻¹⁾` near its mean, which Newton's method finds. The Taylor
//! coefficients there show how wide the cluster really is.

use super::Root;
use super::certify::Taylor;
use super::derivatives::Derivatives;
use super::starts::circle;

use crate::arith::{Arithmetic, Multi, Wide, WideDd};
use crate::poly::Polygon;
use crate::{Complex, Disc, Dyadic, Error, Mag, Options, watch};

/// The other nodes may be far from their roots, so the room is known only within so many bits.
const INTRUSION_BITS: i64 = 6;
/// A cluster that is still whole at this accuracy is tested for a multiple root.
const PERSISTENT_BITS: u64 = 100;
/// At a high degree, values of so many bits at a cluster cost less than that test.
const PATIENCE: u64 = 1280;

/// Where about `count` roots seem to be.
#[derive(Debug, Clone)]
pub struct Cluster {
    pub centre: Complex<Dyadic>,
    pub count: usize,
    pub radius: Mag,
    /// `1 / Σ 1/|centre - root|` over the other roots and zero.
    pub room: Mag,
}

/// How a zoom ends.
pub enum Zoomed {
    /// The cluster is narrow enough to stay one disc, or as narrow as the cap can show.
    Proved(Root),
    /// It shrinks no more. Its roots are near `centre + starts`, and `lead` is `f⁽ᵏ⁾(centre) / k!`.
    Spread {
        cluster: Cluster,
        lead: WideDd,
        starts: Vec<WideDd>,
    },
    /// That takes more bits than the cap.
    Capped,
}

/// A polynomial as seen from the centre of a cluster.
pub struct View {
    pub taylor: Taylor,
    lead: WideDd,
    /// Whether the cap hides the value there, so that no more can be seen.
    blurred: bool,
}

/// The accuracy at which a cluster may stay one disc.
#[derive(Debug, Clone, Copy)]
pub struct Enough {
    pub bits: u64,
    /// A cluster of `k` roots also needs `1/k` of these bits, which is what its values then take.
    pub patience: u64,
}

impl Enough {
    pub fn at(bits: u64) -> Self {
        Self { bits, patience: 0 }
    }

    /// What `options` ask of a polynomial of this degree.
    pub fn for_goal(degree: usize, options: &Options) -> Self {
        let goal = options.root_bits().unwrap_or(0);
        match options.isolates() {
            true => Self {
                bits: goal.max(PERSISTENT_BITS),
                patience: PATIENCE.min((degree as u64 + 1) / 4),
            },
            false => Self::at(goal),
        }
    }

    pub fn doubled(self) -> Self {
        Self {
            bits: 2 * self.bits,
            patience: 2 * self.patience,
        }
    }

    pub fn bits_for(self, count: usize) -> u64 {
        self.bits.max(self.patience / count as u64)
    }
}

impl Derivatives<'_> {
    /// Bounds on the Taylor coefficients at `z` up to order `count`, fine enough to show that so
    /// many roots are within `radius`. There is none if the cap hides the last.
    pub fn taylor(
        &self,
        z: &Complex<Dyadic>,
        count: usize,
        radius: Mag,
    ) -> Result<Option<View>, Error> {
        let Some(last) = self.accurate(count, z, 48)? else {
            return Ok(None);
        };
        let factorial = (1..=count)
            .map(Mag::from_count)
            .fold(Mag::ONE, |product, i| product * i);
        let lead = last
            .modulus_lower()
            .sub_lower(last.radius)
            .div_lower(factorial);
        let mut blurred = false;
        let (mut below, mut factorial_lower) = (Vec::with_capacity(count), Mag::ONE);
        for order in 0..count {
            let tolerance = lead * factorial_lower * radius.pow((count - order) as i64);
            let disc = self.within(order, z, tolerance)?;
            blurred |= order == 0 && disc.radius > tolerance.max(disc.modulus());
            below.push((disc.modulus() + disc.radius) / factorial_lower);
            factorial_lower = factorial_lower.mul_lower(Mag::from_count(order + 1));
        }
        let inverse = WideDd::from_doubles(
            Complex::new(1.0 / factorial.mantissa(), 0.0),
            -factorial.exponent(),
        );
        Ok(Some(View {
            taylor: Taylor {
                centre: z.clone(),
                below,
                lead,
            },
            lead: WideDd::from_dyadic(&last.centre).mul(&inverse),
            blurred,
        }))
    }

    /// The disc for the roots that `taylor` shows, if Pellet's test proves it.
    pub fn prove(&self, taylor: &Taylor) -> Result<Option<Root>, Error> {
        let (count, reach) = (taylor.below.len(), taylor.reach());
        let slack = (taylor.lead / reach).scale(-3);
        let remainder = self.later_terms(&taylor.centre, count, reach, slack)?;
        Ok(taylor.prove(remainder).map(|disc| Root { disc, count }))
    }

    /// Whether another root seems to be far nearer to the `count` at `centre` than their `room` allows.
    /// The ratio of the next Taylor coefficient to theirs is about `Σ 1/(centre - root)` over the others.
    pub fn has_intruder(
        &self,
        centre: &Complex<Dyadic>,
        count: usize,
        room: Mag,
    ) -> Result<bool, Error> {
        let Some(own) = self.accurate(count, centre, 4)? else {
            return Ok(false);
        };
        let usual = own.modulus() * Mag::from_count(count + 1) / room;
        let next = self.within(count + 1, centre, usual)?;
        Ok(next.modulus_lower().sub_lower(next.radius) > usual.scale(INTRUSION_BITS))
    }

    /// Shrinks a cluster until it shows its true width, or has a disc of `enough` bits.
    pub fn zoom(&self, mut cluster: Cluster, enough: Option<Enough>) -> Result<Zoomed, Error> {
        let count = cluster.count;
        let enough = enough.map(|enough| enough.bits_for(count));
        loop {
            watch::checkpoint();
            let modulus = WideDd::from_dyadic(&cluster.centre).mag();
            let goal = enough.map_or(Mag::ZERO, |bits| modulus.scale(-(bits as i64) - 5));
            let mut target =
                (cluster.radius * cluster.radius / cluster.room).min(cluster.radius.scale(-4));
            // A look that stops just short of the goal would cost almost as much as the last one.
            let last = goal.scale(-1) / Mag::from_count(count);
            if cluster.radius > goal && target <= last * (modulus / last).root(4) {
                target = last;
            }

            let gain = (cluster.radius / target).exponent() as u64 + 8;
            let Some(slope) = self.accurate(count, &cluster.centre, gain)? else {
                return Ok(Zoomed::Capped);
            };
            let tolerance = (slope.modulus() * target / Mag::from_count(count)).scale(-3);
            let value = self.within(count - 1, &cluster.centre, tolerance)?;
            let ar = Multi::with_unit(gain + u64::from(count.ilog2()));
            let step = ar
                .wide_from_dyadic(&value.centre)
                .mul(&ar.wide_from_dyadic(&slope.centre).recip());
            if step.mag() <= cluster.radius.scale(1) {
                let step =
                    Disc::around(step.neg().to_dyadic(0), target / Mag::from_count(count)).centre;
                cluster.centre = Dyadic::complex_sum(&cluster.centre, &step);
            }

            let Some(View {
                taylor,
                lead,
                blurred,
            }) = self.taylor(&cluster.centre, count, target)?
            else {
                return Ok(Zoomed::Capped);
            };
            let radius = taylor.root_scale();
            if (radius <= goal || blurred)
                && let Some(root) = self.prove(&taylor)?
            {
                return Ok(Zoomed::Proved(root));
            }
            if radius > cluster.radius.scale(-1) {
                return Ok(Zoomed::Spread {
                    cluster,
                    lead,
                    starts: starts(&taylor),
                });
            }
            cluster.radius = radius;
        }
    }
}

/// Points on the circles that the Newton polygon of the Taylor coefficients gives.
fn starts(taylor: &Taylor) -> Vec<WideDd> {
    let sizes: Vec<Mag> = taylor.below.iter().copied().chain([taylor.lead]).collect();
    let mut starts = Vec::with_capacity(taylor.below.len());
    for (count, log_modulus) in Polygon::new(sizes.iter().copied()).edges() {
        let phase = 0.4 + starts.len() as f64;
        starts.extend(circle(count, Mag::exp2(log_modulus), phase));
    }
    starts
}
