//! Passes over sectors at rising precision, each over those that the last one left unsettled.

use super::dominance::has_dominant_monomial;
use super::found::Found;
use super::sectors;
use super::starts::mirror;
use crate::arith::{Arithmetic, Precision, Wide, WideDd, parallel, with_arithmetic};
use crate::piecewise::{Expansion, Majorant, Part, Ring, sweep};
use crate::poly::Profile;
use crate::watch::{self, Stage};
use crate::{Mag, Options};

/// The growth in bits that sets the size of sectors. More means fewer sectors, each with more terms
/// and more roots to search for.
const GROWTH: f64 = 24.0;
/// What a first pass in doubles is expected to reach, and must reach when there is no goal.
pub const BITS_IN_DOUBLES: u64 = 31;
/// The highest goal that is asked of sectors. Newton's method goes further for less.
pub const BITS_IN_SECTORS: u64 = 72;
/// A first pass is this much more accurate than the goal, which settles all but rare sectors.
const SPARE_BITS: u64 = 9;

/// Fewer missing roots than this do not pay for expansions in multiprecision.
const MANY_ROOTS: usize = 1024;
/// A search costs the degree for each node, and as much as this many nodes to set up.
const FEW_NODES: usize = 8;
const MANY_NODES: usize = 1 << 15;
/// Roots that only need more bits sit out the search if they are so many times the missing ones.
const MOSTLY: usize = 8;

/// The work of a search by values.
pub struct Leftovers {
    /// The roots that it divides out.
    pub settled: Found,
    /// A start for each root that it must look for, those for the missing roots first.
    pub starts: Vec<WideDd>,
    /// Roots that only need more bits. They join for the last rounds.
    pub wide: Vec<WideDd>,
}

/// Some sectors of one ring.
pub struct Patch {
    pub ring: usize,
    pub sectors: Vec<usize>,
}

impl Patch {
    /// Sorts pairs of a ring and a sector into patches.
    pub fn gather(mut places: Vec<(usize, usize)>) -> Vec<Self> {
        places.sort_unstable();
        let patch = |places: &[(usize, usize)]| Self {
            ring: places[0].0,
            sectors: places.iter().map(|&(_, sector)| sector).collect(),
        };
        places.chunk_by(|a, b| a.0 == b.0).map(patch).collect()
    }
}

/// The arithmetic of a pass, and the accuracy of its expansions.
#[derive(Debug, Clone, Copy)]
pub struct Level {
    pub precision: Precision,
    pub bits: u64,
}

impl Level {
    pub fn full(precision: Precision) -> Self {
        Self {
            precision,
            bits: precision.useful_bits(),
        }
    }

    pub fn first(goal: u64) -> Self {
        if goal <= BITS_IN_DOUBLES {
            Self::full(Precision::Double)
        } else {
            Self {
                precision: Precision::DoubleDouble,
                bits: goal + SPARE_BITS,
            }
        }
    }

    pub fn next(self) -> Self {
        Self::full(if self.bits < self.precision.useful_bits() {
            self.precision
        } else {
            self.precision.next()
        })
    }
}

/// Rings that hold all nonzero roots, and their sectors that are not yet settled.
pub struct Passes<'a> {
    profile: &'a Profile,
    options: &'a Options,
    rings: Vec<Ring>,
    patches: Vec<Patch>,
}

impl<'a> Passes<'a> {
    pub fn new(profile: &'a Profile, options: &'a Options) -> Self {
        let mut rings = all_rings(profile);
        rings.retain(|ring| !has_dominant_monomial(profile, ring));
        let patch = |(index, ring): (usize, &Ring)| Patch {
            ring: index,
            sectors: ring.needed_sectors(profile.exact.is_real()),
        };
        Self {
            profile,
            options,
            patches: rings.iter().enumerate().map(patch).collect(),
            rings,
        }
    }

