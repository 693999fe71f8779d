//! Many polynomials of one length, from arrays of doubles to arrays of doubles.

use std::mem;
use std::ops::Range;
use std::sync::Mutex;

use pulp::Simd;

use super::WORKING_BITS;
use super::group::{Group, Job, Tolerance, with_group};
use super::vector::MOST_LANES;
use crate::arith::{parallel, power_of_two};
use crate::poly::check_degree;
use crate::watch::{self, Stage};
use crate::{Error, Options, Poly, Real, find_roots, format};

/// A member costs about `(len + 4)²`, and this much is worth starting a thread.
const WORK_OF_A_TASK: usize = 1 << 16;
/// Above this degree, one member fills the lanes by itself.
const MOST_DEGREE_IN_LANES: usize = 128;
/// Up to this power of two, scaling a disc back leaves its radius a normal double.
const MOST_SHIFT: i64 = 500;

/// The roots of many polynomials with `len` coefficients each, which follow one another in `re` and
/// `im`, constant term first. An empty `im` makes them all real.
///
/// Each member gets what [`find_roots`] promises, rounded as by [`format::to_f64`], or its own
/// error. Its answer depends neither on the other members nor on the number of threads.
///
/// ```
/// // z² - 1 and z² + 4.
/// let re = [-1.0, 0.0, 1.0, 4.0, 0.0, 1.0];
/// let roots = pwpoly::find_roots_batch(&re, &[], 3, &pwpoly::Options::default())?;
/// assert_eq!(roots.member(0)?.re, [-1.0, 1.0]);
/// assert_eq!(roots.member(1)?.im, [-2.0, 2.0]);
/// # Ok::<(), pwpoly::Error>(())
/// ```
pub fn find_roots_batch(
    re: &[f64],
    im: &[f64],
    len: usize,
    options: &Options,
) -> Result<BatchRoots, Error> {
    let batch = Batch::new(re, im, len)?;
    let slots = batch.members() * batch.degree();
    let [mut re, mut im, mut radius] = [(); 3].map(|()| vec![0.0; slots]);
    let mut count = vec![0; slots];
    let slots = Slots {
        re: &mut re,
        im: &mut im,
        radius: &mut radius,
        count: &mut count,
    };
    Ok(BatchRoots {
        flaws: batch.solve(slots, options),
        members: batch.members(),
        degree: batch.degree(),
        re,
        im,
        radius,
        count,
    })
}

/// The answer of [`find_roots_batch`].
#[derive(Debug, Clone)]
pub struct BatchRoots {
    members: usize,
    degree: usize,
    re: Vec<f64>,
    im: Vec<f64>,
    radius: Vec<f64>,
    count: Vec<usize>,
    flaws: Vec<(usize, Flaw)>,
}

/// The discs of one member of a batch, in order. A disc comes once for each root that it holds.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct MemberRoots<'a> {
    /// The real parts of the centres.
    pub re: &'a [f64],
    /// Their imaginary parts.
    pub im: &'a [f64],
    /// The radii.
    pub radius: &'a [f64],
    /// The number of roots in each disc.
    pub count: &'a [usize],
    /// What is missing, if the answer is partial. Every disc is true all the same.
    pub shortfall: Option<&'a str>,
}

impl BatchRoots {
    /// The number of polynomials.
    pub fn members(&self) -> usize {
        self.members
    }

    /// The roots of one polynomial, or why it has no answer.
    pub fn member(&self, index: usize) -> Result<MemberRoots<'_>, Error> {
        if index >= self.members {
            let members = self.members;
            let message = format!("there is no member {index}: the batch has {members}");
            return Err(Error::Argument(message));
        }
        let place = self.flaws.binary_search_by_key(&index, |flaw| flaw.0);
        let shortfall = match place.map(|place| &self.flaws[place].1) {
            Ok(Flaw::Failed(error)) => return Err(error.clone()),
            Ok(Flaw::Partial(shortfall)) => Some(shortfall.as_str()),
            Err(_) => None,
        };
        let start = index * self.degree;
        let filled = self.count[start..][..self.degree].partition_point(|&count| count > 0);
        Ok(MemberRoots {
            re: &self.re[start..][..filled],
            im: &self.im[start..][..filled],
            radius: &self.radius[start..][..filled],
            count: &self.count[start..][..filled],
            shortfall,
        })
    }
}

