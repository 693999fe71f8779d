//! Runs passes of rising precision, each over the sectors that the last one left unsettled.

use super::merge::{in_upper_half, remove_repeats};
use super::sectors::{self, Demand, Outcome, is_accurate};
use super::{Root, Roots};
use crate::arith::{Arithmetic, Precision, parallel, with_arithmetic, with_standard_environment};
use crate::piecewise::{Expansion, Majorant, Part, Ring, sweep};
use crate::poly::{Profile, offset};
use crate::{Disc, Error, Mag, Options, Poly};

/// The growth in bits that sets the size of sectors. More means fewer sectors, each with more terms
/// and more roots to search for.
const GROWTH: f64 = 24.0;
/// What a first pass in doubles is expected to reach, and must reach when there is no goal.
const BITS_IN_DOUBLES: u64 = 31;
/// A first pass is this much more accurate than the goal, which settles all but rare sectors.
const SPARE_BITS: u64 = 9;

/// All roots of `f`, in disjoint discs with proved counts.
pub fn find_roots(f: &Poly, options: &Options) -> Result<Roots, Error> {
    with_standard_environment(|| {
        let profile = Profile::new(f, options.threads()).ok_or(Error::ZeroPolynomial)?;
        Ok(Driver::new(&profile, options).run())
    })
}

/// Some sectors of one ring.
struct Region {
    ring: usize,
    sectors: Vec<usize>,
}

/// The arithmetic of a pass, and the accuracy of its expansions.
#[derive(Debug, Clone, Copy)]
struct Level {
    precision: Precision,
    bits: u64,
}

impl Level {
    fn full(precision: Precision) -> Self {
        Self {
            precision,
            bits: precision.useful_bits(),
        }
    }

    fn first(goal: Option<u64>) -> Self {
        match goal {
            Some(bits) if bits > BITS_IN_DOUBLES => {
                let full = Self::full(Precision::DoubleDouble);
                Self {
                    bits: full.bits.min(bits + SPARE_BITS),
                    ..full
                }
            }
            _ => Self::full(Precision::Double),
        }
    }

    fn next(self) -> Option<Self> {
        if self.bits < self.precision.useful_bits() {
            Some(Self::full(self.precision))
        } else {
            self.precision.next().map(Self::full)
        }
    }
}

struct Driver<'a> {
    profile: &'a Profile<'a>,
    options: &'a Options,
    threads: usize,
    /// Whether only the even sectors are solved, and only discs in the upper half-plane are kept.
    mirrored: bool,
    rings: Vec<Ring>,
    /// One for each nonzero root that is proved so far.
    discs: Vec<Disc>,
}

impl<'a> Driver<'a> {
    fn new(profile: &'a Profile<'a>, options: &'a Options) -> Self {
        let mut rings = sweep::around_roots(&profile.polygon, GROWTH);
        rings.retain(|ring| !has_dominant_monomial(profile, ring));
        let (threads, mirrored) = (options.threads(), profile.exact.is_real());
        Self {
            profile,
            options,
            threads,
            mirrored,
            rings,
            discs: Vec::new(),
        }
    }

    fn run(mut self) -> Roots {
        let goal = self.options.root_bits();
        let mut level = Level::first(goal);
        let mut demand = Demand {
            bits: goal.unwrap_or(BITS_IN_DOUBLES),
            careful: false,
        };
        let mut regions = self.everywhere();
        loop {
            regions = with_arithmetic!(level.precision, self.options.instructions, |ar| {
                self.pass(ar, &regions, level.bits, demand)
            });
            remove_repeats(&mut self.discs);
            let done = self.missing() == 0 && self.too_wide(demand.bits) == 0;
            let Some(next) = level.next().filter(|_| !done) else {
                return self.answer();
            };
            level = next;
            demand.bits = goal.unwrap_or(0);
            // A root is lost although every sector seemed complete, so a count was wrong.
            demand.careful = regions.is_empty();
            if demand.careful {
                regions = self.everywhere();
            }
        }
    }

