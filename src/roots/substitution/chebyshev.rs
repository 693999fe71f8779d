//! A Chebyshev series on the unit circle. With `x = (z + 1/z) / 2`, `T_k(x)` is `(z^k + z^-k) / 2`,
//! so a series of degree `n` is `g(z) / 2z^n` for a `g` with the same coefficients, each twice. It is
//! as well-conditioned as the series. See "Substitutions" in `docs/hard-input.md`.

use std::cell::OnceCell;

use rug::Rational;

use super::{Root, Substitution, precision_for};
use crate::arith::{Arithmetic, InstructionSet, Rounded, Wide, WideDd, with_arithmetic};
use crate::roots::merge::remove_repeats;
use crate::{Complex, Disc, Error, Poly, Real};

/// Near zero, `x` has fewer bits of its own than `z`. These serve all but one root in hundreds.
const SPARE_BITS: u64 = 8;

pub struct Joukowski<'a> {
    series: &'a Poly,
    g: Poly,
    /// The multiplicity of the root at zero, once a disc has made it matter.
    zeros: OnceCell<usize>,
    instructions: InstructionSet,
}

impl<'a> Joukowski<'a> {
    pub fn new(series: &'a Poly, instructions: InstructionSet) -> Result<Self, Error> {
        let degree = series.centre_length() - 1;
        let coeff = |power: usize| {
            let Complex { re, im } = series.coeff(power.abs_diff(degree));
            let factor = if power == degree { 2 } else { 1 };
            Ok((re.times(factor)?, im.times(factor)?))
        };
        let (re, im) = (0..=2 * degree).map(coeff).collect::<Result<_, Error>>()?;
        Ok(Self {
            series,
            g: Poly::new(re, im)?,
            zeros: OnceCell::new(),
            instructions,
        })
    }

    /// At most the multiplicity of the root at zero, and all of it unless exponents are huge.
    fn zeros(&self) -> usize {
        let order = |part: fn(Complex<&Real>) -> &Real| {
            let coeffs = (0..self.series.centre_length())
                .map(|k| part(self.series.coeff(k).as_deref()).to_rational());
            coeffs.collect::<Result<_, _>>().map_or(0, order_at_zero)
        };
        *self
            .zeros
            .get_or_init(|| order(|z| z.re).min(order(|z| z.im)))
    }
}

impl Substitution for Joukowski<'_> {
    fn poly(&self) -> &Poly {
        &self.g
    }

    fn bits_for(&self, goal: u64) -> u64 {
        goal + SPARE_BITS
    }

    /// On the circle few roots are left to a search, so guesses would save nothing.
    fn guesses(&self, _: &[WideDd]) -> Vec<WideDd> {
        Vec::new()
    }

    fn map_back(&self, root: &Root, goal: u64, images: &mut Vec<Root>) {
        // Near ±1 the map squares distances.
        let precision = precision_for(&root.disc, goal + SPARE_BITS, |own| 2 * own);
        let image = with_arithmetic!(precision, self.instructions, |ar| ar.vectorize(
            #[inline(always)]
            || image(ar, root)
        ));
        if image.disc.excludes_zero() || self.zeros() == 0 {
            images.push(image);
        }
    }

    fn tidy(&self, images: &mut Vec<Root>) {
        // Both z and 1/z gave a disc.
        remove_repeats(images, 1, &|root| root.count);
        let zeros = self.zeros.get().filter(|&&count| count > 0);
        images.extend(zeros.map(|&count| Root {
            disc: Disc::ZERO,
            count,
        }));
    }
}

/// A disc around the image of `source`, and the least number of roots that this holds.
#[inline(always)]
fn image<A: Arithmetic>(ar: A, source: &Root) -> Root {
    let c = ar.wide_from_dyadic(&source.disc.centre);
    let (unit, least) = (c.unit(), c.mag_lower());
    let radius = source.disc.radius + unit.scale(1) * c.mag();
    let inverse = Rounded::recip_of(&c);
    let rounding = inverse.error() + unit * (c.mag() + inverse.value.mag());
    let (sum, difference) = (c.add(&inverse.value), c.add(&inverse.value.neg()));

    // Twice the image of z is c + 1/c + (z - c)(z - 1/c)/z.
    let stretch = (difference.mag() + rounding + radius) / least.sub_lower(radius);
    let error = radius * stretch + rounding + unit * sum.mag();
    // Only z and 1/z have one image, and both can be in the source only if it meets its inverse.
    let inverse_radius = radius / least.mul_lower(least.sub_lower(radius));
    let is_one_to_one = difference.mag_lower() > rounding + radius + inverse_radius;
    Root {
        disc: Disc::around(sum.to_dyadic(-1), error.scale(-1)),
        count: if is_one_to_one {
            source.count
        } else {
            source.count.div_ceil(2)
        },
    }
}

/// How often `x` divides a series, by `2x T_k = T_(k+1) + T_|k-1|`.
fn order_at_zero(mut series: Vec<Rational>) -> usize {
    if series.iter().all(|c| *c == 0) {
        return usize::MAX;
    }
    let mut order = 0;
    loop {
        // Entry k becomes half of the quotient's coefficient k - 1, or all of it for k = 1.
        for k in (2..series.len()).rev() {
            let (lower, upper) = series.split_at_mut(k);
            lower[k - 2] -= &upper[0];
        }
        if series.remove(0) != 0 {
            return order;
        }
        series[0] >>= 1u32;
        order += 1;
    }
}
