//! A short polynomial that stands for a long one near a point.
//!
//! It interpolates values at short points, which cost far less than others. Afterwards no value or
//! derivative near that point costs anything that grows with the degree. See "Near a cluster" in
//! `docs/hard-input.md`.

use rug::{Complete, Integer};

use super::tower::Tower;
use crate::arith::carry_save::ShortPoint;
use crate::eval::{Evaluator, Sampler, exact_points};
use crate::{Complex, Disc, Dyadic, Error, Mag, Options, Poly, Real};

/// Nodes are at least this many bits below their modulus apart, which keeps them short.
pub const SPACING_BITS: i64 = 45;
/// A node that gains fewer bits than this does not pay.
const LEAST_GAIN: i64 = 6;
/// A lens is so many times shorter than its polynomial, at least.
const LEAST_SAVING: usize = 6;
/// With short coefficients, more nodes than this cost more than the values that they replace.
const AFFORDABLE_NODES: usize = 160;

/// The interpolant at `origin + j spacing`, for `j` below `nodes`.
pub struct Lens {
    origin: Complex<Dyadic>,
    spacing: Mag,
    nodes: usize,
    /// As a polynomial in `z - origin`.
    interpolant: Tower,
    /// Its distance from `f`, within two spacings of the origin.
    error: Mag,
    /// Up to the modulus `outer`, `f̃⁽ⁱ⁾` is at most `size growth^i`.
    size: Mag,
    growth: Mag,
    outer: Mag,
    /// The error is about this many bits below the size.
    pub bits: u64,
}

impl Lens {
    /// For the points within `reach` of `centre`. There is none if it would not pay, or would take
    /// more bits than the cap.
    pub fn new(
        sampler: &Sampler,
        (centre, reach): (&Complex<Dyadic>, Mag),
        bits: u64,
        options: &Options,
    ) -> Option<Self> {
        let Sampler { f, cap, .. } = *sampler;
        let (degree, modulus) = (f.profile.as_ref()?.degree(), centre.mag());
        let unit = (modulus.exponent() - SPACING_BITS).max(reach.exponent() + 3);
        let spacing = Mag::pow2(unit);
        let gain = (modulus / spacing / Mag::from_count(degree)).exponent();
        if modulus.is_zero() || gain < LEAST_GAIN {
            return None;
        }
        let nodes = (bits + 8).div_ceil(gain as u64) as usize;
        let value_bits = bits + nodes as u64 + 8;
        if nodes > most_nodes(f) || value_bits > cap {
            return None;
        }

        let origin = centre.map(|part| part.clone().round_to(unit));
        let outer = origin.mag() + spacing * Mag::from_count(nodes + 2);
        let (size, growth) = (
            Mag::horner(f.sizes(), outer),
            Mag::from_count(degree) / outer,
        );
        let node = |j: usize| {
            let step = Complex::new(Dyadic::new(j as i128, unit), Dyadic::ZERO);
            ShortPoint::exactly(&Dyadic::complex_sum(&origin, &step))
        };
        let points: Vec<_> = (0..nodes).map(node).collect::<Option<_>>()?;
        let last_place = size.exponent() - value_bits as i64;
        let values = sampler.whole_values(&points, Mag::pow2(last_place))?;

        let radius = values.iter().map(|disc| disc.radius).max()?;
        let rounding = (radius + Mag::pow2(last_place + 1)).scale(nodes as i64);
        let remainder = size * (growth * spacing).pow(nodes as i64);
        let part = |of: fn(&Disc) -> &Dyadic| {
            let terms = interpolate(values.iter().map(|disc| of(disc).floor(-last_place)));
            let term = |(power, x): (i64, Integer)| {
                Real::from_scaled(x.into(), last_place - power * unit, 0).ok()
            };
            (0..).zip(terms).map(term).collect::<Option<Vec<_>>>()
        };
        let (re, im) = (part(|disc| &disc.centre.re)?, part(|disc| &disc.centre.im)?);
        Some(Self {
            origin,
            spacing,
            nodes,
            interpolant: Tower::new(Poly::new(re, im).ok()?, options),
            error: (rounding + remainder) * Mag::from_count(nodes + 1),
            size,
            growth,
            outer,
            bits,
        })
    }

