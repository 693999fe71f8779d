//! Many polynomials of one length, from arrays of doubles to arrays of doubles.

use std::ops::Range;
use std::sync::Mutex;

use crate::arith::{parallel, with_standard_environment};
use crate::poly::check_degree;
use crate::{Error, Options, Poly, Real, find_roots, format};

/// The members times their squared length that are worth a thread.
const WORK_OF_A_TASK: usize = 1 << 15;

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

    #[inline]
    fn member(self, index: usize) -> [&'a [f64]; 2] {
        let range = index * self.len..(index + 1) * self.len;
        let im = self.im.get(range.clone()).unwrap_or_default();
        [&self.re[range], im]
    }

    /// Writes every slot. Returns the members with a flaw, in order.
    pub fn solve(self, mut slots: Slots, options: &Options) -> Vec<(usize, Flaw)> {
        let share = (WORK_OF_A_TASK / self.len / self.len).max(1);
        let task = |start: usize| {
            let members = start..self.members().min(start + share);
            let slots = slots.take(members.len() * self.degree());
            (members, Mutex::new(slots))
        };
        let tasks: Vec<_> = (0..self.members()).step_by(share).map(task).collect();
        let mut inner = options.clone();
        let threads = if tasks.len() > 1 {
            inner.set_threads(1);
            options.threads()
        } else {
            1
        };
        parallel::concat(with_standard_environment(|| {
            parallel::map(threads, &tasks, |(), (members, slots)| {
                let mut slots = slots.lock().expect("a task runs once");
                self.solve_each(members.clone(), &mut slots, &inner)
            })
        }))
    }

    fn solve_each(
        self,
        members: Range<usize>,
        slots: &mut Slots,
        options: &Options,
    ) -> Vec<(usize, Flaw)> {
        let flaw = |index| {
            Some((
                index,
                self.solve_alone(index, slots.take(self.degree()), options)?,
            ))
        };
        members.filter_map(flaw).collect()
    }

    fn solve_alone(self, index: usize, mut slots: Slots, options: &Options) -> Option<Flaw> {
        let mut fill = || {
            let [re, im] = self.member(index);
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

fn exact(parts: &[f64], name: &str) -> Result<Vec<Real>, Error> {
    let exact = |(power, &x)| {
        Real::from_f64(x).map_err(|error| Error::NotFinite(format!("{name}[{power}]: {error}")))
    };
    parts.iter().enumerate().map(exact).collect()
}