    fn everywhere(&self) -> Vec<Region> {
        let region = |(index, ring): (usize, &Ring)| Region {
            ring: index,
            sectors: ring.needed_sectors(self.mirrored),
        };
        self.rings.iter().enumerate().map(region).collect()
    }

    /// Solves `regions` with expansions accurate to `bits`. Returns those that are unsettled.
    fn pass<A: Arithmetic>(
        &mut self,
        ar: A,
        regions: &[Region],
        bits: u64,
        demand: Demand,
    ) -> Vec<Region> {
        let Self {
            profile,
            ref rings,
            mirrored,
            ..
        } = *self;
        let plans = parallel::map(self.threads, regions, |(), region| {
            let ring = &rings[region.ring];
            let majorant = Majorant::new(profile, ring, bits);
            let truncation = majorant.truncation(ring, bits);
            let parts = Part::cover(ring, &majorant, truncation.terms, A::LANES, &region.sectors);
            (region.ring, majorant, truncation, parts)
        });
        let mut tasks: Vec<_> = plans
            .iter()
            .flat_map(|plan| plan.3.iter().map(move |part| (plan, part)))
            .collect();
        tasks.sort_by(|a, b| b.1.cost.total_cmp(&a.1.cost));

        let outcomes = parallel::map(
            self.threads,
            &tasks,
            |storage, &((ring, majorant, truncation, _), part)| {
                let ring = &rings[*ring];
                let expansion = Expansion::new(
                    ar,
                    profile,
                    ring,
                    majorant,
                    *truncation,
                    part.class,
                    std::mem::take(storage),
                );
                let mut outcome = sectors::solve(&expansion, ring, &part.sectors, demand);
                *storage = expansion.into_storage();
                if mirrored {
                    outcome.discs = outcome.discs.into_iter().map(in_upper_half).collect();
                }
                outcome
            },
        );

        let mut unsettled: Vec<Region> = (0..rings.len())
            .map(|ring| Region {
                ring,
                sectors: Vec::new(),
            })
            .collect();
        self.discs
            .reserve(outcomes.iter().map(|outcome| outcome.discs.len()).sum());
        for (
            Outcome {
                discs,
                unsettled: sectors,
            },
            ((ring, ..), _),
        ) in outcomes.into_iter().zip(tasks)
        {
            self.discs.extend(discs);
            unsettled[*ring].sectors.extend(sectors);
        }
        unsettled.retain(|region| !region.sectors.is_empty());
        unsettled
    }

    /// The number of roots that a disc stands for.
    fn images(&self, disc: &Disc) -> usize {
        1 + usize::from(self.mirrored && !disc.centre.im.is_zero())
    }

    fn missing(&self) -> usize {
        let support = self.profile.polygon.support();
        let found: usize = self.discs.iter().map(|disc| self.images(disc)).sum();
        (support.end() - support.start())
            .checked_sub(found)
            .expect("proved roots are no more than the degree")
    }

    fn too_wide(&self, bits: u64) -> usize {
        self.discs
            .iter()
            .filter(|disc| !is_accurate(disc, bits))
            .map(|disc| self.images(disc))
            .sum()
    }

    fn answer(mut self) -> Roots {
        let (degree, missing) = (self.profile.degree(), self.missing());
        let goal = self.options.root_bits().unwrap_or(0);
        let shortfall = match (missing, self.too_wide(goal)) {
            (0, 0) => None,
            (0, wide) => Some(format!(
                "{wide} of {degree} roots are known to fewer than {goal} bits"
            )),
            _ => Some(format!("{missing} of {degree} roots were not isolated")),
        };
        let shortfall =
            shortfall.map(|what| format!("{what}: that needs more than double-double precision"));

        let mut roots = Vec::with_capacity(degree - missing);
        let zeros = *self.profile.polygon.support().start();
        roots.extend((zeros > 0).then_some(Root {
            disc: Disc::ZERO,
            count: zeros,
        }));
        for disc in std::mem::take(&mut self.discs) {
            if self.images(&disc) == 2 {
                roots.push(Root {
                    disc: disc.clone().conjugate(),
                    count: 1,
                });
            }
            roots.push(Root { disc, count: 1 });
        }
        Roots::new(roots, shortfall)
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
