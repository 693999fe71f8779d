//! From values at exact points of an exact polynomial to what the caller asked for: input with
//! radii, and accuracy relative to the value itself.

use std::cell::LazyCell;

use super::{Evaluator, ValueStatus, Values, direct};
use crate::arith::{Wide, WideDd};
use crate::poly::differentiate_sizes;
use crate::watch::{self, Stage};
use crate::{Cause, Complex, Disc, Error, Mag, Options, Poly, Real};

/// A first try at a relative goal allows for this much cancellation.
const CANCELLATION_BITS: u64 = 12;

/// The values of `f` at `points`.
pub fn evaluate(f: &Poly, points: &[Complex<Real>], options: &Options) -> Result<Values, Error> {
    evaluate_discs(f, points, &[], options)
}

/// Discs that hold the values of `f` everywhere within `radii` of `points`. If `radii` is shorter,
/// the other points are exact.
pub fn evaluate_discs(
    f: &Poly,
    points: &[Complex<Real>],
    radii: &[Mag],
    options: &Options,
) -> Result<Values, Error> {
    options.run(|| {
        let work = || evaluate_monomials(&f.to_monomial()?, points, radii, options);
        watch::attempt(work).unwrap_or_else(|| Ok(Values::unknown(points.len())))
    })
}

/// Like [`evaluate_discs`], for `f` and then for its derivative.
pub fn evaluate_with_derivative(
    f: &Poly,
    points: &[Complex<Real>],
    radii: &[Mag],
    options: &Options,
) -> Result<[Values; 2], Error> {
    options.run(|| {
        let values = evaluate_discs(f, points, radii, options)?;
        let slopes = watch::attempt(|| {
            watch::checkpoint();
            evaluate_discs(&f.derivative()?, points, radii, options)
        });
        Ok([
            values,
            slopes
                .transpose()?
                .unwrap_or_else(|| Values::unknown(points.len())),
        ])
    })
}

fn evaluate_monomials(
    f: &Poly,
    points: &[Complex<Real>],
    radii: &[Mag],
    options: &Options,
) -> Result<Values, Error> {
    let evaluator = LazyCell::new(|| Evaluator::new(f, options));
    let request = Request {
        f,
        points,
        radii,
        bits: options.value_bits(),
        options,
    };
    let first_bits = request.bits + u64::from(options.relative) * CANCELLATION_BITS;
    watch::begin(Stage::Values, points.len() as f64 * first_bits as f64);
    watch::checkpoint();
    let discs = if direct::pays(f, points.len(), first_bits) {
        direct::values(
            f,
            points,
            first_bits,
            options.threads(),
            options.instructions,
        )
    } else {
        evaluator.values_in_rings(points, first_bits)?
    };
    request.finish(discs, first_bits, &|| &evaluator, &|sum, moduli| {
        Evaluator::of_sizes(&sum.terms(&evaluator, f), options)?.sums(moduli)
    })
}

/// The polynomials with positive coefficients that bound the effect of radii.
#[derive(Debug, Clone, Copy)]
pub enum Sum {
    /// `f̃(r) = Σ |f_j| r^j`.
    Sizes,
    /// Its derivative.
    Slopes,
    /// `Σ radius_j r^j`.
    Radii,
}

impl Sum {
    pub fn terms(self, evaluator: &Evaluator, f: &Poly) -> Vec<Mag> {
        match self {
            Self::Sizes => evaluator.sizes().to_vec(),
            Self::Slopes => differentiate_sizes(evaluator.sizes()),
            Self::Radii => f.radii().to_vec(),
        }
    }
}

/// Gives upper bounds on a [`Sum`] at some moduli, less than 9/8 of the truth.
type Sums<'a> = dyn Fn(Sum, &[Mag]) -> Result<Vec<Mag>, Error> + 'a;

/// What a caller asked for.
pub struct Request<'a> {
    pub f: &'a Poly,
    pub points: &'a [Complex<Real>],
    pub radii: &'a [Mag],
    pub bits: u64,
    pub options: &'a Options,
}

