//! `f(z) = z^zeros g(z^order)`. See "Substitutions" in `docs/hard-input.md`.

use std::f64::consts::TAU;

use super::{Root, Substitution, precision_for};
use crate::arith::{Arithmetic, InstructionSet, Rounded, Wide, WideDd, compound, with_arithmetic};
use crate::{Complex, Disc, Error, Mag, Poly, watch};

/// Newton's method doubles the bits, so this is ample for any precision.
const NEWTON_STEPS: usize = 40;

pub struct Power {
    g: Poly,
    zeros: usize,
    order: usize,
    instructions: InstructionSet,
}

/// The highest `order` that the monomials of `f` allow, or 0 if there is only one.
pub fn order_of(f: &Poly) -> usize {
    let (zeros, mut order) = (f.zero_roots(), 0);
    let mut powers = (zeros..f.centre_length()).filter(|&power| f.has_term(power));
    while let Some(power) = powers.next().filter(|_| order != 1) {
        order = gcd(power - zeros, order);
    }
    order
}

impl Power {
    /// With the highest order, if `f` is exact and that is above 1.
    pub fn of(f: &Poly, instructions: InstructionSet) -> Result<Option<Self>, Error> {
        let (zeros, order) = (f.zero_roots(), order_of(f));
        if order < 2 || !f.is_exact() {
            return Ok(None);
        }
        let coeffs = (zeros..f.centre_length())
            .step_by(order)
            .map(|power| f.coeff(power));
        let (re, im) = coeffs
            .map(|z| (z.re.into_owned(), z.im.into_owned()))
            .unzip();
        Ok(Some(Self {
            g: Poly::new(re, im)?,
            zeros,
            order,
            instructions,
        }))
    }

    /// Discs around the `order`-th roots of all points of `source`.
    #[inline(always)]
    fn push_roots<A: Arithmetic>(&self, ar: A, source: &Root, images: &mut Vec<Root>) {
        let (order, centre) = (self.order, ar.wide_from_dyadic(&source.disc.centre));
        let one = Rounded::exact(ar.real(1.0));
        let turn = match order {
            2 => ar.real(-1.0),
            _ => polish(
                ar,
                &one.value,
                order,
                polar(ar, Mag::ONE, TAU / order as f64),
            ),
        };
        let Complex { re, im } = centre.mantissa();
        let start = polar(
            ar,
            centre.mag().root(order as i64),
            im.atan2(re) / order as f64,
        );
        let mut z = polish(ar, &centre, order, start);
        for _ in 0..order {
            watch::spend(256);
            // The roots of g in the source are z^order (1 + θ), with |θ| at most `share`.
            let power = Rounded::exact(z.clone()).power_times(order, &one);
            let rounding = z.unit() * (power.value.mag() + centre.mag().scale(2));
            let miss = power.value.add(&centre.neg()).mag() + rounding + power.error();
            let share =
                (miss + source.disc.radius) / power.value.mag_lower().sub_lower(power.error());
            let radius = z.mag() * (compound(share) / Mag::from_count(order) + z.unit());
            images.push(Root {
                disc: Disc::around(z.to_dyadic(0), radius),
                count: source.count,
            });
            z = z.mul(&turn);
        }
    }
}

impl Substitution for Power {
    fn poly(&self) -> &Poly {
        &self.g
    }

    fn bits_for(&self, goal: u64) -> u64 {
        (goal + 1).saturating_sub(self.order.ilog2().into()).max(8)
    }

    fn guesses(&self, guesses: &[WideDd]) -> Vec<WideDd> {
        // One wedge has a guess for each root of g. Its sides avoid the lines of symmetry.
        let wedge = -0.31 * TAU / self.order as f64..0.69 * TAU / self.order as f64;
        let angle = |z: &WideDd| z.mantissa().im.atan2(z.mantissa().re);
        let one = Rounded::exact(WideDd::real(1.0));
        let fits = |z: &&WideDd| z.exponent().abs() < Mag::MAX_EXPONENT / 4 / self.order as i64;
        (guesses.iter().filter(fits))
            .filter(|z| wedge.contains(&angle(z)) || wedge.contains(&(angle(z) + TAU)))
            .map(|&z| Rounded::exact(z).power_times(self.order, &one).value)
            .collect()
    }

    fn map_back(&self, root: &Root, goal: u64, images: &mut Vec<Root>) {
        // The root gains these bits, and the products of turns lose them.
        let bits = u64::from(self.order.ilog2()) + 1;
        let precision = precision_for(&root.disc, goal + bits, |own| own + 2 * bits);
        with_arithmetic!(precision, self.instructions, |ar| ar.vectorize(
            #[inline(always)]
            || self.push_roots(ar, root, images)
        ));
    }

    fn tidy(&self, images: &mut Vec<Root>) {
        images.extend((self.zeros > 0).then_some(Root {
            disc: Disc::ZERO,
            count: self.zeros,
        }));
    }
}

#[inline(always)]
fn polar<A: Arithmetic>(ar: A, modulus: Mag, angle: f64) -> A::Wide {
    let (sin, cos) = angle.sin_cos();
    ar.wide(
        Complex::new(cos, sin).times(modulus.mantissa()),
        modulus.exponent(),
    )
}

/// Newton's method on `z^order = w`. It only guesses.
#[inline(always)]
fn polish<A: Arithmetic>(ar: A, w: &A::Wide, order: usize, mut z: A::Wide) -> A::Wide {
    let (one, inverse) = (Rounded::exact(ar.real(1.0)), ar.real(order as f64).recip());
    for _ in 0..NEWTON_STEPS {
        let power = Rounded::exact(z.clone()).power_times(order, &one).value;
        let excess = w.mul(&power.recip()).add(&one.value.neg());
        z = z.add(&z.mul(&excess).mul(&inverse));
        if excess.mag() * excess.mag() <= z.unit() {
            break;
        }
    }
    z
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}
