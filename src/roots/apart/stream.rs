//! Roots that go to the caller as they are proved, so that few are held at a time.
//!
//! A root in the core of its slice can be in no other disc, and leaves at once. The few on borders
//! wait until the end, where repeats are removed and the count tells whether all were found.

use std::mem;
use std::ops::ControlFlow;

use super::territory::{Claim, Territory};
use super::{division, is_for_sectors, refine};
use crate::arith::{Precision, parallel};
use crate::eval::Evaluator;
use crate::roots::areas::{Place, Slice};
use crate::roots::driver::{self, cap_for};
use crate::roots::footprint::{Holding, ROOT_BYTES, admit};
use crate::roots::found::Found;
use crate::roots::merge::shared_counts;
use crate::roots::overlooked::FEW_ROOTS;
use crate::roots::packed::Packed;
use crate::roots::passes::{BITS_IN_SECTORS, Harvest, Passes};
use crate::roots::{Count, Root, Roots, find_roots};
use crate::watch::{self, Stage};
use crate::{Cause, Error, Options, Poly, memory};

/// The discs that pay for a call of the caller's function.
const BATCH: usize = 1 << 13;
/// Newton's method has costs that grow with the degree, so it gets its roots in about so many batches.
const REFINED_BATCHES: usize = 16;
/// The fraction of the roots that are on borders, with room to spare.
const BORDERS: f64 = 1.0 / 128.0;
/// The sectors that keep a thread busy between two deliveries.
const WAVE: usize = 1 << 15;
/// For the roots of a sector, on their way out.
const BYTES_PER_SECTOR: f64 = 8.0 * ROOT_BYTES;
/// The copies of each root that it takes to find the missing ones, and tell them from the others.
const COPIES_TO_COMPLETE: f64 = 5.0;

/// Like [`find_roots`], but gives the discs to `take` in batches instead of holding them. Each batch
/// is in order, and no disc meets one of any batch. The same call gives the same batches, on the
/// calling thread. A `Break` cancels it.
///
/// Returns the number of roots that were given, and what is missing. After an error, the discs that
/// were given are still true. Memory is saved only where well-conditioned roots are all there are, and
/// the polynomial is exact and in monomials, with no selection.
pub fn stream_roots(
    f: &Poly,
    options: &Options,
    mut take: impl FnMut(Roots) -> ControlFlow<()>,
) -> Result<Count, Error> {
    let mut outlet = Outlet {
        take: &mut take,
        given: 0,
        is_closed: false,
    };
    options.run(|| {
        if options.selection().is_some() || !is_for_sectors(f, || 1, options) {
            let roots = find_roots(f, options)?;
            let count = roots.count();
            let shortfall = roots.cause().zip(roots.shortfall().map(String::from));
            outlet.give(roots);
            return Ok(Count { shortfall, ..count });
        }
        let flaw = solve(f, options, &mut outlet)?;
        let degree = f.degree().unwrap_or(0);
        let missing = degree - outlet.given;
        let what = format!("{missing} of {degree} roots were not isolated");
        let shortfall = match missing {
            0 => flaw,
            _ if outlet.is_closed => {
                Some((Cause::Cancelled, what + ", when the work was cancelled"))
            }
            _ => Some(watch::blame(&what, cap_for(f, options))),
        };
        Ok(Count {
            inside: outlet.given,
            undecided: missing,
            shortfall,
        })
    })
}

type Shortfall = Option<(Cause, String)>;

struct Outlet<'a> {
    take: &'a mut dyn FnMut(Roots) -> ControlFlow<()>,
    given: usize,
    is_closed: bool,
}

impl Outlet<'_> {
    /// Returns whether more is wanted.
    fn give(&mut self, roots: Roots) -> bool {
        if !self.is_closed && !roots.as_slice().is_empty() {
            self.given += roots
                .as_slice()
                .iter()
                .map(|root| root.count)
                .sum::<usize>();
            self.is_closed = watch::for_the_caller(|| (self.take)(roots)).is_break();
        }
        !self.is_closed
    }
}

