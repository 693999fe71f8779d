//! Passes over sectors at rising precision, each over those that the last one left unsettled.

use std::collections::BTreeSet;

use super::areas::{Area, BITS_IN_DOUBLES, Level, Patch, Slice, areas, expand};
use super::dominance::has_dominant_monomial;
use super::found::Found;
use super::merge::shared_counts;
use super::overlooked::{FEW_ROOTS, Known};
use super::packed::Packed;
use super::sectors::Care;
use super::starts::mirror;
use super::{Root, overlooked, sectors};
use crate::arith::{Precision, Wide, WideDd, parallel, with_arithmetic};
use crate::eval::Evaluator;
use crate::piecewise::{Class, Ring, sweep};
use crate::poly::Profile;
use crate::{Error, Mag, Options, memory, watch};

/// The growth in bits that sets the size of sectors. More means fewer sectors, each with more terms
/// and more roots to search for.
const GROWTH: f64 = 24.0;
/// The highest goal that is asked of sectors. Newton's method goes further for less.
pub const BITS_IN_SECTORS: u64 = 72;

/// Fewer missing roots than this do not pay for expansions in multiprecision.
const MANY_ROOTS: usize = 1024;
/// A search costs the degree for each node, and as much as this many nodes to set up.
const FEW_NODES: usize = 8;
const MANY_NODES: usize = 1 << 15;
/// Roots that only need more bits sit out the search if they are so many times the missing ones.
const MOSTLY: usize = 8;
/// From this degree on, overlooked roots are not left to the search for stragglers.
const HIGH_DEGREE: usize = 1 << 18;
/// A search keeps a copy and some places of every root.
const SEARCH_BYTES: f64 = 240.0;

/// The work of a search by values.
pub struct Leftovers {
    /// The roots that it divides out.
    pub settled: Found,
    /// A start for each root that it must look for, those for the missing roots first.
    pub starts: Vec<WideDd>,
    /// Roots that only need more bits. They join for the last rounds.
    pub wide: Vec<WideDd>,
}

/// What one pass proved in some sectors.
#[derive(Default)]
struct Yield {
    /// A list for each class.
    roots: Vec<Vec<Root>>,
    /// Pairs of a ring and a sector.
    unsettled: Vec<(usize, usize)>,
}

/// What the two passes in hardware proved in some sectors, with no regard to the others.
#[derive(Default)]
pub struct Harvest {
    /// The roots of the first pass, and those of the repair of its unsettled sectors, in any number
    /// of lists.
    pub first: Vec<Vec<Root>>,
    pub repaired: Vec<Vec<Root>>,
    /// Pairs of a ring and a sector.
    pub unsettled: Vec<(usize, usize)>,
}

/// The bits that the first pass should give each root.
fn demand(options: &Options) -> u64 {
    let goal = options.root_bits();
    goal.map_or(BITS_IN_DOUBLES, |bits| bits.min(BITS_IN_SECTORS))
}

/// Whether the roots of the first pass call for a repair.
pub fn needs_repair(found: &Found, options: &Options) -> bool {
    found.missing() > 0 || found.too_wide(demand(options)) > 0
}

/// Rings that hold all nonzero roots, and their sectors that the last pass left unsettled.
pub struct Passes<'a> {
    pub profile: &'a Profile,
    options: &'a Options,
    pub rings: Vec<Ring>,
    patches: Vec<Patch>,
    care: Care,
}

impl<'a> Passes<'a> {
    pub fn new(profile: &'a Profile, options: &'a Options) -> Self {
        let mut rings = all_rings(profile);
        rings.retain(|ring| !has_dominant_monomial(profile, ring));
        Self {
            profile,
            options,
            patches: Vec::new(),
            care: Care::Quick,
            rings,
        }
    }

    pub fn whole_rings(&self) -> Vec<Slice> {
        let class = Class::needed(self.profile.exact.is_real());
        Vec::from_iter((0..self.rings.len()).map(|ring| Slice { ring, class }))
    }

    /// Runs passes of at most `cap` bits for as long as they are the cheapest way forward.
    pub fn run(&mut self, found: &mut Found, cap: u64) {
        let demand = demand(self.options);
        let level = Level::first(demand);
        self.pass(&self.whole_rings(), found, level, demand);
        if !self.patches.is_empty() && level.next().bits <= cap && needs_repair(found, self.options)
        {
            self.repeat(found, level.next());
        }
        self.escalate(found, cap);
    }

    /// Goes on from the harvests of all sectors.
    pub fn resume(&mut self, found: &mut Found, unsettled: Vec<(usize, usize)>, cap: u64) {
        self.patches = Patch::gather(unsettled);
        self.escalate(found, cap);
    }

    /// The passes in multiprecision.
    fn escalate(&mut self, found: &mut Found, cap: u64) {
        let mut level = Level::full(Precision::DoubleDouble).next();
        // Where most roots are ill-conditioned, pieces save nothing.
        let mut most_missing = self.profile.degree() / 4;
        while !self.patches.is_empty()
            && level.bits <= cap
            && let missing = found.missing()
            && (MANY_ROOTS..=most_missing).contains(&missing)
        {
            self.repeat(found, level);
            (level, most_missing) = (level.next(), missing / 2);
        }
    }