    fn offset(&self, z: &Complex<Dyadic>) -> Complex<Dyadic> {
        Dyadic::complex_sum(z, &-self.origin.clone())
    }

    pub fn covers(&self, z: &Complex<Dyadic>) -> bool {
        (z.re.distance(&self.origin.re)).hypot(z.im.distance(&self.origin.im)) <= self.spacing
    }

    /// Discs around `f⁽ᵒʳᵈᵉʳ⁾`, as small as the lens allows, at points that it covers.
    pub fn values(&mut self, order: usize, points: &[Complex<Dyadic>]) -> Result<Vec<Disc>, Error> {
        assert!(points.iter().all(|z| self.covers(z)));
        // Cauchy's estimate, on a circle of one spacing.
        let factor = |error: Mag, i: usize| error * Mag::from_count(i) / self.spacing;
        let error = (1..=order).fold(self.error, factor);
        let offsets: Vec<_> = points.iter().map(|z| self.offset(z)).collect();
        let derivative = self.interpolant.derivative(order)?;
        let bits = derivative.bits_for(self.spacing, error);
        let mut discs = derivative.values(&exact_points(&offsets)?, bits)?;
        discs.iter_mut().for_each(|disc| disc.radius += error);
        Ok(discs)
    }

    /// A bound `C`, such that the Taylor terms at `z` after order `count` add up to at most
    /// `C r^(count+1)` for each `r ≤ reach`. No work goes into less than `slack` of it.
    pub fn later_terms(
        &mut self,
        z: &Complex<Dyadic>,
        count: usize,
        reach: Mag,
        slack: Mag,
    ) -> Result<Option<Mag>, Error> {
        if z.mag() + reach > self.outer {
            return Ok(None);
        }
        // The term of each order has the weight reach^(order - count - 1) / order!.
        let mut weight = (1..=count + 1).fold(Mag::ONE, |x, i| x / Mag::from_count(i));
        let (mut sum, mut order) = (Mag::ZERO, count + 1);
        loop {
            let rest = weight * self.size * self.growth.pow(order as i64);
            if rest <= sum.max(slack) || order >= self.nodes {
                return Ok(Some(sum + rest));
            }
            let discs = self.values(order, std::slice::from_ref(z))?;
            sum += weight * (discs[0].modulus() + discs[0].radius);
            order += 1;
            weight = weight * reach / Mag::from_count(order);
        }
    }
}

/// Long coefficients make every other value dearer, but not those at short points.
fn most_nodes(f: &Evaluator) -> usize {
    let Some(profile) = &f.profile else { return 0 };
    let most = profile.degree() / LEAST_SAVING;
    if most <= AFFORDABLE_NODES {
        return most;
    }
    let length = |x: &Real| {
        let (ratio, ..) = x.to_scaled();
        (ratio.numer().significant_bits() + ratio.denom().significant_bits()) as usize
    };
    let samples = (0..16).map(|k| profile.exact.coeff(k * (profile.degree() / 16)));
    let bits = samples
        .map(|z| length(&z.re).max(length(&z.im)))
        .sum::<usize>()
        / 16;
    most.min(AFFORDABLE_NODES + bits / 8)
}

/// The floors of the coefficients of the polynomial with these values at 0, 1, 2 and so on.
fn interpolate(values: impl Iterator<Item = Integer>) -> Vec<Integer> {
    let mut terms: Vec<Integer> = values.collect();
    let last = terms.len() - 1;
    for order in 1..=last {
        for j in (order..=last).rev() {
            let (before, after) = terms.split_at_mut(j);
            after[0] -= &before[j - 1];
        }
    }
    // Newton's form times last!, so that nothing is rounded, is multiplied out from the inside.
    let mut factorial = Integer::from(1);
    for node in (0..last).rev() {
        factorial *= node + 1;
        terms[node] *= &factorial;
        for j in node..last {
            let product = (&terms[j + 1] * node).complete();
            terms[j] -= product;
        }
    }
    let floor = |term: Integer| term.div_rem_floor(factorial.clone()).0;
    terms.into_iter().map(floor).collect()
}
