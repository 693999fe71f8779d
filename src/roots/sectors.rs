//! Solves the sectors of one expansion: count, search, prove.

use super::Root;
use super::certify::Tangent;
use super::group::Group;
use super::search::{QUICK_CUTOFFS, Search, Verdict, guesses_in_slot, most_guesses};
use crate::arith::{Arithmetic, Lanes, Rounded, Wide, horner};
use crate::piecewise::{Expansion, Ring};
use crate::{Disc, Mag, watch};

/// A sector proves the roots in its cell, and those this close to it in case a guess is off.
const CELL_MARGIN: f64 = 1.0 / 512.0;
/// Enough Newton steps to go from a guess in doubles to any precision.
const NEWTON_STEPS: usize = 32;

/// The roots proved in some sectors, and the sectors that need more precision.
#[derive(Debug, Default)]
pub struct Outcome {
    pub roots: Vec<Root>,
    pub unsettled: Vec<usize>,
}

/// Finds and proves the roots in the cells of `sectors`, which are in the class of `expansion`.
/// A sector with a disc of fewer than `bits` is unsettled.
pub fn solve<A: Arithmetic>(
    expansion: &Expansion<A>,
    ring: &Ring,
    sectors: &[usize],
    bits: u64,
    care: Care,
) -> Outcome {
    let mut solver = Solver::new(expansion, ring, bits, None);
    solver.search(sectors, care);
    solver.outcome
}

/// Whether a search may trust the guessed counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Care {
    Quick,
    Careful,
}

/// For each of `sectors`, which are in order, the roots that are found and proved in its whole disc.
pub fn solve_discs<A: Arithmetic>(
    expansion: &Expansion<A>,
    ring: &Ring,
    sectors: &[usize],
    care: Care,
) -> Vec<Vec<Root>> {
    let mut solver = Solver::new(expansion, ring, 0, Some(Vec::new()));
    solver.search(sectors, care);
    let mut lists = vec![Vec::new(); sectors.len()];
    for (source, root) in solver
        .sources
        .into_iter()
        .flatten()
        .zip(solver.outcome.roots)
    {
        lists[sectors.partition_point(|&sector| sector < source)].push(root);
    }
    lists
}

struct Solver<'a, A: Arithmetic> {
    ring: &'a Ring,
    bits: u64,
    group: Group<'a, A>,
    search: Search<A>,
    /// The sectors left for the careful search.
    doubtful: Vec<usize>,
    outcome: Outcome,
    /// The sector of each root, if whole discs are searched rather than cells.
    sources: Option<Vec<usize>>,
}

impl<'a, A: Arithmetic> Solver<'a, A> {
    fn new(
        expansion: &'a Expansion<A>,
        ring: &'a Ring,
        bits: u64,
        sources: Option<Vec<usize>>,
    ) -> Self {
        Self {
            ring,
            bits,
            group: Group::new(expansion),
            search: Search::new(),
            doubtful: Vec::new(),
            outcome: Outcome::default(),
            sources,
        }
    }

    fn search(&mut self, sectors: &[usize], care: Care) {
        match care {
            // Small batches stay in cache between the count and the search.
            Care::Quick => sectors.chunks(512).for_each(|batch| {
                watch::checkpoint();
                let mut occupied = self.count(batch);
                for cutoff in QUICK_CUTOFFS {
                    occupied = self.search_quickly(&occupied, cutoff);
                }
                self.doubtful
                    .extend(occupied.iter().map(|&(_, sector)| sector));
            }),
            Care::Careful => self.doubtful.extend(sectors),
        }
        self.search_carefully();
    }

    /// The sectors that seem to hold roots, as `(count, sector)`. They are sorted, so that the
    /// lanes of a group have about equal work.
    fn count(&mut self, sectors: &[usize]) -> Vec<(usize, usize)> {
        let mut occupied = Vec::with_capacity(sectors.len());
        self.group.expansion.ar.vectorize(
            #[inline(always)]
            || {
                for sectors in sectors.chunks(A::LANES) {
                    self.group.load(sectors);
                    let count = self.search.count(&self.group);
                    for (lane, &sector) in sectors.iter().enumerate() {
                        match count(lane) {
                            Ok(0) => {}
                            Ok(count) => occupied.push((count, sector)),
                            Err(Verdict::Noisy) => self.outcome.unsettled.push(sector),
                            Err(_) => self.doubtful.push(sector),
                        }
                    }
                }
            },
        );
        occupied.sort_by_key(|&(count, _)| count);
        occupied
    }

