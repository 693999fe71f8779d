//! The roots that the sectors left, searched for all together with the others divided out.
//!
//! Each round evaluates `f` at the nodes that moved, in the precision that each needs, and iterates
//! on the secular equation that this gives. Nodes are doubles, as offsets from the centre of a
//! frame. The first frame is centred at zero, and each cluster gets one of its own.

use super::cluster::{Cluster, Derivatives, Zoomed};
use super::linkage::{self, distance};
use super::newton::Guess;
use super::{Root, secular};
use crate::arith::{Arithmetic, ComplexLanes, Rounded, Wide, WideDd, with_arithmetic};
use crate::eval::{Evaluator, exact_points};
use crate::poly::Profile;
use crate::{Complex, Disc, Dyadic, Error, Mag, Options};

/// The accuracy of the values that make the secular equation, which is about what a round gains.
const VALUE_BITS: i64 = 46;
/// The accuracy of a first evaluation, which double-doubles give.
const FIRST_BITS: u64 = 72;
/// A node has converged when its root is this many bits nearer than any other point.
const CONVERGED_BITS: i64 = 28;
/// Nodes that agree to this many bits need a frame of their own, even if they shrink no further.
const CROWDED_BITS: i64 = 12;

/// A round gains tens of bits, and a node seldom costs more than a few, so this is ample.
const ROUNDS_PER_NODE: usize = 32;
/// Rounds that go on after some value is lost in the cap, for the sake of the other nodes.
const CAPPED_ROUNDS: usize = 32;

/// A search, and what it has found.
pub struct Stragglers<'a> {
    values: &'a Evaluator,
    profile: &'a Profile,
    derivatives: Derivatives<'a>,
    options: &'a Options,
    cap: u64,
    /// The accuracy at which a cluster may stay one disc.
    enough: Option<u64>,
    /// Simple roots, yet to be proved.
    pub guesses: Vec<Guess>,
    pub clusters: Vec<Root>,
}

/// The function `f(z) / (lead z^zeros Π (x - other))` of `x = z - centre`. It is close to a monic
/// polynomial with one root for each node.
struct Frame {
    centre: Complex<Dyadic>,
    lead: WideDd,
    nodes: Vec<Node>,
    others: Vec<WideDd>,
    /// Further from the centre than this, errors in the `others` may spoil that.
    room: Mag,
}

struct Node {
    offset: WideDd,
    /// `f / z^zeros` here or at the node's last place, its error, and the bits that it took.
    value: WideDd,
    error: Mag,
    bits: u64,
    moved: bool,
    /// The radius of the last cluster that it was tried in.
    tried: Mag,
    /// The secular weight, and the distance to the nearest other point.
    weight: WideDd,
    nearest: Mag,
}

impl Node {
    fn new(offset: WideDd, tried: Mag) -> Self {
        let (zero, error) = (real(0.0), Mag::INFINITY);
        Self {
            offset,
            value: zero,
            error,
            bits: 0,
            moved: true,
            tried,
            weight: zero,
            nearest: Mag::ZERO,
        }
    }

    /// The bits for a new value, if it needs one. `bits_for` tells what an error takes, and `divisor`
    /// turns the value into the weight.
    fn bits_needed(&self, divisor: &WideDd, bits_for: impl Fn(Mag) -> u64) -> Option<u64> {
        // A value too small to move its node need not be known any better.
        let (negligible, size) = (
            (divisor.mag() * self.offset.mag()).scale(-64),
            self.value.mag(),
        );
        Some(match self.error {
            Mag::INFINITY => FIRST_BITS,
            _ if self.moved => bits_for(negligible.max(size.scale(-2 * VALUE_BITS - 8))),
            error if error <= negligible.max(size.scale(-VALUE_BITS)) => return None,
            error if error.scale(2) < size => bits_for(size.scale(-VALUE_BITS - 1)),
            _ => bits_for(negligible).min(2 * self.bits),
        })
    }

    fn has_converged(&self) -> bool {
        self.weight.mag().scale(CONVERGED_BITS) <= self.nearest
    }
}

fn real(x: f64) -> WideDd {
    WideDd::from_doubles(Complex::new(x, 0.0), 0)
}

/// The nearest double with an exponent.
fn trimmed(z: WideDd) -> WideDd {
    WideDd::from_doubles(z.mantissa(), z.exponent())
}

