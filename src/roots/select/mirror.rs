//! Proves that a root lies on an axis, or on a circle around zero, by reflection in it.
//!
//! The reflection `f*` of `f` has the reflected roots, so a root on the curve is one of
//! `gcd(f, f*)`. Conversely, a root of the gcd has its image among the roots of `f`, and if no other
//! root is that near, it is its own image.

use rug::Rational;
use rug::ops::Pow;

use crate::eval::exact_points;
use crate::poly::without_common_factor;
use crate::region::{Curve, Position, Shape};
use crate::{Complex, Disc, Error, Options, Poly, Real, evaluate_discs};

/// The most bits that the powers of a circle's radius may add to the coefficients.
const MAX_GROWTH: u64 = 1 << 28;
/// A disc this accurate keeps the image of its root in a circle within its clearance.
const LEAST_BITS: u64 = 3;

/// The part of a polynomial that is not symmetric about a curve.
pub struct Mirror {
    /// `f / gcd(f, f*)`, which has no root on the curve.
    cofactor: Poly,
    is_coprime: bool,
}

impl Mirror {
    /// `None` for another kind of curve, or if the integers would be too long.
    pub fn new(f: &Poly, curve: &Curve) -> Option<Self> {
        let zeros = (0..f.centre_length()).find(|&power| f.has_term(power))?;
        let terms = Vec::from_iter((zeros..f.centre_length()).map(|power| f.coeff(power)));
        let terms = terms.iter().map(Complex::as_deref).collect();
        let cofactor = without_common_factor(f, &reflection(terms, curve)?)?;
        Some(Self {
            is_coprime: cofactor.centre_length() + zeros == f.centre_length(),
            cofactor,
        })
    }

    /// Whether the one nonzero root in each disc is on the curve, where values of `bits` tell.
    pub fn holds(
        &self,
        curve: &Curve,
        discs: &[&Disc],
        bits: u64,
        options: &Options,
    ) -> Result<Vec<Option<bool>>, Error> {
        if self.is_coprime {
            return Ok(vec![Some(false); discs.len()]);
        }
        let in_gcd = if self.cofactor.degree() == Some(0) {
            vec![true; discs.len()]
        } else {
            let mut options = options.clone();
            options.set_relative(false);
            options.set_bits(bits.min(Options::MAX_BITS))?;
            let centres = exact_points(discs.iter().map(|disc| &disc.centre))?;
            let radii: Vec<_> = discs.iter().map(|disc| disc.radius).collect();
            let values = evaluate_discs(&self.cofactor, &centres, &radii, &options)?;
            values.as_slice().iter().map(Disc::excludes_zero).collect()
        };
        let is_own_image = |(disc, in_gcd): (&&Disc, bool)| {
            (in_gcd && disc.is_accurate(LEAST_BITS) && curve.locate(disc) == Position::Near)
                .then_some(true)
        };
        Ok(discs.iter().zip(in_gcd).map(is_own_image).collect())
    }
}

/// The polynomial with the reflected roots, for a nonzero constant term.
fn reflection(terms: Vec<Complex<&Real>>, curve: &Curve) -> Option<Poly> {
    let (point, size) = (&curve.point, &curve.size);
    // Each image is `conj(z)` times 1, -1 or `size² / |z|²`.
    let (ratio, twos, tens) = match (curve.shape, point.re.is_zero(), point.im.is_zero()) {
        (Shape::Line, true, false) if size.is_zero() => (Rational::from(1), 0, 0),
        (Shape::Line, false, true) if size.is_zero() => (Rational::from(-1), 0, 0),
        (Shape::Circle, true, true) if !size.is_zero() => {
            let (ratio, twos, tens) = size.to_scaled();
            (ratio.square(), 2 * twos, 2 * tens)
        }
        _ => return None,
    };
    let length = u64::from(ratio.numer().significant_bits() + ratio.denom().significant_bits()) - 2;
    let mut growth = 0;
    let mut scaled = |x: &Real, power: usize, sign: i32| {
        if x.is_zero() {
            return Some(Real::ZERO);
        }
        growth += length * power as u64;
        let (x, x_twos, x_tens) = (growth <= MAX_GROWTH).then(|| x.to_scaled())?;
        Real::from_scaled(
            x * ratio.clone().pow(power as u32) * sign,
            x_twos.checked_add(twos.checked_mul(power as i64)?)?,
            x_tens.checked_add(tens.checked_mul(power as i64)?)?,
        )
        .ok()
    };
    let (mut re, mut im) = (Vec::new(), Vec::new());
    for (power, term) in terms.into_iter().enumerate() {
        re.push(scaled(term.re, power, 1)?);
        im.push(scaled(term.im, power, -1)?);
    }
    if curve.shape == Shape::Circle {
        re.reverse();
        im.reverse();
    }
    Poly::new(re, im).ok()
}
