//! Discs for every root in a region, and perhaps for others, by the cheapest route.

use super::local;
use crate::arith::{WideDd, with_standard_environment};
use crate::region::Position;
use crate::roots::passes::BITS_IN_SECTORS;
use crate::roots::{Root, Roots, driver, small};
use crate::{Cause, Error, Options, Poly, Region, watch};

/// What is known before the search.
#[derive(Clone, Copy)]
pub enum Start<'a> {
    Nothing,
    Guesses(&'a [WideDd]),
    /// An earlier answer for the same polynomial.
    Answer(&'a Roots),
}

impl Start<'_> {
    /// All roots, wherever they are. After a stop, at least those that were known.
    pub fn solve_all(self, f: &Poly, options: &Options) -> Result<Roots, Error> {
        watch::attempt(|| self.search(f, options)).unwrap_or_else(|| Ok(self.known(f)))
    }

    /// The answer after a stop, if nothing was added.
    pub fn known(self, f: &Poly) -> Roots {
        let known = match self {
            Self::Answer(roots) => roots.as_slice(),
            _ => &[],
        };
        let degree = f.degree().unwrap_or(0);
        let what = match degree - known.iter().map(|root| root.count).sum::<usize>() {
            0 => "the discs were not refined".into(),
            missing => format!("{missing} of {degree} roots were not isolated"),
        };
        let shortfall = Some(watch::blame(&what, 0));
        with_standard_environment(|| Roots::new(known.to_vec(), shortfall).of(f))
    }

    fn search(self, f: &Poly, options: &Options) -> Result<Roots, Error> {
        if f.degree() > Some(0) {
            watch::checkpoint();
        }
        if !matches!(self, Self::Answer(_))
            && let Some(roots) = small::solve(f, options)
        {
            return roots;
        }
        match self {
            Self::Nothing => driver::solve(f, &[], options),
            Self::Guesses(guesses) => driver::solve_near(f, &[], guesses, options),
            Self::Answer(roots) => driver::solve(f, roots.as_slice(), options),
        }
    }
}

/// Disjoint discs that hold every root in the region, but for those that are `missing`.
pub struct Survey {
    pub roots: Vec<Root>,
    pub missing: usize,
    /// Whether every count is a multiplicity.
    pub is_isolated: bool,
    pub shortfall: Option<(Cause, String)>,
}

impl Survey {
    /// Discs of one distinct root may be left short of the goal, since Newton's method can take those
    /// further one by one. A cluster on the boundary is isolated.
    pub fn new(f: &Poly, start: Start, region: &Region, options: &Options) -> Result<Self, Error> {
        watch::attempt(|| Self::search(f, start, region, options))
            .unwrap_or_else(|| Ok(Self::of(&start.known(f), options)))
    }

    fn search(f: &Poly, start: Start, region: &Region, options: &Options) -> Result<Self, Error> {
        let goal = options.root_bits();
        let mut first = options.clone();
        if !f.is_exact() {
            // Discs for balls cannot be refined one by one, so they get their bits now.
            first.set_bits(goal.unwrap_or(0).max(Options::DEFAULT_BITS))?;
            return Ok(Self::of(&start.solve_all(f, &first)?, &first));
        }
        // Newton's method needs monomials, so another form goes to the goal at once.
        if let Some(bits) = goal.filter(|_| f.form().is_none()) {
            first.set_bits(bits.min(BITS_IN_SECTORS))?;
        }
        let shortcut = match start {
            Start::Answer(roots) if roots.covers(region) => {
                let roots = roots.as_slice();
                (!roots.iter().any(Root::is_cluster)).then(|| roots.to_vec())
            }
            _ => local::search(f, region, &first),
        };
        if let Some(roots) = shortcut {
            return Ok(Self {
                roots,
                missing: 0,
                is_isolated: true,
                shortfall: None,
            });
        }

        let all = start.solve_all(f, &first)?;
        if options.isolates() {
            return Ok(Self::of(&all, &first));
        }
        let (mut needs_bits, mut needs_isolation) = (false, false);
        for root in all.as_slice().iter().filter(|root| root.is_cluster()) {
            let verdicts = region.constraints().iter().map(|constraint| {
                match constraint.curve.locate(&root.disc) {
                    Position::Sign(sign) => Some(constraint.admits(sign)),
                    Position::Near | Position::Unknown => None,
                }
            });
            let verdicts: Vec<_> = verdicts.collect();
            if !verdicts.contains(&Some(false)) {
                needs_bits |= goal.is_some_and(|bits| !root.disc.is_accurate(bits));
                needs_isolation |= verdicts.contains(&None);
            }
        }
        first.set_isolate(needs_isolation);
        let second = match (needs_isolation, needs_bits) {
            (false, false) => return Ok(Self::of(&all, &first)),
            (false, true) => options,
            (true, _) => &first,
        };
        Ok(Self::of(&Start::Answer(&all).solve_all(f, second)?, second))
    }

    fn of(all: &Roots, options: &Options) -> Self {
        Self {
            roots: all.as_slice().to_vec(),
            missing: all.count().undecided(),
            is_isolated: options.isolates() && all.cause().is_none() && all.poly().is_exact(),
            shortfall: all.cause().zip(all.shortfall().map(String::from)),
        }
    }
}
