//! Sets of sectors, and their expansion class by class.

use std::borrow::Cow;

use crate::arith::{Arithmetic, Precision, parallel};
use crate::piecewise::{Class, Expansion, Majorant, Part, Ring, Splitting, Truncation};
use crate::poly::Profile;
use crate::watch::{self, Stage};
use crate::{Options, memory};

/// What a first pass in doubles is expected to reach, and must reach when there is no goal.
pub const BITS_IN_DOUBLES: u64 = 31;
/// A first pass is this much more accurate than the goal, which settles all but rare sectors.
const SPARE_BITS: u64 = 9;

/// A ring, and one of its sectors.
pub type Place = (usize, usize);

/// Sectors of one ring.
pub trait Area: Sync {
    fn ring(&self) -> usize;
    fn parts(&self, splitting: &Splitting) -> Vec<Part>;
}

/// Areas of either kind go through one copy of the kernels.
pub fn areas(list: &[impl Area]) -> Vec<&dyn Area> {
    list.iter().map(|area| area as _).collect()
}

/// A whole class.
#[derive(Debug, Clone, Copy)]
pub struct Slice {
    pub ring: usize,
    pub class: Class,
}

impl Area for Slice {
    fn ring(&self) -> usize {
        self.ring
    }

    fn parts(&self, splitting: &Splitting) -> Vec<Part> {
        splitting.whole(self.class)
    }
}

/// A list of sectors, in order.
pub struct Patch {
    pub ring: usize,
    pub sectors: Vec<usize>,
}

impl Patch {
    /// Sorts places into patches.
    pub fn gather(mut places: Vec<Place>) -> Vec<Self> {
        places.sort_unstable();
        places.dedup();
        let patch = |places: &[Place]| Self {
            ring: places[0].0,
            sectors: places.iter().map(|&(_, sector)| sector).collect(),
        };
        places.chunk_by(|a, b| a.0 == b.0).map(patch).collect()
    }

    pub fn places(&self) -> impl Iterator<Item = Place> {
        self.sectors.iter().map(|&sector| (self.ring, sector))
    }
}

impl Area for Patch {
    fn ring(&self) -> usize {
        self.ring
    }

    fn parts(&self, splitting: &Splitting) -> Vec<Part> {
        splitting.cover_each(&self.sectors)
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

    /// The powers in a long window have so many roundings that further terms would be lost in them.
    fn bits_for_window(self, length: usize) -> u64 {
        match self.precision {
            Precision::DoubleDouble => self.bits.min(98 - u64::from(length.ilog2())),
            _ => self.bits,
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

/// Expands the areas class by class, and gives the outcome of `work` on each, with the position of
/// its area. A class has none if the call stops first. Areas of one ring should be neighbours.
pub fn expand<A: Arithmetic, Out: Send>(
    ar: A,
    profile: &Profile,
    options: &Options,
    rings: &[Ring],
    areas: &[&dyn Area],
    level: Level,
    work: impl Fn(&Expansion<A>, &Ring, &[usize]) -> Out + Sync,
) -> Vec<Option<(usize, Out)>> {
    let areas: Vec<(usize, &dyn Area)> = areas.iter().copied().enumerate().collect();
    let (plans, threads) = plan(profile, options, rings, &areas, level);
    let mut tasks: Vec<_> = (plans.iter())
        .flat_map(|plan| {
            plan.parts
                .iter()
                .map(move |(area, part)| (plan, *area, part))
        })
        .collect();
    tasks.sort_by(|a, b| b.2.cost.total_cmp(&a.2.cost));
    watch::begin(Stage::Sectors, tasks.iter().map(|task| task.2.cost).sum());
    parallel::map_until_stopped(threads, &tasks, |storage, &(plan, area, part)| {
        let expansion = Expansion::new(
            ar,
            profile,
            plan.ring,
            &plan.majorant,
            plan.truncation,
            part.class,
            std::mem::take(storage),
        );
        let all = || part.class.sectors(plan.ring).into();
        let sectors = part.sectors.as_deref().map_or_else(all, Cow::from);
        let outcome = work(&expansion, plan.ring, &sectors);
        *storage = expansion.into_storage();
        watch::advance(Stage::Sectors, part.cost);
        (area, outcome)
    })
}

/// The work on one ring.
struct Plan<'a> {
    ring: &'a Ring,
    majorant: Majorant,
    truncation: Truncation,
    /// Each with the position of its area.
    parts: Vec<(usize, Part)>,
    /// Of the largest part.
    bytes: f64,
}

/// The plans, and the threads that there is memory for.
fn plan<'a>(
    profile: &Profile,
    options: &Options,
    rings: &'a [Ring],
    areas: &[(usize, &dyn Area)],
    level: Level,
) -> (Vec<Plan<'a>>, usize) {
    // Results depend on the classes, so their size cannot depend on the threads.
    let most_bytes = memory::room() / 2.0;
    let by_ring: Vec<_> = areas.chunk_by(|a, b| a.1.ring() == b.1.ring()).collect();
    let plans = parallel::map(options.threads(), &by_ring, |(), areas| {
        watch::checkpoint();
        let ring = &rings[areas[0].1.ring()];
        let majorant = Majorant::new(profile, ring, level.bits);
        let truncation = majorant.truncation(ring, level.bits_for_window(majorant.length()));
        let splitting =
            Splitting::new(ring, &majorant, truncation.terms, level.precision).within(most_bytes);
        let mut parts = Vec::new();
        for &(position, area) in *areas {
            parts.extend(
                area.parts(&splitting)
                    .into_iter()
                    .map(|part| (position, part)),
            );
        }
        let sizes = parts
            .iter()
            .map(|(_, part)| splitting.bytes(part.class.modulus));
        Plan {
            ring,
            bytes: sizes.fold(0.0, f64::max),
            majorant,
            truncation,
            parts,
        }
    });
    let bytes = plans.iter().map(|plan| plan.bytes).fold(0.0, f64::max);
    (plans, memory::threads_for(bytes, options.threads()))
}