/// `z - centre`, to about 50 bits of its own at least.
fn offset_from(centre: &Complex<Dyadic>, z: &Complex<Dyadic>) -> WideDd {
    let (short, origin) = (WideDd::from_dyadic(z), WideDd::from_dyadic(centre));
    let offset = short.add(&origin.neg());
    if offset.exponent() > short.exponent() - 50 {
        return offset;
    }
    WideDd::from_dyadic(&Dyadic::complex_sum(z, &-centre.clone()))
}

impl<'a> Stragglers<'a> {
    pub fn new(
        values: &'a Evaluator,
        profile: &'a Profile,
        options: &'a Options,
        cap: u64,
        enough: Option<u64>,
    ) -> Self {
        let derivatives = Derivatives::new(values, options, cap);
        Self {
            values,
            profile,
            derivatives,
            options,
            cap,
            enough,
            guesses: Vec::new(),
            clusters: Vec::new(),
        }
    }

    /// Looks for the nonzero roots other than `known`, from one start for each.
    pub fn search(&mut self, known: Vec<WideDd>, starts: Vec<WideDd>) -> Result<(), Error> {
        let lead = WideDd::from_exact(self.profile.exact.coeff(self.profile.degree()));
        let nodes = starts
            .into_iter()
            .map(|start| Node::new(trimmed(start), Mag::INFINITY))
            .collect();
        self.solve(Frame {
            centre: Disc::ZERO.centre,
            lead,
            nodes,
            others: known,
            room: Mag::INFINITY,
        })
        .map(drop)
    }

    /// Looks inside a proved cluster. `centres` has those of all known roots, its own included.
    pub fn resume(&mut self, root: &Root, centres: &[Complex<Dyadic>]) -> Result<(), Error> {
        let centre = &root.disc.centre;
        let others: Vec<WideDd> = centres
            .iter()
            .filter(|z| *z != centre)
            .map(|z| offset_from(centre, z))
            .collect();
        let room = room(&WideDd::from_dyadic(centre), &others);
        let cluster = Cluster {
            centre: centre.clone(),
            count: root.count,
            radius: root.disc.radius,
            room,
        };
        self.enter(centre, cluster, &others, true).map(drop)
    }

    /// Runs rounds until every node has converged or left. Returns the offsets of all their roots,
    /// unless a node strays out of the frame's room.
    fn solve(&mut self, mut frame: Frame) -> Result<Option<Vec<WideDd>>, Error> {
        let (first_own, mut capped_rounds) = (frame.others.len(), 0);
        for _ in 0..ROUNDS_PER_NODE * (frame.nodes.len() + 8) {
            if frame
                .nodes
                .iter()
                .any(|node| node.offset.mag() > frame.room)
            {
                return Ok(None);
            }
            if frame.nodes.is_empty() {
                break;
            }
            capped_rounds += usize::from(!self.regenerate(&mut frame)?);
            if capped_rounds > CAPPED_ROUNDS || frame.nodes.iter().all(Node::has_converged) {
                break;
            }
            if self.extract_clusters(&mut frame)? {
                continue;
            }
            let (offsets, weights): (Vec<_>, Vec<_>) = frame
                .nodes
                .iter()
                .map(|node| (node.offset, node.weight))
                .unzip();
            let places = with_arithmetic!(@packs ComplexLanes<_>, self.options.instructions, ar, secular::solve(ar.simd(), &offsets, &weights));
            if places.iter().all(Option::is_none) {
                break;
            }
            for (node, place) in frame.nodes.iter_mut().zip(places) {
                (node.offset, node.moved) = (place.unwrap_or(node.offset), place.is_some());
            }
        }
        for node in frame
            .nodes
            .iter()
            .filter(|node| !node.moved && node.weight.mag().scale(8) <= node.nearest)
        {
            let point = Dyadic::complex_sum(&frame.centre, &node.offset.to_dyadic(0));
            let error = node.weight.mag() + node.offset.mag().scale(-50);
            self.guesses.push(Guess::new(point, error, node.nearest));
        }
        let offsets = frame.nodes.iter().map(|node| node.offset);
        Ok(Some(
            frame.others.drain(first_own..).chain(offsets).collect(),
        ))
    }