    /// Returns the sectors whose findings are in doubt.
    fn search_quickly(&mut self, occupied: &[(usize, usize)], cutoff: f64) -> Vec<(usize, usize)> {
        let (ar, mut doubtful) = (self.group.expansion.ar, Vec::new());
        let (counts, sectors): (Vec<usize>, Vec<usize>) = occupied.iter().copied().unzip();
        for (counts, sectors) in counts.chunks(A::LANES).zip(sectors.chunks(A::LANES)) {
            ar.vectorize(
                #[inline(always)]
                || {
                    self.group.load(sectors);
                    let expected =
                        Lanes::from_fn(ar.simd(), |lane| counts[lane.min(counts.len() - 1)] as f64);
                    self.search.quick(&self.group, expected, cutoff);
                },
            );
            let entries = counts.iter().copied().zip(sectors.iter().copied());
            for (findings, entry) in self.search.findings.iter_mut().zip(entries) {
                if findings.verdict == Verdict::Doubtful {
                    doubtful.push(entry);
                    findings.guesses.clear();
                    findings.verdict = Verdict::Complete;
                }
            }
            self.prove(sectors);
        }
        doubtful
    }

    fn search_carefully(&mut self) {
        for sectors in std::mem::take(&mut self.doubtful).chunks(A::LANES) {
            watch::checkpoint();
            self.group.expansion.ar.vectorize(
                #[inline(always)]
                || {
                    self.group.load(sectors);
                    self.search.careful(&self.group);
                },
            );
            self.prove(sectors);
        }
    }

    /// Takes the guesses in the cells of the loaded sectors to the working precision by Newton's
    /// method, and proves them.
    fn prove(&mut self, sectors: &[usize]) {
        let Self {
            ring,
            bits,
            group,
            search,
            outcome,
            sources,
            ..
        } = self;
        let (expansion, findings) = (group.expansion, &mut search.findings[..sectors.len()]);
        let ar = expansion.ar;
        if sources.is_none() {
            let in_cell = ring.cell(CELL_MARGIN);
            findings
                .iter_mut()
                .for_each(|findings| findings.guesses.retain(|&t| in_cell(t)));
        }

        ar.vectorize(
            #[inline(always)]
            || {
                let bounds = group.bounds();
                let (mut t, mut pair) = (ar.zero(), [ar.zero(), ar.zero()]);
                for slot in 0..most_guesses(findings) {
                    let (guesses, mut pending) = guesses_in_slot(ar.simd(), findings, slot);
                    ar.set_doubles(&mut t, guesses);
                    for steps_left in (0..NEWTON_STEPS).rev() {
                        horner::value_and_slope(ar, &group.terms, &t, &mut pair);
                        for (lane, &sector) in sectors.iter().enumerate() {
                            if pending.get(lane) == 0.0 {
                                continue;
                            }
                            let (point, slope) = (ar.lane(&t, lane), ar.lane(&pair[1], lane));
                            let reach = Mag::ONE.sub_lower(point.mag() + ar.floor());
                            let tangent = Tangent::new(
                                bounds(lane),
                                reach,
                                &point,
                                ar.floor(),
                                ar.lane(&pair[0], lane),
                                &slope,
                            );
                            if steps_left > 0 && tangent.can_improve() {
                                ar.set_lane(&mut t, lane, &tangent.zero, 0);
                                continue;
                            }
                            pending.set(lane, 0.0);
                            let direction = expansion.direction(sector);
                            let mut disc = tangent.prove_in_sector(ar, ring, &direction);
                            if disc.is_none() {
                                let place = ar.to_doubles(&t, 0).get(lane);
                                let near = |reach| {
                                    group.curvature_near(lane, bounds(lane).curvature, place, reach)
                                };
                                disc = prove_closely(ar, ring, &direction, tangent.closer(near));
                            }
                            if !disc.as_ref().is_some_and(|disc| disc.is_accurate(*bits)) {
                                findings[lane].verdict = Verdict::Noisy;
                            }
                            if let Some(sources) = sources {
                                sources.extend(disc.is_some().then_some(sector));
                            }
                            outcome.roots.extend(disc.map(Root::simple));
                        }
                        if !pending.constant(0.0).any_below(pending) {
                            break;
                        }
                    }
                }
            },
        );
        let unsettled = findings
            .iter()
            .zip(sectors)
            .filter(|(findings, _)| findings.verdict != Verdict::Complete);
        outcome
            .unsettled
            .extend(unsettled.map(|(_, sector)| sector));
    }
}

/// The second attempt is rare, so it stays out of the kernel.
#[cold]
#[inline(never)]
fn prove_closely<A: Arithmetic>(
    ar: A,
    ring: &Ring,
    direction: &Rounded<A::Wide>,
    tangent: Tangent<A::Wide>,
) -> Option<Disc> {
    tangent.prove_in_sector(ar, ring, direction)
}
