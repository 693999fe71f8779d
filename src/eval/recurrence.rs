//! Values of a secular or Mandelbrot polynomial from its own recurrence, in ball arithmetic.

use crate::arith::{Arithmetic, Multi, Precision, Wide, WideDd, parallel, with_arithmetic};
use crate::poly::forms::Form;
use crate::{Complex, Disc, Dyadic, Error, Mag, Options, Real, watch};

/// A value with so many bits of its own meets any tolerance.
const OWN_BITS: i64 = 60;
/// The bits of a double-double, and those that a higher precision has to spare.
const FIRST_BITS: u64 = 101;
const SPARE_BITS: i64 = 16;
/// Points that a thread takes at a time.
const BATCH: usize = 32;

/// A monic polynomial that a recurrence defines.
pub enum Recurrence<'a> {
    /// The weight and the pole of each term, exactly and as double-doubles.
    Secular(Vec<[(&'a Complex<Real>, WideDd); 2]>),
    Mandelbrot {
        steps: u32,
    },
}

impl<'a> Recurrence<'a> {
    pub fn of(form: &'a Form) -> Option<Self> {
        let rounded = |z: &'a Complex<Real>| (z, WideDd::from_exact(Complex::new(&z.re, &z.im)));
        match form {
            Form::Chebyshev(_) => None,
            Form::Secular { weights, poles } => {
                let term = |(weight, pole)| [weight, pole].map(rounded);
                Some(Self::Secular(weights.iter().zip(poles).map(term).collect()))
            }
            &Form::Mandelbrot { steps } => Some(Self::Mandelbrot { steps }),
        }
    }

    /// Discs around the values at `points`, each within its tolerance or with 60 bits of its own, or
    /// as small as `cap` bits make it.
    pub fn values_within(
        &self,
        points: &[Complex<Dyadic>],
        tolerances: &[Mag],
        cap: u64,
        options: &Options,
    ) -> Result<Vec<Disc>, Error> {
        self.check_range(points)?;
        let queries: Vec<_> = points.iter().zip(tolerances).collect();
        let batches: Vec<_> = queries.chunks(BATCH).collect();
        Ok(parallel::concat(parallel::map(
            options.threads(),
            &batches,
            |(), batch| {
                // Neighbours lose about as many bits, so each starts with those of the last.
                let mut usual = FIRST_BITS;
                let value = |&(point, &tolerance): &(_, &Mag)| {
                    let mut bits = usual;
                    loop {
                        let precision = match bits {
                            ..=FIRST_BITS => Precision::DoubleDouble,
                            _ => Precision::Multi(Multi::with_unit(bits)),
                        };
                        let disc = with_arithmetic!(precision, options.instructions, |ar| self
                            .value(ar, point));
                        let allowed = tolerance.max(disc.modulus().scale(-OWN_BITS));
                        let lacking = if allowed.is_finite() {
                            (disc.radius / allowed).exponent() + SPARE_BITS
                        } else {
                            0
                        };
                        let needed = bits.saturating_add_signed(lacking).max(FIRST_BITS);
                        if disc.radius <= allowed || bits >= cap {
                            usual = needed.min(cap);
                            return disc;
                        }
                        // A value that is lost in its error may be far larger than the tolerance.
                        bits = needed.min(if disc.excludes_zero() {
                            cap
                        } else {
                            cap.min(4 * bits)
                        });
                    }
                };
                batch.iter().map(value).collect()
            },
        )))
    }

    /// Refuses numbers whose products could overflow an exponent.
    fn check_range(&self, points: &[Complex<Dyadic>]) -> Result<(), Error> {
        let (degree, terms) = match self {
            Self::Secular(terms) => (terms.len(), &terms[..]),
            Self::Mandelbrot { steps } => (1 << steps, &[][..]),
        };
        let sizes =
            (terms.iter().flatten().map(|(_, z)| z.mag())).chain(points.iter().map(|z| z.mag()));
        let limit = Mag::MAX_EXPONENT / 8 / degree.max(1) as i64;
        match sizes
            .filter(|size| !size.is_zero())
            .find(|size| size.exponent().abs() >= limit)
        {
            None => Ok(()),
            Some(size) => Err(Error::Range(format!(
                "a number near 2^{} to the power {degree} has an exponent beyond ±2^58",
                size.exponent()
            ))),
        }
    }

    fn value<A: Arithmetic>(&self, ar: A, point: &Complex<Dyadic>) -> Disc {
        let x = Ball::rounded(ar.wide_from_dyadic(point));
        let one = Ball::new(ar.real(1.0), Mag::ZERO);
        let value = ar.vectorize(
            #[inline(always)]
            || {
                let (mut value, mut product) = (one.clone(), one.clone());
                match self {
                    Self::Secular(terms) => {
                        for term in terms {
                            let [weight, pole] = term.each_ref().map(|(z, short)| {
                                Ball::rounded(ar.round(Complex::new(&z.re, &z.im), short).neg())
                            });
                            watch::spend(64);
                            let gap = x.add(&pole);
                            value = value.mul(&gap).add(&weight.mul(&product));
                            product = product.mul(&gap);
                        }
                    }
                    Self::Mandelbrot { steps } => {
                        for _ in 0..*steps {
                            value = value.mul(&value).mul(&x).add(&one);
                        }
                    }
                }
                value
            },
        );
        // The centre is rounded once more, to binary digits.
        let radius = value.radius + value.centre.unit() * value.size;
        Disc::around(value.centre.to_dyadic(0), radius)
    }
}

/// A number within `radius` of `centre`, whose modulus is at most `size`.
#[derive(Clone)]
struct Ball<W> {
    centre: W,
    size: Mag,
    radius: Mag,
}

impl<W: Wide> Ball<W> {
    #[inline(always)]
    fn new(centre: W, radius: Mag) -> Self {
        Self {
            size: centre.mag(),
            centre,
            radius,
        }
    }

    /// The number that one rounding has made `centre`.
    #[inline(always)]
    fn rounded(centre: W) -> Self {
        let mut ball = Self::new(centre, Mag::ZERO);
        ball.radius = ball.centre.unit().scale(1) * ball.size;
        ball
    }

    #[inline(always)]
    fn add(&self, other: &Self) -> Self {
        let rounding = self.centre.unit() * (self.size + other.size);
        Self::new(
            self.centre.add(&other.centre),
            self.radius + other.radius + rounding,
        )
    }

    #[inline(always)]
    fn mul(&self, other: &Self) -> Self {
        let from_other = self.size * (other.radius + self.centre.unit() * other.size);
        let from_self = self.radius * (other.size + other.radius);
        Self::new(self.centre.mul(&other.centre), from_self + from_other)
    }
}
