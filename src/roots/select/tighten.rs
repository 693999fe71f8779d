//! Shrinks chosen discs, and leaves the other roots alone.

use std::cell::OnceCell;
use std::convert::identity;

use crate::eval::Evaluator;
use crate::poly::square_free_factors;
use crate::roots::Root;
use crate::roots::merge::{in_upper_half, nested_in};
use crate::roots::newton::{Guess, Newton};
use crate::{Disc, Dyadic, Error, Options, Poly};

pub struct Tightener<'a> {
    f: &'a Poly,
    options: &'a Options,
    factors: OnceCell<Vec<(Poly, usize)>>,
}

impl<'a> Tightener<'a> {
    pub fn new(f: &'a Poly, options: &'a Options) -> Self {
        Self {
            f,
            options,
            factors: OnceCell::new(),
        }
    }

    /// Takes discs to `bits`, or as far as the cap allows. Each count must be a multiplicity.
    pub fn tighten(&self, mut roots: Vec<&mut Root>, bits: u64) -> Result<(), Error> {
        roots.retain(|root| !root.disc.is_accurate(bits));
        self.replace(
            roots,
            bits,
            if self.f.is_real() {
                in_upper_half
            } else {
                identity
            },
        )
    }

    /// Centres the discs of real roots on the axis. They shrink, so as to keep their clearance.
    pub fn centre_on_axis(&self, mut roots: Vec<&mut Root>) -> Result<(), Error> {
        roots.retain(|root| !root.disc.centre.im.is_zero());
        let bits = roots.iter().map(|root| root.disc.bits() + 1).max();
        self.replace(roots, bits.unwrap_or(0), |mut disc| {
            if disc.centre.im.mag() <= disc.radius {
                disc.centre.im = Dyadic::ZERO;
            }
            disc
        })
    }

    /// Each new disc goes through `adjust`, and is taken if it then nests in the old one.
    fn replace(
        &self,
        mut roots: Vec<&mut Root>,
        bits: u64,
        adjust: fn(Disc) -> Disc,
    ) -> Result<(), Error> {
        roots.sort_by_key(|root| root.count);
        for roots in roots.chunk_by_mut(|a, b| a.count == b.count) {
            if let Some(factor) = self.factor(roots[0].count) {
                self.by_newton(&factor, roots, bits, adjust)?;
            }
        }
        Ok(())
    }

    /// A divisor of `f` of which the roots of this multiplicity are simple roots.
    fn factor(&self, multiplicity: usize) -> Option<Poly> {
        let f = self.f.to_monomial().ok()?;
        if multiplicity == 1 {
            return Some(f);
        }
        let factors = (self.factors).get_or_init(|| square_free_factors(&f).unwrap_or_default());
        let factor = factors.iter().find(|(_, count)| *count == multiplicity);
        factor.map(|(factor, _)| factor.clone())
    }

    fn by_newton(
        &self,
        factor: &Poly,
        roots: &mut [&mut Root],
        bits: u64,
        adjust: fn(Disc) -> Disc,
    ) -> Result<(), Error> {
        // Mirror images are refined once, so that they stay so.
        let is_image = |disc: &Disc| self.f.is_real() && disc.centre.im.sign().is_lt();
        let mirrored_like = |model: &Disc, disc: Disc| {
            if is_image(model) {
                disc.conjugate()
            } else {
                disc
            }
        };
        let old: Vec<Disc> = roots
            .iter()
            .map(|root| mirrored_like(&root.disc, root.disc.clone()))
            .collect();
        let mut distinct: Vec<&Disc> = old.iter().collect();
        distinct.sort_by_key(|disc| (&disc.centre.re, &disc.centre.im));
        distinct.dedup();

        let goal = self.options.root_bits().unwrap_or(0);
        let cap = self.options.root_cap(goal, self.f.degree().unwrap_or(0));
        let evaluator = Evaluator::new(factor, self.options);
        let guesses = distinct.into_iter().map(Guess::from).collect();
        // Two more bits make the new disc small enough to nest in the old one.
        let new = Newton::new(factor, &evaluator, self.options, cap)?.refine(guesses, bits + 2)?;
        let new = new.into_iter().map(adjust).collect();

        for (root, disc) in roots.iter_mut().zip(nested_in(old, new)) {
            if let Some(disc) = disc {
                root.disc = mirrored_like(&root.disc, disc);
            }
        }
        Ok(())
    }
}
