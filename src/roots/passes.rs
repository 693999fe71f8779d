//! Passes over sectors at rising precision, each over those that the last one left unsettled.

use super::found::Found;
use super::sectors::{self, Outcome};
use crate::arith::{Arithmetic, Precision, Wide, WideDd, parallel, with_arithmetic};
use crate::piecewise::{Expansion, Majorant, Part, Ring, sweep};
use crate::poly::{Profile, offset};
use crate::{Complex, Mag, Options};

/// The growth in bits that sets the size of sectors. More means fewer sectors, each with more terms
/// and more roots to search for.
const GROWTH: f64 = 24.0;
/// What a first pass in doubles is expected to reach, and must reach when there is no goal.
const BITS_IN_DOUBLES: u64 = 31;
/// The highest goal that is asked of sectors. Newton's method goes further for less.
const BITS_IN_SECTORS: u64 = 72;
/// A first pass is this much more accurate than the goal, which settles all but rare sectors.
const SPARE_BITS: u64 = 9;

/// Fewer missing roots than this do not pay for expansions in multiprecision.
const MANY_ROOTS: usize = 128;

/// Some sectors of one ring.
struct Region {
    ring: usize,
    sectors: Vec<usize>,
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

    fn first(goal: u64) -> Self {
        if goal <= BITS_IN_DOUBLES {
            Self::full(Precision::Double)
        } else {
            Self {
                precision: Precision::DoubleDouble,
                bits: goal + SPARE_BITS,
            }
        }
    }

    fn next(self) -> Self {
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
    regions: Vec<Region>,
}

impl<'a> Passes<'a> {
    pub fn new(profile: &'a Profile, options: &'a Options) -> Self {
        let mut rings = sweep::around_roots(&profile.polygon, GROWTH);
        rings.retain(|ring| !has_dominant_monomial(profile, ring));
        let region = |(index, ring): (usize, &Ring)| Region {
            ring: index,
            sectors: ring.needed_sectors(profile.exact.is_real()),
        };
        Self {
            profile,
            options,
            regions: rings.iter().enumerate().map(region).collect(),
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
            if !worthwhile || self.regions.is_empty() || next.bits > cap {
                return;
            }
            // From now on a sector stays unsettled only while it may hide a root.
            (level, demand) = (next, 0);
        }
    }

    /// Solves the unsettled sectors. Those with a disc of fewer than `demand` bits stay unsettled.
    pub fn pass(&mut self, found: &mut Found, level: Level, demand: u64) {
        let outcomes = with_arithmetic!(level.precision, self.options.instructions, |ar| self
            .solve(ar, level, demand));
        self.regions = (0..self.rings.len())
            .map(|ring| Region {
                ring,
                sectors: Vec::new(),
            })
            .collect();
        let mut roots = Vec::with_capacity(outcomes.len());
        for (ring, outcome) in outcomes {
            self.regions[ring].sectors.extend(outcome.unsettled);
            roots.push(outcome.roots);
        }
        self.regions.retain(|region| !region.sectors.is_empty());
        self.regions
            .iter_mut()
            .for_each(|region| region.sectors.sort_unstable());
        found.add(parallel::concat(roots));
    }

    /// The outcome of each part, with its ring.
    fn solve<A: Arithmetic>(&self, ar: A, level: Level, demand: u64) -> Vec<(usize, Outcome)> {
        let (profile, threads) = (self.profile, self.options.threads());
        let plans = parallel::map(threads, &self.regions, |(), region| {
            let ring = &self.rings[region.ring];
            let majorant = Majorant::new(profile, ring, level.bits);
            let truncation = majorant.truncation(ring, level.bits);
            let parts = Part::cover(
                ring,
                &majorant,
                truncation.terms,
                level.precision,
                &region.sectors,
            );
            (region.ring, majorant, truncation, parts)
        });
        let mut tasks: Vec<_> = plans
            .iter()
            .flat_map(|plan| plan.3.iter().map(move |part| (plan, part)))
            .collect();
        tasks.sort_by(|a, b| b.1.cost.total_cmp(&a.1.cost));
        parallel::map(
            threads,
            &tasks,
            |storage, &((index, majorant, truncation, _), part)| {
                let ring = &self.rings[*index];
                let expansion = Expansion::new(
                    ar,
                    profile,
                    ring,
                    majorant,
                    *truncation,
                    part.class,
                    std::mem::take(storage),
                );
                let outcome = sectors::solve(&expansion, ring, &part.sectors, demand);
                *storage = expansion.into_storage();
                (*index, outcome)
            },
        )
    }

    /// The roots that a search for the others can divide out, and a start for each of the others. A
    /// root in an unsettled sector may be too near a missing one, so it is found again.
    pub fn leftovers(&self, found: &Found) -> (Vec<WideDd>, Vec<WideDd>) {
        let centres: Vec<WideDd> = found.centres().iter().map(WideDd::from_dyadic).collect();
        let starts = self.starts(found.missing(), centres.iter().map(Wide::mag).collect());
        let (loose, known): (Vec<_>, _) = centres.into_iter().partition(|z| self.is_unsettled(z));
        (known, [starts, loose].concat())
    }

    fn is_unsettled(&self, z: &WideDd) -> bool {
        let position = self
            .regions
            .partition_point(|region| self.rings[region.ring].outer < z.mag());
        self.regions.get(position).is_some_and(|region| {
            let ring = &self.rings[region.ring];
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
                    .any(|k| region.sectors.binary_search(&k).is_ok())
        })
    }

    /// Points in the unsettled sectors, if there are any, given the `moduli` of the known roots.
    fn starts(&self, missing: usize, mut moduli: Vec<Mag>) -> Vec<WideDd> {
        let everywhere: Vec<Region> = (0..self.rings.len())
            .map(|ring| Region {
                ring,
                sectors: vec![0],
            })
            .collect();
        let regions = if self.regions.is_empty() {
            &everywhere
        } else {
            &self.regions
        };
        moduli.sort_unstable();

        let (polygon, mut starts) = (&self.profile.polygon, Vec::new());
        for (position, region) in regions.iter().enumerate() {
            // The Newton polygon tells about how many roots lie inside the next region.
            let ring = &self.rings[region.ring];
            let quota = regions.get(position + 1).map_or(missing, |next| {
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
                let sector = region.sectors[number * region.sectors.len() / count] as f64 + along;
                let mirror = if self.profile.exact.is_real() && starts.len() % 2 == 1 {
                    -1.0
                } else {
                    1.0
                };
                let (sin, cos) =
                    (mirror * std::f64::consts::TAU * sector / ring.sectors as f64).sin_cos();
                let modulus = ring.gamma * (1.0 + ring.rho * (across - 0.5));
                starts.push(WideDd::from_doubles(
                    Complex::new(cos, sin).times(modulus.mantissa()),
                    modulus.exponent(),
                ));
            }
        }
        starts
    }
}

/// Whether one monomial outweighs all the others throughout a ring, which then has no root.
fn has_dominant_monomial(profile: &Profile, ring: &Ring) -> bool {
    let top = profile.polygon.dominant(ring.gamma.log2()).power;
    let window = ring.window(&profile.polygon, 8);
    let mut room = profile.sizes[top] * 0.99;
    let mut fits = |power: usize, radius: Mag| {
        let size = profile.sizes[power];
        if !size.is_zero() {
            room = room.sub_lower(size * radius.pow(offset(power, top)));
        }
        !room.is_zero()
    };
    (*window.start()..top)
        .rev()
        .all(|power| fits(power, ring.inner))
        && (top + 1..=*window.end()).all(|power| fits(power, ring.outer))
}