/// Gives all roots to the outlet. Returns what they lack, besides any that are missing.
fn solve(f: &Poly, options: &Options, outlet: &mut Outlet) -> Result<Shortfall, Error> {
    let (goal, cap) = (options.root_bits().unwrap_or(0), cap_for(f, options));
    let refined = if goal > BITS_IN_SECTORS {
        1.0 / REFINED_BATCHES as f64
    } else {
        0.0
    };
    let discs = admit(f, options, Holding::Part(BORDERS + refined))?;
    let Some(values) = watch::attempt(|| Evaluator::new(f, options)) else {
        return Ok(None);
    };
    let mut stream = Stream::new(&values, options);
    let batch = |found: Found, zeros| Roots::in_order(found.into_roots(zeros), None).of(f);
    let mut rest = stream.run(&mut |found| outlet.give(batch(found, 0)))?;
    if outlet.is_closed {
        return Ok(None);
    }
    let (missing, mut given) = (rest.found.missing() - outlet.given, None);
    if (1..=FEW_ROOTS).contains(&missing) && Precision::DoubleDouble.useful_bits() <= cap {
        given = stream.repeat(&rest)?;
        if let Some(given) = &given {
            let recover = || {
                stream
                    .passes
                    .recover(&mut rest.found, given, missing, &values)
            };
            watch::attempt(recover).transpose()?;
        }
    }
    let is_complete = rest.found.missing() == outlet.given;
    if is_complete {
        refine(&mut rest.found.roots, &values, options, cap)?;
        // A refined disc may have left the real axis.
        let roots = mem::take(&mut rest.found.roots);
        rest.found.add(roots);
    }
    let wide = rest.found.too_wide(goal);

    if (!is_complete || wide > 0) && watch::stop().is_none() {
        let degree = f.degree().unwrap_or(0);
        memory::require(COPIES_TO_COMPLETE * ROOT_BYTES * degree as f64, || {
            format!("holding all roots at degree {degree}, as the hard ones among them require")
        })?;
        if given.is_none() {
            given = stream.repeat(&rest)?;
        }
        if let Some(packed) = given {
            let mut given = rest.found.emptied();
            given
                .roots
                .extend(packed.into_iter().flat_map(|batch| batch.unpack()));
            drop(stream);
            drop((values, discs));
            let (roots, flaw) = complete(f, &given, rest, options)?;
            outlet.give(Roots::in_order(roots, None).of(f));
            return Ok(flaw);
        }
    }
    outlet.give(batch(rest.found, f.zero_roots()));
    Ok(
        (wide > 0)
            .then(|| watch::blame(&format!("{wide} roots miss the goal of {goal} bits"), cap)),
    )
}

/// Discs for the roots that were not `given`, and what they lack.
fn complete(
    f: &Poly,
    given: &Found,
    rest: Rest,
    options: &Options,
) -> Result<(Vec<Root>, Shortfall), Error> {
    let mut found = rest.found;
    found.add(given.roots.clone());
    let unsettled = Some(rest.unsettled).filter(|sectors| !sectors.is_empty());
    let mut all = driver::resume(f, found, |_| unsettled, options)?;
    let flaw = all.cause().zip(all.shortfall().map(String::from));
    let mut shared = shared_counts(all.as_slice(), given.all());
    // The disc of a cluster may hold a root that was given, but not that of a multiple root.
    if (all.as_slice().iter().zip(&shared)).any(|(root, &shared)| (1..root.count).contains(&shared))
    {
        all = all.refine(&options.with_goal(options.root_bits(), true))?;
        shared = shared_counts(all.as_slice(), given.all());
    }
    let new = (all.as_slice().iter().zip(shared)).filter(|&(_, shared)| shared == 0);
    Ok((new.map(|(root, _)| root.clone()).collect(), flaw))
}

/// The two passes in hardware over all rings, a few slices at a time.
struct Stream<'a> {
    values: &'a Evaluator,
    passes: Passes<'a>,
    options: &'a Options,
    f: &'a Poly,
}

/// What a stream holds back.
struct Rest {
    /// The discs on borders, and those that miss the goal. They share no root with any that left.
    found: Found,
    unsettled: Vec<Place>,
    /// Of the discs that left.
    digest: u64,
}

impl<'a> Stream<'a> {
    fn new(values: &'a Evaluator, options: &'a Options) -> Self {
        let profile = values.profile.as_ref().expect("f is not zero");
        Self {
            values,
            passes: Passes::new(profile, options),
            options,
            f: &profile.exact,
        }
    }

