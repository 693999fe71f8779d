//! Values of a polynomial and its derivatives at a few points close together: through a [`Lens`]
//! where that pays, and otherwise directly.

use std::cell::{Cell, RefCell, RefMut};
use std::slice;

use super::lens::{Lens, SPACING_BITS};
use super::tower::Tower;
use crate::eval::{Evaluator, Sampler, exact_points};
use crate::{Complex, Disc, Dyadic, Error, Mag, Options, Poly};

/// A new lens is this much finer than was asked, since finer questions follow.
const SPARE_BITS: u64 = 192;
/// So many lenses are kept.
const MOST_LENSES: usize = 16;

/// The derivatives of a nonzero polynomial. No evaluation has more bits than the cap.
pub struct Derivatives<'a> {
    f: &'a Evaluator,
    tower: RefCell<Tower>,
    pub sampler: Sampler<'a>,
    /// The last few, from the oldest. For a real polynomial, they also serve their mirror images.
    lenses: RefCell<Vec<Lens>>,
    /// Whether the last attempt at a lens failed. Those that are kept are then too coarse.
    has_outgrown_lenses: Cell<bool>,
    is_real: bool,
    options: &'a Options,
    /// The bits that the last accurate value lost to cancellation. The next will lose as many.
    lost: Cell<u64>,
}

impl<'a> Derivatives<'a> {
    pub fn new(f: &'a Evaluator, options: &'a Options, cap: u64) -> Self {
        let exact = f.profile.as_ref().map(|profile| profile.exact.clone());
        let is_real = exact.as_ref().is_some_and(Poly::is_real);
        Self {
            f,
            tower: RefCell::new(Tower::new(exact.unwrap_or_default(), options)),
            sampler: Sampler::new(f, cap),
            lenses: RefCell::default(),
            has_outgrown_lenses: Cell::new(false),
            is_real,
            options,
            lost: Cell::new(0),
        }
    }

    /// Whether values at `z` come from those at its mirror image.
    fn is_mirrored(&self, z: &Complex<Dyadic>) -> bool {
        self.is_real && z.im.sign().is_lt()
    }

