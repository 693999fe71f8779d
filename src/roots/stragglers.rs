//! The roots that the sectors left, searched for all together with the others divided out.
//!
//! The first [`Frame`] is centred at zero, and each cluster that shows in it gets one of its own.

use super::Root;
use super::cluster::{Cluster, Enough, Zoomed};
use super::derivatives::Derivatives;
use super::frame::{Frame, Node, Target};
use super::linkage::{self, distance};
use super::merge::remove_repeats;
use super::newton::Guess;
use crate::arith::{Rounded, Wide, WideDd};

use crate::poly::Profile;
use crate::{Complex, Dyadic, Error, Mag, Options};

/// Nodes that agree to this many bits need a frame of their own, even if they shrink no further.
const CROWDED_BITS: i64 = 12;
/// Among more unsettled nodes than this, only those far closer than their mean spacing are grouped.
const MANY_NODES: usize = 256;

/// A round gains tens of bits, and a node seldom costs more than a few, so this is ample.
const ROUNDS_PER_NODE: usize = 32;
/// Rounds that go on after some value is lost in the cap, for the sake of the other nodes.
const CAPPED_ROUNDS: usize = 32;

/// A search, and what it has found in the frames of clusters.
pub struct Stragglers<'a> {
    profile: &'a Profile,
    derivatives: &'a Derivatives<'a>,
    options: &'a Options,
    enough: Option<Enough>,
    /// If given, each simple root of a cluster is proved at once, to so many bits.
    simple_bits: Option<u64>,
    /// Simple roots, yet to be proved.
    pub guesses: Vec<Guess>,
    pub proved: Vec<Root>,
}

