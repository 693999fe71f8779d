//! What the sectors leave to a search by values, and where that starts.

use super::areas::Patch;
use super::chart::Chart;
use super::found::Found;
use super::passes::BITS_IN_SECTORS;
use super::starts::{self, mirror};
use crate::arith::WideDd;
use crate::poly::Profile;
use crate::{Mag, Options, memory};

/// A search costs the degree for each node, and as much as this many nodes to set up.
const FEW_NODES: usize = 8;
const MANY_NODES: usize = 1 << 15;
/// Roots that only need more bits sit out the search if they are so many times the missing ones.
const MOSTLY: usize = 8;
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

impl Leftovers {
    /// There are none if no search is called for. Missing roots start at any fitting `guesses`.
    ///
    /// A root in an unsettled sector may be too near a missing one, so it is found again. So is one
    /// that misses the goal, where a round costs less than Newton's method in multiprecision.
    pub fn new(
        profile: &Profile,
        chart: &Chart,
        found: &mut Found,
        guesses: &[WideDd],
        options: &Options,
    ) -> Option<Self> {
        let goal = options.root_bits().filter(|&bits| bits <= BITS_IN_SECTORS);
        let is_affordable = |&bits: &u64| found.too_wide(bits) <= MANY_NODES;
        let goal = goal.filter(is_affordable).unwrap_or(0);
        let (missing, too_wide) = (found.missing(), found.too_wide(goal));
        if missing == 0 && too_wide < FEW_NODES {
            return None;
        }
        memory::claim(SEARCH_BYTES * profile.degree() as f64);
        found.sort();
        let [mut loose, mut wide, mut settled] = [(); 3].map(|()| found.emptied());
        let are_most_wide = too_wide > MOSTLY * (missing + FEW_NODES);
        for root in &found.roots {
            let is_wide = root.count == 1 && !root.disc.is_accurate(goal);
            let list = match chart.is_unsettled(&WideDd::from_dyadic(&root.disc.centre)) {
                false if !is_wide => &mut settled,
                false if are_most_wide => &mut wide,
                _ => &mut loose,
            };
            list.roots.push(root.clone());
        }
        let moduli = found
            .all()
            .flat_map(|root| std::iter::repeat_n(root.disc.modulus(), root.count));
        let mut starts = cold_starts(profile, chart, missing, moduli.collect());
        if chart.mirrored {
            mirror(&mut starts);
        }
        let ties = profile.polygon.ties();
        let guesses = starts::plausible(guesses, &(ties[0]..=ties[ties.len() - 1]));
        if !guesses.is_empty() {
            starts::warm(&mut starts, &guesses, &found.places(), options);
        }
        starts.extend(loose.places());
        Some(Self {
            settled,
            starts,
            wide: wide.places(),
        })
    }
}

/// Points in the unsettled sectors, if there are any, given the `moduli` of the known roots.
fn cold_starts(
    profile: &Profile,
    chart: &Chart,
    missing: usize,
    mut moduli: Vec<Mag>,
) -> Vec<WideDd> {
    let everywhere: Vec<Patch> = (0..chart.rings.len())
        .map(|ring| Patch {
            ring,
            sectors: vec![0],
        })
        .collect();
    let patches = if chart.patches.is_empty() {
        &everywhere
    } else {
        &chart.patches
    };
    moduli.sort_unstable();

    let (polygon, mut starts) = (&profile.polygon, Vec::new());
    for (position, patch) in patches.iter().enumerate() {
        // The Newton polygon tells about how many roots lie inside the next patch.
        let ring = &chart.rings[patch.ring];
        let quota = patches.get(position + 1).map_or(missing, |next| {
            let border = Mag::exp2((ring.outer.log2() + chart.rings[next.ring].inner.log2()) / 2.0);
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
            let mirror = if chart.mirrored && starts.len() % 2 == 1 {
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