    /// Gives the discs in cores that meet the goal to `take`, until that returns false or the call stops.
    fn run(&self, take: &mut dyn FnMut(Found) -> bool) -> Result<Rest, Error> {
        let (f, options) = (self.f, self.options);
        let (goal, cap) = (options.root_bits().unwrap_or(0), cap_for(f, options));
        let batch = match goal {
            ..=BITS_IN_SECTORS => BATCH,
            _ => BATCH.max(f.centre_length() / REFINED_BATCHES / (1 + usize::from(f.is_real()))),
        };
        // Half of the room is for the roots of a wave, and half for its expansions.
        let room = memory::room() / 2.0;
        let _waves = memory::occupy(|| room);
        let most_sectors = (room / BYTES_PER_SECTOR) as usize;
        let slices = division::slices(&self.passes, |splitting, modulus, _| {
            modulus < splitting.coarsest || splitting.bytes(modulus) > room / 3.0
        });
        watch::begin(Stage::Stream, slices.iter().map(|slice| slice.1).sum());

        let mut rest = Found::of(f, options);
        let (mut queue, mut held, mut unsettled) = (Vec::new(), Vec::new(), Vec::new());
        let (mut left, mut digest, mut goes_on) = (&slices[..], 0u64, true);
        while goes_on && !left.is_empty() {
            let (wave, later) = left.split_at(self.wave_length(left, most_sectors));
            left = later;
            let mut outcomes = self.solve(&Vec::from_iter(wave.iter().map(|slice| slice.0)), cap);
            watch::advance(Stage::Stream, wave.iter().map(|slice| slice.1).sum());
            let is_last = left.is_empty() || watch::stop().is_some();
            for (position, outcome) in outcomes.iter_mut().enumerate() {
                queue.append(&mut outcome.core);
                held.append(&mut outcome.border);
                unsettled.append(&mut outcome.unsettled);
                if goes_on && (queue.len() >= batch || (is_last && position + 1 == wave.len())) {
                    if goal > BITS_IN_SECTORS {
                        refine(&mut queue, self.values, options, cap)?;
                    }
                    held.extend(queue.extract_if(.., |root| !root.disc.is_accurate(goal)));
                    if held.len() as f64 > BORDERS * rest.total() as f64 {
                        // Joining them takes as much again.
                        let bytes = 2.0 * ROOT_BYTES * held.len() as f64;
                        memory::require(bytes, || "the roots that a stream holds back".into())?;
                    }
                    digest = queue.iter().fold(digest, mix);
                    let mut found = rest.emptied();
                    found.roots = mem::take(&mut queue);
                    goes_on = take(found);
                }
            }
            goes_on &= !is_last;
        }
        watch::end();
        rest.add(held);
        Ok(Rest {
            found: rest,
            unsettled,
            digest,
        })
    }

    /// Once more, the discs that left in the run that gave `rest`, unless the call stops.
    fn repeat(&self, rest: &Rest) -> Result<Option<Vec<Packed>>, Error> {
        if watch::stop().is_some() {
            return Ok(None);
        }
        let discs = rest.found.total() >> usize::from(self.f.is_real());
        // The run needs as much again for itself.
        memory::require(2.0 * Packed::BYTES * discs as f64, || {
            "holding the roots that were found, as the search for the others requires".into()
        })?;
        let mut given = Vec::new();
        let again = self.run(&mut |found| {
            given.push(Packed::new(&found.roots));
            true
        })?;
        let is_whole = watch::stop().is_none();
        assert!(
            !is_whole || again.digest == rest.digest,
            "the same call gives the same discs"
        );
        Ok(is_whole.then_some(given))
    }

    /// How many of the slices to solve at once. No disc or batch depends on that.
    fn wave_length(&self, slices: &[(Slice, f64)], most_sectors: usize) -> usize {
        let (threads, mut sectors) = (self.options.threads(), 0);
        let fits = |&(count, (slice, _)): &(usize, &(Slice, f64))| {
            let is_wanted = count % threads != 0 || sectors < WAVE.saturating_mul(threads);
            sectors += self.passes.chart.rings[slice.ring].sectors / slice.class.modulus;
            is_wanted && sectors <= most_sectors
        };
        slices.iter().enumerate().take_while(fits).count().max(1)
    }

    fn solve(&self, slices: &[Slice], cap: u64) -> Vec<Outcome> {
        let harvests = self.passes.harvest(slices, cap);
        let tasks = slices.iter().zip(harvests).collect();
        parallel::map_owned(self.options.threads(), tasks, |(&slice, harvest)| {
            self.sort_out(slice, harvest)
        })
    }

    fn sort_out(&self, slice: Slice, harvest: Harvest) -> Outcome {
        let territory = Territory::new(&self.passes.chart.rings, slice, self.f.is_real());
        let mut found = Found::new(0, self.f.is_real());
        found.add(parallel::concat(
            harvest.first.into_iter().chain(harvest.repaired).collect(),
        ));
        let mut border = Vec::new();
        found
            .roots
            .retain(|root| match territory.claim(&root.disc) {
                Claim::Core => true,
                Claim::Border => {
                    border.push(root.clone());
                    false
                }
                Claim::Foreign => false,
            });
        Outcome {
            core: found.roots,
            border,
            unsettled: harvest.unsettled,
        }
    }
}

/// The distinct roots of one slice.
struct Outcome {
    core: Vec<Root>,
    border: Vec<Root>,
    unsettled: Vec<Place>,
}

fn mix(digest: u64, root: &Root) -> u64 {
    digest.rotate_left(7) ^ root.disc.centre.re.mag_lower().mantissa().to_bits()
}
