//! Finds a cluster from afar, by the dip that it makes in `|f|`. It only guesses.
//!
//! The *depth* at a point is the bits by which `|f|` is below its largest monomial. Easy roots change
//! it by a bit or two, and `k` roots at `c` add `-k log₂ |z - c|`. So on a circle around `c`, its first
//! harmonic points to `c` and, by Jensen's formula, its mean grows by `k` as the radius halves.

use std::f64::consts::LN_2;

use super::survey::{LEAST_DIP, low_points};
use crate::arith::carry_save::ShortPoint;
use crate::arith::{Wide, WideDd};
use crate::eval::Sampler;
use crate::poly::Profile;
use crate::roots::cluster::Cluster;
use crate::roots::linkage::distance;
use crate::roots::starts;
use crate::{Complex, Dyadic, Mag};

/// The points on a circle.
const SAMPLES: usize = 8;
/// From one circle to the next, the radius shrinks by so many bits.
const STRIDE: i64 = 2;
/// It does not shrink if the cluster seems this far out, in radii.
const OFF_CENTRE: f64 = 0.6;
/// Short points can draw no circle that is more bits below its centre.
const FINEST_BITS: i64 = 42;
/// Enough to get there, with a few side steps.
const CIRCLES: usize = 28;
/// A dip with a lesser slope is lost among the easy roots.
const LEAST_SLOPE: f64 = 2.0;
/// A circle still holds all the roots of the last if it keeps this share of its slope.
const STEADY: f64 = 0.7;
/// So many forks are followed.
const FORKS: usize = 3;
/// A slope this near an integer is a count.
const WHOLE: f64 = 0.1;
/// The last circle is so many bits smaller than the room around it.
const SNUG_BITS: i64 = 4;
/// Monomials within so many bits of the largest decide how near the easy roots may be.
const NOTABLE_BITS: f64 = 8.0;
/// Values have so many more bits than the depth that is expected.
const SPARE_BITS: f64 = 48.0;

/// The depths of a polynomial, and the points from which descents may begin.
pub struct Landscape<'a> {
    sampler: &'a Sampler<'a>,
    profile: &'a Profile,
    /// No value has more bits.
    most_bits: u64,
    /// Roots whose dips are filled in.
    known: Vec<WideDd>,
    /// Each with its depth.
    low_points: Vec<(WideDd, f64)>,
}

/// The depths on a circle.
#[derive(Clone, Copy)]
struct Circle {
    radius: Mag,
    mean: f64,
    /// `k (c - centre) / radius`, if it holds `k` roots at `c`.
    harmonic: Complex<f64>,
    deepest: WideDd,
}

/// Where a dip leads.
enum End {
    Bottom(Cluster),
    /// To several clusters near this circle, such as one and its mirror image.
    Fork(Circle),
}

impl<'a> Landscape<'a> {
    /// There is none if `f` shows no dip, or is too deep for `most_bits`.
    pub fn new(sampler: &'a Sampler<'a>, most_bits: u64) -> Option<Self> {
        let profile = sampler.f.profile.as_ref()?;
        let points = low_points(sampler.f, &profile.polygon).ok()?;
        let mut landscape = Self {
            sampler,
            profile,
            most_bits: most_bits.min(sampler.cap),
            known: Vec::new(),
            low_points: Vec::new(),
        };
        let depths = landscape.depths(&points, LEAST_DIP)?;
        landscape.low_points.extend(points.into_iter().zip(depths));
        Some(landscape).filter(|landscape| !landscape.low_points.is_empty())
    }

    /// Fills in the dip of one root.
    pub fn fill(&mut self, root: WideDd) {
        (self.low_points.iter_mut()).for_each(|(z, depth)| *depth -= dip(z, &root));
        self.known.push(root);
    }

    /// The depths near `points`, which are cheapest if they are about `expected`.
    fn depths(&self, points: &[WideDd], expected: f64) -> Option<Vec<f64>> {
        let points = Vec::from_iter(points.iter().map(|z| ShortPoint::near(z).to_wide()));
        let top = |z: &WideDd| {
            let vertex = self.profile.polygon.dominant(z.mag().log2());
            z.mag().pow(vertex.power as i64).scale(vertex.height)
        };
        let filled = |z: &WideDd| self.known.iter().map(|root| dip(z, root)).sum::<f64>();
        let exact = Vec::from_iter(points.iter().map(|z| z.to_dyadic(0)));
        let deepest = points.iter().map(filled).fold(0.0, f64::max) + expected.max(0.0);
        let mut bits = (deepest + SPARE_BITS) as u64;
        while bits <= self.most_bits {
            let tolerances = Vec::from_iter(points.iter().map(|z| top(z).scale(-(bits as i64))));
            let values = self.sampler.values_within(&exact, &tolerances).ok()?;
            if values.iter().all(|value| value.is_accurate(8)) {
                let pairs = points.iter().zip(values);
                let depths = pairs.map(|(z, value)| (top(z) / value.modulus()).log2() - filled(z));
                return Some(depths.collect());
            }
            bits *= 2;
        }
        None
    }