/// What comes of entering a cluster.
enum Visit {
    /// Its roots, as offsets.
    Solved(Vec<WideDd>),
    /// It is no cluster on this scale.
    Futile,
    /// It has a root whose node has yet to arrive. Without that, the root could never be told apart.
    Early,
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
        derivatives: &'a Derivatives<'a>,
        profile: &'a Profile,
        options: &'a Options,
        enough: Option<Enough>,
    ) -> Self {
        Self {
            profile,
            derivatives,
            options,
            enough,
            simple_bits: None,
            guesses: Vec::new(),
            proved: Vec::new(),
        }
    }

    /// Runs rounds in the frame at zero. The nodes that stay in it are in no cluster.
    pub fn search(&mut self, frame: &mut Frame) -> Result<(), Error> {
        self.solve(frame, Mag::INFINITY).map(drop)
    }

    /// Discs of at least so many `bits` for the roots of a cluster, with no knowledge of other roots.
    /// There are none unless all were found.
    pub fn resolve(mut self, cluster: Cluster, bits: u64) -> Result<Option<Vec<Root>>, Error> {
        self.simple_bits = Some(bits);
        if let Some(enough) = &mut self.enough {
            enough.bits = enough.bits.max(bits);
        }
        let count = cluster.count;
        self.enter(&cluster.centre.clone(), cluster, &[], true)?;
        remove_repeats(&mut self.proved, 1, &|root| root.count);
        let is_whole = self.proved.iter().map(|root| root.count).sum::<usize>() == count
            && self.proved.iter().all(|root| root.disc.is_accurate(bits));
        Ok(is_whole.then_some(self.proved))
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

    /// Runs rounds until every node has converged or left. Returns false if one strays further from
    /// the centre than `room`, where errors in the other points may spoil the frame, or finds no root
    /// although the cap was not reached.
    fn solve(&mut self, frame: &mut Frame, room: Mag) -> Result<bool, Error> {
        let (derivatives, is_at_zero) = (self.derivatives, frame.is_at_zero());
        let values = |points: &[_], tolerances: &[_]| {
            if is_at_zero {
                derivatives.sampler.values_within(points, tolerances)
            } else {
                derivatives.values_within(points, tolerances)
            }
        };
        let target = Target::of_profile(self.profile, &values, self.options);
        let mut capped_rounds = 0;
        for _ in 0..ROUNDS_PER_NODE * (frame.nodes.len() + 8) {
            if frame.nodes.iter().any(|node| node.offset.mag() > room) {
                return Ok(false);
            }
            if frame.nodes.is_empty() {
                break;
            }
            capped_rounds += usize::from(!frame.regenerate(&target)?);
            if capped_rounds > CAPPED_ROUNDS || frame.nodes.iter().all(Node::has_converged) {
                break;
            }
            if !self.extract_clusters(frame)? && !frame.advance(&target) {
                break;
            }
        }
        Ok(capped_rounds > 0 || frame.nodes.iter().all(|node| frame.guess(node).is_some()))
    }

    /// Solves each group of nodes that is set apart from all else in a frame of its own, and moves
    /// it to the `others`. Returns whether there was one.
    fn extract_clusters(&mut self, frame: &mut Frame) -> Result<bool, Error> {
        let candidates = candidates(&frame.nodes);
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
            let sum = nodes().fold(WideDd::real(0.0), |sum, node| {
                sum.add(&node.offset).add(&node.weight.neg())
            });
            let mean = sum.mul(&WideDd::real(members.len() as f64).recip());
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
                Visit::Early => {}
                Visit::Futile => members
                    .iter()
                    .for_each(|&index| frame.nodes[index].tried = radius),
                Visit::Solved(roots) => {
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

    /// Solves a cluster. Its roots and `others` are offsets from `origin`. If the
    /// cluster does not shrink, it is left as it is unless it is `crowded`. So it is if it turns
    /// out to have fewer roots than nodes.
    fn enter(
        &mut self,
        origin: &Complex<Dyadic>,
        cluster: Cluster,
        others: &[WideDd],
        crowded: bool,
    ) -> Result<Visit, Error> {
        let (count, first_radius) = (cluster.count, cluster.radius);
        let zeros = *self.profile.polygon.support().start();
        // The room counts the root at zero only once.
        let room = cluster.room / Mag::from_count(zeros.max(1));
        let is_early = |centre: &_| {
            Ok::<_, Error>(
                !others.is_empty() && self.derivatives.has_intruder(centre, count, room)?,
            )
        };
        let (cluster, lead, starts) = match self.derivatives.zoom(cluster, self.enough)? {
            Zoomed::Capped => return Ok(Visit::Solved(vec![WideDd::real(0.0); count])),
            Zoomed::Proved(root) if is_early(&root.disc.centre)? => return Ok(Visit::Early),
            Zoomed::Proved(root) => {
                let offset = offset_from(origin, &root.disc.centre);
                self.proved.push(root);
                return Ok(Visit::Solved(vec![offset; count]));
            }
            Zoomed::Spread { cluster, .. }
                if !crowded && cluster.radius.scale(3) > first_radius =>
            {
                return Ok(Visit::Futile);
            }
            Zoomed::Spread { cluster, .. } if is_early(&cluster.centre)? => {
                return Ok(Visit::Early);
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
        let at_centre = Rounded::exact(WideDd::from_dyadic(&cluster.centre))
            .power_times(zeros, &Rounded::exact(WideDd::real(1.0)));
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
        let (guesses, proved) = (self.guesses.len(), self.proved.len());
        let first_own = others.len();
        let mut frame = Frame {
            centre: cluster.centre,
            lead,
            nodes,
            others,
        };
        if !self.solve(&mut frame, cluster.room)? {
            self.guesses.truncate(guesses);
            self.proved.truncate(proved);
            return Ok(Visit::Futile);
        }
        for node in &frame.nodes {
            self.keep(&frame, node)?;
        }
        let roots = frame
            .offsets()
            .into_iter()
            .chain(frame.others.drain(first_own..));
        Ok(Visit::Solved(roots.map(|root| root.add(&shift)).collect()))
    }

    /// Keeps the root that a node has come near. It is proved at once if values there are cheap.
    fn keep(&mut self, frame: &Frame, node: &Node) -> Result<(), Error> {
        let Some(guess) = frame.guess(node) else {
            return Ok(());
        };
        let is_cheap = || self.derivatives.is_magnified(&guess.point).then_some(0);
        if let Some(bits) = self.simple_bits.or_else(is_cheap) {
            let single = Cluster {
                centre: guess.point.clone(),
                count: 1,
                radius: node.distance_to_root(),
                room: node.nearest,
            };
            if let Zoomed::Proved(root) = self.derivatives.zoom(single, Some(Enough::at(bits)))? {
                self.proved.push(root);
                return Ok(());
            }
        }
        self.guesses.push(guess);
        Ok(())
    }
}

/// The nodes that may belong to a cluster: they hover at about their own spacing from their roots.
fn candidates(nodes: &[Node]) -> Vec<usize> {
    let hovers = |node: &Node| !node.has_converged() && node.weight.mag() <= node.nearest.scale(3);
    let mut indices: Vec<usize> = (0..nodes.len()).filter(|&i| hovers(&nodes[i])).collect();
    if indices.len() > MANY_NODES {
        let closeness = Mag::from_count(indices.len()).scale(8);
        indices.retain(|&i| nodes[i].nearest * closeness < nodes[i].offset.mag());
    }
    indices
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