impl Request<'_> {
    /// The answer, from `discs` that hold the values at the centres to `first_bits`.
    pub fn finish<'e>(
        &self,
        mut discs: Vec<Disc>,
        first_bits: u64,
        evaluator: &dyn Fn() -> &'e Evaluator,
        sums: &Sums,
    ) -> Result<Values, Error> {
        let (count, bits) = (discs.len(), self.bits as i64);
        if self.radii.len() > count {
            return Err(Error::Argument(format!(
                "there are {} radii for {count} points",
                self.radii.len()
            )));
        }
        let exact = self.f.is_exact() && self.radii.iter().all(|radius| radius.is_zero());
        if exact && !self.options.relative {
            return Ok(Values::new(discs, vec![ValueStatus::Accurate; count], None));
        }

        let sizes: Vec<WideDd> = self
            .points
            .iter()
            .map(|z| WideDd::from_exact(Complex::new(&z.re, &z.im)))
            .collect();
        let spreads = if exact {
            vec![Mag::ZERO; count]
        } else {
            self.spreads(&sizes, sums)?
        };
        let cap = self.options.precision_cap(self.bits);
        let mut capped = Vec::new();
        if self.options.relative {
            let settled = |index: usize, disc: &Disc| {
                (disc.radius + spreads[index]).scale(bits + 2) <= disc.modulus_lower()
                    || disc.radius.scale(3) <= spreads[index]
            };
            if discs
                .iter()
                .enumerate()
                .any(|(index, disc)| !settled(index, disc))
            {
                let sharpen =
                    || evaluator().sharpen(self.points, &mut discs, first_bits, cap, settled);
                watch::attempt(sharpen).transpose()?;
                capped.extend((0..count).filter(|&index| !settled(index, &discs[index])));
            }
        }
        for (disc, &spread) in discs
            .iter_mut()
            .zip(&spreads)
            .filter(|(_, spread)| !spread.is_zero())
        {
            *disc = Disc::around(disc.centre.clone(), disc.radius + spread);
        }

        let scales = if self.options.relative {
            discs.iter().map(Disc::modulus_lower).collect()
        } else {
            let moduli: Vec<Mag> = sizes
                .iter()
                .map(|z| z.mag_lower().mul_lower(Mag::ONE))
                .collect();
            let lower = |upper: Mag| upper.mul_lower(Mag::from_f64(0.875));
            sums(Sum::Sizes, &moduli)?
                .into_iter()
                .map(lower)
                .collect::<Vec<_>>()
        };
        let status = |((disc, scale), spread): ((&Disc, Mag), &Mag)| {
            if disc.radius.scale(bits + 1) <= scale || (!self.options.relative && spread.is_zero())
            {
                ValueStatus::Accurate
            } else if self.options.relative && scale <= disc.radius {
                ValueStatus::MayBeZero
            } else {
                ValueStatus::TooWide
            }
        };
        let statuses: Vec<ValueStatus> =
            discs.iter().zip(scales).zip(&spreads).map(status).collect();
        let at_cap = exact
            || capped
                .iter()
                .any(|&index| statuses[index] != ValueStatus::Accurate);
        let shortfall = self.shortfall(&statuses, at_cap.then_some(cap));
        Ok(Values::new(discs, statuses, shortfall))
    }

    /// How far each value can move: `r f̃'(|z| + r) + Σ radius_j (|z| + r)^j` for a point of radius `r`.
    fn spreads(&self, points: &[WideDd], sums: &Sums) -> Result<Vec<Mag>, Error> {
        let radius = |index: usize| self.radii.get(index).copied().unwrap_or(Mag::ZERO);
        let moduli: Vec<Mag> = points
            .iter()
            .enumerate()
            .map(|(index, z)| z.mag() * Mag::ONE + radius(index))
            .collect();
        let mut spreads = if self.f.is_exact() {
            vec![Mag::ZERO; moduli.len()]
        } else {
            sums(Sum::Radii, &moduli)?
        };
        if self.radii.iter().any(|radius| !radius.is_zero()) {
            let slopes = sums(Sum::Slopes, &moduli[..self.radii.len()])?;
            for ((spread, slope), &radius) in spreads.iter_mut().zip(slopes).zip(self.radii) {
                *spread += slope * radius;
            }
        }
        Ok(spreads)
    }

    /// `cap` is given if it stopped the work on a value that misses the goal.
    fn shortfall(&self, statuses: &[ValueStatus], cap: Option<u64>) -> Option<(Cause, String)> {
        let count = |wanted| statuses.iter().filter(|&&status| status == wanted).count();
        let (total, bits) = (statuses.len(), self.bits);
        let what = match (count(ValueStatus::MayBeZero), count(ValueStatus::TooWide)) {
            (0, 0) => return None,
            (zeros, 0) => format!("{zeros} of {total} values may be zero"),
            (0, wide) => format!("{wide} of {total} values miss the goal of {bits} bits"),
            (zeros, wide) => format!(
                "{zeros} of {total} values may be zero, and {wide} miss the goal of {bits} bits"
            ),
        };
        Some(match cap {
            Some(cap) => watch::blame(&what, cap),
            None => (
                Cause::Radii,
                format!("{what}, given the radii of the input"),
            ),
        })
    }
}
