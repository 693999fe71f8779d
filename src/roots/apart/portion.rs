//! The roots in one share of the sectors, and the answer from those of all shares.

use std::mem;

use super::division::Division;
use super::{is_for_sectors, refine};
use crate::arith::parallel;
use crate::eval::Evaluator;
use crate::roots::areas::Place;
use crate::roots::driver::{self, cap_for};
use crate::roots::footprint::{Holding, admit};
use crate::roots::found::Found;
use crate::roots::passes::{BITS_IN_SECTORS, Passes, needs_repair};
use crate::roots::substitution::order_of;
use crate::roots::{Root, Roots, deflation, find_roots};
use crate::{Cause, Error, Options, Poly, watch};

/// A share may have so many times the mean number of roots.
const IMBALANCE: f64 = 1.5;

/// What one share proved.
#[derive(Default)]
pub struct Portion {
    /// The digest of the division, or 0 if all the work is left to the merge.
    pub plan: u64,
    /// The discs of the first pass and of its repair, each in any number of lists.
    pub passes: [Vec<Vec<Root>>; 2],
    pub unsettled: Vec<Place>,
    pub stop: Option<Cause>,
}

/// Share `number`, counted from 0. Needs a running call.
pub fn solve_portion(
    f: &Poly,
    number: usize,
    shares: usize,
    options: &Options,
) -> Result<Portion, Error> {
    let mut portion = Portion::default();
    if !is_for_sectors(f, || order_of(f), options) {
        return Ok(portion);
    }
    let _discs = admit(
        f,
        options,
        Holding::Part((IMBALANCE / shares as f64).min(1.0)),
    )?;
    let cap = cap_for(f, options);
    // One run would solve the sectors of a quotient instead.
    let is_plain = |values: &Evaluator| !deflation::is_likely(values, options, cap);
    let values = watch::attempt(|| Some(Evaluator::new(f, options)).filter(is_plain));
    if let Some(values) = values.flatten() {
        let passes = Passes::new(values.profile.as_ref().expect("f is not zero"), options);
        let division = Division::new(&passes, shares);
        portion.plan = division.digest(&passes);
        for harvest in passes.harvest(&division.share(number), cap) {
            portion.passes[0].extend(harvest.first);
            portion.passes[1].extend(harvest.repaired);
            portion.unsettled.extend(harvest.unsettled);
        }
        if options.root_bits() > Some(BITS_IN_SECTORS) {
            let (lists, mut found) = (mem::take(&mut portion.passes), Found::of(f, options));
            found.add(parallel::concat(lists.into_iter().flatten().collect()));
            refine(&mut found.roots, &values, options, cap)?;
            portion.passes[0].push(found.roots);
        }
    }
    portion.stop = watch::stop();
    Ok(portion)
}

/// The portions of all shares, one after another.
pub struct Gathered {
    pub shares: usize,
    /// That of every portion, if they agree.
    pub plan: Option<u64>,
    pub passes: [Vec<Root>; 2],
    pub unsettled: Vec<Place>,
    /// Why the answer will be partial, if a share was stopped.
    pub stop: Option<(Cause, String)>,
}

/// The answer. Discs are joined by proof and counted, and whatever they lack is then searched for.
/// `gather` is called once there is memory for it. Needs a running call.
pub fn join_portions(
    f: &Poly,
    gather: impl FnOnce() -> Result<Gathered, Error>,
    options: &Options,
) -> Result<Roots, Error> {
    let discs = admit(f, options, Holding::All)?;
    let gathered = gather()?;
    let [first, repaired] = gathered.passes;
    if gathered.stop.is_none() && first.is_empty() && repaired.is_empty() {
        drop(discs);
        return find_roots(f, options);
    }
    let contradiction = || Error::Shares("the shares contradict their polynomial".into());
    if f.form().is_some() || !f.is_exact() {
        return Err(contradiction());
    }
    let (whole, mut found) = (&options.without_selection(), Found::of(f, options));
    for (position, roots) in [first, repaired].into_iter().enumerate() {
        // One process would skip a repair that is not needed, and the answer should be the same.
        if position == 0 || needs_repair(&found, whole) {
            found.add(roots);
        }
        if found.proved() > found.total() {
            return Err(contradiction());
        }
    }
    let is_done = found.missing() + found.too_wide(options.root_bits().unwrap_or(0)) == 0;
    let roots = if is_done || gathered.stop.is_some() {
        let what = match found.missing() {
            0 => "some roots miss the goal".into(),
            missing => format!(
                "{missing} of {} roots were not isolated",
                f.centre_length() - 1
            ),
        };
        let stop = gathered.stop.filter(|_| !is_done);
        let shortfall = stop.map(|(cause, why)| (cause, format!("{what}, since {why}")));
        Roots::in_order(found.into_roots(f.zero_roots()), shortfall).of(f)
    } else {
        let unsettled = |passes: &Passes| {
            let exists = |&(ring, sector): &Place| {
                passes
                    .chart
                    .rings
                    .get(ring)
                    .is_some_and(|ring| sector < ring.sectors)
            };
            let is_ours =
                gathered.plan == Some(Division::new(passes, gathered.shares).digest(passes));
            (is_ours && gathered.unsettled.iter().all(exists)).then_some(gathered.unsettled)
        };
        driver::resume(f, found, unsettled, whole)?
    };
    drop(discs);
    match options.selection() {
        Some(_) => roots.refine(options),
        None => Ok(roots),
    }
}