/// Why a member has no complete answer.
#[derive(Debug, Clone)]
pub enum Flaw {
    Partial(String),
    Failed(Error),
}

/// The places for discs: as many for each member as the degree.
#[derive(Default)]
pub struct Slots<'a> {
    pub re: &'a mut [f64],
    pub im: &'a mut [f64],
    pub radius: &'a mut [f64],
    pub count: &'a mut [usize],
}

impl Slots<'_> {
    /// Splits off the first `length`.
    #[inline]
    fn take(&mut self, length: usize) -> Self {
        const ENOUGH: &str = "each member has its slots";
        Self {
            re: self.re.split_off_mut(..length).expect(ENOUGH),
            im: self.im.split_off_mut(..length).expect(ENOUGH),
            radius: self.radius.split_off_mut(..length).expect(ENOUGH),
            count: self.count.split_off_mut(..length).expect(ENOUGH),
        }
    }

    #[inline]
    fn set(&mut self, index: usize, [re, im, radius]: [f64; 3], count: usize) {
        (self.re[index], self.im[index]) = (re, im);
        (self.radius[index], self.count[index]) = (radius, count);
    }

    fn clear_from(&mut self, start: usize) {
        (start..self.count.len()).for_each(|index| self.set(index, [f64::NAN; 3], 0));
    }
}

/// The coefficients of the members. `im` is empty or as long as `re`.
#[derive(Clone, Copy)]
pub struct Batch<'a> {
    re: &'a [f64],
    im: &'a [f64],
    len: usize,
}

impl<'a> Batch<'a> {
    pub fn new(re: &'a [f64], im: &'a [f64], len: usize) -> Result<Self, Error> {
        let (reals, imaginaries) = (re.len(), im.len());
        let complaint = if len == 0 {
            "len must be at least 1".into()
        } else if reals % len != 0 {
            format!("re has {reals} entries, which is no multiple of {len}")
        } else if imaginaries != 0 && imaginaries != reals {
            format!("re has {reals} entries, but im has {imaginaries}")
        } else {
            return check_degree(len - 1).map(|()| Self { re, im, len });
        };
        Err(Error::Argument(complaint))
    }

    fn members(self) -> usize {
        self.re.len() / self.len
    }

    fn degree(self) -> usize {
        self.len - 1
    }

    /// Writes every slot. Returns the members with a flaw, in order.
    pub fn solve(self, mut slots: Slots, options: &Options) -> Vec<(usize, Flaw)> {
        let takes_lanes = self.degree() <= MOST_DEGREE_IN_LANES && options.selection().is_none();
        let tolerance = super::tolerance(self.degree(), options)
            .filter(|_| takes_lanes && options.root_bits() < Some(WORKING_BITS));
        let share = match tolerance {
            Some(_) => (WORK_OF_A_TASK / (self.len + 4).pow(2)).next_multiple_of(MOST_LANES),
            None => 1,
        };
        let (mut inner, mut threads) = (options.clone(), 1);
        if self.members() > share {
            inner.set_threads(1);
            threads = options.threads();
        }
        let starts = (0..self.members()).step_by(share);
        let share_from = |start: usize| {
            let members = start..self.members().min(start + share);
            let slots = slots.take(members.len() * self.degree());
            (members, Mutex::new(slots))
        };
        let shares: Vec<_> = starts.map(share_from).collect();
        let solve = |(): &mut (), (members, slots): &(Range<usize>, Mutex<Slots>)| {
            let slots = mem::take(&mut *slots.lock().expect("a share is taken once"));
            let task = Task {
                batch: self,
                members: members.clone(),
                slots,
                options: &inner,
                flaws: Vec::new(),
            };
            task.solve(tolerance)
        };
        let flaws = options.run(|| {
            watch::begin(Stage::Members, self.members() as f64);
            Ok(parallel::map(threads, &shares, solve))
        });
        parallel::concat(flaws.expect("each member keeps its own stop or error"))
    }