    /// Runs passes of at most `cap` bits for as long as they are the cheapest way forward.
    pub fn run(&mut self, found: &mut Found, cap: u64) {
        let goal = self
            .options
            .root_bits()
            .map(|bits| bits.min(BITS_IN_SECTORS));
        let mut demand = goal.unwrap_or(BITS_IN_DOUBLES);
        let mut level = Level::first(demand);
        loop {
            let missed_before = found.missing();
            self.pass(found, level, demand);
            let (next, missing) = (level.next(), found.missing());
            let worthwhile = match (level.precision, next.precision) {
                // Where most roots are ill-conditioned, pieces save nothing.
                (Precision::DoubleDouble, Precision::Multi(_)) => {
                    missing >= MANY_ROOTS && 4 * missing <= self.profile.degree()
                }
                (_, Precision::Multi(_)) => missing >= MANY_ROOTS && 2 * missing <= missed_before,
                _ => missing > 0 || found.too_wide(demand) > 0,
            };
            if !worthwhile || self.patches.is_empty() || next.bits > cap {
                return;
            }
            // From now on a sector stays unsettled only while it may hide a root.
            (level, demand) = (next, 0);
        }
    }

    /// Solves the unsettled sectors. Those with a disc of fewer than `demand` bits stay unsettled.
    pub fn pass(&mut self, found: &mut Found, level: Level, demand: u64) {
        let Self {
            profile,
            options,
            rings,
            patches,
        } = &*self;
        let outcomes = with_arithmetic!(level.precision, options.instructions, |ar| expand(
            ar,
            profile,
            options,
            rings,
            patches,
            level,
            |expansion, ring, sectors| sectors::solve(expansion, ring, sectors, demand)
        ));
        let (mut roots, mut unsettled) = (Vec::with_capacity(outcomes.len()), Vec::new());
        for (ring, outcome) in outcomes.into_iter().flatten() {
            unsettled.extend(outcome.unsettled.into_iter().map(|sector| (ring, sector)));
            roots.push(outcome.roots);
        }
        self.patches = Patch::gather(unsettled);
        found.add(parallel::concat_with(self.options.threads(), roots));
        // After a stop the roots are kept, but the patches lack the sectors that were not reached.
        watch::checkpoint();
    }

    /// What is left for a search by values, if one is called for.
    ///
    /// A root in an unsettled sector may be too near a missing one, so it is found again. So is one
    /// that misses the goal, where a round costs less than Newton's method in multiprecision.
    pub fn leftovers(&self, found: &Found) -> Option<Leftovers> {
        let goal = self
            .options
            .root_bits()
            .filter(|&bits| bits <= BITS_IN_SECTORS);
        let is_affordable =
            |&bits: &u64| found.too_wide(bits).min(self.profile.degree()) <= MANY_NODES;
        let goal = goal.filter(is_affordable).unwrap_or(0);
        if found.missing() == 0 && found.too_wide(goal) < FEW_NODES {
            return None;
        }
        let [mut loose, mut wide, mut settled] = [(); 3].map(|()| found.emptied());
        let are_most_wide = found.too_wide(goal) > MOSTLY * (found.missing() + FEW_NODES);
        for root in &found.roots {
            let is_wide = root.count == 1 && !root.disc.is_accurate(goal);
            let list = match self.is_unsettled(&WideDd::from_dyadic(&root.disc.centre)) {
                false if !is_wide => &mut settled,
                false if are_most_wide => &mut wide,
                _ => &mut loose,
            };
            list.roots.push(root.clone());
        }
        let moduli = found
            .all()
            .flat_map(|root| std::iter::repeat_n(root.disc.modulus(), root.count));
        let mut starts = self.starts(found.missing(), moduli.collect());
        if self.profile.exact.is_real() {
            mirror(&mut starts);
        }
        starts.extend(loose.places());
        Some(Leftovers {
            settled,
            starts,
            wide: wide.places(),
        })
    }

    fn is_unsettled(&self, z: &WideDd) -> bool {
        let position = self
            .patches
            .partition_point(|patch| self.rings[patch.ring].outer < z.mag());
        self.patches.get(position).is_some_and(|patch| {
            let ring = &self.rings[patch.ring];
            let sector = ring.sector_towards(z.mantissa());
            let image = self
                .profile
                .exact
                .is_real()
                .then_some(ring.sectors - 1 - sector);
            ring.inner <= z.mag()
                && image
                    .into_iter()
                    .chain([sector])
                    .any(|k| patch.sectors.binary_search(&k).is_ok())
        })
    }