    fn circle(&self, centre: &WideDd, radius: Mag, expected: f64) -> Option<Circle> {
        let offsets = starts::circle(SAMPLES, radius, 0.0);
        let points = Vec::from_iter(offsets.iter().map(|offset| centre.add(offset)));
        let depths = self.depths(&points, expected)?;
        let weight = 1.0 / SAMPLES as f64;
        let term = |(offset, depth): (&WideDd, &f64)| {
            let direction = offset.mantissa();
            direction.times(2.0 * LN_2 * weight * depth / direction.norm().sqrt())
        };
        let terms = offsets.iter().zip(&depths).map(term);
        let deepest = points.iter().zip(&depths).max_by(|a, b| a.1.total_cmp(b.1));
        Some(Circle {
            deepest: *deepest?.0,
            radius,
            mean: weight * depths.iter().sum::<f64>(),
            harmonic: terms.fold(Complex::default(), |sum, term| sum + term),
        })
    }

    /// About the distance over which the easy part of `f` changes, near `z`.
    fn room(&self, z: &WideDd) -> Mag {
        let powers = self.profile.polygon.within(NOTABLE_BITS, z.mag().log2());
        z.mag() / Mag::from_count(powers.end() + 1)
    }

    /// The cluster at the bottom of the deepest dip, if there is one.
    pub fn descend(&self) -> Option<Cluster> {
        let deepest = self.low_points.iter().max_by(|a, b| a.1.total_cmp(&b.1));
        let &(start, depth) = deepest.filter(|(_, depth)| *depth >= LEAST_DIP / 2.0)?;
        let mut start = (start, start.mag(), depth);
        for _ in 0..=FORKS {
            match self.follow(start)? {
                End::Bottom(cluster) => return Some(cluster),
                End::Fork(circle) => start = (circle.deepest, circle.radius, circle.mean),
            }
        }
        None
    }

    /// Follows a dip from a point that is well within `scale` of its bottom, at about this depth.
    fn follow(&self, (mut centre, scale, mut expected): (WideDd, Mag, f64)) -> Option<End> {
        let mut outer = self.circle(&centre, scale.scale(-1), expected)?;
        let (mut radius, mut last_slope, mut steep) = (scale.scale(-2), 0.0, None);
        for _ in 0..CIRCLES {
            radius = radius.min(centre.mag().scale(-2));
            if radius.scale(FINEST_BITS) < centre.mag() {
                break;
            }
            let inner = self.circle(&centre, radius, expected)?;
            let slope = (inner.mean - outer.mean) / (outer.radius / radius).log2();
            let offset = inner.harmonic.times(1.0 / slope.max(LEAST_SLOPE));
            let length = offset.norm().sqrt();
            let step = offset.times(radius.mantissa() / length.max(1.0));
            centre = centre.add(&WideDd::from_doubles(step, radius.exponent()));
            if length > OFF_CENTRE {
                // Only circles that nest give a slope.
                outer = self.circle(&centre, outer.radius, expected)?;
                continue;
            }
            if slope < LEAST_SLOPE {
                // The mean stopped growing at about the distance of the roots from the centre.
                let (circle, slope): (Circle, f64) = steep?;
                let width = circle.radius * Mag::exp2((circle.mean - inner.mean).min(0.0) / slope);
                return self.circle(&centre, width, expected).map(End::Fork);
            }
            if slope >= last_slope * STEADY {
                steep = Some((inner, slope));
            }
            let is_count =
                (slope - slope.round()).abs() < WHOLE && (slope - last_slope).abs() < 1.0;
            let room = self.room(&centre);
            if radius.scale(SNUG_BITS) <= room && is_count {
                let mut centre = centre.to_dyadic(0);
                if self.profile.exact.is_real() && centre.im.mag() <= radius {
                    centre.im = Dyadic::ZERO;
                }
                return Some(End::Bottom(Cluster {
                    centre,
                    count: slope.round() as usize,
                    radius,
                    room,
                }));
            }
            (outer, radius, last_slope) = (inner, radius.scale(-STRIDE), slope);
            expected = inner.mean + STRIDE as f64 * slope;
        }
        None
    }
}

/// The depth that one root adds at `z`.
pub fn dip(z: &WideDd, root: &WideDd) -> f64 {
    ((z.mag() + root.mag()) / distance(z, root)).log2()
}
