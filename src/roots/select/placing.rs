//! Decides for each disc whether its roots are in a region. See "Selection" in `docs/bounds.md`.

use std::cell::OnceCell;
use std::cmp::Ordering;

use super::mirror::Mirror;
use super::tighten::Tightener;
use crate::poly::DecimalPoly;
use crate::region::{Constraint, Position};
use crate::roots::Root;
use crate::roots::rational::simplest_point;
use crate::{Error, Options, Poly, Real, Region, watch};

/// A root near the boundary is refined to this many bits, plus twice the length of the longest
/// number in the problem, of which at most `MAX_LENGTH` bits count.
const BOUNDARY_BITS: u64 = 256;
const MAX_LENGTH: u64 = 2048;
/// Where a mirror shows that refinement will decide, the discs in doubt may share this many bits.
const SHARED_BITS: u64 = 1 << 16;
/// If more than one root in so many is in doubt, exact algebra costs less than refining them.
const MANY_DOUBTS: usize = 256;

/// The discs that are not outside the region.
pub struct Placed {
    pub inside: Vec<Root>,
    pub undecided: Vec<Root>,
    /// Whether the precision cap cut short the work on an undecided disc.
    pub is_capped: bool,
}

/// A disc, and the constraints that it is not yet known to meet.
struct Doubt {
    root: Root,
    open: Vec<usize>,
    is_outside: bool,
    /// Whether the disc holds one distinct root.
    is_single: bool,
    /// Whether it has reached every accuracy that was asked of it.
    can_shrink: bool,
}

impl Doubt {
    /// Closes the constraints on which `holds` has a verdict.
    fn settle(&mut self, mut holds: impl FnMut(usize, &Root) -> Option<bool>) {
        self.open.retain(|&index| {
            let verdict = (!self.is_outside)
                .then(|| holds(index, &self.root))
                .flatten();
            self.is_outside |= verdict == Some(false);
            verdict.is_none()
        });
    }
}

pub struct Placing<'a> {
    f: &'a Poly,
    constraints: &'a [Constraint],
    options: &'a Options,
    is_isolated: bool,
    tightener: Tightener<'a>,
    /// For each constraint, made when first needed.
    mirrors: Vec<OnceCell<Option<Mirror>>>,
    decimals: OnceCell<Option<DecimalPoly>>,
    inside: Vec<Root>,
    doubts: Vec<Doubt>,
}

impl<'a> Placing<'a> {
    /// If the discs are `isolated`, each count is a multiplicity.
    pub fn new(f: &'a Poly, region: &'a Region, options: &'a Options, is_isolated: bool) -> Self {
        let constraints = region.constraints();
        Self {
            f,
            constraints,
            options,
            is_isolated,
            tightener: Tightener::new(f, options),
            mirrors: constraints.iter().map(|_| OnceCell::new()).collect(),
            decimals: OnceCell::new(),
            inside: Vec::new(),
            doubts: Vec::new(),
        }
    }

    /// Drops the discs that are outside, and takes the others to the goal.
    pub fn place(mut self, roots: &[Root]) -> Result<Placed, Error> {
        self.take_in(roots);
        if self.f.is_exact() {
            self.resolve_doubts()?;
            if let Some(goal) = self.options.root_bits() {
                let undecided = self.doubts.iter_mut().map(|doubt| &mut doubt.root);
                let all = self.inside.iter_mut().chain(undecided);
                let single = all.filter(|root| self.is_isolated || root.count == 1);
                self.tightener.tighten(single.collect(), goal)?;
            }
            if self.constraints.iter().any(Constraint::is_real_axis) {
                self.tightener
                    .centre_on_axis(self.inside.iter_mut().collect())?;
            }
        }
        Ok(self.into_placed())
    }

    /// Like [`Placing::place`], with no work on the polynomial.
    pub fn place_as_they_are(mut self, roots: &[Root]) -> Placed {
        self.take_in(roots);
        self.into_placed()
    }

    fn take_in(&mut self, roots: &[Root]) {
        for root in roots {
            let mut doubt = Doubt {
                is_single: self.is_isolated || !root.is_cluster(),
                root: root.clone(),
                open: (0..self.constraints.len()).collect(),
                is_outside: false,
                can_shrink: true,
            };
            self.by_geometry(&mut doubt);
            self.file(doubt);
        }
    }

    fn into_placed(self) -> Placed {
        Placed {
            is_capped: self.doubts.iter().any(|doubt| !doubt.can_shrink),
            inside: self.inside,
            undecided: self.doubts.into_iter().map(|doubt| doubt.root).collect(),
        }
    }

    fn file(&mut self, doubt: Doubt) {
        match (doubt.is_outside, doubt.open.is_empty()) {
            (true, _) => {}
            (false, true) => self.inside.push(doubt.root),
            (false, false) => self.doubts.push(doubt),
        }
    }

    fn revisit(&mut self, mut judge: impl FnMut(&Self, &mut Doubt)) {
        for mut doubt in std::mem::take(&mut self.doubts) {
            watch::checkpoint();
            judge(self, &mut doubt);
            self.file(doubt);
        }
    }

