//! Passes over sectors at rising precision, each over those that the last one left unsettled.

use std::mem;

use super::areas::{Area, BITS_IN_DOUBLES, Level, Patch, Place, Slice, areas, expand};
use super::chart::Chart;
use super::found::Found;
use super::merge::shared_counts;
use super::overlooked::{FEW_ROOTS, Known};
use super::packed::Packed;
use super::sectors::Care;
use super::{Root, overlooked, sectors};
use crate::arith::{Precision, parallel, with_arithmetic};
use crate::eval::Evaluator;
use crate::piecewise::Class;
use crate::poly::Profile;
use crate::{Error, Options, watch};

/// The highest goal that is asked of sectors. Newton's method goes further for less.
pub const BITS_IN_SECTORS: u64 = 72;

/// Fewer missing roots than this do not pay for expansions in multiprecision.
const MANY_ROOTS: usize = 1024;
/// From this degree on, overlooked roots are not left to the search for stragglers.
const HIGH_DEGREE: usize = 1 << 18;

/// What one pass proved in some sectors.
#[derive(Default)]
struct Yield {
    /// A list for each class.
    roots: Vec<Vec<Root>>,
    unsettled: Vec<Place>,
}

/// What the two passes in hardware proved in some sectors, with no regard to the others.
#[derive(Default)]
pub struct Harvest {
    /// The roots of the first pass, and those of the repair of its unsettled sectors, in any number
    /// of lists.
    pub first: Vec<Vec<Root>>,
    pub repaired: Vec<Vec<Root>>,
    pub unsettled: Vec<Place>,
}

/// The bits that the first pass should give each root.
pub fn demand(options: &Options) -> u64 {
    let goal = options.root_bits();
    goal.map_or(BITS_IN_DOUBLES, |bits| bits.min(BITS_IN_SECTORS))
}

/// Whether the roots of the first pass call for a repair.
pub fn needs_repair(found: &Found, options: &Options) -> bool {
    found.missing() > 0 || found.too_wide(demand(options)) > 0
}

/// The passes for one polynomial.
pub struct Passes<'a> {
    pub profile: &'a Profile,
    pub options: &'a Options,
    pub chart: Chart,
}

impl<'a> Passes<'a> {
    pub fn new(profile: &'a Profile, options: &'a Options) -> Self {
        Self {
            profile,
            options,
            chart: Chart::new(profile),
        }
    }

    pub fn whole_rings(&self) -> Vec<Slice> {
        let class = Class::needed(self.chart.mirrored);
        Vec::from_iter((0..self.chart.rings.len()).map(|ring| Slice { ring, class }))
    }

    /// The first pass over these sectors, and its repair if the `cap` allows that.
    pub fn in_hardware(&mut self, list: &[impl Area], found: &mut Found, cap: u64) {
        let demand = demand(self.options);
        let level = Level::first(demand);
        self.pass(list, found, level, demand, Care::Quick);
        if !self.chart.patches.is_empty()
            && level.next().bits <= cap
            && needs_repair(found, self.options)
        {
            self.repeat(found, level.next(), Care::Quick);
        }
    }

    /// Passes in multiprecision of at most `cap` bits, while they are the cheapest way forward.
    pub fn escalate(&mut self, found: &mut Found, cap: u64) {
        let mut level = Level::full(Precision::DoubleDouble).next();
        // Where most roots are ill-conditioned, pieces save nothing.
        let mut most_missing = self.profile.degree() / 4;
        while !self.chart.patches.is_empty()
            && level.bits <= cap
            && let missing = found.missing()
            && (MANY_ROOTS..=most_missing).contains(&missing)
        {
            self.repeat(found, level, Care::Quick);
            (level, most_missing) = (level.next(), missing / 2);
        }
    }

    /// Whether roots are missing although every sector seemed settled, at a degree where it pays to
    /// [recover](Passes::recover) them. That befalls about one sector in a hundred million.
    pub fn overlooked_some(&self, found: &Found) -> bool {
        self.chart.patches.is_empty()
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
        let known = Known {
            held: &found.roots,
            packed,
            missing,
        };
        let points = overlooked::places(values, known, self.options)?.unwrap_or_default();
        self.chart.unsettle(points);
        let mut new = found.emptied();
        self.repeat(
            &mut new,
            Level::full(Precision::DoubleDouble),
            Care::Careful,
        );
        for batch in packed {
            watch::checkpoint();
            let mut shared = shared_counts(&new.roots, batch.unpack().into_iter()).into_iter();
            new.roots.retain(|_| shared.next() == Some(0));
        }
        found.add(new.roots);
        Ok(())
    }

    /// Solves the unsettled sectors again. They stay so only while they may hide a root.
    pub fn repeat(&mut self, found: &mut Found, level: Level, care: Care) {
        let patches = mem::take(&mut self.chart.patches);
        self.pass(&patches, found, level, 0, care);
    }

    /// Sectors with a disc of fewer than `demand` bits are left unsettled.
    pub fn pass(
        &mut self,
        list: &[impl Area],
        found: &mut Found,
        level: Level,
        demand: u64,
        care: Care,
    ) {
        let (mut roots, mut unsettled) = (Vec::new(), Vec::new());
        for outcome in self.solve(&areas(list), level, demand, care) {
            roots.extend(outcome.roots);
            unsettled.extend(outcome.unsettled);
        }
        self.chart.patches = Patch::gather(unsettled);
        found.add(parallel::concat_with(self.options.threads(), roots));
        // After a stop the roots are kept, but the patches lack the sectors that were not reached.
        watch::checkpoint();
    }

    /// One for each slice, with the very discs that [`Passes::in_hardware`] would prove there. After a stop,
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
            self.solve(&areas(slices), level, demand, Care::Quick)
                .into_iter()
                .map(harvest),
        );
        if level.next().bits <= cap {
            let mut needy = Vec::from_iter(harvests.iter_mut().filter(|h| !h.unsettled.is_empty()));
            let patches = needy
                .iter()
                .flat_map(|h| Patch::gather(h.unsettled.clone()));
            let repairs = self.solve(
                &areas(&Vec::from_iter(patches)),
                level.next(),
                0,
                Care::Quick,
            );
            for (harvest, repair) in needy.iter_mut().zip(repairs) {
                (harvest.repaired, harvest.unsettled) = (repair.roots, repair.unsettled);
            }
        }
        harvests
    }

    /// One for each area. A stop leaves what was proved by then.
    fn solve(&self, areas: &[&dyn Area], level: Level, demand: u64, care: Care) -> Vec<Yield> {
        let (profile, options, rings) = (self.profile, self.options, &self.chart.rings);
        let outcomes = watch::attempt(|| {
            with_arithmetic!(level.precision, options.instructions, |ar| expand(
                ar,
                profile,
                options,
                rings,
                areas,
                level,
                |expansion, ring, sectors| sectors::solve(expansion, ring, sectors, demand, care)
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
}