    /// Points in the unsettled sectors, if there are any, given the `moduli` of the known roots.
    fn starts(&self, missing: usize, mut moduli: Vec<Mag>) -> Vec<WideDd> {
        let everywhere: Vec<Patch> = (0..self.rings.len())
            .map(|ring| Patch {
                ring,
                sectors: vec![0],
            })
            .collect();
        let patches = if self.patches.is_empty() {
            &everywhere
        } else {
            &self.patches
        };
        moduli.sort_unstable();

        let (polygon, mut starts) = (&self.profile.polygon, Vec::new());
        for (position, patch) in patches.iter().enumerate() {
            // The Newton polygon tells about how many roots lie inside the next patch.
            let ring = &self.rings[patch.ring];
            let quota = patches.get(position + 1).map_or(missing, |next| {
                let border =
                    Mag::exp2((ring.outer.log2() + self.rings[next.ring].inner.log2()) / 2.0);
                let inside = polygon.dominant(border.log2()).power - polygon.support().start();
                inside
                    .saturating_sub(moduli.partition_point(|&modulus| modulus < border))
                    .min(missing)
            });
            let count = quota.saturating_sub(starts.len());
            for number in 0..count {
                // Irrational steps keep the points distinct, and never symmetric.
                let [along, across] = [0.754_877_666, 0.569_840_291]
                    .map(|step| ((starts.len() + 1) as f64 * step).fract());
                let sector = patch.sectors[number * patch.sectors.len() / count] as f64 + along;
                let mirror = if self.profile.exact.is_real() && starts.len() % 2 == 1 {
                    -1.0
                } else {
                    1.0
                };
                let angle = mirror * std::f64::consts::TAU * sector / ring.sectors as f64;
                let modulus = ring.gamma * (1.0 + ring.rho * (across - 0.5));
                starts.push(WideDd::polar(modulus, angle));
            }
        }
        starts
    }
}

/// Rings around all the nonzero roots, in order.
pub fn all_rings(profile: &Profile) -> Vec<Ring> {
    sweep::around_roots(&profile.polygon, GROWTH)
}

/// Expands the patches class by class, and gives the outcome of `work` on each, with its ring.
/// A class has none if the call stops first.
pub fn expand<A: Arithmetic, Out: Send>(
    ar: A,
    profile: &Profile,
    options: &Options,
    rings: &[Ring],
    patches: &[Patch],
    level: Level,
    work: impl Fn(&Expansion<A>, &Ring, &[usize]) -> Out + Sync,
) -> Vec<Option<(usize, Out)>> {
    let threads = options.threads();
    let plans = parallel::map(threads, patches, |(), patch| {
        watch::checkpoint();
        let ring = &rings[patch.ring];
        let majorant = Majorant::new(profile, ring, level.bits);
        let truncation = majorant.truncation(ring, level.bits);
        let parts = Part::cover(
            ring,
            &majorant,
            truncation.terms,
            level.precision,
            &patch.sectors,
        );
        (patch.ring, majorant, truncation, parts)
    });
    let mut tasks: Vec<_> = plans
        .iter()
        .flat_map(|plan| plan.3.iter().map(move |part| (plan, part)))
        .collect();
    tasks.sort_by(|a, b| b.1.cost.total_cmp(&a.1.cost));
    watch::begin(Stage::Sectors, tasks.iter().map(|task| task.1.cost).sum());
    parallel::map_until_stopped(
        threads,
        &tasks,
        |storage, &((index, majorant, truncation, _), part)| {
            let ring = &rings[*index];
            let expansion = Expansion::new(
                ar,
                profile,
                ring,
                majorant,
                *truncation,
                part.class,
                std::mem::take(storage),
            );
            let outcome = work(&expansion, ring, &part.sectors);
            *storage = expansion.into_storage();
            watch::advance(Stage::Sectors, part.cost);
            (*index, outcome)
        },
    )
}