    /// Brings the weights up to date. Returns whether the cap allowed all to be accurate.
    fn regenerate(&self, frame: &mut Frame) -> Result<bool, Error> {
        let products = self.products(frame);
        let (centre, zeros) = (
            WideDd::from_dyadic(&frame.centre),
            *self.profile.polygon.support().start(),
        );
        let (one, mut within_cap) = (Rounded::exact(real(1.0)), true);
        loop {
            let (mut stale, mut points, mut bits) = (Vec::new(), Vec::new(), Vec::new());
            for (node, product) in frame.nodes.iter_mut().zip(&products) {
                let z = centre.add(&node.offset);
                let bits_for = |error: Mag| {
                    self.values
                        .bits_for(z.mag(), error * z.mag().pow(zeros as i64))
                };
                let Some(needed) = node.bits_needed(product, bits_for) else {
                    continue;
                };
                if !node.moved && node.bits >= self.cap {
                    within_cap = false;
                    continue;
                }
                node.bits = self.cap.min(if node.moved {
                    needed
                } else {
                    needed.max(node.bits + 8)
                });
                points.push(Dyadic::complex_sum(
                    &frame.centre,
                    &node.offset.to_dyadic(0),
                ));
                bits.push(node.bits);
                stale.push((
                    node,
                    Rounded::exact(z.recip()).power_times(zeros, &one).value,
                ));
            }
            if stale.is_empty() {
                break;
            }
            for ((node, factor), disc) in stale
                .into_iter()
                .zip(self.values.values_each(&exact_points(&points)?, &bits)?)
            {
                (node.value, node.error) = (
                    WideDd::from_dyadic(&disc.centre).mul(&factor),
                    disc.radius * factor.mag(),
                );
                node.moved = false;
            }
        }
        for (node, product) in frame.nodes.iter_mut().zip(products) {
            node.weight = node.value.mul(&product.recip());
        }
        Ok(within_cap)
    }

    /// What divides each node's value to give its weight. Nodes that meet another point step aside.
    fn products(&self, frame: &mut Frame) -> Vec<WideDd> {
        let centre = WideDd::from_dyadic(&frame.centre);
        loop {
            let points: Vec<WideDd> = frame
                .nodes
                .iter()
                .map(|node| node.offset)
                .chain(frame.others.iter().copied())
                .collect();
            let count = frame.nodes.len();
            let products = with_arithmetic!(@packs ComplexLanes<_>, self.options.instructions, ar, secular::products(ar.simd(), &points, count));
            let mut distinct = true;
            for (index, (node, (_, nearest))) in frame.nodes.iter_mut().zip(&products).enumerate() {
                node.nearest = centre.add(&node.offset).mag().min(*nearest);
                if node.nearest.is_zero() {
                    let (sin, cos) = (index as f64).sin_cos();
                    node.offset = trimmed(node.offset.mul(&WideDd::from_doubles(
                        Complex::new(1.0 + 1e-12 * cos, 1e-12 * sin),
                        0,
                    )));
                    (node.moved, distinct) = (true, false);
                }
            }
            if distinct {
                return products
                    .into_iter()
                    .map(|(product, _)| product.mul(&frame.lead))
                    .collect();
            }
        }
    }

