//! The fast route: only the sectors that meet a region, each with a proof that it hides no root.

use super::cover::Cover;
use super::winding::{Claim, confirm};
use crate::arith::{Arithmetic, Precision, with_arithmetic};
use crate::piecewise::{Expansion, Ring};
use crate::poly::Profile;
use crate::region::Constraint;
use crate::roots::Root;
use crate::roots::areas::{BITS_IN_DOUBLES, Level, Patch, areas, expand};
use crate::roots::found::Found;
use crate::roots::sectors::{self, Care};
use crate::{Options, Poly, Region, watch};

/// Below this degree there is next to nothing to skip.
const LEAST_DEGREE: usize = 64;

/// What became of one sector.
struct Report {
    sector: usize,
    roots: Vec<Root>,
    /// Whether its cell is proved to hold no other root.
    is_complete: bool,
}

/// Discs for every root in the region, and for some near it, if the coefficients are exact. `None`
/// if the general route is cheaper, or a proof fails.
pub fn search(f: &Poly, region: &Region, options: &Options) -> Option<Vec<Root>> {
    if f.form().is_some() || f.degree()? < LEAST_DEGREE {
        return None;
    }
    let profile = Profile::new(f, options.threads())?;
    let (zeros, degree) = profile.polygon.support().into_inner();
    let Cover { rings, mut patches } = Cover::new(&profile, region)?;

    let demand = options.root_bits().unwrap_or(BITS_IN_DOUBLES);
    let cap = options.root_cap(demand, degree);
    // Along a line most sectors are empty, which doubles can prove.
    let is_thin = region.constraints().iter().any(Constraint::is_thin);
    let mut level = Level::first(if is_thin { 0 } else { demand });
    let mut found = Found::new(degree - zeros, f.is_real());
    let mut unproved: Vec<(usize, usize)> = (patches.iter())
        .flat_map(|patch| patch.sectors.iter().map(|&sector| (patch.ring, sector)))
        .collect();
    while !patches.is_empty() {
        let reports = with_arithmetic!(level.precision, options.instructions, |ar| expand(
            ar,
            &profile,
            options,
            &rings,
            &areas(&patches),
            level,
            settle
        ));
        let (mut roots, mut failed, mut again) = (Vec::new(), Vec::new(), Vec::new());
        for (patch, reports) in reports.into_iter().map(watch::finished) {
            for report in reports {
                let place = (patches[patch].ring, report.sector);
                let has_failed = !report.is_complete && unproved.binary_search(&place).is_ok();
                let is_wide = |root: &Root| !root.disc.is_accurate(demand);
                failed.extend(has_failed.then_some(place));
                again.extend((has_failed || report.roots.iter().any(is_wide)).then_some(place));
                roots.extend(report.roots);
            }
        }
        found.add(roots);
        failed.sort_unstable();
        (unproved, patches) = (failed, Patch::gather(again));
        level = match level.precision {
            Precision::Double if unproved.is_empty() => {
                Level::first(demand.max(BITS_IN_DOUBLES + 1))
            }
            _ => level.next(),
        };
        if matches!(level.precision, Precision::Multi(_)) || level.bits > cap {
            break;
        }
    }
    unproved.is_empty().then(|| found.into_roots(zeros))
}

/// Searches sectors quickly, and again with care where a root turns out to be missing.
fn settle<A: Arithmetic>(expansion: &Expansion<A>, ring: &Ring, sectors: &[usize]) -> Vec<Report> {
    let attempt = |sectors: &[usize], care: Care| -> Vec<Report> {
        let claims: Vec<Claim> = (sectors.iter())
            .zip(sectors::solve_discs(expansion, ring, sectors, care))
            .map(|(&sector, roots)| Claim { sector, roots })
            .collect();
        let verdicts = confirm(expansion, ring, &claims);
        let report = |(Claim { sector, roots }, is_complete)| Report {
            sector,
            roots,
            is_complete,
        };
        claims.into_iter().zip(verdicts).map(report).collect()
    };
    let (mut reports, failures): (Vec<_>, Vec<_>) =
        (attempt(sectors, Care::Quick).into_iter()).partition(|report| report.is_complete);
    let failures: Vec<usize> = failures.iter().map(|report| report.sector).collect();
    reports.extend(attempt(&failures, Care::Careful));
    reports
}