    /// Whether roots are missing although every sector seemed settled, at a degree where it pays to
    /// [recover](Passes::recover) them. That befalls about one sector in a hundred million.
    pub fn overlooked_some(&self, found: &Found) -> bool {
        self.patches.is_empty()
            && self.profile.degree() >= HIGH_DEGREE
            && (1..=FEW_ROOTS).contains(&found.missing())
    }

    /// Finds the sectors of the `missing` roots, which are neither `found` nor `packed`, and searches
    /// those with care.
    pub fn recover(
        &mut self,
        found: &mut Found,
        packed: &[Packed],
        missing: usize,
        values: &Evaluator,
    ) -> Result<(), Error> {
        found.sort();
        let place = |z: &WideDd| {
            let index = self.rings.partition_point(|ring| ring.outer < z.mag());
            let ring = self.rings.get(index)?;
            let sector = ring.sector_towards(z.mantissa());
            let is_image = self.profile.exact.is_real() && sector % 2 == 1;
            Some((
                index,
                if is_image {
                    ring.sectors - 1 - sector
                } else {
                    sector
                },
            ))
        };
        let known = Known {
            held: &found.roots,
            packed,
            missing,
        };
        let points = overlooked::places(values, known, self.options)?.unwrap_or_default();
        let places = BTreeSet::from_iter(points.iter().filter_map(place));
        (self.patches, self.care) = (Patch::gather(Vec::from_iter(places)), Care::Careful);
        let mut new = found.emptied();
        self.repeat(&mut new, Level::full(Precision::DoubleDouble));
        for batch in packed {
            watch::checkpoint();
            let mut shared = shared_counts(&new.roots, batch.unpack().into_iter()).into_iter();
            new.roots.retain(|_| shared.next() == Some(0));
        }
        found.add(new.roots);
        Ok(())
    }

    /// Solves the unsettled sectors again. They stay so only while they may hide a root.
    pub fn repeat(&mut self, found: &mut Found, level: Level) {
        let patches = std::mem::take(&mut self.patches);
        self.pass(&patches, found, level, 0);
    }

    /// Sectors with a disc of fewer than `demand` bits are left unsettled.
    pub fn pass(&mut self, list: &[impl Area], found: &mut Found, level: Level, demand: u64) {
        let (mut roots, mut unsettled) = (Vec::new(), Vec::new());
        for outcome in self.solve(&areas(list), level, demand) {
            roots.extend(outcome.roots);
            unsettled.extend(outcome.unsettled);
        }
        self.patches = Patch::gather(unsettled);
        found.add(parallel::concat_with(self.options.threads(), roots));
        // After a stop the roots are kept, but the patches lack the sectors that were not reached.
        watch::checkpoint();
    }

    /// One for each slice, with the very discs that [`Passes::run`] would prove there. After a stop,
    /// some of those.
    pub fn harvest(&self, slices: &[Slice], cap: u64) -> Vec<Harvest> {
        let demand = demand(self.options);
        let level = Level::first(demand);
        let harvest = |first: Yield| Harvest {
            first: first.roots,
            repaired: Vec::new(),
            unsettled: first.unsettled,
        };
        let mut harvests = Vec::from_iter(
            self.solve(&areas(slices), level, demand)
                .into_iter()
                .map(harvest),
        );
        if level.next().bits <= cap {
            let mut needy = Vec::from_iter(harvests.iter_mut().filter(|h| !h.unsettled.is_empty()));
            let patches = needy
                .iter()
                .flat_map(|h| Patch::gather(h.unsettled.clone()));
            let repairs = self.solve(&areas(&Vec::from_iter(patches)), level.next(), 0);
            for (harvest, repair) in needy.iter_mut().zip(repairs) {
                (harvest.repaired, harvest.unsettled) = (repair.roots, repair.unsettled);
            }
        }
        harvests
    }

    /// One for each area. A stop leaves what was proved by then.
    fn solve(&self, areas: &[&dyn Area], level: Level, demand: u64) -> Vec<Yield> {
        let (profile, options, rings) = (self.profile, self.options, &self.rings);
        let outcomes = watch::attempt(|| {
            with_arithmetic!(level.precision, options.instructions, |ar| expand(
                ar,
                profile,
                options,
                rings,
                areas,
                level,
                |expansion, ring, sectors| sectors::solve(
                    expansion, ring, sectors, demand, self.care
                )
            ))
        });
        let mut yields: Vec<Yield> = areas.iter().map(|_| Yield::default()).collect();
        for (position, outcome) in outcomes.into_iter().flatten().flatten() {
            let places = (outcome.unsettled.into_iter()).map(|k| (areas[position].ring(), k));
            yields[position].unsettled.extend(places);
            yields[position].roots.push(outcome.roots);
        }
        yields
    }

    /// What is left for a search by values, if one is called for.
    ///
    /// A root in an unsettled sector may be too near a missing one, so it is found again. So is one
    /// that misses the goal, where a round costs less than Newton's method in multiprecision.
    pub fn leftovers(&self, found: &mut Found) -> Option<Leftovers> {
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
        memory::claim(SEARCH_BYTES * self.profile.degree() as f64);
        found.sort();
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