    /// Solves each group of nodes that is set apart from all else in a frame of its own, and moves
    /// it to the `others`. Returns whether there was one.
    fn extract_clusters(&mut self, frame: &mut Frame) -> Result<bool, Error> {
        let hovers =
            |node: &Node| !node.has_converged() && node.weight.mag() <= node.nearest.scale(3);
        let candidates: Vec<usize> = (0..frame.nodes.len())
            .filter(|&index| hovers(&frame.nodes[index]))
            .collect();
        let places: Vec<WideDd> = candidates
            .iter()
            .map(|&index| frame.nodes[index].offset)
            .collect();
        let mut taken = vec![false; frame.nodes.len()];
        for group in linkage::groups(&places) {
            let mut members: Vec<usize> = group
                .into_iter()
                .map(|position| candidates[position])
                .collect();
            members.sort_unstable();
            // The roots of a secular equation add up to Σ (b - a).
            let nodes = || members.iter().map(|&index| &frame.nodes[index]);
            let sum = nodes().fold(real(0.0), |sum, node| {
                sum.add(&node.offset).add(&node.weight.neg())
            });
            let mean = sum.mul(&real(members.len() as f64).recip());
            let radius = nodes()
                .map(|node| distance(&node.offset, &mean))
                .fold(Mag::ZERO, Mag::max);
            if taken[members[0]] || nodes().any(|node| node.tried < radius.scale(2)) {
                continue;
            }
            let stays = |&(index, _): &(usize, &Node)| {
                !taken[index] && members.binary_search(&index).is_err()
            };
            let staying = frame
                .nodes
                .iter()
                .enumerate()
                .filter(stays)
                .map(|(_, node)| &node.offset);
            let others: Vec<WideDd> = staying
                .chain(&frame.others)
                .map(|z| z.add(&mean.neg()))
                .collect();
            let centre = Dyadic::complex_sum(&frame.centre, &mean.to_dyadic(0));
            let room = room(&WideDd::from_dyadic(&centre), &others);
            if radius.scale(2) > room {
                continue;
            }
            let cluster = Cluster {
                centre: centre.clone(),
                count: members.len(),
                radius,
                room,
            };
            let crowded = radius.scale(CROWDED_BITS) < mean.mag();
            match self.enter(&centre, cluster, &others, crowded)? {
                None => members
                    .iter()
                    .for_each(|&index| frame.nodes[index].tried = radius),
                Some(roots) => {
                    members.iter().for_each(|&index| taken[index] = true);
                    frame
                        .others
                        .extend(roots.iter().map(|root| root.add(&mean)));
                }
            }
        }
        let mut flags = taken.iter();
        frame.nodes.retain(|_| flags.next() == Some(&false));
        Ok(taken.contains(&true))
    }

    /// Solves a cluster, and returns its roots. Those and `others` are offsets from `origin`. If the
    /// cluster does not shrink, it is left as it is unless it is `crowded`. So it is if it turns
    /// out to have fewer roots than nodes.
    fn enter(
        &mut self,
        origin: &Complex<Dyadic>,
        cluster: Cluster,
        others: &[WideDd],
        crowded: bool,
    ) -> Result<Option<Vec<WideDd>>, Error> {
        let (count, first_radius) = (cluster.count, cluster.radius);
        let (cluster, lead, starts) = match self.derivatives.zoom(cluster, self.enough)? {
            Zoomed::Capped => return Ok(Some(vec![real(0.0); count])),
            Zoomed::Proved(root) => {
                let offset = offset_from(origin, &root.disc.centre);
                self.clusters.push(root);
                return Ok(Some(vec![offset; count]));
            }
            Zoomed::Spread { cluster, .. }
                if !crowded && cluster.radius.scale(3) > first_radius =>
            {
                return Ok(None);
            }
            Zoomed::Spread {
                cluster,
                lead,
                starts,
            } => (cluster, lead, starts),
        };
        let shift = offset_from(origin, &cluster.centre);
        let others: Vec<WideDd> = others.iter().map(|z| z.add(&shift.neg())).collect();
        // The other points may be far from their roots, so the constant is taken from f itself.
        let zeros = *self.profile.polygon.support().start();
        let at_centre = Rounded::exact(WideDd::from_dyadic(&cluster.centre))
            .power_times(zeros, &Rounded::exact(real(1.0)));
        let lead = lead.mul(
            &others
                .iter()
                .fold(at_centre.value, |product, z| product.mul(&z.neg()))
                .recip(),
        );
        let nodes = starts
            .into_iter()
            .map(|start| Node::new(start, cluster.radius))
            .collect();
        let (guesses, clusters) = (self.guesses.len(), self.clusters.len());
        let roots = self.solve(Frame {
            centre: cluster.centre,
            lead,
            nodes,
            others,
            room: cluster.room,
        })?;
        if roots.is_none() {
            self.guesses.truncate(guesses);
            self.clusters.truncate(clusters);
        }
        Ok(roots.map(|roots| roots.iter().map(|root| root.add(&shift)).collect()))
    }
}

/// `1 / Σ 1/distance` from `centre` to zero, and to the points at `offsets` from it.
fn room(centre: &WideDd, offsets: &[WideDd]) -> Mag {
    Mag::ONE
        / offsets
            .iter()
            .chain([centre])
            .map(|z| Mag::ONE / z.mag())
            .sum()
}