    /// Some consecutive members.
    #[inline]
    fn part(self, members: Range<usize>) -> Self {
        let range = members.start * self.len..members.end * self.len;
        let im = self.im.get(range.clone()).unwrap_or_default();
        Self {
            re: &self.re[range],
            im,
            ..self
        }
    }

    fn solve_alone(self, index: usize, mut slots: Slots, options: &Options) -> Option<Flaw> {
        let mut fill = || {
            let Self { re, im, .. } = self.part(index..index + 1);
            let roots = find_roots(&Poly::new(exact(re, "re")?, exact(im, "im")?)?, options)?;
            let mut filled = 0;
            for root in roots.as_slice() {
                let disc = format::to_f64(&root.disc)?;
                (filled..filled + root.count).for_each(|slot| slots.set(slot, disc, root.count));
                filled += root.count;
            }
            Ok((filled, roots.shortfall().map(String::from)))
        };
        let (filled, flaw) = match fill() {
            Ok((filled, shortfall)) => (filled, shortfall.map(Flaw::Partial)),
            Err(error) => (0, Some(Flaw::Failed(error))),
        };
        slots.clear_from(filled);
        flaw
    }
}

/// The members that one thread takes at a time.
struct Task<'a, 'b> {
    batch: Batch<'a>,
    members: Range<usize>,
    slots: Slots<'b>,
    options: &'a Options,
    flaws: Vec<(usize, Flaw)>,
}

impl Task<'_, '_> {
    fn solve(mut self, tolerance: Option<Tolerance>) -> Vec<(usize, Flaw)> {
        let (instructions, degree) = (self.options.instructions, self.batch.degree());
        match tolerance {
            _ if watch::must_stop() => {
                let flaw = Flaw::Partial(watch::blame("it was not solved", 0).1);
                self.slots.clear_from(0);
                return self.members.map(|member| (member, flaw.clone())).collect();
            }
            Some(tolerance) => with_group(instructions, degree, (&mut self, tolerance)),
            None => self
                .members
                .clone()
                .for_each(|member| self.finish(member, |_| None)),
        }
        watch::advance(Stage::Members, self.members.len() as f64);
        self.flaws
    }

    /// Fills the next slots by `shortcut`, or else by a call for that member alone.
    #[inline]
    fn finish(&mut self, member: usize, shortcut: impl FnOnce(&mut Slots) -> Option<()>) {
        let mut slots = self.slots.take(self.batch.degree());
        if shortcut(&mut slots).is_none() {
            let flaw = self.batch.solve_alone(member, slots, self.options);
            self.flaws.extend(flaw.map(|flaw| (member, flaw)));
        }
    }

    fn finish_group(
        &mut self,
        members: Range<usize>,
        group: &Group<MOST_LANES>,
        tolerance: Tolerance,
    ) {
        for (place, member) in members.enumerate() {
            self.finish(member, |slots| {
                let shift = group
                    .solved(place)
                    .filter(|shift| shift.abs() <= MOST_SHIFT)?;
                let (factor, mut is_final) = (power_of_two(shift), true);
                for index in 0..slots.count.len() {
                    let disc = group.disc(place, index);
                    is_final &= tolerance.admits(&disc);
                    let parts = [
                        disc.head.re * factor,
                        disc.head.im * factor,
                        disc.reach * factor,
                    ];
                    slots.set(disc.rank, parts, 1);
                }
                is_final.then_some(())
            });
        }
    }
}

impl Job<MOST_LANES> for (&mut Task<'_, '_>, Tolerance) {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S, mut group: Group<MOST_LANES>) {
        let (task, tolerance) = self;
        for start in task.members.clone().step_by(MOST_LANES) {
            let members = start..task.members.end.min(start + MOST_LANES);
            let Batch { re, im, .. } = task.batch.part(members.clone());
            group.set_doubles(re, im);
            group.solve(simd, tolerance);
            task.finish_group(members, &group, tolerance);
        }
    }
}

fn exact(parts: &[f64], name: &str) -> Result<Vec<Real>, Error> {
    let exact = |(power, &x)| {
        Real::from_f64(x).map_err(|error| Error::NotFinite(format!("{name}[{power}]: {error}")))
    };
    parts.iter().enumerate().map(exact).collect()
}
