//! Nodes that stand for missing roots, and the rounds that move them.
//!
//! A round evaluates `f` at the nodes that moved, in the precision that each needs, and iterates on
//! the secular equation that this gives. Nodes are doubles, as offsets from the centre of a frame.

use super::newton::Guess;
use super::{pairs, secular};
use crate::arith::carry_save::ShortPoint;
use crate::arith::{Rounded, Wide, WideDd};
use crate::poly::Profile;
use crate::watch::{self, Stage};
use crate::{Complex, Disc, Dyadic, Error, Mag, Options};

/// The accuracy of the values that make the secular equation, which is about what a round gains.
const VALUE_BITS: i64 = 46;
/// A node has converged when its root is this many bits nearer than any other point, or half as
/// many if the node can come no nearer.
const CONVERGED_BITS: i64 = 28;
/// A step of fewer bits than this may be lost in the rounding of its node.
const NODE_BITS: i64 = 44;

/// The relative step of a node that meets another point.
const FIRST_SIDESTEP: f64 = 1e-12;

/// Gives a disc around the value at each point, within its tolerance or to 60 bits of its own. A
/// wider disc means that the precision cap was reached.
pub type Values<'a> = dyn Fn(&[Complex<Dyadic>], &[Mag]) -> Result<Vec<Disc>, Error> + 'a;

/// A polynomial, as far as a search by values knows it.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub values: &'a Values<'a>,
    /// The multiplicity of the root at zero.
    pub zeros: usize,
    pub is_real: bool,
    pub options: &'a Options,
}

impl<'a> Target<'a> {
    pub fn of_profile(profile: &Profile, values: &'a Values<'a>, options: &'a Options) -> Self {
        Self {
            values,
            zeros: *profile.polygon.support().start(),
            is_real: profile.exact.is_real(),
            options,
        }
    }
}

/// The function `f(z) / (lead z^zeros Π (x - other))` of `x = z - centre`. It is close to a monic
/// polynomial with one root for each node.
pub struct Frame {
    pub centre: Complex<Dyadic>,
    pub lead: WideDd,
    pub nodes: Vec<Node>,
    pub others: Vec<WideDd>,
}

#[derive(Clone)]
pub struct Node {
    pub offset: WideDd,
    /// `f` here or, if the node has moved, at its last place; and the error of that.
    pub value: WideDd,
    pub error: Mag,
    pub moved: bool,
    /// The radius of the last cluster that it was tried in.
    pub tried: Mag,
    /// The secular weight, and the distance to the nearest other point.
    pub weight: WideDd,
    pub nearest: Mag,
}

impl Node {
    pub fn new(offset: WideDd, tried: Mag) -> Self {
        Self {
            offset,
            value: WideDd::real(0.0),
            error: Mag::INFINITY,
            moved: true,
            tried,
            weight: WideDd::real(0.0),
            nearest: Mag::ZERO,
        }
    }

    fn short(start: &WideDd) -> Self {
        Self::new(ShortPoint::near(start).to_wide(), Mag::INFINITY)
    }

    /// The tolerance for a new value, if it needs one. `divisor` turns the value into the weight,
    /// and a value that is lost in its error gets `leap` more bits.
    fn tolerance(&self, divisor: &WideDd, leap: i64) -> Option<Mag> {
        // A value too small to move its node need not be known any better.
        let negligible = (divisor.mag() * self.offset.mag()).scale(-64);
        let size = self.value.mag();
        let tolerance = match self.error {
            Mag::INFINITY => Mag::INFINITY,
            _ if self.moved => size.scale(-2 * VALUE_BITS - 8),
            error if error <= negligible.max(size.scale(-VALUE_BITS)) => return None,
            error if error.scale(2) < size => size.scale(-VALUE_BITS - 2),
            error => error.scale(-leap),
        };
        Some(tolerance.max(negligible.scale(-2)))
    }

    /// An estimate, which holds once the node has converged.
    pub fn distance_to_root(&self) -> Mag {
        self.weight.mag() + self.offset.mag().scale(-50)
    }

    pub fn has_converged(&self) -> bool {
        let (step, size) = (self.weight.mag(), self.offset.mag());
        let bits = CONVERGED_BITS >> u8::from(step.scale(NODE_BITS) <= size);
        step.scale(bits) <= self.nearest
    }
}

impl Frame {
    /// The frame centred at zero, with a node near each start.
    pub fn at_zero(lead: WideDd, starts: &[WideDd], others: Vec<WideDd>) -> Self {
        Self {
            centre: Disc::ZERO.centre,
            lead,
            nodes: starts.iter().map(Node::short).collect(),
            others,
        }
    }

    /// Turns the first `count` other points of the frame at zero into nodes.
    pub fn enlist(&mut self, count: usize) {
        // They are near their roots, so their first values are asked for as if they were zero.
        let node = |z| Node {
            error: Mag::ZERO,
            ..Node::short(&z)
        };
        self.nodes.extend(self.others.drain(..count).map(node));
    }

    pub fn is_at_zero(&self) -> bool {
        self.centre == Disc::ZERO.centre
    }

    /// Where a node can stand near `offset`. Values at short points cost far less.
    fn place_near(&self, offset: &WideDd) -> WideDd {
        if self.is_at_zero() {
            ShortPoint::near(offset).to_wide()
        } else {
            WideDd::from_doubles(offset.mantissa(), offset.exponent())
        }
    }

    pub fn point(&self, node: &Node) -> Complex<Dyadic> {
        Dyadic::complex_sum(&self.centre, &node.offset.to_dyadic(0))
    }

    /// The root that a node has come near, if it has.
    pub fn guess(&self, node: &Node) -> Option<Guess> {
        (!node.moved && node.weight.mag().scale(8) <= node.nearest)
            .then(|| Guess::new(self.point(node), node.distance_to_root(), node.nearest))
    }