    /// Alternates exact tests with refinement to twice the bits.
    fn resolve_doubts(&mut self) -> Result<(), Error> {
        // The tests read monomials, so a form that is too long to expand keeps its doubts.
        if self.doubts.is_empty() || self.f.to_monomial().is_err() {
            return Ok(());
        }
        let (mut bits, effort) = (Options::DEFAULT_BITS, OnceCell::new());
        let mut uses_mirrors = self.doubts.len() * MANY_DOUBTS > self.f.degree().unwrap_or(0);
        loop {
            if uses_mirrors {
                self.by_mirrors(bits)?;
            }
            self.revisit(Self::by_exact_root);
            if self.doubts.is_empty() {
                return Ok(());
            }
            let effort = *effort.get_or_init(|| self.effort());
            let target = if bits < effort {
                effort.min(2 * bits)
            } else {
                2 * bits
            };
            // With a mirror, some precision is sure to decide. Whether a root is real must be known.
            let has_share = target * self.doubts.len() as u64 <= SHARED_BITS;
            let is_sure = |&index: &usize| {
                matches!(self.mirrors[index].get(), Some(Some(_)))
                    && (has_share || self.constraints[index].is_thin())
            };
            let goes_on = |doubt: &&mut Doubt| {
                doubt.is_single
                    && doubt.can_shrink
                    && (bits < effort || doubt.open.iter().any(is_sure))
            };
            let mut moving: Vec<&mut Doubt> = self.doubts.iter_mut().filter(goes_on).collect();
            if moving.is_empty() && uses_mirrors {
                return Ok(());
            }
            let roots = moving.iter_mut().map(|doubt| &mut doubt.root);
            self.tightener.tighten(roots.collect(), target)?;
            for doubt in moving {
                doubt.can_shrink =
                    doubt.root.disc.is_accurate(target) && target < Options::MAX_BITS;
            }
            self.revisit(Self::by_geometry);
            (bits, uses_mirrors) = (target, true);
        }
    }

    /// The accuracy at which a root is left undecided.
    fn effort(&self) -> u64 {
        let curves = self.constraints.iter().map(|constraint| &constraint.curve);
        let of_region = curves.flat_map(|curve| [&curve.point.re, &curve.point.im, &curve.size]);
        let terms = (0..self.f.centre_length()).map(|power| self.f.coeff(power));
        let of_terms = terms.map(|term| term.re.length().max(term.im.length()));
        let lengths = of_region.map(Real::length).chain(of_terms);
        let length = lengths.max().unwrap_or(0).min(MAX_LENGTH);
        (BOUNDARY_BITS + 2 * length).max(self.options.root_bits().unwrap_or(0))
    }

    fn by_geometry(&self, doubt: &mut Doubt) {
        let disc = &doubt.root.disc;
        // The mirror image of a lone root of a real polynomial would be a second one in the disc.
        let is_real = disc.centre.im.is_zero()
            && (disc.radius.is_zero()
                || (doubt.is_single && self.f.is_real() && self.f.is_exact()));
        doubt.settle(|index, root| {
            let constraint = &self.constraints[index];
            let on_axis = is_real.then(|| constraint.curve.sign_on_real_axis());
            let sign = on_axis
                .flatten()
                .or_else(|| match constraint.curve.locate(&root.disc) {
                    Position::Sign(sign) => Some(sign),
                    Position::Near | Position::Unknown => None,
                });
            Some(constraint.admits(sign?))
        });
    }

    /// Tries the simplest point of a disc as its root, if that point is on the boundary.
    fn by_exact_root(&self, doubt: &mut Doubt) {
        let disc = &doubt.root.disc;
        let Some(point) = doubt.is_single.then(|| simplest_point(disc)).flatten() else {
            return;
        };
        let sign = |index: usize| self.constraints[index].curve.sign_at(&point);
        let is_root = || {
            let decimals = self.decimals.get_or_init(|| DecimalPoly::new(self.f));
            decimals.as_ref().is_some_and(|f| f.vanishes_at(&point))
        };
        let is_on_boundary = |&index: &usize| sign(index) == Some(Ordering::Equal);
        if disc.radius.is_zero() || (doubt.open.iter().any(is_on_boundary) && is_root()) {
            doubt.settle(|index, _| Some(self.constraints[index].admits(sign(index)?)));
        }
    }

    fn by_mirrors(&mut self, bits: u64) -> Result<(), Error> {
        for (index, constraint) in self.constraints.iter().enumerate() {
            let is_open = |doubt: &&mut Doubt| {
                doubt.is_single && !doubt.root.disc.radius.is_zero() && doubt.open.contains(&index)
            };
            let open: Vec<&mut Doubt> = self.doubts.iter_mut().filter(is_open).collect();
            if open.is_empty() {
                continue;
            }
            let mirror = self.mirrors[index].get_or_init(|| Mirror::new(self.f, &constraint.curve));
            let Some(mirror) = mirror else {
                continue;
            };
            let discs: Vec<_> = open.iter().map(|doubt| &doubt.root.disc).collect();
            let on_curve = mirror.holds(&constraint.curve, &discs, bits, self.options)?;
            for (doubt, on_curve) in open.into_iter().zip(on_curve) {
                let verdict = on_curve.filter(|&on| on || constraint.is_thin());
                doubt.settle(|other, _| verdict.filter(|_| other == index));
            }
            self.revisit(|_, _| {});
        }
        Ok(())
    }
}