    /// The finest lens that covers all of `points`.
    fn lens_over(&self, points: &[Complex<Dyadic>]) -> Option<RefMut<'_, Lens>> {
        RefMut::filter_map(self.lenses.borrow_mut(), |lenses| {
            let covers = |lens: &&mut Lens| points.iter().all(|z| lens.covers(z));
            lenses
                .iter_mut()
                .filter(covers)
                .max_by_key(|lens| lens.bits)
        })
        .ok()
    }

    /// The same for `z` or, if that is how its values are had, for its mirror image.
    fn lens_at(&self, z: &Complex<Dyadic>) -> Option<(RefMut<'_, Lens>, Complex<Dyadic>)> {
        let z = mirror_if(self.is_mirrored(z), z);
        Some((self.lens_over(slice::from_ref(&z))?, z))
    }

    /// Whether values at `z` are known to be cheap.
    pub fn is_magnified(&self, z: &Complex<Dyadic>) -> bool {
        !self.has_outgrown_lenses.get() && self.lens_at(z).is_some()
    }

    /// Values that are all `settled`, from a kept lens or from ever finer ones. There are none if
    /// no lens pays. A lens of so many `bits` is expected to do for order zero.
    fn magnified(
        &self,
        order: usize,
        points: &[Complex<Dyadic>],
        bits: u64,
        settled: impl Fn(usize, &Disc) -> bool,
    ) -> Result<Option<Vec<Disc>>, Error> {
        let is_mirrored = self.is_mirrored(&points[0]);
        let points: Vec<_> = points.iter().map(|z| mirror_if(is_mirrored, z)).collect();
        let centre = &points[0];
        let offset = |z: &Complex<Dyadic>| z.re.distance(&centre.re) + z.im.distance(&centre.im);
        let reach = points.iter().map(offset).fold(Mag::ZERO, Mag::max);
        let mut bits = bits + order as u64 * SPACING_BITS as u64 + SPARE_BITS;
        loop {
            if let Some(mut lens) = self.lens_over(&points) {
                let mut discs = lens.values(order, &points)?;
                if (discs.iter().enumerate()).all(|(i, disc)| settled(i, disc)) {
                    discs
                        .iter_mut()
                        .for_each(|disc| disc.centre = mirror_if(is_mirrored, &disc.centre));
                    return Ok(Some(discs));
                }
                bits = bits.max(lens.bits + lens.bits / 2);
            }
            let finer = Lens::new(&self.sampler, (centre, reach), bits, self.options);
            let finer = finer.filter(|lens| points.iter().all(|z| lens.covers(z)));
            self.has_outgrown_lenses.set(finer.is_none());
            let Some(finer) = finer else {
                return Ok(None);
            };
            let mut lenses = self.lenses.borrow_mut();
            if lenses.len() == MOST_LENSES {
                lenses.remove(0);
            }
            lenses.push(finer);
        }
    }

    fn directly<T>(
        &self,
        order: usize,
        work: impl FnOnce(&Evaluator) -> Result<T, Error>,
    ) -> Result<T, Error> {
        match order {
            0 => work(self.f),
            _ => work(self.tower.borrow_mut().derivative(order)?),
        }
    }

    /// Like [`Sampler::values_within`], for points of one cluster.
    pub fn values_within(
        &self,
        points: &[Complex<Dyadic>],
        tolerances: &[Mag],
    ) -> Result<Vec<Disc>, Error> {
        let Some(&finest) = tolerances.iter().min() else {
            return Ok(Vec::new());
        };
        let bits = self.f.bits_for(points[0].mag(), finest);
        let settled = |i: usize, disc: &Disc| disc.radius <= tolerances[i] || disc.is_accurate(70);
        match self.magnified(0, points, bits, settled)? {
            Some(discs) => Ok(discs),
            None => self.sampler.values_within(points, tolerances),
        }
    }

    /// A derivative at `z` with a radius of at most about `tolerance`, or what the cap allows.
    pub fn within(&self, order: usize, z: &Complex<Dyadic>, tolerance: Mag) -> Result<Disc, Error> {
        let bits = (self.f).bits_for(z.mag(), tolerance * z.mag().pow(order as i64));
        let settled = |_, disc: &Disc| disc.radius <= tolerance;
        let mut discs = match self.magnified(order, slice::from_ref(z), bits, settled)? {
            Some(discs) => discs,
            None => self.directly(order, |evaluator| {
                let bits = evaluator.bits_for(z.mag(), tolerance).min(self.sampler.cap);
                evaluator.values(&exact_points([z])?, bits)
            })?,
        };
        Ok(discs.remove(0))
    }

    /// A derivative at `z` with `bits` of its own, if the cap allows it.
    pub fn accurate(
        &self,
        order: usize,
        z: &Complex<Dyadic>,
        bits: u64,
    ) -> Result<Option<Disc>, Error> {
        let settled = |_, disc: &Disc| disc.is_accurate(bits);
        if let Some(mut discs) = self.magnified(order, slice::from_ref(z), bits, settled)? {
            return Ok(discs.pop());
        }
        self.directly(order, |evaluator| {
            let (points, first_bits) = (
                exact_points([z])?,
                self.sampler.cap.min(bits + 16 + self.lost.get()),
            );
            let mut discs = evaluator.values(&points, first_bits)?;
            evaluator.sharpen(&points, &mut discs, first_bits, self.sampler.cap, settled)?;
            let disc = discs.pop().filter(|disc| disc.is_accurate(bits));
            if let Some(disc) = &disc {
                self.lost.set(evaluator.bits_for(z.mag(), disc.modulus()));
            }
            Ok(disc)
        })
    }

    /// A bound `C`, such that the Taylor terms at `z` after order `count` add up to at most
    /// `C r^(count+1)` for each `r ≤ reach`. So much `slack` in it does not matter.
    pub fn later_terms(
        &self,
        z: &Complex<Dyadic>,
        count: usize,
        reach: Mag,
        slack: Mag,
    ) -> Result<Mag, Error> {
        if let Some((mut lens, z)) = self.lens_at(z)
            && let Some(bound) = lens.later_terms(&z, count, reach, slack)?
        {
            return Ok(bound);
        }
        // By Lagrange, f̃⁽ᵏ⁺¹⁾(|z| + reach) / (k + 1)! is one. Its terms have binomial coefficients.
        let (order, mut binomial) = (count + 1, Mag::ONE);
        let term = |(power, &size): (usize, &Mag)| {
            let term = size * binomial;
            binomial = binomial * Mag::from_count(power + 1) / Mag::from_count(power + 1 - order);
            term
        };
        let terms: Vec<Mag> = (self.f.sizes().iter().enumerate().skip(order))
            .map(term)
            .collect();
        Ok(Mag::horner(&terms, z.mag() + reach))
    }
}

fn mirror_if(mirrored: bool, z: &Complex<Dyadic>) -> Complex<Dyadic> {
    let Complex { re, im } = z.clone();
    Complex::new(re, if mirrored { -im } else { im })
}