    pub fn offsets(&self) -> Vec<WideDd> {
        self.nodes.iter().map(|node| node.offset).collect()
    }

    /// The pairs of nodes that are mirror images for a real polynomial, the upper one first.
    fn twins(&self, target: &Target) -> Vec<[usize; 2]> {
        if !(target.is_real && self.is_at_zero()) {
            return Vec::new();
        }
        let key = |&index: &usize| {
            let z = self.nodes[index].offset;
            let Complex { re, im } = z.mantissa();
            ((z.exponent(), re.to_bits(), im.abs().to_bits()), im < 0.0)
        };
        let mut order: Vec<usize> = (0..self.nodes.len()).collect();
        order.sort_by_cached_key(key);
        (order.windows(2).map(|pair| [pair[0], pair[1]]))
            .filter(|[upper, lower]| key(upper).0 == key(lower).0 && key(upper).1 != key(lower).1)
            .collect()
    }

    /// Brings the weights up to date. Returns whether the cap allowed all to be accurate.
    pub fn regenerate(&mut self, target: &Target) -> Result<bool, Error> {
        let (divisors, twins) = (self.divisors(target), self.twins(target));
        let mut is_own = vec![true; self.nodes.len()];
        twins.iter().for_each(|&[_, lower]| is_own[lower] = false);
        let mut pending: Vec<usize> = (0..is_own.len()).filter(|&i| is_own[i]).collect();
        let (mut leap, mut within_cap) = (VALUE_BITS, true);
        loop {
            watch::checkpoint();
            let tolerance = |&i: &usize| Some((i, self.nodes[i].tolerance(&divisors[i], leap)?));
            let (stale, tolerances): (Vec<_>, Vec<_>) =
                pending.iter().filter_map(tolerance).unzip();
            if stale.is_empty() {
                break;
            }
            let points: Vec<_> = stale.iter().map(|&i| self.point(&self.nodes[i])).collect();
            let discs = (target.values)(&points, &tolerances)?;
            pending.clear();
            for ((index, disc), tolerance) in stale.into_iter().zip(discs).zip(tolerances) {
                let node = &mut self.nodes[index];
                node.value = WideDd::from_dyadic(&disc.centre);
                node.error = disc.radius + disc.modulus() * WideDd::UNIT;
                node.moved = false;
                if is_as_asked(&disc, tolerance) {
                    pending.push(index);
                } else {
                    within_cap = false;
                }
            }
            leap = leap.saturating_mul(2);
        }
        for [upper, lower] in twins {
            let Node { value, error, .. } = self.nodes[upper];
            let node = &mut self.nodes[lower];
            (node.value, node.error, node.moved) = (value.conj(), error, false);
        }
        for (node, divisor) in self.nodes.iter_mut().zip(divisors) {
            node.weight = node.value.mul(&divisor.recip());
        }
        if self.is_at_zero() {
            let converged = self.nodes.iter().filter(|node| node.has_converged());
            watch::begin(Stage::Search, self.nodes.len() as f64);
            watch::advance(Stage::Search, converged.count() as f64);
        }
        Ok(within_cap)
    }

    /// What divides each node's value to give its weight. Nodes that meet another point step aside.
    fn divisors(&mut self, target: &Target) -> Vec<WideDd> {
        let (centre, lead) = (WideDd::from_dyadic(&self.centre), Rounded::exact(self.lead));
        let (mut turn, mut reach) = (0.0f64, FIRST_SIDESTEP);
        loop {
            let points = [self.offsets(), self.others.clone()].concat();
            let products = pairs::products(&points, self.nodes.len(), target.options);
            let (mut divisors, mut distinct) = (Vec::with_capacity(products.len()), true);
            for (index, (product, nearest)) in products.into_iter().enumerate() {
                let mut offset = self.nodes[index].offset;
                let z = Rounded::exact(centre.add(&offset));
                divisors.push(z.power_times(target.zeros, &lead).value.mul(&product));
                self.nodes[index].nearest = z.value.mag().min(nearest);
                if self.nodes[index].nearest.is_zero() {
                    turn += 1.0;
                    let (sin, cos) = turn.sin_cos();
                    // The steps lie on a spiral, so that no two are alike.
                    let factor =
                        Complex::new(1.0, 0.0) + Complex::new(cos, sin).times(reach * turn.sqrt());
                    offset = self.place_near(&offset.mul(&WideDd::from_doubles(factor, 0)));
                    (self.nodes[index].offset, self.nodes[index].moved) = (offset, true);
                    distinct = false;
                }
            }
            if distinct {
                return divisors;
            }
            reach *= 2.0;
        }
    }

    /// Moves the nodes to the roots of their secular equation. Returns whether any moved.
    pub fn advance(&mut self, target: &Target) -> bool {
        let weights: Vec<WideDd> = self.nodes.iter().map(|node| node.weight).collect();
        let places = secular::solve(
            &self.offsets(),
            &weights,
            &self.twins(target),
            target.options,
        );
        for (index, place) in places.iter().enumerate() {
            let place = self.place_near(place);
            let node = &mut self.nodes[index];
            let step = place.add(&node.offset.neg()).mag();
            // The last few bits are not worth another value.
            node.moved =
                !(step.is_zero() || (node.has_converged() && step.scale(NODE_BITS) <= place.mag()));
            if node.moved {
                node.offset = place;
            }
        }
        self.nodes.iter().any(|node| node.moved)
    }
}

/// Whether a disc from [`Values`] is as small as it would be with no cap.
pub fn is_as_asked(disc: &Disc, tolerance: Mag) -> bool {
    disc.radius.is_finite() && disc.radius <= tolerance.scale(1).max(disc.modulus().scale(-59))
}
