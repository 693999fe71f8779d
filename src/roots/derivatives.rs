//! Values of a polynomial and its derivatives at a few points close together: through a [`Lens`]
//! where that pays, and otherwise directly.

use std::cell::{Cell, RefCell};
use std::slice;

use super::lens::{Lens, SPACING_BITS};
use super::tower::Tower;
use crate::eval::{Evaluator, exact_points};
use crate::{Complex, Disc, Dyadic, Error, Mag, Options};

/// A new lens is this much finer than was asked, since finer questions follow.
const SPARE_BITS: u64 = 192;

/// The derivatives of a nonzero polynomial. No evaluation has more bits than the cap.
pub struct Derivatives<'a> {
    f: &'a Evaluator,
    tower: RefCell<Tower>,
    lens: RefCell<Option<Lens>>,
    options: &'a Options,
    cap: u64,
    /// The bits that the last accurate value lost to cancellation. The next will lose as many.
    lost: Cell<u64>,
}

impl<'a> Derivatives<'a> {
    pub fn new(f: &'a Evaluator, options: &'a Options, cap: u64) -> Self {
        let exact = f.profile.as_ref().map(|profile| profile.exact.clone());
        Self {
            f,
            tower: RefCell::new(Tower::new(exact.unwrap_or_default(), options)),
            lens: RefCell::new(None),
            options,
            cap,
            lost: Cell::new(0),
        }
    }

    /// Whether values at `z` are known to be cheap.
    pub fn is_magnified(&self, z: &Complex<Dyadic>) -> bool {
        (self.lens.borrow().as_ref()).is_some_and(|lens| lens.covers(z))
    }

    /// Values that are all `settled`, from the last lens or from ever finer ones. There are none if
    /// no lens pays. A lens of so many `bits` is expected to do for order zero.
    fn magnified(
        &self,
        order: usize,
        points: &[Complex<Dyadic>],
        bits: u64,
        settled: impl Fn(usize, &Disc) -> bool,
    ) -> Result<Option<Vec<Disc>>, Error> {
        let (mut lens, centre) = (self.lens.borrow_mut(), &points[0]);
        let offsets = points
            .iter()
            .map(|z| z.re.distance(&centre.re) + z.im.distance(&centre.im));
        let reach = offsets.fold(Mag::ZERO, Mag::max).scale(1);
        let mut bits = bits + order as u64 * SPACING_BITS as u64 + SPARE_BITS;
        loop {
            if let Some(lens) = &mut *lens {
                let is_near =
                    lens.distance(centre) * Mag::from_count(self.f.sizes().len()) < centre.mag();
                match lens.values(order, points)? {
                    Some(discs) if (discs.iter().enumerate()).all(|(i, disc)| settled(i, disc)) => {
                        return Ok(Some(discs));
                    }
                    Some(_) => bits = bits.max(lens.bits + lens.bits / 2),
                    None if is_near => bits = bits.max(lens.bits),
                    None => {}
                }
            }
            match Lens::new(self.f, (centre, reach), bits, self.cap, self.options) {
                Some(finer) if points.iter().all(|z| finer.covers(z)) => *lens = Some(finer),
                _ => return Ok(None),
            }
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

    /// Like [`Evaluator::values_within`], for points of one cluster.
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
            None => self.f.values_within(points, tolerances, self.cap),
        }
    }

    /// A derivative at `z` with a radius of at most about `tolerance`, or what the cap allows.
    pub fn within(&self, order: usize, z: &Complex<Dyadic>, tolerance: Mag) -> Result<Disc, Error> {
        let bits = (self.f).bits_for(z.mag(), tolerance * z.mag().pow(order as i64));
        let settled = |_, disc: &Disc| disc.radius <= tolerance;
        let mut discs = match self.magnified(order, slice::from_ref(z), bits, settled)? {
            Some(discs) => discs,
            None => self.directly(order, |evaluator| {
                let bits = evaluator.bits_for(z.mag(), tolerance).min(self.cap);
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
                self.cap.min(bits + 16 + self.lost.get()),
            );
            let mut discs = evaluator.values(&points, first_bits)?;
            evaluator.sharpen(&points, &mut discs, first_bits, self.cap, settled)?;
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
        if let Some(lens) = self
            .lens
            .borrow_mut()
            .as_mut()
            .filter(|lens| lens.covers(z))
            && let Some(bound) = lens.later_terms(z, count, reach, slack)?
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
